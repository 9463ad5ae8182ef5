/** A sentence as plain data for drawing. Broken and unfinished trees have one too. */
import { hasGap, type Requirements, UD_REQUIREMENTS } from '../conllu/finished';
import { attribute, edgesOf } from '../conllu/attributes';
import { wordNote } from '../conllu/notes';
import { rangeBounds, type Row } from '../conllu/row';
import type { Sentence } from '../conllu/sentence';
import type { Suggestions } from '../parser/suggestions/suggestions';
import { findCycles, type Heads, NO_HEAD, readHeads, rootsOf } from '../tree/heads';
import { isBetween } from '../tree/projectivity';

export const NODE_COLUMNS = ['form', 'lemma', 'upos', 'xpos', 'feats'] as const;
export type NodeColumn = (typeof NODE_COLUMNS)[number];

/** A word or an empty node. */
export interface DiagramNode extends Readonly<Record<NodeColumn, string>> {
  readonly id: string;
  /** Within the sentence's block. */
  readonly line: number;
  /** 0 for an empty node. */
  readonly position: number;
  /** Whether HEAD, DEPREL or UPOS is still `_`, or some cell is drawn as a suggestion. */
  readonly unfinished: boolean;
  readonly faulty: boolean;
  /** The columns whose value is the parser's, not the file's. */
  readonly guessed: readonly NodeColumn[];
  /** The probabilities of those. */
  readonly chances: Readonly<Partial<Record<NodeColumn, number>>>;
  /** Those of them that ask for a look. */
  readonly doubts: readonly NodeColumn[];
  /** Empty if it has none. */
  readonly gloss: string;
  /** Set on a word that is marked to come back to. */
  readonly note?: string;
  /** The columns on which the sides of a conflict or of a change differ, but for the arc. */
  readonly disputed?: readonly string[];
}

export interface DiagramArc {
  readonly kind: 'basic' | 'suggested' | 'enhanced' | 'other';
  /** Indexes into the nodes. `head` is ROOT, or NOWHERE for a head that is open or names no other word. */
  readonly head: number;
  readonly node: number;
  readonly label: string;
  /** An enhanced edge as written in DEPS. */
  readonly edge?: string;
  readonly probability?: number;
  /** The same for the head alone. */
  readonly headProbability?: number;
  /** Set on a suggested head whose label stands in the file already. */
  readonly hasOwnLabel?: true;
  /** Whether a suggestion asks for a look. */
  readonly isDoubt?: boolean;
  /** The project's own rule that has overruled the parser. */
  readonly overruledBy?: string;
  readonly faulty: boolean;
  readonly crossing: boolean;
  /** Whether the other analysis attaches this word differently. */
  readonly differs?: boolean;
}

export interface MultiwordToken {
  readonly form: string;
  readonly line: number;
  readonly first: number;
  readonly last: number;
}

export interface Diagram {
  /** Set only in an export that is to show it. */
  readonly translation?: string;
  /** Set where lemmas are drawn even if they only repeat the forms. An exported picture is plainer without them. */
  readonly keepsLemmas?: boolean;
  readonly nodes: readonly DiagramNode[];
  readonly arcs: readonly DiagramArc[];
  readonly tokens: readonly MultiwordToken[];
  readonly rightToLeft: boolean;
}

/** A suggestion that is likelier to be wrong than right. */
export function isDoubtful(probability: number | undefined): boolean {
  return probability !== undefined && probability < 0.5;
}

/** Where most is doubtful, marking it all would point at nothing. So only the worst stand out, one for every three words. */
function standingOut<Suggestion extends { probability: number }>(
  suggestions: readonly Suggestion[],
  words: number,
): Suggestion[] {
  return suggestions
    .filter(({ probability }) => isDoubtful(probability))
    .sort((a, b) => a.probability - b.probability)
    .slice(0, Math.max(3, words / 3));
}

export function isBelow({ kind }: DiagramArc): boolean {
  return kind === 'enhanced' || kind === 'other';
}

