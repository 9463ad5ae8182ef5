/** Who answers in one thread: the apprentice with a treebank's knowledge, or until there is one, a model as it is. */
import { t } from '@vscode/l10n';
import { InputError } from '../../base/input-error';
import { Apprentice } from '../../parser/adaptation/apprentice';
import { ignorance, type Knowledge, type Summary, summaryOf } from '../../parser/adaptation/knowledge';
import type { Outcome } from '../../parser/adaptation/precedents';
import type { Model } from '../../parser/models/model';

export class Apprentices {
  adopted: Apprentice | undefined;
  corrections: readonly Outcome[] = [];
  private readonly beginners = new WeakMap<Model, Apprentice>();

  constructor(private readonly loadModel: (name: string) => Model) {}

  adopt(knowledge: Knowledge): Summary {
    const summary = summaryOf(knowledge);
    const base = knowledge.base === undefined ? undefined : this.loadModel(knowledge.base);
    this.adopted = summary.hasModel ? new Apprentice(knowledge, base) : undefined;
    return summary;
  }

  for(model: string | undefined): Apprentice {
    const apprentice = this.adopted ?? this.beginnerWith(model);
    apprentice.precedents.setCorrections(this.corrections);
    return apprentice;
  }

  private beginnerWith(name: string | undefined): Apprentice {
    if (name === undefined) throw new InputError(t('No model suits this file. Choose one in the status bar.'));
    const model = this.loadModel(name);
    const beginner = this.beginners.get(model) ?? new Apprentice(ignorance(name), model);
    this.beginners.set(model, beginner);
    return beginner;
  }
}
