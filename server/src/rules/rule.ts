import type { Edit } from '../conllu/edits';
import type { Span } from '../conllu/row';

export const SEVERITIES = ['error', 'warning', 'info', 'hint'] as const;
export type Severity = (typeof SEVERITIES)[number];
export type Level = 1 | 2 | 3 | 4 | 5;

/**
 * A sample from scripts/generate/rule-examples.ts and the changes that make it break the rule: `3.deprel=dobj` sets a cell, and
 * a pair replaces text. It serves as the manual's example and as a test.
 */
export type Example = readonly [
  sample: 'ko' | 'vi' | 'en' | 'two',
  ...changes: (string | readonly [from: string, to: string])[],
];

export interface Rule {
  readonly level: Level;
  /** `error` unless given. */
  readonly severity?: Severity;
  /** Set on rules that the official validator does not have. */
  readonly own?: true;
  /** The manual's explanation, in Markdown. */
  readonly about: string;
  /** `null` for a rule that no small text can show; such a rule has a test of its own. */
  readonly example: Example | null;
}

export type RuleTable = Readonly<Record<string, Rule>>;

/**
 * `safe` has one right answer and may run on save. `unsafe` is mechanical but changes the analysis. `guess` is one of
 * several possible remedies, and is only ever offered.
 */
export type Safety = 'safe' | 'unsafe' | 'guess';

export interface Fix {
  readonly title: string;
  readonly safety: Safety;
  readonly edits: readonly Edit[];
  /** Fixes of a later stage wait until no earlier one is left, because they depend on the result. */
  readonly stage?: number;
}

export interface Related {
  readonly span: Span;
  readonly message: string;
}

/** What the rest of the treebank must be like for a problem to count. */
export type Condition =
  | 'features-in-use'
  | 'first-in-file'
  | 'lemmas-are-split'
  | 'particles-are-reliable'
  | 'tone-on-first-is-rare'
  | 'tone-on-second-is-rare';

export interface Problem {
  readonly rule: string;
  readonly severity: Severity;
  readonly span: Span;
  readonly message: string;
  readonly related: readonly Related[] | undefined;
  /** True of the text, but only a consequence of another problem. `check` lists it; the editor does not. */
  readonly isConsequence: boolean;
  readonly condition: Condition | undefined;
  /** Filled only on request. */
  readonly fixes: readonly Fix[] | undefined;
}

export interface Details {
  readonly related?: readonly Related[];
  readonly isConsequence?: boolean;
  readonly condition?: Condition;
  /** Replaces the rule's default, but not the project's choice. */
  readonly severity?: Severity;
  readonly fixes?: () => readonly Fix[];
}

const fixOf =
  (safety: Safety) =>
  (title: string, edits: readonly Edit[], stage = 0): Fix[] =>
    edits.length === 0 ? [] : [{ title, safety, edits, stage }];

export const safe = fixOf('safe');
export const unsafe = fixOf('unsafe');
export const guess = fixOf('guess');
