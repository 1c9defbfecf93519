import type { OperationWriter } from '../dialect.ts';
import { OFFSET_SHAPE } from '../time-pattern.ts';
import { sqlText, sqlType } from './literals.ts';
import { trimmedWhere } from './text.ts';

const ZONED = String.raw`'^(.*?:[\d:.]+)(?:Z|([+-])(\d\d):?(\d\d)?)(?:\[(.*)\])?$'`;

function readZoned(text: string): string {
  const part = (group: number): string => `regexp_extract(${text}, ${ZONED}, ${group})`;
  const amount = (group: number): string => `coalesce(TRY_CAST(${part(2)} || ${part(group)} AS INTEGER), 0)`;
  const offset = `(${amount(3)} * 3600 + ${amount(4)} * 60)`;
  const local = `TRY_CAST(${part(1)} AS TIMESTAMP)`;
  const value = `row(${local} - to_seconds(${offset}), ${offset}, ${part(5)})`;
  return `CASE WHEN ${local} IS NOT NULL THEN CAST(${value} AS ${sqlType('zoned-datetime')}) END`;
}

/** What readers need to turn a file's text into values, and to check that nothing changed on the way. */
export const PARSING = {
  trimSpaces: ([text]) => trimmedWhere(text, `prefix(${text}, ' ') OR suffix(${text}, ' ')`, `trim(${text}, ' ')`),
  /** Whether all of the text matches the pattern. */
  spells: ([text, pattern]) => `regexp_full_match(${text}, ${pattern})`,
  /** Removes what the pattern matches, and takes a comma that is left for the decimal point. */
  plainNumber: ([text, grouping]) => `replace(regexp_replace(${text}, ${grouping}, '', 'g'), ',', '.')`,
  /** By the first `strptime` format that fits; missing when none does. */
  readByFormats: ([text, ...formats], { type }) =>
    `CAST(try_strptime(${text}, [${formats.join(', ')}]) AS ${sqlType(type)})`,
  readZoned: ([text]) => readZoned(text),
  /** The same for a text that ends with an offset, which the formats leave out. */
  readZonedByFormats: ([text, ...formats]) => {
    const offset = sqlText(`${OFFSET_SHAPE}$`);
    const local = `try_strptime(regexp_replace(${text}, ${offset}, ''), [${formats.join(', ')}])`;
    return readZoned(`CAST(${local} AS VARCHAR) || regexp_extract(${text}, ${offset})`);
  },
  withoutZeroFraction: ([text]) => `regexp_replace(${text}, '[.]0$', '')`,
  /** Of a text and the value cast from it: whether the value is written just so, or both are missing. */
  isSpelledAs: ([text, value]) => `CAST(${value} AS VARCHAR) IS NOT DISTINCT FROM ${text}`,
  /**
   * A cast accepts 2.5, 007, +7 and 1_0 as whole numbers, but each has more characters than its value has
   * digits. From seven characters on, hexadecimal has not.
   */
  isPlainWhole: ([text, value]) => `${value} >= [0, 10, 100, 1000, 10000, 100000][strlen(${text})]`,
  /** Codes that a cast accepts, such as 12E3, 1_0 and +49, give whole values, and only long text loses digits. */
  isPlainFraction: ([text, value]) =>
    `strlen(${text}) <= 15 AND ${value} <> floor(${value}) AND (${text} < '1') = (${value} < 1)`,
  /** Written as 3, 3.0 or 3.00. */
  isWholeDouble: ([text, value]) => {
    const digits = `CAST(TRY_CAST(${value} AS INTEGER) AS VARCHAR)`;
    return `${text} = ${digits} OR ${text} = ${digits} || '.0' OR ${text} = ${digits} || '.00'`;
  },
  /** The length rules out `infinity`. */
  isPlainDate: ([text, value]) => `strlen(${text}) = 10 AND CAST(${value} AS VARCHAR) = ${text}`,
} satisfies Record<string, OperationWriter>;
