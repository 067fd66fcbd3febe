--- Turns on Neovim's ghost text, and keeps it true while the user types on.
local M = {}

local api = vim.api
local client = require("gaplsp.client")
local compat = require("gaplsp.compat")
local keys = require("gaplsp.keys")
local popup = require("gaplsp.popup")

local method = "textDocument/inlineCompletion"
local drawn = api.nvim_create_namespace("nvim.lsp.inline_completion")

--- The server's latest suggestion: its line, from the start to the end of the suggestion.
---@type { bufnr: integer, row: integer, start: integer, line: string }?
local suggestion

--- Returns what typing has left of the suggestion, or nothing if it went another way.
---@return string?
local function still_to_come()
  local row, column = unpack(api.nvim_win_get_cursor(0))
  local is_here = suggestion and suggestion.bufnr == api.nvim_get_current_buf() and suggestion.row == row - 1
  if is_here and suggestion.start <= column and vim.startswith(suggestion.line, api.nvim_get_current_line():sub(1, column)) then
    return column < #suggestion.line and suggestion.line:sub(column + 1) or nil
  end
end

---@return boolean
local function is_ours()
  local bufnr = api.nvim_get_current_buf()
  return client.get(bufnr) ~= nil and not require("gaplsp.yielding").rival(method, bufnr)
end

--- Neovim goes on drawing a suggestion, whatever is typed, until the typing pauses.
local function hide_if_wrong()
  if suggestion and not still_to_come() and is_ours() then
    api.nvim_buf_clear_namespace(0, drawn, 0, -1)
  end
end

--- Notes the server's answer on its way to Neovim.
---@param gaplsp vim.lsp.Client
---@param list lsp.InlineCompletionList?
function M.note(gaplsp, list)
  local item = list and list.items[1]
  suggestion = nil
  if item then
    local start = item.range.start
    local line = vim.fn.getline(start.line + 1)
    local offset = compat.offset(gaplsp, line, start.character)
    line = line:sub(1, offset) .. item.insertText
    suggestion = { bufnr = api.nvim_get_current_buf(), row = start.line, start = offset, line = line }
  end
end

--- Returns the keys that accept the ghost text, or else those that the key stands for.
---@param key string
---@param default? table Neovim's own mapping of the key
---@return string
local function on_accept_key(key, default)
  local is_shown = #api.nvim_buf_get_extmarks(0, drawn, 0, -1, { limit = 1 }) > 0
  if is_shown and not (default and vim.snippet.active()) then
    return (vim.fn.pumvisible() == 1 and not popup.is_open() and "<C-x><C-z>" or "") .. "<Plug>(gaplsp-accept)"
  elseif default then
    return default.callback()
  end
  -- A CTRL-L that comes too early or too late would be inserted as ^L.
  local is_in_users_menu = vim.fn.pumvisible() == 1 and not popup.is_open()
  return keys.code(key) == keys.code("<C-l>") and not is_in_users_menu and "" or key
end

local function accept()
  if popup.is_open() then
    keys.pass_on("<Plug>(gaplsp-accept)")
    return popup.close()
  end
  local text = still_to_come()
  if not is_ours() then
    vim.lsp.inline_completion.get()
  elseif text then
    api.nvim_paste(text, false, -1)
  end
end

---@param bufnr integer
local function enable(bufnr)
  if vim.b[bufnr].gaplsp_ghost_text or not is_ours() then
    return
  end
  vim.b[bufnr].gaplsp_ghost_text = true -- once only: the user may turn it off again
  vim.lsp.inline_completion.enable(true, { bufnr = bufnr })
  local key = require("gaplsp").options.accept_key
  if type(key) ~= "string" then
    return
  end
  local mapping = vim.fn.maparg(key, "i", false, true)
  local default = vim.startswith(mapping.desc or "", "vim.snippet.jump") and mapping or nil -- on Tab
  if default or vim.tbl_isempty(mapping) then
    vim.keymap.set("i", key, function()
      return on_accept_key(key, default)
    end, { buffer = bufnr, expr = true, desc = "Accept gaplsp's ghost text" })
  end
end

---@param group integer
function M.watch(group)
  if not vim.lsp.inline_completion or not require("gaplsp").options.ghost_text then
    return
  end
  vim.keymap.set("i", "<Plug>(gaplsp-accept)", accept)
  api.nvim_create_autocmd({ "InsertEnter", "LspAttach" }, {
    group = group,
    callback = function(event)
      if event.buf == api.nvim_get_current_buf() then
        enable(event.buf)
      end
    end,
  })
  -- Scheduled, so as to follow Neovim's drawing on the same events.
  local hide_soon = vim.schedule_wrap(hide_if_wrong)
  api.nvim_create_autocmd({ "CursorMovedI", "TextChangedP" }, {
    group = group,
    callback = function()
      hide_soon()
    end,
  })
end

return M
