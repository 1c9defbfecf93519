import { expect, test } from 'vitest';
import { withCommas } from './errors.ts';

test.each([0, 999, 1000, -100, -1000, 123_456, 2 ** 31 - 1, 2 ** 53, 1234.5678, Infinity])(
  '%d has the commas that Intl gives it',
  (count) => expect(withCommas(count)).toBe(count.toLocaleString('en-US')),
);
