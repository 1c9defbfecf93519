import { isUtf8 } from 'node:buffer';
import { closeSync, openSync, readSync, writevSync } from 'node:fs';
import { defineJob } from '../../../node/jobs/job.ts';
import { encodeRowGroup, type RowGroup } from '../../parquet/pages.ts';
import { Irregular, Kernel, Misfit, type TextLayout } from './kernel.ts';

export interface Transcription extends TextLayout {
  /** The kernel's. */
  readonly code: Uint8Array;
  readonly path: string;
  readonly target: string;
  /** The bytes of the rows, without the line end of the last. */
  readonly from: number;
  readonly to: number;
  /** Each piece is the lines that start within so many bytes, and becomes a group of rows. */
  readonly pieceBytes: number;
  /** Small enough to stay in the processor's cache, and longer than any row. */
  readonly blockBytes: number;
  /** Shared by the threads: the next piece to take, and the size of the target so far. */
  readonly counters: BigInt64Array;
}

const [NEXT_PIECE, TARGET_SIZE] = [0, 1];
const LINE_FEED = 10;

/** Where the first line starts that does so at `at` or later. */
function lineStart(file: number, { from, to, blockBytes }: Transcription, bytes: Buffer, at: number): number {
  if (at === from) return at;
  if (at > to) return to + 1;
  const length = readSync(file, bytes, 0, Math.min(blockBytes, to - at + 1), at - 1);
  const found = bytes.subarray(0, length).indexOf(LINE_FEED);
  if (found < 0 && length === blockBytes) throw new Irregular();
  return found < 0 ? to + 1 : at + found;
}

/** A line that starts within a quoted cell shows here: the piece before it ends with a row that is not whole. */
function readPiece(file: number, work: Transcription, kernel: Kernel, piece: number): number {
  const [start, end] = [piece, piece + 1].map((n) =>
    lineStart(file, work, kernel.block, work.from + n * work.pieceBytes),
  );
  let rows = 0;
  for (let at = start; at < end;) {
    const [{ block }, wanted] = [kernel, Math.min(work.blockBytes, Math.min(end, work.to) - at)];
    let length = readSync(file, block, 0, wanted, at);
    if (length < wanted) throw new Irregular();
    if (end > work.to && at + length === work.to) block[length++] = LINE_FEED;
    length = block.subarray(0, length).lastIndexOf(LINE_FEED) + 1;
    if (!isUtf8(block.subarray(0, length))) throw new Irregular();
    const added = kernel.add(length);
    [at, rows] = [at + added.length, rows + added.rows];
  }
  return rows;
}

export type Outcome = { groups: RowGroup[] } | { failedPiece: number; isMisfit: boolean };

/** Takes pieces until none is left, or until one fails on any thread. */
export function transcribePieces(work: Transcription, onProgress: (fraction: number) => void): Outcome {
  const { counters } = work;
  const pieces = Math.ceil((work.to - work.from) / work.pieceBytes);
  const kernel = new Kernel(work.code, work, work.blockBytes);
  const [file, target] = [openSync(work.path, 'r'), openSync(work.target, 'r+')];
  const groups: RowGroup[] = [];
  let piece = 0;
  try {
    for (; (piece = Number(Atomics.add(counters, NEXT_PIECE, 1n))) < pieces; onProgress(piece / pieces)) {
      if (readPiece(file, work, kernel, piece) === 0) continue;
      const { parts, size, ...group } = encodeRowGroup(kernel.take());
      const offset = Number(Atomics.add(counters, TARGET_SIZE, BigInt(size)));
      if (writevSync(target, parts, offset) < size) throw new Irregular();
      groups.push({ ...group, place: piece, offset });
    }
    return { groups };
  } catch (error) {
    Atomics.add(counters, NEXT_PIECE, BigInt(pieces));
    // The general reader needs no room on the disk, and has the better words for a file that cannot be read.
    if (error instanceof Irregular || (error as NodeJS.ErrnoException).syscall)
      return { failedPiece: piece, isMisfit: error instanceof Misfit };
    throw error;
  } finally {
    closeSync(file);
    closeSync(target);
  }
}

export const transcribeJob = defineJob({
  module: import.meta.url,
  name: 'transcribe-csv',
  run: (_, work: Transcription, { setProgress }) => [transcribePieces(work, setProgress)],
});
