/** The questions that the editor asks a parser. They run in a worker thread, so all that goes in and out is plain data. */
import { layoutOf } from '../conllu/columns';
import type { Edit } from '../conllu/edits';
import { readSentence, type Sentence } from '../conllu/sentence';
import { suggestionEdits } from '../parser/accept';
import { Advisor, type Arc, canAdvise, type Suggestions } from '../parser/advisor';
import { DECODERS } from '../parser/decode/decoders';
import { inventoryOf } from '../parser/inventory';
import { type Model, type Ranked, TAG_COLUMNS, type TagColumn } from '../parser/model';
import { Opinion } from '../parser/opinion';
import { tokensOf } from '../parser/tokens';
import type { CheckSettings } from '../rules/options';
import type { OpenFile } from './open-file';

export interface Job {
  readonly model: string;
  readonly settings: CheckSettings;
  readonly columns: readonly string[];
}

export interface WordAdvice {
  readonly heads: readonly Arc[];
  readonly repair: readonly Arc[];
  readonly suggestions: Suggestions;
}

export interface RankedChoices extends Record<TagColumn | 'labels', readonly Ranked[]> {
  readonly heads: readonly Arc[];
}

/** Lines of a block; both ends count. */
export interface Stretch {
  readonly text: string;
  readonly from: number;
  readonly to: number;
}

const NOTHING: Suggestions = { arcs: [], guesses: [] };
const MOST_OPINIONS = 32;

export class ParserTasks {
  /** Setting a head does not change a model's opinion, so annotating a sentence runs the model once. */
  private readonly opinions = new WeakMap<Model, Map<string, Opinion>>();

  constructor(private readonly loadModel: (name: string) => Model) {}

  load(job: Job): void {
    this.loadModel(job.model);
  }

  suggest(job: Job, texts: readonly string[]): Suggestions[] {
    return texts.map((text) => this.consult(job, text)?.advisor.suggestions() ?? NOTHING);
  }

  /** `word` is 0 when the cursor is on none. */
  advise(job: Job, text: string, word: number): WordAdvice | undefined {
    const advisor = this.consult(job, text)?.advisor;
    return (
      advisor && {
        heads: word > 0 ? advisor.headChoices(word) : [],
        repair: advisor.repair(),
        suggestions: advisor.suggestions(),
      }
    );
  }

  choices(job: Job, text: string, word: number): RankedChoices | undefined {
    const advisor = this.consult(job, text)?.advisor;
    if (!advisor) return undefined;
    const [upos, xpos, lemma] = TAG_COLUMNS.map((column) => advisor.tagChoices(word, column));
    return { heads: advisor.headChoices(word), labels: advisor.labelChoices(word), upos, xpos, lemma };
  }

  labelsFor(job: Job, text: string, arcs: readonly Pick<Arc, 'word' | 'head'>[]): string[] | undefined {
    const advisor = this.consult(job, text)?.advisor;
    return advisor && arcs.map(({ word, head }) => advisor.labelFor(word, head));
  }

  accept(job: Job, stretches: readonly Stretch[]): Edit[][] {
    return stretches.map(({ text, from, to }) => {
      const consulted = this.consult(job, text);
      if (!consulted) return [];
      const { sentence, advisor } = consulted;
      const isWanted = ({ word }: { word: number }): boolean =>
        sentence.words[word - 1].index >= from && sentence.words[word - 1].index <= to;
      const { arcs, guesses } = advisor.suggestions(false);
      return suggestionEdits(sentence, { arcs: arcs.filter(isWanted), guesses: guesses.filter(isWanted) });
    });
  }

  private consult(job: Job, text: string): { sentence: Sentence; advisor: Advisor } | undefined {
    const sentence = readSentence(text, layoutOf(job.columns));
    if (!canAdvise(sentence)) return undefined;
    const model = this.loadModel(job.model);
    return {
      sentence,
      advisor: new Advisor(
        this.opinion(model, sentence),
        sentence,
        inventoryOf(job.settings),
        DECODERS[model.info.decoder],
      ),
    };
  }

  private opinion(model: Model, sentence: Sentence): Opinion {
    const known = this.opinions.get(model) ?? new Map<string, Opinion>();
    const tokens = tokensOf(sentence);
    const key = JSON.stringify(tokens);
    const opinion = known.get(key) ?? new Opinion(model, tokens);
    this.opinions.set(model, known.set(key, opinion));
    if (known.size > MOST_OPINIONS) known.delete([...known.keys()][0]);
    return opinion;
  }
}

export type TaskName = keyof ParserTasks;

/** Runs a task, wherever the parser lives. */
export type Parser = <Name extends TaskName>(
  name: Name,
  ...input: Parameters<ParserTasks[Name]>
) => Promise<ReturnType<ParserTasks[Name]>>;

/** Undefined when the file has no model. */
export function jobFor({ setup, document, isGarbled }: OpenFile): Job | undefined {
  return setup.model === undefined || isGarbled
    ? undefined
    : { model: setup.model, settings: setup.settings, columns: document.layout.names };
}
