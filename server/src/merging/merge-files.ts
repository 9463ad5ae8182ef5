/** The three-way merge of CoNLL-U files. */
import { dequal } from 'dequal';
import { lineEndOf, withLineEnds } from '../conllu/blocks';
import { readLayout } from '../conllu/columns';
import { type Markers, writeConflict } from '../conllu/conflict';
import { tally } from '../base/tally';
import type { CheckOptions } from '../rules/options';
import { type MergeContext, mergePassage } from './merge-passage';
import { pairSentences } from '../alignment/pair-sentences';
import { readStored, type StoredSentence } from './stored-sentences';
import { collides, mapVersions, mergeOrder, mergeValue, type Side, SIDES, type Versions } from './three-way';

type Sentences = readonly StoredSentence[];

export interface MergedPassage {
  readonly versions: Versions<Sentences>;
  /** The same text, unless there is a conflict. */
  readonly sides: Record<Side, string>;
}

const MERGED = '(merged by Headway)';
const MARKERS: Markers = ['<<<<<<< ours', '>>>>>>> theirs'];

/** Whether all that is left between the markers is for a person to decide. */
export function isMerged([opening]: Markers): boolean {
  return opening.endsWith(MERGED);
}

export function writeMerged({ ours, theirs }: Record<Side, string>, [opening, closing] = MARKERS): string {
  return writeConflict(ours, theirs, [`${opening} ${MERGED}`, closing]);
}

export function mergeFiles(given: Versions<string>, options: CheckOptions, markers = MARKERS): string {
  if (!collides(given)) return mergeValue(given, 'ours');
  const texts = withOneLineEnd(given);
  const filled = [texts.base, texts.ours, texts.theirs].filter((text) => text !== '');
  const layouts = filled.map(readLayout);
  if (new Set(layouts.map(({ names }) => names.join())).size > 1) return writeMerged(texts, markers);
  return mergeInLayout(texts, { layout: layouts[0], options }, markers);
}

/** For a part of a file, which does not say what its columns are. */
export function mergeInLayout(texts: Versions<string>, context: MergeContext, markers = MARKERS): string {
  const files = mapVersions(texts, (text) => readStored(text, context.layout));
  const passages = mergePassages(
    mapVersions(files, ({ sentences }) => sentences),
    context,
  );
  const start = mergeSpacing(mapVersions(files, (file) => file.start));
  return start + passages.map(({ sides }) => writeMerged(sides, markers)).join('');
}

function withOneLineEnd(texts: Versions<string>): Versions<string> {
  const ends = mapVersions(texts, (text) =>
    /[\r\n]/.test(text) ? lineEndOf(text) : lineEndOf(texts.ours + texts.theirs),
  );
  const end = mergeSpacing(ends);
  return mapVersions(texts, (text) => (lineEndOf(text) === end ? text : withLineEnds(text, end)));
}

/** Blank space is not worth a conflict. */
function mergeSpacing(versions: Versions<string>): string {
  return mergeValue(versions, versions.ours < versions.theirs ? 'ours' : 'theirs');
}

export function mergePassages(files: Versions<Sentences>, context: MergeContext): MergedPassage[] {
  const passages = passagesOf(files);
  const order = mergeOrder(mapVersions(passages, (each) => [...each.keys()]));
  const all = order
    .map((key) => mapVersions(passages, (each) => each.get(key) ?? []))
    .filter((versions) => !isDeleted(versions));
  const end = lineEndOf(
    [files.ours, files.theirs].flatMap((file) => file.slice(0, 1).map(({ body, tail }) => body + tail)).join(''),
  );
  const merged = all.map((versions, i) => ({ versions, sides: sidesOf(versions, context, end, i === all.length - 1) }));
  return withoutNewDuplicates(merged, files, context, end);
}

const bodiesOf = (sentences: Sentences): string => sentences.map(({ body }) => body).join('\n\n');

function isDeleted(versions: Versions<Sentences>): boolean {
  const bodies = mapVersions(versions, bodiesOf);
  return !collides(bodies) && mergeValue(bodies, 'ours') === '';
}

