/** The number of cells in a row, and whitespace in them. */
import { t } from '@vscode/l10n';
import { trimPadding, trimPaddingEnd, trimPaddingStart, WHITESPACE } from '../../conllu/blocks';
import { replaceLine, setCellAt } from '../../conllu/edits';
import { textComments } from '../../conllu/metadata';
import type { Flaw } from '../../conllu/recovery';
import { lineSpan, type Row, type Span } from '../../conllu/row';
import type { Context } from '../context';
import { type Fix, guess, type RuleTable, safe } from '../rule';
import { clip } from '../words';
import { unshifted } from '../../conllu/shifted';

export const rules = {
  'number-of-columns': {
    level: 1,
    about:
      'A row has ten cells, with one tab between them. If the file lists its own columns in a comment `# global.columns`, a row has one cell for each.',
    example: ['vi', ['NOUN\tN\t', 'NOUN N\t']],
  },
  'shifted-columns': {
    level: 1,
    own: true,
    about:
      'HEAD and DEPREL are the seventh and eighth cells. Some tools put XPOS last, or leave a column out. The official validator also rejects such a row, but it reports the error under other names.',
    example: ['vi', ['NOUN\tN\t_\t2\tobj\t_\t_', 'NOUN\t_\t2\tobj\t_\t_\tN']],
  },
  'empty-column': { level: 1, about: 'A cell that has no value must contain `_`.', example: ['vi', '3.feats='] },
  'invalid-whitespace': {
    level: 1,
    about: 'Only FORM, LEMMA and MISC may contain whitespace.',
    example: ['vi', '3.deprel=obj '],
  },
  'invalid-whitespace-mwt': {
    level: 1,
    about: 'A multiword token is one surface token, so it contains no whitespace.',
    example: ['en', "2-3.form=do n't"],
  },
  'leading-whitespace': { level: 1, about: 'No cell starts with whitespace.', example: ['vi', '3.lemma= cơm'] },
  'trailing-whitespace': { level: 1, about: 'No cell ends with whitespace.', example: ['vi', '3.lemma=cơm '] },
  'repeated-whitespace': {
    level: 1,
    about: 'No cell has two whitespace characters in a row.',
    example: ['vi', '5.lemma=nhà  ăn'],
  },
  'empty-string-in-xpos': { level: 2, about: 'An XPOS without a value is `_`.', example: ['vi', '3.xpos='] },
} satisfies RuleTable;

type CellContext = Context<typeof rules>;

const SPACE = new RegExp(`[${WHITESPACE}]`);
const SPACES = new RegExp(`[${WHITESPACE}]{2,}`, 'g');
const SPACELESS_COLUMNS = new Set(['ID', 'UPOS', 'XPOS', 'FEATS', 'HEAD', 'DEPREL', 'DEPS']);

export function check(context: CellContext): void {
  let flawed: Map<Flaw, Row[]> | undefined;
  for (const row of context.sentence.rows) {
    if (row.flaw) {
      flawed ??= new Map();
      if (!flawed.get(row.flaw)?.push(row)) flawed.set(row.flaw, [row]);
    }
    if (row.irregular && !row.damaged) for (let i = 0; i < row.cells.length; i++) checkCell(context, row, i);
  }
  if (flawed) for (const [flaw, rows] of flawed) reportFlaw(context, flaw, rows);
}

function reportFlaw(context: CellContext, flaw: Flaw, rows: readonly Row[]): void {
  const [first] = rows;
  const wanted = first.layout.names.length;
  const rejoined = rows.flatMap((row) =>
    replaceLine(row, first.layout.names.map((_, position) => row.cells[position] ?? '_').join('\t')),
  );
  if (flaw === 'shifted') {
    const message = t('The columns are shifted: HEAD must be the seventh cell, and DEPREL the eighth. Move them back.');
    const edits = rows.flatMap((row) => replaceLine(row, (unshifted(row.cells) ?? row.cells).join('\t')));
    context.report('shifted-columns', lineSpan(first), message, {
      fixes: () => safe(t('Move the cells to their columns'), edits),
    });
  } else if (flaw === 'spaces-for-tabs') {
    context.report(
      'number-of-columns',
      firstBadGap(first),
      t('This row has spaces where it needs tabs. Cells must be separated by one tab each.'),
      {
        fixes: () => safe(t('Replace the spaces with tabs'), rejoined),
      },
    );
  } else if (flaw === 'extra-tabs') {
    const message = t(
      'This row has surplus tabs, which make {0} columns instead of {1}. Remove them.',
      first.text.split('\t').length,
      wanted,
    );
    context.report('number-of-columns', firstBadGap(first), message, {
      fixes: () => safe(t('Remove the surplus tabs'), rejoined),
    });
  } else {
    // When all rows are wrong alike, there is one cause.
    const alike =
      rows.length === context.sentence.rows.length && rows.every((row) => row.cells.length === first.cells.length);
    for (const row of alike ? [first] : rows) {
      context.report('number-of-columns', lineSpan(row), wrongCountMessage(row), {
        fixes: () => {
          const kind = alike && rows.every(hasOnlyForm) ? safe : flaw === 'missing-last-cells' ? guess : undefined;
          return kind?.(t('Fill the last cells with _'), rejoined) ?? [];
        },
      });
    }
  }
}

