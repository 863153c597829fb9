-- Edits main.fs as a user would, and prints as JSON what Neovim then shows. The manual's set-up has been loaded.

local seen = {}

local function await(what, holds)
  assert(vim.wait(30000, holds, 10), "timed out waiting for " .. what)
end

local function lines(buffer)
  return vim.api.nvim_buf_get_lines(buffer, 0, -1, true)
end

local function move_to(pattern)
  assert(vim.fn.search(pattern, "w") > 0, pattern)
end

local function edit()
  vim.cmd("edit main.fs")
  local main = vim.api.nvim_get_current_buf()
  await("the server", function() return #vim.lsp.buf_get_clients(main) > 0 end)

  vim.api.nvim_buf_set_lines(main, -1, -1, true, { ": t ( é😀 -- ) 3 sqaure . drop ;" })
  await("a diagnostic", function() return #vim.diagnostic.get(main) > 0 end)
  local diagnostic = vim.diagnostic.get(main)[1]
  seen.marked = lines(main)[diagnostic.lnum + 1]:sub(diagnostic.col + 1, diagnostic.end_col)

  move_to("sqaure")
  vim.ui.select = function(items, _, choose) choose(items[1]) end
  vim.lsp.buf.code_action()
  await("the fix", function() return #vim.diagnostic.get(main) == 0 end)
  seen.fixed = lines(main)[2]

  vim.lsp.buf.hover()
  await("the hover", function() return #vim.api.nvim_list_wins() > 1 end)
  local popup = vim.api.nvim_list_wins()[2]
  seen.hover = table.concat(lines(vim.api.nvim_win_get_buf(popup)), "\n")
  vim.api.nvim_win_close(popup, true)

  vim.lsp.buf.rename("squared")
  await("the rename", function() return lines(main)[2]:find("squared") ~= nil end)
  vim.cmd("silent wall")
  move_to("squared")
  vim.lsp.buf.definition()
  await("the jump", function() return vim.api.nvim_get_current_buf() ~= main end)
  seen.jumped = { vim.fn.expand("%:t"), vim.fn.expand("<cWORD>") }
end

local ok, problem = pcall(edit)
seen.problem = not ok and problem or nil
io.stdout:write(vim.fn.json_encode(seen))
vim.cmd("qall!")
