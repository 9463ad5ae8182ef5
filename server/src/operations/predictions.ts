/** What the parser makes of some sentences, kept by their text, so that a list is quick to make again. */
import type { Prediction } from '../parser/suggestions/prediction';
import type { OpenFile } from '../service/document/open-file';
import { jobFor } from '../service/parsing/parser-tasks';
import type { InBatches } from './review';

export class Predictions {
  private readonly known = new Map<string, Prediction | undefined>();

  constructor(private readonly inBatches: InBatches) {}

  async fetch(sentences: readonly { readonly file: OpenFile; readonly text: string }[]): Promise<void> {
    const jobs = new Map(Array.from(new Set(sentences.map(({ file }) => file)), (file) => [file, jobFor(file)]));
    const fresh = [...jobs].flatMap(([file, job]) =>
      sentences.flatMap((each) =>
        job && each.file === file && !this.known.has(each.text) ? { job, text: each.text } : [],
      ),
    );
    const answers = await this.inBatches(fresh, (parser, job, texts) => parser('predict', job, texts));
    for (const [i, { text }] of fresh.entries()) this.known.set(text, answers[i]);
  }

  /** Undefined where no model suits the sentence. */
  of(text: string): Prediction | undefined {
    return this.known.get(text);
  }
}
