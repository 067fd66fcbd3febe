--- Opens Neovim's own menu as the user types.
local M = {}

local api = vim.api
local client = require("gaplsp.client")
local compat = require("gaplsp.compat")
local items = require("gaplsp.items")
local keys = require("gaplsp.keys")
local popup = require("gaplsp.popup")

--- A menu that a key has closed is drawn again without a flicker if its list comes within this time.
local flicker_ms = 15

local backspaces = { [keys.code("<BS>")] = true, [keys.code("<C-h>")] = true }

--- What the latest key has led to. An answer is shown only while its key is still the latest.
---@type { wants_menu?: boolean, closed_menu?: boolean }
local latest = {}

--- The keys that popup.on_key() has added and that are still to come: two to close the menu, and the user's own again.
local repeated_keys = 0

--- Says why the menu does not open as one types, if it does not.
---@return string?
function M.why_not()
  local plugin = require("gaplsp.plugins").completer()
  if plugin then
    return ("it is left to the plugin %s"):format(plugin)
  elseif not require("gaplsp").options.autocomplete then
    return "the option autocomplete is off"
  elseif not vim.lsp.completion then
    return "that needs Neovim 0.11; CTRL-X CTRL-O opens it"
  elseif vim.fn.exists("+autocomplete") == 1 and vim.o.autocomplete then
    return "it is left to 'autocomplete'"
  end
end

---@param choice gaplsp.Choice
---@param start integer
---@return table see :help complete-items
local function menu_item(choice, start)
  local item, is_snippet = choice.item, items.is_snippet(choice.item)
  local documentation = item.documentation
  local snippet = { text = choice.text, start = start + #choice.lead, overhang = choice.finish - vim.fn.col(".") + 1 }
  return {
    word = choice.lead .. (is_snippet and item.label or choice.text),
    abbr = item.label,
    kind = item.kind ~= vim.lsp.protocol.CompletionItemKind.Text and vim.lsp.protocol.CompletionItemKind[item.kind] or nil,
    menu = item.detail,
    info = type(documentation) == "table" and documentation.value:gsub("^```+[^\n]*\n(.*)\n```+%s*$", "%1") or nil,
    dup = 1,
    user_data = { gaplsp = { snippet = is_snippet and snippet } },
  }
end

---@param gaplsp vim.lsp.Client
---@param list lsp.CompletionList
local function show(gaplsp, list)
  local line = api.nvim_get_current_line()
  local choices, start = items.choices(gaplsp, list, line)
  local typed = line:sub(start + 1, api.nvim_win_get_cursor(0)[2])
  local shown = vim.tbl_filter(function(item)
    return item.word ~= typed or item.user_data.gaplsp.snippet ~= false
  end, vim.tbl_map(function(choice)
    return menu_item(choice, start)
  end, choices))
  if #shown > 0 then
    popup.open(start + 1, shown)
  end
end

--- Tells whether another server, beside which the user keeps us, opens its own list at a character.
---@param character string
---@return boolean
local function is_rivals_trigger(character)
  local rival = require("gaplsp.yielding").rival("textDocument/completion", api.nvim_get_current_buf())
  local triggers = rival and vim.tbl_get(rival.server_capabilities, "completionProvider", "triggerCharacters")
  return vim.list_contains(triggers or {}, character)
end

local function request()
  local bufnr, key = api.nvim_get_current_buf(), latest
  local gaplsp = key.wants_menu and client.get(bufnr)
  key.wants_menu = false
  if not gaplsp or api.nvim_get_mode().mode ~= "i" or not compat.supports(gaplsp, "textDocument/completion", bufnr) then
    return
  end
  local params = vim.lsp.util.make_position_params(0, gaplsp.offset_encoding) --[[@as table]]
  local kinds, cursor = vim.lsp.protocol.CompletionTriggerKind, api.nvim_win_get_cursor(0)
  params.context = { triggerKind = kinds.Invoked, automatic = true }
  if api.nvim_get_current_line():sub(cursor[2], cursor[2]) == "/" then
    params.context.triggerKind, params.context.triggerCharacter = kinds.TriggerCharacter, "/" -- asks for paths only
  end
  local changedtick, is_answered = vim.b.changedtick, false
  gaplsp:request("textDocument/completion", params, function(_, list)
    is_answered = true
    local is_current = latest == key
      and api.nvim_get_mode().mode == "i"
      and api.nvim_get_current_buf() == bufnr
      and vim.b.changedtick == changedtick
      and vim.deep_equal(api.nvim_win_get_cursor(0), cursor)
    if is_current and list and #list.items > 0 then
      show(gaplsp, list)
    end
  end, bufnr)
  if key.closed_menu then
    vim.wait(flicker_ms, function()
      return is_answered
    end, 1)
  end
end

---@param key string
---@param typed string
---@return string?
local function on_key(key, typed)
  local discard = popup.on_key(key, typed)
  if discard then
    latest, repeated_keys = { closed_menu = true, wants_menu = backspaces[key] }, 3
  elseif repeated_keys > 0 then
    repeated_keys = repeated_keys - 1
  else
    latest = {}
  end
  return discard
end

local function on_character()
  -- A menu that opened while a macro is recorded would not open when it is played.
  latest.wants_menu = vim.fn.reg_recording() == ""
    and vim.fn.match(vim.v.char, [[\k\|/]]) == 0
    and not M.why_not()
    and not is_rivals_trigger(vim.v.char)
end

local function on_complete_done()
  local item = vim.v.completed_item
  local ours = vim.v.event.reason == "accept" and type(item.user_data) == "table" and item.user_data.gaplsp
  if ours and ours.snippet then
    local row, column = unpack(api.nvim_win_get_cursor(0))
    api.nvim_buf_set_text(0, row - 1, ours.snippet.start, row - 1, column + ours.snippet.overhang, {})
    vim.snippet.expand(require("gaplsp.snippets").fill(ours.snippet.text))
  elseif ours and vim.endswith(item.word, "/") then
    latest.wants_menu = true
    vim.schedule(request)
  end
end

--- Takes us out of the sources of vim.lsp.completion once a server arrives that we step back for.
---@param event { buf: integer }
local function leave_builtin_sources(event)
  local gaplsp = client.get(event.buf)
  if gaplsp and not compat.supports(gaplsp, "textDocument/completion", event.buf) then
    vim.lsp.completion.enable(false, gaplsp.id, event.buf)
  end
end

---@param group integer
function M.watch(group)
  if not vim.lsp.completion then
    return
  end
  popup.watch(group)
  vim.on_key(on_key, api.nvim_create_namespace("gaplsp.menu"))
  api.nvim_create_autocmd("InsertCharPre", { group = group, callback = on_character })
  api.nvim_create_autocmd("TextChangedI", { group = group, callback = request })
  api.nvim_create_autocmd("CompleteDone", { group = group, callback = on_complete_done })
  api.nvim_create_autocmd("LspAttach", { group = group, callback = leave_builtin_sources })
end

return M
