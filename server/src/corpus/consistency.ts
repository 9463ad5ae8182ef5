/** Places where a treebank contradicts itself, after Dickinson and Meurers (2003) and Boyd, Dickinson and Meurers (2008). */
import { possibleHeads } from '../tree/heads';
import { baseOf } from '../ud/universal';
import { CellCounts, COUNTED_COLUMNS, type CountedColumn, type OddCell, suspicionOf } from './odd-cells';
import type { IndexedSentence } from './sentence-index';
import { groupBy } from '../base/tally';

export type Remedy =
  | { readonly arcs: { word: number; head: number; label: string }[] }
  | { readonly column: CountedColumn; readonly value: string }
  | { readonly merge: number }
  | { readonly split: number; readonly offset: number };

/** The words from `first` to `last` of one of the sentences. */
export interface Occurrence {
  readonly sentence: number;
  readonly first: number;
  readonly last: number;
  readonly analysis: string;
  /** For a rarer analysis: how strongly the words around it speak against it. At 0 it is only counted. */
  readonly evidence?: number;
  /** Makes it follow the majority, if there is one. */
  readonly remedy?: Remedy;
}

export interface Variation {
  readonly kind: 'arc' | 'segmentation' | 'duplicate' | CountedColumn;
  readonly text: string;
  readonly weight: number;
  /** Makes an occurrence follow another. */
  readonly remedyFor?: (odd: Occurrence, model: Occurrence) => Remedy | undefined;
  /** Set if the parser finds the exception right: everywhere, or with each analysis in its own sentences. */
  readonly verdict?: 'exception' | 'both';
  /** The first is the one that the others should follow, which is the commonest unless the parser objects. */
  readonly variants: { readonly analysis: string; readonly occurrences: Occurrence[] }[];
}

const LONGEST_ARC = 4;
const MOST_CONTEXT = 3;
/** Of a very common analysis, so many occurrences are compared with the others. */
const MOST_COMPARED = 200;
/** The same two words with different arcs rank last when no word around them is the same. */
const WITHOUT_CONTEXT = 0.5;
/** An odd cell ranks below arcs that differ between the same words on both sides. */
const MOST_CELL_WEIGHT = 4;
export const NO_ARC = '∅';

/** Numbers are compared by their shape, so that all dates count as one. A year differs from a day. */
function shapeOf(form: string): string {
  return form.replace(/\d+/g, ({ length }) => '#'.repeat(length <= 2 ? 1 : Math.min(length, 5)));
}

export class ConsistencyCheck {
  private readonly forms: string[][];
  private readonly shapes: string[][];

  constructor(private readonly sentences: readonly IndexedSentence[]) {
    this.forms = sentences.map((sentence) => [
      '',
      ...Array.from({ length: sentence.length }, (_, i) => sentence.form(i + 1).toLowerCase()),
    ]);
    this.shapes = this.forms.map((forms) => forms.map(shapeOf));
  }

  /** The likeliest mistakes first. It pauses now and then with `undefined`, and ends with the result. */
  *run(): Generator<undefined, Variation[]> {
    const duplicates = this.duplicates();
    const repeated = new Set(
      duplicates.flatMap(({ variants }) =>
        variants.flatMap(({ occurrences }) => occurrences.map(({ sentence }) => sentence)),
      ),
    );
    const arcs = (yield* this.arcVariations()).filter(({ variants }) =>
      variants.some(({ occurrences }) =>
        occurrences.some(({ sentence, evidence }) => evidence !== 0 && !repeated.has(sentence)),
      ),
    );
    const ranked = [...duplicates, ...arcs, ...(yield* this.segmentations()), ...(yield* this.cellVariations())].sort(
      (a, b) => b.weight - a.weight,
    );
    // One disagreement shows in several overlapping stretches; the strongest stands for them all.
    const reported = new Set<string>();
    return ranked.filter(({ kind, variants }) => {
      const places = variants
        .slice(1)
        .flatMap(({ occurrences }) =>
          occurrences.flatMap(({ sentence, first, last, evidence }) =>
            evidence ? [first, last].map((word) => `${kind} ${sentence} ${word}`) : [],
          ),
        );
      const isNew = !places.some((place) => reported.has(place));
      for (const place of places) reported.add(place);
      return isNew;
    });
  }

  private textOf({ sentence, first, last }: Omit<Occurrence, 'analysis'>): string {
    return this.forms[sentence].slice(first, last + 1).join(' ');
  }

