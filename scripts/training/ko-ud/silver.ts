/** Raw sentences with the trees that the treebanks' bundled models agree on, in UD's terms. */
import { createHash } from 'node:crypto';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import type { Segmenter } from '../../../server/src/formats/text/segmenter';
import type { Example } from '../../../server/src/parser/models/tokens';
import { bundledModel } from '../../evaluation/held-out';
import { MODELS_FOLDER } from '../../paths';
import { cached } from '../cache';
import { annotated } from './annotate';
import { isFullyAnalysed, isValid } from './conversion';
import { vote } from './vote';

/** GSD's comes first, since it knows the most names and so should win a tie. */
const VOTERS = ['ko-gsd', 'ko-ksl', 'ko-kaist'];
/** A tree is left out if the other models share less of it than this. */
const LEAST_SUPPORT = 0.8;
const MOST_WORDS = 60;

export function modelDigest(name: string): string {
  return createHash('sha256')
    .update(readFileSync(join(MODELS_FOLDER, `${name}.model`)))
    .digest('hex');
}

/** `name` says what the texts are, in the cache and in reports. */
export function silverTrees(name: string, texts: readonly string[], segmenter: Segmenter): Example[] {
  const sentences = texts
    .map((text) => segmenter.words(text))
    .filter((forms) => forms.length <= MOST_WORDS && forms.some((form) => /[가-힣]/.test(form)));
  const annotations = VOTERS.map((voter) =>
    cached(`ko-ud.${name}.${voter}`, [modelDigest(voter), sentences], () => annotated(bundledModel(voter), sentences)),
  );
  return sentences
    .map((_, i) => vote(annotations.map((examples) => examples[i])))
    .filter(({ example, support }) => support >= LEAST_SUPPORT && isFullyAnalysed(example) && isValid(example))
    .map(({ example }) => example);
}
