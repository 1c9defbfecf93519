import fc from 'fast-check';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterAll, expect, test } from 'vitest';
import { newColumnId, scanFile } from '../../../relation/relation.ts';
import { parseDateTime } from '../../../relation/temporal.ts';
import { inScope } from '../../../storage/scope.ts';
import { readCells } from '../../../table/read.ts';
import { possibleReadings } from '../../typing/readings.ts';
import { transcribePieces } from './job.ts';
import { transcribe } from './transcribe.ts';

const folder = mkdtempSync(join(tmpdir(), 'millrace-transcribe-'));
afterAll(() => rmSync(folder, { recursive: true }));

/** Column by column, as DuckDB reads the copy. */
function read(text, types, { pieceBytes = 1000, blockBytes = 400, ...dialect } = {}) {
  const path = join(folder, 'table.csv');
  writeFileSync(path, text);
  const source = { path, delimiter: ',', quote: '"', escape: '"', skipLines: 0, keepQuotedEmpty: true, ...dialect };
  const readingOf = (type) => possibleReadings({}).find((reading) => reading.type === type);
  const columns = types.flatMap((type, position) => (type ? [{ position, reading: readingOf(type) }] : []));
  return inScope({}, async () => {
    const copy = await transcribe(source, types.length, columns, {
      minBytes: 0,
      sizes: { pieceBytes, blockBytes },
      perform: async (work) => [transcribePieces(work, () => undefined)],
    });
    const typed = types.filter(Boolean).map((type) => ({ id: newColumnId(), type }));
    const ids = typed.map(({ id }) => id);
    return copy && readCells(scanFile(copy, ids), typed);
  });
}

const one = async (cell, type) => (await read(`x,${cell}\n`, [undefined, type]))?.[0][0];

const digits = (most) => fc.stringMatching(new RegExp(`^[0-9]{1,${most}}$`));
const spelled = (values) => values.map((value) => [String(value), value]);
const missing = fc.constantFrom('', ' ', 'NA', 'null', '-').map((text) => [text, null]);
const CELLS = {
  int: fc.oneof(spelled(fc.integer()), spelled(fc.nat(200)), missing),
  long: fc.oneof(spelled(fc.bigInt(-(2n ** 63n), 2n ** 63n - 1n)), spelled(fc.integer().map(BigInt)), missing),
  double: fc.oneof(
    spelled(fc.double({ min: -1e15, max: 1e15 }).filter((value) => !Object.is(value, -0))),
    fc
      .tuple(fc.constantFrom('', '-'), fc.nat(99_999), digits(12))
      .map(([sign, whole, fraction]) => `${sign}${whole}.${fraction}`)
      .map((text) => [text, Number(text)]),
    missing,
  ),
  date: fc.oneof(
    spelled(
      fc.integer({ min: -719_162, max: 2_932_896 }).map((days) => new Date(days * 864e5).toISOString().slice(0, 10)),
    ),
    missing,
  ),
  string: fc.oneof(
    spelled(fc.string({ unit: fc.constantFrom('a', 'é', '😀', ' ', '"', ',', '\0'), maxLength: 12 })),
    spelled(
      fc.constantFrom('sixteen letters.', 'sixteen letters!', 'sixteen letters. And more', 'Sixteen letters. And more'),
    ),
    fc.constant(['', null]),
  ),
};

