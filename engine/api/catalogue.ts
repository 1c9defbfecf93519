import { knimeFactories } from '../knime/factories.ts';
import { listedDescriptions } from '../nodes/descriptions.ts';

export interface CatalogueEntry {
  type: string;
  name: string;
  category: string;
  knimeFactories: string[];
}

export function listNodes(): CatalogueEntry[] {
  return listedDescriptions().map(({ type, name, category }) => ({
    type,
    name,
    category,
    knimeFactories: [...knimeFactories(type)],
  }));
}
