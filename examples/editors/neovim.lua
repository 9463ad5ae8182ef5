-- Headway in Neovim 0.11 or later. The `headway` command must be on PATH.
vim.filetype.add({ extension = { conllu = 'conllu' } })
vim.lsp.config('headway', {
  cmd = { 'headway', 'lsp', '--stdio' },
  filetypes = { 'conllu' },
  root_markers = { 'headway.json', '.git' },
  on_attach = function(client, buffer)
    vim.lsp.inlay_hint.enable(true, { bufnr = buffer })
    -- In a large file, the problems and suggestions around the cursor come first.
    vim.api.nvim_create_autocmd('CursorMoved', {
      buffer = buffer,
      callback = function()
        client:notify('headway/view', { uri = vim.uri_from_bufnr(buffer), line = vim.fn.line('.') - 1 })
      end,
    })
  end,
})
vim.lsp.enable('headway')