test('gives the values that were written, however the file falls into blocks and pieces', () =>
  fc.assert(
    fc.asyncProperty(
      fc
        .array(fc.constantFrom(...Object.keys(CELLS)), { minLength: 2, maxLength: 5 })
        .chain((types) =>
          fc.tuple(
            fc.constant(types),
            fc.array(fc.tuple(...types.map((type) => CELLS[type])), { minLength: 1, size: 'large' }),
          ),
        ),
      fc.record({ pieceBytes: fc.integer({ min: 20, max: 5000 }), blockBytes: fc.integer({ min: 300, max: 700 }) }),
      fc.constantFrom('\n', '\r\n'),
      fc.nat(2),
      fc.boolean(),
      async ([types, rows], sizes, lineEnd, lastEnds, quotesAll) => {
        const written = ([text, value]) =>
          value === '' || /[",]/.test(text) || (quotesAll && text) ? `"${text.replaceAll('"', '""')}"` : text;
        const text = rows.map((row) => row.map(written).join()).join(lineEnd) + lineEnd.repeat(lastEnds);
        const expected = types.map((_, c) => rows.map((row) => row[c][1]));
        expect(await read(`\ufeffa,b${lineEnd}${text}`, types, { ...sizes, skipLines: 1 })).toEqual(expected);
      },
    ),
    { seed: 11, numRuns: 40 },
  ));

test('a line break within quotes is kept, and never taken for the start of a row', async () => {
  const text = 'a,"1\nb,2\nc,"\nd,"""\r"\n'.repeat(20);
  const expected = [Array(20).fill(['a', 'd']).flat(), Array(20).fill(['1\nb,2\nc,', '"\r']).flat()];
  expect(await read(text, ['string', 'string'], { blockBytes: 31 })).toEqual(expected);
  for (let pieceBytes = 1; pieceBytes < 30; pieceBytes++)
    expect([undefined, expected]).toContainEqual(await read(text, ['string', 'string'], { pieceBytes }));
});

test('a column goes on after it has outgrown its dictionary', async () => {
  const names = Array.from({ length: 30_000 }, (_, i) => (i % 7 ? `name ${i >> 1}` : null));
  const text = names.map((name) => `${name ?? ''},0\n`).join('');
  expect(await read(text, ['string', undefined], { pieceBytes: 300_000, blockBytes: 10_000 })).toEqual([names]);
});

test('knows the calendar and the rarer spellings', async () => {
  for (const date of ['2024-02-29', '2000-02-29', '1900-03-01', '0001-01-01', '9999-12-31'])
    expect(await one(date, 'date')).toBe(date);
  expect(await one(' 2024-01-02 ', 'date')).toBe('2024-01-02');
  expect(await one('-2147483648', 'int')).toBe(-(2 ** 31));
  const times = {
    '2024-02-29': '2024-02-29T00:00',
    '2024-02-29 23:59': '2024-02-29T23:59',
    '1969-12-31T01:02:03': '1969-12-31T01:02:03',
    '9999-12-31 01:02:03.000004': '9999-12-31T01:02:03.000004',
    '2024-01-01 01:02:03.125': '2024-01-01T01:02:03.125',
    ' 2024-01-01 01:02:03.123456000': '2024-01-01T01:02:03.123456',
  };
  for (const [text, time] of Object.entries(times))
    expect(parseDateTime(await one(text, 'datetime'))).toBe(parseDateTime(time));
  const doubles = {
    '1e-5': 1e-5,
    '.5': 0.5,
    '-inf': -Infinity,
    nan: NaN,
    '-0.0': -0,
    '0.30000000000000004': 0.1 + 0.2,
  };
  for (const [text, value] of Object.entries(doubles)) expect(await one(text, 'double')).toBe(value);
});

test.each([
  ['int', ['007', '2.5', '+7', '1e3', '1_0', '0x10', '2147483648', '--1', '1 2', '1:', '1/']],
  ['long', ['9223372036854775808', '00000000001', '12345678x1']],
  ['double', ['12E3', '01.5', '-01.5', '1.', '1.2.3', '1_0.5', '1e999', '9007199254740993', '0.123456789012345678']],
  [
    'date',
    ['2023-02-29', '1900-02-29', '2024-04-31', '2024-13-01', '2024-00-10', '2024-01-00', '0000-01-01', '2024/01/02'],
  ],
  [
    'datetime',
    ['24:00', '1:00', '10:60', '10:00:60', '10:00:', '10:00:00.', '10:00:00.1234567', '10:00Z'].map(
      (clock) => `2024-01-01 ${clock}`,
    ),
  ],
])('refuses what would be changed as %s', async (type, cells) => {
  for (const cell of cells) await expect(one(cell, type), cell).rejects.toThrow('does not fit');
});

test('gives up on irregular quotes and rows', async () => {
  for (const cell of ['5" disk', '"a"b', '"a" "b"', '"open', 'a,b', 'a\rb', 'a\n\nb,c', 'x'.repeat(500)])
    expect(await one(cell, 'string'), cell).toBeUndefined();
});

test('gives up on bytes that are not UTF-8, and on rows whose widths only add up', async () => {
  expect(await read(Buffer.from('a,caf\xe9\n', 'latin1'), ['string', 'string'])).toBeUndefined();
  expect(await read('a,b,c\nd\n', ['string', 'string'])).toBeUndefined();
});

test('heeds the dialect', async () => {
  expect(await read('5";"\n', ['string', 'string'], { delimiter: ';', quote: '', escape: '' })).toEqual([
    ['5"'],
    ['"'],
  ]);
  expect(await read('"",\n', ['string', 'string'], { keepQuotedEmpty: false })).toEqual([[null], [null]]);
});
