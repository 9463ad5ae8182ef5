import { existsSync, readFileSync } from 'node:fs';
import { config } from '@vscode/l10n';
import { installedPath } from './installation';

export let currentLocale: string | undefined;

/** Switches messages to the editor's language, if Headway has it. */
export function useLocale(locale: string | undefined): void {
  currentLocale = locale;
  const path = installedPath('l10n', `bundle.l10n.${/^[a-z]*/.exec(locale ?? '')?.[0] ?? ''}.json`);
  if (existsSync(path)) config({ contents: readFileSync(path, 'utf8') });
}
