import { compile } from '../relation/compile.ts';
import { duckdb } from '../relation/duckdb/dialect.ts';
import { extend, positionOf, stepsOf, type ColumnId, type Relation } from '../relation/relation.ts';
import { idRef } from './plan.ts';

/** The steps of which a query reads only the first rows. */
function readInPart(relation: Relation): Set<Relation> {
  const limits = [...stepsOf(relation)].filter((step) => step.kind === 'limit' && step.inOrder && step.count !== null);
  return new Set(limits.flatMap((limit) => [...stepsOf(limit)]));
}

/** SQL for a local plan, which reads each file by its shortcut. What those prepare lasts as long as the current scope. */
export async function sqlWithShortcuts(relation: Relation, ids: readonly ColumnId[]): Promise<string> {
  const needs = new Map<Extract<Relation, { kind: 'guard' }>, Set<ColumnId>>();
  const plain = compile(relation, ids, duckdb, true, (part, wanted) => {
    if (part.kind === 'guard' && part.shortcut) needs.set(part, new Set([...(needs.get(part) ?? []), ...wanted]));
    return undefined;
  });
  if (needs.size === 0) return plain;

  const [skipped, quicker] = [readInPart(relation), new Map<Relation, Relation>()];
  for (const [part, wanted] of needs) {
    const rows = skipped.has(part) ? undefined : await part.shortcut!([...wanted]);
    if (rows) quicker.set(part, extend(rows, new Map([[positionOf(part)!, idRef(positionOf(rows)!, 'long')]])));
  }
  if (quicker.size === 0) return plain;
  return compile(relation, ids, duckdb, true, (part, wanted) => {
    const rows = quicker.get(part);
    return rows && compile(rows, wanted, duckdb, false);
  });
}
