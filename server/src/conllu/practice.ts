/** A practice file has mistakes on purpose. Each of its sentences names its step in this comment. */
export const PRACTICE = 'headway_practice';

export function isPractice(text: string): boolean {
  return text.slice(0, 200).includes(`# ${PRACTICE} = `);
}
