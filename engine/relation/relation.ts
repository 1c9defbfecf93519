import type { Aggregate, Expression, Ordering } from './expression.ts';
import type { RemoteSource } from './remote.ts';
import type { Shape } from './shape.ts';

/** The generated name under which SQL sees a column. Users' names stay in the spec. */
export type ColumnId = string;

let lastId = 0;
export const newColumnId = (): ColumnId => `c${++lastId}`;

/** Something that must outlive every relation that reads it. */
export interface Resource {
  retain(): void;
  release(): void;
}

export interface StoredSource extends Resource {
  /** The table's name in SQL. Its columns are named by their ids. */
  readonly name: string;
  readonly rowCount: number;
}

/** A UTF-8 text file whose dialect has been decided. Every cell is read as text. */
export interface CsvSource {
  readonly format: 'csv';
  readonly path: string;
  readonly delimiter: string;
  /** Empty for none. */
  readonly quote: string;
  readonly escape: string;
  /** Lines above the first row of data, the header included. */
  readonly skipLines: number;
  /** Lets a row end early; its other cells are missing. */
  readonly padShortRows?: boolean;
  /** Keeps `""` as empty text where an empty unquoted cell is missing. */
  readonly keepQuotedEmpty?: boolean;
  readonly estimatedRows: number;
  /** Keeps a temporary copy alive, where the path is one. */
  readonly resource?: Resource;
}

export interface FileField {
  /** The position of the file's column, then that of each struct field on the way to the value. */
  readonly path: readonly number[];
  readonly shape: Shape;
}

export interface ParquetSource {
  readonly format: 'parquet';
  readonly path: string;
  readonly columns: readonly FileField[];
  readonly estimatedRows: number;
  /** The file cannot change while it is in use, so there is no need to store its rows. */
  readonly isSnapshot?: boolean;
  readonly resource?: Resource;
}

export type FileSource = CsvSource | ParquetSource;

export type JoinType = 'inner' | 'left' | 'right' | 'full' | 'semi' | 'anti';

export interface JoinCondition {
  readonly left: Expression;
  readonly right: Expression;
  readonly missingMatches?: boolean;
}

export interface UnionBranch {
  readonly input: Relation;
  readonly columns: ReadonlyMap<ColumnId, Expression>;
}

/** New ids for the right side's columns, which keep a table joined with itself unambiguous. */
export type Aliases = ReadonlyMap<ColumnId, ColumnId>;

/** Prepares the same rows with these columns, in a form that is quicker to query and has positions, if it can. */
export type Shortcut = (columns: readonly ColumnId[]) => Promise<Relation | undefined>;

type Step =
  | { kind: 'stored'; source: StoredSource; position: ColumnId }
  | { kind: 'file'; source: FileSource; columns: readonly ColumnId[]; position: ColumnId }
  | { kind: 'remote'; source: RemoteSource; columns: readonly ColumnId[] }
  | { kind: 'range'; count: number; position: ColumnId }
  | { kind: 'extend'; input: Relation; columns: ReadonlyMap<ColumnId, Expression> }
  | { kind: 'position'; input: Relation; position: ColumnId }
  | { kind: 'guard'; input: Relation; violations: ReadonlyMap<ColumnId, readonly Expression[]>; shortcut?: Shortcut }
  | { kind: 'filter'; input: Relation; predicate: Expression }
  | { kind: 'sort'; input: Relation }
  | { kind: 'limit'; input: Relation; offset: number; count: number | null }
  | { kind: 'aggregate'; input: Relation; groups: readonly ColumnId[]; columns: ReadonlyMap<ColumnId, Aggregate> }
  | { kind: 'unnest'; input: Relation; columns: ReadonlyMap<ColumnId, Expression> }
  | { kind: 'join'; left: Relation; right: Relation; aliases: Aliases; type: JoinType; on: readonly JoinCondition[] }
  | { kind: 'zip'; left: Relation; right: Relation; aliases: Aliases }
  | { kind: 'union'; branches: readonly UnionBranch[] };

interface Traits {
  /** Sorting by these columns gives the one defined order of the rows. */
  order: readonly Ordering<ColumnId>[];
  /** The local engine yields the rows in that order by itself, so no sort is needed to observe it. */
  inOrder: boolean;
  estimatedRows: number;
}

/**
 * An immutable plan for a set of rows. A step passes on all columns of its input (only `aggregate` and
 * `union` start afresh), and the compiler leaves out those that nobody reads. That is why order and row
 * keys cost nothing until they are observed.
 */
export type Relation = Readonly<Step & Traits>;
export type RelationOf<Kind extends Relation['kind']> = Extract<Relation, { kind: Kind }>;

const traitsOf = ({ order, inOrder, estimatedRows }: Relation): Traits => ({ order, inOrder, estimatedRows });

function scanTraits(estimatedRows: number): Traits & { position: ColumnId } {
  const position = newColumnId();
  return { position, order: [{ by: position }], inOrder: true, estimatedRows };
}

export const scanStored = (source: StoredSource): Relation => ({
  kind: 'stored',
  source,
  ...scanTraits(source.rowCount),
});

export const scanFile = (source: FileSource, columns: readonly ColumnId[]): Relation => ({
  kind: 'file',
  source,
  columns,
  ...scanTraits(source.estimatedRows),
});

