import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { PROJECT_ROOT } from '../../scripts/paths';
import { TREEBANKS } from '../../scripts/training/treebanks';
import { casesOf } from '../../scripts/evaluation/held-out';
import { confidence, corrections, reviewQuality } from '../../scripts/evaluation/usefulness';
import { splitBlocks } from '../../server/src/conllu/blocks';
import { decodeModel, decodeModelInfo } from '../../server/src/parser/storage/model-file';
import { examplesAt } from '../../scripts/evaluation/replay';
import { learnToShare } from '../../server/src/parser/adaptation/shared-model';
import { holdOut } from '../../server/src/parser/training/training';
import { checkJson, headway } from '../support/cli';
import { converted } from '../support/convert';
import { bundledModel, folderWith, formsOnly, ko, vi, withFeats, withoutTree } from '../support/fixtures';
import { applied, at, editsOf, opened } from '../support/lsp';
import { sharedText, withData } from '../support/needs';
import { ownStyle } from '../support/treebanks';

describe('stored models', () => {
  // Each was trained on the Vietnamese sample sentence. Never make these files anew.
  test.each(['linear-format-1', 'arc-eager-format-1', 'neural-format-1'])('%s still loads and parses', (name) => {
    const model = join(PROJECT_ROOT, 'test/stored', `${name}.model`);
    expect(headway(['parse', '-', '--no-draft', '--model', model], { input: withoutTree(vi()) }).stdout).toBe(vi());
  });

  test('a shared model of format 3 still follows its conventions', () => {
    const model = join(PROJECT_ROOT, 'test/stored/shared-format-3.model');
    expect(headway(['parse', '-', '--no-draft', '--model', model], { input: formsOnly(ownStyle(60)) }).stdout).toBe(
      ownStyle(60),
    );
  });
});

describe('parse', () => {
  test('fills lemmas and tags from forms alone', () => {
    expect(headway(['parse', '-', '--no-draft'], { input: formsOnly(ko()) }).stdout).toBe(withFeats(ko()));
  });

  test('--above leaves the doubtful cells open', () => {
    const input = withoutTree(vi());
    const filled = (above: string) =>
      headway(['parse', '-', '--no-draft', '--above', above], { input }).stdout.match(/\t\d\t[a-z]/g)?.length ?? 0;
    expect([filled('0'), filled('100')]).toEqual([6, 0]);
    expect(filled('70')).toBeGreaterThan(0);
  });
});

describe('review', () => {
  const wrong = ko('3.head=2');

  test('offers the alternative, and a dismissal that lasts', async () => {
    const { client, uri, folder, actions } = await opened(wrong);
    const hints = () => client.published.get(uri).diagnostics.filter(({ code }) => code === 'unlikely-head');
    await expect.poll(hints, { timeout: 120_000 }).toHaveLength(1);
    const offered = await actions(hints()[0].range);
    expect(
      applied(
        wrong,
        editsOf(offered.find(({ diagnostics, edit }) => edit && diagnostics?.[0].code === 'unlikely-head')),
      ),
    ).toBe(ko());

    const reviewed = () => checkJson([folder, '--review']).map(({ rule }) => rule);
    expect(reviewed()).toContain('unlikely-head');
    await client.request(
      'workspace/executeCommand',
      (await actions(at(4))).find(({ title }) => title.includes('dismiss')).command,
    );
    await expect.poll(hints).toEqual([]);
    expect(reviewed()).not.toContain('unlikely-head');
    expect(JSON.parse(readFileSync(join(folder, 'headway-dismissed.json'), 'utf8')).formatVersion).toBe(1);
    expect(readFileSync(join(folder, 'sample.conllu'), 'utf8')).toBe(wrong);
  });

  test("lists the fix of a crossing arc once, with the hint's probability", async () => {
    const crossed = ko('1.head=3');
    const { client, uri, actions } = await opened(crossed);
    const hint = () => client.published.get(uri).diagnostics.find(({ code }) => code === 'unlikely-head');
    await expect.poll(hint, { timeout: 120_000 }).toBeDefined();
    const mending = (await actions(hint().range)).filter(
      (each) => each.edit && applied(crossed, editsOf(each)) === ko(),
    );
    expect(mending).toHaveLength(1);
    expect(mending[0].title).toContain(/\(\d+%\)/.exec(hint().message)[0]);
    expect(mending[0].diagnostics.map(({ code }) => code)).toEqual(['unlikely-head', 'non-projective']);
  });

  test('says nothing about a right sentence, and finds a wrong label', () => {
    expect(checkJson(['-', '--review'], { input: ko() })).toEqual([]);
    expect(checkJson(['-', '--review'], { input: ko('3.deprel=advcl') }).map(({ rule }) => rule)).toEqual([
      'unlikely-label',
    ]);
  });
});

