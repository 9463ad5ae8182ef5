/** Gives typed tags and features the case that they have in the treebank, part by part. */
import { KAIST_TAGS, morphemesOf, SEJONG_TAGS } from '../../server/src/languages/korean/morphemes';

function spelled(part: string, known: readonly string[]): string | undefined {
  return known.find((each) => each === part) ?? known.find((each) => each.toLowerCase() === part.toLowerCase());
}

/** `inUse` are XPOS values of the treebank, the likeliest first. A Korean tag that is not among them takes their case. */
export function spellXpos(typed: string, inUse: readonly string[]): string {
  const own = inUse.filter((xpos) => xpos !== '_').flatMap(morphemesOf);
  const isLowerCase = /[a-z]/.test(own.at(0) ?? '');
  const standard = isLowerCase ? [...KAIST_TAGS, ...SEJONG_TAGS] : [...SEJONG_TAGS, ...KAIST_TAGS];
  const isKorean = own.length === 0 || own.some((tag) => standard.includes(tag));
  const spell = (tag: string): string => {
    const listed = isKorean ? standard.find((each) => each.toLowerCase() === tag.toLowerCase()) : undefined;
    return spelled(tag, own) ?? listed ?? tag;
  };
  return morphemesOf(typed).map(spell).join('+');
}

/** `known` are FEATS cells or single features. */
export function spellFeatures(typed: string, known: readonly string[]): string {
  const parts = known.flatMap((cell) => cell.split(/[|=,]/));
  return typed.replace(/[^|=,]+/g, (part) => spelled(part, parts) ?? part);
}
