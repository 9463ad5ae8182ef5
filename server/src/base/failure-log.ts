/** For a failure that the work can go on without. Its cause is written down once, where the transport wants it. */
import { InputError, messageOf } from './input-error';

/** The work was ended on purpose, so there is no cause to look for. */
export class Stopped extends InputError {}

const logged = new Set<string>();
let sink: ((message: string) => void) | undefined;

export function logFailuresTo(write: (message: string) => void): void {
  sink = write;
}

/** A bug comes with its stack. */
export function describeFailure(error: unknown): string {
  const isBug = error instanceof Error && !(error instanceof InputError);
  return (isBug ? error.stack : undefined) ?? messageOf(error);
}

/** Returns undefined, so that `.catch(logFailure)` stands for a missing answer. */
export function logFailure(error: unknown): undefined {
  const message = describeFailure(error);
  if (error instanceof Stopped || logged.has(message)) return;
  logged.add(message);
  sink?.(message);
}
