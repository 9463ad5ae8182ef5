/** The speed of the parsers. */
import { readFileSync } from 'node:fs';
import { givenFacts } from '../../server/src/parser/linear/word-features';
import { readExamples } from '../../server/src/parser/models/tokens';
import { Random } from '../../server/src/parser/models/random';
import { Search } from '../../server/src/parser/transition/search';
import { trainTransitions } from '../../server/src/parser/transition/train';
import { withoutTree } from '../blanking';
import { sharedPath } from '../paths';
import { inTurn, reportAgainstRelease } from './compare';
import { corpusOf, figure, milliseconds, report, runCli, scratchFile, sentencesOf, wordsIn } from './measure';
import { COVINGTON } from '../../server/src/parser/engines/covington/kind';
import { ARC_STANDARD, ARC_EAGER, SWAP } from '../../server/src/parser/engines/perceptron';

/** News that no model has learnt from: as bare forms, and with the tags that the parser gives it. */
function newsIn(language: string): Record<'tagged words' | 'bare forms', string> {
  const bare = scratchFile(`${language}-news.conllu`, '');
  const parsed = scratchFile(`${language}-news-parsed.conllu`, '');
  runCli(['convert', sharedPath('text', `${language}-news.txt`), '--from', 'lines', '--out', bare]);
  runCli(['parse', bare, '--no-draft', '--out', parsed]);
  return {
    'tagged words': scratchFile(`${language}-news-tagged.conllu`, withoutTree(readFileSync(parsed, 'utf8'))),
    'bare forms': bare,
  };
}

export async function benchParse(): Promise<void> {
  for (const model of ['ko-gsd', 'vi-vtb']) {
    for (const [input, path] of Object.entries(newsIn(model.slice(0, 2)))) {
      const pairs = await inTurn(({ cli }) => runCli(['parse', path, '--model', model], { cli, onOneCore: true }));
      const words = figure(wordsIn(readFileSync(path, 'utf8')));
      reportAgainstRelease(`parse on one core, ${words} ${input} (${model})`, pairs, (run) => run.milliseconds);
    }
  }
}

/** From tagged words to heads, on one thread. */
export async function benchGreedy(): Promise<void> {
  const training = readExamples(sentencesOf(['vi_vtb/train']).join('')).examples.map(({ tokens, heads }) => ({
    facts: givenFacts(tokens),
    heads,
  }));
  const text = corpusOf(['vi_vtb/dev'], 200_000);
  const { examples } = readExamples(text);
  for (const { system } of [ARC_STANDARD, ARC_EAGER, SWAP, COVINGTON]) {
    const weights = trainTransitions(system, training, { beam: 1, update: 'early' }, new Random(1), () => undefined);
    const time = await milliseconds(() =>
      examples.forEach(({ tokens }) => new Search(system, weights, givenFacts(tokens)).parse(1)),
    );
    report(`greedy parsing (${system.title})`, (1000 * wordsIn(text)) / time, 'words/s');
  }
}
