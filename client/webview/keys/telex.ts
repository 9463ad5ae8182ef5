/** Telex, the usual way of typing Vietnamese: from keys to syllables, and from a rewritten syllable back to its key. */

const CIRCUMFLEX = '\u0302';
const BREVE = '\u0306';
const HORN = '\u031b';
const TONES: Partial<Record<string, string>> = { s: '\u0301', f: '\u0300', r: '\u0309', x: '\u0303', j: '\u0323' };

const ONSET = '(?:ngh|ng|nh|ch|gh|gi|kh|ph|qu|th|tr|[bcdđghklmnprstvx])?';
const BEFORE_CODA = 'iê|yê|uô|ươ|oa|oă|oe|oo|uâ|uê|uyê|uy|[aăâeêioôơuưy]';
const OPEN = 'ai|ao|au|ay|âu|ây|eo|êu|ia|iu|oi|ôi|ơi|ua|ui|ưa|ưi|ưu|uơ|iêu|yêu|oai|oay|oeo|uây|uôi|ươi|ươu|uya|uyu';
const SYLLABLE = new RegExp(`^(${ONSET})(?:(${BEFORE_CODA})(ch|ng|nh|[cmnpt])?|(${OPEN}))$`, 'iu');

/** The syllable that the keys type; undefined if it is no Vietnamese one. */
export function composeTelex(keys: string): string | undefined {
  let letters = '';
  let tone = '';
  for (const key of keys) {
    const lower = key.toLowerCase();
    const mark = /[aeiouy]/i.test(letters) ? TONES[lower] : undefined;
    if (mark === undefined) letters = withKey(letters, key);
    else if (mark === tone) return undefined;
    else tone = mark;
  }
  const [, onset, closed, coda = '', open] = SYLLABLE.exec(letters.normalize().replace(/ươ$/, 'uơ')) ?? [];
  const vowels = [closed, open].find(Boolean);
  if (vowels === undefined) return undefined;
  const place = tonePlace(vowels, coda !== '') + 1;
  return (onset + vowels.slice(0, place) + tone + vowels.slice(place) + coda).normalize();
}

/** `letters` has its marks decomposed. */
function withKey(letters: string, key: string): string {
  const lower = key.toLowerCase();
  if (lower === 'd' && /^d/i.test(letters)) return (letters.startsWith('D') ? 'Đ' : 'đ') + letters.slice(1);
  const marked = (pattern: RegExp, replacement: string): string | undefined =>
    pattern.test(letters) ? letters.replace(pattern, replacement) : undefined;
  if ('aeo'.includes(lower)) return marked(new RegExp(`${lower}(?!\\p{M})`, 'iu'), `$&${CIRCUMFLEX}`) ?? letters + key;
  if (lower !== 'w') return letters + key;
  return (
    marked(/(?<!q)(u)\u031b?(o)(?!\p{M})/iu, `$1${HORN}$2${HORN}`) ??
    marked(/(?<!q)u(?!\p{M})/iu, `$&${HORN}`) ??
    marked(/a(?!\p{M})/iu, `$&${BREVE}`) ??
    marked(/o(?!\p{M})/iu, `$&${HORN}`) ??
    `${letters}${key === 'W' ? 'U' : 'u'}${HORN}`
  );
}

/** In `hòa`, on the first vowel, as UniKey does by default. */
function tonePlace(vowels: string, hasCoda: boolean): number {
  const marked = [...vowels].findLastIndex((vowel) => /[ăâêôơư]/i.test(vowel));
  if (marked >= 0) return marked;
  return hasCoda ? vowels.length - 1 : Math.floor((vowels.length - 1) / 2);
}

/** The key of each mark in the text. */
function markKeys(text: string): string[] {
  return Array.from(text.normalize('NFD').matchAll(/(\P{M})(\p{M}*)/gu)).flatMap(([, letter, marks]) => {
    const inCase = (key: string): string => (letter === letter.toLowerCase() ? key : key.toUpperCase());
    const keys = [...marks].map((mark) => {
      if (mark === CIRCUMFLEX) return letter;
      return inCase(Object.keys(TONES).find((key) => TONES[key] === mark) ?? 'w');
    });
    return /đ/i.test(letter) ? [inCase('d')] : keys;
  });
}

/** Keys that type the end of a syllable. A lone w types ư, and after other letters it would have marked one of them. */
export function telexKeysOf(text: string): string {
  const keysOf = (letter: string): string =>
    letter.normalize('NFD')[0].replace('đ', 'd').replace('Đ', 'D') + markKeys(letter).join('');
  return [...text.normalize()].map(keysOf).join('').replace(/^uw/, 'w');
}

/** The keys that made an input method put `injected` in the place of `erased`. */
export function keysBehind(erased: string, injected: string): string {
  const had = markKeys(erased);
  const has = markKeys(injected);
  const count = (keys: readonly string[], key: string): number => keys.filter((each) => each === key).length;
  const added = [...new Set(has)].filter((key) => count(has, key) > count(had, key));
  const last = injected.slice(-1);
  // The spelling check gives a foreign word its keys back, before the key that ends it.
  if (/^[a-z]+$/i.test(injected) && injected.length === erased.length + had.length && !had.includes(last)) return '';
  // A mark's key again takes the mark back and types itself; another letter may move a tone, or end the syllable.
  if (injected.length > erased.length && /[ -~]/.test(last)) return last;
  if (added.length > 0) return added.join('');
  if (has.length < had.length) return /[ -~]/.test(last) && had.includes(last) ? last : 'z';
  return '';
}
