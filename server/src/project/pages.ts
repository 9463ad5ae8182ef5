/** What a project has written about its labels and tags, in Markdown files. */

export interface Page {
  /** The label or tag. */
  readonly name: string;
  readonly text: string;
  readonly path: string;
  /** Counted from 0. */
  readonly line: number;
}

/** A hover has room for no more. */
const LONGEST = 2000;
/** One word, perhaps in backticks, and perhaps a title after it, as in "## `obj`: object". */
const HEADING = /^#{1,6}[ \t]+`?([^\s`]*[^\s`:])`?(?:(?::| [–—-]) .*)?[ \t]*$/;

/** A file is the page of its own name, such as `obl-loc.md` for `obl:loc`, and each heading that is a label or tag starts another. */
export function pagesIn(path: string, text: string): Page[] {
  const lines = text.normalize().split(/\r\n?|\n/);
  const pageOf = (name: string, line: number, body: readonly string[]): Page => ({
    name,
    path,
    line,
    text: body.join('\n').trim().slice(0, LONGEST),
  });
  const sections = lines.flatMap((heading, line) => {
    const name = HEADING.exec(heading)?.[1];
    if (name === undefined) return [];
    const next = new RegExp(`^#{1,${heading.search(/[^#]/)}}\\s`);
    const end = lines.findIndex((each, i) => i > line && next.test(each));
    return pageOf(name, line, lines.slice(line + 1, end < 0 ? undefined : end));
  });
  // Windows allows no colon in a name, and no file named aux.
  const own = path.replace(/^.*[\\/]|_?\.md$/gi, '').replace('-', ':');
  return [...sections, pageOf(own, 0, lines)];
}
