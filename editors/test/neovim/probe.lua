--- Loaded into the Neovim under test as the global `probe`: what a user would see there.
local probe = {}

local function clients()
  local all = vim.lsp.get_clients and vim.lsp.get_clients({ bufnr = 0 }) or vim.lsp.buf_get_clients(0)
  return vim.tbl_filter(function(client)
    return client.initialized
  end, vim.tbl_values(all))
end

---@return string[]
function probe.servers()
  local names = vim.tbl_map(function(client)
    return client.name
  end, clients())
  table.sort(names)
  return names
end

--- Sends gaplsp a request.
---@param method string
---@param params table
function probe.ask(method, params)
  local client = vim.tbl_filter(function(client)
    return client.name == "gaplsp"
  end, clients())[1]
  local reply
  local function keep(failure, result)
    reply = { failure, result }
  end
  if vim.fn.has("nvim-0.11") == 1 then
    client:request(method, params, keep, vim.api.nvim_get_current_buf())
  else
    client.request(method, params, keep, vim.api.nvim_get_current_buf())
  end
  vim.wait(30000, function()
    return reply ~= nil
  end, 1)
  assert(not reply[1], vim.inspect(reply[1]))
  return reply[2]
end

---@return string
function probe.server_text()
  return probe.ask("gaplsp/documentText", { uri = vim.uri_from_bufnr(0) }).text
end

---@param items table[]
---@param field string
---@return string[]
local function column(items, field)
  return vim.tbl_map(function(item)
    return item[field]
  end, items)
end

--- Returns the labels in the completion menu.
---@return string[]
function probe.menu()
  return vim.fn.pumvisible() == 1 and column(vim.fn.complete_info({ "items" }).items, "abbr") or {}
end

--- Returns the items that gaplsp gives at the cursor, which must follow only ASCII.
---@param method? string
---@return table[]
function probe.list(method)
  local position = { line = vim.fn.line(".") - 1, character = vim.fn.col(".") - 1 }
  local params = { textDocument = { uri = vim.uri_from_bufnr(0) }, position = position }
  return probe.ask(method or "textDocument/completion", params).items
end

--- Tells whether the menu is the list that gaplsp gives at the cursor, in that order.
---@return boolean
function probe.menu_is_gaplsps()
  local labels = column(probe.list(), "label")
  return #labels > 1 and vim.deep_equal(probe.menu(), labels)
end

--- Returns the text of the floating windows.
---@return string
function probe.floating()
  local lines = {}
  for _, window in ipairs(vim.api.nvim_list_wins()) do
    if vim.api.nvim_win_get_config(window).relative ~= "" then
      vim.list_extend(lines, vim.api.nvim_buf_get_lines(vim.api.nvim_win_get_buf(window), 0, -1, true))
    end
  end
  return table.concat(lines, "\n")
end

---@return string?
function probe.ghost_text()
  local namespace = vim.api.nvim_create_namespace("nvim.lsp.inline_completion")
  local mark = vim.api.nvim_buf_get_extmarks(0, namespace, 0, -1, { details = true })[1]
  return mark and mark[4].virt_text[1][1]
end

--- Returns the texts of the hint at the next edit, from the top line down.
---@return string
function probe.hint()
  local namespace, texts = vim.api.nvim_create_namespace("gaplsp.next_edit"), {}
  local marks = vim.api.nvim_buf_get_extmarks(0, namespace, 0, -1, { details = true })
  table.sort(marks, function(a, b)
    return a[2] < b[2] or a[2] == b[2] and a[3] > b[3]
  end)
  for _, mark in ipairs(marks) do
    texts[#texts + 1] = mark[4].virt_text and vim.trim(mark[4].virt_text[1][1])
  end
  return table.concat(texts, " ")
end

--- Returns the cursor's place as "file:line".
---@return string
function probe.place()
  return ("%s:%d"):format(vim.fn.expand("%:t"), vim.fn.line("."))
end

--- Returns a quickfix list as sorted "file:line" strings.
---@param list table[]
---@return string[]
function probe.places(list)
  local places = vim.tbl_map(function(entry)
    return ("%s:%d"):format(vim.fn.fnamemodify(vim.fn.bufname(entry.bufnr), ":t"), entry.lnum)
  end, list)
  table.sort(places)
  return places
end

--- Answers every prompt with one text, and counts them in probe.prompts.
---@param text string
function probe.answer_prompts(text)
  probe.prompts = 0
  vim.ui.input = function(_, confirm)
    probe.prompts = probe.prompts + 1
    confirm(text)
  end
end

--- Answers every question with one choice, and keeps them in probe.questions.
---@param choice integer
function probe.answer_questions(choice)
  probe.questions = {}
  vim.fn.confirm = function(question)
    table.insert(probe.questions, question)
    return choice
  end
end

--- Returns the lines of a file as Neovim has or would read them.
---@param name string
---@return string[]
function probe.lines(name)
  local bufnr = vim.fn.bufadd(name)
  vim.fn.bufload(bufnr)
  return vim.api.nvim_buf_get_lines(bufnr, 0, -1, true)
end

--- Tells whether every request has been answered.
---@return boolean
function probe.is_idle()
  return #vim.tbl_filter(function(client)
    return next(client.requests) ~= nil
  end, clients()) == 0
end

--- Waits until the answers to all requests so far are handled, and tells whether the menu is open.
---@return boolean
function probe.settle()
  vim.wait(30000, probe.is_idle, 1)
  return vim.fn.pumvisible() == 1
end

--- Tells whether the server has the buffer's text.
---@return boolean
function probe.is_in_step()
  local line_end = vim.bo.fileformat == "dos" and "\r\n" or "\n"
  return probe.server_text() == table.concat(vim.api.nvim_buf_get_lines(0, 0, -1, true), line_end) .. line_end
end

return probe
