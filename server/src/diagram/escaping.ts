/** Keeps users' text text in pictures and in LaTeX. */

/** Characters that XML forbids, and those that would steer a terminal. */
const UNPRINTABLE = /[\0-\x1f\x7f-\x9f\u2028\u2029\u202a-\u202e\u2066-\u2069\ufffe\uffff]|\p{Cs}/gu;
export const printable = (text: string): string => text.replace(UNPRINTABLE, '\ufffd');

/** In a `deptext`, `\&` separates cells, so an ampersand is written by its code. */
const LATEX_ESCAPES: Partial<Record<string, string>> = {
  '&': '\\symbol{38}',
  '\\': '\\textbackslash{}',
  '~': '\\textasciitilde{}',
  '^': '\\textasciicircum{}',
  '<': '\\textless{}',
  '>': '\\textgreater{}',
  '|': '\\textbar{}',
  '[': '{[}',
  ']': '{]}',
};
export const escapeLatex = (text: string): string =>
  printable(text).replace(/[&\\~^<>|[\]#$%_{}]/g, (character) => LATEX_ESCAPES[character] ?? `\\${character}`);

const XML_ESCAPES: Record<string, string> = { '&': '&amp;', '<': '&lt;', '>': '&gt;', '"': '&quot;' };
export const escapeXml = (text: string): string =>
  printable(text).replace(/[&<>"]/g, (character) => XML_ESCAPES[character]);
