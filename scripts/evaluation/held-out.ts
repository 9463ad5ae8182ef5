/** A bundled model together with the sentences that it has never seen. */
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { rulesFor } from '../../server/src/parser/advice/rules-for-model';
import type { BundledModel } from '../../server/src/parser/models/bundled';
import type { Model } from '../../server/src/parser/models/model';
import { decodeModel } from '../../server/src/parser/models/model-file';
import { type Opinion, opinionsOn } from '../../server/src/parser/models/opinion';
import type { Example } from '../../server/src/parser/models/tokens';
import type { CheckOptions } from '../../server/src/rules/options';
import { PROJECT_ROOT } from '../paths';

export interface Case extends Example {
  readonly opinion: Opinion;
  readonly options: CheckOptions;
}

export function bundledModel(name: BundledModel): Model {
  return decodeModel(readFileSync(join(PROJECT_ROOT, 'server/models', `${name}.model`)));
}

export function casesOf(model: Model, examples: readonly Example[]): Case[] {
  const options = rulesFor({ language: model.info.language }, model.info);
  const inputs = examples.map(({ tokens }) => tokens);
  return Array.from(opinionsOn(model, inputs), (opinion, i) => ({
    ...examples[i],
    tokens: inputs[i],
    opinion,
    options,
  }));
}