/** A passage has the same key in every version. */
function passagesOf(files: Versions<Sentences>): Versions<Map<string, StoredSentence[]>> {
  const [ours, theirs] = SIDES.map((side) => pairSentences(files.base, files[side]));
  const firsts: number[] = [];
  for (const index of files.base.keys())
    firsts.push(ours.runOn.has(index - 1) || theirs.runOn.has(index - 1) ? firsts[index - 1] : index);
  const group = (sentences: Sentences, origins: readonly (number | undefined)[]): Map<string, StoredSentence[]> => {
    const passages = new Map<string, StoredSentence[]>();
    const repeats = new Map<string, number>();
    let previous = '';
    const keyOfNew = ({ id, letters }: StoredSentence): string => {
      const name = id === undefined ? `after ${previous} ${letters}` : `id ${id}`;
      repeats.set(name, (repeats.get(name) ?? 0) + 1);
      return `${name} ${repeats.get(name)}`;
    };
    for (const [index, sentence] of sentences.entries()) {
      const origin = origins[index];
      if (origin !== undefined) previous = String(firsts[origin]);
      const key = origin === undefined ? keyOfNew(sentence) : previous;
      passages.set(key, [...(passages.get(key) ?? []), sentence]);
    }
    return passages;
  };
  return {
    base: group(files.base, [...files.base.keys()]),
    ours: group(files.ours, ours.origins),
    theirs: group(files.theirs, theirs.origins),
  };
}

/** Only the last sentence of a file may lack its blank line. */
function written(sentences: Sentences, end: string, lastTail?: string): string {
  const closed = (tail: string): string => (/\n[^]*[\r\n]|\r[^\n]*\r/.test(tail) ? tail : end + end);
  const tailOf = (index: number): string =>
    (index === sentences.length - 1 ? lastTail : undefined) ?? closed(sentences[index].tail);
  return sentences.map(({ body }, index) => body + tailOf(index)).join('');
}

function sidesOf(
  versions: Versions<Sentences>,
  context: MergeContext,
  end: string,
  isLast: boolean,
): Record<Side, string> {
  const bodies = mapVersions(versions, bodiesOf);
  const merged = collides(bodies)
    ? mergeBodies(versions, context, end)
    : versions[bodies.ours === bodies.base ? 'theirs' : 'ours'];
  if ('ours' in merged) return { ours: written(merged.ours, end), theirs: written(merged.theirs, end) };
  const tail = mergeSpacing(mapVersions(versions, (each) => each.at(-1)?.tail ?? versions.base.at(-1)?.tail ?? '\0'));
  const text = isLast
    ? written(merged, end, tail)
    : written(merged.with(-1, { ...merged[merged.length - 1], tail }), end);
  return { ours: text, theirs: text };
}

function mergeBodies(
  versions: Versions<Sentences>,
  context: MergeContext,
  end: string,
): Sentences | Record<Side, Sentences> {
  const views = mergePassage(
    mapVersions(versions, (sentences) => sentences.map(({ body }) => body + end + end)),
    context,
  );
  const ours = readStored(views.ours.join(''), context.layout).sentences;
  if (dequal(views.ours, views.theirs)) return ours;
  const theirs = readStored(views.theirs.join(''), context.layout).sentences;
  return bodiesOf(ours) === bodiesOf(theirs) ? ours : { ours, theirs };
}

/** Two sides that have each given an id to another sentence collide, however far apart those are. */
function withoutNewDuplicates(
  passages: readonly MergedPassage[],
  files: Versions<Sentences>,
  { layout }: MergeContext,
  end: string,
): MergedPassage[] {
  const idsOf = (sentences: Sentences): string[] => sentences.flatMap(({ id }) => id ?? []);
  const keepsIds = (side: Side): boolean =>
    passages.every(({ versions }) => dequal(idsOf(versions[side]), idsOf(versions.base)));
  if (SIDES.every(keepsIds)) return [...passages];
  const [ours, theirs] = SIDES.map((side) => tally(idsOf(files[side])));
  const repeating = (side: Side): MergedPassage[] => {
    const ids = passages.map(({ sides }) => idsOf(readStored(sides[side], layout).sentences));
    const merged = tally(ids.flat());
    const isNew = (id: string): boolean => (merged.get(id) ?? 0) > Math.max(1, ours.get(id) ?? 0, theirs.get(id) ?? 0);
    return passages.filter((_, i) => ids[i].some(isNew));
  };
  const hasConflict = passages.some(({ sides }) => sides.ours !== sides.theirs);
  const colliding = new Set([...repeating('ours'), ...(hasConflict ? repeating('theirs') : [])]);
  return passages.map((passage) => {
    const { versions } = passage;
    if (!colliding.has(passage)) return passage;
    return { versions, sides: { ours: written(versions.ours, end), theirs: written(versions.theirs, end) } };
  });
}
