/** Has the teacher annotate sentences, and reads what scripts/teacher/annotate.py writes. */
import { existsSync, readFileSync, renameSync, rmSync, writeFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import { cachePath } from './cache';
import type { Language } from './raw-text';
import { HAS_TEACHER, jsonLines, runPython, teacherOf, unitsAndLengths } from './teacher';
import { treebankModelsFor } from './treebanks';

/** Log probabilities of the best few values. */
export type Choices<Value> = ReadonlyMap<Value, number>;

export interface WordChoices {
  readonly heads: Choices<number>;
  /** For each of those heads. */
  readonly labels: ReadonlyMap<number, Choices<string>>;
  readonly upos: Choices<string>;
  readonly xpos: Choices<string>;
}

export interface TeacherSentence {
  readonly forms: readonly string[];
  choices(source: string): WordChoices[];
}

interface Classes {
  readonly labels: readonly string[];
  readonly tags: Readonly<Record<'upos' | 'xpos', readonly string[]>>;
}

const CHOICES = 3;
const HEAD_WIDTH = 2 + 2 * CHOICES;
const ROW_WIDTH = CHOICES * HEAD_WIDTH + 4 * CHOICES;
const NEVER = -100;
/** In nats: how far behind its last choice the teacher is taken to put all others. */
const BEHIND_LAST = 2;
const NO_CHOICES: WordChoices = { heads: new Map(), labels: new Map(), upos: new Map(), xpos: new Map() };

export function scorerOf<Value>(choices: Choices<Value> | undefined): (value: Value) => number {
  const rest = Math.min(0, ...(choices?.values() ?? [])) - BEHIND_LAST;
  return (value) => choices?.get(value) ?? rest;
}

/** With a `segmenterWeight`, the teacher cuts the words anew, and the given ones count for so many nats. */
export function annotatedByTeacher(
  language: Language,
  sentences: readonly (readonly string[])[],
  segmenterWeight?: number,
): TeacherSentence[] {
  if (!HAS_TEACHER || sentences.length === 0)
    return sentences.map((forms) => ({ forms, choices: () => forms.map(() => NO_CHOICES) }));
  const folder = teacherOf(language);
  const sources = treebankModelsFor(language).toSorted();
  const inputs = sentences.map((forms) => ({
    ...unitsAndLengths(forms),
    joint_priors: segmenterWeight === undefined ? [] : jointPriors(forms, segmenterWeight),
  }));
  const path = cachePath(`${language}.annotated`, [basename(folder), sources, inputs]);
  if (!existsSync(path)) {
    writeFileSync(`${path}.input`, jsonLines(inputs));
    runPython('annotate.py', folder, `${path}.input`, `${path}.partial`, ...sources);
    renameSync(`${path}.partial`, path);
    rmSync(`${path}.input`);
  }
  const classes = JSON.parse(readFileSync(join(folder, 'vocabulary.json'), 'utf8')) as Classes;
  const numbers = new Int16Array(new Uint8Array(readFileSync(path)).buffer);
  let at = 0;
  const take = (count: number): Int16Array => {
    at += count;
    return numbers.subarray(at - count, at);
  };
  return inputs.map(({ units }) => {
    const forms = Array.from(take(take(1)[0]), (length) => units.splice(0, length).join(' '));
    const tables = new Map<string, Int16Array>(sources.map((source) => [source, take(forms.length * ROW_WIDTH)]));
    return {
      forms,
      choices: (source) => forms.map((_, word) => readRow(tables.get(source)?.subarray(word * ROW_WIDTH), classes)),
    };
  });
}

/** Only syllables can be joined. */
function jointPriors(forms: readonly string[], weight: number): number[] {
  const units = forms.flatMap((form) => form.split(' ').map((text, i) => ({ text, isJoined: i > 0 })));
  return units.slice(1).map(({ text, isJoined }, i) => {
    if (isJoined) return weight;
    return /^\p{L}+$/u.test(units[i].text + text) ? -weight : NEVER;
  });
}

function readRow(row: ArrayLike<number> = [], { labels, tags }: Classes): WordChoices {
  const choicesAt = <Value>(start: number, step: number, valueOf: (index: number) => Value): Choices<Value> => {
    const choices = new Map<Value, number>();
    for (let at = start; at < start + CHOICES * step; at += step)
      if (!choices.has(valueOf(row[at]))) choices.set(valueOf(row[at]), -row[at + 1] / 1000);
    return choices;
  };
  const heads = choicesAt(0, HEAD_WIDTH, (head) => head);
  return {
    heads,
    labels: new Map([...heads.keys()].map((head, i) => [head, choicesAt(i * HEAD_WIDTH + 2, 2, (n) => labels[n])])),
    upos: choicesAt(CHOICES * HEAD_WIDTH, 2, (n) => tags.upos[n]),
    xpos: choicesAt(CHOICES * (HEAD_WIDTH + 2), 2, (n) => tags.xpos[n]),
  };
}
