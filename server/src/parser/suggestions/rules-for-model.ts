import { type CheckOptions, checkOptions, type CheckSettings } from '../../rules/options';
import { UNIVERSAL } from '../../ud/language';
import { baseOf, RELATIONS } from '../../ud/universal';
import type { ModelInfo } from '../models/model';

const made = new Map<string, CheckOptions>();

/** The rules that a model's suggestions keep to. Where the file has no scheme or language to go by, the model's labels count. */
export function rulesFor(settings: CheckSettings, { rootLabels, dependentLabels }: ModelInfo): CheckOptions {
  const own = [...rootLabels, ...dependentLabels];
  const usesOwn =
    !settings.labels && (settings.language === UNIVERSAL || own.some((label) => !RELATIONS.has(baseOf(label))));
  const chosen = usesOwn ? { ...settings, labels: own } : settings;
  const key = JSON.stringify(chosen);
  const options = made.get(key) ?? checkOptions(chosen);
  made.set(key, options);
  return options;
}
