import { aggregateSql, expressionSql, orderSql } from './compile-expression.ts';
import type { Dialect, RemoteDialect } from './dialect.ts';
import { collectColumns, mapAggregate, type Expression, type Ordering } from './expression.ts';
import type { ColumnId, Relation, RelationOf } from './relation.ts';
import { StaysLocal, staysLocal, typeOf } from './remote.ts';

type Wanted = ReadonlySet<ColumnId>;

/** SQL that takes the place of a part of the plan, if any does. */
export type Substitute = (relation: Relation, wanted: Wanted, ordered: boolean) => string | undefined;

/** The message of a query that a `guard` stopped. */
export const GUARD_FAILURE = 'A value does not fit the type that was guessed for its column.';

const LOCAL_STEPS: readonly Relation['kind'][] = ['stored', 'file', 'range', 'unnest', 'guard', 'zip'];

const MAX_INLINED_SQL = 10_000;

/** SQL has no rows without columns. */
const selectList = (items: readonly string[]): string => (items.length ? items.join(', ') : 'true AS _');

function reading(expressions: Iterable<Expression>, others: Iterable<ColumnId> = []): Set<ColumnId> {
  const ids = new Set(others);
  for (const expression of expressions) collectColumns(expression, ids);
  return ids;
}

/** Whether the filter reads text that was computed just before it, with no join that it might better go below. */
function readsWorkedText({ input, predicate }: RelationOf<'filter'>): boolean {
  const [read, computed] = [reading([predicate]), [] as Expression[]];
  let step = input;
  for (; step.kind === 'extend' || step.kind === 'filter' || step.kind === 'sort'; step = step.input) {
    for (const [id, expression] of step.kind === 'extend' ? step.columns : []) {
      if (!read.has(id)) continue;
      computed.push(expression);
      collectColumns(expression, read);
    }
  }
  return step.kind !== 'join' && computed.some(({ type }) => type === 'string');
}

/** Each method writes a SELECT of exactly the wanted columns, in their order. */
class Compiler {
  readonly #dialect: Dialect | RemoteDialect;
  readonly #substitute?: Substitute;
  /** Of each computed column's SQL, with that of the columns which it reads written out. */
  readonly #inlinedLengths = new Map<ColumnId, number>();

