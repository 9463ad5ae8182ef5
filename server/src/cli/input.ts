/** The files and the options that the commands share. */
import { dirname, resolve } from 'node:path';
import { Argument, InvalidArgumentError, Option } from 'commander';
import { host } from '#host';
import { type Detection, isKnownEncoding, otherEncodingIn } from '../conllu/encoding';
import { InputError } from '../base/input-error';
import { attempt, orElse } from '../base/attempt';
import { checkSize, type Input, textOf, toInput } from '../io/files';
import { expandWildcards, findTreebankFiles } from '../workspace/find-files';
import { matchingModel } from '../io/model-choice';
import { findProject } from '../workspace/find-project';
import { isSetAside, resolveModel, type Sources, treebankOf } from '../workspace/treebank-of';
import { Workspace } from '../workspace/workspace';
import { checkLanguageCode } from '../project/config';
import type { TreebankDefinition } from '../project/treebank';
import { complain, say } from './terminal';

export interface InputFlags {
  readonly lang?: string;
  readonly encoding?: string;
  readonly model?: string;
}

/** The files on this system's disks. */
export const workspace = new Workspace(host.files);

export function fileArgument(name = 'file'): Argument {
  return new Argument(`<${name}>`, 'a file, or - for standard input').argParser((pattern) => {
    const matches = expandWildcards(host.files, pattern, complain);
    if (matches.length > 1) throw new InvalidArgumentError(`It matches ${matches.length} files, and one is needed.`);
    return matches[0];
  });
}

export function languageOption(): Option {
  return new Option(
    '--lang <code>',
    'the language, such as ko or vi (default: from headway.json, the file name or the script)',
  ).argParser((code) => {
    const problem = checkLanguageCode(code);
    if (problem) throw new InvalidArgumentError(problem);
    return code;
  });
}

export function encodingOption(): Option {
  return new Option('--encoding <name>', 'the encoding of the input (default: detected)').argParser((name) => {
    if (!isKnownEncoding(name)) throw new InvalidArgumentError('Unknown encoding; try cp949, windows1258 or utf16le.');
    return name.toLowerCase().replace(/[^a-z\d]/g, '');
  });
}

export function modelOption(): Option {
  return new Option(
    '--model <name|path>',
    'ko-gsd, ko-kaist, ko-ksl, ko-ud, vi-vtb or a model file (default: the one that matches the file)',
  );
}

export function wholeNumber(text: string): number {
  if (!/^\d{1,9}$/.test(text)) throw new InvalidArgumentError('It must be a whole number.');
  return Number(text);
}

export async function readInput(path: string, flags: InputFlags): Promise<Input> {
  return path === '-' ? toInput(path, await readStandardInput(), flags.encoding) : workspace.read(path, flags.encoding);
}

export async function readStandardInput(): Promise<Buffer> {
  const chunks: Buffer[] = [];
  let size = 0;
  for await (const chunk of process.stdin as AsyncIterable<Buffer>) {
    size += chunk.length;
    attempt('read', 'standard input', () => checkSize(size));
    chunks.push(chunk);
  }
  return Buffer.concat(chunks);
}

export async function readText(path: string, flags: InputFlags): Promise<string> {
  return decoded(await readInput(path, flags));
}

export function decoded(input: Input): string {
  const text = textOf(input);
  noteEncoding(input.name, input.detection);
  return text;
}

export function noteEncoding(name: string, detection: Detection | undefined): void {
  const other = otherEncodingIn(detection);
  if (other !== undefined) say(`Read ${name} as ${other}.`);
}

/** A second opinion counts only if it is named itself. */
export function filesIn(paths: readonly string[]): string[] {
  const found = findTreebankFiles(
    host.files,
    paths.flatMap((path) => expandWildcards(host.files, path, complain)),
    complain,
  );
  const projects = new Map(
    Array.from(new Set(found.map(dirname)), (folder) => [
      folder,
      orElse(() => findProject(host.files, resolve(folder)), undefined),
    ]),
  );
  const files = found.filter(
    (path) => paths.includes(path) || !isSetAside(host.files, path, projects.get(dirname(path))),
  );
  if (files.length === 0) throw new InputError(`no .conllu, .conll, .conllup or .cupt file in ${paths.join(', ')}`);
  return files;
}

/** For a command that can do without the project's own rules. */
export function lenientSourcesFor(path: string, { lang, model }: InputFlags): Sources {
  return {
    fs: host.files,
    chosen: { language: lang, model: model === undefined ? undefined : resolveModel(model, '.') },
    project: findProject(host.files, dirname(resolve(path))),
  };
}

export function sourcesFor(path: string, flags: InputFlags): Sources {
  const sources = lenientSourcesFor(path, flags);
  const failure = sources.project?.guidelineFailure;
  if (failure !== undefined) throw new InputError(failure);
  return sources;
}

/** The file's treebank, and the model that parses it before anything is learnt. */
export function setupFor(
  path: string,
  text: string,
  sources: Sources,
): { treebank: TreebankDefinition; model: string | undefined } {
  const treebank = treebankOf(resolve(path), text, sources);
  const { language } = treebank.settings;
  return { treebank, model: treebank.model ?? matchingModel(resolve(path), text.slice(0, 30_000), language) };
}
