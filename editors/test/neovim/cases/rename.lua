--- A rename never garbles a file.

--- Has renames reach closed files, and answers each question with one choice.
---@param editor Editor
---@param choice integer
local function prepare(editor, choice)
  editor:write(".git/HEAD", "")
  editor:run("require('gaplsp').setup({ settings = { rename = { acrossFiles = true } } })")
  editor:run("probe.answer_questions(...)", choice)
end

--- Renames the first match of a pattern, and returns the last message.
---@param editor Editor
---@param pattern string
---@param name string
---@return string?
local function rename(editor, pattern, name)
  return editor:run([[
    local pattern, name = ...
    vim.fn.cursor(1, 1)
    assert(vim.fn.search(pattern, "c") > 0)
    local notified
    vim.notify = function(message) notified = message end
    vim.lsp.buf.rename(name)
    probe.settle()
    return notified
  ]], pattern, name)
end

---@type Case[]
return {
  {
    name = "renames twice without saving a file that the first rename loaded, asking once each time",
    run = function(editor)
      editor:write("a.txt", "width and height\n")
      editor:write("b.txt", "width * height\n")
      editor:write("c.txt", "é🙂 height, width\n")
      prepare(editor, 1)
      editor:open("a.txt")
      rename(editor, "width", "box_width")
      editor:type(":write<CR>")
      rename(editor, "height", "box_height")
      editor:expect("{ probe.lines('b.txt'), probe.lines('c.txt'), #probe.questions }",
        { { "box_width * box_height" }, { "é🙂 box_height, box_width" }, 2 })
    end,
  },
  {
    name = "renames nothing when the answer is no",
    run = function(editor)
      editor:write("a.txt", "width\n")
      editor:write("b.txt", "width width\n")
      prepare(editor, 2)
      editor:open("a.txt")
      rename(editor, "width", "size")
      editor:expect("{ probe.lines('a.txt'), probe.lines('b.txt'), probe.questions }",
        { { "width" }, { "width width" }, { "Rename 3 places in 2 files?" } })
    end,
  },
  {
    name = "asks once about places that may be namesakes, and renames the sure ones or all",
    run = function(editor)
      local text = "class Box:\n    def area(self):\n        return self.area\nclass Field:\n    def area(self):\n"
        .. "        return 1\ndef show(thing):\n    return thing.area()\n"
      editor:write("shapes.py", text)
      editor:open("shapes.py")
      for choice, last_line in ipairs({ "    return thing.area()", "    return thing.size()" }) do
        editor:run("probe.answer_questions(...)", choice)
        rename(editor, "area", "size")
        editor:expect("{ vim.fn.getline(3), vim.fn.getline(5), vim.fn.getline('$'), #probe.questions }",
          { "        return self.size", "    def area(self):", last_line, 1 })
        editor:expect("probe.questions[1]:match('shapes.py:8: .*')", "shapes.py:8: return thing.area()")
        editor:type("u")
        editor:expect("{ vim.bo.modified, probe.is_in_step() }", { false, true })
      end
    end,
  },
  {
    name = "renames nothing if a file has two names",
    run = function(editor)
      editor:write("a.txt", "width\n")
      editor:write("b.txt", "width = 1\n")
      assert(vim.uv.fs_link(editor.folder .. "/b.txt", editor.folder .. "/c.txt"))
      prepare(editor, 1)
      editor:open("a.txt")
      local message = rename(editor, "width", "box_width")
      assert(message:find("has a second name", 1, true), message)
      editor:expect("{ probe.lines('a.txt'), probe.lines('b.txt') }", { { "width" }, { "width = 1" } })
    end,
  },
  {
    name = "renames in an unsaved file of a nested repository, which has its own server",
    run = function(editor)
      editor:write("a.txt", "width\n")
      editor:write("nested/.git/HEAD", "")
      editor:write("nested/b.txt", "width = 1\n")
      prepare(editor, 1)
      editor:open("nested/b.txt")
      editor:type("O# a new comment<Esc>")
      editor:expect_line("# a new comment")
      editor:open("a.txt")
      editor:expect("#vim.lsp.get_clients() >= 2", true)
      rename(editor, "width", "size")
      editor:expect("probe.lines('nested/b.txt')", { "# a new comment", "size = 1" })
    end,
  },
  {
    name = "renames rightly, or else names the file and renames nothing, where Neovim decodes a closed file otherwise",
    run = function(editor)
      local files = {
        ["cp1252.txt"] = "\147é\148 needle = 1\n",
        ["shift-jis.txt"] = "\147\250\150\123 needle = 1\n",
        ["stray-byte.txt"] = "ééé needle = 1\n\255\n",
        ["utf-16.txt"] = ("needle = 1\n"):gsub(".", "%0\0"),
        ["cr.txt"] = "one\rtwo needle = 1\r",
      }
      for name, text in vim.spairs(files) do
        local folder = name:gsub("%.txt$", "/")
        editor:write(folder .. ".git/HEAD", "")
        editor:write(folder .. "a.txt", "needle\n")
        editor:write(folder .. name, text)
      end
      prepare(editor, 1)
      for name in vim.spairs(files) do
        local folder = name:gsub("%.txt$", "/")
        editor:open(folder .. "a.txt")
        local message = rename(editor, "needle", "thread")
        local got = editor:run("return probe.lines(...)", folder .. name)
        local is_renamed = editor:run("return vim.fn.getline(1)") == "thread"
        assert(is_renamed or message:find(name, 1, true), ("%s: the message is %s"):format(name, message))
        local original = editor:run([[
          vim.fn.bufload(vim.fn.bufadd(...))
          vim.api.nvim_buf_call(vim.fn.bufnr(...), function() vim.cmd("silent edit!") end)
          return probe.lines(...)
        ]], folder .. name)
        local wanted = vim.tbl_map(function(line)
          return is_renamed and line:gsub("needle", "thread") or line
        end, original)
        assert(vim.deep_equal(got, wanted), ("%s became %s"):format(name, vim.inspect(got)))
      end
    end,
  },
  {
    name = "renames nothing if a file has another word at a range, and all of it when asked again",
    run = function(editor)
      editor:write("a.txt", "width\n")
      editor:write("b.txt", "width = 1\n")
      prepare(editor, 1)
      editor:open("a.txt")
      editor:run([[vim.cmd("autocmd BufReadPost b.txt call append(0, '# a header')")]])
      local message = rename(editor, "width", "size")
      assert(message:find("nothing was renamed: line 1 of b.txt", 1, true), message)
      editor:expect("{ probe.lines('a.txt'), probe.lines('b.txt') }", { { "width" }, { "# a header", "width = 1" } })
      rename(editor, "width", "size")
      editor:expect("{ probe.lines('a.txt'), probe.lines('b.txt') }", { { "size" }, { "# a header", "size = 1" } })
    end,
  },
}