  constructor(dialect: Dialect | RemoteDialect, substitute?: Substitute) {
    [this.#dialect, this.#substitute] = [dialect, substitute];
  }

  ordered(relation: Relation, wanted: Wanted): string {
    if (this.#isInOrder(relation) || relation.order.length === 0) return this.unordered(relation, wanted);
    const needed = new Set([...wanted, ...relation.order.map(({ by }) => by)]);
    return (
      this.#substitute?.(relation, wanted, true) ??
      `${this.#select(wanted, relation, needed)} ORDER BY ${this.#order(relation, relation.order)}`
    );
  }

  unordered(relation: Relation, wanted: Wanted): string {
    const substituted = this.#substitute?.(relation, wanted, relation.inOrder);
    if (substituted !== undefined) return substituted;
    const isLocal = 'readFile' in this.#dialect;
    if (!isLocal && LOCAL_STEPS.includes(relation.kind)) staysLocal(relation.kind);
    switch (relation.kind) {
      case 'remote': {
        if (isLocal) throw new TypeError('The rows of another engine must be fetched before a local query reads them.');
        const { from, columns } = relation.source;
        return `SELECT ${selectList([...wanted].map((id) => `${columns[relation.columns.indexOf(id)].sql} AS ${id}`))} FROM ${from}`;
      }
      case 'stored':
        return this.#scan(wanted, relation.position, 'rowid', relation.source.name);
      case 'file': {
        const { from, position } = (this.#dialect as Dialect).readFile(relation.source, relation.columns);
        return this.#scan(wanted, relation.position, position, from);
      }
      case 'range':
        return this.#scan(wanted, relation.position, '"range"', `range(${relation.count})`);
      case 'extend':
        if (![...wanted].some((id) => relation.columns.has(id))) return this.unordered(relation.input, wanted);
        return this.#computing(relation.input, wanted, relation.columns, (sql) => sql);
      case 'unnest': {
        // The longest list decides the number of rows, so none may be left out.
        const every = new Set([...wanted, ...relation.columns.keys()]);
        const unnested = this.#computing(relation.input, every, relation.columns, (sql) => `unnest(${sql})`);
        return `SELECT ${selectList([...wanted])} FROM (${unnested}) t`;
      }
      case 'position':
        return this.#position(relation, wanted);
      case 'guard':
        return this.#guard(relation, wanted);
      case 'filter': {
        const rows = this.#select(wanted, relation.input, reading([relation.predicate], wanted));
        const predicate = this.#sql(relation.predicate);
        const pinned = this.#dialect.pinned && readsWorkedText(relation) && this.#dialect.pinned(predicate);
        return `${rows} WHERE ${pinned || predicate}`;
      }
      case 'sort':
        return this.unordered(relation.input, wanted);
      case 'limit': {
        const rows = this.ordered(relation.input, wanted);
        const limited = this.#isInOrder(relation.input) ? `SELECT * FROM (${rows}) t` : rows;
        return `SELECT * FROM (${limited} LIMIT ${relation.count ?? 'ALL'} OFFSET ${relation.offset}) t`;
      }
      case 'aggregate':
        return this.#aggregate(relation, wanted);
      case 'join':
        return this.#join(relation, wanted);
      case 'zip':
        return this.#zip(relation, wanted);
      case 'union': {
        const branches = relation.branches.map(({ input, columns }) =>
          this.#computing(input, wanted, columns, (sql) => sql),
        );
        return `SELECT * FROM (${branches.join(' UNION ALL ')}) t`;
      }
    }
  }

  /** Only the local engine keeps an order by itself. */
  #isInOrder({ inOrder }: Relation): boolean {
    return inOrder && 'readFile' in this.#dialect;
  }

  #sql(expression: Expression): string {
    return expressionSql(expression, this.#dialect);
  }

  #key(relation: Relation, id: ColumnId): string {
    return this.#dialect.key?.(id, typeOf(relation, id)) ?? id;
  }

  #order(relation: Relation, order: readonly Ordering<ColumnId>[]): string {
    return order.map((key) => orderSql({ ...key, by: this.#key(relation, key.by) })).join(', ');
  }

  #select(items: Iterable<string>, input: Relation, needed: Wanted): string {
    return `SELECT ${selectList([...items])} FROM (${this.unordered(input, needed)}) t`;
  }

  #scan(wanted: Wanted, position: ColumnId, positionSql: string, from: string): string {
    const items = [...wanted].map((id) => (id === position ? `${positionSql} AS ${id}` : id));
    return `SELECT ${selectList(items)} FROM ${from}`;
  }

  #computing(
    input: Relation,
    wanted: Wanted,
    columns: ReadonlyMap<ColumnId, Expression>,
    wrap: (sql: string) => string,
  ): string {
    const needed = new Set<ColumnId>();
    const computed = new Map<ColumnId, string>();
    const items = [...wanted].map((id) => {
      const expression = columns.get(id);
      if (!expression) return (needed.add(id), id);
      collectColumns(expression, needed);
      computed.set(id, wrap(this.#sql(expression)));
      return `${computed.get(id)} AS ${id}`;
    });
    return this.#fencedIfLarge(this.#select(items, input, needed), computed);
  }

  /** Formulas that each read the one before it twice would double in size with every step. */
  #fencedIfLarge(select: string, computed: ReadonlyMap<ColumnId, string>): string {
    if (!this.#dialect.fenced) return select;
    const lengths = this.#inlinedLengths;
    for (const [id, sql] of computed)
      lengths.set(
        id,
        [...sql.matchAll(/\bc\d+\b/g)].reduce((sum, [read]) => sum + (lengths.get(read) ?? 0), sql.length),
      );
    if ([...computed.keys()].every((id) => lengths.get(id)! <= MAX_INLINED_SQL)) return select;
    for (const id of computed.keys()) lengths.delete(id);
    return this.#dialect.fenced(select);
  }

  #position({ input, position }: RelationOf<'position'>, wanted: Wanted): string {
    if (!wanted.has(position)) return this.unordered(input, wanted);
    const order = this.#isInOrder(input) ? [] : input.order;
    const needed = new Set([...wanted, ...order.map(({ by }) => by)]);
    needed.delete(position);
    // Spark numbers rows only in an order, even where there is just one.
    const anyOrder = 'readFile' in this.#dialect ? '' : 'ORDER BY true';
    const number = `row_number() OVER (${order.length ? `ORDER BY ${this.#order(input, order)}` : anyOrder}) - 1`;
    return this.#select(
      [...wanted].map((id) =>
        id === position ? `${'readFile' in this.#dialect ? number : `CAST(${number} AS BIGINT)`} AS ${id}` : id,
      ),
      input,
      needed,
    );
  }

  #guard({ input, violations }: RelationOf<'guard'>, wanted: Wanted): string {
    const checks = [...wanted].flatMap((id) => violations.get(id) ?? []);
    if (checks.length === 0) return this.unordered(input, wanted);
    const stop = `error(${this.#dialect.literal(GUARD_FAILURE, 'string')})`;
    const fits = `CASE ${checks.map((check) => `WHEN ${this.#sql(check)} THEN ${stop}`).join(' ')} ELSE true END AS fits`;
    // Every column depends on the volatile check, which keeps later filters from being pushed below it.
    const items = [...wanted].map((id) => `CASE WHEN fits THEN ${id} END AS ${id}`);
    return `SELECT ${items.join(', ')} FROM (${this.#select([...wanted, fits], input, reading(checks, wanted))}) t`;
  }

  #aggregate({ input, groups, columns }: RelationOf<'aggregate'>, wanted: Wanted): string {
    const needed = new Set(groups);
    const items = [...wanted].map((id) => {
      const aggregate = columns.get(id);
      if (!aggregate) return this.#dialect.key ? `${this.#key(input, id)} AS ${id}` : id;
      mapAggregate(aggregate, (argument) => (collectColumns(argument, needed), argument));
      return `${aggregateSql(aggregate, this.#dialect)} AS ${id}`;
    });
    if (groups.length)
      return `${this.#select(items, input, needed)} GROUP BY ${groups.map((id) => this.#key(input, id)).join(', ')}`;
    return items.length ? this.#select(items, input, needed) : 'SELECT true AS _';
  }

