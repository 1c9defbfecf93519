import { chromium, type Browser, type Page } from '@playwright/test';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { Sandbox, type Running } from '../cli/testing/sandbox.ts';
import { Editor } from '../e2e/editor.ts';
import { findChromium } from '../scripts/chromium.mjs';
import { benchPath, type Figure } from './benchmark.ts';
import { median } from './measure.ts';
import { PATIENCE_MILLISECONDS, until, untilPainted } from './stopwatch.ts';
import { workflowOf, type Task } from './tasks.ts';

const MAX_STALL_MILLISECONDS = 50;
const AT_REST = { milliseconds: 200, cpuSeconds: 0.03, tries: 25 };

/** In milliseconds. */
export interface Stall {
  byClock: number;
  withoutQueueing: number;
}

/* Scripts and conditions for the page are text, since this file is checked without the browser's types. */
export const count = (selector: string): string => `document.querySelectorAll('${selector}').length`;
export const GREEN_NODES = count('.react-flow__node [role=img][aria-label=Executed]');
const RED_NODES = count('.react-flow__node [role=img][aria-label=Failed]');
const ALL_GREEN = `${GREEN_NODES} === ${count('.react-flow__node-node')}`;

/** Ends the server, and answers what it has reported. */
export async function longestStall({ child, ended }: Running): Promise<Stall> {
  child.kill('SIGKILL');
  const lines = (await ended).stderr.split('\n');
  const last = (name: string): number => Number(lines.findLast((line) => line.startsWith(name))?.slice(name.length));
  return { byClock: last('stall'), withoutQueueing: last('busy') };
}

export const stallFigures = (name: string, stalls: Stall[]): Figure[] => [
  { name, value: median(stalls.map(({ byClock }) => byClock)), unit: 'ms', atMost: MAX_STALL_MILLISECONDS },
  { name: '    without waiting for a core', value: median(stalls.map((one) => one.withoutQueueing)), unit: 'ms' },
];

/** Chromium goes on starting, on every core, for about a second after it answers. */
async function untilAtRest(browser: Browser): Promise<void> {
  const session = await browser.newBrowserCDPSession();
  const cpuSeconds = async (): Promise<number> =>
    (await session.send('SystemInfo.getProcessInfo')).processInfo.reduce((sum, { cpuTime }) => sum + cpuTime, 0);
  for (let tries = 0; tries < AT_REST.tries; tries++) {
    const before = await cpuSeconds();
    await sleep(AT_REST.milliseconds);
    if ((await cpuSeconds()) - before < AT_REST.cpuSeconds) return;
  }
}

/** With a browser of its own and a new profile, so that neither has anything cached. */
export async function inNewBrowser<Result>(work: (page: Page, sandbox: Sandbox) => Promise<Result>): Promise<Result> {
  const sandbox = new Sandbox();
  sandbox.env.NODE_OPTIONS = `--require ${JSON.stringify(benchPath('report-stalls.cjs'))}`;
  const browser = await chromium.launch({ executablePath: findChromium(), args: ['--disable-gpu'] });
  try {
    const page = await browser.newPage({ viewport: { width: 1920, height: 1080 } });
    page.setDefaultTimeout(PATIENCE_MILLISECONDS);
    await untilAtRest(browser);
    return await work(page, sandbox);
  } finally {
    await browser.close();
    await sandbox.remove();
  }
}

/** Opens the task's workflow on these files, and waits until its nodes are configured. */
export async function openTask(
  page: Page,
  sandbox: Sandbox,
  task: Task,
  inputs: Record<string, string>,
): Promise<{ editor: Editor; server: Running; output: string }> {
  const output = join(sandbox.folder, `output.${task.format}`);
  const paths: Record<string, string> = { ...inputs, output };
  const workflow = JSON.parse(readFileSync(workflowOf(task), 'utf8')) as { variables: Record<string, string>[] };
  for (const variable of workflow.variables) variable.value = paths[variable.name];
  sandbox.write('task.millrace', JSON.stringify(workflow));
  const server = await sandbox.serve('task.millrace');
  await page.goto(server.url);
  await until(page, count('.react-flow__node [role=img][aria-label^=Ready]'));
  return { editor: new Editor(page), server, output };
}

/** Seconds from a click on Execute all to the frame in which every node is green. */
export async function executeAll(editor: Editor): Promise<number> {
  await until(editor.page, `!(${ALL_GREEN})`);
  const hasEnded = `${ALL_GREEN} || ${RED_NODES}`;
  const milliseconds = await untilPainted(editor.page, 'pointerdown', () => editor.executeAll(), hasEnded);
  if (await editor.page.evaluate(RED_NODES)) throw new Error('A node has failed in the editor.');
  return milliseconds / 1000;
}
