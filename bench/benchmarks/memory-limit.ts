import { mkdirSync, rmSync } from 'node:fs';
import { firstDifference } from '../agreement.ts';
import { benchPath, handWritten, millraceRun, type Benchmark, type Figure } from '../benchmark.ts';
import { measure, median, type Measurement } from '../measure.ts';
import { inputsOf, queryOf, taskNamed, workflowOf, type Task } from '../tasks.ts';

const LIMITED = { MILLRACE_MEMORY_MB: '1000' };
/** At the benchmark's own size, these orders are a file of 1.7 GB. */
const SPILLING_SHARE = 0.3;

const outputOf = (task: Task, name: string): string => benchPath('data', 'output', `${name}.${task.format}`);

async function run(task: Task, rows: number, name: string, environment = {}): Promise<Measurement> {
  const variables = { ...(await inputsOf(task, rows)), output: outputOf(task, name) };
  return measure(millraceRun(workflowOf(task), variables), environment);
}

async function checkAgreement(task: Task): Promise<void> {
  const difference = await firstDifference(outputOf(task, 'expected'), outputOf(task, 'actual'), task.comparedBy);
  if (difference) throw new Error(`Under the limit, ${task.name} gives another result. ${difference}`);
  for (const name of ['expected', 'actual']) rmSync(outputOf(task, name));
}

async function scaling(rows: number, runs: number): Promise<Figure[]> {
  const task = taskNamed('sales-report');
  measure(handWritten(queryOf(task, await inputsOf(task, rows), outputOf(task, 'expected'))));
  const [tenth, whole]: Measurement[][] = [[], []];
  for (let round = 0; round < runs; round++) {
    tenth.push(await run(task, rows / 10, 'actual', LIMITED));
    whole.push(await run(task, rows, 'actual', LIMITED));
  }
  await checkAgreement(task);
  const [short, long] = [tenth, whole].map((samples) => median(samples.map(({ seconds }) => seconds)));
  return [
    { name: 'Sales report', value: long, unit: 's' },
    { name: '  against a tenth of the rows', value: long / short, unit: '×', atMost: 12 },
    { name: '  peak memory', value: Math.max(...whole.map(({ megabytes }) => megabytes)), unit: 'MB', atMost: 1000 },
  ];
}

async function spilling(task: Task, rows: number): Promise<Figure[]> {
  const [ample, limited] = [await run(task, rows, 'expected'), await run(task, rows, 'actual', LIMITED)];
  await checkAgreement(task);
  return [
    { name: `The ${task.name} of ${rows.toLocaleString('en-US')} rows`, value: limited.seconds, unit: 's' },
    { name: '  against ample memory, with the same result', value: limited.seconds / ample.seconds, unit: '×' },
    { name: '  peak memory', value: limited.megabytes, unit: 'MB' },
    { name: '  peak memory when it is ample', value: ample.megabytes, unit: 'MB' },
  ];
}

export default {
  title: 'Under a memory limit of 1 GB',
  rows: 100_000_000,
  async measure(rows, runs) {
    mkdirSync(benchPath('data', 'output'), { recursive: true });
    const large = Math.round(rows * SPILLING_SHARE);
    return [
      ...(await scaling(rows, runs)),
      ...(await spilling(taskNamed('sort'), large)),
      ...(await spilling(taskNamed('join'), large)),
    ];
  },
} satisfies Benchmark;
