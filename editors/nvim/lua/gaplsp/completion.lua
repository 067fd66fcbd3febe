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

--- Without "fuzzy" Neovim drops our sub-word matches, without "nosort" it loses our order, and
--- without "noselect" it inserts the first word unasked.
---@param flags string[]
---@return string
local function menu_options(flags)
  local wanted = { "menuone", "fuzzy", "nosort", not vim.list_contains(flags, "noinsert") and "noselect" or nil }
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

local function open_menu()
  local bufnr = vim.api.nvim_get_current_buf()
  local gaplsp = client.get(bufnr)
  local is_ours_to_open = gaplsp
    and vim.startswith(vim.api.nvim_get_mode().mode, "i")
    and vim.list_contains({ "", "eval" }, vim.fn.complete_info({ "mode" }).mode) -- not during CTRL-N or CTRL-X
    and yielding.supports(gaplsp, "textDocument/completion", bufnr)
  if is_ours_to_open then
    borrow_completeopt(bufnr)
    vim.lsp.completion.enable(true, gaplsp.id, bufnr)
    vim.lsp.completion.get()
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
      return vim.lsp.inline_completion.get() and "" or key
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
