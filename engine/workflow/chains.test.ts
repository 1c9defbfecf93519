import fc from 'fast-check';
import { afterAll, expect, test } from 'vitest';
import { runNode } from '../api/run-node.ts';
import { defineNode } from '../node/define.ts';
import { TABLE_PORT, tablePort } from '../node/ports.ts';
import { deriveSettings, optionVariants } from '../nodes/awkward/settings.ts';
import { allNodes, registerNode } from '../nodes/registry.ts';
import { compileFormula } from '../formula/index.ts';
import { call, convert, rowIndex, rowKey } from '../relation/expression.ts';
import { integer } from '../settings/models.ts';
import { setDatabaseLimits } from '../storage/database.ts';
import { inScope } from '../storage/scope.ts';
import { Table } from '../table/table.ts';
import { EMPTY_WORKFLOW } from './document.ts';
import { executed, outputOf, statesOf, workflow } from './testing.ts';

/** Two of DuckDB's row groups, so that several threads really share the work. */
const ROWS = 130_000;
/** Their output grows with the square of the input, or has a column for each row. */
const TOO_LARGE = ['cross-joiner', 'transpose', 'insert-header', 'sql'];

const FORMULAS = {
  id: 'rowIndex() * 7919 % 130003',
  kind: 'if(rowIndex() % 11 = 0, missing, "k " & rowIndex() * 31 % 7)',
  size: 'if(rowIndex() % 13 = 0, missing, rowIndex() * 17 % 101 / 4)',
};

function generated(rows) {
  const blank = Table.withRows(rows);
  const scope = { spec: blank.spec, variables: new Map() };
  return blank.withColumns(
    Object.entries(FORMULAS).map(([name, text]) => ({ name, value: compileFormula(text, scope) })),
  );
}

const candidates = allNodes().filter(
  ({ type, category, inputs, outputs, effects }) =>
    !effects &&
    // Loops and switches mean something only in pairs, and learners store their rows either way. Both have their own tests.
    !['Flow', 'Models'].includes(category) &&
    !TOO_LARGE.includes(type) &&
    inputs.length &&
    inputs.every(({ kind }) => kind === TABLE_PORT) &&
    outputs.some(({ kind }) => kind === TABLE_PORT),
);

registerNode(
  defineNode({
    ...{ type: 'generated', name: 'Generated', category: 'Read', description: '', unrepeatable: true },
    inputs: [],
    outputs: [tablePort('Rows')],
    settings: { rows: integer('Rows') },
    configure: () => [generated(0).spec],
    execute: (_, { rows }) => [generated(rows)],
  }),
);

/** Settings are derived on a small table, and a step that refuses it is left out. */
async function chainOf(picks) {
  let [table] = await runNode({ type: 'generated', settings: { rows: 60 } });
  const sketches = { s0: ['generated', { rows: ROWS }] };
  let last = 's0';
  for (const [i, [node, option, column, port]] of picks.entries()) {
    const variants = [{}, ...optionVariants(node.settings)];
    // A table is joined with itself, which stays small only on a unique key.
    const preferred = node.inputs.length > 1 ? 'id' : table.columns[column % table.columns.length]?.name;
    const settings = deriveSettings(
      node.settings,
      { table, pathFor: () => '' },
      { ...variants[option % variants.length], column: preferred },
    );
    const outputs = await runNode(
      { type: node.type, settings },
      node.inputs.map(() => table),
    ).catch(() => []);
    const usable = [...outputs.keys()].filter(
      (at) =>
        outputs[at]?.columns.length > 1 &&
        outputs[at].columns.length < 30 &&
        outputs[at].rows.length > 10 &&
        outputs[at].rows.length <= 3 * table.rows.length,
    );
    if (usable.length === 0) continue;
    sketches[`s${i + 1}`] = [node.type, settings, ...node.inputs.map(() => last)];
    [table, last] = [outputs[usable[port % usable.length]], `s${i + 1}.${usable[port % usable.length]}`];
  }
  return workflow({ ...sketches, end: ['column-filter', {}, last] });
}

/** Ties each key and cell to its position. Doubles may differ in their last digits, so they are summed apart. */
async function digestOf(document, fuse, threads) {
  await setDatabaseLimits({ threads });
  const scheduler = await executed(document, { fuse });
  try {
    if (statesOf(scheduler).end !== 'executed') return undefined;
    const table = outputOf(scheduler, 'end');
    const cells = (isDouble) =>
      table.spec.columns
        .filter(({ type }) => type.includes('double') === isDouble)
        .map(({ name }) => table.column(name));
    const exact = {
      function: 'sum',
      args: [convert(call('hash', 'long', rowIndex, rowKey, ...cells(false)), 'decimal(0)')],
      type: 'decimal(0)',
    };
    const weighted = cells(true)
      .filter(({ type }) => type === 'double')
      .map((cell) => ({
        function: 'sum',
        args: [call('multiply', 'double', cell, convert(rowIndex, 'double'))],
        type: 'double',
      }));
    const [hash, ...sums] = await inScope({}, () => table.summarize([exact, ...weighted]));
    return { names: table.spec.names, hash, sums: sums.map((sum) => sum?.toPrecision(7)) };
  } finally {
    scheduler.update(EMPTY_WORKFLOW);
  }
}

afterAll(() => setDatabaseLimits({}));

test('random chains of nodes give the same rows, order and keys fused or stored, on one thread or several', async () => {
  const step = fc.tuple(fc.constantFrom(...candidates), fc.nat(99), fc.nat(99), fc.nat(9));
  let compared = 0;
  const property = fc.asyncProperty(fc.array(step, { minLength: 6, maxLength: 6 }), async (picks) => {
    const document = await chainOf(picks);
    const expected = await digestOf(document, false, 1);
    for (const [fuse, threads] of [
      [false, 4],
      [true, 1],
      [true, 4],
    ]) {
      expect(await digestOf(document, fuse, threads), JSON.stringify(document.nodes)).toEqual(expected);
    }
    if (expected) compared++;
  });
  await fc.assert(property, {
    seed: 11,
    numRuns: Number(process.env.CHAINS ?? 14),
    endOnFailure: true,
    unbiased: true,
  });
  expect(compared).toBeGreaterThan(9);
}, 600_000);
