--- A Neovim under test: a child process that is sent keys, as a user would send them.
---@class Editor
---@field channel integer
---@field folder string
local Editor = {}
Editor.__index = Editor

-- Reached only by a failing test, so it can allow for a very busy machine.
local patience_ms = 60000

--- Starts a Neovim in a new copy of the test project.
---@param program string
---@param settings string The name of a block of docs/editors.md, which becomes init.lua.
---@return Editor
function Editor.start(program, settings)
  local folder = vim.fn.tempname()
  assert(vim.system({ "cp", "-R", vim.env.GAPLSP_TEST_PROJECT, folder }):wait().code == 0)
  local init = vim.env.GAPLSP_TEST_SETTINGS .. "/" .. settings
  local command = { "env", "-u", "VIMRUNTIME", "-u", "VIM", "-u", "LUA_CPATH", program }
  vim.list_extend(command, { "--embed", "--headless", "-n", "-i", "NONE", "-u", init })
  vim.list_extend(command, { "--cmd", "set cmdheight=5 nomore" }) -- so that no message waits for Enter
  return setmetatable({ channel = vim.fn.jobstart(command, { rpc = true, cwd = folder }), folder = folder }, Editor)
end

function Editor:stop()
  vim.fn.jobstop(self.channel)
end

--- Runs Lua statements in the editor.
---@param code string
function Editor:run(code, ...)
  -- An editor that waits at a prompt never answers; ending it fails the test.
  local pid = vim.fn.jobpid(self.channel)
  local watchdog = assert(vim.uv.new_timer())
  watchdog:start(patience_ms, 0, function()
    vim.uv.kill(pid, "sigkill")
  end)
  local ok, result = pcall(vim.rpcrequest, self.channel, "nvim_exec_lua", code, { ... })
  watchdog:close()
  assert(ok, result)
  return result
end

---@param keys string
function Editor:type(keys)
  vim.rpcrequest(self.channel, "nvim_input", keys)
end

--- Waits until a Lua expression has the wanted value in the editor.
---@param expression string
---@param wanted any
function Editor:expect(expression, wanted)
  local got
  local function holds()
    got = select(2, pcall(self.run, self, "return " .. expression))
    return vim.deep_equal(got, wanted)
  end
  local deadline = vim.uv.now() + patience_ms
  while not holds() do
    if vim.uv.now() > deadline then
      local messages = self:run("return vim.fn.execute('messages')")
      error(("%s is %s, not %s\nmessages: %s"):format(expression, vim.inspect(got), vim.inspect(wanted), messages), 2)
    end
    vim.wait(20)
  end
end

---@param line string
function Editor:expect_line(line)
  self:expect("vim.api.nvim_get_current_line()", line)
end

--- Waits until exactly these servers are ready in the current buffer.
---@param names string[]
function Editor:expect_servers(names)
  self:expect("probe.servers()", names)
end

--- Opens a file and waits for gaplsp.
---@param name string
function Editor:open(name)
  self:run("vim.cmd('edit ' .. ...)", name)
  self:expect_servers({ "gaplsp" })
  self:expect("probe.ask('gaplsp/status', vim.empty_dict()).indexing", false)
end

--- Attaches the stand-in for a language's own server.
---@param features string[]
function Editor:add_rival(features)
  self:run("vim.lsp.start({ name = 'rival', cmd = { 'rival', unpack(...) } })", features)
  self:expect_servers({ "gaplsp", "rival" })
end

return Editor