  private duplicates(): Variation[] {
    const whole = this.sentences.flatMap(({ isFinished, length }, sentence) =>
      isFinished && length > 1 ? { sentence, first: 1, last: length } : [],
    );
    return groupBy(whole, (each) => this.forms[each.sentence].join('\t')).flatMap(([, copies]) => {
      const arcsOf = (index: number): { word: number; head: number; label: string }[] =>
        this.sentences[index].heads
          .slice(1)
          .map((head, i) => ({ word: i + 1, head, label: this.sentences[index].label(i + 1) }));
      if (copies.length < 2) return [];
      const differs = arcsOf(copies[0].sentence).map((arc, i) =>
        copies.some(({ sentence }) => JSON.stringify(arcsOf(sentence)[i]) !== JSON.stringify(arc)),
      );
      const analysis = (index: number): string =>
        arcsOf(index)
          .filter((_, i) => differs[i])
          .map(({ word, head, label }) => `${head}→${word} ${label}`)
          .join(', ');
      const occurrences = copies.map((copy) => ({ ...copy, analysis: analysis(copy.sentence) }));
      return this.variation('duplicate', occurrences, (_, model) => ({
        arcs: arcsOf(model.sentence).filter(({ head }) => head >= 0),
      }));
    });
  }

  /** Two words with the same words between them, whose arc differs or is missing. */
  private *arcVariations(): Generator<undefined, Variation[]> {
    const groups = new Map<string, Occurrence[]>();
    for (const wantsArc of [true, false]) {
      for (const [index, sentence] of this.sentences.entries()) {
        if (index % 500 === 0) yield;
        for (let first = 1; sentence.isFinished && first < sentence.length; first++) {
          for (let last = first + 1; last <= Math.min(sentence.length, first + LONGEST_ARC); last++) {
            const analysis =
              sentence.heads[last] === first
                ? `→ ${sentence.label(last)}`
                : sentence.heads[first] === last
                  ? `← ${sentence.label(first)}`
                  : NO_ARC;
            if (
              (analysis !== NO_ARC) !== wantsArc ||
              sentence.upos(first) === 'PUNCT' ||
              sentence.upos(last) === 'PUNCT'
            )
              continue;
            const occurrence = { sentence: index, first, last, analysis };
            const key = this.shapes[index].slice(first, last + 1).join('\t');
            if (!groups.get(key)?.push(occurrence) && wantsArc) groups.set(key, [occurrence]);
          }
        }
      }
    }
    return [...groups.values()].flatMap((occurrences) =>
      this.variation('arc', occurrences, ({ sentence, first, last }, { analysis }) => {
        const [word, head] = analysis.startsWith('→') ? [last, first] : [first, last];
        const { heads } = this.sentences[sentence];
        const label = analysis.slice(2);
        if (analysis === NO_ARC) return undefined;
        if (heads[head] !== word)
          return possibleHeads(heads, word).includes(head) ? { arcs: [{ word, head, label }] } : undefined;
        return heads[word] < 0
          ? undefined
          : {
              arcs: [
                { word, head, label },
                { word: head, head: heads[word], label: this.sentences[sentence].label(word) },
              ],
            };
      }),
    );
  }

  /** A common form with a lemma or tag that it hardly ever has. */
  private *cellVariations(): Generator<undefined, Variation[]> {
    const counts = new CellCounts();
    yield* counts.update(this.sentences);
    const groups = new Map<string, { cell: OddCell; text: string; odd: Occurrence[]; usual: Occurrence[] }>();
    for (const [index, sentence] of this.sentences.entries()) {
      if (index % 500 === 0) yield;
      for (const cell of counts.oddCellsIn(sentence)) {
        const { word, column, usual } = cell;
        const key = `${column}\t${sentence.form(word)}`;
        const group = groups.get(key) ?? { cell, text: sentence.form(word), odd: [], usual: [] };
        const analysis = sentence.cellsOf(word)[column];
        group.odd.push({
          sentence: index,
          first: word,
          last: word,
          analysis,
          evidence: 1,
          remedy: { column, value: usual },
        });
        groups.set(key, group);
      }
    }
    for (const [index, sentence] of this.sentences.entries()) {
      if (index % 500 === 0) yield;
      for (let word = 1; word <= sentence.length && !sentence.isDraft; word++) {
        const cells = sentence.cellsOf(word);
        for (const column of COUNTED_COLUMNS) {
          const group = groups.get(`${column}\t${cells.form}`);
          if (group?.cell.usual === cells[column])
            group.usual.push({ sentence: index, first: word, last: word, analysis: cells[column] });
        }
      }
    }
    return Array.from(groups.values(), ({ cell, text, odd, usual }) => ({
      kind: cell.column,
      text,
      weight: Math.min(MOST_CELL_WEIGHT, suspicionOf(cell)),
      variants: [usual, ...groupBy(odd, ({ analysis }) => analysis).map(([, each]) => each)].map((occurrences) => ({
        analysis: occurrences[0].analysis,
        occurrences,
      })),
    }));
  }

