/** Direction of arcs, core arguments, and fixed and flat expressions. */
import { t } from '@vscode/l10n';
import { attribute, withAttribute, withFeature } from '../../conllu/attributes';
import { type Edit, setArc, setCell, setFeatsKeepingOthers } from '../../conllu/edits';
import { EXTERNAL_TAGS } from '../../ud/universal';
import type { Context } from '../context';
import { type Fix, guess, type Rule, type RuleTable, unsafe } from '../rule';
import { actingTag, clip, hasChild, nameOf, type Word } from '../words';
import { otherClassOf, reattach, relabel, retag, STAGE } from './repairs';

const HEAD_FIRST = ['appos', 'conj', 'fixed', 'flat', 'goeswith'] as const;
type HeadFirst = (typeof HEAD_FIRST)[number];

function headFirstRule(relation: HeadFirst): Rule {
  return {
    level: 3,
    about: `In the relation \`${relation}\`, the head comes before its dependent, even in head-final languages.`,
    example: ['ko', '2.head=3', `2.deprel=${relation}`],
  };
}

export const rules = {
  'right-to-left-appos': headFirstRule('appos'),
  'right-to-left-conj': headFirstRule('conj'),
  'right-to-left-fixed': headFirstRule('fixed'),
  'right-to-left-flat': headFirstRule('flat'),
  'right-to-left-goeswith': headFirstRule('goeswith'),
  'too-many-subjects': {
    level: 3,
    about:
      'A predicate has at most one subject. A second one is allowed only if it is an outer subject. In "The problem is that he left", "problem" is an outer subject, because its predicate is a whole clause. Mark an outer subject with `Subject=Outer` in MISC. If your language allows it, you can use `nsubj:outer` instead.',
    example: ['vi', '3.deprel=nsubj'],
  },
  'too-many-objects': { level: 3, about: 'A predicate has at most one `obj`.', example: ['vi', '5.deprel=obj'] },
  'obl-should-be-nmod': {
    level: 3,
    about: 'A noun phrase that modifies another noun phrase is an `nmod`, and not an `obl`.',
    example: ['vi', '5.head=3'],
  },
  'orphan-parent': {
    level: 3,
    severity: 'warning',
    about:
      'An `orphan` depends on the word that takes the place of a missing predicate. That word is usually a `conj`.',
    example: ['vi', '5.head=3', '5.deprel=orphan'],
  },
  'fixed-without-extpos': {
    level: 3,
    severity: 'warning',
    about:
      'The first word of a fixed expression has the feature `ExtPos`. It gives the part of speech of the whole expression.',
    example: ['vi', '3.deprel=fixed'],
  },
  'fixed-gap': {
    level: 3,
    severity: 'warning',
    about: 'The words of a fixed expression are adjacent.',
    example: ['vi', '5.deprel=fixed'],
  },
  'flat-foreign-upos-feats': {
    level: 3,
    severity: 'warning',
    about: 'Words joined by `flat:foreign` are tagged X and have only `Foreign=Yes`.',
    example: ['vi', '3.deprel=flat:foreign'],
  },
} satisfies RuleTable;

type RelationContext = Context<typeof rules>;

const NOMINAL_TAGS = new Set(['NOUN', 'PRON', 'PROPN']);
const NOMINAL_RELATIONS = new Set(['dislocated', 'expl', 'iobj', 'nmod', 'nsubj', 'obj', 'obl', 'vocative']);
/** Only a predicate has such dependents. */
const CLAUSE_RELATIONS = new Set(['aux', 'ccomp', 'iobj', 'obj', 'xcomp']);
/** Such a word was no `obl` in the first place. */
const NEVER_NMOD = new Set(['ADP', 'AUX', 'CCONJ', 'SCONJ', 'VERB']);
const ORPHAN_PARENTS = new Set(['acl', 'advcl', 'ccomp', 'conj', 'csubj', 'parataxis', 'reparandum', 'root', '_']);

export function check(context: RelationContext): void {
  for (const word of context.words) {
    if (word.parent) checkArc(context, word, word.parent);
    if (word.children.length > 1) checkArguments(context, word);
    if (word.children.length > 0 && hasChild(word, 'fixed')) checkFixed(context, word);
  }
}

