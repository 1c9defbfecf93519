import type { OperationWriter } from '../dialect.ts';
import { sqlText } from './literals.ts';

export const BLANKS = ' \t\n\v\f\r\u00a0\u2007\u2009\u202f\u3000\ufeff';

/** DuckDB's trimming is slow, so a column, which costs nothing to read again, is first tested for the need. */
export const trimmedWhere = (text: string, mayNeedIt: string, result: string): string =>
  /^c\d+$/.test(text) ? `CASE WHEN ${mayNeedIt} THEN ${result} ELSE ${text} END` : result;

export const trimmed = (text: string): string =>
  trimmedWhere(
    text,
    `${text} < '!' OR ${text} > '~' OR ${text}[-1] NOT BETWEEN '!' AND '~'`,
    `regexp_replace(${text}, ${sqlText(`^[${BLANKS}]+|[${BLANKS}]+$`)}, '', 'g')`,
  );

const named =
  (name: string): OperationWriter =>
  (args) =>
    `${name}(${args.join(', ')})`;

/** DuckDB would cut longer text short. */
const padding =
  (name: string): OperationWriter =>
  ([text, length, fill]) =>
    `CASE WHEN length(${text}) >= ${length} THEN ${text} ELSE ${name}(${text}, CAST(${length} AS INTEGER), ${fill}) END`;

/** In halves, because DuckDB limits the depth of an expression. */
function appended(parts: readonly string[]): string {
  const half = parts.length >> 1;
  return half ? `(${appended(parts.slice(0, half))} || ${appended(parts.slice(half))})` : parts[0];
}

/** Lengths and positions count code points, from 1. */
export const TEXT = {
  /** Missing if any part is. */
  append: appended,
  joinPresent: named('concat_ws'),
  textLength: ([text]) => `CAST(length(${text}) AS INTEGER)`,
  textPosition: ([text, part]) => `CAST(strpos(${text}, ${part}) AS INTEGER)`,
  upperCase: named('upper'),
  lowerCase: named('lower'),
  trimBlanks: ([text]) => trimmed(text),
  /** Also without tabs and line breaks. */
  isPlainAscii: ([text]) =>
    [
      `strlen(${text}) = length(${text})`,
      ...[...'\t\n\v\f\r'].map((one) => `NOT contains(${text}, ${sqlText(one)})`),
    ].join(' AND '),
  leftText: named('left'),
  rightText: named('right'),
  textRange: named('substring'),
  textPiece: ([text, separator, position]) =>
    `list_extract(CASE WHEN ${separator} IS NOT NULL THEN string_split(${text}, ${separator}) END, ${position})`,
  hasText: named('contains'),
  hasPrefix: named('starts_with'),
  hasSuffix: named('ends_with'),
  replaceText: named('replace'),
  padLeft: padding('lpad'),
  padRight: padding('rpad'),
  capitalizeEachWord: ([text]) => {
    const words = `list_transform(regexp_extract_all(${text}, '\\S+|\\s+'), lambda word: upper(word[1]) || lower(word[2:]))`;
    return `CASE WHEN ${text} = '' THEN '' ELSE list_aggregate(${words}, 'string_agg', '') END`;
  },
  textBackwards: named('reverse'),
  textWithoutAccents: named('strip_accents'),
  swapCharacters: named('translate'),
  lastTextPosition: ([text, part]) => {
    const backwards = (value: string): string => `array_to_string(string_split(${value}, '')[:-:-1], '')`;
    const fromEnd = `strpos(${backwards(text)}, ${backwards(part)})`;
    return `CAST(CASE WHEN NOT contains(${text}, ${part}) THEN 0 ELSE length(${text}) - length(${part}) - ${fromEnd} + 2 END AS INTEGER)`;
  },
  textOccurrences: ([text, part]) =>
    `CAST((strlen(${text}) - strlen(replace(${text}, ${part}, ''))) // greatest(strlen(${part}), 1) AS INTEGER)`,
  md5: named('md5'),
  sha1: named('sha1'),
  /** As HTML forms do it, which differs from `url_encode` in three characters. */
  formEncoded: ([text]) => `replace(replace(replace(url_encode(${text}), '%20', '+'), '%2A', '*'), '~', '%7E')`,
  sha256: named('sha256'),
  patternFits: named('regexp_full_match'),
  patternOccurs: named('regexp_matches'),
  patternGroup: ([text, pattern, group]) => `regexp_extract(${text}, ${pattern}, CAST(${group} AS INTEGER))`,
  /** `\1` in the replacement inserts a group. */
  patternReplace: (args) => `regexp_replace(${args.join(', ')}, 'g')`,
} satisfies Record<string, OperationWriter>;
