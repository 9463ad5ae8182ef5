/** How many hints a finished treebank gets, and how many planted mistakes are found. */
import { summaryOf } from '../../server/src/parser/adaptation/adaptation';
import type { Doubt } from '../../server/src/parser/suggestions/review';
import { bundledModelsFor } from '../../server/src/parser/models/bundled';
import { countWords, type Example } from '../../server/src/parser/models/tokens';
import { Random } from '../../server/src/parser/models/random';
import { foreignProjects, ownProjects, parserAfter, type Project, textOf } from './replay';
import { printTable } from './table';
import { withMovedHeads } from './usefulness';

const MOST_SENTENCES = 300;

function flagsOn(
  project: Project,
  examples: readonly Example[],
  adapts: boolean,
): { doubts: Doubt[][]; misfits: boolean } {
  const { tasks, job, adaptation } = parserAfter(project, examples, adapts);
  return { doubts: tasks.review(job, examples.map(textOf)), misfits: summaryOf(adaptation).misfits };
}

function reviewRow(project: Project, adapts: boolean): (string | number)[] {
  const examples = project.examples.slice(0, MOST_SENTENCES);
  const clean = flagsOn(project, examples, adapts);
  const random = new Random(1);
  const damaged = examples.map((example) => ({ ...example, heads: withMovedHeads(example.heads, random) }));
  const isMoved = (index: number, word: number): boolean => damaged[index].heads[word] !== examples[index].heads[word];
  const moved = examples.flatMap(({ heads }, index) => heads.filter((_, word) => isMoved(index, word)));
  const flags = flagsOn(project, damaged, adapts).doubts.flatMap((doubts, index) =>
    doubts.filter(({ rule }) => rule === 'unlikely-head').map(({ word }) => isMoved(index, word)),
  );
  const found = flags.filter(Boolean).length;
  return [
    project.name,
    adapts ? 'yes' : 'no',
    (100 * clean.doubts.flat().length) / countWords(examples),
    clean.misfits ? 'no' : 'yes',
    (100 * found) / moved.length,
    flags.length > 0 ? (100 * found) / flags.length : '',
  ];
}

function* reviewRows(): Generator<(string | number)[]> {
  for (const project of ownProjects()) yield reviewRow(project, false);
  for (const project of foreignProjects()) {
    if (bundledModelsFor(project.settings.language).length > 0) yield reviewRow(project, false);
    yield reviewRow(project, true);
  }
}

export function reviewHints(): void {
  printTable(
    ['Treebank', 'Adapted', 'Hints per 100 words', 'Model fits', 'Moved heads found', 'Flags that are real'],
    reviewRows(),
  );
}
