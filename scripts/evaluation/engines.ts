/** Trains each engine on VTB train, and tests it with the tags given. */
import { readFileSync } from 'node:fs';
import { ENGINES } from '../../server/src/parser/engines/table';
import type { Model } from '../../server/src/parser/models/model';
import { encodeModel } from '../../server/src/parser/storage/model-file';
import { countWords, readExamples, taggedExampleOf } from '../../server/src/parser/models/tokens';
import { evaluate } from '../../server/src/parser/training/evaluate';
import { holdOut, trainModel } from '../../server/src/parser/training/training';
import { sharedPath } from '../paths';
import { printTable } from './table';
import { QUIETLY, timed } from './timed';

const FEW_SENTENCES = 200;

const textOf = (part: string): string => readFileSync(sharedPath(`treebanks/vi_vtb/${part}.conllu`), 'utf8');

export function engines(): void {
  printTable(['Engine', 'UAS', 'LAS', 'UAS from 200', 'Words a second', 'Training, seconds', 'Size, MB'], rows());
}

function* rows(): Generator<(string | number)[]> {
  const { examples: trees } = readExamples(textOf('train'));
  const { examples: tagged } = readExamples(textOf('train'), taggedExampleOf);
  const { examples: dev } = readExamples(textOf('dev'));
  for (const [engine, { draftLabels }] of ENGINES) {
    const trainedOn = (count?: number): Model => {
      const split = draftLabels ? { training: tagged.slice(0, count), heldOut: [] } : holdOut(trees.slice(0, count));
      return trainModel({ ...split, ...QUIETLY, engine, language: 'vi' });
    };
    const [model, seconds] = timed(trainedOn);
    const [{ tagged: whole }, parsing] = timed(() => evaluate(model, dev));
    const few = evaluate(trainedOn(FEW_SENTENCES), trees.slice(FEW_SENTENCES)).tagged;
    // `evaluate` parses everything twice: with the tags and without.
    const speed = ((2 * countWords(dev)) / parsing).toLocaleString('en', { maximumSignificantDigits: 2 });
    yield [engine, whole.UAS, whole.LAS, few.UAS, speed, seconds.toFixed(0), encodeModel(model).length / 1e6];
  }
}
