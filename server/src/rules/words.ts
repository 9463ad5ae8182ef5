/** The basic tree as the rules see it. */
import { attribute } from '../conllu/attributes';
import type { Row } from '../conllu/row';
import type { Sentence } from '../conllu/sentence';
import type { Heads } from '../tree/heads';
import { baseOf, RELATIONS, RENAMED_LABELS, RENAMED_TAGS, TAGS } from '../ud/universal';
import type { CheckOptions } from './options';

export interface Word {
  readonly row: Row;
  readonly position: number;
  /** The tag and label that the cell plainly means, so that `noun` or `dobj` is reported once and then understood. */
  readonly tag: string;
  readonly label: string;
  readonly relation: string;
  /** Whether the tag or label is unknown, which makes any further complaint about it a mere consequence. */
  readonly suspect: boolean;
  /** Undefined for the root, for a word without a usable head, and for a member of a cycle. */
  parent: Word | undefined;
  readonly children: Word[];
}

// The rules compare these strings with literals over and over, which is fastest when they are the same objects.
const SHARED_TAGS = new Map(Array.from(TAGS, (tag) => [tag, tag]));
const SHARED_RELATIONS = new Map(Array.from(RELATIONS, (relation) => [relation, relation]));

export function readWords(
  sentence: Sentence,
  heads: Heads,
  cycles: readonly number[][],
  options: CheckOptions,
): Word[] {
  const words = sentence.words.map((row) => readWord(row, options));
  const cyclic = cycles.length > 0 ? new Set(cycles.flat()) : undefined;
  for (const word of words) {
    const head = heads[word.position];
    if (head <= 0 || cyclic?.has(word.position)) continue;
    word.parent = words[head - 1];
    word.parent.children.push(word);
  }
  return words;
}

function readWord(row: Row, options: CheckOptions): Word {
  const upos = row.damaged ? '_' : row.upos;
  const deprel = row.damaged ? '_' : row.deprel;
  const knownTag = SHARED_TAGS.get(upos) ?? intendedTag(upos, options);
  const plainRelation = options.udLabels ? SHARED_RELATIONS.get(deprel) : undefined;
  const label = plainRelation ?? intendedLabel(row, options) ?? deprel;
  const knownRelation = plainRelation ?? SHARED_RELATIONS.get(baseOf(label));
  return {
    row,
    position: row.position,
    tag: knownTag ?? upos,
    label,
    relation: knownRelation ?? baseOf(label),
    suspect: (knownTag === undefined && upos !== '_') || (knownRelation === undefined && label !== '_'),
    parent: undefined,
    children: [],
  };
}

function sameIgnoringCase(value: string, known: ReadonlySet<string>): string | undefined {
  if (known.has(value)) return value;
  const matches = [...known].filter((candidate) => candidate.toLowerCase() === value.toLowerCase());
  return matches.length === 1 ? matches[0] : undefined;
}

/** The known tag that this one is, but for letter case or its name in UD version 1. */
export function intendedTag(tag: string, options: CheckOptions): string | undefined {
  if (tag === '_') return undefined;
  return sameIgnoringCase(tag, options.tags) ?? (options.udTags ? RENAMED_TAGS.get(tag.toUpperCase()) : undefined);
}

/** The same for a label. */
export function intendedLabel(row: Row, options: CheckOptions, label = row.deprel): string | undefined {
  if (label === '_' || row.damaged) return undefined;
  if (options.labels.has(label)) return label;
  if (!options.udLabels) return sameIgnoringCase(label, options.labels);
  const lower = label.toLowerCase();
  if (options.labels.has(lower) || RELATIONS.has(lower)) return lower;
  if (lower === 'neg') return row.upos === 'DET' ? 'det' : ['ADV', 'PART'].includes(row.upos) ? 'advmod' : undefined;
  const renamed = RENAMED_LABELS.get(lower);
  return renamed === undefined || options.labels.has(renamed) ? renamed : baseOf(renamed);
}

/** The tag that a word behaves as: that of the fixed expression it heads, if it says so. */
export function actingTag(word: Word): string {
  return attribute(word.row.feats, 'ExtPos') || word.tag;
}

export function hasChild(word: Word, relation: string): boolean {
  return word.children.some((child) => child.relation === relation);
}

const LONGEST_QUOTE = 40;

/** Shortens a user's text for a message. */
export function clip(text: string): string {
  return text.length <= LONGEST_QUOTE ? text : `${text.slice(0, LONGEST_QUOTE).replace(/[\ud800-\udbff]$/, '')}…`;
}

/** How messages name a word: `4 사랑했다`. A form without letters is quoted, or it would read as the message's own punctuation. */
export function nameOf(word: Word | Row): string {
  const row = 'row' in word ? word.row : word;
  const form = clip(row.form);
  if (/\p{L}/u.test(form)) return `${clip(row.id)} ${form}`;
  const quote = form.includes('"') ? "'" : '"';
  return `${clip(row.id)} ${quote}${form}${quote}`;
}
