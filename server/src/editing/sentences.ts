/** Splitting a sentence in two, and joining two. */
import { t } from '@vscode/l10n';
import { InputError } from '../conllu/input-error';
import type { CheckOptions } from '../rules/options';
import type { Draft, DraftRow, Head } from '../tree/draft';
import { mainOf } from './words';

/** A sentence may have only one of these. The second sentence's are kept under another name. */
const SINGLE_COMMENTS = /^#\s*(?=(sent_id|parallel_id|newdoc|newpar|text)\b)/;

/** Returns the new sentence, which starts at the word. The comments stay with the first. */
export function splitSentence(draft: Draft, word: DraftRow, newId: string | undefined, options: CheckOptions): Draft {
  const range = draft.rangeOf(word);
  if (range && range.parts[0] !== word)
    throw new InputError(t('This would cut through a multiword token. Dissolve it first.'));
  if (word === draft.words[0]) throw new InputError(t('The sentence already starts at this word.'));
  const rest = draft.splitOff(draft.rows.indexOf(range ?? word));
  if (newId !== undefined) rest.comments.push(`# sent_id = ${newId}`);
  if (draft.text) rest.text = { index: rest.comments.push('') - 1, prefix: '# text = ' };

  for (const half of [draft, rest]) {
    const own = new Set<Head>(['root', ...half.rows]);
    const cutOff = half.words.filter(({ head }) => head && !own.has(head));
    const root = half.words.find(({ head }) => head === 'root') ?? mainOf(half, cutOff);
    for (const orphan of cutOff) {
      if (orphan === root) orphan.attach('root', options.rootLabel);
      else orphan.attach(root);
    }
    for (const row of half.rows) row.edges = row.edges.filter(({ head }) => own.has(head));
  }
  return rest;
}

/** The second sentence's root becomes a `parataxis` of the first's. */
export function joinSentences(draft: Draft, next: Draft, options: CheckOptions): void {
  const root = draft.words.find(({ head }) => head === 'root');
  const label = options.udLabels ? 'parataxis' : undefined;
  for (const row of root ? next.nodes : []) {
    if (row.head === 'root') row.attach(root, row.get('upos') === 'PUNCT' && label ? 'punct' : label);
    row.edges = row.edges.map((edge) =>
      edge.head === 'root' && root ? { head: root, label: label ?? edge.label } : edge,
    );
  }
  const comments = next.comments.filter((_, index) => index !== next.text?.index || !draft.text);
  draft.comments.push(...comments.map((comment) => comment.replace(SINGLE_COMMENTS, '# joined_')));
  draft.append(next);
}
