/** The speed of the parsers. */
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { givenFacts } from '../../server/src/parser/linear/word-features';
import { BUNDLED_MODELS } from '../../server/src/parser/models/bundled';
import { decodeModel } from '../../server/src/parser/models/model-file';
import { readExamples } from '../../server/src/parser/models/tokens';
import { Random } from '../../server/src/parser/training/random';
import { Search } from '../../server/src/parser/transition/search';
import { SYSTEM_NAMES, SYSTEMS } from '../../server/src/parser/transition/systems';
import { trainTransitions } from '../../server/src/parser/transition/train';
import { withoutTree } from '../blanking';
import { PROJECT_ROOT } from '../paths';
import { corpusOf, milliseconds, report, runCli, scratchFile, sentencesOf, VIETNAMESE, wordsIn } from './measure';

export async function benchParse(): Promise<void> {
  for (const [model, treebanks] of [
    ['ko-gsd', ['ko_gsd/dev', 'ko_gsd/train-2.10']],
    ['vi-vtb', VIETNAMESE],
  ] as const) {
    const text = withoutTree(corpusOf(treebanks, 150_000));
    const { seconds } = runCli(['parse', scratchFile(`${model}-unparsed.conllu`, text), '--model', model]);
    report(`parse, 150,000 tagged words (${model})`, wordsIn(text) / seconds, 'words/s', { atLeast: 11_000 });
  }
  const loads = [];
  for (const name of BUNDLED_MODELS)
    loads.push(
      await milliseconds(() => decodeModel(readFileSync(join(PROJECT_ROOT, 'server/models', `${name}.model`)))),
    );
  report('loading a model, the slowest of the four', Math.max(...loads), 'ms', { atMost: 500 });
}

/** From tagged words to heads, on one thread. */
export async function benchGreedy(): Promise<void> {
  const training = readExamples(sentencesOf(['vi_vtb/train']).join('')).examples.map(({ tokens, heads }) => ({
    facts: givenFacts(tokens),
    heads,
  }));
  const text = corpusOf(['vi_vtb/dev'], 200_000);
  const { examples } = readExamples(text);
  for (const name of SYSTEM_NAMES) {
    const weights = trainTransitions(name, training, { beam: 1, update: 'early' }, new Random(1), () => undefined);
    const time = await milliseconds(() =>
      examples.forEach(({ tokens }) => new Search(SYSTEMS[name], weights, givenFacts(tokens)).parse(1)),
    );
    report(`greedy parsing (${name})`, (1000 * wordsIn(text)) / time, 'words/s', { atLeast: 50_000 });
  }
}
