local M = {}

---@class gaplsp.Options
---@field cmd? string[] The server's command line.
---@field settings? table The server's settings, as nested tables.
---@field exclude? fun(bufnr: integer): boolean Says which buffers to leave alone.
---@field keep? gaplsp.Feature[] Features to go on offering beside a server that has them too.
---@field autocomplete? boolean Whether the built-in menu opens as you type.
---@field ghost_text? boolean Whether the rest of the line is shown as you type.
---@field accept_key? string|false The key that accepts ghost text.

---@type table<string, string[]>
local option_types = {
  cmd = { "table" },
  settings = { "table" },
  exclude = { "function" },
  keep = { "table" },
  autocomplete = { "boolean" },
  ghost_text = { "boolean" },
  accept_key = { "string", "boolean" },
}

local defaults = { cmd = { "gaplsp" }, settings = {}, keep = {}, autocomplete = true, ghost_text = true, accept_key = "<C-l>" }

--- The options in force.
---@type gaplsp.Options
M.options = defaults

--- Names each wrong option in a warning, and returns the others.
---@param given table
---@return gaplsp.Options
local function usable(given)
  local options = {}
  for name, value in pairs(given) do
    local types = option_types[name]
    if not types then
      vim.notify(("gaplsp: there is no option %q; see :help gaplsp-options"):format(name), vim.log.levels.WARN)
    elseif not vim.tbl_contains(types, type(value)) then
      vim.notify(("gaplsp: the option %q takes a %s"):format(name, types[1]), vim.log.levels.WARN)
    else
      options[name] = value
    end
  end
  return options
end

--- Attaches gaplsp to every ordinary buffer. A second call restarts it with the new options.
---@param options? gaplsp.Options
function M.setup(options)
  if vim.fn.has("nvim-0.10") == 0 then
    vim.notify("gaplsp: the plugin needs Neovim 0.10; see :help gaplsp-old-neovim", vim.log.levels.ERROR)
    return
  end
  M.options = vim.tbl_extend("force", defaults, usable(options or {}))
  local group = vim.api.nvim_create_augroup("gaplsp", { clear = true })
  if vim.fn.executable(M.options.cmd[1] or "") == 0 then
    vim.notify("gaplsp: cannot find the server; :checkhealth gaplsp says what to do", vim.log.levels.ERROR)
    return
  end
  require("gaplsp.buffers").watch(group)
  require("gaplsp.menu").watch(group)
  require("gaplsp.ghost").watch(group)
end

return M
