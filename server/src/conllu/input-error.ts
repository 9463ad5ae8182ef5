/** Something the user gave cannot be used. The message is one line that names the cause, and is shown as it is. */
export class InputError extends Error {}

export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}
