import { corpusOf, KOREAN, report, runCli, scratchFile, VIETNAMESE, wordsIn } from './measure';

export function benchCheck(): void {
  for (const [language, treebanks] of [
    ['ko', KOREAN],
    ['vi', VIETNAMESE],
  ] as const) {
    const text = corpusOf(treebanks, 1_000_000);
    const { seconds, megabytes } = runCli([
      'check',
      scratchFile(`${language}-million.conllu`, text),
      '--format',
      'json',
    ]);
    report(`check, a million words (${language}): speed`, wordsIn(text) / seconds, 'words/s', { atLeast: 300_000 });
    report(`check, a million words (${language}): peak memory`, megabytes, 'MB', { atMost: 300 });
  }
}
