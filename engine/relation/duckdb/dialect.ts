import type { Dialect } from '../dialect.ts';
import { AGGREGATES } from './aggregates.ts';
import { CALENDAR } from './calendar.ts';
import { readFile } from './files.ts';
import { sqlLiteral, sqlType } from './literals.ts';
import { LIST_VALUES } from './list-values.ts';
import { LOCALS } from './locals.ts';
import { LOGIC } from './logic.ts';
import { ORDER_STATISTICS } from './order-statistics.ts';
import { PIECES } from './pieces.ts';
import { PARSING } from './parsing.ts';
import { NUMBERS } from './numbers.ts';
import { JSON_PATHS } from './json-paths.ts';
import { RESHAPING } from './reshaping.ts';
import { ROUNDING } from './rounding.ts';
import { TEXT } from './text.ts';
import { TIME } from './time.ts';
import { ZONES } from './zones.ts';

const OPERATIONS = {
  ...LOGIC,
  ...ORDER_STATISTICS,
  ...PARSING,
  ...LOCALS,
  ...LIST_VALUES,
  ...NUMBERS,
  ...ROUNDING,
  ...TEXT,
  ...PIECES,
  ...TIME,
  ...ZONES,
  ...CALENDAR,
  ...RESHAPING,
  ...JSON_PATHS,
};

/* The local engine can do everything, so its tables name the operations that exist. */
export type Operation = keyof typeof OPERATIONS;
export type AggregateFunction = keyof typeof AGGREGATES;

export const duckdb: Dialect = {
  type: sqlType,
  literal: sqlLiteral,
  operations: OPERATIONS,
  aggregates: AGGREGATES,
  readFile,
  // A condition that might raise an error stays where it is.
  pinned: (condition) => `CASE WHEN ${condition} THEN true WHEN random() < 0 THEN error('') END`,
};
