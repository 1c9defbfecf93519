import { compare, literal } from '../relation/expression.ts';
import { filter, stepsOf } from '../relation/relation.ts';
import { idRef } from './plan.ts';
import { readsRemote } from './pushdown.ts';
import { readsFiles } from './store.ts';
import { Table } from './table.ts';

/** Leaves room for the rows that filters and joins drop. */
const SOURCE_ROWS_PER_ROW = 4;

/**
 * The start of a table that must be sorted back into its source's order, as after a join: the rows that come from the
 * start of that source, which are found without reading the rest. They are likely, but not sure, to be `count` or more.
 */
export function leadingRows(table: Table, count: number): Table | undefined {
  const { relation } = table.plan;
  const [first] = relation.order;
  if (relation.inOrder || !first || first.descending || first.missingFirst) return undefined;
  const bound = count * SOURCE_ROWS_PER_ROW;
  const source = [...stepsOf(relation)].find((step) => 'position' in step && step.position === first.by);
  if (!source || source.kind === 'position' || source.estimatedRows <= bound) return undefined;
  if (readsRemote(table.plan) || readsFiles(table)) return undefined;
  const isEarly = compare('less', idRef(first.by, 'long'), literal(BigInt(bound), 'long'));
  return new Table({ ...table.plan, relation: filter(relation, isEarly) });
}
