/** The models that ship with Headway. */
import type { FeatureRule } from '../../languages/feature-rules';
import type { KOREAN } from '../../languages/korean/support';
import { LANGUAGES } from '../../languages/table';
import type { VIETNAMESE } from '../../languages/vietnamese/support';

export type BundledModel = (typeof KOREAN | typeof VIETNAMESE)['models'][number];

export const BUNDLED_MODELS = LANGUAGES.flatMap(({ models }) => models) as readonly BundledModel[];

export function isBundled(name: string): name is BundledModel {
  return (BUNDLED_MODELS as readonly string[]).includes(name);
}

/** The first is the default. */
export function bundledModelsFor(language: string): BundledModel[] {
  return BUNDLED_MODELS.filter((name) => name.startsWith(`${language}-`));
}

/** Empty for a model that suggests no FEATS by rule. */
export function featureRulesOf(model: string | undefined): readonly FeatureRule[] {
  return LANGUAGES.find(({ features }) => features.model === model)?.features.rules ?? [];
}
