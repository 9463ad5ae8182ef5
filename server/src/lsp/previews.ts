/** A change set as the editor needs it: with text edits, and with what shows that it holds the same text. */
import { digestOf } from '../conllu/digest';
import { editsBetween } from '../conllu/edits';
import { encodingName } from '../conllu/encoding';
import { sentenceId } from '../conllu/metadata';
import { InputError } from '../base/input-error';
import type { Pausable } from '../host/slices';
import type { ChangeSet } from '../operations/change-set';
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
    for (const { index, line, before, after, rules, refusal, newErrors } of sentences) {
      if (file.version !== versions[i]) throw new InputError(outdatedMessage());
      shown.push({
        ...{ line, before, after, refusal },
        id: sentenceId(file.document.sentence(index)) ?? '',
        rules: [...new Set(rules)].filter(Boolean),
        newErrors: newErrors.map(({ message }) => message),
        edits: file.textEdits(index, editsBetween(before, after)),
      });
      yield;
    }
    previews.push({ ...state, columns: file.document.layout.names, sentences: shown });
  }
  return previews;
}

export function stateOf({ uri, version, document, storage }: OpenFile): Omit<FileEdits, 'edits'> {
  const detection = storage?.detection;
  const encoding =
    detection?.kind === 'known' && detection.encoding !== 'utf8' ? encodingName(detection.encoding) : undefined;
  return { uri, version, digest: digestOf(document.text), encoding };
}
