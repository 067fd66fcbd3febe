local edits_file = vim.fs.dirname(arg[0]) .. "/../../nvim/testdata/edits.lua"

local random_edits = [[
  local file, seed = ...
  local edits = dofile(file)(seed)
  for round = 1, 150 do
    local keys = {}
    for i = 1, round % 50 == 0 and 300 or round % 4 + 1 do
      keys[i] = edits.make()
    end
    assert(probe.is_in_step(), "out of step after " .. table.concat(keys, " "))
  end
]]

local record_changes = [[
  local encode = vim.json.encode
  probe.changes = {}
  vim.json.encode = function(message)
    for _, change in ipairs(vim.tbl_get(message, "params", "contentChanges") or {}) do
      table.insert(probe.changes, change.text)
    end
    return encode(message)
  end
]]

---@type Case[]
return {
  {
    name = "stays in step through random edits, one at a time and in bursts, in each file format",
    run = function(editor)
      for seed, format in ipairs({ "unix", "dos", "mac" }) do
        editor:write(format, ("a line with é and 🙂\n"):rep(30))
        editor:open(format)
        editor:run("vim.bo.fileformat = ...", format)
        editor:run(random_edits, edits_file, seed)
      end
    end,
  },
  {
    name = "stays in step in a file with CR line ends and none at its end",
    run = function(editor)
      editor:write("old.txt", "one\rtwo\rthree")
      editor:open("++fileformat=mac old.txt")
      editor:type("jI!<Esc>")
      editor:expect("probe.server_text()", "one\n!two\nthree\n")
    end,
  },
  {
    name = "sends a large text in slices, also when it changes meanwhile, and a key as a key",
    run = function(editor)
      editor:write("large.log", ("INFO status 200\nWARN status 404\n"):rep(50000) .. ("long "):rep(1000) .. "\n")
      editor:open_notes()
      editor:run([[
        vim.cmd("edit large.log")
        vim.wait(30000, function() return #probe.servers() > 0 end, 1)
        vim.cmd("silent 2,9delete | $copy $-9")
      ]])
      editor:expect("probe.is_in_step()", true)
      for _, command in ipairs({ "%s/status/STATUS/", "undo", "global/WARN/delete _", "undo", "%delete", "undo", "edit!" }) do
        editor:run("vim.cmd('let &undolevels = &undolevels') vim.cmd('silent ' .. ...)", command)
        editor:expect("probe.is_in_step()", true)
      end
      editor:type("GA1")
      editor:expect("probe.is_in_step()", true)
      editor:run(record_changes)
      editor:type("2")
      editor:expect("{ probe.is_in_step(), table.concat(probe.changes) }", { true, "2" })
    end,
  },
  {
    name = "stays in step beside another server, through a reload from disk and a new name",
    run = function(editor)
      editor:open_notes()
      editor:add_rival({})
      editor:write("notes.conf", "changed on disk\n")
      assert(vim.uv.fs_utime(editor.folder .. "/notes.conf", 0, 0))
      editor:type(":checktime<CR>")
      editor:expect("probe.server_text()", "changed on disk\n")
      editor:type("A!<Esc>:saveas other.txt<CR>A?<Esc>")
      editor:expect("probe.server_text()", "changed on disk!?\n")
    end,
  },
  {
    name = "stays in step after bytes that are not UTF-8, and through a restart of the server",
    run = function(editor)
      editor:write("raw.log", "\255\226\128 a\0b\nend\n")
      editor:open("++binary raw.log")
      for _, keys in ipairs({ "A1", "2", "<Left><Left>3", "<Home><Del><End>4<Esc>" }) do
        editor:press(keys)
      end
      editor:expect("probe.server_text():match(' a.*')", " a\0b3124\nend\n")
      editor:run("require('gaplsp').setup()")
      editor:type("jA!<Esc>")
      editor:expect("probe.server_text():match(' a.*')", " a\0b3124\nend!\n")
    end,
  },
  {
    name = "ends the server of a repository when its last buffer is gone",
    run = function(editor)
      local roots = "vim.tbl_map(function(client) return vim.fs.basename(client.config.root_dir) end, vim.lsp.get_clients())"
      editor:write("one/.git/HEAD", "")
      editor:write("two/.git/HEAD", "")
      editor:open("one/a.txt")
      editor:open("two/b.txt")
      editor:type(":bdelete one/a.txt<CR>")
      editor:expect(roots, { "two" })
      editor:open("one/a.txt")
      editor:expect("probe.is_in_step()", true)
    end,
  },
  {
    name = "serves buffers with no name, keeps them apart, and follows their naming",
    run = function(editor)
      editor:expect_servers({ "gaplsp" })
      editor:type("ifirstborn<Esc>")
      editor:type_for_menu("fir")
      editor:accept_only("firstborn")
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
}
