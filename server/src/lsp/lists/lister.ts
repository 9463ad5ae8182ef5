import type { Pausable } from '../../host/slices';
import type { Places } from '../../service/treebank/places';

/** The user has stopped the making of a list. */
export class Cancelled extends Error {}

/** Runs long work in slices. It throws `Cancelled`. */
export type Run = <Result>(work: Pausable<Result>) => Promise<Result>;

/** Makes its list as the files are now. It may keep what it has learnt of unchanged sentences. */
export type Lister = (run: Run) => Promise<Places>;
