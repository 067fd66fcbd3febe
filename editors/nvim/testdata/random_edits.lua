--- Makes seeded random edits in this Neovim (0.7 or later, without the plugin), and compares the
--- server's text with the buffer's after each. Run by sync_test.go.

local fragments = { "word", "two words", " ", "é", "e\204\129", "🙂", "日本語", "a🙂b", "\r", "50%\r", "\t", "x" }

local state

--- Park and Miller's generator: math.random differs between builds of Neovim.
---@param n integer
---@return integer from 1 to n
local function random(n)
  state = state * 48271 % 2147483647
  return state % n + 1
end

local function fragment()
  return fragments[random(#fragments)]
end

--- The fragment as keys: a bare CR would be Enter.
local function typed()
  return (fragment():gsub("\r", "<C-v><CR>"))
end

---@param keys string
local function press(keys)
  vim.g.keys = vim.api.nvim_replace_termcodes(keys .. "<Esc>", true, false, true)
  vim.cmd("silent call feedkeys(g:keys, 'ntx')")
end

--- Each edit is keys, in which every "@" is a fragment.
local edits = {
  "i@", "a@", "A@", "I@", "A<C-v><CR>", "o@", "O@", "i@<CR>@", "A<CR>@<CR>@", "i<BS><BS>", "I<BS>", "R@",
  "x", "3x", "$x", "dw", "D", "dd", "2dd", "cw@", "cc@", "J", "3J", "gJ", "yyp", "yyP", "ywP", "ddp", "vjd", ">>", "g~~",
  "u", "u", "2u", "<C-r>", "<C-v>jjI@", "<C-v>j$A@", "<C-v>jld", "Gdd", "Go@", ":%s/o/0🙂/ge<CR>", ":s/ /\\r/ge<CR>",
}

local function edit()
  local row = random(vim.fn.line("$"))
  press(("%dG%d|"):format(row, random(vim.fn.strdisplaywidth(vim.fn.getline(row)) + 1)))
  local keys = edits[random(#edits)]:gsub("@", typed)
  press(keys)
  return keys
end

---@param client table
---@param method string
---@param params table
local function ask(client, method, params)
  local reply, failure
  if vim.fn.has("nvim-0.11") == 1 then
    reply, failure = client:request_sync(method, params, 60000, vim.api.nvim_get_current_buf())
  else
    reply, failure = client.request_sync(method, params, 60000, vim.api.nvim_get_current_buf())
  end
  return assert(reply and reply.result, method .. " failed: " .. vim.inspect(failure or reply))
end

---@return table client
local function attach()
  local config = { name = "gaplsp", cmd = { "gaplsp" } }
  local id = assert((vim.lsp.start or vim.lsp.start_client)(config))
  vim.lsp.buf_attach_client(0, id)
  assert(vim.wait(60000, function()
    local client = vim.lsp.get_client_by_id(id)
    return client and client.initialized
  end, 5), "the server did not start")
  return vim.lsp.get_client_by_id(id)
end

---@param options { format: "unix"|"dos", seed: integer, edits: integer }
return function(options)
  state = options.seed
  vim.api.nvim_buf_set_name(0, vim.fn.tempname() .. ".log")
  vim.bo.fileformat = options.format
  local lines = {}
  for row = 1, 30 do
    lines[row] = fragment() .. " " .. fragment() .. fragment()
  end
  vim.api.nvim_buf_set_lines(0, 0, -1, true, lines)

  local client = attach()
  local uri = vim.uri_from_bufnr(0)
  local line_end = options.format == "dos" and "\r\n" or "\n"
  local before = ""
  for count = 1, options.edits do
    local keys = edit()
    local ours = table.concat(vim.api.nvim_buf_get_lines(0, 0, -1, true), line_end) .. line_end
    local theirs = ask(client, "gaplsp/documentText", { uri = uri }).text
    local report = "out of step after edit %d, %s\nbefore: %s\nNeovim: %s\nserver: %s"
    assert(ours == theirs, report:format(count, keys, vim.inspect(before), vim.inspect(ours), vim.inspect(theirs)))
    before = ours
  end

  vim.fn.append("$", "zeppelin zep")
  local position = { line = vim.fn.line("$") - 1, character = #vim.fn.getline("$") }
  local list = ask(client, "textDocument/completion", { textDocument = { uri = uri }, position = position })
  local first = list.items[1] and list.items[1].label
  assert(first == "zeppelin", "the first completion is " .. tostring(first))

  io.stdout:write(("in step after %d edits\n"):format(options.edits))
  vim.cmd("qall!")
end
