/** The problems that a change has brought in. */
import { pairSentences } from '../alignment/pair-sentences';
import { type SentenceSummary, summaryOf } from '../alignment/summary';
import { tally } from '../base/tally';
import { linesOf, splitBlocks } from '../conllu/blocks';
import { readLayout } from '../conllu/columns';
import type { Finding } from '../rules/treebank';

export interface CheckedText {
  readonly text: string;
  readonly findings: readonly Finding[];
}

/** The sentences of all files as one list, so that a sentence may have moved to another file. */
class Sentences {
  readonly summaries: SentenceSummary[] = [];
  private readonly indexes = new Map<Finding, number>();

  constructor(files: readonly CheckedText[]) {
    for (const { text, findings } of files) {
      const layout = readLayout(text);
      const byLine = new Map<number, number>();
      let line = 0;
      for (const block of splitBlocks(text)) {
        byLine.set(line, this.summaries.push(summaryOf(block.text, layout)) - 1);
        line += block.lineEnds;
      }
      for (const finding of findings) this.indexes.set(finding, byLine.get(finding.firstLine) ?? -1);
    }
  }

  /** Lines and word numbers shift, so a problem is known by its sentence, its rule and its word. */
  keyOf(finding: Finding, passageOf: (index: number) => number | undefined): string {
    const index = this.indexes.get(finding) ?? -1;
    const line = linesOf(this.summaries.at(index)?.body ?? '').at(finding.problem.span.line) ?? '';
    return [passageOf(index), finding.problem.rule, line.split('\t').at(1)].join('\t');
  }
}

/** For each file of `after`, the findings that `before` does not have. */
export function newFindings(before: readonly CheckedText[], after: readonly CheckedText[]): Finding[][] {
  const earlier = new Sentences(before);
  const later = new Sentences(after);
  const { origins, runOn } = pairSentences(earlier.summaries, later.summaries);
  const firstOfRun = (index: number): number => (runOn.has(index - 1) ? firstOfRun(index - 1) : index);
  const old = tally(before.flatMap(({ findings }) => findings.map((finding) => earlier.keyOf(finding, firstOfRun))));
  return after.map(({ findings }) =>
    findings.filter((finding) => {
      const key = later.keyOf(finding, (index) => {
        const origin = origins.at(index);
        return origin === undefined ? undefined : firstOfRun(origin);
      });
      const count = old.get(key) ?? 0;
      old.set(key, count - 1);
      return count <= 0;
    }),
  );
}
