/** Random histories of a team's project, against a model of what each person has written. The sentences are model-made. */
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { attribute, withAttribute, withoutAttribute } from '../../server/src/conllu/attributes';
import { splitBlocks } from '../../server/src/conllu/blocks';
import { commentValue, setComment } from '../../server/src/conllu/comments';
import { disputedIn } from '../../server/src/conllu/disputed';
import { applyEdits, setCell } from '../../server/src/conllu/edits';
import { readSentence } from '../../server/src/conllu/sentence';
import { setStatus } from '../../server/src/conllu/status';
import { formsOnly, ko } from '../support/fixtures';
import { SOURCE, TeamProject } from '../support/project';
import { ownStyle } from '../support/treebanks';

const OPENING = ko(
  ['k1', 'opening'],
  ['동생은 벌써 숙제를', '아이가 어제 그림을'],
  '1.form=아이가',
  '2.form=어제',
  '3.form=그림을',
);
const SENTENCES = [0, 1, 2, 3];
const PEOPLE = ['an', 'binh', 'chi', 'dung'];
const TREES = SENTENCES.map((number) => readSentence(ownStyle(number)));
const isSentence = (number: number) => (text: string) => text.includes(`\t${TREES[number].words[0].form}\t`);
const edited = (text: string, edits) => applyEdits(text, edits(readSentence(text)));

const cell = (word: number, column: string) => ({
  word,
  read: (sentence) => sentence.words[word][column],
  write: (value) => (sentence) => setCell(sentence.words[word], column, value),
});
const comment = (name: string) => ({
  word: 0,
  read: (sentence) => commentValue(sentence, name),
  write: (value) => (sentence) => setComment(sentence, name, value),
});
/** The places where people write. */
const SLOTS = {
  lemma: cell(0, 'lemma'),
  label: cell(2, 'deprel'),
  gloss: {
    word: 1,
    read: ({ words }) => attribute(words[1].misc, 'Gloss'),
    write:
      (value) =>
      ({ words }) =>
        setCell(words[1], 'misc', withAttribute(words[1].misc, 'Gloss', value)),
  },
  translation: comment('text_en'),
  note: comment('todo'),
  id: comment('sent_id'),
  spelling: {
    word: 2,
    read: ({ words }) => words[2].form,
    write: (value) => (sentence) => [
      ...setComment(sentence, 'text', commentValue(sentence, 'text').replace(sentence.words[2].form, value)),
      ...setCell(sentence.words[2], 'form', value),
    ],
  },
};
const valueFor = (slot: string, choice: number, number: number): string =>
  ({
    label: ['obj', 'obl', 'iobj'][choice],
    id: `new-${number}-${choice}`,
    spelling: TREES[number].words[2].form.replace(/.$/, '을도만'[choice]),
  })[slot] ?? `${slot}${choice}`;

const withTree = (text: string, number: number) =>
  edited(text, ({ words }) =>
    words.flatMap((row, i) =>
      ['lemma', 'upos', 'feats', 'head', 'deprel']
        .filter((column) => row[column] === '_')
        .flatMap((column) => setCell(row, column, TREES[number].words[i][column])),
    ),
  );

/** A value that an annotator has typed. It is `seen` once the lead has had it before them, or it has lost a vote. */
interface Written {
  readonly person: string;
  readonly number: number;
  readonly slot: string;
  readonly value: string;
  state: 'new' | 'taken' | 'seen';
  isLate: boolean;
}

class History {
  readonly team: TeamProject;
  private written: Written[] = [];
  private readonly ofLead = new Map<string, string>();
  private readonly finishers = SENTENCES.map(() => new Set<string>());
  /** The values that a copy has had when it was adjudicated. */
  private readonly agreedWith = new Set<string>();
  /** Each copy's sentences as the annotator got them. */
  private readonly given = new Map();
  private imports = 0;

  constructor(isFilled: boolean) {
    const text = SENTENCES.map((number) => ownStyle(number)).join('');
    this.team = new TeamProject(isFilled ? text : formsOnly(text));
  }

  async handOut({ names, overlap, count, isBlind }) {
    const plan = { overlap, count, mode: isBlind ? 'blind' : undefined };
    await this.team.handOut(names.join(), plan).catch(({ message }) => expect(message).toContain('no sentence left'));
  }

