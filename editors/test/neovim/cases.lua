---@class Case
---@field name string
---@field run fun(editor: Editor, version: integer)
---@field settings? string A block of docs/editors.md; the plain setup() if absent.
---@field from? integer The first version that it applies to, such as 12 for 0.12; 10 if absent.
---@field before? integer The first version that it no longer applies to.

--- Types a new last line, and opens the menu if this Neovim cannot do so by itself.
---@param editor Editor
---@param version integer
---@param text string
local function type_for_menu(editor, version, text)
  editor:type("<Esc>Go" .. text)
  editor:expect_line(text)
  if version < 11 then
    editor:type("<C-x><C-o>")
  end
end

--- Accepts the first item, which a menu opened by hand has already selected.
---@param editor Editor
---@param label string
local function accept_first(editor, label)
  editor:expect("probe.menu()[1]", label)
  editor:expect("probe.is_idle()", true)
  editor:type(editor:run("return vim.fn.complete_info().selected") == 0 and "<C-y>" or "<C-n><C-y>")
end

--- Accepts a list's one item, which a menu opened by hand has already inserted.
---@param editor Editor
---@param version integer
---@param label string
local function accept_only(editor, version, label)
  if version >= 11 then
    accept_first(editor, label)
  end
end

---@param editor Editor
---@param version integer
local function complete_and_hover(editor, version)
  type_for_menu(editor, version, "we load the sh")
  accept_first(editor, "ship")
  editor:expect_line("we load the ship")
  editor:type("<Esc><Cmd>lua vim.lsp.buf.hover()<CR>")
  editor:expect("probe.floating():match('ship')", "ship")
end

---@param editor Editor
---@param version integer
local function complete_in_notes(editor, version)
  editor:open("notes.txt")
  complete_and_hover(editor, version)
end

