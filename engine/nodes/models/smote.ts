import { CopyPlus } from 'lucide';
import { counted, quoted, UserError, withCommas } from '../../errors.ts';
import type { ConfigureContext } from '../../node/context.ts';
import { defineNode } from '../../node/define.ts';
import { tablePort } from '../../node/ports.ts';
import { choice, columnSelection, double, flag, integer, type SettingsOf } from '../../settings/models.ts';
import { selectColumns } from '../../settings/selection.ts';
import type { TableSpec } from '../../table/spec.ts';
import { repeatable } from '../../table/store.ts';
import { asDouble } from '../values/doubles.ts';
import { blendedRows } from './blended-rows.ts';
import { findCategories, readDataset } from './encoding.ts';
import { resolveTarget, targetSetting } from './target.ts';
import { MAX_CLASSES, rowsToLearnFrom, seedSetting } from './training.ts';
import { onWorker } from './workers.ts';

const MAX_NEW_ROWS = 10_000_000;

const settings = {
  target: { ...targetSetting, label: 'Class column' },
  amount: choice('Add rows', { balance: 'Until all classes are equal', multiply: 'To every class' }),
  rate: double('New rows for each row', { default: 2, min: 0, showWhen: { amount: ['multiply'] } }),
  features: columnSelection('Number columns to blend', { all: true, types: ['numeric'] }),
  neighbours: integer('Neighbours', { default: 5, min: 1, max: 10_000 }),
  round: flag('Round to the type of each column', {
    default: true,
    advanced: true,
    help: 'Otherwise whole numbers and decimals become floating-point numbers.',
  }),
  seed: seedSetting,
};

function plan(
  spec: TableSpec,
  { target: chosen, features, round }: SettingsOf<typeof settings>,
  context: ConfigureContext,
): { target: string; names: string[]; widened: string[] } {
  const target = resolveTarget(spec, chosen, ['classes'], context).name;
  const names = selectColumns(features, spec, ['numeric']).filter((name) => name !== target);
  if (names.length === 0)
    throw new UserError('There is no number column to blend. Select at least one.', { path: 'features' });
  return { target, names, widened: names.filter((name) => !round && spec.column(name).type !== 'double') };
}

export const smote = defineNode({
  type: 'smote',
  name: 'SMOTE',
  category: 'Models',
  icon: CopyPlus,
  keywords: ['oversample', 'balance classes', 'imbalanced', 'synthetic', 'minority'],
  description: 'Adds made-up rows that lie between similar rows of the same class.',
  help: `Each new row lies at a random point between a row and one of its nearest neighbours, by standardized distance. It copies that row’s other columns, and its value wherever one of the two is missing. New rows come last, at most ${withCommas(MAX_NEW_ROWS)} of them. Rows without a class pass through. Use it on training rows only, or scores will look better than they are.`,
  inputs: [tablePort('Table')],
  outputs: [tablePort('With new rows')],
  settings,
  needsFinalTypes: true,
  summary: ({ target, amount }) => `${amount === 'balance' ? 'Balances' : 'Multiplies'} ${target || 'the classes'}`,
  configure: ([spec], values, context) => [
    spec.put(...plan(spec, values, context).widened.map((name) => ({ name, type: 'double' as const }))),
  ],
  async execute([input], values, context) {
    const { amount, rate, neighbours, seed } = values;
    const { target, names, widened } = plan(input.spec, values, context);
    const rows = await repeatable(await rowsToLearnFrom(input, context));
    const table = rows.withColumns(widened.map((name) => ({ name, value: asDouble(rows.column(name)) })));
    const [labels] = await findCategories(table, [target], { limit: MAX_CLASSES, order: 'sorted' });
    if (!labels) {
      throw new UserError(
        `Column ${quoted(target)} has more than ${counted(MAX_CLASSES, 'different value')}, too many for classes. Choose another column.`,
        { path: 'target' },
      );
    }
    const [classes] = (await readDataset(table, [{ name: target, categories: labels }])).columns;
    const sizes = labels.map(() => 0);
    for (const label of classes) if (label >= 0) sizes[label]++;
    const largest = Math.max(...sizes);
    const wanted = sizes.map((size) => (amount === 'balance' ? size && largest - size : Math.round(size * rate)));
    const total = wanted.reduce((sum, count) => sum + count, 0);
    if (total > MAX_NEW_ROWS) {
      throw new UserError(
        `${counted(total, 'new row')} pass the limit of ${counted(MAX_NEW_ROWS, 'row')}. Ask for fewer, or take a sample first.`,
      );
    }
    if (amount === 'balance' && labels.length === 1)
      context.setWarning(`Every row has the class ${quoted(labels[0])}, so there is nothing to balance.`);
    if (total === 0) return [table];
    const lone = labels.find((_, label) => sizes[label] === 1 && wanted[label] > 0);
    if (lone !== undefined)
      context.setWarning(`The class ${quoted(lone)} has only one row, so its new rows are copies.`);
    const features = names.map((name) => ({ name }));
    const data = await readDataset(table, features);
    const blends = await onWorker(context, 'smote', 'blend', { data, classes, wanted, neighbours, seed });
    const added = await blendedRows(table, names, blends, context);
    return [
      await context.createConcatenateTable([table, added], { remedy: 'Give the rows new keys before this node.' }),
    ];
  },
});
