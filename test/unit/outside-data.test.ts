import { existsSync } from 'node:fs';
import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { TREEBANKS } from '../../scripts/training/treebanks';
import { sharedPath } from '../../scripts/paths';
import { sharedText, withData } from '../support/needs';

const FILE = 'treebanks/vi_vtb/dev.conllu';

withData('a suite that declares the outside data', () => {
  const path = sharedPath(FILE);
  const isReadableInBody = existsSync(path);
  let isReadableInHook = false;
  beforeAll(() => {
    isReadableInHook = existsSync(path);
  });
  afterAll(() => expect(existsSync(path)).toBe(true));

  withData('with another inside it', () => {
    test('reads it there', () => expect(sharedText(FILE)).toContain('# sent_id'));
  });

  test('reads it in tests and hooks, but not in its body', () => {
    expect([existsSync(path), isReadableInHook, isReadableInBody]).toEqual([true, true, false]);
  });
});

describe('a later suite that does not declare it', () => {
  test('cannot read it, and the error names the remedy', () => {
    expect(() => sharedText(FILE)).toThrow('withData');
  });

  test('cannot read it through a script either', () => {
    expect(() => TREEBANKS['vi-vtb'].split()).toThrow('withData');
  });
});
