import { join } from 'node:path';
import { Sandbox } from '../../cli/testing/sandbox.ts';
import { csvSource, writeChain } from '../../e2e/chain.ts';
import { handWritten, millraceRun, type Benchmark, type Figure } from '../benchmark.ts';
import { measure, median } from '../measure.ts';

/** A start is short, so one sample says little. */
const SAMPLES_IN_A_RUN = 2;
const BINDING_ALONE = `const duckdb = require('@duckdb/node-bindings');
  duckdb.open().then(duckdb.connect).then((connection) => duckdb.query(connection, 'SELECT 1'));`;

interface Start {
  name: string;
  args: string[];
  atMost?: number;
  /** Throws when the result is wrong. */
  check?(): void;
}

/** Reads the numbers from 1 to 4, and writes what `step` makes of them. */
function threeNodes(sandbox: Sandbox, step: { type: string; settings: object }, lines: string[]): Omit<Start, 'name'> {
  const file = writeChain(sandbox.folder, {
    Read: csvSource(sandbox.folder, ['x', '1', '2', '3', '4']),
    Step: step,
    Write: { type: 'csv-writer', settings: { path: 'output.csv', ifExists: 'overwrite' } },
  });
  return {
    args: millraceRun(join(sandbox.folder, file), {}),
    check() {
      if (sandbox.read('output.csv').trim().split(/\r?\n/).join(' ') !== lines.join(' '))
        throw new Error(`The workflow with ${step.type} wrote other rows than it should.`);
    },
  };
}

function startsIn([examples, filtered, scripted]: Sandbox[]): Start[] {
  examples.copyExamples();
  const filter = { type: 'rule-filter', settings: { rules: [{ when: 'x > 2' }] } };
  const script = {
    type: 'javascript',
    settings: { columnsScript: 'return { y: row.x * 2 };', columns: [{ name: 'y', type: 'int' }] },
  };
  return [
    { name: 'Three nodes on a CSV file', atMost: 2, ...threeNodes(filtered, filter, ['x', '3', '4']) },
    { name: 'The sales report', atMost: 2, args: millraceRun(join(examples.folder, 'sales-report.millrace'), {}) },
    { name: 'Three nodes, with a worker thread', ...threeNodes(scripted, script, ['x,y', '1,2', '2,4', '3,6', '4,8']) },
    { name: "DuckDB's C binding, without its client", args: ['--eval', BINDING_ALONE] },
  ];
}

function figuresOf(starts: Start[], samples: number): Figure[] {
  const all = [handWritten('SELECT 1'), ...starts.map(({ args }) => args)];
  // In turns, so that a change in the machine's speed meets all alike.
  const rounds = Array.from({ length: samples }, () => all.map((args) => measure(args).seconds));
  for (const start of starts) start.check?.();
  const [limit, ...times] = all.map((_, i) => 1000 * median(rounds.map((round) => round[i])));
  return [
    { name: 'A script that only opens DuckDB', value: limit, unit: 'ms' },
    ...starts.flatMap(({ name, atMost }, i): Figure[] => [
      { name, value: times[i], unit: 'ms' },
      { name: '  against that script', value: times[i] / limit, unit: '×', atMost },
    ]),
  ];
}

export default {
  title: 'Starting millrace run on tiny workflows',
  rows: 200,
  async measure(_rows, runs) {
    const sandboxes = [new Sandbox(), new Sandbox(), new Sandbox()];
    try {
      return figuresOf(startsIn(sandboxes), runs * SAMPLES_IN_A_RUN);
    } finally {
      await Promise.all(sandboxes.map((sandbox) => sandbox.remove()));
    }
  },
} satisfies Benchmark;