function checkArc(context: RelationContext, word: Word, parent: Word): void {
  const { relation } = word;
  if (word.position < parent.position && (HEAD_FIRST as readonly string[]).includes(relation)) {
    const message = t(
      '{0} is labelled {1}, but its head {2} comes after it. In UD the first word is the head, so turn the arc around.',
      nameOf(word),
      relation,
      nameOf(parent),
    );
    context.report(`right-to-left-${relation as HeadFirst}`, word.row.span('head'), message, {
      fixes: () =>
        context.shape
          ? unsafe(t('Make the first word the head'), turnAround(context, parent, relation), STAGE.shape)
          : [],
    });
  } else if (
    relation === 'obl' &&
    NOMINAL_TAGS.has(parent.tag) &&
    NOMINAL_RELATIONS.has(parent.relation) &&
    !isPredicate(parent)
  ) {
    context.report(
      'obl-should-be-nmod',
      word.row.span('deprel'),
      t('{0} modifies the nominal {1}. Label it nmod, or attach it to a predicate.', nameOf(word), nameOf(parent)),
      {
        fixes: () => obliqueFixes(context, word, parent),
      },
    );
  } else if (relation === 'orphan' && !ORPHAN_PARENTS.has(parent.relation)) {
    context.report(
      'orphan-parent',
      word.row.span('deprel'),
      t(
        'The orphan {0} depends on {1}, which is labelled {2} and so is not the head of a clause. Check both labels.',
        nameOf(word),
        nameOf(parent),
        clip(parent.label),
      ),
    );
  }
  if (relation === 'flat' && word.label === 'flat:foreign') {
    const isFirstChild = parent.children.find((child) => child.label === 'flat:foreign') === word;
    for (const member of isFirstChild ? [parent, word] : [word]) checkForeign(context, member, parent);
  }
}

/** If the head looks like a verb, `obl` is right, and `nmod` would hide the real mistake. */
function obliqueFixes(context: RelationContext, word: Word, parent: Word): Fix[] {
  const own = otherClassOf(parent, context.languageOf(parent.row));
  const isPredicateByXpos = own === 'VERB' || own === 'ADJ';
  const headsClause = parent.children.some(({ relation }) => CLAUSE_RELATIONS.has(relation));
  const tag = isPredicateByXpos ? own : 'VERB';
  const title = t('Change to {0}', 'nmod');
  const edits = relabel(word, 'nmod');
  if (!isPredicateByXpos && !headsClause) return (NEVER_NMOD.has(word.tag) ? guess : unsafe)(title, edits, STAGE.label);
  return [...guess(t('Change the tag of {0} to {1}', nameOf(parent), tag), retag(parent, tag)), ...guess(title, edits)];
}

function isPredicate(word: Word): boolean {
  return hasChild(word, 'cop') || hasChild(word, 'nsubj') || hasChild(word, 'csubj');
}

/**
 * The first member takes over the old head's place in the tree, and the other members depend on it. What belongs to the
 * whole phrase goes with it: dependents before the first member, and the conjuncts and punctuation after the old head.
 */
function turnAround({ sentence }: RelationContext, old: Word, relation: string): Edit[] {
  const [first, ...others] = old.children.filter((child) => child.relation === relation);
  const followsPhrase = (child: Word): boolean =>
    child.position > old.position && (child.relation === 'conj' || child.relation === 'punct');
  const moved = old.children.filter(
    (child) => child !== first && (others.includes(child) || child.position < first.position || followsPhrase(child)),
  );
  return [
    ...setArc(first.row, old.row.head, old.row.deprel),
    ...reattach(sentence, old, first, first.row.deprel),
    ...moved.flatMap((child) => reattach(sentence, child, first)),
  ];
}

function checkForeign(context: RelationContext, word: Word, first: Word): void {
  const { row } = word;
  if (word.tag === '_' || (word.tag === 'X' && row.feats === 'Foreign=Yes')) return;
  context.report(
    'flat-foreign-upos-feats',
    row.span(word.tag === 'X' ? 'feats' : 'upos'),
    t('{0} is part of a flat:foreign phrase. Tag it X with only Foreign=Yes, or use plain flat.', nameOf(word)),
    {
      fixes: () => [
        ...guess(t('Change to {0}', 'X, Foreign=Yes'), [
          ...setCell(row, 'upos', 'X'),
          ...setFeatsKeepingOthers(row, 'Foreign=Yes'),
        ]),
        ...guess(
          t('Change to {0}', 'flat'),
          first.children.flatMap((part) => (part.label === 'flat:foreign' ? relabel(part, 'flat') : [])),
        ),
      ],
    },
  );
}

