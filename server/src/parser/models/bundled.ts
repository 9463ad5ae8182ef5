/** The models that ship with Headway. */
import type { KOREAN } from '../../languages/korean/support';
import { LANGUAGES, supportFor } from '../../languages/table';
import type { VIETNAMESE } from '../../languages/vietnamese/support';

export type BundledModel =
  (typeof KOREAN | typeof VIETNAMESE)['models'][number] | (typeof KOREAN)['modelsByName'][number];

export const BUNDLED_MODELS = LANGUAGES.flatMap(({ models, modelsByName = [] }) => [
  ...models,
  ...modelsByName,
]) as readonly BundledModel[];

export function isBundled(name: string): name is BundledModel {
  return (BUNDLED_MODELS as readonly string[]).includes(name);
}

/** The models that Headway chooses among. The first is the default. */
export function bundledModelsFor(language: string): BundledModel[] {
  return allBundledModelsFor(language).filter((name) => supportFor(language)?.models.includes(name));
}

/** With those that a treebank gets only by naming them. */
export function allBundledModelsFor(language: string): BundledModel[] {
  return BUNDLED_MODELS.filter((name) => name.startsWith(`${language}-`));
}
