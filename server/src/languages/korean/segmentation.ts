/** Korean words never span a space, so what is learnt is which letters and marks stay together between spaces. */
import type { Segmentation } from '../segmentation';
import { ADDRESS, EMOJI, isEmoji, type Unit } from '../units';
import { lookupForm, shapeOf } from '../word-shapes';
import { INFORMAL_SIGN, isEmoticon, isHashtag, isMention, isSound } from './informal';

/** Runs of letters and digits, and every other character by itself. */
const UNITS = new RegExp(String.raw`${ADDRESS}|${EMOJI}|[\p{L}\p{M}\p{N}]+|\S\p{M}*`, 'gu');

export const SEGMENTATION: Segmentation = {
  units: UNITS,
  longestWord: 16,
  usesLexicon: false,
  candidates: (units) => ({
    units,
    joints: units.map(({ isSpaced }, i) =>
      isSpaced || isEmoji(units[i - 1]) || isEmoji(units[i]) ? undefined : jointFeatures(units, i),
    ),
    word: () => [],
  }),
};

/** A run of letters ends where an informal sign starts. A run of stops or of tildes is one unit. */
const INFORMAL_UNITS = new RegExp(
  String.raw`${ADDRESS}|${INFORMAL_SIGN}|${EMOJI}|\.{2,}|[!?]+|~+|,{2,}|(?:(?![ㅋㅎㅠㅜㅡ]|[ㄱ-ㅎ]{2})[\p{L}\p{M}\p{N}])+|\S\p{M}*`,
  'gu',
);
/** The treebanks have too few of these marks in mid-text to teach that they are never part of a word. */
const LONE_MARK = /^(?:\.{2,}|[!?…]+|~{2,}|,{2,}|[\p{Ps}\p{Pe}\p{Pi}\p{Pf}"])$/u;

/** As `SEGMENTATION`, but ㅋㅋ, emoticons, mentions and hashtags are words of their own. */
export const INFORMAL_SEGMENTATION: Segmentation = {
  ...SEGMENTATION,
  units: INFORMAL_UNITS,
  candidates: (units) => ({
    units,
    joints: units.map(({ isSpaced }, i) =>
      isSpaced || standsAlone(units, i - 1) || standsAlone(units, i) ? undefined : jointFeatures(units, i),
    ),
    word: () => [],
  }),
};

function standsAlone(units: readonly Unit[], index: number): boolean {
  const { text, isSpaced } = units[index];
  const [before, after] = [units[index - 1], units[index + 1]].map((unit: Unit | undefined) => unit?.text ?? '');
  // Beside Hangul, a stop or a comma ends a clause even if no space follows it.
  const endsClause =
    /^[.,]$/.test(text) && (/[가-힣]$/.test(before) || (/^[가-힣]/.test(after) && !units[index + 1].isSpaced));
  const isBullet = isSpaced && /^[-:·]$/.test(text) && /^[가-힣]/.test(after);
  const isExpressive = text === '~' && !/^\d/.test(after);
  const isSign = isEmoticon(text) || isSound(text) || isMention(text) || isHashtag(text);
  return endsClause || isBullet || isExpressive || isSign || LONE_MARK.test(text);
}

function jointFeatures(units: readonly Unit[], i: number): string[] {
  const kind = (index: number, end: 0 | -1): string => {
    const character = [...(units[index]?.text ?? '')].at(end) ?? '';
    return /[\p{L}\p{N}]/u.test(character) ? shapeOf(character) : character;
  };
  const left = kind(i - 1, -1);
  const right = kind(i, 0);
  const before = units[i - 1].isSpaced ? '' : kind(i - 2, -1);
  const after = units[i + 1]?.isSpaced === false ? kind(i + 1, 0) : '';
  const broad = (character: string): string =>
    /[\p{P}\p{S}]/u.test(character) ? (/\p{P}/u.test(character) ? 'P' : 'S') : character;
  const place = String(units.length - i <= 1);
  return [
    ...[
      '',
      `l ${left}`,
      `r ${right}`,
      `lr ${left} ${right}`,
      `blr ${before} ${left} ${right}`,
      `lra ${left} ${right} ${after}`,
      `all ${before} ${left} ${right} ${after}`,
    ],
    ...[
      `e ${left} ${right} ${place}`,
      `k ${broad(left)} ${broad(right)} ${left === right}`,
      `K ${[before, left, right, after].map(broad).join(' ')}`,
    ],
    ...[
      `w ${left} ${lookupForm(units[i].text).slice(0, 2)}`,
      `v ${lookupForm(units[i - 1].text).slice(-2)} ${right}`,
      `n ${left} ${right} ${Math.min(units[i - 1].text.length, 4)} ${Math.min(units[i + 1]?.text.length ?? 0, 4)}`,
    ],
  ];
}
