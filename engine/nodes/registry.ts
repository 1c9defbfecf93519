import { quoted, UserError } from '../errors.ts';
import type { NodeDefinition } from '../node/define.ts';
import * as builtIn from './built-in.ts';
import { placeholder } from './flow/placeholder.ts';
import * as structural from './flow/structure.ts';

/* In the build, a node's module loads when its export is first read. So the export is named after the node's type. */

const exported: Record<string, NodeDefinition> = builtIn;
// The bundler adds a default export.
const names = Object.keys(exported).filter((name) => name !== 'default');
const typeNamed = (name: string): string => name.replace(/[A-Z]/g, (capital) => `-${capital.toLowerCase()}`);

const nodes = new Map<string, () => NodeDefinition>([
  ...names.map((name) => [typeNamed(name), () => exported[name]] as const),
  ...[...Object.values(structural), placeholder].map((node) => [node.type, () => node] as const),
]);
const loaded = new Map<string, NodeDefinition>();

export function findNode(type: string): NodeDefinition | undefined {
  let node = loaded.get(type);
  if (!node && (node = nodes.get(type)?.())) loaded.set(type, node);
  return node;
}

export const nodeTypes = (): string[] => [...nodes.keys()];
const everyNode = (): NodeDefinition[] => nodeTypes().map(requireNode);
export const allNodes = (): NodeDefinition[] => everyNode().filter(({ unlisted }) => !unlisted);

export function requireNode(type: string): NodeDefinition {
  const node = findNode(type);
  if (node) return node;
  throw new UserError(
    `The node type ${quoted(String(type))} is not installed. Add the extension that provides it, or update Millrace.`,
  );
}

/** Makes a node available to workflows and to `runNode`. */
export function registerNode(node: NodeDefinition): void {
  if ((findNode(node.type) ?? node) !== node) {
    throw new UserError(
      `A node of type ${quoted(node.type)} is already installed. Give this one another type, such as "acme/${node.type}".`,
    );
  }
  nodes.set(node.type, () => node);
}
