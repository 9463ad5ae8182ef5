import { exampleText } from '../../scripts/generate/rule-examples';

/** A sample sentence with changes: `ko('3.head=9')`. */
const sample =
  (name) =>
  (...changes) =>
    exampleText([name, ...changes]);
export const [ko, vi, en, two] = ['ko', 'vi', 'en', 'two'].map(sample);

export const withoutTree = (text: string) => text.replace(/^(\d+\t(?:[^\t]*\t){5})[^\t]*\t[^\t]*/gm, '$1_\t_');
export const formsOnly = (text: string) => text.replace(/^(\d+\t[^\t]*\t)(?:[^\t]*\t){7}/gm, `$1${'_\t'.repeat(7)}`);
