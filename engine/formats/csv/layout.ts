import { basename } from 'node:path';
import { setImmediate } from 'node:timers/promises';
import { counted, quoted, UserError } from '../../errors.ts';
import { MAX_CSV_ROW_BYTES } from '../../relation/duckdb/files.ts';
import { guessCodePage } from '../code-page.ts';
import { KEY_COLUMN, type TypeChoice } from '../format.ts';
import { detectEncoding, readBytes, readText, UndecodableError } from '../text-file.ts';
import { chooseTypes, type TypedColumn } from '../typing/choose.ts';
import { chosenOptions } from '../typing/chosen-format.ts';
import { ColumnProfile } from '../typing/profile.ts';
import type { Warning } from '../warning.ts';
import { cellCleaner, plainReadings } from './cells.ts';
import { detectDialect, type Sample } from './dialect.ts';
import { countTitleRows, hasHeader } from './header.ts';
import { namesFor } from './naming.ts';
import type { CsvOptions } from './options.ts';
import { readRows, RowSurvey, type CsvShape } from './rows.ts';
import { tokenizerFor } from './ruled-tokenizer.ts';
import { countLineEnds, isBlank, rowTooLong, usedWidth, type TextCell, type TextRow } from './tokenizer.ts';

const SAMPLE_BYTES = 256 * 1024;
const MIN_SAMPLE_LINES = 50;
/** Looking at a whole sample at once would hold the event loop for too long. */
const CELLS_IN_A_TURN = 4000;
const MAX_COLUMNS = 20_000;
/** With more, planning a query that checks every column takes seconds. */
export const MANY_COLUMNS = 200;
/** Looking at this many bytes of a file is quicker than planning the check of one column. */
const BYTES_PER_CHECKED_COLUMN = 20_000;
const TOTAL = /^ *((grand )?totals?|sum|summe|gesamt):? *$/i;

/** Everything that was decided about a file. */
export interface CsvLayout extends CsvShape {
  readonly columns: readonly TypedColumn[];
  readonly warnings: readonly Warning[];
  readonly estimatedRows: number;
  /** DuckDB can scan the file as it is, once it is in UTF-8. */
  readonly direct: boolean;
  /** It rests on every row, not on a sample. */
  readonly exact: boolean;
}

async function readSample(path: string, size: number, encoding: string): Promise<Sample & { bytes: number }> {
  let text = '';
  for await (const piece of readText(path, encoding)) {
    text += piece.text;
    if (piece.bytesRead >= size) continue;
    if (countLineEnds(text) >= MIN_SAMPLE_LINES || text.length > MAX_CSV_ROW_BYTES) {
      return { text, complete: false, bytes: piece.bytesRead };
    }
  }
  return { text, complete: true, bytes: size };
}

function checkWidth(path: string, width: number): void {
  if (width > 0 && width <= MAX_COLUMNS) return;
  const problem = width
    ? `has more than ${counted(MAX_COLUMNS, 'column')}, the most that can be read. Check the delimiter`
    : 'is empty, or all of it was skipped. Choose a file that holds a table';
  throw new UserError(`${quoted(basename(path))} ${problem}.`, { path: 'path' });
}

interface FoundTable {
  shape: CsvShape;
  header: TextCell[];
  rows: TextRow[];
  warnings: Warning[];
  direct: boolean;
}

/** Finds the table in the sample: the titles above it, its header and its first rows. */
async function findTable(
  path: string,
  size: number,
  encoding: string,
  sample: Sample,
  options: CsvOptions,
): Promise<FoundTable> {
  const { dialect, skipLines } = detectDialect(sample, options);
  const all = [...tokenizerFor(dialect, skipLines).rows(sample.text, sample.complete)];
  if (all.length === 0 && !sample.complete) throw rowTooLong(skipLines + 1);
  await setImmediate();
  const detectsTitles = options.skipLines === undefined;
  const startsTable = (row: TextRow): boolean =>
    usedWidth(row) > 0 || (!!options.keepEmptyColumns && row.cells.length > 1);
  const start = detectsTitles ? countTitleRows(all) : Math.max(0, all.findIndex(startsTable));
  const [titles, table] = [all.slice(0, start), all.slice(start)];
  checkWidth(path, table.length && Number(startsTable(table[0])) && (usedWidth(table[0]) || 1));
  const [first] = table;
  const header = hasHeader(table, options) ? first : undefined;
  const rows = header ? table.slice(1) : table;
  const quotesAll = first.quotedCells === first.cells.length && !rows.some(({ cells }) => cells.includes(null));
  const headerLines = header ? 1 + countLineEnds(header.cells.join()) : 0;
  // A last column without a name counts if it holds values; otherwise it is a trailing delimiter.
  const widest = rows.reduce((width, row) => Math.max(width, usedWidth(row)), usedWidth(first));
  // R writes no name above its row names.
  const lacksCorner =
    !!header &&
    !!options.keyColumn &&
    rows[0]?.cells.length === header.cells.length + 1 &&
    widest > header.cells.length;
  const width = first.cells.length + Number(lacksCorner);
  const named = options.names?.length ? options.names.length + Number(!!options.keyColumn) : 0;
  const shape: CsvShape = {
    path,
    size,
    encoding,
    dialect,
    skipLines: first.line - 1 + headerLines,
    linesAbove: first.line - 1,
    hasHeader: !!header,
    headerWidth: named || (options.keepEmptyColumns ? width : Math.min(width, widest)),
    skipRows: options.skipRows,
    maxRows: options.maxRows,
    dropsEmptyRows: !options.keepEmptyRows,
    keepsQuotedEmpty: options.quotedEmpty ? options.quotedEmpty === 'text' : !quotesAll,
  };

  const warnings: Warning[] = [];
  const title = titles.flatMap(({ cells }) => cells).find((cell) => !isBlank(cell));
  if (title) {
    const text = `The table starts at line ${first.line}, so what stands above it (${quoted(title)}) was skipped. If that is wrong, set "Table starts".`;
    warnings.push({ text, path: 'start' });
  }
  if (!header && options.header === undefined) {
    const text = `Line ${first.line} looks like data, so the columns were numbered. If it holds their names, set "Column names".`;
    warnings.push({ text, path: 'header' });
  }
  if (header?.strayQuote) {
    warnings.push({ text: `A quote is not properly closed at line ${first.line}. The name was kept as written.` });
  }
  // DuckDB skips rows, not lines, and so heeds quotes in what it skips.
  const above = sample.text.split(/\r\n?|\n/, first.line - 1).join();
  const skipsAlike = headerLines <= 1 && !header?.strayQuote && !(dialect.quote && above.includes(dialect.quote));
  const isPlain = !dialect.backslashes && !dialect.spaced && dialect.delimiter < '\x80' && dialect.quote < '\x80';
  const readsAll = !options.skipRows && options.maxRows === undefined;
  const names = [...(lacksCorner ? [null] : []), ...(header?.cells ?? [])];
  return { shape, header: names, rows, warnings, direct: skipsAlike && isPlain && readsAll };
}

