/** Reports as numbers and one string, which pass between threads faster than objects or JSON. */
import type { Span } from '../../conllu/row';
import type { Facts } from '../../rules/facts';
import type { Condition, Problem, Severity } from '../../rules/rule';
import type { CheckedBlock } from './check-piece';

export interface PackedReports {
  /** A mistyped id can be any number. */
  readonly numbers: Float64Array;
  /** Messages and sentence ids, end to end. */
  readonly text: string;
  /** What is often repeated, or has no packed form. */
  readonly values: readonly unknown[];
}

const NONE = -1;

class Packer {
  readonly numbers: number[] = [];
  readonly values = new Map<unknown, number>();
  text = '';

  block({ problems, facts, lineEnds }: CheckedBlock): void {
    this.numbers.push(lineEnds, problems.length);
    for (const problem of problems) this.problem(problem);
    this.facts(facts);
  }

  private problem(problem: Problem): void {
    this.value(problem.rule);
    this.value(problem.severity);
    this.span(problem.span);
    this.string(problem.message);
    this.value(problem.related);
    this.numbers.push(Number(problem.isConsequence));
    this.value(problem.condition);
  }

  private facts(facts: Facts): void {
    const { ends, sentenceId } = facts;
    this.numbers.push(
      ends.firstWord,
      ends.lastWord,
      Number(ends.hasRows),
      Number(ends.hasComments),
      Number(ends.hasSentenceId),
      Number(ends.isBlank),
      facts.blankLine ?? NONE,
      facts.wordCount,
      Number(facts.awaitsDecision),
      Number(facts.unfinished),
      Number(facts.hasFeatures),
      Number(facts.hasSplitLemmas),
      Number(facts.hasEnhancedGraph),
      Number(facts.hasEnhancement),
      Number(facts.endsGlued ?? NONE),
    );
    this.span(sentenceId?.span);
    if (sentenceId) this.string(sentenceId.value);
    this.span(facts.paragraphMark);
    this.span(facts.depsCell);
    this.value(facts.ignored);
    this.value(facts.parallelId);
    this.value(facts.ellipses);
  }

  private span(span: Span | undefined): void {
    if (span) this.numbers.push(span.line, span.start, span.end);
    else this.numbers.push(NONE);
  }

  private string(text: string): void {
    this.numbers.push(text.length);
    this.text += text;
  }

  private value(value: unknown): void {
    if (value !== undefined && !this.values.has(value)) this.values.set(value, this.values.size);
    this.numbers.push(value === undefined ? NONE : (this.values.get(value) ?? NONE));
  }
}

/** Reads in the order in which `Packer` writes. */
class Unpacker {
  private numbersRead = 0;
  private textRead = 0;

  constructor(private readonly packed: PackedReports) {}

  blocks(): CheckedBlock[] {
    const blocks: CheckedBlock[] = [];
    while (this.numbersRead < this.packed.numbers.length) {
      const lineEnds = this.number();
      const problems: Problem[] = [];
      for (let left = this.number(); left > 0; left--) problems.push(this.problem());
      blocks.push({ problems, facts: this.facts(), lineEnds });
    }
    return blocks;
  }

  private problem(): Problem {
    return {
      rule: this.value() as string,
      severity: this.value() as Severity,
      span: this.spanFrom(this.number()),
      message: this.string(),
      related: this.value() as Problem['related'],
      isConsequence: this.flag(),
      condition: this.value() as Condition | undefined,
      fixes: undefined,
    };
  }

  private facts(): Facts {
    return {
      ends: {
        firstWord: this.number(),
        lastWord: this.number(),
        hasRows: this.flag(),
        hasComments: this.flag(),
        hasSentenceId: this.flag(),
        isBlank: this.flag(),
      },
      blankLine: this.optionalNumber(),
      wordCount: this.number(),
      awaitsDecision: this.flag(),
      unfinished: this.flag(),
      hasFeatures: this.flag(),
      hasSplitLemmas: this.flag(),
      hasEnhancedGraph: this.flag(),
      hasEnhancement: this.flag(),
      endsGlued: this.optionalFlag(),
      sentenceId: this.mention(),
      paragraphMark: this.span(),
      depsCell: this.span(),
      ignored: this.value() as Facts['ignored'],
      parallelId: this.value() as Facts['parallelId'],
      ellipses: this.value() as Facts['ellipses'],
    };
  }

  private mention(): Facts['sentenceId'] {
    const span = this.span();
    return span && { value: this.string(), span };
  }

  private span(): Span | undefined {
    const line = this.optionalNumber();
    return line === undefined ? undefined : this.spanFrom(line);
  }

  private spanFrom(line: number): Span {
    return { line, start: this.number(), end: this.number() };
  }

  private string(): string {
    const start = this.textRead;
    this.textRead += this.number();
    return this.packed.text.slice(start, this.textRead);
  }

  private value(): unknown {
    const index = this.optionalNumber();
    return index === undefined ? undefined : this.packed.values[index];
  }

  private flag(): boolean {
    return this.number() === 1;
  }

  private optionalFlag(): boolean | undefined {
    const number = this.optionalNumber();
    return number === undefined ? undefined : number === 1;
  }

  private optionalNumber(): number | undefined {
    const number = this.number();
    return number === NONE ? undefined : number;
  }

  private number(): number {
    this.numbersRead++;
    return this.packed.numbers[this.numbersRead - 1];
  }
}

export function packReports(blocks: readonly CheckedBlock[]): PackedReports {
  const packer = new Packer();
  for (const block of blocks) packer.block(block);
  return { numbers: new Float64Array(packer.numbers), text: packer.text, values: [...packer.values.keys()] };
}

export function unpackReports(packed: PackedReports): CheckedBlock[] {
  return new Unpacker(packed).blocks();
}
