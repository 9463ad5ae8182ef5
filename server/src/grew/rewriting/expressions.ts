/** The values that commands compute, such as `X.lemma[:-1] + "다"`. */
import { t } from '@vscode/l10n';
import {
  METADATA,
  readReference,
  type Reference,
  REFERENCE_AHEAD,
  resolve,
  resolveColumn,
  type Scope,
} from '../query/query';
import type { Scanner } from '../query/scanner';
import { readQuoted } from '../query/values';
import { type Application, Obstacle } from './application';

export type Expression = (application: Application) => string;

/** The names that a command can use: those of the pattern, and those that earlier commands have added. */
export interface CommandScope extends Scope {
  readonly nodes: Set<string>;
  readonly edges: Set<string>;
}

const CONSTANT = /-?\d+\.\d+|[\p{L}\p{M}\p{N}_:@$'/-]+/uy;
const JOINED_CONSTANTS = /[\p{L}\p{M}\p{N}_]+(?:\s*\+\s*[\p{L}\p{M}\p{N}_]+(?![\p{L}\p{M}\p{N}_'$]|\s*\.))+/uy;
const SLICE = /\[\s*(-?\d*\s*:\s*-?\d*)\s*\]/y;

export function readExpression(scanner: Scanner, scope: CommandScope): Expression {
  const terms: Expression[] = [];
  do {
    refuseUnquotedPlus(scanner);
    terms.push(readTerm(scanner, scope));
  } while (scanner.take('+'));
  return (application) => terms.map((term) => term(application)).join('');
}

/** Grew would join NNG+JKO to NNGJKO, which nobody means. */
function refuseUnquotedPlus(scanner: Scanner): void {
  const joined = scanner.copy().take(JOINED_CONSTANTS);
  if (joined !== undefined)
    scanner.fail(t('Without quotes, the + would be lost. Write {0}:', `"${joined.replace(/\s/g, '')}"`));
}

export function requireKnown(scanner: Scanner, { owner, offset }: Reference, { nodes, edges }: CommandScope): void {
  if (!nodes.has(owner) && !edges.has(owner)) scanner.fail(t('The pattern has no node or edge of this name:'), offset);
}

function readTerm(scanner: Scanner, scope: CommandScope): Expression {
  const whole = readWhole(scanner, scope);
  const bounds = scanner.take(SLICE)?.split(':');
  if (!bounds) return whole;
  const [start, end] = bounds.map((bound) => (/\d/.test(bound) ? Number(bound) : undefined));
  return (application) => [...whole(application)].slice(start, end).join('');
}

function readWhole(scanner: Scanner, scope: CommandScope): Expression {
  if (scanner.take(REFERENCE_AHEAD) === undefined) {
    const constant = readQuoted(scanner) ?? scanner.expect(CONSTANT, t('a value'));
    return () => constant;
  }
  const reference = readReference(scanner);
  const { owner, name } = reference;
  if (scope.lexicons.has(owner)) return fromLexicon(scanner, reference, scope);
  if (owner !== METADATA) requireKnown(scanner, reference, scope);
  const { field } = resolve(scanner, reference, scope);
  return (application) => {
    const value = field(application.graph, application.element(owner));
    if (value === '') throw new Obstacle(t('{0} has no value to copy.', `${owner}.${name}`));
    return value;
  };
}

function fromLexicon(scanner: Scanner, reference: Reference, scope: CommandScope): Expression {
  const { lexicon, column } = resolveColumn(scanner, reference, scope);
  return (application) => {
    const values = [...new Set(application.entriesOf(lexicon).map((entry) => entry[column]))];
    if (values.length === 1) return values[0];
    const name = `${reference.owner}.${reference.name}`;
    throw new Obstacle(t('The lexicon gives {0} several values: {1}.', name, values.slice(0, 3).join(', ')));
  };
}
