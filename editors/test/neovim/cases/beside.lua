---@type Case[]
return {
  {
    name = "beside a server that navigates, completes and hovers, with one definition and one rename prompt",
    run = function(editor)
      editor:open("notes.txt")
      editor:add_rival({ "definition", "rename" })
      editor:complete_and_hover()
      editor:open("deploy.sh")
      editor:add_rival({ "definition", "rename" })
      editor:run("probe.answer_prompts('release')")
      editor:type("G<Cmd>lua vim.lsp.buf.definition()<CR>")
      editor:expect("{ probe.place(), vim.fn.getqflist() }", { "deploy.sh:1", {} })
      editor:type("G<Cmd>lua vim.lsp.buf.rename()<CR>")
      editor:expect("vim.fn.getline(1)", "rival:#!/bin/sh")
      editor:expect("probe.is_idle()", true)
      editor:expect("{ probe.prompts, vim.fn.getline('$') }", { 1, "publish" })
    end,
  },
  {
    name = "steps back from completion and hover only in the buffer of a server that has them",
    run = function(editor)
      editor:open("hosts.txt")
      editor:add_rival({})
      editor:type("<Cmd>lua vim.lsp.buf.hover()<CR>")
      editor:expect("probe.floating()", "the rival's hover")
      editor:type("Goship sh<C-x><C-o>")
      editor:expect_line("ship shibboleth")
      editor:type("<Esc>:write<CR>")
      editor:expect("vim.bo.modified", false)
      editor:complete_in_notes()
    end,
  },
}
