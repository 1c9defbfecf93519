import { chromium, type Browser, type Page } from '@playwright/test';
import { setTimeout as sleep } from 'node:timers/promises';
import { Sandbox, type Running } from '../../cli/testing/sandbox.ts';
import { Editor } from '../../e2e/editor.ts';
import { findChromium } from '../../scripts/chromium.mjs';
import { benchPath, type Benchmark, type Figure } from '../benchmark.ts';
import { median } from '../measure.ts';
import { writeGrid } from '../node-grid.ts';
import { until, untilPainted } from '../stopwatch.ts';

const MAX_STALL_MILLISECONDS = 50;
const AT_REST = { milliseconds: 200, cpuSeconds: 0.03, tries: 25 };
/** For what follows a click, such as the coach's suggestions, and for the last nodes to be configured. */
const AFTERMATH_MILLISECONDS = 500;

interface Workflow {
  file: string;
  /** The id of the node to click. */
  middle: string;
}

/** In milliseconds. */
interface Stall {
  byClock: number;
  withoutQueueing: number;
}

interface Launch {
  serverSeconds: number;
  usableSeconds: number;
  stall: Stall;
}

/* Scripts and conditions for the page are text, since this file is checked without the browser's types. */
const count = (selector: string): string => `document.querySelectorAll('${selector}').length`;
const IS_ANSWERED = `${count('[data-panel=dialog] [data-path]')} && ${count('[aria-label=Output] [role=tab]')}`;

/** Waits for the frame that has every node, every wire and the list of nodes, clicks a node, and waits for its settings. */
async function untilUsable(page: Page, sandbox: Sandbox, { file, middle }: Workflow): Promise<void> {
  const { nodes, connections } = JSON.parse(sandbox.read(file)) as Record<string, unknown[]>;
  const isDrawn = [
    `${count('.react-flow__node-node')} === ${nodes.length}`,
    `${count('.react-flow__edge')} === ${connections.length}`,
    count('[data-panel=repository] [role=option]'),
  ].join(' && ');
  await until(page, isDrawn);
  const { x, y, width } = await page.evaluate<Record<string, number>>(
    `document.querySelector('.react-flow__node[data-id="${middle}"]').getBoundingClientRect().toJSON()`,
  );
  await untilPainted(page, 'pointerdown', () => page.mouse.click(x + width / 2, y + width / 5), IS_ANSWERED);
}

async function longestStall(page: Page, { child, ended }: Running): Promise<Stall> {
  // A preview means that the nodes before it are configured. It also loads DuckDB and Arrow.
  await until(page, count('[aria-label=Output] [role=gridcell]'));
  await page.waitForTimeout(AFTERMATH_MILLISECONDS);
  child.kill('SIGKILL');
  const { stderr } = await ended;
  const last = (name: string): number =>
    Number(
      stderr
        .split('\n')
        .findLast((line) => line.startsWith(name))
        ?.slice(name.length),
    );
  return { byClock: last('stall'), withoutQueueing: last('busy') };
}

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
async function inNewBrowser<Result>(work: (page: Page, sandbox: Sandbox) => Promise<Result>): Promise<Result> {
  const sandbox = new Sandbox();
  sandbox.env.NODE_OPTIONS = `--require ${JSON.stringify(benchPath('report-stalls.cjs'))}`;
  const browser = await chromium.launch({ executablePath: findChromium(), args: ['--disable-gpu'] });
  try {
    const page = await browser.newPage({ viewport: { width: 1920, height: 1080 } });
    await untilAtRest(browser);
    return await work(page, sandbox);
  } finally {
    await browser.close();
    await sandbox.remove();
  }
}

function launch(write: (sandbox: Sandbox) => Workflow): Promise<Launch> {
  return inNewBrowser(async (page, sandbox) => {
    const workflow = write(sandbox);
    const started = performance.now();
    const elapsed = (): number => (performance.now() - started) / 1000;
    const server = await sandbox.serve(workflow.file);
    const serverSeconds = elapsed();
    await page.goto(server.url, { waitUntil: 'commit' });
    await untilUsable(page, sandbox, workflow);
    return { serverSeconds, usableSeconds: elapsed(), stall: await longestStall(page, server) };
  });
}

/** A workflow that is named at launch is read before the server is up, so its reading is watched here. */
function stallOfOpening(nodes: number): Promise<Stall> {
  return inNewBrowser(async (page, sandbox) => {
    const workflow = writeGrid(sandbox, nodes);
    const server = await sandbox.serve();
    await page.goto(server.url);
    const editor = new Editor(page);
    await editor.chooseFromMenu('Open…');
    await editor.pickFile(workflow.file);
    await untilUsable(page, sandbox, workflow);
    return longestStall(page, server);
  });
}

async function repeated<Result>(runs: number, work: () => Promise<Result>): Promise<Result[]> {
  const results: Result[] = [];
  while (results.length < runs) results.push(await work());
  return results;
}

const stallFigures = (name: string, stalls: Stall[]): Figure[] => [
  { name, value: median(stalls.map(({ byClock }) => byClock)), unit: 'ms', atMost: MAX_STALL_MILLISECONDS },
  { name: '    without waiting for a core', value: median(stalls.map((one) => one.withoutQueueing)), unit: 'ms' },
];

function figuresOf(name: string, atMost: number, launches: Launch[]): Figure[] {
  const all = (key: 'usableSeconds' | 'serverSeconds'): number[] => launches.map((one) => one[key]);
  return [
    { name: `Launch to an answered click, ${name}`, value: median(all('usableSeconds')), unit: 's', atMost },
    { name: '  until the server is up', value: median(all('serverSeconds')), unit: 's' },
    ...stallFigures(
      "  longest stall of the engine's event loop",
      launches.map(({ stall }) => stall),
    ),
  ];
}

function salesReport(sandbox: Sandbox): Workflow {
  sandbox.copyExamples();
  const file = 'sales-report.millrace';
  const { nodes } = JSON.parse(sandbox.read(file)) as { nodes: { id: string; type: string }[] };
  return { file, middle: nodes.find(({ type }) => type === 'joiner')!.id };
}

export default {
  title: 'Launching the editor, where each row is a node of the large workflow',
  rows: 1000,
  async measure(nodes, runs) {
    const large = `${nodes.toLocaleString('en-US')} nodes`;
    return [
      ...figuresOf('sales report', 1.5, await repeated(runs, () => launch(salesReport))),
      ...figuresOf(large, 2.5, await repeated(runs, () => launch((sandbox) => writeGrid(sandbox, nodes)))),
      ...stallFigures(
        `Longest stall while opening ${large} from the menu`,
        await repeated(runs, () => stallOfOpening(nodes)),
      ),
    ];
  },
} satisfies Benchmark;