/** No engine promises an order by itself, so the source's own columns sort its rows. */
export const scanRemote = (source: RemoteSource, columns: readonly ColumnId[]): Relation => ({
  kind: 'remote',
  source,
  columns,
  order: source.orderBy.map((position) => ({ by: columns[position] })),
  inOrder: false,
  estimatedRows: source.estimatedRows,
});

export const range = (count: number): Relation => ({ kind: 'range', count, ...scanTraits(count) });

/** A window may be a whole column's expression, but not a part of one. */
export function extend(input: Relation, columns: ReadonlyMap<ColumnId, Expression>): Relation {
  if (columns.size === 0) return input;
  const inOrder = input.inOrder && ![...columns.values()].some(({ kind }) => kind === 'window');
  return { kind: 'extend', input, columns, ...traitsOf(input), inOrder };
}

/** The column that already numbers the rows from 0 in their order, if there is one. */
export function positionOf(relation: Relation): ColumnId | undefined {
  if ('position' in relation) return relation.position;
  if (relation.kind === 'zip') return positionOf(relation.left);
  return relation.kind === 'extend' || relation.kind === 'guard' ? positionOf(relation.input) : undefined;
}

export function withPosition(input: Relation): [Relation, ColumnId] {
  const existing = positionOf(input);
  if (existing) return [input, existing];
  const position = newColumnId();
  return [{ kind: 'position', input, position, ...traitsOf(input) }, position];
}

/** Fails the query when a column that it reads has a row, even one filtered out later, for which a violation holds. */
export const guard = (
  input: Relation,
  violations: RelationOf<'guard'>['violations'],
  shortcut?: Shortcut,
): Relation => ({
  kind: 'guard',
  input,
  violations,
  shortcut,
  ...traitsOf(input),
});

export const filter = (input: Relation, predicate: Expression): Relation => ({
  kind: 'filter',
  input,
  predicate,
  ...traitsOf(input),
  estimatedRows: input.estimatedRows / 2,
});

/** Ties keep the input's order. */
export function sort(input: Relation, keys: readonly Ordering<ColumnId>[]): Relation {
  const order = [...keys, ...input.order].filter((key, i, every) => every.findIndex(({ by }) => by === key.by) === i);
  return { kind: 'sort', input, ...traitsOf(input), order, inOrder: false };
}

export const limit = (input: Relation, offset: number, count: number | null): Relation => ({
  kind: 'limit',
  input,
  offset,
  count,
  order: input.order,
  inOrder: input.inOrder,
  estimatedRows: Math.min(input.estimatedRows, count ?? Infinity),
});

/** One row for each group, in the order of `groups`. */
export const aggregate = (
  input: Relation,
  groups: readonly Ordering<ColumnId>[],
  columns: ReadonlyMap<ColumnId, Aggregate>,
): Relation => ({
  kind: 'aggregate',
  input,
  groups: groups.map(({ by }) => by),
  columns,
  order: groups,
  inOrder: groups.length === 0,
  estimatedRows: groups.length ? input.estimatedRows / 4 : 1,
});

/** One row for each element of the lists, side by side. The column `index` must number those elements. */
export const unnest = (input: Relation, columns: ReadonlyMap<ColumnId, Expression>, index: ColumnId): Relation => ({
  kind: 'unnest',
  input,
  columns,
  order: [...input.order, { by: index }],
  inOrder: input.inOrder,
  estimatedRows: input.estimatedRows * 4,
});

export function join(step: Omit<RelationOf<'join'>, 'kind' | keyof Traits>, order: Traits['order']): Relation {
  const [left, right] = [step.left.estimatedRows, step.right.estimatedRows];
  const filters = step.type === 'semi' || step.type === 'anti';
  const estimatedRows = filters ? left : step.on.length ? Math.max(left, right) : left * right;
  return { kind: 'join', ...step, order, inOrder: false, estimatedRows };
}

/** Side by side, row for row. Both sides must have the same number of rows. */
export const zip = (left: Relation, right: Relation, aliases: Aliases): Relation => ({
  kind: 'zip',
  left,
  right,
  aliases,
  ...traitsOf(left),
});

export const union = (branches: readonly UnionBranch[], order: Traits['order']): Relation => ({
  kind: 'union',
  branches,
  order,
  inOrder: branches.every(({ input }) => input.inOrder),
  estimatedRows: branches.reduce((sum, { input }) => sum + input.estimatedRows, 0),
});

export function inputsOf(relation: Relation): readonly Relation[] {
  if ('input' in relation) return [relation.input];
  if ('left' in relation) return [relation.left, relation.right];
  return relation.kind === 'union' ? relation.branches.map(({ input }) => input) : [];
}

/** Every distinct step of the plan. */
export function stepsOf(relation: Relation): Set<Relation> {
  const steps = new Set([relation]);
  for (const step of steps) for (const input of inputsOf(step)) steps.add(input);
  return steps;
}

export function resourcesOf(relation: Relation): Resource[] {
  return [...stepsOf(relation)].flatMap((step) => {
    if (step.kind === 'stored') return [step.source];
    return step.kind === 'file' && step.source.resource ? [step.source.resource] : [];
  });
}
