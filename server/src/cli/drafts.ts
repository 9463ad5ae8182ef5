import { Command } from 'commander';
import { groupBy } from '../base/tally';
import { indexed } from '../corpus/sentence-index';
import { type RatedDraft, rateDrafts } from '../operations/drafts';
import { Predictions } from '../operations/predictions';
import type { WordsInSentence } from '../operations/search';
import { lineFor, placeOf } from './excerpts';
import { encodingOption, filesIn, type InputFlags, languageOption, modelOption } from './input';
import { againstOption, inBatchesWith, opinionFor, withModel } from './judging';
import { changeableAmong, openReadable } from './open-files';
import { formatOption, outOption, Output, type OutputFlags } from './output';
import { counted, say } from './terminal';

interface Flags extends InputFlags, OutputFlags {
  readonly format: 'text' | 'json';
  readonly against?: string;
}

export const draftsCommand = new Command('drafts')
  .description('list the drafts, the least certain first, with the number of arcs that may be wrong')
  .argument('<files...>', 'files or folders, or - for standard input')
  .addOption(againstOption())
  .addOption(formatOption())
  .addOption(languageOption())
  .addOption(modelOption())
  .addOption(encodingOption())
  .addOption(outOption())
  .action(listDrafts);

function wordsOf({ file, index, word }: RatedDraft): WordsInSentence {
  const [sentence] = indexed(file.document.blocks[index], file.document.layout, file.options);
  return { file, index, sentence, words: [Math.min(word, sentence.length)] };
}

async function listDrafts(paths: string[], flags: Flags): Promise<void> {
  const found = filesIn(paths).filter((path) => path !== flags.against);
  const output = Output.forReport(flags, found);
  const all = changeableAmong(await openReadable(found, flags), paths).map(withModel);
  const rated: RatedDraft[][] = [];
  for (const [, files] of groupBy(all, ({ setup }) => setup.treebank?.key ?? '')) {
    const opinion = await opinionFor(files[0], flags.against);
    const own = await rateDrafts(files, new Predictions(inBatchesWith()), opinion);
    const matched = own.filter(({ hasOpinion }) => hasOpinion).length;
    if (opinion && matched < own.length) say(`${opinion.name} has ${matched} of the ${counted(own.length, 'draft')}.`);
    rated.push(own);
  }
  const drafts = rated.flat().sort((a, b) => b.doubt - a.doubt);
  await output.finish(
    flags.format === 'json'
      ? [
          `${JSON.stringify(drafts.map((draft) => ({ ...placeOf(wordsOf(draft)), doubt: Number(draft.doubt.toFixed(2)) })))}\n`,
        ]
      : drafts.map((draft) => `${lineFor(wordsOf(draft))} (${draft.doubt.toFixed(1)})\n`),
  );
  say(`${counted(drafts.length, 'draft')}.`);
}
