/** What the parser thinks of the latest sentences. The diagram, the hints and the quick fixes all ask about the same one. */
import { LRUCache } from 'lru-cache';
import { layoutOf } from '../../conllu/columns';
import { readSentence, type Sentence } from '../../conllu/sentence';
import { type AdaptedParser, MOST_ON_SCREEN } from '../../parser/adaptation/adapted-parser';
import type { AdaptedDistribution } from '../../parser/adaptation/adapted-distribution';
import { ConstrainedDecoder, type Approach, canParse } from '../../parser/suggestions/constrained-decoder';
import { rulesFor } from '../../parser/suggestions/rules-for-model';
import { tokensOf } from '../../parser/models/tokens';
import type { CheckSettings } from '../../rules/options';

/** A sentence that cannot be parsed has no distribution and no decoder. */
export interface ParsedSentence {
  readonly sentence: Sentence;
  readonly distribution?: AdaptedDistribution;
  readonly constrained?: (approach?: Approach) => ConstrainedDecoder;
}

export class ParseCache {
  private readonly kept = new LRUCache<string, ParsedSentence>({ max: MOST_ON_SCREEN });
  private basis: { adapted: AdaptedParser; job: string } | undefined;

  /** Must follow all that the parser learns. */
  forget(): void {
    this.kept.clear();
  }

  on(
    adapted: AdaptedParser,
    { settings, columns }: { settings: CheckSettings; columns: readonly string[] },
    texts: readonly string[],
  ): ParsedSentence[] {
    const job = JSON.stringify([settings, columns]);
    if (this.basis?.adapted !== adapted || this.basis.job !== job) this.forget();
    this.basis = { adapted, job };
    const options = rulesFor(settings, adapted.model.info);
    const layout = layoutOf(columns);
    const known = texts.map((text) => this.kept.get(text));
    const sentences = texts.map((text, i) => known[i]?.sentence ?? readSentence(text, layout));
    const fresh = sentences.filter((sentence, i) => !known[i] && canParse(sentence));
    const distributions = new Map(
      adapted.distributionsOf(fresh.map(tokensOf)).map((distribution, i) => [fresh[i], distribution]),
    );
    const parses = sentences.map((sentence, i): ParsedSentence => {
      const distribution = distributions.get(sentence);
      if (!distribution) return known[i] ?? { sentence };
      let usual: ConstrainedDecoder | undefined;
      const constrained = (approach?: Approach): ConstrainedDecoder => {
        if (approach) return new ConstrainedDecoder(distribution, sentence, options, approach);
        usual ??= new ConstrainedDecoder(distribution, sentence, options);
        return usual;
      };
      return { sentence, distribution, constrained };
    });
    if (texts.length <= MOST_ON_SCREEN) for (const parsed of parses) this.kept.set(parsed.sentence.text, parsed);
    return parses;
  }
}
