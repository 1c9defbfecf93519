import type { Aggregate, AggregateFunction, Expression, Operation } from './expression.ts';
import type { FileSource, JoinType } from './relation.ts';
import type { Cell, ColumnType } from './types.ts';

export type Call = Extract<Expression, { kind: 'call' }>;

/** Writes one operation from the SQL of its arguments. Each argument is safe to use as an operand. */
export type OperationWriter = (args: string[], call: Call) => string;

/** `scoped` adds the filter and the window, and must wrap each aggregate call that is written. */
export type AggregateWriter = (args: string[], scoped: (call: string) => string, aggregate: Aggregate) => string;

export interface JoinSql {
  readonly type: JoinType;
  /** Each is a query in brackets with its alias, `l` or `r`. */
  readonly left: string;
  readonly right: string;
  readonly on: readonly { left: string; right: string; type: ColumnType; missingMatches?: boolean }[];
}

/** What differs between SQL engines. Another engine's writers call `staysLocal` for what it cannot do with the same meaning. */
export interface RemoteDialect {
  type(type: ColumnType): string;
  literal(value: Cell, type: ColumnType): string;
  operations: Partial<Record<Operation, OperationWriter>>;
  aggregates: Partial<Record<AggregateFunction, AggregateWriter>>;
  /** What follows FROM, where the engine does not take the local engine's form. */
  join?(join: JoinSql): string;
  /** A column or an expression, as it must be written for rows to be sorted, grouped, partitioned or joined by it. */
  key?(sql: string, type: ColumnType): string;
  /** The same SELECT, in a form whose expressions the engine does not copy into each place that reads them. */
  fenced?(select: string): string;
  /** The same condition, in a form that the engine does not move below the expressions that it reads, computing them again. */
  pinned?(condition: string): string;
  /** Wraps each aggregate call, where the engine does not take the local engine's FILTER and OVER. */
  scoped?(call: string, filter: string | undefined, window: string | undefined): string;
}

/** The local engine can do everything. */
export interface Dialect extends RemoteDialect {
  operations: Record<Operation, OperationWriter>;
  aggregates: Record<AggregateFunction, AggregateWriter>;
  /** What to select from for columns of these names, and how to number its rows from 0. */
  readFile(source: FileSource, columns: readonly string[]): { from: string; position: string };
}
