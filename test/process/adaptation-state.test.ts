/** Suggestions depend on the corrections that stand, and on nothing that a worker remembers. */
import fc from 'fast-check';
import { describe, expect, onTestFinished, test, vi } from 'vitest';
import { host } from '#host';
import { describeFailure } from '../../server/src/base/failure-log';
import { InputError } from '../../server/src/base/input-error';
import { applyEdits, setCell } from '../../server/src/conllu/edits';
import { readSentence } from '../../server/src/conllu/sentence';
import { ParserThread } from '../../server/src/io/parser-thread';
import { AdaptationSession } from '../../server/src/lsp/learning/adaptation-session';
import { suggestionEdits } from '../../server/src/parser/suggestions/accept';
import { OpenFile } from '../../server/src/service/document/open-file';
import { emptyingBy } from '../../server/src/service/learning/emptying';
import { jobFor } from '../../server/src/service/parsing/parser-tasks';
import { useBuiltFiles } from '../support/built';
import { formsOnly } from '../support/fixtures';
import { ownStyle, ownTreebank } from '../support/treebanks';

useBuiltFiles();
const settings = { language: 'ko' };
const bare = (...numbers: number[]) => numbers.map((number) => formsOnly(ownStyle(number))).join('');
const PROBES = [bare(8), bare(9), bare(12)];
let treebanks = 0;

/** An editor with tabs, on files that are kept in `disk`. */
function editorOn(disk: Record<string, string>) {
  treebanks++;
  const definition = { key: `treebank ${treebanks}`, name: '', settings, model: 'ko-gsd', project: undefined };
  const fileOf = (name: string) => {
    const file = new OpenFile(name, name, 1, disk[name]);
    file.configure({ settings, model: 'ko-gsd', treebank: definition, failure: undefined });
    return file;
  };
  const tabs = new Map(Object.keys(disk).map((name) => [name, fileOf(name)]));
  const source = {
    definition,
    adapts: true,
    get openFiles() {
      return [...tabs.values()];
    },
    filesToLearnFrom: async () => source.openFiles,
  };
  const session = new AdaptationSession(source, () => undefined);
  onTestFinished(() => session.suspend());
  const write = (name: string, text: string) => {
    const file = tabs.get(name);
    const before = file.document.blocks;
    file.document.applyChanges([{ text }]);
    session.noteChange(file, before);
  };
  const withCell = (name: string, index: number, word: number, column, value: string) => {
    const { document } = tabs.get(name);
    const sentence = document.sentence(index);
    const edited = applyEdits(sentence.text, setCell(sentence.words[word - 1], column, value));
    return document.blocks.map(({ text }, i) => (i === index ? edited : text)).join('');
  };
  return {
    session,
    write,
    withCell,
    text: (name: string) => tabs.get(name).document.text,
    set: (name: string, ...cell) => write(name, withCell(name, ...cell)),
    act: (name: string, line: number, action) =>
      session.noteEmptying(tabs.get(name), emptyingBy(tabs.get(name), line, action)),
    save(name: string) {
      disk[name] = tabs.get(name).document.text;
      session.noteSaving(tabs.get(name));
    },
    reopen(name: string) {
      session.noteClosing(tabs.get(name));
      tabs.set(name, fileOf(name));
    },
    suggestions: (texts = PROBES) => session.ask('suggest', jobFor(source.openFiles[0]), texts),
  };
}

const secondLemma = ([{ guesses }]) => guesses.find(({ word, column }) => word === 2 && column === 'lemma')?.value;

test('a worker that is killed after corrections, or after adapting, is replaced by one that suggests the same', async () => {
  const { startWorker } = host;
  const endings = new Map();
  const started = vi.spyOn(host, 'startWorker').mockImplementation((options) => {
    const onEnd = (cause) => {
      options.onEnd(cause);
      endings.get(options)?.();
    };
    return startWorker({ ...options, onEnd });
  });
  onTestFinished(() => started.mockRestore());
  const editor = editorOn({ a: ownTreebank(5) + bare(5, 6) });
  const seen = [await editor.suggestions()];
  const expectSameAfterKill = async () => {
    const before = await editor.suggestions();
    expect(seen).not.toContainEqual(before);
    seen.push(before);
    const count = started.mock.calls.length;
    const [options] = started.mock.calls.at(-1);
    const ended = new Promise((resolve) => endings.set(options, resolve));
    started.mock.results.at(-1).value.end();
    await ended;
    expect(await editor.suggestions()).toEqual(before);
    expect(started.mock.calls).toHaveLength(count + 1);
  };
  editor.set('a', 5, 2, 'lemma', '이미');
  await expectSameAfterKill();
  await editor.session.adapter.run(true);
  await expectSameAfterKill();
  editor.write('a', ownTreebank(5) + ownStyle(5, '2.upos=NOUN', '2.deprel=obl') + bare(6));
  await expectSameAfterKill();
});

