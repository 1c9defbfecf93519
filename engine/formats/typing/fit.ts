import { MONTHS } from '../../relation/time-pattern.ts';
import {
  DOUBLE_DIGITS,
  GROUP_MARKS,
  isNumberReading,
  LARGE_DOUBLE,
  MISSING_WORDS,
  ZERO,
  type Reading,
} from './readings.ts';

/* Whether a cell fits a reading, in JavaScript. cast.ts decides the same in SQL. */

const DAYS_IN_MONTH = [31, 28, 31, 30, 31, 30, 31, 31, 30, 31, 30, 31];
const compiled = new Map<string, RegExp>();

function wholly(pattern: string): RegExp {
  let expression = compiled.get(pattern);
  if (!expression) compiled.set(pattern, (expression = new RegExp(`^(?:${pattern})$`)));
  return expression;
}

const matches = (text: string, pattern: string): boolean => wholly(pattern).test(text);

export const trimSpaces = (text: string): string =>
  text[0] === ' ' || text.endsWith(' ') ? text.replace(/^ +|(?<! ) +$/g, '') : text;

export const isMissingWord = (text: string): boolean => text.length < 5 && matches(text, MISSING_WORDS);

const GROUPING = { point: new RegExp(GROUP_MARKS.point, 'g'), comma: new RegExp(GROUP_MARKS.comma, 'g') };

function keepsNumber(text: string, { type, mark, forced }: Reading): boolean {
  const plain = mark ? text.replace(GROUPING[mark], '').replace(',', '.') : text;
  if (type === 'int' || type === 'long') {
    return plain.length < 10 || BigInt.asIntN(type === 'int' ? 32 : 64, BigInt(plain)) === BigInt(plain);
  }
  if (type !== 'double' || !/\d/.test(plain)) return true;
  const size = Math.abs(Number(plain));
  if (size === Infinity || (size === 0 && !matches(plain, ZERO))) return false;
  if (forced) return true;
  if (size >= 2 ** 53) return matches(plain, LARGE_DOUBLE);
  if (plain.length <= DOUBLE_DIGITS || /e/i.test(plain)) return true;
  return plain.replace(/\D/g, '').replace(/^0+|0+$/g, '').length <= DOUBLE_DIGITS;
}

/** `written` holds the text of each of the `strptime` letters. */
function isInCalendar(written: readonly string[], letters: string): boolean {
  const part = (letter: string): string | undefined => written[letters.indexOf(letter)];
  const name = (part('b') ?? part('B'))?.toLowerCase();
  const month = name ? MONTHS.findIndex((one) => one.toLowerCase().startsWith(name)) + 1 : Number(part('m') ?? 1);
  const year = Number(part('Y') ?? `20${part('y')}`);
  const leapDay = Number(year % 4 === 0 && (year % 100 !== 0 || year % 400 === 0));
  const [day, days] = part('j')
    ? [Number(part('j')), 365 + leapDay]
    : [Number(part('d') ?? 1), DAYS_IN_MONTH[month - 1] + (month === 2 ? leapDay : 0)];
  return year > 0 && day >= 1 && day <= days;
}

/** `text` has no outer spaces. */
export function fits(text: string, reading: Reading): boolean {
  const { type, pattern, outline, formats, spellings } = reading;
  if (outline && !compiled.has(pattern) && !matches(text, outline)) return false;
  if (!matches(text, pattern)) return false;
  if (isNumberReading(reading)) return keepsNumber(text, reading);
  if (!type.includes('date')) return true;
  if (formats) return isInCalendar(text.match(/\d+|[a-z]+/gi)!, formats[0].replace(/[^a-z]/gi, ''));
  if (!spellings) return isInCalendar([text.slice(0, 4), text.slice(5, 7), text.slice(8, 10)], 'Ymd');
  return spellings.some(({ shape, fields }) => {
    const written = wholly(shape).exec(text)?.slice(1);
    return written && isInCalendar(written, fields.join(''));
  });
}
