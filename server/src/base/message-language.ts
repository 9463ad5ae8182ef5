/** The language that messages are in, for the parts of a message that come from no translation file. */
export let messageLanguage = 'en';

export function setMessageLanguage(code: string): void {
  messageLanguage = code;
}
