/** The fixes for what git's line-by-line merge has left. They use the same merge as `headway merge`. */
import { t } from '@vscode/l10n';
import type { TextEdit } from 'vscode-languageserver';
import { BYTE_ORDER_MARK, CONFLICT_START, isBlank, linesOf, splitBlocks } from '../../conllu/blocks';
import type { Layout } from '../../conllu/columns';
import { type Conflict, readConflict } from '../../conllu/conflict';
import { type Edit, editsBetween } from '../../conllu/edits';
import { readSentence, type Sentence } from '../../conllu/sentence';
import { isMerged, mergeInLayout } from '../../merging/merge-files';
import { collides, mapVersions, type Side, SIDES, type Versions } from '../../merging/three-way';
import { type Fix, guess } from '../../rules/rule';
import type { LocatedSentence, OpenFile } from '../document/open-file';
import { mayBeLineMerge, versionsInGit } from './git-merge';

export function conflictFixes(file: OpenFile, located: LocatedSentence): Fix[] {
  const { text, layout } = located.sentence;
  const conflict = readConflict(text);
  if (!conflict) return [];
  const to = (result: string): Edit[] => editsBetween(text, result);
  const merged = mergedText(file, located, conflict);
  const rest = merged === undefined ? undefined : readConflict(merged);
  const isProgress =
    merged !== undefined && (!rest || SIDES.some((side) => rest[side].join() !== conflict[side].join()));
  const sides = rest && !agreeOnSharedRows(conflict, layout) ? rest : conflict;
  return [
    ...(isProgress ? guess(rest ? t('Merge the cells that do not collide') : t('Merge both sides'), to(merged)) : []),
    ...guess(t('Keep this side'), to(sides.ours.join(''))),
    ...guess(t('Take the other side'), to(sides.theirs.join(''))),
  ];
}

/** Undefined once only the choice of a side is left. */
export function mergingFix(file: OpenFile, located: LocatedSentence): Fix | undefined {
  return conflictFixes(file, located).at(-SIDES.length - 1);
}

/** Merges what does not collide in every conflict of the file. */
export function mergeAllEdits(file: OpenFile): TextEdit[] {
  return file.document.blocks.flatMap(({ text }, index) => {
    const located = text.includes(CONFLICT_START) ? file.sentence(index) : undefined;
    const conflict = located && readConflict(text);
    const merged = conflict && mergedText(file, located, conflict);
    return merged === undefined ? [] : file.textEdits(index, editsBetween(text, merged));
  });
}

/** For a sentence that git has merged without a word, and broken. */
export function remergeFixes(file: OpenFile, { sentence, index }: LocatedSentence): Fix[] {
  const versions = mayBeLineMerge(file, sentence) ? versionsInGit(file, index) : undefined;
  if (!versions || !collides(versions) || !isAsGitLeftIt(versions, sentence.text, sentence.text)) return [];
  const merged = merge(file, sentence, versions);
  if (merged === sentence.text) return [];
  return guess(t('Git merged this sentence line by line: merge it again'), editsBetween(sentence.text, merged));
}

function merge(file: OpenFile, { text, layout }: Sentence, versions: Versions<string>, conflict?: Conflict): string {
  const texts = mapVersions(versions, (version) => version.replace(BYTE_ORDER_MARK, ''));
  const mark = text.startsWith(BYTE_ORDER_MARK) ? BYTE_ORDER_MARK : '';
  return mark + mergeInLayout(texts, { layout, options: file.options }, conflict?.markers);
}

/** Undefined if there is nothing to merge, or no way to do it safely. */
function mergedText(file: OpenFile, { sentence, index }: LocatedSentence, conflict: Conflict): string | undefined {
  const ours = conflict.ours.join('');
  const theirs = conflict.theirs.join('');
  if (ours === theirs) return ours;
  if (isMerged(conflict.markers)) return undefined;
  const inGit = versionsInGit(file, index);
  if (inGit && isAsGitLeftIt(inGit, ours, theirs)) return merge(file, sentence, inGit, conflict);
  if (!agreeOnSharedRows(conflict, sentence.layout)) return undefined;
  const base = conflict.base?.join('') ?? inGit?.base;
  // Without the ancestor, a sentence on one side may as well have been deleted on the other.
  if (base === undefined && splitBlocks(ours).length !== splitBlocks(theirs).length) return undefined;
  return merge(file, sentence, { base: base ?? '', ours, theirs }, conflict);
}

/** Whether each side still has all its changes, and no line that git has not seen. */
function isAsGitLeftIt(versions: Versions<string>, ours: string, theirs: string): boolean {
  const linesIn = (text: string): Set<string> =>
    new Set(linesOf(text).flatMap((line) => (isBlank(line) ? [] : line.replace(BYTE_ORDER_MARK, '').trimEnd())));
  const inGit = mapVersions(versions, linesIn);
  const inText = { ours: linesIn(ours), theirs: linesIn(theirs) };
  const isKept = (side: Side): boolean =>
    [...inGit[side]].every((line) => {
      const mayBeGone = inGit.base.has(line) && !(inGit.ours.has(line) && inGit.theirs.has(line));
      return mayBeGone || inText[side].has(line);
    });
  const isKnown = (line: string): boolean => inGit.ours.has(line) || inGit.theirs.has(line);
  return SIDES.every((side) => isKept(side) && [...inText[side]].every(isKnown));
}

/** Git gives both sides the lines that only one has changed. If that side has renumbered, they are wrong on the other. */
function agreeOnSharedRows(conflict: Conflict, layout: Layout): boolean {
  const shared = new Set(conflict.ourLines.filter((line) => conflict.theirLines.includes(line)));
  const headsOf = (lines: readonly string[], places: readonly number[]): string => {
    const heads: (number | string)[] = [];
    let start = 0;
    for (const block of splitBlocks(lines.join(''))) {
      const { words } = readSentence(block.text, layout);
      const placeOf = (index: number): number => places[start + index];
      for (const word of words.filter(({ index }) => shared.has(placeOf(index)))) {
        const head = words.find(({ id }) => id === word.head);
        heads.push(
          word.position,
          head ? (shared.has(placeOf(head.index)) ? placeOf(head.index) : head.form) : word.head,
        );
      }
      start += block.lineEnds;
    }
    return heads.join('\t');
  };
  return headsOf(conflict.ours, conflict.ourLines) === headsOf(conflict.theirs, conflict.theirLines);
}
