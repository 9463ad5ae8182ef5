/** Runs inside VS Code's extension host, on a desktop or in code-server. */
import assert from 'node:assert/strict';
import { readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import iconv from 'iconv-lite';
import Mocha from 'mocha';
import * as vscode from 'vscode';
import { exampleText } from '../../scripts/generate/rule-examples';

const ko = (...changes) => exampleText(['ko', ...changes]);
const koWithFeats = (...changes) => ko('3.feats=Case=Acc', '4.feats=Mood=Ind|Tense=Past|VerbForm=Fin', ...changes);
const { executeCommand } = vscode.commands;

async function eventually(look, expected) {
  for (const deadline = Date.now() + 30_000; ; await new Promise((resolve) => setTimeout(resolve, 50))) {
    try {
      return assert.deepEqual(await look(), expected);
    } catch (error) {
      if (Date.now() > deadline) throw error;
    }
  }
}

/** The review's hints come when the parser is ready, so no test here can count on them. */
const problemsOf = ({ uri }) =>
  vscode.languages.getDiagnostics(uri).filter(({ severity }) => severity !== vscode.DiagnosticSeverity.Hint);

let count = 0;
let path: string;
/** The file before it goes, because the two would share their sentence ids. */
async function open(content: string | Buffer, extension = 'conllu') {
  await executeCommand('workbench.action.revertAndCloseActiveEditor');
  if (path) rmSync(path);
  count++;
  path = join(vscode.workspace.workspaceFolders[0].uri.fsPath, `file${count}.${extension}`);
  writeFileSync(path, content);
  const editor = await vscode.window.showTextDocument(vscode.Uri.file(path));
  const { document } = editor;
  return {
    editor,
    document,
    onDisk: () => readFileSync(path, 'utf8'),
    rules: () => problemsOf(document).map(({ code }) => code.value ?? code),
    async fix(line: number, title: RegExp) {
      let action;
      // VS Code drops a request when its providers change, as they do when a file is unlocked.
      await eventually(async () => {
        const range = new vscode.Range(line, 0, line, 0);
        const actions = await executeCommand('vscode.executeCodeActionProvider', document.uri, range);
        action = actions.find((candidate) => title.test(candidate.title));
        return action !== undefined;
      }, true);
      if (action.edit) await vscode.workspace.applyEdit(action.edit);
      if (action.command) await executeCommand(action.command.command, ...action.command.arguments);
    },
  };
}

const TESTS = {
  async 'all three file endings are CoNLL-U, where Tab types a tab and no letter is flagged'() {
    for (const extension of ['conllu', 'conll', 'conllup']) {
      const { document, editor } = await open('1    word\n    2\n', extension);
      assert.equal(document.languageId, 'conllu');
      await eventually(() => editor.options.insertSpaces, false);
      assert.equal(
        vscode.workspace.getConfiguration('editor.unicodeHighlight', document).get('ambiguousCharacters'),
        false,
      );
    }
  },

  async 'a quick fix mends a cycle'() {
    const { rules, fix, document } = await open(ko('4.head=3'));
    await eventually(rules, ['non-tree']);
    await fix(5, /the root/);
    await eventually(rules, []);
    assert.equal(document.getText(), ko());
  },

  async 'accepting a whole file is one undo step'() {
    const bare = (id) => koWithFeats(['k1', id], '1.head=_', '1.deprel=_', '3.head=_');
    const { rules, document } = await open(bare('a') + bare('b'));
    await eventually(rules, ['unannotated', 'unannotated']);
    await executeCommand('headway.acceptFile');
    const draft = (id) => koWithFeats(['k1', id]).replace(/^(?=1\t)/m, '# status = draft\n');
    await eventually(() => document.getText(), draft('a') + draft('b'));
    await executeCommand('undo');
    await eventually(() => document.getText(), bare('a') + bare('b'));
  },

  async 'safe fixes run on save when asked to, line ends included'() {
    const settings = vscode.workspace.getConfiguration('editor');
    await settings.update('codeActionsOnSave', { 'source.fixAll': 'explicit' });
    const { rules, editor, onDisk } = await open(ko('3.deprel=dobj').replaceAll('\n', '\r\n'));
    await eventually(rules, ['non-unix-newline', 'unknown-udeprel']);
    await editor.edit((edit) => edit.insert(new vscode.Position(0, 0), '\n'));
    await executeCommand('workbench.action.files.save');
    await eventually(onDisk, ko());
    await settings.update('codeActionsOnSave', undefined);
  },

  async 'a CP949 file is reopened correctly, then converted'() {
    const { rules, fix, document, onDisk } = await open(iconv.encode(ko('1.upos=noun'), 'cp949'));
    await eventually(rules, ['invalid-encoding']);
    await fix(0, /^Reopen/);
    await eventually(() => document.getText(), ko('1.upos=noun'));
    await eventually(rules, ['invalid-encoding', 'unknown-upos']);
    await fix(0, /^Convert/);
    await eventually(
      () => [onDisk(), document.getText(), document.encoding, rules()],
      [ko('1.upos=noun'), ko('1.upos=noun'), 'utf8', ['unknown-upos']],
    );
  },

  async 'a byte-order mark, which the editor hides, is reported and removed for good'() {
    const { rules, fix, editor, onDisk } = await open(`\ufeff${ko()}`);
    await eventually(rules, ['invalid-line']);
    await fix(0, /byte-order/);
    await eventually(() => [onDisk(), rules()], [ko(), []]);
    await editor.edit((edit) => edit.insert(new vscode.Position(0, 0), '# note\n'));
    await editor.document.save();
    assert.equal(onDisk(), `# note\n${ko()}`);
  },

  async 'a setting raises crossing arcs to errors'() {
    const { document } = await open(ko('1.head=3', '1.deprel=nmod'));
    const severities = () => problemsOf(document).map(({ severity }) => severity);
    await eventually(severities, [vscode.DiagnosticSeverity.Information]);
    await vscode.workspace.getConfiguration('headway').update('nonProjective', 'error');
    await eventually(severities, [vscode.DiagnosticSeverity.Error]);
  },

  async 'every command in the manifest exists'() {
    const known = await vscode.commands.getCommands();
    const { commands } = vscode.extensions.getExtension('headway.headway').packageJSON.contributes;
    assert.deepEqual(
      commands.map(({ command }) => command).filter((id) => !known.includes(id)),
      [],
    );
  },
};

/** Also writes its results into the workspace, where the runner outside reads them. */
export async function run() {
  const mocha = new Mocha({ timeout: 90_000, color: false });
  for (const [title, body] of Object.entries(TESTS)) mocha.suite.addTest(new Mocha.Test(title, body));
  const results = {};
  const failures = await new Promise((resolve) =>
    mocha.run(resolve).on('test end', (test) => {
      results[test.title] = test.state === 'passed' ? 'passed' : String(test.err?.stack);
    }),
  );
  writeFileSync(join(vscode.workspace.workspaceFolders[0].uri.fsPath, 'results.json'), JSON.stringify(results));
  if (failures) throw new Error(`${failures} editor tests failed`);
}
