/** The romanisation of UD's Korean treebanks. It goes letter by letter with a dot before each syllable, so that it can be reversed. */

const spellings = (list: string): string[] => list.split(' ').map((each) => each.replace('_', ''));

const INITIALS = spellings('g gg n d dd r m b bb s ss _ j jj ch k t p h');
const VOWELS = spellings('a ae ya yae eo e yeo ye o wa wae oe yo u weo we wi yu eu yi i');
const FINALS = spellings('_ g gg gs n nj nh d l rg rm rb rs rt rp rh m b bs s ss ng j ch k t p h');
const FIRST_SYLLABLE = 0xac00;

/** Anything but whole Hangul syllables stays as it is. */
export function transliterate(text: string): string {
  return text.normalize().replace(/[가-힣]/g, (syllable) => {
    const index = syllable.charCodeAt(0) - FIRST_SYLLABLE;
    const start = Math.floor(index / FINALS.length);
    return `.${INITIALS[Math.floor(start / VOWELS.length)]}${VOWELS[start % VOWELS.length]}${FINALS[index % FINALS.length]}`;
  });
}