test("a worker's bug comes with its stack, and bad input as such", async () => {
  const thread = new ParserThread();
  onTestFinished(() => thread.stop());
  const failure = (job) => thread.ask('suggest', job, PROBES).catch((error) => error);
  const bug = await failure({ model: 'ko-gsd', settings, columns: null });
  expect(bug).not.toBeInstanceOf(InputError);
  expect(describeFailure(bug)).toMatch(/at .*worker\.js/);
  expect(await failure({ model: 'none.model', settings })).toBeInstanceOf(InputError);
});

test('random corrections, undos, saves and closings leave the suggestions of the corrections that survive', async () => {
  const anyCell = fc.oneof(
    fc.tuple(fc.constantFrom(1, 2, 3), fc.constant('lemma'), fc.constantFrom('가', '나', '벌써')),
    fc.tuple(fc.constantFrom(1, 2), fc.constant('upos'), fc.constantFrom('PROPN', 'NOUN', 'ADV')),
    fc.tuple(fc.constantFrom(1, 3), fc.constant('deprel'), fc.constantFrom('dislocated', 'obl', 'obj')),
    fc.tuple(fc.constantFrom(1, 2), fc.constant('head'), fc.constantFrom('3', '4')),
  );
  const anyStep = fc.record({
    name: fc.constantFrom('a', 'b'),
    does: fc.constantFrom('set', 'set', 'set', 'set', 'undo', 'undo', 'redo', 'save', 'close', 'look'),
    index: fc.nat(1),
    cell: anyCell,
  });
  const start = () => ({ a: bare(0, 1), b: bare(2) + ownStyle(3) });
  let survivors = 0;
  const property = fc.asyncProperty(fc.array(anyStep, { minLength: 6, maxLength: 16 }), async (steps) => {
    const editor = editorOn(start());
    const files = { a: { done: [], undone: [], saved: [] }, b: { done: [], undone: [], saved: [] } };
    for (const [time, { name, does, index, cell }] of steps.entries()) {
      const file = files[name];
      if (does === 'set') {
        const edit = { time, name, before: editor.text(name), after: editor.withCell(name, index, ...cell) };
        const sentenceOf = (text: string) => text.split('\n\n')[index];
        const known = [...file.done, ...file.undone, ...file.saved].flatMap(({ before, after }) => [before, after]);
        // Typing a sentence back to a text that it had cannot be told from an undo.
        if ([edit.before, ...known].map(sentenceOf).includes(sentenceOf(edit.after))) continue;
        editor.write(name, edit.after);
        file.done.push(edit);
        file.undone = [];
      } else if (does === 'undo' && file.done.length > 0) {
        file.undone.push(file.done.pop());
        editor.write(name, file.undone.at(-1).before);
      } else if (does === 'redo' && file.undone.length > 0) {
        file.done.push(file.undone.pop());
        editor.write(name, file.done.at(-1).after);
      } else if (does === 'save') {
        editor.save(name);
        file.saved = [...file.done];
      } else if (does === 'close') {
        editor.reopen(name);
        Object.assign(file, { done: [...file.saved], undone: [] });
      } else if (does === 'look') await editor.suggestions();
    }
    const fresh = editorOn(start());
    const surviving = [...files.a.done, ...files.b.done].sort((a, b) => a.time - b.time);
    for (const { name, after } of surviving) fresh.write(name, after);
    survivors += surviving.length;
    const [found, expected] = await Promise.all([editor.suggestions(), fresh.suggestions()]);
    for (const { session } of [editor, fresh]) session.suspend();
    expect(found).toEqual(expected);
  });
  await fc.assert(property, { numRuns: Math.ceil((fc.readConfigureGlobal().numRuns ?? 300) / 12) });
  expect(survivors).toBeGreaterThan(0);
});

