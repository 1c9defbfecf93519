import { expect, test } from 'vitest';
import { compare, literal, rowIndex } from '../relation/expression.ts';
import { joinTables } from './combine.ts';
import { leadingRows } from './leading-rows.ts';
import { Pager } from './pager.ts';
import { Table } from './table.ts';
import { cellsOf, rowKeysOf } from './testing.ts';

const numbers = (name: string, count: number): Table => Table.withRows(count).withColumns([{ name, value: rowIndex }]);

/** The numbers from `first` to 49,999, each beside itself. */
function paired(first: number): Table {
  const [left, all] = [numbers('a', 50_000), numbers('b', 50_000)];
  const right = all.filter(compare('greaterOrEqual', all.column('b'), literal(BigInt(first), 'long')));
  return joinTables(left, right, 'inner', [{ left: left.column('a'), right: right.column('b') }]);
}

test("a join's leading rows are its first, with their keys", async () => {
  const leading = leadingRows(paired(5), 2)!;
  expect(await cellsOf(leading)).toEqual([5n, 6n, 7n].map((n) => [n, n]));
  expect(await rowKeysOf(leading)).toEqual(['Row0', 'Row1', 'Row2']);
});

test('a table that is sorted by a column has no leading rows', () => {
  expect(leadingRows(paired(0).sort([{ column: 'b', descending: true }]), 2)).toBeUndefined();
});

test.each([0, 15_999, 40_000])('the first page of a join is whole when its first partner is row %i', async (first) => {
  const pager = new Pager(() => true);
  const page = await pager.rows(paired(first), ['b'], 0, 3);
  pager.dropUnfinished();
  expect(page.map(({ key, cells }) => [key, cells[0]])).toEqual([0, 1, 2].map((i) => [`Row${i}`, BigInt(first + i)]));
});
