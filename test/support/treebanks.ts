/** Small model-made treebanks with conventions of their own. */
import { ko } from './samples';

const SUBJECTS = ['동생', '학생', '선생', '농민', '시민', '직원', '형', '딸'];
const OBJECTS = ['숙제', '공부', '청소', '요리', '회의', '준비', '조사'];

/** The Korean sample with other nouns. Its lemmas are stems, XPOS is empty, there are FEATS, and the topic is `dislocated`. */
export function ownStyle(number: number, ...changes) {
  const subject = SUBJECTS[number % SUBJECTS.length];
  const object = OBJECTS[number % OBJECTS.length];
  const style = [
    ...[1, 2, 3, 4, 5].map((word) => `${word}.xpos=_`),
    ...[`1.form=${subject}은`, `1.lemma=${subject}`, '1.deprel=dislocated'],
    ...[`3.form=${object}를`, `3.lemma=${object}`, '3.feats=Case=Acc', '4.lemma=끝내'],
  ];
  return ko(['k1', `own-${number}`], ['= 동생은 벌써 숙제를', `= ${subject}은 벌써 ${object}를`], ...style, ...changes);
}

export const ownTreebank = (count: number, first = 0) =>
  Array.from({ length: count }, (_, i) => ownStyle(first + i)).join('');
