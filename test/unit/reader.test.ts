import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { edgesOf, formatEdges } from '../../server/src/conllu/attributes';
import { splitBlocks } from '../../server/src/conllu/blocks';
import { readLayout } from '../../server/src/conllu/columns';
import { ConlluDocument } from '../../server/src/conllu/document';
import { applyEdits, editsBetween, setCell } from '../../server/src/conllu/edits';
import { tokensOf } from '../../server/src/conllu/metadata';
import { readSentence } from '../../server/src/conllu/sentence';
import { checkFile } from '../../server/src/service/checking/diagnostics';
import { OpenFile } from '../../server/src/service/document/open-file';
import { damagedText, scrap } from '../support/arbitraries';
import { en, two, vi } from '../support/fixtures';
import { applied } from '../support/lsp';

describe('reading', () => {
  test('any text survives byte for byte, and every line and cell is where the reader says', () => {
    fc.assert(
      fc.property(damagedText, (text) => {
        expect(new ConlluDocument(text).text).toBe(text);
        for (const block of splitBlocks(text)) {
          const sentence = readSentence(block.text, readLayout(text));
          for (const line of sentence.lines) expect(block.text.startsWith(line.text, line.offset)).toBe(true);
          for (const row of sentence.rows)
            row.cells.forEach((cell, i) =>
              expect(row.text.slice(row.cellSpan(i).start, row.cellSpan(i).end)).toBe(cell),
            );
        }
      }),
    );
  });

  test.each([
    ['học sinh', 'N', false],
    ['học  sinh', 'N', true],
    ['học sinh ', 'N', true],
    ['học\u00a0sinh', 'N', true],
    ['học sinh', 'N b', true],
    ['học sinh', '', true],
  ])('the form "%s" with the XPOS "%s" needs a closer look: %s', (form, xpos, irregular) => {
    const [row] = readSentence(`1\t${form}\t${form}\tNOUN\t${xpos}\t_\t0\troot\t_\t_\n\n`).rows;
    expect(row).toMatchObject({ hasSpace: true, irregular });
  });

  test('tells words, multiword tokens and empty nodes apart', () => {
    const sentence = readSentence(en(['\n5\t', '\n4.10\tx\t_\t_\t_\t_\t_\t_\t4:conj\t_\n5\t']));
    expect(sentence.rows.map(({ id, kind }) => `${id} ${kind}`)).toEqual([
      '1 word',
      '2-3 range',
      '2 word',
      '3 word',
      '4 word',
      '4.10 empty-node',
      '5 word',
    ]);
    expect(tokensOf(sentence).map(({ form }) => form)).toEqual(['We', "don't", 'sing', '.']);
  });

  test('keeps 1.10 after 1.9', () => {
    expect(formatEdges(edgesOf('1.10:a|2:b|1.9:c'))).toBe('1.9:c|1.10:a|2:b');
  });

  test('finds a form with a space among spaces that stand for tabs', () => {
    const [row] = readSentence('5 Hà Nội Hà Nội PROPN NNP _ 2 obl _ Gloss=the capital\n').rows;
    expect([row.flaw, row.form, row.lemma, row.head, row.misc]).toEqual([
      'spaces-for-tabs',
      'Hà Nội',
      'Hà Nội',
      '2',
      'Gloss=the capital',
    ]);
  });

  test('does not take the second syllable for a missing lemma', () => {
    expect(readSentence('5\tHà Nội\tPROPN\tNNP\t_\t2\tobl\t_\t_\n').rows[0].damaged).toBe(true);
  });

  test('follows the columns of CoNLL-U Plus', () => {
    const text = '# global.columns = ID HEAD FORM NOTE\n1\t0\tđi\tx\n\n';
    const [row] = readSentence(text, readLayout(text)).rows;
    expect([row.form, row.head, row.upos]).toEqual(['đi', '0', '_']);
    expect(applyEdits(text, [...setCell(row, 'form', 'về'), ...setCell(row, 'upos', 'VERB')])).toBe(
      text.replace('đi', 'về'),
    );
  });
});

describe('editing', () => {
  const positionOf = (text: string, offset: number) => {
    const lines = text
      .slice(0, text.startsWith('\r\n', offset - 1) && offset > 0 ? offset - 1 : offset)
      .split(/\r\n|\r|\n/);
    return { line: lines.length - 1, character: lines.at(-1).length };
  };
  const openFile = (text: string) => {
    const file = new OpenFile('test', 'test', 1, text);
    file.configure({ settings: { language: 'vi' }, model: undefined, failure: undefined });
    return file;
  };

  const starts = fc.oneof(
    damagedText,
    fc.constantFrom(two() + vi(['v1', 'v']) + vi(['v1', 'v11'], ['# text', '# newpar\n# text']), en() + two()),
  );

  test('incremental results equal fresh ones after random edits', () => {
    fc.assert(
      fc.property(
        starts,
        fc.array(fc.tuple(fc.nat(), fc.oneof(fc.nat(2), fc.nat(60)), scrap), { maxLength: 8 }),
        (start, edits) => {
          let text = start;
          const file = openFile(text);
          checkFile(file);
          for (const [place, length, newText] of edits) {
            const from = place % (text.length + 1);
            const range = {
              start: positionOf(text, from),
              end: positionOf(text, Math.min(text.length, from + length)),
            };
            file.document.applyChanges([{ range, text: newText }]);
            text = applied(text, [{ range, newText }]);
            expect(file.document.blocks).toEqual(splitBlocks(text));
            const [incremental, fresh] = [file, openFile(text)]
              .map((each) => checkFile(each))
              .map(({ findings, sentences, finished }) => ({ findings, sentences, finished }));
            expect(incremental).toEqual(fresh);
          }
        },
      ),
    );
  });

  test('a keystroke replaces one block, and so do many changes at once', () => {
    const document = new ConlluDocument(two() + vi(['v1', 'v3']));
    const before = document.blocks;
    const insert = (line, text) => ({ range: { start: { line, character: 2 }, end: { line, character: 2 } }, text });
    document.applyChanges([insert(11, 'x')]);
    expect(document.blocks.map((block, i) => block === before[i])).toEqual([true, false, true]);
    document.applyChanges([insert(21, 'c'), insert(3, 'b'), insert(2, 'a')]);
    expect(document.text.match(/\t(aTôi|băn|xTôi|căn)/g)).toEqual(['\taTôi', '\tbăn', '\txTôi', '\tcăn']);
  });

  test('the edits between two texts turn one into the other', () => {
    fc.assert(fc.property(damagedText, damagedText, (a, b) => applyEdits(a, editsBetween(a, b)) === b));
    expect(editsBetween(vi(), vi('3.head=5')).map(({ start, end, text }) => [end - start, text])).toEqual([[1, '5']]);
  });
});
