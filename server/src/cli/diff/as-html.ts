/** A diff as one page with trees. It has no script, and loads nothing. */
import { LIMITS } from '../../conllu/limits';
import type { Sentence } from '../../conllu/sentence';
import { spellKind } from '../../corpus/change-kinds';
import { layOutArcs } from '../../diagram/arc-layout';
import { compactDiagrams } from '../../diagram/changes';
import { escapeXml } from '../../diagram/escaping';
import { markup } from '../../diagram/export';
import { estimateWidth } from '../../diagram/scene';
import { drawScene, PAPER, styleSheet, type SvgElement } from '../../diagram/svg';
import { type ChangeGroup, type Diff, type PlacedChange, sentencesAt, summaryOfDiff } from '../../operations/diff';
import { exampleOf, hasSeveralFiles, headlinesOf, number, sectionsOf } from './outline';

/** Trees are large. So many examples of each kind get them, and so many in all. */
const MOST_DRAWN = { ofKind: 3, inAll: 100 };
const FEWEST_LISTED = 50;
/** A wide tree shrinks to fit the window, so that its change is in sight. Below this scale it scrolls instead. */
const SMALLEST_SCALE = 0.6;

const STYLE = `
body { margin: 2em auto; padding: 0 1em; max-width: 110em; font: 15px/1.5 ${PAPER.font}; color: ${PAPER.text}; background: ${PAPER.background} }
h1 { font-size: 1.4em; overflow-wrap: anywhere } h2 { font-size: 1.15em; margin-top: 1.6em }
code { padding: 0 0.25em; border-radius: 3px; background: #eff1f3; font-size: 0.92em }
a { color: inherit } summary { cursor: pointer } ul { padding-left: 1.2em } .faint, figcaption { color: ${PAPER.faint}; font-size: 0.9em }
.kind > summary { padding: 0.15em 0 } .kind > :not(summary) { margin-left: 1.2em } .example { overflow-wrap: anywhere }
p.example { margin-block: 0; padding-left: 1em } mark { background: #fff3b0; font-weight: 600 } .change { color: ${PAPER.enhanced} }
.trees { overflow-x: auto } figure { margin: 0 } svg { display: block; zoom: 0.85; max-width: 100%; height: auto }
${styleSheet(PAPER)}
.lit .box { fill: #fff3b0; fill-opacity: 1 }`;

const heading = ({ kind, changes }: ChangeGroup): string =>
  `${number(changes.length)} × ${spellKind(kind, (value) => `<code>${escapeXml(value)}</code>`, escapeXml)}`;

/** The shapes that catch the pointer in the editor are a third of a drawing. */
function withoutTargets({ children, ...element }: SvgElement): SvgElement {
  if (typeof children === 'string') return { ...element, children };
  return {
    ...element,
    children: children
      .filter(({ attributes }) => !['hit', 'reach', 'trunk'].includes(String(attributes.class)))
      .map(withoutTargets),
  };
}

function treesOf({ passage: { earlier, file, before, after }, sentence: own, word }: PlacedChange): string {
  const versions = [sentencesAt(earlier, before), sentencesAt(file.document, after)];
  const figures = compactDiagrams(versions[0], versions[1]).flatMap((diagrams, version) =>
    diagrams.map((diagram, i) => {
      if (diagram.nodes.length === 0 || diagram.nodes.length > LIMITS.wordsToDraw) return '';
      const form = (sentence: Sentence | undefined): string | undefined =>
        sentence?.words.at((word?.position ?? 0) - 1)?.form;
      const isSameWord = word && i === own && form(versions[version][i]) === form(versions[1].at(own));
      const lit = isSameWord ? diagram.nodes.findIndex(({ id }) => id === word.id) : -1;
      const scene = layOutArcs(diagram, estimateWidth);
      const picture = markup(withoutTargets(drawScene(diagram, scene))).replace(
        `class="node" data-node="${lit}"`,
        'class="node lit"',
      );
      return `<figure style="min-width: ${Math.round(scene.width * SMALLEST_SCALE)}px"><figcaption>${version === 0 ? 'Before' : 'After'}</figcaption>${picture}</figure>`;
    }),
  );
  return `<div class="trees">${figures.join('')}</div>`;
}

function exampleLine(each: PlacedChange, namesFile: boolean): string {
  const { place, context, change } = exampleOf(each, namesFile);
  const [left, match, right] = context.map(escapeXml);
  const words = match && `<bdi>${left} <mark>${match}</mark> ${right}</bdi>`;
  return `<bdi class="faint">${escapeXml(place)}</bdi> ${words} <bdi class="change">${escapeXml(change)}</bdi>`;
}

/** Each kind gets its first tree before any gets a second. A change of arcs or words needs one most. */
function changesToDraw(groups: readonly ChangeGroup[]): Set<PlacedChange> {
  const isOfTree = ({ word, cells }: PlacedChange): boolean =>
    word !== undefined && cells.every(({ column }) => ['HEAD', 'DEPREL', 'DEPS', 'UPOS'].includes(column));
  const ranked = Array.from({ length: MOST_DRAWN.ofKind }, (_, rank) =>
    groups.flatMap(({ changes }) => changes.at(rank) ?? []),
  ).flat();
  const isOfSentences = ({ passage: { before, after } }: PlacedChange): boolean => before.length !== after.length;
  return new Set(ranked.filter((change) => isOfTree(change) || isOfSentences(change)).slice(0, MOST_DRAWN.inAll));
}

export function asHtml(diff: Diff, most: number, title: string): string[] {
  const { commonest, rest } = headlinesOf(diff);
  const sections = sectionsOf(diff);
  const namesFile = hasSeveralFiles(diff);
  const drawn = changesToDraw([...commonest, ...sections.flatMap(({ groups }) => groups)]);
  const ids = new Map(sections.flatMap(({ groups }) => groups).map((group, i) => [group, `kind-${i}`]));
  const groupOf = (group: ChangeGroup): string => {
    const listed = group.changes.slice(0, Math.max(most, FEWEST_LISTED));
    const examples = listed.map((change, i) =>
      drawn.has(change)
        ? `<details class="example"${i === 0 ? ' open' : ''}><summary>${exampleLine(change, namesFile)}</summary>${treesOf(change)}</details>`
        : `<p class="example">${exampleLine(change, namesFile)}</p>`,
    );
    const more = group.changes.length - listed.length;
    // A link opens a closed group only if it leads to something inside it.
    return `<details class="kind"><summary>${heading(group)}</summary><div id="${ids.get(group)}">\n${examples.join('\n')}${more > 0 ? `<p class="example faint">and ${number(more)} more</p>` : ''}</div></details>\n`;
  };
  const mended = Array.from(diff.mended, ([rule, count]) => `${number(count)} <code>${escapeXml(rule)}</code>`);
  return [
    `<!DOCTYPE html>\n<html lang="en"><head><meta charset="utf-8"><meta name="viewport" content="width=device-width">\n`,
    `<meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'">\n`,
    `<title>${escapeXml(title)}</title><style>${STYLE}</style></head><body>\n<h1>${escapeXml(title)}</h1><p>${summaryOfDiff(diff)}</p>\n<ul>\n`,
    ...commonest.map((group) => `<li><a href="#${ids.get(group)}">${heading(group)}</a></li>\n`),
    `${rest === undefined ? '' : `<li>${rest}</li>`}</ul>\n`,
    mended.length > 0 ? `<p>Errors mended: ${mended.join(', ')}</p>\n` : '',
    ...sections.flatMap((section) => [`<h2>${section.title}</h2>\n`, ...section.groups.map(groupOf)]),
    '</body></html>\n',
  ];
}
