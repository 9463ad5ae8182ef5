/** Merges one passage that both sides have changed. */
import { dequal } from 'dequal';
import type { Layout } from '../conllu/columns';
import { readSentence, type Sentence } from '../conllu/sentence';
import { errorsOf } from '../editing/settle';
import type { CheckOptions } from '../rules/options';
import { EditableTree } from '../tree/editable-tree';
import { mergeLines } from './merge-lines';
import { fillGaps, mergeValues } from './merge-values';
import {
  type KeyedRow,
  type PassageRow,
  readPassage,
  spellsItsText,
  type Values,
  valuesOf,
  writePassage,
} from './passage';
import { type KeyedVersion, keyVersion, mergeKeys } from './row-keys';
import { withEarnedStatus } from './review-status';
import { mapVersions, opposite, type Side, SIDES, type Versions } from './three-way';

export interface MergeContext {
  readonly layout: Layout;
  readonly options: CheckOptions;
}

type Version = keyof Versions<unknown>;

/**
 * Takes and gives each sentence's text. Each side gets those of the other's changes that neither collide with its own nor
 * make it invalid. If the two are then the same, that is the merge; if not, they are the sides of a conflict.
 */
export function mergePassage(
  texts: Versions<readonly string[]>,
  context: MergeContext,
): Record<Side, readonly string[]> {
  const merged = validLineMerge(texts, context);
  const views = merged === undefined ? mergeRows(texts, context) : { ours: [merged], theirs: [merged] };
  return {
    ours: withEarnedStatus(views.ours, texts, context.layout),
    theirs: withEarnedStatus(views.theirs, texts, context.layout),
  };
}

/** This gives what `mergeRows` would, in a fraction of the time. */
function validLineMerge(texts: Versions<readonly string[]>, { layout, options }: MergeContext): string | undefined {
  if (!layout.startsStandard || [texts.base, texts.ours, texts.theirs].some(({ length }) => length !== 1))
    return undefined;
  const merged = mergeLines(mapVersions(texts, ([text]) => text));
  if (merged === undefined) return undefined;
  const sentence = readSentence(merged, layout);
  let broken = brokenRules(sentence, options);
  if (broken.length > 0 && !EditableTree.of(sentence)) return undefined;
  for (const side of SIDES) {
    const tolerated = broken.length > 0 ? brokenRules(readSentence(texts[side][0], layout), options) : [];
    broken = broken.filter((rule) => !tolerated.includes(rule));
  }
  return broken.length === 0 ? merged : undefined;
}

function brokenRules(sentence: Sentence, options: CheckOptions): string[] {
  return errorsOf(sentence, options).map(({ rule }) => rule);
}

/** Aligns each side's rows with the base's, and merges them value by value. */
export function mergeRows(texts: Versions<readonly string[]>, context: MergeContext): Record<Side, readonly string[]> {
  const sentences = mapVersions(texts, (all) => all.map((text) => readSentence(text, context.layout)));
  const rows = mapVersions(sentences, readPassage);
  const { base, ours, theirs } = mapVersions(rows, (own) => own && rows.base && keyVersion(rows.base, own));
  if (!base || !ours || !theirs || SIDES.some((side) => texts[side].length === 0)) return texts;
  const merge = new PassageMerge({ base, ours, theirs }, sentences, context);
  return { ours: merge.viewOf('ours') ?? texts.ours, theirs: merge.viewOf('theirs') ?? texts.theirs };
}

function withArcsOf(values: Values, own: Values | undefined): Values {
  return new Map([...values, ...[...(own ?? [])].filter(([name]) => name === 'arc' || name === 'DEPS')]);
}

class PassageMerge {
  private readonly respells: boolean;
  /** The kinds of error that a side has already. They are looked for only once a result has an error. */
  private tolerated: ReadonlySet<string> | undefined;
  /** The two views are mostly the same text, which is then checked once. */
  private readonly verdicts = new Map<string, boolean>();

  constructor(
    private readonly versions: Versions<KeyedVersion>,
    private readonly sentences: Versions<readonly Sentence[]>,
    private readonly context: MergeContext,
  ) {
    this.respells = SIDES.every((side) => spellsItsText([...versions[side].rows.values()]));
  }

  /** Undefined if the side can take nothing from the other. */
  viewOf(side: Side): string[] | undefined {
    const own = [...this.versions[side].rows.keys()];
    const merged = this.mergedKeys();
    const whole = merged && this.write(merged, side, new Set(merged));
    if (whole) return whole;
    // Where the other side has done more than split and join words, its values may be no more than what followed from that.
    if (!this.hasOnlyRecut(opposite(side))) return undefined;
    const fitting = this.keysThatFit(side);
    const all = (fitting && this.write(fitting, side, new Set(fitting))) ?? this.write(own, side, new Set(own));
    if (all) return all;
    const open = new Set<string>();
    const ownArcs = new Set<string>();
    let view: string[] | undefined;
    for (const key of own.filter((each) => this.hasChanged(opposite(side), each))) {
      // The row's other values may fit where its arc does not.
      const next = this.write(own, side, open.add(key), ownArcs) ?? this.write(own, side, open, ownArcs.add(key));
      if (!next) open.delete(key);
      view = next ?? view;
    }
    return view;
  }

