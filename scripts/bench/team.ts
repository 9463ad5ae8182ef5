/** Agreement among five annotators against checking their files, and the memory of `eval`. */
import { ROUNDS } from './compare';
import { corpusOf, KOREAN, percentile, report, runCli, scratchFile } from './measure';
import { withChanges } from './versions';

const ANNOTATORS = 5;

export function benchTeam(): void {
  const text = corpusOf(KOREAN, 100_000);
  const files = Array.from({ length: ANNOTATORS }, (_, i) =>
    // With such names each is a treebank of its own, so `check` has no repeated ids to report.
    scratchFile(`team/ko_${'abcde'[i]}-ud-train.conllu`, withChanges(text, i + 1)),
  );
  for (const command of ['agreement', 'adjudicate']) {
    const runs = Array.from({ length: ROUNDS }, () => ({
      own: runCli([command, ...files]),
      check: runCli(['check', ...files]),
    }));
    const ratios = runs.map(({ own, check }) => own.milliseconds / check.milliseconds);
    const what = `${command}, five times 100,000 words`;
    report(
      `${what}, against checking them`,
      percentile(ratios, 0.5),
      'times as long',
      command === 'agreement' ? { atMost: 3 } : undefined,
    );
    report(`${what}, peak memory`, Math.max(...runs.map(({ own }) => own.megabytes)), 'MB', { atMost: 500 });
  }
  const gold = corpusOf(KOREAN, 258_000);
  const { megabytes } = runCli([
    'eval',
    scratchFile('team/gold.conllu', gold),
    scratchFile('team/system.conllu', withChanges(gold, 1)),
  ]);
  report('eval, 258,000 words, peak memory', megabytes, 'MB', { atMost: 400 });
}
