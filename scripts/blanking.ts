/** Takes annotation out of a CoNLL-U text. */

export const withoutTree = (text: string): string => text.replace(/^(\d+\t(?:[^\t]*\t){5})[^\t]*\t[^\t]*/gm, '$1_\t_');
export const formsOnly = (text: string): string =>
  text.replace(/^(\d+\t[^\t]*\t)(?:[^\t]*\t){7}/gm, `$1${'_\t'.repeat(7)}`);
