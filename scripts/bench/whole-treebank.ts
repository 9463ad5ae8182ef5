/** The commands that read a whole treebank and write it anew, against the last release. */
import { rmSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { sharedPath } from '../paths';
import { inTurn, type Pairs, reportAgainstRelease, ROUNDS } from './compare';
import { corpusOf, KOREAN, percentile, report, runCli, scratchFile } from './measure';
import { withChanges } from './versions';

const WORDS = 300_000;
const HALF = { atMost: 0.5 };

type Run = ReturnType<typeof runCli>;

function reportRuns(what: string, pairs: Pairs<Run>): void {
  reportAgainstRelease(what, pairs, ({ milliseconds }) => milliseconds, HALF);
}

export async function benchMerge(): Promise<void> {
  const base = corpusOf(KOREAN, WORDS);
  const versions = [base, withChanges(base, 1), withChanges(base, 2)];
  const paths = versions.map((text, i) => scratchFile(`merge/ko-${i}.conllu`, text));
  reportRuns('merge, 300,000 words', await inTurn(({ cli }) => runCli(['merge', ...paths], { cli })));
}

export async function benchRelease(): Promise<void> {
  const folder = dirname(scratchFile('release/work/ko.conllu', corpusOf(KOREAN, WORDS)));
  const out = join(dirname(folder), 'UD_Korean-Bench');
  const pairs = await inTurn(({ cli }) => {
    rmSync(out, { recursive: true, force: true });
    return runCli(['release', folder, '--out', out], { cli });
  });
  reportRuns('release, 300,000 words', pairs);
}

export async function benchAdjudicate(): Promise<void> {
  const text = corpusOf(KOREAN, WORDS);
  const paths = [1, 2, 3].map((seed) => scratchFile(`adjudicate/ko-${seed}.conllu`, withChanges(text, seed)));
  const pairs = await inTurn(({ cli }) => runCli(['adjudicate', ...paths], { cli }));
  reportRuns('adjudicate, three times 300,000 words', pairs);
}

export function benchDiff(): void {
  const paths = ['dev-2.10', 'dev'].map((name) => sharedPath(`treebanks/ko_gsd/${name}.conllu`));
  for (const format of ['text', 'html']) {
    const ratio = (): number =>
      runCli(['diff', ...paths, '--format', format]).milliseconds / runCli(['check', ...paths]).milliseconds;
    report(
      `diff of two releases of GSD dev as ${format}, against checking both`,
      percentile(Array.from({ length: ROUNDS }, ratio), 0.5),
      'times as long',
      { atMost: 3 },
    );
  }
}
