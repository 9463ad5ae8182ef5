/** The text comment against the forms and SpaceAfter. */
import { t } from '@vscode/l10n';
import { withAttribute, withoutAttribute } from '../../conllu/attributes';
import { isPadding, trimPaddingEnd } from '../../conllu/blocks';
import { type Edit, insertLineBefore, replaceLine, setCell } from '../../conllu/edits';
import { isGlued, type Metadata, spellText, textComments, tokensOf } from '../../conllu/metadata';
import { lineSpan, type Row } from '../../conllu/row';
import type { Context } from '../context';
import { isFragment } from '../facts';
import { type Fix, guess, type RuleTable, safe, unsafe } from '../rule';
import { clip, nameOf } from '../words';
import { surplusComment } from './comments';

export const rules = {
  'missing-text': {
    level: 2,
    about: 'Every sentence has a `# text = …` comment.',
    example: ['vi', ['# text = Tôi ăn cơm ở nhà.\n', '']],
  },
  'multiple-text': {
    level: 2,
    about: 'A sentence has one text.',
    example: ['vi', ['\n1\t', '\n# text = Tôi ăn cơm ở nhà.\n1\t']],
  },
  'empty-text': { level: 2, about: '`# text` must not be empty.', example: ['vi', [' Tôi ăn cơm ở nhà.', '']] },
  'text-trailing-whitespace': {
    level: 2,
    about: 'The text does not end with whitespace.',
    example: ['vi', ['nhà.\n', 'nhà. \n']],
  },
  'text-form-mismatch': {
    level: 2,
    about: 'The forms of the tokens, read in order, must give the same text as `# text`.',
    example: ['vi', '3.form=phở'],
  },
  'text-extra-chars': {
    level: 2,
    about: '`# text` must have nothing after the last token of the sentence.',
    example: ['vi', ['nhà.\n', 'nhà. Ngon!\n']],
  },
  'missing-spaceafter': {
    level: 2,
    about: 'If there is no space after a token in the text, the token has `SpaceAfter=No`.',
    example: ['vi', '5.misc=_'],
  },
  'spaceafter-mwt-node': {
    level: 2,
    about: '`SpaceAfter=No` belongs on a multiword token, not on its words.',
    example: ['en', '2.misc=SpaceAfter=No'],
  },
  'spaceafter-empty-node': {
    level: 2,
    about: 'An empty node is not in `# text`, so it has no `SpaceAfter`.',
    example: ['en', ['\n5\t', '\n4.1\tsing\tsing\tVERB\t_\t_\t_\t_\t4:conj\tSpaceAfter=No\n5\t']],
  },
} satisfies RuleTable;

type TextContext = Context<typeof rules>;

interface Walk {
  /** The first token that the text does not continue with, and what stands there instead. */
  mismatch: { token: Row; previous: Row | undefined; found: string } | undefined;
  readonly unmarked: { token: Row; afterMismatch: boolean }[];
  rest: string;
  endsGlued: boolean | undefined;
}

export function check(context: TextContext): void {
  const { sentence } = context;
  const tokens = tokensOf(sentence);
  const texts = textComments(sentence);
  const formsAreKnown =
    !context.rangesAreBroken && !sentence.rows.some((row) => row.damaged || (row.irregular && row.raw('form') === ''));
  const mayGenerate = formsAreKnown && sentence.strays.length === 0 && !isFragment(context.facts);
  const generated = (edits: (line: string) => Edit[], kind = mayGenerate ? safe : guess): Fix[] =>
    kind(t('Write the text from the forms'), edits(`# text = ${spellText(tokens)}`), 2);

  if (tokens.length < sentence.rows.length && !context.rangesAreBroken) checkInnerRows(context, new Set(tokens));
  if (texts.length === 0) {
    context.report(
      'missing-text',
      sentence.rows[0].span('form'),
      t('This sentence has no text. Add a "# text = …" comment.'),
      {
        isConsequence: sentence.strays.some((line) => line.text.includes('text')),
        fixes: () => generated((line) => insertLineBefore(sentence, sentence.rows[0], line)),
      },
    );
    return;
  }
  if (texts.length > 1) {
    const comments = texts.map((text) => text.comment);
    context.report(
      'multiple-text',
      lineSpan(comments[1]),
      t('This sentence already has a {0} comment. Keep one.', 'text'),
      surplusComment(context, comments),
    );
    return;
  }

  const [{ comment, value }] = texts;
  const text = trimPaddingEnd(value);
  if (text === '') {
    context.report('empty-text', lineSpan(comment), t('The text is empty. Write the sentence here.'), {
      fixes: () => generated((line) => replaceLine(comment, line)),
    });
  } else if (text !== value) {
    const start = trimPaddingEnd(comment.text).length;
    context.report(
      'text-trailing-whitespace',
      { ...lineSpan(comment), start },
      t('The text ends with whitespace. Remove it.'),
      {
        fixes: () => safe(t('Remove the whitespace'), replaceLine(comment, comment.text.slice(0, start))),
      },
    );
  }
  if (formsAreKnown) {
    const rewrite = (): Fix[] => (text === '' ? [] : generated((line) => replaceLine(comment, line), guess));
    checkSpelling(context, { comment, value: text }, tokens, rewrite);
  }
}

