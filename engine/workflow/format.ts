import { isAbsolute, parse, relative, resolve, sep } from 'node:path';
import * as z from 'zod/mini';
import { messageOf, quoted, UserError } from '../errors.ts';
import { HIDDEN_PORT } from '../node/description.ts';
import { migrateSettings } from '../node/lifecycle.ts';
import { startsWithVariable, withAbsolutePaths } from '../node/paths.ts';
import { findNode } from '../nodes/registry.ts';
import { mapSettings } from '../settings/walk.ts';
import * as schema from './commands.ts';
import {
  connectionId,
  type NodeConfiguration,
  type SavedData,
  type WorkflowDocument,
  type WorkflowNode,
} from './document.ts';
import { Graph } from './graph.ts';
import { withDerived } from './groups/derived.ts';
import { flatten } from './groups/flatten.ts';
import { isBorder, isGroup, nestingProblem } from './groups/nesting.ts';
import { checkedVariables } from './variables.ts';

/* The text of a `.millrace` file. Paths are absolute in a document and relative in the file. */

const FORMAT = 'millrace';
/** Version 2 adds groups, hidden ports, placeholders and saved data. A workflow without those is written as version 1. */
const VERSION = 2;
const LINE_WIDTH = 100;
const NODES_IN_A_STEP = 100;

const header = z.object({ format: z.literal(FORMAT), version: z.int().check(z.minimum(1)) });

const storedPort = z.extend(schema.port, { optional: z.optional(z.boolean()) });

const savedData = z.object({
  tables: z.array(z.nullable(z.string())),
  off: z.optional(z.array(schema.portIndex)),
  variables: z.optional(z.array(schema.variable)),
});

const nodeInFile = z.extend(schema.configuration, {
  id: schema.nodeId,
  type: z.string(),
  version: z._default(z.int().check(z.minimum(1)), 1),
  label: z.optional(z.string()),
  position: schema.position,
  extraInputs: z.optional(schema.extraInputs),
  parent: z.optional(schema.nodeId),
  saved: z.optional(savedData),
  ports: z.optional(z.object({ inputs: z.array(storedPort), outputs: z.array(storedPort) })),
});

const contents = z.object({
  description: z._default(z.string(), ''),
  variables: z._default(z.array(schema.variable), []),
  nodes: z.array(z.unknown()),
  connections: z.array(schema.connection),
  annotations: z._default(
    z.array(z.extend(schema.annotationContents, { id: schema.nodeId, parent: z.optional(schema.nodeId) })),
    [],
  ),
});

const withTablePaths = (saved: SavedData, change: (path: string) => string): SavedData => ({
  ...saved,
  tables: saved.tables.map((path) => path && change(path)),
});

function loadNode(given: WorkflowNode, folder: string): WorkflowNode {
  const node = given.saved ? { ...given, saved: withTablePaths(given.saved, (path) => resolve(folder, path)) } : given;
  const definition = findNode(node.type);
  if (!definition) return node;
  try {
    const settings = withAbsolutePaths(
      definition.settings,
      migrateSettings(definition, node.settings, node.version),
      folder,
    );
    return { ...node, version: definition.version, settings };
  } catch {
    // The node reports this itself when it is configured, and its settings are saved again as they were.
    return node;
  }
}

function structureProblem(document: WorkflowDocument): string | undefined {
  const graph = Graph.of(document);
  const ids = new Set<string>();
  const twin = [...document.nodes, ...document.annotations].find(({ id }) => ids.size === ids.add(id).size);
  if (twin) return `two nodes or annotations have the id ${quoted(twin.id)}`;
  const loose = document.connections.flatMap(({ from, to }) => [from, to]).find((id) => !graph.node(id));
  if (loose) return `a connection names the node ${quoted(loose)}, which is not there`;
  if (new Set(document.connections.map(connectionId)).size < document.connections.length)
    return 'an input has two connections';
  return (
    nestingProblem(document) ?? (Graph.of(flatten(document)).hasCycle ? 'its connections form a cycle' : undefined)
  );
}

const damaged = (why: string): UserError =>
  new UserError(`is damaged: ${why}. Correct it in a text editor, or open an earlier copy.`);

function checked<Value>(model: z.ZodMiniType<Value>, value: unknown, ...path: (string | number)[]): Value {
  const { data, error } = model.safeParse(value);
  if (error) throw damaged(`${[...path, ...error.issues[0].path].join('.')} is missing or not valid`);
  return data;
}

function* mapInSteps<From, To>(
  items: readonly From[],
  change: (item: From, index: number) => To,
): Generator<void, To[]> {
  const changed: To[] = [];
  for (const item of items) if (changed.push(change(item, changed.length)) % NODES_IN_A_STEP === 0) yield;
  return changed;
}

