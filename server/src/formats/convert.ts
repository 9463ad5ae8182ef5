/** From any format that Headway reads to any that it writes, a sentence at a time. */
import { t } from '@vscode/l10n';
import { host } from '#host';
import type { Layout } from '../conllu/columns';
import { InputError } from '../base/input-error';
import { LIMITS } from '../conllu/limits';
import { readSentence } from '../conllu/sentence';
import { type CheckOptions, checkOptions } from '../rules/options';
import { UNIVERSAL } from '../ud/language';
import { declaredScheme, type SchemeName } from '../ud/schemes';
import { detectFormat, formatNamed } from './detect';
import type { Format, ReadingOptions } from './format';
import { type Failure, type Imported, toConllu, type Verbatim } from './imported';
import { isMach, toMach } from '../languages/korean/source-tags';
import { Sample } from './sample';
import { completed, conllu, hasOldUd } from './sources/conllu';
import { toKlue } from './sources/klue';
import { toConllx } from './to-conllx';
import { draftInUd } from './ud/draft';
import { polish } from './ud/polish';

export const TARGET_FORMATS = ['conllu', 'conllx', 'klue'] as const;

export interface ConversionOptions extends Omit<ReadingOptions, 'language'> {
  readonly from?: string;
  readonly to?: (typeof TARGET_FORMATS)[number];
  readonly language?: string;
  readonly machTags?: boolean;
  /** By default, new ids start with a digest of the first sentence, so that two imports do not collide. */
  readonly idPrefix?: string;
}

export class Conversion {
  readonly format: Format;
  readonly language: string;
  /** Whether this is CoNLL-U with labels of UD version 1. */
  readonly isOldUd: boolean;
  readonly failures: Failure[] = [];
  converted = 0;
  markupLines = 0;
  /** The source line that the last sentence came from. */
  line = 0;
  private readonly source: string;
  private readonly rules: CheckOptions;
  private readonly declaredScheme: SchemeName | undefined;
  private idPrefix: string | undefined;
  private ordinal = 0;

  constructor(
    source: string,
    private readonly options: ConversionOptions,
  ) {
    this.source = source.replace(/^\ufeff/, '');
    const sample = new Sample(source);
    this.format = options.from === undefined ? detectFormat(sample) : formatNamed(options.from);
    this.language = options.language ?? this.format.languageOf(sample) ?? UNIVERSAL;
    this.rules = checkOptions({ language: this.language });
    this.declaredScheme = declaredScheme(sample.text);
    this.idPrefix = options.idPrefix;
    this.isOldUd = this.format === conllu && hasOldUd(sample);
    if (this.format === conllu && (options.machTags || (options.ud && !this.isOldUd)))
      throw new InputError(t('This is CoNLL-U already. Only other formats can be converted in that way.'));
  }

  /** The result, in pieces. The counts are complete once it has all been taken. */
  *output(): Generator<string, void> {
    const items = this.format.read(this.source, { ...this.options, language: this.language });
    for (const item of items) {
      if (item === 'markup') this.markupLines++;
      else if ('sentence' in item) yield* this.passedOn(item);
      else yield* this.imported(item);
    }
    if (this.converted === 0 && this.failures.length === 0) throw new InputError(t('There is no sentence to convert.'));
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
    const isDraft = this.options.ud === true && !this.format.isRawText;
    const sentence = this.withTags(isDraft ? draftInUd(item) : this.withScheme(item));
    const newId = this.newId(words);
    const written = toConllu(sentence, item.id?.replace(/[\s/]+/g, '-') || newId);
    yield this.written(isDraft ? polish(written, this.rules) : written, line, sentence.scheme);
  }

  private *passedOn({ line, sentence }: Verbatim): Generator<string> {
    const isCopy = (this.options.to ?? 'conllu') === 'conllu';
    if (sentence.words.length > 0) this.ordinal++;
    const mended = completed(sentence, this.rules, () => this.newId(sentence.words));
    const faulty = mended.rows.find(({ damaged }) => damaged) ?? mended.strays.at(0);
    if (faulty && !isCopy)
      this.failures.push({ line: line + faulty.index, cause: t('This line is not a row of CoNLL-U.') });
    else if (mended.words.length > 0)
      yield this.written(
        this.options.ud ? polish(mended.text, this.rules) : mended.text,
        line,
        this.declaredScheme,
        mended.layout,
      );
    else if (isCopy) yield mended.text;
  }

  private newId(words: readonly { readonly form: string }[]): string {
    const text = words.map(({ form }) => form).join(' ');
    this.idPrefix ??= `${host.sha256(text).toString('hex', 0, 3)}-`;
    return `${this.idPrefix}${this.ordinal}`;
  }

  private written(text: string, line: number, scheme: SchemeName | undefined, layout?: Layout): string {
    this.converted++;
    this.line = line;
    const { to = 'conllu' } = this.options;
    if (to === 'conllu') return text;
    const sentence = readSentence(text, layout);
    return to === 'klue' ? toKlue(sentence, this.converted) : toConllx(sentence, scheme);
  }

  private withScheme(item: Imported): Imported {
    const { scheme, comments = [] } = item;
    return scheme && this.converted === 0 ? { ...item, comments: [`# global.scheme = ${scheme}`, ...comments] } : item;
  }

  private withTags(item: Imported): Imported {
    const { words } = item;
    if (!this.options.machTags || words.some(({ xpos }) => isMach(xpos.split('+')))) return item;
    return { ...item, words: words.map((word) => ({ ...word, xpos: word.xpos.split('+').map(toMach).join('+') })) };
  }
}
