/** The lines of text that make up one word. */
import { itemsOf } from '../conllu/attributes';
import { morphemesOf } from '../languages/korean/morphemes';
import type { Diagram, DiagramNode } from './model';
import { type Font, type Measure, type PlacedNode, type PlacedText, shorten } from './scene';

/** Tall enough for Vietnamese marks stacked above and set below a letter. */
const LINE_HEIGHTS: Record<Font, number> = { form: 27, rowForm: 27, small: 17 };
const PADDING = 6;
const MORPHEME_GAP = 6;
/** No language has this many on one word. */
const MOST_FEATURES = 30;

export function idText({ id, note, disputed }: DiagramNode): string {
  if (disputed?.length) return `◆ ${id}`;
  return note === undefined ? id : `⚑ ${id}`;
}

/** Lemmas are left out where none is suggested, and they are all empty or all repeat the forms. */
export function showsLemmas({ nodes, keepsLemmas = false }: Diagram): boolean {
  if (nodes.some(({ guessed }) => guessed.includes('lemma'))) return true;
  const differs = ({ lemma, form }: DiagramNode): boolean => lemma.toLowerCase() !== form.toLowerCase();
  return nodes.some(({ lemma }) => lemma !== '_') && (keepsLemmas || nodes.some(differs));
}

/** Boxes of equal height, each centred on x = 0 with its top at y = 0. */
export function layOutNodes(diagram: Diagram, measure: Measure): PlacedNode[] {
  const { nodes } = diagram;
  const hasLemmas = showsLemmas(diagram);
  const hasXpos = nodes.some(({ xpos }) => xpos !== '_');
  const hasGlosses = nodes.some(({ gloss }) => gloss !== '');
  const placed = nodes.map((node) => {
    const texts: PlacedText[] = [];
    let y = 0;
    const addLine = (column: PlacedText['column'], parts: readonly string[], widths?: readonly number[]): void => {
      const font = column === 'form' ? 'form' : 'small';
      const sizes = widths ?? parts.map((part) => measure(shorten(part), font));
      let x = -(sizes.reduce((a, b) => a + b) + MORPHEME_GAP * (parts.length - 1)) / 2;
      parts.forEach((part, i) => {
        texts.push({ text: shorten(part), font, column, x, y, width: sizes[i], height: LINE_HEIGHTS[font] });
        x += sizes[i] + MORPHEME_GAP;
      });
      y += LINE_HEIGHTS[font];
    };

    addLine('form', [node.form]);
    addLine('upos', [node.upos]);
    const [morphemes, tags] = [node.lemma, node.xpos].map(morphemesOf);
    const isAligned = hasLemmas && morphemes.length > 1 && morphemes.length === tags.length;
    const widths = isAligned
      ? morphemes.map((morpheme, i) =>
          Math.max(measure(shorten(morpheme), 'small'), measure(shorten(tags[i]), 'small')),
        )
      : undefined;
    if (hasLemmas) addLine('lemma', isAligned ? morphemes : [node.lemma], widths);
    if (hasXpos) addLine('xpos', isAligned ? tags : [node.xpos], widths);
    if (hasGlosses) addLine('gloss', [node.gloss]);
    addLine('id', [idText(node)]);
    const features = itemsOf(node.feats);
    for (const feature of features.length > MOST_FEATURES ? [...features.slice(0, MOST_FEATURES - 1), '…'] : features)
      addLine('feats', [feature]);

    const width = 2 * (PADDING - Math.min(...texts.map(({ x }) => x)));
    return { x: -width / 2, y: 0, width, height: y + 2, texts };
  });
  const height = placed.reduce((tallest, node) => Math.max(tallest, node.height), 0);
  return placed.map((node) => ({ ...node, height }));
}

export function moveNode(node: PlacedNode, dx: number, dy: number): PlacedNode {
  return {
    ...node,
    x: node.x + dx,
    y: node.y + dy,
    texts: node.texts.map((text) => ({ ...text, x: text.x + dx, y: text.y + dy })),
  };
}
