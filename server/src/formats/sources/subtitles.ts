/** SRT, WebVTT and SAMI. */
import { t } from '@vscode/l10n';
import { InputError } from '../../base/input-error';
import { groupBy } from '../../base/tally';
import { SOUND, SPEAKER } from '../../conllu/times';
import { languageOfWords } from '../../languages/detect';
import { clip } from '../../rules/words';
import type { OpenedFormat, Part, SourceChoices } from '../format';
import type { Cue } from '../speech/read-subtitles';
import { asDocument, commentOn, contentOf, type Passage } from '../text/passages';
import { visible } from '../text/sentences';

const SAMI = /^\s*(<!--[^]*?-->\s*)?<SAMI\b|<SYNC\s+Start\s*=/i;
const SRT_OR_VTT = /^\s*(WEBVTT|(\d+[ \t]*\n\s*)?\d[\d:,.]+ *-+> *\d)/;
const ENDS_SENTENCE = /[.!?…。♪)\]]\S{0,2}$/;
/** A dash starts each speaker's line where two share a cue. */
const TURN = /(?:^|\n)\s*[-–—](?![\d-])\s*/;
/** In milliseconds. No sentence goes on after a longer pause. */
const LONGEST_PAUSE = 1500;
/** Subtitles in which a smaller share of the cues end with a stop are written without punctuation. */
const LEAST_WITH_STOP = 1 / 3;

export const subtitles: OpenedFormat = {
  name: 'subtitles',
  title: () => t('Subtitles (.srt, .vtt or .smi)'),
  notes: 'See [Subtitles](speech.md#subtitles).',
  triedOn: 'model-made samples',
  isRawText: true,
  recognises: ({ text }) => SRT_OR_VTT.test(text) || (/^\s*</.test(text) && SAMI.test(text)),
  open: async (source, choices) => {
    const { cuesIn, cuesInSami } = await import('../speech/read-subtitles');
    const { cues, failures } = /^\s*</.test(source) ? { cues: cuesInSami(source), failures: [] } : cuesIn(source);
    const spoken = cues.filter(({ text }) => visible(text) !== '');
    const tracks = groupBy(spoken, ({ track = '' }) => track).sort(([, a], [, b]) => a[0].line - b[0].line);
    const list = partsOf(tracks, choices);
    const passages = tracks.flatMap(([, own], i) => (list[i].isChosen ? passagesOf(own, choices.sound) : []));
    const content = contentOf(asDocument(passages, choices.fileName), failures);
    return { ...content, parts: tracks.length > 1 ? { kind: 'tier', list } : undefined };
  },
};

/** Unless tracks are named, the first that is in Korean or Vietnamese is taken. */
function partsOf(tracks: readonly (readonly [string, readonly Cue[]])[], { parts = [] }: SourceChoices): Part[] {
  const names = tracks.map(([name]) => name);
  const unknown = parts.find((name) => !names.includes(name));
  if (unknown !== undefined)
    throw new InputError(t('There is no tier "{0}" with text. The tiers are: {1}.', unknown, names.join(', ')));
  const usual = tracks.findIndex(([, cues]) =>
    languageOfWords(cues.slice(0, 200).flatMap(({ text }) => text.split(/\s+/))),
  );
  return tracks.map(([name, cues], i) => ({
    name,
    example: clip(visible(cues[0].text)),
    isChosen: parts.length > 0 ? parts.includes(name) : i === Math.max(0, usual),
  }));
}

/** A sentence may run over several cues. */
function passagesOf(cues: readonly Cue[], sound: string | undefined): Passage[] {
  const isEnded = ({ text }: Cue): boolean => ENDS_SENTENCE.test(visible(text));
  const hasStops = cues.filter(isEnded).length >= LEAST_WITH_STOP * cues.length;
  const groups: Cue[][] = [];
  for (const cue of withoutRepeats(cues)) {
    const last = groups.at(-1)?.at(-1);
    const goesOn =
      last !== undefined &&
      last.speaker === cue.speaker &&
      cue.begin - (last.end ?? cue.begin) <= LONGEST_PAUSE &&
      (hasStops ? !isEnded(last) : visible(last.text).endsWith(','));
    for (const [i, text] of cue.text.split(TURN).entries()) {
      if (visible(text) === '') continue;
      if (i === 0 && goesOn) groups[groups.length - 1].push({ ...cue, text });
      else groups.push([{ ...cue, text }]);
    }
  }
  return groups.map((group) => ({
    line: group[0].line,
    text: group.map(({ text }) => text).join(' '),
    comments: [
      ...commentOn(SPEAKER, group[0].speaker ?? ''),
      ...(sound === undefined ? [] : [`# ${SOUND} = ${sound}`]),
    ],
    times: [group],
  }));
}

/** Captions that roll up show each line again, at once, above the next. It was said only once. */
function withoutRepeats(cues: readonly Cue[]): Cue[] {
  return cues.map((cue, i) => {
    const previous = i > 0 && cues[i - 1].end === cue.begin ? cues[i - 1] : undefined;
    const [first, ...rest] = cue.text.split('\n');
    const isBrief = (cue.end ?? Infinity) - cue.begin < 100;
    const isRepeat = previous?.text.split('\n').at(-1) === first && (rest.length > 0 || isBrief);
    return isRepeat ? { ...cue, text: rest.join('\n') } : cue;
  });
}
