import type { Edge, Node } from '@xyflow/react';
import { connectionId, type Annotation, type WorkflowNode } from '../../engine/workflow/document.ts';
import { getShown } from '../store/levels.ts';
import { useSession } from '../store/session.ts';
import { getSelection } from '../store/view.ts';
import { countPlaces, type CountPlace } from './count-places.ts';
import { ASSUMED_SIZE, handlesFor } from './geometry.ts';
import { portCount } from './port-counts.ts';

/*
 * React Flow's nodes and edges, made from the mirror. An element that has not changed keeps its identity,
 * which is what keeps React Flow from rendering it again.
 */

export type FlowNode = Node<{ workflow: string }, 'node' | 'annotation'>;
export type FlowEdge = Edge<{ workflow: string; count?: CountPlace }>;

/** On a level with more nodes, they and their wires are in the page only while they are in view. */
export const ALL_RENDERED_UP_TO = 150;

/** Only the tile and caption take the pointer, so that the wires beside them can be clicked. */
const NODE_STYLE = { pointerEvents: 'none' } as const;

export const typeName = ({ type }: WorkflowNode): string => useSession.getState().catalogue.get(type)?.name ?? type;

export const nameOf = (node: WorkflowNode | undefined): string => (node ? node.label || typeName(node) : '');

/** Beneath the wires even when React Flow raises it, by 1,000, for being selected. */
const ANNOTATION_LAYER = -2000;
const ANNOTATION_ATTRIBUTES = { 'aria-roledescription': 'annotation' };

function annotationName({ text }: Annotation): string {
  const firstLine = /[\p{L}\p{N}].{0,60}/u.exec(text)?.[0];
  return firstLine ? `Annotation: ${firstLine}` : 'Annotation';
}

function isSame<Element extends object>(old: Element, parts: Partial<Element>): boolean {
  return Object.entries(parts).every(([key, value]) => old[key as keyof Element] === value);
}

export function flowNodes(workflow: string, previous: readonly FlowNode[] = []): FlowNode[] {
  const mirror = getShown(workflow);
  const known = new Map(previous.map((node) => [node.id, node]));
  const { nodes, annotations = [] } = getSelection(workflow);
  const selection = new Set([...nodes, ...annotations]);
  const isLarge = mirror && mirror.nodes.size > ALL_RENDERED_UP_TO;

  function element(
    { id, position }: WorkflowNode | Annotation,
    own: Partial<FlowNode> & Pick<FlowNode, 'type'>,
  ): FlowNode {
    const parts = { ...own, selected: selection.has(id) };
    const old = known.get(id);
    if (!old)
      return { id, data: { workflow }, style: NODE_STYLE, position, measured: own.handles && ASSUMED_SIZE, ...parts };
    const inPlace = old.position.x === position.x && old.position.y === position.y;
    return (inPlace && isSame(old, parts)) || old.resizing ? old : { ...old, position, ...parts };
  }

  const handlesOf = (node: WorkflowNode): FlowNode['handles'] =>
    isLarge
      ? handlesFor(portCount(node, 'to', mirror.connections), portCount(node, 'from', mirror.connections))
      : undefined;

  return [
    ...[...(mirror?.nodes.values() ?? [])].map((node) =>
      element(node, { type: 'node', ariaLabel: nameOf(node), handles: handlesOf(node) }),
    ),
    ...(mirror?.annotations ?? []).map((annotation) =>
      element(annotation, {
        type: 'annotation',
        ariaLabel: annotationName(annotation),
        width: annotation.width,
        height: annotation.height,
        zIndex: ANNOTATION_LAYER,
        domAttributes: ANNOTATION_ATTRIBUTES,
      }),
    ),
  ];
}

export function flowEdges(workflow: string, previous: readonly Edge[] = []): Edge[] {
  const mirror = getShown(workflow);
  const known = new Map(previous.map((edge) => [edge.id, edge]));
  const selection = new Set(getSelection(workflow).connections);
  const places = mirror ? countPlaces(mirror) : [];
  return (mirror?.connections ?? []).map((connection, index) => {
    const [id, count] = [connectionId(connection), places[index]];
    const edge = {
      id,
      source: connection.from,
      sourceHandle: String(connection.fromPort),
      target: connection.to,
      targetHandle: String(connection.toPort),
      selected: selection.has(id),
      ariaLabel: `Connection from ${nameOf(mirror?.nodes.get(connection.from))} to ${nameOf(mirror?.nodes.get(connection.to))}`,
    };
    const old = known.get(id);
    return old && isSame(old, edge) && old.data?.count === count
      ? old
      : { ...edge, type: 'wire', data: { workflow, count } };
  });
}
