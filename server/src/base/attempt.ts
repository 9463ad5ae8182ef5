/** Turns a failure of the system into one clear line. */
import { InputError, messageOf } from './input-error';

const CAUSES: Partial<Record<string, string>> = {
  ENOENT: 'no such file or folder',
  ENOTDIR: 'no such file or folder',
  EISDIR: 'it is a folder',
  EEXIST: 'it exists already',
  ELOOP: 'its links form a loop',
  EACCES: 'permission denied',
  EPERM: 'permission denied',
  EROFS: 'the disk is read-only',
  EBUSY: 'another program has it open',
  ELOCKED: 'another Headway is writing it',
  ENOSPC: 'the disk is full',
  EDQUOT: 'the disk quota is used up',
  EFBIG: 'the file would be larger than the system allows',
};

export function codeOf(error: unknown): string | undefined {
  return error instanceof Error && 'code' in error && typeof error.code === 'string' ? error.code : undefined;
}

export function cannot(verb: string, path: string, cause: unknown): InputError {
  return new InputError(`cannot ${verb} ${path}: ${CAUSES[codeOf(cause) ?? ''] ?? messageOf(cause)}`, { cause });
}

export function attempt<Result>(verb: string, path: string, action: () => Result): Result {
  try {
    return action();
  } catch (error) {
    throw cannot(verb, path, error);
  }
}

/** For a look that the system may refuse, or that may meet faulty input. Whoever needs the file later reports the failure. */
export function orElse<Result>(look: () => Result, fallback: Result): Result {
  try {
    return look();
  } catch (error) {
    if (codeOf(error) === undefined && !(error instanceof InputError)) throw error;
    return fallback;
  }
}
