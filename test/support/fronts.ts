/** The command line, the library and the server, each on its own copy of the same files. */
import { readdirSync, readFileSync, statSync } from 'node:fs';
import { basename, join, relative } from 'node:path';
import { fileURLToPath } from 'node:url';
import { expect, onTestFinished } from 'vitest';
import { LspClient } from '../../scripts/editor/lsp-client';
import { headway } from './cli';
import { folderWith } from './fixtures';
import { filesInMemory, serverInMemory } from './in-memory';
import { listed, previewed } from './lists';
import { applied, appliedPreview, editsOf } from './lsp';

type Files = Record<string, string>;

export const changedSince = (start: Files, files: Files) =>
  Object.fromEntries(Object.entries(files).filter(([name, text]) => start[name] !== text));

function filesOnDisk(folder: string) {
  const names = readdirSync(folder, { recursive: true, encoding: 'utf8' }).filter((name) =>
    statSync(join(folder, name)).isFile(),
  );
  return Object.fromEntries(names.map((name) => [name, readFileSync(join(folder, name), 'utf8')]));
}

export function onCommandLine(start: Files) {
  const cwd = folderWith(start);
  const run = (...parameters: string[]) => {
    const { status, stdout, stderr } = headway(parameters, { cwd });
    expect(status, stderr).toBeLessThan(2);
    return stdout;
  };
  return {
    folder: cwd,
    run,
    json: (...parameters: string[]) => JSON.parse(run(...parameters, '--format', 'json')),
    write: (...parameters: string[]) => {
      run(...parameters);
      return changedSince(start, filesOnDisk(cwd));
    },
    scratch: (text: string) => join(folderWith({ 'a.conllu': text }), 'a.conllu'),
  };
}

export function inLibrary(start: Files, file: string) {
  const folder = folderWith(start);
  const optionsFor = (name: string) => ({ path: join(folder, name) });
  return { optionsFor, options: optionsFor(file) };
}

export async function inServer(start: Files, file: string, where: 'disk' | 'memory') {
  const text = start[file];
  const folder = where === 'disk' ? folderWith(start) : '/in-memory';
  const uriOf = (name: string) => LspClient.uriOf(join(folder, name));
  const nameOf = (uri: string) => relative(folder, fileURLToPath(uri));
  const memory = new Map(Object.entries(start).map(([name, content]) => [join(folder, name), content]));
  const parameters = {
    workspaceFolders: [{ name: basename(folder), uri: uriOf('.') }],
    initializationOptions: { settings: { adapt: false } },
  };
  const client = await (where === 'disk'
    ? LspClient.start(parameters)
    : serverInMemory(filesInMemory(memory).fs, parameters));
  onTestFinished(() => client.stop());
  const uri = uriOf(file);
  const diagnostics = await client.open(uri, text);
  const ask = (method: string, request = {}) => client.request(`headway/${method}`, { uri, near: uri, ...request });
  const execute = (command: string) => client.request('workspace/executeCommand', { command, arguments: [uri] });
  const inMemory = () => Object.fromEntries(Array.from(memory, ([path, content]) => [relative(folder, path), content]));
  return {
    ...{ folder, uri, uriOf, nameOf, diagnostics, ask },
    execute,
    listed: (request: object) => listed(client, { uri, near: uri, ...request }),
    write: async (method: string, request: object) => {
      await ask(method, request);
      return changedSince(start, where === 'disk' ? filesOnDisk(folder) : inMemory());
    },
    edited: async (command: string) => {
      await execute(command);
      return applied(text, client.appliedEdits.flatMap(editsOf));
    },
    places: async (request: object) => {
      const { rows, detail } = await listed(client, { uri, near: uri, ...request });
      return (await Promise.all(rows.map(detail))).map((place) => `${nameOf(place.uri)}:${place.lines[0] + 1}`).sort();
    },
    previewed: async (request: object) => {
      const previews = await previewed(client, request);
      return changedSince(
        start,
        Object.fromEntries(previews.map((each) => [nameOf(each.uri), appliedPreview(start[nameOf(each.uri)], [each])])),
      );
    },
  };
}
