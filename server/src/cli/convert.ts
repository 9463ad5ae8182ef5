import { dirname, resolve } from 'node:path';
import { Command, Option } from 'commander';
import { InputError } from '../base/input-error';
import { Conversion, type ConversionOptions, TARGET_FORMATS } from '../formats/convert';
import { FORMATS } from '../formats/detect';
import { parseHeadRules } from '../formats/head-rules';
import { openInput, textOf } from '../io/files';
import { loadSegmenter, loadSplitter } from '../io/models';
import { findProject } from '../io/find-project';
import { documentsOf, projectWordsOf } from '../io/project-words';
import { UNIVERSAL } from '../ud/language';
import { encodingOption, fileArgument, type InputFlags, languageOption, readText } from './input';
import { Output, type OutputFlags, outOption } from './output';
import { counted, say } from './terminal';

interface Flags
  extends InputFlags, OutputFlags, Pick<ConversionOptions, 'from' | 'to' | 'ud' | 'chainConjuncts' | 'idPrefix'> {
  readonly headRules?: string;
  readonly tags: 'own' | 'mach';
}

export const convertCommand = new Command('convert')
  .description('convert raw text or another treebank format, and print the result')
  .addArgument(fileArgument())
  .addOption(
    new Option('--from <format>', 'the format of the input (default: detected)').choices(
      FORMATS.map(({ name }) => name),
    ),
  )
  .addOption(new Option('--to <format>', 'the format of the output').choices(TARGET_FORMATS).default('conllu'))
  .addOption(languageOption())
  .option('--ud', 'make a first draft in UD instead of keeping the labels')
  .option('--model <name>', "split raw text into words as this bundled model's treebank does")
  .option('--head-rules <file>', 'head rules for sejong, penn or vtb, in place of the built-in ones')
  .option('--chain-conjuncts', 'for sejong: attach each conjunct to the next, not all to the last')
  .addOption(
    new Option('--tags <set>', 'mach writes Korean XPOS in the coarse Mach tags')
      .choices(['own', 'mach'])
      .default('own'),
  )
  .option('--id-prefix <text>', 'what new sentence ids start with')
  .addOption(encodingOption())
  .addOption(outOption())
  .action(convert);

async function convert(path: string, flags: Flags): Promise<void> {
  if (/[\s/]/.test(flags.idPrefix ?? '')) throw new InputError('--id-prefix cannot contain whitespace or a slash');
  const output = new Output(flags, [path]);
  const found = findProject(dirname(resolve(path)));
  const project = found?.config;
  const conversion = new Conversion((await readText(path, flags)).text, {
    ...flags,
    language: flags.lang ?? project?.language,
    machTags: flags.tags === 'mach',
    headRules:
      flags.headRules === undefined ? undefined : parseHeadRules(textOf(openInput(flags.headRules)), flags.headRules),
    segmenterFor: (language) => loadSegmenter(language, flags.model ?? project?.model, flags.model !== undefined),
    splitterFor: loadSplitter,
    projectWordsFor: (language) => projectWordsOf(documentsOf(found, language), found, language),
  });
  await output.write(conversion.output());

  const { format, converted, failures, markupLines, language } = conversion;
  for (const { line, cause } of failures) say(`${path}:${line}: ${cause}`);
  if (format.isRawText && language === UNIVERSAL)
    say('The language is unknown, so the text was split at spaces and punctuation only; give it with --lang.');
  if (conversion.isOldUd && !flags.ud) say('These are labels of UD version 1; --ud brings them up to date.');
  if (flags.to !== 'conllu')
    say(
      `${flags.to === 'klue' ? 'KLUE has no place for UPOS, FEATS,' : 'CoNLL-X has no place for'} DEPS, MISC, comments, multiword tokens or empty nodes; any are left out.`,
    );
  const skipped = markupLines > 0 ? `; ${counted(markupLines, 'line')} of markup skipped` : '';
  say(`Read as ${format.name}: ${counted(converted, 'sentence')} converted, ${failures.length} failed${skipped}.`);
  if (converted === 0) process.exitCode = 2;
  else await output.finish();
}
