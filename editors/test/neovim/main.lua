--- Runs cases.lua on the Neovim named by the first argument. Started by editors/test/run.
local here = vim.fs.dirname(arg[0])
local program = arg[1]
local Editor = dofile(here .. "/editor.lua")

local major, minor = vim.fn.system({ program, "--version" }):match("v(%d+)%.(%d+)")
local version = 100 * major + minor
local passed, failed = 0, 0
for _, case in ipairs(dofile(here .. "/cases.lua")) do
  if version >= (case.from or 10) and version < (case.before or math.huge) then
    local editor = Editor.start(program, case.settings or "neovim.lua")
    local ok, failure = pcall(function()
      editor:run("_G.probe = dofile(...)", here .. "/probe.lua")
      case.run(editor, version)
      editor:expect("vim.fn.execute('messages'):find('traceback') == nil", true)
    end)
    editor:stop()
    io.write(ok and "ok: " or "FAIL: ", case.name, "\n", ok and "" or failure .. "\n")
    io.flush()
    passed, failed = passed + (ok and 1 or 0), failed + (ok and 0 or 1)
  end
end
io.write(("%d passed, %d failed\n"):format(passed, failed))
os.exit(failed == 0 and passed > 0 and 0 or 1)
