import { stat } from 'node:fs/promises';
import { basename } from 'node:path';
import { isDeepStrictEqual } from 'node:util';
import { quoted, UserError } from '../../errors.ts';
import type { PreviewRequest } from '../../node/context.ts';
import { all, any, call, compare, isMissing, literal, type Expression } from '../../relation/expression.ts';
import { extend, guard, newColumnId, scanFile, type ColumnId, type Shortcut } from '../../relation/relation.ts';
import { fileError } from '../../storage/atomic-file.ts';
import { inScope } from '../../storage/scope.ts';
import { idRef } from '../../table/plan.ts';
import { TableSpec } from '../../table/spec.ts';
import { Table } from '../../table/table.ts';
import type { DataFile, FileDescription, ReadRequest } from '../format.ts';
import { holdsValue, misfit, valueOf } from '../typing/cast.ts';
import { lateValueWarning } from '../typing/choose.ts';
import { cleanedText } from './cells.ts';
import { descriptionOf } from './description.ts';
import { detectLayout, MANY_COLUMNS, type CsvLayout } from './layout.ts';
import type { CsvOptions } from './options.ts';
import { sourceOf, THOROUGH_BYTES } from './source.ts';
import { isTranscribed, transcribe } from './transcribe/transcribe.ts';

const MAX_REMEMBERED = 25_000;
const layouts = new Map<string, CsvLayout>();

/** The best that is known about the file as it is now, and the key under which it is remembered. */
async function layoutOf(path: string, options: CsvOptions): Promise<[CsvLayout, string]> {
  const file = await stat(path).catch((error: unknown) => {
    const explained = fileError(error, 'read', path);
    throw explained instanceof UserError ? new UserError(explained.message, { path: 'path', cause: error }) : error;
  });
  if (!file.isFile()) {
    throw new UserError(`${quoted(basename(path))} is a folder or a device. Choose a file.`, { path: 'path' });
  }
  const key = JSON.stringify([path, file.size, file.mtimeMs, file.ctimeMs, options]);
  const layout = layouts.get(key) ?? (await detectLayout(path, file.size, options));
  // A revision may have arrived meanwhile, and must not be replaced by a guess.
  const best = layouts.get(key) ?? layout;
  layouts.delete(key);
  layouts.set(key, best);
  if (layouts.size > MAX_REMEMBERED) layouts.delete(layouts.keys().next().value!);
  return [best, key];
}

const specOf = ({ columns }: CsvLayout): TableSpec =>
  new TableSpec(columns.map(({ name, reading }) => ({ name, type: reading?.type ?? 'string' })));

export async function describeCsv(
  { path }: DataFile,
  options: CsvOptions,
  request: ReadRequest,
): Promise<FileDescription> {
  const [layout] = await layoutOf(path, options);
  for (const warning of layout.warnings) request.setWarning(warning.text, warning.path);
  return descriptionOf(layout, options);
}

/** A lazy table. A query of it fails where a value does not fit the layout; `reviseCsv` then puts that right. */
export async function readCsv(
  file: DataFile,
  options: CsvOptions,
  request: ReadRequest,
  preview?: PreviewRequest,
): Promise<Table> {
  const [layout] = await layoutOf(file.path, options);
  const textIds = layout.columns.map(newColumnId);
  const casts = new Map<ColumnId, Expression>();
  const violations = new Map<ColumnId, Expression[]>();
  const columns = layout.columns.map(({ name, reading, undecided, profile }, i) => {
    const cell = idRef(textIds[i], 'string');
    const text = cleanedText(cell, options, name, !reading);
    const id = text === cell && !reading ? textIds[i] : newColumnId();
    // Where a word such as NA is a value, it overturns a type that was only guessed.
    const isStrict = options.wordsAreValues && !profile.options.type;
    const isFilled = compare('notEqual', call('trimSpaces', 'string', text), literal('', 'string'));
    if (reading) {
      casts.set(id, valueOf(text, reading));
      const value = idRef(id, reading.type);
      const unfit = misfit(text, value, reading, layout.size > THOROUGH_BYTES);
      violations.set(id, [isStrict ? any([unfit, all([isMissing(value), isFilled])]) : unfit]);
    } else {
      if (text !== cell) casts.set(id, text);
      if (undecided) violations.set(id, [isStrict ? isFilled : holdsValue(text)]);
    }
    return { id, reading: reading && isTranscribed(reading) && text === cell && !isStrict ? reading : undefined };
  });
  const source = await sourceOf(layout, file, request, preview);
  let isRegular = true;
  const shortcut: Shortcut = async (ids) => {
    if (!isRegular) return undefined;
    const asked = new Set(ids);
    const wanted = columns.flatMap(({ id, reading }, position) => (asked.has(id) ? [{ id, position, reading }] : []));
    const copy = await transcribe(source, columns.length, wanted);
    isRegular &&= !!copy || wanted.length === 0;
    if (!copy) return undefined;
    const texts = new Set(wanted.flatMap(({ id, reading }) => (reading ? [] : [id])));
    const isText = ([id]: [ColumnId, unknown]): boolean => texts.has(id);
    const scanned = wanted.map(({ id, position, reading }) => (reading ? id : textIds[position]));
    const rows = extend(scanFile(copy, scanned), new Map([...casts].filter(isText)));
    return guard(rows, new Map([...violations].filter(isText)));
  };
  if (layout.exact && columns.length > MANY_COLUMNS) violations.clear();
  const relation = guard(extend(scanFile(source, textIds), casts), violations, shortcut);
  return new Table({
    spec: specOf(layout),
    relation,
    columns: columns.map(({ id }) => ({ id, unchecked: true })),
    unchecked: true,
  });
}

/** Looks at the whole file after reading it has failed. Answers whether another attempt would differ. */
export async function reviseCsv(
  path: string,
  options: CsvOptions,
  progress: { readonly signal: AbortSignal; setProgress(fraction: number, message?: string): void },
): Promise<boolean> {
  const [guess, key] = await layoutOf(path, options);
  const onProgress = (fraction: number): void => progress.setProgress(fraction, 'Checking the whole file');
  const exact = guess.exact
    ? guess
    : await inScope({ signal: progress.signal, onProgress }, () => detectLayout(path, guess.size, options, true));
  const late = exact.columns.flatMap((column, i) => lateValueWarning(guess.columns[i], column) ?? []);
  const scanOf = ({ columns, encoding, direct }: CsvLayout): unknown => [
    columns.map(({ reading, undecided }) => [reading, undecided]),
    encoding,
    direct,
  ];
  const learnt = !isDeepStrictEqual(scanOf(guess), scanOf(exact));
  // Where every row is as expected, it may be DuckDB that cannot scan the file; a clean copy is the last resort.
  layouts.set(key, { ...exact, direct: exact.direct && learnt, warnings: [...exact.warnings, ...late] });
  return learnt || guess.direct;
}
