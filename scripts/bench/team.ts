/** Agreement among five annotators against checking their files, and the memory of `eval`. */
import { Random } from '../../server/src/parser/models/random';
import { corpusOf, KOREAN, percentile, report, runCli, scratchFile } from './measure';

const ROUNDS = Number(process.env.HEADWAY_ROUNDS ?? 5);
const ANNOTATORS = 5;
const SHARE_CHANGED = 0.1;

/** Each annotator gives a tenth of the nouns, and of the objects, another tag or label. */
function versionOf(text: string, seed: number): string {
  const random = new Random(seed);
  const others = new Map([
    ['\tNOUN\t', '\tPROPN\t'],
    ['\tobj\t', '\tobl\t'],
  ]);
  return text.replace(/\t(NOUN|obj)\t/g, (cell) => (random.next() < SHARE_CHANGED ? (others.get(cell) ?? cell) : cell));
}

export function benchTeam(): void {
  const text = corpusOf(KOREAN, 100_000);
  const files = Array.from({ length: ANNOTATORS }, (_, i) =>
    // With such names each is a treebank of its own, so `check` has no repeated ids to report.
    scratchFile(`team/ko_${'abcde'[i]}-ud-train.conllu`, versionOf(text, i + 1)),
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
    scratchFile('team/system.conllu', versionOf(gold, 1)),
  ]);
  report('eval, 258,000 words, peak memory', megabytes, 'MB', { atMost: 400 });
}
