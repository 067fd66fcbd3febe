---@type Case[]
return {
  {
    name = "lists in gaplsp's order as one types, inserts nothing unasked and gives 'completeopt' back",
    from = 11,
    run = function(editor)
      editor:open_notes()
      local completeopt = editor:run("return vim.o.completeopt")
      editor:type_for_menu("we load the s")
      editor:expect("probe.menu()[1]", "ship")
      editor:expect("probe.menu_is_gaplsps()", true)
      editor:type("<CR>x<Esc>")
      editor:expect("vim.fn.getline(6, '$')", { "we load the s", "x" })
      editor:expect("vim.o.completeopt", completeopt)
    end,
  },
  {
    name = "keeps sub-word matches in the menu",
    from = 11,
    run = function(editor)
      editor:open("deploy.sh")
      editor:type_for_menu("tf")
      editor:accept_first("target_folder")
      editor:expect_line("target_folder")
    end,
  },
  {
    name = "leaves the menu to a completion plugin",
    from = 11,
    run = function(editor)
      editor:open_notes()
      editor:run("package.loaded['blink.cmp'] = {}")
      editor:type("Gosh")
      editor:expect_line("sh")
      editor:expect("probe.server_text():sub(-3)", "sh\n") -- by now a list would have come
      editor:expect("{ probe.is_idle(), probe.menu(), vim.bo.completeopt }", { true, {}, "" })
    end,
  },
  {
    name = "shows ghost text and accepts it",
    from = 12,
    run = function(editor)
      editor:open("hosts.txt")
      editor:type("Goallow backup fr")
      editor:expect("probe.ghost_text()", "om office through gateway")
      editor:type("om o<C-l>") -- before the ghost text is asked for again
      editor:expect_line("allow backup from office through gateway")
      editor:type("!")
      editor:expect_line("allow backup from office through gateway!")
      editor:type("<CR>allow backup fr")
      editor:expect("probe.ghost_text()", "om office through gateway")
      editor:type("y<C-l>!")
      editor:expect_line("allow backup fry!")
    end,
  },
  {
    name = "shows ghost text on an empty line, where Enter is still Enter",
    from = 12,
    run = function(editor)
      editor:write("steps.txt", ("open it\nclose the door\n"):rep(3) .. "open it\n")
      editor:open("steps.txt")
      editor:type("Go")
      editor:expect("probe.ghost_text()", "close the door")
      editor:type("<C-l><CR>open it<CR>")
      editor:expect("{ vim.fn.line('.'), probe.ghost_text() }", { 10, "close the door" })
      editor:type("<CR>!")
      editor:expect("vim.fn.getline(8, '$')", { "close the door", "open it", "", "!" })
    end,
  },
  {
    name = "accepts ghost text with Tab, which is still Tab without it",
    settings = "neovim-options.lua",
    from = 12,
    run = function(editor)
      editor:open("hosts.txt")
      editor:type("Go<Tab>!")
      editor:expect_line("\t!")
      editor:type("<Esc>ccallow backup fr")
      editor:expect("probe.ghost_text()", "om office through gateway")
      editor:type("<Tab>!")
      editor:expect("vim.trim(vim.fn.getline('.'))", "allow backup from office through gateway!")
    end,
  },
  {
    name = "completes a path",
    run = function(editor)
      editor:open_notes()
      editor:list_folder("./assets/")
      editor:type_for_menu("see ./assets/")
      editor:accept_only("café menu.txt")
      editor:expect_line("see ./assets/café menu.txt")
    end,
  },
  {
    name = "opens no menu at a slash that starts no path",
    from = 11,
    run = function(editor)
      editor:open_notes()
      editor:type_for_menu("sh")
      editor:expect("#probe.menu() > 0", true)
      editor:type("ip/")
      editor:expect("probe.server_text():sub(-6)", "ship/\n")
      editor:expect("{ probe.is_idle(), probe.menu() }", { true, {} })
    end,
  },
  {
    name = "fills in a snippet's comment markers and the clipboard, as text",
    from = 11,
    run = function(editor)
      editor:open("main.c")
      editor:run([[vim.g.loaded_clipboard_provider = 0 vim.fn.setreg('"', "costs ${1} \\")]])
      editor:type_for_menu("quoted")
      editor:accept_first("quotedclip")
      editor:expect_line([[// costs ${1} \ /* ${CLIPBOARD} none} */]])
    end,
  },
  {
    name = "lists words beside a snippet whose prefix starts before them",
    run = function(editor)
      editor:write("main.c", "int increment;\n")
      editor:open("main.c")
      editor:run("vim.o.completeopt = 'menuone,noselect'")
      for _, keys in ipairs({ "", "<C-x><C-o>" }) do
        editor:type_for_menu("#inc")
        editor:type(editor.opens_menu and keys or "")
        editor:expect("{ vim.tbl_contains(probe.menu(), '#include'), probe.menu()[1] }", { true, "increment" })
        editor:expect("probe.is_idle()", true)
        editor:type("<C-n><C-y>")
        editor:expect_line("#increment")
      end
    end,
  },
  {
    name = "replaces the closing bracket of a snippet's prefix, and lists a folder that was accepted",
    from = 11,
    run = function(editor)
      editor:open("main.c")
      editor:type("i[];<Left><Left>ea")
      editor:accept_first("[each]")
      editor:expect_line("for (;;) {};")
      editor:list_folder("./")
      editor:list_folder("./assets/")
      editor:type_for_menu('"./as')
      editor:accept_first("assets")
      editor:accept_first("café menu.txt")
      editor:expect_line('"./assets/café menu.txt')
    end,
  },
  {
    name = "expands a snippet",
    from = 11,
    run = function(editor)
      editor:open_notes()
      editor:type_for_menu("signo")
      editor:accept_first("signoff")
      editor:expect("vim.fn.mode()", "s")
      editor:type("me")
      editor:expect("vim.fn.getline(6, '$')", { "Regards, me", "costs $5" })
    end,
  },
}
