/** The files in test/stored were written by earlier releases. Never make them anew. */
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { bundledModel } from '../../scripts/evaluation/held-out';
import { PROJECT_ROOT } from '../../scripts/paths';
import { bundledModelsFor } from '../../server/src/parser/models/bundled';
import { decodeModel } from '../../server/src/parser/storage/model-file';
import { readExamples } from '../../server/src/parser/models/tokens';
import { evaluate } from '../../server/src/parser/training/evaluate';
import { sharedText, withData } from '../support/needs';

const stored = (name: string) => readFileSync(join(PROJECT_ROOT, 'test/stored', name));

withData('a fine-tuned model of format 1', () => {
  test('is at least as accurate as the first release measured it', () => {
    const sentences = readExamples(sharedText('treebanks/vi_vtb/dev.conllu')).examples.slice(0, 200);
    const { tagged, bare } = evaluate(decodeModel(stored('fine-tuned-format-1.model')), sentences);
    expect(tagged.LAS).toBeGreaterThanOrEqual(34.04);
    expect(bare.LAS).toBeGreaterThanOrEqual(14.67);
    expect(bare.UPOS).toBeGreaterThanOrEqual(45.46);
  });
});

test('a fine-tuned model of format 2 gives the trees and tags that its release gave', () => {
  const { examples } = readExamples(stored('fine-tuned-format-2.conllu').toString());
  const { bare } = evaluate(decodeModel(stored('fine-tuned-format-2.model')), examples);
  expect(bare).toEqual({ UAS: 100, LAS: 100, UPOS: 100, XPOS: 100, Lemmas: 100 });
});

test('a bundled model refuses the pretrained part of another', () => {
  const file = readFileSync(join(PROJECT_ROOT, 'server/models/vi-vtb.model'));
  expect(() => decodeModel(file, () => bundledModel('ko-gsd').engine.pretrained)).toThrow('another version');
});

test('the Korean models hold one pretrained part between them', () => {
  expect(new Set(bundledModelsFor('ko').map((name) => bundledModel(name).engine.members.network.vectors)).size).toBe(1);
  expect(bundledModel('ko-ksl').engine.pretrained.morphemes).toContain('도서관\tNNG');
});
