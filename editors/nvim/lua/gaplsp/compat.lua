--- The differences between the versions of Neovim that the plugin supports.
local M = {}

local is_old = vim.fn.has("nvim-0.11") == 0

--- Calls a method of a client: with a colon, or in Neovim 0.10 with a dot.
---@param client vim.lsp.Client
---@param name string
---@param ... any
---@return any
function M.call(client, name, ...)
  if is_old then
    return client[name](...)
  end
  return client[name](client, ...)
end

---@param client vim.lsp.Client
---@param method string
---@param bufnr integer
---@return boolean
function M.supports(client, method, bufnr)
  return M.call(client, "supports_method", method, is_old and { bufnr = bufnr } or bufnr)
end

--- Starts a new client, attached to no buffer.
---@param config vim.lsp.ClientConfig
---@return vim.lsp.Client?
function M.start(config)
  local id, failure
  if is_old then
    id, failure = vim.lsp.start_client(config)
  else
    id = vim.lsp.start(config, { attach = false, reuse_client = function() return false end })
  end
  if failure then
    vim.notify(failure, vim.log.levels.WARN)
  end
  return id and vim.lsp.get_client_by_id(id)
end

--- Returns the offset in a line of a column that the server sent.
---@param client vim.lsp.Client
---@param line string
---@param column integer
---@return integer
function M.offset(client, line, column)
  if client.offset_encoding == "utf-8" then
    return math.min(column, #line)
  elseif not is_old then
    return vim.str_byteindex(line, client.offset_encoding, column, false)
  end
  local is_inside, offset = pcall(vim.str_byteindex, line, column, client.offset_encoding == "utf-16")
  return is_inside and offset or #line
end

return M
