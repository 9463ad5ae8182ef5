/** How many planted mistakes the review finds with second opinions of different worth. */
import { countWords, type Example } from '../../server/src/parser/models/tokens';
import { Random } from '../../server/src/parser/models/random';
import { type OpinionArcs, OpinionWeights } from '../../server/src/parser/suggestions/opinions';
import { type Heads, possibleHeads } from '../../server/src/tree/heads';
import { ownProjects, parserAfter, type Project, textOf } from './replay';
import { printTable } from './table';

const MOVED_SHARE = 0.08;

/** Of the words that have a grandparent, that share get it as their head. */
function withGrandparents(heads: Heads, share: number, random: Random): Heads {
  return heads.map((head, word) =>
    word > 0 && head > 0 && heads[head] > 0 && random.next() < share ? heads[head] : head,
  );
}

function withAnyHeads(heads: Heads, share: number, random: Random): Heads {
  return heads.map((head, word) =>
    word > 0 && random.next() < share ? (random.shuffled(possibleHeads(heads, word)).at(0) ?? head) : head,
  );
}

export interface OpinionFigures {
  readonly opinion: string;
  /** In percent. */
  readonly found: number;
  readonly real: number;
  readonly hints: number;
}

export function opinionFigures(project: Project, seed = 1): OpinionFigures[] {
  const random = new Random(seed);
  const { examples } = project;
  const damaged = examples.map((example): Example => ({
    ...example,
    heads: withGrandparents(example.heads, MOVED_SHARE, random),
  }));
  const { tasks, job } = parserAfter(project, damaged, false);
  const texts = damaged.map(textOf);
  const predictions = tasks.predict(job, texts);
  const opinions: Record<string, (index: number) => Heads> = {
    None: () => [],
    'A quarter of its heads moved to the grandparent': (i) => withGrandparents(examples[i].heads, 0.25, random),
    'A quarter of its heads moved anywhere': (i) => withAnyHeads(examples[i].heads, 0.25, random),
    'Useless: random heads': (i) => withAnyHeads(examples[i].heads, 1, random),
    'Useless: each word on the one before it': (i) => examples[i].heads.map((_, word) => word - 1),
    'Useless: a copy of the treebank': (i) => damaged[i].heads,
    "Useless: the parser's own heads": (i) => [0, ...(predictions[i] ?? []).map(({ head }) => head)],
  };
  const isMoved = (index: number, word: number): boolean => damaged[index].heads[word] !== examples[index].heads[word];
  const moved = examples.flatMap(({ heads }, index) =>
    heads.filter((_, word) => word > 0 && isMoved(index, word)),
  ).length;
  return Object.entries(opinions).map(([opinion, headsOf]) => {
    const arcs = examples.map(({ labels }, i): OpinionArcs =>
      headsOf(i)
        .slice(1)
        .map((head, word) => ({ head, label: labels[word + 1] })),
    );
    const testimonies = tasks.testify(job, texts, arcs);
    const weights = new OpinionWeights(testimonies);
    const flags = testimonies.flatMap((testimony, index) =>
      weights.doubtsIn(testimony).flatMap(({ rule, word }) => (rule === 'unlikely-head' ? isMoved(index, word) : [])),
    );
    const right = flags.filter(Boolean).length;
    return {
      opinion,
      found: (100 * right) / moved,
      real: (100 * right) / flags.length,
      hints: (100 * flags.length) / countWords(examples),
    };
  });
}

export function secondOpinions(): void {
  for (const project of ownProjects().filter(({ name }) => ['vi-vtb', 'ko-gsd'].includes(name)))
    printTable(
      [`Second opinion on ${project.name}`, 'Moved heads found', 'Flags that are real', 'Flags per 100 words'],
      opinionFigures(project).map(({ opinion, found, real, hints }) => [opinion, found, real, hints]),
    );
}
