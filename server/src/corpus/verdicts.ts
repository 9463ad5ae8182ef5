/** The parser's say on which side of a variation in arcs is wrong. The rarer analysis may be the right one. */
import type { Prediction } from '../parser/suggestions/prediction';
import { NO_ARC, type Occurrence, type Variation } from './consistency';

type PredictionOf = (sentence: number) => Prediction | undefined;

/** So many occurrences of each analysis are put to the parser. */
const MOST_JUDGED = 3;
/** In nats: the parser must find one analysis about seven times as likely as the other. */
const CLEAR_PREFERENCE = 2;
const UNLISTED = 1e-4;

export function occurrencesToJudge({ kind, variants }: Variation): Occurrence[] {
  return kind === 'arc' ? variants.flatMap(({ occurrences }) => occurrences.slice(0, MOST_JUDGED)) : [];
}

function probabilityOf(prediction: Prediction, { first, last }: Occurrence, analysis: string): number {
  const ofArc = (word: number, head: number): number => prediction[word - 1].heads[head] ?? 0;
  if (analysis === NO_ARC) return 1 - ofArc(first, last) - ofArc(last, first);
  const [word, head] = analysis.startsWith('→') ? [last, first] : [first, last];
  const { labels, head: best } = prediction[word - 1];
  // Labels are known only for the likeliest head.
  return (
    ofArc(word, head) *
    (head === best ? (labels.find(({ value }) => value === analysis.slice(2))?.probability ?? 0) : 1)
  );
}

/** How much the parser prefers `rival` to what those occurrences have, on average. It is 0 where it believes in neither. */
function preferenceFor(rival: string, occurrences: readonly Occurrence[], predictionOf: PredictionOf): number {
  const odds = occurrences.slice(0, MOST_JUDGED).map((occurrence) => {
    const prediction = predictionOf(occurrence.sentence);
    if (!prediction) return 0;
    const [theirs, own] = [rival, occurrence.analysis].map((analysis) =>
      Math.max(UNLISTED, probabilityOf(prediction, occurrence, analysis)),
    );
    return Math.max(theirs, own) < 0.5 ? 0 : Math.log(theirs / own);
  });
  return odds.reduce((sum, each) => sum + each, 0) / odds.length;
}

/** A variation whose exceptions the parser defends comes last, or blames the majority. */
export function withVerdicts(variations: readonly Variation[], predictionOf: PredictionOf): Variation[] {
  const all = variations.map((variation) =>
    variation.kind === 'arc' ? withVerdict(variation, predictionOf) : variation,
  );
  return [...all.filter(({ verdict }) => verdict !== 'both'), ...all.filter(({ verdict }) => verdict === 'both')];
}

function withVerdict(variation: Variation, predictionOf: PredictionOf): Variation {
  const [usual, ...rarer] = variation.variants;
  const defended = rarer.filter(
    ({ occurrences }) => preferenceFor(usual.analysis, occurrences, predictionOf) < -CLEAR_PREFERENCE,
  );
  const winner = defended.find(
    ({ analysis }) => preferenceFor(analysis, usual.occurrences, predictionOf) > CLEAR_PREFERENCE,
  );
  const following = (variant: typeof usual, model: typeof usual | undefined): typeof usual => ({
    ...variant,
    occurrences: variant.occurrences.map((each) => ({
      ...each,
      remedy: model && variation.remedyFor?.(each, model.occurrences[0]),
    })),
  });
  if (winner) {
    const losers = variation.variants
      .filter((variant) => variant !== winner)
      .map((variant) => following(variant, winner));
    return { ...variation, verdict: 'exception', variants: [following(winner, undefined), ...losers] };
  }
  const variants = variation.variants.map((variant) =>
    defended.includes(variant) ? following(variant, undefined) : variant,
  );
  return { ...variation, variants, verdict: defended.length === rarer.length ? 'both' : undefined };
}
