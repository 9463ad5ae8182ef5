/** Diagrams as files for papers, slides and terminals. */
import { escapeLatex, escapeXml, printable } from './escaping';
import { type LayoutName, LAYOUTS } from './layouts';
import { type Diagram, type DiagramArc, isBelow, ROOT } from './model';
import { estimateWidth, FONT_SIZES, type Measure } from './scene';
import { attributeText, drawScene, PAPER, styleSheet, type SvgElement } from './svg';

const MARGIN = 12;

export function markup({ tag, attributes, children }: SvgElement): string {
  const listed = Object.entries(attributes).map(([name, value]) => ` ${name}="${escapeXml(attributeText(value))}"`);
  return `<${tag}${listed.join('')}>${typeof children === 'string' ? escapeXml(children) : children.map(markup).join('')}</${tag}>`;
}

/** The drawing of a sentence, with its translation below it if it is to have one. */
export function pictureFor(diagram: Diagram, layout: LayoutName, measure: Measure): SvgElement {
  const drawing = drawScene(diagram, LAYOUTS[layout](diagram, measure));
  if (diagram.translation === undefined || typeof drawing.children === 'string') return drawing;
  const text = `‘${diagram.translation}’`;
  const height = Number(drawing.attributes.height);
  const width = Math.max(Number(drawing.attributes.width), measure(text, 'form') + 2 * MARGIN);
  const line = {
    tag: 'text',
    attributes: { class: 'form translation', x: MARGIN, y: height + FONT_SIZES.form },
    children: text,
  };
  return {
    ...drawing,
    attributes: { width, height: height + FONT_SIZES.form + MARGIN },
    children: [...drawing.children, line],
  };
}

/** The drawings one below the other, black on white. */
export function svgFile(drawings: readonly SvgElement[]): string {
  let width = 1;
  let height = 0;
  const parts = drawings.map(({ attributes, children }) => {
    const placed = markup({ tag: 'g', attributes: { transform: `translate(0 ${height})` }, children });
    [width, height] = [Math.max(width, Number(attributes.width)), height + Number(attributes.height)];
    return placed;
  });
  const size = `width="${width}" height="${Math.max(1, height)}"`;
  return `<svg xmlns="http://www.w3.org/2000/svg" ${size} viewBox="0 0 ${width} ${Math.max(1, height)}">\n<style>${styleSheet(PAPER)}</style>\n<rect ${size} fill="${PAPER.background}"/>\n${parts.join('\n')}\n</svg>\n`;
}

function tikz({ nodes, arcs, translation }: Diagram): string {
  const row = (cells: string[]): string => `    ${cells.map(escapeLatex).join(' \\& ')} \\\\`;
  const edges = arcs.map((arc) => {
    const { head, node, label } = arc;
    const styles = [isBelow(arc) && 'edge below', arc.kind === 'suggested' && 'edge style={dashed}'].filter(Boolean);
    const side = styles.length > 0 ? `[${styles.join(', ')}]` : '';
    return head < 0
      ? `  \\deproot${side}{${node + 1}}{${escapeLatex(label)}}`
      : `  \\depedge${side}{${head + 1}}{${node + 1}}{${escapeLatex(label)}}`;
  });
  const tags = nodes.some(({ upos }) => upos !== '_') ? [row(nodes.map(({ upos }) => upos))] : [];
  const glosses = nodes.some(({ gloss }) => gloss !== '') ? [row(nodes.map(({ gloss }) => gloss))] : [];
  return [
    '\\begin{dependency}',
    '  \\begin{deptext}[column sep=0.5em]',
    row(nodes.map(({ form }) => form)),
    ...glosses,
    ...tags,
    '  \\end{deptext}',
    ...edges,
    '\\end{dependency}',
    ...(translation === undefined ? [] : ['', `\`${escapeLatex(translation)}'`]),
    '',
  ].join('\n');
}

/** Words that the root does not reach start trees of their own, so that none is left out. */
function textTree({ nodes, arcs, translation }: Diagram): string {
  const arcOf = new Map<number, DiagramArc>(arcs.filter((arc) => !isBelow(arc)).map((arc) => [arc.node, arc]));
  const headOf = (node: number): number => arcOf.get(node)?.head ?? -Infinity;
  const all = [...nodes.keys()];
  const lines: string[] = [];
  const drawn = new Set<number>();
  for (const top of [
    ...all.filter((node) => headOf(node) === ROOT),
    ...all.filter((node) => headOf(node) < 0),
    ...all,
  ]) {
    const waiting: [node: number, branch: string, indent: string][] = [[top, '', '']];
    for (let next = waiting.pop(); next; next = waiting.pop()) {
      const [node, branch, indent] = next;
      if (drawn.has(node)) continue;
      drawn.add(node);
      const { id, form, upos } = nodes[node];
      const cycle = node === top && headOf(node) >= 0 ? ` (head ${nodes[headOf(node)].id})` : '';
      lines.push(printable(`${branch}${id} ${form} ${upos} ${arcOf.get(node)?.label ?? '_'}${cycle}`));
      const children = all.filter((other) => headOf(other) === node && !drawn.has(other)).reverse();
      children.forEach((child, i) =>
        waiting.push([child, indent + (i === 0 ? '└─ ' : '├─ '), indent + (i === 0 ? '   ' : '│  ')]),
      );
    }
  }
  if (translation !== undefined) lines.push(printable(`‘${translation}’`));
  return `${lines.join('\n')}\n`;
}

export function withoutMarks(diagram: Diagram): Diagram {
  return {
    ...diagram,
    nodes: diagram.nodes.map((node) => ({ ...node, faulty: false, note: undefined })),
    arcs: diagram.arcs.map((arc) => ({ ...arc, faulty: false, crossing: false })),
  };
}

export const EXPORTS = {
  svg: (diagrams: readonly Diagram[], layout: LayoutName = 'arcs'): string =>
    svgFile(diagrams.map((diagram) => pictureFor(diagram, layout, estimateWidth))),
  tikz: (diagrams: readonly Diagram[]): string => diagrams.map(tikz).join('\n'),
  text: (diagrams: readonly Diagram[]): string => diagrams.map(textTree).join('\n'),
} as const;
