/** A change set as the editor needs it: with text edits, and with what shows that it holds the same text. */
import { digestOf } from '../conllu/digest';
import { otherEncodingIn } from '../conllu/encoding';
import { sentenceId } from '../conllu/metadata';
import { InputError } from '../base/input-error';
import type { Pausable } from '../host/slices';
import { type ChangeSet, editsOf } from '../service/document/change-set';
import type { FileEdits, FileRewrite, SentenceRewrite } from '../protocol/rewriting';
import type { OpenFile } from '../service/document/open-file';
import { outdatedMessage } from '../service/document/refusals';

export function* previewOf(operation: Pausable<ChangeSet>): Pausable<FileRewrite[]> {
  const changeSet = yield* operation;
  const versions = changeSet.map(({ file }) => file.version);
  const previews: FileRewrite[] = [];
  for (const [i, { file, sentences }] of changeSet.entries()) {
    const shown: SentenceRewrite[] = [];
    const state = stateOf(file);
    for (const change of sentences) {
      const { index, line, before, after, rules, refusal, newErrors } = change;
      if (file.version !== versions[i]) throw new InputError(outdatedMessage());
      shown.push({
        ...{ line, before, after, refusal },
        id: sentenceId(file.document.sentence(index)) ?? '',
        rules: rules?.filter(Boolean) ?? [],
        newErrors: newErrors.map(({ message }) => message),
        edits: editsOf(file, change),
      });
      yield;
    }
    previews.push({ ...state, columns: file.document.layout.names, sentences: shown });
  }
  return previews;
}

export function stateOf({ uri, version, document, storage }: OpenFile): Omit<FileEdits, 'edits'> {
  return { uri, version, digest: digestOf(document.text), encoding: otherEncodingIn(storage?.detection) };
}
