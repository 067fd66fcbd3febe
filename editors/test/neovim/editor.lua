--- A Neovim under test: a child process that is sent keys, as a user would send them.
---@class Editor
---@field channel integer
---@field program string
---@field folder string
---@field version integer Such as 12 for 0.12.
---@field opens_menu boolean Whether the menu opens as one types.
local Editor = {}
Editor.__index = Editor

-- Reached only by a failing test, so it can allow for a very busy machine.
local patience_ms = 1000 * (vim.env.GAPLSP_TEST_PATIENCE or 60)

---@param program string
---@return integer
function Editor.version_of(program)
  local major, minor = vim.fn.system({ program, "--version" }):match("v(%d+)%.(%d+)")
  return 100 * major + minor
end

--- Starts a Neovim in a new copy of the test project.
---@param program string
---@param settings string|false The name of a block of docs/editors.md, which becomes init.lua; false for none.
---@return Editor
function Editor.start(program, settings)
  local folder = vim.fn.tempname()
  assert(vim.system({ "cp", "-R", vim.env.GAPLSP_TEST_PROJECT, folder }):wait().code == 0)
  local init = settings and vim.env.GAPLSP_TEST_SETTINGS .. "/" .. settings or "NORC"
  local command = { "env", "-u", "VIMRUNTIME", "-u", "VIM", "-u", "LUA_CPATH", program }
  vim.list_extend(command, { "--embed", "--headless", "-n", "-i", "NONE", "-u", init })
  vim.list_extend(command, { "--cmd", "set cmdheight=5 nomore" }) -- so that no message waits for Enter
  vim.list_extend(command, { "--cmd", "let loaded_python3_provider = 0" }) -- looking for it takes seconds
  local channel = vim.fn.jobstart(command, { rpc = true, cwd = folder, env = { XDG_DATA_HOME = folder .. ".data" } })
  local version = Editor.version_of(program)
  local self = { channel = channel, program = program, folder = folder, version = version, opens_menu = version >= 11 }
  setmetatable(self, Editor):run("_G.probe = dofile(...)", assert(package.searchpath("probe", package.path)))
  return self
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
---@param slowness? integer How many times the usual patience it may take.
function Editor:expect(expression, wanted, slowness)
  local got
  local function holds()
    got = select(2, pcall(self.run, self, "return " .. expression))
    return vim.deep_equal(got, wanted)
  end
  local deadline = vim.uv.now() + patience_ms * (slowness or 1)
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

--- Writes a file of the project.
---@param name string
---@param text string
function Editor:write(name, text)
  vim.fn.mkdir(vim.fs.dirname(self.folder .. "/" .. name), "p")
  local file = assert(io.open(self.folder .. "/" .. name, "wb"))
  file:write(text)
  file:close()
end

---@param name string
---@return string
function Editor:read(name)
  local file = assert(io.open(self.folder .. "/" .. name, "rb"))
  local text = file:read("*a")
  file:close()
  return text
end

--- Presses one key, and lets gaplsp show whatever it has for it.
---@param key string
---@return boolean whether the menu is open
function Editor:press(key)
  self:type(key)
  return self:run("return probe.settle()")
end

--- Types a new last line, and opens the menu if this Neovim does not do so by itself.
---@param text string
function Editor:type_for_menu(text)
  self:type("<Esc>Go" .. text)
  self:expect_line(text)
  if not self.opens_menu then
    self:type("<C-x><C-o>")
  end
end

--- Has the server read a folder. On a busy machine, the first list of one can come before its names.
---@param folder string such as "./assets/"
function Editor:list_folder(folder)
  self:type("<Esc>Go" .. folder)
  self:expect("{ vim.fn.getline('.'), #probe.list() > 0 }", { folder, true })
  self:expect("probe.ask('gaplsp/status', vim.empty_dict()).indexing", false)
  self:type("<Esc>dd")
end

--- Accepts the first item, which a menu opened by hand has already selected.
---@param label string
function Editor:accept_first(label)
  self:expect("probe.menu()[1]", label)
  self:expect("probe.is_idle()", true)
  self:type(self:run("return vim.fn.complete_info().selected") == 0 and "<C-y>" or "<C-n><C-y>")
end

--- Accepts a list's one item, which a menu opened by hand has already inserted.
---@param label string
function Editor:accept_only(label)
  if self.opens_menu then
    self:accept_first(label)
  end
end

function Editor:complete_and_hover()
  self:type_for_menu("we load the sh")
  self:accept_first("ship")
  self:expect_line("we load the ship")
  self:type("<Esc><Cmd>lua vim.lsp.buf.hover()<CR>")
  self:expect("probe.floating():match('ship')", "ship")
end

--- Opens notes.txt as a file that is not prose, in which the menu opens for any word.
function Editor:open_notes()
  self:write("notes.conf", self:read("notes.txt"))
  self:open("notes.conf")
end

function Editor:complete_in_notes()
  self:open_notes()
  self:complete_and_hover()
end

return Editor
