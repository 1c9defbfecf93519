/*
 * One column of a batch in Arrow's memory layout, as plain data. It crosses threads by transfer and
 * becomes an Arrow vector without a copy, and needs no library loaded until someone asks for one.
 */

export const WIDTHS = { bool: 1, i32: 4, i64: 8, f64: 8, i128: 16 } as const;

export type Layout =
  | { readonly kind: keyof typeof WIDTHS | 'text' | 'bytes' }
  | { readonly kind: 'list' | 'struct'; readonly children: readonly Layout[] };

export interface Buffers {
  readonly kind: Layout['kind'];
  readonly length: number;
  /** One bit for each value, set where it is present. Absent when all are. */
  readonly validity?: Uint8Array;
  /** Aligned for its kind. Unlike Arrow, a boolean takes a whole byte. */
  readonly values: Uint8Array;
  /** For text, bytes and lists: where each value starts, and where the last ends. */
  readonly offsets?: Int32Array;
  readonly children: readonly Buffers[];
}

export const NO_BYTES = new Uint8Array(0);

export const isFixedWidth = (kind: Layout['kind']): kind is keyof typeof WIDTHS => kind in WIDTHS;

export const isPresent = (validity: Uint8Array | undefined, index: number): boolean =>
  !validity || (validity[index >> 3] & (1 << (index & 7))) !== 0;

/** Padded to 64 bits, as DuckDB reads it. */
export const allPresent = (length: number): Uint8Array => new Uint8Array(Math.ceil(length / 64) * 8).fill(255);

export function markMissing(validity: Uint8Array, index: number): void {
  validity[index >> 3] &= ~(1 << (index & 7));
}

export interface Piece {
  readonly buffers: Buffers;
  readonly from: number;
  readonly to: number;
}

function gatherValidity(pieces: readonly Piece[], length: number): Uint8Array | undefined {
  let validity: Uint8Array | undefined;
  let row = 0;
  for (const { buffers, from, to } of pieces) {
    const own = buffers.validity;
    for (let i = from; own && i < to; i++) {
      if (own[i >> 3] === 255) i |= 7;
      else if (!isPresent(own, i)) markMissing((validity ??= allPresent(length)), row + i - from);
    }
    row += to - from;
  }
  return validity;
}

function gatherBytes(pieces: readonly Piece[], width: number): Uint8Array {
  const bytes = new Uint8Array(pieces.reduce((sum, { from, to }) => sum + to - from, 0) * width);
  let end = 0;
  for (const { buffers, from, to } of pieces) {
    bytes.set(buffers.values.subarray(from * width, to * width), end);
    end += (to - from) * width;
  }
  return bytes;
}

/** Copies ranges of one or more columns of the same layout into one new column. */
export function gather(pieces: readonly Piece[]): Buffers {
  const { kind, children } = pieces[0].buffers;
  const length = pieces.reduce((sum, { from, to }) => sum + to - from, 0);
  const base = { kind, length, validity: gatherValidity(pieces, length), values: NO_BYTES, children: [] };
  const childrenOf = (ranges: readonly Piece[]): Buffers[] =>
    children.map((_, c) => gather(ranges.map((piece) => ({ ...piece, buffers: piece.buffers.children[c] }))));
  if (isFixedWidth(kind)) return { ...base, values: gatherBytes(pieces, WIDTHS[kind]) };
  if (kind === 'struct') return { ...base, children: childrenOf(pieces) };

  const offsets = new Int32Array(length + 1);
  let row = 0;
  const contents = pieces.map(({ buffers, from, to }) => {
    const source = buffers.offsets!;
    const shift = offsets[row] - source[from];
    for (let i = from; i < to; i++) offsets[++row] = source[i + 1] + shift;
    return { buffers, from: source[from], to: source[to] };
  });
  return kind === 'list'
    ? { ...base, offsets, children: childrenOf(contents) }
    : { ...base, offsets, values: gatherBytes(contents, 1) };
}

export function slice(buffers: Buffers, from: number, to: number): Buffers {
  return from === 0 && to === buffers.length ? buffers : gather([{ buffers, from, to }]);
}

export function concat(parts: readonly Buffers[]): Buffers {
  return parts.length === 1 ? parts[0] : gather(parts.map((buffers) => ({ buffers, from: 0, to: buffers.length })));
}

export function byteSize({ values, offsets, children }: Buffers): number {
  return children.reduce((sum, child) => sum + byteSize(child), values.length + (offsets?.byteLength ?? 0));
}
