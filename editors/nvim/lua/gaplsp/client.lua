--- The configuration of the LSP client, shared by setup() and vim.lsp.enable().
local M = {}

local root_markers = { ".git", ".hg", ".jj", ".svn" }

---@param folder string?
---@return string? folder unless it is the home folder or the top of a drive, which are not projects
local function as_project(folder)
  folder = folder and vim.fs.normalize(folder)
  if folder and folder ~= vim.fs.normalize("~") and vim.fs.dirname(folder) ~= folder then
    return folder
  end
end

--- Returns the folder to index for a buffer: its repository, or else the current folder's
--- repository, or else the current folder.
---@param bufnr integer
---@return string?
function M.root(bufnr)
  local name, cwd = vim.api.nvim_buf_get_name(bufnr), vim.fn.getcwd()
  ---@param path string
  local function repository(path)
    local marker = path ~= "" and vim.fs.find(root_markers, { path = path, upward = true })[1]
    return marker and as_project(vim.fs.dirname(marker)) or nil
  end
  return repository(name) or repository(cwd) or as_project(cwd)
end

---@param client vim.lsp.Client
local function on_init(client)
  require("gaplsp.yielding").install(client)
  require("gaplsp.buffers").watch_idle_servers()
  require("gaplsp.requests").install(client, require("gaplsp.sync").install(client))
end

--- What the plugin adds to Neovim's capabilities.
local capabilities = {
  workspace = { workspaceEdit = { documentChanges = true, changeAnnotationSupport = { groupsOnLabel = true } } },
  experimental = { checksEdits = true, snippetVariables = require("gaplsp.snippets").variables },
}

---@return vim.lsp.ClientConfig
function M.config()
  local options = require("gaplsp").options
  return {
    name = "gaplsp",
    cmd = require("gaplsp.server").command(),
    settings = { gaplsp = next(options.settings) and options.settings or vim.empty_dict() },
    -- Given this early, the settings decide which features the server advertises.
    before_init = function(params, config)
      params.initializationOptions = config.init_options or config.settings.gaplsp
      params.capabilities = vim.tbl_deep_extend("force", params.capabilities, capabilities)
    end,
    on_init = on_init,
    handlers = { ["textDocument/rename"] = require("gaplsp.rename").handle },
  }
end

--- Returns gaplsp's client for a buffer, if it has one that is ready.
---@param bufnr integer
---@return vim.lsp.Client?
function M.get(bufnr)
  return vim.lsp.get_clients({ name = "gaplsp", bufnr = bufnr })[1]
end

return M
