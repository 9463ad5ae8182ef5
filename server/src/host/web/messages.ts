/** What passes between the extension and its web workers. Only the extension can reach files and start workers. */
import type { FileFacts, Port } from '../host';

export interface MirroredFile extends FileFacts {
  /** All of the file, its start, or nothing yet. */
  readonly bytes?: Uint8Array;
  /** Set on a file that is never going to be read. */
  readonly isTooLarge?: boolean;
}

/** By path. Undefined for what is gone. */
export type MirrorUpdate = ReadonlyMap<string, MirroredFile | undefined>;

export type Change =
  | { readonly kind: 'replace' | 'create' | 'replacePrivate'; readonly path: string; readonly bytes: Uint8Array }
  | { readonly kind: 'remove' | 'makeFolder'; readonly path: string };

export interface ExtensionSide {
  load(path: string): Promise<MirrorUpdate>;
  /** Gives the reason if the change could not be made. In either case the worker is first sent the file as it really is. */
  change(change: Change): Promise<string | undefined>;
}

export interface WorkerSide {
  update(entries: MirrorUpdate): void;
}

export type Role = 'server' | 'parser' | 'adapter';

/** A worker's first message. */
export interface Start {
  readonly role: Role;
  readonly locale: string | undefined;
  readonly installedFolder: string;
  readonly userFolder: string;
  readonly entries: MirrorUpdate;
  readonly filesPort: MessagePort;
  /** To the language client, or for a parser to the server. */
  readonly port: MessagePort;
}

/** From the server. Without a port, that parser is to end. */
export interface ParserOrder {
  readonly id: number;
  readonly role?: Role;
  readonly port?: MessagePort;
}

export interface ParserEnd {
  readonly id: number;
  readonly cause: string;
}

export function portOf(port: MessagePort): Port {
  return {
    post: (message) => port.postMessage(message),
    on: (listener) => {
      port.onmessage = ({ data }) => listener(data);
    },
  };
}

/** As over any other transport of LSP. VS Code's settings, for one, cannot be posted as they are. */
export function asJson<Value>(value: Value): Value {
  return JSON.parse(JSON.stringify(value)) as Value;
}
