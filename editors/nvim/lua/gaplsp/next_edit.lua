--- Hints at the next place where the user's latest change fits, and makes it there on a key.
local M = {}

local api = vim.api
local client = require("gaplsp.client")
local compat = require("gaplsp.compat")
local keys = require("gaplsp.keys")

local namespace = api.nvim_create_namespace("gaplsp.next_edit")
local timer = assert(vim.uv.new_timer())

--- How long the text must rest before the server is asked.
local pause_ms = 200

---@class gaplsp.Hint
---@field client vim.lsp.Client
---@field id integer The server's name for the change.
---@field bufnr integer
---@field changedtick integer
---@field row integer
---@field first integer The offsets in the line.
---@field last integer
---@field old string
---@field new string
---@field places string How many there are.
---@field give_back fun()[]

---@type gaplsp.Hint?
local hint

local function hide()
  if hint then
    for _, give_back in ipairs(hint.give_back) do
      give_back()
    end
    if api.nvim_buf_is_valid(hint.bufnr) then
      api.nvim_buf_clear_namespace(hint.bufnr, namespace, 0, -1)
    end
  end
  hint = nil
end

---@return boolean
local function is_current()
  return hint ~= nil and hint.bufnr == api.nvim_get_current_buf() and hint.changedtick == vim.b.changedtick
end

---@param shown gaplsp.Hint
---@return boolean
local function is_at(shown)
  local row, column = unpack(api.nvim_win_get_cursor(0))
  -- In Normal mode the cursor cannot stand after a line's last character.
  local is_on_last = vim.fn.charcol(".") == vim.fn.charcol("$") - 1 and shown.first == vim.fn.col("$") - 1
  return row - 1 == shown.row and (shown.first <= column and column <= shown.last or is_on_last)
end

---@param text string
---@return string
local function brief(text)
  local short = vim.fn.strcharpart(text, 0, 30)
  return vim.fn.strtrans(short) .. (short ~= text and "…" or "")
end

---@param shown gaplsp.Hint
---@return string
local function describe(shown)
  if shown.old == "" then
    return "insert " .. brief(shown.new)
  end
  return shown.new == "" and "delete " .. brief(shown.old) or brief(shown.old) .. " → " .. brief(shown.new)
end

local function draw()
  if not is_current() then
    return hide()
  end
  assert(hint)
  api.nvim_buf_clear_namespace(0, namespace, 0, -1)
  api.nvim_buf_set_extmark(0, namespace, hint.row, hint.first, { end_col = hint.last, hl_group = "GaplspNextEditOld" })
  local arrow = hint.old ~= "" and hint.new ~= "" and "→" or ""
  local new = { { arrow .. vim.fn.strtrans(hint.new), "GaplspNextEditNew" } }
  api.nvim_buf_set_extmark(0, namespace, hint.row, hint.last, { virt_text = new, virt_text_pos = "inline" })

  local key = require("gaplsp").options.next_edit_key
  local label = is_at(hint) and ("%s applies (1 of %s)"):format(key, hint.places) or ("%s goes here"):format(key)
  local row = hint.row
  if row + 1 < vim.fn.line("w0") or row + 1 > vim.fn.line("w$") or vim.fn.foldclosed(row + 1) > 0 then
    label, row = ("%s line %d: %s"):format(key, row + 1, describe(hint)), vim.fn.line(".") - 1
  end
  api.nvim_buf_set_extmark(0, namespace, row, 0, { virt_text = { { " " .. label, "GaplspNextEditHint" } } })
end

--- Returns a key's action, which lets the key pass after a count, in a macro, or if the hint is stale.
---@param key string
---@param action fun(shown: gaplsp.Hint)
---@return fun()
local function while_current(key, action)
  return function()
    if is_current() and vim.v.count == 0 and vim.fn.reg_executing() == "" then
      return action(assert(hint))
    end
    hide()
    keys.pass_on((vim.v.count > 0 and vim.v.count or "") .. key)
  end
end

