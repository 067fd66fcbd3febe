--- Plugin managers put the top of the repository on 'runtimepath'. This leads them to the plugin.
local plugin = vim.fn.fnamemodify(debug.getinfo(1, "S").source:sub(2), ":p:h:h") .. "/editors/nvim"
vim.opt.runtimepath:append(plugin)
return dofile(plugin .. "/lua/gaplsp/init.lua")
