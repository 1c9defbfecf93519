import { HIDDEN_PORT } from '../../node/description.ts';
import { isTable, isTableSpec } from '../../node/ports.ts';
import { findDescription } from '../../nodes/descriptions.ts';
import { Graph } from '../../workflow/graph.ts';
import { flatten } from '../../workflow/groups/flatten.ts';
import type { RunTable } from '../../workflow/run-table.ts';
import { columnHints, hasNothingToScore } from './column-hints.ts';
import { databaseHints } from './database-hints.ts';
import { flowHints, wrongEnds } from './flow-hints.ts';
import { modelHints, outletsFor, wrongAppliers } from './model-hints.ts';
import { outletFor, type Outlet } from './outlets.ts';
import { rankFitting } from './ranking.ts';
import { sampledHints } from './sampling.ts';
import type { Advice, AtPort, Hint, Suggestion } from './suggestion.ts';

/** More would push all that is merely likely out of sight. */
const MAX_HINTS = 4;

/** Whoever has just made text of their values does not want them back. */
const UNDOES: Record<string, string | undefined> = {
  'format-time': 'parse-time',
  'number-to-string': 'string-to-number',
  'create-collection': 'split-collection',
};

async function tableHints(
  runs: RunTable,
  { node, port, source, spec, feeds }: Outlet,
  isExecuting: () => boolean,
): Promise<{ hints: Hint[]; isPending: boolean }> {
  if (!source || port === HIDDEN_PORT || !isTableSpec(spec)) return { hints: [], isPending: false };
  const run = runs.get(source.from);
  const table = run.outputs?.[source.fromPort];
  const sampled = isTable(table) ? await sampledHints(table, isExecuting) : [];
  const done = [...feeds, UNDOES[run.node.type]];
  const hints = [...columnHints(spec), ...(sampled ?? [])].filter(({ type }) => !done.includes(type));
  return { hints: hints.map((hint) => ({ ...hint, after: { node, port } })), isPending: sampled === undefined };
}

/** What could follow one of these outputs of one node: first what the ports and the data call for, then what is likely. */
export async function adviseAfter(
  runs: RunTable,
  outlets: readonly Outlet[],
  isExecuting: () => boolean,
): Promise<Omit<Advice, 'errors'>> {
  const { document } = runs;
  const wrong = new Set([...wrongEnds(runs, outlets), ...wrongAppliers(runs, outlets)]);
  const siteFor = (type: string): AtPort | undefined => {
    const definition = findDescription(type);
    if (!definition || definition.unlisted || wrong.has(type)) return undefined;
    return outletFor(definition, outletsFor(runs, definition, outlets));
  };
  const [forModels, forFlow] = [modelHints(runs, outlets), flowHints(runs, outlets)];
  // A metanode's output that nothing feeds yet has no node behind it, and gets what is popular anywhere.
  const { node, source } = outlets.find((outlet) => outlet.source) ?? outlets[0];
  const graph = source ? flatten(document) : { nodes: [Graph.of(document).node(node)!], connections: [] };
  const [{ providers, rows }, forTable] = await Promise.all([
    rankFitting(graph, [source?.from ?? node], (type) => siteFor(type) !== undefined),
    tableHints(runs, outlets[0], isExecuting),
  ]);

  const hinted = [...databaseHints(outlets), ...forModels, ...forTable.hints.slice(0, MAX_HINTS), ...forFlow]
    .filter(({ type }, i, all) => siteFor(type) && all.findIndex((other) => other.type === type) === i)
    .map((hint): Suggestion => {
      const shares = rows.find(({ type }) => type === hint.type)?.shares ?? providers.map(() => null);
      return { after: siteFor(hint.type), ...hint, shares, isHint: true };
    });
  const likely = rows
    .filter(({ type }) => !hinted.some((hint) => hint.type === type))
    .map((row) => ({ ...row, after: siteFor(row.type) }));
  const isUseless = ({ type, after }: Suggestion): number => {
    const spec = outlets.find(({ port }) => port === after?.port)?.spec;
    return Number(isTableSpec(spec) && hasNothingToScore(type, spec));
  };
  return {
    providers,
    rows: [...hinted, ...likely.sort((a, b) => isUseless(a) - isUseless(b))],
    isPending: forTable.isPending,
  };
}
