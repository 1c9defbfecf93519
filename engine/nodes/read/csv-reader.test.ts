import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import iconv from 'iconv-lite';
import { afterAll, describe, expect, test } from 'vitest';
import type { SettingValues } from '../../settings/models.ts';
import { run, type Outcome } from '../testing.ts';

const folder = mkdtempSync(join(tmpdir(), 'millrace-csv-'));
afterAll(() => rmSync(folder, { recursive: true }));
let files = 0;

async function read(content: string | Buffer, settings: SettingValues = {}, name = `${++files}.csv`): Promise<Outcome> {
  writeFileSync(join(folder, name), content);
  return (await run('csv-reader', { path: join(folder, name), ...settings }))[0];
}

describe('a file of several megabytes', () => {
  const count = 150_000;
  const lines = Array.from({ length: count }, (_, i) => `${i},"padding, ${i % 3}",${i}.5,${i % 2 === 0}\n`).join('');

  test('keeps its order, keys and types', async () => {
    const { types, rows, warnings } = await read(`id,text,half,even\n${lines}`);
    expect([types, warnings]).toEqual([{ id: 'int', text: 'string', half: 'double', even: 'boolean' }, []]);
    expect(rows.findIndex((row, i) => row.join() !== `${i},padding, ${i % 3},${i}.5,${i % 2 === 0}`)).toBe(-1);
    expect(rows).toHaveLength(count);
  });

  test('a late value that breaks a guess is kept', async () => {
    const { types, rows } = await read(`id,text,half,even\n${lines}007,a,1.5,perhaps\n`);
    expect([types.id, types.even, rows.at(-1)]).toEqual(['string', 'string', ['007', 'a', 1.5, 'perhaps']]);
  });
});

describe('layout', () => {
  test.each([
    ['a byte-order mark', '\ufeffcity,n\nBern,1\nGraz,2\n'],
    ['semicolons and CRLF', 'city;n\r\nBern;1\r\nGraz;2'],
    ['tabs and CR', 'city\tn\rBern\t1\rGraz\t2\r'],
    ['bars and mixed line ends', 'city|n\r\nBern|1\nGraz|2\r'],
    ['a sep= line', 'sep=:\ncity:n\nBern:1\nGraz:2\n'],
    ['single quotes', "'city','n'\n'Bern',1\n'Graz',2\n"],
    ['spaces after the commas', 'city, n\nBern, 1\nGraz, 2\n'],
    ['trailing delimiters', 'city,n,\nBern,1,\nGraz,2,\n'],
    ['blank lines', '\n\ncity,n\n\nBern,1\n  \nGraz,2\n\n'],
    ['UTF-16 with a mark', Buffer.from('\ufeffcity\tn\nBern\t1\nGraz\t2\n', 'utf16le')],
    ['UTF-16 without one', Buffer.from('city\tn\nBern\t1\nGraz\t2\n', 'utf16le').swap16()],
  ])('a file with %s gives the same table, without a warning', async (_, content) => {
    expect(await read(content)).toMatchObject({
      types: { city: 'string', n: 'int' },
      rows: [
        ['Bern', 1],
        ['Graz', 2],
      ],
      warnings: [],
    });
  });

  test.each([
    ['Visits\n\ncity,n,m\nBern,1,2\n', /starts at line 3.*"Visits"/],
    ['"Visits,\nin all",,\ncity,n,m\nBern,1,2\n', /starts at line 3/],
    ['Made,today\n\ncity,n,m\nBern,1,2\n', /starts at line 3/],
    ['city,n,m\n,,\nBern,1,2\n,,\n', /no value in 2 rows, first at line 2/],
  ])('what is left out of %j is mentioned', async (content, warning) => {
    const { types, rows, warnings } = await read(content);
    expect([Object.keys(types), rows]).toEqual([['city', 'n', 'm'], [['Bern', 1, 2]]]);
    expect(warnings).toEqual([expect.stringMatching(warning)]);
  });

  test.each([
    ['Bern,1\nGraz,2\n', ['Column0', 'Column1']],
    ['city,2023,2024\nBern,1,2\n', ['city', '2023', '2024']],
    [',n\n0,5\n1,6\n', ['Column0', 'n']],
    ['x,X,x,x (#1)\n1,2,3,4\n', ['x', 'X', 'x (#2)', 'x (#1)']],
    ['\ufeff"two\nlines",n\n1,2\n', ['two\nlines', 'n']],
    ['price\n1,5\n2,25\n', ['price']],
  ])('the columns of %j are %j', async (content, names) => {
    expect((await read(content)).columns.map(({ name }) => name)).toEqual(names);
  });

  test('short and long rows lose nothing, and are reported with their lines', async () => {
    const { rows, warnings } = await read('a,b\n"x\ny",2\nz\nw,4,5\n');
    expect(rows).toEqual([
      ['x\ny', 2, null],
      ['z', null, null],
      ['w', 4, 5],
    ]);
    expect(warnings.join()).toMatch(/fewer cells.*line 4.*more cells.*line 5/);
  });

  test('misplaced quotes stay in their cells and swallow no rows', async () => {
    const { rows, warnings } = await read('n,t\n1,5" nail\n2,"open\n3,"big" box\n4,"a,""b"""\n');
    expect(rows.map(([, text]) => text)).toEqual(['5" nail', '"open', '"big" box', 'a,"b"']);
    expect(warnings.join()).toMatch(/quote.*2 rows, first at line 3/);
  });

  test('single quotes are text unless the file needs them, and backslashes escape where that fits', async () => {
    expect((await read("t,n\n'Tis',1\nx,2\n")).rows[0]).toEqual(["'Tis'", 1]);
    expect((await read("t,n\n'a,b',1\nx,2\n")).rows[0]).toEqual(['a,b', 1]);
    expect((await read('t,n\n"a \\"b\\" c",1\n')).rows[0]).toEqual(['a "b" c', 1]);
    expect((await read('t,n\n"C:\\",1\n')).rows[0]).toEqual(['C:\\', 1]);
  });

  test('a row of totals is kept and pointed out', async () => {
    const { rows, warnings } = await read('t,n\na,1\nb,2\nTotal,3\n');
    expect([rows.length, warnings]).toEqual([3, [expect.stringMatching(/Line 4 .* totals/)]]);
  });

  test('a stray byte in UTF-8 is refused, and does not garble the other accents', async () => {
    const content = Buffer.concat([Buffer.from('t\né\n', 'latin1'), Buffer.from('Köln\nMalmö\nGenève\n')]);
    await expect(read(content)).rejects.toThrow(/Line 2 .* not valid UTF-8/);
  });

  test('"" is empty text, unless every cell is quoted', async () => {
    expect((await read('t,n\n"",1\n,2\nx,""\n')).rows.flat()).toEqual(['', 1, null, 2, 'x', null]);
    expect((await read('"t","n"\n"","1"\n"x",""\n')).rows.flat()).toEqual([null, 1, 'x', null]);
  });

  test.each([
    ['windows-1252', 'Besançon,Tromsø,Köln,5 €'],
    ['windows-1250', 'Wrocław,Łódź,Poznań,Białystok'],
    ['windows-1251', 'Москва,Новосибирск,Екатеринбург,Казань'],
    ['Shift_JIS', '東京都,おおさか,さっぽろ,名古屋市'],
    ['EUC-KR', '서울특별시,부산광역시,대구광역시,인천광역시'],
  ])('%s is recognised, and named as a guess', async (encoding, cities) => {
    const { rows, warnings } = await read(iconv.encode(`a,b,c,d\n${cities}\n`, encoding));
    expect(rows).toEqual([cities.split(',')]);
    expect(warnings.join()).toContain(encoding);
  });

  test('brackets in a name are no pattern, and a changed file is read anew', async () => {
    await read('n\n1\n', {}, 'a1.csv');
    expect((await read('n\n2\n', {}, 'a[1].csv')).rows).toEqual([[2]]);
    expect((await read('m,n\nx,3\n', {}, 'a[1].csv')).rows).toEqual([['x', 3]]);
  });
});

