--- Shows Neovim's completion menu without letting it change what any key does.
---
--- An open menu takes over CTRL-P, CTRL-E, CTRL-Y, CTRL-L, Enter and the arrows, and even a letter then
--- skips 'textwidth' and 'indentkeys'. So until the user moves into the menu with CTRL-N, each key
--- first closes it, and is then handled as if it had never been there.
local M = {}

local keys = require("gaplsp.keys")

local next_item, accept = keys.code("<C-n>"), keys.code("<C-y>")
local menu_keys = { [keys.code("<C-p>")] = true, [keys.code("<C-e>")] = true, [accept] = true }
--- The first two start a mapping's command or Lua function, which may well want to act on the menu.
--- CTRL-C would throw away the keys that close it.
local passing_keys = { [keys.code("<Cmd>")] = true, ["\128\253g"] = true, [keys.code("<C-c>")] = true }

---@class gaplsp.Popup
---@field selected integer The item that was selected when it opened, or -1.
---@field changedtick integer
---@field is_entered? boolean
---@field give_back_enter fun()
---@field restore fun()[]

---@type gaplsp.Popup?
local popup

--- Sets a local option of the current buffer.
---@param name string
---@param value string
---@return fun() restore
local function override(name, value)
  local options = vim.bo[vim.api.nvim_get_current_buf()]
  local before = options[name]
  options[name] = value
  return function()
    pcall(function() -- the buffer may be gone
      options[name] = before
    end)
  end
end

local function forget()
  for _, restore in ipairs(popup and popup.restore or {}) do
    restore()
  end
  popup = nil
end

---@return boolean
local function is_untouched()
  return popup ~= nil
    and not popup.is_entered
    and vim.fn.pumvisible() == 1
    and vim.fn.complete_info({ "selected" }).selected == popup.selected
end

---@return boolean
function M.is_open()
  return popup ~= nil
end

--- Closes the menu ahead of any keys that are waiting, and leaves the text as it is.
function M.close()
  if not popup then
    return
  end
  if is_untouched() then -- the end of a completion would indent the line again
    vim.list_extend(popup.restore, { override("indentkeys", ""), override("cinkeys", "") })
  end
  popup.is_entered = true
  vim.api.nvim_feedkeys(keys.code("<C-x><C-z>"), "in", false)
end

--- Enter is mapped, because many users' mappings of it ask whether the menu is open.
local function on_enter()
  assert(popup).give_back_enter()
  keys.pass_on("<CR>")
  if is_untouched() then
    M.close()
  end
end

--- Without "noselect" Neovim inserts the first word unasked, and "fuzzy" would lose our order.
---@return string
local function menu_options()
  local kept = vim.tbl_filter(function(flag)
    return vim.list_contains({ "popup", "preview", "noinsert", "noselect" }, flag)
  end, vim.opt.completeopt:get())
  return table.concat(vim.list_extend(kept, { "menuone", not vim.list_contains(kept, "noinsert") and "noselect" or nil }), ",")
end

---@param column integer from 1
---@param items table[] see :help complete-items
function M.open(column, items)
  forget()
  local give_back = keys.borrow("i", "<CR>", on_enter, "Close gaplsp's menu, then Enter")
  local restore = { give_back, override("completeopt", menu_options()) }
  vim.fn.complete(column, items)
  local selected = vim.fn.complete_info({ "selected" }).selected
  popup = { selected = selected, changedtick = vim.b.changedtick, give_back_enter = give_back, restore = restore }
end

--- Handles a key for vim.on_key().
---@param key string after mappings
---@param typed string before them
---@return string? discard "" if the key has been put off until the menu is closed
function M.on_key(key, typed)
  if passing_keys[key] or not is_untouched() then
    return
  end
  assert(popup)
  if key == next_item or menu_keys[key] and key ~= typed or key == accept and popup.selected >= 0 then
    popup.is_entered = true
    return
  end
  -- Only a key that may be mapped ends an abbreviation; but one that has a mapping has been through it.
  local may_remap = key == typed and vim.fn.mapcheck(vim.fn.keytrans(key), "i") == ""
  vim.api.nvim_feedkeys(key, may_remap and "im" or "in", key:byte() ~= 128)
  M.close()
  return ""
end

---@param group integer
function M.watch(group)
  vim.api.nvim_create_autocmd("TextChangedP", {
    group = group,
    callback = function()
      if is_untouched() and assert(popup).changedtick ~= vim.b.changedtick then
        M.close() -- after a paste, or a plugin's edit
      end
    end,
  })
  vim.api.nvim_create_autocmd({ "CompleteDone", "ModeChanged" }, {
    group = group,
    callback = function(event)
      if event.event == "CompleteDone" or not vim.startswith(vim.v.event.new_mode, "i") then
        forget()
      end
    end,
  })
end

return M