function checkInnerRows(context: TextContext, tokens: ReadonlySet<Row>): void {
  for (const row of context.nodes) {
    if (tokens.has(row) || !row.misc.includes('SpaceAfter=No')) continue;
    const removal = setCell(row, 'misc', withoutAttribute(row.misc, 'SpaceAfter'));
    const details = { fixes: () => (row.kind === 'word' ? unsafe : safe)(t('Remove {0}', 'SpaceAfter=No'), removal) };
    if (row.kind === 'word') {
      context.report(
        'spaceafter-mwt-node',
        row.span('misc'),
        t('{0} is part of a multiword token. SpaceAfter=No belongs on that token.', nameOf(row)),
        details,
      );
    } else {
      context.report(
        'spaceafter-empty-node',
        row.span('misc'),
        t('The empty node {0} is not in the text. Remove its SpaceAfter=No.', nameOf(row)),
        details,
      );
    }
  }
}

function walk(text: string, tokens: readonly Row[], normalise: boolean): Walk {
  const result: Walk = { mismatch: undefined, unmarked: [], rest: '', endsGlued: undefined };
  let at = 0;
  let previous: Row | undefined;
  for (const token of tokens) {
    const form = normalise ? token.form.normalize() : token.form;
    if (!text.startsWith(form, at)) {
      result.mismatch ??= { token, previous, found: text.slice(at, at + form.length + 10) };
      continue;
    }
    at += form.length;
    previous = token;
    result.endsGlued = isGlued(token);
    if (result.endsGlued) continue;
    if (at < text.length && !isPadding(text[at]))
      result.unmarked.push({ token, afterMismatch: result.mismatch !== undefined });
    while (at < text.length && isPadding(text[at])) at++;
  }
  result.rest = text.slice(at);
  return result;
}

function checkSpelling(context: TextContext, text: Metadata, tokens: readonly Row[], rewrite: () => Fix[]): void {
  const { mismatch, unmarked, rest, endsGlued } = walk(text.value, tokens, false);
  context.facts.endsGlued = endsGlued;
  if (!mismatch && unmarked.length === 0 && rest === '') return;
  const isExplained =
    text.value === '' ||
    context.sentence.strays.length > 0 ||
    (mismatch !== undefined &&
      context.sentence.hasUnusualCharacters &&
      !walk(text.value.normalize(), tokens, true).mismatch);

  if (mismatch) {
    const { token, previous, found } = mismatch;
    if (previous && isGlued(previous) && isPadding(found.charAt(0))) {
      context.report(
        'text-form-mismatch',
        previous.span('misc'),
        t('{0} has SpaceAfter=No, but a space follows it in the text. Remove one of the two.', nameOf(previous)),
        {
          fixes: () => [
            ...unsafe(
              t('Remove {0}', 'SpaceAfter=No'),
              setCell(previous, 'misc', withoutAttribute(previous.misc, 'SpaceAfter')),
            ),
            ...rewrite(),
          ],
        },
      );
    } else {
      context.report(
        'text-form-mismatch',
        token.span('form'),
        t('The form is "{0}", but the text continues with "{1}". Correct one of them.', clip(token.form), clip(found)),
        {
          isConsequence: isExplained,
          fixes: rewrite,
        },
      );
    }
  }
  for (const { token, afterMismatch } of unmarked) {
    // A misspelled SpaceAfter has its own message and fix.
    const isMisspelled = /spaceafter/i.test(token.misc);
    context.report(
      'missing-spaceafter',
      token.span('misc'),
      t('No space follows {0} in the text. Add SpaceAfter=No.', nameOf(token)),
      {
        isConsequence: afterMismatch || isExplained || isMisspelled,
        fixes: () =>
          (mismatch ? guess : unsafe)(
            t('Add {0}', 'SpaceAfter=No'),
            setCell(token, 'misc', withAttribute(token.misc, 'SpaceAfter', 'No')),
          ),
      },
    );
  }
  if (rest !== '') {
    const span = lineSpan(text.comment);
    const start = Math.max(0, text.comment.text.lastIndexOf(rest));
    context.report(
      'text-extra-chars',
      { ...span, start },
      t('The text goes on after the last token: "{0}". Add the missing words, or shorten the text.', clip(rest)),
      {
        isConsequence: mismatch !== undefined || isExplained,
        fixes: mismatch ? undefined : rewrite,
      },
    );
  }
}
