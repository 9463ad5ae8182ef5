/** The signs of informal Korean that are words of their own, although they are written onto other words. */
import { EMOJI } from '../units';

/** Such as ^^, ^_^, -_-;, ㅠㅠ, ㅡ.ㅡ, >_<, :) and ♥. The vowel letters draw eyes, and stand for no sound. */
const EMOTICON = [
  String.raw`\^[_.,~ㅡ♡♥oO0-]*\^+[;*]*`,
  String.raw`[-=+@*TOo]_+[-=+@*TOo];*(?![A-Za-z\d])`,
  String.raw`-[.,]-;*`,
  String.raw`>[_.ㅁ]*<`,
  String.raw`ㅇ[ㅅㅁ_]ㅇ`,
  String.raw`[ㅠㅜㅡ]+(?:[_.,][ㅠㅜㅡ]+)?;*`,
  String.raw`[:;]-?(?:\)+|\({2,}|[(DP](?![\p{L}\p{N}]))`,
  String.raw`;{2,}`,
  String.raw`[♡♥❤]+\ufe0f?|[★☆]+|[♩♪♬]+`,
].join('|');
/** Consonant letters spell a sound, such as laughter in ㅋㅋ and ㅎㅎ. A single other letter is more often a slip or a name. */
const SOUND = String.raw`[ㄱ-ㅎ]{2,}|[ㅋㅎ]`;
const MENTION = String.raw`(?<![\p{L}\p{N}])@[A-Za-z_]\w*(?:\.\w+)*|(?<!\S)@[가-힣]+`;
const HASHTAG = String.raw`(?<![A-Za-z\d])#\p{L}[\p{L}\p{N}_]*`;

export const INFORMAL_SIGN = `${EMOTICON}|${SOUND}|${MENTION}|${HASHTAG}`;

const matcherOf = (pattern: string): ((form: string) => boolean) => {
  const whole = new RegExp(`^(?:${pattern})$`, 'u');
  return (form) => whole.test(form);
};

/** Emoji count too. Unicode lists ©, ® and ™ among them, but these three express no feeling. */
export const isEmoticon = matcherOf(`(?![©®™])(?:${EMOJI})|${EMOTICON}`);
export const isSound = matcherOf(SOUND);
export const isMention = matcherOf(MENTION);
export const isHashtag = matcherOf(HASHTAG);

/** Typists leave out the Shift key of a final ㅆ before an ending: 재밋다, 봣어요. */
export function withStandardSpelling(form: string): string {
  return form.replace(/(?<![무씨빼])[밋잇햇됏됫엇앗엿봣겟왓졋줫렷쳣셧](?=[다어는네음습던지게고을으])/g, (syllable) =>
    syllable === '됫' ? '됐' : String.fromCharCode(syllable.charCodeAt(0) + 1),
  );
}

/** These forms are never anything else. */
export const isInterjection = matcherOf(
  `아+[아하앙오휴놔]|우+와+|와+[아우]|[오우]오+|오호|어[휴머]|어머나|[에으][휴효혀이악앙]|에라이|아이[고구쿠]|아이씨|[휴헐헉흠캬쩝엥앗윽풉훗쳇흥]|하하+|히히+|헤헤+|흐흐+|허허+|흑흑+|쯧+|젠장|제기랄|글쎄요?|여보세요|아니[요오]|아뇨`,
);
/** These forms are interjections at the start of a sentence. Elsewhere 와 is also "come" or "and", and 오 is "five". */
export const mayBeInterjection = matcherOf('[아와오음어하응야으후크]');
