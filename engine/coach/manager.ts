import { messageOf, quoted, UserError } from '../errors.ts';
import type { NodeDescription } from '../node/description.ts';
import { nextTurn } from '../storage/next-turn.ts';
import { rankSources, rankSuccessors, type Recommendation, type SelectedNode } from './classic.ts';
import type { TripleProvider, TripleProviderFactory } from './providers.ts';
import { isTriple, type CoachGraph, type NodeTriple } from './triples.ts';

/** Gives nothing for a type that is not installed. */
export type NodeLookup = (type: string) => Pick<NodeDescription, 'inputs'> | undefined;

export interface ProviderState {
  readonly id: string;
  readonly name: string;
  readonly enabled: boolean;
}

export interface ProviderList {
  readonly provider: { readonly id: string; readonly name: string };
  /** Best first. */
  readonly recommendations: Recommendation[];
}

interface Loaded {
  readonly providers: ProviderState[];
  readonly sources: { provider: ProviderList['provider']; triples: NodeTriple[] }[];
  readonly errors: string[];
}

function selectedNode({ nodes, connections }: CoachGraph, id: string): SelectedNode {
  const types = new Map(nodes.map((node) => [node.id, node.type]));
  const type = types.get(id);
  if (type === undefined)
    throw new UserError(`There is no node ${quoted(String(id))} in the graph. Select one of its nodes by id.`);
  return { type, predecessors: connections.flatMap(({ from, to }) => (to === id ? (types.get(from) ?? []) : [])) };
}

/** Holds every provider's triples in memory and ranks them. Nothing is read until `reload` or `ready`. */
export class RecommendationManager {
  readonly #findNode: NodeLookup;
  readonly #factories = new Set<TripleProviderFactory>();
  readonly #switchedOff = new Set<string>();
  readonly #listeners = new Set<() => void>();
  #loaded: Loaded = { providers: [], sources: [], errors: [] };
  #loading: Promise<void> | undefined;
  #stale = true;

  constructor(findNode: NodeLookup) {
    this.#findNode = findNode;
  }

  /** Its providers count from the next `ready` or `reload`. */
  registerFactory(factory: TripleProviderFactory): void {
    this.#stale ||= !this.#factories.has(factory);
    this.#factories.add(factory);
  }

  /** All that the last reload found, also those that are switched off or failed. */
  get providers(): readonly ProviderState[] {
    return this.#loaded.providers;
  }

  /** One for each source that the last reload could not read. */
  get errors(): readonly string[] {
    return this.#loaded.errors;
  }

  get loadedProviderCount(): number {
    return this.#loaded.sources.length;
  }

  get hasLoadedProvider(): boolean {
    return this.loadedProviderCount > 0;
  }

  setEnabled(providerId: string, enabled: boolean): Promise<void> {
    if (enabled) this.#switchedOff.delete(providerId);
    else this.#switchedOff.add(providerId);
    return this.reload();
  }

  /** Calls `listener` after each reload, until the returned function is called. */
  onReload(listener: () => void): () => void {
    this.#listeners.add(listener);
    return () => void this.#listeners.delete(listener);
  }

  /** Loads unless that has been done. */
  async ready(): Promise<void> {
    await (this.#stale ? this.reload() : this.#loading);
  }

  /** The old triples answer until the new ones are all read. Reloads take turns, so the last one asked for stands. */
  async reload(): Promise<void> {
    this.#stale = false;
    await (this.#loading = this.#loadAfter(this.#loading));
    for (const listener of [...this.#listeners]) listener();
  }

  /** The classic ranking: one list for each loaded provider. With nothing selected, the lists hold source nodes. */
  recommend(graph: CoachGraph, selected: readonly string[] = []): ProviderList[] {
    const selection = selected.map((id) => selectedNode(graph, id));
    const needsNoInput = (type: string): boolean =>
      this.#findNode(type)?.inputs.every(({ optional }) => optional) ?? false;
    return this.#loaded.sources.map(({ provider, triples }) => ({
      provider,
      recommendations: selection.length > 0 ? rankSuccessors(triples, selection) : rankSources(triples, needsNoInput),
    }));
  }

  async #loadAfter(previous: Promise<void> | undefined): Promise<void> {
    await previous;
    const loaded: Loaded = { providers: [], sources: [], errors: [] };
    for (const provider of this.#createProviders(loaded.errors)) {
      const { id, name } = provider;
      const enabled = !this.#switchedOff.has(id);
      loaded.providers.push({ id, name, enabled });
      try {
        if (enabled) loaded.sources.push({ provider: { id, name }, triples: await this.#installedTriples(provider) });
      } catch (error) {
        loaded.errors.push(
          `The recommendations of ${quoted(name)} cannot be read, and are left out: ${messageOf(error)}`,
        );
      }
    }
    this.#loaded = loaded;
  }

  #createProviders(errors: string[]): TripleProvider[] {
    return [...this.#factories].flatMap((factory) => {
      try {
        return factory();
      } catch (error) {
        errors.push(`A source of recommendations cannot be set up, and is left out: ${messageOf(error)}`);
        return [];
      }
    });
  }

  async #installedTriples(provider: TripleProvider): Promise<NodeTriple[]> {
    const triples = [...(await provider.triples())];
    await nextTurn();
    const damaged = triples.findIndex((triple) => !isTriple(triple));
    if (damaged >= 0)
      throw new Error(`Entry ${damaged + 1} is not a predecessor, a node, a successor and a count above 0.`);
    return triples.filter(({ predecessor, node, successor }) =>
      [predecessor, node, successor].every((type) => type === null || this.#findNode(type)),
    );
  }
}
