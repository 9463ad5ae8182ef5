import { t } from '@vscode/l10n';
import type { InlayHint, Range } from 'vscode-languageserver';
import { logFailure } from '../../base/failure-log';
import type { Block } from '../../conllu/blocks';
import { percent } from '../../diagram/scene';
import { arcEdits } from '../../parser/suggestions/accept';
import type { Suggestions } from '../../parser/suggestions/suggestions';
import { clip, nameOf } from '../../rules/words';
import { readHeads } from '../../tree/heads';
import { type LocatedSentence, type OpenFile, rangeOf } from '../document/open-file';
import { jobFor, type Parser } from '../parsing/parser-tasks';
import type { Settings } from '../../protocol/settings';

/** Of a larger range, such as a whole file, only so many sentences around the annotator get hints. */
const MOST_SENTENCES = 2000;
/** More than any screen shows. The suggestions of those further off are worked out once, and renewed when they come near. */
export const NEAR_SENTENCES = 100;
const SENTENCES_AT_ONCE = 20;

const earlier = new WeakMap<Block, { readonly model: string | undefined; readonly suggestions: Suggestions }>();

/** `focus` is the line at which the annotator was last seen. */
export async function inlayHints(
  file: OpenFile,
  range: Range,
  wanted: Settings['inlayHints'],
  parser: Parser,
  focus = range.start.line,
): Promise<InlayHint[]> {
  const [start, end, here] = [range.start.line, range.end.line, focus].map((line) => file.document.blockIndexAt(line));
  const first = Math.max(start, Math.min(here - MOST_SENTENCES / 2, end + 1 - MOST_SENTENCES));
  const length = Math.min(MOST_SENTENCES, end - first + 1);
  const sentences = Array.from({ length }, (_, i) => file.sentence(first + i) ?? []).flat();
  const unfinished = sentences.filter(({ index }) => file.report(file.document.blocks[index]).facts.unfinished);
  const isNear = ({ index }: LocatedSentence): boolean =>
    length <= 2 * NEAR_SENTENCES || Math.abs(index - here) <= NEAR_SENTENCES;
  const suggestions =
    wanted?.suggestions === false ? undefined : await suggestionsFor(file, unfinished, isNear, parser);
  return [
    ...(wanted?.heads === false ? [] : sentences.flatMap(headHints)),
    ...(suggestions ? suggestionHints(file, unfinished, suggestions) : []),
  ];
}

/** In small batches, between which the parser answers other questions. Undefined if the text changes meanwhile. */
async function suggestionsFor(
  file: OpenFile,
  sentences: readonly LocatedSentence[],
  isNear: (sentence: LocatedSentence) => boolean,
  parser: Parser,
): Promise<Suggestions[] | undefined> {
  const job = jobFor(file);
  if (!job) return undefined;
  const { version } = file;
  const blockOf = ({ index }: LocatedSentence): Block => file.document.blocks[index];
  const isKnown = (each: LocatedSentence): boolean =>
    earlier.has(blockOf(each)) && earlier.get(blockOf(each))?.model === job.model;
  const needed = sentences.filter((each) => isNear(each) || !isKnown(each));
  for (let start = 0; start < needed.length; start += SENTENCES_AT_ONCE) {
    const batch = needed.slice(start, start + SENTENCES_AT_ONCE);
    const answers = await parser(
      'suggest',
      job,
      batch.map(({ sentence }) => sentence.text),
    ).catch(logFailure);
    if (!answers || file.version !== version) return undefined;
    for (const [i, each] of batch.entries()) earlier.set(blockOf(each), { model: job.model, suggestions: answers[i] });
  }
  return sentences.flatMap((each) => earlier.get(blockOf(each))?.suggestions ?? []);
}

function headHints({ sentence, firstLine }: LocatedSentence): InlayHint[] {
  const heads = readHeads(sentence);
  return sentence.words
    .filter(({ position, damaged }) => heads[position] > 0 && !damaged)
    .map((row) => ({
      position: rangeOf(firstLine, row.span('head')).end,
      label: ` ${clip(sentence.words[heads[row.position] - 1].form)}`,
    }));
}

function suggestionHints(
  file: OpenFile,
  sentences: readonly LocatedSentence[],
  suggestions: readonly Suggestions[],
): InlayHint[] {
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