describe('types', () => {
  const column = (cells: string[], settings?: SettingValues): Promise<Outcome> =>
    read(`v\tn\n${cells.map((cell) => `${cell}\t1\n`).join('')}`, settings);

  test.each<[string[], string, unknown[]]>([
    [['-1', ' 20 ', 'NA', '1234567'], 'int', [-1, 20, null, 1234567]],
    [['1', '2147483648'], 'long', ['1', '2147483648']],
    [['.5', '1e3', '-0.25', '3.0', 'NaN', '-inf', '-'], 'double', [0.5, 1000, -0.25, 3, 'NaN', '-Infinity', null]],
    [['0.30000000000000004', '1.5e+300', '0e0'], 'double', [0.1 + 0.2, 1.5e300, 0]],
    [['9007199254740993', '0.5'], 'decimal', ['9007199254740993.0', '0.5']],
    [['1.234,5', '-7', '2 000,25'], 'double', [1234.5, -7, 2000.25]],
    [['1,234.5', '12,34,567'], 'double', [1234.5, 1234567]],
    [['TRUE', 'false', 'N/A'], 'boolean', [true, false, null]],
    [['4/5/2021', '4/25/2021'], 'date', ['2021-04-05', '2021-04-25']],
    [['5 Mar 2021', '17 April 2021'], 'date', ['2021-03-05', '2021-04-17']],
    [['01.02.2021 7:05', '03.02.2021'], 'datetime', ['2021-02-01T07:05:00', '2021-02-03T00:00:00']],
    [['1/13/2021 1:05 PM'], 'datetime', ['2021-01-13T13:05:00']],
    [['09:30', '7:05:01.5'], 'time', ['09:30:00', '07:05:01.5']],
    [['2021-01-02 03:04:05-0330', 'NA'], 'zoned-datetime', ['2021-01-02T03:04:05-03:30', null]],
  ])('%j are of type %s', async (cells, type, values) => {
    const { types, rows, warnings } = await column(cells);
    expect([types.v.replace(/\(.*/, ''), rows.map(([value]) => value), warnings]).toEqual([type, values, []]);
  });

  test.each([
    '0049 1',
    '+33123 1',
    '12E3 1',
    '1e999 1',
    '99999999999999999999 1',
    'Y N',
    'NA SE',
    '2023-02-29',
    '1.2.10',
  ])('%s stay text', async (cells) => {
    expect((await column(cells.split(' '))).rows.map(([value]) => value)).toEqual(cells.split(' '));
  });

  test('an ambiguous spelling gets a warning, which a setting or another column settles', async () => {
    expect(await column(['1,234'])).toMatchObject({
      rows: [[1234, 1]],
      warnings: [expect.stringMatching(/ambiguous/)],
    });
    expect(await column(['1,234'], { decimalMark: 'comma' })).toMatchObject({ rows: [[1.234, 1]], warnings: [] });
    expect(await read('a;b\n1.234;0,5\n')).toMatchObject({ rows: [[1234, 0.5]], warnings: [] });
    expect((await column(['02/03/2021'])).warnings.join()).toMatch(/day first/);
    expect((await column(['02/03/2021'], { dateOrder: 'month-first' })).rows).toEqual([['2021-02-03', 1]]);
  });

  test('the cell that makes text of numbers is named, unless it is a code', async () => {
    expect((await column(['#REF!', '1', '2', '3'])).warnings.join()).toMatch(/kept as text.*line 2 holds "#REF!"/);
    expect((await column(['1', '2', '3', '04'])).warnings).toEqual([]);
  });

  test('a chosen type wins, but never rounds a value to fit', async () => {
    const columns = [{ column: 'v', type: 'int' }];
    expect((await column(['007'], { columns })).rows).toEqual([[7, 1]]);
    expect((await column([' 1.50'], { allText: true })).rows).toEqual([[' 1.50', '1']]);
    await expect(column(['1', '2.5'], { columns })).rejects.toThrow(/"v" is set to whole number.*line 3 holds "2.5"/);
  });
});

describe('past the sample', () => {
  const FILLER = 'x'.repeat(200);
  const start = (usual: string): string => `v,t\n${`${usual},${FILLER}\n`.repeat(1500)}`;

  test.each<[string, string, unknown]>([
    ...['007', '+7', '1_0', '0xF4240', '-01', 'soon'].map((late): [string, string, unknown] => ['12', late, late]),
    ...['007', '01.5', '1_0', '12E3', '1e999', '1e-999'].map((late): [string, string, unknown] => ['1.5', late, late]),
    ['12', '2.5', 2.5],
    ['12', '3000000000', '3000000000'],
    ['1.5', '0.1234567890123456789', '0.1234567890123456789'],
    ['1.5', '9007199254740993', '9007199254740993.0'],
    ['', '5', 5],
    ['true', 't', 't'],
    ['2021-01-02', '2021-01-02 10:00', '2021-01-02T10:00:00'],
    ['2021-01-02 10:00', '2021-01-02 10:00:00+02', '2021-01-02 10:00:00+02'],
    ['01/02/2021', '01/13/2021', '2021-01-13'],
  ])('after many of %j, %j is kept and reported', async (usual, late, value) => {
    const { rows, warnings } = await read(`${start(usual)}${late},x\n`);
    expect([rows.length, rows.at(-1)]).toEqual([1501, [value, 'x']]);
    expect(warnings).toEqual([expect.stringContaining(`line 1502 holds "${late}"`)]);
  });

  test.each<[string, unknown[], RegExp]>([
    ['NA,x\n', [null, 'x'], /^$/],
    ['2,x\r\n', [2, 'x'], /^$/],
    ['2\n', [2, null], /fewer cells.*line 1502/],
    ['2,x,3\n', [2, 'x', 3], /more cells.*line 1502/],
    ['2,"x\n', [2, '"x'], /quote.*line 1502/],
    ['2,caf\xe9\n', [2, 'café'], /windows-1252/],
  ])('a last line %j is read', async (line, row, warning) => {
    const { rows, warnings } = await read(Buffer.from(start('1') + line, 'latin1'));
    expect([rows.length, rows.at(-1), warnings.join()]).toEqual([1501, row, expect.stringMatching(warning)]);
  });

  test('two encodings in one file are refused at the line of the second', async () => {
    const content = Buffer.concat([Buffer.from(start('é')), Buffer.from('é,x\n', 'latin1')]);
    await expect(read(content)).rejects.toThrow(/Line 1502 .* not valid UTF-8/);
  });
});

test.each<[string, string | Buffer, RegExp]>([
  ['nothing', '', /is empty/],
  ['binary data', Buffer.from(Array.from({ length: 300 }, (_, i) => i % 7)), /binary/],
  ['a broken archive', 'PK\x03\x04rest', /damaged or incomplete/],
  ['an endless row', `a,b\n1,"${'x'.repeat(5e6)}`, /line 2 is longer than 2 MB/],
])('a file of %s is refused with the reason', async (_, content, reason) => {
  await expect(read(content)).rejects.toThrow(reason);
});

test('a missing file says what to do', async () => {
  await expect(run('csv-reader', { path: join(folder, 'gone.csv') })).rejects.toThrow(/"gone.csv".*Check the path/);
});
