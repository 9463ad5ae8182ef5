import { expect, test } from 'vitest';
import { anchored, relocated } from '../../client/src/places/anchored-edits';
import { ko, vi } from '../support/fixtures';
import { applied } from '../support/lsp';

const line = ko().split('\n').length - 1;
const note = { range: { start: { line, character: 0 }, end: { line, character: 0 } }, newText: '# back\n' };
const edits = anchored(ko() + vi(), [note]);

test('an edit follows its sentence when another one is edited', () => {
  const text = `# note\n${ko()}${vi()}`;
  expect(applied(text, relocated(text, edits))).toBe(`# note\n${ko()}# back\n${vi()}`);
});

test('it is given up if its own sentence has changed, or has a twin', () => {
  expect(relocated(ko() + vi('3.upos=X'), edits)).toBeUndefined();
  expect(relocated(vi() + ko() + vi(), edits)).toBeUndefined();
});
