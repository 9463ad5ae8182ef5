/** The rules, strategies and packages that a rule file or a package declares. */
import { t } from '@vscode/l10n';
import { type QueryError, Scanner } from '../query/scanner';
import { type Origin, Rule } from './rule';
import { readStrategy, type Refer, type Strategy } from './strategy';

export interface Declared {
  /** With its packages. */
  readonly name: string;
  readonly origin: Origin;
}

type Member = Rule | Package | Strategy;

export class Package {
  private readonly members = new Map<string, Member>();
  private readonly strategies: Declared[] = [];

  constructor(
    private readonly prefix = '',
    private readonly parent?: Package,
    /** Those of the whole file, with the files that it names. */
    readonly warnings: QueryError[] = parent?.warnings ?? [],
  ) {}

  /** The number of packages around it. */
  get depth(): number {
    return this.parent ? this.parent.depth + 1 : 0;
  }

  /** In the order of their declaration, with those of the packages within. */
  get allRules(): Rule[] {
    return [...this.members.values()].flatMap((member) => {
      if (member instanceof Package) return member.allRules;
      return member instanceof Rule ? member : [];
    });
  }

  get allStrategies(): Declared[] {
    const inner = [...this.members.values()].filter((member) => member instanceof Package);
    return [...this.strategies, ...inner.flatMap(({ allStrategies }) => allStrategies)];
  }

  qualified(name: string): string {
    return this.prefix + name;
  }

  has(name: string): boolean {
    return this.members.has(name);
  }

  declareRule(name: string, rule: Rule): void {
    this.members.set(name, rule);
  }

  declareStrategy(name: string, strategy: Strategy, origin: Origin): void {
    this.members.set(name, strategy);
    this.strategies.push({ name: this.qualified(name), origin });
  }

  declarePackage(name: string): Package {
    const inner = new Package(`${this.qualified(name)}.`, this);
    this.members.set(name, inner);
    return inner;
  }

  /** For the names in a strategy. `later` gets a check to run once all is declared. */
  referrer(scanner: Scanner, later: (check: () => void) => void): Refer {
    return (name, offset) => {
      let found: Strategy | undefined;
      const target = (): Strategy => {
        found ??= this.find(name) ?? scanner.fail(t('No rule, package or strategy has this name:'), offset);
        return found;
      };
      later(target);
      return target;
    };
  }

  /** `text` is a name, or a whole strategy such as `Onf(cases)`. */
  strategy(text: string): Strategy {
    const scanner = new Scanner(text.normalize());
    const strategy = readStrategy(
      scanner,
      this.referrer(scanner, (check) => check()),
    );
    return scanner.isAtEnd ? strategy : scanner.fail(t('Expected {0} here:', t('the end')));
  }

  /**
   * Looks here first, and then in the packages around. A package stands for its own rules, without those of packages within.
   * Grew tries its last rule first.
   */
  private find(name: string): Strategy | undefined {
    let member: Member | undefined = this.members.get(name.split('.')[0]);
    for (const step of name.split('.').slice(1))
      member = member instanceof Package ? member.members.get(step) : undefined;
    if (member instanceof Rule) return { kind: 'rules', rules: [member] };
    if (!(member instanceof Package)) return member ?? this.parent?.find(name);
    return { kind: 'rules', rules: [...member.members.values()].filter((each) => each instanceof Rule).reverse() };
  }
}