/** Puts a second analysis of the same words below them, in place of the enhanced graph. */
export function withOther(diagram: Diagram, other: Diagram, differing: readonly number[]): Diagram {
  const nodeAt = (index: number): number =>
    index < 0 ? index : diagram.nodes.findIndex(({ position }) => position === other.nodes[index].position);
  const below = other.arcs
    .filter((arc) => !isBelow(arc))
    .map((arc): DiagramArc => ({ ...arc, kind: 'other', head: nodeAt(arc.head), node: nodeAt(arc.node) }));
  const arcs = [...diagram.arcs.filter((arc) => !isBelow(arc)), ...below];
  return {
    ...diagram,
    arcs: arcs.map((arc) => ({ ...arc, differs: differing.includes(diagram.nodes[arc.node].position) })),
  };
}

export const ROOT = -1;
export const NOWHERE = -2;

/** What the checks and the parser have to add. */
export interface Overlay {
  /** The cells with errors, as `line column`. */
  readonly faults?: ReadonlySet<string>;
  /** UD's unless given. */
  readonly requirements?: Requirements;
  readonly arcs?: readonly {
    word: number;
    head: number;
    label: string;
    probability: number;
    headProbability?: number;
    overruledBy?: string;
  }[];
  readonly guesses?: readonly { word: number; column: NodeColumn; value: string; probability: number }[];
}

/** What the diagram draws as suggestions, by the words' positions. */
export function suggestionsIn({ nodes, arcs }: Diagram): Suggestions {
  const positionOf = (node: number): number => (node === ROOT ? 0 : nodes[node].position);
  return {
    arcs: arcs.flatMap(({ kind, node, head, label, probability = 0, headProbability = probability }) =>
      kind === 'suggested'
        ? { word: positionOf(node), head: positionOf(head), label, probability, headProbability }
        : [],
    ),
    guesses: nodes.flatMap((node) =>
      node.guessed.flatMap((column) =>
        column === 'form'
          ? []
          : { word: node.position, column, value: node[column], probability: node.chances[column] ?? 0 },
      ),
    ),
  };
}

const RIGHT_TO_LEFT = /[\p{Script=Arabic}\p{Script=Hebrew}\p{Script=Syriac}\p{Script=Thaana}\p{Script=Nko}]/u;

export function diagramOf(sentence: Sentence, overlay: Overlay = {}): Diagram {
  const rows = sentence.rows.filter((row) => row.kind === 'word' || row.kind === 'empty-node');
  const isFaulty = (row: Row, ...columns: string[]): boolean =>
    columns.some((column) => overlay.faults?.has(`${row.index} ${column}`));
  const doubts = standingOut(overlay.guesses ?? [], rows.length);
  const suggested = new Set([...(overlay.arcs ?? []), ...(overlay.guesses ?? [])].map(({ word }) => word));
  const nodes = rows.map((row): DiagramNode => {
    const guesses = overlay.guesses?.filter(({ word }) => word === row.position) ?? [];
    const { id, index: line, position, form, lemma, upos, xpos, feats } = row;
    return {
      ...{ id, line, position, form, lemma, upos, xpos, feats },
      ...Object.fromEntries(guesses.map(({ column, value }) => [column, value])),
      unfinished:
        row.kind === 'word' && (hasGap(row, overlay.requirements ?? UD_REQUIREMENTS) || suggested.has(position)),
      faulty: row.damaged || isFaulty(row, 'id', ...NODE_COLUMNS, 'misc'),
      guessed: guesses.map(({ column }) => column),
      chances: Object.fromEntries(guesses.map(({ column, probability }) => [column, probability])),
      doubts: doubts.filter(({ word }) => word === row.position).map(({ column }) => column),
      gloss: attribute(row.misc, 'Gloss'),
      note: wordNote(row),
    };
  });
  const letters = rows.filter(({ form }) => /\p{L}/u.test(form));
  return {
    nodes,
    arcs: [...basicArcs(sentence, rows, overlay, isFaulty), ...enhancedArcs(rows, isFaulty)],
    tokens: multiwordTokens(sentence, rows),
    rightToLeft: 2 * letters.filter(({ form }) => RIGHT_TO_LEFT.test(form)).length > letters.length,
  };
}

