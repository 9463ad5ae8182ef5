/** What a query asks of one value: one of a list, or a regular expression. */
import { t } from '@vscode/l10n';
import { messageOf } from '../../base/input-error';
import { matcherFor } from './regular-expressions';
import type { Scanner } from './scanner';

export type ValueTest = (value: string) => boolean;

/** A hyphen counts only inside a value, where it cannot start an arrow. */
const BARE_VALUE = /[\p{L}\p{M}\p{N}_:+@]+(?:['-][\p{L}\p{M}\p{N}_:+@]+)*/uy;
/** Between the brackets of an edge, a dot or a hyphen cannot start anything else. */
export const BARE_LABEL = /[\p{L}\p{M}\p{N}_:+@$./-]+/uy;
const QUOTED = /"((?:[^"\\]|\\.)*)"/y;
const PREFIXED = /re"((?:[^"\\]|\\.)*)"/y;
const SLASHED = /\/((?:[^/\\]|\\.)*\/i?)/y;

export function readQuoted(scanner: Scanner): string | undefined {
  return scanner.take(QUOTED)?.replace(/\\(.)/g, '$1');
}

export function readValues(scanner: Scanner, bare = BARE_VALUE): ValueTest {
  const { offset } = scanner;
  const prefixed = scanner.take(PREFIXED);
  if (prefixed !== undefined) return compile(scanner, offset, fromOcamlSyntax(scanner, offset, prefixed), false);
  const slashed = scanner.take(SLASHED);
  if (slashed !== undefined) return compile(scanner, offset, slashed.replace(/\/i?$/, ''), slashed.endsWith('/i'));

  const values = new Set<string>();
  do values.add(readQuoted(scanner) ?? scanner.expect(bare, t('a value')));
  while (scanner.take('|'));
  return (value) => values.has(value);
}

/** Reads what follows `=` or `<>`. Either needs the value to be there. */
export function readValueTest(scanner: Scanner, operator: string, bare?: RegExp): ValueTest {
  if (operator === '=' && scanner.take('*')) return (value) => value !== '';
  const fits = readValues(scanner, bare);
  const isWanted = operator === '=';
  return (value) => value !== '' && fits(value) === isWanted;
}

export function compareNumbers(left: number, operator: string, right: number): boolean {
  if (Number.isNaN(left - right)) return false;
  if (left === right) return operator.includes('=');
  return operator.includes(left < right ? '<' : '>');
}

function compile(scanner: Scanner, offset: number, source: string, ignoresCase: boolean): ValueTest {
  try {
    const matches = matcherFor(source, ignoresCase);
    const known = new Map<string, boolean>();
    return (value) => known.get(value) ?? known.set(value, matches(value)).get(value) === true;
  } catch (error) {
    return scanner.fail(t('This regular expression is faulty ({0}):', messageOf(error)), offset);
  }
}

/**
 * Grew reads `re"…"` in OCaml's syntax, where `\|` and `\(` are the operators. What would mean one thing there and
 * another in the usual syntax is refused, since the writer may have had either in mind.
 */
function fromOcamlSyntax(scanner: Scanner, offset: number, source: string): string {
  return source.replace(/\[\^?\]?[^\]]*\]|\\.|[(){|]|[*+?]\?/gu, (piece) => {
    if (/^\\[(|)]$/.test(piece)) return piece[1];
    const isSameInBoth = piece.startsWith('[') ? !/\\|.\[:/.test(piece) : /^\\[^\dac-zA-Z]$/u.test(piece);
    if (isSameInBoth) return piece;
    return scanner.fail(
      t('In Grew, {0} does not have its usual meaning inside re"…". Write the expression as /…/:', piece),
      offset,
    );
  });
}
