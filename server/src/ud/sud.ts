/** The labels of Surface-Syntactic UD, which keeps UD's tags and features. */

const RELATIONS = (
  'root subj comp mod udep unk det clf cc conj appos flat compound list parataxis orphan goeswith reparandum repair ' +
  'discourse dislocated vocative punct'
).split(' ');
/** Pickers offer these too. A treebank may have any others. */
const USUAL_SUBTYPES = (
  'comp:obj comp:obl comp:aux comp:pred comp:cleft conj:coord conj:appos conj:dicto parataxis:insert parataxis:obj ' +
  'parataxis:parenth compound:prt compound:redup compound:svc mod@relcl mod:poss subj@pass subj@expl comp@expl ' +
  'comp:aux@pass comp:aux@tense comp:aux@caus comp:obj@lvc comp:obl@agent flat@name'
).split(' ');

export const SUD_LABELS: readonly string[] = [...RELATIONS, ...USUAL_SUBTYPES];

/** A relation may have a subtype after `:`, a deep feature after `@`, and a type after `/`. */
const LABEL = /^([a-z]+)(?::[\p{L}\d]+)?(?:@[\p{L}\d:$_]+)?(?:\/\p{L}+)?$/u;
const LEAST_LABELS = 3;
const TELLING_SHARE = 0.2;

/** Its members are the usual labels, but it has every label whose relation is among them. */
export class SudLabels extends Set<string> {
  override has(label: string): boolean {
    return super.has(label) || super.has(LABEL.exec(label)?.[1] ?? '');
  }
}

/** Whether a file declares SUD, or has many labels that only SUD has. */
export function looksLikeSud(sample: string): boolean {
  const labels = Array.from(sample.matchAll(/^\d+\t(?:[^\t\n]*\t){6}([^\t\n_][^\t\n]*)/gm), (match) => match[1]);
  const telling = labels.filter((label) => /^(comp:|(subj|mod|udep)\b)/.test(label)).length;
  const hasUdOnly = labels.some((label) => /^(nsubj|obj|obl|case|advmod|nmod|amod)\b/.test(label));
  return (
    /^\ufeff?#\s*global\.scheme\s*=\s*sud\b/m.test(sample) ||
    (!hasUdOnly && telling >= Math.max(LEAST_LABELS, TELLING_SHARE * labels.length))
  );
}

const FROM_UD: Partial<Record<string, string>> = {
  nsubj: 'subj',
  csubj: 'subj',
  obj: 'comp:obj',
  ccomp: 'comp:obj',
  xcomp: 'comp:obj',
  iobj: 'comp:obl',
  obl: 'udep',
  nmod: 'udep',
  advmod: 'mod',
  amod: 'mod',
  nummod: 'mod',
  advcl: 'mod',
  acl: 'mod',
  expl: 'comp@expl',
};

/** SUD's name for an arc of UD. It has none for a function word, which is a head there. */
export function sudLabelFor(udLabel: string): string | undefined {
  const relation = udLabel.split(':')[0];
  return FROM_UD[relation] ?? (RELATIONS.includes(relation) ? relation : undefined);
}
