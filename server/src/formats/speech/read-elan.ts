/** Reads the tiers of an ELAN file. */
import { t } from '@vscode/l10n';
import { orElse } from '../../base/attempt';
import { InputError } from '../../base/input-error';
import { groupBy } from '../../base/tally';
import { LIMITS, nestingMessage } from '../../conllu/limits';
import type { Attributes } from '../containers/attributes';
import { XmlReader } from '../containers/xml';
import { oneLine } from '../json';
import { type Annotation, isSpoken, speakerIn, type Tier } from './tiers';

interface Written {
  readonly attributes: Attributes;
  readonly line: number;
  text: string;
}

interface ElanFile {
  readonly tiers: { readonly attributes: Attributes; readonly annotations: Written[] }[];
  readonly times: Map<string | undefined, number>;
  readonly media: Attributes[];
  /** The kinds of tier that take their values from a list. */
  readonly codedTypes: Set<string | undefined>;
}

export function readElan(text: string): { tiers: Tier[]; sound: string | undefined } {
  const file = parsed(text);
  const tiers = new Map<string | undefined, Tier>();
  const byId = new Map<string | undefined, Annotation>();
  const allOf = new Map<Tier | undefined, Annotation[]>();
  // A tier may stand before its parent in the file, so each round takes those whose parent is known.
  let waiting = file.tiers;
  for (let depth = 0; waiting.length > 0; depth++) {
    if (depth > LIMITS.nesting) throw new InputError(nestingMessage());
    const ready = waiting.filter(
      ({ attributes }) => attributes.PARENT_REF === undefined || tiers.has(attributes.PARENT_REF),
    );
    if (ready.length === 0)
      throw new InputError(t('The tier "{0}" depends on a tier that is missing.', waiting[0].attributes.TIER_ID ?? ''));
    for (const { attributes, annotations: written } of ready) {
      const parent = attributes.PARENT_REF === undefined ? undefined : tiers.get(attributes.PARENT_REF);
      const annotations = parent
        ? childrenOf(written, allOf.get(parent) ?? [], byId, file)
        : written.map((each) => timed(each, file));
      for (const [i, annotation] of annotations.entries()) byId.set(written[i].attributes.ANNOTATION_ID, annotation);
      const name = oneLine(attributes.TIER_ID ?? '');
      const tier = {
        name,
        speaker: attributes.PARTICIPANT || parent?.speaker || speakerIn(name),
        namesPerson: Boolean(attributes.PARTICIPANT),
        annotations: annotations.filter(isSpoken),
        parent,
        isCoded: file.codedTypes.has(attributes.LINGUISTIC_TYPE_REF),
      };
      tiers.set(attributes.TIER_ID, tier);
      allOf.set(tier, annotations);
    }
    waiting = waiting.filter((tier) => !ready.includes(tier));
  }
  return {
    tiers: file.tiers.flatMap(({ attributes }) => tiers.get(attributes.TIER_ID) ?? []),
    sound: soundIn(file.media),
  };
}

function parsed(text: string): ElanFile {
  const file: ElanFile = { tiers: [], times: new Map(), media: [], codedTypes: new Set() };
  new XmlReader({
    open: (name, attributes, line) => {
      if (name === 'TIME_SLOT' && /^\d+$/.test(attributes.TIME_VALUE ?? ''))
        file.times.set(attributes.TIME_SLOT_ID, Number(attributes.TIME_VALUE));
      else if (name === 'TIER') file.tiers.push({ attributes, annotations: [] });
      else if (name.endsWith('_ANNOTATION')) file.tiers.at(-1)?.annotations.push({ attributes, line, text: '' });
      else if (name === 'MEDIA_DESCRIPTOR') file.media.push(attributes);
      else if (name === 'LINGUISTIC_TYPE' && attributes.CONTROLLED_VOCABULARY_REF)
        file.codedTypes.add(attributes.LINGUISTIC_TYPE_ID);
    },
    text: (value, path) => {
      const annotation = path.at(-1) === 'ANNOTATION_VALUE' ? file.tiers.at(-1)?.annotations.at(-1) : undefined;
      if (annotation) annotation.text += value;
    },
  })
    .write(text.trimStart())
    .close();
  // A recording may have been shifted against the transcript. The times are to be those of the recording.
  const shift = Number(recordingIn(file.media)?.TIME_ORIGIN) || 0;
  for (const [slot, time] of file.times) file.times.set(slot, time + shift);
  return file;
}

function timed({ attributes, line, text }: Written, { times }: ElanFile): Annotation {
  return { line, text, begin: times.get(attributes.TIME_SLOT_REF1), end: times.get(attributes.TIME_SLOT_REF2) };
}

/** A child either names its parent, or lies within it in time. An only child without times has its parent's. */
function childrenOf(
  written: readonly Written[],
  parents: readonly Annotation[],
  byId: ReadonlyMap<string | undefined, Annotation>,
  file: ElanFile,
): Annotation[] {
  const siblings = new Map(groupBy(written, ({ attributes }) => attributes.ANNOTATION_REF));
  let next = 0;
  return written.map((each) => {
    const own = timed(each, file);
    const reference = each.attributes.ANNOTATION_REF;
    if (reference !== undefined) {
      const parent = byId.get(reference);
      return siblings.get(reference)?.length === 1
        ? { ...own, begin: parent?.begin, end: parent?.end, parent }
        : { ...own, parent };
    }
    while (next + 1 < parents.length && (parents[next + 1].begin ?? Infinity) <= (own.begin ?? -1)) next++;
    return { ...own, parent: parents.at(next) };
  });
}

function recordingIn(media: readonly Attributes[]): Attributes | undefined {
  return media.find(({ MIME_TYPE }) => MIME_TYPE?.startsWith('audio')) ?? media.at(0);
}

/** The full path names the transcriber's own folders, which do not belong in a treebank. */
function soundIn(media: readonly Attributes[]): string | undefined {
  const { RELATIVE_MEDIA_URL = '', MEDIA_URL = '' } = recordingIn(media) ?? {};
  const path = RELATIVE_MEDIA_URL.replace(/^(file:\/*)?(\.\/)?/, '') || MEDIA_URL.replace(/.*[/\\]/, '');
  return oneLine(orElse(() => decodeURIComponent(path), path)) || undefined;
}
