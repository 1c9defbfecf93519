import { existsSync, readFileSync } from 'node:fs';
import { describeNode } from '../node/define.ts';
import type { NodeDescription } from '../node/description.ts';
import { findNode, nodeTypes } from './registry.ts';

/* What is known of nodes without loading their modules. The build writes down that of the built-in ones. */

const BUILT = new URL('catalogue.json', import.meta.url);

let known: Map<string, NodeDescription> | undefined;

function readBuilt(): Map<string, NodeDescription> {
  const built = existsSync(BUILT) ? (JSON.parse(readFileSync(BUILT, 'utf8')) as NodeDescription[]) : [];
  return new Map(built.map((description) => [description.type, description]));
}

export function findDescription(type: string): NodeDescription | undefined {
  known ??= readBuilt();
  const node = known.has(type) ? undefined : findNode(type);
  if (node) known.set(type, describeNode(node));
  return known.get(type);
}

/** Of extensions' nodes too, and of those that the catalogue does not offer. */
export const allDescriptions = (): NodeDescription[] => nodeTypes().map((type) => findDescription(type)!);

export const listedDescriptions = (): NodeDescription[] => allDescriptions().filter(({ unlisted }) => !unlisted);
