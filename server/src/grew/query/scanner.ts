import { t } from '@vscode/l10n';
import { InputError } from '../../base/input-error';
import { LIMITS, nestingMessage } from '../../conllu/limits';

/** A mistake in a query or in a rule file, and the offset at which it stands. */
export class QueryError extends InputError {
  constructor(
    readonly reason: string,
    readonly query: string,
    readonly offset: number,
    readonly file?: string,
  ) {
    const before = query.slice(Math.max(0, offset - 25), offset).trimStart();
    const excerpt = `${reason} ${before}▶${query.slice(offset, offset + 15)}`.replace(/\s+/g, ' ');
    super(file === undefined ? excerpt : `${file}:${lineAt(query, offset)}: ${excerpt}`);
  }
}

/** Counted from 1. */
export function lineAt(text: string, offset: number): number {
  return text.slice(0, offset).split('\n').length;
}

const GAP = /(?:\s|%.*)*/y;

/** Reads a query piece by piece, passing over spaces and comments. */
export class Scanner {
  constructor(
    readonly query: string,
    readonly file?: string,
    private position = 0,
    /** What is valid, but is most likely a slip. */
    readonly warnings: QueryError[] = [],
  ) {}

  get isInRuleFile(): boolean {
    return this.file !== undefined;
  }

  get offset(): number {
    GAP.lastIndex = this.position;
    return this.position + (GAP.exec(this.query)?.[0].length ?? 0);
  }

  get isAtEnd(): boolean {
    return this.offset >= this.query.length;
  }

  /** The text that was taken, or the pattern's first group if it has one. A pattern must be sticky. */
  take(wanted: string | RegExp): string | undefined {
    const { offset, query } = this;
    if (typeof wanted !== 'string') wanted.lastIndex = offset;
    const match =
      typeof wanted === 'string' ? (query.startsWith(wanted, offset) ? [wanted] : null) : wanted.exec(query);
    if (match) this.position = offset + match[0].length;
    return match?.at(1) ?? match?.[0];
  }

  /** Another scanner, which goes on from here by itself. */
  copy(): Scanner {
    return new Scanner(this.query, this.file, this.position, this.warnings);
  }

  expect(wanted: string | RegExp, description = String(wanted)): string {
    return this.take(wanted) ?? this.fail(t('Expected {0} here:', description));
  }

  /** `depth` counts the brackets that are open here. */
  requireShallow(depth: number): void {
    if (depth > LIMITS.nesting) this.fail(nestingMessage());
  }

  warn(cause: string, offset: number): void {
    this.warnings.push(new QueryError(cause, this.query, offset, this.file));
  }

  fail(cause: string, offset = this.offset): never {
    throw new QueryError(cause, this.query, offset, this.file);
  }
}
