import { Tagger } from '../../linear/tagger';
import type { EngineKind } from '../engine-kind';
import { Random } from '../../models/random';
import { DmvEngine } from './engine';
import { tagNumbers } from './grammar';
import { DRAFT_LABELS } from './prior';
import { learnTables } from './train';

export const DMV: EngineKind = {
  temperature: { arcs: 2, labels: 0.65 },
  mayAvoidCrossings: true,
  draftLabels: DRAFT_LABELS,
  load: (stored) => DmvEngine.load(stored),
  train({ training, seed, progress, from }) {
    const sentences = training.map(({ tokens }) => tokens);
    const tags = sentences.map((tokens) => tagNumbers(tokens.map(({ upos }) => upos)));
    const { tables } = learnTables(tags, progress, from?.engine instanceof DmvEngine ? from.engine.tables : undefined);
    return new DmvEngine(tables, Tagger.train(sentences, new Random(seed)));
  },
};
