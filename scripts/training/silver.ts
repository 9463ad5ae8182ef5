/** Raw sentences as the teacher annotates them, in the conventions of each treebank. */
import { basename } from 'node:path';
import type { Token } from '../../server/src/parser/models/tokens';
import { cached } from './cache';
import { combined, type Weights } from './ensemble';
import { withTagsOfGsd } from './ksl';
import type { SoftExample } from './mixture';
import { everydaySentences, type Language, rawPart } from './raw-text';
import { startingParser, startingPointOf } from './starting-point';
import { HAS_TEACHER, teacherOf } from './teacher';
import { annotatedByTeacher, type TeacherSentence } from './teacher-output';
import { treebankModelsFor } from './treebanks';

/** A numbered part of the raw text, or the model-made sentences. */
export type Part = number | 'everyday';

export const WEIGHTS: Record<Language, Weights> = {
  ko: { teacher: 0.5, parser: 0.3 },
  vi: { teacher: 0.4, parser: 0.4 },
};
/** In nats. Korean words stay as the segmenter cuts them. */
const SEGMENTER_WEIGHT: Record<Language, number | undefined> = { ko: undefined, vi: 2 };

function textOf(language: Language, part: Part): string[] {
  return part === 'everyday' ? everydaySentences(language) : rawPart(language, part);
}

export function teacherSentences(language: Language, part: Part): TeacherSentence[] {
  const texts = textOf(language, part);
  const { identity, segmenter } = startingPointOf(language);
  const words = cached(`${language}.words`, [identity, texts], () => texts.map((text) => segmenter.words(text)));
  return annotatedByTeacher(language, words, SEGMENTER_WEIGHT[language]);
}

export function silverRecipe(language: Language, part: Part): unknown {
  const teacher = HAS_TEACHER && basename(teacherOf(language));
  return [
    teacher,
    startingPointOf(language).identity,
    WEIGHTS[language],
    SEGMENTER_WEIGHT[language],
    textOf(language, part),
  ];
}

export function silverOf(language: Language, part: Part): Record<string, SoftExample[]> {
  return cached(`${language}.silver-${part}`, silverRecipe(language, part), () => {
    const sentences = teacherSentences(language, part);
    const all = Object.fromEntries(
      treebankModelsFor(language).map((name) => [name, combined(startingParser(name), sentences, WEIGHTS[language])]),
    );
    if (language === 'ko') all['ko-ksl'] = withTagsOfGsd(all['ko-ksl'], all['ko-gsd']);
    return Object.fromEntries(Object.entries(all).map(([name, examples]) => [name, withSharedTokens(examples)]));
  });
}

/** Equal words become one object, which training then prepares once. */
export function withSharedTokens(examples: readonly SoftExample[]): SoftExample[] {
  const distinct = new Map<string, Token>();
  const shared = (token: Token): Token => {
    const key = Object.values(token).join('\t');
    if (!distinct.has(key)) distinct.set(key, token);
    return distinct.get(key) ?? token;
  };
  return examples.map((example) => ({ ...example, tokens: example.tokens.map(shared) }));
}
