// AssemblyScript, which compiles to assets/csv-kernel.wasm: `npm run kernel`. Each instance reads one file on one thread.
import { rows } from './block';
import { Column } from './column';
import { addDoubles, addWholes } from './numbers';
import { addTexts } from './text';
import { addDates, addDateTimes } from './times';

export { cut, prepareBlock, rows } from './block';
export { boundOf } from './numbers';

/** In the order of `KINDS` in ../kernel.ts. */
const enum Kind {
  Int,
  Long,
  Double,
  Date,
  DateTime,
  Text,
}

export function newColumn(position: i32): Column {
  const column = new Column();
  column.position = position;
  return column;
}

/** Adds the column's cells of the block that was cut last. */
export function add(column: Column, kind: Kind, keepsQuotedEmpty: bool): void {
  column.extend();
  if (kind === Kind.Int) addWholes<i32>(column, i32.MAX_VALUE);
  else if (kind === Kind.Long) addWholes<i64>(column, i64.MAX_VALUE);
  else if (kind === Kind.Double) addDoubles(column);
  else if (kind === Kind.Date) addDates(column);
  else if (kind === Kind.DateTime) addDateTimes(column);
  else addTexts(column, keepsQuotedEmpty);
  column.rows += rows;
}

const REPORT = memory.data(9 * 4, 4);

/** Answers where nine numbers say what the column holds. It starts afresh, and keeps its bytes until more are added. */
export function take(column: Column): usize {
  store<u32>(REPORT, column.rows);
  store<u32>(REPORT, column.missing, 4);
  store<u32>(REPORT, column.entries, 8);
  store<u32>(REPORT, column.presence.start, 12);
  store<u32>(REPORT, column.presence.size, 16);
  store<u32>(REPORT, column.values.start, 20);
  store<u32>(REPORT, column.values.size, 24);
  store<u32>(REPORT, column.dictionary.start, 28);
  store<u32>(REPORT, column.dictionary.size, 32);
  column.rows = column.missing = column.entries = 0;
  column.presence.size = column.values.size = column.dictionary.size = 0;
  return REPORT;
}
