import { MONTHS, type TimeSpelling } from '../../relation/time-pattern.ts';
import { decimalType, DECIMAL_DIGITS, type ColumnType } from '../../relation/types.ts';

/*
 * The ways in which a column of text can spell one type. Patterns are understood alike by JavaScript, which
 * profiles a file, and by DuckDB, which converts it; both apply them to the whole cell without outer spaces.
 */

export type DecimalMark = 'point' | 'comma';
export type DateOrder = 'day-first' | 'month-first';

export interface Reading {
  readonly type: ColumnType;
  readonly pattern: string;
  /** A looser pattern that several readings share. A cell that fails it spares compiling theirs. */
  readonly outline?: string;
  /** For numbers that are not spelled as in SQL: what stands before the fraction. Other marks group digits. */
  readonly mark?: DecimalMark;
  /** The user chose the type, so leading zeros and surplus digits may go. */
  readonly forced?: boolean;
  /** For dates that are not ISO 8601: the `strptime` formats of the date. */
  readonly formats?: readonly string[];
  readonly order?: DateOrder;
  /** For dates and times in a format that the user gave. */
  readonly spellings?: readonly TimeSpelling[];
}

/** Among numbers, dates or truth values, these stand for a missing value. Among text they are text. */
export const MISSING_WORDS =
  '|NA|N/A|n/a|n\\.a\\.|na|#N/A|#NA|<NA>|NULL|null|Null|None|none|NaT|\\\\N|-|--|–|—|\\.|\\?';

/** The most significant digits that a double is ever printed with. More than these would be lost. */
export const DOUBLE_DIGITS = 17;
/** From 2^53, only a number with an exponent, or an even one as doubles are printed, is known to be a double. */
export const LARGE_DOUBLE = '.*[a-zA-Z].*|-?\\d{15}[02468]\\.0';
export const ZERO = '[^1-9eE]*([eE].*)?';
export const GROUP_MARKS = { point: "[, '’\u00a0\u202f]", comma: "[. '’\u00a0\u202f]" };

const NOT_FINITE = 'NaN|nan|[+-]?(Infinity|[Ii]nf)';
const DIGITS = '(0|[1-9]\\d*)';

function numberReadings(mark: DecimalMark | undefined, forced: boolean): Reading[] {
  const point = mark === 'comma' ? ',' : '\\.';
  const digits = forced ? '\\d+' : DIGITS;
  const indian = mark === 'point' ? '|[1-9]\\d?(,\\d\\d)+,\\d{3}' : '';
  const magnitude = mark ? `(${digits}|[1-9]\\d{0,2}(${GROUP_MARKS[mark]}\\d{3})+${indian})` : digits;
  // A plus before digits alone is a phone number, and 12E3 is a code.
  const whole = `${forced ? '[+-]' : '-'}?${magnitude}`;
  const exponent = '[eE][+-]?\\d{1,3}';
  const fraction = `[+-]?${magnitude}?${point}\\d+(${exponent})?|[+-]?\\d${exponent}|-?${digits}[eE]-\\d{1,3}`;
  const decimals = Array.from({ length: forced ? 0 : 30 }, (_, i): Reading => {
    const places = DECIMAL_DIGITS - i - 2;
    const before = (most: number): string => `-?(0|[1-9]\\d{0,${most}})`;
    const pattern = `${before(Math.min(17, places))}|${before(places)}${point}\\d{1,${i + 1}}`;
    return { type: decimalType(i + 1), pattern, outline: '-?[\\d.]+', mark };
  });
  return [
    { type: 'int', pattern: whole, mark, forced },
    { type: 'long', pattern: whole, mark, forced },
    { type: 'double', pattern: `${whole}|${fraction}|${NOT_FINITE}`, mark, forced },
    ...(mark ? [] : decimals),
  ];
}

const SECONDS = ':[0-5]\\d(\\.\\d{1,6}0{0,3})?';
const ISO_DATE = '\\d{4}-\\d\\d-\\d\\d';
const ISO_TIME = `([01]\\d|2[0-3]):[0-5]\\d(${SECONDS})?`;
const CLOCK =
  '(([01]?\\d|2[0-3]):[0-5]\\d(:[0-5]\\d(\\.\\d{1,6})?)?|(0?[1-9]|1[0-2]):[0-5]\\d(:[0-5]\\d)? ?[AaPp][Mm])';
