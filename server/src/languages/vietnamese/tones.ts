/** The open syllables in oa, oe and uy, where spelling varies between `hóa` and `hoá`. After q the tone never moves. */
export const TONE_ON_FIRST = /(?:[òóỏõọ][ae]|(?<!q)[ùúủũụ]y)(?!\p{L})/iu;
export const TONE_ON_SECOND = /(?:o[àáảãạèéẻẽẹ]|(?<!q)u[ỳýỷỹỵ])(?!\p{L})/iu;

const EITHER = new RegExp(`${TONE_ON_FIRST.source}|${TONE_ON_SECOND.source}`, 'giu');
const FIRST_ONLY = new RegExp(TONE_ON_FIRST.source, 'giu');

function moveTone(vowels: string): string {
  const [first, middle, last] = vowels.normalize('NFD');
  return (first + last + middle).normalize();
}

/** The same word in the other style. */
export function withToneMoved(word: string): string {
  return word.replace(EITHER, moveTone);
}

/** One spelling for both styles, for look-ups. */
export function withToneOnSecond(word: string): string {
  return word.replace(FIRST_ONLY, moveTone);
}
