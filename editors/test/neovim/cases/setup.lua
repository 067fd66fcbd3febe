local Editor = require("editor")

---@type Case[]
return {
  { name = "works without the plugin", settings = "neovim-0.7.lua", from = 7, before = 10, run = Editor.complete_in_notes },
  { name = "completes and hovers", run = Editor.complete_in_notes },
  {
    name = "completes and hovers through vim.lsp.enable",
    settings = "neovim-enable.lua",
    from = 11,
    run = function(editor)
      editor.opens_menu = false
      editor:complete_in_notes()
    end,
  },
  {
    name = "takes options and settings",
    settings = "neovim-options.lua",
    run = function(editor)
      editor:open_notes()
      editor:add_rival({})
      editor:type("Gosha shb shc shd she shf shg<Esc>")
      editor:expect_line("sha shb shc shd she shf shg")
      editor:run("vim.lsp.buf_detach_client(0, vim.lsp.get_clients({ name = 'rival' })[1].id)")
      editor:type_for_menu("sh")
      editor:expect("#probe.menu()", 5)
      editor:type("<C-e><Esc>")
      editor:add_rival({})
      editor:type_for_menu("we load the shi")
      editor:expect("vim.tbl_contains(probe.menu(), 'ship')", true)
      editor:type("<Esc>:set filetype=gitrebase<CR>")
      editor:expect_servers({ "rival" })
    end,
  },
  {
    name = "reports its health, and what to do about a missing server",
    run = function(editor)
      local report = "table.concat(vim.fn.getline(1, '$'), ' ')"
      editor:open_notes()
      editor:add_rival({ "rename" })
      editor:type(":checkhealth gaplsp<CR>")
      editor:expect(report .. ":match('OK running.*(rename is left to rival)')", "rename is left to rival")
      editor:run("vim.notify = function(message) probe.notified = message end")
      editor:run("require('gaplsp').setup({ cmd = { 'no-such-gaplsp' } })")
      editor:expect("probe.notified:match(':checkhealth gaplsp')", ":checkhealth gaplsp")
      editor:type(":checkhealth gaplsp<CR>")
      editor:expect(report .. ":match('ERROR.*(go install)')", "go install")
    end,
  },
}
