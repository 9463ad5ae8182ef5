/** An annotator who knows the right analysis, sees what the diagram shows, and presses the fewest keys that it can find. */
import type { Field } from '../../client/webview/alternatives';
import { suggestedIn } from '../../client/webview/attention';
import { GO_TO } from '../../client/webview/input/machine';
import { CANDIDATE_KEYS } from '../../client/webview/keys/key';
import { splitBlocks } from '../../server/src/conllu/blocks';
import type { Row } from '../../server/src/conllu/row';
import { readSentence, type Sentence } from '../../server/src/conllu/sentence';
import { isBelow } from '../../server/src/diagram/model';
import { keyForAlternative, keysForCell, keysForFeatures, keysForMorphemes, type Plan } from './cell-keys';
import type { HeadlessDiagram } from './headless-diagram';
import { cheapest, type Desk, keyCount, repeated, strike, type Stroke } from './strokes';

export const PURPOSES = ['moving', 'head', 'label', 'upos', 'morphemes', 'feats', 'accepting'] as const;
export type Purpose = (typeof PURPOSES)[number];
export type Tally = Record<Purpose, number>;

export const emptyTally = (): Tally => ({
  moving: 0,
  head: 0,
  label: 0,
  upos: 0,
  morphemes: 0,
  feats: 0,
  accepting: 0,
});

const COLUMNS = ['lemma', 'upos', 'xpos', 'feats', 'head', 'deprel'] as const;
/** A word that takes more corrections than this shows a fault in the product or in the planning. */
const MOST_STEPS_A_WORD = 20;

export class SimulatedAnnotator {
  readonly tally = emptyTally();

  private readonly diagram: HeadlessDiagram;

  constructor(private readonly desk: Desk) {
    this.diagram = desk.diagram;
  }

  /** The diagram must be at the file's last sentence. Throws unless it ends up as the gold one. */
  async annotate(gold: Sentence): Promise<void> {
    const { diagram } = this;
    const isDone = (): boolean =>
      readSentence(splitBlocks(diagram.text).at(-1)?.text ?? '').words.every((row, i) =>
        COLUMNS.every((each) => row[each] === gold.words[i][each]),
      );
    let hasAccepted = false;
    for (let steps = 0; !(hasAccepted && isDone()); steps++) {
      if (steps > MOST_STEPS_A_WORD * gold.words.length) throw new Error(`No keys lead on from\n${diagram.text}`);
      const wrong = gold.words.flatMap((row, node) => (this.faultOf(node, row) ? node : []));
      const { selected } = diagram.page;
      hasAccepted = wrong.length === 0;
      if (hasAccepted) await this.press('accepting', ['Enter']);
      else if (wrong.includes(selected)) await this.correct(gold.words[selected]);
      else await this.press('moving', this.keysToOneOf(wrong));
    }
  }

  private arcOf(node: number): { head: string; label: string } | undefined {
    const arc = this.diagram.page.view?.diagram.arcs.find((each) => each.node === node && !isBelow(each));
    return arc && { head: String(arc.head + 1), label: arc.label };
  }

  /** The tags come first, because the parser may then mend the arc by itself. */
  private faultOf(node: number, gold: Row): Purpose | undefined {
    const { upos, xpos, lemma, feats } = this.diagram.page.nodes[node];
    if (upos !== gold.upos) return 'upos';
    if (xpos !== gold.xpos || lemma !== gold.lemma) return 'morphemes';
    if (feats !== gold.feats) return 'feats';
    if (this.arcOf(node)?.head !== gold.head) return 'head';
    return this.arcOf(node)?.label === gold.deprel ? undefined : 'label';
  }

