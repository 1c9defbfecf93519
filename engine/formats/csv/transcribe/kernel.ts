import { parseDate, parseDateTime } from '../../../relation/temporal.ts';
import type { ColumnPages, FlatType } from '../../parquet/pages.ts';
import { fits, isMissingWord, trimSpaces } from '../../typing/fit.ts';
import type { Reading } from '../../typing/readings.ts';

/** In the order of the kernel's `Kind`. */
export const KINDS: readonly FlatType[] = ['int', 'long', 'double', 'date', 'datetime', 'string'];
const NO_QUOTE = 0xff;

export interface WantedColumn {
  readonly position: number;
  /** Absent for text. */
  readonly reading?: Reading;
}

export interface TextLayout {
  readonly delimiter: string;
  readonly quote: string;
  readonly keepsQuotedEmpty: boolean;
  /** The number of cells in each row. */
  readonly width: number;
  readonly columns: readonly WantedColumn[];
}

/** The text is not regular enough for this reader, which leaves it to the general one. */
export class Irregular extends Error {}

/** A cell does not fit its column's type. */
export class Misfit extends Irregular {}

interface Exports {
  memory: { buffer: ArrayBuffer };
  rows: { value: number };
  prepareBlock(bytes: number, width: number, delimiter: number, quote: number): number;
  cut(length: number): number;
  newColumn(position: number): number;
  add(column: number, kind: number, keepsQuotedEmpty: boolean): void;
  boundOf(column: number, isUpper: boolean): number;
  take(column: number): number;
}

/** Node's declarations leave WebAssembly out. */
declare const WebAssembly: {
  Module: new (bytes: Uint8Array) => object;
  Instance: new (module: object, imports: object) => { exports: Exports };
};

/** Turns blocks of rows into Parquet's pages, through the WebAssembly that is compiled from kernel/. */
export class Kernel {
  readonly #exports: Exports;
  readonly #layout: TextLayout;
  readonly #readings: ReadonlyMap<number, Reading | undefined>;
  readonly #columns: { address: number; type: FlatType }[];
  readonly #block: [start: number, end: number];
  #memory = Buffer.alloc(0);

  constructor(code: Uint8Array, layout: TextLayout, blockBytes: number) {
    const host = {
      readUnusual: this.#readUnusual.bind(this),
      readDouble: (from: number, to: number): number => Number(this.#bytes.toString('latin1', from, to)),
    };
    const { exports } = new WebAssembly.Instance(new WebAssembly.Module(code), { host });
    const { width, delimiter, quote, columns } = layout;
    const start = exports.prepareBlock(
      blockBytes,
      width,
      delimiter.charCodeAt(0),
      quote ? quote.charCodeAt(0) : NO_QUOTE,
    );
    [this.#exports, this.#layout, this.#block] = [exports, layout, [start, start + blockBytes + 1]];
    this.#readings = new Map(columns.map(({ position, reading }) => [position, reading]));
    this.#columns = columns.map(({ position, reading }) => ({
      address: exports.newColumn(position),
      type: (reading?.type ?? 'string') as FlatType,
    }));
  }

  /** Where the text is to be put. Ask again after each `add`. */
  get block(): Buffer {
    return this.#bytes.subarray(...this.#block);
  }

  /** Adds the whole rows among the block's first bytes, which end with a line feed. */
  add(length: number): { rows: number; length: number } {
    const taken = this.#exports.cut(length);
    if (taken === 0) throw new Irregular();
    for (const { address, type } of this.#columns)
      this.#exports.add(address, KINDS.indexOf(type), this.#layout.keepsQuotedEmpty);
    return { rows: this.#exports.rows.value, length: taken };
  }

  /** The rows so far, valid until more are added. */
  take(): ColumnPages[] {
    const [{ boundOf, take }, bytes] = [this.#exports, this.#bytes];
    return this.#columns.map(({ address, type }) => {
      // Knowing the range of a column lets DuckDB sort and group it in fewer bytes.
      const range =
        type === 'int' || type === 'date' ? ([boundOf(address, false), boundOf(address, true)] as const) : undefined;
      const [rows, missing, count, ...spans] = new Uint32Array(bytes.buffer, take(address), 9);
      const [presence, values, entries] = [0, 2, 4].map((i) => bytes.subarray(spans[i], spans[i] + spans[i + 1]));
      const dictionary = count > 0 ? { count, bytes: entries } : undefined;
      return { rows, missing, presence, values, dictionary, range: missing < rows ? range : undefined };
    });
  }

  /** Growing the memory empties each view of it. */
  get #bytes(): Buffer {
    return this.#memory.length > 0 ? this.#memory : (this.#memory = Buffer.from(this.#exports.memory.buffer));
  }

  #readUnusual(position: number, from: number, to: number, out: number): boolean {
    const [bytes, reading] = [this.#bytes, this.#readings.get(position)!];
    const text = trimSpaces(bytes.toString('utf8', from, to));
    if (isMissingWord(text)) return false;
    if (!fits(text, reading)) throw new Misfit();
    if (reading.type === 'double') bytes.writeDoubleLE(Number(text.replace(/inf$/i, 'Infinity')), out);
    else if (reading.type === 'long') bytes.writeBigInt64LE(BigInt(text), out);
    else if (reading.type === 'datetime') bytes.writeBigInt64LE(parseDateTime(text)!, out);
    else bytes.writeInt32LE(reading.type === 'date' ? parseDate(text)! : Number(text), out);
    return true;
  }
}
