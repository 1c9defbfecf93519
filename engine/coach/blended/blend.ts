import { findDescription } from '../../nodes/descriptions.ts';
import { bestFirst, sum, type Recommendation } from '../classic.ts';
import { asShares } from '../join.ts';
import type { ProviderList } from '../manager.ts';
import { COMMUNITY } from '../providers.ts';
import type { CoachGraph } from '../triples.ts';
import { contextOf } from './context.ts';
import { communityModel, rankNext, rankStarts } from './model.ts';

/** A provider's list, and how much say it has beside the others. */
export interface WeightedList extends ProviderList {
  readonly weight: number;
}

/** A provider's say grows with its counts up to this, so that a long history equals the community and never drowns it. */
const FULL_WEIGHT = 10;
/** What the community's overall use is worth after a node that it has never seen. */
const GUESS_WEIGHT = 0.5;

/** The weighted mean of the lists' shares, best first. */
export function blend(lists: readonly Omit<WeightedList, 'provider'>[]): Recommendation[] {
  const scores = new Map<string, number>();
  for (const { recommendations, weight } of lists) {
    for (const { type, score } of asShares(recommendations)) scores.set(type, (scores.get(type) ?? 0) + weight * score);
  }
  return asShares([...scores].map(([type, score]) => ({ type, score }))).sort(bestFirst);
}

async function communityRanking(graph: CoachGraph, selected: readonly string[]): Promise<Recommendation[]> {
  const model = await communityModel();
  if (selected.length === 0) return rankStarts(model).filter(({ type }) => findDescription(type)?.inputs.length === 0);
  const lists = selected.map((id) => ({ recommendations: rankNext(model, contextOf(graph, id)), weight: 1 }));
  return blend(lists).filter(({ type }) => findDescription(type));
}

/** The classic lists with their weights. The community's is replaced by that of its model. */
export function blendedLists(
  classic: readonly ProviderList[],
  graph: CoachGraph,
  selected: readonly string[],
): Promise<WeightedList[]> {
  return Promise.all(
    classic.map(async ({ provider, recommendations }) => {
      const weight = Math.min(FULL_WEIGHT, sum(recommendations.map(({ score }) => score)));
      return provider.id === COMMUNITY
        ? { provider, recommendations: await communityRanking(graph, selected), weight: weight || GUESS_WEIGHT }
        : { provider, recommendations, weight };
    }),
  );
}
