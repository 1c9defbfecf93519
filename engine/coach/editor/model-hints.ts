import { MODEL_PORT, VARIABLES_PORT, type NodeDescription } from '../../node/description.ts';
import { TABLE_PORT } from '../../node/ports.ts';
import type { ModelSpec, Task } from '../../nodes/models/model.ts';
import { listedDescriptions } from '../../nodes/descriptions.ts';
import { nameOf } from '../../workflow/connections.ts';
import { Graph } from '../../workflow/graph.ts';
import type { RunTable } from '../../workflow/run-table.ts';
import { outletsOf, type Outlet } from './outlets.ts';
import type { Hint } from './suggestion.ts';

/* What a node has fitted wants applying, and to the rows that were held out if there are any. */

const SPLITTERS = ['partitioning', 'x-partitioner'];
const [TRAINING, HELD_OUT] = [0, 1];
/** Every applying node takes what was fitted first, and the table second. */
const [FITTED_INPUT, TABLE_INPUT] = [0, 1];

const APPLIERS: Partial<Record<Task, string>> = { clusters: 'cluster-assigner', components: 'pca-apply' };
/** A learner that is not configured yet has no spec to tell its task. */
const TASKS: Record<string, Task | undefined> = { 'k-means': 'clusters', pca: 'components' };

function applierOf(runs: RunTable, { kind, spec, source }: Outlet): string | undefined {
  if (kind === TABLE_PORT || kind === VARIABLES_PORT) return undefined;
  if (kind === MODEL_PORT) {
    const task = (spec as ModelSpec | undefined)?.task ?? TASKS[runs.graph.node(source?.from ?? '')?.type ?? ''];
    return (task && APPLIERS[task]) ?? 'predictor';
  }
  const appliers = listedDescriptions().filter(
    ({ inputs }) => inputs[FITTED_INPUT]?.kind === kind && inputs[TABLE_INPUT]?.kind === TABLE_PORT,
  );
  return (appliers.find(({ type }) => type.endsWith('-apply')) ?? appliers.at(0))?.type;
}

/** Nodes for one task's models, where the model at hand is known to be of another. */
export function wrongAppliers(runs: RunTable, outlets: readonly Outlet[]): string[] {
  const model = outlets.find(({ kind }) => kind === MODEL_PORT);
  return model ? Object.values(APPLIERS).filter((type) => type !== applierOf(runs, model)) : [];
}

/** What applies a model belongs after a split's held-out rows, and all else after those for training. */
export function outletsFor(runs: RunTable, { inputs }: NodeDescription, outlets: readonly Outlet[]): readonly Outlet[] {
  const isSplit = SPLITTERS.includes(Graph.of(runs.document).node(outlets[0].node)?.type ?? '');
  const applies = inputs[FITTED_INPUT]?.kind !== TABLE_PORT && inputs[TABLE_INPUT]?.kind === TABLE_PORT;
  return isSplit && applies && inputs[FITTED_INPUT].kind !== VARIABLES_PORT ? outlets.toReversed() : outlets;
}

function forFitted(runs: RunTable, outlets: readonly Outlet[]): Hint[] {
  const graph = Graph.of(runs.document);
  return outlets.flatMap((outlet, position) => {
    const { node, port, kind, feeds } = outlet;
    const type = applierOf(runs, outlet);
    if (!type || feeds.includes(type)) return [];
    // Only straight from the split: a step in between would be missing from the held-out rows.
    const split = graph
      .incoming(node)
      .find(({ from, fromPort }) => fromPort === TRAINING && SPLITTERS.includes(graph.node(from)!.type));
    if (split) {
      const alsoFrom = { from: split.from, fromPort: HELD_OUT, toPort: TABLE_INPUT };
      return { type, reason: 'Applies it to the held-out rows', after: { node, port }, alsoFrom };
    }
    // Few who normalize a table or fill its gaps want to do the same to a second one.
    if (position > 0 && kind !== MODEL_PORT) return [];
    return { type, reason: `Applies the ${kind} to a table`, after: { node, port } };
  });
}

function forHeldOut(runs: RunTable, outlets: readonly Outlet[]): Hint[] {
  const graph = Graph.of(runs.document);
  const open = outlets.find(({ port, feeds }) => port === HELD_OUT && feeds.length === 0);
  if (!open || !SPLITTERS.includes(graph.node(open.node)!.type)) return [];
  const trained = graph.outgoing(open.node).filter(({ fromPort }) => fromPort === TRAINING);
  return trained
    .flatMap(({ to }) => outletsOf(runs, to))
    .flatMap((fitted) => {
      const type = applierOf(runs, fitted);
      if (!type) return [];
      return {
        type,
        reason: `Applies ${nameOf(graph.node(fitted.node)!)} to the held-out rows`,
        after: { node: open.node, port: HELD_OUT },
        alsoFrom: { from: fitted.node, fromPort: fitted.port, toPort: FITTED_INPUT },
      };
    });
}

export const modelHints = (runs: RunTable, outlets: readonly Outlet[]): Hint[] => [
  ...forFitted(runs, outlets),
  ...forHeldOut(runs, outlets),
];