function isInnerSubject({ relation, label, row }: Word): boolean {
  return (
    (relation === 'nsubj' || relation === 'csubj') &&
    label !== `${relation}:outer` &&
    attribute(row.misc, 'Subject') !== 'Outer'
  );
}

function checkArguments(context: RelationContext, word: Word): void {
  let subjectCount = 0;
  let objectCount = 0;
  for (const child of word.children) {
    if (child.relation === 'obj') objectCount++;
    else if (isInnerSubject(child)) subjectCount++;
  }
  const report = (
    id: keyof typeof rules,
    rivals: readonly Word[],
    message: string,
    guilty: Word,
    labels: readonly string[],
    lastResort = (): Fix[] => [],
  ): void => {
    context.report(id, guilty.row.span('deprel'), message, {
      related: rivals.map((rival) => ({
        span: rival.row.span('deprel'),
        message: t('{0} depends on {1}', nameOf(rival), nameOf(word)),
      })),
      fixes: () => [
        ...labels
          .filter((label) => context.options.labels.has(label))
          .flatMap((label) => guess(t('Give {0} the label {1}', nameOf(guilty), label), relabel(guilty, label))),
        ...lastResort(),
      ],
    });
  };
  const list = (rivals: readonly Word[]): string => rivals.slice(0, 5).map(nameOf).join(', ');
  if (subjectCount > 1) {
    const subjects = word.children.filter(isInnerSubject);
    const message = t(
      '{0} has more than one subject: {1}. Relabel or re-attach all but one.',
      nameOf(word),
      list(subjects),
    );
    const [first] = subjects;
    const outer = `${first.relation}:outer`;
    const marking = (): Fix[] =>
      context.options.labels.has(outer)
        ? []
        : guess(
            t('Add {0} to the MISC of {1}', 'Subject=Outer', nameOf(first)),
            setCell(first.row, 'misc', withAttribute(first.row.misc, 'Subject', 'Outer')),
          );
    report('too-many-subjects', subjects, message, first, [outer, 'dislocated'], marking);
  }
  if (objectCount > 1) {
    const objects = word.children.filter((child) => child.relation === 'obj');
    const message = t(
      '{0} has more than one object: {1}. Relabel or re-attach all but one.',
      nameOf(word),
      list(objects),
    );
    report('too-many-objects', objects, message, objects[1], ['iobj', 'obl', 'xcomp']);
  }
}

function reportMissingExtPos(context: RelationContext, word: Word): void {
  const { row } = word;
  const language = context.languageOf(row);
  const tag = EXTERNAL_TAGS.get(word.relation) ?? actingTag(word);
  const isRefused = word.tag !== '_' && !language.permitsFeature(word.tag, 'ExtPos', tag);
  const message = isRefused
    ? t(
        '{0} starts a fixed expression, so UD asks for ExtPos. But UD does not yet allow {2} on {3} in {1}. If the analysis is right, you can ignore this warning.',
        nameOf(word),
        clip(language.name),
        clip(`ExtPos=${tag}`),
        clip(word.tag),
      )
    : t('{0} starts a fixed expression. Add ExtPos with the part of speech of the whole expression.', nameOf(word));
  const hasFix = word.tag !== '_' && !isRefused;
  context.report('fixed-without-extpos', row.span('feats'), message, {
    fixes: () =>
      hasFix
        ? guess(t('Add {0}', clip(`ExtPos=${tag}`)), setCell(row, 'feats', withFeature(row.feats, 'ExtPos', tag)))
        : [],
  });
}

function checkFixed(context: RelationContext, word: Word): void {
  if (attribute(word.row.feats, 'ExtPos') === '') reportMissingExtPos(context, word);
  const last = word.children.findLast((child) => child.relation === 'fixed') ?? word;
  for (let position = word.position + 1; position < last.position; position++) {
    const between = context.words[position - 1];
    if (between.relation === 'punct' || (between.relation === 'fixed' && between.parent === word)) continue;
    context.report(
      'fixed-gap',
      last.row.span('deprel'),
      t(
        '{0} interrupts the fixed expression from {1} to {2}. Check whether these words really are a fixed expression.',
        nameOf(between),
        nameOf(word),
        nameOf(last),
      ),
    );
    break;
  }
}
