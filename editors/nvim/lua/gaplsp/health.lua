--- :checkhealth gaplsp
local M = {}

local health = vim.health

local function check_server()
  local program = require("gaplsp.server").command()[1] or ""
  if vim.fn.executable(program) == 0 then
    return health.error(("%q is not a program on PATH"):format(program), {
      "Run :GaplspBuild, which needs Go.",
      "Or run `go install ./cmd/gaplsp` in gaplsp's source, and put Go's bin folder on PATH.",
      'Or name the binary: require("gaplsp").setup({ cmd = { "/path/to/gaplsp" } })',
    })
  end
  local result = vim.system({ program, "--version" }, { text = true }):wait(10000)
  if result.code ~= 0 then
    return health.error(("`%s --version` failed: %s"):format(program, result.stderr), "Build or install it again.")
  end
  health.ok(("%s (%s)"):format(vim.trim(result.stdout), vim.fn.exepath(program)))
end

---@param client vim.lsp.Client
local function report_client(client)
  local buffers = vim.tbl_keys(client.attached_buffers)
  health.ok(("running for %s, attached to %d buffer(s)"):format(client.config.root_dir or "no folder", #buffers))
  for _, bufnr in ipairs(buffers) do
    for feature, rival in vim.spairs(require("gaplsp.yielding").yielded(bufnr)) do
      health.info(("%s: %s is left to %s"):format(vim.fn.bufname(bufnr), feature, rival))
    end
  end
end

function M.check()
  health.start("gaplsp")
  if vim.fn.has("nvim-0.10") == 0 then
    return health.error("the plugin needs Neovim 0.10", "See :help gaplsp-old-neovim")
  end
  check_server()
  local clients = vim.lsp.get_clients({ name = "gaplsp" })
  if require("gaplsp").is_paused then
    health.info("paused until :GaplspResume")
  elseif #clients == 0 then
    health.warn("no server is running", {
      'Call require("gaplsp").setup() and open a file.',
      "If it stopped, :GaplspResume starts it again, and the reason is in lsp.log in " .. vim.fn.stdpath("log"),
    })
  end
  for _, client in ipairs(clients) do
    report_client(client)
  end
  local reason = require("gaplsp.menu").why_not()
  if reason then
    health.info("gaplsp does not open the menu as you type: " .. reason)
  end
  if not vim.lsp.inline_completion then
    health.info("ghost text needs Neovim 0.12")
  elseif require("gaplsp.plugins").draws_ghost_text() then
    health.info("ghost text is left to the completion plugin, which has its own turned on")
  end
end

return M
