/** RE2 takes linear time, so no expression can hang the server. Its `\w` and `\b` know only ASCII, and are widened here. */
import { RE2JS } from 're2js';

const WORD = String.raw`\p{L}\p{M}\p{N}\p{Pc}`;
/** Spelled out, because a negation cannot stand inside brackets. */
const NOT_WORD = String.raw`\p{Pd}\p{Ps}\p{Pe}\p{Pi}\p{Pf}\p{Po}\p{S}\p{Z}\p{C}`;
const WORD_CHARACTER = new RegExp(`[${WORD}]`, 'u');
const WIDENED: Partial<Record<string, string>> = { '\\w': WORD, '\\W': NOT_WORD };

const OPERATOR = String.raw`\(\?P?<\w+>|\(\?[a-zA-Z-]*[:)]|\{\d+(?:,\d*)?\}|\\[bBAz]|[()|*+?^$]`;
const BRACKETS = String.raw`\[\^?\]?(?:\[:\^?\w+:\]|\\.|[^\]\\])*\]`;
const ESCAPE = String.raw`\\[pPx]\{[^}]*\}|\\[pP].|\\x..|\\[0-7]{1,3}|\\.`;
/** Any piece but an operator matches one character. */
const PIECE = new RegExp(`(${OPERATOR})|${BRACKETS}|${ESCAPE}|.`, 'gsu');

/** Tests whole values. Throws if the expression is faulty. */
export function matcherFor(source: string, ignoresCase: boolean): (value: string) => boolean {
  const flags = ignoresCase ? RE2JS.CASE_INSENSITIVE : 0;
  // An error then quotes what the user wrote.
  RE2JS.compile(source, flags);
  const pieces = [...withoutQuoting(source).matchAll(PIECE)];
  const hasBoundary = pieces.some(([piece]) => piece === '\\b' || piece === '\\B');
  const rewritten = pieces.map(([piece, operator]) => {
    if (operator) return piece;
    return hasBoundary ? `(?:[_-]${widened(piece)}[_-])` : widened(piece);
  });
  const expression = RE2JS.compile(rewritten.join(''), flags);
  return (value) => expression.matches(hasBoundary ? framed(value) : value);
}

function withoutQuoting(source: string): string {
  return source.replace(/\\Q(.*?)(?:\\E|$)|\\./gsu, (piece, quoted?: string) =>
    quoted === undefined ? piece : RE2JS.quote(quoted),
  );
}

function widened(piece: string): string {
  if (piece.startsWith('[')) return piece.replace(/\\./gsu, (escape) => WIDENED[escape] ?? escape);
  return piece in WIDENED ? `[${WIDENED[piece]}]` : piece;
}

/** Puts each character between two ASCII ones of its kind, which are what `\b` then sees. */
function framed(value: string): string {
  return value.replace(/./gsu, (character) => (WORD_CHARACTER.test(character) ? `_${character}_` : `-${character}-`));
}
