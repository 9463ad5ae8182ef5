/** From any format that Headway reads to any that it writes, a sentence at a time. */
import { createHash } from 'node:crypto';
import { t } from '@vscode/l10n';
import { splitBlocks } from '../conllu/blocks';
import { readLayout } from '../conllu/columns';
import { InputError } from '../conllu/input-error';
import { LIMITS } from '../conllu/limits';
import { readSentence, type Sentence } from '../conllu/sentence';
import { checkOptions } from '../rules/options';
import { languageOfWords } from '../ud/detect-language';
import { UNIVERSAL } from '../ud/language';
import { declaredScheme, type SchemeName } from '../ud/schemes';
import { readConllx, toConllx } from './conllx';
import { detectFormat, type SourceFormat } from './detect';
import { type HeadRules, parseHeadRules, PENN_RULES, SEJONG_RULES } from './head-rules';
import { alignWith, type Failure, type Imported, type Item, toConllu, wordOf } from './imported';
import { readKlue, toKlue } from './klue';
import { isMach, toMach } from './korean-tags';
import { readNikl } from './nikl';
import { readPenn } from './penn';
import { readSejong } from './sejong';
import type { Segmenter } from './text/segmenter';
import { sentencesOfText } from './text/sentences';
import { unitsOf } from './text/units';
import { CONTENT_HEAD_RULES, englishLabel } from './ud/english';
import { koreanToUd } from './ud/korean';
import { polish } from './ud/polish';
import { vndtToUd } from './ud/vietnamese';

export const TARGET_FORMATS = ['conllu', 'conllx', 'klue'] as const;

export interface ConversionOptions {
  readonly from?: SourceFormat;
  readonly to?: (typeof TARGET_FORMATS)[number];
  readonly language?: string;
  readonly ud?: boolean;
  readonly headRules?: HeadRules;
  readonly chainConjuncts?: boolean;
  readonly machTags?: boolean;
  /** By default, new ids start with a digest of the first sentence, so that two imports do not collide. */
  readonly idPrefix?: string;
  readonly segmenterFor: (language: 'ko' | 'vi') => Segmenter;
}

export class Conversion {
  readonly format: SourceFormat;
  readonly language: string;
  readonly failures: Failure[] = [];
  converted = 0;
  markupLines = 0;
  private readonly source: string;
  /** The source line that the last sentence came from. */
  line = 0;

  constructor(
    source: string,
    private readonly options: ConversionOptions,
  ) {
    this.source = source.replace(/^\ufeff/, '');
    this.format = options.from ?? detectFormat(this.source);
    const isKorean = ['sejong', 'klue', 'nikl'].includes(this.format);
    const words =
      this.source
        .slice(0, 20_000)
        .normalize()
        .match(this.format === 'text' ? /\S+/g : /(?<=^\d+\t)[^\t]+/gm) ?? [];
    this.language =
      options.language ?? (isKorean ? 'ko' : this.format === 'penn' ? 'en' : (languageOfWords(words) ?? UNIVERSAL));
    if (this.format === 'conllu' && (options.ud || options.machTags))
      throw new InputError(t('This is CoNLL-U already. Only other formats can be converted in that way.'));
  }

