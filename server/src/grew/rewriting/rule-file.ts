/** Reads a `.grs` file, and those that it names. */
import { t } from '@vscode/l10n';
import { InputError } from '../../base/input-error';
import { Lexicon } from '../query/lexicon';
import { KEYWORDS, namesEnhanced, queryOf, readBlock, readRequest } from '../query/parse';
import { type QueryError, Scanner } from '../query/scanner';
import { readQuoted } from '../query/values';
import { readCommand, scopeOfCommands } from './commands';
import { Package } from './package';
import { type Origin, Rule } from './rule';
import { DECLARED_NAME, readStrategy } from './strategy';

export interface Source {
  readonly path: string;
  readonly text: string;
}

/** Finds a file by the name that another gives it. Throws an InputError if it cannot or may not be read. */
export type ReadBeside = (name: string, beside: string) => Source;

const DECLARATIONS = ['rule', 'strat', 'package', 'import', 'include'];
const COMMANDS_BLOCK = /\{(?:"(?:[^"\\]|\\.)*"|%.*\n|[^}"%])*\}/y;
/** Files that include each other twice would multiply. */
const MOST_FILES = 2000;

export function readRuleFile(source: Source, readBeside: ReadBeside): Package {
  return new RuleFileReader(readBeside).read(source);
}

function scannerOf({ path, text }: Source, warnings: QueryError[] = []): Scanner {
  return new Scanner(text.normalize(), path, 0, warnings);
}

class RuleFileReader {
  private readonly checks: (() => void)[] = [];
  private readonly open: string[] = [];
  private readonly lexicons = new Map<string, Lexicon>();
  private filesRead = 0;

  constructor(private readonly readBeside: ReadBeside) {}

  read(source: Source): Package {
    const top = new Package();
    this.readFile(source, top);
    for (const check of this.checks) check();
    const rules = top.allRules;
    if (rules.some(({ handlesEnhanced }) => handlesEnhanced)) for (const rule of rules) rule.seesEnhanced = true;
    return top;
  }

  private readFile(source: Source, into: Package): void {
    const scanner = scannerOf(source, into.warnings);
    this.open.push(source.path);
    while (!scanner.isAtEnd) this.readDeclaration(scanner, into);
    this.open.pop();
  }

  private readDeclaration(scanner: Scanner, into: Package): void {
    const { offset } = scanner;
    const keyword = scanner.take(/\w+/y) ?? '';
    if (!DECLARATIONS.includes(keyword)) scanner.fail(t('Expected {0} here:', DECLARATIONS.join(', ')), offset);
    if (keyword === 'import' || keyword === 'include') return this.readOther(scanner, into, keyword === 'import');

    const nameOffset = scanner.offset;
    const name = scanner.expect(DECLARED_NAME, t('a name'));
    if (into.has(name)) scanner.fail(t('This name is taken:'), nameOffset);
    if (keyword === 'rule')
      return into.declareRule(name, this.readRule(scanner, into.qualified(name), originAt(scanner, offset)));
    scanner.expect('{');
    if (keyword === 'strat') {
      const refer = into.referrer(scanner, (check) => this.checks.push(check));
      into.declareStrategy(name, readStrategy(scanner, refer), originAt(scanner, offset));
      scanner.expect('}');
      return;
    }
    const inner = into.declarePackage(name);
    scanner.requireShallow(inner.depth);
    while (!scanner.take('}')) {
      if (scanner.isAtEnd) scanner.expect('}');
      this.readDeclaration(scanner, inner);
    }
  }

  /** An import makes a package with the file's name. */
  private readOther(scanner: Scanner, into: Package, isImport: boolean): void {
    const { offset } = scanner;
    const source = this.readNamedFile(scanner);
    this.filesRead++;
    if (this.open.includes(source.path) || this.filesRead > MOST_FILES)
      scanner.fail(t('This file includes itself:'), offset);
    const name = source.path.replace(/^.*[\\/]|\.[^.\\/]*$/g, '').normalize();
    if (isImport && into.has(name)) scanner.fail(t('This name is taken:'), offset);
    this.readFile(source, isImport ? into.declarePackage(name) : into);
    scanner.take(';');
  }

  private readNamedFile(scanner: Scanner): Source {
    const { offset } = scanner;
    const name = readQuoted(scanner) ?? scanner.fail(t('Expected {0} here:', t('a file name in quotes')));
    try {
      return this.readBeside(name, scanner.file ?? '');
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      return scanner.fail(`${error.message}:`, offset);
    }
  }

  private readRule(scanner: Scanner, name: string, origin: Origin): Rule {
    const lexicons = new Map<string, Lexicon>();
    if (scanner.take('(')) {
      do {
        const lexicon = scanner.expect(/\w+/y, t('a name'));
        scanner.expect('from');
        lexicons.set(lexicon, this.readLexiconFile(scanner));
      } while (scanner.take(','));
      scanner.expect(')', ', )');
    }
    const start = scanner.offset;
    scanner.expect('{');
    const request = readRequest(scanner);
    // The commands may name a lexicon that stands after the rule, so they are read last.
    const commands = scanner.take(/commands\b/y) === undefined ? undefined : scanner.copy();
    if (commands) scanner.expect(COMMANDS_BLOCK, '{ … }');
    scanner.expect('}', commands ? '}' : `${KEYWORDS}, commands, }`);
    const handlesEnhanced = namesEnhanced(scanner.query.slice(start, scanner.offset).replace(/^\s*%.*/gm, ''));
    while (scanner.take(/#BEGIN\b/y)) lexicons.set(scanner.expect(/\w+/y, t('a name')), readInlineLexicon(scanner));

    const query = queryOf(scanner, request, lexicons);
    const scope = scopeOfCommands(query);
    const read = commands ? readBlock(commands, () => readCommand(commands, scope)) : [];
    return new Rule(name, query, read, handlesEnhanced, origin);
  }

  private readLexiconFile(scanner: Scanner): Lexicon {
    const source = this.readNamedFile(scanner);
    const own = scannerOf(source);
    const lexicon = this.lexicons.get(source.path) ?? Lexicon.read(own.query, (reason, at) => own.fail(reason, at));
    this.lexicons.set(source.path, lexicon);
    return lexicon;
  }
}

function readInlineLexicon(scanner: Scanner): Lexicon {
  const { offset } = scanner;
  const text = scanner.expect(/(.*?)#END/sy, '#END');
  return Lexicon.read(text, (reason, at) => scanner.fail(reason, offset + at));
}

/** Counting the lines above each declaration of a long file would take long, so that waits until somebody asks. */
function originAt({ query, file = '' }: Scanner, offset: number): Origin {
  const linesAbove = (): string[] => query.slice(0, offset).split(/\r?\n/).slice(0, -1);
  return {
    file,
    get line() {
      return linesAbove().length;
    },
    get comments() {
      const lines = linesAbove();
      const above = lines.slice(lines.findLastIndex((line) => !line.trimStart().startsWith('%')) + 1);
      return above.map((line) => line.replace(/^\s*%+/, '').trim());
    },
  };
}
