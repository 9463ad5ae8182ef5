/** How many keys a word it takes to annotate a treebank from bare forms, while Headway learns from what is finished. */
import { readFileSync } from 'node:fs';
import { readSentence } from '../../server/src/conllu/sentence';
import { packAdaptation } from '../../server/src/parser/adaptation/adaptation';
import { countWords, readExamples } from '../../server/src/parser/models/tokens';
import { stateWith } from '../../server/src/service/learning/adaptation-state';
import { formsOnly } from '../blanking';
import { type DiagramServer, HeadlessDiagram } from '../keys/headless-diagram';
import { localServer } from '../keys/local-server';
import { emptyTally, PURPOSES, SimulatedAnnotator, type Tally } from '../keys/simulated-annotator';
import { sharedPath } from '../paths';
import { parserAfter, type Project, textOf } from './replay';
import { printTable } from './table';

/** So many Korean words with their morphemes fit a panel beside the text, in a window of 1500 by 850. */
const WORDS_IN_VIEW = 16;
/** The pickers look no further back than this for tags. */
const SENTENCES_IN_FILE = 40;
/** Headway adapts anew when so many sentences are finished. In between, each finished sentence counts at once. */
const STAGES = [0, 5, 10, 20, 50, 100, 200];

function projectIn(name: string, language: string): Project {
  const text = readFileSync(sharedPath(`projects/${name}.conllu`), 'utf8');
  const examples = readExamples(text).examples;
  return { name, settings: { language }, examples, stages: STAGES };
}

async function annotated(
  earlier: string,
  gold: string,
  server: (text: string) => DiagramServer,
  usesShortcuts: boolean,
): Promise<Tally> {
  const bare = earlier + formsOnly(gold);
  const diagram = new HeadlessDiagram(server(bare), bare, WORDS_IN_VIEW, earlier.split('\n').length - 1);
  await diagram.settled();
  const annotator = new SimulatedAnnotator({ diagram, usesShortcuts });
  await annotator.annotate(readSentence(gold));
  return annotator.tally;
}

/** Without the shortcuts, and with them. Both annotators start each sentence from the same suggestions. */
async function keysFor(project: Project): Promise<Tally[]> {
  const { examples, stages } = project;
  const totals = [emptyTally(), emptyTally()];
  for (const [i, start] of stages.filter((count) => count < examples.length).entries()) {
    const { tasks, job, adaptation } = parserAfter(project, examples.slice(0, start), true);
    let state = stateWith(packAdaptation(adaptation));
    for (const example of examples.slice(start, stages.at(i + 1))) {
      const text = textOf(example);
      const index = start + state.added.length;
      const earlier = examples.slice(0, index).slice(-SENTENCES_IN_FILE).map(textOf).join('');
      for (const [way, total] of totals.entries()) {
        const tally = await annotated(earlier, text, (bare) => localServer(bare, tasks, job, state), way === 1);
        for (const purpose of PURPOSES) total[purpose] += tally[purpose];
      }
      const finished = { text, columns: job.columns, digest: index, words: example.tokens.length };
      state = { ...state, added: [...state.added, finished] };
    }
  }
  return totals;
}

export async function keys(): Promise<void> {
  const rows: string[][] = [];
  for (const project of [projectIn('vi-reviews', 'vi'), projectIn('ko-pud', 'ko')]) {
    const perWord = (count: number): string => (count / countWords(project.examples)).toFixed(2);
    for (const [way, tally] of (await keysFor(project)).entries()) {
      const counts = PURPOSES.map((purpose) => tally[purpose]);
      const all = counts.reduce((sum, count) => sum + count);
      rows.push([project.name, way === 1 ? 'yes' : 'no', ...[all, ...counts].map(perWord)]);
    }
  }
  const purposes = ['Moving', 'HEAD', 'DEPREL', 'UPOS', 'XPOS, LEMMA', 'FEATS', 'Accepting'];
  printTable(['Treebank', 'Shortcuts', 'Keys a word', ...purposes], rows);
}
