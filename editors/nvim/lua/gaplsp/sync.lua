--- Keeps one server in step with its buffers, in Neovim's place. Neovim's own tracking holds a copy
--- of every line and copies that table for each changed line, so that one undo can take minutes.
---@class gaplsp.Sync
---@field private client vim.lsp.Client
---@field private rpc { request: function, notify: function } The client's own, before any wrapping.
---@field private documents table<integer, gaplsp.Document>
---@field private is_scheduled? boolean
local Sync = {}
Sync.__index = Sync

local Document = require("gaplsp.document")
local compat = require("gaplsp.compat")

---@type table<vim.lsp.Client, gaplsp.Sync>
local by_client = {}

---@param client vim.lsp.Client
---@return gaplsp.Sync? nil if the user's configuration has replaced our on_init
function Sync.of(client)
  return by_client[client]
end

---@private
---@param bufnr integer
---@param method string
---@param params table
function Sync:notify(bufnr, method, params)
  self.rpc.notify(method, params)
  -- Folds are asked for again on this event. It gets no text, which it would copy.
  local data = { client_id = self.client.id, method = method, params = { textDocument = { uri = params.textDocument.uri } } }
  vim.schedule(function()
    if self.client.attached_buffers[bufnr] and vim.api.nvim_buf_is_loaded(bufnr) then
      vim.api.nvim_exec_autocmds("LspNotify", { buffer = bufnr, modeline = false, data = data })
    end
  end)
end

---@private
---@param bufnr integer
function Sync:open(bufnr)
  if not self.documents[bufnr] and vim.api.nvim_buf_is_loaded(bufnr) then
    local function notify(method, params)
      self:notify(bufnr, method, params)
    end
    self.documents[bufnr] = Document.open(self.client, bufnr, notify, function()
      self:schedule()
    end)
  end
end

---@private
---@param bufnr integer
function Sync:close(bufnr)
  if self.documents[bufnr] then
    self.documents[bufnr]:close()
    self.documents[bufnr] = nil
  end
end

--- Opens and closes documents to match the buffers.
---@private
function Sync:reconcile()
  for bufnr, document in pairs(self.documents) do
    local is_needed = self.client.attached_buffers[bufnr] or document.is_lent
    if not is_needed or not vim.api.nvim_buf_is_loaded(bufnr) or document:is_outdated() then
      self:close(bufnr)
    end
  end
  for bufnr in pairs(self.client.attached_buffers) do
    self:open(bufnr)
  end
end

--- Opens the buffers of the workspace that are not attached, which the server would otherwise read
--- from disk: those that a rename has loaded, and those of a repository inside this one.
function Sync:lend_buffers()
  self:reconcile()
  local root = self.client.config.root_dir
  for _, bufnr in ipairs(root and vim.api.nvim_list_bufs() or {}) do
    local is_inside = vim.startswith(vim.fs.normalize(vim.api.nvim_buf_get_name(bufnr), { expand_env = false }), root .. "/")
    local may_lend = is_inside and vim.api.nvim_buf_is_loaded(bufnr) and require("gaplsp.buffers").is_wanted(bufnr)
    if may_lend and not self.documents[bufnr] then
      self:open(bufnr)
      self.documents[bufnr].is_lent = true
    end
  end
end

--- Tells whether a buffer still has the text of a version that the server was sent.
---@param bufnr integer
---@param version integer
---@return boolean
function Sync:has_version(bufnr, version)
  local document = self.documents[bufnr]
  return document ~= nil and document.version == version and not document:is_outdated()
end

--- Sends one slice of each document's changes.
---@return gaplsp.Document? behind one that has more to send
function Sync:advance()
  if compat.call(self.client, "is_stopped") then
    return
  end
  self:reconcile()
  local behind
  for _, document in pairs(self.documents) do
    if document:has_changes() then
      document:send_slice()
    end
    behind = document:has_changes() and document or behind
  end
  return behind
end

--- Tells whether a text is still on its way to the server.
---@return boolean
function Sync:is_behind()
  return self.is_scheduled == true
end

--- Sends all changes now.
function Sync:flush()
  repeat
  until not self:advance()
end

--- Sends the rest of a large change. Each slice waits until the server has taken the last but one,
--- so that keys are handled in between and no text piles up in Neovim's memory.
---@private
---@param behind gaplsp.Document?
function Sync:stream(behind)
  self.is_scheduled = behind ~= nil
  if behind then
    self.rpc.request("gaplsp/position", { uri = behind.uri, offset = 0 }, function()
      self:stream(behind or self:advance())
    end)
    behind = self:advance()
  end
end

--- Sends the changes once Neovim is idle.
---@private
function Sync:schedule()
  if not self.is_scheduled then
    self.is_scheduled = true
    vim.schedule(function()
      self:stream(self:advance())
    end)
  end
end

---@private
function Sync:watch()
  local group = vim.api.nvim_create_augroup("gaplsp.sync." .. self.client.id, {})
  ---@param events string|string[]
  ---@param callback fun(bufnr: integer)
  local function on(events, callback)
    vim.api.nvim_create_autocmd(events, {
      group = group,
      callback = function(event)
        if compat.call(self.client, "is_stopped") then
          return self:stop(group)
        end
        callback(event.buf)
      end,
    })
  end
  on({ "LspAttach", "LspDetach", "BufFilePost", "FileType" }, function()
    self:schedule()
  end)
  on("BufWritePost", function(bufnr)
    if self.documents[bufnr] then
      self:notify(bufnr, "textDocument/didSave", { textDocument = { uri = self.documents[bufnr].uri } })
    end
  end)
end

---@private
---@param group integer
function Sync:stop(group)
  for bufnr in pairs(self.documents) do
    self:close(bufnr)
  end
  by_client[self.client] = nil
  vim.api.nvim_del_augroup_by_id(group)
end

--- Takes over from Neovim. It must be called before any buffer is opened.
---@param client vim.lsp.Client
---@return gaplsp.Sync
function Sync.install(client)
  local rpc = client.rpc
  local self = setmetatable({ client = client, rpc = { request = rpc.request, notify = rpc.notify }, documents = {} }, Sync)
  by_client[client] = self
  client.server_capabilities.textDocumentSync = { openClose = false, change = vim.lsp.protocol.TextDocumentSyncKind.None }
  rpc.notify = function(method, params)
    -- Whatever the capabilities say, Neovim reopens a buffer that was saved under a new name.
    return vim.startswith(method, "textDocument/did") or self.rpc.notify(method, params)
  end
  self:watch()
  return self
end

return Sync
