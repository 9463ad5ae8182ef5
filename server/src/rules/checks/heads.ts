/** One head per word, one root, no cycle, and crossing arcs. */
import { t } from '@vscode/l10n';
import { setCell } from '../../conllu/edits';
import type { Row } from '../../conllu/row';
import { NO_HEAD, wordsById } from '../../tree/heads';
import type { Context } from '../context';
import { guess, type RuleTable, safe, unsafe } from '../rule';
import { clip, nameOf, type Word } from '../words';
import { relabel } from './repairs';

export const rules = {
  'invalid-head': {
    level: 2,
    about: 'HEAD is the id of one word, or 0 for the root. Further heads go in DEPS.',
    example: ['ko', '3.head=1,4'],
  },
  'unknown-head': {
    level: 2,
    about: 'HEAD must be the id of a word in the same sentence.',
    example: ['ko', '3.head=9'],
  },
  'head-self-loop': { level: 2, about: 'A word cannot be its own head.', example: ['ko', '3.head=3'] },
  'multiple-roots': { level: 2, about: 'Exactly one word has HEAD 0.', example: ['ko', '1.head=0'] },
  'non-tree': {
    level: 2,
    about:
      'If you go from a word to its head, and on from head to head, you must reach the root. The heads must not form a cycle.',
    example: ['ko', '4.head=3'],
  },
  '0-is-not-root': { level: 3, about: 'The word with HEAD 0 is labelled `root`.', example: ['ko', '4.deprel=ccomp'] },
  'root-is-not-0': {
    level: 3,
    about: 'Only the word with HEAD 0 is labelled `root`.',
    example: ['ko', '3.deprel=root'],
  },
  'non-projective': {
    level: 3,
    severity: 'info',
    own: true,
    about:
      'Two arcs cross. UD allows that, and many Korean sentences need it, but it is also a common sign of a wrong head.',
    example: ['ko', '1.head=3', '1.deprel=nmod'],
  },
} satisfies RuleTable;

type HeadContext = Context<typeof rules>;

/** A longer cycle is cut short in the message. */
const LONGEST_SPELLED_CYCLE = 12;

export function check(context: HeadContext): void {
  checkReferences(context);
  for (const cycle of context.cycles)
    reportCycle(
      context,
      cycle.map((position) => context.words[position - 1]),
    );
  if (context.roots.length > 1) reportRoots(context);
  checkRootLabel(context);
  checkProjectivity(context);
}

function checkReferences(context: HeadContext): void {
  let byId: Map<string, Row | undefined> | undefined;
  for (const row of context.sentence.words) {
    const isPadded = row.isPadded('head');
    if (!isPadded && (context.heads[row.position] !== NO_HEAD || row.head === '_')) continue;
    const span = row.span('head');
    const isNumber = /^(0|[1-9]\d*)$/.test(row.head);
    if (isPadded || !isNumber) reportInvalidHead(context, row, isNumber);
    byId ??= wordsById(context.sentence);
    // An id that two rows share has been reported there.
    if (!isPadded && byId.has(row.head)) continue;
    const message = t(
      'The head of {0} is "{1}", but this sentence has no such word. Choose one of its words, or 0 for the root.',
      nameOf(row),
      clip(row.raw('head') ?? ''),
    );
    context.report('unknown-head', span, message, {
      isConsequence: !isNumber || (isPadded && context.heads[row.position] !== NO_HEAD),
    });
  }
}

function reportInvalidHead(context: HeadContext, row: Row, isConsequence: boolean): void {
  const listed = /^\d+(?:\s*[,;|/&+ ]\s*\d+){1,9}$/.test(row.head) ? (row.head.match(/\d+/g) ?? []) : [];
  const message =
    listed.length > 1
      ? t(
          '{0} has two heads or more: {1}. A word has one head; put the others in DEPS.',
          nameOf(row),
          listed.join(', '),
        )
      : t(
          'The head of {0} is "{1}". Write the id of a word, or 0 for the root.',
          nameOf(row),
          clip(row.raw('head') ?? ''),
        );
  // A spreadsheet turns 4 into 4.0.
  const plain = /^0*(\d+?)(?:\.0+)?$/.exec(row.head)?.[1];
  context.report('invalid-head', row.span('head'), message, {
    isConsequence,
    fixes: () => [
      ...(plain && !isConsequence ? safe(t('Change to {0}', plain), setCell(row, 'head', plain)) : []),
      ...listed.flatMap((head) => guess(t('Keep head {0}', head), setCell(row, 'head', head))),
    ],
  });
}

