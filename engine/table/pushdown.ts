import { UserError } from '../errors.ts';
import { compile, compileRemote, type Substitute } from '../relation/compile.ts';
import { duckdb } from '../relation/duckdb/dialect.ts';
import { literal } from '../relation/expression.ts';
import { extend, newColumnId, type ColumnId, type Relation } from '../relation/relation.ts';
import { originOf, RemoteValueError, typeOf, type RemoteEngine, type TypedColumn } from '../relation/remote.ts';
import { refuseBulkFetch } from './bulk-fetches.ts';
import type { Plan } from './plan.ts';
import { sqlWithShortcuts } from './shortcuts.ts';

/* A plan over another engine's tables runs there up to the first step that it cannot do. Only those rows are fetched. */

export interface RemoteQuery {
  readonly engine: RemoteEngine;
  readonly sql: string;
  readonly columns: readonly TypedColumn[];
}

/** The query that gives these columns on the engine that has all of the plan's tables, if that can do every step. */
export function remoteQuery(relation: Relation, ids: readonly ColumnId[], ordered: boolean): RemoteQuery | undefined {
  const engine = originOf(relation);
  if (typeof engine === 'string') return undefined;
  if (ids.length === 0) {
    const filler = newColumnId();
    return remoteQuery(extend(relation, new Map([[filler, literal(true, 'boolean')]])), [filler], false);
  }
  const sql = compileRemote(relation, ids, engine.dialect, ordered);
  return sql === undefined
    ? undefined
    : { engine, sql, columns: ids.map((id) => ({ id, type: typeOf(relation, id) })) };
}

const placements = new WeakMap<Plan, RemoteQuery | undefined>();

/** The query for all of a table, with its keys last, if it runs wholly on another engine. */
export function placementOf(plan: Plan): RemoteQuery | undefined {
  if (typeof originOf(plan.relation) === 'string') return undefined;
  const ids = new Set([...plan.columns, ...(plan.key ? [plan.key] : [])].map(({ id }) => id));
  if (!placements.has(plan)) placements.set(plan, remoteQuery(plan.relation, [...ids], true));
  return placements.get(plan);
}

export const readsRemote = ({ relation }: Plan): boolean => originOf(relation) !== 'local';

/** The local SQL, in which `rowsOf` stands for each part that runs elsewhere. With `scansOnly`, those only read. */
export function splitPlan(
  relation: Relation,
  ids: readonly ColumnId[],
  ordered: boolean,
  rowsOf: (query: RemoteQuery, part: Relation) => string,
  scansOnly = false,
): string {
  const substitute: Substitute = (part, wanted, inOrder) => {
    const query = scansOnly && part.kind !== 'remote' ? undefined : remoteQuery(part, [...wanted], inOrder);
    return query && rowsOf(query, part);
  };
  return compile(relation, ids, duckdb, ordered, substitute);
}

async function withFetchedParts(relation: Relation, ids: readonly ColumnId[], scansOnly: boolean): Promise<string> {
  const queries: (RemoteQuery & { part: Relation })[] = [];
  splitPlan(relation, ids, true, (query, part) => String(queries.push({ ...query, part })), scansOnly);
  for (const { part, engine } of queries) await refuseBulkFetch(part, engine.name);
  const parts: string[] = [];
  for (const query of queries) {
    const twin = queries.findIndex(({ engine, sql }) => engine === query.engine && sql === query.sql);
    parts.push(
      parts[twin] ??
        compile(
          await query.engine.fetch(query.sql, query.columns),
          query.columns.map(({ id }) => id),
          duckdb,
          true,
        ),
    );
  }
  return splitPlan(relation, ids, true, () => parts.shift()!, scansOnly);
}

/** SQL for the local engine. What other engines contribute is fetched first, and lasts as long as the current scope. */
export async function localSql(relation: Relation, columns: Iterable<ColumnId>): Promise<string> {
  const ids = [...columns];
  if (originOf(relation) === 'local') return sqlWithShortcuts(relation, ids);
  try {
    return await withFetchedParts(relation, ids, false);
  } catch (error) {
    if (!(error instanceof RemoteValueError)) throw error;
  }
  try {
    return await withFetchedParts(relation, ids, true);
  } catch (cause) {
    if (!(cause instanceof RemoteValueError)) throw cause;
    throw new UserError(`${cause.message} Correct the value on the server, or read it with a query that converts it.`, {
      cause,
    });
  }
}
