import { existsSync, readdirSync, readFileSync, truncateSync } from 'node:fs';
import { basename, join } from 'node:path';
import { expect } from 'vitest';
import { allDescriptions } from '../../engine/nodes/descriptions.ts';
import { dist } from '../../scripts/project.mjs';
import { test } from '../testing/fixture.ts';

interface Coverage {
  result: { url: string; functions: { functionName: string; ranges: { count: number }[] }[] }[];
}

test('the sales report loads its own nodes, and no other format, learner, chart, driver or library', async ({
  sandbox,
}) => {
  sandbox.copyExamples();
  const folder = (sandbox.env.NODE_V8_COVERAGE = join(sandbox.folder, 'coverage'));
  expect(await sandbox.run('run', 'sales-report.millrace')).toMatchObject({ status: 0, stderr: '' });
  const { result } = JSON.parse(readFileSync(join(folder, readdirSync(folder)[0]), 'utf8')) as Coverage;
  const scripts = result.filter(({ url }) => url.endsWith('.cjs'));
  expect(scripts.map(({ url }) => basename(url).split('.')[0])).toEqual(['engine']);
  // The function that runs a module is named by its path.
  const loaded = scripts[0].functions.filter(({ ranges }) => ranges[0].count > 0).map((one) => one.functionName);
  const unneeded = [
    /^engine\/nodes\/(charts|databases|evaluation|models|script\/javascript|statistics|time|web)/,
    /^engine\/formats\/(arrow\/|excel\/|json\/|parquet\/(read|write))/,
    /^engine\/(coach|learning|views|knime\/nodes|databases\/\w+)\//,
    /^node_modules\/(acorn|saxes|zod\/v4\/classic)\//,
    /^external:(apache-arrow|piscina|ws)$/,
  ];
  expect(loaded).toContain('engine/nodes/combine/joiner.ts');
  expect(loaded.filter((name) => unneeded.some((pattern) => pattern.test(name)))).toEqual([]);
});

test("the build's catalogue is what the nodes' modules say", () => {
  const byType = (json: string): unknown =>
    Object.fromEntries((JSON.parse(json) as { type: string }[]).map((one) => [one.type, one]));
  expect(byType(readFileSync(join(dist, 'catalogue.json'), 'utf8'))).toEqual(byType(JSON.stringify(allDescriptions())));
});

test("a V8 that refuses the build's code cache makes its own, and replaces one that is cut short", async ({
  sandbox,
}) => {
  const folder = join(sandbox.home, 'cache', 'code');
  await sandbox.run('--version');
  expect(existsSync(folder)).toBe(false);

  sandbox.env.NODE_OPTIONS = '--expose-gc';
  await sandbox.run('--version');
  const cache = join(folder, readdirSync(folder)[0], 'engine.cache');
  truncateSync(cache, 1000);
  expect(await sandbox.run('--version')).toMatchObject({ status: 0, stderr: '' });
  expect(readFileSync(cache).length).toBeGreaterThan(1000);
});

test("a saved workflow whose rules are in KNIME's syntax loads what reads them", async ({ sandbox }) => {
  sandbox.write('data.csv', 'x\n1\n2\n');
  sandbox.write('rules.csv', 'rule,n\n$x$ > 1 => 20,1\nTRUE => 10,2\n');
  const steps = {
    data: ['csv-reader', { path: 'data.csv' }],
    rules: ['csv-reader', { path: 'rules.csv' }],
    apply: ['rule-table', { conditions: 'rule', reading: 'inline', syntax: 'dollar' }],
    write: ['csv-writer', { path: 'out.csv' }],
  };
  const nodes = Object.entries(steps).map(([id, [type, settings]]) => ({
    id,
    type,
    settings,
    position: { x: 0, y: 0 },
  }));
  const connections = [
    { from: 'data', fromPort: 0, to: 'apply', toPort: 0 },
    { from: 'rules', fromPort: 0, to: 'apply', toPort: 1 },
    { from: 'apply', fromPort: 0, to: 'write', toPort: 0 },
  ];
  sandbox.write('a.millrace', JSON.stringify({ format: 'millrace', version: 1, nodes, connections }));
  expect(await sandbox.run('run', 'a.millrace')).toMatchObject({ status: 0, stderr: '' });
  expect(sandbox.read('out.csv').trim().split(/\r?\n/).slice(1)).toEqual(['1,10', '2,20']);
});
