/** The example set-up in real Neovim. Run with `npm run test:neovim`. */
import { spawnSync } from 'node:child_process';
import { readFileSync, symlinkSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { expect, test } from 'vitest';
import { CLI, PROJECT_ROOT } from '../../scripts/paths';
import { folderWith, ko, withoutTree } from '../support/fixtures';

const STEPS = `
local function await(what, condition) assert(vim.wait(120000, condition, 100), what) end
vim.cmd.edit('a.conllu')
await('a diagnostic', function() return #vim.diagnostic.get(0, { severity = 1 }) > 0 end)
vim.lsp.buf.code_action({ apply = true, filter = function(action) return action.kind == 'source.fixAll.headway' end })
await('the fix', function() return vim.bo.modified end)
vim.cmd.write()
local last = vim.fn.line('$') - 2
vim.api.nvim_win_set_cursor(0, { last + 1, 0 })
vim.cmd.doautocmd('CursorMoved')
local range = { start = { line = last, character = 0 }, ['end'] = { line = last + 1, character = 0 } }
await('a suggestion in the last sentence', function() return #vim.lsp.inlay_hint.get({ bufnr = 0, range = range }) > 0 end)
`;

test('Neovim gets problems, the safe fixes, and suggestions at the end of a large file', () => {
  const rest = Array.from({ length: 2500 }, (_, i) => withoutTree(ko(['k1', `more-${i}`]))).join('');
  const cwd = folderWith({ 'a.conllu': ko('1.upos=noun') + rest, 'steps.lua': STEPS });
  symlinkSync(CLI, join(cwd, 'headway'));
  const env = { ...process.env, PATH: [cwd, process.env.PATH].join(delimiter), XDG_STATE_HOME: cwd };
  const setUp = join(PROJECT_ROOT, 'examples/editors/neovim.lua');
  const { status, stderr, error } = spawnSync('nvim', ['-u', setUp, '-n', '-l', 'steps.lua'], {
    cwd,
    env,
    encoding: 'utf8',
  });
  expect(status, error?.message ?? stderr).toBe(0);
  expect(readFileSync(join(cwd, 'a.conllu'), 'utf8') === ko() + rest).toBe(true);
});
