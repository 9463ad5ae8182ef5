/** Writes NIKL's JSON, with what an import from it kept in comments. */
import { t } from '@vscode/l10n';
import * as z from 'zod/mini';
import { undecodable } from '../base/input-error';
import { commentValue, nameOfComment } from '../conllu/comments';
import { sentenceId, spellText, textComments, tokensOf } from '../conllu/metadata';
import type { Sentence } from '../conllu/sentence';
import { oneLine } from './json';
import {
  type Cells,
  cellsIn,
  MorphemeLayer,
  morphemeLayerOf,
  NIKL_COMMENTS,
  WordLayer,
  wordLayerOf,
} from './nikl-layers';
import { shallowJson } from '../conllu/limits';

type Fields = Record<string, unknown>;

function keptIn(sentence: Sentence, name: string): Fields {
  try {
    return z.record(z.string(), z.unknown()).parse(JSON.parse(shallowJson(commentValue(sentence, name) ?? '{}')));
  } catch (error) {
    throw undecodable(t('The comment {0} of {1} is damaged', name, sentenceId(sentence) ?? ''), error);
  }
}

export class NiklWriter {
  private corpus: Fields = {};
  private readonly documents: (Fields & { sentence: Fields[] })[] = [];

  add(sentence: Sentence): void {
    this.noteDocumentOf(sentence);
    this.documents[this.documents.length - 1].sentence.push(fieldsOf(sentence));
  }

  /** A sentence that is left out may still start a document, or hold the metadata of the corpus. */
  noteDocumentOf(sentence: Sentence): void {
    this.corpus = { ...keptIn(sentence, NIKL_COMMENTS.corpus), ...this.corpus };
    const names = sentence.comments.map(nameOfComment);
    const startsDocument = names.some((name) => name.startsWith('newdoc') || name === NIKL_COMMENTS.document);
    if (startsDocument || this.documents.length === 0)
      this.documents.push({
        id: commentValue(sentence, 'newdoc id'),
        ...keptIn(sentence, NIKL_COMMENTS.document),
        sentence: [],
      });
  }

  toString(): string {
    return `${JSON.stringify({ ...this.corpus, document: this.documents }, null, 2)}\n`;
  }
}

/** A kept layer counts only as long as it says what the cells say, so that corrections win. */
function fieldsOf(sentence: Sentence): Fields {
  const { form: keptForm, word, morpheme, MP, ...others } = keptIn(sentence, NIKL_COMMENTS.sentence);
  const given = (cell: string): string => (cell === '_' ? '' : cell);
  const words: Cells[] = sentence.words.map(({ form, lemma, xpos }) => ({
    form,
    lemma: given(lemma),
    xpos: given(xpos),
  }));
  const text =
    commentValue(sentence, 'text_orig') ?? textComments(sentence).at(0)?.value ?? spellText(tokensOf(sentence));
  const keptWords = WordLayer.safeParse(word).data?.map(({ form }) => oneLine(form));
  const keptMorphemes = MorphemeLayer.safeParse(morpheme ?? MP).data;
  const isCurrent = ({ lemma, xpos }: Cells, i: number): boolean => {
    const cells = cellsIn(keptMorphemes ?? [], i + 1);
    return cells.lemma === lemma && cells.xpos === xpos;
  };
  const hasSameWords = keptWords?.join('\t') === words.map(({ form }) => form).join('\t');
  return {
    id: sentenceId(sentence),
    form: typeof keptForm === 'string' && oneLine(keptForm) === text ? keptForm : text,
    word: word === null || hasSameWords ? (word ?? undefined) : wordLayerOf(text, words),
    [MP ? 'MP' : 'morpheme']: words.every(isCurrent) ? (morpheme ?? MP) : morphemeLayerOf(words),
    DP: sentence.words.every(({ head }) => head === '_') ? undefined : dependenciesOf(sentence),
    ...others,
  };
}

function dependenciesOf({ words }: Sentence): Fields[] {
  return words.map(({ id, position, form, head, deprel }) => ({
    word_id: position,
    word_form: form,
    head: head === '_' ? head : Number(head) || -1,
    label: deprel === '_' ? '' : deprel,
    dependent: words.filter((other) => other.head === id).map((other) => other.position),
  }));
}
