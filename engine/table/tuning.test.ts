import { expect, test } from 'vitest';
import { compile } from '../relation/compile.ts';
import { duckdb } from '../relation/duckdb/dialect.ts';
import { call, compare, literal, over, rowIndex } from '../relation/expression.ts';
import { inScope } from '../storage/scope.ts';
import { tableFromRows } from './container.ts';
import { TableSpec } from './spec.ts';

const words = (...cells) =>
  tableFromRows(
    new TableSpec([{ name: 'word', type: 'string' }]),
    cells.map((cell) => [cell]),
  );
const cellsOf = async (table) => (await table.toArray()).map(({ cells }) => cells.at(-1));

test.each([
  [false, [null, 'c', 'b', 'b', 'a']],
  [true, ['b', 'b', 'a', null, null]],
])('a window over sorted rows (reversed: %s) follows their order without numbering them', (descending, expected) =>
  inScope({}, async () => {
    const sorted = (await words('b', null, 'a', 'c', 'b')).sort([{ column: 'word', descending: true }]);
    const lag = { function: 'lag', args: [sorted.column('word'), literal(1, 'int')], type: 'string' };
    const table = sorted.withColumns([{ name: 'near', value: over(lag, { orderBy: [{ by: rowIndex, descending }] }) }]);
    expect(await cellsOf(table)).toEqual(expected);
    expect(compile(table.plan.relation, [table.plan.columns[1].id], duckdb, true)).not.toContain('row_number');
  }),
);

test('a filter on text that was just computed keeps the rows that meet it, and no missing one', () =>
  inScope({}, async () => {
    const input = await words(' a\u00a0', '\u3000a', 'a', 'b ', null, '', 'éa');
    const table = input.withColumns([{ name: 'word', value: call('trimBlanks', 'string', input.column('word')) }]);
    const kept = table.filter(compare('notEqual', table.column('word'), literal('b', 'string')));
    expect(await cellsOf(kept)).toEqual(['a', 'a', 'a', '', 'éa']);
  }));