function profileFor(name: string, given: TypeChoice | undefined, options: CsvOptions): ColumnProfile {
  const choice = name === KEY_COLUMN || (!given && options.allText) ? { name, type: 'string' as const } : given;
  const readings = choice?.format ? undefined : plainReadings(options, choice?.type);
  return new ColumnProfile({ ...options, readings, ...(choice && chosenOptions(choice)) });
}

async function examine(
  path: string,
  size: number,
  options: CsvOptions,
  { encoding, guessed }: { encoding: string; guessed?: boolean },
  whole: boolean,
): Promise<CsvLayout> {
  const sample = await readSample(path, size, encoding);
  const { shape, header, rows, warnings, direct } = await findTable(path, size, encoding, sample, options);
  const survey = new RowSurvey(shape);
  const choices = new Map(options.types?.map((choice) => [choice.name, choice]));
  const profiles: ColumnProfile[] = [];
  const cleaners: ReturnType<typeof cellCleaner>[] = [];
  let last: TextRow | undefined;
  const add = (admitted: readonly TextRow[]): void => {
    checkWidth(path, survey.width);
    last = admitted.at(-1) ?? last;
    if (profiles.length < survey.width) {
      for (const name of namesFor(header, survey.width, options).names.slice(profiles.length)) {
        profiles.push(profileFor(name, choices.get(name), options));
        cleaners.push(cellCleaner(options, name));
      }
    }
    for (const { cells, line } of admitted) {
      for (let i = 0; i < profiles.length; i++) {
        const [cell, clean] = [cells[i] ?? null, cleaners[i]];
        profiles[i].add(clean ? clean(cell) : cell, line);
      }
    }
  };
  const readsAll = whole || (survey.width > MANY_COLUMNS && size < survey.width * BYTES_PER_CHECKED_COLUMN);
  if (readsAll) for await (const admitted of readRows(shape, survey)) add(admitted);
  else {
    const admitted = rows.filter((row) => survey.admit(row));
    const step = Math.ceil(CELLS_IN_A_TURN / Math.max(1, survey.width));
    for (let from = 0; from === 0 || from < admitted.length; from += step) {
      await setImmediate();
      add(admitted.slice(from, from + step));
    }
  }

  const { names, repeated } = namesFor(header, survey.width, options);
  if (guessed) {
    const text = `The file is not UTF-8, and was read as ${encoding}. If letters look wrong, set "Encoding".`;
    warnings.push({ text, path: 'encoding' });
  }
  if (repeated.length) {
    warnings.push({ text: `Column names occur twice or more and were numbered: ${repeated.map(quoted).join(', ')}.` });
  }
  const exact = readsAll || sample.complete || survey.isFull;
  if (exact && last && TOTAL.test(last.cells.find((cell) => !isBlank(cell)) ?? '')) {
    warnings.push({
      text: `Line ${last.line} looks like a row of totals, and was kept. Filter it out before summing.`,
    });
  }
  const typed = chooseTypes(names, profiles, { ...options, exact, suggestsComma: shape.dialect.delimiter === ';' });
  return {
    ...shape,
    columns: typed.columns,
    warnings: [...warnings, ...typed.warnings],
    estimatedRows: Math.ceil((rows.length * size) / sample.bytes),
    direct: direct && survey.isRegular,
    exact,
  };
}

/** Decides how to read a file: from its start, or with `whole` from all of it. */
export async function detectLayout(path: string, size: number, options: CsvOptions, whole = false): Promise<CsvLayout> {
  const detected = await detectEncoding(path, await readBytes(path, 0, SAMPLE_BYTES), options.encoding);
  try {
    return await examine(path, size, options, detected, whole);
  } catch (error) {
    if (!(error instanceof UndecodableError) || error.mixed || options.encoding) throw error;
    // All was ASCII until now, which every code page reads alike.
    return examine(path, size, options, { encoding: await guessCodePage(error.bytes), guessed: true }, whole);
  }
}
