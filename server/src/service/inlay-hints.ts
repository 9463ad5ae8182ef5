import { t } from '@vscode/l10n';
import type { InlayHint, Range } from 'vscode-languageserver';
import { percent } from '../diagram/scene';
import { arcEdits } from '../parser/accept';
import { nameOf } from '../rules/words';
import { type OpenFile, rangeOf } from './open-file';
import { jobFor, type Parser } from './parser-tasks';
import { unfinishedBlocks } from './suggestions';

/** More than any screen shows. */
const MOST_SENTENCES = 200;

export async function suggestionHints(file: OpenFile, range: Range, parser: Parser): Promise<InlayHint[]> {
  const job = jobFor(file);
  const { version } = file;
  const sentences = unfinishedBlocks(file, range.start.line, range.end.line)
    .slice(0, MOST_SENTENCES)
    .flatMap((index) => file.sentence(index) ?? []);
  if (!job || sentences.length === 0) return [];
  const suggestions = await parser(
    'suggest',
    job,
    sentences.map(({ sentence }) => sentence.text),
  ).catch(() => undefined);
  if (!suggestions || file.version !== version) return [];
  return sentences.flatMap(({ sentence, index, firstLine }, i) =>
    suggestions[i].arcs.map((arc): InlayHint => {
      const row = sentence.words[arc.word - 1];
      const head = arc.head === 0 ? '0' : nameOf(sentence.words[arc.head - 1]);
      return {
        position: rangeOf(firstLine, row.span(row.head === '_' ? 'head' : 'deprel')).end,
        label: row.head === '_' ? ` ${head} ${arc.label} ${percent(arc.probability)}` : ` ${arc.label}`,
        tooltip: t('Suggested by the parser. Double-click to accept.'),
        textEdits: file.textEdits(index, arcEdits(sentence, arc)),
      };
    }),
  );
}
