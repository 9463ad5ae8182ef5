/** Merging through real git, with and without the driver, and what the editor then offers. */
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { beforeAll, describe, expect, onTestFinished, test } from 'vitest';
import { LspClient } from '../../scripts/editor/lsp-client';
import { formatDismissals } from '../../server/src/project/dismissals';
import { SERVER_COMMANDS } from '../../server/src/protocol/commands';
import { headway } from '../support/cli';
import { folderWith, ko, vi } from '../support/fixtures';
import { git } from '../support/git';
import { applied, at, editsOf, opened } from '../support/lsp';
import { branch, caseText, CLEAN_CASES, CONFLICT_CASES, sidesIn, versionsOf } from '../support/merging';
import { withData } from '../support/needs';

function mergedByGit(versions, { hasDriver = false, style = 'merge', name = 'a.conllu' } = {}) {
  const folder = folderWith();
  branch(folder, { [name]: versions });
  if (hasDriver) expect(headway(['setup-git', '--yes'], { cwd: folder }).status).toBe(0);
  const { status } = git(folder, '-c', `merge.conflictStyle=${style}`, 'merge', 'theirs');
  const path = join(folder, name);
  return { folder, path, status, text: readFileSync(path, 'utf8') };
}

/** The merges lie in folders of their own, so one server can serve them all. */
let editor: LspClient;
beforeAll(async () => {
  editor = await LspClient.start();
  return () => editor.stop();
});

/** Gives the text after each fix that is offered anywhere in the file, by its title. */
async function fixesFor({ path, text }) {
  const uri = LspClient.uriOf(path);
  const diagnostics = await editor.open(uri, text);
  const fixes = {};
  for (const { range } of diagnostics) {
    const request = { textDocument: { uri }, range, context: { diagnostics } };
    for (const action of await editor.request('textDocument/codeAction', request))
      fixes[action.title] ??= action.edit ? applied(text, editsOf(action)) : action.command;
  }
  await editor.connection.sendNotification('textDocument/didClose', { textDocument: { uri } });
  return fixes;
}

withData('the shared cases', () => {
  test.each(CLEAN_CASES)('%s merges with the driver', (name) => {
    expect(mergedByGit(versionsOf(name), { hasDriver: true })).toMatchObject({
      status: 0,
      text: caseText(name, 'merged'),
    });
  });

  test.each(CONFLICT_CASES)('%s stays whole on both sides with the driver', async (name) => {
    const { ours, theirs } = versionsOf(name);
    const merge = mergedByGit(versionsOf(name), { hasDriver: true });
    expect(merge.status).toBe(1);
    expect(sidesIn(merge.text)).toEqual({ ours, theirs });
    expect(await fixesFor(merge)).toEqual({ 'Keep this side': ours, 'Take the other side': theirs });
  });

  describe.each(['merge', 'diff3'])("after git's own merge in the style %s", (style) => {
    test.each(CLEAN_CASES)('%s merges in the editor', async (name) => {
      const merge = mergedByGit(versionsOf(name), { style });
      expect(merge.status === 0 ? merge.text : (await fixesFor(merge))['Merge both sides']).toBe(
        caseText(name, 'merged'),
      );
    });

    test.each(CONFLICT_CASES.filter((name) => name !== 'cycle-together'))('%s is left to choose', async (name) => {
      const { ours, theirs } = versionsOf(name);
      const fixes = await fixesFor(mergedByGit(versionsOf(name), { style }));
      expect(fixes).toEqual({ 'Keep this side': ours, 'Take the other side': theirs });
    });
  });

  test('the cycle that git commits without a word is an error, whose fix brings back both sides', async () => {
    const { ours, theirs } = versionsOf('cycle-together');
    const merge = mergedByGit(versionsOf('cycle-together'));
    expect([merge.status, headway(['check', merge.path]).status]).toEqual([0, 1]);
    expect(sidesIn((await fixesFor(merge))['Git merged this sentence line by line: merge it again'])).toEqual({
      ours,
      theirs,
    });
  });
});

