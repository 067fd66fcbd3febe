--- Opens Neovim's own menu, and its ghost text, as the user types.
local M = {}

local client = require("gaplsp.client")
local yielding = require("gaplsp.yielding")

local completion_plugins = { "cmp", "blink.cmp", "mini.completion", "coq" }

--- Says why the menu does not open as one types, if it does not.
---@return string?
function M.why_no_menu()
  for _, name in ipairs(completion_plugins) do
    if package.loaded[name] then
      return ("it is left to the plugin %s"):format(name)
    end
  end
  if not require("gaplsp").options.autocomplete then
    return "the option autocomplete is off"
  elseif not vim.lsp.completion then
    return "that needs Neovim 0.11; CTRL-X CTRL-O opens it"
  elseif vim.fn.exists("+autocomplete") == 1 and vim.o.autocomplete then
    return "it is left to 'autocomplete'"
  end
end

--- Without "noselect" Neovim inserts the first word unasked, and without "nosort" a user's "fuzzy"
--- loses our order.
---@param flags string[]
---@return string
local function menu_options(flags)
  local wanted = { "menuone", "nosort", not vim.list_contains(flags, "noinsert") and "noselect" or nil }
  local kept = vim.tbl_filter(function(flag)
    return flag ~= "longest" and flag ~= "preinsert" and not vim.list_contains(wanted, flag)
  end, flags)
  return table.concat(vim.list_extend(kept, wanted), ",")
end

--- Changes 'completeopt' for this buffer until Insert mode ends.
---@param bufnr integer
local function borrow_completeopt(bufnr)
  local wanted = menu_options(vim.opt.completeopt:get())
  if vim.o.completeopt == wanted then
    return
  end
  local before = vim.bo[bufnr].completeopt
  vim.bo[bufnr].completeopt = wanted
  vim.api.nvim_create_autocmd("ModeChanged", {
    pattern = "*:n",
    once = true,
    callback = function()
      if vim.api.nvim_buf_is_valid(bufnr) then
        vim.bo[bufnr].completeopt = before
      end
    end,
  })
end

--- Neovim 0.11 would cut a file's name, or the rest of a line, at its first space.
---@param item lsp.CompletionItem
---@return table
local function keep_spaces(item)
  local is_plain = item.insertTextFormat ~= vim.lsp.protocol.InsertTextFormat.Snippet
  return { word = is_plain and item.textEdit and item.textEdit.newText:match("^[^\n]* [^\n]*") or nil }
end

---@return lsp.CompletionContext
local function context()
  local kinds = vim.lsp.protocol.CompletionTriggerKind
  local column = vim.api.nvim_win_get_cursor(0)[2]
  if vim.api.nvim_get_current_line():sub(column, column) == "/" then
    return { triggerKind = kinds.TriggerCharacter, triggerCharacter = "/" } -- asks for paths only
  end
  return { triggerKind = kinds.Invoked }
end

local function open_menu()
  local bufnr = vim.api.nvim_get_current_buf()
  local gaplsp = client.get(bufnr)
  local is_ours_to_open = gaplsp
    and vim.startswith(vim.api.nvim_get_mode().mode, "i")
    and vim.list_contains({ "", "eval" }, vim.fn.complete_info({ "mode" }).mode) -- not during CTRL-N or CTRL-X
    and yielding.supports(gaplsp, "textDocument/completion", bufnr)
  if is_ours_to_open then
    borrow_completeopt(bufnr)
    vim.lsp.completion.enable(true, gaplsp.id, bufnr, { convert = keep_spaces })
    vim.lsp.completion.get({ ctx = context() })
  end
end

local is_menu_scheduled = false

local function on_character()
  -- A menu that opened while a macro is recorded would not open when it is played.
  if is_menu_scheduled or vim.fn.reg_recording() ~= "" or M.why_no_menu() or vim.fn.match(vim.v.char, [[\k\|/]]) < 0 then
    return
  end
  is_menu_scheduled = true
  vim.schedule(function()
    is_menu_scheduled = false
    open_menu()
  end)
end

--- Neovim applies ghost text as it was when it arrived, which garbles what was typed since. This
--- cuts it down to the part that is still to come, or drops it if the typing went another way.
---@param item vim.lsp.inline_completion.Item
---@return vim.lsp.inline_completion.Item?
local function still_to_come(item)
  local text = item.insert_text
  if not item.range or type(text) ~= "string" or vim.lsp.get_client_by_id(item.client_id).name ~= "gaplsp" then
    return item
  end
  local row, start = item.range:to_extmark()
  local cursor = vim.api.nvim_win_get_cursor(0)
  local typed = vim.api.nvim_get_current_line():sub(start + 1, cursor[2])
  if row == cursor[1] - 1 and start <= cursor[2] and vim.startswith(text, typed) then
    item.range, item.insert_text = nil, text:sub(#typed + 1)
    return item
  end
end

---@param bufnr integer
local function show_ghost_text(bufnr)
  local options = require("gaplsp").options
  if vim.b[bufnr].gaplsp_ghost_text or not client.get(bufnr) or yielding.rival("textDocument/inlineCompletion", bufnr) then
    return
  end
  vim.b[bufnr].gaplsp_ghost_text = true -- once only: the user may turn it off again
  vim.lsp.inline_completion.enable(true, { bufnr = bufnr })
  local key = options.accept_key
  if type(key) == "string" and vim.fn.maparg(key, "i") == "" then
    vim.keymap.set("i", key, function()
      return vim.lsp.inline_completion.get({ on_accept = still_to_come }) and "" or key
    end, { buffer = bufnr, expr = true, desc = "Accept gaplsp's ghost text" })
  end
end

--- Takes us out of the built-in menu's sources once a server arrives that we step back for.
---@param bufnr integer
local function leave_menu(bufnr)
  local gaplsp = client.get(bufnr)
  if gaplsp and vim.lsp.completion and not yielding.supports(gaplsp, "textDocument/completion", bufnr) then
    vim.lsp.completion.enable(false, gaplsp.id, bufnr)
  end
end

---@param group integer
function M.watch(group)
  vim.api.nvim_create_autocmd("InsertCharPre", { group = group, callback = on_character })
  vim.api.nvim_create_autocmd("LspAttach", {
    group = group,
    callback = function(event)
      leave_menu(event.buf)
    end,
  })
  if vim.lsp.inline_completion and require("gaplsp").options.ghost_text then
    vim.api.nvim_create_autocmd({ "InsertEnter", "LspAttach" }, {
      group = group,
      callback = function(event)
        if event.buf == vim.api.nvim_get_current_buf() then
          show_ghost_text(event.buf)
        end
      end,
    })
  end
end

return M
