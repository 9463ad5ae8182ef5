/** The finished sentences around the cursor, fetched ahead so that a move among them waits for no answer. */
import { logFailure } from '../../../server/src/base/failure-log';
import type { LineLocation, SentenceView } from '../../../server/src/protocol/sentence';

export class NearbyViews {
  private views: readonly SentenceView[] = [];
  /** The sentence whose surroundings were last asked for. An answer to any other question is dropped. */
  private question: { readonly centre: string } | undefined;

  constructor(private readonly ask: (place: LineLocation) => Promise<SentenceView[]>) {}

  /** `version` is the document's. */
  at({ uri, line }: LineLocation, version: number): SentenceView | undefined {
    return this.views.find(
      (view) =>
        view.uri === uri &&
        view.version === version &&
        view.firstLine <= line &&
        line < view.firstLine + view.lineCount,
    );
  }

  /** For when a view may have changed although the text has not. */
  forget(): void {
    this.question = undefined;
    this.views = [];
  }

  /** Resolves to the neighbours, or to none if they are no news. */
  async fetchAround({ uri, version, firstLine }: SentenceView): Promise<SentenceView[]> {
    const question = { centre: JSON.stringify([uri, version, firstLine]) };
    if (question.centre === this.question?.centre) return [];
    this.question = question;
    const views = (await this.ask({ uri, line: firstLine }).catch(logFailure)) ?? [];
    if (question !== this.question) return [];
    this.views = views;
    return views.filter((view) => view.firstLine !== firstLine);
  }
}
