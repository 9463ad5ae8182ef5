/** The data behind each bundled model, and the sentences that no bundled model ever trains on. */
import { readFileSync } from 'node:fs';
import { splitBlocks } from '../../server/src/conllu/blocks';
import { spellText } from '../../server/src/conllu/metadata';
import { readSentence } from '../../server/src/conllu/sentence';
import type { Segmented } from '../../server/src/formats/text/train-segmenter';
import { type BundledModel, bundledModelsFor } from '../../server/src/parser/models/bundled';
import { type Example, readExamples } from '../../server/src/parser/models/tokens';
import type { Split } from '../../server/src/parser/models/training-request';
import { fixText } from '../../server/src/rules/fixer';
import { checkOptions } from '../../server/src/rules/options';
import { sharedPath } from '../paths';
import { upgradedKaist } from './kaist';
import { converted } from './ko-ud/conversion';
import type { Portion } from './mixture';
import { IS_TINY, sized } from './size';

export interface Treebank {
  readonly credit: string;
  split(): Split;
}

/** A model that follows one treebank's conventions. `ko-ud` is made from these, by a recipe of its own. */
export type TreebankModel = Exclude<BundledModel, 'ko-ud'>;

export function treebankModelsFor(language: string): TreebankModel[] {
  return bundledModelsFor(language).filter((name) => name !== 'ko-ud');
}

function textOf(file: string): string {
  const sentences = readFileSync(sharedPath('treebanks', file), 'utf8').split('\n\n');
  return sized(sentences).join('\n\n');
}

const examplesOf = (file: string): Example[] => readExamples(textOf(file)).examples;

function upgradedGsd(): Example[] {
  const { text } = fixText(textOf('ko_gsd/train-2.10.conllu'), {
    options: checkOptions({ language: 'ko' }),
    unsafe: true,
    name: 'train',
  });
  return readExamples(text).examples;
}

/** Neighbouring sentences share their words, so holding out runs of them gives a more honest figure than single ones. */
const RUN_LENGTH = 10;

/** Holds out `count` sentences, in runs spread evenly over the data. */
function holdOut(examples: readonly Example[], wanted: number): Split {
  const count = IS_TINY ? 2 * RUN_LENGTH : wanted;
  const stride = examples.length / Math.ceil(count / RUN_LENGTH);
  const held = new Set(
    Array.from({ length: count }, (_, i) => Math.floor(Math.floor(i / RUN_LENGTH) * stride) + (i % RUN_LENGTH)),
  );
  return { training: examples.filter((_, i) => !held.has(i)), heldOut: examples.filter((_, i) => held.has(i)) };
}

/** Settings and temperatures are chosen on every other run of the held-out sentences, and figures reported on the rest. */
export function halves<Sentence>(heldOut: readonly Sentence[]): Record<'tuning' | 'reporting', Sentence[]> {
  const half = (parity: number): Sentence[] => heldOut.filter((_, i) => Math.floor(i / RUN_LENGTH) % 2 === parity);
  return { tuning: half(0), reporting: half(1) };
}

/** Tells the network that these sentences follow slightly other conventions than the model should. */
function markedAs(source: string, examples: readonly Example[]): Example[] {
  return examples.map((example) => ({ ...example, source }));
}

function withMore({ training, heldOut }: Split, more: readonly Example[]): Split {
  // Treebanks repeat sentences, and a repeated one is not held out.
  const key = ({ tokens }: Example): string => tokens.map(({ form }) => form).join(' ');
  const held = new Set(heldOut.map(key));
  return { training: [...more, ...training].filter((example) => !held.has(key(example))), heldOut };
}

function kaistSplit(): Split {
  const split = holdOut(examplesOf('ko_kaist/dev.conllu'), 300);
  return withMore(
    split,
    markedAs('ko-kaist upgraded', upgradedKaist(examplesOf('ko_kaist/train-2018.conllu'), split.training)),
  );
}

/** The treebank's unreleased sentences, but for those with a tag or label that it does not have. */
function vietnameseSplit(): Split {
  const split = holdOut(examplesOf('vi_vtb/train.conllu'), 300);
  const dev = markedAs('vi-vtb-dev', examplesOf('vi_vtb/dev.conllu'));
  const namesOf = ({ tokens, labels }: Example): string[] => [
    ...labels,
    ...tokens.flatMap(({ upos, xpos }) => [upos, xpos]),
  ];
  const known = new Set([...split.training, ...dev].flatMap(namesOf));
  const extra = examplesOf('vi_vtb/extra.conllu').filter((example) =>
    namesOf(example).every((name) => known.has(name)),
  );
  return withMore(split, [...markedAs('vi-vtb-extra', extra), ...dev]);
}

/** All the Korean treebanks in UD's terms. Each sentence says which treebank it comes from. */
function udSplit(): Split {
  const splits = treebankModelsFor('ko').map((name) => {
    const { training, heldOut } = TREEBANKS[name].split();
    // Whole pairs of runs keep each sentence in the half that it has in its own treebank.
    const paired = heldOut.slice(0, heldOut.length - (heldOut.length % (2 * RUN_LENGTH)));
    return { training: markedAs(name, training), heldOut, paired };
  });
  const { training } = withMore(
    { training: [], heldOut: splits.flatMap(({ heldOut }) => heldOut) },
    splits.flatMap((split) => split.training),
  );
  return {
    training: training.map((example) => ({ ...converted(example), source: example.source })),
    heldOut: splits.flatMap(({ paired }) => paired).map(converted),
  };
}

