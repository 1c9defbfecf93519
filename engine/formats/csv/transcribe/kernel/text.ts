import { cellEnd, cellStart, quote, rows, width } from './block';
import { Bytes, Column } from './column';

/* While a column has few distinct texts they are numbered, since DuckDB then works on each only once. */

const MAX_ENTRIES = 1 << 13;
const SLOT_BITS = 15;
/** A slot holds one more than the number of an entry. Where each entry starts follows the slots. */
const SLOTS_BYTES = 2 << SLOT_BITS;
const MIX = (u64(0x9e3779b9) << 32) | 0x7f4a7c15;

function put(target: Bytes, from: usize, length: usize): void {
  const out = target.reserve(4 + length);
  store<u32>(out, length);
  for (let i: usize = 0; i < length; i += 16) v128.store(out + i, v128.load(from + i), 4);
  target.size += 4 + length;
}

/** The last one to sixteen bytes of a text, followed by zeros. */
function tailOf(at: usize, length: usize): v128 {
  const whole = (length - 1) & ~15;
  const places = i8x16(0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15);
  return v128.and(v128.load(at + whole), i8x16.lt_s(places, i8x16.splat(i8(length - whole))));
}

function mixed(hash: u64, bytes: v128): u64 {
  return (rotl((hash ^ i64x2.extract_lane(bytes, 0)) * MIX, 29) ^ i64x2.extract_lane(bytes, 1)) * MIX;
}

function entryAt(column: Column, number: i32): usize {
  return column.dictionary.start + load<u32>(column.index + SLOTS_BYTES + 4 * number);
}

/** The text's number, or -1 if it is new and the dictionary is full. */
function numberOf(column: Column, from: usize, length: usize): i32 {
  const tail = length > 0 ? tailOf(from, length) : i8x16.splat(0);
  let hash: u64 = length;
  for (let i: usize = 16; i < length; i += 16) hash = mixed(hash, v128.load(from + i - 16));
  for (let next = u32(mixed(hash, tail) >> (64 - SLOT_BITS)); ; next++) {
    const slot = next & ((1 << SLOT_BITS) - 1);
    const number = i32(load<u16>(column.index + 2 * slot)) - 1;
    if (number < 0) {
      if (column.entries === MAX_ENTRIES) return -1;
      store<u32>(column.index + SLOTS_BYTES + 4 * column.entries, column.dictionary.size);
      put(column.dictionary, from, length);
      store<u16>(column.index + 2 * slot, ++column.entries);
      return column.entries - 1;
    }
    const entry = entryAt(column, number);
    if (load<usize>(entry) !== length) continue;
    let difference = length > 0 ? v128.xor(tail, tailOf(entry + 4, length)) : tail;
    for (let i: usize = 16; i < length; i += 16)
      difference = v128.or(difference, v128.xor(v128.load(entry + i - 12), v128.load(from + i - 16)));
    if (!v128.any_true(difference)) return number;
  }
  return unreachable();
}

/** Puts the texts in the place of their numbers, for good. */
function spellOut(column: Column): void {
  const numbers = column.values;
  column.values = new Bytes();
  for (let at = numbers.start; at < numbers.start + numbers.size; at += 2) {
    const entry = entryAt(column, load<u16>(at));
    put(column.values, entry + 4, load<u32>(entry));
  }
  column.isVaried = true;
  column.entries = 0;
}

export function addTexts(column: Column, keepsQuotedEmpty: bool): void {
  if (!column.index) column.index = heap.alloc(SLOTS_BYTES + 4 * MAX_ENTRIES);
  if (column.rows === 0) memory.fill(column.index, 0, SLOTS_BYTES);
  column.values.reserve(2 * rows);
  for (let row = 0, k = column.position; row < rows; row++, k += width) {
    const from = cellStart(k);
    const length = cellEnd(k) - from;
    if (length === 0 && !(keepsQuotedEmpty && load<u8>(from - 1) === quote)) {
      column.setMissing(row);
      continue;
    }
    const number = column.isVaried ? -1 : numberOf(column, from, length);
    if (number >= 0) {
      store<u16>(column.values.start + column.values.size, number);
      column.values.size += 2;
      continue;
    }
    if (!column.isVaried) spellOut(column);
    put(column.values, from, length);
  }
}
