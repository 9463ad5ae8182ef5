/** Sentence ids, parallel ids, and marks of documents and paragraphs. */
import { t } from '@vscode/l10n';
import { detach, WHITESPACE } from '../../conllu/blocks';
import { deleteLine, insertLineBefore, replaceLine } from '../../conllu/edits';
import { type Metadata, sentenceIds, textComments } from '../../conllu/metadata';
import { lineSpan } from '../../conllu/row';
import type { Comment } from '../../conllu/sentence';
import { UNIVERSAL } from '../../ud/language';
import type { Context } from '../context';
import { isFragment } from '../facts';
import { type Details, guess, type RuleTable, safe } from '../rule';
import { clip } from '../words';

export const rules = {
  'missing-sent-id': {
    level: 2,
    about: 'Every sentence has a `# sent_id = …` comment.',
    example: ['vi', ['# sent_id = v1\n', '']],
  },
  'invalid-sent-id': {
    level: 2,
    about: 'A sentence id follows `=` and contains no whitespace.',
    example: ['vi', ['= v1', '= v 1']],
  },
  'multiple-sent-id': {
    level: 2,
    about: 'A sentence has one id.',
    example: ['vi', ['# text', '# sent_id = v2\n# text']],
  },
  'slash-in-sent-id': {
    level: 2,
    about: 'The slash in an id is reserved for parallel treebanks.',
    example: ['vi', ['= v1', '= news/v1']],
  },
  'invalid-parallel-id': {
    level: 2,
    about:
      'A parallel id links a sentence to its translations in other treebanks. It is written `corpus/sentence`, perhaps followed by `/alt1`, `/part1` or `/alt1part1`.',
    example: ['vi', ['# text', '# parallel_id = v1\n# text']],
  },
  'multiple-parallel-id': {
    level: 2,
    about: 'A sentence has at most one parallel id.',
    example: ['vi', ['# text', '# parallel_id = pud/1\n# parallel_id = pud/2\n# text']],
  },
  'multiple-newdoc': {
    level: 2,
    about: 'A sentence may have only one `# newdoc` comment.',
    example: ['vi', ['# sent_id', '# newdoc\n# newdoc\n# sent_id']],
  },
  'multiple-newpar': {
    level: 2,
    about: 'A sentence may have only one `# newpar` comment.',
    example: ['vi', ['# sent_id', '# newpar\n# newpar\n# sent_id']],
  },
} satisfies RuleTable;

type CommentContext = Context<typeof rules>;

const SPACE = `[${WHITESPACE}]`;
const PARALLEL_ID = new RegExp(
  `^#${SPACE}*parallel_id${SPACE}*=${SPACE}*([a-z]+/[a-z\\d-]+(?:/(?:alt[1-9]\\d*(?:part[1-9]\\d*)?|part[1-9]\\d*))?)$`,
);
const MARK = new RegExp(`^#${SPACE}*(newdoc|newpar)(?:${SPACE}+(?:id${SPACE}*=.*|[^${WHITESPACE}]+))?$`);

export function check(context: CommentContext): void {
  checkSentenceId(context);
  if (context.sentence.comments.some(({ content }) => content.includes('par') || content.includes('newdoc'))) {
    checkParallelId(context);
    checkMarks(context, 'newdoc');
    checkMarks(context, 'newpar');
  }
}

/** For the second of two comments where one is allowed. */
export function surplusComment(context: Context, comments: readonly Comment[]): Details {
  const isCopy = comments[0].content === comments[1].content;
  return { fixes: () => (isCopy ? safe : guess)(t('Delete the line'), deleteLine(context.sentence, comments[1])) };
}

