/** What each file in `sources` provides. */
import type { SchemeName } from '../ud/schemes';
import type { HeadRules } from './head-rules';
import type { Item } from './imported';
import type { Sample } from './sample';
import type { Sheet } from './sheets/sheet';
import type { ProjectWords } from './text/project-words';
import type { Segmenter } from './text/segmenter';
import type { Splitter } from './text/splitter';

export const WORD_CUTS = ['model', 'spaces'] as const;

export interface ReadingOptions {
  /** How raw text is cut into words. By default, as the project's finished sentences are. */
  readonly words?: (typeof WORD_CUTS)[number];
  /** The labels that raw text is going to get, if not UD's. */
  readonly scheme?: SchemeName;
  /** The cells of a workbook. The source is then only their text. */
  readonly sheets?: readonly Sheet[];
  readonly language: string;
  readonly ud?: boolean;
  readonly headRules?: HeadRules;
  readonly chainConjuncts?: boolean;
  readonly segmenterFor: (language: string) => Segmenter;
  readonly splitterFor: (language: string) => Splitter;
  readonly projectWordsFor?: (language: string) => ProjectWords;
}

export interface Format {
  /** For `--from`. */
  readonly name: string;
  title(): string;
  /** For the manual: how it is read, and what it has been tried on. */
  readonly notes: string;
  readonly triedOn: 'real files' | 'model-made samples';
  /** Raw text has no labels to keep or to map. */
  readonly isRawText?: boolean;
  /** By positive evidence, so that no two formats accept one sample. */
  recognises(sample: Sample): boolean;
  languageOf(sample: Sample): string | undefined;
  read(source: string, options: ReadingOptions): Iterable<Item>;
}
