import { cellEnd, cellStart, rows, width } from './block';
import { Column } from './column';
import { addUnusual, digitsOf } from './numbers';

const HYPHEN: u8 = 45;
const POINT: u8 = 46;
const COLON: u8 = 58;
const SPACE: u8 = 32;
const LETTER_T: u8 = 84;
const DAYS_BEFORE_MONTH = memory.data<i16>([0, 31, 59, 90, 120, 151, 181, 212, 243, 273, 304, 334, 365]);

/** The days since 1970 of a date such as 2024-12-31, or else the least number. */
function dateAt(at: usize): i32 {
  if (load<u8>(at, 4) !== HYPHEN || load<u8>(at, 7) !== HYPHEN) return i32.MIN_VALUE;
  const digits = i32(digitsOf(load<u32>(at) | (u64(load<u16>(at, 5)) << 32) | (u64(load<u16>(at, 8)) << 48), 8));
  const year = u32(digits) / 10_000;
  const month = (u32(digits) / 100) % 100;
  const day = u32(digits) % 100;
  if (digits < 10_000 || month - 1 >= 12) return i32.MIN_VALUE;
  const leapDay = u32(year % 4 === 0) & (u32(year % 100 !== 0) | u32(year % 400 === 0));
  const first = u32(load<i16>(DAYS_BEFORE_MONTH + 2 * (month - 1))) + (leapDay & u32(month > 2));
  const next = u32(load<i16>(DAYS_BEFORE_MONTH + 2 * month)) + (leapDay & u32(month > 1));
  if (day - 1 >= next - first) return i32.MIN_VALUE;
  const past = year - 1;
  return i32(365 * past + past / 4 - past / 100 + past / 400 + first + day) - 719_163;
}

export function addDates(column: Column): void {
  let out = column.values.reserve(rows * 4);
  for (let row = 0, k = column.position; row < rows; row++, k += width) {
    const days = cellEnd(k) - cellStart(k) === 10 ? dateAt(cellStart(k)) : i32.MIN_VALUE;
    if (days === i32.MIN_VALUE) out = addUnusual(column, row, k, out, 4);
    else {
      store<i32>(out, days);
      out += 4;
    }
  }
  column.values.size = out - column.values.start;
}

/** The microseconds since midnight of what follows a date, such as T23:59 or a space and 23:59:59.5, or else -1. */
function clockAt(at: usize, length: i32): i64 {
  if (length === 0) return 0;
  const hasSeconds = length >= 9 && load<u8>(at, 6) === COLON;
  const places = length - 10;
  const hasFraction = hasSeconds && u32(places - 1) < 6 && load<u8>(at, 9) === POINT;
  if (length !== 6 && !(hasSeconds && length === 9) && !hasFraction) return -1;
  if ((load<u8>(at) !== SPACE && load<u8>(at) !== LETTER_T) || load<u8>(at, 3) !== COLON) return -1;
  const hours = digitsOf(load<u16>(at, 1), 2);
  const minutes = digitsOf(load<u16>(at, 4), 2);
  const seconds = hasSeconds ? digitsOf(load<u16>(at, 7), 2) : 0;
  const micros = hasFraction ? digitsOf(load<u64>(at, 10), places) * i64(10) ** (6 - places) : 0;
  if (u64(hours) > 23 || u64(minutes) > 59 || u64(seconds) > 59 || micros < 0) return -1;
  return ((hours * 60 + minutes) * 60 + seconds) * 1_000_000 + micros;
}

export function addDateTimes(column: Column): void {
  let out = column.values.reserve(rows * 8);
  for (let row = 0, k = column.position; row < rows; row++, k += width) {
    const days = dateAt(cellStart(k));
    const micros = clockAt(cellStart(k) + 10, i32(cellEnd(k) - cellStart(k)) - 10);
    if (days === i32.MIN_VALUE || micros < 0) out = addUnusual(column, row, k, out, 8);
    else {
      store<i64>(out, i64(days) * 86_400_000_000 + micros);
      out += 8;
    }
  }
  column.values.size = out - column.values.start;
}
