/** No offered fix or structural edit brings an error into a valid sentence, or drops annotation unasked. */
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { splitBlocks } from '../../server/src/conllu/blocks';
import { readSentence } from '../../server/src/conllu/sentence';
import { editFor } from '../../server/src/service/annotating/actions';
import { codeActions } from '../../server/src/service/text/code-actions';
import { checkFile } from '../../server/src/service/checking/diagnostics';
import { fixAllEdits } from '../../server/src/service/checking/fix-all';
import { Suggester } from '../../server/src/service/annotating/suggester';
import { OpenFile } from '../../server/src/service/document/open-file';
import { ParserTasks } from '../../server/src/service/parsing/parser-tasks';
import { anyStructuralEdit } from '../support/arbitraries';
import { bundledModel, en, ko, problemsIn, vi } from '../support/fixtures';
import { errorsIn, lostValues, plain, rowsIn, variantsOf } from '../support/harm';
import { applied, at } from '../support/lsp';
import { sharedText, withData } from '../support/needs';

const MODELS = { ko: 'ko-gsd', vi: 'vi-vtb' };
const models = new Map(Object.values(MODELS).map((name) => [name, bundledModel(name)]));
const tasks = new ParserTasks((name) => models.get(name));
const parser = async (name, ...input) => tasks[name](...input);

function open(text: string, language: string) {
  const file = new OpenFile('file:///a.conllu', 'a.conllu', 1, text);
  file.configure({ settings: { language }, model: MODELS[language], failure: undefined });
  checkFile(file);
  return file;
}

function describeHarmless(language: string, sentences: () => string[], numRuns: number) {
  test('quick fixes', async () => {
    const tried = { valid: 0, damaged: 0 };
    const support = { parser, hasCommands: false, workspaceEdit: (_, edits) => ({ edits }) };
    await fc.assert(
      fc.asyncProperty(variantsOf(sentences()), fc.nat(), async (text, pick) => {
        const file = open(text, language);
        const isValid = errorsIn(text, language).length === 0;
        const problems = problemsIn(text, { language });
        const lines = new Set([pick % text.split('\n').length, ...problems.map(({ line }) => line)]);
        const offers = [{ title: 'Apply all safe fixes', edits: fixAllEdits(file) }];
        for (const line of lines) {
          for (const { title, edit, command } of await codeActions(
            file,
            { range: at(line), context: { diagnostics: [] } },
            support,
          ))
            if (!command) offers.push({ title, edits: edit.edits });
        }
        for (const rule of new Set(problems.map((problem) => problem.rule)))
          offers.push({ title: `Fix all ${rule}`, edits: fixAllEdits(file, rule) });

        for (const { title, edits } of offers.filter((offer) => offer.edits.length > 0)) {
          const after = applied(text, edits);
          tried[isValid ? 'valid' : 'damaged']++;
          if (isValid) expect(errorsIn(after, language), title).toEqual([]);
          const removesRow = /^(Delete the line|Keep head)/.test(title);
          const isAsked = ({ name, value }) =>
            removesRow || plain(title).includes(name) || (title.startsWith('Change to') && isRespelt(name, value));
          const isRespelt = (name, value) =>
            problems.some(
              ({ rule, on }) => rule.includes('feature') && plain(on).includes(name) && plain(on).includes(value),
            );
          expect(
            lostValues(rowsIn(text), after).filter((value) => !isAsked(value)),
            title,
          ).toEqual([]);
        }
      }),
      { numRuns },
    );
    expect(Math.min(tried.valid, tried.damaged)).toBeGreaterThan(0);
  });

  test('structural edits', async () => {
    const made = { valid: 0, damaged: 0 };
    const variants = variantsOf(sentences());
    const steps = fc.array(fc.tuple(fc.nat(), anyStructuralEdit), { minLength: 1, maxLength: 3 });
    await fc.assert(
      fc.asyncProperty(variants, variants, steps, async (first, second, edits) => {
        let text = first + second.replace(/sent_id = .*/, '$&b');
        for (const [pick, edit] of edits) {
          const { rows } = readSentence(splitBlocks(text)[0].text);
          const row = rows[pick % rows.length];
          const request = { line: row?.index ?? 0, version: 1, action: { type: 'structure', edit } };
          const result = await editFor(open(text, language), request, new Suggester(parser));
          if ('refusal' in result) continue;
          const after = applied(text, result.edits);
          const isValid = errorsIn(text, language).length === 0;
          made[isValid ? 'valid' : 'damaged']++;
          if (isValid) expect(errorsIn(after, language)).toEqual([]);
          const deleted = edit.type !== 'delete' ? -1 : rows.indexOf(row) + Number(row.kind === 'range');
          expect(
            lostValues(
              rowsIn(text).filter((_, index) => index !== deleted),
              after,
            ),
          ).toEqual([]);
          text = after;
        }
      }),
      { numRuns: 2 * numRuns },
    );
    expect(Math.min(made.valid, made.damaged)).toBeGreaterThan(0);
  });
}

const { numRuns } = fc.readConfigureGlobal();

describe.each([
  ['ko', ko()],
  ['vi', vi()],
  ['en', en()],
])('on variants of the %s sample', (language, sample) => describeHarmless(language, () => [sample], numRuns));

withData('on real sentences and damaged ones', () => {
  describe.each([
    ['ko', 'treebanks/ko_gsd/dev.conllu'],
    ['ko', 'projects/ko-littleprince.conllu'],
    ['vi', 'treebanks/vi_vtb/dev.conllu'],
    ['en', 'treebanks/en_ewt/dev.conllu'],
  ])('%s: %s', (language, path) =>
    describeHarmless(language, () => splitBlocks(sharedText(path)).map(({ text }) => text), numRuns),
  );
});
