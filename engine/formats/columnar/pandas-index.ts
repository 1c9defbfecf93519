import * as z from 'zod/mini';
import { call, literal, rowIndex } from '../../relation/expression.ts';
import type { Table } from '../../table/table.ts';

const Metadata = z.object({ index_columns: z.array(z.unknown()) });
const Range = z.object({ name: z.nullable(z.string()), start: z.int(), stop: z.int(), step: z.int() });

export type RangeIndex = z.infer<typeof Range>;

/** An index of evenly spaced numbers, which pandas keeps in the metadata alone. Plain row numbers do not count. */
export function rangeIndexOf(metadata: string | undefined): RangeIndex | undefined {
  try {
    const range = Range.parse(Metadata.parse(JSON.parse(metadata ?? '')).index_columns[0]);
    return range.name || range.start !== 0 || range.step !== 1 ? range : undefined;
  } catch {
    return undefined;
  }
}

/** False where other tools have since removed or added rows, and kept the metadata. */
export const fitsRows = ({ start, stop, step }: RangeIndex, rows: number): boolean =>
  Math.ceil((stop - start) / step) === rows;

export function withRangeIndex(table: Table, { name, start, step }: RangeIndex): Table {
  const [first, stride] = [start, step].map((number) => literal(BigInt(number), 'long'));
  const value = call('add', 'long', first, call('multiply', 'long', rowIndex, stride));
  return table.withColumns([{ name: table.spec.uniqueColumnName(name || 'index'), value }]);
}
