/** Gives a file's sentences consecutive ids. The annotators' copies get the same ids. */
import { t } from '@vscode/l10n';
import { wholeIdsOf } from '../alignment/likeness';
import { summaryOf } from '../alignment/summary';
import { InputError } from '../base/input-error';
import { tally } from '../base/tally';
import { setComment } from '../conllu/comments';
import { readConflict } from '../conllu/conflict';
import type { ConlluDocument } from '../conllu/document';
import { applyEdits } from '../conllu/edits';
import type { Pausable } from '../host/slices';
import { sentenceIdsIn } from '../rules/fixer';
import { type ChangeSet, type FileChange, isChange, usersChange } from '../service/document/change-set';
import type { OpenFile } from '../service/document/open-file';
import { copyOf } from '../service/team/copies';
import { assignmentsIn, type Team } from '../service/team/team';

/** From a block's index to its new id. */
type NewIds = Map<number, string>;

const NUMBERED = /^(\S*?)(\d+)$/;

/** The id that the first sentence would get: the commonest start of the ids, and the number 1. */
export function usualFirstId({ document, name }: OpenFile): string {
  const parts = sentenceIdsIn(document.text).flatMap((id) => {
    const match = NUMBERED.exec(id);
    return match ? { prefix: match[1], digits: match[2] } : [];
  });
  const prefix = [...tally(parts.map((part) => part.prefix))].sort((a, b) => b[1] - a[1]).at(0)?.[0];
  if (prefix === undefined)
    return `${name
      .replace(/^.*[\\/]|\.[^.]*$/g, '')
      .replace(/\s+/g, '-')
      .normalize()}-1`;
  const padded = parts.find((part) => part.prefix === prefix && part.digits.startsWith('0'));
  return prefix + '1'.padStart(padded?.digits.length ?? 1, '0');
}

/** `others` are the treebank's files, whose ids the new ones must not repeat. */
export function* renumber(
  file: OpenFile,
  firstId: string,
  team: Team,
  others: readonly OpenFile[],
): Pausable<ChangeSet> {
  if (copyOf(file))
    throw new InputError(
      t("This is an annotator's copy. Renumber the treebank's own file, and the copies get the new ids too."),
    );
  const ids = consecutiveIds(file, firstId.normalize());
  refuseTakenIds(file, new Set(ids.values()), others);
  const ofCopies = idsInCopies(file, ids, team);
  const changeSet: FileChange[] = [];
  for (const each of [file, ...team.files.filter(({ document }) => ofCopies.has(document))]) {
    const sentences = [];
    for (const [index, id] of [...(ofCopies.get(each.document) ?? ids)].sort(([a], [b]) => a - b)) {
      const sentence = each.document.sentence(index);
      sentences.push(
        usersChange(each, { index, after: applyEdits(sentence.text, setComment(sentence, 'sent_id', id)) }),
      );
      yield;
    }
    if (sentences.some(isChange)) changeSet.push({ file: each, sentences: sentences.filter(isChange) });
  }
  return changeSet;
}

function consecutiveIds({ document, name }: OpenFile, firstId: string): NewIds {
  const match = NUMBERED.exec(firstId);
  if (!match) throw new InputError(t('The first id must end in a number and have no space, as in news-1.'));
  if (document.blocks.some(({ text }) => readConflict(text)))
    throw new InputError(t('{0} has a merge conflict. Settle that first.', name));
  const [, prefix, digits] = match;
  const indexes = [...document.blocks.keys()].filter(
    (index) => summaryOf(document.blocks[index].text, document.layout).letters !== '',
  );
  return new Map(
    indexes.map((index, i) => [index, prefix + String(BigInt(digits) + BigInt(i)).padStart(digits.length, '0')]),
  );
}

function refuseTakenIds(file: OpenFile, ids: ReadonlySet<string>, others: readonly OpenFile[]): void {
  for (const other of others.filter((each) => each.identity !== file.identity && !copyOf(each))) {
    const taken = sentenceIdsIn(other.document.text).find((id) => ids.has(id));
    if (taken !== undefined)
      throw new InputError(t('{0} has the id {1} already. Choose another first id.', other.name, taken));
  }
}

/** A part of a sentence that an annotator has split keeps its ending, such as `-2`. A sentence that the source has lost gives its id up. */
function idsInCopies(file: OpenFile, ids: NewIds, team: Team): Map<ConlluDocument, NewIds> {
  const found = new Map<ConlluDocument, NewIds>();
  const assignments = team.sources
    .filter((source) => source.file.identity === file.identity)
    .flatMap((source) => [...assignmentsIn(team, source, 'work'), ...assignmentsIn(team, source, 'exercises')]);
  const setId = (document: ConlluDocument, index: number, id: string): void =>
    void found.set(document, (found.get(document) ?? new Map<number, string>()).set(index, id));
  const taken = new Set(ids.values());
  const orphans = assignments.flatMap(({ source, seats }) =>
    source.length > 0 ? [] : seats.flatMap(({ version }) => version),
  );
  for (const { document, index, id = '' } of orphans) if (taken.has(id)) setId(document, index, `${id}-removed`);
  for (const { source, seats } of assignments.filter((each) => each.source.length > 0)) {
    for (const { version } of seats) {
      for (const [place, { document, index, id = '' }] of version.entries()) {
        const whole = source.find((each) => [id, ...wholeIdsOf(id)].includes(each.id ?? ''));
        const origin = version.length === source.length ? source[place] : (whole ?? source[0]);
        const ending =
          version.length > source.length
            ? id.slice(whole?.id?.length ?? id.length) || (whole ? '' : `-${place + 1}`)
            : '';
        setId(document, index, `${ids.get(origin.index)}${ending}`);
      }
    }
  }
  return found;
}