type FaultTest = (row: Row, ...columns: string[]) => boolean;

function basicArcs(sentence: Sentence, rows: readonly Row[], overlay: Overlay, isFaulty: FaultTest): DiagramArc[] {
  const nodeOf = [ROOT, ...rows.flatMap((row, index) => (row.kind === 'word' ? [index] : []))];
  const heads = readHeads(sentence);
  const roots = rootsOf(heads);
  const broken = new Set([...findCycles(heads).flat(), ...(roots.length > 1 ? roots : [])]);
  const crossing = crossingWords(heads);
  const doubts = standingOut(overlay.arcs ?? [], rows.length);
  const suggested = new Map(overlay.arcs?.map((arc) => [arc.word, arc]));
  return sentence.words.flatMap((row): DiagramArc[] => {
    const word = row.position;
    const suggestion = suggested.get(word);
    if (suggestion) {
      const { head, label, probability, headProbability, overruledBy } = suggestion;
      return [
        {
          kind: 'suggested',
          head: nodeOf[head],
          node: nodeOf[word],
          label,
          probability,
          headProbability,
          hasOwnLabel: row.deprel === label || undefined,
          isDoubt: doubts.includes(suggestion),
          overruledBy,
          faulty: false,
          crossing: false,
        },
      ];
    }
    // Without suggestions, a label may be set before its head.
    const waiting = { kind: 'basic', head: NOWHERE, node: nodeOf[word], faulty: false, crossing: false } as const;
    if (row.head === '_') return row.deprel === '_' ? [] : [{ ...waiting, label: `? ${row.deprel}` }];
    const isLost = heads[word] === NO_HEAD || heads[word] === word;
    return [
      {
        kind: 'basic',
        head: isLost ? NOWHERE : nodeOf[heads[word]],
        node: nodeOf[word],
        label: isLost ? `${row.head}? ${row.deprel}` : row.deprel,
        faulty: isLost || broken.has(word) || isFaulty(row, 'head', 'deprel'),
        crossing: crossing.has(word),
      },
    ];
  });
}

/** Works on incomplete trees too. */
function crossingWords(heads: Heads): Set<number> {
  const crossing = new Set<number>();
  heads.forEach((head, word) => {
    if (head <= 0) return;
    for (let inside = Math.min(head, word) + 1; inside < Math.max(head, word); inside++) {
      const other = heads[inside];
      if (other !== NO_HEAD && other !== head && other !== word && !isBetween(other, head, word))
        crossing.add(word).add(inside);
    }
  });
  return crossing;
}

function enhancedArcs(rows: readonly Row[], isFaulty: FaultTest): DiagramArc[] {
  const nodeOf = new Map([['0', ROOT], ...rows.map((row, index) => [row.id, index] as const)]);
  return rows.flatMap((row, node) =>
    (row.damaged ? [] : (edgesOf(row.deps) ?? [])).map((edge) => {
      const found = nodeOf.get(edge.head);
      const head = found === undefined || found === node ? NOWHERE : found;
      const label = head === NOWHERE ? `${edge.head}? ${edge.label}` : edge.label;
      return {
        kind: 'enhanced',
        head,
        node,
        label,
        edge: `${edge.head}:${edge.label}`,
        faulty: head === NOWHERE || isFaulty(row, 'deps'),
        crossing: false,
      };
    }),
  );
}

function multiwordTokens(sentence: Sentence, rows: readonly Row[]): MultiwordToken[] {
  const tokens: MultiwordToken[] = [];
  for (const range of sentence.rows.filter((row) => row.kind === 'range')) {
    const [first, last] = rangeBounds(range).map((number) => rows.findIndex((row) => row.id === String(number)));
    if (first > (tokens.at(-1)?.last ?? -1) && last >= first)
      tokens.push({ form: range.form, line: range.index, first, last });
  }
  return tokens;
}
