/* Whole rows of a text file, cut into cells. Cell k lies between the bytes at `before[k]` and `after[k]`. */

const LINE_FEED: u8 = 10;
const RETURN: u8 = 13;
/** Loops read whole words, and so a little past either end. */
const MARGIN = 64;

export let width = 0;
export let rows = 0;
/** 0xff, which no UTF-8 has, for none. */
export let quote: u8 = 0;
let delimiter: u8 = 0;
let text: usize = 0;
let marks: usize = 0;
let quotedBounds: usize = 0;
let capacity = 0;
let before: usize = 0;
let after: usize = 0;

export function cellStart(k: i32): usize {
  return load<u32>(before + 4 * k) + 1;
}

export function cellEnd(k: i32): usize {
  return load<u32>(after + 4 * k);
}

function markAt(m: i32): usize {
  return load<u32>(marks + 4 * m);
}

/** Answers where the text is to be put. */
export function prepareBlock(bytes: i32, columns: i32, delimiterByte: u8, quoteByte: u8): usize {
  capacity = bytes + MARGIN;
  width = columns;
  delimiter = delimiterByte;
  quote = quoteByte;
  text = heap.alloc(capacity + MARGIN) + MARGIN;
  marks = heap.alloc(4 * capacity);
  quotedBounds = heap.alloc(8 * capacity);
  return text;
}

/** Cuts the text, which ends with a line feed. Answers the length of its whole rows, or 0 if it is irregular. */
export function cut(length: i32): i32 {
  memory.fill(text + length, 0xfe, MARGIN / 2);
  store<u32>(marks, text - 1);
  let next = marks + 4;
  let lines = 0;
  let unusual = i8x16.splat(0);
  for (let at = text; at < text + length; at += 32) {
    let found = 0;
    for (let half = 0; half < 32; half += 16) {
      const bytes = v128.load(at + half);
      const feeds = i8x16.eq(bytes, i8x16.splat(LINE_FEED));
      const others = v128.or(i8x16.eq(bytes, i8x16.splat(quote)), i8x16.eq(bytes, i8x16.splat(RETURN)));
      unusual = v128.or(unusual, others);
      lines += popcnt(i8x16.bitmask(feeds));
      found |= i8x16.bitmask(v128.or(v128.or(feeds, others), i8x16.eq(bytes, i8x16.splat(delimiter)))) << half;
    }
    // Writing a few marks too many is quicker than guessing when to stop.
    const end = next + 4 * popcnt(found);
    do {
      store<u32>(next, at + ctz(found));
      store<u32>(next, at + ctz((found &= found - 1)), 4);
      store<u32>(next, at + ctz((found &= found - 1)), 8);
      store<u32>(next, at + ctz((found &= found - 1)), 12);
      store<u32>(next, at + ctz((found &= found - 1)), 16);
      store<u32>(next, at + ctz((found &= found - 1)), 20);
      found &= found - 1;
      next += 24;
    } while (next < end);
    next = end;
  }
  const count = i32(next - marks) / 4 - 1;
  if (v128.any_true(unusual)) return cutQuoted(count);

  before = marks;
  after = marks + 4;
  rows = lines;
  if (i64(count) !== i64(lines) * width) return 0;
  for (let k = width - 1; k < count; k += width) if (load<u8>(cellEnd(k)) !== LINE_FEED) return 0;
  return length;
}

function undouble(from: usize, to: usize): void {
  for (let read = from, written = from; read < to; read += load<u8>(written++) === quote ? 2 : 1)
    store<u8>(written, load<u8>(read));
}

/** Takes the quotes off, in place. A row whose quote is still open at the end is left for the next block. */
function cutQuoted(count: i32): i32 {
  before = quotedBounds;
  after = quotedBounds + 4 * capacity;
  rows = 0;
  let start = text;
  let rowsEnd = text;
  for (let m = 1, k = 0, column = 0; m <= count; m++, k++) {
    let end = markAt(m);
    store<u32>(before + 4 * k, start - 1);
    store<u32>(after + 4 * k, end);
    if (load<u8>(end) === quote) {
      if (end !== start) return 0;
      let doubled = 0;
      for (m++; m <= count; m++) {
        if (load<u8>(markAt(m)) !== quote) continue;
        if (load<u8>(markAt(m) + 1) !== quote) break;
        doubled++;
        m++;
      }
      if (m > count) break;
      end = markAt(m);
      store<u32>(before + 4 * k, start);
      store<u32>(after + 4 * k, end - doubled);
      if (doubled > 0) undouble(start + 1, end);
      if (markAt(++m) !== ++end) return 0;
    }
    if (load<u8>(end) === RETURN) {
      if (load<u8>(++end) !== LINE_FEED) return 0;
      m++;
    }
    start = end + 1;
    if ((load<u8>(end) === LINE_FEED) !== (++column === width)) return 0;
    if (column < width) continue;
    column = 0;
    rows++;
    rowsEnd = start;
  }
  return i32(rowsEnd - text);
}
