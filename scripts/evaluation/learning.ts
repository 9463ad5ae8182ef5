/** Evaluations that train models: adapting to another scheme, and comparing the engines. */
import { readFileSync } from 'node:fs';
import type { Model } from '../../server/src/parser/models/model';
import { encodeModel } from '../../server/src/parser/models/model-file';
import { countWords, readExamples } from '../../server/src/parser/models/tokens';
import { evaluate } from '../../server/src/parser/training/evaluate';
import type { TrainingRequest } from '../../server/src/parser/training/request';
import { DEFAULT_SEARCH, holdOut, trainModel } from '../../server/src/parser/training/training';
import { SYSTEM_NAMES } from '../../server/src/parser/transition/systems';
import { sharedPath } from '../paths';
import { bundledModel } from './held-out';
import { klueExamples } from './replay';
import { printTable } from './table';

const LEARNT_SENTENCES = 200;
const QUIETLY = { seed: 1, progress: (): undefined => undefined };

function timed<Result>(work: () => Result): [Result, number] {
  const start = performance.now();
  return [work(), (performance.now() - start) / 1000];
}

/** Learns from the first KLUE sentences as "Learn from This Workspace" does, and tests on the rest. */
export function adaptation(): void {
  const examples = klueExamples();
  const bundled = bundledModel('ko-gsd');
  const request = {
    ...holdOut(examples.slice(0, LEARNT_SENTENCES)),
    ...QUIETLY,
    engine: 'neural',
    language: 'ko',
  } as const;
  const ways: Record<string, () => Model> = {
    'ko-gsd as bundled': () => bundled,
    'from nothing, linear': () => trainModel({ ...request, engine: 'linear' }),
    'from nothing, neural': () => trainModel(request),
    'ko-gsd fine-tuned': () => trainModel({ ...request, from: bundled }),
  };
  printTable(
    ['Model', 'UAS, tags given', 'LAS, tags given', 'UAS, forms only', 'LAS, forms only', 'Seconds'],
    Object.entries(ways).map(([name, train]) => {
      const [model, seconds] = timed(train);
      const { tagged, bare } = evaluate(model, examples.slice(LEARNT_SENTENCES));
      return [name, tagged.UAS, tagged.LAS, bare.UAS, bare.LAS, seconds];
    }),
  );
}

/** Trains each engine on VTB train, and tests it on VTB dev with the tags given. */
export function engines(): void {
  const [training, dev] = ['train', 'dev'].map(
    (part) => readExamples(readFileSync(sharedPath(`treebanks/vi_vtb/${part}.conllu`), 'utf8')).examples,
  );
  const kinds: Pick<TrainingRequest, 'engine' | 'search'>[] = [
    ...SYSTEM_NAMES.flatMap((engine) => [
      { engine, search: { ...DEFAULT_SEARCH, beam: 1 } },
      { engine, search: DEFAULT_SEARCH },
    ]),
    { engine: 'linear' },
    { engine: 'neural' },
  ];
  printTable(
    ['Engine', 'UAS', 'LAS', 'Words a second', 'Training, seconds', 'Size, MB'],
    kinds.map((kind) => {
      const [model, seconds] = timed(() => trainModel({ ...holdOut(training), ...QUIETLY, ...kind, language: 'vi' }));
      const [{ tagged }, parsing] = timed(() => evaluate(model, dev));
      // `evaluate` parses everything twice: with the tags and without.
      const speed = ((2 * countWords(dev)) / parsing).toLocaleString('en', { maximumSignificantDigits: 2 });
      return [
        kind.search ? `${kind.engine}, beam ${kind.search.beam}` : kind.engine,
        tagged.UAS,
        tagged.LAS,
        speed,
        seconds,
        encodeModel(model).length / 1e6,
      ];
    }),
  );
}
