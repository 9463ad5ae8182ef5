/** Ids of words, multiword tokens and empty nodes, and their order. */
import { t } from '@vscode/l10n';
import { trimPaddingStart } from '../../conllu/blocks';
import { deleteLine, insertLineBefore, setCell } from '../../conllu/edits';
import { rangeBounds, type Row } from '../../conllu/row';
import { idsAreInOrder } from '../../tree/heads';
import { mistypedEmptyNodes } from '../../tree/mistyped-ids';
import { renumber } from '../../tree/renumber';
import type { Context } from '../context';
import { isFragment } from '../facts';
import { type Fix, guess, type RuleTable, safe } from '../rule';
import { clip, nameOf } from '../words';

export const rules = {
  'invalid-word-id': {
    level: 1,
    about: 'An id is a number such as `3`, a range such as `3-4`, or an empty node such as `3.1`.',
    example: ['vi', '3.id=03'],
  },
  'word-id-sequence': {
    level: 1,
    about:
      'Words are numbered 1, 2, 3 and so on. Do not repeat a row to give a word a second head. Put that head in DEPS.',
    example: ['vi', '6.id=7'],
  },
  'word-interval-out': {
    level: 1,
    about: 'No id may be greater than the id of the last word.',
    example: ['en', '2-3.id=2-9'],
  },
  'reversed-word-interval': {
    level: 1,
    about: 'A range runs from its first word to its last.',
    example: ['en', '2-3.id=3-2'],
  },
  'invalid-word-interval': {
    level: 1,
    about: 'A range is the id of a multiword token, such as `2-3`. It must cover at least two words.',
    example: ['en', '2-3.id=2-2'],
  },
  'misplaced-word-interval': {
    level: 1,
    about: 'The line of a multiword token comes directly before the line of its first word.',
    example: ['en', '2-3.id=1-2'],
  },
  'overlapping-word-intervals': {
    level: 1,
    about: 'A word belongs to at most one multiword token.',
    example: ['en', ['\n3\t', "\n3-4\tn'tsing\t_\t_\t_\t_\t_\t_\t_\t_\n3\t"]],
  },
  'misplaced-empty-node': {
    level: 1,
    about:
      'Empty nodes after word 3 are 3.1, 3.2 and so on. If a multiword token such as 4-5 follows, the empty nodes come before its line.',
    example: ['en', ['\n5\t', '\n4.2\tsing\tsing\tVERB\t_\t_\t_\t_\t4:conj\t_\n5\t']],
  },
} satisfies RuleTable;

type IdContext = Context<typeof rules>;
/** A row whose id is malformed at its first character is an invalid line to the official validator. */
type LineContext = Context<RuleTable>;

export function check(context: IdContext): void {
  const { sentence } = context;
  const inOrder = idsAreInOrder(sentence);
  if ((!inOrder || sentence.rows.length > sentence.words.length) && reportMistypedEmptyNodes(context)) return;
  for (const row of sentence.rows) checkShape(context, row);
  if (!inOrder) checkSequence(context);
  if (sentence.rows.length > sentence.words.length) checkPlaces(context, inOrder);
}

/** Says whether there was one. Until its id is mended, all else about the ids would be a consequence. */
function reportMistypedEmptyNodes(context: IdContext): boolean {
  const mistyped = mistypedEmptyNodes(context.sentence);
  for (const [row, id] of mistyped) {
    context.rangesAreBroken = true;
    const [first, last] = rangeBounds(row);
    const rangeRule = last < first ? 'reversed-word-interval' : 'misplaced-word-interval';
    context.report(
      row.kind === 'range' ? rangeRule : 'invalid-word-id',
      row.span('id'),
      t('The row {0} stands for the empty node {1}, which DEPS names. Write {1}.', clip(row.id), id),
      { fixes: () => guess(t('Change to {0}', id), setCell(row, 'id', id)) },
    );
  }
  return mistyped.size > 0;
}

function renumbering(context: IdContext): Fix[] {
  const { edits, isCertain } = renumber(context.sentence);
  const isSafe = isCertain && !isFragment(context.facts) && context.sentence.strays.length === 0;
  return (isSafe ? safe : guess)(t('Renumber the words, and update HEAD and DEPS'), edits, 1);
}

function checkShape(context: IdContext, row: Row): void {
  if (row.damaged || row.layout.positions.id !== 0) return;
  const raw = row.cells[0];
  const startsBadly = !/^\d/.test(raw) && !context.sentence.quoted;
  if (startsBadly) {
    const isIndented = trimPaddingStart(raw) !== raw;
    (context as LineContext).report(
      'invalid-line',
      row.span('id'),
      t('A row must start with its id, not with "{0}".', clip(raw)),
      {
        isConsequence: isIndented || raw === '',
        fixes: () =>
          row.hasValidId ? [] : guess(t('Change to {0}', row.position), setCell(row, 'id', String(row.position))),
      },
    );
  } else if (!row.hasValidId || row.isPadded('id')) {
    context.report(
      'invalid-word-id',
      row.span('id'),
      t('"{0}" is not an id. Write a number such as 3, a range such as 3-4, or an empty node such as 3.1.', clip(raw)),
      {
        isConsequence: row.hasValidId,
        fixes: () =>
          row.kind === 'word' ? guess(t('Change to {0}', row.position), setCell(row, 'id', String(row.position))) : [],
      },
    );
  }
}

