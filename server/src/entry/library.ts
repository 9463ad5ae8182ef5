/** Headway as a library; see docs/library.md. All of it is promised, so no type of the inner code shows here. */
import { resolve } from 'node:path';
import { host } from '#host';
import { InputError } from '../base/input-error';
import { splitBlocks } from '../conllu/blocks';
import { COLUMNS, type Layout, readLayout, STANDARD_LAYOUT } from '../conllu/columns';
import { ConlluDocument } from '../conllu/document';
import { LIMITS } from '../conllu/limits';
import { readSentence } from '../conllu/sentence';
import { readScored } from '../corpus/align';
import { parseQuery } from '../grew/query/parse';
import { readRuleFile } from '../grew/rewriting/rule-file';
import { scoreFiles } from '../corpus/score';
import { EXPORTS } from '../diagram/export';
import { diagramOf } from '../diagram/model';
import { atOnce } from '../host/slices';
import { withFeatureHabit } from '../workspace/feature-habit';
import { findProject } from '../workspace/find-project';
import { loadedFile } from '../workspace/loaded-file';
import { matchingModel } from '../io/model-choice';
import { loadModel } from '../io/models';
import { documentsOf } from '../workspace/project-words';
import { readerWithin } from '../workspace/rule-files';
import { type Sources, treebankOf } from '../workspace/treebank-of';
import { mergeFiles } from '../merging/merge-files';
import { blocksAfter } from '../service/document/change-set';
import { fixFiles } from '../operations/fix';
import { draftsFor, parsedBlock, refuseBlindCopy, stretchOf } from '../operations/parse';
import { rewriteByRules } from '../operations/rewrite';
import type { TreebankDefinition } from '../project/treebank';
import { checkText } from '../rules/check-files';
import { checkOptions } from '../rules/options';
import { lineOf } from '../rules/treebank';
import type { OpenFile } from '../service/document/open-file';
import { ParserTasks } from '../service/parsing/parser-tasks';
import { hitsOf, linesOf, nodesIn } from '../operations/search';
import { isRegistered } from '../ud/language';

/** A word, a multiword token or an empty node. An empty cell is `_`. */
export type Row = Record<
  'id' | 'form' | 'lemma' | 'upos' | 'xpos' | 'feats' | 'head' | 'deprel' | 'deps' | 'misc',
  string
>;

export interface Sentence {
  /** Whole lines, with their `#`. */
  comments: string[];
  rows: Row[];
}

export interface Options {
  /** A UD language code. By default, the text tells. */
  language?: string;
  /** Where the text is from. The nearest `headway.json` then applies. */
  path?: string;
}

export interface Problem {
  /** The `path` that was given, or `-`. */
  file: string;
  line: number;
  column: number;
  rule: string;
  severity: 'error' | 'warning' | 'info' | 'hint';
  message: string;
}

export interface Match {
  line: number;
  sentence: string;
  /** By their names in the query. The id of an empty node is text, such as "8.1". */
  nodes: Record<string, { id: number | string; form: string }>;
}

const SENTENCES_AT_ONCE = 20;

/** JavaScript has no compiler to tell a caller that `readFileSync` gave bytes. */
function requireText(...texts: unknown[]): void {
  if (texts.some((text) => typeof text !== 'string'))
    throw new InputError("this takes text as a string; read a file with readFileSync(path, 'utf8')");
}

function sourcesFor({ language, path, model }: Options & { model?: string }): Sources {
  if (language !== undefined && !isRegistered(language)) throw new InputError(`${language} is no language code of UD`);
  const project = path === undefined ? undefined : findProject(host.files, resolve(path, '..'));
  if (project?.guidelineFailure !== undefined) throw new InputError(project.guidelineFailure);
  return { fs: host.files, chosen: { language, model }, project };
}

function treebankFor(text: string, options: Options & { model?: string }): TreebankDefinition {
  requireText(text);
  return treebankOf(resolve(options.path ?? '-'), text, sourcesFor(options));
}

function fileFor(text: string, options: Options = {}): OpenFile {
  requireText(text);
  return loadedFile(options.path ?? '-', text, sourcesFor(options));
}

