/** What the students learn from. This trains the teachers, unless the training cache has them. */
import { countWords, type Example } from '../../server/src/parser/models/tokens';
import { baseOf } from '../../server/src/ud/universal';
import { combined } from '../training/ensemble';
import { languageOf } from '../training/raw-text';
import { WEIGHTS } from '../training/silver';
import { startingParser } from '../training/starting-point';
import { annotatedByTeacher } from '../training/teacher-output';
import { treebankTestSets } from './accuracy';
import { printTable } from './table';

function las(found: readonly Example[], gold: readonly Example[]): number {
  const right = gold.flatMap(({ heads, labels }, i) =>
    labels.filter(
      (label, word) =>
        word > 0 && found[i].heads[word] === heads[word] && baseOf(found[i].labels[word]) === baseOf(label),
    ),
  );
  return (100 * right.length) / countWords(gold);
}

export function teachers(): void {
  const rows = treebankTestSets().map(({ model, name, examples }) => {
    const language = languageOf(model);
    const forms = examples.map(({ tokens }) => tokens.map(({ form }) => form));
    const sentences = annotatedByTeacher(language, forms);
    const mixes = [{ teacher: 0, parser: 1 }, { teacher: 1, parser: 0 }, WEIGHTS[language]];
    return [model, name, ...mixes.map((weights) => las(combined(startingParser(model), sentences, weights), examples))];
  });
  printTable(['Model', 'Sentences', 'Starting model', 'Teacher', 'Both'], rows);
}
