import {
  ANY_PORT,
  HIDDEN_PORT,
  kindsFit,
  portAt,
  VARIABLES_PORT,
  type NodeDescription,
} from '../../node/description.ts';
import { portsOf } from '../../workflow/connections.ts';
import { flatten, realSource, type Source } from '../../workflow/groups/flatten.ts';
import { Graph } from '../../workflow/graph.ts';
import type { RunTable } from '../../workflow/run-table.ts';
import type { AtPort } from './suggestion.ts';

/** An output on the canvas that a new node could follow. */
export interface Outlet extends AtPort {
  readonly kind: string;
  /** The output of an executing node that it stands for, which differs for a metanode's. */
  readonly source?: Source;
  readonly spec?: unknown;
  /** The types of the nodes that it feeds already. */
  readonly feeds: readonly string[];
}

/** An output that takes any kind gives what its node is given. */
function givenKind(graph: Graph, { from, fromPort }: Source): string {
  const ports = portsOf(graph.node(from)!);
  const kind = portAt(ports?.outputs ?? [], fromPort)?.kind ?? ANY_PORT;
  if (kind !== ANY_PORT) return kind;
  const wire = graph.incoming(from).find(({ toPort }) => ports?.inputs[toPort]?.kind === ANY_PORT);
  return wire ? givenKind(graph, wire) : kind;
}

/** All the node's outputs, or only the one at `only`. */
export function outletsOf(runs: RunTable, node: string, only?: number): Outlet[] {
  const { document } = runs;
  const graph = Graph.of(document);
  const outputs = portsOf(graph.node(node)!)?.outputs ?? [];
  const ports = only === undefined ? [...outputs.keys()] : portAt(outputs, only) ? [only] : [];
  return ports.map((port) => {
    const source = realSource(document, { from: node, fromPort: port });
    const { kind } = portAt(outputs, port)!;
    return {
      node,
      port,
      source,
      kind: kind === ANY_PORT && source ? givenKind(Graph.of(flatten(document)), source) : kind,
      spec: source && port !== HIDDEN_PORT ? runs.runs.get(source.from)?.specAt(source.fromPort) : undefined,
      feeds: graph.outgoing(node).flatMap(({ fromPort, to }) => (fromPort === port ? graph.node(to)!.type : [])),
    };
  });
}

/** The output that a new node of this type is connected to: one for its earliest input that any of them fits. */
export function outletFor({ inputs }: NodeDescription, outlets: readonly Outlet[]): AtPort | undefined {
  const fitting = inputs.flatMap((input) => outlets.find(({ kind }) => kindsFit(kind, input.kind)) ?? []).at(0);
  if (fitting) return { node: fitting.node, port: fitting.port };
  const [{ node, port, kind }] = outlets;
  // Every node takes variables, and every node gives them.
  if (kind === VARIABLES_PORT) return { node, port };
  return inputs[0]?.kind === VARIABLES_PORT ? { node, port: HIDDEN_PORT } : undefined;
}
