/** Learning as you work, against the best model that `train --from` makes of the same sentences. */
import { readLayout } from '../../server/src/conllu/columns';
import { learnToShare } from '../../server/src/parser/adaptation/shared-model';
import { bundledModelsFor } from '../../server/src/parser/models/bundled';
import type { Example } from '../../server/src/parser/models/tokens';
import { holdOut } from '../../server/src/parser/training/training';
import { ParserTasks } from '../../server/src/service/parsing/parser-tasks';
import { bundledModel } from './held-out';
import { effortFor, examplesAt, parserAfter } from './replay';
import { printTable } from './table';
import { QUIETLY } from './timed';

const SETTINGS = { language: 'ko' };
/** The sentences after the last stage are tested. Only earlier ones served to choose the settings. */
const PROJECTS = [
  { name: 'Korean-PUD', path: 'projects/ko-pud.conllu', stages: [100, 300] },
  { name: 'LittlePrince', path: 'projects/ko-littleprince.conllu', stages: [100, 300, 600] },
];

function wrongAfterTraining(base: string, finished: readonly Example[], tested: readonly Example[]): number {
  const from = bundledModel(base);
  const { model } = learnToShare({ ...holdOut(finished), ...QUIETLY, ...SETTINGS, engine: 'neural', from }, from);
  const job = { model: base, settings: SETTINGS, columns: readLayout('').names };
  return effortFor(new ParserTasks(() => model), job, tested).allWrong;
}

function* rows(): Generator<(string | number)[]> {
  for (const { name, path, stages } of PROJECTS) {
    const examples = examplesAt(path);
    const tested = examples.slice(stages.at(-1));
    for (const count of stages) {
      const finished = examples.slice(0, count);
      const [quick, thorough] = [false, true].map((isThorough) => {
        const { tasks, job } = parserAfter({ name, settings: SETTINGS, examples, stages }, finished, true, isThorough);
        return effortFor(tasks, job, tested);
      });
      const trained = bundledModelsFor('ko').map((base) => wrongAfterTraining(base, finished, tested));
      yield [name, String(count), quick.allWrong, thorough.allWrong, Math.min(...trained), thorough.sure[0]];
    }
  }
}

export function againstTraining(): void {
  printTable(['Treebank', 'Finished', 'Quick', 'Thorough', 'Best of train --from', 'Sure: right'], rows());
}
