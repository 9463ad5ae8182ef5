/** A diff for a terminal, and as JSON. */
import { spellKind } from '../../corpus/change-kinds';
import { type ChangeGroup, type Diff, summaryOfDiff } from '../../operations/diff';
import { printable } from '../terminal';
import { exampleOf, hasSeveralFiles, headlinesOf, lineOf, number, sectionsOf } from './outline';

/** `most` examples of each kind are printed. */
export function asText(diff: Diff, most: number): string[] {
  const { commonest, rest } = headlinesOf(diff);
  const namesFile = hasSeveralFiles(diff);
  const width = number(commonest.at(0)?.changes.length ?? 0).length;
  const heading = ({ kind, changes }: ChangeGroup): string => `${number(changes.length)} × ${spellKind(kind)}`;
  const examples = ({ changes }: ChangeGroup): string[] => [
    ...changes.slice(0, most).map((each) => {
      const {
        place,
        context: [left, match, right],
        change,
      } = exampleOf(each, namesFile);
      return `    ${[`${place}:`, left, match && `[${match}]`, right, change && match && '·', change].filter(Boolean).join(' ')}`;
    }),
    ...(changes.length > most ? [`    and ${number(changes.length - most)} more`] : []),
  ];
  const mended = Array.from(diff.mended, ([rule, count]) => `${number(count)} ${rule}`);
  const lines = [
    summaryOfDiff(diff),
    ...(commonest.length > 0 ? [''] : []),
    ...commonest.map((group) => ' '.repeat(width - number(group.changes.length).length) + heading(group)),
    ...(rest === undefined ? [] : [rest]),
    ...(mended.length > 0 ? ['', `Errors mended: ${mended.join(', ')}`] : []),
    ...sectionsOf(diff).flatMap(({ title, groups }) => [
      '',
      `${title}:`,
      ...groups.flatMap((group) => [`  ${heading(group)}`, ...examples(group)]),
    ]),
  ];
  return lines.map((line) => `${printable(line)}\n`);
}

/** An entry for each changed cell, and one without a column for each other change. */
export function asJson({ changes }: Diff): string[] {
  const entries = changes.flatMap((change) => {
    const { id: sentence, word, cells, passage } = change;
    const place = { sentence, word: word && (word.position || word.id) };
    const more = { kind: spellKind(change.kind), file: passage.file.name, line: lineOf(change) };
    return (cells.length > 0 ? cells : [{ old: change.old, new: change.new }]).map((values) =>
      JSON.stringify({ ...place, ...values, ...more }),
    );
  });
  return ['[', ...entries.map((entry, i) => `${i > 0 ? ',' : ''}\n${entry}`), '\n]\n'];
}
