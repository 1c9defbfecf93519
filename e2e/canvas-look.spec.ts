import { AxeBuilder } from '@axe-core/playwright';
import type { Locator, Page } from '@playwright/test';
import { HIDDEN_PORT } from '../engine/node/description.ts';
import { csvSource, writeChain } from './chain.ts';
import { centreOf, Editor } from './editor.ts';
import { expect, test } from './fixtures.ts';

const sorter = { type: 'sorter', settings: { keys: [{ column: 'amount', descending: true }] } };
const chainIn = (folder: string): string =>
  writeChain(folder, {
    Read: csvSource(folder, ['amount', '2', '7', '4']),
    Sort: sorter,
    Stack: { type: 'concatenate' },
  });

async function expectAccessibleCanvas(page: Page): Promise<void> {
  for (const colorScheme of ['dark', 'light'] as const) {
    await page.emulateMedia({ colorScheme, reducedMotion: 'reduce' });
    await expect(page.locator('html')).toHaveAttribute('data-theme', colorScheme);
    const { violations } = await new AxeBuilder({ page }).include('[aria-label=Canvas]').analyze();
    expect(violations.filter(({ impact }) => impact === 'serious' || impact === 'critical')).toEqual([]);
  }
}

test('nodes show their rows and time, take labels and ports in place, and the view is kept', async ({
  folder,
  openEditor,
}) => {
  const page = await openEditor(chainIn(folder));
  const editor = new Editor(page);
  const { keyboard } = page;
  await editor.select('Sort');
  await keyboard.press('F7');
  await expect(editor.wire('Read', 'Sort')).toContainText('3 rows');
  await expect(editor.node('Sort')).toContainText('amount ↓');
  await expect(editor.node('Sort').getByTitle(/Executed in [\d.]+ m?s\s+Sorted: 3 rows/)).toBeVisible();
  await expect(editor.node('Sort').getByRole('img', { name: /^Took [\d.]+ m?s/ })).toBeVisible();

  await editor.button('Times').click();
  const times = page.getByRole('dialog', { name: 'Node times' }).getByRole('button');
  await expect(times).toHaveText(Array(2).fill(/^(Read|Sort) +3 [\d.]+ m?s <?\d+%$/));
  await times.filter({ hasText: 'Read' }).click();
  await expect(editor.node('Read')).toBeFocused();
  await expect(editor.node('Read')).toContainClass('selected');
  await editor.select('Sort');

  await keyboard.press('F2');
  await keyboard.type('Largest first');
  await keyboard.press('Enter');
  await expect(editor.node('Largest first')).toBeFocused();
  await editor.expectState('Largest first', 'Executed');
  await editor.canvas.getByText('Largest first').dblclick();
  await editor.canvas.getByLabel('Node label').fill('Discarded');
  await keyboard.press('Escape');
  await editor.canvas.getByText('Largest first').dblclick();
  await editor.canvas.getByLabel('Node label').fill('Ranked');
  await editor.deselect();
  await expect(editor.node('Ranked')).toBeVisible();

  await editor.select('Stack');
  const inputs = editor.node('Stack').getByRole('img', { name: /^Input / });
  const declared = await inputs.count();
  await editor.node('Stack').getByRole('button', { name: 'Add input' }).click();
  await expect(inputs).toHaveCount(declared + 1);
  await editor.node('Stack').getByRole('button', { name: 'Remove last input' }).press('Enter');
  await expect(inputs).toHaveCount(declared);

  const minimap = editor.canvas.getByRole('img', { name: 'Minimap' });
  await expect(minimap).toBeHidden();
  await editor.canvas.getByRole('button', { name: 'Minimap' }).click();
  await expect(minimap).toBeVisible();
  await expectAccessibleCanvas(page);

  await editor.canvas.getByRole('button', { name: 'Zoom out' }).click();
  await expect(editor.canvas.getByText('83%')).toBeVisible();
  const place = await editor.node('Read').boundingBox();
  await editor.chooseFromMenu('New workflow');
  await expect(editor.nodes).toHaveCount(0);
  await page.getByRole('banner').getByText('chain').click();
  await expect.poll(() => editor.node('Read').boundingBox()).toEqual(place);
});

