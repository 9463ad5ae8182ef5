/** How many keys a word it takes to annotate a treebank from bare forms, while Headway learns from what is finished. */
import { readFileSync } from 'node:fs';
import { readSentence } from '../../server/src/conllu/sentence';
import { packAdaptation } from '../../server/src/parser/adaptation/adaptation';
import type { Listed } from '../../server/src/parser/adaptation/finished';
import { countWords, readExamples } from '../../server/src/parser/models/tokens';
import { stateWith } from '../../server/src/service/learning/adaptation-state';
import { formsOnly } from '../blanking';
import { HeadlessDiagram } from '../keys/headless-diagram';
import { localServer } from '../keys/local-server';
import { emptyTally, PURPOSES, SimulatedAnnotator, type Tally } from '../keys/simulated-annotator';
import { sharedPath } from '../paths';
import { parserAfter, type Project, textOf } from './replay';
import { printTable } from './table';

/** So many Korean words with their morphemes fit a panel beside the text, in a window of 1500 by 850. */
const WORDS_IN_VIEW = 16;
/** Headway adapts anew when so many sentences are finished. In between, each finished sentence counts at once. */
const STAGES = [0, 5, 10, 20, 50, 100, 200];

function projectIn(name: string, language: string): Project {
  const text = readFileSync(sharedPath(`projects/${name}.conllu`), 'utf8');
  const examples = readExamples(text).examples;
  return { name, settings: { language }, examples, stages: STAGES };
}

async function keysFor(project: Project): Promise<Tally> {
  const { examples, stages } = project;
  const tally = emptyTally();
  for (const [i, start] of stages.filter((count) => count < examples.length).entries()) {
    const { tasks, job, adaptation } = parserAfter(project, examples.slice(0, start), true);
    const state = stateWith(packAdaptation(adaptation));
    const added: Listed[] = [];
    for (const example of examples.slice(start, stages.at(i + 1))) {
      const gold = textOf(example);
      const bare = formsOnly(gold);
      const server = localServer(bare, tasks, job, { ...state, added: [...added] });
      const diagram = new HeadlessDiagram(server, bare, WORDS_IN_VIEW);
      await diagram.settled();
      const annotator = new SimulatedAnnotator(diagram);
      await annotator.annotate(readSentence(gold));
      for (const purpose of PURPOSES) tally[purpose] += annotator.tally[purpose];
      added.push({ text: gold, columns: job.columns, digest: start + added.length, words: example.tokens.length });
    }
  }
  return tally;
}

export async function keys(): Promise<void> {
  const rows: string[][] = [];
  for (const project of [projectIn('vi-reviews', 'vi'), projectIn('ko-pud', 'ko')]) {
    const tally = await keysFor(project);
    const counts = PURPOSES.map((purpose) => tally[purpose]);
    const perWord = (count: number): string => (count / countWords(project.examples)).toFixed(2);
    rows.push([project.name, ...[counts.reduce((sum, count) => sum + count), ...counts].map(perWord)]);
  }
  printTable(
    ['Treebank', 'Keys a word', 'Moving', 'HEAD', 'DEPREL', 'UPOS', 'XPOS, LEMMA', 'FEATS', 'Accepting'],
    rows,
  );
}
