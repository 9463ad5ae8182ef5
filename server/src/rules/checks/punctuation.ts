/** Punctuation never takes part in crossing arcs. */
import { t } from '@vscode/l10n';
import { attachPunctuation } from '../../tree/punctuation';
import { isBetween, type TreeShape } from '../../tree/projectivity';
import type { Context } from '../context';
import { type Fix, type RuleTable, unsafe } from '../rule';
import { nameOf, type Word } from '../words';
import { reattach, STAGE } from './repairs';

export const rules = {
  'punct-is-nonproj': {
    level: 3,
    about: 'The arc to a punctuation mark must not cross another arc.',
    example: ['vi', '6.head=1'],
  },
  'punct-causes-nonproj': {
    level: 3,
    about: 'If a punctuation mark stands under an arc, its head must not be outside that arc.',
    example: [
      'vi',
      '4.form=,',
      '4.upos=PUNCT',
      '4.deprel=punct',
      '4.head=2',
      '5.head=3',
      '5.deprel=nmod',
      [' ở ', ' , '],
    ],
  },
  'punct-attachment': {
    level: 3,
    severity: 'hint',
    own: true,
    about:
      'If a comma stands before a conjunct or an apposition, attach it to that conjunct or apposition. Do not attach one punctuation mark to another.',
    example: [
      'vi',
      '4.form=,',
      '4.upos=PUNCT',
      '4.deprel=punct',
      '4.head=3',
      '5.head=3',
      '5.deprel=conj',
      [' ở ', ' , '],
    ],
  },
} satisfies RuleTable;

type PunctuationContext = Context<typeof rules>;

const SEPARATORS = new Set([',', ';', '·', 'ㆍ', '/', '、', '，']);

export function check(context: PunctuationContext): void {
  checkCrossings(context);
  checkAttachments(context);
}

function checkAttachments(context: PunctuationContext): void {
  const { shape, words } = context;
  if (!shape) return;
  for (const mark of words) {
    const { parent } = mark;
    if (mark.relation !== 'punct' || !parent || mark.children.length > 0) continue;
    const separated =
      SEPARATORS.has(mark.row.form) && parent.position < mark.position ? phraseAfter(mark, words, shape) : undefined;
    const target = separated ?? (parent.relation === 'punct' && parent.tag === 'PUNCT' ? parent.parent : undefined);
    if (!target) continue;
    const message = separated
      ? t(
          'The mark {0} belongs to the phrase after it. The guidelines attach the mark to {1}.',
          nameOf(mark),
          nameOf(target),
        )
      : t('The mark {0} depends on another mark. The guidelines attach it to {1}.', nameOf(mark), nameOf(target));
    context.report('punct-attachment', mark.row.span('head'), message, {
      fixes: () =>
        unsafe(t('Attach to {0}', nameOf(target)), reattach(context.sentence, mark, target), STAGE.punctuation),
    });
  }
}

/** The head of the conjunct or apposition that starts right after the mark, if one does. */
function phraseAfter(mark: Word, words: readonly Word[], shape: TreeShape): Word | undefined {
  let top = words.at(mark.position);
  while (top?.parent && top.parent.position > mark.position) top = top.parent;
  const isSetOff = top?.relation === 'conj' || top?.relation === 'appos';
  return top && isSetOff && shape.phraseStart(top.position) === mark.position + 1 ? top : undefined;
}

function checkCrossings(context: PunctuationContext): void {
  const { shape, words, heads } = context;
  const crossing = shape?.nonProjectiveWords() ?? [];
  if (!shape || crossing.length === 0) return;
  let placed: readonly number[] | undefined;
  const fixes = (mark: Word) => (): Fix[] => {
    placed ??= attachPunctuation(
      heads,
      words.map(({ row, relation }) => ({ form: row.form, relation })),
    );
    const head = placed[mark.position];
    return head > 0
      ? unsafe(
          t('Attach to {0}', nameOf(words[head - 1])),
          reattach(context.sentence, mark, words[head - 1]),
          STAGE.punctuation,
        )
      : [];
  };

  for (const mark of words) {
    if (mark.relation !== 'punct') continue;
    const span = mark.row.span('head');
    const isNonProjective = shape.isNonProjective(mark.position);
    if (isNonProjective && mark.parent) {
      const message = t(
        'The arc from {0} to the punctuation {1} crosses another arc. Attach the mark to a nearer word.',
        nameOf(mark.parent),
        nameOf(mark),
      );
      context.report('punct-is-nonproj', span, message, { fixes: fixes(mark) });
    }
    const own = heads[mark.position];
    const broken = crossing.find((word) => {
      const head = heads[word];
      const leavesArc = own !== word && own !== head && !isBetween(own, word, head);
      return isBetween(mark.position, word, head) && leavesArc && !shape.dominates(head, mark.position);
    });
    if (broken !== undefined) {
      const message = t(
        'The punctuation {0} lies under the arc from {1} to {2} but its head is outside that arc. Attach the mark to a word under the arc.',
        nameOf(mark),
        nameOf(words[heads[broken] - 1]),
        nameOf(words[broken - 1]),
      );
      context.report(
        'punct-causes-nonproj',
        span,
        message,
        isNonProjective ? { isConsequence: true } : { fixes: fixes(mark) },
      );
    }
  }
}
