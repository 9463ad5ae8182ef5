/** Finds the surface form of each leaf in the sentence, whose morphemes are in their base forms. */
import { distance } from 'fastest-levenshtein';

/** Contraction makes a form a little shorter than its morphemes, and an omitted one a little longer. */
const MOST_SHORTER = 6;
const MOST_LONGER = 2;
const WORST_SHARE = 0.4;

const letters = (text: string): string => text.normalize('NFKD');

/** Undefined if the text is not what the leaves say. */
export function alignForms(text: string, bases: readonly string[]): string[] | undefined {
  const eojeols = text.trim().split(/\s+/);
  const startAlike = (eojeol: string, i: number): boolean =>
    eojeol[0] === bases[i][0] || letters(eojeol[0])[0] === letters(bases[i][0])[0];
  if (eojeols.length === bases.length && eojeols.every(startAlike)) return eojeols;

  // The cheapest way to reach each offset with the leaves so far. No form contains a space.
  const joined = eojeols.join('');
  const breaks = new Set<number>();
  eojeols.reduce((offset, eojeol) => (breaks.add(offset), offset + eojeol.length), 0);
  type Path = { cost: number; form: string; before: Path | undefined };
  let paths = new Map<number, Path>([[0, { cost: 0, form: '', before: undefined }]]);
  for (const base of bases) {
    const next = new Map<number, Path>();
    const best = Math.min(...Array.from(paths.values(), ({ cost }) => cost));
    for (const [start, before] of paths) {
      if (before.cost > best + 3 * MOST_SHORTER) continue;
      for (
        let end = start + 1;
        end <= Math.min(joined.length, start + base.length + MOST_LONGER) &&
        (end === start + 1 || !breaks.has(end - 1));
        end++
      ) {
        const form = joined.slice(start, end);
        const cost = before.cost + distance(letters(form), letters(base));
        if (cost < (next.get(end)?.cost ?? Infinity)) next.set(end, { cost, form, before });
      }
    }
    paths = next;
  }
  const last = paths.get(joined.length);
  if (!last || last.cost > WORST_SHARE * letters(joined).length) return undefined;
  const forms: string[] = [];
  for (let path = last; path.before; path = path.before) forms.push(path.form);
  return forms.reverse();
}