  /** Undefined if the sides have changed the same rows, or one has removed a row that the other has changed. */
  private mergedKeys(): string[] | undefined {
    const { base, ours, theirs } = this.versions;
    const keys = mergeKeys(base.rows.size, ours, theirs);
    const removed = [...base.rows.keys()].filter((key) => !keys?.includes(key));
    return removed.some((key) => SIDES.some((side) => this.hasChanged(side, key))) ? undefined : keys;
  }

  /** Whether each change of rows that the side alone has made keeps the letters and the sentence borders. */
  private hasOnlyRecut(side: Side): boolean {
    const { base, [side]: own, [opposite(side)]: other } = this.versions;
    const spelling = (rows: readonly (PassageRow | undefined)[]): string =>
      rows.map((row) => (row?.kind === 'start' ? '\n' : row?.kind === 'word' ? row.letters : '')).join('');
    return own.replacements.every(
      (replacement) =>
        other.replacements.some((each) => dequal(each, replacement)) ||
        spelling([...base.rows.values()].slice(replacement.from, replacement.to)) ===
          spelling(replacement.keys.map((key) => own.rows.get(key))),
    );
  }

  /** The side's rows, with each of the other's splits, joins and new words that touches nothing which this side has changed. */
  private keysThatFit(side: Side): string[] | undefined {
    const { base, [side]: own, [opposite(side)]: other } = this.versions;
    const replacements = other.replacements.filter((replacement) => {
      const { from, to } = replacement;
      const removed = [...base.rows.keys()].slice(from, to);
      const fits = mergeKeys(base.rows.size, own, { replacements: [replacement] }) !== undefined;
      return fits && !removed.some((key) => this.hasChanged(side, key));
    });
    return mergeKeys(base.rows.size, own, { replacements });
  }

  private hasChanged(side: Side, key: string, name?: string): boolean {
    const present = new Set(this.versions[side].rows.keys());
    const [before, after] = (['base', side] as const).map((version) => this.values(version, key, present));
    if (!after) return false;
    return name === undefined ? !dequal(after, before) : after.get(name) !== before?.get(name);
  }

  /** A reference to a row that is not present goes to its heir, or back to the word that it is the heir of. */
  private values(version: Version, key: string, present: ReadonlySet<string>): Values | undefined {
    const { rows, keys } = this.versions[version];
    const follow = (head: string): string => {
      if (present.has(head)) return head;
      const heirs = SIDES.flatMap((side) => [...this.versions[side].heirs]);
      const candidates = heirs.flatMap(([old, heir]) => (old === head ? heir : heir === head ? old : []));
      return candidates.find((each) => present.has(each)) ?? head;
    };
    const row = rows.get(key);
    return row && valuesOf(row, this.context.layout, (head) => follow(keys.get(head) ?? ''), this.respells);
  }

  /** The passage with these rows, of which the `open` ones take the other side's changes, but for `ownArcs`. Undefined if it is invalid. */
  private write(
    keys: readonly string[],
    side: Side,
    open: ReadonlySet<string>,
    ownArcs = new Set<string>(),
  ): string[] | undefined {
    const present = new Set(keys);
    const rows = keys.flatMap((key): KeyedRow[] => {
      const row = this.versions.ours.rows.get(key) ?? this.versions.theirs.rows.get(key);
      const merged = open.has(key) ? this.mergedValues(key, side, present) : this.values(side, key, present);
      const values = merged && ownArcs.has(key) ? withArcsOf(merged, this.values(side, key, present)) : merged;
      return row && values ? [{ key, kind: row.kind, values }] : [];
    });
    const texts = writePassage(rows, this.sentences[side][0], this.respells);
    return texts?.every((text) => this.isValid(text)) ? texts : undefined;
  }

  private mergedValues(key: string, side: Side, present: ReadonlySet<string>): Values | undefined {
    const base = this.values('base', key, present);
    const own = this.values(side, key, present);
    const other = this.values(opposite(side), key, present);
    if (!own || !other) return own ?? other;
    if (!base) return this.versions.base.rows.size === 0 ? fillGaps(own, other) : own;
    const [ours, theirs] = side === 'ours' ? [own, other] : [other, own];
    // A move between two heads that the other side has joined looks like no change among the merged rows.
    const hasNewArc = ours.get('arc') !== theirs.get('arc') && SIDES.every((each) => this.hasChanged(each, key, 'arc'));
    return mergeValues({ base: hasNewArc ? new Map(base).set('arc', '') : base, ours, theirs }, side);
  }

  private isValid(text: string): boolean {
    const { layout, options } = this.context;
    const verdict =
      this.verdicts.get(text) ??
      brokenRules(readSentence(text, layout), options).every((rule) => this.isTolerated(rule));
    this.verdicts.set(text, verdict);
    return verdict;
  }

  private isTolerated(rule: string): boolean {
    const { ours, theirs } = this.sentences;
    this.tolerated ??= new Set([...ours, ...theirs].flatMap((each) => brokenRules(each, this.context.options)));
    return this.tolerated.has(rule);
  }
}