test('a value that was taken from an undone correction counts as a correction itself', async () => {
  const editor = editorOn({ a: bare(0), b: bare(1) });
  const untouched = editor.text('a');
  editor.set('a', 0, 2, 'lemma', '이미');
  editor.set('b', 0, 2, 'lemma', '이미');
  await editor.suggestions();
  editor.write('a', untouched);
  expect(secondLemma(await editor.suggestions())).toBe('이미');
});

test('a correction that is made again after closing the tab is the latest', async () => {
  const editor = editorOn({ a: bare(0), b: bare(1) });
  editor.set('a', 0, 2, 'lemma', '이미');
  editor.reopen('a');
  editor.set('b', 0, 2, 'lemma', '벌');
  editor.set('a', 0, 2, 'lemma', '이미');
  expect(secondLemma(await editor.suggestions())).toBe('이미');
});

test('undoing an accepted lemma teaches nothing, but emptying it on purpose does', async () => {
  const editor = editorOn({ a: bare(0) });
  editor.set('a', 0, 2, 'lemma', '벌써');
  editor.set('a', 0, 2, 'lemma', '_');
  expect(secondLemma(await editor.suggestions())).toBe('벌써');
  editor.set('a', 0, 2, 'lemma', '벌써');
  editor.act('a', 3, { type: 'set', column: 'lemma', value: '' });
  editor.set('a', 0, 2, 'lemma', '_');
  expect(secondLemma(await editor.suggestions())).toBeUndefined();
  editor.set('a', 0, 2, 'lemma', '벌써');
  expect(secondLemma(await editor.suggestions())).toBe('벌써');
});

test('turning a suggestion down can be undone and redone', async () => {
  const editor = editorOn({ a: bare(0) });
  const lemmas = [];
  for (const action of [
    { type: 'set', value: '' },
    { type: 'decline', stands: false },
    { type: 'decline', stands: true },
  ]) {
    editor.act('a', 3, { ...action, column: 'lemma' });
    lemmas.push(secondLemma(await editor.suggestions()));
  }
  expect(lemmas).toEqual([undefined, '벌써', undefined]);
});

test('a new label on a suggested arc counts before the head is written', async () => {
  const editor = editorOn({ a: bare(0) });
  editor.set('a', 0, 1, 'deprel', 'dislocated');
  expect((await editor.suggestions())[0].arcs[0].label).toBe('dislocated');
});

describe('the share of kept suggestions', () => {
  const cellsOf = (text: string) =>
    readSentence(text).words.flatMap(({ lemma, upos, xpos, feats, head, deprel }) => [
      lemma,
      upos,
      xpos,
      feats,
      head,
      deprel,
    ]);

  /** Replaces each bare sentence with a finished one, and counts which written cells had been suggested. */
  async function finished(finish: (suggested: string, number: number) => string) {
    const texts = [bare(0), bare(1)];
    const editor = editorOn({ a: texts.join('') });
    const marks: boolean[] = [];
    for (const [number, text] of texts.entries()) {
      const [suggestions] = await editor.suggestions([text]);
      const suggested = applyEdits(text, suggestionEdits(readSentence(text), suggestions));
      texts[number] = finish(suggested, number);
      editor.write('a', texts.join(''));
      marks.push(...cellsOf(texts[number]).flatMap((cell, i) => (cell === '_' ? [] : cell === cellsOf(suggested)[i])));
    }
    const share = async () => {
      await editor.suggestions();
      return editor.session.status.keptShares;
    };
    return { editor, share, expected: marks.filter(Boolean).length / marks.length };
  }
  const pasted = (_: string, number: number) => ownStyle(number, '2.lemma=이미', '2.upos=NOUN', '2.deprel=obl');

  test('is whole when everything was kept', async () => {
    const { share } = await finished((suggested) => suggested);
    expect(await share()).toEqual([1]);
  });

  test('compares a pasted sentence with what was suggested before it was learnt', async () => {
    const { share, expected } = await finished(pasted);
    expect(expected).toBeLessThan(0.9);
    expect(await share()).toEqual([expected]);
  });

  test('stays the same through adapting, an undo and a redo', async () => {
    const { editor, share, expected } = await finished(pasted);
    await editor.session.adapter.run(true);
    expect(await share()).toEqual([expected]);
    const text = editor.text('a');
    editor.write('a', pasted('', 0) + bare(1));
    editor.write('a', text);
    expect(await share()).toEqual([expected]);
  });
});