  #sides({ aliases }: RelationOf<'join' | 'zip'>, wanted: Wanted): { items: string; left: Wanted; right: Wanted } {
    const [left, right] = [new Set<ColumnId>(), new Set<ColumnId>()];
    const items = [...wanted].map((id) => {
      const original = aliases.get(id);
      (original ? right : left).add(original ?? id);
      return original ? `r.${original} AS ${id}` : `l.${id}`;
    });
    return { items: selectList(items), left, right };
  }

  #join(relation: RelationOf<'join'>, wanted: Wanted): string {
    const { items, ...needed } = this.#sides(relation, wanted);
    const [left, right] = (['left', 'right'] as const).map((side) => {
      const keys = new Map(relation.on.map((condition, i) => [`k${i}`, condition[side]]));
      const columns = new Set([...needed[side], ...keys.keys()]);
      return `(${this.#computing(relation[side], columns, keys, (sql) => sql)}) ${side[0]}`;
    });
    if (this.#dialect.join) {
      const on = relation.on.map(({ left: { type }, missingMatches }, i) => ({
        left: `l.k${i}`,
        right: `r.k${i}`,
        type,
        missingMatches,
      }));
      return `SELECT ${items} FROM ${this.#dialect.join({ type: relation.type, left, right, on })}`;
    }
    const conditions = relation.on.map(
      ({ missingMatches }, i) => `l.k${i} ${missingMatches ? 'IS NOT DISTINCT FROM' : '='} r.k${i}`,
    );
    // The engine builds its hash table from the second side, and cannot tell the size of a text file.
    const mirrored = { inner: 'inner', left: 'right', right: 'left', full: 'full', semi: '', anti: '' }[relation.type];
    const swap = mirrored && relation.right.estimatedRows > relation.left.estimatedRows;
    const from = swap ? `${right} ${mirrored} JOIN ${left}` : `${left} ${relation.type} JOIN ${right}`;
    return `SELECT ${items} FROM ${from} ON ${conditions.join(' AND ') || 'true'}`;
  }

  #zip(relation: RelationOf<'zip'>, wanted: Wanted): string {
    const { items, left, right } = this.#sides(relation, wanted);
    if (right.size === 0) return this.unordered(relation.left, wanted);
    const [leftSql, rightSql] = [this.ordered(relation.left, left), this.ordered(relation.right, right)];
    return `SELECT ${items} FROM (${leftSql}) l POSITIONAL JOIN (${rightSql}) r`;
  }
}

/** A SELECT of these distinct columns. Leave `ordered` off where the order of the rows does not matter. */
export function compile(
  relation: Relation,
  columns: Iterable<ColumnId>,
  dialect: Dialect | RemoteDialect,
  ordered: boolean,
  substitute?: Substitute,
): string {
  const compiler = new Compiler(dialect, substitute);
  return ordered ? compiler.ordered(relation, new Set(columns)) : compiler.unordered(relation, new Set(columns));
}

/** `undefined` when the engine cannot do every step. */
export function compileRemote(
  relation: Relation,
  columns: Iterable<ColumnId>,
  dialect: RemoteDialect,
  ordered: boolean,
): string | undefined {
  try {
    return compile(relation, columns, dialect, ordered);
  } catch (error) {
    if (error instanceof StaysLocal) return undefined;
    throw error;
  }
}