describe("after git's own merge", () => {
  const inserted = (...changes) =>
    vi(
      ...changes,
      '6.id=7',
      '5.id=6',
      '4.head=6',
      ['ở nhà', 'ở bên nhà'],
      ['\n6\tnhà', '\n5\tbên\tbên\tNOUN\tN\t_\t6\tnmod\t_\t_\n6\tnhà'],
    );
  // Git takes our new number for the head of the first word, and gives it to their side too.
  const far = ['1.head=5', '1.deprel=nmod'];
  const versions = { base: vi(...far), ours: inserted('1.head=6', '1.deprel=nmod'), theirs: vi(...far, '5.xpos=Nc') };

  test('a renumbering that git has half merged is merged from its whole versions', async () => {
    const fixes = await fixesFor(mergedByGit(versions));
    expect(fixes['Merge both sides']).toBe(inserted('1.head=6', '1.deprel=nmod', '5.xpos=Nc'));
  });

  test('what has been typed since is never merged away', async () => {
    const merge = mergedByGit(versions);
    const typed = await fixesFor({ ...merge, text: merge.text.replace('\tcơm\tNOUN', '\tcơm\tPROPN') });
    expect(typed).not.toHaveProperty('Merge both sides');
    const plain = mergedByGit({ base: vi(), ours: vi('3.xpos=Nc'), theirs: vi('3.deprel=obl') });
    const fixes = await fixesFor({ ...plain, text: plain.text.replace('\ttôi\t', '\tta\t') });
    expect(fixes['Merge both sides']).toBe(vi('1.lemma=ta', '3.xpos=Nc', '3.deprel=obl'));
  });

  test('one command merges all conflicts of a file', async () => {
    const hunk = (text: string, ours: string, theirs: string) =>
      text.replace(
        /^3\t.*\n/m,
        (row) => `<<<<<<< a\n${/^3\t.*\n/m.exec(ours)}||||||| b\n${row}=======\n${/^3\t.*\n/m.exec(theirs)}>>>>>>> c\n`,
      );
    const sentence = (id: string) => hunk(vi(['v1', id]), vi('3.xpos=Nc'), vi('3.deprel=obl'));
    const text = sentence('a') + sentence('b');
    const { client, actions } = await opened(text);
    const { command } = (await actions(at(4))).find(({ title }) => title.startsWith('Merge all conflicts'));
    await client.request('workspace/executeCommand', command);
    const { parameters } = client.received.find(({ method }) => method === 'workspace/applyEdit');
    expect(applied(text, editsOf(parameters))).toBe(
      ['a', 'b'].map((id) => vi(['v1', id], '3.xpos=Nc', '3.deprel=obl')).join(''),
    );
  });
});

describe('a conflict is settled value by value', () => {
  async function settled(versions, winners: string[]) {
    let { text } = mergedByGit(versions, { hasDriver: true });
    const { ask, client, uri } = await opened(text);
    const names = [];
    for (const [step, winner] of winners.entries()) {
      const line = await ask('headway/navigate', { line: 0, to: 'difference' });
      const { disputes } = await ask('headway/sentence', { line, suggest: false });
      names.push(disputes.find((each) => each.line === line).name);
      const { edits, refusal } = await ask('headway/edit', {
        line,
        version: step + 1,
        action: { type: 'decide', winner },
      });
      if (refusal) return { text, names, refusal };
      text = applied(text, edits);
      await client.change(uri, undefined, text);
    }
    return { text, names };
  }

  test('arcs, tags, attributes and comments', async () => {
    const side = (label, upos, a, b, note) =>
      vi(`3.deprel=${label}`, `3.upos=${upos}`, `3.misc=A=${a}|B=${b}`, ['\n1\t', `\n# todo = ${note}\n1\t`]);
    const versions = { base: vi(), ours: side('obl', 'PROPN', 1, 1, 'x'), theirs: side('iobj', 'PRON', 2, 2, 'y') };
    expect(await settled(versions, ['theirs', 'ours', 'theirs', 'ours', 'theirs'])).toEqual({
      names: ['#', 'arc', 'UPOS', 'MISC', 'MISC'],
      text: side('obl', 'PRON', 1, 2, 'y'),
    });
  });

  test('but not into a cycle', async () => {
    const versions = { base: vi(), ours: vi('1.head=3'), theirs: vi('3.head=1') };
    expect((await settled(versions, ['ours', 'theirs'])).refusal).toContain('would be invalid');
    expect((await settled(versions, ['theirs', 'theirs'])).text).toBe(versions.theirs);
  });
});

