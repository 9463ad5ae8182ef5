import { Command } from 'commander';
import type { Occurrence } from '../corpus/consistency';
import { atOnce } from '../host/slices';
import { contradictionsIn, judged, kindName } from '../operations/consistency';
import { Predictions } from '../operations/predictions';
import type { WordsInSentence } from '../operations/search';
import { lineFor, placeOf, textAround } from './excerpts';
import { encodingOption, filesIn, type InputFlags, modelOption } from './input';
import { openReadable } from './open-files';
import { formatOption, outOption, Output, type OutputFlags } from './output';
import { dismissalsFor, inBatchesWith, withModel } from './judging';
import { printable, say } from './terminal';

interface Flags extends InputFlags, OutputFlags {
  readonly format: 'text' | 'json';
}

/** Of the analysis that the others should follow, so many examples are printed. */
const MOST_USUAL = 10;

export const consistencyCommand = new Command('consistency')
  .description('list the places where a treebank contradicts itself, the likeliest mistakes first')
  .argument('<files...>', 'files or folders, or - for standard input')
  .addOption(formatOption())
  .addOption(modelOption())
  .addOption(encodingOption())
  .addOption(outOption())
  .action(report);

async function report(paths: string[], flags: Flags): Promise<void> {
  const found = filesIn(paths);
  const output = Output.forReport(flags, found);
  const files = (await openReadable(found, flags)).map(withModel);
  const { sentences, variations } = await judged(
    atOnce(contradictionsIn(files, dismissalsFor)),
    new Predictions(inBatchesWith()),
  );
  const wordsOf = ({ sentence, first, last }: Occurrence): WordsInSentence => ({
    ...sentences[sentence],
    words: [first, last],
  });
  const verdicts = {
    both: '; the parser finds each right where it stands',
    exception: '; the parser prefers the rarer',
  };
  const asTree = <Example>(exampleOf: (words: WordsInSentence) => Example): Group<Group<Example>>[] =>
    variations.map((variation) => ({
      label: variation.text,
      description: kindName(variation) + (variation.verdict ? verdicts[variation.verdict] : ''),
      children: variation.variants.map(({ analysis, occurrences }, rank) => ({
        label: analysis,
        description: String(occurrences.length),
        children: occurrences.slice(0, rank === 0 ? MOST_USUAL : undefined).map((each) => exampleOf(wordsOf(each))),
      })),
    }));
  const headingOf = ({ label, description }: Group<unknown>): string => `${printable(`${label} (${description})`)}\n`;
  await output.finish(
    flags.format === 'json'
      ? [`${JSON.stringify(asTree((words) => ({ ...placeOf(words), text: textAround(words) })))}\n`]
      : asTree(lineFor).flatMap((variation) => [
          headingOf(variation),
          ...variation.children.flatMap((variant) => [
            `  ${headingOf(variant)}`,
            ...variant.children.map((line) => `    ${line}\n`),
          ]),
        ]),
  );
  say(`Results: ${variations.length}`);
}

interface Group<Child> {
  readonly label: string;
  readonly description: string;
  readonly children: readonly Child[];
}
