/** A scene as SVG elements. The page makes DOM nodes of them and the exporter markup, so text is never parsed. */
import type { Diagram } from './model';
import { type Box, FONT_SIZES, pathText, type PlacedArc, type Scene, shorten } from './scene';

export interface SvgElement {
  readonly tag: string;
  readonly attributes: Readonly<Record<string, string | number>>;
  readonly children: readonly SvgElement[] | string;
}

export interface Palette {
  readonly font: string;
  readonly background: string;
  readonly text: string;
  readonly faint: string;
  readonly arc: string;
  readonly suggestion: string;
  readonly enhanced: string;
  readonly crossing: string;
  readonly error: string;
}

export const PAPER: Palette = {
  font: '"Noto Sans", "Segoe UI", Arial, "Noto Sans CJK KR", "Malgun Gothic", "Apple SD Gothic Neo", sans-serif',
  background: '#fff',
  text: '#1f2328',
  faint: '#59636e',
  arc: '#424a53',
  suggestion: '#0969da',
  enhanced: '#8250df',
  crossing: '#9a6700',
  error: '#cf222e',
};

export function styleSheet(palette: Palette): string {
  const tint = (name: string, colour: string): string =>
    `.${name} .line, .${name} .trunk { stroke: ${colour} } .${name} .tip, .arc.${name} text { fill: ${colour} }`;
  return `
text { font-family: ${palette.font}; font-size: ${FONT_SIZES.small}px; fill: ${palette.text}; text-anchor: middle; white-space: pre }
text.form { font-size: ${FONT_SIZES.form}px }
text.form.in-row { font-size: ${FONT_SIZES.rowForm}px }
text.in-row, text.translation { text-anchor: start }
text.id, text.gloss, text.lemma, text.xpos, text.feats, .token text { fill: ${palette.faint} }
text.guessed { fill: ${palette.suggestion}; font-style: italic }
text.head.guessed { font-style: normal }
text.disputed { fill: ${palette.enhanced}; font-weight: bold }
.box, .hit { fill: ${palette.background}; fill-opacity: 0 }
.empty-node .box { stroke: ${palette.enhanced}; stroke-dasharray: 2 3 }
.node.faulty text.form { text-decoration: underline wavy ${palette.error} }
.line, .trunk, .spine, .bracket { fill: none; stroke: ${palette.arc}; stroke-width: 1.2 }
.spine circle { fill: ${palette.arc} }
.spine.enhanced { stroke: ${palette.enhanced} } .spine.enhanced circle { fill: ${palette.enhanced} }
.trunk { visibility: hidden } .faulty .trunk, .differs .trunk, .crossing .trunk { visibility: visible; stroke-width: 2 }
.reach { fill: none; stroke: ${palette.background}; stroke-width: 7; stroke-opacity: 0 }
.tip { fill: ${palette.arc} }
.plate { fill: ${palette.background} }
${tint('enhanced', palette.enhanced)} ${tint('crossing', palette.crossing)}
${tint('suggested', palette.suggestion)} .suggested .line { stroke-dasharray: 5 3 }
${tint('differs', palette.enhanced)} .differs .line { stroke-width: 2.2 } .differs .plate { stroke: ${palette.enhanced} }
${tint('faulty', palette.error)} .faulty .line { stroke-width: 2.6 } .faulty .plate { stroke: ${palette.error} }
`;
}

const element = (
  tag: string,
  attributes: SvgElement['attributes'],
  children: SvgElement['children'] = [],
): SvgElement => ({ tag, attributes, children });
const classes = (names: Record<string, boolean>): string =>
  Object.keys(names)
    .filter((name) => names[name])
    .join(' ');

function rectangle(name: string, { x, y, width, height }: Box): SvgElement {
  return element('rect', { class: name, x, y, width, height, rx: 4 });
}

