import { basename, dirname, resolve } from 'node:path';
import { Command, Option } from 'commander';
import { host } from '#host';
import { InputError } from '../base/input-error';
import { Conversion, type ConversionOptions, TARGET_FORMATS } from '../formats/convert';
import { FORMATS } from '../formats/detect';
import { type Source, WORD_CUTS } from '../formats/format';
import { parseHeadRules } from '../formats/head-rules';
import { openSource, workbookWith } from '../formats/source';
import { soundFor } from '../conllu/times';
import { isAnnotated } from '../workspace/annotated-file';
import { ownConversion } from '../workspace/conversion-setup';
import { openInput, readBytes, textOf, toInput } from '../io/files';
import { loadSegmenter, loadSplitter } from '../io/models';
import { findProject } from '../workspace/find-project';
import { documentsOf, projectWordsOf } from '../workspace/project-words';
import { UNIVERSAL } from '../ud/language';
import { SCHEMES } from '../ud/schemes';
import { decoded, encodingOption, fileArgument, languageOption, readStandardInput } from './input';
import { forceOption, Output, outOption } from './output';
import { counted, say } from './terminal';
import { orElse } from '../base/attempt';
import { nameInRecord } from '../formats/sheets/exported';
import type { ChangeFlags } from './change-files';
import { mergeSheetInto } from './merge-sheet';
import { hasUnmergedWork } from '../workspace/edited-workbook';

interface Flags
  extends
    ChangeFlags,
    Pick<ConversionOptions, 'to' | 'ud' | 'draft' | 'chainConjuncts' | 'idPrefix' | 'words' | 'scheme'> {
  readonly from?: string;
  readonly into?: string;
  readonly tier?: string[];
  readonly column?: string;
  readonly headRules?: string;
  readonly tags: 'own' | 'mach';
}

const LACKING: Partial<Record<(typeof TARGET_FORMATS)[number], string>> = {
  conllx: 'CoNLL-X has no place for',
  klue: 'KLUE has no place for UPOS, FEATS,',
  nikl: "NIKL's JSON has no place for UPOS, FEATS,",
};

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
  .option('--no-draft', 'do not mark the trees of --ud or of a language model with "# status = draft"')
  .option(
    '--tier <name>',
    'a tier of a transcript to take the text from; may be repeated',
    (name, names: string[] = []) => [...names, name],
  )
  .option('--column <name>', 'the column of a table to take the texts from')
  .option('--model <name>', "split raw text into words as this bundled model's treebank does")
  .addOption(
    new Option(
      '--words <way>',
      "how raw text is cut into words (default: as the project's finished sentences are)",
    ).choices(WORD_CUTS),
  )
  .addOption(
    new Option('--scheme <name>', "the labels that raw text is going to get, if not UD's").choices(
      Object.keys(SCHEMES),
    ),
  )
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
  .addOption(forceOption())
  .addOption(
    new Option('--into <file>', 'merge a spreadsheet into the treebank that it was exported from').conflicts([
      'to',
      'ud',
    ]),
  )
  .option('--diff', 'with --into: print what changes, as a unified diff')
  .option('--write', 'with --into: change that treebank instead of printing')
  .action(convert);

async function sourceAt(path: string, flags: Flags): Promise<Source> {
  const bytes = path === '-' ? await readStandardInput() : readBytes(host.files, path);
  const fileName = path === '-' ? undefined : basename(path);
  const beside = orElse(() => host.files.list(dirname(resolve(path))).map(({ name }) => name), []);
  return openSource(bytes, () => decoded(toInput(path, bytes, flags.encoding)), {
    fileName,
    from: flags.from,
    parts: flags.column === undefined ? flags.tier : [flags.column],
    sound: fileName && soundFor(fileName, beside),
  });
}

function sayParts({ parts }: Source): void {
  const named = (isChosen: boolean): string[] =>
    parts?.list.flatMap((part) => (part.isChosen === isChosen ? part.name : [])) ?? [];
  if (parts?.kind === 'tier' && parts.list.length > 1 && named(false).length === 0)
    say(`The text is from ${named(true).join(', ')}.`);
  if (parts && named(false).length > 0)
    say(
      `The text is from ${named(true).join(', ')}. With --${parts.kind} you can also choose: ${named(false).join(', ')}.`,
    );
}

async function convert(path: string, flags: Flags): Promise<void> {
  if (/[\s/]/.test(flags.idPrefix ?? '')) throw new InputError('--id-prefix cannot contain whitespace or a slash');
  if (flags.into !== undefined) return mergeSheetInto(flags.into, path, await sourceAt(path, flags), flags);
  if (flags.write || flags.diff)
    throw new InputError('--write and --diff go with --into; to name a new file, use --out');
  const isForSheet = flags.to === 'xlsx';
  if (isForSheet && !/\.xlsx$/i.test(flags.out ?? ''))
    throw new InputError('--to xlsx needs --out with a name such as a.xlsx');
  if (!isForSheet && /\.xlsx$/i.test(flags.out ?? '')) throw new InputError('add --to xlsx to write a workbook');
  const output = new Output(flags, { sources: [path], isWork: isForSheet ? undefined : isAnnotated });
  const source = await sourceAt(path, flags);
  const found = findProject(host.files, dirname(resolve(path)));
  const project = found?.config;
  const conversion = new Conversion(source, {
    ...flags,
    rewriterFor: (language) => ownConversion(host.files, found, language),
    language: flags.lang ?? project?.language,
    machTags: flags.tags === 'mach',
    headRules:
      flags.headRules === undefined
        ? undefined
        : parseHeadRules(textOf(openInput(host.files, flags.headRules)), flags.headRules),
    segmenterFor: (language) => loadSegmenter(language, flags.model ?? project?.model, flags.model !== undefined),
    splitterFor: loadSplitter,
    projectWordsFor: (language) =>
      projectWordsOf(host.files, documentsOf(host.files, found, language), found, language),
  });
  const whole = isForSheet ? [...conversion.output()].join('') : undefined;
  if (whole !== undefined && !flags.force && (await hasUnmergedWork(host.files, flags.out ?? '', whole)))
    throw new InputError(
      `--out ${flags.out} has edits that ${path} lacks; merge them with --into, choose another name, or add --force`,
    );
  const workbook = whole === undefined ? undefined : await workbookWith(basename(path), whole);
  if (!workbook) await output.write(conversion.output());

  const { format, converted, failures, warnings, markupLines, language } = conversion;
  for (const { line, cause } of [...failures, ...warnings]) say(`${path}:${line}: ${cause}`);
  sayParts(source);
  const record = source.table?.record;
  if (record) say(`This workbook was exported from ${nameInRecord(record)}. To merge it into that file, use --into.`);
  if (format.isRawText && language === UNIVERSAL)
    say('The language is unknown, so the text was split at spaces and punctuation only; give it with --lang.');
  if (conversion.isOldUd && !flags.ud) say('These are labels of UD version 1; --ud brings them up to date.');
  const lacking = LACKING[flags.to ?? 'conllu'];
  if (lacking) say(`${lacking} DEPS, MISC, comments, multiword tokens or empty nodes; any are left out.`);
  if (conversion.leftOutNote !== undefined) say(conversion.leftOutNote);
  const skipped = markupLines > 0 ? `; ${counted(markupLines, 'line')} of markup skipped` : '';
  say(`Read as ${format.name}: ${counted(converted, 'sentence')} converted, ${failures.length} failed${skipped}.`);
  process.exitCode ??= converted === 0 ? 2 : Number(failures.length > 0);
  if (converted > 0) await (workbook ? output.finishWith(workbook) : output.finish());
}