describe('headway merge', () => {
  const files = { base: ko(), ours: ko('2.lemma=a'), theirs: ko('2.xpos=b'), clash: ko('2.lemma=c') };

  test('prints the result, and exits with 1 if markers remain', () => {
    const cwd = folderWith(files);
    expect(headway(['merge', 'base', 'ours', 'theirs'], { cwd })).toMatchObject({
      status: 0,
      stdout: ko('2.lemma=a', '2.xpos=b'),
    });
    expect(headway(['merge', 'base', 'ours', 'clash'], { cwd })).toMatchObject({
      status: 1,
      stderr: '1 conflict left.\n',
    });
    expect(headway(['merge', 'base', 'ours', 'none', '--out', 'ours'], { cwd }).status).toBe(2);
    expect(readFileSync(join(cwd, 'ours'), 'utf8')).toBe(files.ours);
  });

  test('merges dismissed hints as the driver', () => {
    const list = (...keys: string[]) => formatDismissals(new Map(keys.map((key) => [key, ''])));
    const versions = { base: list('a'), ours: list('a', 'b'), theirs: list('a', 'c') };
    expect(mergedByGit(versions, { hasDriver: true, name: 'headway-dismissed.json' })).toMatchObject({
      status: 0,
      text: list('a', 'b', 'c'),
    });
  });
});

describe('setup-git', () => {
  const versions = { base: ko(), ours: ko('2.lemma=a'), theirs: ko('2.xpos=b') };
  const settings = (cwd: string) =>
    ['config', 'info/attributes'].map((name) => readFileSync(join(cwd, '.git', name), 'utf8'));

  test("changes nothing without consent, keeps the user's attributes, and can be undone", () => {
    const cwd = folderWith({ '.git/info/attributes': '*.txt text' });
    branch(cwd, { "it's 50% -.conllu": versions });
    const before = settings(cwd);
    expect(headway(['setup-git'], { cwd })).toMatchObject({ status: 2, stderr: expect.stringContaining('--yes') });
    expect(settings(cwd)).toEqual(before);
    headway(['setup-git', '--yes'], { cwd });
    expect(git(cwd, 'merge', 'theirs').status).toBe(0);
    expect(git(cwd, 'status', '--short').stdout).toBe('');
    headway(['setup-git', '--remove'], { cwd });
    expect(settings(cwd)).toEqual(before);
  });

  test('names the cause outside a repository', () => {
    expect(headway(['setup-git', '--yes'], { cwd: folderWith() })).toMatchObject({
      status: 2,
      stderr: expect.stringContaining('git rev-parse'),
    });
  });
});

describe("once Headway's files have gone", () => {
  function mergedWithout(versions, style = 'merge') {
    const folder = folderWith();
    branch(folder, { 'a.conllu': versions });
    headway(['setup-git', '--yes'], { cwd: folder });
    const config = join(folder, '.git/config');
    writeFileSync(config, readFileSync(config, 'utf8').replace('cli.js', 'gone.js'));
    const { status, stderr } = git(folder, '-c', `merge.conflictStyle=${style}`, 'merge', 'theirs');
    const path = join(folder, 'a.conllu');
    return { path, status, stderr, text: readFileSync(path, 'utf8') };
  }

  test.each(['merge', 'diff3'])('lines that would make a cycle are a conflict in the style %s', (style) => {
    const versions = { base: vi(), ours: vi('1.head=3'), theirs: vi('3.head=1') };
    const { status, stderr, text } = mergedWithout(versions, style);
    expect(status).toBe(1);
    expect(stderr).toContain('headway: could not merge a.conllu. ');
    expect(sidesIn(text)).toEqual({ ours: versions.ours, theirs: versions.theirs });
  });

  test('the editor finishes the merge as the driver would have', async () => {
    const merge = mergedWithout({ base: ko(), ours: ko('1.lemma=a'), theirs: ko('4.xpos=b') });
    expect((await fixesFor(merge))['Merge both sides']).toBe(ko('1.lemma=a', '4.xpos=b'));
  });

  withData('in the shared cases', () => {
    test.each(CLEAN_CASES)('one command then merges %s', async (name) => {
      const { path, text } = mergedWithout(versionsOf(name));
      const client = await LspClient.start();
      onTestFinished(() => client.stop());
      const uri = LspClient.uriOf(path);
      await client.open(uri, text);
      await client.request('workspace/executeCommand', {
        command: SERVER_COMMANDS.fix,
        arguments: [uri, 'merge-conflict'],
      });
      const { parameters } = client.received.find(({ method }) => method === 'workspace/applyEdit');
      expect(applied(text, editsOf(parameters))).toBe(caseText(name, 'merged'));
    });
  });
});