function refuseExtraColumns({ names }: Layout): void {
  const extra = names.find((name) => !STANDARD_LAYOUT.names.includes(name));
  if (extra !== undefined) throw new InputError(`the column ${extra} of CoNLL-U Plus has no place in a row`);
}

/** Throws if a line or a column would be lost. */
export function read(text: string): Sentence[] {
  requireText(text);
  const document = new ConlluDocument(text);
  refuseExtraColumns(document.layout);
  const columnCount = document.layout.names.length === COLUMNS.length ? 'ten' : document.layout.names.length;
  return document.blocks.flatMap((_, index) => {
    const { comments, rows, strays } = document.sentence(index);
    const late = comments.filter((comment) => comment.index > (rows.at(0)?.index ?? Infinity));
    const [odd] = [
      ...strays,
      ...late,
      ...rows.filter(({ damaged, cells }) => damaged || cells.length > document.layout.names.length),
    ];
    if (odd)
      throw new InputError(`line ${document.firstLine(index) + odd.index + 1} is no row of ${columnCount} columns`);
    const plainRows = rows.map((row) => Object.fromEntries(COLUMNS.map((column) => [column, row[column]])) as Row);
    return comments.length + rows.length > 0
      ? { comments: comments.map(({ content }) => content), rows: plainRows }
      : [];
  });
}

