import { Command, Option } from 'commander';
import { ConlluDocument } from '../conllu/document';
import { InputError } from '../base/input-error';
import { LIMITS } from '../conllu/limits';
import { sentenceId, translationsOf } from '../conllu/metadata';
import { EXPORTS } from '../diagram/export';
import { type LayoutName, LAYOUTS } from '../diagram/layouts';
import { type Diagram, diagramOf } from '../diagram/model';
import { encodingOption, fileArgument, type InputFlags, readText } from './input';
import { outOption, Output, type OutputFlags } from './output';

interface Flags extends InputFlags, OutputFlags {
  readonly sentence?: string;
  readonly translation?: boolean;
  readonly format: keyof typeof EXPORTS;
  readonly layout: LayoutName;
}

export const renderCommand = new Command('render')
  .description('draw the sentences of a file')
  .addArgument(fileArgument())
  .option('--sentence <id>', 'only the sentence with this sent_id')
  .addOption(new Option('--format <format>', 'what to write').choices(Object.keys(EXPORTS)).default('svg'))
  .addOption(
    new Option('--layout <layout>', 'how an SVG arranges the words').choices(Object.keys(LAYOUTS)).default('arcs'),
  )
  .option('--translation', 'write the translation, such as # text_en, below each sentence')
  .addOption(encodingOption())
  .addOption(outOption())
  .action(render);

async function render(path: string, flags: Flags): Promise<void> {
  if (flags.layout !== 'arcs' && flags.format !== 'svg') throw new InputError('--layout goes with --format svg');
  const output = Output.forReport(flags, [path]);
  const document = new ConlluDocument(await readText(path, flags));
  const diagrams: Diagram[] = [];
  for (const index of document.blocks.keys()) {
    const sentence = document.sentence(index);
    if (sentence.words.length === 0 || (flags.sentence !== undefined && sentenceId(sentence) !== flags.sentence))
      continue;
    if (sentence.rows.length > LIMITS.wordsToDraw) {
      throw new InputError(
        `${path}:${document.firstLine(index) + 1}: this sentence is over the limit of ${LIMITS.wordsToDraw} words for drawing`,
      );
    }
    diagrams.push({
      ...diagramOf(sentence),
      translation: flags.translation ? translationsOf(sentence).at(0) : undefined,
    });
  }
  if (diagrams.length === 0)
    throw new InputError(
      `${path} has no sentence${flags.sentence === undefined ? '' : ` with the id ${flags.sentence}`}`,
    );
  await output.finish([EXPORTS[flags.format](diagrams, flags.layout)]);
}
