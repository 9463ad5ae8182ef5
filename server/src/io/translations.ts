import { config } from '@vscode/l10n';
import { host } from '#host';
import { setMessageLanguage } from '../base/message-language';

/** Switches messages to the editor's language, if Headway has it. */
export function useLocale(locale: string | undefined): void {
  const language = /^[a-z]*/.exec(locale ?? '')?.[0] ?? '';
  const path = host.installedPath('l10n', `bundle.l10n.${language}.json`);
  if (!host.files.exists(path)) return;
  config({ contents: host.files.read(path).toString() });
  setMessageLanguage(language);
}