withData('on held-out sentences', () => {
  test.each([
    ['ko-gsd', 60, 55],
    ['vi-vtb', 30, 45],
  ])('%s is honest about doubt, finds moved heads, and gains from re-parsing', (name, coverage, recall) => {
    const cases = casesOf(bundledModel(name), TREEBANKS[name].split().heldOut);
    const sure = confidence(cases);
    const review = reviewQuality(cases);
    const { plain, reparsed } = corrections(cases);
    expect(sure.right).toBeGreaterThanOrEqual(93);
    expect(sure.covered).toBeGreaterThanOrEqual(coverage);
    expect(review.precision).toBeGreaterThanOrEqual(50);
    expect(review.recall).toBeGreaterThanOrEqual(recall);
    expect(reparsed).toBeLessThan(0.98 * plain);
  });
});

withData('learning', () => {
  const klue = (count: number) =>
    converted(sharedText('imports/klue-dp.tsv'))
      .sentences.slice(0, count)
      .map(({ text }) => text)
      .join('');

  test("from the workspace switches to a better model, which knows the workspace's labels", async () => {
    const { client, uri, folder } = await opened(klue(55));
    const { before, after, model } = await client.request('workspace/executeCommand', {
      command: 'headway.server.learn',
      arguments: [uri],
    });
    expect(after.tagged.LAS).toBeGreaterThan(before.tagged.LAS + 50);
    expect(decodeModelInfo(readFileSync(model)).dependentLabels).toContain('NP_SBJ');
    expect(JSON.parse(readFileSync(join(folder, 'headway.json'), 'utf8'))).toEqual({
      formatVersion: 2,
      treebanks: {},
      model: 'models/ko-learnt-1.model',
    });
  });

  test("reports figures on the workspace's own sentences, also if the old trees are kept", () => {
    const from = bundledModel('ko-kaist');
    const examples = examplesAt('projects/ko-littleprince.conllu').slice(0, 60);
    const split = holdOut(examples);
    const request = {
      ...split,
      engine: 'neural',
      language: 'ko',
      seed: 1,
      from,
      isBrief: true,
      progress: () => undefined,
    };
    // Trees that all hang on the first word make the new engine worse.
    const training = split.training.map((example) => ({
      ...example,
      heads: example.heads.map((head, word) => (word < 2 ? word - 1 : 1)),
    }));
    const { model, before } = learnToShare({ ...request, training }, from);
    expect(model.engine).toBe(from.engine);
    expect([model.info.heldOut, before.sentences]).toEqual([before, split.heldOut.length]);
  });

  test('from too few sentences says so, and writes nothing', async () => {
    const { client, uri, folder } = await opened(ko());
    await client
      .request('workspace/executeCommand', { command: 'headway.server.learn', arguments: [uri] })
      .catch(() => undefined);
    expect(JSON.stringify(client.received)).toContain('too few finished sentences');
    expect(existsSync(join(folder, 'models'))).toBe(false);
  });

  test('a shared model carries the tags, lemmas, features and empty cells as --adapt does', () => {
    const blocks = splitBlocks(sharedText('projects/ko-littleprince.conllu')).map(({ text }) => text);
    const finished = blocks.slice(0, 70).join('');
    const gold = blocks.slice(300, 400).join('');
    const cwd = folderWith({ 'a.conllu': finished });
    expect(headway(['train', 'a.conllu', '--from', 'ko-gsd', '--out', 'm.model'], { cwd }).status).toBe(0);
    const rowsOf = (text: string) => text.match(/^\d+\t.*/gm).map((row) => row.split('\t').slice(2, 8));
    const expected = rowsOf(gold);
    const wrongCells = (input: string, ...flags: string[]) => {
      const rows = rowsOf(headway(['parse', '-', '--no-draft', ...flags], { cwd, input }).stdout).slice(
        -expected.length,
      );
      const wrong = rows.flatMap((cells, i) => cells.filter((cell, column) => cell !== expected[i][column]));
      return (100 * wrong.length) / expected.length;
    };
    const adapted = wrongCells(finished + formsOnly(gold), '--adapt', '--model', 'ko-gsd');
    expect(wrongCells(formsOnly(gold), '--model', 'm.model')).toBeLessThan(adapted + 10);
  });

  test('train --from reports the scores before and after', () => {
    const folder = folderWith({ 'a.conllu': klue(60) });
    const { status, stderr } = headway(['train', 'a.conllu', '--from', 'ko-gsd', '--out', 'mine.model'], {
      cwd: folder,
    });
    expect(status).toBe(0);
    expect(stderr).toMatch(/Before: UAS[^]*After: +UAS[^]*wrote mine.model/);
    // It must outlive the bundled files of this version.
    expect(decodeModel(readFileSync(join(folder, 'mine.model'))).engine.pretrained.features).toContain('학교');
  });
});
