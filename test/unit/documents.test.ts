import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { sharedPath } from '../../scripts/paths';
import { converted, imported, textsOf } from '../support/convert';
import { folderWith, ko } from '../support/fixtures';
import { tabbed } from '../support/format-samples';
import { withData, withOffice } from '../support/needs';
import { docxWith, saveInLibreOffice, sheetXml, workbookWith, zipped } from '../support/office';

const run = (text: string, properties = '') => `<w:r><w:rPr>${properties}</w:rPr><w:t>${text}</w:t></w:r>`;
const paragraph = (...parts: string[]) => `<w:p>${parts.join('')}</w:p>`;
const commentsOf = ({ text }) => text.match(/^# (?!sent_id).*/gm);

describe('a Word document', () => {
  test('keeps its paragraphs, and is named after its file', async () => {
    const body = paragraph(run('비가 '), run('온'), run('다. 바람도 분다.')) + paragraph() + paragraph(run('끝'));
    expect(commentsOf(await imported(docxWith(body), { fileName: '내 일기.docx' }))).toEqual([
      '# newdoc id = 내-일기',
      '# newpar',
      '# text = 비가 온다.',
      '# text = 바람도 분다.',
      '# newpar',
      '# text = 끝',
    ]);
  });

  test.each([
    [
      'deleted text',
      paragraph(
        run('Trời '),
        '<w:del><w:r><w:delText>không </w:delText></w:r></w:del>',
        `<w:ins>${run('mưa')}</w:ins>`,
      ),
    ],
    [
      'moved text',
      paragraph(`<w:moveFrom>${run('mưa ')}</w:moveFrom>`, run('Trời '), `<w:moveTo>${run('mưa')}</w:moveTo>`),
    ],
    [
      'a deleted end of a paragraph',
      paragraph('<w:pPr><w:rPr><w:del/></w:rPr></w:pPr>', run('Trời ')) + paragraph(run('mưa')),
    ],
    ['hidden text', paragraph(run('Trời '), run('không ', '<w:vanish/>'), run('mưa'))],
    ["a field's code", paragraph(run('Trời'), '<w:r><w:tab/><w:instrText>HYPERLINK x</w:instrText></w:r>', run('mưa'))],
    [
      'the copy of a text box',
      paragraph(
        `<mc:Choice>${paragraph(run('Trời mưa'))}</mc:Choice><mc:Fallback>${paragraph(run('Trời mưa'))}</mc:Fallback>`,
      ),
    ],
  ])('is read without %s', async (_, body) => {
    expect(textsOf(await imported(docxWith(body)))).toEqual(['Trời mưa']);
  });
});

test('text that a style of Word hides is left out', async () => {
  const document = zipped({
    'word/document.xml': `<w:document>${paragraph(run('Trời '), run('không ', '<w:rStyle w:val="H"/>'), run('mưa'))}</w:document>`,
    'word/styles.xml': '<w:styles><w:style w:styleId="H"><w:rPr><w:vanish/></w:rPr></w:style></w:styles>',
  });
  expect(textsOf(await imported(document))).toEqual(['Trời mưa']);
});

withOffice('a document that LibreOffice wrote', () => {
  test('gives its text without header, footer, footnote and deleted words, and its cells apart', async () => {
    const spaces = ['office', 'text', 'table', 'style'].map(
      (name) => `xmlns:${name}="urn:oasis:names:tc:opendocument:xmlns:${name}:1.0"`,
    );
    const cell = (text: string) => `<table:table-cell><text:p>${text}</text:p></table:table-cell>`;
    const cwd = folderWith({
      'a.fodt': `<?xml version="1.0"?><office:document ${spaces.join(' ')} xmlns:dc="http://purl.org/dc/elements/1.1/" office:mimetype="application/vnd.oasis.opendocument.text">
<office:automatic-styles><style:page-layout style:name="page"/></office:automatic-styles>
<office:master-styles><style:master-page style:name="Standard" style:page-layout-name="page">
<style:header><text:p>머리말</text:p></style:header><style:footer><text:p>꼬리말</text:p></style:footer></style:master-page></office:master-styles>
<office:body><office:text><text:tracked-changes><text:changed-region text:id="c"><text:deletion>
<office:change-info><dc:creator>A</dc:creator><dc:date>2020-01-01T00:00:00</dc:date></office:change-info><text:p>몹시</text:p></text:deletion></text:changed-region></text:tracked-changes>
<text:h>날씨</text:h><text:p>비가 <text:change text:change-id="c"/>온다.<text:note text:note-class="footnote"><text:note-body><text:p>각주</text:p></text:note-body></text:note> 바람도 분다.</text:p>
<table:table><table:table-column table:number-columns-repeated="2"/><table:table-row>${cell('서울')}${cell('부산')}</table:table-row></table:table>
</office:text></office:body></office:document>`,
    });
    saveInLibreOffice(cwd, 'docx', 'a.fodt');
    const result = await imported(readFileSync(join(cwd, 'saved/a.docx')));
    expect(textsOf(result)).toEqual(['날씨', '비가 온다.', '바람도 분다.', '서울', '부산']);
    expect(result.warnings[0].cause).toContain('Footnotes');
  });
});

test('the sections of a Hangul document come in order, without headers and deleted text', async () => {
  const section = (body: string) => `<hs:sec><hp:p><hp:run>${body}</hp:run></hp:p></hs:sec>`;
  const document = zipped({
    'Contents/section10.xml': section('<hp:t>끝</hp:t>'),
    'Contents/section2.xml': section(
      '<hp:header><hp:p><hp:t>머리말</hp:t></hp:p></hp:header><hp:t>비가<hp:deleteBegin/> 안<hp:deleteEnd/><hp:tab/>온다.</hp:t>',
    ),
  });
  expect(textsOf(await imported(document))).toEqual(['비가 온다.', '끝']);
});

withData('the real Hangul documents', () => {
  const read = (name: string) => imported(readFileSync(sharedPath(`imports/documents/${name}.hwpx`)));

  test.each([
    ['ChangeTrack', 1, '변경 인간은'],
    ['ParaHead', 21, '개요2-1-1'],
    ['RectInPara', 12, '오각형이 아니에요'],
    ['Table', 23, '개똥이'],
  ])('%s gives its text', async (name, count, text) => {
    const texts = textsOf(await read(name));
    expect([texts.length, texts.includes(text)]).toEqual([count, true]);
  });

  test('one with only a header and a footer says so', () => expect(read('HeaderFooter')).rejects.toThrow('no text'));
});

test.each([
  ['%PDF-1.7\n', /PDF.*\.docx/],
  ['\xd0\xcf\x11\xe0\0\0HWP Document File', /\.hwp\..*\.hwpx/],
  ['\xd0\xcf\x11\xe0\0\0', /\.doc,.*\.docx/],
  [zipped({ 'content.xml': '' }).toString('latin1'), /OpenDocument.*\.docx/],
  [zipped({ 'a.txt': '' }).toString('latin1'), /Unpack/],
])('a document that is not read gets advice (%#)', (bytes, advice) =>
  expect(imported(Buffer.from(bytes, 'latin1'))).rejects.toThrow(advice),
);

describe('a table with a text in each row', () => {
  const expected = [
    ...['# newdoc id = e1', '# newpar', '# ID = e1', '# source_score = 3', '# text = 오늘은 비가 온다.'],
    ...['# newpar', '# ID = e1', '# source_score = 3', '# text = "우산, 없다."'],
    ...['# newdoc id = e2', '# newpar', '# ID = e2', '# text = 나는 집에 있다.'],
  ];
  const rows = [
    ['ID', 'score', 'Essay'],
    ['e1', '3', '오늘은 비가 온다.\n"우산, 없다."'],
    ['e2', '', '나는 집에 있다.'],
  ];
  const saved = (separator: string) =>
    rows
      .map((cells) =>
        cells.map((cell) => (cell.includes('"') ? `"${cell.replaceAll('"', '""')}"` : cell)).join(separator),
      )
      .join('\r\n');

  test.each([
    ['CSV', saved(',')],
    ['TSV', saved('\t')],
    ['a workbook', workbookWith([rows])],
  ])('is read from %s', async (_, content) => {
    expect(commentsOf(await imported(content))).toEqual(expected);
  });

  test('gives the value of merged cells to each of their rows', async () => {
    const merging = '</sheetData><mergeCells><mergeCell ref="B2:B3"/></mergeCells>';
    const { text } = await imported(workbookWith([sheetXml(rows).replace('</sheetData>', merging)]));
    expect(text.match(/source_score = 3/g)).toHaveLength(3);
  });

  test('offers each column of text', async () => {
    const table = 'mã\tbài gốc\tbài sửa\n1\tTôi đi học hôm qua rồi.\tHôm qua tôi đã đi học.\n';
    expect((await imported(table)).parts.map(({ name, isChosen }) => [name, isChosen])).toEqual([
      ['bài gốc', true],
      ['bài sửa', false],
    ]);
    expect(textsOf(await imported(table, { parts: ['bài sửa'] }))).toEqual(['Hôm qua tôi đã đi học.']);
    await expect(imported(table, { parts: ['bài'] })).rejects.toThrow('mã, bài gốc, bài sửa');
  });

  test('names a row whose text has been cut at a comma', async () => {
    const { failures } = await imported('id,text\n1,비가 많이 온다.\n2,눈도 오고, 춥다.\n3,그래서 집에 있다.\n');
    expect(failures).toEqual([{ line: 3, cause: 'This row has 3 columns instead of 2.' }]);
  });
});

describe("a language model's answer", () => {
  const draft = ko().replace(/^1\t/m, '# status = draft\n$&');

  test('gives the trees in its fences as drafts, each with an id of its own', async () => {
    const fence = (text: string) => `\`\`\`conllu\n${text.trim()}\n\`\`\`\n`;
    const answer = `Here is the analysis:\n\n${fence(ko())}\n1. Or this:\n${fence(ko().replaceAll('\t', '  ')).replace(/^/gm, '   ')}\n${fence('print(1)')}`;
    const { sentences, failures } = await imported(answer);
    expect([sentences.length, sentences[0].text, failures]).toEqual([2, draft, []]);
    expect(sentences[1].text).toMatch(/^# sent_id = \w{6}-2\n/m);
    expect((await imported(fence(ko()), { draft: false })).text).toBe(ko());
  });

  test('may end its lines with spaces, and have too short a line under the heading of a table', async () => {
    expect((await imported(`\`\`\`\n${ko()}\`\`\`\n`.replaceAll('\n', '  \n'))).text).toBe(draft);
    const { sentences } = await imported('| ID | FORM | HEAD | DEPREL |\n|--|--|\n| 1 | Mưa | 0 | root |\n');
    expect(sentences[0].words).toMatchObject([{ form: 'Mưa', deprel: 'root' }]);
  });

  test('may be a few columns with spaces between them', async () => {
    const { sentences } = await imported('```\nID FORM HEAD DEPREL\n1 Học sinh 2 nsubj\n2 cười 0 (root) root\n```');
    expect(sentences[0].words.map(({ form, head }) => `${form} ${head}`)).toEqual(['Học sinh 2', 'cười 0']);
  });

  test('may be a table with a few columns, emphasis and bare bars', async () => {
    const table = `# text = Trời mưa.

| **STT** | Từ | Features | HEAD (số) | Dependency |
|:--|--|--|--|--|
| 1 | Trời | - | 2 | \`nsubj\` |
| 2 | **mưa** | Mood=Ind|VerbForm=Fin | 0 | root |
| 3 | . | \\_ | 2 | punct |`;
    expect((await imported(table)).text.match(/^\d.*\n/gm).join('')).toBe(
      tabbed(
        '1 Trời _ _ _ _ 2 nsubj _ _\n2 mưa _ _ _ Mood=Ind|VerbForm=Fin 0 root _ SpaceAfter=No\n3 . _ _ _ _ 2 punct _ _',
      ).replace(/\n*$/, '\n'),
    );
  });
});

describe('a file that starts like CoNLL-U', () => {
  test.each(['⟶', ' → ', '\\t'])('may have %s for each tab', (sign) => {
    expect(converted(ko().replaceAll('\t', sign)).text).toBe(ko());
  });

  test.each([[[0, 1]], [[0, 1, 3, 6, 7]], [[0, 1, 2, 3, 4, 6, 7]]])('may have only the columns %j', (kept) => {
    const rows = (change) => ko().replace(/^\d.*/gm, (row) => change(row.split('\t')).join('\t'));
    expect(converted(rows((cells) => kept.map((i) => cells[i]))).text).toBe(
      rows((cells) => cells.map((cell, i) => (kept.includes(i) || i === 9 ? cell : '_'))),
    );
  });

  test('is never prose', () => {
    expect(converted('# sent_id = 1\n비가 온다.\n')).toMatchObject({ format: 'conllu', failures: [{ line: 2 }] });
  });
});

test('two texts with the same first sentence get different ids', () => {
  const idIn = (text: string) => /sent_id = .*/.exec(converted(text).text)[0];
  expect(idIn('안녕하세요. 비가 온다.')).not.toBe(idIn('안녕하세요. 눈이 온다.'));
  expect(idIn('안녕하세요.\n비가 온다.')).toBe(idIn('\ufeff안녕하세요.\r\n비가 온다.\r\n'.normalize('NFD')));
});

describe('the older formats', () => {
  test('a trace without a tag is no word', () => {
    expect(textsOf(converted('(S (NP-SBJ *pro*) (VP (VB Go) (NP *T*-1)) (SYM *))', { from: 'penn' }))).toEqual([
      'Go *',
    ]);
  });

  test('Korean CoNLL-X may have spaces in XPOS and dashes for empty cells', () => {
    const { sentences } = converted(
      '1\t비가\t비 가\tNNG\tNNG JKS\t-\t2\tNP_SBJ\t-\t-\n2\t온다\t오 ㄴ다\tVV\tVV EF\t-\t0\tVP\t-\t-\n',
    );
    expect(sentences[0].words[0]).toMatchObject({ lemma: '비+가', xpos: 'NNG+JKS', feats: '_', deprel: 'NP_SBJ' });
    expect(sentences[0].text).not.toContain('=-');
  });

  test.each([
    ['3.5', '3.50'],
    ['#NAME?', '-3'],
  ])('a form %s for %s in the text is named', (form, spelt) => {
    const { warnings } = converted(
      `## a\t${spelt} 올랐다.\n1\t${form}\t3\tSN\t2\tNP_AJT\n2\t올랐다.\t오르 았 다 .\tVV+EP+EF+SF\t0\tVP\n`,
    );
    expect(warnings).toEqual([{ line: 2, cause: expect.stringContaining(`"${form}" where the text has "${spelt}"`) }]);
  });
});
