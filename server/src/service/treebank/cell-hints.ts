/** The review's hints about lemmas and tags. They come from the treebank itself, so they need no model. */
import { t } from '@vscode/l10n';
import type { Block } from '../../conllu/blocks';
import { setCell } from '../../conllu/edits';
import type { ConlluDocument } from '../../conllu/document';
import { CellCounts, suspicionOf } from '../../corpus/odd-cells';
import { indexed, type IndexedSentence } from '../../corpus/sentence-index';
import type { Pausable } from '../../host/slices';
import { cellDismissalKey, type Dismissals } from '../../project/dismissals';
import { errorInValid } from '../../rules/check-sentence';
import { makeProblem } from '../../rules/context';
import { ignoredRules } from '../../rules/ignore';
import type { CheckOptions } from '../../rules/options';
import { rules } from '../../rules/review-rules';
import { guess } from '../../rules/rule';
import { clip, nameOf } from '../../rules/words';
import type { OpenFile } from '../document/open-file';
import type { Hint } from '../parsing/review';

export class CellReview {
  private readonly counts = new CellCounts();

  *follow(files: readonly Pick<OpenFile, 'document' | 'options'>[]): Pausable<CellReview> {
    const sentences: IndexedSentence[] = [];
    for (const { document, options } of files) {
      for (const block of document.blocks) {
        sentences.push(...indexed(block, document.layout, options));
        yield;
      }
    }
    yield* this.counts.update(sentences);
    return this;
  }

  /** For a block of one of the files that it follows. */
  hintsIn(block: Block, { layout }: ConlluDocument, options: CheckOptions, dismissals: () => Dismissals): Hint[] {
    const own = indexed(block, layout, options).at(0);
    const cells = own && !own.conflictLines ? this.counts.oddCellsIn(own) : [];
    if (!own || cells.length === 0) return [];
    const sentence = own.read();
    return cells.flatMap((cell) => {
      const { word, column, usual, usualCount, total } = cell;
      const row = sentence.words[word - 1];
      const rule = column === 'lemma' ? 'unlikely-lemma' : 'unlikely-tag';
      const key = cellDismissalKey(sentence, word, column);
      if (!row.canEdit(column) || dismissals().has(key) || ignoredRules(sentence)?.includes(rule)) return [];
      const message = t(
        '{0} has {1} {2} in {3} of {4} places, and here {5}.',
        nameOf(row),
        column.toUpperCase(),
        clip(usual),
        usualCount,
        total,
        clip(row[column]),
      );
      const edits = setCell(row, column, usual);
      const fixes = errorInValid(edits, sentence, options) ? [] : guess(t('Change to {0}', clip(usual)), edits);
      const problem = makeProblem(
        rule,
        rules[rule],
        options,
        row.span(column),
        message,
        { fixes: () => fixes },
        () => true,
      );
      return problem ? { problem, word, key, suspicion: suspicionOf(cell), cell: { column, usual } } : [];
    });
  }
}
