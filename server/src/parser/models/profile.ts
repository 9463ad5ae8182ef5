/** Tells which model suits a file, by how alike their tags and labels are. */
import type { Sentence } from '../../conllu/sentence';
import type { ModelInfo } from './model';
import type { Example } from './tokens';

type Profile = ModelInfo['profile'];

const MOST_TRAITS = 400;
const UNSEEN_SHARE = 1e-5;
/** The first model is the default, and a short file must not overturn it by chance. */
const DEFAULT_HEAD_START = 12;

function traitsOf(upos: string, xpos: string, label: string): string[] {
  const last = xpos.slice(xpos.lastIndexOf('+') + 1);
  const isFilled = (cell: string): boolean => cell !== '' && cell !== '_';
  const traits = isFilled(last) ? [`tag ${last}`] : [];
  if (isFilled(upos) && isFilled(last)) traits.push(`tags ${upos} ${last}`);
  if (isFilled(label)) traits.push(`label ${label}`);
  return traits;
}

export function profileOf(examples: readonly Example[]): Profile {
  const counts = new Map<string, number>();
  let words = 0;
  for (const { tokens, labels } of examples) {
    tokens.forEach(({ upos, xpos }, i) => {
      words++;
      for (const trait of traitsOf(upos, xpos, labels[i + 1])) counts.set(trait, (counts.get(trait) ?? 0) + 1);
    });
  }
  const commonest = [...counts].sort((a, b) => b[1] - a[1]).slice(0, MOST_TRAITS);
  return Object.fromEntries(commonest.map(([trait, count]) => [trait, Number((count / words).toPrecision(3))]));
}

/** The index of the profile under which the sentences are likeliest. */
export function closestProfile(profiles: readonly Profile[], sentences: readonly Sentence[]): number {
  const rows = sentences.flatMap(({ words }) => words.filter(({ damaged }) => !damaged));
  const traits = rows.flatMap((row) => traitsOf(row.upos, row.xpos, row.deprel));
  const fits = profiles.map((profile, index) =>
    traits.reduce(
      (sum, trait) => sum + Math.log((profile[trait] ?? 0) + UNSEEN_SHARE),
      index === 0 ? DEFAULT_HEAD_START : 0,
    ),
  );
  return fits.indexOf(Math.max(...fits));
}
