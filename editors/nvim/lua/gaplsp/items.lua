--- Fits the server's completion items to Neovim.
local M = {}

local compat = require("gaplsp.compat")

---@param item lsp.CompletionItem
---@return boolean
function M.is_snippet(item)
  return item.insertTextFormat == vim.lsp.protocol.InsertTextFormat.Snippet
end

--- Returns what an item replaces, and its text.
---@param list lsp.CompletionList
---@param item lsp.CompletionItem
---@return lsp.Range range
---@return string text
local function edit_of(list, item)
  local edit = item.textEdit
  local range = edit and (edit.range or edit.insert) or list.itemDefaults.editRange
  return range.insert or range, edit and edit.newText or item.textEditText or item.label
end

---@class gaplsp.Choice
---@field item lsp.CompletionItem
---@field lead string What stands between the list's start and the item's own.
---@field text string
---@field finish integer The offset of its end, which is after the cursor if it takes a closing bracket.

--- Neovim's menu has one start for all items, while a snippet's prefix, such as "#inc", can start before the word.
---@param client vim.lsp.Client
---@param list lsp.CompletionList not empty
---@param line string
---@return gaplsp.Choice[]
---@return integer start the offset in the line
---@return integer column the same in the server's units
function M.choices(client, list, line)
  local first = math.huge
  for _, item in ipairs(list.items) do
    first = math.min(first, edit_of(list, item).start.character)
  end
  local start = compat.offset(client, line, first)
  local choices = vim.tbl_map(function(item)
    local range, text = edit_of(list, item)
    local lead = line:sub(start + 1, compat.offset(client, line, range.start.character))
    return { item = item, text = text, lead = lead, finish = compat.offset(client, line, range["end"].character) }
  end, list.items)
  return choices, start, first
end

--- Gives all items of a list the same start, since 'omnifunc' hides those that start later than another.
---@param client vim.lsp.Client
---@param list lsp.CompletionList
---@param position lsp.Position
---@param line string
function M.align(client, list, position, line)
  local choices, _, column = M.choices(client, list, line)
  for _, choice in ipairs(choices) do
    local item, lead = choice.item, choice.lead
    if lead ~= "" then
      item.filterText = lead .. (item.filterText or item.label)
      item.textEdit = {
        range = { start = { line = position.line, character = column }, ["end"] = position },
        newText = (M.is_snippet(item) and require("gaplsp.snippets").escape(lead) or lead) .. choice.text,
      }
    end
  end
end

return M
