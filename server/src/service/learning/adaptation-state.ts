/** All that has been learnt from a treebank. Suggestions depend on nothing else, so any worker that is given it answers alike. */
import { t } from '@vscode/l10n';
import { InputError } from '../../base/input-error';
import { type Adaptation, unadapted, unpackAdaptation } from '../../parser/adaptation/adaptation';
import { AdaptedParser } from '../../parser/adaptation/adapted-parser';
import type { Listed } from '../../parser/adaptation/finished';
import type { Outcome } from '../../parser/adaptation/precedents';
import type { Model } from '../../parser/models/model';
import { rulesFor } from '../../parser/suggestions/rules-for-model';
import type { CheckSettings } from '../../rules/options';

export interface PackedAdaptation {
  readonly id: string;
  /** Left out for a worker that has it already. */
  readonly bytes?: Uint8Array;
}

export interface AdaptationState {
  /** Changes whenever anything else does. */
  readonly version: number;
  readonly adaptation?: PackedAdaptation;
  /** The digests of finished sentences that have been changed or deleted since. */
  readonly removed: readonly number[];
  /** The sentences that have been finished since, in that order. */
  readonly added: readonly Listed[];
  /** The latest last. */
  readonly corrections: readonly Outcome[];
}

export const EMPTY_STATE: AdaptationState = { version: 0, removed: [], added: [], corrections: [] };

export function stateWith(adaptation: Uint8Array): AdaptationState {
  return { ...EMPTY_STATE, version: 1, adaptation: { id: 'only', bytes: adaptation } };
}

/** A worker's copy of the state, and the parser that follows it. */
export class StateReplica {
  adaptation: Adaptation | undefined;
  private state = EMPTY_STATE;
  private current: { parser: AdaptedParser; base: Model | undefined; state?: AdaptationState } | undefined;

  constructor(private readonly loadModel: (name: string) => Model) {}

  set(state: AdaptationState): void {
    if (state.adaptation?.id !== this.state.adaptation?.id) {
      this.adaptation = state.adaptation?.bytes && unpackAdaptation(state.adaptation.bytes);
      this.current = undefined;
    }
    this.state = state;
  }

  /** Once there is an adaptation, the model that a job names counts no more. */
  parserFor({ model, settings }: { model: string | undefined; settings: CheckSettings }): AdaptedParser {
    const { adaptation, state } = this;
    const hasModel = adaptation?.base !== undefined || adaptation?.tuned !== undefined;
    const used = adaptation && hasModel ? adaptation : undefined;
    const name = used ? used.base : model;
    if (!used && name === undefined) throw new InputError(t('No model suits this file. Choose one in the status bar.'));
    const base = name === undefined ? undefined : this.loadModel(name);
    if (!this.current || this.current.base !== base)
      this.current = { parser: new AdaptedParser(used ?? unadapted(name), base), base };
    const { parser } = this.current;
    if (this.current.state !== state) parser.update(state, rulesFor(settings, parser.model.info).labels);
    this.current.state = state;
    return parser;
  }
}
