import { csvSource, writeChain } from './chain.ts';
import { Editor } from './editor.ts';
import { expect, test } from './fixtures.ts';

const sorter = { type: 'sorter', settings: { keys: [{ column: 'amount', descending: true }] } };

test('results come back after undo and in a new engine, and a changed file marks its reader', async ({
  folder,
  sandbox,
  context,
  openEditor,
}) => {
  const file = writeChain(folder, { Read: csvSource(folder, ['amount', '2', '7', '4']), Sort: sorter });
  const expectLargest = async (editor: Editor, amount: string): Promise<void> => {
    await editor.expectAllExecuted();
    await editor.select('Sort');
    await expect(editor.outputRow(0).last()).toHaveText(amount);
  };

  const engine = await sandbox.serve(file);
  const first = new Editor(await context.newPage());
  await first.page.goto(engine.url);
  await first.executeAll();
  await expectLargest(first, '7');

  await test.step('undo', async () => {
    await first.select('Read');
    await first.page.keyboard.press('Delete');
    await first.expectState('Sort', 'Not configured');
    await first.button('Undo').click();
    await expect(first.nodes).toHaveCount(2);
    await expectLargest(first, '7');
  });

  await first.page.close();
  engine.child.kill();
  await engine.ended;
  const second = new Editor(await openEditor(file));
  await test.step('a new engine', async () => {
    await expect(second.nodes).toHaveCount(2);
    await expectLargest(second, '7');
    await expect(second.node('Sort').getByRole('img', { name: /^From the cache\. It once took \d/ })).toBeVisible();
  });

  await test.step('a changed file', async () => {
    const mark = second.node('Read').getByRole('img', { name: /^File changed/ });
    await expect(mark).toBeHidden();
    csvSource(folder, ['amount', '2', '7', '4', '11']);
    await expect(mark).toBeVisible();
    await expectLargest(second, '7');
    await second.executeAll();
    await expect(mark).toBeHidden();
    await expect(second.wire('Read', 'Sort')).toContainText('4 rows');
    await expectLargest(second, '11');
  });
});
