import { host } from '#host';
import type { FileSystem } from '../host/host';
import { editorSpelling, identityOf } from '../workspace/identity';

/** The schemes under which VS Code and its usual extensions show other versions of a file. */
const SNAPSHOT =
  /^(git|gitlens|git-graph|pr|review|conflictResolution|merge-conflict[\w.-]*|vscode-local-history|vscode-bulkeditpreview[\w-]*):/i;

export function pathOf(uri: string): string | undefined {
  return isSnapshot(uri) ? undefined : host.pathOf(uri);
}

export function uriOf(fs: FileSystem, path: string): string {
  return host.uriOf(editorSpelling(fs, path));
}

/** The same for all URIs of one file. */
export function identityOfUri(fs: FileSystem, uri: string): string {
  const path = pathOf(uri);
  return path === undefined ? uri : identityOf(fs, path);
}

export function isSnapshot(uri: string): boolean {
  return SNAPSHOT.test(uri);
}
