/**
 * Whether a correction carries over. A construction is a form with one label and a head on one side. Its first two wrong
 * suggestions are corrected, and no other word. The later sentences that have it are then suggested from bare forms.
 */
import { readLayout } from '../../server/src/conllu/columns';
import { applyEdits, setCell } from '../../server/src/conllu/edits';
import { readSentence } from '../../server/src/conllu/sentence';
import { bundledModelsFor } from '../../server/src/parser/models/bundled';
import { sentenceOf } from '../../server/src/parser/models/sentence-of';
import { type Example, formsOnly } from '../../server/src/parser/models/tokens';
import { EMPTY_STATE } from '../../server/src/service/learning/adaptation-state';
import { beforeHandWork } from '../../server/src/service/learning/begun';
import { EditLog } from '../../server/src/service/learning/edit-log';
import { type Job, ParserTasks } from '../../server/src/service/parsing/parser-tasks';
import { bundledModel } from './held-out';
import { examplesAt } from './replay';
import { printTable } from './table';

interface Occurrence {
  readonly example: Example;
  readonly word: number;
}

export interface CarryOver {
  readonly name: string;
  readonly later: number;
  /** How many of the later occurrences are right: before any correction, after both, and after a restart. */
  readonly followed: { readonly before: number; readonly after: number; readonly restarted: number };
  /** After both corrections, how many have the right label and a head on the right side, though perhaps another word. */
  readonly nearly: number;
}

const CORRECTIONS = 2;
const MOST_LATER = 10;
/** The model must be wrong on so many of the occurrences. Otherwise its mistakes are a matter of context. */
const FOREIGN_SHARE = 0.75;
const LAYOUT = readLayout('');

const bareText = ({ tokens }: Example): string => sentenceOf(formsOnly(tokens)).text;

function constructionsIn(examples: readonly Example[]): Map<string, Occurrence[]> {
  const found = new Map<string, Occurrence[]>();
  for (const example of examples) {
    example.tokens.forEach(({ form }, i) => {
      const word = i + 1;
      const head = example.heads[word];
      const label = example.labels[word];
      const name = `${form} ${label} ${head < word ? 'left' : 'right'}`;
      const known = found.get(name) ?? [];
      if (head > 0 && label !== 'punct' && known.at(-1)?.example !== example)
        found.set(name, [...known, { example, word }]);
    });
  }
  return found;
}

class Annotator {
  private log = new EditLog();
  private version = 0;

  constructor(
    private readonly tasks: ParserTasks,
    private readonly job: Job,
  ) {}

  forget(): void {
    this.log = new EditLog();
    this.update();
  }

  isFollowed(occurrence: Occurrence): boolean {
    return this.headIfLabelIsRight(occurrence) === occurrence.example.heads[occurrence.word];
  }

  isNearlyFollowed(occurrence: Occurrence): boolean {
    const { example, word } = occurrence;
    const head = this.headIfLabelIsRight(occurrence);
    return head !== undefined && head < word === example.heads[word] < word;
  }

  /** Gives the text that is saved. */
  correct({ example, word }: Occurrence): string {
    const before = bareText(example);
    const row = readSentence(before, LAYOUT).words[word - 1];
    const { upos, lemma } = example.tokens[word - 1];
    const cells = [
      ['head', String(example.heads[word])],
      ['deprel', example.labels[word]],
      // A label such as `cop` is valid only with the right tag and lemma.
      ['upos', upos],
      ['lemma', lemma || '_'],
    ] as const;
    const after = applyEdits(
      before,
      cells.flatMap(([column, value]) => setCell(row, column, value)),
    );
    this.edit(before, after);
    return after;
  }

  restartWith(saved: readonly string[]): void {
    this.forget();
    for (const text of saved) this.edit(beforeHandWork(readSentence(text, LAYOUT)) ?? text, text);
  }

  private headIfLabelIsRight({ example, word }: Occurrence): number | undefined {
    const [{ arcs }] = this.tasks.suggest(this.job, [bareText(example)]);
    return arcs.find((arc) => arc.word === word && arc.label === example.labels[word])?.head;
  }

  private edit(before: string, after: string): void {
    this.log.add({ file: '', before, after });
    const edit = this.log.undecided;
    if (edit) this.log.decide(edit, this.tasks.decisions(this.job, before, after));
    this.update();
  }

  private update(): void {
    this.version++;
    this.tasks.setState({ ...EMPTY_STATE, version: this.version, corrections: this.log.corrections });
  }
}

export function carryOver(examples: readonly Example[], language: string): CarryOver[] {
  const job = { model: bundledModelsFor(language)[0], settings: { language }, columns: LAYOUT.names };
  const annotator = new Annotator(new ParserTasks(bundledModel), job);
  const share = (occurrences: readonly Occurrence[]): number =>
    occurrences.filter((each) => annotator.isFollowed(each)).length;
  return [...constructionsIn(examples)].flatMap(([name, all]) => {
    const occurrences = all.slice(0, CORRECTIONS + MOST_LATER);
    if (occurrences.length <= CORRECTIONS) return [];
    annotator.forget();
    const wrong = occurrences.filter((each) => !annotator.isFollowed(each));
    if (wrong.length < FOREIGN_SHARE * occurrences.length) return [];
    const saved: string[] = [];
    let later = occurrences;
    for (const [i, occurrence] of occurrences.entries()) {
      if (saved.length === CORRECTIONS || annotator.isFollowed(occurrence)) continue;
      saved.push(annotator.correct(occurrence));
      later = occurrences.slice(i + 1);
    }
    // One correction may be enough, and then there is no second.
    if (saved.length < CORRECTIONS) return [];
    const before = later.filter((each) => !wrong.includes(each)).length;
    const after = share(later);
    const nearly = later.filter((each) => annotator.isNearlyFollowed(each)).length;
    annotator.restartWith(saved);
    return { name, later: later.length, followed: { before, after, restarted: share(later) }, nearly };
  });
}

export function constructions(): void {
  const projects = [
    // The first halves of these two served to choose the settings.
    ['Korean-PUD', 'ko', examplesAt('projects/ko-pud.conllu').slice(200)],
    ['LittlePrince', 'ko', examplesAt('projects/ko-littleprince.conllu').slice(400)],
    ['vi-reviews', 'vi', examplesAt('projects/vi-reviews.conllu')],
  ] as const;
  printTable(
    [
      'Treebank',
      'Constructions',
      'Later occurrences',
      'Followed before',
      'After two corrections',
      'After a restart',
      'Label and side only',
    ],
    projects.map(([name, language, examples]) => {
      const results = carryOver(examples, language);
      const total = (count: (result: CarryOver) => number): number =>
        results.reduce((sum, each) => sum + count(each), 0);
      const later = total((result) => result.later);
      const shares = (['before', 'after', 'restarted'] as const).map(
        (when) => (100 * total(({ followed }) => followed[when])) / later,
      );
      return [name, String(results.length), String(later), ...shares, (100 * total(({ nearly }) => nearly)) / later];
    }),
  );
}
