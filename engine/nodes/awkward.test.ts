import { mkdtempSync, readdirSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { messageOf, UserError } from '../errors.ts';
import type { NodeDefinition } from '../node/define.ts';
import { ANY_PORT, VARIABLES_PORT, type NodePorts } from '../node/description.ts';
import { portsFor } from '../node/lifecycle.ts';
import { isTable, TABLE_PORT, VARIABLES, type PortObject } from '../node/ports.ts';
import { runAlone } from '../node/run.ts';
import { defaultsOf, ROW_KEY, type FileModel, type SettingValues } from '../settings/models.ts';
import { storedBlobCount } from '../storage/blobs.ts';
import { QueryError } from '../storage/query-error.ts';
import { inScope } from '../storage/scope.ts';
import { storedTables } from '../storage/stored-table.ts';
import { tableFromJson, type TableJson } from '../table/json.ts';
import type { Table } from '../table/table.ts';
import { deriveSettings, optionVariants, type Variant } from './awkward/settings.ts';
import { ORDINARY, TABLES } from './awkward/tables.ts';
import { allNodes } from './registry.ts';

/*
 * Every registered node on awkward tables, with settings derived from its models. Each awkward table gets every
 * sixth option or column, unless AWKWARD=all is set.
 */

/** Only for what a model cannot tell. The rest of a node's settings is still derived. */
const OVERRIDES: Record<string, SettingValues> = {
  'files-to-binary': { paths: 'relative', ifAbsent: 'missing' },
  'binary-to-files': { naming: 'pattern' },
  'list-files': { folder: import.meta.dirname },
  'table-validator': { action: 'warn' },
  formula: { formulas: [{ formula: '1 + 1' }] },
  'group-by': { aggregations: [{ method: 'count' }] },
  'column-aggregator': { aggregations: [{ method: 'count' }] },
  'moving-aggregation': { aggregations: [{ method: 'count' }] },
  pivot: { groups: { included: [] }, aggregations: [{ method: 'count' }] },
  'json-path': { invalid: 'missing' },
  'json-to-table': { invalid: 'missing' },
  'regex-split': { pattern: '(.)' },
  'rule-engine': { rules: [{ when: 'true', then: '1' }], otherwise: '2' },
  'rule-filter': { rules: [{ when: 'true' }] },
  'string-replacer': { pattern: 'a' },
  'linear-regression': { collinear: 'drop' },
  'polynomial-regression': { collinear: 'drop' },
  'rule-table': { ifFaulty: 'skip' },
  'parse-duration': { ifUnfit: 'missing' },
  'parse-time': { ifUnfit: 'missing' },
  'string-to-number': { ifUnfit: 'missing' },
  'variable-formula': { formulas: [{ formula: '1 + 1' }] },
  'column-to-variables': { names: ROW_KEY },
  'if-switch': { condition: '1 < 2' },
  javascript: { columns: [{ name: 'result' }] },
  'parallel-coordinates': { columns: { includeOthers: true } },
};

/** For a node that takes the model of only one other. */
const SOURCES: Record<string, string> = { 'pca-apply': 'pca', 'tree-view': 'decision-tree' };

/** These read a variable or a port that only a loop gives. */
const NEED_A_LOOP = ['condition-loop-end', 'feature-filter'];

/** Words of SQL or JavaScript, and what the framework says when `execute` disagrees with `configure`. */
const LEAK =
  /\w Error:|[a-z]Error\b|stopped unexpectedly|fault in its code|undefined|\[object |\bc\d+\b|Could not (convert|cast)/;
/** A query may fail through a node's own `fail` expression, or on a number too large for its type. */
const DELIBERATE_FAILURE = /^Invalid Input Error|^Out of Range Error: Overflow|is out of range/;

const folder = mkdtempSync(join(tmpdir(), 'millrace-awkward-'));
const stored = new Map<TableJson, Table>();
const samples = new Map<TableJson, Map<string, string>>();
let files = 0;

const newPath = (extension = 'out'): string => join(folder, `${++files}.${extension}`);

const portsOf = (node: NodeDefinition, settings: SettingValues): NodePorts => portsFor(node, settings) ?? node;

function settingsFor(node: NodeDefinition, table: TableJson, variant?: Variant): SettingValues {
  const pathFor = ({ mode, extensions = [] }: FileModel): string =>
    (mode === 'read' && extensions.map((one) => samples.get(table)!.get(one)).find(Boolean)) || newPath(extensions[0]);
  return deriveSettings(node.settings, { table, pathFor }, variant, OVERRIDES[node.type]);
}

/** A port of another kind, such as a model, is fed by a node that makes one from the table. */
async function inputFor(kind: string, table: TableJson, sourceType?: string): Promise<PortObject | null> {
  if (kind === TABLE_PORT || kind === ANY_PORT) return stored.get(table)!;
  if (kind === VARIABLES_PORT) return VARIABLES;
  const source = allNodes().find(
    ({ type, inputs, outputs }) =>
      type === (sourceType ?? type) &&
      outputs.some((port) => port.kind === kind) &&
      inputs.every((port) => port.kind !== kind),
  )!;
  const outputs = await execute(source, settingsFor(source, table), table);
  return outputs[source.outputs.findIndex((port) => port.kind === kind)];
}

async function execute(
  node: NodeDefinition,
  settings: SettingValues,
  table: TableJson,
): Promise<(PortObject | null)[]> {
  const inputs = [];
  for (const { kind } of portsOf(node, settings).inputs) inputs.push(await inputFor(kind, table, SOURCES[node.type]));
  return runAlone(node, settings, inputs);
}

function isClearRefusal(error: unknown): boolean {
  if (!(error instanceof UserError) || LEAK.test(error.message)) return false;
  return !(error instanceof QueryError) || DELIBERATE_FAILURE.test(messageOf(error.cause));
}

/** What is wrong with one run. Once a node has succeeded, all its rows must be readable. */
async function faultOf(node: NodeDefinition, settings: SettingValues, table: TableJson): Promise<string | undefined> {
  let outputs;
  try {
    outputs = await execute(node, settings, table);
  } catch (error) {
    return isClearRefusal(error) ? undefined : String(error);
  }
  for (const output of outputs.filter(isTable)) {
    const keys = (await output.toArray()).map(({ key }) => key);
    if (new Set(keys).size < keys.length) return `Row keys repeat: ${keys.join(', ')}`;
    if (keys.length !== (await output.rowCount())) return 'The row count is not the number of rows.';
  }
  return undefined;
}

/** Readers get each table in the files that the writers make of it. */
async function writeSamples(table: TableJson): Promise<void> {
  samples.set(table, new Map());
  for (const node of allNodes()) {
    const { path } = node.settings;
    if (path?.kind !== 'file' || path.mode !== 'write' || node.effects?.includes('network')) continue;
    const settings = settingsFor(node, table);
    for (const extension of path.extensions ?? []) samples.get(table)!.set(extension, settings.path as string);
    // A writer that refuses the table is judged in its own test, and leaves its reader a missing file.
    await inScope({}, () => execute(node, settings, table)).catch(() => undefined);
  }
}

beforeAll(async () => {
  for (const [, table] of TABLES) {
    stored.set(table, await tableFromJson(table));
    await writeSamples(table);
  }
});
afterAll(() => rmSync(folder, { recursive: true }));

async function leftovers(): Promise<object> {
  const temporary = readdirSync(folder, { recursive: true }).filter((name) => String(name).endsWith('.tmp'));
  return { tables: (await storedTables()).length, blobs: storedBlobCount(), temporary };
}

const listed = allNodes().filter(({ unlisted }) => !unlisted);

describe.each(listed.map((node) => [node.type, node] as const))('%s', (_, node) => {
  test('has an icon, a description, keywords and a summary', () => {
    expect(node.icon?.length).toBeGreaterThan(0);
    expect(node.description).toMatch(/^[A-Z].+\.$/);
    expect(node.keywords?.length).toBeGreaterThan(0);
    expect(node.summary?.(defaultsOf(node.settings))).toBeTypeOf('string');
    for (const variant of [{}, ...optionVariants(node.settings)])
      expect(node.summary?.(settingsFor(node, ORDINARY, variant) as never)).toBeTypeOf('string');
  });

  // These tests contact nothing. Such a node is tested against a server of its own.
  if (node.effects?.includes('network')) return;

  // It needs a Python with pandas, so interop/python.test.ts gives it these tables.
  if (node.type === 'python-script') return;

  // The end of one kind of loop needs its start, so outside a workflow it can only refuse.
  test.skipIf((node.role === 'loop-end' && node.loop?.kind) || NEED_A_LOOP.includes(node.type))(
    'runs on an ordinary table',
    async () => {
      const settings = settingsFor(node, ORDINARY);
      const outputs = await inScope({}, () => execute(node, settings, ORDINARY));
      expect(outputs).toHaveLength(portsOf(node, settings).outputs.length);
    },
  );

  test.each(TABLES)('succeeds or refuses clearly, and leaves nothing behind, given %s', async (_, table, varied) => {
    const columns = table.columns.map(({ name }) => ({ column: name }));
    // A script starts a thread for each run, which is too slow to repeat for every option.
    const options = node.effects?.includes('script') ? [] : optionVariants(node.settings);
    const turn = TABLES.findIndex(([, one]) => one === table);
    const isDue = (_, i) => table === ORDINARY || process.env.AWKWARD === 'all' || (i + turn) % 6 === 0;
    const variants = [{}, ...{ nothing: [], options, columns }[varied].filter(isDue)];
    const before = await leftovers();
    const [tried, faults] = [new Set<string>(), [] as object[]];
    for (const variant of variants) {
      const settings = settingsFor(node, table, variant);
      const signature = JSON.stringify(settings, (_, value) => (String(value).startsWith(folder) ? '' : value));
      if (tried.has(signature)) continue;
      tried.add(signature);
      const fault = await inScope({}, () => faultOf(node, settings, table)).catch(String);
      if (fault) faults.push({ variant: JSON.stringify(variant), fault });
    }
    expect(faults).toEqual([]);
    expect(await leftovers()).toEqual(before);
  });
});
