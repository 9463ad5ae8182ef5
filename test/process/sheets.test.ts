import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import iconv from 'iconv-lite';
import { describe, expect, test } from 'vitest';
import { headway } from '../support/cli';
import { converted, imported, textsOf } from '../support/convert';
import { saveInLibreOffice, sheetXml, workbookWith } from '../support/office';
import { folderWith, ko, vi } from '../support/fixtures';
import { sharedText, withOffice } from '../support/needs';

const rowsOf = (text: string) => text.match(/^\d.*/gm);
const TEMPTING = [
  '=1+1',
  '-었',
  '+82',
  '@a',
  '1-2',
  '3/4',
  '007',
  '1E5',
  'TRUE',
  '"',
  "'a",
  '1,5',
  '_x0041_',
  '<b>&amp;',
  '#N/A',
  '1.2E+11',
];
const tempting = `# sent_id = 1-2\n# text = ${TEMPTING.join(' ')}\n${TEMPTING.map(
  (form, i) => `${i + 1}\t${form}\t${form}\tX\t_\t_\t${Number(i > 0)}\t${i > 0 ? 'dep' : 'root'}\t_\t_\n`,
).join('')}\n`;

describe('a table with a heading row', () => {
  test('is read as Excel saves it in Korea', () => {
    const table =
      '문장번호,번호,어절,지배소,의존관계,메모\r\n1,1,"비가,",2,nsubj,다시 보기\r\n1,2,온다,0,root,\r\n2,1,끝,0,root,\r\n';
    const { stdout, status } = headway(['convert', '-'], { input: iconv.encode(table, 'cp949') });
    expect(status).toBe(0);
    expect(stdout.match(/(?<=^# text = ).*/gm)).toEqual(['비가, 온다', '끝']);
    expect(stdout).toContain('\t2\tnsubj\t_\t메모=다시');
  });

  test('and in Vietnam', () => {
    const table =
      '\ufeffsep=;\r\nSTT;Từ;Từ loại;Head;Quan hệ\r\n1;Học sinh;NOUN;2;nsubj\r\n2;cười;VERB;0;root\r\n;;;;\r\n';
    expect(rowsOf(converted(table).text)).toEqual([
      '1\tHọc sinh\t_\tNOUN\t_\t_\t2\tnsubj\t_\t_',
      '2\tcười\t_\tVERB\t_\t_\t0\troot\t_\t_',
    ]);
  });

  test('may have a stray empty row, and whole numbers with a point', () => {
    const { sentences, failures } = converted('ID,FORM,HEAD\n1.0,비가,2.0\n,,\n2.0,온다,0.0\n1.0,끝,0.0\n');
    expect([sentences.map(({ words }) => words.length), failures]).toEqual([[2, 1], []]);
  });

  test('may have a row of its own for each sentence, and full-width digits', () => {
    const table =
      'sent_id,text,ID,FORM,HEAD,메모\ns1,비가 온다,,,,쉬움\ns1,,1,비가,２,\ns1,,2,온다,0,\ns2,끝,,,,\n,,1,끝,0,\n';
    const { text, failures } = converted(table);
    expect(failures).toEqual([]);
    expect(text.match(/^#.*/gm)).toEqual([
      '# sent_id = s1',
      '# text = 비가 온다',
      '# 메모 = 쉬움',
      '# sent_id = s2',
      '# text = 끝',
    ]);
    expect(text).toContain('1\t비가\t_\t_\t_\t_\t2\t');
  });

  test.each([
    ['01월 02일,비가,_,_', 'A2.*date'],
    ['2-Jan,비가,_,_', 'A2.*date'],
    ['1,#NAME?,0,root', 'B2.*formula'],
    ['1,1.23E+11,0,root', 'B2.*number'],
  ])('names the spoilt cell of %s, and converts the rest', (row, cause) => {
    const { failures, sentences } = converted(`ID,FORM,HEAD,DEPREL\n${row}\n,,,\n1,끝,0,root\n`);
    expect(failures).toEqual([{ line: 2, cause: expect.stringMatching(cause) }]);
    expect(sentences).toHaveLength(1);
  });
});

describe('a workbook', () => {
  test('gives back the treebank that went in', () => {
    const cwd = folderWith({ 'a.conllu': ko() + tempting });
    expect(headway(['convert', 'a.conllu', '--to', 'xlsx', '--out', 'a.xlsx'], { cwd }).status).toBe(0);
    expect(headway(['convert', 'a.xlsx'], { cwd }).stdout).toBe(ko() + tempting);
  });

  const HEADING = ['ID', 'FORM', 'HEAD'];
  const number = (value, style = 0) => ({ xml: `s="${style}"><v>${value}</v>` });

  test('gives the numbers that it shows', async () => {
    const forms = [number(0.5, 1), number(1200, 2), number(2.5, 3), number('2.2000000000000002'), number('1E-3')];
    const rows = forms.map((form, i) => [number(i + 1, 3), form, number(Number(i > 0))]);
    expect(textsOf(await imported(workbookWith([[HEADING, ...rows]], ['0%', '#,##0', '0.00'])))).toEqual([
      '50% 1,200 2.50 2.2 0.001',
    ]);
  });

  test.each([
    [number(45000, 1), 'date 2023-03-15'],
    [number('12345678901234567'), 'number'],
    [{ xml: 't="e"><v>#NAME?</v>' }, 'formula'],
    [{ xml: 't="b"><v>1</v>' }, 'TRUE'],
  ])('names the cell %j as spoilt', async (cell, cause) => {
    const { failures } = await imported(workbookWith([[HEADING, ['1', cell, '0']]], ['d/m/yy']));
    expect(failures).toEqual([{ line: 2, cause: expect.stringMatching(`B2.*${cause}`) }]);
  });

  test('goes on in a sheet without a heading, and names a sheet that it leaves out', async () => {
    const result = await imported(
      workbookWith([[HEADING, ['1', '비', '0']], [['1', '눈', '0']], [['금요일까지', '끝내기']]]),
    );
    expect(textsOf(result)).toEqual(['비', '눈']);
    expect(result.warnings).toEqual([{ line: 1, cause: expect.stringContaining('"Part 3"') }]);
  });

  test('may have a column inserted at the left, and remarks beside its comments', async () => {
    const rows = [
      ['No', ...HEADING],
      ['7', '# sent_id = a', '', '', 'ask Lan'],
      ['', '# text = 비'],
      ['8', '1', '비', '0'],
    ];
    expect((await imported(workbookWith([rows]))).text).toBe(
      '# sent_id = a\n# No = 7\n# Column5 = ask Lan\n# text = 비\n1\t비\t_\t_\t_\t_\t0\t_\t_\tNo=8\n\n',
    );
  });

  test('names a stray cell in its last corner', async () => {
    const stray = '<row r="1048576"><c r="XFD1048576" t="str"><v>x</v></c></row></sheetData>';
    const result = await imported(workbookWith([sheetXml([HEADING, ['1', '비', '0']]).replace('</sheetData>', stray)]));
    expect([textsOf(result), result.warnings[0].cause]).toEqual([['비'], expect.stringContaining('XFD1048576')]);
  });

  test('that is cut off is refused', () => {
    const cwd = folderWith({ 'a.conllu': vi() });
    headway(['convert', 'a.conllu', '--to', 'xlsx', '--out', 'a.xlsx'], { cwd });
    const input = readFileSync(join(cwd, 'a.xlsx')).subarray(0, -200);
    expect(headway(['convert', '-'], { input })).toMatchObject({ status: 2, stdout: '' });
  });
});

withOffice('through LibreOffice', () => {
  test('a treebank keeps its values', () => {
    const some = (name: string) =>
      `${sharedText(`treebanks/${name}/dev.conllu`).split('\n\n').slice(0, 200).join('\n\n')}\n\n`;
    const treebank = some('ko_gsd') + some('vi_vtb') + some('en_ewt') + tempting;
    const cwd = folderWith({ 'a.conllu': treebank });
    headway(['convert', 'a.conllu', '--to', 'xlsx', '--out', 'a.xlsx'], { cwd });
    saveInLibreOffice(cwd, 'xlsx', 'a.xlsx');
    expect(headway(['convert', 'saved/a.xlsx'], { cwd }).stdout).toBe(treebank);
    const edited = treebank.replace('\tnsubj\t', '\tcsubj\t');
    writeFileSync(join(cwd, 'a.conllu'), edited);
    expect(headway(['convert', 'saved/a.xlsx', '--into', 'a.conllu'], { cwd })).toMatchObject({
      status: 0,
      stdout: edited,
    });
  });

  test('the cells that it spoils are named', () => {
    const cwd = folderWith({
      'a.csv': 'ID,FORM,HEAD,DEPREL\n1,2024-03-04,0,root\n,,,\n1,=1/0,0,root\n,,,\n1,end,0,root\n',
    });
    saveInLibreOffice(cwd, 'xlsx', 'a.csv');
    expect(headway(['convert', 'saved/a.xlsx'], { cwd }).stderr).toMatch(
      /B2.*date 2024-03-04[^]*B4.*formula[^]*1 sentence converted, 2 failed/,
    );
  });
});
