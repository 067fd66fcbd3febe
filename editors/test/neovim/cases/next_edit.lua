--- Changes "log" to "info" in the first two lines, as a person would: with a look at each.
---@param editor Editor
---@param lines string
local function change_twice(editor, lines)
  editor:write("calls.conf", lines)
  editor:open("calls.conf")
  editor:run([[vim.keymap.set("n", "<Tab>", function() probe.tabs = (probe.tabs or 0) + 1 end, { buffer = true })]])
  for _, keys in ipairs({ "cwinfo<Esc>", "j0." }) do
    editor:type(keys)
    editor:expect("{ vim.fn.getline('.'):sub(1, 4), probe.is_in_step() }", { "info", true })
  end
end

---@type Case[]
return {
  {
    name = "hints at the next edit, goes there and applies it, and then gives Tab back",
    run = function(editor)
      change_twice(editor, "log(a)\nlog(b)\né🙂 = 1\nlog(c)\n" .. ("\n"):rep(100) .. "log(d)\n")
      editor:expect("probe.hint()", "→info <Tab> goes here")
      editor:type("<Tab>")
      editor:expect("{ vim.fn.getline('.'), probe.hint() }", { "log(c)", "→info <Tab> applies (1 of 2)" })
      editor:type("<Tab>")
      editor:expect("{ vim.fn.getline('.'), probe.hint() }", { "info(c)", "<Tab> line 105: log → info →info" })
      editor:type("<Tab><Tab>")
      editor:expect("{ vim.fn.getline('$'), probe.hint() }", { "info(d)", "" })
      editor:type("<Tab>u")
      editor:expect("{ vim.fn.getline('$'), vim.fn.getline(4), probe.tabs }", { "log(d)", "info(c)", 1 })
    end,
  },
  {
    name = "says so when the next edit, out of sight, is a deletion",
    run = function(editor)
      editor:write("calls.conf", "await log(a)\nawait log(b)\n" .. ("\n"):rep(100) .. "await log(c)\n")
      editor:open("calls.conf")
      for _, keys in ipairs({ "dw", "j." }) do
        editor:type(keys)
        editor:expect("{ vim.fn.getline('.'):sub(1, 3), probe.is_in_step() }", { "log", true })
      end
      editor:expect("vim.trim(probe.hint())", "<Tab> line 103: delete await")
    end,
  },
  {
    name = "dismisses the next edit for good on Escape",
    run = function(editor)
      change_twice(editor, "log(a)\nlog(b)\nlog(c)\n")
      editor:expect("probe.hint()", "→info <Tab> goes here")
      editor:type("<Esc><Tab>")
      editor:expect("{ probe.hint(), probe.tabs, vim.fn.line('.') }", { "", 1, 2 })
      editor:expect("probe.ask('gaplsp/nextEdit', vim.lsp.util.make_position_params(0, 'utf-8')) == nil", true)
    end,
  },
  {
    name = "does not apply a next edit that a change has overtaken",
    run = function(editor)
      change_twice(editor, "log(a)\nlog(b)\nlog(c)\nlast\n")
      editor:expect("probe.hint()", "→info <Tab> goes here")
      editor:type("jdd0<Tab>")
      editor:expect("{ vim.fn.getline(1, '$'), probe.tabs }", { { "info(a)", "info(b)", "last" }, 1 })
    end,
  },
}
