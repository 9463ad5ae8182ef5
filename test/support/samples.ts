import { exampleText } from '../../scripts/generate/rule-examples';

export * from '../../scripts/blanking';

/** A sample sentence with changes: `ko('3.head=9')`. */
const sample =
  (name) =>
  (...changes) =>
    exampleText([name, ...changes]);
export const [ko, vi, en, two] = ['ko', 'vi', 'en', 'two'].map(sample);

/** The samples with the FEATS that a new project is suggested for them. */
export const withFeats = (text) =>
  text
    .replaceAll('\tNNG+JKO\t_\t', '\tNNG+JKO\tCase=Acc\t')
    .replaceAll('\tVV+EP+EF\t_\t', '\tVV+EP+EF\tMood=Ind|Tense=Past|VerbForm=Fin\t')
    .replaceAll('\ttôi\tPRON\tPro\t_\t', '\ttôi\tPRON\tPro\tNumber=Sing|Person=1|PronType=Prs\t');

/** For tests that accept suggestions and are not about FEATS. */
export const koWithFeats = (...changes) =>
  ko('3.feats=Case=Acc', '4.feats=Mood=Ind|Tense=Past|VerbForm=Fin', ...changes);
export const viWithFeats = (...changes) => vi('1.feats=Number=Sing|Person=1|PronType=Prs', ...changes);
