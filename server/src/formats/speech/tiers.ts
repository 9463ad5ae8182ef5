/** Makes utterances of the tiers of a transcript. */
import { t } from '@vscode/l10n';
import { InputError } from '../../base/input-error';
import { groupBy } from '../../base/tally';
import { SOUND, SPEAKER } from '../../conllu/times';
import { clip } from '../../rules/words';
import type { Content, SourceChoices } from '../format';
import { most } from '../sample';
import { asDocument, commentOn, contentOf, type Passage } from '../text/passages';
import { lettersIn, type TimedText } from './word-times';

export interface Annotation extends TimedText {
  readonly line: number;
  /** The annotation that it is a part or a rendering of. */
  readonly parent?: Annotation;
}

export interface Tier {
  readonly name: string;
  readonly speaker: string;
  /** Set if the file names the speaker, who is otherwise told from the tier's name. */
  readonly namesPerson?: boolean;
  /** Those that have a text, in the order of time. */
  readonly annotations: readonly Annotation[];
  readonly parent?: Tier;
  /** Its values come from a list, as the phases of a gesture do. */
  readonly isCoded?: boolean;
}

const NO_SPEECH =
  /phon|syll|segm|tone|tobi|gestur|gloss|transl|comment|note|noise|음소|음절|번역|(^|[^a-z])(pos|ref|ft)([^a-z]|$)/i;
const KIND_OF_TIER =
  /(^|\s*[-_]\s*|\s+)(words?|utt(erance)?s?|sentences?|te?xt?|default|ortho\w*|transcription|문장|발화|어절|단어)(\.\w*)*$/i;
const REFERENCE = /^[\w.:-]*\d[\w.:-]*$/;
const PAUSE = /^(sil|sp|spn|<[^<>]*>|#)$/i;
/** In a tier of single words, a longer pause than this, in milliseconds, ends an utterance. */
const LONGEST_PAUSE = 500;
/** Fewer could be short utterances. */
const LEAST_WORDS = 4;

/** An aligner names its tiers `Kim - words`, ELAN's users write `tx@Kim`, and a name such as `text` names nobody. */
export function speakerIn(tierName: string): string {
  return tierName.replace(/.*@/, '').replace(KIND_OF_TIER, '');
}

export const isSpoken = ({ text }: TimedText): boolean => text.trim() !== '' && !PAUSE.test(text.trim());
const hasReferences = ({ annotations }: Tier): boolean => most(annotations, ({ text }) => REFERENCE.test(text));

/** Those tiers that depend on no other and seem to hold speech. Where one only numbers the utterances, its first child has them. */
function usualTiers(tiers: readonly Tier[]): Tier[] {
  const tops = tiers.filter(({ parent }) => !parent);
  const mains = tops.map((top) => {
    const children = hasReferences(top) ? tiers.filter(({ parent }) => parent === top) : [];
    return children.find(({ name }) => !NO_SPEECH.test(name)) ?? top;
  });
  const spoken = mains.filter(({ name, isCoded }) => !isCoded && !NO_SPEECH.test(name));
  return spoken.length > 0 ? spoken : mains.slice(0, 1);
}

export function transcriptContent(all: readonly Tier[], sound: string | undefined, choices: SourceChoices): Content {
  const tiers = all.filter(({ annotations }) => annotations.length > 0);
  const wanted = choices.parts?.map((name) => name.normalize()) ?? [];
  const unknown = wanted.find((name) => !tiers.some((tier) => tier.name === name));
  if (unknown !== undefined)
    throw new InputError(
      t('There is no tier "{0}" with text. The tiers are: {1}.', unknown, tiers.map(({ name }) => name).join(', ')),
    );
  const chosen = wanted.length > 0 ? tiers.filter(({ name }) => wanted.includes(name)) : usualTiers(tiers);
  const others = tiers.filter((tier) => !chosen.includes(tier));
  const utterances = chosen.flatMap((tier) => utterancesOf(tier, others, sound));
  utterances.sort((a, b) => a.order - b.order);
  const list = tiers.map((tier) => ({
    name: tier.name,
    example: clip(tier.annotations[0].text),
    isChosen: chosen.includes(tier),
  }));
  return { ...contentOf(asDocument(utterances, choices.fileName)), parts: { kind: 'tier', list } };
}

function rootOf<Node extends { readonly parent?: Node }>(node: Node): Node {
  let root = node;
  while (root.parent) root = root.parent;
  return root;
}

/** A related tier gives the times of the words if it spells the utterance, and becomes a comment if it has one value for it. */
function utterancesOf(tier: Tier, others: readonly Tier[], sound: string | undefined): (Passage & { order: number })[] {
  const related = others
    .filter((other) => rootOf(other) === rootOf(tier))
    .map(({ name, annotations }) => ({ name, byRoot: new Map(groupBy(annotations, rootOf)) }));
  const comments = [...commentOn(SPEAKER, tier.speaker), ...(sound === undefined ? [] : [`# ${SOUND} = ${sound}`])];
  let order = 0;
  return groupsOf(tier).map((group) => {
    const text = group.map((each) => each.text).join(' ');
    const beside = related.map(({ name, byRoot }) => ({ name, own: byRoot.get(rootOf(group[0])) ?? [] }));
    const spelling = beside.filter(({ own }) => lettersIn(own.map((each) => each.text).join('')) === lettersIn(text));
    const renderings = beside.flatMap((each) => {
      const isOfWhole =
        each.own.length === 1 && each.own[0].begin === group[0].begin && each.own[0].end === group.at(-1)?.end;
      return isOfWhole && !spelling.includes(each) ? commentOn(each.name.replace(/@.*/, ''), each.own[0].text) : [];
    });
    const { begin, end } = group[0].parent ? rootOf(group[0]) : { begin: undefined, end: undefined };
    const isAll =
      group[0].parent !== undefined && group.every((each) => each.begin === undefined && each.end === undefined);
    order = group[0].begin ?? begin ?? order;
    const times = [...spelling.map(({ own }) => own), group, isAll ? [{ text, begin, end }] : []];
    return { line: group[0].line, text, comments, renderings, times: times.filter(({ length }) => length > 0), order };
  });
}

/** Each annotation is an utterance, unless the tier has one for each word. */
function groupsOf({ name, annotations, parent }: Tier): Annotation[][] {
  const isSameUtterance = (word: Annotation, next: Annotation): boolean =>
    parent
      ? rootOf(word) === rootOf(next)
      : !/[.?!]$/.test(word.text) && (next.begin ?? Infinity) - (word.end ?? 0) <= LONGEST_PAUSE;
  const hasWords =
    (annotations.length >= LEAST_WORDS || /word|어절|단어/i.test(name)) &&
    annotations.every(({ text }) => !/\S\s+\S+\s+\S/.test(text)) &&
    most(annotations, ({ text }) => !/\s/.test(text.trim()));
  const groups: Annotation[][] = [];
  for (const [i, annotation] of annotations.entries()) {
    if (i > 0 && (parent || hasWords) && isSameUtterance(annotations[i - 1], annotation))
      groups[groups.length - 1].push(annotation);
    else groups.push([annotation]);
  }
  return groups;
}
