import { resolve } from 'node:path';
import { Command, Option } from 'commander';
import { splitBlocks } from '../conllu/blocks';
import { readLayout } from '../conllu/columns';
import { applyEdits } from '../conllu/edits';
import { InputError } from '../conllu/input-error';
import { LIMITS } from '../conllu/limits';
import { readSentence, type Sentence } from '../conllu/sentence';
import { loadModel } from '../io/models';
import { checkSettingsFor, modelFor } from '../io/setup';
import { confidenceEdits, suggestionEdits } from '../parser/accept';
import { Advisor, canAdvise, type Inventory } from '../parser/advisor';
import { type DecoderName, DECODERS } from '../parser/decode/decoders';
import { inventoryOf } from '../parser/inventory';
import type { Model } from '../parser/model';
import { Opinion } from '../parser/opinion';
import { tokensOf } from '../parser/tokens';
import { exceededLimit } from '../rules/file-problems';
import { encodingOption, type InputFlags, languageOption, readText, sourcesFor } from './input';
import { print, say } from './terminal';

interface Flags extends InputFlags {
  readonly overwrite?: boolean;
  readonly confidence?: boolean;
  readonly decoder?: DecoderName;
}

export const parseCommand = new Command('parse')
  .description('fill the _ cells that a model can fill, and print the result')
  .argument('<file>', 'a file, or - for standard input')
  .option(
    '--model <name|path>',
    'ko-gsd, ko-kaist, ko-ksl, vi-vtb or a model file (default: the one that matches the file)',
  )
  .option('--overwrite', 'also replace the heads and labels that are set')
  .option('--confidence', 'add the probability of each new head to MISC, as HeadProb')
  .addOption(
    new Option('--decoder <decoder>', "eisner makes no crossing arcs (default: the model's own)").choices(
      Object.keys(DECODERS),
    ),
  )
  .addOption(languageOption())
  .addOption(encodingOption())
  .action(parse);

async function parse(path: string, flags: Flags): Promise<void> {
  const { text } = await readText(path, flags);
  const sources = sourcesFor(path, flags);
  const sample = text.slice(0, 100_000);
  const settings = checkSettingsFor(resolve(path), sample, sources);
  const name = modelFor(resolve(path), sample, settings.language, sources);
  if (name === undefined) {
    if (text.trim() === '') return print([text]);
    throw new InputError(`no bundled model suits ${path}; name one with --model, or the language with --lang`);
  }
  return print(parsedBlocks(path, text, loadModel(name), inventoryOf(settings), flags));
}

function* parsedBlocks(path: string, text: string, model: Model, inventory: Inventory, flags: Flags): Iterable<string> {
  const layout = readLayout(text);
  let line = 1;
  for (const block of splitBlocks(text)) {
    const sentence = exceededLimit(block) ? undefined : readSentence(block.text, layout);
    if (sentence && canAdvise(sentence)) {
      yield parseSentence(sentence, model, inventory, flags);
      const damaged = sentence.words.find((row) => row.damaged);
      if (damaged)
        say(`${path}:${line + damaged.index}: this row was left as it is, because its columns cannot be told apart.`);
    } else {
      yield block.text;
      const isTooLong = !sentence || sentence.words.length > LIMITS.wordsToParse;
      const cause = isTooLong
        ? `it is over the limit of ${LIMITS.wordsToParse} words`
        : 'two of its words have the same id';
      if (sentence?.words.length !== 0) say(`${path}:${line}: this sentence was left as it is, because ${cause}.`);
    }
    line += block.lineEnds;
  }
}

function parseSentence(sentence: Sentence, model: Model, inventory: Inventory, flags: Flags): string {
  const decoder = DECODERS[flags.decoder ?? model.info.decoder];
  const advisor = new Advisor(new Opinion(model, tokensOf(sentence)), sentence, inventory, decoder, flags.overwrite);
  const suggestions = advisor.suggestions(flags.confidence ?? false);
  const newHeads = suggestions.arcs.filter(
    ({ word }) => flags.overwrite === true || sentence.words[word - 1].head === '_',
  );
  return applyEdits(sentence.text, [
    ...suggestionEdits(sentence, suggestions),
    ...(flags.confidence ? confidenceEdits(sentence, newHeads) : []),
  ]);
}
