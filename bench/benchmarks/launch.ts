import type { Page } from '@playwright/test';
import type { Running, Sandbox } from '../../cli/testing/sandbox.ts';
import { Editor } from '../../e2e/editor.ts';
import type { Benchmark, Figure } from '../benchmark.ts';
import { count, inNewBrowser, longestStall, stallFigures, type Stall } from '../editor-session.ts';
import { median } from '../measure.ts';
import { writeGrid } from '../node-grid.ts';
import { until, untilPainted } from '../stopwatch.ts';

/** For what follows a click, such as the coach's suggestions, and for the last nodes to be configured. */
const AFTERMATH_MILLISECONDS = 500;

interface Workflow {
  file: string;
  /** The id of the node to click. */
  middle: string;
}

interface Launch {
  serverSeconds: number;
  usableSeconds: number;
  stall: Stall;
}

/* Scripts and conditions for the page are text, since this file is checked without the browser's types. */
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

async function stallAfterPreview(page: Page, server: Running): Promise<Stall> {
  // A preview means that the nodes before it are configured. It also loads DuckDB and Arrow.
  await until(page, count('[aria-label=Output] [role=gridcell]'));
  await page.waitForTimeout(AFTERMATH_MILLISECONDS);
  return longestStall(server);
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
    return { serverSeconds, usableSeconds: elapsed(), stall: await stallAfterPreview(page, server) };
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
    return stallAfterPreview(page, server);
  });
}

async function repeated<Result>(runs: number, work: () => Promise<Result>): Promise<Result[]> {
  const results: Result[] = [];
  while (results.length < runs) results.push(await work());
  return results;
}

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
