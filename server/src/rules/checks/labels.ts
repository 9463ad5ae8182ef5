/** UPOS and DEPREL against their inventories, and cells that are still to be filled. */
import { t } from '@vscode/l10n';
import { hasGaps, requiredColumns } from '../../conllu/finished';
import { hasItem } from '../../conllu/attributes';
import type { Column } from '../../conllu/columns';
import { setCell, setFeatsKeepingOthers } from '../../conllu/edits';
import type { Row } from '../../conllu/row';
import { mistypedEmptyNodes } from '../../tree/mistyped-ids';
import { UNIVERSAL } from '../../ud/language';
import { baseOf, RELATIONS } from '../../ud/universal';
import type { Context } from '../context';
import { guess, type RuleTable, safe, unsafe } from '../rule';
import { clip, intendedLabel, intendedTag, nameOf, type Word } from '../words';
import { didYouMean, relabel, STAGE } from './repairs';

export const rules = {
  'unknown-upos': {
    level: 2,
    about: "UPOS is one of the 17 universal tags, or one of the project's own.",
    example: ['vi', '3.upos=NUON'],
  },
  'invalid-deprel': {
    level: 2,
    about: 'A label is written in small letters, with at most one subtype after a colon.',
    example: ['vi', '2.deprel=ROOT'],
  },
  'unknown-udeprel': {
    level: 2,
    about: 'A label starts with one of the 37 universal relations.',
    example: ['vi', '3.deprel=dobj'],
  },
  'unknown-deprel': {
    level: 4,
    about:
      "The whole label, with its subtype, must be in UD's register for the language, or among the project's own labels.",
    example: ['vi', '5.deprel=obl:place'],
  },
  unannotated: {
    level: 2,
    own: true,
    about:
      'Words still have `_` for UPOS, HEAD or DEPREL. In the editor, this has only the severity `info`. `headway check` reports it as an error. The official validator also reports an error, under other names.',
    example: ['ko', '3.head=_', '3.deprel=_'],
  },
  'mwt-nonempty-field': {
    level: 2,
    about: 'A multiword token has only an id, a form, MISC and perhaps `Typo=Yes`. Its words carry the annotation.',
    example: ['en', '2-3.upos=AUX'],
  },
  'empty-node-nonempty-field': {
    level: 2,
    about: 'An empty node is attached through DEPS alone.',
    example: ['en', ['\n5\t', '\n4.1\tsing\tsing\tVERB\t_\t_\t4\t_\t4:conj\t_\n5\t']],
  },
} satisfies RuleTable;

type LabelContext = Context<typeof rules>;

const LABEL_SHAPE = /^[a-z]+(:[a-z]+)?$/;
const NOT_ON_RANGES: readonly Column[] = ['lemma', 'upos', 'xpos', 'feats', 'head', 'deprel', 'deps'];

export function check(context: LabelContext): void {
  const { options, sentence } = context;
  for (const row of context.nodes) if (!options.tags.has(row.upos) && row.upos !== '_') reportTag(context, row);
  for (const word of context.words) {
    const { row } = word;
    if (row.deprel !== '_' && !options.labels.has(row.deprel)) reportLabel(context, word);
    if (row.irregular) echoPadding(context, row);
  }
  context.facts.unfinished = hasGaps(sentence, options);
  if (context.facts.unfinished) reportUnannotated(context);
  if (sentence.rows.length === sentence.words.length) return;
  // Emptying the cells of a mistyped empty node would lose its annotation.
  const mistyped = context.rangesAreBroken ? mistypedEmptyNodes(sentence) : undefined;
  for (const row of sentence.rows) if (!mistyped?.has(row)) checkUnusedCells(context, row);
}

/** As written, a padded tag or label is in no inventory. */
function echoPadding(context: LabelContext, row: Row): void {
  for (const [id, column] of [
    ['unknown-upos', 'upos'],
    ['invalid-deprel', 'deprel'],
    ['unknown-deprel', 'deprel'],
  ] as const) {
    if (!row.isPadded(column)) continue;
    const message = t('{0} "{1}" contains whitespace. Remove it.', column.toUpperCase(), clip(row.raw(column) ?? ''));
    context.report(id, row.span(column), message, { isConsequence: true });
  }
}

function reportTag(context: LabelContext, row: Row): void {
  const span = row.span('upos');
  const intended = intendedTag(row.upos, context.options);
  if (intended && context.options.tags.has(intended)) {
    context.report('unknown-upos', span, t('Write the tag {0} as {1}.', row.upos, intended), {
      fixes: () => safe(t('Change to {0}', intended), setCell(row, 'upos', intended)),
    });
    return;
  }
  const all = t('Use one of: {0}.', [...context.options.tags].slice(0, 20).join(' '));
  const { advice, fixes } = didYouMean(row.upos, context.options.tags, all, (tag) => setCell(row, 'upos', tag));
  context.report('unknown-upos', span, t('{0} has the unknown tag {1}. {2}', nameOf(row), clip(row.upos), advice), {
    fixes,
  });
}

