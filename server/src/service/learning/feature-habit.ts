/** Whether a text shows that its treebank writes FEATS. One that writes none gets none suggested. */
import { splitBlocks } from '../../conllu/blocks';
import { readLayout } from '../../conllu/columns';
import { hasGaps, UD_REQUIREMENTS } from '../../conllu/finished';
import { readSentence } from '../../conllu/sentence';
import { isDraft } from '../../conllu/status';
import { leavesFeaturesEmpty } from '../../languages/feature-rules';
import { supportFor } from '../../languages/table';
import { tokensOf } from '../../parser/models/tokens';
import { type OpenFile, SAMPLE_LENGTH } from '../document/open-file';

export type FeatureHabit = 'fills' | 'leaves empty';

/** Tags without a tree count as a habit only in so many sentences. */
const LEAST_TAGGED = 3;

const habits = new WeakMap<OpenFile, { sample: string; habit: FeatureHabit | undefined }>();

/** The start of the text decides. Undefined if it has too little annotation to tell. */
export function featureHabitOf(text: string, language: string): FeatureHabit | undefined {
  const sample = text.slice(0, SAMPLE_LENGTH);
  const layout = readLayout(sample);
  const sentences = splitBlocks(sample)
    .filter((block) => !isDraft(block.text))
    .map((block) => readSentence(block.text, layout));
  const tagged = sentences.filter(({ words }) => words.length > 0 && words.every(({ upos }) => upos !== '_'));
  const words = tagged.flatMap(tokensOf);
  const isEnough = tagged.length >= LEAST_TAGGED || tagged.some((sentence) => !hasGaps(sentence, UD_REQUIREMENTS));
  if (isEnough && leavesFeaturesEmpty(words, supportFor(language)?.features.rules ?? [])) return 'leaves empty';
  return words.some(({ feats }) => feats !== '') ? 'fills' : undefined;
}

/** The file's own sentences count for more than those of its treebank's other files. */
export function writesNoFeatures(file: OpenFile): boolean {
  const { sample, setup } = file;
  const known = habits.get(file);
  const habit = known?.sample === sample ? known.habit : featureHabitOf(sample, setup.settings.language);
  habits.set(file, { sample, habit });
  return habit === undefined ? setup.treebankWritesNoFeatures === true : habit === 'leaves empty';
}
