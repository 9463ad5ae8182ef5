/** A diagram with its coordinates, whichever layout made them. */
import { cellWidth } from '../base/text-width';
import type { DiagramArc, MultiwordToken, NodeColumn } from './model';

export const FONT_SIZES = { form: 16, rowForm: 14, small: 12 } as const;
export type Font = keyof typeof FONT_SIZES;
export type Measure = (text: string, font: Font) => number;

export interface Box {
  readonly x: number;
  readonly y: number;
  readonly width: number;
  readonly height: number;
}

export interface PlacedText extends Box {
  readonly text: string;
  readonly font: Font;
  readonly column: NodeColumn | 'id' | 'head' | 'gloss';
  /** The whole value, where the text is cut short. */
  readonly whole?: string;
}

export interface PlacedNode extends Box {
  readonly texts: readonly PlacedText[];
}

export interface PlacedArc {
  readonly arc: DiagramArc;
  /** SVG path data. */
  readonly path: string;
  /** In rows: the stretch of its head's spine that leads to the path. */
  readonly trunk?: string;
  /** The arrow's tip, and whether it points down (1) or up (-1); in rows, right or left. */
  readonly tip: readonly [x: number, y: number, direction: number];
  readonly label: Box & { readonly text: string };
}

/** In rows: the line that all arcs of one head share. `x` and `y` are where it passes the head's row. */
export interface Spine {
  readonly node: number;
  readonly kind: DiagramArc['kind'];
  readonly x: number;
  readonly y: number;
  readonly path: string;
}

export interface Scene {
  /** The words run from top to bottom, and texts start at the left of their boxes. */
  readonly isRows?: boolean;
  readonly width: number;
  readonly height: number;
  /** In the order of the diagram's nodes. */
  readonly nodes: readonly PlacedNode[];
  readonly arcs: readonly PlacedArc[];
  readonly spines?: readonly Spine[];
  readonly tokens: readonly (Box & { readonly token: MultiwordToken })[];
}

/** The room that there is for a drawing. A layout may use it to leave things out, but need not fit. */
export type Room = Pick<Box, 'width' | 'height'>;

export const MARGIN = 12;
export const LABEL_HEIGHT = 17;
/** Only a damaged file or a long web address has a longer cell. */
const LONGEST_TEXT = 200;

export function shorten(text: string): string {
  return text.length > LONGEST_TEXT ? `${[...text].slice(0, LONGEST_TEXT - 1).join('')}…` : text;
}

export function percent(probability: number): string {
  return probability < 0.005 ? '<1%' : `${Math.min(Math.round(100 * probability), 99)}%`;
}

/** The signs mark an arc by more than its colour. A figure is shown only where it asks for a look. */
export function labelText({ label, probability, isDoubt, faulty, crossing, differs, overruledBy }: DiagramArc): string {
  const sign = [faulty && '⚠\ufe0e ', differs && '◆ ', crossing && '× ', overruledBy && '§ '].find(Boolean) || '';
  const figure = probability !== undefined && isDoubt ? ` ${percent(probability)}?` : '';
  return sign + shorten(label) + figure;
}

export function labelWidth(arc: DiagramArc, measure: Measure): number {
  return measure(labelText(arc), 'small') + 10;
}

/** A generous guess for where no font is at hand. */
export const estimateWidth: Measure = (text, font) => {
  const broad = text.match(/[\p{Lu}mw%@&⚠]/gu)?.length ?? 0;
  return FONT_SIZES[font] * (0.56 * cellWidth(text) + 0.2 * broad);
};

export function pathText(parts: readonly (string | number)[]): string {
  return parts.map((part) => (typeof part === 'number' ? part.toFixed(1) : part)).join(' ');
}