/** Kaist's train documents are twice the size of all the other Korean trees. */
const PERIODS: Readonly<Record<string, number>> = { 'ko-kaist upgraded': 2 };

/** All the training sentences of a language, by source. */
export function goldPortions(language: string): Portion[] {
  const examples = treebankModelsFor(language)
    .toSorted()
    .flatMap((name) => TREEBANKS[name].split().training.map((example) => ({ source: name, ...example })));
  return [...new Set(examples.map(({ source }) => source))].map((source) => ({
    examples: examples.filter((example) => example.source === source),
    period: PERIODS[source] ?? 1,
  }));
}

const FILES: Record<TreebankModel, string[]> = {
  'ko-gsd': ['ko_gsd/train-2.10.conllu', 'ko_gsd/dev.conllu'],
  'ko-kaist': ['ko_kaist/dev.conllu'],
  'ko-ksl': ['ko_ksl/train.conllu', 'ko_ksl/dev.conllu'],
  'vi-vtb': ['vi_vtb/train.conllu', 'vi_vtb/dev.conllu', 'vi_vtb/extra.conllu'],
};

/** Each example with its running text, as one of the files has it. */
export function withTexts(examples: readonly Example[], files: readonly string[]): Segmented[] {
  const sentences = files.flatMap((file) => splitBlocks(file).map(({ text }) => readSentence(text).words));
  const texts = new Map(
    sentences.map((words) => [words.map(({ form }) => form.normalize()).join(' '), spellText(words).normalize()]),
  );
  return examples.map(({ tokens }) => {
    const forms = tokens.map(({ form }) => form);
    return { forms, text: texts.get(forms.join(' ')) ?? forms.join(' ') };
  });
}

/** The same split as the parser's. */
export function segmentedSplit(name: BundledModel): Record<keyof Split, Segmented[]> {
  const sources = name === 'ko-ud' ? treebankModelsFor('ko') : [name];
  const files = sources.flatMap((source) => FILES[source]).map(textOf);
  const { training, heldOut } = TREEBANKS[name].split();
  return { training: withTexts(training, files), heldOut: withTexts(heldOut, files) };
}

const TEACHER_CREDIT = 'Distilled from a fine-tuned XLM-RoBERTa (Conneau and others, MIT licence).';

/** What every model of the language has learnt from besides its own treebank. */
export const PRETRAINING_CREDIT = {
  ko: [
    'Also learnt from UD Korean-GSD, -Kaist and -KSL (CC BY-SA 4.0); the Kaist train documents as published by Chun, Han, Hwang and Choi,',
    'whose repository states no licence but who release the same trees as UD Korean-Kaist; Korean Wikipedia (CC BY-SA 3.0); the Basic Korean',
    "Dictionary of the National Institute of Korean Language (CC BY-SA 4.0); and Shineware's Komoran lists (Apache 2.0).",
    TEACHER_CREDIT,
  ].join(' '),
  vi: `Also learnt from Vietnamese Wikipedia and Wiktionary (CC BY-SA 3.0). ${TEACHER_CREDIT}`,
};

export const TREEBANKS: Record<BundledModel, Treebank> = {
  'ko-gsd': {
    credit: 'UD Korean-GSD, annotated by McDonald, Nivre, Zeman, Choi, Han, Hwang and Chun. CC BY-SA 4.0.',
    split: () => withMore(holdOut(examplesOf('ko_gsd/dev.conllu'), 450), markedAs('ko-gsd upgraded', upgradedGsd())),
  },
  'ko-kaist': {
    credit: 'UD Korean-Kaist, annotated by Choi, Han, Hwang and Chun, from the treebank of Key-Sun Choi. CC BY-SA 4.0.',
    split: kaistSplit,
  },
  'ko-ksl': {
    credit: 'UD Korean-KSL, annotated by Sung and Shin. CC BY-SA 4.0.',
    split: () => withMore(holdOut(examplesOf('ko_ksl/dev.conllu'), 450), examplesOf('ko_ksl/train.conllu')),
  },
  'ko-ud': {
    credit: [
      "UD Korean-GSD, -Kaist and -KSL, converted to UD's own terms by rule. Annotated by McDonald, Nivre, Zeman, Choi, Han,",
      'Hwang, Chun, Key-Sun Choi, Sung and Shin. CC BY-SA 4.0. Film reviews of the Naver sentiment movie corpus (CC0).',
    ].join(' '),
    split: udSplit,
  },
  'vi-vtb': {
    credit:
      'UD Vietnamese-VTB, annotated by Nguyễn Thị Lương, Hà Mỹ Linh, Lê Hồng Phương and Nguyễn Thị Minh Huyền. CC BY-SA 4.0.',
    split: vietnameseSplit,
  },
};

/** The treebanks whose words, XPOS and lemmas a model knows. KSL's essays alone have too few names, numbers and signs. */
export function wordSourcesOf(name: BundledModel): BundledModel[] {
  return name === 'ko-ksl' ? [name, 'ko-gsd'] : [name];
}
