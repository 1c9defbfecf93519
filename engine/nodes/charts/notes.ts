import { quoted, withCommas } from '../../errors.ts';

export const amount = (count: number): string => withCommas(count);

/** What the reader of a chart must know about the rows that it does not show as they are. */
export class Notes {
  readonly #sentences = new Set<string>();

  add(sentence: string): void {
    this.#sentences.add(sentence);
  }

  leftOut(count: number, what: 'row' | 'value', why = 'missing or infinite'): void {
    if (count <= 0) return;
    const one = count === 1;
    const subject = what === 'row' ? `${one ? 'row' : 'rows'} with a ${why} value` : `${why} value${one ? '' : 's'}`;
    this.add(`${amount(count)} ${subject} ${one ? 'is' : 'are'} left out.`);
  }

  /** The first `limit` of the columns. */
  firstColumns(names: readonly string[], limit: number): string[] {
    if (names.length > limit) this.add(`The first ${limit} of ${amount(names.length)} columns.`);
    return names.slice(0, limit);
  }

  cutValues(column: string, shown: number, total: number, which: string, hasOther: boolean): void {
    const rest = hasOther ? '; the rest are "Other"' : '';
    this.add(`The ${which} ${amount(shown)} of ${amount(total)} values of ${quoted(column)}${rest}.`);
  }

  toString(): string {
    return [...this.#sentences].join(' ');
  }
}
