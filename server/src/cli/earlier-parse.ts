/** What `parse --out` would destroy in a file that is there already. */
import { resolve } from 'node:path';
import { host } from '#host';
import { splitBlocks } from '../conllu/blocks';
import { applyEdits } from '../conllu/edits';
import { readSentence } from '../conllu/sentence';
import { isDraft, liftDraft } from '../conllu/status';
import { readCached, writeCached } from '../io/cache';
import { annotatedSentencesAt } from '../workspace/annotated-file';

const keyOf = (out: string): string => `parsed ${resolve(out)}`;

/** A corrected draft looks like any other. Only this digest tells later that all drafts of the file are still the parser's own. */
export async function rememberParse(out: string, input: string, result: string): Promise<void> {
  if (!splitBlocks(input).some(({ text }) => isDraft(text))) await writeCached(keyOf(out), host.sha256(result));
}

/** How many annotated sentences of that file are in none of the texts. Drafts that nobody has touched do not count. */
export function workOnlyAt(out: string, texts: readonly string[]): number {
  const annotated = annotatedSentencesAt(host.files, out);
  if (annotated.length === 0) return 0;
  const isUntouched = readCached(keyOf(out))?.equals(host.sha256(host.files.read(out))) ?? false;
  const kept = new Set(texts.flatMap((text) => splitBlocks(text)).map(({ text }) => withoutDraftMark(text)));
  return annotated.filter(({ text }) => !(isUntouched && isDraft(text)) && !kept.has(withoutDraftMark(text))).length;
}

function withoutDraftMark(text: string): string {
  return (isDraft(text) ? applyEdits(text, liftDraft(readSentence(text))) : text).trim();
}