  /** Syllables that are one word here and several there. */
  private *segmentations(): Generator<undefined, Variation[]> {
    const groups = new Map<string, Occurrence[]>();
    for (const forms of this.forms) for (const form of forms) if (form.includes(' ')) groups.set(form, []);
    for (const [sentence, forms] of groups.size > 0 ? this.forms.entries() : []) {
      if (sentence % 500 === 0) yield;
      for (let first = 1; first < forms.length; first++) {
        for (let last = first; last < Math.min(forms.length, first + LONGEST_ARC); last++) {
          groups
            .get(this.textOf({ sentence, first, last }))
            ?.push({ sentence, first, last, analysis: forms.slice(first, last + 1).join(' | ') });
        }
      }
    }
    return [...groups.values()].flatMap((occurrences) =>
      this.variation('segmentation', occurrences, ({ first, last }, model) => {
        if (last === first + 1 && model.first === model.last) return { merge: first };
        return last === first && model.last === model.first + 1
          ? { split: first, offset: model.analysis.indexOf(' | ') }
          : undefined;
      }),
    );
  }

  private variation(
    kind: Variation['kind'],
    occurrences: readonly Occurrence[],
    remedyFor: (odd: Occurrence, model: Occurrence) => Remedy | undefined,
  ): Variation[] {
    if (occurrences.every(({ analysis }) => analysis === occurrences[0].analysis)) return [];
    const [[analysis, usual], ...others] = groupBy(occurrences, (each) => each.analysis);
    const hasMajority = usual.length > others[0][1].length;
    const evidenceFor = (odd: Occurrence): number =>
      Math.max(...usual.slice(0, MOST_COMPARED).map((model) => this.evidence(kind, odd, model)));
    const rarer = others.flatMap(([own, each]) => {
      const judged = each.map((occurrence, i) => {
        const evidence = i < MOST_COMPARED ? evidenceFor(occurrence) : 0;
        const remedy = hasMajority && evidence > 0 ? remedyFor(occurrence, usual[0]) : undefined;
        return { ...occurrence, evidence, remedy };
      });
      judged.sort((a, b) => b.evidence - a.evidence);
      return judged[0].evidence > 0 ? { analysis: own, occurrences: judged } : [];
    });
    if (rarer.length === 0) return [];
    const weight = Math.max(...rarer.map((each) => each.occurrences[0].evidence)) + usual.length / occurrences.length;
    const isOneText = kind !== 'arc' || occurrences.every((each) => this.textOf(each) === this.textOf(usual[0]));
    const text = isOneText ? this.textOf(usual[0]) : shapeOf(this.textOf(usual[0]));
    return [{ kind, text, weight, remedyFor, variants: [{ analysis, occurrences: usual }, ...rarer] }];
  }

  /** How strongly the words around two occurrences say that they should be analysed alike; 0 if not enough to report. */
  private evidence(kind: Variation['kind'], odd: Occurrence, model: Occurrence): number {
    if (kind === 'duplicate') return 3 * MOST_CONTEXT;
    const here = this.shapes[odd.sentence];
    const there = this.shapes[model.sentence];
    const [left, right] = (
      [
        [-1, odd.first, model.first],
        [1, odd.last, model.last],
      ] as const
    ).map(([step, a, b]) => {
      let count = 0;
      while (
        count < MOST_CONTEXT &&
        here[a + step * (count + 1)] &&
        here[a + step * (count + 1)] === there[b + step * (count + 1)]
      )
        count++;
      return count;
    });
    const isMissing = odd.analysis === NO_ARC || model.analysis === NO_ARC;
    // Without the same words on both sides, a missing arc usually just means a longer phrase.
    if (isMissing && Math.min(left, right) === 0) return 0;
    if (left + right === 0) return kind === 'arc' ? WITHOUT_CONTEXT : 0;
    const isSubtypeOnly = kind === 'arc' && baseOf(odd.analysis) === baseOf(model.analysis);
    return left + right + 2 * Math.min(left, right, 1) + Number(!isMissing && !isSubtypeOnly);
  }
}