/** As `parseWorkflow`. In a large workflow, it yields wherever other work may have a turn. */
export function* parseInSteps(text: string, folder: string): Generator<void, WorkflowDocument> {
  let json: unknown;
  try {
    json = JSON.parse(text);
  } catch (error) {
    if (text.includes(`"${FORMAT}"`)) throw damaged(`it is not valid JSON (${messageOf(error)})`);
  }
  const { data: found } = header.safeParse(json);
  if (!found) throw new UserError('is not a Millrace workflow. Choose a .millrace file.');
  if (found.version > VERSION)
    throw new UserError('was saved by a newer version of Millrace. Update Millrace to open it.');
  const parts = checked(contents, json);
  const data = { ...parts, nodes: yield* mapInSteps(parts.nodes, (node, i) => checked(nodeInFile, node, 'nodes', i)) };
  const problem = structureProblem(data);
  if (problem) throw damaged(problem);
  const nodes = yield* mapInSteps(data.nodes, (node) => loadNode(node, folder));
  try {
    return withDerived({ ...data, variables: checkedVariables(data.variables, folder), nodes });
  } catch (cause) {
    throw new UserError(`has a faulty variable. ${messageOf(cause)}`, { cause });
  }
}

/** Throws a `UserError` whose message follows the file's name. */
export function parseWorkflow(text: string, folder: string): WorkflowDocument {
  const steps = parseInSteps(text, folder);
  let step = steps.next();
  while (!step.done) step = steps.next();
  return step.value;
}

/** Relative, with forward slashes, unless the two share no more than the root: such a file does not move with the workflow. */
function storedPath(path: string, folder: string): string {
  const top = (full: string): string => parse(full).root + full.slice(parse(full).root.length).split(sep)[0];
  const route = relative(folder, resolve(folder, path));
  const isApart = isAbsolute(route) || (route.startsWith('..') && top(path) !== top(folder));
  return isApart ? path : route.split(sep).join('/') || '.';
}

function storedNode(node: WorkflowNode, folder: string): object {
  const { id, type, version, label, parent, position, extraInputs, memory, ports } = node;
  const definition = findNode(type);
  // A component's settings only mirror those of the nodes in it.
  const { settings, bindings }: NodeConfiguration = isGroup(node) ? { settings: {} } : node;
  const hasOwnPorts = !definition || (definition.unlisted && !isBorder(node));
  const stored =
    definition?.version === version
      ? mapSettings(definition.settings, settings, (value, { kind }) =>
          kind === 'file' && typeof value === 'string' && value && !startsWithVariable(value)
            ? storedPath(value, folder)
            : value,
        )
      : settings;
  return {
    id,
    type,
    version,
    label,
    parent,
    position: { x: position.x, y: position.y },
    extraInputs,
    ports: hasOwnPorts ? ports : undefined,
    memory,
    settings: stored,
    bindings,
    saved: node.saved && withTablePaths(node.saved, (path) => storedPath(path, folder)),
  };
}

/** Small values stay on one line and lists of records get a line for each, so that a change shows as one line in a diff. */
function formatJson(value: unknown, indent: string): string {
  if (typeof value !== 'object' || value === null) return JSON.stringify(value);
  const [isList, inner] = [Array.isArray(value), `${indent}  `];
  const entries = Object.entries(value).filter(([, item]) => item !== undefined);
  const items = entries.map(([key, item]) => (isList ? '' : `${JSON.stringify(key)}: `) + formatJson(item, inner));
  if (items.length === 0) return isList ? '[]' : '{}';
  const line = isList ? `[${items.join(', ')}]` : `{ ${items.join(', ')} }`;
  if (line.length <= LINE_WIDTH && entries.every(([, item]) => typeof item !== 'object' || item === null)) return line;
  return `${isList ? '[' : '{'}\n${inner}${items.join(`,\n${inner}`)}\n${indent}${isList ? ']' : '}'}`;
}

export function formatWorkflow(document: WorkflowDocument, folder: string): string {
  const collator = new Intl.Collator('en', { numeric: true });
  const isPlain =
    !document.nodes.some(({ ports, type, saved }) => saved || (ports && findNode(type)?.unlisted)) &&
    !document.connections.some(({ fromPort, toPort }) => [fromPort, toPort].includes(HIDDEN_PORT));
  const file = {
    format: FORMAT,
    version: isPlain ? 1 : VERSION,
    description: document.description,
    variables: document.variables.map(({ name, type, value }) => ({
      name,
      type,
      value: type === 'path' && value ? storedPath(String(value), folder) : value,
    })),
    nodes: document.nodes.map((node) => storedNode(node, folder)),
    connections: document.connections
      .map(({ from, fromPort, to, toPort }) => ({ from, fromPort, to, toPort }))
      .sort((a, b) => collator.compare(connectionId(a), connectionId(b))),
    annotations: document.annotations.map(({ id, parent, position: { x, y }, width, height, color, text }) => ({
      id,
      parent,
      position: { x, y },
      width,
      height,
      color,
      text,
    })),
  };
  return `${formatJson(file, '')}\n`;
}
