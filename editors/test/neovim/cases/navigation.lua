---@type Case[]
return {
  {
    name = "leaves a name to the tags file that has it, and a command to its manual",
    run = function(editor)
      editor:write("tags", "publish\thosts.txt\t3\n")
      editor:open("deploy.sh")
      editor:run([[vim.cmd("command! -nargs=1 Manual let g:looked_up = <q-args>") vim.bo.keywordprg = ":Manual"]])
      editor:type("4GwK")
      editor:expect("vim.g.looked_up", "Where")
      editor:type("8G^K")
      editor:expect("probe.floating():match('Copies the bundle')", "Copies the bundle")
      editor:type("G<C-]>")
      editor:expect("probe.place()", "hosts.txt:3")
      editor:open("deploy.sh")
      editor:type("8G^<C-]>")
      editor:expect("probe.place()", "library.sh:4")
    end,
  },
  {
    name = "finds definitions and references, outlines and renames",
    run = function(editor)
      editor:open("deploy.sh")
      editor:type("8G^<Cmd>lua vim.lsp.buf.definition()<CR>")
      editor:expect("probe.place()", "library.sh:4")
      editor:open("deploy.sh")
      editor:type("2G$<Cmd>lua vim.lsp.buf.definition()<CR>")
      editor:expect("probe.place()", "library.sh:1")
      editor:type("4G^")
      editor:expect_servers({ "gaplsp" })
      editor:type("<Cmd>lua vim.lsp.buf.references()<CR>")
      editor:expect("probe.places(vim.fn.getqflist())", { "deploy.sh:8", "library.sh:4" })
      editor:run("vim.cmd('cclose')")
      editor:open("deploy.sh")
      editor:type("<Cmd>lua vim.lsp.buf.document_symbol()<CR>")
      local outline = editor.version >= 11 and "vim.fn.getloclist(0)" or "vim.fn.getqflist()"
      editor:expect(("probe.places(%s)"):format(outline), { "deploy.sh:5", "deploy.sh:7" })
      editor:run("vim.cmd('lclose | cclose') probe.answer_prompts('destination')")
      editor:type("5G^<Cmd>lua vim.lsp.buf.rename()<CR>")
      editor:expect_line("destination=/srv/app")
      editor:expect("vim.fn.getline(8)", '  upload_bundle "$destination"')
    end,
  },
}
