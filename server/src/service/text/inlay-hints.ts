import { t } from '@vscode/l10n';
import type { InlayHint, Range } from 'vscode-languageserver';
import { logFailure } from '../../base/failure-log';
import { percent } from '../../diagram/scene';
import { arcEdits } from '../../parser/suggestions/accept';
import { clip, nameOf } from '../../rules/words';
import { readHeads } from '../../tree/heads';
import { type Located, type OpenFile, rangeOf } from '../document/open-file';
import { jobFor, type Parser } from '../parsing/parser-tasks';
import type { Settings } from '../protocol';

/** More than any screen shows. */
const MOST_SENTENCES = 200;

export async function inlayHints(
  file: OpenFile,
  range: Range,
  wanted: Settings['inlayHints'],
  parser: Parser,
): Promise<InlayHint[]> {
  const [first, last] = [range.start, range.end].map(({ line }) => file.document.blockIndexAt(line));
  const sentences = Array.from(
    { length: Math.min(MOST_SENTENCES, last - first + 1) },
    (_, i) => file.sentence(first + i) ?? [],
  ).flat();
  const unfinished = sentences.filter(({ index }) => file.report(file.document.blocks[index]).facts.unfinished);
  return [
    ...(wanted?.heads === false ? [] : sentences.flatMap(headHints)),
    ...(wanted?.suggestions === false ? [] : await suggestionHints(file, unfinished, parser)),
  ];
}

function headHints({ sentence, firstLine }: Located): InlayHint[] {
  const heads = readHeads(sentence);
  return sentence.words
    .filter(({ position, damaged }) => heads[position] > 0 && !damaged)
    .map((row) => ({
      position: rangeOf(firstLine, row.span('head')).end,
      label: ` ${clip(sentence.words[heads[row.position] - 1].form)}`,
    }));
}

async function suggestionHints(file: OpenFile, sentences: readonly Located[], parser: Parser): Promise<InlayHint[]> {
  const job = jobFor(file);
  const { version } = file;
  if (!job || sentences.length === 0) return [];
  const suggestions = await parser(
    'suggest',
    job,
    sentences.map(({ sentence }) => sentence.text),
  ).catch(logFailure);
  if (!suggestions || file.version !== version) return [];
  return sentences.flatMap(({ sentence, index, firstLine }, i) =>
    suggestions[i].arcs.map((arc): InlayHint => {
      const row = sentence.words[arc.word - 1];
      const head = arc.head === 0 ? '0' : nameOf(sentence.words[arc.head - 1]);
      const rule = arc.overruledBy ? ` § ${arc.overruledBy}` : '';
      return {
        position: rangeOf(firstLine, row.span(row.head === '_' ? 'head' : 'deprel')).end,
        label: `${row.head === '_' ? ` ${head} ${arc.label} ${percent(arc.probability)}` : ` ${arc.label}`}${rule}`,
        tooltip: arc.overruledBy
          ? t('The rule {0} has overruled the parser. Double-click to accept.', arc.overruledBy)
          : t('Suggested by the parser. Double-click to accept.'),
        textEdits: file.textEdits(index, arcEdits(sentence, arc)),
      };
    }),
  );
}
