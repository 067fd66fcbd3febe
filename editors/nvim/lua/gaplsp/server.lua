--- Finds the server's binary, or builds it from the source that came with the plugin.
local M = {}

local checkout = vim.fs.normalize(vim.fn.fnamemodify(debug.getinfo(1, "S").source:sub(2), ":p:h:h:h:h:h"))

--- Where `go build ./cmd/gaplsp` puts it, and where a release archive has it.
local built = checkout .. (vim.fn.has("win32") == 1 and "/gaplsp.exe" or "/gaplsp")

--- Returns the server's command line.
---@return string[]
function M.command()
  local command = require("gaplsp").options.cmd
  if command[1] == "gaplsp" and vim.fn.executable("gaplsp") == 0 and vim.fn.executable(built) == 1 then
    return { built, unpack(command, 2) }
  end
  return command
end

--- Builds the server in the background.
---@param on_built fun()
function M.build(on_built)
  if vim.fn.executable("go") == 0 then
    return vim.notify("gaplsp: building the server needs Go on PATH", vim.log.levels.ERROR)
  end
  vim.notify("gaplsp: building the server")
  vim.system({ "go", "build", "-o", built, "./cmd/gaplsp" }, { cwd = checkout }, vim.schedule_wrap(function(result)
    if result.code ~= 0 then
      return vim.notify("gaplsp: the build failed:\n" .. result.stderr, vim.log.levels.ERROR)
    end
    local program = M.command()[1]
    vim.notify(program == built and "gaplsp: the server is built"
      or ("gaplsp: built %s, but %s is used"):format(built, vim.fn.exepath(program)))
    on_built()
  end))
end

--- Defines :GaplspBuild, and builds again when vim.pack has updated the source.
---@param group integer
---@param on_built fun()
function M.watch(group, on_built)
  vim.api.nvim_create_user_command("GaplspBuild", function()
    M.build(on_built)
  end, { desc = "Build gaplsp's server with Go" })
  if vim.fn.exists("##PackChanged") == 1 then
    vim.api.nvim_create_autocmd("PackChanged", {
      group = group,
      callback = function(event)
        if event.data.kind == "update" and vim.fs.normalize(event.data.path) == checkout and M.command()[1] == built then
          M.build(on_built)
        end
      end,
    })
  end
end

return M
