/** The FEATS column: its syntax, and what the language permits. */
import { t } from '@vscode/l10n';
import {
  attribute,
  compareIgnoringCase,
  itemsOf,
  joinItems,
  splitItem,
  withoutAttribute,
} from '../../conllu/attributes';
import { type Edit, setCell } from '../../conllu/edits';
import { rangeBounds, type Row, type Span } from '../../conllu/row';
import { type Language, UNIVERSAL } from '../../ud/language';
import type { Context } from '../context';
import { type Fix, guess, type RuleTable, safe, unsafe } from '../rule';
import { clip, intendedTag, nameOf } from '../words';
import { didYouMean, featureFixes, unregisteredValue } from './repairs';

export const rules = {
  'invalid-feature': {
    level: 2,
    about:
      'A feature is `Name=Value`, in ASCII letters and digits, each part starting with a capital. Bars separate features.',
    example: ['en', '1.feats=number=plur'],
  },
  'invalid-feature-value': {
    level: 2,
    about:
      'Headway never reports this rule, and neither does the official validator. Both report a badly written value as `invalid-feature`.',
    example: null,
  },
  'unsorted-features': {
    level: 2,
    about: 'Features are in alphabetical order.',
    example: ['en', '1.feats=PronType=Prs|Number=Plur'],
  },
  'unsorted-feature-values': {
    level: 2,
    about: "A feature's values are in alphabetical order.",
    example: ['en', '1.feats=PronType=Rel,Int'],
  },
  'repeated-feature': {
    level: 2,
    about: 'Each feature appears only once on a word. To give it several values, put commas between them.',
    example: ['en', '1.feats=PronType=Int|PronType=Prs'],
  },
  'repeated-feature-value': { level: 2, about: 'A value is listed once.', example: ['en', '1.feats=PronType=Prs,Prs'] },
  'feature-unknown': {
    level: 4,
    about: 'Use only features that are described in the documentation of UD for this language.',
    example: ['en', '1.feats=Nubmer=Plur|PronType=Prs'],
  },
  'feature-not-permitted': {
    level: 4,
    about:
      'A feature must be allowed for the language in the register of UD. A feature can be described in the documentation of UD, and still not be allowed in your language.',
    example: ['en', '4.feats=Poss=Yes', '4.misc=Lang=arr|SpaceAfter=No'],
  },
  'feature-value-unknown': {
    level: 4,
    about: 'Use only values that are described in the documentation of UD for this feature and this language.',
    example: ['en', '1.feats=PronType=Pers'],
  },
  'feature-upos-not-permitted': {
    level: 4,
    about: 'Use a feature only with the UPOS tags that UD allows for it in this language.',
    example: ['en', '5.feats=Tense=Past'],
  },
  'feature-value-upos-not-permitted': {
    level: 4,
    about: 'Use a value only with the UPOS tags that UD allows for it in this language.',
    example: ['en', '3.feats=Polarity=Pos'],
  },
  'mwt-typo-repeated-at-word': {
    level: 4,
    about: '`Typo=Yes` stands on the multiword token or on its word, not on both.',
    example: ['en', '2-3.feats=Typo=Yes', '3.feats=Polarity=Neg|Typo=Yes'],
  },
  'pron-det-without-prontype': {
    level: 3,
    severity: 'warning',
    about: 'In a treebank that uses features, pronouns and determiners have `PronType`.',
    example: ['en', '1.feats=_'],
  },
  'verbform-fin-without-mood': {
    level: 3,
    severity: 'warning',
    about: 'A finite verb has `Mood`.',
    example: ['en', '2.feats=VerbForm=Fin'],
  },
} satisfies RuleTable;

type FeatureContext = Context<typeof rules>;

const ITEM = /^[A-Z][A-Za-z\d]*(?:\[[a-z\d]+\])?=[A-Z\d][A-Za-z\d]*(?:,[A-Z\d][A-Za-z\d]*)*$/;
const MOST_REMEMBERED = 20_000;

/** Tag and FEATS pairs found faultless. A treebank has few different ones, so most words need no second look. */
const faultless = new WeakMap<object, Set<string>>();

export function check(context: FeatureContext): void {
  const { options, sentence } = context;
  const known = faultless.get(options) ?? new Set();
  faultless.set(options, known);
  for (const row of context.nodes) {
    if (row.feats === '_') continue;
    context.facts.hasFeatures = true;
    const key = context.ownLanguage(row) === '' ? [row.upos, row.feats].join(' ') : undefined;
    if (key !== undefined && known.has(key)) continue;
    const before = context.reportCount;
    if (checkSyntax(context, row) && options.udTags) checkPermitted(context, row);
    if (key !== undefined && context.reportCount === before && known.size < MOST_REMEMBERED) known.add(key);
  }
  if (sentence.rows.length > sentence.words.length) checkTypos(context);
  if (options.udTags) checkExpected(context);
}

