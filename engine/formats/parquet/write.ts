import { sqlText } from '../../relation/duckdb/literals.ts';
import type { ColumnType } from '../../relation/types.ts';
import { replaceFile } from '../../storage/atomic-file.ts';
import { runSql } from '../../storage/query.ts';
import { withBinaryContent } from '../../table/container.ts';
import { localSql } from '../../table/pushdown.ts';
import type { Table } from '../../table/table.ts';
import type { ParquetExport } from './arrow-export.ts';
import { renameColumns } from './footer.ts';

export type ParquetCompression = 'snappy' | 'zstd' | 'gzip' | 'uncompressed';

/** Parquet's own types say all about these, so Arrow, which is slow to load, is not needed. */
const PLAIN_TYPES: readonly ColumnType[] = ['string', 'boolean', 'int', 'long', 'double', 'date', 'datetime'];

async function exportOf(table: Table): Promise<ParquetExport> {
  if (table.spec.types.every((type) => PLAIN_TYPES.includes(type)))
    return { table, values: table.plan.columns.map(({ id }) => id) };
  return (await import('./arrow-export.ts')).withArrowSchema(await withBinaryContent(table));
}

export async function writeParquet(given: Table, path: string, compression: ParquetCompression): Promise<void> {
  const { table, values, metadata } = await exportOf(given);
  const { spec, relation, columns } = table.plan;
  const ids = columns.map(({ id }) => id);
  // DuckDB would rename `A` beside `a`, so the columns get their names afterwards.
  const select = values.map((value, i) => `${value} AS v${i}`);
  const extra = metadata ? `, KV_METADATA {${metadata.map(sqlText).join(': ')}}` : '';
  const options = `FORMAT parquet, COMPRESSION ${compression}, USE_TMP_FILE false${extra}`;
  await replaceFile(path, async (temporary) => {
    await runSql(
      `COPY (SELECT ${select.join(', ')} FROM (${await localSql(relation, ids)})) TO ${sqlText(temporary)} (${options})`,
    );
    await renameColumns(temporary, new Map(spec.names.map((name, i) => [`v${i}`, name])));
  });
}
