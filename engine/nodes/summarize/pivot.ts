import { Table2 } from 'lucide';
import { quoted, UserError, withCommas } from '../../errors.ts';
import { defineNode, UNKNOWN_SPEC } from '../../node/define.ts';
import { tablePort } from '../../node/ports.ts';
import { all, compare, isMissing, literal, rowIndex, when, type Expression } from '../../relation/expression.ts';
import { choice, columnSelection, flag, type SettingsOf } from '../../settings/models.ts';
import { joinTables } from '../../table/combine.ts';
import { emptyTable } from '../../table/empty.ts';
import { placementOf, readsRemote } from '../../table/pushdown.ts';
import { uniqueName } from '../../table/spec.ts';
import { storeTable } from '../../table/store.ts';
import type { Table } from '../../table/table.ts';
import {
  AGGREGATING_FIELDS,
  allAggregations,
  namedAggregates,
  resultNames,
  type NamedAggregate,
} from './aggregations.ts';
import { earliest, GROUP_ORDER_FIELDS, groupRows, pickedColumns } from './grouping.ts';
import { HEADING_FIELDS, headingsOf, MAX_PIVOT_COLUMNS, slotOf, type Heading } from './pivot-headings.ts';

const settings = {
  groups: columnSelection('Rows: group by', { strict: true }),
  pivots: columnSelection('Columns: pivot on', { strict: true, help: 'Each value becomes a column.' }),
  ...AGGREGATING_FIELDS,
  headings: choice(
    'Names of new columns',
    { short: 'Value alone, if that is enough', valueFirst: 'Value+Aggregation', valueLast: 'Aggregation+Value' },
    { advanced: true },
  ),
  ...HEADING_FIELDS,
  grandTotals: flag('Add grand totals to the pivot totals', { advanced: true }),
  ...GROUP_ORDER_FIELDS,
};

type Values = SettingsOf<typeof settings>;

interface Layout {
  groups: string[];
  pivots: string[];
  aggregates: NamedAggregate[];
}

function layoutOf(table: Table, values: Values): Layout {
  const [groups, pivots] = [values.groups, values.pivots].map((selection) => pickedColumns(selection, table.spec));
  if (pivots.length === 0)
    throw new UserError('There is no pivot column. Choose the one whose values become columns.', { path: 'pivots' });
  const both = pivots.find((name) => groups.includes(name));
  if (both !== undefined)
    throw new UserError(`Column ${quoted(both)} is both a group and a pivot. Remove it from one.`, { path: 'pivots' });
  const aggregations = allAggregations(table.spec, values, [...groups, ...pivots]);
  if (aggregations.length === 0)
    throw new UserError('There is nothing to fill the cells with. Add an aggregation.', { path: 'aggregations' });
  return { groups, pivots, aggregates: namedAggregates(table, aggregations, values, groups) };
}

/** Sorts the group columns and the results by name, each among themselves, where that is asked for. */
function arranged(table: Table, groups: readonly string[], { columnOrder }: Values): Table {
  return columnOrder === 'name'
    ? table.select([...groups.toSorted(), ...table.spec.names.slice(groups.length).sort()])
    : table;
}

const groupTotals = (table: Table, { groups, aggregates }: Layout, values: Values): Table =>
  arranged(groupRows(table, groups, aggregates, values), groups, values);

/** Names for working columns, which no input column has. */
const working = (table: Table, name: string | number): string => table.spec.uniqueColumnName(`#${name}`);

/** One row for each group and combination of pivot values. Its last columns are the results and the first position. */
function cellsOf(table: Table, { groups, pivots, aggregates }: Layout, { missingFirst, order }: Values): Table {
  const position = earliest(order === 'appearance' ? rowIndex : literal(0n, 'long'));
  return table.aggregate(
    [...groups, ...pivots].map((column) => ({ column, missingFirst })),
    [...aggregates, position].map((one, i) => ({ ...one, name: working(table, i) })),
  );
}

function holdsValues(table: Table, pivots: readonly string[], { cells }: Heading): Expression {
  if (!cells) return literal(false, 'boolean');
  const columns = pivots.map((name) => table.column(name));
  return all(
    columns.map((column, i) =>
      cells[i] === null ? isMissing(column) : compare('equal', column, literal(cells[i], column.type)),
    ),
  );
}

