/** From any format that Headway reads to any that it writes, a sentence at a time. */
import { t } from '@vscode/l10n';
import { host } from '#host';
import { splitBlocks } from '../conllu/blocks';
import type { Layout } from '../conllu/columns';
import { InputError } from '../base/input-error';
import { LIMITS } from '../conllu/limits';
import { applyEdits } from '../conllu/edits';
import { readSentence, type Sentence } from '../conllu/sentence';
import { hasDisputes } from '../conllu/disputed';
import { isDraft, setStatus } from '../conllu/status';
import type { Rewriter } from '../grew/rewriting/rewrite';
import { rewriteBlocks } from '../grew/rewriting/rewrite-blocks';
import { atOnce } from '../host/slices';
import { type CheckOptions, checkOptions } from '../rules/options';
import { clip } from '../rules/words';
import { UNIVERSAL } from '../ud/language';
import { labelsOfFile, type SchemeName, schemeOfFile, SCHEMES } from '../ud/schemes';
import { faultIn, structureOptions } from './faults';
import type { FormatFacts, ReadingOptions, Source } from './format';
import { asImported } from './from-conllu';
import { type Failure, type Imported, misspellingIn, toConllu, type Verbatim } from './imported';
import { isMach, toMach } from '../languages/korean/source-tags';
import { completed } from './repair-conllu';
import { conllu, hasOldUd } from './sources/conllu';
import { toKlue } from './sources/klue';
import { sheet } from './sources/sheet';
import { LONGEST_SENTENCE } from './text/sentences';
import { toConllx } from './to-conllx';
import { NiklWriter } from './to-nikl';
import { draftInUd } from './ud/draft';
import { polish } from './ud/polish';
import { fromVersionOne } from './ud/version-one';

export const TARGET_FORMATS = ['conllu', 'conllx', 'klue', 'nikl', 'xlsx'] as const;

export interface ConversionOptions extends Omit<ReadingOptions, 'language'> {
  readonly to?: (typeof TARGET_FORMATS)[number];
  readonly language?: string;
  readonly machTags?: boolean;
  /** False leaves out the draft mark on the trees that a conversion to UD or a language model has made. */
  readonly draft?: boolean;
  /** The project's own rules for a draft in UD. They run after the built-in conversion. */
  readonly rewriterFor?: (language: string) => Rewriter | undefined;
  /** By default, new ids start with a digest of the whole source, so that two imports do not collide. */
  readonly idPrefix?: string;
}

export class Conversion {
  readonly format: FormatFacts;
  readonly language: string;
  /** Whether this is CoNLL-U with labels of UD version 1. */
  readonly isOldUd: boolean;
  /** The scheme of CoNLL-U that is not in UD. */
  readonly scheme: SchemeName | undefined;
  readonly failures: Failure[] = [];
  /** What has been converted, and needs a look. */
  readonly warnings: Failure[] = [];
  converted = 0;
  /** Those of the failures that are in the output as they are, so that they can be mended there. */
  private broken = 0;
  markupLines = 0;
  /** KLUE and NIKL have no way to say that nobody has read a sentence, or that annotators disagree on it. */
  private readonly leftOut = { drafts: 0, disputed: 0 };
  /** The source line that the last sentence came from. */
  line = 0;
  private readonly rules: CheckOptions;
  private readonly structure: CheckOptions;
  private readonly labels: ReadonlySet<string>;
  private readonly rewriter: Rewriter | undefined;
  private readonly nikl = new NiklWriter();
  private idPrefix: string | undefined;
  private ordinal = 0;

  constructor(
    private readonly source: Source,
    private readonly options: ConversionOptions,
  ) {
    const { sample } = source;
    this.format = source.format;
    this.language = options.language ?? source.language ?? UNIVERSAL;
    this.rules = checkOptions({ language: this.language });
    this.structure = structureOptions(this.language);
    this.scheme = this.format === conllu || this.format === sheet ? schemeOfFile(sample.text) : undefined;
    this.labels = new Set([...SCHEMES.klue, ...((this.scheme === 'klue' && labelsOfFile(sample.text)) || []), '_']);
    this.rewriter = options.ud ? options.rewriterFor?.(this.language) : undefined;
    this.idPrefix = options.idPrefix;
    this.isOldUd = this.format === conllu && hasOldUd(sample);
    if (this.format === conllu && (options.machTags || (options.ud && !this.isOldUd && !this.scheme)))
      throw new InputError(t('This file is CoNLL-U already. This kind of conversion is only for other formats.'));
  }

