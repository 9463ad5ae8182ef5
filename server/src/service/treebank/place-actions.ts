/** Showing a listed place, and carrying out its proposals. The text may have changed since the list was made. */
import { t } from '@vscode/l10n';
import { dequal } from 'dequal';
import { InputError } from '../../base/input-error';
import { groupBy } from '../../base/tally';
import { splitBlocks } from '../../conllu/blocks';
import { STANDARD_LAYOUT } from '../../conllu/columns';
import { incomingSideOf } from '../../conllu/conflict';
import { readSentence } from '../../conllu/sentence';
import { mergePassage } from '../../merging/merge-passage';
import type { PlaceDetail } from '../../protocol/places';
import { type FileChange, mendingChange, type SentenceChange, usersChange } from '../document/change-set';
import type { OpenFile } from '../document/open-file';
import type { Place, Proposal } from './places';

export interface Chosen {
  readonly place: Place;
  readonly proposal: Proposal;
}

export function changedSinceMessage(): string {
  return t('This sentence has changed since the list was made, so nothing was done.');
}

/** Follows a sentence that edits have moved. Undefined if the sentence itself has changed, or has a twin. */
function indexIn({ document }: OpenFile, { index, count = 1, text }: Place): number | undefined {
  const isAt = (start: number): boolean => document.textOf(start, start + count) === text;
  if (isAt(index)) return index;
  const found = [...document.blocks.keys()].filter(
    (start) => text.startsWith(document.blocks[start].text) && isAt(start),
  );
  return found.length === 1 ? found[0] : undefined;
}

/** Undefined if the proposal does not fit the sentence. */
function resultOf({ after }: Proposal): string | undefined {
  try {
    return after();
  } catch (error) {
    if (error instanceof InputError) return undefined;
    throw error;
  }
}

export function detailOf(file: OpenFile | undefined, place: Place): PlaceDetail {
  const { text, drawn = text, words, note = '', proposals = [], earlier } = place;
  const layout = file?.document.layout ?? STANDARD_LAYOUT;
  const firstLine =
    file?.document.firstLine(indexIn(file, place) ?? Math.min(place.index, file.document.blocks.length - 1)) ?? 0;
  const rows = readSentence(text, layout).words;
  const lines = place.lines ?? words.flatMap((word) => rows.at(word - 1)?.index ?? []);
  return {
    ...{ uri: file?.uri, words, note, earlier },
    lines: (lines.length > 0 ? lines : [0]).map((line) => firstLine + line),
    columns: layout.names,
    before: drawn,
    afters: proposals.map((proposal) => incomingSideOf(resultOf(proposal) ?? text)),
  };
}

/** Several proposals in one sentence are merged. One that does not go with the others waits for the next time. */
export function changeByProposals(
  file: OpenFile,
  chosen: readonly Chosen[],
  areUsersOwn = false,
): FileChange & { readonly refusals: readonly string[] } {
  const { document, options } = file;
  const blocksOf = (text: string): string[] => splitBlocks(text).map((block) => block.text);
  const refusals: string[] = [];
  const sentences: SentenceChange[] = [];
  for (const [, own] of groupBy(chosen, ({ place }) => String(indexIn(file, place)))) {
    const { text, count } = own[0].place;
    const index = indexIn(file, own[0].place);
    if (index === undefined) {
      refusals.push(changedSinceMessage());
      continue;
    }
    const after = own
      .map(({ proposal }) => proposal.after())
      .reduce((ours, theirs) => {
        const versions = { base: blocksOf(text), ours: blocksOf(ours), theirs: blocksOf(theirs) };
        const sides = mergePassage(versions, { layout: document.layout, options });
        return dequal(sides.ours, sides.theirs) ? sides.ours.join('') : ours;
      });
    sentences.push((areUsersOwn ? usersChange : mendingChange)(file, { index, count, after }));
  }
  return { file, sentences, refusals: [...refusals, ...sentences.flatMap(({ refusal }) => refusal ?? [])] };
}
