/** What people would lose if `--out` replaced a treebank. */
import { host } from '#host';
import { InputError } from '../base/input-error';
import { splitBlocks } from '../conllu/blocks';
import type { Sentence } from '../conllu/sentence';
import { readCached, writeCached } from '../io/cache';
import { isAnnotated, sentencesAt } from '../workspace/annotated-file';
import { identityOf } from '../workspace/identity';
import { counted } from './terminal';

/** Tells whether a sentence must not be lost. `isUntouched` says that its file is exactly as `--out` last wrote it. */
export type WorkTest = (sentence: Sentence, isUntouched: boolean) => boolean;

/** What `--out` wrote can be made again. Any other annotation may be somebody's work. */
export const isOwnAnnotation: WorkTest = (sentence, isUntouched) => !isUntouched && isAnnotated(sentence);

const keyOf = (path: string): string => `written ${identityOf(host.files, path)}`;

/** A corrected sentence looks like any other, so only this digest can tell later whether somebody has worked on the file. */
export function rememberWritten(path: string, content: Buffer): Promise<void> {
  return writeCached(keyOf(path), host.sha256(content));
}

/** In a file that was edited since `--out` wrote it, every sentence is work. In any other file, `isWork` decides. */
export function refuseToLoseWork(path: string, result: Buffer, isWork: WorkTest | undefined): void {
  // A pipe has no size, and reading it would wait for ever.
  if (!host.files.exists(path) || host.files.stat(path).size === 0) return;
  const isUntouched = readCached(keyOf(path))?.equals(host.sha256(host.files.read(path)));
  const isEdited = isUntouched === false;
  if (!isEdited && !isWork) return;
  const isInResult = sentenceTest(result.toString());
  const lost = sentencesAt(host.files, path).filter(
    (sentence) => !isInResult(sentence.text) && (isEdited || isWork?.(sentence, isUntouched ?? false)),
  );
  if (lost.length > 0)
    throw new InputError(
      `--out ${path} would lose the annotation of ${counted(lost.length, 'sentence')}; choose another name, or add --force`,
    );
}

/** The result tells whether the text has that sentence. Git may have changed its line ends. */
function sentenceTest(text: string): (sentence: string) => boolean {
  const plain = (sentence: string): string => sentence.replaceAll('\r\n', '\n').trim();
  const sentences = new Set(splitBlocks(text).map((block) => plain(block.text)));
  return (sentence) => sentences.has(plain(sentence));
}
