/** What Headway knows of a language beyond UD's registers. Each language has a folder that provides this. */
import type { FeatureRule } from './feature-rules';
import type { Segmentation } from './segmentation';
import type { SchemeName } from '../ud/schemes';

export type TaggedLemma = Record<'lemma' | 'upos' | 'xpos', string>;

/** How a model is to read a word of informal text. FORM itself stays as it is written. */
export interface Reading {
  /** The standard spelling, or a word that the model knows and that behaves alike. */
  readonly form: string;
  /** What is certain from the written form alone. */
  readonly cells?: TaggedLemma;
  readonly label?: string;
}

export interface LanguageSupport {
  readonly code: string;
  /** Its bundled models. The first is the default. */
  readonly models: readonly string[];
  /** The rules that give FEATS, and the model whose suggestions have them. The others follow treebanks without FEATS. */
  readonly features: { readonly model: string; readonly rules: readonly FeatureRule[] };
  /** The features that words have by UD's guidelines, but that the language's register does not permit yet. */
  readonly unregisteredFeatures?: readonly FeatureRule[];
  /** A text is in this language if at least `share` of its words match. */
  readonly script: { readonly letters: RegExp; readonly share: number };
  /** Whether its script has a use for joiners and direction marks. */
  readonly needsJoiners: boolean;
  readonly segmentation: Segmentation;
  /** For a model that has learnt informal text, and so knows emoticons and the like as words. */
  readonly informalSegmentation?: Segmentation;
  /** One for each word of a sentence. */
  readonly readingsOf?: (forms: readonly string[]) => Reading[];
  /** The label schemes that its CoNLL-X files may have. */
  readonly schemes: readonly SchemeName[];
  /** Set where LEMMA and XPOS list a word's morphemes, joined by `+`. */
  readonly morphemes?: { readonly particleTag: RegExp; readonly tags: readonly string[] };
  /** For `Translit` and `LTranslit`. */
  readonly transliterate?: (text: string) => string;
  /** How UD spells a word that other corpora spell otherwise. */
  readonly respell?: (word: string) => string;
  /** The UPOS that a word's XPOS speaks for, if that is of a tag set of the language. */
  readonly classOf: (form: string, xpos: string) => string | undefined;
  /** What a CoNLL-X row's lemma and tag come to, if the tag is of the language's own set. */
  readonly readTags?: (lemma: string, xpos: string) => TaggedLemma | undefined;
}
