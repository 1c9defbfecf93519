import { findDescription } from '../../nodes/descriptions.ts';
import type { Context } from './context.ts';

/** One connection of a workflow: its author added a node of type `next` in this context. */
export interface Step {
  readonly author: number;
  readonly context: Context;
  readonly next: string;
}

export interface Counts {
  readonly types: readonly string[];
  /** For each situation, what came next: a position in `types`, its damped count, the next position, and so on. */
  readonly situations: Readonly<Record<string, readonly number[] | undefined>>;
}

/** The names of the situations that are counted. */
export const situation = {
  anywhere: 'anywhere',
  start: 'start',
  category: (type: string): string => `category ${findDescription(type)?.category}`,
  pair: (type: string): string => `after ${type}`,
  triple: (predecessor: string, type: string): string => `after ${predecessor} ${type}`,
  below: (earlier: string): string => `below ${earlier}`,
  pairBelow: (earlier: string, type: string): string => `below ${earlier} ${type}`,
};

/** Stands for the predecessor of a node that has none. */
const NOTHING = '-';

export const triplesOf = ({ type, predecessors }: Context): string[] =>
  (predecessors.length > 0 ? predecessors : [NOTHING]).map((predecessor) => situation.triple(predecessor, type));

/** One author's hundredth use says little more than their first. */
export const damped = (count: number): number => (count <= 1 ? count : 1 + Math.log(count) / 2);

/** Less than this is one sighting far upstream. Those are most of the entries, and tell next to nothing. */
const LEAST_COUNT = 0.7;

type Tally = Map<string, Map<string, number>>;

function add(tally: Tally, name: string, type: string, count: number): void {
  const row = tally.get(name) ?? tally.set(name, new Map()).get(name)!;
  row.set(type, (row.get(type) ?? 0) + count);
}

function tallyOf(steps: readonly Step[]): Tally {
  const tally: Tally = new Map();
  for (const { context, next } of steps) {
    const { type, predecessors, upstream } = context;
    if (predecessors.length === 0) add(tally, situation.start, type, 1);
    for (const name of [situation.anywhere, situation.category(type), situation.pair(type), ...triplesOf(context)])
      add(tally, name, next, 1);
    for (const [earlier, nearness] of upstream) {
      add(tally, situation.below(earlier), next, nearness);
      add(tally, situation.pairBelow(earlier, type), next, nearness);
    }
  }
  return tally;
}

export function byAuthor(steps: readonly Step[]): Step[][] {
  const authors = new Map<number, Step[]>();
  for (const step of steps) if (!authors.get(step.author)?.push(step)) authors.set(step.author, [step]);
  return [...authors.values()];
}

export function countSteps(steps: readonly Step[], types: readonly string[]): Counts {
  const total: Tally = new Map();
  for (const own of byAuthor(steps)) {
    for (const [name, row] of tallyOf(own)) for (const [type, count] of row) add(total, name, type, damped(count));
  }
  const positions = new Map(types.map((type, position) => [type, position]));
  const rows = [...total].map(([name, row]): [string, number[]] => [
    name,
    [...row].flatMap(([type, count]) => (count < LEAST_COUNT ? [] : [positions.get(type)!, Number(count.toFixed(1))])),
  ]);
  return { types, situations: Object.fromEntries(rows.filter(([, row]) => row.length > 0)) };
}

/** The count of each type, summed over the situations, each of which may have a weight. */
export function countsIn(
  { types, situations }: Counts,
  names: readonly string[],
  weights?: readonly number[],
): Float32Array {
  const counts = new Float32Array(types.length);
  names.forEach((name, n) => {
    const row = situations[name] ?? [];
    for (let i = 0; i < row.length; i += 2) counts[row[i]] += row[i + 1] * (weights?.[n] ?? 1);
  });
  return counts;
}
