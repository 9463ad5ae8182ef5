/** `check --review`: where the model disagrees with the finished sentences. */
import { resolve } from 'node:path';
import { ConlluDocument } from '../conllu/document';
import { groupBy } from '../base/tally';
import { atOnce } from '../host/slices';
import { readDismissals } from '../workspace/project-files';
import type { Sources } from '../workspace/treebank-of';
import { exceededLimit } from '../conllu/limits';
import { checkOptions } from '../rules/options';
import type { Finding } from '../rules/treebank';
import { hintsFor, misfitMessage } from '../service/parsing/review';
import { blindMessage } from '../service/team/blind';
import { CellReview } from '../service/treebank/cell-hints';
import { setupFor } from './input';
import { inBatches } from './parser-pool';
import { adaptToInput } from './adapt';
import { say } from './terminal';

export interface Reviewed {
  readonly name: string;
  readonly findings: readonly Finding[];
  readonly suspicion: number;
}

export interface ToReview {
  readonly name: string;
  readonly text: string;
  readonly sources: Sources;
}

/** One entry for each hint, so that those of many files can be sorted together. */
export async function reviewFiles(files: readonly ToReview[], adapts: boolean): Promise<Reviewed[]> {
  const prepared = files.map((file) => ({ ...file, ...setupFor(file.name, file.text, file.sources) }));
  const treebanks = groupBy(prepared, ({ treebank }) => treebank.key);
  const reviewed: Reviewed[][] = [];
  for (const [, members] of treebanks) {
    const [first] = members;
    if (first.treebank.copy?.mode) {
      say(`${first.name}: ${blindMessage()}`);
      continue;
    }
    const texts = members.map(({ text }) => text);
    const { bytes, summary } = adaptToInput(texts, first, adapts);
    if (summary.misfits)
      say(`${first.name}: ${misfitMessage()}${adapts ? '' : ' With --adapt, it learns them first.'}`);
    const documents = texts.map((text) => new ConlluDocument(text));
    const options = checkOptions(first.treebank.settings);
    const cells = atOnce(new CellReview().follow(documents.map((document) => ({ document, options }))));
    for (const [i, member] of members.entries()) {
      if (summary.hasModel) reviewed.push(await reviewFile(member, documents[i], bytes, cells));
      else say(`${member.name}: not reviewed, because no bundled model suits it; name one with --model.`);
    }
  }
  return reviewed.flat();
}

async function reviewFile(
  { name, sources, treebank: { settings }, model }: ToReview & ReturnType<typeof setupFor>,
  document: ConlluDocument,
  adaptation: Uint8Array,
  cells: CellReview,
): Promise<Reviewed[]> {
  const options = checkOptions(settings);
  const dismissals = readDismissals(sources.fs, resolve(name), sources.project);
  const job = { model, settings, columns: document.layout.names };
  const texts = document.blocks.map((block) => (exceededLimit(block) ? '' : block.text));
  const reviewed: Reviewed[] = [];
  let index = 0;
  for await (const doubts of inBatches(texts, (parser, batch) => parser('review', job, batch), adaptation)) {
    const hints = doubts.length > 0 ? hintsFor(document.sentence(index), doubts, options, dismissals) : [];
    hints.push(...cells.hintsIn(document.blocks[index], document, options, () => dismissals));
    for (const { problem, suspicion } of hints)
      reviewed.push({ name, findings: [{ problem, firstLine: document.firstLine(index) }], suspicion });
    index++;
  }
  return reviewed;
}
