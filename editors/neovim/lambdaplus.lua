-- λ+ for Neovim 0.7 or later. Save it as ~/.config/nvim/plugin/lambdaplus.lua.
local server = { name = "lplus", cmd = { "lplus", "lsp" } }
local client

local function attach(event)
  vim.bo.filetype, vim.bo.commentstring, vim.bo.omnifunc = "lambdaplus", "// %s", "v:lua.vim.lsp.omnifunc"
  if vim.lsp.start then
    client = vim.lsp.start(server)
  else
    client = client or vim.lsp.start_client(server)
    vim.lsp.buf_attach_client(event.buf, client)
  end
  if not client then return end
  -- What an export cuts comes as hints, which should only fade.
  local faults = { severity = { min = vim.diagnostic.severity.WARN } }
  vim.diagnostic.config({ signs = faults, virtual_text = faults }, vim.lsp.diagnostic.get_namespace(client))
end

vim.api.nvim_create_autocmd({ "BufRead", "BufNewFile" }, { pattern = "*.lp", callback = attach })
-- This tells the server where the cursor rests, after 'updatetime'.
vim.api.nvim_create_autocmd("CursorHold", { pattern = "*.lp", callback = function() vim.lsp.buf.document_highlight() end })
vim.api.nvim_create_autocmd("CursorMoved", { pattern = "*.lp", callback = function() vim.lsp.buf.clear_references() end })
