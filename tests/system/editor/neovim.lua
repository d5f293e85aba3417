-- Edits a language's main file in Neovim, which the manual's own lines have set up. Prints what it finds.

-- The steps run in a coroutine, so that Neovim goes on reading keys while they wait.
local function await(what, condition)
  local deadline = os.time() + 120
  while not condition() do
    assert(os.time() < deadline, "gave up waiting for " .. what)
    coroutine.yield()
  end
end

local function go_to(pattern)
  vim.cmd("normal! gg")
  assert(vim.fn.search(pattern, "c") > 0, "no " .. pattern)
end

local function say(...)
  io.stdout:write(table.concat({ ... }, " "), "\n")
end

local function take_list(what)
  await(what, function() return #vim.fn.getqflist() > 0 end)
  local items = vim.fn.getqflist()
  vim.cmd("cclose")
  vim.fn.setqflist({}, "r")
  return items
end

local function diagnostics()
  go_to([[crate\.area]])
  local row, column = unpack(vim.api.nvim_win_get_cursor(0))
  vim.api.nvim_buf_set_text(0, row - 1, column, row - 1, column, { "* " })
  await("an error", function() return #vim.diagnostic.get(0) > 0 end)
  local found = vim.diagnostic.get(0)[1]
  say("error at", vim.fn.getline(found.lnum + 1):sub(found.col + 1, found.end_col + 6))
  vim.api.nvim_buf_set_text(0, row - 1, column, row - 1, column + 2, {})
  await("it to go", function() return #vim.diagnostic.get(0) == 0 end)
end

local function hover()
  go_to([[😀.*\zslabel]])
  vim.api.nvim_input("K")
  await("a window", function() return #vim.api.nvim_list_wins() > 1 end)
  local window = vim.api.nvim_list_wins()[2]
  say("hover", vim.api.nvim_buf_get_lines(vim.api.nvim_win_get_buf(window), 0, 1, true)[1])
  vim.api.nvim_win_close(window, true)
end

local function lists()
  vim.lsp.buf.references()
  for _, item in ipairs(take_list("references")) do
    say("reference", item.text:sub(item.col, item.col + 4))
  end
  vim.lsp.buf.document_symbol()
  for _, item in ipairs(take_list("symbols")) do
    if item.text:find("Function") then say("symbol", item.text) end
  end
end

local function completion()
  vim.o.completeopt = "menu,noselect"
  vim.api.nvim_input("Gocrate.<C-x><C-o>")
  await("the menu", function() return #vim.fn.complete_info().items > 0 end)
  local words = vim.tbl_map(function(item) return item.word end, vim.fn.complete_info().items)
  table.sort(words)
  say("members", unpack(words))
  vim.api.nvim_input("<Esc>")
  await("its end", function() return vim.fn.mode() == "n" end)
end

local function definition()
  go_to([[crate\.\zsarea]])
  vim.api.nvim_input("<C-]>")
  await("a jump", function() return vim.fn.expand("%:t:r") ~= "main" end)
  say("definition", vim.fn.expand("%:t:r") .. ":", vim.fn.expand("<cword>"))
end

local steps = coroutine.create(function()
  await("the server", function() return next(vim.lsp.buf_get_clients()) end)
  diagnostics()
  hover()
  lists()
  completion()
  definition()
end)

local function go_on()
  local succeeded, failure = coroutine.resume(steps)
  if not succeeded then
    say(failure)
    vim.cmd("cquit!")
  elseif coroutine.status(steps) == "dead" then
    vim.cmd("qall!")
  else
    vim.defer_fn(go_on, 10)
  end
end

vim.schedule(go_on)