---@type Case[]
return {
  { name = "works without the plugin", settings = "neovim-0.7.lua", from = 7, before = 10, run = complete_in_notes },
  { name = "completes and hovers", run = complete_in_notes },
  {
    name = "completes and hovers through vim.lsp.enable",
    settings = "neovim-enable.lua",
    from = 11,
    run = function(editor)
      complete_in_notes(editor, 10)
    end,
  },
  {
    name = "lists in gaplsp's order as one types, inserts nothing unasked and gives 'completeopt' back",
    from = 11,
    run = function(editor, version)
      editor:open("notes.txt")
      local completeopt = editor:run("return vim.o.completeopt")
      type_for_menu(editor, version, "we load the s")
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
    run = function(editor, version)
      editor:open("deploy.sh")
      type_for_menu(editor, version, "tf")
      accept_first(editor, "target_folder")
      editor:expect_line("target_folder")
    end,
  },
  {
    name = "leaves the menu to a completion plugin",
    from = 11,
    run = function(editor)
      editor:open("notes.txt")
      editor:run("package.loaded['blink.cmp'] = {}")
      editor:type("Gosh")
      editor:expect_line("sh")
      editor:expect("probe.server_text():sub(-3)", "sh\n") -- by now a list would have come
      editor:expect("{ probe.is_idle(), probe.menu(), vim.bo.completeopt }", { true, {}, "" })
    end,
  },
  {
    name = "serves buffers with no name, keeps them apart, and follows their naming",
    run = function(editor, version)
      editor:expect_servers({ "gaplsp" })
      editor:type("ifirstborn<Esc>")
      type_for_menu(editor, version, "fir")
      accept_only(editor, version, "firstborn")
      editor:expect_line("firstborn")
      editor:type("<Esc>:new<CR>isecond<Esc>")
      editor:expect("probe.server_text()", "second\n")
      editor:type("<C-w>pA!<Esc>")
      editor:expect("probe.server_text()", "firstborn\nfirstborn!\n")
      editor:type(":file named<CR>A?<Esc>")
      editor:expect("probe.server_text()", "firstborn\nfirstborn!?\n")
      editor:type("<C-w>p:write written<CR>A.<Esc>")
      editor:expect("probe.server_text()", "second.\n")
    end,
  },
  {
    name = "serves a file of no type with stray CRs, also after a reload, and no special buffer",
    run = function(editor)
      vim.fn.writefile({ "10%\r50%\rdone", "next" }, editor.folder .. "/progress")
      editor:open("progress")
      editor:type("A!<Esc>jA?<Esc>")
      editor:expect("probe.server_text()", "10%\r50%\rdone!\nnext?\n")
      editor:type(":edit!<CR>GA.<Esc>")
      editor:expect("probe.server_text()", "10%\r50%\rdone\nnext.\n")
      editor:type(":help gaplsp-options<CR>")
      editor:expect("{ vim.fn.expand('%:t'), probe.servers() }", { "gaplsp.txt", {} })
    end,
  },
  {
    name = "beside a server that navigates, completes and hovers, with one definition and one rename prompt",
    run = function(editor, version)
      editor:open("notes.txt")
      editor:add_rival({ "definition", "rename" })
      complete_and_hover(editor, version)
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
    run = function(editor, version)
      editor:open("hosts.txt")
      editor:add_rival({})
      editor:type("<Cmd>lua vim.lsp.buf.hover()<CR>")
      editor:expect("probe.floating()", "the rival's hover")
      editor:type("Goship sh<C-x><C-o>")
      editor:expect_line("ship shibboleth")
      editor:type("<Esc>:write<CR>")
      editor:expect("vim.bo.modified", false)
      complete_in_notes(editor, version)
    end,
  },
  {
    name = "takes options and settings",
    settings = "neovim-options.lua",
    run = function(editor, version)
      editor:open("notes.txt")
      editor:add_rival({})
      editor:type("Gosha shb shc shd she shf shg<Esc>")
      editor:expect_line("sha shb shc shd she shf shg")
      editor:run("vim.lsp.buf_detach_client(0, vim.lsp.get_clients({ name = 'rival' })[1].id)")
      type_for_menu(editor, version, "sh")
      editor:expect("#probe.menu()", 5)
      editor:type("<C-e><Esc>")
      editor:add_rival({})
      type_for_menu(editor, version, "we load the shi")
      editor:expect("vim.tbl_contains(probe.menu(), 'ship')", true)
      editor:type("<Esc>:set filetype=gitrebase<CR>")
      editor:expect_servers({ "rival" })
    end,
  },
  {
    name = "reports its health, and what to do about a missing server",
    run = function(editor)
      local report = "table.concat(vim.fn.getline(1, '$'), ' ')"
      editor:open("notes.txt")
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
    end,
  },
  {
    name = "completes a path",
    run = function(editor, version)
      editor:open("notes.txt")
      type_for_menu(editor, version, "see ./assets/")
      accept_only(editor, version, "café menu.txt")
      editor:expect_line("see ./assets/café menu.txt")
    end,
  },
  {
    name = "opens no menu at a slash that starts no path",
    from = 11,
    run = function(editor, version)
      editor:open("notes.txt")
      type_for_menu(editor, version, "sh")
      editor:expect("#probe.menu() > 0", true)
      editor:type("ip/")
      editor:expect("probe.server_text():sub(-6)", "ship/\n")
      editor:expect("{ probe.is_idle(), probe.menu() }", { true, {} })
    end,
  },
  {
    name = "expands a snippet",
    from = 11,
    run = function(editor, version)
      editor:open("notes.txt")
      type_for_menu(editor, version, "signo")
      accept_first(editor, "signoff")
      editor:expect("vim.fn.mode()", "s")
      editor:type("me")
      editor:expect("vim.fn.getline(6, '$')", { "Regards, me", "costs $5" })
    end,
  },
  {
    name = "finds definitions and references, outlines and renames",
    run = function(editor, version)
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
      local outline = version >= 11 and "vim.fn.getloclist(0)" or "vim.fn.getqflist()"
      editor:expect(("probe.places(%s)"):format(outline), { "deploy.sh:5", "deploy.sh:7" })
      editor:run("vim.cmd('lclose | cclose') probe.answer_prompts('destination')")
      editor:type("5G^<Cmd>lua vim.lsp.buf.rename()<CR>")
      editor:expect_line("destination=/srv/app")
      editor:expect("vim.fn.getline(8)", '  upload_bundle "$destination"')
    end,
  },
}
