/** An extension that shows the server's files as `virtual://test/PATH`, with no times, as a virtual file system may. */
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { strToU8, zipSync } from 'fflate';

const MANIFEST = {
  name: 'virtual-files',
  publisher: 'test',
  version: '1.0.0',
  engines: { vscode: '^1.100.0' },
  browser: './main.js',
  extensionKind: ['web'],
  activationEvents: ['onFileSystem:virtual'],
  capabilities: { virtualWorkspaces: true },
};

const MAIN = `
const { workspace, EventEmitter, FileChangeType } = require('vscode');
exports.activate = ({ extensionUri }) => {
  const real = ({ path }) => extensionUri.with({ path });
  const events = new EventEmitter();
  const told = (type, uri) => () => events.fire([{ type, uri }]);
  const provider = {
    onDidChangeFile: events.event,
    watch: () => ({ dispose() {} }),
    stat: async (uri) => ({ ...(await workspace.fs.stat(real(uri))), ctime: 0, mtime: 0 }),
    readDirectory: (uri) => workspace.fs.readDirectory(real(uri)),
    readFile: (uri) => workspace.fs.readFile(real(uri)),
    createDirectory: (uri) => workspace.fs.createDirectory(real(uri)).then(told(FileChangeType.Created, uri)),
    writeFile: (uri, bytes) => workspace.fs.writeFile(real(uri), bytes).then(told(FileChangeType.Changed, uri)),
    rename: (from, to, options) => workspace.fs.rename(real(from), real(to), options).then(told(FileChangeType.Created, to)),
    delete: (uri, options) => workspace.fs.delete(real(uri), options).then(told(FileChangeType.Deleted, uri)),
  };
  workspace.registerFileSystemProvider('virtual', provider, { isCaseSensitive: true });
};`;

export function virtualFilesPackage(folder: string) {
  const path = join(folder, 'virtual-files.vsix');
  writeFileSync(
    path,
    zipSync({ 'extension/package.json': strToU8(JSON.stringify(MANIFEST)), 'extension/main.js': strToU8(MAIN) }),
  );
  return path;
}

export function virtualUrl(origin: string, folder: string, file?: string) {
  const payload = JSON.stringify(file ? [['openFile', `virtual://test${encodeURI(file)}`]] : []);
  return `${origin}/?folder=${encodeURIComponent(`virtual://test${folder}`)}&payload=${encodeURIComponent(payload)}`;
}
