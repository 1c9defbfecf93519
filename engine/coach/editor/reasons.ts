import { findDescription } from '../../nodes/descriptions.ts';
import type { Context } from '../blended/context.ts';
import { situation, type Counts } from '../blended/counts.ts';
import { timesSeen } from '../blended/model.ts';
import { signalsOf } from '../blended/signals.ts';

/** The damped counts from which these words are used. */
const [OFTEN, WIDELY] = [5, 50];
/** The gain, as a logarithm, from which a narrower context is named. */
const TELLING = 0.25;

export const typeName = (type: string): string => findDescription(type)?.name ?? type;

export const howOften = (count: number): string => (count >= OFTEN ? 'Often' : 'Sometimes');

/** For each type, the narrowest of the community's counts that speaks for it here. */
export function communityReasons(counts: Counts, context: Context): (type: string) => string {
  const signals = signalsOf(counts, context);
  const selected = typeName(context.type);
  return (type) => {
    const at = counts.types.indexOf(type);
    const mostSeen = (among: Iterable<string>, name: (earlier: string) => string): string | undefined =>
      [...among]
        .map((earlier) => ({ earlier, count: timesSeen(counts, name(earlier), type) }))
        .filter(({ count }) => count >= OFTEN)
        .sort((a, b) => b.count - a.count)
        .at(0)?.earlier;
    if (context.followedEarlier.has(type)) return `Follows ${selected} earlier in this workflow`;
    const predecessor = mostSeen(context.predecessors, (earlier) => situation.triple(earlier, context.type));
    if (predecessor && signals.triple[at] > TELLING) return `Often after ${typeName(predecessor)} → ${selected}`;
    const pair = timesSeen(counts, situation.pair(context.type), type);
    const earlier = mostSeen(context.upstream.keys(), situation.below);
    if (earlier && pair <= 1 && signals.below[at] > TELLING) return `Often downstream of ${typeName(earlier)}`;
    if (pair > 0) return `${howOften(pair)} follows ${selected}`;
    return timesSeen(counts, situation.anywhere, type) >= WIDELY ? 'Widely used' : 'Fits this output';
  };
}
