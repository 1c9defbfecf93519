import { sqlText } from '../engine/relation/duckdb/literals.ts';
import { query } from './database.ts';

/** Sums of doubles depend on the order of adding. */
const TOLERANCE = 1e-9;

const read = (path: string): string =>
  path.endsWith('.parquet')
    ? `read_parquet(${sqlText(path)})`
    : `read_csv(${sqlText(path)}, header = true, delim = ',', all_varchar = true)`;

function sameCell({ column_type: type }: Record<string, unknown>, column: number): string {
  const [a, b] = [`a.c${column}`, `b.c${column}`];
  const [x, y] = [a, b].map((cell) => `try_cast(${cell} AS DOUBLE)`);
  const isClose = `abs(${x} - ${y}) <= ${TOLERANCE} * abs(${x})`;
  const areWhole = `regexp_full_match(${a} || ',' || ${b}, '-?\\d+,-?\\d+')`;
  const isNear = { DOUBLE: isClose, VARCHAR: `${isClose} AND NOT ${areWhole}` }[String(type)] ?? 'false';
  return `CASE WHEN ${a} IS NOT DISTINCT FROM ${b} THEN true ELSE (${isNear}) IS TRUE END`;
}

/** The first way in which two CSV or Parquet files are not the same table, if any: row by row, or after sorting both. */
export async function firstDifference(expected: string, actual: string, sortBy?: string): Promise<string | undefined> {
  const described = [await query(`DESCRIBE FROM ${read(expected)}`), await query(`DESCRIBE FROM ${read(actual)}`)];
  const [names, actualNames] = described.map((columns) => columns.map((column) => column.column_name));
  if (JSON.stringify(names) !== JSON.stringify(actualNames)) return `The columns are ${actualNames}, not ${names}.`;
  const rows = (path: string): string =>
    `(SELECT *, true AS is_row FROM (FROM ${read(path)} ${sortBy ? `ORDER BY ${sortBy}` : ''}) t(${names.map((_, c) => `c${c}`)}))`;
  const [row] = await query(`
    SELECT position, a, b FROM (
      SELECT row_number() OVER () AS position, a, b,
        a.is_row AND b.is_row AND ${described[0].map(sameCell).join(' AND ')} AS agrees
      FROM ${rows(expected)} a POSITIONAL JOIN ${rows(actual)} b)
    WHERE agrees IS NOT TRUE LIMIT 1`);
  return row && `Row ${row.position} is ${JSON.stringify(row.b)}, not ${JSON.stringify(row.a)}.`;
}
