/** Which tags a relation allows. */
import { t } from '@vscode/l10n';
import { baseOf } from '../../ud/universal';
import type { Context } from '../context';
import { type Example, type Fix, guess, type Rule, type RuleTable, unsafe } from '../rule';
import { actingTag, clip, hasChild, nameOf, type Word } from '../words';
import { listOfLemmas } from './function-words';
import { otherClassOf, relabel, retag, STAGE } from './repairs';

interface Requirement {
  readonly tags: readonly string[];
  /** Whether `tags` are the only ones allowed, or the ones forbidden. */
  readonly allows: boolean;
  /** The tag that such a word usually has. */
  readonly usual: string;
}

const only = (tags: string): Requirement => ({ tags: tags.split(' '), allows: true, usual: tags.split(' ')[0] });
const never = (tags: string, usual: string): Requirement => ({ tags: tags.split(' '), allows: false, usual });

const REQUIREMENTS = {
  det: only('DET PRON'),
  nummod: only('NUM NOUN SYM'),
  advmod: only('ADV ADJ CCONJ DET PART SYM'),
  expl: only('PRON DET PART'),
  aux: only('AUX'),
  cop: only('AUX PRON DET SYM'),
  punct: only('PUNCT'),
  case: never('ADJ AUX DET NUM PRON PROPN', 'ADP'),
  mark: never('ADJ AUX DET INTJ NOUN NUM PRON PROPN', 'SCONJ'),
  cc: never('ADJ AUX DET INTJ NOUN NUM PRON PROPN VERB', 'CCONJ'),
};
type Restricted = keyof typeof REQUIREMENTS;
const BY_RELATION: ReadonlyMap<string, Requirement> = new Map(Object.entries(REQUIREMENTS));

function tagRule(relation: Restricted, example: Example = ['vi', '3.upos=PROPN', `3.deprel=${relation}`]): Rule {
  const { tags, allows } = REQUIREMENTS[relation];
  return {
    level: 3,
    about: `A word labelled \`${relation}\` must have ${allows ? 'one' : 'none'} of these tags: ${tags.join(', ')}. If the word has \`ExtPos\`, Headway checks that value and not UPOS.`,
    example,
  };
}

export const rules = {
  'rel-upos-det': tagRule('det', ['ko', '1.upos=NOUN', '1.deprel=det:poss']),
  'rel-upos-nummod': tagRule('nummod'),
  'rel-upos-advmod': tagRule('advmod', ['ko', '2.upos=NOUN']),
  'rel-upos-expl': tagRule('expl'),
  'rel-upos-aux': tagRule('aux'),
  'rel-upos-cop': tagRule('cop'),
  'rel-upos-punct': tagRule('punct'),
  'rel-upos-case': tagRule('case'),
  'rel-upos-mark': tagRule('mark'),
  'rel-upos-cc': tagRule('cc'),
  'upos-rel-punct': {
    level: 3,
    about: 'A word tagged PUNCT is a `punct`, or the root.',
    example: ['vi', '6.deprel=dep'],
  },
  'rel-upos-fixed': {
    level: 3,
    about: '`fixed` is for grammatical expressions. The parts of a name are `flat`.',
    example: ['vi', '3.upos=PROPN', '3.deprel=fixed'],
  },
} satisfies RuleTable;

type TagContext = Context<typeof rules>;

const NOMINAL = ['NOUN', 'PROPN', 'PRON', 'NUM'];

export function check(context: TagContext): void {
  for (const word of context.words) {
    if (word.tag === '_' || word.label === '_') continue;
    const tag = actingTag(word);
    const requirement = BY_RELATION.get(word.relation);
    if (requirement && !meets(tag, requirement) && !(word.relation === 'advmod' && hasChild(word, 'goeswith'))) {
      reportMismatch(context, word, tag, requirement);
    }
    if (tag === 'PUNCT' && word.relation !== 'punct' && word.relation !== 'root') {
      context.report(
        'upos-rel-punct',
        word.row.span('deprel'),
        t('{0} is tagged PUNCT but labelled {1}. Label it punct, or change the tag.', nameOf(word), clip(word.label)),
        {
          isConsequence: word.suspect,
          fixes: () => [
            ...(word.children.length === 0 && word.parent ? unsafe : guess)(
              t('Change to {0}', 'punct'),
              relabel(word, 'punct'),
              STAGE.label,
            ),
            ...guess(t('Change the tag to {0}', 'SYM'), retag(word, 'SYM')),
          ],
        },
      );
    } else if (tag === 'PROPN' && (word.relation === 'fixed' || hasChild(word, 'fixed'))) {
      const parts = [word, ...word.children].filter((part) => part.relation === 'fixed');
      context.report(
        'rel-upos-fixed',
        word.row.span('upos'),
        t('The proper noun {0} is part of a fixed expression. Join names with flat.', nameOf(word)),
        {
          fixes: () =>
            guess(
              t('Change to {0}', 'flat'),
              parts.flatMap((part) => relabel(part, 'flat')),
            ),
        },
      );
    }
  }
}

function meets(tag: string, { tags, allows }: Requirement): boolean {
  if (!tag.includes(',')) return tags.includes(tag) === allows;
  return tag.split(',').every((value) => tags.includes(value) === allows);
}

function reportMismatch(context: TagContext, word: Word, tag: string, requirement: Requirement): void {
  const better = betterLabel(context, word, tag);
  const advice = better ? t('Use {0}, or change the tag.', better) : retaggingAdvice(context, word, requirement.usual);
  const message = t(
    '{0} is a {1}, which cannot be labelled {2}. {3}',
    nameOf(word),
    clip(tag),
    clip(word.label),
    advice,
  );
  context.report(`rel-upos-${word.relation as Restricted}`, word.row.span('deprel'), message, {
    isConsequence: word.suspect,
    fixes: (): Fix[] => {
      const retagging = (to: string): Fix[] => guess(t('Change the tag to {0}', to), retag(word, to));
      const relabelling = (kind: typeof guess): Fix[] =>
        better ? kind(t('Change to {0}', better), relabel(word, better), STAGE.label) : [];
      // Where XPOS fits the label, the tag is the likelier mistake, and a new label would hide it.
      const own = otherClassOf(word, context.languageOf(word.row));
      return own !== undefined && meets(own, requirement)
        ? [...retagging(own), ...relabelling(guess)]
        : [...relabelling(unsafe), ...retagging(requirement.usual)];
    },
  });
}

/** Most words may not be AUX, so that advice alone would lead to the next error. */
function retaggingAdvice(context: TagContext, word: Word, tag: string): string {
  const { auxiliaries } = context.languageOf(word.row);
  return tag === 'AUX' && auxiliaries.size > 0
    ? t('Change the label. Or change the tag to AUX, if the lemma is one of these: {0}.', listOfLemmas(auxiliaries))
    : t('Change the label, or change the tag to {0}.', tag);
}

/** The label that the guidelines give the same function when a word of this tag has it. */
function betterLabel(context: TagContext, word: Word, tag: string): string | undefined {
  const { relation, label } = word;
  let better: string | undefined;
  if (relation === 'advmod') better = NOMINAL.includes(tag) ? 'obl' : tag === 'VERB' ? 'advcl' : undefined;
  else if (relation === 'mark' && tag === 'NOUN') better = 'obl';
  else if (relation === 'det' && NOMINAL.includes(tag))
    better = label === 'det:poss' ? 'nmod:poss' : tag === 'NUM' ? 'nummod' : 'nmod';
  return [better, baseOf(better ?? '')].find((candidate) => candidate && context.options.labels.has(candidate));
}