function reportLabel(context: LabelContext, word: Word): void {
  const { options } = context;
  const { row } = word;
  const label = row.deprel;
  if (context.sharedLanguage(row, word.parent?.row)?.labels.has(label)) return;
  const span = row.span('deprel');
  const malformed = options.udLabels && !LABEL_SHAPE.test(label);
  const foreign = options.udLabels && !RELATIONS.has(baseOf(label));
  const id = malformed ? 'invalid-deprel' : foreign ? 'unknown-udeprel' : 'unknown-deprel';

  const intended = intendedLabel(row, options);
  if (intended && intended !== label) {
    const message =
      intended.toLowerCase() === label.toLowerCase()
        ? t('Write the label {0} as {1}.', label, intended)
        : t('{0} is a label of UD version 1. It is now called {1}.', label, intended);
    context.report(id, span, message, { fixes: () => safe(t('Change to {0}', intended), relabel(word, intended)) });
    return;
  }

  const { advice, fixes } = didYouMean(label, options.labels, t('Choose another.'), (to) => relabel(word, to));
  if (id !== 'unknown-deprel') {
    context.report(
      id,
      span,
      t('{0} has the label {1}, which is not a UD relation. {2}', nameOf(row), clip(label), advice),
      { fixes },
    );
  }
  const base = baseOf(label);
  const hasBase = options.udLabels && base !== label && options.labels.has(base);
  context.report('unknown-deprel', span, unregisteredMessage(context, row, advice), {
    isConsequence: id !== 'unknown-deprel',
    fixes: () => {
      if (id !== 'unknown-deprel') return [];
      const toBase = t('Change to {0}', base);
      const others = fixes().filter((fix) => fix.title !== toBase);
      // Dropping the subtype is mechanical only if the language is known and no other subtype was meant.
      const dropSubtype = options.language.code === UNIVERSAL || others.length > 0 ? guess : unsafe;
      return hasBase ? [...others, ...dropSubtype(toBase, relabel(word, base), STAGE.label)] : fixes();
    },
  });
}

function unregisteredMessage(context: LabelContext, row: Row, advice: string): string {
  const { language, hasOwnLabels } = context.options;
  const label = clip(row.deprel);
  if (hasOwnLabels)
    return t("{0} has the label {1}, which is not among the project's labels. {2}", nameOf(row), label, advice);
  if (language.code === UNIVERSAL)
    return t(
      '{0} has the label {1}. Subtypes depend on the language, so set the language of this file.',
      nameOf(row),
      label,
    );
  return t('{0} has the label {1}, which is not registered for {2}. {3}', nameOf(row), label, language.name, advice);
}

function reportUnannotated(context: LabelContext): void {
  const required = requiredColumns(context.options);
  // An empty cell and a damaged row are reported as such.
  const isOpen = (row: Row, column: Column): boolean =>
    row[column] === '_' && row.canEdit(column) && (row.raw(column) ?? '').includes('_');
  const open = context.sentence.words.filter((row) => required.some((column) => isOpen(row, column)));
  if (open.length === 0) return;
  const columns = required.filter((column) => open.some((row) => isOpen(row, column)));
  const names = columns.map((column) => column.toUpperCase()).join(', ');
  const message =
    open.length === 1
      ? t('{0} is not annotated yet ({1}).', nameOf(open[0]), names)
      : t('{0} of {1} words are not annotated yet ({2}).', open.length, context.words.length, names);
  context.report('unannotated', open[0].span(required.find((column) => isOpen(open[0], column)) ?? 'head'), message);
}

function checkUnusedCells(context: LabelContext, row: Row): void {
  const columns: readonly Column[] =
    row.kind === 'range' ? NOT_ON_RANGES : row.kind === 'empty-node' ? ['head', 'deprel'] : [];
  for (const column of columns) {
    if (row[column] === '_' || (column === 'feats' && row.feats === 'Typo=Yes')) continue;
    const permitted = hasItem(row.feats, 'Typo=Yes') ? 'Typo=Yes' : '_';
    const details = {
      fixes: () =>
        column === 'feats'
          ? unsafe(t('Move the features to MISC'), setFeatsKeepingOthers(row, permitted))
          : unsafe(t('Write _'), setCell(row, column, '_')),
    };
    const name = column.toUpperCase();
    if (row.kind === 'range') {
      context.report(
        'mwt-nonempty-field',
        row.span(column),
        t('The multiword token {0} cannot have a {1}. Put it on its words, and write _ here.', nameOf(row), name),
        details,
      );
    } else {
      context.report(
        'empty-node-nonempty-field',
        row.span(column),
        t('The empty node {0} cannot have a {1}. Attach it in DEPS, and write _ here.', nameOf(row), name),
        details,
      );
    }
  }
}