function itemSpan(row: Row, item: string): Span {
  const cell = row.span('feats');
  const start = cell.start + `|${row.raw('feats') ?? ''}|`.indexOf(`|${item}|`);
  return start < cell.start ? cell : { line: cell.line, start, end: start + item.length };
}

function isSorted(values: readonly string[]): boolean {
  return values.every((value, i) => i === 0 || compareIgnoringCase(values[i - 1], value) <= 0);
}

function setItems(row: Row, items: readonly string[]): Edit[] {
  return setCell(row, 'feats', joinItems([...new Set(items)].sort(compareIgnoringCase)));
}

function replaceItem(row: Row, item: string, replacement: string): Edit[] {
  return setItems(
    row,
    itemsOf(row.feats)
      .map((other) => (other === item ? replacement : other))
      .filter(Boolean),
  );
}

/** Whether every item is well formed. */
function checkSyntax(context: FeatureContext, row: Row): boolean {
  const items = itemsOf(row.feats);
  const malformed = items.filter((item) => !ITEM.test(item));
  for (const item of malformed) {
    context.report(
      'invalid-feature',
      itemSpan(row, item),
      t('"{0}" is not a feature. Write Name=Value, both starting with a capital.', clip(item)),
      {
        fixes: () => respell(context.languageOf(row), row, item),
      },
    );
  }
  if (!isSorted(items)) {
    context.report(
      'unsorted-features',
      row.span('feats'),
      t('The features of {0} are not in alphabetical order. Sort them.', nameOf(row)),
      {
        isConsequence: malformed.length > 0,
        fixes: () => (malformed.length > 0 ? [] : safe(t('Sort the features'), setItems(row, items))),
      },
    );
  }
  const names = new Set<string>();
  let repeated: string | undefined;
  for (const item of items) {
    const isWellFormed = ITEM.test(item);
    const name = isWellFormed ? splitItem(item)[0] : item;
    if (names.has(name)) repeated ??= name;
    names.add(name);
    if (isWellFormed && item.includes(',')) checkValueList(context, row, item);
  }
  if (repeated !== undefined) reportRepeated(context, row, repeated);
  return malformed.length === 0;
}

function respell(language: Language, row: Row, item: string): Fix[] {
  if (item === '') return safe(t('Remove the surplus bar'), replaceItem(row, item, ''));
  const spelled = (typed: string, known: Iterable<string>): string | undefined =>
    [...known].find((candidate) => candidate.toLowerCase() === typed.trim().toLowerCase());
  const [typedName, typedValues] = splitItem(item);
  const name = spelled(typedName, language.features.keys());
  const values = typedValues.split(',').map((value) => spelled(value, language.features.get(name ?? '')?.values ?? []));
  const isKnown = name !== undefined && !values.includes(undefined);
  const intended = isKnown
    ? `${name}=${values.join(',')}`
    : item.replace(/\s/g, '').replace(/(?<=^|[=,])[a-z]/g, (letter) => letter.toUpperCase());
  return ITEM.test(intended)
    ? (isKnown ? safe : guess)(t('Change to {0}', clip(intended)), replaceItem(row, item, intended))
    : [];
}

function tidyItem(name: string, values: readonly string[]): string {
  return `${name}=${[...new Set(values)].sort(compareIgnoringCase).join(',')}`;
}

function checkValueList(context: FeatureContext, row: Row, item: string): void {
  const [name, list] = splitItem(item);
  const values = list.split(',');
  const tidy = tidyItem(name, values);
  const details = { fixes: () => safe(t('Change to {0}', clip(tidy)), replaceItem(row, item, tidy)) };
  if (new Set(values).size < values.length) {
    context.report(
      'repeated-feature-value',
      itemSpan(row, item),
      t('{0} lists a value twice. Write {1}.', clip(item), clip(tidy)),
      details,
    );
  }
  if (!isSorted(values)) {
    context.report(
      'unsorted-feature-values',
      itemSpan(row, item),
      t('The values in {0} are not in alphabetical order. Write {1}.', clip(item), clip(tidy)),
      details,
    );
  }
}

function reportRepeated(context: FeatureContext, row: Row, name: string): void {
  context.report(
    'repeated-feature',
    row.span('feats'),
    t('{0} has the feature {1} twice. Keep one, or join the values with a comma.', nameOf(row), clip(name)),
    {
      fixes: () => {
        const items = itemsOf(row.feats);
        const twins = [...new Set(items.filter((item) => splitItem(item)[0] === name))];
        if (twins.length === 1) return safe(t('Remove the repetition'), setItems(row, items));
        const others = items.filter((item) => !twins.includes(item));
        const joined = tidyItem(
          name,
          twins.flatMap((item) => splitItem(item)[1].split(',')),
        );
        return [...twins.slice(0, 3), joined].flatMap((item) =>
          guess(t('Change to {0}', clip(item)), setItems(row, [...others, item])),
        );
      },
    },
  );
}

