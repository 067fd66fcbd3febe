--- Runs the cases on the Neovim named by the first argument: all, or those whose file or name has the second.
--- Started by editors/test/run.
local here = vim.fs.dirname(arg[0])
local program, wanted = arg[1], arg[2] or ""
package.path = here .. "/?.lua;" .. package.path
local Editor = require("editor")

---@class Case
---@field name string
---@field run fun(editor: Editor)
---@field settings? string|false A block of docs/editors.md, or none; the plain setup() if absent.
---@field from? integer The first version that it applies to, such as 12 for 0.12; 10 if absent.
---@field before? integer The first version that it no longer applies to.

local version = Editor.version_of(program)
local passed, failed = 0, 0
for file in vim.fs.dir(here .. "/cases") do
  for _, case in ipairs(dofile(here .. "/cases/" .. file)) do
    local applies = version >= (case.from or 10) and version < (case.before or math.huge)
    if applies and (file .. case.name):find(wanted, 1, true) then
      local editor = Editor.start(program, case.settings == nil and "neovim.lua" or case.settings)
      local ok, failure = xpcall(function()
        case.run(editor)
        editor:expect("vim.fn.execute('messages'):find('traceback') == nil", true)
      end, debug.traceback)
      editor:stop()
      io.write(ok and "ok: " or "FAIL: ", case.name, "\n", ok and "" or failure .. "\n")
      io.flush()
      passed, failed = passed + (ok and 1 or 0), failed + (ok and 0 or 1)
    end
  end
end
io.write(("%d passed, %d failed\n"):format(passed, failed))
os.exit(failed == 0 and passed > 0 and 0 or 1)
