--- Decides which buffers gaplsp is attached to.
local M = {}

local client = require("gaplsp.client")

--- The buffers that we attached. One that the user then detached stays here, and so stays detached.
---@type table<integer, { client_id: integer, filetype: string }>
local attached = {}

---@param bufnr integer
local function detach(bufnr)
  local entry = attached[bufnr]
  attached[bufnr] = nil
  local running = entry and vim.lsp.get_client_by_id(entry.client_id)
  if running and running.attached_buffers[bufnr] then
    vim.lsp.buf_detach_client(bufnr, entry.client_id)
  end
end

---@param bufnr integer
---@return boolean
local function is_wanted(bufnr)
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

---@param candidate vim.lsp.Client
---@param config vim.lsp.ClientConfig
---@return boolean
local function can_reuse(candidate, config)
  return candidate.name == config.name and candidate.config.root_dir == config.root_dir and not candidate:is_stopped()
end

local function update_current()
  local bufnr = vim.api.nvim_get_current_buf()
  if not is_wanted(bufnr) then
    return detach(bufnr)
  end
  detach_unnamed(bufnr)
  local filetype = vim.bo[bufnr].filetype
  if attached[bufnr] and attached[bufnr].filetype == filetype then
    return
  end
  detach(bufnr) -- the server learns a language only when a document opens
  local config = client.config()
  config.root_dir = client.root(bufnr)
  local client_id = vim.lsp.start(config, { bufnr = bufnr, reuse_client = can_reuse })
  attached[bufnr] = client_id and { client_id = client_id, filetype = filetype }
end

---@param group integer
function M.watch(group)
  for bufnr in pairs(attached) do
    detach(bufnr)
  end
  for _, running in ipairs(vim.lsp.get_clients({ name = "gaplsp", _uninitialized = true })) do
    running:stop()
  end

  -- Scheduled, because plugins set 'buftype' on their buffers only after entering them.
  local update_soon = vim.schedule_wrap(update_current)
  vim.api.nvim_create_autocmd({ "BufEnter", "BufReadPost", "BufFilePost", "FileType" }, {
    group = group,
    callback = function()
      update_soon()
    end,
  })
  vim.api.nvim_create_autocmd({ "BufFilePre", "BufUnload" }, {
    group = group,
    callback = function(event)
      detach(event.buf)
    end,
  })
  update_soon()
end

return M
