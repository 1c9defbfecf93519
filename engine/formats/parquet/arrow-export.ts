import * as arrow from 'apache-arrow';
import { asInstant, withinLists } from '../../relation/duckdb/zones.ts';
import type { ColumnType } from '../../relation/types.ts';
import type { Table } from '../../table/table.ts';
import { prepareExport } from '../columnar/export.ts';
import { ARROW_SCHEMA_KEY } from './schema.ts';

export interface ParquetExport {
  readonly table: Table;
  readonly values: readonly string[];
  readonly metadata?: readonly [key: string, value: string];
}

const STREAM_END_BYTES = 8;

function encodeSchema(schema: arrow.Schema): string {
  const stream = new arrow.RecordBatchStreamWriter().reset(undefined, schema).finish().toUint8Array(true);
  return Buffer.from(stream.subarray(0, -STREAM_END_BYTES)).toString('base64');
}

/** Instants are marked as such, so that no other tool takes them for local times. */
function written(id: string, type: ColumnType, field: arrow.Field): string {
  if (arrow.DataType.isTimestamp(field.type) && field.type.timezone) return asInstant(id);
  if (!type.includes('zoned-datetime')) return id;
  return withinLists(
    id,
    type,
    (value) =>
      `CASE WHEN ${value} IS NOT NULL THEN {instant: ${asInstant(`${value}.instant`)}, "offset": ${value}."offset", zone: ${value}.zone} END`,
  );
}

/** The table to write, each column's SQL, and an Arrow schema that says what Parquet's own types cannot. */
export async function withArrowSchema(given: Table): Promise<ParquetExport> {
  const { table, schema } = await prepareExport(given);
  const values = table.plan.columns.map(({ id }, i) => written(id, table.spec.types[i], schema.fields[i]));
  return { table, values, metadata: [ARROW_SCHEMA_KEY, encodeSchema(schema)] };
}
