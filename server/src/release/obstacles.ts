/** What stands between a repository's data and its release. */
import { t } from '@vscode/l10n';
import { groupBy } from '../base/tally';
import { STANDARD_LAYOUT } from '../conllu/columns';
import { checkBlock } from '../rules/check-sentence';
import type { CheckOptions } from '../rules/options';
import type { Fix } from '../rules/rule';
import { type Finding, lineOf, TreebankCheck } from '../rules/treebank';
import type { DataFile, SentenceInSplit } from './data-file';
import { type Split, SPLITS } from './name';

export interface Obstacle {
  readonly kind: 'errors' | 'overlap' | 'moved' | 'files' | 'metadata';
  readonly message: string;
  /** Each as `file:line`. */
  readonly places: readonly string[];
}

export interface ReleaseReport {
  /** What was done, and what was left out. */
  readonly notes: readonly string[];
  readonly obstacles: readonly Obstacle[];
}

const placeOf = ({ file, line }: Pick<SentenceInSplit, 'file' | 'line'>): string => `${file}:${line}`;

/** One for each rule, the commonest first, with the command that mends it. */
export function errorsByRule(files: readonly DataFile[], options: CheckOptions): Obstacle[] {
  const check = new TreebankCheck(options);
  for (const { name, blocks } of files) {
    check.startFile(name);
    let line = 0;
    for (const block of blocks) {
      check.add(block.report ?? checkBlock(block, STANDARD_LAYOUT, options), line);
      line += block.lineEnds;
    }
  }
  const isError = ({ problem }: Finding): boolean => problem.severity === 'error' && !problem.isConsequence;
  const errors = check
    .finish()
    .flatMap((findings, i) => findings.filter(isError).map((finding) => ({ finding, file: files[i] })));
  return groupBy(errors, ({ finding }) => finding.problem.rule).map(([rule, found]) => {
    const [{ finding, file }] = found;
    const fix = fixFor(file, finding, options);
    const remedy =
      fix &&
      (fix.safety === 'guess'
        ? t('The editor offers "{0}".', fix.title)
        : t('"{0}" mends this.', `headway fix --rule ${rule}`));
    return {
      kind: 'errors',
      message: [`${rule} (${found.length}): ${finding.problem.message}`, remedy].filter(Boolean).join(' '),
      places: found.map((each) => placeOf({ file: each.file.name, line: lineOf(each.finding) + 1 })),
    };
  });
}

function fixFor({ blocks }: DataFile, { problem, firstLine }: Finding, options: CheckOptions): Fix | undefined {
  let line = 0;
  for (const block of blocks) {
    if (line === firstLine) {
      const { problems } = checkBlock(block, STANDARD_LAYOUT, options, { newSentenceId: () => 'new' });
      return problems.find(({ rule }) => rule === problem.rule)?.fixes?.at(0);
    }
    line += block.lineEnds;
  }
  return undefined;
}

export function overlapsIn(sentences: readonly SentenceInSplit[]): Obstacle[] {
  const inSplit = (split: Split): SentenceInSplit[] => sentences.filter((each) => each.split === split);
  return SPLITS.flatMap((later, i) =>
    SPLITS.slice(0, i).flatMap((earlier): Obstacle[] => {
      const known = new Set(inSplit(earlier).map(({ letters }) => letters));
      const places = inSplit(later)
        .filter(({ letters }) => known.has(letters))
        .map(placeOf);
      const message = t('Sentences of {0} that also stand in {1}: {2}.', later, earlier, places.length);
      return places.length > 0 ? [{ kind: 'overlap', message, places }] : [];
    }),
  );
}

export function movedSince(
  tag: string,
  before: readonly SentenceInSplit[],
  sentences: readonly SentenceInSplit[],
): Obstacle[] {
  const splitsOf = new Map(
    groupBy(before, ({ letters }) => letters).map(([letters, all]) => [letters, all.map(({ split }) => split)]),
  );
  const byId = new Map(before.map((each) => [each.id, each]));
  const present = new Set(sentences.map(({ letters }) => letters));
  const moved = sentences.filter(({ id, letters, split }) => {
    const named = byId.get(id);
    const old =
      splitsOf.get(letters) ?? (id !== '' && named && !present.has(named.letters) ? [named.split] : undefined);
    return old !== undefined && !old.includes(split);
  });
  const message = t('Sentences that have changed their split since {0}: {1}.', tag, moved.length);
  return moved.length > 0 ? [{ kind: 'moved', message, places: moved.map(placeOf) }] : [];
}

const PLACES_SHOWN = 3;

export function linesOfReport({ notes, obstacles }: ReleaseReport): string[] {
  const lines = obstacles.flatMap(({ message, places }) => [
    `- ${message}`,
    ...places.slice(0, PLACES_SHOWN).map((place) => `    ${place}`),
    ...(places.length > PLACES_SHOWN ? ['    …'] : []),
  ]);
  return [
    ...notes,
    obstacles.length > 0 ? t('Still to do before the release:') : t('Nothing stands in the way of a release.'),
    ...lines,
  ];
}