  annotate({ person, number, values }) {
    const path = this.team.copiesOf(person).findLast((each) => isSentence(number)(this.team.read(each)));
    if (!path) return;
    const isLate = (commentValue(this.inSource(number), 'annotator') ?? '').includes(person);
    this.team.change(path, isSentence(number), (old) => {
      let text = withTree(old, number);
      const given = this.given.get(`${path} ${number}`) ?? readSentence(old);
      this.given.set(`${path} ${number}`, given);
      for (const [slot, choice] of Object.entries(values)) {
        const value = valueFor(slot, choice as number, number);
        if (SLOTS[slot].read(readSentence(text)) === value) continue;
        text = edited(text, SLOTS[slot].write(value));
        const isSame = (each: Written) => each.person === person && each.number === number && each.slot === slot;
        this.written = this.written.filter((each) => !isSame(each));
        // Going back to what was handed out writes nothing new.
        if (SLOTS[slot].read(given) !== value) this.written.push({ person, number, slot, value, state: 'new', isLate });
      }
      return edited(
        edited(text, (own) => setStatus(own, 'annotated')),
        (own) => setComment(own, 'annotator', person),
      );
    });
    this.finishers[number].add(person);
  }

  editSource({ number, slot, choice }) {
    const value = valueFor(slot, choice, number);
    if (SLOTS[slot].read(this.inSource(number)) === value) return;
    this.team.change(SOURCE, isSentence(number), (text) => edited(text, SLOTS[slot].write(value)));
    this.ofLead.set(`${number} ${slot}`, value);
    this.see((each) => each.number === number && each.slot === slot);
  }

  async leave({ person, deletes }) {
    for (const path of deletes ? this.team.copiesOf(person) : []) this.team.fs.remove(path);
    if (deletes) this.written = this.written.filter((each) => each.person !== person);
    await this.team.takeBack(person).catch(({ message }) => expect(message).toContain('No sentence of this file'));
  }

  rename({ person }) {
    const [path, ...others] = this.team.copiesOf(person);
    if (!path || others.length > 0 || this.team.team.missing.length > 0) return;
    this.team.fs.create(path.replace('.conllu', ' final.conllu'), this.team.read(path));
    this.team.fs.remove(path);
  }

  /** The text gets a new first sentence, which moves every id. */
  importAgain() {
    this.imports++;
    const texts = [OPENING, ...SENTENCES.map((number) => ownStyle(number))].slice(this.imports % 2 ? 0 : 1);
    this.team.source = formsOnly(texts.map((text, i) => text.replace(/(?<=sent_id = ).*/, `own-${i}`)).join(''));
    this.ofLead.clear();
    for (const each of this.written) Object.assign(each, { state: 'new', isLate: false });
  }

  async adjudicate({ isUndone = false } = {}) {
    if (!this.team.project) return;
    const before = this.team.source;
    const copies = () => PEOPLE.flatMap((person) => this.team.copiesOf(person)).map((path) => this.team.read(path));
    const copiesBefore = copies();
    const { refusals, strays, awaited } = await this.team.adjudicate();
    expect(copies()).toEqual(copiesBefore);
    if (isUndone) {
      this.team.source = before;
      return;
    }

    expect([refusals, strays]).toEqual([[], []]);
    const waiting = awaited.map(({ file, index }) => file.document.blocks[index].text);
    for (const number of SENTENCES) this.checkSentence(number, waiting.some(isSentence(number)), before);
    const after = this.team.source;
    await this.team.adjudicate();
    expect(this.team.source).toBe(after);
  }

  settle({ number }) {
    if (!this.inSource(number).text.includes('Disputed')) return;
    this.team.change(SOURCE, isSentence(number), (text) => {
      const plain = edited(withTree(text, number), ({ words }) =>
        words.flatMap((row) => setCell(row, 'misc', withoutAttribute(row.misc, 'Disputed'))),
      );
      return edited(plain, (own) => setStatus(own, 'reviewed'));
    });
    this.see((each) => each.number === number);
  }

