/** Finds the texts that need a translation, and those that lack one. */
import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import ts from 'typescript';
import { PROJECT_ROOT } from '../paths';

export const LOCALES = ['ko', 'vi'];

function readJson(path: string): Record<string, string> {
  const full = join(PROJECT_ROOT, path);
  return existsSync(full) ? (JSON.parse(readFileSync(full, 'utf8')) as Record<string, string>) : {};
}

/** The first argument of every call to `t`, which must be a plain string. */
function messagesInSource(): string[] {
  const messages = new Set<string>();
  for (const folder of ['client', 'server/src']) {
    for (const name of readdirSync(join(PROJECT_ROOT, folder), { recursive: true, encoding: 'utf8' })
      .filter((file) => file.endsWith('.ts'))
      .sort()) {
      const source = ts.createSourceFile(
        name,
        readFileSync(join(PROJECT_ROOT, folder, name), 'utf8'),
        ts.ScriptTarget.Latest,
      );
      const visit = (node: ts.Node): void => {
        if (ts.isCallExpression(node) && ['t', 'vscode.l10n.t'].includes(node.expression.getText(source))) {
          const [message] = node.arguments;
          if (!ts.isStringLiteral(message)) throw new Error(`${name}: the message of t() must be a plain string`);
          messages.add(message.text);
        }
        ts.forEachChild(node, visit);
      };
      visit(source);
    }
  }
  return [...messages];
}

export interface Catalogue {
  readonly path: string;
  readonly english: Record<string, string>;
  readonly translated: Record<string, string>;
}

export function catalogues(): Catalogue[] {
  const messages = Object.fromEntries(messagesInSource().map((message) => [message, message]));
  return LOCALES.flatMap((locale) => [
    { path: `l10n/bundle.l10n.${locale}.json`, english: messages },
    { path: `package.nls.${locale}.json`, english: readJson('package.nls.json') },
  ]).map((catalogue) => ({ ...catalogue, translated: readJson(catalogue.path) }));
}

export function missingFrom({ english, translated }: Catalogue): Record<string, string> {
  return Object.fromEntries(Object.entries(english).filter(([key]) => !translated[key]));
}
