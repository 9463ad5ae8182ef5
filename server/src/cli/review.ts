/** `check --review`: where the model disagrees with the finished sentences. */
import { resolve } from 'node:path';
import { ConlluDocument } from '../conllu/document';
import { readDismissals } from '../io/project-files';
import { checkSettingsFor, modelFor, type Sources } from '../io/setup';
import { exceededLimit } from '../rules/file-problems';
import { checkOptions } from '../rules/options';
import type { Finding } from '../rules/treebank';
import { hintsFor } from '../service/parsing/review';
import { inBatches } from './parser-pool';
import { say } from './terminal';

export interface Reviewed {
  readonly name: string;
  readonly findings: readonly Finding[];
  readonly suspicion: number;
}

/** One entry for each hint, so that those of many files can be sorted together. */
export async function reviewFile(name: string, text: string, sources: Sources): Promise<Reviewed[]> {
  const sample = text.slice(0, 30_000);
  const settings = checkSettingsFor(resolve(name), sample, sources);
  const model = modelFor(resolve(name), sample, settings.language, sources);
  if (model === undefined) {
    say(`${name}: not reviewed, because no bundled model suits it; name one with --model.`);
    return [];
  }
  const [options, dismissals] = [checkOptions(settings), readDismissals(resolve(name), sources.project)];
  const document = new ConlluDocument(text);
  const job = { model, settings, columns: document.layout.names };
  const reviewed: Reviewed[] = [];
  let index = 0;
  for await (const doubts of inBatches(document.blocks, (parser, batch) =>
    parser(
      'review',
      job,
      batch.map((block) => (exceededLimit(block) ? '' : block.text)),
    ),
  )) {
    for (const { problem, doubt } of doubts.length > 0
      ? hintsFor(document.sentence(index), doubts, options, dismissals)
      : []) {
      reviewed.push({
        name,
        findings: [{ problem, firstLine: document.firstLine(index) }],
        suspicion: doubt.suspicion,
      });
    }
    index++;
  }
  return reviewed;
}