  async finish() {
    for (const person of PEOPLE.slice(1)) await this.leave({ person, deletes: false });
    for (let round = 0; round < 2; round++) {
      if (round > 0) await this.leave({ person: PEOPLE[0], deletes: false });
      await this.handOut({ names: [PEOPLE[0]], overlap: 0, count: undefined, isBlind: false });
      for (const number of SENTENCES) this.annotate({ person: PEOPLE[0], number, values: {} });
      await this.adjudicate();
    }
    for (const number of SENTENCES) {
      this.settle({ number });
      expect(this.inSource(number).text).toMatch(/# status = (annotated|reviewed)/);
    }
  }

  private checkSentence(number: number, isWaiting: boolean, before: string) {
    const sentence = this.inSource(number);
    const isDisputed = (slot: string) => disputedIn(sentence.words[SLOTS[slot].word].misc).length > 0;
    const credited = (commentValue(sentence, 'annotator') ?? '').split(', ').filter(Boolean);
    expect(credited.filter((name) => !this.finishers[number].has(name))).toEqual([]);
    if (isWaiting) return expect(before).toContain(sentence.text);

    for (const slot of Object.keys(SLOTS)) {
      const now = SLOTS[slot].read(sentence) ?? '';
      const ofLead = this.ofLead.get(`${number} ${slot}`);
      // Annotators may correct what the lead wrote before they got the sentence, or what they had written themselves.
      const wasOffered = () =>
        this.team.team.sources[0].batches.some(({ handedOut }) =>
          handedOut.some(({ text }) => isSentence(number)(text) && SLOTS[slot].read(readSentence(text)) === ofLead),
        );
      const own = this.written.filter((each) => each.number === number && each.slot === slot);
      if (
        ofLead !== undefined &&
        now !== ofLead &&
        (wasOffered() || this.agreedWith.has(`${number} ${slot} ${ofLead}`))
      )
        this.ofLead.delete(`${number} ${slot}`);
      else if (ofLead !== undefined) expect(now, `the lead's ${slot}`).toBe(ofLead);

      for (const each of own.filter(({ state }) => state !== 'seen')) {
        const isOutvoted = !each.isLate && slot !== 'note' && credited.length > 2;
        if (now.includes(each.value) || isDisputed(slot)) each.state = 'taken';
        else if (isOutvoted) each.state = 'seen';
        else expect.fail(`${each.person}'s ${slot} ${each.value} has gone from\n${sentence.text}`);
      }
      for (const path of PEOPLE.flatMap((person) => this.team.copiesOf(person))) {
        const text = splitBlocks(this.team.read(path)).find((block) => isSentence(number)(block.text))?.text;
        if (text) this.agreedWith.add(`${number} ${slot} ${SLOTS[slot].read(readSentence(text))}`);
      }
    }
  }

  private see(isMeant: (each: Written) => boolean) {
    for (const each of this.written) if (each.state === 'taken' && isMeant(each)) each.state = 'seen';
  }

  private inSource(number: number) {
    return readSentence(splitBlocks(this.team.source).find(({ text }) => isSentence(number)(text)).text);
  }
}

const person = fc.constantFrom(...PEOPLE);
const number = fc.constantFrom(...SENTENCES);
const choice = fc.nat(2);
const step = (name: string, weight: number, fields = {}) => ({
  weight,
  arbitrary: fc.tuple(fc.constant(name), fc.record(fields)),
});
const handingOut = {
  names: fc.subarray(PEOPLE, { minLength: 1, maxLength: 3 }),
  overlap: fc.constantFrom(0, 50, 100),
  count: fc.constantFrom(1, 2, undefined),
  isBlind: fc.boolean(),
};
const values = fc.record(
  { lemma: choice, label: choice, gloss: choice, translation: choice, note: choice },
  { requiredKeys: [] },
);
const steps = fc.oneof(
  step('handOut', 3, handingOut),
  step('annotate', 24, { person, number, values }),
  step('editSource', 5, { number, slot: fc.constantFrom(...Object.keys(SLOTS)), choice }),
  step('adjudicate', 7, { isUndone: fc.constantFrom(false, false, false, true) }),
  step('settle', 4, { number }),
  step('leave', 2, { person, deletes: fc.boolean() }),
  step('rename', 1, { person }),
  step('importAgain', 1),
);

test('in any history nothing disappears unshown, nobody gets false credit, a second run changes nothing, and all gets finished', async () => {
  const histories = fc.array(steps, { minLength: 0, maxLength: 70, size: 'max' });
  await fc.assert(
    fc.asyncProperty(fc.boolean(), fc.record(handingOut), histories, async (isFilled, first, rest) => {
      const history = new History(isFilled);
      await history.handOut(first);
      for (const [name, parameters] of rest) await history[name](parameters);
      await history.finish();
    }),
    { seed: Number(process.env.HEADWAY_SEED ?? 1), numRuns: Number(process.env.HEADWAY_RUNS ?? 80) },
  );
});
