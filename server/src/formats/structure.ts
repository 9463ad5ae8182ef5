/** Tells structured input from prose, so that no unknown format is cut into words as if it were text. */
import { t } from '@vscode/l10n';
import { most, type Sample } from './sample';

const NUMBERED_ROW = /^\s*"?\d+"?(?:([,;])(?:[^,;]*\1){4}|(?: +\S+){2,8} +\d+ +[A-Za-z][\w:]*(?: +\S+){0,2}\s*$)/;

/** Lines that a program prints. */
const PRINTED = [
  // Python's lists, tuples and dictionaries, and its objects such as Token(form='비').
  /^\s*[[({]+\s*(?:\d+,\s*)?u?(['"]).*?\1\s*[,:]\s*(?:['"[(\d-]|None)/,
  /^\s*[[(]*\s*[A-Z]\w*\(\w+=/,
  // Stanford's dependencies, Stanza's words, and an indented tree.
  /^\s*[a-z][\w:]*\(\S.*-\d+'*, \S.*-\d+'*\)\s*$/,
  /^\s*(?:\w+: ?\S.*?[\t ]+){2,}(?:head|deprel|upos|xpos|pos)\w*: ?\S/i,
  /^\s*[│├└╰╭┌─]{1,}/,
  // YAML, and JSON that does not start the file.
  /^\s*"[a-z_A-Z]+": *(?:["[{\d-]|true|false|null)/,
  /^\s*(?:- )?[a-z_]+:(?: |$)/,
  // A table with bars, and subtitles that are too damaged to be recognised.
  /^\s*\|.*\|.*\|\s*$/,
  /^\d+$|^[\d:,.]+ --> [\d:,.]+/,
];
const TAGGED = /.\/[A-Za-z]{1,5}(?:\/[\w-]+)*\+?$|.[_|](?:[A-Z]{1,5}|[NV][a-z])$/;
/** A word a line, with spaces before its tags. */
const TAGGED_ROW = /^\S+(?: +\S+){0,3} +(?:[BIES][-_]\w+|[A-Z]{1,5}(?:\+[A-Z]+)*|[NV][a-z])\s*$/;

/** What the input is, as a sentence for the user. Undefined for prose. */
export function structureOf(sample: Sample): string | undefined {
  const { text } = sample;
  if (/^#FORMAT=WebAnno TSV/.test(text))
    return t('This is WebAnno TSV. Export the document from INCEpTION or WebAnno as CoNLL-U.');
  if (/^\s*File type = "ooTextFile/.test(text)) return t('This is a file of Praat, but no TextGrid.');
  if (most(sample.lines, (line) => /^\\_?[a-z]+\d?(\s|$)/.test(line)) || text.startsWith('\\_sh '))
    return t(
      'This is interlinear text, as Toolbox writes it. Import it into ELAN, and then import the .eaf file here.',
    );
  if (/^\s*(\[\s*)*\{\s*["']|^\s*\[\s*(\[\s*)*("[^"\n]*"\s*,\s*"|\]\s*$)/.test(text))
    return t('This is JSON, but in no format that Headway knows.');
  if (/^\s*<(\?xml|!DOCTYPE)/i.test(text) || (/^\s*<[A-Za-z]/.test(text) && /<\/[A-Za-z][\w.:-]*>|\/>/.test(text)))
    return t('This is XML or other markup, but in no format that Headway knows.');
  if (/^\s*(\(\s*)+[A-Z][\w=$-]*\s*\([A-Z]|\([A-Z_]+\s+\S+\/[A-Za-z]{2,4}\s*[+)]/m.test(text))
    return t('These are bracketed trees, but with tags that Headway does not know.');
  const lines = sample.lines.filter((line) => !line.startsWith('#'));
  if (isPrinted(lines.slice(0, 200)))
    return t(
      "This looks like a program's output, but Headway does not know its format. Make the program write CoNLL-U.",
    );
  if (isTable(lines)) return t('This is a table, but in no format that Headway knows.');
  const tokens = lines.slice(0, 200).flatMap((line) => line.trim().split(/\s+/));
  const pieces = tokens.filter((token) => token !== '+');
  if (pieces.length > 1 && most(pieces, (token) => TAGGED.test(token)))
    return t('This is text with a tag on each word, which Headway does not read.');
  return undefined;
}

/** A program may also print each sentence above its result, which is then the longer part. */
function isPrinted(lines: readonly string[]): boolean {
  const printed = lines.filter((line) => PRINTED.some((pattern) => pattern.test(line.slice(0, 500))));
  return 2 * printed.length > lines.length || 2 * printed.join('').length > lines.join('').length;
}

function isTable(lines: readonly string[]): boolean {
  const isRegular = (separator: RegExp, leastColumns: number): boolean => {
    const widths = lines.map((line) => line.trim().split(separator).length);
    const usual = widths.toSorted((a, b) => a - b).at(widths.length >> 1) ?? 0;
    return lines.length > 1 && usual >= leastColumns && most(widths, (width) => width === usual);
  };
  const hasNumberedRows = most(
    lines,
    (line) => /^(?:[^\t]+\t+){3}/.test(line) || NUMBERED_ROW.test(line.slice(0, 500)),
  );
  const hasHeading = /^"?\w+"?([,;]"?\w+"?)+$/.test(lines.at(0) ?? '');
  const hasTaggedRows = lines.length > 2 && isRegular(/ +/, 2) && most(lines, (line) => TAGGED_ROW.test(line));
  return (
    hasNumberedRows ||
    hasTaggedRows ||
    isRegular(/\t+/, 2) ||
    (lines.length > 2 && isRegular(/[,;](?! )/, hasHeading ? 2 : 4))
  );
}
