/** Makes batches of finished sentences, and shows each sentence differently every time. */
import { countWords, type Example, type Token } from '../models/tokens';
import type { Random } from '../models/random';
import { type Objective, inBatches } from './training-loop';
import { formFeatures, ROOT_FEATURES, sourceFeatures, tagFeatures } from './features';
import { scriptFor } from './lemma-scripts';
import { accumulateGradient, type TrainingInstance, type TagTarget } from './loss';
import type { Network } from './network';

export interface View {
  readonly share: number;
  readonly hidden: readonly (keyof Token)[];
}

export interface Noise {
  readonly batchWords: number;
  /** The chance that one of a word's features is left out, and that all those of its stem are. */
  readonly featureDropout: number;
  readonly stemDropout: number;
  readonly views?: readonly View[];
}

/** How often a sentence is shown without each column: one model serves tagged and untagged input. */
const VIEWS: readonly View[] = [
  { share: 0.45, hidden: ['lemma', 'upos', 'xpos'] },
  { share: 0.04, hidden: ['lemma', 'xpos'] },
  { share: 0.04, hidden: ['upos'] },
  { share: 0.02, hidden: ['lemma'] },
  { share: 0.45, hidden: [] },
];

interface PreparedWord extends Omit<TagTarget, 'position'> {
  /** By view, once it has been shown so. */
  readonly rows: (readonly number[] | undefined)[];
}

export class ParsingObjective implements Objective {
  readonly wordsPerEpoch: number;
  private readonly views: readonly View[];
  private readonly indexes: Record<'labels' | 'upos' | 'xpos' | 'scripts', ReadonlyMap<string, number>>;
  private readonly words = new Map<Token, PreparedWord>();

  constructor(
    private readonly network: Network,
    protected readonly examples: readonly Example[],
    protected readonly noise: Noise,
  ) {
    const indexed = (list: readonly string[]): Map<string, number> => new Map(list.map((entry, i) => [entry, i]));
    const { labels, upos, xpos, scripts } = network.vocabulary;
    this.indexes = { labels: indexed(labels), upos: indexed(upos), xpos: indexed(xpos), scripts: indexed(scripts) };
    this.wordsPerEpoch = countWords(examples);
    this.views = noise.views ?? VIEWS;
  }

  identity(): string {
    return JSON.stringify(this.examples);
  }

  batches(random: Random): number[][] {
    const order = random.shuffled([...this.examples.keys()]);
    return inBatches(order, (index) => this.examples[index].tokens.length, this.noise.batchWords);
  }

  learn(batch: readonly number[], random: Random): { words: number; usedRows: Set<number> } {
    const instances = batch.map((index) => this.instance(index, random));
    accumulateGradient(this.network, instances, random);
    const usedRows = new Set<number>();
    const embeddings = this.network.vocabulary.features.length;
    for (const { inputs } of instances)
      for (const rows of inputs) for (const row of rows) if (row < embeddings) usedRows.add(row);
    return { words: countWords(batch.map((index) => this.examples[index])), usedRows };
  }

  instance(index: number, random: Random): TrainingInstance {
    const { network, noise } = this;
    const { tokens, heads, labels, source } = this.examples[index];
    const view = this.drawView(index, random);
    const { hidden } = this.views[view];
    const sourceRows = network.rowsOf(sourceFeatures(source));
    const inputs = tokens.map((token) => {
      const dropsStem = random.next() < noise.stemDropout;
      const isKept = (row: number): boolean =>
        random.next() >= noise.featureDropout && !(dropsStem && network.groups[row] === 0);
      return sourceRows.concat(this.rowsOf(token, view).filter(isKept));
    });
    const ifHidden = (column: keyof Token, value: number): number => (hidden.includes(column) ? value : -1);
    const tags = (hidden.length === 0 ? [] : tokens).map((token, i) => {
      const { upos, xpos, script, candidates } = this.prepared(token);
      return {
        position: i + 1,
        upos: ifHidden('upos', upos),
        xpos: ifHidden('xpos', xpos),
        script: ifHidden('lemma', script),
        candidates,
      };
    });
    return {
      inputs: [network.rowsOf(ROOT_FEATURES), ...inputs],
      heads,
      labels: labels.map((label) => this.indexes.labels.get(label) ?? -1),
      tags,
    };
  }

  protected drawView(_: number, random: Random): number {
    let draw = random.next();
    for (const [index, { share }] of this.views.entries()) {
      draw -= share;
      if (draw < 0) return index;
    }
    return 0;
  }

  private rowsOf(token: Token, view: number): readonly number[] {
    const { rows } = this.prepared(token);
    if (rows[view]) return rows[view];
    const blanks = Object.fromEntries(this.views[view].hidden.map((column) => [column, '']));
    rows[view] = this.network.rowsOf([...formFeatures(token), ...tagFeatures({ ...token, ...blanks })]);
    return rows[view];
  }

  private prepared(token: Token): PreparedWord {
    const known = this.words.get(token);
    if (known) return known;
    const { upos, xpos, scripts } = this.indexes;
    const candidates = this.network.scripts.candidates(token.form);
    const script = token.lemma === '' ? -1 : (scripts.get(scriptFor(token.form, token.lemma)) ?? -1);
    const word = {
      rows: [],
      upos: upos.get(token.upos) ?? -1,
      xpos: xpos.get(token.xpos) ?? -1,
      script: candidates.includes(script) ? script : -1,
      candidates,
    };
    this.words.set(token, word);
    return word;
  }
}
