--- Makes seeded random edits in this Neovim (0.7 or later, without the plugin), and compares the
--- server's text with the buffer's after each. Run by sync_test.go.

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
  local edits = dofile("testdata/edits.lua")(options.seed)
  local fragment = edits.fragment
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
    local keys = edits.make()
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
