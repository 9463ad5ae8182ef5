/** Every ASCII mark may be escaped in Markdown, and then none can start a link, a tag or an icon. */
export function escapeMarkdown(text: string): string {
  return text.replace(/[!-/:-@[-`{-~]/g, '\\$&');
}
