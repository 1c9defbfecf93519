import { nextTurn } from '../../storage/next-turn.ts';
import { blend, blendedLists } from '../blended/blend.ts';
import { contextOf } from '../blended/context.ts';
import { communityModel } from '../blended/model.ts';
import type { Recommendation } from '../classic.ts';
import { recommendationManager } from '../index.ts';
import { asShares } from '../join.ts';
import { PERSONAL } from '../personal.ts';
import { COMMUNITY } from '../providers.ts';
import type { CoachGraph } from '../triples.ts';
import { communityReasons } from './reasons.ts';
import type { Advice } from './suggestion.ts';

export interface Ranking {
  readonly providers: Advice['providers'];
  readonly rows: { type: string; shares: (number | null)[]; reason: string }[];
}

async function reasonsAt(graph: CoachGraph, selected: readonly string[]): Promise<(type: string) => string> {
  if (selected.length === 0) return () => 'Starts workflows';
  if (selected.length > 1) return () => 'Follows nodes like these';
  return communityReasons(await communityModel(), contextOf(graph, selected[0]));
}

/** The blended ranking of the types that fit, with each provider's share and a reason. */
export async function rankFitting(
  graph: CoachGraph,
  selected: readonly string[],
  fits: (type: string) => boolean,
): Promise<Ranking> {
  const fitting = (list: readonly Recommendation[]): Recommendation[] =>
    asShares(list.filter(({ type }) => fits(type)));
  // The first ranking, before its code is compiled, is too much for one turn of the event loop.
  await nextTurn();
  const blended = await blendedLists(recommendationManager.recommend(graph, selected), graph, selected);
  await nextTurn();
  const lists = blended
    .map((list) => ({ ...list, recommendations: fitting(list.recommendations) }))
    .filter(({ provider, recommendations }) => provider.id !== PERSONAL || recommendations.length > 0);
  const providers = lists.map(({ provider }) => provider);
  const sharesByType = lists.map(({ recommendations }) => new Map(recommendations.map((one) => [one.type, one.score])));
  const communityReason = await reasonsAt(graph, selected);
  await nextTurn();
  const rows = blend(lists).map(({ type }) => {
    const shares = sharesByType.map((each) => each.get(type) ?? null);
    const parts = lists.map(({ weight }, i) => weight * (shares[i] ?? 0));
    const { id, name } = providers[parts.indexOf(Math.max(...parts))];
    const reason =
      id === COMMUNITY
        ? communityReason(type)
        : id === PERSONAL
          ? 'You have chosen it here before'
          : `Advised by ${name}`;
    return { type, shares, reason };
  });
  return { providers, rows };
}
