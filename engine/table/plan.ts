import { quoted, UserError } from '../errors.ts';
import { concatText, mapChildren, type Expression } from '../relation/expression.ts';
import {
  extend,
  newColumnId,
  positionOf,
  resourcesOf,
  withPosition,
  type ColumnId,
  type Relation,
  type Resource,
} from '../relation/relation.ts';
import { originOf } from '../relation/remote.ts';
import { typeLabel, type ColumnType } from '../relation/types.ts';
import type { TableSpec } from './spec.ts';

export interface PlanColumn {
  readonly id: ColumnId;
  /** Its values come from an expression or a file that has not yet been run over all rows. */
  readonly unchecked?: boolean;
  /** The rows that its domain is taken from, when rows have since been removed, repeated or reordered. */
  readonly origin?: { readonly relation: Relation; readonly id: ColumnId };
}

/** A hidden column of row keys. A `long` n stands for the default key `Row<n>`. */
export interface KeyColumn {
  readonly id: ColumnId;
  readonly type: 'long' | 'string';
}

/** How a table's spec maps onto a relation. */
export interface Plan {
  readonly spec: TableSpec;
  readonly relation: Relation;
  /** One for each column of the spec. */
  readonly columns: readonly PlanColumn[];
  /** Absent when each row has the default key of its position. */
  readonly key?: KeyColumn;
  /** Plans that share this token mean the same row by the same key. A table without one gets a new one. */
  readonly keySpace?: object;
  /** Deciding which rows there are takes an expression that has not yet been run over all rows. */
  readonly unchecked?: boolean;
}

export const idRef = (id: ColumnId, type: ColumnType): Expression => ({ kind: 'column', name: id, type });

export const isUnchecked = (plan: Plan): boolean => !!plan.unchecked || plan.columns.some(({ unchecked }) => unchecked);

/** The plan with its keys in a column, so that they stay with their rows. */
export function withKeyColumn(plan: Plan): Plan & { key: KeyColumn } {
  if (plan.key) return { ...plan, key: plan.key };
  const [relation, id] = withPosition(plan.relation);
  return { ...plan, relation, key: { id, type: 'long' } };
}

/** The columns, set to keep their present domains through a change of rows. */
export const inheritingDomains = ({ columns, relation }: Plan): PlanColumn[] =>
  columns.map((column) => (column.origin ? column : { ...column, origin: { relation, id: column.id } }));

export function keyText({ id, type }: KeyColumn): Expression {
  return type === 'string' ? idRef(id, type) : concatText('Row', idRef(id, type));
}

/** Everything stored that the plan may read. */
export function planResources({ relation, columns }: Plan): Resource[] {
  const relations = new Set([relation, ...columns.map(({ origin }) => origin?.relation ?? relation)]);
  return [...new Set([...relations].flatMap(resourcesOf))];
}

/** Turns expressions over a table's names into expressions over ids, adding the hidden columns that they need. */
export class Binder {
  readonly #plan: Plan;
  #position?: ColumnId;
  /** Read it after binding. */
  relation: Relation;

  constructor(plan: Plan) {
    this.#plan = plan;
    this.relation = plan.relation;
  }

  readonly bind = (expression: Expression): Expression => {
    switch (expression.kind) {
      case 'column':
        return this.#column(expression.name, expression.type);
      case 'rowIndex':
        return idRef(this.position(), 'long');
      case 'rowKey':
        return keyText(this.#plan.key ?? { id: this.position(), type: 'long' });
      case 'window':
        return idRef(this.#add([this.#window(expression)])[0], expression.type);
      default:
        return mapChildren(expression, this.bind);
    }
  };

  /** A column that holds each expression. */
  ids(expressions: readonly Expression[]): ColumnId[] {
    return this.#add(expressions.map(this.bind));
  }

  position(): ColumnId {
    if (!this.#position) [this.relation, this.#position] = withPosition(this.relation);
    return this.#position;
  }

  /** Sorting by the rows' positions is sorting by what gives them those, which saves a sort to number them. */
  #window(window: Extract<Expression, { kind: 'window' }>): Expression {
    const { relation } = this.#plan;
    const at = window.orderBy?.findIndex(({ by }) => by.kind === 'rowIndex') ?? -1;
    if (at < 0 || positionOf(relation) || originOf(relation) !== 'local') return mapChildren(window, this.bind);
    const bound = mapChildren({ ...window, orderBy: window.orderBy!.slice(0, at) }, this.bind) as typeof window;
    const isReversed = !!window.orderBy![at].descending;
    const byOrder = relation.order.map(({ by, descending, missingFirst }) => ({
      // The local engine sorts without being told the type.
      by: idRef(by, 'long'),
      descending: !!descending !== isReversed,
      missingFirst: !!missingFirst !== isReversed,
    }));
    return { ...bound, orderBy: [...bound.orderBy!, ...byOrder] };
  }

  #add(bound: readonly Expression[]): ColumnId[] {
    const added = new Map<ColumnId, Expression>();
    const ids = bound.map((expression) => {
      if (expression.kind === 'column') return expression.name;
      const id = newColumnId();
      added.set(id, expression);
      return id;
    });
    this.relation = extend(this.relation, added);
    return ids;
  }

  #column(name: string, type: ColumnType): Expression {
    const { spec, columns } = this.#plan;
    const actual = spec.column(name).type;
    if (actual !== type)
      throw new UserError(`Column ${quoted(name)} is ${typeLabel(actual)}, not ${typeLabel(type)}. Convert it first.`);
    return idRef(columns[spec.indexOf(name)].id, type);
  }
}
