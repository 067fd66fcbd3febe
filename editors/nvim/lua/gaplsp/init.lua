local M = {}

---@class gaplsp.Options
---@field cmd? string[] The server's command line.
---@field settings? table The server's settings, as nested tables.
---@field exclude? fun(bufnr: integer): boolean Says which buffers to leave alone.
---@field keep? gaplsp.Feature[] Features to go on offering beside a server that has them too.
---@field autocomplete? boolean Whether the built-in menu opens as you type.
---@field ghost_text? boolean Whether the rest of the line is shown as you type.
---@field accept_key? string|false The key that accepts ghost text.
---@field next_edit_key? string|false The key that goes to the next edit and applies it; false for no hints.

---@type table<string, string[]>
local option_types = {
  cmd = { "table" },
  settings = { "table" },
  exclude = { "function" },
  keep = { "table" },
  autocomplete = { "boolean" },
  ghost_text = { "boolean" },
  accept_key = { "string", "boolean" },
  next_edit_key = { "string", "boolean" },
}

local defaults = {
  cmd = { "gaplsp" },
  settings = {},
  keep = {},
  autocomplete = true,
  ghost_text = true,
  accept_key = "<C-l>",
  next_edit_key = "<Tab>",
}

--- The options in force.
---@type gaplsp.Options
M.options = defaults

--- True from :GaplspPause to :GaplspResume.
M.is_paused = false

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

local function start()
  local group = vim.api.nvim_create_augroup("gaplsp", { clear = true })
  local server = require("gaplsp.server")
  server.watch(group, start)
  require("gaplsp.buffers").leave()
  if vim.fn.executable(server.command()[1] or "") == 0 then
    vim.notify("gaplsp: no server; run :GaplspBuild, or see :checkhealth gaplsp", vim.log.levels.WARN)
    return
  end
  for _, part in ipairs({ "buffers", "menu", "ghost", "next_edit", "lookups" }) do
    require("gaplsp." .. part).watch(group)
  end
end

--- Defines :GaplspPause and :GaplspResume. A server that is merely stopped would come back with the next file.
local function define_commands()
  local function define(name, is_paused, description)
    vim.api.nvim_create_user_command(name, function()
      M.is_paused = is_paused
      start()
    end, { desc = description })
  end
  define("GaplspPause", true, "End gaplsp's servers until :GaplspResume")
  define("GaplspResume", false, "Start gaplsp again, after a pause or a crash")
end

--- Attaches gaplsp to every ordinary buffer. A second call restarts it with the new options.
---@param options? gaplsp.Options
function M.setup(options)
  if vim.fn.has("nvim-0.10") == 0 then
    vim.notify("gaplsp: the plugin needs Neovim 0.10; see :help gaplsp-old-neovim", vim.log.levels.ERROR)
    return
  end
  M.options = vim.tbl_extend("force", defaults, usable(options or {}))
  M.is_paused = false
  define_commands()
  start()
end

return M