function checkSequence(context: IdContext): void {
  const { sentence } = context;
  const words = sentence.words.filter((word) => word.hasValidId);
  // A malformed id has been reported, and explains the gap it leaves.
  const misnumbered = words.find((word) => Number(word.id) !== word.position);
  const guilty = misnumbered ?? words.find((word, i) => Number(word.id) !== i + 1);
  if (!guilty || sentence.words.some((word) => word.damaged && !word.hasValidId)) return;

  const twin = words.find((word) => word.id === guilty.id && word.index < guilty.index);
  if (twin?.form === guilty.form && twin.head !== guilty.head) {
    const message = t(
      '{0} has two rows, which gives it two heads: {1} and {2}. A word has one head; put the other in DEPS.',
      nameOf(guilty),
      clip(twin.head),
      clip(guilty.head),
    );
    context.report('word-id-sequence', guilty.span('id'), message, {
      related: [{ span: twin.span('head'), message: t('The first row') }],
      fixes: () =>
        [twin, guilty].flatMap((kept, i) =>
          guess(t('Keep head {0}', clip(kept.head)), deleteLine(sentence, i === 0 ? guilty : twin)),
        ),
    });
  } else {
    const message = twin
      ? t(
          'The id {0} is used twice, so it would have two heads. "{1}" should be {2}. Renumber the words.',
          clip(guilty.id),
          clip(guilty.form),
          guilty.position,
        )
      : t(
          '"{0}" has the id {1} but is word {2}. Renumber the words.',
          clip(guilty.form),
          clip(guilty.id),
          guilty.position,
        );
    context.report('word-id-sequence', guilty.span('id'), message, {
      isConsequence: !misnumbered,
      fixes: () => [
        ...renumbering(context),
        ...guess(t('Change to {0}', guilty.position), setCell(guilty, 'id', String(guilty.position))),
      ],
    });
  }
  const beyond = words.filter((word) => Number(word.id) > words.length);
  for (const word of beyond) {
    context.report(
      'word-interval-out',
      word.span('id'),
      t('The id {0} lies beyond the last word, {1}.', clip(word.id), words.length),
      { isConsequence: true },
    );
  }
}

function checkPlaces(context: IdContext, inOrder: boolean): void {
  const { sentence } = context;
  const before = context.problems.length;
  let lastWord = 0;
  let expectedMinor = 1;
  let lastRange: Row | undefined;
  let covered = 0;
  for (const row of sentence.rows) {
    if (!row.hasValidId) {
      if (row.kind === 'word') lastWord++;
      else context.rangesAreBroken = true;
    } else if (row.kind === 'empty-node') {
      const expected = `${lastWord}.${expectedMinor}`;
      expectedMinor++;
      if (row.id !== expected) {
        context.report(
          'misplaced-empty-node',
          row.span('id'),
          t('An empty node in this place must have the id {0}, not {1}.', expected, clip(row.id)),
          {
            fixes: () => renumbering(context),
          },
        );
      }
      const range = lastRange;
      if (range && Number.parseInt(row.id) === lastWord && lastWord < rangeBounds(range)[0]) {
        context.report(
          'misplaced-empty-node',
          row.span('id'),
          t(
            'The empty node {0} stands between the range {1} and its first word. Move it above the range.',
            clip(row.id),
            clip(range.id),
          ),
          {
            fixes: () =>
              guess(t('Move the row'), [...insertLineBefore(sentence, range, row.text), ...deleteLine(sentence, row)]),
          },
        );
      }
    } else {
      expectedMinor = 1;
      if (row.kind === 'word') lastWord = Number(row.id);
      else {
        checkRange(context, row, lastWord, covered, inOrder);
        const [first, last] = rangeBounds(row);
        if (first > lastWord) lastRange = row;
        if (first <= last && last <= sentence.words.length) covered = Math.max(covered, last);
      }
    }
  }
  if (context.problems.slice(before).some((problem) => problem.rule !== 'misplaced-empty-node'))
    context.rangesAreBroken = true;
}

function checkRange(context: IdContext, range: Row, lastWord: number, covered: number, inOrder: boolean): void {
  const { sentence } = context;
  const [first, last] = rangeBounds(range);
  const span = range.span('id');
  const id = clip(range.id);
  if (last < first) {
    context.report(
      'reversed-word-interval',
      span,
      t('The range {0} runs backwards. Write {1}.', id, `${last}-${first}`),
      {
        fixes: () => guess(t('Change to {0}', `${last}-${first}`), setCell(range, 'id', `${last}-${first}`)),
      },
    );
  } else if (last > sentence.words.length) {
    context.report(
      'word-interval-out',
      span,
      t('The id {0} lies beyond the last word, {1}.', id, sentence.words.length),
      { isConsequence: !inOrder },
    );
  } else if (first === last) {
    context.report(
      'invalid-word-interval',
      span,
      t('The range {0} covers only one word. Widen it, or delete the row.', id),
      {
        fixes: () => guess(t('Delete the line'), deleteLine(sentence, range)),
      },
    );
  }
  if (first <= lastWord || (first > lastWord + 1 && inOrder && first <= last && last <= sentence.words.length)) {
    const firstWord = sentence.words.at(first - 1);
    context.report(
      'misplaced-word-interval',
      span,
      t('The range {0} must stand directly before word {1}. Move it there.', id, first),
      {
        fixes: () =>
          firstWord
            ? guess(t('Move the row'), [
                ...insertLineBefore(sentence, firstWord, range.text),
                ...deleteLine(sentence, range),
              ])
            : [],
      },
    );
  }
  if (first <= covered && first <= last && first > lastWord) {
    context.report(
      'overlapping-word-intervals',
      span,
      t('The range {0} shares word {1} with an earlier range. Shorten one of them.', id, first),
    );
  }
}
