/** Measures the figures in the manual on held-out data. Usage: npm run evaluate [-- NAME...] */
import { BUNDLED_MODELS } from '../../server/src/parser/models/bundled';
import { TREEBANKS } from '../training/treebanks';
import { accuracy, gains } from './accuracy';
import { againstTraining } from './against-training';
import { bundledModel, casesOf } from './held-out';
import { constructions } from './constructions';
import { engines } from './engines';
import { enhanced } from './enhanced';
import { keys } from './keys';
import { adaptation } from './learning';
import { secondOpinions } from './opinions';
import { learningCurves, ownCurves } from './replay';
import { reviewHints } from './review';
import { printTable } from './table';
import { teachers } from './teachers';
import { confidence, corrections } from './usefulness';

function usefulness(): void {
  printTable(
    ['Model', 'Sure heads: right', 'Sure heads: share of words', 'Corrections', 'Corrections with re-parsing'],
    BUNDLED_MODELS.map((name) => {
      const cases = casesOf(bundledModel(name), TREEBANKS[name].split().heldOut);
      const { right, covered } = confidence(cases);
      const { plain, reparsed } = corrections(cases);
      return [name, right, covered, plain, reparsed];
    }),
  );
}

const EVALUATIONS: Record<string, () => void | Promise<void>> = {
  accuracy,
  gains,
  teachers,
  usefulness,
  curves: learningCurves,
  'own-curves': ownCurves,
  'against-training': againstTraining,
  constructions,
  review: reviewHints,
  opinions: secondOpinions,
  keys,
  adaptation,
  engines,
  enhanced,
};

const WITHOUT_PYTHON = Object.keys(EVALUATIONS).filter((name) => name !== 'teachers');

async function main(): Promise<void> {
  for (const name of process.argv.length > 2 ? process.argv.slice(2) : WITHOUT_PYTHON) {
    if (!Object.hasOwn(EVALUATIONS, name))
      throw new Error(`Unknown evaluation ${name}. Choose from ${Object.keys(EVALUATIONS).join(', ')}.`);
    await EVALUATIONS[name]();
  }
}

void main();
