/** The file as it was saved: characters, line ends, and the kind of each line. */
import { t } from '@vscode/l10n';
import { BYTE_ORDER_MARK, lineEndOf } from '../../conllu/blocks';
import { deleteLine, type Edit, insertLineBefore, replaceLine } from '../../conllu/edits';
import { unquote } from '../../conllu/recovery';
import { type Line, lineSpan } from '../../conllu/row';
import type { Sentence } from '../../conllu/sentence';
import type { Context } from '../context';
import { guess, type RuleTable, safe } from '../rule';
import { clip } from '../words';

export const rules = {
  'unicode-normalization': {
    level: 1,
    about:
      'A letter such as ơ or 한 can be stored as one character, or as several. UD requires the first way, which is called NFC. Both ways look the same, but a search finds only one of them.',
    example: ['vi', '3.lemma=co\u031bm'],
  },
  'non-unix-newline': {
    level: 1,
    about: 'Lines must end with the character LF, as on Linux, and not with CR LF, as on Windows.',
    example: ['vi', ['\n1\t', '\r\n1\t']],
  },
  'invalid-line': {
    level: 1,
    about:
      'Each line must be a comment, a row that starts with its id, or a blank line. The file must not start with the invisible byte-order mark (BOM).',
    example: ['vi', ['# sent_id', 'My treebank\n# sent_id']],
  },
  'misplaced-comment': {
    level: 1,
    about: "Comments stand before a sentence's first row.",
    example: ['vi', ['\n3\t', '\n# check this\n3\t']],
  },
  'pseudo-empty-line': {
    level: 1,
    about: 'The line after a sentence must be empty, without spaces or tabs.',
    example: ['vi', ['\n\n', '\n  \n']],
  },
  'empty-sentence': {
    level: 1,
    about: 'Exactly one blank line follows each sentence, and every sentence has words.',
    example: ['vi', ['\n\n', '\n\n\n']],
  },
  'missing-empty-line': {
    level: 1,
    about: 'Every sentence ends with a blank line, the last one too.',
    example: ['vi', ['\n\n', '\n']],
  },
  'merge-conflict': {
    level: 1,
    own: true,
    about: 'Git has left conflict markers in the sentence. See [Merging in git](merging.md#settling-a-conflict).',
    example: ['vi', ['# sent_id = v1\n', '<<<<<<< HEAD\n# sent_id = v1\n=======\n# sent_id = v2\n>>>>>>> other\n']],
  },
  'spreadsheet-quotes': {
    level: 1,
    own: true,
    about:
      'Spreadsheets put quotes around cells when they save. The official validator also rejects such a file, but it reports the error under other names.',
    example: ['vi', ['# text = Tôi ăn cơm ở nhà.', '"# text = Tôi ăn cơm ở nhà."']],
  },
} satisfies RuleTable;

type LineContext = Context<typeof rules>;

export function check(context: LineContext): void {
  if (context.sentence.hasUnusualCharacters) checkCharacters(context);
  if (context.sentence.quoted) checkQuotes(context);
  checkStrays(context);
  checkCommentPlaces(context);
  checkEnd(context);
}

function checkCharacters(context: LineContext): void {
  const { text, lines } = context.sentence;
  if (text.startsWith(BYTE_ORDER_MARK)) {
    context.report('invalid-line', { line: 0, start: 0, end: 1 }, byteOrderMarkMessage(), {
      fixes: () => safe(t('Remove the byte-order mark'), [{ start: 0, end: 1, text: '' }]),
    });
  }
  const withReturn = text.includes('\r') && lines.find((line) => text[line.offset + line.text.length] === '\r');
  if (withReturn) {
    const message = text.includes('\r\n')
      ? t('Lines end with CR LF, as on Windows. CoNLL-U needs LF alone.')
      : t('Lines end with CR. CoNLL-U needs LF.');
    context.report('non-unix-newline', lineSpan(withReturn), message, {
      condition: 'first-in-file',
      fixes: () =>
        safe(
          t('Use LF line ends'),
          Array.from(text.matchAll(/\r\n?/g), (end) => ({
            start: end.index,
            end: end.index + end[0].length,
            text: '\n',
          })),
        ),
    });
  }
  if (text.normalize() === text) return;
  const decomposed = lines.filter((line) => line.text.normalize() !== line.text);
  const [first] = decomposed;
  for (const piece of first.text.matchAll(/[^\t ]+/g)) {
    if (piece[0].normalize() === piece[0]) continue;
    const span = { line: first.index, start: piece.index, end: piece.index + piece[0].length };
    const message = t(
      '"{0}" is stored decomposed (NFD) or in another form than NFC. Normalise this sentence to NFC.',
      clip(piece[0].normalize()),
    );
    context.report('unicode-normalization', span, message, {
      fixes: () =>
        safe(
          t('Normalise to NFC'),
          decomposed.flatMap((line) => replaceLine(line, line.text.normalize())),
        ),
    });
    break;
  }
}

export function byteOrderMarkMessage(): string {
  return t('The file starts with a byte-order mark (BOM). Save it as UTF-8 without one.');
}

function checkQuotes(context: LineContext): void {
  const { comments, rows } = context.sentence;
  const edits = [
    ...comments.flatMap((comment) => replaceLine(comment, comment.content)),
    ...rows.flatMap((row) => (row.damaged ? [] : replaceLine(row, row.text.split('\t').map(unquote).join('\t')))),
  ];
  const first = context.sentence.lines.find((line) => edits.some((edit) => edit.start === line.offset));
  if (!first) return;
  context.report(
    'spreadsheet-quotes',
    lineSpan(first),
    t('A spreadsheet has put quotes around cells of this sentence. Remove them.'),
    {
      fixes: () => safe(t("Remove the spreadsheet's quotes"), edits),
    },
  );
}

