import { useReactFlow, useStoreApi, type EdgeChange, type NodeChange, type ReactFlowProps } from '@xyflow/react';
import { useCallback, useEffect, useMemo, useRef, type MouseEvent } from 'react';
import type { Position } from '../../engine/workflow/document.ts';
import { select } from '../actions/select.ts';
import { edit } from '../store/engine.ts';
import { useSelection, useWorkflow } from '../store/hooks.ts';
import { useSession } from '../store/session.ts';
import { useWorkflows } from '../store/workflows.ts';
import { showError } from '../ui/toasts.tsx';
import { flowEdges, flowNodes, type FlowNode } from './elements.ts';
import { wiring } from './wiring.ts';

const selectedIds = (elements: { id: string; selected?: boolean }[]): string[] =>
  elements.filter((element) => element.selected).map((element) => element.id);

const differs = (a: readonly object[], b: readonly object[]): boolean =>
  a.length !== b.length || a.some((element, i) => element !== b[i]);

/** By two opposite corners. */
type Box = [Position, Position];

function encloses([a, b]: Box, { position: { x, y }, width = 0, height = 0 }: FlowNode): boolean {
  const spans = (axis: 'x' | 'y', from: number, to: number): boolean =>
    Math.min(a[axis], b[axis]) <= from && to <= Math.max(a[axis], b[axis]);
  return spans('x', x, x + width) && spans('y', y, y + height);
}

function finishedMoves(changes: (NodeChange | EdgeChange)[]): Record<string, Position> {
  // Resizing reports positions too, but says nothing of dragging.
  const moves = changes.flatMap((change): [string, Position][] =>
    change.type === 'position' && change.dragging === false && change.position ? [[change.id, change.position]] : [],
  );
  return Object.fromEntries(moves);
}

/** How long nodes stay where they were put down when a gesture's edit is refused, and so changes nothing. */
const REFUSAL_MILLISECONDS = 400;

function nextChange(): Promise<void> {
  return new Promise((resolve) => {
    const stop = useWorkflows.subscribe(done);
    const timer = setTimeout(done, REFUSAL_MILLISECONDS);
    function done(): void {
      stop();
      clearTimeout(timer);
      resolve();
    }
  });
}

interface FlowSync {
  props: ReactFlowProps<FlowNode>;
  /** What is left to do when a gesture has dealt with the event. */
  afterGesture: ReactFlowProps<FlowNode>;
}

/**
 * React Flow holds positions, new wires and the selection while a gesture lasts. When it ends they go to the engine and
 * the view store, and the canvas then shows whatever those accepted.
 */
export function useFlowSync(workflow: string): FlowSync {
  const { getNodes, getEdges, setNodes, setEdges, screenToFlowPosition } = useReactFlow<FlowNode>();
  const store = useStoreApi<FlowNode>();
  const nodes = useWorkflow(workflow, (mirror) => mirror.nodes);
  const connections = useWorkflow(workflow, (mirror) => mirror.connections);
  const annotations = useWorkflow(workflow, (mirror) => mirror.annotations);
  const selection = useSelection(workflow);
  const catalogue = useSession((session) => session.catalogue);
  const inGesture = useRef(false);
  const selectionChanged = useRef(false);
  const moves = useRef<Record<string, Position>>({});
  const boxStart = useRef<Position>({ x: 0, y: 0 });
  const unanswered = useRef(0);

  const refresh = useCallback(() => {
    // The mirror lags behind the canvas until the last answer is in; showing it sooner would make nodes jump back.
    if (unanswered.current > 0 || inGesture.current) return;
    const { nodes, edges } = store.getState();
    // Each change of the store runs the selector of every node and wire.
    if (differs(nodes, flowNodes(workflow, nodes))) setNodes((previous) => flowNodes(workflow, previous));
    if (differs(edges, flowEdges(workflow, edges))) setEdges((previous) => flowEdges(workflow, previous));
  }, [workflow, store, setNodes, setEdges]);

  useEffect(refresh, [refresh, nodes, connections, annotations, selection, catalogue]);

  return useMemo(() => {
    function send(request: Promise<unknown>): void {
      unanswered.current++;
      void request.catch(showError).finally(() => {
        unanswered.current--;
        refresh();
      });
    }

    function commitSelection(box?: Box): void {
      if (inGesture.current || !selectionChanged.current) return;
      selectionChanged.current = false;
      const nodes = selectedIds(getNodes().filter(({ type }) => type === 'node'));
      // A box that is drawn round the nodes on an annotation is not meant for the annotation.
      const notes = getNodes().filter((one) => one.type === 'annotation' && (!box || encloses(box, one)));
      const connections = selectedIds(getEdges());
      send(select(workflow, { nodes, connections, annotations: selectedIds(notes) }));
    }

    function commitMoves(): void {
      const positions = moves.current;
      if (inGesture.current || Object.keys(positions).length === 0) return;
      moves.current = {};
      send(edit(workflow, { kind: 'move', positions }));
    }

    function onChanges(changes: (NodeChange | EdgeChange)[]): void {
      Object.assign(moves.current, finishedMoves(changes));
      commitMoves();
      if (!changes.some((change) => change.type === 'select')) return;
      selectionChanged.current = true;
      // One click reports nodes and edges separately.
      queueMicrotask(() => commitSelection());
    }

    function beginGesture(): void {
      inGesture.current = true;
    }

    function endGesture(): void {
      inGesture.current = false;
      commitMoves();
      commitSelection();
      refresh();
    }

    const placeOf = ({ clientX, clientY }: MouseEvent): Position => screenToFlowPosition({ x: clientX, y: clientY });

    function beginBox(event: MouseEvent): void {
      boxStart.current = placeOf(event);
      beginGesture();
    }

    function endBox(event: MouseEvent): void {
      inGesture.current = false;
      commitSelection([boxStart.current, placeOf(event)]);
      endGesture();
    }

    function leaveMovesToGesture(): void {
      moves.current = {};
      send(nextChange());
      endGesture();
    }

    const props = {
      ...wiring(workflow, send),
      onNodesChange: onChanges,
      onEdgesChange: onChanges,
      onNodeDragStart: beginGesture,
      onNodeDragStop: endGesture,
      onSelectionStart: beginBox,
      onSelectionEnd: endBox,
      onPointerCancel: endGesture,
    };
    return { props, afterGesture: { onNodeDragStop: leaveMovesToGesture, onConnectEnd: () => undefined } };
  }, [workflow, getNodes, getEdges, screenToFlowPosition, refresh]);
}
