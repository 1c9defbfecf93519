import { expect } from '@playwright/test';
import { existsSync, readdirSync } from 'node:fs';
import { join } from 'node:path';
import type { Benchmark, Figure } from '../benchmark.ts';
import {
  count,
  executeAll,
  GREEN_NODES,
  inNewBrowser,
  longestStall,
  openTask,
  stallFigures,
} from '../editor-session.ts';
import { PATIENCE_MILLISECONDS, until } from '../stopwatch.ts';
import { inputsOf, TASKS, type Task } from '../tasks.ts';

/** For tables to be dropped and their files removed. */
const AFTERMATH_MILLISECONDS = 1000;

const entriesIn = (cache: string): number =>
  existsSync(cache) ? readdirSync(cache).filter((name) => !name.startsWith('draft-')).length : 0;

/** Executes the task, opens the table that it writes, waits until every result is in the cache, and resets. */
export async function stallsOf(task: Task, rows: number): Promise<Figure[]> {
  const inputs = await inputsOf(task, rows);
  return inNewBrowser(async (page, sandbox) => {
    const { editor, server } = await openTask(page, sandbox, task, inputs);
    const seconds = await executeAll(editor);
    const nodes = await editor.nodes.count();
    await editor.nodes.nth(nodes - 2).click();
    await until(page, count('[aria-label=Output] [role=gridcell]'));
    const cache = join(sandbox.home, 'cache', 'results');
    await expect.poll(() => entriesIn(cache), { timeout: PATIENCE_MILLISECONDS, intervals: [100] }).toBe(nodes);
    await page.keyboard.press('Shift+F8');
    await until(page, `${GREEN_NODES} === 0`);
    await page.waitForTimeout(AFTERMATH_MILLISECONDS);
    return [
      { name: `${task.name}, until green`, value: seconds, unit: 's' },
      ...stallFigures('  longest stall', [await longestStall(server)]),
    ];
  });
}

export default {
  title: "Stalls of the engine's event loop while each task is executed, viewed, cached and reset in the editor, once",
  rows: 10_000_000,
  async measure(rows) {
    const figures: Figure[] = [];
    for (const task of TASKS) figures.push(...(await stallsOf(task, rows)));
    return figures;
  },
} satisfies Benchmark;
