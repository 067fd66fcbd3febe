--- Applies a rename whole or not at all, after one question. Neovim would ask for each file, and
--- would edit whatever stands at a range.
local M = {}

local api = vim.api
local compat = require("gaplsp.compat")

--- The annotation of the edits that may be of a namesake.
local uncertain = "uncertain"

---@class gaplsp.Replacement
---@field bufnr integer
---@field row integer
---@field first integer The offsets in the line.
---@field last integer
---@field text string
---@field annotation? string

---@param edit lsp.WorkspaceEdit
---@return { bufnr: integer, version: integer?, edits: table[] }[]
local function files_of(edit)
  return vim.tbl_map(function(change)
    local version = tonumber(change.textDocument.version)
    return { bufnr = vim.uri_to_bufnr(change.textDocument.uri), version = version, edits = change.edits }
  end, edit.documentChanges or {})
end

---@param bufnr integer
---@return string
local function name_of(bufnr)
  return vim.fn.strtrans(vim.fn.fnamemodify(api.nvim_buf_get_name(bufnr), ":~:."))
end

--- Loads the files, and finds each edit's old text in them.
---@param client vim.lsp.Client
---@param edit lsp.WorkspaceEdit
---@return gaplsp.Replacement[]?
---@return string? why_not
local function check(client, edit)
  local replacements, sync = {}, require("gaplsp.sync").of(client)
  local word
  local seen = {} ---@type table<integer, true>
  for _, file in ipairs(files_of(edit)) do
    local bufnr = file.bufnr
    if seen[bufnr] then -- two files to the server, but one buffer, which would get each edit twice
      return nil, ("%s has a second name, by a link; add one to workspace.exclude"):format(name_of(bufnr))
    elseif not pcall(vim.fn.bufload, bufnr) or not api.nvim_buf_is_loaded(bufnr) then
      return nil, ("%s could not be loaded; open it, and rename again"):format(name_of(bufnr))
    elseif not vim.bo[bufnr].modifiable then
      return nil, ("%s is not 'modifiable'"):format(name_of(bufnr))
    elseif file.version and sync and not sync:has_version(bufnr, file.version) then
      return nil, ("%s has changed meanwhile; rename again"):format(name_of(bufnr))
    end
    seen[bufnr] = true
    local row, line
    for _, each in ipairs(file.edits) do
      if row ~= each.range.start.line then
        row = each.range.start.line
        line = api.nvim_buf_get_lines(bufnr, row, row + 1, false)[1] or ""
      end
      local first = compat.offset(client, line, each.range.start.character)
      local last = compat.offset(client, line, each.range["end"].character)
      -- An older server does not say what it read, but it renames one word.
      word = word or line:sub(first + 1, last)
      if line:sub(first + 1, last) ~= (each.oldText or word) then
        local advice = "line %d of %s is not what the server read; open that file, and rename again"
        return nil, advice:format(row + 1, name_of(bufnr))
      end
      local replacement = { bufnr = bufnr, row = row, first = first, last = last, text = each.newText }
      replacement.annotation = each.annotationId
      table.insert(replacements, replacement)
    end
  end
  return replacements
end

---@param count integer
---@param noun string
---@return string
local function counted(count, noun)
  return ("%d %s%s"):format(count, noun, count == 1 and "" or "s")
end

---@param replacements gaplsp.Replacement[]
---@return string
local function summary(replacements)
  local buffers = {}
  for _, replacement in ipairs(replacements) do
    buffers[replacement.bufnr] = true
  end
  return ("%s in %s"):format(counted(#replacements, "place"), counted(vim.tbl_count(buffers), "file"))
end

--- Lists the first few places, one a line.
---@param replacements gaplsp.Replacement[]
---@return string
local function preview(replacements)
  local lines = {}
  for i = 1, math.min(#replacements, 5) do
    local bufnr, row = replacements[i].bufnr, replacements[i].row
    local text = vim.trim(api.nvim_buf_get_lines(bufnr, row, row + 1, true)[1])
    lines[i] = ("\n  %s:%d: %s"):format(name_of(bufnr), row + 1, vim.fn.strtrans(vim.fn.strcharpart(text, 0, 60)))
  end
  return table.concat(lines) .. (#replacements > #lines and "\n  ..." or "")
end

--- Asks the user, if the server wants that, and returns the replacements to make.
---@param replacements gaplsp.Replacement[]
---@param annotations table<string, lsp.ChangeAnnotation>
---@return gaplsp.Replacement[]
local function confirm(replacements, annotations)
  local sure, unsure, must_ask = {}, {}, false
  for _, replacement in ipairs(replacements) do
    table.insert(replacement.annotation == uncertain and unsure or sure, replacement)
    must_ask = must_ask or vim.tbl_get(annotations, replacement.annotation or "", "needsConfirmation")
  end
  if not must_ask then
    return replacements
  elseif #unsure == 0 then
    return vim.fn.confirm(("Rename %s?"):format(summary(sure)), "&Yes\n&No") == 1 and sure or {}
  end
  local question = ("Rename %s? %s may mean something else:%s"):format(
    summary(replacements), counted(#unsure, "place"), preview(unsure))
  return ({ sure, replacements })[vim.fn.confirm(question, "Only the &sure ones\n&All\n&Cancel")] or {}
end

--- The handler of textDocument/rename.
---@param failure lsp.ResponseError?
---@param edit lsp.WorkspaceEdit?
---@param context lsp.HandlerContext
function M.handle(failure, edit, context)
  if failure or not edit then
    return vim.notify("gaplsp: " .. (failure and failure.message or "there is nothing to rename"), vim.log.levels.WARN)
  end
  local client = assert(vim.lsp.get_client_by_id(context.client_id))
  local replacements, why_not = check(client, edit)
  if not replacements then
    return vim.notify("gaplsp: nothing was renamed: " .. why_not, vim.log.levels.ERROR)
  end
  replacements = confirm(replacements, edit.changeAnnotations or {})
  table.sort(replacements, function(a, b) -- from the end, so that each leaves the others in place
    return a.row > b.row or a.row == b.row and a.first > b.first
  end)
  for _, each in ipairs(replacements) do
    api.nvim_buf_set_text(each.bufnr, each.row, each.first, each.row, each.last, { each.text })
    vim.bo[each.bufnr].buflisted = true
  end
  vim.cmd.redraw() -- or the question and the message together would wait for Enter
  if #replacements > 0 then
    vim.notify("gaplsp: renamed " .. summary(replacements))
  end
end

return M
