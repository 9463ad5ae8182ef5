/** A sentence of CoNLL-U as the readers of other formats give one, so that it can be drafted in UD as theirs are. */
import { t } from '@vscode/l10n';
import { itemsOf } from '../conllu/attributes';
import { nameOfComment } from '../conllu/comments';
import { isGlued, sentenceId, textComments } from '../conllu/metadata';
import { NO_HEAD, readHeads } from '../tree/heads';
import type { SchemeName } from '../ud/schemes';
import { type Failure, type Imported, type Verbatim, wordOf } from './imported';

/** These are written anew, or are about the old labels. */
const LEFT_OUT = /^(sent_id|text|status|annotator|global\.(scheme|labels|columns)|klue_header|nikl_\w+)$/;

export function asImported({ line, sentence }: Verbatim, scheme: SchemeName | undefined): Imported | Failure {
  const faulty = sentence.rows.find(({ damaged }) => damaged) ?? sentence.strays.at(0);
  if (faulty) return { line: line + faulty.index, cause: t('This line is not a row of CoNLL-U.') };
  if (sentence.rows.length > sentence.words.length)
    return { line, cause: t('A sentence with multiword tokens or empty nodes cannot be drafted in UD.') };
  const heads = readHeads(sentence);
  const given = (cell: string): string => (cell === '_' ? '' : cell);
  const words = sentence.words.map((row) =>
    wordOf(row.form, {
      lemma: given(row.lemma),
      upos: given(row.upos),
      xpos: given(row.xpos),
      feats: given(row.feats),
      head: heads[row.position] === NO_HEAD ? -1 : heads[row.position],
      label: given(row.deprel),
      glued: isGlued(row),
      misc: itemsOf(row.misc).filter((item) => item !== 'SpaceAfter=No'),
    }),
  );
  const comments = sentence.comments.filter((comment) => !LEFT_OUT.test(nameOfComment(comment)));
  const text = textComments(sentence).at(0)?.value;
  return { line, id: sentenceId(sentence), text, comments: comments.map(({ content }) => content), words, scheme };
}
