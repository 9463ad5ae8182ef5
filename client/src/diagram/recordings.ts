/** Finds and reads the recording that a treebank names. It is always a local file, even where the treebank gives an address. */
import { posix } from 'node:path';
import * as vscode from 'vscode';
import { InputError } from '../../../server/src/base/input-error';
import { SOUND_ENDINGS, soundFor } from '../../../server/src/conllu/times';
import { namesIn, statOf } from '../platform/workspace-files';
import { sleep } from '../../../server/src/base/sleep';

/** The whole recording goes to the page, and stays in its memory. */
const LARGEST_MEGABYTES = 400;
const SEARCH_MILLISECONDS = 5000;

export class Recordings {
  /** Names the one that the page has. */
  private sent = '';

  /** For a page that has been loaded anew. */
  forget(): void {
    this.sent = '';
  }

  /** Undefined if the page has that recording already. */
  async bytesFor(treebank: vscode.Uri, named: string | undefined): Promise<Uint8Array | undefined> {
    const uri = await findRecording(treebank, named);
    const { size = 0, mtime } = (await statOf(uri)) ?? {};
    if (size > LARGEST_MEGABYTES * 1e6)
      throw new InputError(
        vscode.l10n.t(
          '{0} is larger than {1} MB. Put a copy as .ogg or .mp3 in its place.',
          posix.basename(uri.path),
          LARGEST_MEGABYTES,
        ),
      );
    const key = JSON.stringify([uri.toString(), size, mtime]);
    if (key === this.sent) return undefined;
    const bytes = await vscode.workspace.fs.readFile(uri);
    this.sent = key;
    // A Buffer would be sent as JSON.
    return new Uint8Array(bytes.buffer, bytes.byteOffset, bytes.byteLength);
  }
}

/** It may lie where the treebank says, or beside the treebank, or anywhere in the open folder under a name of its own. */
async function findRecording(treebank: vscode.Uri, named: string | undefined): Promise<vscode.Uri> {
  const path = (named ?? posix.basename(treebank.path)).replaceAll('\\', '/');
  const name = posix.basename(path);
  const isRelative = !/^(\/|\w+:)/.test(path);
  const folder = vscode.Uri.joinPath(treebank, '..');
  const nearby = [...(isRelative ? [vscode.Uri.joinPath(folder, posix.dirname(path))] : []), folder];
  for (const each of treebank.scheme === 'untitled' ? [] : nearby) {
    const names = await namesIn(each);
    const isPlayable = names.includes(name) && SOUND_ENDINGS.includes(posix.extname(name).slice(1).toLowerCase());
    const found = isPlayable ? name : soundFor(name, names);
    if (found !== undefined) return vscode.Uri.joinPath(each, found);
  }
  const endings = SOUND_ENDINGS.flatMap((ending) => [ending, ending.toUpperCase()]);
  // VS Code's own search never ends on a virtual file system that offers none.
  const all =
    (await Promise.race([vscode.workspace.findFiles(`**/*.{${endings.join(',')}}`), sleep(SEARCH_MILLISECONDS)])) ?? [];
  const found = soundFor(
    name,
    all.map((uri) => posix.basename(uri.path)),
  );
  const [only, ...others] = all.filter((uri) => posix.basename(uri.path) === found);
  if (found !== undefined && others.length === 0) return only;
  throw new InputError(
    vscode.l10n.t('The recording was not found. Put it beside the treebank, as {0}.', `${posix.parse(name).name}.wav`),
  );
}
