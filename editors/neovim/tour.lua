-- A user's first minutes with the server. neovim_test.go runs it, and checks what it prints.
local function say(...) io.stdout:write(table.concat({ ... }, " "), "\n") end

local function await(what, holds) assert(vim.wait(60000, holds, 10), "no " .. what) end

local function ask(method)
  local params = vim.lsp.util.make_position_params(0, "utf-16")
  params.context, params.options = { includeDeclaration = true }, { tabSize = 2, insertSpaces = true }
  local _, reply = next(assert(vim.lsp.buf_request_sync(0, "textDocument/" .. method, params, 60000)))
  return assert(reply.result, method)
end

local function marked(severity)
  await("diagnostic", function() return #vim.diagnostic.get(0, { severity = severity }) > 0 end)
  local first = vim.diagnostic.get(0, { severity = severity })[1]
  return vim.api.nvim_buf_get_text(0, first.lnum, first.col, first.end_lnum, first.end_col, {})[1], first.message
end

local ok, fault = pcall(function()
  vim.cmd("edit sums.lp")
  say("error:", marked("ERROR"))
  vim.cmd("%s/Sqtr/Sqrt/")
  await("end of the error", function() return #vim.diagnostic.get(0) == 0 end)

  vim.fn.search("export def")
  vim.cmd("doautocmd CursorHold")
  say("faded:", marked("HINT"))

  vim.fn.search("sums\\.")
  say("hover:", (ask("hover").contents.value:gsub("\n+", " ")))
  say("references:", #ask("references"))
  vim.fn.search("Sqrt")
  say("definition:", vim.fn.fnamemodify(vim.uri_to_fname(ask("definition")[1].uri), ":t"))
  say("completion:", vim.tbl_contains(vim.tbl_map(function(item) return item.label end, ask("completion")), "Hypot") and "Hypot" or "none")
  say("symbols:", #ask("documentSymbol"))
  vim.lsp.util.apply_text_edits(ask("formatting"), vim.api.nvim_get_current_buf(), "utf-16")
  say("formatted:", vim.fn.getline("$"))
end)
if not ok then say("failed:", fault) end
vim.cmd("qall!")
