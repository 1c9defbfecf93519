import { writeFiles } from '../engine/knime/tables/testing.ts';
import { archiveOf, executedWorkflow } from '../engine/knime/workflow/testing-archive.ts';
import { centreOf, Editor } from './editor.ts';
import { expect, inElectron, test } from './fixtures.ts';

test('a KNIME workflow is chosen, verified, relocated, mended and saved', async ({ openEditor, sandbox, folder }) => {
  test.skip(inElectron, 'It answers the browser’s file picker.');
  writeFiles(folder, {
    'team.knar': archiveOf({ ...executedWorkflow('Costs'), ...executedWorkflow('Revenue') }),
    '2024/sales.csv': 'x\n3\n',
  });
  const page = await openEditor('team.knar');
  const [editor, report] = [new Editor(page), page.getByRole('dialog', { name: 'Import report for "Revenue"' })];
  await page.getByRole('dialog', { name: 'Choose a workflow' }).getByRole('button', { name: 'Revenue' }).click();
  await expect(report.getByRole('list', { name: 'Counts' })).toHaveText(/1 not imported0 imported in part3 imported/);
  await report.getByRole('button', { name: 'Verify' }).click();
  await expect(report.getByRole('button', { name: /^Counter Generation/ })).toHaveText(/Same$/);

  await report.getByRole('button', { name: 'Relocate files…' }).click();
  await page.getByRole('button', { name: 'Look in a folder…' }).click();
  await page.getByRole('button', { name: 'Choose folder' }).click();
  await expect(page.getByText('Relocated 1 file. None is missing.')).toBeVisible();
  await page.getByRole('button', { name: 'Done' }).click();

  await editor.button('Import report').click();
  await report.getByRole('button', { name: /^Magic in Inner/ }).click();
  await expect(editor.node('Magic')).toContainText('Saved data');
  await expect(editor.dialog).toContainText('spell: abra');
  await expect(editor.output.getByRole('note').first()).toContainText('Saved data');
  await expect(editor.outputRow(1)).toHaveText(['20']);

  await editor.repository.getByRole('searchbox').fill('Sorter');
  const tile = await centreOf(editor.node('Magic').locator('svg').first());
  await editor.drag(await centreOf(editor.repository.getByRole('option', { name: /^Sorter/ })), tile);
  await expect(editor.node('Sorter')).toBeVisible();
  await expect(editor.node('Magic')).toBeHidden();
  await expect(editor.wires).toHaveCount(2);

  await editor.button('Save').click();
  await expect(page.getByLabel('File name')).toHaveValue('Revenue.millrace');
  await editor.pickFile('Revenue.millrace');
  await expect(page).toHaveTitle('Revenue – Millrace');
  expect(sandbox.read('Revenue.millrace')).toContain('"Revenue files/Revenue/data/prices.csv"');
});
