/** Function words have few dependents of their own, and auxiliaries come from a list. */
import { t } from '@vscode/l10n';
import { attribute } from '../../conllu/attributes';
import { setCell } from '../../conllu/edits';
import type { Row } from '../../conllu/row';
import { UNIVERSAL } from '../../ud/language';
import type { Context } from '../context';
import { guess, type Rule, type RuleTable, unsafe } from '../rule';
import { clip, nameOf, type Word } from '../words';
import { reattach, STAGE } from './repairs';

const ANYWHERE = ['conj', 'goeswith', 'punct', 'reparandum'];
const ON_MARKERS = [...ANYWHERE, 'advmod', 'cc', 'fixed', 'obl'];

/** For each rule, the relations it guards and the children they may have. */
const LEAVES = {
  'leaf-mark-case': [['mark', 'case'], ON_MARKERS],
  'leaf-aux-cop': [
    ['aux', 'cop'],
    [...ANYWHERE, 'cc', 'fixed'],
  ],
  'leaf-det': [['det'], [...ON_MARKERS, 'case', 'clf', 'compound', 'det', 'discourse', 'flat', 'parataxis']],
  'leaf-clf': [['clf'], ON_MARKERS],
  'leaf-cc': [['cc'], [...ANYWHERE, 'fixed']],
  'leaf-fixed': [['fixed'], ANYWHERE],
  'leaf-goeswith': [['goeswith'], []],
  'leaf-punct': [['punct'], ['punct']],
} satisfies Record<string, [string[], string[]]>;
type LeafId = keyof typeof LEAVES;

const LEAF_BY_RELATION = new Map(
  Object.entries(LEAVES).flatMap(([id, [parents, children]]) =>
    parents.map((parent) => [parent, { id: id as LeafId, allowed: new Set<string>(children) }] as const),
  ),
);
const ON_POSSESSIVES = ['acl', 'appos', 'nmod'];

function leafRule(id: LeafId): Rule {
  const [parents, children] = LEAVES[id];
  const code = (relations: readonly string[]): string =>
    relations
      .toSorted()
      .map((relation) => `\`${relation}\``)
      .join(', ');
  return {
    level: 3,
    about: `A word labelled ${parents.map((parent) => `\`${parent}\``).join(' or ')} ${children.length > 0 ? `may have only these dependents: ${code(children)}` : 'must not have dependents'}.`,
    example: ['vi', `4.deprel=${parents[0]}`, '3.head=4'],
  };
}

export const rules = {
  'leaf-mark-case': leafRule('leaf-mark-case'),
  'leaf-aux-cop': leafRule('leaf-aux-cop'),
  'leaf-det': leafRule('leaf-det'),
  'leaf-clf': leafRule('leaf-clf'),
  'leaf-cc': leafRule('leaf-cc'),
  'leaf-fixed': leafRule('leaf-fixed'),
  'leaf-goeswith': leafRule('leaf-goeswith'),
  'leaf-punct': leafRule('leaf-punct'),
  'aux-lemma': {
    level: 5,
    about: 'A word tagged AUX has a lemma that is registered as an auxiliary.',
    example: ['vi', '2.upos=AUX'],
  },
  'cop-lemma': {
    level: 5,
    about: 'A `cop` has a lemma that is registered as a copula.',
    example: ['en', '2.deprel=cop'],
  },
} satisfies RuleTable;

type FunctionWordContext = Context<typeof rules>;

export function check(context: FunctionWordContext): void {
  for (const word of context.words) {
    const leaf = word.children.length > 0 ? LEAF_BY_RELATION.get(word.relation) : undefined;
    if (leaf) {
      for (const child of word.children) {
        if (!leaf.allowed.has(child.relation) && !isExempt(context, word, child))
          reportLeaf(context, leaf.id, word, child);
      }
    }
    if (word.tag === 'AUX') checkLemma(context, word.row, 'aux-lemma');
    if (word.relation === 'cop') checkLemma(context, word.row, 'cop-lemma');
  }
  if (context.nodes.length > context.words.length) {
    for (const row of context.nodes)
      if (row.kind === 'empty-node' && row.upos === 'AUX') checkLemma(context, row, 'aux-lemma');
  }
}

function isExempt(context: FunctionWordContext, parent: Word, child: Word): boolean {
  if (child.label === '_') return true;
  if (child.relation === 'punct') return context.shape?.isNonProjective(parent.position) ?? true;
  if (parent.relation === 'det' && ON_POSSESSIVES.includes(child.relation))
    return attribute(parent.row.feats, 'Poss') === 'Yes';
  const isNegation =
    child.relation === 'advmod' &&
    ['PART', 'ADV'].includes(child.tag) &&
    attribute(child.row.feats, 'Polarity') === 'Neg';
  return isNegation && parent.relation !== 'punct';
}

function reportLeaf(context: FunctionWordContext, id: LeafId, parent: Word, child: Word): void {
  const message = t(
    '{0} ({1}) depends on {2}, but a word labelled {3} cannot have such a dependent. Attach {0} to the head of {2}.',
    nameOf(child),
    clip(child.label),
    nameOf(parent),
    parent.relation,
  );
  const above = parent.parent;
  context.report(id, child.row.span('head'), message, {
    isConsequence: child.suspect,
    fixes: () =>
      above
        ? unsafe(t('Attach to {0}', nameOf(above)), reattach(context.sentence, child, above), STAGE.attachment)
        : [],
  });
}

export const listOfLemmas = (lemmas: ReadonlySet<string>): string => [...lemmas].slice(0, 25).join(', ') || '–';

function checkLemma(context: FunctionWordContext, row: Row, id: 'aux-lemma' | 'cop-lemma'): void {
  const language = context.languageOf(row);
  const known = id === 'aux-lemma' ? language.auxiliaries : language.copulas;
  if (row.lemma === '_' || language.code === UNIVERSAL || known.has(row.lemma) || known.has(row.lemma.normalize()))
    return;
  const list = listOfLemmas(known);
  const message =
    id === 'aux-lemma'
      ? t(
          'The lemma "{0}" is not a registered auxiliary of {1} ({2}). Change the lemma or the tag.',
          clip(row.lemma),
          clip(language.name),
          list,
        )
      : t(
          'The lemma "{0}" is not a registered copula of {1} ({2}). Change the lemma or the label.',
          clip(row.lemma),
          clip(language.name),
          list,
        );
  const intended = [row.lemma.toLowerCase(), row.lemma.split('+')[0]].find((lemma) => known.has(lemma));
  context.report(id, row.span('lemma'), message, {
    fixes: () => (intended ? guess(t('Change to {0}', intended), setCell(row, 'lemma', intended)) : []),
  });
}
