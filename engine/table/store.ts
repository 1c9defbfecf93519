import { originOf } from '../relation/remote.ts';
import { localSql, placementOf, readsRemote } from './pushdown.ts';
import { call, mapChildren, type Aggregate, type Expression, type Operation } from '../relation/expression.ts';
import {
  inputsOf,
  positionOf,
  resourcesOf,
  scanStored,
  stepsOf,
  type Relation,
  type Resource,
} from '../relation/relation.ts';
import { StoredTable, type Place } from '../storage/stored-table.ts';
import { idRef, isUnchecked, type Plan } from './plan.ts';
import { COUNT_ROWS, rememberRowCount, summarize, typedIds } from './read.ts';
import { Table } from './table.ts';

/** Past this many steps, compiling and planning a query again costs more than a stored copy. */
const MAX_LAZY_STEPS = 120;
/** Storing those of another engine means fetching them. */
const MAX_REMOTE_STEPS = 600;
const MAX_LAZY_JOINS = 2;
/** On so many rows, running these again for each later node costs more than a stored copy. */
const MANY_ROWS = 100_000;
const PATTERN_OPERATIONS: readonly Operation[] = [
  'patternFits',
  'patternOccurs',
  'patternGroup',
  'patternReplace',
  'piecesMatching',
  'matchesInText',
];
/** Each query of a Parquet file reads the description of all its columns, in every group of rows. */
const MAX_FILE_COLUMNS = 100;

const passed = new WeakSet<Table>();

const checked = (plan: Plan): Plan => ({
  ...plan,
  unchecked: false,
  columns: plan.columns.map(({ id, origin }) => ({ id, origin })),
});

const isSnapshotFile = (step: Relation): boolean =>
  step.kind === 'file' && step.source.format === 'parquet' && !!step.source.isSnapshot;

/** The files that the table's binary cells may refer to. */
export function blobsOf({ spec, plan }: Table): Resource[] {
  if (!spec.types.some((type) => type.includes('binary'))) return [];
  return resourcesOf(plan.relation).flatMap((source) => (source instanceof StoredTable ? source.dependencies : []));
}

/** A snapshot of the table's rows. It lasts as long as the current scope, unless retained. */
export async function storeTable(table: Table, place: Place = 'memory'): Promise<Table> {
  const { plan } = table;
  const key = plan.key?.id === positionOf(plan.relation) ? undefined : plan.key;
  const ids = [...plan.columns, ...(key ? [key] : [])].map(({ id }) => id);
  const stored = await StoredTable.fromQuery(await localSql(plan.relation, ids), place);
  stored.dependOn(blobsOf(table));
  rememberRowCount(plan.relation, stored.rowCount);
  // Domains that were inherited from another engine's rows would go on asking it.
  const columns = plan.columns.map(({ id, origin }) =>
    origin && originOf(origin.relation) === 'local' ? { id, origin } : { id },
  );
  return new Table({ ...checked(plan), relation: scanStored(stored), columns, key });
}

/** As `storeTable`, but where reading a file has left a plain copy of it, that copy is the snapshot. */
export async function snapshotOf(table: Table, place?: Place): Promise<Table> {
  const { plan } = table;
  const { relation, columns, key } = plan;
  if (relation.kind !== 'guard' || key || columns.some(({ origin }) => origin)) return storeTable(table, place);
  const rows = await relation.shortcut?.(columns.map(({ id }) => id));
  if (!rows) return storeTable(table, place);
  const scan = rows.kind === 'guard' && rows.violations.size === 0 ? rows.input : rows;
  if (!isSnapshotFile(scan) || columns.length > MAX_FILE_COLUMNS)
    return storeTable(new Table({ ...plan, relation: rows }), place);
  for (const counted of [relation, scan]) rememberRowCount(counted, scan.estimatedRows);
  return new Table({ ...checked(plan), relation: scan });
}

/** For a table whose expressions are known to have run over the same rows before. */
export const assumeChecked = ({ plan }: Table): Table => new Table(checked(plan));

/** Runs the table's new expressions over all rows, without storing anything. */
export async function checkTable(table: Table): Promise<Table> {
  const { plan } = table;
  if (!isUnchecked(plan)) return table;
  if (passed.has(table)) return assumeChecked(table);
  const probes = typedIds(plan)
    .filter((_, i) => plan.columns[i].unchecked)
    .map(({ id, type }): Aggregate => {
      const value = idRef(id, type);
      // The local engine would count a column without computing it, and others lack its hash.
      return readsRemote(plan)
        ? { function: 'count', args: [value], type: 'long' }
        : { function: 'max', args: [call('hash', 'long', value)], type: 'long' };
    });
  const [count] = await summarize(plan.relation, [COUNT_ROWS, ...probes]);
  rememberRowCount(plan.relation, Number(count));
  passed.add(table);
  return assumeChecked(table);
}

export const isStored = ({ plan }: Table): boolean => plan.relation.kind === 'stored';

/** Snapshots do not count, being as good as stored. */
export const readsFiles = ({ plan }: Table): boolean =>
  [...stepsOf(plan.relation)].some((step) => step.kind === 'file' && !isSnapshotFile(step));

/** Whether a query of the table may end without having read all of a file. */
export const mayStopEarly = ({ plan }: Table): boolean =>
  [...stepsOf(plan.relation)].some(
    (step) => step.kind === 'limit' && [...stepsOf(step)].some(({ kind }) => kind === 'file'),
  );

/** Whether the table's query is too long to grow further. A step that is read twice counts twice. */
export function isOversized({ plan }: Table): boolean {
  const [pending, limit] = [[plan.relation], readsRemote(plan) ? MAX_REMOTE_STEPS : MAX_LAZY_STEPS];
  for (const step of pending) if (pending.push(...inputsOf(step)) > limit) return true;
  return false;
}

function runsPattern(expression: Expression): boolean {
  let found = expression.kind === 'call' && PATTERN_OPERATIONS.includes(expression.operation);
  mapChildren(expression, (child) => ((found ||= runsPattern(child)), child));
  return found;
}

function isCostlyStep(step: Relation): boolean {
  const isCostlyColumn = (value: Expression): boolean =>
    value.kind === 'window' || (step.estimatedRows >= MANY_ROWS && runsPattern(value));
  if (step.kind === 'extend') return [...step.columns.values()].some(isCostlyColumn);
  if (step.kind === 'file') return !isSnapshotFile(step);
  return step.kind === 'aggregate' || step.kind === 'sort';
}

/** Whether reading the table twice would cost more than storing it. One that runs wholly on another engine stays there. */
export function isCostly(table: Table): boolean {
  if (readsRemote(table.plan)) return isOversized(table) || !placementOf(table.plan);
  const steps = [...stepsOf(table.plan.relation)];
  return (
    steps.some(isCostlyStep) ||
    steps.filter(({ kind }) => kind === 'join').length > MAX_LAZY_JOINS ||
    isOversized(table)
  );
}

/** The table in a form that is cheap to read again. */
export const repeatable = async (table: Table): Promise<Table> =>
  readsRemote(table.plan) || isCostly(table) ? storeTable(table) : table;
