import { readdirSync } from 'node:fs';
import { expect, test } from 'vitest';
import { sharedPath } from '../../scripts/paths';
import { checkJson, headway } from '../support/cli';
import { withoutTree } from '../support/fixtures';
import { at, opened } from '../support/lsp';
import { sharedText, withData } from '../support/needs';

const path = (name: string) => sharedPath('awkward', `${name}.conllu`);
const textOf = (name: string) => sharedText(`awkward/${name}.conllu`);

withData('awkward files', () => {
  test.each([
    ['ko-notepad', [/byte-order mark/, /CR LF/]],
    ['ko-cp949', [/CP949/]],
    ['vi-utf16', [/UTF-16/, /CR LF/]],
    ['ko-nfd', [/NFC/]],
    ['vi-nfd', [/NFC/]],
    ['ko-spreadsheet', [/CR LF/, /padded with tabs/]],
    ['ko-spaces-for-tabs', [/spaces where it needs tabs/]],
    ['vi-one-space-for-tab', [/spaces where it needs tabs/]],
    ['vi-unterminated', [/blank line/]],
    ['vi-ud1', [/root/, /obj/]],
  ])('%s gets one problem for each cause, and is fixed to the clean file', (name, causes) => {
    expect(checkJson([path(name)]).map(({ message }) => message)).toEqual(
      causes.map((cause) => expect.stringMatching(cause)),
    );
    expect(headway(['fix', path(name)]).stdout).toBe(textOf(`${name.slice(0, 2)}-clean`));
  });

  test.each(['ko-clean', 'vi-clean', 'ko-symbols', 'vi-plus'])('%s has no problem, and keeps its bytes', (name) => {
    expect(checkJson([path(name)])).toEqual([]);
    expect(headway(['fix', path(name), '--unsafe']).stdout).toBe(textOf(name));
  });

  test('the guilty space is pointed at, not the one inside the word', () => {
    const [{ line, column }] = checkJson([path('vi-one-space-for-tab')]);
    const lines = textOf('vi-one-space-for-tab').split('\n');
    expect(lines[line - 1].slice(column - 6, column + 3)).toBe('PROPN NNP');
  });

  test.each(['ko-unfinished', 'vi-forms-only'])(
    '%s fails the check, is a quiet note in the editor, and passes once parsed',
    async (name) => {
      expect(headway(['check', path(name)]).status).toBe(1);
      expect((await opened(textOf(name))).diagnostics).toMatchObject([{ code: 'unannotated', severity: 3 }]);
      expect(headway(['check', '-'], { input: headway(['parse', path(name)]).stdout }).status).toBe(0);
    },
  );

  test('missing comments are generated', () => {
    expect(checkJson([path('vi-no-comments')]).map(({ rule }) => rule)).toEqual(['missing-sent-id', 'missing-text']);
    expect(headway(['fix', path('vi-no-comments')]).stdout).toBe(textOf('vi-clean').replace('v1', 'vi-no-comments-1'));
  });

  test('parsing keeps the eleventh column', () => {
    expect(headway(['parse', '-'], { input: withoutTree(textOf('vi-plus')) }).stdout.match(/\t\*$/gm)).toHaveLength(6);
  });

  test('every one is drawn and gets suggestions', async () => {
    for (const file of readdirSync(sharedPath('awkward')).filter((name) => name.endsWith('.conllu'))) {
      const name = file.replace('.conllu', '');
      const { ask, actions } = await opened(
        /cp949|utf16/.test(name) ? headway(['parse', path(name)]).stdout : textOf(name),
      );
      const view = await ask('headway/sentence', { line: 0, suggest: true });
      expect(view.diagram.arcs, name).toHaveLength(view.diagram.nodes.length);
      expect(
        (await actions(at(view.diagram.nodes[2].line))).filter(({ title }) => title.startsWith('Attach')),
        name,
      ).not.toEqual([]);
    }
  });
});