  private async correct(gold: Row): Promise<void> {
    const { desk } = this;
    const { selected, nodes } = this.diagram.page;
    const fault = this.faultOf(selected, gold);
    const offered = (...fields: Field[]): Plan => keyForAlternative(desk, fields, gold);
    if (fault === 'upos') await this.press(fault, offered('upos') ?? keysForCell(desk, 't', gold.upos));
    if (fault === 'morphemes')
      await this.press(fault, offered('morphemes', 'xpos', 'lemma') ?? keysForMorphemes(desk, nodes[selected], gold));
    if (fault === 'feats') await this.press(fault, offered('feats') ?? keysForFeatures(desk, nodes[selected], gold));
    if (fault === 'label') await this.press(fault, this.keysForLabel(gold));
    if (fault === 'head') await this.attach(gold);
  }

  private keysForLabel(gold: Row): Plan {
    return keyForAlternative(this.desk, ['deprel'], gold) ?? keysForCell(this.desk, 'l', gold.deprel);
  }

  private async attach(gold: Row): Promise<void> {
    const { page } = this.diagram;
    const heads = page.choices?.heads ?? [];
    const rank = heads.findIndex(({ head }) => String(head) === gold.head);
    const key = gold.head === '0' ? 'r' : rank >= 0 ? CANDIDATE_KEYS.at(rank)?.toLowerCase() : undefined;
    if (gold.head === '0' || heads[rank]?.label === gold.deprel)
      return this.press('head', key ? [key] : [...gold.head, 'Enter']);
    // A head's own key goes on to the next word, so the label must be right before it.
    const label = key && this.desk.usesShortcuts ? this.keysForLabel(gold) : undefined;
    if (label) {
      await this.press('label', label);
      if (this.faultOf(page.selected, gold) === 'head' && page.cells?.deprel === gold.deprel) await this.attach(gold);
      return;
    }
    // A typed number is written by the next key, which then acts on the same word. L shows what the label has become.
    await this.press('head', [...gold.head]);
    this.diagram.press('l');
    await this.diagram.settled();
    this.diagram.press('Escape');
    if (this.faultOf(page.selected, gold) !== 'label') this.tally.head++;
    else await this.press('label', keysForCell(this.desk, 'l', gold.deprel));
  }

  /** Goes from left to right, but takes a word that is one key away first. */
  private keysToOneOf(wrong: readonly number[]): Plan {
    const { selected } = this.diagram.page;
    const next = wrong.find((node) => node > selected);
    const targets = next === undefined ? wrong : [next, wrong[0]];
    return cheapest(targets.flatMap((target) => this.routesTo(target)));
  }

  private routesTo(target: number): Stroke[][] {
    const { selected, nodes, view, attention } = this.diagram.page;
    const walk = (from: number): string[] => repeated(target > from ? '→' : '←', Math.abs(target - from));
    const doubts = view && !attention.visited ? suggestedIn(view.diagram).slice(0, 3) : [];
    const doubtful = this.desk.usesShortcuts ? attention.doubtfulAfter(selected) : [];
    const open = nodes.flatMap(({ unfinished }, node) => (unfinished && node > selected && node <= target ? node : []));
    // Space costs what an arrow does, and keeps a right word from changing with later corrections.
    const accepting = nodes[selected].unfinished && open.at(-1) === target ? [repeated('Space', open.length)] : [];
    return [
      ...accepting,
      walk(selected),
      ...(this.desk.usesShortcuts ? [[...nodes[target].id, GO_TO]] : []),
      ...doubtful.map((node, i) => [...repeated('N', i + 1), ...walk(node)]),
      ['Home', ...walk(0)],
      ['End', ...walk(nodes.length - 1)],
      ...open.map((node, i) => [...repeated('n', i + 1), ...walk(node)]),
      ...doubts.map(({ node }, i) => [...repeated('u', i + 1), ...walk(node)]),
    ];
  }

  /** Space is pressed once at a time, because accepting a word may change the suggestion for the next. */
  private async press(purpose: Purpose, plan: Plan): Promise<void> {
    const { diagram } = this;
    if (!plan) throw new Error(`No keys give the ${purpose} of word ${diagram.page.selected + 1} in\n${diagram.text}`);
    const strokes = plan[0] === 'Space' ? plan.slice(0, 1) : plan;
    this.tally[purpose] += keyCount(strokes);
    strike(diagram, strokes);
    await diagram.settled();
  }
}
