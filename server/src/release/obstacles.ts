/** What stands between a repository's data and its release. */
import { t } from '@vscode/l10n';
import { join as commandLine } from 'shlex';
import { areAlike } from '../alignment/likeness';
import { groupBy } from '../base/tally';
import { STANDARD_LAYOUT } from '../conllu/columns';
import { checkBlock } from '../rules/check-sentence';
import type { CheckOptions } from '../rules/options';
import type { Fix, Problem } from '../rules/rule';
import { TreebankCheck } from '../rules/treebank';
import { type DataBlock, type DataFile, placeIn, type SentenceInSplit } from './data-file';
import { type Split, SPLITS } from './name';
import { listing, listingIfAny, type Obstacle, type Place } from './report';

interface FoundError {
  readonly problem: Problem;
  readonly block: DataBlock;
  readonly place: Place;
}

/** Short sentences recur in any real text. Only a larger share of a split spoils a test. */
const TOLERATED_OVERLAP = 0.05;
/** Trying a fix takes as long as checking several sentences. */
const MOST_FIXES_TRIED = 50;

/** One for each rule, the commonest first, with the command that mends it. */
export function errorsByRule(files: readonly DataFile[], options: CheckOptions): Obstacle[] {
  return groupBy(errorsIn(files, options), ({ problem }) => problem.rule).map(([rule, found]) => {
    const message = `${rule} (${found.length}): ${found[0].problem.message} ${remedyFor(found, options)}`;
    return listing(
      'errors',
      message.trimEnd(),
      found.map(({ place }) => place),
    );
  });
}

function errorsIn(files: readonly DataFile[], options: CheckOptions): FoundError[] {
  const check = new TreebankCheck(options);
  const blocksByLine = files.map(({ name, blocks }) => {
    check.startFile(name);
    const byLine = new Map<number, DataBlock>();
    let line = 0;
    for (const block of blocks) {
      check.add(block.report ?? checkBlock(block, STANDARD_LAYOUT, options), line);
      byLine.set(line, block);
      line += block.lineEnds;
    }
    return byLine;
  });
  return check.finish().flatMap((findings, i) =>
    findings.flatMap(({ problem, firstLine }) => {
      const block = blocksByLine[i].get(firstLine);
      if (!block || problem.severity !== 'error' || problem.isConsequence) return [];
      return { problem, block, place: placeIn(files[i].name, firstLine, block, problem.span.line) };
    }),
  );
}

function remedyFor(found: readonly FoundError[], options: CheckOptions): string {
  const count = Math.min(found.length, MOST_FIXES_TRIED);
  const tried = Array.from({ length: count }, (_, i) => found[Math.floor((i * found.length) / count)]);
  const mendable = tried.filter((error) => (fixFor(error, options)?.safety ?? 'guess') !== 'guess');
  if (mendable.length === 0) return t('Each needs a decision. In the editor, run "Work Through Problems".');
  const isSample = count < found.length;
  const files = new Set((isSample ? found : mendable).map(({ place }) => place.file));
  const command = commandLine(['headway', 'fix', '--rule', found[0].problem.rule, '--write', ...files]);
  return isSample
    ? t('This command fixes {0} in a sample of {1}: {2}', mendable.length, count, command)
    : t('This command fixes {0} of them: {1}', mendable.length, command);
}

function fixFor({ block, problem }: FoundError, options: CheckOptions): Fix | undefined {
  const { problems } = checkBlock(block, STANDARD_LAYOUT, options, {
    newSentenceId: () => 'new',
    isAbout: (rule) => rule === problem.rule,
  });
  return problems.find(({ rule, span }) => rule === problem.rule && span.line === problem.span.line)?.fixes?.at(0);
}

export function overlapsIn(sentences: readonly SentenceInSplit[]): { notes: string[]; obstacles: Obstacle[] } {
  const inSplit = (split: Split): SentenceInSplit[] => sentences.filter((each) => each.split === split);
  const notes: string[] = [];
  const obstacles: Obstacle[] = [];
  for (const [i, later] of SPLITS.entries()) {
    const own = inSplit(later);
    for (const earlier of SPLITS.slice(0, i)) {
      const known = new Set(inSplit(earlier).map(({ letters }) => letters));
      const places = own.filter(({ letters }) => known.has(letters));
      const message = t('Sentences of {0} that are also in {1}: {2}.', later, earlier, places.length);
      if (places.length > TOLERATED_OVERLAP * own.length) obstacles.push(listing('overlap', message, places));
      else if (places.length > 0) notes.push(message);
    }
  }
  return { notes, obstacles };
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
    const isCorrected = id !== '' && named && !present.has(named.letters) && areAlike(named.letters, letters);
    const old = splitsOf.get(letters) ?? (isCorrected ? [named.split] : undefined);
    return old !== undefined && !old.includes(split);
  });
  return listingIfAny('moved', moved, t('Sentences that have changed their split since {0}: {1}.', tag, moved.length));
}
