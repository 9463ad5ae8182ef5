/** What shows that the editor holds the text that a change was computed from. */
import { digestOf } from '../conllu/digest';
import { otherEncodingIn } from '../conllu/encoding';
import type { FileEdits } from '../protocol/rewriting';
import type { OpenFile } from '../service/document/open-file';

export function stateOf({ uri, version, document, storage }: OpenFile): Omit<FileEdits, 'edits'> {
  return { uri, version, digest: digestOf(document.text), encoding: otherEncodingIn(storage?.detection) };
}
