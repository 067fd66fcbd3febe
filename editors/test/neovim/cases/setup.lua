local Editor = require("editor")

local checkout = vim.fs.dirname(arg[0]) .. "/../../.."

--- Commits the checkout's files as they are now to a new repository, since the checkout may be on no branch.
local copy_repository = [[
  mkdir -p "$1"
  git -c safe.directory='*' ls-files -z | tar --null --files-from - --ignore-failed-read -c | tar -x -C "$1"
  cd "$1"
  git init -q && git add -A && git -c user.name=test -c user.email=test@example.com commit -qm Test
]]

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
    name = "is installed from a git URL by vim.pack, and builds and finds its server without PATH",
    settings = false,
    from = 12,
    run = function(editor)
      local home = editor.folder .. ".home"
      local made = vim.system({ "bash", "-ec", copy_repository, "-", home .. "/gaplsp" }, { cwd = checkout }):wait()
      assert(made.code == 0, made.stderr)
      editor:run([[
        local home, settings = ...
        vim.env.HOME = home
        vim.env.PATH = table.concat(vim.tbl_filter(function(folder)
          return vim.fn.executable(folder .. "/gaplsp") == 0
        end, vim.split(vim.env.PATH, ":")), ":")
        vim.notify = function(message) probe.notified = message end
        probe.answer_questions(1)
        dofile(settings)
      ]], home, vim.env.GAPLSP_TEST_SETTINGS .. "/neovim-pack.lua")
      editor:expect("probe.notified:match(':GaplspBuild')", ":GaplspBuild")
      editor:type(":GaplspBuild<CR>")
      editor:expect("probe.notified", "gaplsp: the server is built", 10)
      editor:complete_in_notes()
      editor:type(":help gaplsp-options<CR>")
      editor:expect("vim.fn.expand('%:t')", "gaplsp.txt")
      editor:type(":checkhealth gaplsp<CR>")
      editor:expect("table.concat(vim.fn.getline(1, '$'), ' '):match('OK.*(opt/gaplsp/gaplsp).*OK running')", "opt/gaplsp/gaplsp")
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
    name = "ends its server on :GaplspPause, also for the next file, and comes back on :GaplspResume",
    run = function(editor)
      editor:open_notes()
      editor:type(":GaplspPause<CR>")
      editor:expect("#vim.lsp.get_clients({ _uninitialized = true })", 0)
      editor:type(":edit hosts.txt<CR>Goallow backup fr<Esc>")
      editor:expect_line("allow backup fr")
      editor:expect("#vim.lsp.get_clients({ _uninitialized = true })", 0)
      editor:type(":GaplspResume<CR>")
      editor:expect("probe.is_in_step()", true)
      editor:complete_in_notes()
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