/** Picks with CASE, since the engine's memory grows with the square of the number of filtered aggregates. */
function spread(
  cells: Table,
  { groups, pivots, aggregates }: Layout,
  headings: readonly Heading[],
  names: readonly string[],
  values: Values,
): Table {
  const results = cells.spec.names.slice(groups.length + pivots.length).map((name) => cells.column(name));
  const [slot, byValue] = [working(cells, 'slot'), readsRemote(cells.plan)];
  const numbered = cells.withColumns([{ name: slot, value: slotOf(cells, pivots) }]);
  const picks = headings.flatMap((heading, h) => {
    // A server's rows may change between two queries, and with them the slots.
    const isHere = byValue
      ? holdsValues(cells, pivots, heading)
      : compare('equal', numbered.column(slot), literal(heading.slot ?? 0n, 'long'));
    return aggregates.map(({ type }, i): NamedAggregate => {
      return { function: 'only', args: [when([[isHere, results[i]]])], type, name: names[h * aggregates.length + i] };
    });
  });
  return groupRows(numbered, groups, picks, values, results.at(-1));
}

function columnNames({ groups, aggregates }: Layout, headings: readonly Heading[], values: Values): string[] {
  const entries = headings.flatMap(({ text }) => aggregates.map(({ name }) => ({ name: '', text, aggregation: name })));
  return resultNames(groups, entries, ({ text, aggregation }) => {
    if (values.headings === 'short' && aggregates.length === 1) return text.trim() || '(empty)';
    return (values.headings === 'valueLast' ? `${aggregation}+${text}` : `${text}+${aggregation}`).trim();
  });
}

/** One row, with the columns of the pivot table, so that it can be put below that. */
function pivotTotals(
  table: Table,
  layout: Layout,
  headings: readonly Heading[],
  names: readonly string[],
  values: Values,
): Table {
  const ungrouped = { ...layout, groups: [] };
  const totals = spread(cellsOf(table, ungrouped, values), ungrouped, headings, names, values);
  const blanks = layout.groups.map((name) => ({ name, value: literal(null, table.column(name).type) }));
  const row = arranged(totals.withColumns(blanks).select([...layout.groups, ...names]), layout.groups, values);
  if (!values.grandTotals) return row;
  const taken = new Set(row.spec.names);
  const renamed = layout.aggregates.map((one) => {
    const name = uniqueName(one.name, (candidate) => taken.has(candidate));
    taken.add(name);
    return { ...one, name };
  });
  return joinTables(row, arranged(table.aggregate([], renamed), [], values), 'inner', []);
}

export const pivot = defineNode({
  type: 'pivot',
  name: 'Pivot',
  category: 'Summarize',
  icon: Table2,
  keywords: ['pivot table', 'crosstab', 'cross table', 'wide', 'spread', 'reshape', 'long to wide'],
  description: 'Makes a row for each group and a column for each value, with an aggregation in the cells.',
  help: `It has the methods of GroupBy. A cell for which there are no rows is missing. Missing values get a row and a column of their own, and names that collide are numbered. The new columns are known once the node has run; there can be at most ${withCommas(MAX_PIVOT_COLUMNS)}.`,
  inputs: [tablePort('Table')],
  outputs: [tablePort('Pivot table'), tablePort('Group totals'), tablePort('Pivot totals')],
  settings,
  summary: ({ groups, pivots }) =>
    [groups, pivots]
      .map(({ included }) => included.join(', '))
      .filter(Boolean)
      .join(' × '),
  groupColumns: (spec, { groups }) => [pickedColumns(groups, spec), pickedColumns(groups, spec)],
  configure([spec], values) {
    const table = emptyTable(spec);
    return [UNKNOWN_SPEC, groupTotals(table, layoutOf(table, values), values).spec, UNKNOWN_SPEC];
  },
  async execute([table], values) {
    const layout = layoutOf(table, values);
    const planned = cellsOf(table, layout, values);
    const cells = placementOf(planned.plan) ? planned : await storeTable(planned);
    const expected: string[][] = [];
    for (const name of layout.pivots)
      expected.push(values.fromDomain ? ((await table.domain(name)).values ?? []).map(String) : []);
    const headings = await headingsOf(cells, layout.pivots, layout.aggregates.length, expected, values);
    const names = columnNames(layout, headings, values);
    return [
      arranged(spread(cells, layout, headings, names, values), layout.groups, values),
      groupTotals(table, layout, values),
      pivotTotals(table, layout, headings, names, values),
    ];
  },
});
