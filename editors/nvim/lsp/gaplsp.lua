---@type vim.lsp.Config
local config = require("gaplsp.client").config()
config.root_dir = function(bufnr, on_dir)
  on_dir(require("gaplsp.client").root(bufnr))
end
return config
