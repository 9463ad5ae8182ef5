/** Finds the sentences that were split or joined, next to those that have been paired. */
import { letterDistance, wholeIdsOf } from './likeness';
import { LOOK_AHEAD, type SentencePairing, type SentenceRun } from './sentence-pairing';

export interface Origins {
  /** For each later sentence, the index of the earlier one. The parts of a split sentence share it. */
  readonly origins: readonly (number | undefined)[];
  /** The earlier sentences whose words now run on into the next one's, as after a join. */
  readonly runOn: ReadonlySet<number>;
}

const DIRECTIONS = [
  ['later', 1],
  ['earlier', 1],
  ['later', -1],
  ['earlier', -1],
] as const;

/** A changed sentence takes in the neighbours to which its letters have gone, or from which they have come. */
export function withSplitsAndJoins(pairing: SentencePairing): Origins {
  const runs: SentenceRun[] = [];
  for (const [index, origin] of [...pairing.origins.entries()]) {
    if (origin === undefined) continue;
    let run: SentenceRun = { earlier: [origin], later: [index] };
    for (let wider = widened(pairing, run); wider; wider = widened(pairing, run)) {
      run = wider;
      for (const each of wider.earlier) pairing.taken.add(each);
      for (const each of wider.later) pairing.pair(origin, each);
    }
    const last = runs.at(-1);
    const both = last && joined(pairing, last, run);
    if (both) runs.pop();
    runs.push(both ?? run);
  }
  return { origins: pairing.origins, runOn: new Set(runs.flatMap(({ earlier }) => earlier.slice(0, -1))) };
}

/** With one more unpaired sentence, and any that lie in between, if most of its letters are what the run lacks. */
function widened(pairing: SentencePairing, run: SentenceRun): SentenceRun | undefined {
  const change = changeIn(pairing, run);
  const before = run.later[0] - 1;
  if (pairing.isFree('later', before) && hasKeptId(pairing, run, before))
    return { ...run, later: [before, ...run.later] };
  // Between files that only overlap, most unpaired sentences are simply somebody else's, so more evidence is needed.
  const isRevision = pairing.relation === 'revision';
  for (let reach = 1; change > 0 && reach <= (isRevision ? LOOK_AHEAD : 1); reach++) {
    for (const [version, step] of DIRECTIONS) {
      const own = run[version];
      const edge = step > 0 ? own[own.length - 1] : own[0];
      const more = Array.from({ length: reach }, (_, i) => edge + step * (i + 1));
      if (!more.every((index) => pairing.isFree(version, index))) continue;
      const including = (indexes: number[]): SentenceRun => ({
        ...run,
        [version]: [...own, ...indexes].sort((a, b) => a - b),
      });
      const last = more[reach - 1];
      const leastGain = isRevision ? 0 : pairing[version][last].letters.length / 2;
      if (changeIn(pairing, including([last])) + leastGain <= change || isNamedPart(pairing, run, version, last))
        return including(more);
    }
  }
  return undefined;
}

/** Headway's own splits and joins leave a trace in the ids. */
function isNamedPart(
  { earlier, later }: SentencePairing,
  run: SentenceRun,
  version: keyof SentenceRun,
  index: number,
): boolean {
  if (version === 'later') return run.earlier.some((each) => later[index].id?.startsWith(`${earlier[each].id}-`));
  return run.later.some((each) => later[each].body.includes(`# joined_sent_id = ${earlier[index].id}`));
}

/** The first part of a split sentence keeps the id, even if the old words have all gone to the second. */
function hasKeptId({ earlier, later }: SentencePairing, run: SentenceRun, index: number): boolean {
  const { id } = earlier[run.earlier[0]];
  return id !== undefined && later[index].id === id && wholeIdsOf(later[run.later[0]].id ?? '').includes(id);
}

/** Two neighbours as one run, if the border between them has moved. */
function joined(pairing: SentencePairing, first: SentenceRun, second: SentenceRun): SentenceRun | undefined {
  const changes = [first, second].map((each) => changeIn(pairing, each));
  if (changes.includes(0) || first.earlier.at(-1) !== second.earlier[0] - 1) return undefined;
  const both = { earlier: [...first.earlier, ...second.earlier], later: [...first.later, ...second.later] };
  const isNamed = isNamedPart(pairing, first, 'earlier', second.earlier[0]);
  return isNamed || changeIn(pairing, both) < Math.max(...changes) ? both : undefined;
}

/** How many letters differ. */
function changeIn(pairing: SentencePairing, run: SentenceRun): number {
  const lettersIn = (version: keyof SentenceRun): string =>
    run[version].map((index) => pairing[version][index].letters).join('');
  return letterDistance(lettersIn('earlier'), lettersIn('later'));
}
