/** Who answers in one thread: the apprentice with a treebank's knowledge, or until there is one, a model as it is. */
import { t } from '@vscode/l10n';
import { InputError } from '../../base/input-error';
import { AdaptedParser } from '../../parser/adaptation/adapted-parser';
import { unadapted, type Adaptation, type Summary, summaryOf } from '../../parser/adaptation/adaptation';
import type { Outcome } from '../../parser/adaptation/precedents';
import type { Model } from '../../parser/models/model';

export class Apprentices {
  adopted: AdaptedParser | undefined;
  corrections: readonly Outcome[] = [];
  private readonly beginners = new WeakMap<Model, AdaptedParser>();

  constructor(private readonly loadModel: (name: string) => Model) {}

  adopt(adaptation: Adaptation): Summary {
    const summary = summaryOf(adaptation);
    const base = adaptation.base === undefined ? undefined : this.loadModel(adaptation.base);
    this.adopted = summary.hasModel ? new AdaptedParser(adaptation, base) : undefined;
    return summary;
  }

  for(model: string | undefined): AdaptedParser {
    const adapted = this.adopted ?? this.beginnerWith(model);
    adapted.precedents.setCorrections(this.corrections);
    return adapted;
  }

  private beginnerWith(name: string | undefined): AdaptedParser {
    if (name === undefined) throw new InputError(t('No model suits this file. Choose one in the status bar.'));
    const model = this.loadModel(name);
    const beginner = this.beginners.get(model) ?? new AdaptedParser(unadapted(name), model);
    this.beginners.set(model, beginner);
    return beginner;
  }
}