/** A `# global.columns` comment at the start decides which columns are written, and in what order. */
export function write(sentences: readonly Sentence[]): string {
  const layout = readLayout(sentences.at(0)?.comments.at(0) ?? '');
  refuseExtraColumns(layout);
  const written = layout.names.flatMap((name) => COLUMNS.filter((column) => column.toUpperCase() === name));
  const unwritten = COLUMNS.filter((column) => !written.includes(column));
  const cellOf = (value: string): string => {
    if (/[\t\r\n]/.test(value)) throw new InputError(`the cell ${JSON.stringify(value)} has a tab or a line end`);
    return value || '_';
  };
  const texts = sentences.map(({ comments, rows }) => {
    const odd = comments.find((comment) => !/^#[^\r\n]*$/.test(comment));
    if (odd !== undefined) throw new InputError(`${JSON.stringify(odd)} is not one line that starts with #`);
    const lost = unwritten.find((column) => rows.some((row) => cellOf(row[column]) !== '_'));
    if (lost) throw new InputError(`a row has a value for ${lost.toUpperCase()}, which global.columns does not name`);
    const lines = rows.map((row) => written.map((column) => cellOf(row[column])).join('\t'));
    return `${[...comments, ...lines].join('\n')}\n\n`;
  });
  return texts.join('');
}

export function check(text: string, options: Options = {}): Problem[] {
  return checkText(text, checkOptions(treebankFor(text, options).settings)).map((finding) => {
    const { span, rule, severity, message } = finding.problem;
    return { file: options.path ?? '-', line: lineOf(finding) + 1, column: span.start + 1, rule, severity, message };
  });
}

export function fix(text: string, options: Options & { unsafe?: boolean } = {}): string {
  const file = fileFor(text, options);
  const others = (): Iterable<ConlluDocument> =>
    documentsOf(host.files, sourcesFor(options).project, file.options.language.code);
  return blocksAfter(file, fixFiles([file], { unsafe: options.unsafe ?? false }, others)).join('');
}

export interface ParseOptions extends Options {
  /** A bundled model's name, or a path. */
  model?: string;
  /** Whether to mark every sentence that is filled, or none. By default, those that get a new head or label are marked. */
  draft?: boolean;
  /** Hears of each sentence or row that cannot be parsed. Without it, `parse` throws at the first. */
  onLeftAlone?: (place: { line: number; reason: string }) => void;
}

function refuseToLeaveAlone({ line, reason }: { line: number; reason: string }): never {
  throw new InputError(`line ${line}: ${reason} Pass onLeftAlone to parse the rest.`);
}

/** Fills the `_` cells. */
export function parse(text: string, options: ParseOptions = {}): string {
  const { path = '-', draft, onLeftAlone = refuseToLeaveAlone } = options;
  const treebank = withFeatureHabit(treebankFor(text, options), text, sourcesFor(options));
  const { settings } = treebank;
  refuseBlindCopy(treebank, path);
  const model = treebank.model ?? matchingModel(path, text.slice(0, 30_000), settings.language);
  if (model === undefined) throw new InputError('no bundled model suits this text; name a model or the language');
  const job = { model, settings, columns: readLayout(text).names };
  const tasks = new ParserTasks(loadModel);
  const blocks = splitBlocks(text);
  const results: string[] = [];
  let line = 1;
  for (let start = 0; start < blocks.length; start += SENTENCES_AT_ONCE) {
    const batch = blocks.slice(start, start + SENTENCES_AT_ONCE);
    const fillings = tasks.fill(job, batch.map(stretchOf), { draft: draftsFor(treebank, draft) });
    for (const [i, block] of batch.entries()) {
      const { text: result, omission } = parsedBlock(block, fillings[i]);
      results.push(result);
      if (omission) onLeftAlone({ line: line + omission.line, reason: omission.message });
      line += block.lineEnds;
    }
  }
  return results.join('');
}

export function search(text: string, query: string): Match[] {
  requireText(text, query);
  const parsed = parseQuery(query);
  const file = fileFor(text);
  return [...hitsOf([file], parsed)].flatMap((hit) => {
    if (!hit) return [];
    const nodes = Object.entries(nodesIn(hit, parsed)).map(([name, { id, form }]) => [name, { id, form }] as const);
    return { line: linesOf(hit)[0], sentence: hit.sentence.id ?? '', nodes: Object.fromEntries(nodes) };
  });
}

/**
 * `rules` is the text of a rule file. `leftAlone` names the sentences that were not changed for a reason, and `newErrors`
 * the errors that the rules have brought in. Each has the first line of its sentence in the old text.
 */
export function rewrite(
  text: string,
  rules: string,
  options: Options & { strategy?: string } = {},
): {
  text: string;
  leftAlone: { line: number; reason: string }[];
  newErrors: { line: number; rule: string; message: string }[];
} {
  requireText(rules);
  const declared = readRuleFile({ path: 'rules', text: rules }, readerWithin(host.files));
  const file = fileFor(text, options);
  const changeSet = atOnce(rewriteByRules([file], { text: rules, declared }, options.strategy ?? 'main'));
  const sentences = changeSet.flatMap((change) => change.sentences);
  return {
    text: blocksAfter(file, changeSet).join(''),
    leftAlone: sentences.flatMap(({ line, refusal }) =>
      refusal === undefined ? [] : { line: line + 1, reason: refusal },
    ),
    newErrors: sentences.flatMap(({ line, newErrors }) => newErrors.map((error) => ({ line: line + 1, ...error }))),
  };
}

/** Conflicts stand in the text between git's markers. */
export function merge(
  base: string,
  ours: string,
  theirs: string,
  options: Options = {},
): { text: string; conflicts: number } {
  requireText(base, ours, theirs);
  const text = mergeFiles({ base, ours, theirs }, checkOptions(treebankFor(base || ours || theirs, options).settings));
  return { text, conflicts: text.match(/^\ufeff?<{7}/gm)?.length ?? 0 };
}

/** Each metric's F1 in percent, under names such as `LAS`. */
export function score(gold: string, system: string): Record<string, number> {
  requireText(gold, system);
  const { metrics } = scoreFiles(readScored(gold, 'gold'), readScored(system, 'system'), 'gold');
  return Object.fromEntries(Object.entries(metrics).map(([name, { f1 }]) => [name, f1]));
}

export function draw(sentence: Sentence, format: 'svg' | 'tikz' | 'text' = 'svg'): string {
  if (!Array.isArray(sentence.rows)) throw new InputError('draw takes one of the sentences that read gives');
  if (!Object.hasOwn(EXPORTS, format)) throw new InputError(`${format} is no format; choose svg, tikz or text`);
  if (sentence.rows.length > LIMITS.wordsToDraw)
    throw new InputError(`this sentence is over the limit of ${LIMITS.wordsToDraw} words for drawing`);
  return EXPORTS[format]([diagramOf(readSentence(write([sentence])))]);
}