  /** The result, in pieces; for a workbook, the CoNLL-U that goes into it. The counts are complete once it has all been taken. */
  *output(): Generator<string, void> {
    const items = this.source.read({ ...this.options, language: this.language });
    for (const item of items) {
      if (item === 'markup') this.markupLines++;
      else if ('sentence' in item) yield* this.passedOn(item);
      else if ('notice' in item) this.warnings.push({ line: item.line, cause: item.notice });
      else yield* this.imported(item);
    }
    if (this.converted === 0 && this.failures.length === 0)
      throw new InputError(this.leftOutNote ?? t('There is no sentence to convert.'));
    if (this.options.to === 'nikl' && this.converted > 0) yield this.nikl.toString();
  }

  /** Undefined if no sentence was left out. */
  get leftOutNote(): string | undefined {
    const { drafts, disputed } = this.leftOut;
    return drafts + disputed > 0 ? t('Left out: drafts {0}, disputed sentences {1}.', drafts, disputed) : undefined;
  }

  private *imported(item: Imported | Failure): Generator<string> {
    this.ordinal++;
    if ('cause' in item) {
      this.failures.push(item);
      return;
    }
    const { line, words } = item;
    if (words.length >= LIMITS.linesToCheck) {
      const cause = t(
        'This sentence has {0} lines; the limit is {1}. Are the blank lines between sentences missing?',
        words.length,
        LIMITS.linesToCheck,
      );
      this.failures.push({ line, cause });
      return;
    }
    const goesToUd = this.options.ud === true && !this.format.isRawText;
    const sentence = this.withTags(goesToUd ? draftInUd(item) : this.withScheme(item));
    const written = toConllu(sentence, item.id?.replace(/[\s/]+/g, '-') || this.newId());
    if (!this.format.isRawText) this.noteMisspelling(item);
    if (this.format.isRawText && words.length > LONGEST_SENTENCE)
      this.warnings.push({
        line,
        cause: t(
          'This sentence has {0} words. If the text lacks punctuation, put each sentence on a line of its own.',
          words.length,
        ),
      });
    yield this.written(goesToUd ? this.drafted(written, line, undefined) : written, line, sentence.scheme);
  }

  /** A spreadsheet may have turned `3.50` into `3.5`, and only the source's own text still shows it. */
  private noteMisspelling({ line, text, words }: Imported): void {
    const difference = text === undefined ? undefined : misspellingIn(text, words);
    if (difference)
      this.warnings.push({
        line: line + difference.index,
        cause: t(
          'The words have "{0}" where the text has "{1}". The text is kept as text_orig.',
          clip(difference.inWords),
          clip(difference.inText),
        ),
      });
  }

