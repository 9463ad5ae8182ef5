/** A first draft of trees from tags alone. */
import * as z from 'zod/mini';
import type { Heads } from '../../../tree/heads';
import { ArcScores } from '../../decode/scores';
import { Tagger, TagInventory } from '../../linear/tagger';
import { Weights } from '../../linear/weights';
import type { Engine, RawScores, Stored, Tensors } from '../../models/model';
import type { Token } from '../../models/tokens';
import { scaledExpectations, type Tables, tablesOf, tagNumbers, weightsOf } from './grammar';
import { DRAFT_LABELS, draftLabel } from './prior';

const Probabilities = z.array(z.number().check(z.positive()));
/** A tensor's single bytes would round the small probabilities to nothing. */
const Settings = z.object({ tags: TagInventory, dependents: Probabilities, decisions: Probabilities });
const LEAST_PROBABILITY = 1e-12;
const LABELS = ['root', ...DRAFT_LABELS];

export class DmvEngine implements Engine {
  constructor(
    readonly tables: Tables,
    private readonly tagger: Tagger,
  ) {}

  static load({ settings, tensor }: Stored): DmvEngine {
    const { tags, dependents, decisions } = Settings.parse(settings);
    const tables = tablesOf(1);
    tables.dependents.set(dependents);
    tables.decisions.set(decisions);
    return new DmvEngine(tables, new Tagger(tags, new Weights(tensor('tagger'))));
  }

  save(): { settings: z.infer<typeof Settings>; tensors: Tensors } {
    const { tables, tagger } = this;
    return {
      settings: { tags: tagger.inventory, dependents: [...tables.dependents], decisions: [...tables.decisions] },
      tensors: { tagger: tagger.weights.values },
    };
  }

  score(sentences: readonly (readonly Token[])[]): RawScores[] {
    return sentences.map((tokens): RawScores => {
      const { tags: guessed, ranking } = this.tagger.tag(tokens);
      const tags = tokens.map(({ upos }, i) => upos || guessed[i].upos);
      const arcsAround = (given?: Heads): ArcScores => {
        const { size, values } = scaledExpectations(weightsOf(this.tables, tagNumbers(tags), given)).counts.arcs;
        return new ArcScores(
          size,
          values.map((probability) => Math.log((probability || 0) + LEAST_PROBABILITY)),
        );
      };
      const arcs = arcsAround();
      return {
        arcs,
        arcsAround: (given) => (given.some((head) => head >= 0) ? arcsAround(given) : arcs),
        labelScores(word, head, tree) {
          const label = draftLabel(['', ...tags], tree, word, head);
          return Float32Array.from(LABELS, (each) => (each === label ? 2 : Number(each === 'dep')));
        },
        guesses: (word, column) => (column === 'upos' ? ranking(word - 1) : []),
      };
    });
  }
}