/** Reports comments that start with the keyword and are malformed, and says whether one was meant as that keyword. */
function reportMalformed(
  context: CommentContext,
  keyword: 'sent_id' | 'parallel_id',
  wellFormed: readonly Metadata[],
): boolean {
  let found = false;
  for (const comment of context.sentence.comments) {
    const { content } = comment;
    const start = content.startsWith('# ') ? 2 : 1;
    if (!content.startsWith(keyword, start) || wellFormed.some((metadata) => metadata.comment === comment)) continue;
    const id = keyword === 'sent_id' ? 'invalid-sent-id' : 'invalid-parallel-id';
    const rest = content.slice(start + keyword.length);
    if (/^\w/.test(rest)) {
      context.report(
        id,
        lineSpan(comment),
        t(
          'The official validator reports an error for any other comment that starts with {0}. Rename this comment before a release.',
          keyword,
        ),
        {
          severity: 'warning',
        },
      );
      continue;
    }
    found = true;
    const value = rest.replace(/^\s*[=:]?/, '').trim();
    const message =
      keyword === 'sent_id'
        ? t('This sentence id is malformed. Write "# sent_id = " and an id without whitespace.')
        : t('This parallel id is malformed. Write "# parallel_id = corpus/sentence" in small letters and digits.');
    const mended = `# ${keyword} = ${value.replace(/\s+/g, '-')}`;
    const isUsable = keyword === 'sent_id' ? value !== '' : PARALLEL_ID.test(mended);
    context.report(id, lineSpan(comment), message, {
      fixes: () =>
        isUsable
          ? (/\s/.test(value) ? guess : safe)(t('Change to {0}', clip(mended)), replaceLine(comment, mended))
          : [],
    });
  }
  return found;
}

function checkSentenceId(context: CommentContext): void {
  const { sentence, options, facts } = context;
  const ids = sentenceIds(sentence);
  const hasMalformed = reportMalformed(context, 'sent_id', ids);
  if (ids.length === 0) {
    const before = textComments(sentence).at(0)?.comment ?? sentence.rows[0];
    const isElsewhere = hasMalformed || sentence.strays.some((line) => line.text.includes('sent_id'));
    context.report(
      'missing-sent-id',
      sentence.rows[0].span('id'),
      t('This sentence has no id. Add a "# sent_id = …" comment.'),
      {
        isConsequence: isElsewhere,
        fixes: () => {
          if (isElsewhere) return [];
          const comment = `# sent_id = ${context.fixSupport?.newSentenceId() ?? ''}`;
          return (isFragment(facts) ? guess : safe)(
            t('Generate a sentence id'),
            insertLineBefore(sentence, before, comment),
            1,
          );
        },
      },
    );
  } else if (ids.length > 1) {
    const comments = ids.map((id) => id.comment);
    context.report(
      'multiple-sent-id',
      lineSpan(comments[1]),
      t('This sentence already has the id {0}. Keep one id.', clip(ids[0].value)),
      surplusComment(context, comments),
    );
  } else {
    const [{ comment, value }] = ids;
    facts.sentenceId = { value: detach(value), span: lineSpan(comment) };
    const allowedSlashes = options.language.code === UNIVERSAL || options.level < 4 ? 1 : 0;
    if (value.includes('/') && value.split('/').length - 1 > allowedSlashes) {
      const mended = value.replaceAll('/', '-');
      context.report(
        'slash-in-sent-id',
        lineSpan(comment),
        t('The id {0} contains a slash, which is reserved. Use another character.', clip(value)),
        {
          fixes: () => guess(t('Change to {0}', clip(mended)), replaceLine(comment, `# sent_id = ${mended}`)),
        },
      );
    }
  }
}

function checkParallelId(context: CommentContext): void {
  const ids = context.sentence.comments.flatMap((comment) => {
    const value = PARALLEL_ID.exec(comment.content)?.[1];
    return value === undefined ? [] : [{ comment, value }];
  });
  reportMalformed(context, 'parallel_id', ids);
  if (ids.length === 1) context.facts.parallelId = { value: detach(ids[0].value), span: lineSpan(ids[0].comment) };
  if (ids.length > 1) {
    const comments = ids.map((id) => id.comment);
    context.report(
      'multiple-parallel-id',
      lineSpan(comments[1]),
      t('This sentence already has the id {0}. Keep one id.', clip(ids[0].value)),
      surplusComment(context, comments),
    );
  }
}

function checkMarks(context: CommentContext, keyword: 'newdoc' | 'newpar'): void {
  const marks = context.sentence.comments.filter((comment) => MARK.exec(comment.content)?.[1] === keyword);
  if (marks.length > 0) context.facts.paragraphMark ??= lineSpan(marks[0]);
  if (marks.length > 1) {
    context.report(
      `multiple-${keyword}`,
      lineSpan(marks[1]),
      t('This sentence already has a {0} comment. Keep one.', keyword),
      surplusComment(context, marks),
    );
  }
}