function checkStrays(context: LineContext): void {
  const { sentence } = context;
  for (const line of sentence.strays) {
    const message = /^(<{7}|={7}|>{7}|\|{7})/.test(line.text)
      ? t('This is a git conflict marker. Resolve the conflict.')
      : t('"{0}" is neither a comment nor a row. If it is a title or note, start it with #.', clip(line.text.trim()));
    context.report('invalid-line', lineSpan(line), message, {
      fixes: () => [
        ...guess(t('Make it a comment'), replaceLine(line, `# ${line.text.trim()}`)),
        ...guess(t('Delete the line'), deleteLine(sentence, line)),
      ],
    });
  }
  for (const comment of sentence.comments) {
    if (comment.text.startsWith('#') || sentence.quoted) continue;
    context.report('invalid-line', lineSpan(comment), t('A comment must start with #. Remove what stands before it.'), {
      fixes: () => safe(t('Remove the whitespace'), replaceLine(comment, comment.text.trimStart())),
    });
  }
}

function checkCommentPlaces(context: LineContext): void {
  const { sentence } = context;
  const firstRow = sentence.rows.at(0);
  for (const comment of sentence.comments) {
    if (!firstRow || comment.index < firstRow.index) continue;
    context.report(
      'misplaced-comment',
      lineSpan(comment),
      t('This comment stands among the rows. Move it above the first one.'),
      {
        fixes: () =>
          guess(t('Move the comment above the rows'), [
            ...insertLineBefore(sentence, firstRow, comment.text),
            ...deleteLine(sentence, comment),
          ]),
      },
    );
  }
}

function checkEnd(context: LineContext): void {
  const { sentence } = context;
  const { terminator, lines, text } = sentence;
  const padded = sentence.quoted ? [] : sentence.comments.filter((comment) => comment.text.endsWith('\t\t'));
  const untidy = terminator?.text ? terminator : padded.at(0);
  if (untidy) {
    const message = untidy.text.endsWith('\t\t')
      ? t('Comments and blank lines are padded with tabs, as a spreadsheet saves them. Remove the tabs.')
      : t('This line looks empty but holds whitespace. Empty it.');
    context.report('pseudo-empty-line', lineSpan(untidy), message, {
      fixes: () =>
        safe(t('Remove the whitespace'), [
          ...padded.flatMap((comment) => replaceLine(comment, comment.content)),
          ...(terminator ? replaceLine(terminator, '') : []),
        ]),
    });
  }

  // The official validator takes a blank last line without its line end, but an empty one needs it to exist at all.
  if (!terminator) {
    const lineEnd = lineEndOf(text);
    const missing = /[\r\n]$/.test(text) ? lineEnd : lineEnd + lineEnd;
    context.report(
      'missing-empty-line',
      lineSpan(lines[lines.length - 1]),
      t('The last sentence must be followed by a blank line. Add one.'),
      {
        fixes: () =>
          sentence.rows.length > 0
            ? safe(t('Add the blank line'), [{ start: text.length, end: text.length, text: missing }])
            : [],
      },
    );
  } else if (context.facts.ends.isBlank) {
    context.report('empty-sentence', lineSpan(terminator), t('This blank line is one too many. Delete it.'), {
      fixes: () => safe(t('Delete the line'), deleteLine(sentence, terminator)),
    });
  } else if (sentence.rows.length === 0 && sentence.comments.length > 0) {
    context.report(
      'empty-sentence',
      lineSpan(terminator),
      t('The comments above have no words. Add the words, or delete the comments.'),
    );
  }
}

export function reportConflict(context: LineContext, marker: number): void {
  context.report(
    'merge-conflict',
    lineSpan(context.sentence.lines[marker]),
    t('This sentence has a conflict. Merge the two sides, or choose between them in the diagram.'),
  );
}

/** The lines where a new sentence starts inside the block, because the blank line before it is missing. */
export function gluedSentenceStarts(sentence: Sentence): Line[] {
  const starts: Line[] = [];
  let sawRoot = false;
  sentence.rows.forEach((row, i) => {
    const previous = i > 0 ? sentence.rows[i - 1] : undefined;
    if (previous && (row.id === '1' || row.id.startsWith('1-')) && previous.kind === 'word') {
      const hasOwnComments = sentence.lines[row.index - 1].text.startsWith('#');
      const next = sentence.rows.at(i + 1);
      const countsOn = next ? next.id === (row.id === '1' ? '2' : '1') : row.head === '0';
      const restarts = sawRoot && previous.id !== '1' && countsOn;
      const isNew = hasOwnComments || (restarts && (previous.position > 2 || hasOwnRoot(sentence, row)));
      const start = sentence.lines[previous.index + 1];
      // Between conflict markers, a blank line ends no block.
      if (isNew && start.text !== '') starts.push(start);
    }
    sawRoot ||= row.head === '0';
  });
  return starts;
}

/** Whether the rows from this one on have a root before their ids start anew. */
function hasOwnRoot({ rows }: Sentence, first: Line): boolean {
  const rest = rows.filter(({ index }) => index >= first.index);
  const end = rest.findIndex(({ id }, i) => id === '1' && i > 1);
  return rest.slice(0, end < 0 ? undefined : end).some(({ head }) => head === '0');
}

export function reportGluedSentences(context: LineContext, starts: readonly Line[]): void {
  for (const line of starts) {
    const blankLine: Edit[] = insertLineBefore(context.sentence, line, '');
    const isCertain = line.text.startsWith('#') || hasOwnRoot(context.sentence, line);
    context.report('missing-empty-line', lineSpan(line), t('A new sentence starts here. Put a blank line before it.'), {
      fixes: () => (isCertain ? safe : guess)(t('Add the blank line'), blankLine),
    });
  }
}