export function drawScene(diagram: Diagram, scene: Scene): SvgElement {
  const { isRows = false } = scene;
  const textIn = (name: string, box: Box, text: string, size: number = FONT_SIZES.small): SvgElement =>
    element(
      'text',
      {
        class: isRows ? `${name} in-row` : name,
        x: box.x + (isRows ? 0 : box.width / 2),
        y: box.y + box.height / 2 + 0.36 * size,
      },
      text,
    );
  const suggested = new Set(diagram.arcs.filter(({ kind }) => kind === 'suggested').map(({ node }) => node));
  const nodes = scene.nodes.map((placed, index) => {
    const node = diagram.nodes[index];
    const name = classes({ node: true, 'empty-node': node.position === 0, faulty: node.faulty });
    const texts = placed.texts.map((text) => {
      const isGuessed =
        text.column === 'head' ? suggested.has(index) : (node.guessed as readonly string[]).includes(text.column);
      const isDisputed =
        text.column === 'id' ? Boolean(node.disputed?.length) : node.disputed?.includes(text.column) === true;
      return element('g', { 'data-column': text.column }, [
        rectangle('hit', { ...text, x: text.x - 3, width: text.width + 6 }),
        textIn(
          classes({ [text.column]: true, guessed: isGuessed, disputed: isDisputed }),
          text,
          text.text,
          FONT_SIZES[text.font],
        ),
        ...(text.whole === undefined ? [] : [element('title', {}, text.whole)]),
      ]);
    });
    return element('g', { class: name, 'data-node': index }, [rectangle('box', placed), ...texts]);
  });
  const tokens = scene.tokens.map(({ token, ...box }) =>
    element('g', { class: 'token' }, [
      element('path', {
        class: 'bracket',
        d: pathText(
          isRows
            ? ['M', box.x - 2, box.y + box.height + 3, 'v', -4, 'h', box.width]
            : ['M', box.x + 3, box.y, 'v', 4, 'h', box.width - 6, 'v', -4],
        ),
      }),
      textIn('', { ...box, y: box.y + (isRows ? 0 : 2) }, shorten(token.form)),
    ]),
  );
  // All lines come before all labels, so that no line runs through a label.
  const group = ({ arc }: PlacedArc, part: string, children: SvgElement[]): SvgElement =>
    element(
      'g',
      {
        class: classes({
          arc: true,
          [part]: true,
          [arc.kind]: true,
          crossing: arc.crossing,
          differs: arc.differs === true,
          faulty: arc.faulty,
        }),
        'data-arc': diagram.arcs.indexOf(arc),
      },
      children,
    );
  const lines = scene.arcs.map((placed) => {
    const [x, y, direction] = placed.tip;
    return group(placed, 'stroke', [
      element('path', { class: 'reach', d: placed.path }),
      ...(placed.trunk === undefined ? [] : [element('path', { class: 'trunk', d: placed.trunk })]),
      element('path', { class: 'line', d: placed.path }),
      element('path', {
        class: 'tip',
        d: pathText(['M', x, y, 'l', ...(isRows ? [-6 * direction, -3, 'v', 6] : [-3.5, -7 * direction, 'h', 7]), 'z']),
      }),
    ]);
  });
  const spines = (scene.spines ?? []).map(({ node, kind, x, y, path }) =>
    element(
      'g',
      { class: classes({ spine: true, enhanced: kind === 'enhanced', other: kind === 'other' }), 'data-spine': node },
      [element('path', { d: path }), element('circle', { cx: x, cy: y, r: 2.6 })],
    ),
  );
  const labels = scene.arcs.map((placed) =>
    group(placed, 'label', [
      rectangle('plate', placed.label),
      textIn('', { ...placed.label, x: placed.label.x + (isRows ? 5 : 0) }, placed.label.text),
    ]),
  );
  const width = Math.ceil(scene.width);
  const height = Math.ceil(scene.height);
  return element('svg', { width, height, viewBox: `0 0 ${width} ${height}` }, [
    ...nodes,
    ...tokens,
    ...spines,
    ...lines,
    ...labels,
  ]);
}

export function attributeText(value: string | number): string {
  return typeof value === 'number' ? String(Math.round(value * 10) / 10) : value;
}
