import { cellEnd, cellStart, rows, width } from './block';
import { Column } from './column';
import { readDouble, readUnusual } from './host';

/* The usual spellings are read here. The host judges any other cell by the rules that chose the column's type. */

const ZERO: u8 = 48;
const MINUS: u8 = 45;
const POINT: u8 = 46;
const EACH_BYTE = (u64(0x01010101) << 32) | 0x01010101;
/** With no more digits, a number and its power of ten are exact, so one division rounds correctly. */
const EXACT_DIGITS = 15;
const DOUBLE_DIGITS = 17;
const POWERS = memory.data<f64>([1, 1e1, 1e2, 1e3, 1e4, 1e5, 1e6, 1e7, 1e8, 1e9, 1e10, 1e11, 1e12, 1e13, 1e14, 1e15]);

/** The number in the first one to eight bytes of a word, or -1. It has no branch that depends on their count. */
export function digitsOf(word: u64, count: i32): i64 {
  let digits = (word ^ (EACH_BYTE * ZERO)) << u64(64 - 8 * count);
  if (((digits + EACH_BYTE * 0x76) | digits) & (EACH_BYTE * 0x80)) return -1;
  digits = (digits * 10 + (digits >> 8)) & ((u64(0x00ff00ff) << 32) | 0x00ff00ff);
  digits = (digits * 100 + (digits >> 16)) & ((u64(0xffff) << 32) | 0xffff);
  return i64(u32(digits * 10000 + (digits >> 32)));
}

/** Of 1 to 18 digits, or -1. */
function digitsAt(at: usize, count: i32): i64 {
  if (u32(count - 1) < 8) return digitsOf(load<u64>(at), count);
  if (count < 1 || count > 18) return -1;
  const high = digitsAt(at, count - 8);
  const low = digitsOf(load<u64>(at + count - 8), 8);
  return (high | low) < 0 ? -1 : high * 100_000_000 + low;
}

function hasLeadingZero(at: usize, digits: i32): bool {
  return (i32(load<u8>(at) === ZERO) & i32(digits > 1)) !== 0;
}

/** Answers where the next value goes. */
export function addUnusual(column: Column, row: i32, k: i32, out: usize, size: usize): usize {
  if (cellStart(k) < cellEnd(k) && readUnusual(column.position, cellStart(k), cellEnd(k), out)) return out + size;
  column.setMissing(row);
  return out;
}

export function addWholes<Whole>(column: Column, most: i64): void {
  let out = column.values.reserve(rows * sizeof<Whole>());
  for (let row = 0, k = column.position; row < rows; row++, k += width) {
    const isNegative = load<u8>(cellStart(k)) === MINUS;
    const first = cellStart(k) + usize(isNegative);
    const digits = i32(cellEnd(k) - first);
    const value = u32(digits - 1) < 8 ? digitsOf(load<u64>(first), digits) : digitsAt(first, digits);
    if (u64(value) > u64(most) || hasLeadingZero(first, digits)) out = addUnusual(column, row, k, out, sizeof<Whole>());
    else {
      store<Whole>(out, <Whole>select(-value, value, isNegative));
      out += sizeof<Whole>();
    }
  }
  column.values.size = out - column.values.start;
}

/** A number from 0 as programs print one without an exponent, or else NaN. */
function fractionAt(at: usize, length: i32): f64 {
  const point = min(ctz(i8x16.bitmask(i8x16.eq(v128.load(at), i8x16.splat(POINT)))), length);
  const places = max(0, length - point - 1);
  if (u32(point - 1) >= u32(EXACT_DIGITS) || point === length - 1 || hasLeadingZero(at, point)) return NaN;
  const power = load<f64>(POWERS + 8 * min(places, EXACT_DIGITS));
  if (length < 8) {
    const word = load<u64>(at);
    const wholePart = (u64(1) << u64(8 * point)) - 1;
    const digits = digitsOf((word & wholePart) | ((word >> 8) & ~wholePart), point + places);
    return digits < 0 ? NaN : f64(digits) / power;
  }
  const whole = digitsAt(at, point);
  const fraction = places > 0 ? digitsAt(at + point + 1, places) : 0;
  if ((whole | fraction) < 0) return NaN;
  if (point + places <= EXACT_DIGITS) return (f64(whole) * power + f64(fraction)) / power;
  const isKept = whole > 0 ? point + places <= DOUBLE_DIGITS : fraction < i64(10) ** DOUBLE_DIGITS;
  return isKept ? readDouble(at, at + length) : NaN;
}

export function addDoubles(column: Column): void {
  let out = column.values.reserve(rows * 8);
  for (let row = 0, k = column.position; row < rows; row++, k += width) {
    const isNegative = load<u8>(cellStart(k)) === MINUS;
    const first = cellStart(k) + usize(isNegative);
    const value = fractionAt(first, i32(cellEnd(k) - first));
    if (isNaN(value)) out = addUnusual(column, row, k, out, 8);
    else {
      store<f64>(out, select(-value, value, isNegative));
      out += 8;
    }
  }
  column.values.size = out - column.values.start;
}

/** The least of a column of 32-bit values, or the greatest. */
export function boundOf(column: Column, isUpper: bool): i32 {
  let bound = load<i32>(column.values.start);
  for (let at = column.values.start, end = at + column.values.size; at < end; at += 4)
    bound = isUpper ? max(bound, load<i32>(at)) : min(bound, load<i32>(at));
  return bound;
}
