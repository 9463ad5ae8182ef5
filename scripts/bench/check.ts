import { inTurn, reportAgainstRelease } from './compare';
import { corpusOf, KOREAN, percentile, report, runCli, scratchFile, VIETNAMESE } from './measure';

export async function benchCheck(): Promise<void> {
  for (const [language, treebanks] of [
    ['ko', KOREAN],
    ['vi', VIETNAMESE],
  ] as const) {
    const [small, large] = [100_000, 1_000_000].map((words) =>
      scratchFile(`${language}-${words}.conllu`, corpusOf(treebanks, words)),
    );
    const pairs = await inTurn(({ cli }) => ({
      ...runCli(['check', large, '--format', 'json'], { cli }),
      tenth: runCli(['check', small, '--format', 'json'], { cli }).milliseconds,
    }));
    const what = `check, a million words (${language})`;
    reportAgainstRelease(what, pairs, ({ milliseconds }) => milliseconds);
    const growth = pairs.now.map(({ milliseconds, tenth }) => milliseconds / tenth);
    report(`${what}, against a tenth of them`, percentile(growth, 0.5), 'times as long', { atMost: 11 });
    report(`${what}, peak memory`, Math.max(...pairs.now.map(({ megabytes }) => megabytes)), 'MB', { atMost: 300 });
  }
}
