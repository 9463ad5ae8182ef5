/** Whatever keys come, and however fast, the file gets what the diagram showed and what the annotator typed. */
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { splitBlocks } from '../../server/src/conllu/blocks';
import { readSentence } from '../../server/src/conllu/sentence';
import { isFinished, UD_REQUIREMENTS } from '../../server/src/conllu/finished';
import { headway } from '../support/cli';
import { CELLS, cellsDrawn, cellsInFile, diagrams } from '../support/diagram';
import { sharedText, withData } from '../support/needs';

const WORDS_IN_VIEW = 6;

const number = fc.integer({ min: 0, max: 12 }).map((id) => `'${id}'`);
const label = fc.constantFrom("'dislocated'", "'case'", "'obj'", '↓', "'zz' Escape l");
const anyKeys = fc.oneof(
  { weight: 10, arbitrary: fc.constantFrom('Space', 'Space Space Space', 'q', 'w', 'e', '→', '←', 'End', 'Home', 'N') },
  { weight: 4, arbitrary: fc.constantFrom('Enter', 'Enter Enter', 'a', 'r', 'Delete', 'Delete w', 'Ctrl+Z', 'Escape') },
  { weight: 1, arbitrary: fc.constantFrom('↓', '↑', 'n', 'u', 'j', 'h → Enter', 'Shift+Delete') },
  { weight: 4, arbitrary: fc.tuple(number, fc.constantFrom('Enter', 'Space', '/')).map((keys) => keys.join(' ')) },
  { weight: 2, arbitrary: fc.tuple(number, label).map(([head, keys]) => `${head} l ${keys} Enter`) },
  { weight: 2, arbitrary: fc.tuple(label, number).map(([keys, head]) => `l ${keys} Enter ${head} Enter`) },
  { weight: 2, arbitrary: fc.integer({ min: 1, max: 9 }).map((digit) => `Shift+${digit}`) },
  {
    weight: 4,
    arbitrary: fc.constantFrom("t 'propn' Enter", 't 2', 'l 3', 'b Backspace Enter', "x 'nnp' Enter", 'X ↓ Enter'),
  },
  { weight: 1, arbitrary: fc.constantFrom("g 'Case=Acc' Enter", "g 'Case=Nom' Enter", 'x Backspace Enter') },
);
/** The keys of one burst are typed ahead of the answers. */
const anyBursts = fc.array(fc.array(anyKeys, { minLength: 1, maxLength: 3 }), { minLength: 20, maxLength: 30 });

const blanked = (text: string, ...columns: number[]) =>
  text.replace(/^\d.*/gm, (row) =>
    row
      .split('\t')
      .map((cell, i) => (columns.includes(i) ? '_' : cell))
      .join('\t'),
  );

