import { checkOptions, type CheckSettings } from '../rules/options';
import { UNIVERSAL } from '../ud/language';
import type { Inventory } from './advisor';

/** The labels and tags that suggestions are limited to. Without a language or a scheme, a model may use all its own. */
export function inventoryOf(settings: CheckSettings): Inventory {
  if (settings.language === UNIVERSAL && !settings.labels) return {};
  const { labels, tags } = checkOptions(settings);
  return { labels, tags };
}
