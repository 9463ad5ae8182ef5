import type { Requirements } from '../conllu/finished';
import type { LabelStyle } from '../grew/graph/label';
import type { Inventory } from '../ud/inventory';
import { getLanguage, type Language } from '../ud/language';
import { SudLabels } from '../ud/sud';
import { baseOf, RELATIONS, TAGS } from '../ud/universal';
import { type Guidelines, type ProjectRule, projectRulesOf } from './project-rules';
import type { Severity } from './rule';

export interface CheckSettings {
  readonly language: string;
  readonly level?: number;
  readonly rules?: Readonly<Record<string, Severity | 'off'>>;
  readonly scheme?: 'sud';
  /** A project's own label set, in place of the language's. */
  readonly labels?: readonly string[];
  readonly tags?: readonly string[];
  /** All the tags that XPOS may have. */
  readonly xpos?: readonly string[];
  readonly features?: Inventory;
  /** Set where the treebank's sentences show that it writes no FEATS. It then gets none suggested. */
  readonly leavesFeaturesEmpty?: boolean;
  readonly guidelines?: Guidelines;
  /** The project's own rules whose fixes may run on save. */
  readonly safeFixes?: readonly string[];
  /** Neither `headway_ignore` nor `global.columns` counts. */
  readonly isStrict?: boolean;
}

export interface CheckOptions extends Requirements {
  readonly language: Language;
  readonly level: number;
  readonly severities: ReadonlyMap<string, Severity | 'off'>;
  readonly labels: ReadonlySet<string>;
  readonly tags: ReadonlySet<string>;
  /** Undefined unless the project has a list. */
  readonly xpos: ReadonlySet<string> | undefined;
  readonly hasOwnLabels: boolean;
  /** How a rule file reads labels. */
  readonly labelStyle: LabelStyle;
  readonly usesFeatures: boolean;
  /** Whether the labels, or the tags, are still UD's, so that UD's guidelines apply to them. */
  readonly udLabels: boolean;
  readonly udTags: boolean;
  /** The label that the root must have; none in a scheme that labels it like any other word. */
  readonly rootLabel: string | undefined;
  readonly projectRules: readonly ProjectRule[];
  readonly safeFixes: ReadonlySet<string>;
  readonly isStrict: boolean;
}

export function checkOptions(settings: CheckSettings): CheckOptions {
  const registered = getLanguage(settings.language);
  const tags = settings.tags ? new Set(settings.tags) : TAGS;
  const language = settings.features ? registered.withFeatures(settings.features, tags) : registered;
  const udLabels = settings.labels?.every((label) => RELATIONS.has(baseOf(label))) ?? true;
  return {
    language,
    level: settings.level ?? 5,
    severities: new Map(Object.entries(settings.rules ?? {})),
    labels: labelSetOf(settings) ?? language.labels,
    labelStyle: settings.scheme ?? 'ud',
    tags,
    needsUpos: !tags.has('_'),
    xpos: settings.xpos && new Set(settings.xpos),
    hasOwnLabels: settings.labels !== undefined,
    usesFeatures: !settings.leavesFeaturesEmpty,
    udLabels,
    udTags: settings.tags?.every((tag) => TAGS.has(tag)) ?? true,
    rootLabel: udLabels ? 'root' : settings.labels?.find((label) => label.toLowerCase() === 'root'),
    projectRules: settings.guidelines ? projectRulesOf(settings.guidelines) : [],
    safeFixes: new Set(settings.safeFixes),
    isStrict: settings.isStrict ?? false,
  };
}

function labelSetOf({ labels, scheme }: CheckSettings): ReadonlySet<string> | undefined {
  return labels && (scheme ? new SudLabels(labels) : new Set(labels));
}

export function isProjectRule({ projectRules }: CheckOptions, id: string): boolean {
  return projectRules.some((rule) => rule.id === id);
}
