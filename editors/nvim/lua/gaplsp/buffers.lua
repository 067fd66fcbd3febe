--- Decides which buffers gaplsp is attached to, and ends a server that has none left.
local M = {}

local client = require("gaplsp.client")
local compat = require("gaplsp.compat")

--- How long a server outlives its last buffer, so that :edit! or the next file finds its index.
local linger_ms = 3000

--- The buffers that we attached. One that the user then detached stays here, and so stays detached.
---@type table<integer, true>
local attached = {}

---@param bufnr? integer
---@return vim.lsp.Client[] clients also those that are still starting
local function clients(bufnr)
  return vim.lsp.get_clients({ name = "gaplsp", bufnr = bufnr, _uninitialized = true })
end

--- Neovim 0.10 calls a server stopped only once it has answered, and until then it would be reused.
---@type table<integer, true>
local stopping = {}

---@param server vim.lsp.Client
local function stop(server)
  stopping[server.id] = true
  compat.call(server, "stop")
end

local idle_timer = assert(vim.uv.new_timer())

local function stop_idle_servers_soon()
  idle_timer:start(linger_ms, 0, vim.schedule_wrap(function()
    for _, running in ipairs(clients()) do
      if not vim.iter(vim.tbl_keys(running.attached_buffers)):any(vim.api.nvim_buf_is_loaded) then
        stop(running)
      end
    end
  end))
end

---@param bufnr integer
local function detach(bufnr)
  attached[bufnr] = nil
  for _, running in ipairs(clients(bufnr)) do
    if running.initialized then
      vim.lsp.buf_detach_client(bufnr, running.id)
    else -- nothing is set up yet, and Neovim 0.10 fails to undo that
      running.attached_buffers[bufnr] = nil
      stop_idle_servers_soon()
    end
  end
end

--- Does what vim.lsp.start() does, but without Neovim's listener for changes, which alone makes
--- a command over many lines several times slower.
---@param bufnr integer
local function attach(bufnr)
  local config = client.config()
  config.root_dir = client.root(bufnr)
  local server = vim.iter(clients()):find(function(candidate)
    local is_running = not stopping[candidate.id] and not compat.call(candidate, "is_stopped")
    return is_running and candidate.config.root_dir == config.root_dir
  end) or compat.start(config)
  attached[bufnr] = true
  -- Not BufUnload, which is not sent for a buffer that an autocommand deletes.
  vim.api.nvim_buf_attach(bufnr, false, {
    on_detach = function()
      detach(bufnr)
    end,
    on_reload = function() end, -- or a reload would detach
  })
  if server and not server.attached_buffers[bufnr] then
    server.attached_buffers[bufnr] = vim.bo[bufnr].filetype
    if server.initialized then
      compat.call(server, "on_attach", bufnr)
    end
  end
end

--- Tells whether a buffer holds a document that gaplsp may read.
---@param bufnr integer
---@return boolean
function M.is_wanted(bufnr)
  local exclude = require("gaplsp").options.exclude
  return vim.bo[bufnr].buftype == ""
    and vim.fn.isdirectory(vim.api.nvim_buf_get_name(bufnr)) == 0
    and not (exclude and exclude(bufnr))
end

--- Neovim gives every buffer without a name the same URI, so a server would mix their edits.
--- Such a buffer is attached only until another one is entered.
---@param entered integer
local function detach_unnamed(entered)
  for bufnr in pairs(attached) do
    if bufnr ~= entered and vim.api.nvim_buf_is_valid(bufnr) and vim.api.nvim_buf_get_name(bufnr) == "" then
      detach(bufnr)
    end
  end
end

local function update_current()
  local bufnr = vim.api.nvim_get_current_buf()
  if require("gaplsp").is_paused or not M.is_wanted(bufnr) then
    return detach(bufnr)
  end
  detach_unnamed(bufnr)
  if not attached[bufnr] then
    attach(bufnr)
  end
end

--- Ends each server soon after its last buffer is detached.
function M.watch_idle_servers()
  local group = vim.api.nvim_create_augroup("gaplsp.idle", {})
  vim.api.nvim_create_autocmd("LspDetach", { group = group, callback = stop_idle_servers_soon })
end

--- Leaves every buffer, and ends every server.
function M.leave()
  for bufnr in pairs(attached) do
    detach(bufnr)
  end
  for _, running in ipairs(clients()) do
    stop(running)
  end
end

---@param group integer
function M.watch(group)
  -- Scheduled, because plugins set 'buftype' on their buffers only after entering them.
  local update_soon = vim.schedule_wrap(update_current)
  vim.api.nvim_create_autocmd({ "BufEnter", "BufReadPost", "BufFilePost", "FileType" }, {
    group = group,
    callback = function()
      update_soon()
    end,
  })
  vim.api.nvim_create_autocmd("BufFilePre", {
    group = group,
    callback = function(event)
      detach(event.buf)
    end,
  })
  update_soon()
end

return M
