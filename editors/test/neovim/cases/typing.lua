--- With gaplsp, the same keys give the same text.
local Editor = require("editor")

--- Each is typed without its indentation, which is Neovim's to make.
local texts = {
  ["report.py"] = [[
import os
import sys
def load(path):
    if not os.path.exists(path):
        return None
    loaded = open(path)
    for line in loaded:
        if line == None:
            continue
        else:
            pass
]],
  ["backup.sh"] = [[
target=/srv/app
for folder in ./assets/ ./library.sh
do
	if [ -d "$folder" ]
	then
		echo publish
	else
		echo upload
	fi
done
]],
  ["settings.json"] = [[
{
	"enabled": true,
	"enabledAgain": false,
	"target": null,
	"allow": [
		"backup",
		true
	]
}
]],
  ["letter.txt"] = [[
Dear all
we load the ship at dawn
and the shed at noon, so the harbour is
quiet. We load the
shelf at dusk
thanks a lot
sign
]],
  ["COMMIT_EDITMSG"] = [[
Publish the bundle to the target

The target folder was not the one that we publish to
so upload
]],
}

--- Longer than Neovim waits before it asks for ghost text.
local pause_ms = 250

--- Keys that an open menu would take or change, among words that open it.
local strokes = {
  "hom", "ho", "sh", "tar", "upl", "else", "done", "fi", "file", "teh", "é…", "./", "harbour", "j", "jk", "(",
  " ", " ", " ", ":", "<CR>", "<CR>", "<NL>", "<Tab>", "<BS>", "<BS>", "<C-h>", "<C-w>", "<C-u>", "<Del>",
  "<C-p>", "<C-p><C-p>", "<C-e>", "<C-y>", "<C-t>", "<C-d>", "<C-a>", "<C-x><C-l>", "<C-x><C-p>", "<C-]>",
  "<Up>", "<Down>", "<Left>", "<Right>", "<Home>", "<End>", "<PageUp>", "<PageDown>", "<S-Left>", "<kEnter>",
  "<C-r>-", "<C-v><Tab>", "<C-k>e:", "<C-o>0", "<C-g>u",
  "<Esc>o", "<Esc>.a", "<Esc>ua", "<Esc>2a", "<Esc>R", "<Esc>bcw", "<Esc>0<C-v>kI",
}

local habits = [[
  setlocal textwidth=30 formatoptions+=t complete=.
  iabbrev teh the
  inoremap jk <Esc>a
  inoremap ( ()<Left>
  inoremap <expr> <CR> pumvisible() ? "\<C-y>" : "\<C-g>u\<CR>"
]]

--- Presses the same random keys with gaplsp and without, and compares after each.
---@param editor Editor
---@param bare Editor
---@param seed integer
---@param commands string
local function compare(editor, bare, seed, commands)
  local name = ("random%d.sh"):format(seed)
  for _, each in ipairs({ editor, bare }) do
    each:write(name, "homotopy home harbour\nif true\nthen\n\thomeward tehran filename elsewhere done_count\n")
    each:run("vim.cmd('silent edit! ' .. ...)", name)
    each:run("vim.cmd(...)", commands)
    each:type("GA")
  end
  editor:expect_servers({ "gaplsp" })
  local state, pressed, menus = seed, {}, 0
  local look = "return { vim.fn.getline(1, '$'), vim.fn.getpos('.'), vim.fn.mode() }"
  for count = 1, 300 do
    state = state * 48271 % 2147483647 -- math.random differs between builds of Neovim
    local stroke = strokes[state % (count % 2 == 0 and #strokes or 13) + 1]
    -- A lone j would wait for a k.
    for key in stroke:gsub("^j$", "j;"):gmatch(stroke:find("^[<j]") and ".+" or "[%z\1-\127\194-\244][\128-\191]*") do
      table.insert(pressed, key)
      bare:type(key)
      menus = menus + (editor:press(key) and 1 or 0)
      local got, wanted = editor:run(look), bare:run(look)
      assert(vim.deep_equal(got, wanted), ("after %s\nwith gaplsp: %s\nwithout: %s"):format(
        table.concat(pressed, "", math.max(1, #pressed - 30)), vim.inspect(got), vim.inspect(wanted)))
    end
  end
  assert(menus > 50, "the menu was open after only " .. menus .. " keys")
  editor:type("<Esc>")
  bare:type("<Esc>")
end

---@type Case[]
return {
  {
    name = "saves Python, shell, JSON, prose and a commit message exactly as typed",
    from = 11,
    run = function(editor)
      local menus = 0
      for name, text in vim.spairs(texts) do
        editor:open(name)
        editor:type("i")
        for indented, line_end in text:sub(1, -2):gmatch("([^\n]*)(\n?)") do
          for key in vim.trim(indented):gmatch(".") do
            menus = menus + (editor:press(key) and 1 or 0)
          end
          vim.wait(pause_ms)
          editor:press(line_end:gsub("\n", "<CR>"))
        end
        editor:type("<Esc>:write<CR>")
        editor:expect("vim.bo.modified", false)
        assert(editor:read(name) == text, name .. " was saved as\n" .. editor:read(name))
      end
      assert(menus > 50, "the menu was open after only " .. menus .. " keys")
    end,
  },
  {
    name = "gives random keys the effect that they have without gaplsp",
    from = 11,
    run = function(editor)
      editor:run("require('gaplsp').setup({ next_edit_key = false })") -- a hint takes Tab, after a time
      local bare = Editor.start(editor.program, false)
      local ok, failure = pcall(function()
        local seed = tonumber(vim.env.GAPLSP_TEST_SEED) or 1
        compare(editor, bare, seed, "setlocal complete=.")
        compare(editor, bare, seed + 1, habits)
        compare(editor, bare, seed + 2, "setlocal complete=. | set completeopt=menu,longest")
      end)
      bare:stop()
      assert(ok, failure)
    end,
  },
  {
    name = "closes the menu on a paste",
    from = 11,
    run = function(editor)
      editor:open("deploy.sh")
      editor:type_for_menu("echo tar")
      editor:expect("probe.menu()[1]", "target_folder")
      editor:run("vim.api.nvim_paste(' -x', false, -1)")
      editor:expect("{ vim.fn.getline('.'), probe.menu() }", { "echo tar -x", {} })
    end,
  },
  {
    name = "inserts nothing for CTRL-L when there is no ghost text",
    from = 12,
    run = function(editor)
      editor:open("deploy.sh")
      editor:type_for_menu("echo tar")
      editor:expect("probe.menu()[1]", "target_folder")
      editor:type("<Left><C-l><End> zq<C-l>!")
      editor:expect_line("echo tar zq!")
    end,
  },
  {
    name = "selects the first item for a user with noinsert, whom CTRL-Y gives it and Enter a new line",
    from = 11,
    run = function(editor)
      editor:open("deploy.sh")
      editor:run("vim.o.completeopt = 'menuone,noinsert'")
      editor:type_for_menu("tar")
      editor:expect("probe.menu()[1]", "target_folder")
      editor:type("<CR>tar")
      editor:expect("{ vim.fn.getline(12, '$'), probe.menu()[1] }", { { "tar", "tar" }, "target_folder" })
      editor:type("<C-y>")
      editor:expect_line("target_folder")
    end,
  },
}
