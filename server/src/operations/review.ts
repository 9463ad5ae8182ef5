/** The review of a whole treebank: where the parser, a second opinion or the treebank's own counts speak against a value. */
import { t } from '@vscode/l10n';
import { layoutOf } from '../conllu/columns';
import { exceededLimit } from '../conllu/limits';
import { readSentence } from '../conllu/sentence';
import { OpinionWeights, type Testimony } from '../parser/suggestions/opinions';
import type { Prediction } from '../parser/suggestions/prediction';
import type { Dismissals } from '../project/dismissals';
import type { OpenFile } from '../service/document/open-file';
import { type Job, jobFor, type Parser } from '../service/parsing/parser-tasks';
import { type Hint, hintsFor } from '../service/parsing/review';
import type { SecondOpinion } from '../service/parsing/second-opinion';
import type { CellReview } from '../service/treebank/cell-hints';

/** A sentence's text, and the job that parses it. */
export interface ToParse {
  readonly job: Job;
  readonly text: string;
}

/** Gives one result for each sentence. The front decides on threads and progress. */
export type InBatches = <Result>(
  sentences: readonly ToParse[],
  work: (parser: Parser, job: Job, texts: string[]) => Promise<Result[]>,
) => Promise<Result[]>;

export interface Reviewers {
  readonly inBatches: InBatches;
  readonly opinion: SecondOpinion | undefined;
  readonly cells: CellReview | undefined;
  readonly dismissalsFor: (file: OpenFile) => Dismissals;
}

export interface FoundHint extends Hint {
  readonly file: OpenFile;
  readonly index: number;
}

/** Keeps what the parser has said of each sentence, so that a new list after an edit is quick. */
export class TreebankReview {
  private readonly known = new Map<string, Testimony>();
  /** By the sentences' words. The parser learns while the list is open, and must not take back a hint that was just accepted. */
  private readonly predictions = new Map<string, Prediction>();
  private opinion: SecondOpinion | undefined;

  /** The most suspicious first. `files` are of one treebank. */
  async hintsIn(
    files: readonly OpenFile[],
    { inBatches, opinion, cells, dismissalsFor }: Reviewers,
  ): Promise<FoundHint[]> {
    const { known } = this;
    if (opinion !== this.opinion) known.clear();
    this.opinion = opinion;
    const fresh = files.flatMap((file) => {
      const job = jobFor(file);
      return file.document.blocks.flatMap((block) =>
        job && !exceededLimit(block) && !known.has(block.text) ? { job, text: block.text } : [],
      );
    });
    const testimonies = await inBatches(fresh, async (parser, job, texts) => {
      const sentences = texts.map((text) => readSentence(text, layoutOf(job.columns)));
      const keys = sentences.map(({ words }) => words.map(({ form, upos }) => `${form}\t${upos}`).join('\n'));
      const opinions = opinion ? sentences.map((sentence) => opinion.arcsFor(sentence)) : [];
      const answers = await parser(
        'testify',
        job,
        texts,
        opinions,
        keys.map((key) => this.predictions.get(key)),
      );
      for (const [i, { prediction }] of answers.entries()) if (prediction) this.predictions.set(keys[i], prediction);
      return answers;
    });
    for (const [i, { text }] of fresh.entries()) known.set(text, testimonies[i]);

    const weights =
      opinion &&
      new OpinionWeights(files.flatMap(({ document }) => document.blocks.flatMap(({ text }) => known.get(text) ?? [])));
    const found = files.flatMap((file) => {
      const { document, options } = file;
      const dismissals = dismissalsFor(file);
      return document.blocks.flatMap((block, index) => {
        const testimony = known.get(block.text);
        const doubts = (testimony && (weights?.doubtsIn(testimony) ?? testimony.doubts)) ?? [];
        const hints = [
          ...(doubts.length > 0 ? hintsFor(document.sentence(index), doubts, options, dismissals, opinion?.name) : []),
          ...(cells?.hintsIn(block, document, options, () => dismissals) ?? []),
        ];
        return hints.map((hint) => ({ ...hint, file, index }));
      });
    });
    return found.sort((a, b) => b.suspicion - a.suspicion);
  }

  /** Says so if the opinion lacks some of the finished sentences. */
  remarksOn(files: readonly OpenFile[]): string[] {
    const finished = files
      .flatMap(({ document }) => document.blocks.flatMap(({ text }) => this.known.get(text) ?? []))
      .filter(({ labels }) => labels.length > 0);
    const matched = finished.filter(({ labels }) => labels.some(Boolean)).length;
    return this.opinion && matched < finished.length
      ? [t('{0} has {1} of the {2} finished sentences.', this.opinion.name, matched, finished.length)]
      : [];
  }
}
