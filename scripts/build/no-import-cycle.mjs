// An ESLint rule. The usual ones pass over imports of types, which tangle modules just as much.
import { existsSync, readFileSync } from 'node:fs';
import { basename, dirname, resolve } from 'node:path';
import ts from 'typescript';

/** @type {(file: string, specifier: string) => string[]} */
const targetsOf = (file, specifier) =>
  specifier.startsWith('.') ? [resolve(dirname(file), `${specifier}.ts`)].filter(existsSync) : [];

/** @type {Map<string, string[]>} */
const imports = new Map();

/** @type {(file: string) => string[]} */
function importsOf(file) {
  const targets =
    imports.get(file) ??
    ts.preProcessFile(readFileSync(file, 'utf8')).importedFiles.flatMap(({ fileName }) => targetsOf(file, fileName));
  imports.set(file, targets);
  return targets;
}

/** @type {(from: string, to: string, seen: Set<string>) => string[] | undefined} */
function pathBetween(from, to, seen) {
  if (from === to) return [to];
  if (seen.has(from)) return undefined;
  seen.add(from);
  for (const next of importsOf(from)) {
    const rest = pathBetween(next, to, seen);
    if (rest) return [from, ...rest];
  }
  return undefined;
}

/** @type {import('eslint').Rule.RuleModule} */
export const noImportCycle = {
  create: (context) => ({
    'ImportDeclaration, ExportAllDeclaration, ExportNamedDeclaration[source]'(node) {
      const [target] = targetsOf(context.filename, node.source.value);
      const path = target && pathBetween(target, context.filename, new Set());
      if (path) context.report({ node, message: `Import cycle: ${path.map((file) => basename(file)).join(' → ')}` });
    },
  }),
};