function reportCycle(context: HeadContext, members: readonly Word[]): void {
  const guilty = members.find((word) => word.relation === 'root') ?? members[0];
  const span = guilty.row.span('head');
  if (members.length === 1) {
    context.report('head-self-loop', span, t('{0} is its own head. Attach it to another word.', nameOf(guilty)));
    return;
  }
  const start = members.indexOf(guilty);
  const ordered = [...members.slice(start), ...members.slice(0, start)];
  const names = ordered.slice(0, LONGEST_SPELLED_CYCLE).map(nameOf);
  const path = [...names, ...(members.length > names.length ? ['…'] : []), names[0]].join(' → ');
  const message =
    context.roots.length === 0
      ? t('These heads form a cycle, and the sentence has no root: {0}. Give one of these words another head.', path)
      : t('These heads form a cycle: {0}. Give one of these words another head.', path);
  context.report('non-tree', span, message, {
    related: ordered.map((word, i) => ({
      span: word.row.span('head'),
      message: t('{0} depends on {1}', nameOf(word), nameOf(ordered[(i + 1) % ordered.length])),
    })),
  });
}

function reportRoots(context: HeadContext): void {
  const roots = context.roots.map((position) => context.words[position - 1]);
  const main = roots.find((word) => word.relation === 'root') ?? roots[0];
  for (const word of roots) {
    if (word === main) continue;
    const message = t(
      '{0} is a second root beside {1}. A sentence has one root; attach one of them to a word.',
      nameOf(word),
      nameOf(main),
    );
    context.report('multiple-roots', word.row.span('head'), message, {
      related: [{ span: main.row.span('head'), message: t('The other root') }],
    });
  }
}

function checkRootLabel(context: HeadContext): void {
  const { rootLabel, udLabels } = context.options;
  if (rootLabel === undefined) return;
  for (const word of context.words) {
    const isLabelledRoot = (udLabels ? word.relation : word.label) === rootLabel;
    if (isLabelledRoot && word.parent) {
      const message = t(
        '{0} is labelled {1} but depends on {2}. Give it another label, or make it the root.',
        nameOf(word),
        rootLabel,
        nameOf(word.parent),
      );
      context.report('root-is-not-0', word.row.span('deprel'), message);
    } else if (
      !isLabelledRoot &&
      context.heads[word.position] === 0 &&
      context.roots.length === 1 &&
      word.label !== '_'
    ) {
      context.report(
        '0-is-not-root',
        word.row.span('deprel'),
        t('{0} is the root, so its label must be {1}, not {2}.', nameOf(word), rootLabel, clip(word.label)),
        {
          isConsequence: udLabels && word.suspect,
          fixes: () => unsafe(t('Change to {0}', rootLabel), relabel(word, rootLabel)),
        },
      );
    }
  }
}

function checkProjectivity(context: HeadContext): void {
  const { shape, words, options } = context;
  if (!shape || options.severities.get('non-projective') === 'off') return;
  const arc = (word: Word): string => `${word.parent ? nameOf(word.parent) : '0 root'} → ${nameOf(word)}`;
  for (const position of shape.nonProjectiveWords()) {
    const word = words[position - 1];
    const other = words[shape.crossedBy(position) - 1];
    const message = t('The arc {0} crosses the arc {1}. Check both heads.', arc(word), arc(other));
    context.report('non-projective', word.row.span('head'), message, {
      // The punctuation rules report these as errors.
      isConsequence: options.udLabels && (word.relation === 'punct' || other.relation === 'punct'),
      related: [{ span: other.row.span('head'), message: t('The crossing arc') }],
    });
  }
}
