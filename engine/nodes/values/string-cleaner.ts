import { Eraser } from 'lucide';
import { sharing } from '../../formula/sharing.ts';
import { tablePort } from '../../node/ports.ts';
import { any, call, literal, not, when, type Expression, type Operation } from '../../relation/expression.ts';
import { choice, columnSelection, flag, group, integer, text, type SettingsOf } from '../../settings/models.ts';
import { selectColumns } from '../../settings/selection.ts';
import { outputSettings, transformColumns } from '../column-output.ts';
import { definePlanNode } from '../define-plan-node.ts';
import { CASINGS, inCasing } from './case-converter.ts';
import { plainPattern, replacing, textLiteral } from './text-patterns.ts';

const SPACING = { keep: 'Keep', space: 'To a space', remove: 'Remove' };
const PADDED = { showWhen: { pad: ['start', 'end'] }, advanced: true };

const settings = {
  columns: columnSelection('Columns', { types: ['string'], all: true }),
  trimStart: flag('Remove spaces at the start', { default: true }),
  trimEnd: flag('Remove spaces at the end', { default: true }),
  spaces: choice('Repeated spaces', { single: 'Make one', keep: 'Keep', none: 'No spaces at all' }),
  lineBreaks: choice('Line breaks', SPACING),
  oddSpaces: choice('Tabs and special spaces', SPACING, { default: 'space' }),
  remove: group('Remove', {
    accents: flag('Accents', { help: 'Turns é into e.' }),
    invisible: flag('Invisible characters'),
    nonAscii: flag('Everything outside ASCII'),
    capitals: flag('Capital letters'),
    smallLetters: flag('Small letters'),
    letters: flag('All letters'),
    digits: flag('Digits'),
    punctuation: flag('Punctuation'),
    symbols: flag('Symbols'),
    others: text('These characters'),
  }),
  casing: choice('Letters', { keep: 'Keep', ...CASINGS }),
  pad: choice('Fill up short text', { no: 'No', start: 'At the start', end: 'At the end' }, { advanced: true }),
  length: integer('To this length', { min: 1, max: 10_000, ...PADDED }),
  fill: text('With', { default: '0', required: true, ...PADDED }),
  ...outputSettings(' (cleaned)'),
};
type Settings = SettingsOf<typeof settings>;

const CLASSES = {
  invisible: String.raw`[\x00-\x08\x0E-\x1F\x7F-\x84\x86-\x9F\p{Cf}]`,
  nonAscii: String.raw`[^\x00-\x7F]`,
  capitals: String.raw`\p{Lu}`,
  smallLetters: String.raw`\p{Ll}`,
  letters: String.raw`\p{L}`,
  digits: String.raw`\p{N}`,
  punctuation: String.raw`\p{P}`,
  symbols: String.raw`\p{S}`,
};
const SPACE = String.raw`[\s\v\x85\p{Z}]`;
const LINE_BREAK = String.raw`\r\n|[\n\r\x85\x{2028}\x{2029}]`;
const ODD_SPACE = String.raw`[\t\v\f]|[^\P{Zs} ]`;

/** Each pattern with its replacement, in order. */
function replacements({ remove, lineBreaks, oddSpaces, spaces, trimStart, trimEnd }: Settings): [string, string][] {
  const classes = (Object.keys(CLASSES) as (keyof typeof CLASSES)[]).filter((name) => remove[name]);
  const unwanted = [...classes.map((name) => CLASSES[name]), ...[...remove.others].map(plainPattern)];
  const steps: [boolean, string, string][] = [
    [unwanted.length > 0, unwanted.join('|'), ''],
    [lineBreaks !== 'keep', LINE_BREAK, lineBreaks === 'space' ? ' ' : ''],
    [oddSpaces !== 'keep', ODD_SPACE, oddSpaces === 'space' ? ' ' : ''],
    [spaces === 'none', SPACE, ''],
    [spaces === 'single', ' {2,}', ' '],
    [trimStart || trimEnd, [trimStart && `^${SPACE}+`, trimEnd && `${SPACE}+$`].filter(Boolean).join('|'), ''],
  ];
  return steps.filter(([wanted]) => wanted).map(([, pattern, replacement]) => [pattern, replacement]);
}

/** Patterns are slow. Where nothing is to be removed, plain text needs at most those for spaces, and mostly none. */
function tidied(cell: Expression, values: Settings): Expression {
  const after = (settings: Settings, text = cell): Expression =>
    replacements(settings).reduce((value, step) => replacing(value, ...step), text);
  if (values.remove.accents) return after(values, call('textWithoutAccents', 'string', cell));
  if (Object.values(values.remove).some(Boolean) || values.spaces === 'none') return after(values);
  const has = (test: Operation, part: string): Expression => call(test, 'boolean', cell, textLiteral(part));
  const plain: Settings = { ...values, lineBreaks: 'keep', oddSpaces: 'keep' };
  return when(
    [
      [not(call('isPlainAscii', 'boolean', cell)), after(values)],
      [has('hasText', '  '), after(plain)],
      [any([has('hasPrefix', ' '), has('hasSuffix', ' ')]), after({ ...plain, spaces: 'keep' })],
    ],
    cell,
  );
}

function cleaned(cell: Expression, values: Settings): Expression {
  const { casing, pad, length, fill } = values;
  const tidy = tidied(cell, values);
  const cased = casing === 'keep' ? tidy : inCasing(tidy, casing);
  if (pad === 'no') return cased;
  return sharing([cased], (shared) =>
    call(pad === 'start' ? 'padLeft' : 'padRight', 'string', shared, literal(length, 'int'), textLiteral(fill)),
  );
}

export const stringCleaner = definePlanNode({
  type: 'string-cleaner',
  name: 'String Cleaner',
  category: 'Values',
  icon: Eraser,
  keywords: ['trim', 'strip', 'whitespace', 'accents', 'punctuation', 'pad', 'tidy text'],
  description: 'Removes stray spaces and unwanted characters from text.',
  help: 'Characters are removed first, then spaces are tidied, letters converted and short text filled up.',
  inputs: [tablePort('Table')],
  outputs: [tablePort('Cleaned')],
  settings,
  summary: ({ output }) => (output === 'append' ? 'Into new columns' : 'In place'),
  plan: ([table], values) => [
    transformColumns(table, selectColumns(values.columns, table.spec, ['string']), values, (cell) =>
      cleaned(cell, values),
    ),
  ],
});
