import { exampleText } from '../../scripts/generate/rule-examples';

export * from '../../scripts/blanking';

/** A sample sentence with changes: `ko('3.head=9')`. */
const sample =
  (name) =>
  (...changes) =>
    exampleText([name, ...changes]);
export const [ko, vi, en, two] = ['ko', 'vi', 'en', 'two'].map(sample);
