/** The last part of a path or URI, with either kind of slash. */
export function fileNameOf(path: string): string {
  return path.replace(/^.*[\\/]/, '');
}
