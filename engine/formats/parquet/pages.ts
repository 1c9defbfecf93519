import { setImmediate } from 'node:timers/promises';
import { binary, encoded, encodeStruct, i32, i64, list, struct, varint, type ThriftValue } from './thrift.ts';

/* Uncompressed Parquet files with flat columns and one page for each column of a group. The numbers are those of parquet.thrift. */

export const PARQUET_MARK = Buffer.from('PAR1');

const [DATA_PAGE, DICTIONARY_PAGE] = [0, 2];
const [PLAIN, RLE, RLE_DICTIONARY] = [0, 3, 8];
const OPTIONAL = 1;
const TYPES: Record<FlatType, { physical: number; converted?: number }> = {
  int: { physical: 1 },
  long: { physical: 2 },
  double: { physical: 5 },
  date: { physical: 1, converted: 6 },
  datetime: { physical: 2, converted: 10 },
  string: { physical: 6, converted: 0 },
};
const NUMBER_BITS = 16;

export type FlatType = 'int' | 'long' | 'double' | 'date' | 'datetime' | 'string';

export interface ColumnPages {
  readonly rows: number;
  readonly missing: number;
  /** One bit for each row. */
  readonly presence: Uint8Array;
  /** Those that are present: plain, or with a dictionary as numbers of 16 bits. */
  readonly values: Uint8Array;
  readonly dictionary?: { readonly count: number; readonly bytes: Uint8Array };
  /** Of 32-bit values. */
  readonly range?: readonly [number, number];
}

export interface RowGroup {
  /** Among the groups, which may lie in the file in any order. */
  readonly place: number;
  readonly offset: number;
  readonly rows: number;
  readonly columns: readonly (Pick<ColumnPages, 'missing' | 'range'> & { size: number; dictionarySize: number })[];
}

const sizeOf = (parts: readonly Uint8Array[]): number => parts.reduce((sum, { length }) => sum + length, 0);
const fourBytes = (number: number): Uint8Array => new Uint8Array(Int32Array.of(number).buffer);
/** Starts a run of so many groups of eight values that are written as they are. */
const packedRun = (groups: number): Uint8Array => varint(2 * groups + 1);

function page(type: number, header: Record<number, ThriftValue>, parts: Uint8Array[]): Uint8Array[] {
  return [encodeStruct(struct({ 1: i32(type), 2: i32(sizeOf(parts)), 3: i32(sizeOf(parts)), ...header })), ...parts];
}

function dataPage({ rows, missing, presence, values, dictionary }: ColumnPages): Uint8Array[] {
  const levels = missing > 0 ? [packedRun(presence.length), presence] : [varint(2 * rows), Uint8Array.of(1)];
  const groups = Math.ceil(values.length / NUMBER_BITS);
  const content = dictionary
    ? [Uint8Array.of(NUMBER_BITS), packedRun(groups), values, new Uint8Array(groups * NUMBER_BITS - values.length)]
    : [values];
  const header = struct({ 1: i32(rows), 2: i32(dictionary ? RLE_DICTIONARY : PLAIN), 3: i32(RLE), 4: i32(RLE) });
  return page(DATA_PAGE, { 5: header }, [fourBytes(sizeOf(levels)), ...levels, ...content]);
}

export function encodeRowGroup(
  columns: readonly ColumnPages[],
): Pick<RowGroup, 'rows' | 'columns'> & { parts: Uint8Array[]; size: number } {
  const parts: Uint8Array[] = [];
  const described = columns.map((column) => {
    const { dictionary, missing, range } = column;
    const entries = dictionary
      ? page(DICTIONARY_PAGE, { 7: struct({ 1: i32(dictionary.count), 2: i32(PLAIN) }) }, [dictionary.bytes])
      : [];
    const pages = [...entries, ...dataPage(column)];
    parts.push(...pages);
    return { missing, range, size: sizeOf(pages), dictionarySize: sizeOf(entries) };
  });
  return { rows: columns[0].rows, columns: described, parts, size: sizeOf(parts) };
}

const nameOf = (column: number): ThriftValue => binary(Buffer.from(`f${column}`));

function describeGroup({ offset, rows, columns }: RowGroup, types: readonly FlatType[]): ThriftValue {
  let end = offset;
  const chunks = columns.map(({ size, dictionarySize, missing, range }, c) => {
    const start = (end += size) - size;
    const metadata = struct({
      1: i32(TYPES[types[c]].physical),
      2: list([PLAIN, RLE, ...(dictionarySize ? [RLE_DICTIONARY] : [])].map(i32)),
      3: list([nameOf(c)]),
      4: i32(0),
      5: i64(rows),
      6: i64(size),
      7: i64(size),
      9: i64(start + dictionarySize),
      ...(dictionarySize > 0 && { 11: i64(start) }),
      12: struct({ 3: i64(missing), ...(range && { 5: binary(fourBytes(range[1])), 6: binary(fourBytes(range[0])) }) }),
    });
    return struct({ 2: i64(start), 3: metadata });
  });
  return struct({ 1: list(chunks), 2: i64(end - offset), 3: i64(rows) });
}

export async function encodeFooter(types: readonly FlatType[], groups: readonly RowGroup[]): Promise<Buffer> {
  const columns = types.map((type, c) => {
    const { physical, converted } = TYPES[type];
    return struct({
      1: i32(physical),
      3: i32(OPTIONAL),
      4: nameOf(c),
      ...(converted !== undefined && { 6: i32(converted) }),
    });
  });
  const described: ThriftValue[] = [];
  for (const group of groups) {
    described.push(encoded(describeGroup(group, types)));
    await setImmediate();
  }
  const footer = encodeStruct(
    struct({
      1: i32(1),
      2: list([struct({ 4: binary(Buffer.from('rows')), 5: i32(types.length) }), ...columns]),
      3: i64(groups.reduce((sum, { rows }) => sum + rows, 0)),
      4: list(described),
    }),
  );
  return Buffer.concat([footer, fourBytes(footer.length), PARQUET_MARK]);
}
