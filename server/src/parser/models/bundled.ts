/** The models that ship with Headway. The first of each language is its default. */
export const BUNDLED_MODELS = ['ko-ksl', 'ko-gsd', 'ko-kaist', 'vi-vtb'] as const;
export type BundledModel = (typeof BUNDLED_MODELS)[number];

export function isBundled(name: string): name is BundledModel {
  return (BUNDLED_MODELS as readonly string[]).includes(name);
}

export function bundledModelsFor(language: string): BundledModel[] {
  return BUNDLED_MODELS.filter((name) => name.startsWith(`${language}-`));
}