export const CLOCK_FORMATS = ['%H:%M:%S', '%H:%M', '%H:%M:%S.%f', '%I:%M:%S %p', '%I:%M %p', '%I:%M:%S%p', '%I:%M%p'];

const MONTH_NAME = `(${MONTHS.flatMap((name) => [name, name.slice(0, 3), name.slice(0, 3).toUpperCase()]).join('|')})`;
const PARTS: Record<string, string> = { Y: '[12]\\d{3}', y: '\\d\\d', m: '\\d\\d?', d: '\\d\\d?', b: MONTH_NAME };

function dateReadings(format: string, order?: DateOrder): Reading[] {
  // 1.2.10 is a version, where 01.02.10 is a date.
  const parts = format.endsWith('.%y') ? { ...PARTS, m: '\\d\\d', d: '\\d\\d' } : PARTS;
  const pattern = format.replaceAll('.', '\\.').replace(/%(\w)/g, (_, part: string) => parts[part]);
  const formats = [...new Set([format, format.replace('%b', '%B')])];
  const outline = `${format.replaceAll('.', '\\.').replace(/%\w/g, '\\w+')}.*`;
  return [
    { type: 'date', pattern, outline, formats, order },
    { type: 'datetime', pattern: `${pattern}( ${CLOCK})?`, outline, formats, order },
  ];
}

const OTHERS: Reading[] = [
  { type: 'date', pattern: ISO_DATE },
  { type: 'datetime', pattern: `${ISO_DATE}([T ]${ISO_TIME})?` },
  { type: 'zoned-datetime', pattern: `${ISO_DATE}[T ]${ISO_TIME}(Z|[+-][01]\\d(:?[0-5]\\d)?)(\\[[\\w/+:-]+\\])?` },
  { type: 'time', pattern: `${ISO_TIME}|\\d:[0-5]\\d${SECONDS}` },
  ...['%Y-%m-%d', '%Y/%m/%d', '%Y.%m.%d', '%d %b %Y', '%d-%b-%Y', '%d-%b-%y', '%b %d, %Y', '%b %d %Y'].flatMap(
    (format) => dateReadings(format),
  ),
  ...['/%Y', '.%Y', '-%Y', '/%y', '.%y'].flatMap((year) => [
    ...dateReadings(`%d${year[0]}%m${year}`, 'day-first'),
    ...dateReadings(`%m${year[0]}%d${year}`, 'month-first'),
  ]),
];

const everyReading = (forced: boolean): Reading[] => [
  ...([undefined, 'point', 'comma'] as const).flatMap((mark) => numberReadings(mark, forced)),
  { type: 'boolean', pattern: `true|false|TRUE|FALSE|True|False${forced ? '|yes|no|YES|NO|Yes|No|[TFYNtfyn01]' : ''}` },
  ...OTHERS,
];
const [DETECTED, FORCED] = [everyReading(false), everyReading(true)];

export interface ReadingOptions {
  readonly type?: ColumnType;
  readonly decimalMark?: DecimalMark;
  readonly dateOrder?: DateOrder;
  /** The format as the user wrote it, and the one reading that it allows if it is a pattern. */
  readonly format?: string;
  readonly reading?: Reading;
  /** In place of all that are otherwise tried. */
  readonly readings?: Reading[];
  /** Unless a type is chosen, words such as NA do not stand for a missing value. */
  readonly wordsAreValues?: boolean;
}

export const isNumberReading = ({ type }: Reading): boolean => /^(int|long|double|decimal)/.test(type);
export const markOf = ({ mark }: Reading): DecimalMark => mark ?? 'point';

/** The readings that the options allow, the preferred ones first. Text needs none. */
export function possibleReadings({ type, decimalMark, dateOrder, reading: only, readings }: ReadingOptions): Reading[] {
  if (only) return [only];
  if (readings) return readings;
  return (type ? FORCED.filter((reading) => reading.type === type) : DETECTED).filter(
    (reading) =>
      !(decimalMark && isNumberReading(reading) && markOf(reading) !== decimalMark) &&
      !(dateOrder && reading.order && reading.order !== dateOrder),
  );
}