/** Short news sentences: bare, with all but the lemmas and one arc, and as drafts. */
function startsIn(language: string) {
  const lines = sharedText(`text/${language}-news.txt`).split('\n');
  const input = lines.filter((line) => line.split(' ').length <= 10).slice(0, 40);
  const bare = headway(['convert', '-', '--from', 'lines', '--lang', language], { input: input.join('\n') }).stdout;
  const drafts = headway(['parse', '-', '--draft'], { input: bare }).stdout;
  const nearlyDone = blanked(drafts.replace(/^# status.*\n/gm, ''), 2).replace(/^1\t.*/gm, (row) => blanked(row, 6, 7));
  return [bare, nearlyDone, drafts].flatMap((text) => splitBlocks(text).map((block) => block.text));
}

const indexAt = (text: string, line: number) => text.split('\n').slice(0, line).join('\n').split('\n\n').length - 1;
const isFinishedAt = (text: string, index: number) =>
  isFinished(readSentence(splitBlocks(text)[index].text), UD_REQUIREMENTS);

/** Follows one diagram, and lists each promise that it breaks. */
class Watch {
  readonly faults: string[] = [];
  readonly counts;
  /** The refusal in this burst of keys. */
  refusal: string | undefined;
  private drawing;
  private readonly seen = new Set<string>();
  /** By sentence, word and column. */
  private readonly typed = new Map<string, string>();

  constructor(
    private readonly diagram,
    counts,
  ) {
    this.counts = counts;
    diagram.onRender = () => this.look();
    diagram.onRequest = (request, before, refusal) => this.check(request, before, refusal);
    this.look();
  }

  private look() {
    const { page, top, text } = this.diagram;
    const { diagram, firstLine } = page.view;
    this.drawing = { diagram, selected: page.selected, firstLine };
    const index = indexAt(text, firstLine + 1);
    for (const [word, cells] of [...cellsDrawn(diagram).entries()].slice(top, top + WORDS_IN_VIEW))
      for (const column of CELLS) this.seen.add(`${index} ${word} ${column} ${cells[column]}`);
  }

  private check(request, before: string, refusal: string | undefined) {
    const { action } = request;
    if (action && this.refusal) this.faults.push(`${action.type} was carried out behind a refusal`);
    if (refusal) this.counts.refusals++;
    this.refusal ??= refusal;
    if (request.command === 'undo' || action?.type === 'structure') return this.typed.clear();
    if (!action || refusal) return;
    const index = indexAt(before, request.line + 1);
    const isWhole = action.type === 'accept' && action.scope === 'sentence' && action.above === undefined;
    if (!isWhole && indexAt(this.diagram.text, this.diagram.line + 1) !== index)
      this.faults.push(`${action.type} left the sentence`);
    const [old, written] = [before, this.diagram.text].map((text) => cellsInFile(text, index));
    if (action.type === 'accept') this.checkAccepted(action, index, old, written);
    if (!isWhole && !isFinishedAt(before, index) && isFinishedAt(this.diagram.text, index))
      this.checkFinished(action, written);
    this.checkTyped(action, index, old, written);
  }

  private checkAccepted({ scope, above }, index: number, old, written) {
    this.counts[above === undefined ? scope : 'sure']++;
    for (const [word, cells] of cellsDrawn(this.drawing.diagram).entries()) {
      for (const column of CELLS) {
        const value = written[word][column];
        const isNew = value !== old[word][column];
        const isAccepted = above === undefined && (scope === 'sentence' || word === this.drawing.selected);
        if ((isAccepted || isNew) && value !== cells[column])
          this.faults.push(`${word} ${column} was drawn as ${cells[column]} and written as ${value}`);
        if (isAccepted && isNew && !this.seen.has(`${index} ${word} ${column} ${value}`))
          this.faults.push(`${word} ${column} was never in view`);
      }
    }
  }

  /** A key for one word may finish the sentence only if no other word had anything left to read. */
  private checkFinished(action, written) {
    this.counts.finishedByWord++;
    const { diagram, selected } = this.drawing;
    for (const [word, { unfinished }] of diagram.nodes.entries()) {
      const isWrittenAsDrawn = JSON.stringify(written[word]) === JSON.stringify(cellsDrawn(diagram)[word]);
      if (word !== selected && unfinished && !(action.above !== undefined && isWrittenAsDrawn))
        this.faults.push(`${action.type} finished the sentence while ${word} was unread`);
    }
  }

  private checkTyped(action, index: number, old, written) {
    const word = this.drawing.selected;
    const keyOf = (column: string, of = word) => `${index} ${of} ${column}`;
    const replaces = { detach: ['head', 'deprel'], morphemes: ['lemma', 'xpos'], tags: ['upos', 'xpos'] };
    for (const column of replaces[action.type] ?? []) this.typed.delete(keyOf(column));
    if (action.type === 'set') this.typed.set(keyOf(action.column), written[word][action.column]);
    if (action.type === 'attach') {
      this.typed.set(keyOf('head'), String(action.head));
      // Only the root has the label root, and there is only one.
      const roots =
        action.head === 0 ? old.flatMap(({ head }, each) => (head === '0' && each !== word ? each : [])) : [];
      for (const root of roots) for (const column of replaces.detach) this.typed.delete(keyOf(column, root));
      if (action.head === 0 || old[word].deprel === 'root') this.typed.delete(keyOf('deprel'));
    }
    for (const [key, value] of this.typed) {
      const [sentence, each, column] = key.split(' ');
      if (Number(sentence) !== index) continue;
      this.counts.typed++;
      if (written[each][column] !== value) this.faults.push(`${action.type} replaced the typed ${value} in ${key}`);
    }
  }
}

withData('random keys on news sentences', () => {
  test.each(['ko', 'vi'])('%s', async (language) => {
    const open = await diagrams();
    const counts = { word: 0, sentence: 0, sure: 0, finishedByWord: 0, refusals: 0, typed: 0 };
    const sentences = fc.array(fc.constantFrom(...startsIn(language)), { minLength: 3, maxLength: 3 });
    const property = fc.asyncProperty(sentences, anyBursts, async (texts, bursts) => {
      const { diagram, page, type } = await open(texts.join(''), WORDS_IN_VIEW);
      const watch = new Watch(diagram, counts);
      for (const burst of bursts) {
        await type(burst.join(' '));
        expect(watch.faults).toEqual([]);
        expect(page.messages.text).toContain(watch.refusal ?? '');
        watch.refusal = undefined;
        if (page.input.type !== 'idle') await type('Escape');
      }
    });
    // The server learns from every run, so a smaller case would not fail alike.
    await fc.assert(property, { numRuns: Math.ceil(fc.readConfigureGlobal().numRuns / 50), endOnFailure: true });
    expect(Object.entries(counts).filter(([, count]) => count === 0)).toEqual([]);
  });
});
