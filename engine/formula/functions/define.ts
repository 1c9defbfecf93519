import { counted, withCommas } from '../../errors.ts';
import { any, call, compare, fail, literal, when, type Expression, type Operation } from '../../relation/expression.ts';
import type { ColumnType, TypeClass } from '../../relation/types.ts';
import { accept, type Operand } from '../operands.ts';
import { FormulaProblem, type Span } from '../problem.ts';
import { sharing } from '../sharing.ts';

export type Accepted = TypeClass | readonly TypeClass[] | 'any';
export type Builder = (...args: Operand[]) => Expression;

export interface FormulaFunction {
  readonly name: string;
  /** In order. A name that ends in `?` is optional, and a last one that ends in `…` takes any number. */
  readonly parameters: Readonly<Record<string, Accepted>>;
  readonly description: string;
  /** Receives arguments that fit the parameters. */
  readonly build: Builder;
}

export const define = (
  name: string,
  parameters: FormulaFunction['parameters'],
  description: string,
  build: Builder,
): FormulaFunction => ({ name, parameters, description, build });

export const valuesOf = (args: readonly Operand[]): Expression[] => args.map(({ value }) => value);

/** One operation that writes each argument once. */
export const direct =
  (operation: Operation, type: ColumnType): Builder =>
  (...args) =>
    call(operation, type, ...valuesOf(args));

/** One operation that writes an argument more than once. */
export const repeating =
  (operation: Operation, type: ColumnType): Builder =>
  (...args) =>
    sharing(valuesOf(args), (...values) => call(operation, type, ...values));

/** A whole number that must lie in a range: checked at once when it is written out, and otherwise in each row. */
export function within(operand: Operand, what: string, min: number, max = 2 ** 31 - 1): Expression {
  const { value } = operand;
  const rule = `${what} must be from ${min} to ${withCommas(max)}, but it is `;
  if (value.kind === 'literal') {
    if (value.value === null || (Number(value.value) >= min && Number(value.value) <= max)) return value;
    throw new FormulaProblem(`${rule}${String(value.value)}. Use a number in that range.`, operand);
  }
  return sharing([value], (number) => {
    const outside = any([
      compare('less', number, literal(min, 'int')),
      compare('greater', number, literal(max, 'int')),
    ]);
    return when([[outside, fail(number.type, rule, number, '. Check it with if() first.')]], number);
  });
}

export const signatureOf = ({ name, parameters }: FormulaFunction): string =>
  `${name}(${Object.keys(parameters).join(', ')})`;

export function applyFunction(definition: FormulaFunction, args: readonly Operand[], span: Span): Expression {
  const [names, accepted] = [Object.keys(definition.parameters), Object.values(definition.parameters)];
  const fewest = names.filter((name) => !/[?…]$/.test(name)).length;
  const most = names.at(-1)?.endsWith('…') ? Infinity : names.length;
  const user = `${definition.name}()`;
  if (args.length < fewest || args.length > most) {
    const limit = args.length < fewest ? `at least ${counted(fewest, 'value')}` : `at most ${counted(most, 'value')}`;
    throw new FormulaProblem(
      `${user} takes ${fewest === most ? counted(most, 'value') : limit}, not ${args.length}. Write it as ${signatureOf(definition)}.`,
      span,
    );
  }
  const checked = args.map((arg, i) => {
    const wanted = accepted[Math.min(i, accepted.length - 1)];
    return wanted === 'any' ? arg : { ...arg, value: accept(arg, [wanted].flat(), user) };
  });
  return definition.build(...checked);
}