  /** The result, in pieces. The counts are complete once it has all been taken. */
  *output(): Generator<string, void> {
    const { to = 'conllu' } = this.options;
    if (this.format === 'conllu') return yield* this.exported();
    let prefix = this.options.idPrefix;
    let ordinal = 0;
    const rules = checkOptions({ language: this.language });
    for (const item of this.items()) {
      if (item === 'markup') {
        this.markupLines++;
        continue;
      }
      ordinal++;
      if ('cause' in item || item.words.length >= LIMITS.linesToCheck) {
        this.failures.push(
          'cause' in item
            ? item
            : {
                line: item.line,
                cause: t(
                  'This sentence has {0} lines; the limit is {1}. Are the blank lines between sentences missing?',
                  item.words.length,
                  LIMITS.linesToCheck,
                ),
              },
        );
        continue;
      }
      prefix ??= `${createHash('sha256')
        .update(item.words.map(({ form }) => form).join(' '))
        .digest('hex')
        .slice(0, 6)}-`;
      const isDraft = this.options.ud === true && this.format !== 'text';
      const sentence = this.adapted(item, isDraft);
      const written = toConllu(sentence, item.id?.replace(/[\s/]+/g, '-') || `${prefix}${ordinal}`);
      const text = isDraft ? polish(written, rules) : written;
      [this.converted, this.line] = [this.converted + 1, item.line];
      yield to === 'conllu' ? text : this.written(readSentence(text), sentence.scheme);
    }
  }

  private written(sentence: Sentence, scheme: SchemeName | undefined): string {
    return this.options.to === 'klue' ? toKlue(sentence, this.converted) : toConllx(sentence, scheme);
  }

  private *exported(): Generator<string, void> {
    const text = this.source.normalize();
    const [layout, scheme] = [readLayout(text), declaredScheme(text.slice(0, 20_000))];
    let line = 1;
    for (const block of splitBlocks(text)) {
      const sentence = readSentence(block.text, layout);
      const faulty = sentence.rows.find(({ damaged }) => damaged) ?? sentence.strays.at(0);
      const isCopy = (this.options.to ?? 'conllu') === 'conllu';
      if (faulty && !isCopy)
        this.failures.push({ line: line + faulty.index, cause: t('This line is not a row of CoNLL-U.') });
      else if (sentence.words.length > 0) this.converted++;
      if (isCopy) yield block.text;
      else if (!faulty && sentence.words.length > 0) yield this.written(sentence, scheme);
      line += block.lineEnds;
    }
  }

  private items(): Iterable<Item> {
    const { source, format, language, options } = this;
    const rules = (table: string): HeadRules => options.headRules ?? parseHeadRules(table);
    if (format === 'sejong')
      return readSejong(source, { rules: rules(SEJONG_RULES), chainConjuncts: options.chainConjuncts ?? false });
    if (format === 'penn')
      return options.ud
        ? readPenn(source, rules(CONTENT_HEAD_RULES), englishLabel)
        : readPenn(source, rules(PENN_RULES));
    if (format === 'conllx') return readConllx(source, language);
    return format === 'klue' ? readKlue(source) : format === 'nikl' ? readNikl(source) : this.sentences();
  }

  private *sentences(): Generator<Item> {
    const { language } = this;
    const segmenter = language === 'ko' || language === 'vi' ? this.options.segmenterFor(language) : undefined;
    for (const { line, text, startsParagraph } of sentencesOfText(this.source)) {
      const forms = segmenter?.words(text) ?? unitsOf(text, language).map((unit) => unit.text);
      yield { line, text, words: forms.map((form) => wordOf(form)), comments: startsParagraph ? ['# newpar'] : [] };
    }
  }

  private adapted(item: Imported, isDraft: boolean): Imported {
    const { scheme, text, comments = [] } = item;
    let { words } = item;
    if (isDraft && text !== undefined) alignWith(text.trim(), words);
    if (isDraft)
      words =
        scheme === 'sejong' || scheme === 'klue' ? koreanToUd(words) : scheme === 'vndt' ? vndtToUd(words) : words;
    if (this.options.machTags && !words.some(({ xpos }) => isMach(xpos.split('+'))))
      words = words.map((word) => ({ ...word, xpos: word.xpos.split('+').map(toMach).join('+') }));
    if (isDraft)
      return {
        ...item,
        words,
        scheme: undefined,
        comments: comments.filter((comment) => !comment.startsWith('# global.labels')),
      };
    return {
      ...item,
      words,
      comments: scheme && this.converted === 0 ? [`# global.scheme = ${scheme}`, ...comments] : comments,
    };
  }
}
