import { throwIfCanceled } from '../errors.ts';
import { all, compare, literal, rowIndex } from '../relation/expression.ts';
import type { Relation } from '../relation/relation.ts';
import { inScope } from '../storage/scope.ts';
import { inBackground } from './background.ts';
import type { Row } from './batch.ts';
import { leadingRows } from './leading-rows.ts';
import { planResources } from './plan.ts';
import { placementOf } from './pushdown.ts';
import { knownRowCount, readRows } from './read.ts';
import { storeTable } from './store.ts';
import type { Table } from './table.ts';

/** Rows this near the top are found quickly without a copy. */
const NEAR_ROWS = 4000;
const MAX_COPIES = 2;
/** A table that is only glanced at is never copied. */
const COPY_AFTER_MILLISECONDS = 400;

function isAddressable(relation: Relation): boolean {
  if (relation.kind === 'extend') return relation.inOrder && isAddressable(relation.input);
  if (relation.kind === 'file') return relation.source.format === 'parquet';
  return relation.kind === 'stored' || relation.kind === 'range';
}

function rowsAt(table: Table, offset: number, count: number): Table {
  if (!isAddressable(table.plan.relation)) return table.slice(offset, count);
  const [from, to] = [offset, offset + count].map((position) => literal(BigInt(position), 'long'));
  return table.filter(all([compare('greaterOrEqual', rowIndex, from), compare('less', rowIndex, to)]));
}

interface Copy {
  stop: AbortController;
  made: Promise<Table>;
  /** A page cannot be read without it, so it gives way to nothing. */
  isAwaited?: boolean;
  table?: Table;
}

/** Another engine is asked for each page. */
function needsCopy({ plan }: Table): boolean {
  return !isAddressable(plan.relation) && (knownRowCount(plan.relation) ?? Infinity) > NEAR_ROWS && !placementOf(plan);
}

/** Reads any range of rows quickly. For that it makes, in the background, an ordered copy of the last few lazy tables. */
export class Pager {
  readonly #copies = new Map<Table, Copy>();
  readonly #isExecuting: () => boolean;

  constructor(isExecuting: () => boolean = () => false) {
    this.#isExecuting = isExecuting;
  }

  /** Large binary cells stay references. */
  async rows(
    table: Table,
    columns: readonly string[],
    offset: number,
    count: number,
    signal?: AbortSignal,
  ): Promise<Row[]> {
    throwIfCanceled(signal);
    const copy = needsCopy(table) ? this.#copyOf(table) : undefined;
    if (copy && offset + count > NEAR_ROWS) {
      copy.isAwaited = true;
      await copy.made;
    }
    const source = copy?.table ?? table;
    const pageOf = (rows: Table): Promise<Row[]> =>
      readRows(rowsAt(rows.select(columns), offset, count).plan, { contents: false });
    return inScope({ interactive: true, signal }, async () => {
      const leading = leadingRows(source, Math.max(NEAR_ROWS, offset + count));
      const page = leading && (await pageOf(leading));
      return page?.length === count ? page : pageOf(source);
    });
  }

  /** Drops the copies of the tables that are not in use any more. */
  keepOnly(isInUse: (table: Table) => boolean): void {
    for (const table of this.#copies.keys()) if (!isInUse(table)) this.#drop(table);
  }

  /** Stops making the copies that no page is waiting for. */
  dropUnfinished(except?: Table): void {
    for (const [table, copy] of this.#copies) if (table !== except && !copy.table && !copy.isAwaited) this.#drop(table);
  }

  #copyOf(table: Table): Copy {
    const copy = this.#copies.get(table) ?? this.#startCopy(table);
    this.#copies.delete(table);
    this.#copies.set(table, copy);
    this.dropUnfinished(table);
    for (const old of [...this.#copies.keys()].slice(0, -MAX_COPIES)) this.#drop(old);
    return copy;
  }

  #startCopy(table: Table): Copy {
    const stop = new AbortController();
    const due = performance.now() + COPY_AFTER_MILLISECONDS;
    const mustWait = (): boolean =>
      !this.#copies.get(table)?.isAwaited && (performance.now() < due || this.#isExecuting());
    const made = inBackground(mustWait, stop.signal, async () => {
      const stored = await storeTable(table);
      stop.signal.throwIfAborted();
      for (const resource of planResources(stored.plan)) resource.retain();
      return (copy.table = stored);
    });
    const copy: Copy = { stop, made };
    made.catch(() => this.#copies.get(table) === copy && this.#copies.delete(table));
    return copy;
  }

  #drop(table: Table): void {
    const copy = this.#copies.get(table)!;
    this.#copies.delete(table);
    copy.stop.abort();
    if (copy.table) for (const resource of planResources(copy.table.plan)) resource.release();
  }
}
