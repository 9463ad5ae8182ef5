import { splitBlocks } from '../../conllu/blocks';
import { readLayout } from '../../conllu/columns';
import { readSentence, type Sentence } from '../../conllu/sentence';
import { languageOfScript } from '../../languages/detect';
import { hasDashesForEmpty, hasSignsOfConllu, hasTenColumns, isOldUdLabel } from '../columns';
import type { Format } from '../format';
import type { Item } from '../imported';
import { sentenceId, textComments } from '../../conllu/metadata';
import { most, type Sample } from '../sample';
import { applyEdits } from '../../conllu/edits';
import { LIMITS } from '../../conllu/limits';
import { checkSentence } from '../../rules/check-sentence';
import type { CheckOptions } from '../../rules/options';
import { declaredScheme } from '../../ud/schemes';
import { RENAMED_TAGS } from '../../ud/universal';

export const conllu: Format = {
  name: 'conllu',
  title: () => 'CoNLL-U',
  notes:
    'Also CoNLL-U Plus and `.cupt`. Shifted columns are put back, and a missing `sent_id` or `text` is added; all else stays as it is. `--ud` brings UD version 1 up to date.',
  triedOn: 'real files',
  recognises: (sample) => {
    const { text, lines, rows } = sample;
    if (/^#\s*global\.columns\s*=/.test(text)) return true;
    // Spaces for tabs, or a spreadsheet's quotes, leave no row to count the columns of.
    const hasRows =
      rows.length > 0
        ? most(rows, (cells) => cells.length >= 8 && /^\d+$/.test(cells[0]))
        : lines.some((line) => /^"?1"?(\s+\S+){9}/.test(line));
    return hasRows && hasSignsOfConllu(sample) && !(hasTenColumns(sample) && hasDashesForEmpty(sample));
  },
  languageOf: ({ text }) => languageOfScript(text),
  read,
};

function* read(source: string): Generator<Item> {
  const text = source.normalize();
  const layout = readLayout(text);
  let line = 1;
  for (const block of splitBlocks(text)) {
    yield { line, sentence: readSentence(block.text, layout) };
    line += block.lineEnds;
  }
}

export function hasOldUd({ text, rows }: Sample): boolean {
  return (
    !declaredScheme(text) &&
    rows.some((cells) => isOldUdLabel(cells.at(7) ?? '') || RENAMED_TAGS.has(cells.at(3) ?? ''))
  );
}

/** With its columns in their places, and with an id and a text. */
export function completed(sentence: Sentence, options: CheckOptions, newSentenceId: () => string): Sentence {
  let result = sentence;
  const isComplete = sentenceId(sentence) !== undefined && textComments(sentence).length > 0;
  if (sentence.words.length >= LIMITS.linesToCheck || (isComplete && !sentence.rows.some(({ damaged }) => damaged)))
    return sentence;
  for (const wanted of ['shifted-columns', 'missing-sent-id', 'missing-text']) {
    const fix = checkSentence(result, options, { newSentenceId })
      .problems.find(({ rule }) => rule === wanted)
      ?.fixes?.at(0);
    if (fix) result = readSentence(applyEdits(result.text, fix.edits), result.layout);
  }
  return result;
}
