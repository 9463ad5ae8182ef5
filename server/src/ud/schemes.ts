/** The label sets of the treebanks that Headway imports, and how a file is known to use one. */
import { baseOf, RELATIONS, TAGS } from './universal';

const words = (text: string): string[] => text.trim().split(/\s+/);
const KOREAN_FUNCTIONS = words('SBJ OBJ CMP MOD AJT CNJ INT PRN');

export const SCHEMES = {
  sejong: [...KOREAN_FUNCTIONS, ...words('ROOT ADV AMOD DMOD NMOD VMOD DEP')],
  klue: words('NP VP VNP AP DP IP X L R').flatMap((phrase) => [
    phrase,
    ...KOREAN_FUNCTIONS.map((role) => `${phrase}_${role}`),
  ]),
  penn: words(
    'ROOT P NMOD VMOD AMOD PMOD ADV DEP SBJ PRD TMP LOC DIR MNR PRP EXT DTV LGS CLR PUT BNF VOC TPC NOM HLN TTL CLF',
  ),
  vndt: words(
    'root sub dob iob pob prd nmod vmod amod pmod adv det coord conj punct dep tmp loc dir mnr prp ext cnd cnc voc',
  ),
  bktreebank: words(`
    ROOT nsubj nsubjpass csubj csubjpass dobj iobj ccomp xcomp nmod nmod:poss advmod advcl amod nummod acl acl:relcl appos det case mark
    aux auxpass cop neg cc conj compound mwe name discourse parataxis vocative punct dep`),
} satisfies Record<string, string[]>;
export type SchemeName = keyof typeof SCHEMES;

/** BKTreebank's labels are left out: without the comment, they are UD labels that need updating. */
const TELLING: readonly SchemeName[] = ['klue', 'sejong', 'penn', 'vndt'];
const LEAST_LABELS = 3;

export function declaredScheme(sample: string): SchemeName | undefined {
  const name = /^\ufeff?#\s*global\.scheme\s*=\s*(\w+)/m.exec(sample)?.[1];
  return Object.keys(SCHEMES).find((scheme): scheme is SchemeName => scheme === name);
}

/**
 * The labels of a file that is not in UD: those its first comments declare, or else those of the scheme that nearly all
 * its labels belong to.
 */
export function labelsOfFile(sample: string): string[] | undefined {
  const declared = declaredScheme(sample);
  const listed = words(/^\ufeff?#\s*global\.labels\s*=(.*)/m.exec(sample)?.[1] ?? '').filter(Boolean);
  if (declared || listed.length > 0) return [...new Set([...listed, ...(declared ? SCHEMES[declared] : [])])];
  const scheme = schemeOfFile(sample);
  return scheme && SCHEMES[scheme];
}

export function schemeOfFile(sample: string): SchemeName | undefined {
  const declared = declaredScheme(sample);
  if (declared) return declared;
  const labels = Array.from(sample.matchAll(/^\d+\t(?:[^\t\n]*\t){6}([^\t\n_][^\t\n]*)/gm), (match) => match[1]);
  const share = (test: (label: string) => boolean): number => labels.filter(test).length / labels.length;
  if (labels.length < LEAST_LABELS || share((label) => RELATIONS.has(baseOf(label).toLowerCase())) > 0.65)
    return undefined;
  return TELLING.find((name) => share((label) => SCHEMES[name].includes(label)) >= 0.9);
}

/** Trees in another scheme that have no UPOS at all need none. */
export function tagsOfFile(sample: string, labels: readonly string[] | undefined): string[] | undefined {
  if (!labels || labels.every((label) => RELATIONS.has(baseOf(label)))) return undefined;
  const tags = Array.from(
    sample.matchAll(/^\d+\t[^\t\n]*\t[^\t\n]*\t([^\t\n]*)\t[^\t\n]*\t[^\t\n]*\t\d/gm),
    (match) => match[1],
  );
  return tags.length > 0 && tags.every((tag) => tag === '_') ? [...TAGS, '_'] : undefined;
}