function checkPermitted(context: FeatureContext, row: Row): void {
  const tag = intendedTag(row.upos, context.options) ?? row.upos;
  for (const [name, list] of new Map(itemsOf(row.feats).map(splitItem))) {
    const language = name === 'Foreign' ? context.options.language : context.languageOf(row);
    if (language.code === UNIVERSAL) continue;
    const item = `${name}=${list}`;
    const span = itemSpan(row, item);
    const removal = (): Fix[] => guess(t('Remove {0}', clip(item)), replaceItem(row, item, ''));
    const feature = language.features.get(name);
    if (!feature) {
      const { advice, fixes } = didYouMean(name, language.features.keys(), t('Remove it, or move it to MISC.'), (to) =>
        replaceItem(row, item, `${to}=${list}`),
      );
      context.report(
        'feature-unknown',
        span,
        t('The feature {0} is not documented for {1}. {2}', clip(name), clip(language.name), advice),
        {
          fixes: () => [...fixes(), ...removal()],
        },
      );
      continue;
    }
    if (!feature.permitted) {
      context.report(
        'feature-not-permitted',
        span,
        t('The feature {0} is not allowed in this language ({1}). Remove it, or move it to MISC.', name, language.name),
        { fixes: removal },
      );
      continue;
    }
    const permitted = feature.valuesByTag.get(tag);
    const details = { fixes: removal, isConsequence: !context.options.tags.has(tag) };
    for (const value of list.split(',')) {
      if (!feature.values.has(value)) {
        const change = (to: string): Edit[] =>
          replaceItem(
            row,
            item,
            tidyItem(
              name,
              list.split(',').map((other) => (other === value ? to : other)),
            ),
          );
        const { advice, fixes } = didYouMean(
          value,
          feature.values,
          t('Use one of: {0}.', [...feature.values].join(' ')),
          change,
        );
        context.report(
          'feature-value-unknown',
          span,
          t('{0} has no value {1} in {2}. {3}', name, clip(value), language.name, advice),
          { fixes },
        );
      } else if (tag === '_' && row.kind === 'word') {
        continue;
      } else if (!permitted) {
        context.report(
          'feature-upos-not-permitted',
          span,
          t(
            '{0} is not permitted on {1} in {2}. Remove it from {3}, or change the tag.',
            name,
            clip(tag),
            language.name,
            nameOf(row),
          ),
          {
            ...details,
            isConsequence: details.isConsequence && tag !== '_',
          },
        );
      } else if (!permitted.has(value)) {
        context.report(
          'feature-value-upos-not-permitted',
          span,
          t(
            '{0} is not permitted on {1} in {2}. Give {3} one of these values: {4}. Or remove the feature, or change the tag.',
            `${name}=${value}`,
            tag,
            language.name,
            nameOf(row),
            [...permitted].join(', '),
          ),
          details,
        );
      }
    }
  }
}

function checkTypos(context: FeatureContext): void {
  let last = 0;
  for (const row of context.sentence.rows) {
    if (row.kind === 'range') last = attribute(row.feats, 'Typo') === 'Yes' ? rangeBounds(row)[1] : 0;
    else if (row.kind === 'word' && row.position <= last && attribute(row.feats, 'Typo') !== '') {
      context.report(
        'mwt-typo-repeated-at-word',
        row.span('feats'),
        t('{0} repeats the Typo of its multiword token. Keep it in one place.', nameOf(row)),
        {
          fixes: () => unsafe(t('Remove {0}', 'Typo'), setCell(row, 'feats', withoutAttribute(row.feats, 'Typo'))),
        },
      );
    }
  }
}

function checkExpected(context: FeatureContext): void {
  for (const { row, tag } of context.words) {
    if ((tag === 'PRON' || tag === 'DET') && attribute(row.feats, 'PronType') === '') {
      context.report(
        'pron-det-without-prontype',
        row.span('feats'),
        pronTypeMessage(row, tag, context.languageOf(row)),
        {
          condition: 'features-in-use',
          // A word that has only got its tag so far is still waiting for its features.
          isConsequence: row.feats === '_' && row.lemma === '_' && row.deprel === '_',
          fixes: () => featureFixes(row, tag, 'PronType', context.languageOf(row)),
        },
      );
    }
    if (attribute(row.feats, 'VerbForm') === 'Fin' && attribute(row.feats, 'Mood') === '') {
      context.report(
        'verbform-fin-without-mood',
        row.span('feats'),
        t('{0} is finite but has no Mood. Add that feature.', nameOf(row)),
        { fixes: () => featureFixes(row, tag, 'Mood', context.languageOf(row)) },
      );
    }
  }
}

function pronTypeMessage(row: Row, tag: string, language: Language): string {
  const listed = unregisteredValue(row, tag, 'PronType', language);
  return listed === ''
    ? t('{0} is a {1} without PronType. Add that feature.', nameOf(row), tag)
    : t(
        '{0} has no PronType, because UD does not yet allow {1} on {3} in {2}. If the tag is right, you can ignore this warning.',
        nameOf(row),
        `PronType=${listed}`,
        clip(language.name),
        tag,
      );
}
