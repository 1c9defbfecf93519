import { findDescription } from '../../nodes/descriptions.ts';
import { Graph } from '../../workflow/graph.ts';
import { flatten } from '../../workflow/groups/flatten.ts';
import type { RunTable } from '../../workflow/run-table.ts';
import { recommendationManager } from '../index.ts';
import { COMMUNITY } from '../providers.ts';
import { adviseAfter } from './after.ts';
import { adviseBefore } from './before.ts';
import { outletFor, outletsOf } from './outlets.ts';
import { rankFitting } from './ranking.ts';
import type { Advice } from './suggestion.ts';

export interface Question {
  /** Ids that the workflow lacks are ignored: an undo may have removed them. */
  readonly selected: readonly string[];
  /** Of the one selected node. Without them, the coach chooses among its ports. */
  readonly output?: number;
  readonly input?: number;
}

const MAX_ROWS = 30;

type Answer = Omit<Advice, 'errors'>;

/** Several nodes share one list, and none gets the sources. */
function forSelection(runs: RunTable, ids: readonly string[]): Promise<Answer> {
  const outlets = ids.flatMap((id) => outletsOf(runs, id));
  const sources = new Set(outlets.flatMap(({ source }) => source?.from ?? []));
  const fits = (type: string): boolean =>
    sources.size === 0 || outletFor(findDescription(type)!, outlets) !== undefined;
  return rankFitting(flatten(runs.document), [...sources], fits);
}

async function forNode(runs: RunTable, id: string, question: Question, isExecuting: () => boolean): Promise<Answer> {
  const { document } = runs;
  const graph = Graph.of(document);
  const own = outletsOf(runs, id, question.output);
  const feeding = own.length === 0 ? graph.incoming(id).at(0) : undefined;
  const outlets = feeding ? outletsOf(runs, feeding.from, feeding.fromPort) : own;
  const hasCommunity = recommendationManager.providers.some(({ id, enabled }) => id === COMMUNITY && enabled);
  const [before, after] = await Promise.all([
    hasCommunity ? adviseBefore(document, graph.node(id)!, question.input) : undefined,
    outlets.length > 0 ? adviseAfter(runs, outlets, isExecuting) : undefined,
  ]);
  if (after) return { ...after, before, isBeside: feeding !== undefined };
  return before ? { providers: [], rows: [], before } : forSelection(runs, []);
}

/** The blended coach in the editor. Every suggestion for one selected node can be connected to it. */
export async function advise(runs: RunTable, question: Question, isExecuting: () => boolean): Promise<Advice> {
  await recommendationManager.ready();
  const ids = question.selected.filter((id) => Graph.of(runs.document).node(id));
  const answer = await (ids.length === 1 ? forNode(runs, ids[0], question, isExecuting) : forSelection(runs, ids));
  // What the user or an extension advises is listed, however unlikely it is beside the rest.
  const others = answer.providers.flatMap(({ id }, i) => (id === COMMUNITY ? [] : i));
  const rows = answer.rows.filter(({ shares }, i) => i < MAX_ROWS || others.some((other) => shares[other] !== null));
  return { ...answer, rows, errors: [...recommendationManager.errors] };
}
