/** Weak models make many errors to mend, which must not take long on the longest sentence that is parsed. */
import { LIMITS } from '../../server/src/conllu/limits';
import { ENGINES } from '../../server/src/parser/engines/table';
import { report, runCli, scratchFile, sentencesOf, VIETNAMESE } from './measure';

const TRAINING_SENTENCES = 12;

export function benchLongSentence(): void {
  const sentences = sentencesOf(VIETNAMESE);
  const training = scratchFile('long/training.conllu', sentences.slice(0, TRAINING_SENTENCES).join(''));
  const rows = sentences.slice(-100).flatMap((text) => text.match(/^\d+\t.*/gm) ?? []);
  const words = rows.slice(0, LIMITS.wordsToParse).map((row) => row.split('\t'));
  const inputOf = (name: string, hasTags: boolean, head: string): string => {
    const lines = words.map(([, form, , upos], i) =>
      [i + 1, form, '_', hasTags ? upos : '_', '_', '_', i === 7 ? head : '_', '_', '_', '_'].join('\t'),
    );
    return scratchFile(`long/vi-${name}.conllu`, `${lines.join('\n')}\n\n`);
  };
  const inputs = [inputOf('bare', false, '_'), inputOf('tagged', true, '_'), inputOf('with-a-head', false, '20')];
  const timeOf = (input: string, model: string): number => runCli(['parse', input, '--model', model]).milliseconds;
  for (const engine of ENGINES.keys()) {
    const model = scratchFile(`long/${engine}.model`, '');
    runCli(['train', training, '--engine', engine, '--out', model]);
    const ratios = inputs.map((input) => timeOf(input, model) / timeOf(input, 'vi-vtb'));
    report(`${engine} on ${words.length} words, against vi-vtb, at worst`, Math.max(...ratios), 'times as long', {
      atMost: 5,
    });
  }
}
