/** The open files, and everything outside them that decides how they are checked. */
import { readFileSync, statSync } from 'node:fs';
import { dirname } from 'node:path';
import type { TextDocumentContentChangeEvent, TextDocumentItem } from 'vscode-languageserver';
import { URI } from 'vscode-uri';
import { decode, detectEncoding } from '../conllu/encoding';
import { InputError, messageOf } from '../conllu/input-error';
import { LIMITS } from '../conllu/limits';
import { textAtRevision } from '../io/git';
import { checkSettingsFor, findProject, modelFor, type Project, resolveModel, type Sources } from '../io/setup';
import { SEVERITIES } from '../rules/rule';
import { Counterpart } from '../service/comparison';
import { OpenFile, type Storage } from '../service/open-file';
import type { Choice, Settings } from '../service/protocol';
import { isRegistered } from '../ud/language';

/** For so long, git is not asked again about a merge in progress. */
const ANCESTOR_MILLISECONDS = 10_000;

export function pathOf(uri: string): string | undefined {
  const parsed = URI.parse(uri);
  return parsed.scheme === 'file' ? parsed.fsPath : undefined;
}

export class Workspace {
  readonly files = new Map<string, OpenFile>();
  readonly choices = new Map<string, Choice>();
  settings: Settings = {};
  folders: string[] = [];
  private readonly projects = new Map<string, Project | InputError | undefined>();
  /** The start of each file as it was when its setup was last worked out. */
  private readonly samples = new WeakMap<OpenFile, string>();

  open({ uri, version, text }: TextDocumentItem): OpenFile {
    const file = new OpenFile(uri, pathOf(uri) ?? uri, version, text);
    this.files.set(uri, file);
    this.projects.clear();
    this.inspect(file);
    this.configure(file);
    return file;
  }

  change(file: OpenFile, version: number, changes: readonly TextDocumentContentChangeEvent[]): void {
    file.version = version;
    file.document.applyChanges(changes);
    // Reopening in another encoding arrives as a change.
    if (file.isGarbled) file.setStorage(file.storage);
    if (file.sample !== this.samples.get(file)) this.configure(file);
  }

  /** After a change to the settings, a choice or a project file. */
  reconfigure(): void {
    this.projects.clear();
    for (const file of this.files.values()) this.configure(file);
  }

  inspect(file: OpenFile): void {
    const path = pathOf(file.uri);
    file.setStorage(path === undefined ? undefined : readStorage(path));
    let known: { at: number; ancestor: Counterpart | undefined } | undefined;
    file.ancestor = () => {
      if (known && performance.now() - known.at < ANCESTOR_MILLISECONDS) return known.ancestor;
      const text = path === undefined ? undefined : textAtRevision(path, ':1');
      return (known = { at: performance.now(), ancestor: text === undefined ? undefined : new Counterpart('', text) })
        .ancestor;
    };
  }

  /** Throws an InputError if the project file is faulty. */
  sourcesFor(uri: string): Sources {
    const path = pathOf(uri);
    const folder = path === undefined ? this.folders.at(0) : dirname(path);
    if (folder !== undefined && !this.projects.has(folder)) {
      try {
        this.projects.set(folder, findProject(folder));
      } catch (error) {
        this.projects.set(folder, new InputError(messageOf(error)));
      }
    }
    const project = this.projects.get(folder ?? '');
    if (project instanceof InputError) throw project;
    return { ...this.editorSources(uri), project };
  }

  private editorSources(uri: string): Sources {
    const { language, model, nonProjective, rules } = this.settings;
    const severities = Object.entries({ ...(nonProjective && { 'non-projective': nonProjective }), ...rules });
    const base = this.folders.find((folder) => pathOf(uri)?.startsWith(folder)) ?? this.folders.at(0) ?? '.';
    return {
      chosen: this.choices.get(uri) ?? {},
      project: undefined,
      defaults: {
        language: language && isRegistered(language) ? language : undefined,
        model: model && model !== 'auto' ? resolveModel(model, base) : undefined,
        rules: Object.fromEntries(
          severities.filter(([, severity]) => severity === 'off' || SEVERITIES.includes(severity)),
        ),
      },
    };
  }

  configure(file: OpenFile): void {
    const { sample, name, uri } = file;
    this.samples.set(file, sample);
    try {
      const sources = this.sourcesFor(uri);
      const settings = checkSettingsFor(name, sample, sources);
      file.configure({
        settings,
        model: modelFor(name, sample, settings.language, sources),
        project: sources.project?.path,
        failure: undefined,
      });
    } catch (error) {
      const settings = checkSettingsFor(name, sample, this.editorSources(uri));
      file.configure({ settings, model: undefined, failure: messageOf(error) });
    }
  }
}

/** Undefined for a file that is not on disk. */
function readStorage(path: string): Storage | undefined {
  let bytes: Buffer;
  try {
    if (statSync(path).size > LIMITS.fileBytes) return undefined;
    bytes = readFileSync(path);
  } catch {
    return undefined;
  }
  const detection = detectEncoding(bytes);
  const encoding = detection.kind === 'known' ? detection.encoding : 'utf8';
  const probe =
    encoding === 'utf8' ? undefined : /[^\0-\x7f][^\r\n]{0,40}/u.exec(decode(bytes, encoding).normalize())?.[0];
  return { detection, hasByteOrderMark: encoding === 'utf8' && bytes.toString('hex', 0, 3) === 'efbbbf', probe };
}
