import { t } from '@vscode/l10n';
import { InputError } from '../../base/input-error';

/** A mistake in a query, and the offset at which it stands. */
export class QueryError extends InputError {
  constructor(
    readonly reason: string,
    readonly query: string,
    readonly offset: number,
  ) {
    super(
      `${reason} ${query.slice(Math.max(0, offset - 25), offset).trimStart()}▶${query.slice(offset, offset + 15)}`.replace(
        /\s+/g,
        ' ',
      ),
    );
  }
}

const GAP = /(?:\s|%.*)*/y;

/** Reads a query piece by piece, passing over spaces and comments. */
export class Scanner {
  private position = 0;

  constructor(private readonly query: string) {}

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

  expect(wanted: string | RegExp, description = String(wanted)): string {
    return this.take(wanted) ?? this.fail(t('Expected {0} here:', description));
  }

  fail(cause: string, offset = this.offset): never {
    throw new QueryError(cause, this.query, offset);
  }
}
