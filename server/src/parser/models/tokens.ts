/** What a model sees of a sentence. */
import { splitBlocks } from '../../conllu/blocks';
import { readLayout } from '../../conllu/columns';
import { exceededLimit, LIMITS } from '../../conllu/limits';
import { readSentence, type Sentence } from '../../conllu/sentence';
import { isDraft } from '../../conllu/status';
import { type Heads, isTree, NO_HEAD, readHeads } from '../../tree/heads';
import { withCompatibilityJamo } from '../../languages/korean/morphemes';
import { TAGS } from '../../ud/universal';
import { hashText } from './hash';

/** In NFC. A cell that is not filled is the empty string. */
export interface Token {
  readonly form: string;
  readonly lemma: string;
  readonly upos: string;
  readonly xpos: string;
  readonly feats: string;
}

/** A finished sentence. `labels`, like `heads`, is indexed by position. */
export interface Example {
  readonly tokens: readonly Token[];
  readonly heads: Heads;
  readonly labels: readonly string[];
  /** Which treebank it comes from, when a network learns from several with different conventions. */
  readonly source?: string;
}

/** Models look at no more of a cell than this. */
const LONGEST_CELL = 100;

export function tokensOf(sentence: Sentence): Token[] {
  const clean = (cell: string): string =>
    sentence.hasUnusualCharacters ? cell.slice(0, LONGEST_CELL).normalize() : cell.slice(0, LONGEST_CELL);
  return sentence.words.map((row) => {
    const filled = (cell: string): string => (cell === '_' || row.damaged ? '' : clean(cell));
    return {
      form: clean(row.form),
      lemma: withCompatibilityJamo(filled(row.lemma)),
      upos: filled(row.upos),
      xpos: filled(row.xpos),
      feats: row.feats === '_' || row.damaged ? '' : row.feats,
    };
  });
}

export function formsOnly(tokens: readonly Pick<Token, 'form'>[]): Token[] {
  return tokens.map(({ form }) => ({ form, lemma: '', upos: '', xpos: '', feats: '' }));
}

/** Stays the same while a sentence is annotated. */
export function wordsKey(tokens: readonly Pick<Token, 'form'>[]): number {
  return hashText(tokens.map(({ form }) => form).join(' '));
}

export function countWords(examples: readonly Pick<Example, 'tokens'>[]): number {
  return examples.reduce((sum, { tokens }) => sum + tokens.length, 0);
}

export function isTagged(tokens: readonly Token[]): boolean {
  return 2 * tokens.filter((token) => token.upos !== '' || token.xpos !== '').length > tokens.length;
}

export function exampleOf(sentence: Sentence): Example | undefined {
  const { words } = sentence;
  const heads = readHeads(sentence);
  if (words.length > LIMITS.wordsToParse || words.some((row) => row.damaged || row.deprel === '_') || !isTree(heads))
    return undefined;
  return { tokens: tokensOf(sentence), heads, labels: ['', ...words.map((row) => row.deprel)] };
}

/** For learning without trees: any heads and labels are left out. */
export function taggedExampleOf(sentence: Sentence): Example | undefined {
  const { words } = sentence;
  const isTooLong = words.length > LIMITS.wordsToParse;
  if (words.length === 0 || isTooLong || words.some((row) => row.damaged || !TAGS.has(row.upos))) return undefined;
  return {
    tokens: tokensOf(sentence),
    heads: [NO_HEAD, ...words.map(() => NO_HEAD)],
    labels: ['', ...words.map(() => '')],
  };
}

/** The finished sentences of a file, and how many others it has. */
export function readExamples(text: string, read = exampleOf): { examples: Example[]; skipped: number } {
  const layout = readLayout(text);
  const examples: Example[] = [];
  let skipped = 0;
  for (const block of splitBlocks(text)) {
    const sentence = exceededLimit(block) ? undefined : readSentence(block.text, layout);
    const example = sentence && !isDraft(block.text) ? read(sentence) : undefined;
    if (example) examples.push(example);
    else if (sentence?.words.length !== 0) skipped++;
  }
  return { examples, skipped };
}
