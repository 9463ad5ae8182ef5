/** The shell command by which git runs `headway merge`. */

/** One copy of Headway, and the program that runs it. */
export interface Installation {
  /** Node, or VS Code's own Electron. */
  readonly program: string;
  /** The path of `dist/cli.js`. */
  readonly script: string;
}

const QUOTED = String.raw`'((?:[^']|'\\'')*)'`;
const START = new RegExp(`^ELECTRON_RUN_AS_NODE=1 ${QUOTED} ${QUOTED} merge `);
const ADVICE =
  'Each difference is left as a conflict. Open the file in VS Code with Headway, or run headway setup-git again.';

/** Git runs the driver in a POSIX shell, on Windows too, and reads `%` itself. */
function quoted(path: string): string {
  const portable = process.platform === 'win32' ? path.replaceAll('\\', '/') : path;
  return `'${portable.replaceAll("'", "'\\''").replaceAll('%', '%%')}'`;
}

function unquoted(text: string): string {
  return text.replaceAll('%%', '%').replaceAll("'\\''", "'");
}

/**
 * Only a written result shows that Headway has merged, because a program that fails may exit with any code. Without a
 * result, merging lines could make a cycle. So the ancestor is emptied, and git then marks every difference as a conflict.
 */
export function driverCommand({ program, script }: Installation): string {
  return [
    `ELECTRON_RUN_AS_NODE=1 ${quoted(program)} ${quoted(script)} merge %O %A %B --out %A.merged --name=%P`,
    'status=$?',
    'test -f %A.merged && mv -f %A.merged %A && exit $status',
    `echo 'headway: could not merge' %P'. ${ADVICE}' >&2`,
    ': > %O',
    'git -c merge.conflictStyle=merge merge-file -L ours -L base -L theirs %A %O %B',
    'exit 1',
  ].join('; ');
}

/** The result is undefined for a command that Headway did not write. */
export function installationIn(command: string): Installation | undefined {
  const found = START.exec(command);
  return found ? { program: unquoted(found[1]), script: unquoted(found[2]) } : undefined;
}
