/**
 * An edit script turns a form into its lemma, counting from the end so that one script serves many stems. It is stored
 * as four tab-separated parts: L to lower the case, the places for `+` in what is kept, the ending to remove, and the
 * ending to add. 사랑했다 becomes 사랑+하+았+다 by removing 했다 and adding +하+았+다.
 */
export function scriptFor(form: string, lemma: string): string {
  const lowers = form !== form.toLowerCase() && lemma === lemma.toLowerCase();
  const source = lowers ? form.toLowerCase() : form;
  const cuts: number[] = [];
  let kept = 0;
  let read = 0;
  while (kept < source.length) {
    const isCut = kept > 0 && lemma[read] === '+' && source[kept] !== '+';
    if (lemma[read + Number(isCut)] !== source[kept]) break;
    if (isCut) cuts.push(kept);
    read += 1 + Number(isCut);
    kept++;
  }
  return [lowers ? 'L' : '', cuts.map((cut) => kept - cut).join(), source.slice(kept), lemma.slice(read)].join('\t');
}

interface Script {
  readonly index: number;
  readonly lowers: boolean;
  readonly cuts: readonly number[];
  readonly removed: string;
  readonly added: string;
}

export class LemmaScripts {
  private readonly scripts: readonly Script[];
  /** By the ending that they remove. */
  private readonly byEnding = new Map<string, Script[]>();
  private readonly longestEnding: number;

  constructor(stored: readonly string[]) {
    this.scripts = stored.map((text, index) => {
      const [lowers, cuts, removed, added] = text.split('\t');
      return { index, lowers: lowers === 'L', cuts: cuts === '' ? [] : cuts.split(',').map(Number), removed, added };
    });
    for (const script of this.scripts)
      if (!this.byEnding.get(script.removed)?.push(script)) this.byEnding.set(script.removed, [script]);
    this.longestEnding = this.scripts.reduce((longest, { removed }) => Math.max(longest, removed.length), 0);
  }

  /** The indexes of the scripts that can be applied to the form. */
  candidates(form: string): number[] {
    const lower = form.toLowerCase();
    const found: number[] = [];
    for (const source of lower === form ? [form] : [form, lower]) {
      for (let kept = source.length; kept >= Math.max(0, source.length - this.longestEnding); kept--) {
        for (const { index, lowers, cuts } of this.byEnding.get(source.slice(kept)) ?? [])
          if (lowers === (source !== form) && (cuts.length === 0 || cuts[0] < kept)) found.push(index);
      }
    }
    return found;
  }

  apply(index: number, form: string): string {
    const { lowers, cuts, removed, added } = this.scripts[index];
    const source = lowers ? form.toLowerCase() : form;
    const kept = source.slice(0, source.length - removed.length);
    let lemma = '';
    let start = 0;
    for (const cut of cuts) {
      lemma += `${kept.slice(start, kept.length - cut)}+`;
      start = kept.length - cut;
    }
    return lemma + kept.slice(start) + added;
  }
}