  private *passedOn({ line, sentence }: Verbatim): Generator<string> {
    const { to = 'conllu', ud } = this.options;
    const isCopy = to === 'conllu' || to === 'xlsx';
    if (sentence.words.length > 0) this.ordinal++;
    const mended = completed(sentence, this.rules, () => this.newId());
    const scheme = this.scheme ?? (this.format === sheet ? schemeOfFile(mended.text) : undefined);
    const faulty = mended.rows.find(({ damaged }) => damaged) ?? mended.strays.at(0);
    if (ud && scheme && scheme !== 'bktreebank' && mended.words.length > 0) {
      if (scheme === 'penn') throw new InputError(t('A draft in UD needs the brackets. Convert those with --ud.'));
      this.ordinal--;
      yield* this.imported(asImported({ line, sentence: mended }, scheme));
    } else if (faulty && !isCopy)
      this.failures.push({ line: line + faulty.index, cause: t('This line is not a row of CoNLL-U.') });
    else if (mended.words.length > 0) {
      const text = ud
        ? this.drafted(mended.text.replace(/^# global\.(scheme|labels) .*\n/gm, ''), line, mended)
        : mended.text;
      yield this.written(
        this.format.hasDrafts ? this.asDraft(text, mended.layout) : text,
        line,
        scheme,
        mended.layout,
        true,
      );
    } else if (isCopy) {
      if (faulty) this.noteBroken(line + faulty.index, t('This line is not a row of CoNLL-U.'));
      yield mended.text;
    }
  }

  /** `source` is the sentence as people left it, if it came in CoNLL-U. Its tree is no draft unless it changes. */
  private drafted(text: string, line: number, source: Sentence | undefined): string {
    const rewritten = this.rewritten(text, line, source?.layout);
    if (this.options.draft === false) return rewritten;
    const sentence = readSentence(rewritten, source?.layout);
    const isMade = sentence.words.some(
      ({ head, deprel }, i) =>
        head !== '_' && (head !== source?.words.at(i)?.head || deprel !== source.words[i].deprel),
    );
    return isMade ? applyEdits(rewritten, setStatus(sentence, 'draft')) : rewritten;
  }

  private asDraft(text: string, layout: Layout): string {
    return this.options.draft === false ? text : applyEdits(text, setStatus(readSentence(text, layout), 'draft'));
  }

  private rewritten(text: string, line: number, layout: Layout | undefined): string {
    const draft = this.isOldUd ? fromVersionOne(readSentence(text, layout), this.rules) : polish(text, this.rules);
    if (!this.rewriter) return draft;
    const [{ after, refusal }] = atOnce(rewriteBlocks(splitBlocks(draft), this.rewriter));
    if (refusal !== undefined) this.warnings.push({ line, cause: refusal });
    return after;
  }

  private noteBroken(line: number, cause: string): void {
    this.broken++;
    this.failures.push({ line, cause: t('{0} The sentence was copied to the result unchanged.', cause) });
  }

  /** The digest leaves out white space, so that the ids are the same however the source was saved. */
  private newId(): string {
    this.idPrefix ??= `${host.sha256(this.source.wholeText().normalize().replace(/\s+/g, '')).toString('hex', 0, 3)}-`;
    return `${this.idPrefix}${this.ordinal}`;
  }

  /** With `keepsLines`, the sentence's lines are those of the source. */
  private written(
    text: string,
    line: number,
    scheme: SchemeName | undefined,
    layout?: Layout,
    keepsLines = false,
  ): string {
    this.line = line;
    const { to = 'conllu' } = this.options;
    const sentence = readSentence(text, layout);
    const isForKlueOrNikl = to === 'klue' || to === 'nikl';
    const foreign = isForKlueOrNikl ? sentence.words.filter(({ deprel }) => !this.labels.has(deprel)) : [];
    if (foreign.length > 0) {
      const cause = t(
        'KLUE and NIKL do not have the label "{0}", and Headway cannot map other labels to theirs.',
        clip(foreign[0].deprel),
      );
      if (this.converted === 0 && 2 * foreign.length > sentence.words.length) throw new InputError(cause);
      this.failures.push({ line, cause });
      return '';
    }
    if (isForKlueOrNikl && (isDraft(text) || hasDisputes(sentence))) {
      this.leftOut[isDraft(text) ? 'drafts' : 'disputed']++;
      if (to === 'nikl') this.nikl.noteDocumentOf(sentence);
      return '';
    }
    const fault = sentence.lines.length < LIMITS.linesToCheck ? faultIn(sentence, this.structure) : undefined;
    if (fault) this.noteBroken(line + (keepsLines ? fault.line : 0), fault.message);
    else this.converted++;
    if (to === 'klue') return toKlue(sentence, this.converted + this.broken);
    if (to === 'nikl') this.nikl.add(sentence);
    if (to === 'conllx') return toConllx(sentence, scheme);
    return to === 'nikl' ? '' : text;
  }

  private withScheme(item: Imported): Imported {
    const { scheme, comments = [] } = item;
    return scheme && this.converted + this.broken === 0
      ? { ...item, comments: [`# global.scheme = ${scheme}`, ...comments] }
      : item;
  }

  private withTags(item: Imported): Imported {
    const { words } = item;
    if (!this.options.machTags || words.some(({ xpos }) => isMach(xpos.split('+')))) return item;
    return { ...item, words: words.map((word) => ({ ...word, xpos: word.xpos.split('+').map(toMach).join('+') })) };
  }
}
