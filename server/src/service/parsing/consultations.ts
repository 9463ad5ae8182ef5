/** What the parser thinks of the latest sentences. The diagram, the hints and the quick fixes all ask about the same one. */
import { layoutOf } from '../../conllu/columns';
import { readSentence, type Sentence } from '../../conllu/sentence';
import { type Apprentice, MOST_ON_SCREEN } from '../../parser/adaptation/apprentice';
import type { ProjectOpinion } from '../../parser/adaptation/project-opinion';
import { Advisor, type Approach, canAdvise } from '../../parser/suggestions/advisor';
import { rulesFor } from '../../parser/suggestions/rules-for-model';
import { tokensOf } from '../../parser/models/tokens';
import type { CheckSettings } from '../../rules/options';

/** A sentence that cannot be parsed has no opinion and no advisor. */
export interface Consultation {
  readonly sentence: Sentence;
  readonly opinion?: ProjectOpinion;
  readonly advisor?: (approach?: Approach) => Advisor;
}

export class Consultations {
  private readonly kept = new Map<string, Consultation>();
  private basis: { apprentice: Apprentice; job: string } | undefined;

  /** Must follow all that the apprentice learns. */
  forget(): void {
    this.kept.clear();
  }

  on(
    apprentice: Apprentice,
    { settings, columns }: { settings: CheckSettings; columns: readonly string[] },
    texts: readonly string[],
  ): Consultation[] {
    const job = JSON.stringify([settings, columns]);
    if (this.basis?.apprentice !== apprentice || this.basis.job !== job) this.forget();
    this.basis = { apprentice, job };
    const options = rulesFor(settings, apprentice.model.info);
    const layout = layoutOf(columns);
    const known = texts.map((text) => this.kept.get(text));
    const sentences = texts.map((text, i) => known[i]?.sentence ?? readSentence(text, layout));
    const fresh = sentences.filter((sentence, i) => !known[i] && canAdvise(sentence));
    const opinions = new Map(apprentice.opinionsOn(fresh.map(tokensOf)).map((opinion, i) => [fresh[i], opinion]));
    const consultations = sentences.map((sentence, i): Consultation => {
      const opinion = opinions.get(sentence);
      if (!opinion) return known[i] ?? { sentence };
      let usual: Advisor | undefined;
      const advisor = (approach?: Approach): Advisor => {
        if (approach) return new Advisor(opinion, sentence, options, approach);
        usual ??= new Advisor(opinion, sentence, options);
        return usual;
      };
      return { sentence, opinion, advisor };
    });
    if (texts.length <= MOST_ON_SCREEN) for (const consultation of consultations) this.keep(consultation);
    return consultations;
  }

  private keep(consultation: Consultation): void {
    const { text } = consultation.sentence;
    this.kept.delete(text);
    this.kept.set(text, consultation);
    if (this.kept.size > MOST_ON_SCREEN) this.kept.delete([...this.kept.keys()][0]);
  }
}
