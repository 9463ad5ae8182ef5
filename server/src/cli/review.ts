/** `check --review`: where the model or a second opinion disagrees with the finished sentences. */
import { groupBy } from '../base/tally';
import { atOnce } from '../host/slices';
import { TreebankReview } from '../operations/review';
import type { Finding } from '../rules/treebank';
import type { OpenFile } from '../service/document/open-file';
import { misfitMessage } from '../service/parsing/review';
import { blindMessage } from '../service/team/blind';
import { CellReview } from '../service/treebank/cell-hints';
import { adaptToInput } from './adapt';
import { dismissalsFor, inBatchesWith, opinionFor, withModel } from './judging';
import { say } from './terminal';

export interface Reviewed {
  readonly name: string;
  readonly findings: readonly Finding[];
  readonly suspicion: number;
}

/** One entry for each hint, so that those of many files can be sorted together. */
export async function reviewFiles(
  all: readonly OpenFile[],
  { adapt = false, against }: { adapt?: boolean; against?: string },
): Promise<Reviewed[]> {
  const reviewed: Reviewed[][] = [];
  for (const [, files] of groupBy(all.map(withModel), ({ setup }) => setup.treebank?.key ?? '')) {
    const [first] = files;
    const { treebank, model } = first.setup;
    if (!treebank || treebank.copy?.mode) {
      say(`${first.name}: ${blindMessage()}`);
      continue;
    }
    const opinion = await opinionFor(first, against);
    const { bytes, summary } = adaptToInput(
      files.map(({ document }) => document.text),
      { treebank, model },
      adapt,
    );
    if (summary.misfits) say(`${first.name}: ${misfitMessage()}${adapt ? '' : ' With --adapt, it learns them first.'}`);
    if (!summary.hasModel) {
      for (const { name } of files)
        say(`${name}: not reviewed, because no bundled model suits it; name one with --model.`);
      continue;
    }
    for (const file of files) file.configure({ ...file.setup, learnt: { ...summary, id: '' } });
    const review = new TreebankReview();
    const cells = atOnce(new CellReview().follow(files));
    const hints = await review.hintsIn(files, { inBatches: inBatchesWith(bytes), opinion, cells, dismissalsFor });
    for (const remark of review.remarksOn(files)) say(remark);
    reviewed.push(
      hints.map(({ file, index, problem, suspicion }) => ({
        name: file.name,
        suspicion,
        findings: [{ problem, firstLine: file.document.firstLine(index) }],
      })),
    );
  }
  return reviewed.flat();
}
