import { config } from '@vscode/l10n';
import { host } from '#host';

export let currentLocale: string | undefined;

/** Switches messages to the editor's language, if Headway has it. */
export function useLocale(locale: string | undefined): void {
  currentLocale = locale;
  const path = host.installedPath('l10n', `bundle.l10n.${/^[a-z]*/.exec(locale ?? '')?.[0] ?? ''}.json`);
  if (host.files.exists(path)) config({ contents: host.files.read(path).toString() });
}
