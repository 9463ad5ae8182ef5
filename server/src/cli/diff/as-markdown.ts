/** A diff for the comment or the summary of a pull request. */
import { spellKind } from '../../corpus/change-kinds';
import { escapeXml } from '../../diagram/escaping';
import { type ChangeGroup, type Diff, summaryOfDiff } from '../../operations/diff';
import { exampleOf, hasSeveralFiles, headlinesOf, number, sectionsOf } from './outline';

/** GitHub takes a comment of 65,536 characters at most. */
const MOST_BYTES = 60_000;

/** Inside `code`, GitHub makes no link of a mention or an address. As entities, the signs are no Markdown either. */
function code(text: string): string {
  const escaped = text.replace(/[!-/:-@[-`{-~]|[^!-/:-@[-`{-~]+/g, (piece) =>
    /[&<>"\\`*_[\]|~$]/.test(piece) ? `&#${piece.charCodeAt(0)};` : escapeXml(piece),
  );
  return text === '' ? '' : `<code>${escaped}</code>`;
}

const heading = ({ kind, changes }: ChangeGroup): string => `${number(changes.length)} × ${spellKind(kind, code)}`;

function details(group: ChangeGroup, most: number, namesFile: boolean): string {
  const rows = group.changes.slice(0, most).map((each) => {
    const {
      place,
      context: [left, match, right],
      change,
    } = exampleOf(each, namesFile);
    return `- ${code(place)} ${match && code(`${left} [${match}] ${right}`.trim())} ${code(change)}\n`;
  });
  const rest = group.changes.length - rows.length;
  return `<details><summary>${heading(group)}</summary>\n\n${rows.join('')}${rest > 0 ? `- and ${number(rest)} more\n` : ''}\n</details>\n`;
}

/** The commonest kinds always stand at the top. The others follow for as long as there is room. */
export function asMarkdown(diff: Diff, most: number): string[] {
  const { commonest, rest } = headlinesOf(diff);
  const namesFile = hasSeveralFiles(diff);
  const mended = Array.from(diff.mended, ([rule, count]) => `${number(count)} ${code(rule)}`);
  const parts = [
    `### Changes to the treebank\n\n${summaryOfDiff(diff)}\n\n`,
    ...[...commonest.map(heading), ...(rest === undefined ? [] : [rest])].map((line) => `- ${line}\n`),
    ...(mended.length > 0 ? [`\nErrors mended: ${mended.join(', ')}\n`] : []),
  ];
  let size = Buffer.byteLength(parts.join(''));
  for (const { title, groups } of sectionsOf(diff)) {
    parts.push(`\n#### ${title}\n\n`);
    for (const [shown, group] of groups.entries()) {
      const text = details(group, most, namesFile);
      size += Buffer.byteLength(text);
      if (size > MOST_BYTES)
        return [
          ...parts,
          `\nThere is no room for ${number(groups.length - shown)} more kinds. The HTML format has them all.\n`,
        ];
      parts.push(text);
    }
  }
  return parts;
}
