import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { sharedPath } from '../../scripts/paths';
import { imported, textsOf } from '../support/convert';
import { fixed, rulesIn } from '../support/fixtures';
import { sharedText, withData } from '../support/needs';

const DRYING = '할머니가 감을 말린다.';
const WIND = '바람이 분다.';
const read = (name: string) => imported(readFileSync(sharedPath(`reports/sources/${name}`)));

withData('the reported sources', () => {
  test.each([
    ['formatted-numbers.xlsx', ['1.10 nấu 50%', 'Sinh viên đọc 1,000']],
    ['seventeen-digits.xlsx', ['50% 1,000 1.1 3.50 ₩5,000 150000000000 0.07']],
    ['second-sheet.xlsx', ['Mẹ nấu cơm', 'Sinh viên đọc báo', 'Em ngủ']],
    ['stray-cell.xlsx', ['Mẹ nấu']],
    ['talk.TextGrid', [DRYING, WIND]],
    ['talk.eaf', ['감 다 말랐어?', '아직 멀었어.']],
    ['story.hwpx', [DRYING, WIND]],
    ['film.srt', [DRYING, WIND]],
    ['essays.tsv', [DRYING, WIND, '나는 집에 있다.']],
    ['chat-fence.md', [DRYING]],
    ['chat-table.md', [DRYING]],
    ['written-tabs.conllu', [DRYING]],
    ['two-columns.conllu', ['Bà ngoại phơi quần áo.']],
  ])('%s gives its sentences', async (name, texts) => {
    const result = await read(name);
    expect([textsOf(result), result.failures, result.warnings]).toEqual([texts, [], []]);
  });

  test('the damaged forms of KLUE are named', async () => {
    expect((await read('excel-damage.tsv')).warnings.map(({ line }) => line)).toEqual([3, 7]);
  });

  test('interlinear text is named as such', () => expect(read('toolbox.txt')).rejects.toThrow('interlinear'));

  test.each([
    ['space-in-feats', false, '\tMood=Ind|VerbForm=Fin\t'],
    ['two-columns', false, '2\tphơi\t_\t_\t_\t_\t_\t_\t_\t_\n'],
    ['bracket-names', true, '# text = Lan ( 20 tuổi ) đến.'],
  ])('%s is mended', (name, isUnsafe, part) => {
    const text = fixed(sharedText(`reports/sources/${name}.conllu`), isUnsafe);
    expect(text).toContain(part);
    expect(rulesIn(text).filter((rule) => /feature|columns|bracket/.test(rule))).toEqual([]);
  });
});
