/** The teacher of a language: a large pretrained encoder, fine-tuned by the Python in scripts/teacher. */
import { execFileSync } from 'node:child_process';
import { existsSync, mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import type { Example } from '../../server/src/parser/models/tokens';
import { scriptFor } from '../../server/src/parser/neural/lemma-scripts';
import { PROJECT_ROOT } from '../paths';
import { cachePath } from './cache';
import type { Language } from './raw-text';
import { IS_TINY } from './size';
import { goldPortions, halves, treebankModelsFor, TREEBANKS } from './treebanks';

/** scripts/teacher/recipe.py explains the settings. */
const RECIPES = {
  ko: {
    encoder: 'FacebookAI/xlm-roberta-base',
    layers: 9,
    frozen_layers: 3,
    lstm: 256,
    encoder_rate: 1e-4,
    rate: 1.5e-3,
    masked_share: 0.05,
    seed: 1,
    epochs: 4,
    batch_subwords: 700,
    encoder_dropout: 0,
    dropout: 0.15,
  },
  vi: {
    encoder: 'FacebookAI/xlm-roberta-large',
    layers: 17,
    frozen_layers: 9,
    lstm: 256,
    encoder_rate: 8e-5,
    rate: 1.5e-3,
    masked_share: 0.08,
    seed: 1,
    epochs: 7,
    batch_subwords: 400,
    encoder_dropout: 0.05,
    dropout: 0.25,
  },
};

/** Without a teacher the recipe needs no Python, and the starting models annotate the raw text alone. */
export const HAS_TEACHER = process.env.HEADWAY_TEACHER !== 'none';

const TINY_RECIPE = { ...RECIPES.ko, layers: 1, frozen_layers: 0, lstm: 16, epochs: 1 };

/** Otherwise glibc gives each large tensor back to the system, and a quarter of the time goes to page faults. */
const KEEP_MEMORY = { MALLOC_MMAP_MAX_: '0', MALLOC_TRIM_THRESHOLD_: String(2 ** 34) };

export function runPython(script: string, ...parameters: string[]): void {
  const python = process.env.HEADWAY_PYTHON ?? 'python3';
  execFileSync(python, [join(PROJECT_ROOT, 'scripts/teacher', script), ...parameters], {
    stdio: 'inherit',
    env: { ...KEEP_MEMORY, ...process.env },
  });
}

export function jsonLines(values: readonly unknown[]): string {
  return values.map((value) => `${JSON.stringify(value)}\n`).join('');
}

export function unitsAndLengths(forms: readonly string[]): { units: string[]; lengths: number[] } {
  const words = forms.map((form) => form.split(' '));
  return { units: words.flat(), lengths: words.map((units) => units.length) };
}

function exported({ tokens, heads, labels, source }: Example, period: number): unknown {
  return {
    ...unitsAndLengths(tokens.map(({ form }) => form)),
    source,
    period,
    heads: heads.slice(1),
    labels: labels.slice(1),
    tags: {
      upos: tokens.map(({ upos }) => upos),
      xpos: tokens.map(({ xpos }) => xpos),
      script: tokens.map(({ form, lemma }) => lemma && scriptFor(form, lemma)),
    },
  };
}

/** The folder of the trained teacher. Its name changes with the recipe and with the sentences. */
export function teacherOf(language: Language): string {
  const training = goldPortions(language).flatMap(({ examples, period }) =>
    examples.map((example) => exported(example, period)),
  );
  const recipe = IS_TINY ? TINY_RECIPE : RECIPES[language];
  const folder = cachePath(`${language}.teacher`, [recipe, training]);
  if (existsSync(join(folder, 'weights.pt'))) return folder;
  mkdirSync(folder, { recursive: true });
  writeFileSync(join(folder, 'recipe.json'), JSON.stringify(recipe));
  writeFileSync(join(folder, 'training.jsonl'), jsonLines(training));
  writeFileSync(join(folder, 'tuning.jsonl'), jsonLines(tuningSentences(language)));
  runPython('train.py', folder);
  return folder;
}

function tuningSentences(language: Language): unknown[] {
  return treebankModelsFor(language).flatMap((source) =>
    halves(TREEBANKS[source].split().heldOut).tuning.map((example) => exported({ ...example, source }, 1)),
  );
}
