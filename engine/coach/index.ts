import { quoted, UserError } from '../errors.ts';
import { findDescription } from '../nodes/descriptions.ts';
import { blend, blendedLists } from './blended/blend.ts';
import { keepHighest, type Recommendation } from './classic.ts';
import { asShares, joinRecommendations } from './join.ts';
import { RecommendationManager, type ProviderList } from './manager.ts';
import { PERSONAL, personalProviders } from './personal.ts';
import { communityProviders } from './providers.ts';
import type { CoachGraph } from './triples.ts';

export type { Recommendation } from './classic.ts';
export { joinRecommendations, type JoinedRow } from './join.ts';
export { RecommendationManager, type NodeLookup, type ProviderList, type ProviderState } from './manager.ts';
export { fileProvider, type TripleProvider, type TripleProviderFactory } from './providers.ts';
export type { CoachGraph, NodeTriple } from './triples.ts';

export interface RecommendOptions {
  /** The id of a node in the graph. */
  selected?: string;
  /** `blended`, the default, weighs everything upstream and gives probabilities. `classic` gives counts of triples. */
  strategy?: 'classic' | 'blended';
  /** Also counts the workflows that this user has saved in the editor. */
  personal?: boolean;
}

interface EditorRecommendations {
  providers: ProviderList['provider'][];
  rows: { type: string; shares: (number | null)[] }[];
  errors: string[];
}

/** The manager behind `recommend` and the editor's coach. */
export const recommendationManager = new RecommendationManager(findDescription);
recommendationManager.registerFactory(communityProviders);

/** Node types to add after `selected`, best first; source nodes when `selected` is absent. */
export async function recommend(
  graph: CoachGraph,
  { selected, strategy = 'blended', personal = false }: RecommendOptions = {},
): Promise<Recommendation[]> {
  if (strategy !== 'classic' && strategy !== 'blended')
    throw new UserError(`There is no strategy ${quoted(String(strategy))}. Use "classic" or "blended".`);
  if (personal) recommendationManager.registerFactory(personalProviders);
  await recommendationManager.ready();
  const { hasLoadedProvider, errors } = recommendationManager;
  if (!hasLoadedProvider && errors.length > 0) throw new UserError(errors.join('\n'));
  const ids = selected === undefined ? [] : [selected];
  const lists = recommendationManager
    .recommend(graph, ids)
    .filter(({ provider }) => personal || provider.id !== PERSONAL);
  if (strategy === 'blended') return blend(await blendedLists(lists, graph, ids));
  return keepHighest(lists.flatMap(({ recommendations }) => recommendations));
}

/** The classic ranking, of only the nodes that one click can connect to the selection. Ids that the graph lacks are ignored: an undo may have removed them. */
export async function recommendForEditor(
  graph: CoachGraph,
  selected: readonly string[],
): Promise<EditorRecommendations> {
  await recommendationManager.ready();
  const ids = new Set(selected);
  const nodes = graph.nodes.filter(({ id }) => ids.has(id));
  const kinds = new Set(nodes.flatMap(({ type }) => findDescription(type)?.outputs ?? []).map(({ kind }) => kind));
  const fits = ({ type }: Recommendation): boolean =>
    nodes.length === 0 || (findDescription(type)?.inputs ?? []).some(({ kind }) => kinds.has(kind));
  const lists = recommendationManager
    .recommend(
      graph,
      nodes.map(({ id }) => id),
    )
    .filter(({ provider, recommendations }) => provider.id !== PERSONAL || recommendations.some(fits));
  const rows = joinRecommendations(lists.map(({ recommendations }) => asShares(recommendations.filter(fits))));
  return {
    providers: lists.map(({ provider }) => provider),
    rows: rows.map(({ type, scores }) => ({ type, shares: scores })),
    errors: [...recommendationManager.errors],
  };
}
