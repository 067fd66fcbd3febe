--- Leaves to the user's completion plugin what it does already. Neither blink.cmp nor nvim-cmp
--- promises the settings that are read here, so one that cannot be read counts as off.
local M = {}

--- Returns the name of the completion plugin that is loaded, if any.
---@return string?
function M.completer()
  for _, name in ipairs({ "cmp", "blink.cmp", "mini.completion", "coq" }) do
    if package.loaded[name] then
      return name
    end
  end
end

---@param entry table nvim-cmp's
---@return string? rank
local function rank_of(entry)
  return vim.tbl_get(entry, "source", "source", "client", "name") == "gaplsp" and entry.completion_item.sortText or nil
end

--- A comparator for nvim-cmp, which has no opinion unless both entries are ours.
---@param a table
---@param b table
---@return boolean?
local function in_our_order(a, b)
  local first, second = rank_of(a), rank_of(b)
  if first and second and first ~= second then
    return first < second
  end
end

---@class gaplsp.Completer
---@field draws_ghost_text fun(): any
---@field lists_paths fun(): any
---@field keep_order? fun()

---@type table<string, gaplsp.Completer>
local completers = {
  ["blink.cmp"] = {
    draws_ghost_text = function()
      local enabled = require("blink.cmp.config").completion.ghost_text.enabled
      return enabled == true or enabled and enabled()
    end,
    lists_paths = function()
      return vim.list_contains(require("blink.cmp.sources.lib").get_enabled_provider_ids("default"), "path")
    end,
  },
  cmp = {
    draws_ghost_text = function()
      return require("cmp").get_config().experimental.ghost_text
    end,
    lists_paths = function()
      return vim.iter(require("cmp").get_config().sources):any(function(source)
        return source.name == "path" or source.name == "async_path"
      end)
    end,
    keep_order = function()
      local comparators = require("cmp").get_config().sorting.comparators
      if comparators[1] ~= in_our_order then
        table.insert(comparators, 1, in_our_order)
      end
    end,
  },
}

---@param name "draws_ghost_text"|"lists_paths"|"keep_order"
---@return boolean
local function ask(name)
  local ok, answer = pcall(vim.tbl_get(completers, M.completer() or "", name))
  return ok and answer and true or false
end

--- Two ghost texts in one place would read as one.
---@return boolean
function M.draws_ghost_text()
  return ask("draws_ghost_text")
end

--- Tells whether the plugins' own path sources know the folder that is being typed.
---@param before string the line up to the cursor
---@return boolean
local function is_plain_path(before)
  local quote, folder = before:match("([\"']?)([^%s\"'(<=]*/)[^/\"']*$")
  return folder ~= nil and (folder:find("^[.~]*/") ~= nil or folder:find("^%$") ~= nil
    or quote ~= "" and vim.fn.isdirectory(vim.fs.joinpath(vim.fn.expand("%:p:h"), folder)) == 1)
end

--- blink.cmp matches an item with the last word alone, wherever its range starts, and so loses "#!b".
---@param client vim.lsp.Client
---@param list lsp.CompletionList
---@param before string
local function filter_by_last_word(client, list, before)
  local choices, start = require("gaplsp.items").choices(client, list, before)
  for _, choice in ipairs(choices) do
    local item, lead = choice.item, before:sub(start + #choice.lead + 1):match("^.*[^%w_\128-\255-]")
    if lead and #item.label > #lead and vim.startswith(item.label, lead) then
      item.filterText = item.label:sub(#lead + 1)
    end
  end
end

--- Fits a list to the completion plugin that asked for it.
---@param client vim.lsp.Client
---@param list lsp.CompletionList not empty
---@param before string the line up to the cursor
function M.fit(client, list, before)
  ask("keep_order")
  if M.completer() == "blink.cmp" then
    filter_by_last_word(client, list, before)
  end
  local kinds = vim.lsp.protocol.CompletionItemKind
  if ask("lists_paths") and is_plain_path(before:sub(-1024)) then
    list.items = vim.tbl_filter(function(item)
      return item.kind ~= kinds.File and item.kind ~= kinds.Folder
    end, list.items)
  end
end

return M
