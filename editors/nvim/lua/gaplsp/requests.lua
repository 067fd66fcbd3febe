--- Stands between Neovim and the server, so that it makes no difference which plugin asks.
local M = {}

local items = require("gaplsp.items")
local plugins = require("gaplsp.plugins")

---@class gaplsp.Request
---@field client vim.lsp.Client
---@field params table
---@field bufnr integer The current buffer when it was made.
---@field changedtick integer

--- The methods whose answers name places in other files.
local searches = {
  ["textDocument/definition"] = true,
  ["textDocument/references"] = true,
  ["textDocument/rename"] = true,
  ["workspace/symbol"] = true,
}

--- Tells whether the user has typed or moved on since a request.
---@param request gaplsp.Request
---@return boolean
local function is_stale(request)
  return vim.api.nvim_get_current_buf() ~= request.bufnr or vim.b.changedtick ~= request.changedtick
end

--- What is done to the results of some methods.
---@type table<string, fun(request: gaplsp.Request, result: any): any>
local filters = {}

filters["textDocument/completion"] = function(request, list)
  local params = request.params
  if require("gaplsp.yielding").steps_back("textDocument/completion", request.bufnr) then
    return { isIncomplete = false, items = {} } -- nvim-cmp asks without checking
  elseif vim.tbl_get(params, "context", "automatic") or #list.items == 0 then
    return list -- for our own menu
  end
  for _, item in ipairs(list.items) do
    if items.is_snippet(item) then
      item.textEdit.newText = require("gaplsp.snippets").fill(item.textEdit.newText)
    end
  end
  if vim.api.nvim_get_current_buf() == request.bufnr then
    local line = vim.fn.getline(params.position.line + 1)
    if plugins.completer() then
      plugins.fit(request.client, list, line:sub(1, vim.fn.col(".") - 1))
    else
      items.align(request.client, list, params.position, line)
    end
  end
  return list
end

filters["textDocument/inlineCompletion"] = function(request, list)
  list = (is_stale(request) or plugins.draws_ghost_text()) and { items = {} } or list
  require("gaplsp.ghost").note(request.client, list)
  return list
end

--- Tells whether typing made a request, and not the user's wish.
---@param method string
---@param params table?
---@return boolean
local function is_automatic(method, params)
  local context = params and params.context or {}
  return context.automatic
    or method == "gaplsp/nextEdit"
    or method == "textDocument/inlineCompletion" and context.triggerKind == 2
end

---@param client vim.lsp.Client
---@param sync gaplsp.Sync
function M.install(client, sync)
  local send = client.rpc.request
  client.rpc.request = function(method, params, callback, ...)
    if searches[method] then
      sync:lend_buffers()
    end
    -- Typing does not wait for a large text to be sent, and goes without suggestions meanwhile.
    local is_behind = false
    if is_automatic(method, params) then
      is_behind = sync:advance() ~= nil
    elseif method ~= "shutdown" then
      sync:flush()
    end
    local request = { client = client, params = params, bufnr = vim.api.nvim_get_current_buf(), changedtick = vim.b.changedtick }
    return send(method, params, function(failure, result, ...)
      if is_behind then
        failure, result = nil, filters[method] and { items = {} }
      end
      if result and filters[method] then
        result = filters[method](request, result)
      end
      return callback(failure, result, ...)
    end, ...)
  end
end

return M
