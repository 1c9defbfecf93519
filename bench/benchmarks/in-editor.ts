import { copyFileSync, createReadStream } from 'node:fs';
import { join } from 'node:path';
import { finished } from 'node:stream/promises';
import type { Editor } from '../../e2e/editor.ts';
import { firstDifference } from '../agreement.ts';
import { handWritten, type Benchmark, type Figure } from '../benchmark.ts';
import { executeAll, inNewBrowser, longestStall, openTask, stallFigures, type Stall } from '../editor-session.ts';
import { measure, median } from '../measure.ts';
import { inputsOf, queryOf, taskNamed } from '../tasks.ts';

const REPORT = taskNamed('sales-report');

interface Step {
  name: string;
  /** In times the limit. */
  atMost: number;
  /** What is changed in the GroupBy's dialog, and in the query as the step before left it. */
  change?: { inDialog(editor: Editor): Promise<unknown>; inQuery(sql: string): string };
  comparedBy: string;
}

const STEPS: Step[] = [
  { name: 'Execute all to the last green node', atMost: 3.5, comparedBy: 'region, product' },
  {
    name: 'Again, with another aggregation method',
    atMost: 0.5,
    change: {
      inDialog: (editor) => editor.field('Method', 'Aggregation 2').selectOption({ label: 'Maximum' }),
      inQuery: (sql) => sql.replace('mean(quantity)', 'max(quantity)'),
    },
    comparedBy: 'region, product',
  },
  {
    name: 'Again, with another group column',
    atMost: 0.5,
    change: {
      inDialog: (editor) => editor.option('status', editor.dialog).click(),
      inQuery: (sql) => sql.replace('region, product,', 'region, product, status,'),
    },
    comparedBy: 'region, product, status',
  },
];

interface Sitting {
  limit: number;
  /** For each step. */
  seconds: number[];
  stall: Stall;
}

/** Each change follows at once, while statistics and the cache are still being worked on. */
function sit(inputs: Record<string, string>, checksChanges: boolean): Promise<Sitting> {
  return inNewBrowser(async (page, sandbox) => {
    const expected = join(sandbox.folder, 'expected.csv');
    const resultOf = (step: number): string => join(sandbox.folder, `step-${step}.csv`);
    let sql = queryOf(REPORT, inputs, expected);
    // This brings the inputs into the system's file cache, for both alike.
    for (const path of Object.values(inputs)) await finished(createReadStream(path).resume());
    const limit = measure(handWritten(sql)).seconds;

    const { editor, server, output } = await openTask(page, sandbox, REPORT, inputs);
    const seconds: number[] = [];
    for (const [i, { change }] of STEPS.entries()) {
      if (change) {
        await editor.select('Totals');
        await change.inDialog(editor);
        await editor.apply();
      }
      seconds.push(await executeAll(editor));
      copyFileSync(output, resultOf(i));
    }
    const stall = await longestStall(server);

    for (const [i, { name, change, comparedBy }] of STEPS.entries()) {
      if (change && !checksChanges) break;
      if (change) measure(handWritten((sql = change.inQuery(sql))));
      const difference = await firstDifference(expected, resultOf(i), comparedBy);
      if (difference) throw new Error(`${name}: the editor disagrees with the hand-written query. ${difference}`);
    }
    return { limit, seconds, stall };
  });
}

export default {
  title: 'The sales report in the editor, with an empty cache',
  rows: 10_000_000,
  async measure(rows, runs) {
    const inputs = await inputsOf(REPORT, rows);
    const sittings: Sitting[] = [];
    while (sittings.length < runs) sittings.push(await sit(inputs, sittings.length === 0));
    const limit = median(sittings.map((one) => one.limit));
    return [
      { name: 'The hand-written query, which is the limit', value: limit, unit: 's' },
      ...STEPS.flatMap(({ name, atMost }, i): Figure[] => {
        const value = median(sittings.map(({ seconds }) => seconds[i]));
        return [
          { name, value, unit: 's' },
          { name: '  against the limit', value: value / limit, unit: '×', atMost },
        ];
      }),
      ...stallFigures(
        "Longest stall of the engine's event loop",
        sittings.map(({ stall }) => stall),
      ),
    ];
  },
} satisfies Benchmark;
