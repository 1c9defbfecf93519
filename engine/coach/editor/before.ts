import { kindsFit, portAt } from '../../node/description.ts';
import { TABLE_PORT } from '../../node/ports.ts';
import { findDescription } from '../../nodes/descriptions.ts';
import { portsOf } from '../../workflow/connections.ts';
import type { WorkflowDocument, WorkflowNode } from '../../workflow/document.ts';
import { Graph } from '../../workflow/graph.ts';
import { situation } from '../blended/counts.ts';
import { communityModel, rankPrevious, timesSeen } from '../blended/model.ts';
import { howOften, typeName } from './reasons.ts';
import type { Advice } from './suggestion.ts';

const MAX_ROWS = 5;

/** The first input that must be connected and is not. On a node with nothing connected, an optional one will do. */
function openInput(document: WorkflowDocument, node: WorkflowNode): number | undefined {
  const fed = new Set(
    Graph.of(document)
      .incoming(node.id)
      .map(({ toPort }) => toPort),
  );
  const inputs = portsOf(node)?.inputs ?? [];
  return [...inputs.keys()].find((port) => !fed.has(port) && (!inputs[port].optional || fed.size + port === 0));
}

/** What could feed the input at `port`, or else the node's first open one. */
export async function adviseBefore(
  document: WorkflowDocument,
  node: WorkflowNode,
  port = openInput(document, node),
): Promise<Advice['before']> {
  const input = port === undefined ? undefined : portAt(portsOf(node)?.inputs ?? [], port);
  if (port === undefined || !input) return undefined;
  const counts = await communityModel();
  const fitting = rankPrevious(counts, node.type).flatMap(({ type }) => {
    const definition = findDescription(type);
    const gives = definition?.outputs.some(({ kind }) => kindsFit(kind, input.kind));
    // A new end would have no start before it.
    return definition && gives && type !== node.type && definition.role !== 'loop-end' ? definition : [];
  });
  // A source fills the gap, where any other node only moves it.
  const source = fitting.find(({ inputs }) => inputs.length === 0);
  const [best, ...others] = fitting.filter((one) => one !== source);
  const rows = [...(input.kind === TABLE_PORT ? [source, best] : [best, source]), ...others]
    .filter((one) => one !== undefined)
    .slice(0, MAX_ROWS)
    .map(({ type }) => {
      const count = timesSeen(counts, situation.pair(type), node.type);
      const reason = count > 0 ? `${howOften(count)} comes before ${typeName(node.type)}` : 'Fits this input';
      return { type, shares: [], reason, before: { node: node.id, port } };
    });
  return rows.length > 0 ? { input: input.name, rows } : undefined;
}
