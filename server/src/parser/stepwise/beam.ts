/** Beam search by an action scorer's probabilities, for systems in which every parse of a sentence takes as many steps. */
import type { Heads } from '../../tree/heads';
import { ArcScores } from '../decode/scores';
import type { Pass } from '../neural/scorer';
import { Configuration } from '../transition/configuration';
import type { TransitionSystem } from '../transition/system';
import { advance, type ActionScorer, type Moment, optionsAt } from './action-scorer';

/** In nats. */
const COST_OF_CONTRADICTION = 1e4;
const FURTHEST_BEHIND = 16;
const LEAST_BEHIND = 0.01;
const LEAST_PROBABILITY = 1e-30;

interface Candidate {
  readonly from: number;
  readonly action: number;
  readonly score: number;
}

/**
 * An arc of the best tree scores 0, and any other by how far the best hypothesis with it was behind when it dropped out.
 * Among the arcs that were never near, the shorter are likelier.
 */
export function searchArcs<Memory>(
  pass: Pass,
  system: TransitionSystem,
  actionScorer: ActionScorer<Memory>,
  { sentence, width, given }: { sentence: number; width: number; given?: Heads },
): ArcScores {
  const arcs = unseenArcs(pass.batch.sizes[sentence]);
  const note = (head: number, word: number, behind: number): void =>
    arcs.set(head, word, Math.max(arcs.get(head, word), -Math.max(behind, LEAST_BEHIND)));
  let beam: Moment<Memory>[] = [{ sentence, state: Configuration.start(arcs.size - 1), memory: undefined }];
  let totals = [0];
  while (!beam[0].state.isFinal) {
    const scores = actionScorer.scores(beam);
    const candidates: Candidate[] = [];
    beam.forEach(({ state }, from) => {
      const { actions, probabilities } = optionsAt(pass, system, state, scores, from);
      actions.forEach((action, i) => {
        const penalty = given && system.contradicts(state, action, given) ? COST_OF_CONTRADICTION : 0;
        candidates.push({
          from,
          action,
          score: totals[from] + Math.log(probabilities[i] + LEAST_PROBABILITY) - penalty,
        });
      });
    });
    candidates.sort((a, b) => b.score - a.score);
    const noted = new Set<number>();
    for (const { from, action, score } of candidates.slice(width)) {
      const behind = candidates[0].score - score;
      if (behind > FURTHEST_BEHIND) break;
      const { state } = beam[from];
      const arc = system.arcOf(state, action);
      if (arc) note(arc[0], arc[1], behind);
      if (!noted.has(from)) state.heads.forEach((head, word) => head >= 0 && note(head, word, behind));
      noted.add(from);
    }
    const kept = candidates.slice(0, width);
    const sources = kept.map(({ from }) => beam[from]);
    beam = advance(
      system,
      actionScorer,
      sources,
      kept.map(({ action }) => action),
    );
    totals = kept.map(({ score }) => score);
  }
  beam.forEach(({ state }, rank) => {
    for (let word = 1; word < arcs.size; word++) note(state.headOf(word), word, totals[0] - totals[rank]);
  });
  for (let word = 1; word < arcs.size; word++) arcs.set(beam[0].state.headOf(word), word, 0);
  return arcs;
}

function unseenArcs(size: number): ArcScores {
  const arcs = new ArcScores(size);
  for (let word = 1; word < size; word++)
    for (let head = 0; head < size; head++)
      arcs.set(head, word, -FURTHEST_BEHIND - Math.log(1 + Math.abs(head - word)));
  return arcs;
}
