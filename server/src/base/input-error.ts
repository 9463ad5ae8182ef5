/** Something the user gave cannot be used. The message is one line that names the cause, and is shown as it is. */
export class InputError extends Error {}

export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}

const LONGEST_CAUSE = 200;

/** For data that cannot be decoded. Running out of memory says nothing about the data, so then no `fault` is claimed. */
export function undecodable(fault: string, cause: unknown): InputError {
  if (cause instanceof InputError) return cause;
  const detail = messageOf(cause).replace(/\s+/g, ' ').slice(0, LONGEST_CAUSE);
  const isOutOfMemory = /out of memory|allocation failed|failed to allocate/i.test(detail);
  return new InputError(`${isOutOfMemory ? 'there is not enough memory' : fault} (${detail})`, { cause });
}
