/** What all commands share. */
import { t } from '@vscode/l10n';
import { readName } from '../query/query';
import type { Scanner } from '../query/scanner';
import type { Application } from './application';
import type { CommandScope } from './expressions';

/** Says whether it had any effect. Adding an edge that is there has none, nor has deleting what is not. */
export type Command = (application: Application) => boolean;

/** Reads from after the keyword on. */
export type CommandReader = (scanner: Scanner, scope: CommandScope) => Command;

export function readNode(scanner: Scanner, { nodes }: CommandScope): string {
  const { offset } = scanner;
  const name = readName(scanner);
  return nodes.has(name) ? name : scanner.fail(t('The pattern has no node of this name:'), offset);
}

export function readNewName(scanner: Scanner, { nodes, edges }: CommandScope): string {
  const { offset } = scanner;
  const name = readName(scanner);
  return nodes.has(name) || edges.has(name) ? scanner.fail(t('This name is taken:'), offset) : name;
}
