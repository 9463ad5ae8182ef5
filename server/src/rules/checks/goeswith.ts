/** Words that the text splits by mistake, and words that contain a space. */
import { t } from '@vscode/l10n';
import { attribute, edgesOf, withFeature } from '../../conllu/attributes';
import { WHITESPACE } from '../../conllu/blocks';
import type { Column } from '../../conllu/columns';
import { setCell, setFeatsKeepingOthers } from '../../conllu/edits';
import { tokensOf } from '../../conllu/metadata';
import type { Row } from '../../conllu/row';
import { UNIVERSAL } from '../../ud/language';
import type { Context } from '../context';
import { type RuleTable, unsafe } from '../rule';
import { clip, nameOf, type Word } from '../words';
import { STAGE } from './repairs';

const SPLIT_WORD = ['3.deprel=goeswith', '3.lemma=_', '3.upos=X'] as const;

export const rules = {
  'goeswith-gap': {
    level: 3,
    about: 'If `goeswith` joins the parts of a word, no other word stands between the parts.',
    example: ['vi', '5.deprel=goeswith'],
  },
  'goeswith-nospace': {
    level: 3,
    about:
      'If `goeswith` joins the parts of a word, there is a space between the parts. Without a space, write them as one word.',
    example: ['vi', ...SPLIT_WORD, '2.misc=SpaceAfter=No', ['ăn cơm', 'ăncơm']],
  },
  'goeswith-missing-typo': {
    level: 3,
    about:
      'If `goeswith` joins the parts of a word, the first part has `Typo=Yes`. This rule applies only to a treebank that uses features.',
    example: ['vi', ...SPLIT_WORD, '1.feats=PronType=Prs'],
  },
  'goeswith-lemma': {
    level: 3,
    about: 'If `goeswith` joins the parts of a word, only the first part has a lemma.',
    example: ['vi', ...SPLIT_WORD, '3.lemma=cơm'],
  },
  'goeswith-upos': {
    level: 3,
    about: 'If `goeswith` joins the parts of a word, each part after the first is tagged X.',
    example: ['vi', ...SPLIT_WORD, '3.upos=NOUN'],
  },
  'goeswith-feats': {
    level: 3,
    about: 'If `goeswith` joins the parts of a word, only the first part has features.',
    example: ['vi', ...SPLIT_WORD, '3.feats=Typo=Yes'],
  },
  'goeswith-edeps': {
    level: 3,
    about:
      '`goeswith` joins the parts of a word that was wrongly written with spaces. Each part after the first has only `goeswith` in DEPS.',
    example: ['vi', ...SPLIT_WORD, '3.deps=2:obj'],
  },
  'invalid-word-with-space': {
    level: 4,
    about:
      'A form or a lemma may contain a space only if UD allows that for the language. UD allows it for Vietnamese.',
    example: ['ko', '2.lemma=아직 도'],
  },
} satisfies RuleTable;

type SplitContext = Context<typeof rules>;

const SPACE = new RegExp(`[${WHITESPACE}]`);

export function check(context: SplitContext): void {
  const heads = new Set<Word>();
  for (const word of context.words) {
    if (word.relation !== 'goeswith') continue;
    checkLaterPart(context, word);
    if (word.parent) heads.add(word.parent);
  }
  if (heads.size > 0) {
    const tokens = new Set(tokensOf(context.sentence));
    for (const head of heads) checkParts(context, head, tokens);
  }
  for (const row of context.nodes) {
    if (!row.hasSpace) continue;
    checkSpaces(context, row, 'form');
    checkSpaces(context, row, 'lemma');
  }
}

function checkLaterPart(context: SplitContext, { row, tag }: Word): void {
  const expect = (id: keyof typeof rules, column: Column, value: string): void => {
    context.report(
      id,
      row.span(column),
      t('{0} is a later part of a split word, so its {1} must be {2}.', nameOf(row), column.toUpperCase(), clip(value)),
      {
        fixes: () =>
          column === 'feats'
            ? unsafe(t('Move the features to MISC'), setFeatsKeepingOthers(row, value), STAGE.label)
            : unsafe(t('Change to {0}', clip(value)), setCell(row, column, value), STAGE.label),
      },
    );
  };
  if (row.lemma !== '_') expect('goeswith-lemma', 'lemma', '_');
  if (tag !== 'X' && tag !== '_') expect('goeswith-upos', 'upos', 'X');
  if (row.feats !== '_') expect('goeswith-feats', 'feats', '_');
  if (edgesOf(row.deps)?.some((edge) => edge.head !== row.head || edge.label !== row.deprel)) {
    expect('goeswith-edeps', 'deps', `${row.head}:${row.deprel}`);
  }
}

function checkParts(context: SplitContext, head: Word, tokens: ReadonlySet<Row>): void {
  const { row } = head;
  const parts = head.children.filter((child) => child.relation === 'goeswith');
  const stray = parts.find((part, i) => part.position !== head.position + i + 1);
  if (stray) {
    context.report(
      'goeswith-gap',
      stray.row.span('deprel'),
      t(
        '{0} is attached to {1} with goeswith, but other words stand between them. Check the label.',
        nameOf(stray),
        nameOf(head),
      ),
      {
        isConsequence: stray.position < head.position,
      },
    );
  }
  const members = [head, ...parts].sort((a, b) => a.position - b.position);
  const glued = members.slice(0, -1).find((member) => {
    if (tokens.has(member.row)) return attribute(member.row.misc, 'SpaceAfter') === 'No';
    // Inside a multiword token, the next word follows without a space.
    const next = context.words[member.position].row;
    return !tokens.has(next) && next.index === member.row.index + 1;
  });
  if (glued) {
    context.report(
      'goeswith-nospace',
      glued.row.span('misc'),
      t('No space follows {0}, so the parts of this split word can be one word. Merge them.', nameOf(glued)),
    );
  }
  if (attribute(row.feats, 'Typo') !== 'Yes') {
    context.report(
      'goeswith-missing-typo',
      row.span('feats'),
      t('{0} is the first part of a split word. Add Typo=Yes.', nameOf(row)),
      {
        condition: 'features-in-use',
        fixes: () => unsafe(t('Add {0}', 'Typo=Yes'), setCell(row, 'feats', withFeature(row.feats, 'Typo', 'Yes'))),
      },
    );
  }
}

function checkSpaces(context: SplitContext, row: Row, column: 'form' | 'lemma'): void {
  const value = row[column];
  const written = context.sentence.quoted ? value : (row.raw(column) ?? value);
  if (!SPACE.test(written)) return;
  const language = context.languageOf(row);
  if (language.code === UNIVERSAL || language.permitsSpacesIn(written)) return;
  context.report(
    'invalid-word-with-space',
    row.span(column),
    t(
      '"{0}" contains a space, which {1} does not permit in a word. Split the word, or remove the space.',
      clip(written),
      clip(language.name),
    ),
    {
      isConsequence: !SPACE.test(value),
    },
  );
}
