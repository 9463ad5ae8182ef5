/** How UD's spoken treebanks tie a sentence to a recording. All times are in milliseconds. */

/** These three stand in MISC. A word names its speaker only if that is not the sentence's. */
export const WORDS_SPEAKER = 'Speaker';
export const BEGIN = 'AlignBegin';
export const END = 'AlignEnd';
/** The others are comments. */
export const SENTENCE_BEGIN = 'sound_alignment_begin';
export const SENTENCE_END = 'sound_alignment_end';
export const SOUND = 'sound_url';
export const SPEAKER = 'speaker_id';

/** VS Code plays these. The sound of a film plays only if it is in one of the same formats. */
export const SOUND_ENDINGS = ['wav', 'mp3', 'ogg', 'flac', 'mp4', 'webm'];

/** The recording that is named like the file, such as `talk.wav` for `talk.TextGrid`. */
export function soundFor(fileName: string, namesBeside: readonly string[]): string | undefined {
  const wanted = SOUND_ENDINGS.map((ending) =>
    fileName
      .replace(/\.[^.]*$|$/, `.${ending}`)
      .normalize()
      .toLowerCase(),
  );
  return wanted.flatMap((name) => namesBeside.find((each) => each.normalize().toLowerCase() === name) ?? []).at(0);
}
