import { randomUUID } from 'node:crypto';
import { appendFile, readFile, rm, stat, statfs, writeFile } from 'node:fs/promises';
import { workerPool } from '../../../node/jobs/pool.ts';
import { callJob } from '../../../node/jobs/submit.ts';
import { GUARD_FAILURE } from '../../../relation/compile.ts';
import type { CsvSource, ParquetSource } from '../../../relation/relation.ts';
import { assetPath } from '../../../storage/folders.ts';
import { QueryError } from '../../../storage/query-error.ts';
import { currentScope } from '../../../storage/scope.ts';
import { ScratchFile, scratchFolder } from '../../../storage/scratch.ts';
import { encodeFooter, PARQUET_MARK, type FlatType } from '../../parquet/pages.ts';
import { readBytes } from '../../text-file.ts';
import type { Reading } from '../../typing/readings.ts';
import { transcribeJob, type Outcome, type Transcription } from './job.ts';
import { KINDS, type WantedColumn } from './kernel.ts';

/*
 * DuckDB reads text as text at about 150 MB a second and thread, and checking its casts costs half as much again.
 * For a regular file it is quicker to cut, convert and check the cells in one pass of our own, on every thread, and
 * to hand DuckDB a plain Parquet file, in which rows also have numbers. On anything unexpected this gives up.
 */

/** Below this, starting the threads takes longer. */
const MIN_BYTES = 4e6;
const SIZES = { pieceBytes: 6e6, blockBytes: 1 << 18 };
const MAX_COLUMNS = 500;
const EDGE_BYTES = 1 << 16;

export const isTranscribed = ({ type, mark, formats, spellings }: Reading): boolean =>
  KINDS.some((kind) => kind === type) && !mark && !formats && !spellings;

/** The bytes after the skipped lines and before the last line ends. */
async function rowBytes({ path, skipLines }: CsvSource, size: number): Promise<[number, number] | undefined> {
  const head = (await readBytes(path, 0, EDGE_BYTES)).toString('latin1');
  const above = new RegExp(`^(?:\xef\xbb\xbf)?(?:[^\r\n]*\r?\n){${skipLines}}`).exec(head);
  const tail = await readBytes(path, Math.max(0, size - EDGE_BYTES), EDGE_BYTES);
  const kept = tail.findLastIndex((byte) => byte !== 10 && byte !== 13) + 1;
  return above && kept > 0 ? [above[0].length, size - tail.length + kept] : undefined;
}

async function onEveryThread(work: Transcription): Promise<Outcome[]> {
  const [{ signal = new AbortController().signal, onProgress }, executor] = [currentScope(), workerPool()];
  const request = { module: transcribeJob.module, name: transcribeJob.name, inputs: [], settings: work };
  const threads = Math.min(executor.concurrency, Math.ceil((work.to - work.from) / work.pieceBytes));
  const calls = Array.from({ length: threads }, () =>
    callJob(
      { ...request, work: randomUUID() },
      { executor, signal, onProgress: (fraction) => onProgress?.(fraction), onOutput: () => undefined },
    ),
  );
  // None may still be writing when the file is removed.
  await Promise.allSettled(calls);
  return (await Promise.all(calls)).map(([output]) => (output as { value: Outcome }).value);
}

/** These columns as a temporary Parquet file that the current scope holds, unless the text is irregular. Fails like a guard. */
export async function transcribe(
  source: CsvSource,
  width: number,
  columns: readonly WantedColumn[],
  { minBytes = MIN_BYTES, sizes = SIZES, perform = onEveryThread } = {},
): Promise<ParquetSource | undefined> {
  const { path, delimiter, quote, keepQuotedEmpty = false } = source;
  const size = (await stat(path).catch(() => undefined))?.size ?? 0;
  // In a file of one column, a blank line is a row.
  const isSuited = width > 1 && delimiter.length === 1 && !source.padShortRows && source.escape === quote;
  if (size < minBytes || !isSuited || columns.length === 0 || columns.length > MAX_COLUMNS) return undefined;
  const [bounds, disk] = [await rowBytes(source, size), await statfs(scratchFolder())];
  if (!bounds || disk.bavail * disk.bsize < 4 * size) return undefined;

  const file = new ScratchFile('parquet');
  await writeFile(file.path, PARQUET_MARK);
  const counters = new BigInt64Array(new SharedArrayBuffer(16));
  counters[1] = BigInt(PARQUET_MARK.length);
  const [from, to] = bounds;
  const layout = { delimiter, quote, keepsQuotedEmpty: keepQuotedEmpty, width, columns };
  const code = await readFile(assetPath('csv-kernel.wasm'));
  const results = await perform({ code, path, target: file.path, ...layout, from, to, ...sizes, counters });
  // Only the first failure counts, since a piece after it may have started within a quoted cell.
  const [failure] = results.filter((one) => 'failedPiece' in one).sort((a, b) => a.failedPiece - b.failedPiece);
  if (failure) await rm(file.path);
  if (failure?.isMisfit) throw new QueryError(GUARD_FAILURE);
  if (failure) return undefined;

  const groups = results.flatMap((one) => ('groups' in one ? one.groups : [])).sort((a, b) => a.place - b.place);
  const types = columns.map(({ reading }) => (reading?.type ?? 'string') as FlatType);
  await appendFile(file.path, await encodeFooter(types, groups));
  return {
    format: 'parquet',
    path: file.path,
    columns: types.map((type, i) => ({ path: [i], shape: { kind: 'value', type } })),
    estimatedRows: groups.reduce((sum, { rows }) => sum + rows, 0),
    isSnapshot: true,
    resource: file,
  };
}
