/** Fine-tunes the model that adapting starts from. */
import { engineNamed } from '../engines/table';
import type { Model } from '../models/model';
import type { Progress } from '../models/progress';
import type { Example } from '../models/tokens';
import { trainUncalibrated } from '../training/training';

/** Without a base, the result has learnt from these sentences alone. */
export function tuned(
  base: Model | undefined,
  training: readonly Example[],
  language: string,
  recipe: 'brief' | 'full',
  progress: Progress,
): Model {
  // A model that learns from tags alone can make nothing of finished trees.
  const from = base && !engineNamed(base.info.engine).draftLabels ? base : undefined;
  const engine = from?.info.engine ?? 'neural';
  return trainUncalibrated({
    engine,
    language,
    progress,
    training,
    heldOut: [],
    from,
    seed: 1,
    isBrief: recipe === 'brief',
  });
}