/** A word may have a few syllables. Anything longer may be cells with spaces between them. */
function hasOnlyForm({ cells, layout }: Row): boolean {
  return layout.startsStandard && cells.length === 2 && /^[^\s_]\S*( [^\s_\d]+){0,4}$/.test(cells[1]);
}

function wrongCountMessage(row: Row): string {
  const wanted = row.layout.names.length;
  const separator = [';', ','].find((mark) => row.cells.length === 1 && row.text.split(mark).length >= wanted);
  if (separator)
    return t('The cells are separated by "{0}", as in a CSV file. Save the file with tabs between cells.', separator);
  if (row.cells.length === 1 && row.text.split(/\s+/).length >= wanted) {
    return t(
      'This row has spaces where it needs tabs, and it is unclear which of them belong to the word. Put a tab between cells.',
    );
  }
  return row.cells.length === 1
    ? t('This row has 1 column instead of {0}. Separate cells with one tab.', wanted)
    : t(
        'This row has {0} columns instead of {1}. Separate cells with one tab, and write _ in an empty one.',
        row.cells.length,
        wanted,
      );
}

/** The first stretch between cells, or around them, that is not the single tab it should be. */
function firstBadGap(row: Row): Span {
  let start = 0;
  for (let position = 0; position < row.cells.length; position++) {
    const cell = row.cellSpan(position);
    if (row.text.slice(start, cell.start) !== (position === 0 ? '' : '\t'))
      return { line: row.index, start, end: cell.start };
    start = cell.end;
  }
  return { line: row.index, start, end: row.text.length };
}

function checkCell(context: CellContext, row: Row, position: number): void {
  const cell = row.cells[position];
  if (cell !== '' && !context.sentence.hasUnusualCharacters && !cell.includes(' ')) return;
  const trimmed = trimPadding(cell);
  if (trimmed === cell && cell !== '' && !SPACE.test(cell)) return;
  const column = row.layout.names[position];
  const span = row.cellSpan(position);
  // A word cannot do without its id or form, so `_` would only hide the loss.
  const mend = (title: string, value: string): Fix[] =>
    value === '' && (column === 'ID' || column === 'FORM') ? [] : safe(title, setCellAt(row, position, value || '_'));
  const trim = { fixes: () => mend(t('Remove the whitespace'), trimmed) };

  if (cell === '') {
    context.report('empty-column', span, t('The {0} cell is empty. Give it a value, or _ for none.', column), {
      fixes: () => mend(t('Write _'), ''),
    });
    if (column === 'XPOS' && row.kind !== 'range') {
      context.report(
        'empty-string-in-xpos',
        span,
        t('The {0} cell is empty. Give it a value, or _ for none.', column),
        { isConsequence: true },
      );
    }
  } else if (row.kind === 'range' && (column === 'FORM' || column === 'LEMMA') && SPACE.test(cell)) {
    context.report(
      'invalid-whitespace-mwt',
      span,
      t('The multiword token "{0}" contains whitespace. Remove it, or make separate tokens.', clip(cell)),
      trim,
    );
  } else if (SPACELESS_COLUMNS.has(column) && SPACE.test(cell)) {
    context.report(
      'invalid-whitespace',
      span,
      t('{0} "{1}" contains whitespace. Remove it.', column, clip(cell)),
      trim,
    );
  } else {
    const leads = trimPaddingStart(cell) !== cell;
    if (leads)
      context.report(
        'leading-whitespace',
        span,
        t('{0} "{1}" starts with whitespace. Remove it.', column, clip(cell)),
        trim,
      );
    if (trimPaddingEnd(cell) !== cell) {
      context.report('trailing-whitespace', span, t('{0} "{1}" ends with whitespace. Remove it.', column, clip(cell)), {
        ...trim,
        isConsequence: leads,
      });
    }
    const single = trimmed.replace(SPACES, ' ');
    if (single !== trimmed) {
      context.report(
        'repeated-whitespace',
        span,
        t('{0} "{1}" has several spaces in a row. Keep one.', column, clip(cell)),
        {
          fixes: () => {
            // If the text has the same spaces, changing the form alone would part the two.
            const inText =
              column === 'FORM' && textComments(context.sentence).some((text) => text.value.includes(trimmed));
            return (inText ? guess : safe)(t('Remove the whitespace'), setCellAt(row, position, single));
          },
        },
      );
    }
  }
}
