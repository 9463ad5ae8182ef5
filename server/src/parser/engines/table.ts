/** Every engine, by its name on the command line and in model files. Show Derivation numbers its keys in this order. */
import { COVINGTON } from './covington/kind';
import { DMV } from './dmv/kind';
import { LINEAR } from './linear';
import { NEURAL } from './neural';
import { NEURAL_TRANSITION } from './neural-transition/kind';
import { POINTER } from './pointer/kind';
import { STACK_LSTM } from './stack-lstm/kind';
import type { EngineKind } from './engine-kind';
import { ARC_EAGER, ARC_STANDARD, SWAP } from './perceptron';
import { InputError } from '../../base/input-error';

export const ENGINES: ReadonlyMap<string, EngineKind> = new Map([
  ['linear', LINEAR],
  ['neural', NEURAL],
  ['arc-eager', ARC_EAGER],
  ['arc-standard', ARC_STANDARD],
  ['swap', SWAP],
  ['covington', COVINGTON],
  ['neural-transition', NEURAL_TRANSITION],
  ['stack-lstm', STACK_LSTM],
  ['pointer', POINTER],
  ['dmv', DMV],
]);

export function engineNamed(name: string): EngineKind {
  const kind = ENGINES.get(name);
  if (!kind) throw new InputError(`it needs the engine "${name}"; update Headway`);
  return kind;
}
