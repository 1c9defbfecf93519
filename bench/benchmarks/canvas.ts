import { chromium, type Browser, type Locator, type Page } from '@playwright/test';
import { Sandbox } from '../../cli/testing/sandbox.ts';
import { findChromium } from '../../scripts/chromium.mjs';
import type { Benchmark, Figure } from '../benchmark.ts';
import { median } from '../measure.ts';
import { writeGrid } from '../node-grid.ts';

const SMALL = 10;
const STEPS = 120;
const VIEWS = ['Whole workflow in view', 'At working zoom'] as const;

interface Drag {
  framesPerSecond: number;
  /** The time for which the page's main thread ran, for each step. */
  stepMilliseconds: number;
  /** The same for picking the node up and putting it down, with the edit that follows. */
  endsMilliseconds: number;
}

async function tileOf(node: Locator): Promise<{ x: number; y: number }> {
  const box = await node.boundingBox();
  if (!box) throw new Error('The node to drag is not on the canvas.');
  return { x: box.x + box.width / 2, y: box.y + box.width / 5 };
}

const settle = (page: Page): Promise<void> => page.waitForTimeout(500);

/** Circles twice, over other nodes and wires, and ends a little aside. Undo then puts the node back. */
async function drag(page: Page, node: Locator): Promise<Drag> {
  const session = await page.context().newCDPSession(page);
  await session.send('Performance.enable', { timeDomain: 'threadTicks' });
  const busy = async (): Promise<number> =>
    1000 * (await session.send('Performance.getMetrics')).metrics.find(({ name }) => name === 'TaskDuration')!.value;
  const { x, y } = await tileOf(node);
  const before = await node.getAttribute('style');
  await page.mouse.move(x, y);
  const atStart = await busy();
  await page.mouse.down();
  await page.mouse.move(x, y + 10, { steps: 2 });
  await settle(page);

  const atFirstStep = await busy();
  await page.evaluate(`{
    const counter = (window.frameCounter = { frames: 0, since: performance.now() });
    const count = () => { counter.frames++; counter.request = requestAnimationFrame(count); };
    counter.request = requestAnimationFrame(count);
  }`);
  for (let step = 1; step <= STEPS; step++) {
    const angle = (step / STEPS) * 4 * Math.PI;
    await page.mouse.move(x + 120 * (1 - Math.cos(angle)), y + 120 * Math.sin(angle));
  }
  const framesPerSecond = await page.evaluate<number>(`(
    cancelAnimationFrame(frameCounter.request), 1000 * frameCounter.frames / (performance.now() - frameCounter.since)
  )`);
  const atLastStep = await busy();

  const width = (await node.boundingBox())!.width;
  await page.mouse.move(x + width / 12, y + width / 3);
  await page.mouse.up();
  await settle(page);
  const endsMilliseconds = atFirstStep - atStart + (await busy()) - atLastStep;
  if ((await node.getAttribute('style')) === before) throw new Error('The drag did not move the node.');
  await page.keyboard.press('ControlOrMeta+Z');
  await settle(page);
  await session.detach();
  return { framesPerSecond, stepMilliseconds: (atLastStep - atFirstStep) / STEPS, endsMilliseconds };
}

/** The drags in each of `VIEWS`. */
async function dragsAmong(browser: Browser, count: number, runs: number): Promise<Drag[][]> {
  const sandbox = new Sandbox();
  const page = await browser.newPage({ viewport: { width: 1920, height: 1080 } });
  try {
    const { file, middle } = writeGrid(sandbox, count);
    await page.goto((await sandbox.serve(file)).url);
    const canvas = page.getByRole('region', { name: 'Canvas' });
    const node = page.locator(`.react-flow__node[data-id=${middle}]`);
    await node.waitFor({ state: 'attached' });
    await settle(page);
    const { x, y } = await tileOf(node);
    await page.mouse.click(x, y);
    await settle(page);

    const drags = async (): Promise<Drag[]> => {
      await settle(page);
      const all: Drag[] = [];
      for (let run = 0; run < runs; run++) all.push(await drag(page, node));
      return all;
    };
    await canvas.getByRole('button', { name: 'Fit to view' }).click();
    await settle(page);
    if ((await page.locator('.react-flow__node').count()) !== count) throw new Error('Not every node is in view.');
    const whole = await drags();
    while ((await node.boundingBox())!.width < 105) {
      await canvas.getByRole('button', { name: 'Zoom in' }).click();
      await settle(page);
    }
    return [whole, await drags()];
  } finally {
    await page.close();
    await sandbox.remove();
  }
}

async function measure(count: number, runs: number): Promise<Figure[]> {
  const browser = await chromium.launch({ executablePath: findChromium(), args: ['--disable-gpu'] });
  try {
    const small = await dragsAmong(browser, SMALL, runs);
    const large = await dragsAmong(browser, count, runs);
    return VIEWS.flatMap((view, i): Figure[] => {
      const typical = (drags: Drag[][], key: keyof Drag): number => median(drags[i].map((one) => one[key]));
      const figures = (drags: Drag[][], nodes: number): Figure[] => [
        { name: `${view}, ${nodes} nodes: frames a second`, value: Math.round(typical(drags, 'framesPerSecond')) },
        { name: '  main thread, each step', value: typical(drags, 'stepMilliseconds'), unit: 'ms' },
        { name: '  main thread, picking up and putting down', value: typical(drags, 'endsMilliseconds'), unit: 'ms' },
      ];
      const value = typical(large, 'framesPerSecond') / typical(small, 'framesPerSecond');
      const kept: Figure = { name: `${view}: frame rate kept`, value, unit: '×', atLeast: 0.8 };
      return [...figures(small, SMALL), ...figures(large, count), kept];
    });
  } finally {
    await browser.close();
  }
}

export default {
  title: 'Dragging a node, where each row is a node of the workflow',
  rows: 1000,
  measure,
} satisfies Benchmark;
