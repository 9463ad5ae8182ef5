/** What each file in `sources` provides. */
import type { SchemeName } from '../ud/schemes';
import type { Archive } from './containers/archive';
import type { HeadRules } from './head-rules';
import type { Item, Notice } from './imported';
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
  readonly language: string;
  readonly ud?: boolean;
  readonly headRules?: HeadRules;
  readonly chainConjuncts?: boolean;
  readonly segmenterFor: (language: string) => Segmenter;
  readonly splitterFor: (language: string) => Splitter;
  readonly projectWordsFor?: (language: string) => ProjectWords;
}

export interface FormatFacts {
  /** For `--from`. */
  readonly name: string;
  title(): string;
  /** For the manual: how it is read, and what it has been tried on. */
  readonly notes: string;
  readonly triedOn: 'real files' | 'model-made samples';
  /** Raw text has no labels to keep or to map. */
  readonly isRawText?: boolean;
  /** Its trees are a machine's, and so are marked as drafts. */
  readonly hasDrafts?: boolean;
}

/** A format that is read from its text at once. */
export interface Format extends FormatFacts {
  /** By positive evidence, so that no two formats accept one sample. */
  recognises(sample: Sample): boolean;
  languageOf(sample: Sample): string | undefined;
  read(source: string, options: ReadingOptions): Iterable<Item>;
}

/** A format that is opened first, to load the library for its markup or to find out which parts it has. */
export interface OpenedFormat extends FormatFacts {
  recognises(sample: Sample): boolean;
  open(source: string, choices: SourceChoices): Content | Promise<Content>;
}

export interface PackedFormat extends FormatFacts {
  isIn(archive: Archive): boolean;
  unpack(archive: Archive, choices: SourceChoices): Promise<Content>;
}

export interface SourceChoices {
  /** The name of the source's file, if it has one. */
  readonly fileName?: string;
  /** The name of a format, if that is not to be detected. */
  readonly from?: string;
  /** The tiers of a transcript, or the column of a table, to take the text from. */
  readonly parts?: readonly string[];
  /** The name of a recording that lies beside the source. */
  readonly sound?: string;
}

/** A tier or a column that the text could be taken from. */
export interface Part {
  readonly name: string;
  readonly example: string;
  readonly isChosen: boolean;
}

export interface Content {
  /** The start of its text. */
  readonly sample: Sample;
  readonly language: string | undefined;
  /** The last line that an item can name. */
  readonly lineCount: number;
  readonly parts?: { readonly kind: 'tier' | 'column'; readonly list: readonly Part[] };
  /** Set on a spreadsheet with one word a row. `record` is the hidden sheet of a workbook that Headway has exported. */
  readonly table?: { readonly sheets: readonly Sheet[]; readonly record?: Sheet; readonly notices?: readonly Notice[] };
  /** All of its text, from which new sentence ids are made. */
  wholeText(): string;
  read(options: ReadingOptions): Iterable<Item>;
}

/** What a conversion starts from. */
export interface Source extends Content {
  readonly format: FormatFacts;
}