test('an annotation is written in safe Markdown, moved, resized, coloured and deleted', async ({
  folder,
  openEditor,
}) => {
  const page = await openEditor(chainIn(folder));
  const editor = new Editor(page);
  const note = editor.canvas.getByRole('group', { name: /^Annotation/ });
  await editor.select('Sort');
  await editor.canvas.getByRole('button', { name: 'Add annotation' }).click();
  const text = '# Ranking\n<b>raw</b> ![chart](chart.png) [local](notes.txt) [manual](https://example.invalid/)';
  await note.getByLabel('Annotation text').fill(text);
  await page.keyboard.press('Control+Enter');
  await expect(note.getByRole('heading', { name: 'Ranking' })).toBeVisible();
  await expect(note).toContainText('<b>raw</b> chart local manual');
  await expect(note.locator('img, b')).toHaveCount(0);
  await expect(note.getByRole('link')).toHaveText(['manual']);
  await expect(note.getByRole('link')).toHaveAttribute('target', '_blank');

  await note.getByRole('button', { name: 'Colour blue' }).click();
  await expect(note.getByRole('button', { name: 'Colour blue' })).toHaveAttribute('aria-pressed', 'true');
  await expectAccessibleCanvas(page);

  // The node that it frames is still on top.
  await editor.select('Sort');
  await expect(editor.dialog).toBeVisible();
  const box = (await note.boundingBox())!;
  await page.keyboard.down('Shift');
  await editor.drag({ x: box.x - 8, y: box.y + box.height + 20 }, await centreOf(editor.node('Sort')));
  await page.keyboard.up('Shift');
  await expect(editor.node('Sort')).toContainClass('selected');
  await expect(note).not.toContainClass('selected');
  const heading = await centreOf(note.getByRole('heading'));
  await editor.drag(heading, { x: heading.x + 100, y: heading.y });
  await expect.poll(async () => (await note.boundingBox())!.x).toBeGreaterThan(box.x + 60);
  await editor.button('Undo').click();
  await expect.poll(() => note.boundingBox()).toEqual(box);

  await editor.drag(box, { x: box.x - 40, y: box.y - 40 });
  await expect.poll(async () => (await note.boundingBox())!.width).toBeCloseTo(box.width + 40, -1.5);
  await editor.button('Undo').click();
  await expect.poll(() => note.boundingBox()).toEqual(box);
  await note.getByRole('button', { name: 'Resize with the arrow keys' }).press('ArrowDown');
  await expect.poll(() => note.boundingBox()).toEqual({ ...box, height: box.height + 20 });

  await page.keyboard.press('Delete');
  await expect(note).toBeHidden();
  await expect(editor.nodes).toHaveCount(3);
});

test('a large workflow opens as an overview, and its wires meet the ports when one comes near', async ({
  sandbox,
  openEditor,
}) => {
  const nodes = Array.from({ length: 160 }, (_, i) => ({
    id: `n${i}`,
    type: 'joiner',
    label: `Step ${i}`,
    position: { x: (i % 40) * 140, y: Math.floor(i / 40) * 140 },
    settings: {},
  }));
  const connections = [
    { from: 'n0', fromPort: 2, to: 'n1', toPort: 1 },
    { from: 'n0', fromPort: HIDDEN_PORT, to: 'n1', toPort: HIDDEN_PORT },
  ];
  sandbox.write('large.millrace', JSON.stringify({ format: 'millrace', version: 2, nodes, connections }));
  const editor = new Editor(await openEditor('large.millrace'));
  await expect(editor.nodes).toHaveCount(160);
  await expect(editor.canvas.getByText('Step 0')).toHaveCount(0);
  const paths = editor.canvas.locator('.react-flow__edge-path');
  await expect(paths).toHaveCount(2);

  await editor.toolbar.getByRole('button', { name: /problems$/ }).click();
  await editor.page
    .getByRole('dialog', { name: 'Problems' })
    .getByRole('button', { name: /Step 0/ })
    .first()
    .click();
  for (const [wire, from, to] of [
    [0, /^Output 3/, /^Input 2/],
    [1, 'Variables out', 'Variables in'],
  ] as const) {
    const port = (node: string, name: string | RegExp): ReturnType<Locator['boundingBox']> =>
      editor.node(node).getByRole('img', { name }).boundingBox();
    const [start, end] = [(await port('Step 0', from))!, (await port('Step 1', to))!];
    const box = await paths
      .nth(wire)
      .evaluate((path) => path.getBoundingClientRect().toJSON() as Record<string, number>);
    expect(box.left).toBeCloseTo(start.x + start.width, 0);
    expect(box.right).toBeCloseTo(end.x, 0);
    expect(box.bottom).toBeCloseTo(start.y + start.height / 2, 0);
    expect(box.top).toBeCloseTo(end.y + end.height / 2, 0);
  }
});
