/** Splitting a sentence in two, and joining two. */
import { t } from '@vscode/l10n';
import { InputError } from '../base/input-error';
import type { CheckOptions } from '../rules/options';
import type { EditableTree, EditableRow, Head } from '../tree/editable-tree';
import { joinComments } from './sentence-comments';
import { mainOf } from './words';

const SENTENCE_END = /[.?!…"'”’)\]]$/;
const CLOSING_MARK = /^[.,;:?!…”’)\]]/;

/** Returns the new sentence, which starts at the word. */
export function splitSentence(
  tree: EditableTree,
  word: EditableRow,
  newId: string | undefined,
  options: CheckOptions,
): EditableTree {
  const range = tree.rangeOf(word);
  if (range && range.parts[0] !== word)
    throw new InputError(t('This would cut through a multiword token. Dissolve it first.'));
  if (word === tree.words[0]) throw new InputError(t('The sentence already starts at this word.'));
  const rest = tree.splitOff(tree.rows.indexOf(range ?? word));
  if (newId !== undefined) rest.comments.push(`# sent_id = ${newId}`);
  if (tree.text) rest.text = { index: rest.comments.push('') - 1, prefix: '# text = ' };

  for (const half of [tree, rest]) {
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
export function joinSentences(tree: EditableTree, next: EditableTree, options: CheckOptions): void {
  const root = tree.words.find(({ head }) => head === 'root');
  const label = options.udLabels ? 'parataxis' : undefined;
  for (const row of root ? next.nodes : []) {
    if (row.head === 'root') row.attach(root, row.get('upos') === 'PUNCT' && label ? 'punct' : label);
    row.edges = row.edges.map((edge) =>
      edge.head === 'root' && root ? { head: root, label: label ?? edge.label } : edge,
    );
  }
  // Many tools mark a sentence's last token as glued only because nothing followed it.
  const last = tree.tokens[tree.tokens.length - 1];
  if (SENTENCE_END.test(last.get('form')) && !CLOSING_MARK.test(next.tokens[0].get('form'))) last.glued = false;
  joinComments(tree, next);
  tree.append(next);
}
