/** All that Headway needs from the system that it runs on. Code gets it as `#host`, which package.json maps to one. */

export type Content = string | Uint8Array;

export interface FileFacts {
  readonly isFolder: boolean;
  readonly size: number;
  /** In milliseconds. */
  readonly modified: number;
}

/** A refusal is an error with one of POSIX's codes. Those that write throw an InputError instead. */
export interface FileSystem {
  exists(path: string): boolean;
  stat(path: string): FileFacts;
  read(path: string): Buffer;
  readPieces(path: string, pieceBytes: number, sharing?: 'in one buffer'): Iterable<Buffer>;
  list(folder: string): { readonly name: string; readonly isFolder: boolean }[];
  /** As the disk spells it, without links. */
  realPath(path: string): string;
  makeFolder(path: string): void;
  /** The file is either as it was or completely replaced. */
  replace(path: string, content: Content): void;
  /** Fails rather than replace a file. */
  create(path: string, content: Content): void;
  /** For a file that nobody else may read. Makes its folder, and does not hold up the thread. */
  replacePrivate(path: string, content: Content): Promise<void>;
  remove(path: string): void;
  /** No other Headway writes those files until the work is done. */
  whileLocked<Result>(paths: readonly string[], work: () => Result): Promise<Result>;
  /** Ends once those of the files that exist can be read at once. Only a browser has to fetch them. */
  load(paths: readonly string[]): Promise<void>;
  /** In a browser, a file is fetched only once it is missed, and the work is then done again. Works keep their order. */
  whenLoaded<Result>(work: () => Result): Promise<Result>;
}

/** One end of a connection between threads or processes. Messages are copied, with their maps and typed arrays. */
export interface Port {
  readonly post: (message: unknown) => void;
  readonly on: (listener: (message: unknown) => void) => void;
}

export interface Pace {
  /** The milliseconds for which the work must wait now. */
  delay(): number;
}

export interface WorkerOptions {
  readonly locale: string | undefined;
  /** Asks for the lowest priority, and for rests at this pace. */
  readonly pace?: Pace;
  /** Called if the worker ends, however that came about. */
  readonly onEnd: (cause: Error) => void;
}

export interface ParserWorker extends Port {
  end(): void;
}

/** Gives git's output, or its reason for having none. */
export type RunGit = (folder: string, parameters: readonly string[]) => Buffer | Error;

export interface Host {
  readonly cores: number;
  /** The product's own files, and the user's on this system. Work on the user's files takes its file system as a parameter. */
  readonly files: FileSystem;
  /** Undefined if the URI is of no file that can be reached. */
  pathOf(uri: string): string | undefined;
  uriOf(path: string): string;
  /** A file of the installed product. */
  installedPath(...parts: string[]): string;
  /** The user's own folder, for what only saves time or for what cannot be worked out again. */
  userFolder(kind: 'cache' | 'state'): string;
  startWorker(options: WorkerOptions): ParserWorker;
  /** `hints` are tried before the usual places. */
  findGit(hints: readonly string[]): RunGit | undefined;
  yieldToEvents(): Promise<void>;

  sha256(...parts: Content[]): Buffer;
  /** Brotli, at its best quality unless one is given. */
  compress(content: Content, quality?: number): Buffer;
  /** Fails beyond `most` bytes. What fits in `usual` is not copied. */
  decompress(bytes: Uint8Array, sizes?: { readonly most: number; readonly usual: number }): Buffer;
  /** Whatever a port can carry. The bytes hold only for the same `packVersion`. */
  pack(value: unknown): Buffer;
  unpack(bytes: Uint8Array): unknown;
  readonly packVersion: string;
  isAscii(bytes: Buffer): boolean;
  isUtf8(bytes: Buffer): boolean;
  decodeUtf8(bytes: Buffer): string;
}
