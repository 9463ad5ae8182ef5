import { vi } from './samples';

/** With more comments above its rows. */
export const signed = (text: string, ...comments: string[]) =>
  text.replace(/^1\t/m, `${comments.map((comment) => `# ${comment}\n`).join('')}1\t`);

/** The Vietnamese sample with two of its words as one. */
export const joined = (...changes) =>
  vi(
    '4.form=ở nhà',
    '4.lemma=ở nhà',
    '4.upos=NOUN',
    '4.head=2',
    '4.deprel=obl',
    '4.misc=SpaceAfter=No',
    [/^5\t.*\n/m, ''],
    '6.id=5',
    ...changes,
  );