---@param shown gaplsp.Hint
local function dismiss(shown)
  hide()
  compat.call(shown.client, "notify", "gaplsp/dismissEdit", { id = shown.id })
  keys.pass_on("<Esc>") -- many users have it clear the search's highlights
end

---@type fun()
local ask

---@param shown gaplsp.Hint
local function go_or_apply(shown)
  if not is_at(shown) then
    vim.cmd("normal! m'")
    api.nvim_win_set_cursor(0, { shown.row + 1, shown.first })
    vim.cmd("normal! zv")
    return draw()
  end
  hide()
  api.nvim_buf_set_text(0, shown.row, shown.first, shown.row, shown.last, { shown.new })
  api.nvim_win_set_cursor(0, { shown.row + 1, shown.first })
  ask()
  -- The user may be pressing the key in a run, and it must not do its usual work in between.
  vim.wait(pause_ms, is_current, 1)
end

---@param gaplsp vim.lsp.Client
---@param answer { id: integer, edits: lsp.TextEdit[], truncated?: boolean }
local function show(gaplsp, answer)
  hide()
  local edit, key = answer.edits[1], require("gaplsp").options.next_edit_key
  local line = vim.fn.getline(edit.range.start.line + 1)
  local first = compat.offset(gaplsp, line, edit.range.start.character)
  local last = compat.offset(gaplsp, line, edit.range["end"].character)
  hint = {
    client = gaplsp,
    id = answer.id,
    bufnr = api.nvim_get_current_buf(),
    changedtick = vim.b.changedtick,
    row = edit.range.start.line,
    first = first,
    last = last,
    old = line:sub(first + 1, last),
    new = edit.newText,
    places = #answer.edits .. (answer.truncated and "+" or ""),
    give_back = {
      keys.borrow("n", key, while_current(key, go_or_apply), "Go to gaplsp's next edit, or apply it"),
      keys.borrow("n", "<Esc>", while_current("<Esc>", dismiss), "Dismiss gaplsp's next edit"),
    },
  }
  draw()
end

---@return boolean
local function may_hint()
  -- A key that took a hint while a macro is recorded would do something else when it is played.
  return api.nvim_get_mode().mode == "n" and vim.fn.reg_recording() == "" and vim.bo.modifiable
end

function ask()
  local bufnr, changedtick = api.nvim_get_current_buf(), vim.b.changedtick
  local gaplsp = client.get(bufnr)
  if not gaplsp or not vim.tbl_get(gaplsp.server_capabilities, "experimental", "nextEdit") or not may_hint() then
    return
  end
  local params = vim.lsp.util.make_position_params(0, gaplsp.offset_encoding)
  compat.call(gaplsp, "request", "gaplsp/nextEdit", params, function(_, answer)
    if answer and api.nvim_get_current_buf() == bufnr and vim.b.changedtick == changedtick and may_hint() then
      show(gaplsp, answer)
    end
  end, bufnr)
end

local function ask_after_pause()
  if not is_current() then
    hide()
    timer:start(pause_ms, 0, vim.schedule_wrap(ask))
  end
end

local function define_highlights()
  local removed = api.nvim_get_hl(0, { name = "Removed", link = false })
  api.nvim_set_hl(0, "GaplspNextEditOld", vim.tbl_extend("force", removed, { default = true, strikethrough = true }))
  api.nvim_set_hl(0, "GaplspNextEditNew", { default = true, link = "Added" })
  api.nvim_set_hl(0, "GaplspNextEditHint", { default = true, link = "NonText" })
end

---@param group integer
function M.watch(group)
  hide()
  if type(require("gaplsp").options.next_edit_key) ~= "string" then
    return
  end
  define_highlights()
  api.nvim_create_autocmd("ColorScheme", { group = group, callback = define_highlights })
  api.nvim_create_autocmd({ "TextChanged", "InsertLeave" }, { group = group, callback = ask_after_pause })
  api.nvim_create_autocmd({ "InsertEnter", "BufLeave", "RecordingEnter" }, { group = group, callback = hide })
  api.nvim_create_autocmd({ "CursorMoved", "WinScrolled" }, { group = group, callback = draw })
end

return M
