/** Has a treebank's model annotate raw sentences. It never saw informal signs, so it reads a sentence without them. */
import {
  isEmoticon,
  isInterjection,
  isSound,
  withStandardSpelling,
} from '../../../server/src/languages/korean/informal';
import { bestTree } from '../../../server/src/parser/decode/mst';
import { distributionsOf } from '../../../server/src/parser/models/distribution';
import type { Model } from '../../../server/src/parser/models/model';
import { type Example, formsOnly } from '../../../server/src/parser/models/tokens';
import { NO_HEAD } from '../../../server/src/tree/heads';

const STOP = /^[.!?…]+$/;
/** After such an ending or particle, dots are only a pause. */
const GOES_ON = /[은는이가을를에도고데면서만의]$/;
const POLITE_ENDING = /(?:니다|[어아에예네]요)$/;

const isSign = (form: string): boolean => isEmoticon(form) || isSound(form) || /^(?:~+|,{2,})$/.test(form);

/** The trees are in the model's own conventions. The words that it did not read hang on the root, for the rules to place. */
export function annotated(model: Model, sentences: readonly (readonly string[])[]): Example[] {
  const clauses = sentences.map(clausesOf);
  const inputs = sentences.flatMap((forms, i) =>
    clauses[i].map((clause) => formsOnly(clause.map((index) => ({ form: plainForm(forms[index]) })))),
  );
  const distributions = distributionsOf(model, inputs);
  return sentences.map((forms, i) => {
    const tokens = formsOnly(forms.map((form) => ({ form })));
    const heads = [NO_HEAD, ...forms.map(() => NO_HEAD)];
    const labels = ['', ...forms.map(() => 'discourse')];
    let root = 0;
    for (const clause of clauses[i]) {
      const next = distributions.next();
      if (next.done) throw new Error('The model left out a sentence.');
      const distribution = next.value;
      const tree = bestTree(distribution.arcs());
      clause.forEach((index, place) => {
        const word = place + 1;
        const [lemma, xpos] = (['lemma', 'xpos'] as const).map((column) => distribution.guesses(word, column).at(0));
        tokens[index] = { ...tokens[index], lemma: lemma?.value ?? '', xpos: xpos?.value ?? '' };
        heads[index + 1] = tree[word] === 0 ? 0 : clause[tree[word] - 1] + 1;
        labels[index + 1] = distribution.bestLabel(word, tree[word], tree);
      });
      const ownRoot = clause[tree.indexOf(0) - 1] + 1;
      if (root > 0) {
        heads[ownRoot] = root;
        labels[ownRoot] = 'parataxis';
      } else root = ownRoot;
    }
    return { tokens, heads: heads.map((head, word) => (word > 0 && head === NO_HEAD ? root : head)), labels };
  });
}

const plainForm = (form: string): string => (STOP.test(form) ? form[0].replace('…', '.') : withStandardSpelling(form));

/** Reviews run sentences together. Each list has the indexes of the words that the model reads as one sentence. */
function clausesOf(forms: readonly string[]): number[][] {
  const clauses: number[][] = [[]];
  // A quoted sentence is a part of the one that quotes it.
  const hasQuotation = forms.some((form) => /^["“”]$/.test(form));
  let isFinished = false;
  forms.forEach((form, index) => {
    const clause = clauses[clauses.length - 1];
    const previous = forms[clause.at(-1) ?? -1] as string | undefined;
    if (isInterjection(form)) return;
    if (STOP.test(form) || isSign(form)) {
      const isPause = previous === undefined || (GOES_ON.test(previous) && form !== '?' && index < forms.length - 1);
      if (isPause || STOP.test(previous)) return;
      if (STOP.test(form)) clause.push(index);
      isFinished ||= !form.startsWith('~') || /[다요]$/.test(previous);
      return;
    }
    if (isFinished && !hasQuotation && /^[\p{L}\p{N}]/u.test(form)) clauses.push([index]);
    else clause.push(index);
    isFinished = POLITE_ENDING.test(form);
  });
  return clauses[0].length > 0 ? clauses : [[...forms.keys()]];
}
