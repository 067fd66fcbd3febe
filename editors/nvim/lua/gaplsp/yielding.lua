--- Steps back, buffer by buffer, from the features that another server offers.
local M = {}

local compat = require("gaplsp.compat")

---@alias gaplsp.Feature "completion"|"hover"|"highlight"|"definition"|"references"|"rename"
---| "documentSymbols"|"workspaceSymbols"|"folding"|"selectionRange"

---@class gaplsp.Method
---@field feature gaplsp.Feature
---@field rival? string The method by which another server offers the feature, if it is not this one.
---@field needs_name? boolean Neovim finds the answer's buffer by its name.

---@type table<string, gaplsp.Method>
local methods = {
  ["textDocument/completion"] = { feature = "completion" },
  ["textDocument/hover"] = { feature = "hover" },
  ["textDocument/documentHighlight"] = { feature = "highlight" },
  ["textDocument/definition"] = { feature = "definition", needs_name = true },
  ["textDocument/references"] = { feature = "references", needs_name = true },
  ["textDocument/rename"] = { feature = "rename", needs_name = true },
  ["textDocument/prepareRename"] = { feature = "rename", needs_name = true, rival = "textDocument/rename" },
  ["textDocument/documentSymbol"] = { feature = "documentSymbols" },
  ["workspace/symbol"] = { feature = "workspaceSymbols" },
  ["textDocument/foldingRange"] = { feature = "folding" },
  ["textDocument/selectionRange"] = { feature = "selectionRange" },
}

--- Returns another server that offers a method in a buffer.
---@param method string
---@param bufnr integer
---@return vim.lsp.Client?
function M.rival(method, bufnr)
  for _, client in ipairs(vim.lsp.get_clients({ bufnr = bufnr })) do
    if client.name ~= "gaplsp" and compat.supports(client, method, bufnr) then
      return client
    end
  end
end

---@param method string
---@param bufnr integer
---@return boolean
function M.steps_back(method, bufnr)
  local row = methods[method]
  if not row or not vim.api.nvim_buf_is_valid(bufnr) then
    return false
  end
  if row.needs_name and vim.api.nvim_buf_get_name(bufnr) == "" then
    return true
  end
  return not vim.tbl_contains(require("gaplsp").options.keep, row.feature) and M.rival(row.rival or method, bufnr) ~= nil
end

--- Returns the features that gaplsp leaves to other servers in a buffer, with those servers' names.
---@param bufnr integer
---@return table<gaplsp.Feature, string>
function M.yielded(bufnr)
  local yielded = {}
  for method, row in pairs(methods) do
    local rival = M.steps_back(method, bufnr) and M.rival(row.rival or method, bufnr)
    yielded[row.feature] = rival and rival.name or nil
  end
  return yielded
end

--- Neovim and its plugins choose servers by supports_method(). Answering there, and not by editing
--- the capabilities, lets one client step back in one buffer and serve the next.
---@param client vim.lsp.Client
function M.install(client)
  local supports_method = client.supports_method
  client.supports_method = function(...)
    -- Neovim 0.10 calls this with a dot and a table, later versions with a colon and a number.
    local method, buffer = select(... == client and 2 or 1, ...)
    local bufnr = type(buffer) == "table" and buffer.bufnr or buffer
    if type(bufnr) == "number" and M.steps_back(method, bufnr) then
      return false
    end
    return supports_method(...)
  end
end

return M
