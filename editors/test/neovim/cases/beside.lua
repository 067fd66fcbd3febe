-- The completion plugins are stand-ins, with the settings that the real ones have.
local blink = [[
  package.loaded["blink.cmp"] = {}
  package.loaded["blink.cmp.config"] = { completion = { ghost_text = { enabled = true } } }
  package.loaded["blink.cmp.sources.lib"] = { get_enabled_provider_ids = function() return { "lsp", "path" } end }
]]
local cmp = [[
  local config = { sources = { { name = "nvim_lsp" } }, experimental = {}, sorting = { comparators = {} } }
  package.loaded.cmp = { get_config = function() return config end }
]]

---@type Case[]
return {
  {
    name = "leaves paths and ghost text to blink.cmp, and has it match a prefix with punctuation",
    run = function(editor)
      editor:open("main.c")
      editor:run(blink)
      editor:type('i#include "./')
      editor:expect("{ vim.fn.getline('.'), probe.list() }", { '#include "./', {} })
      editor:type("<CR>#inc")
      editor:expect("vim.iter(probe.list()):find(function(item) return item.label == '#include' end).filterText", "include")
      editor:type("<Esc>:write<CR>")
      editor:open("hosts.txt")
      editor:type("Goallow backup fr")
      editor:expect_line("allow backup fr")
      editor:expect("probe.list('textDocument/inlineCompletion')", {})
    end,
  },
  {
    name = "has nvim-cmp keep gaplsp's order, and gives it nothing beside a server that completes",
    run = function(editor)
      editor:open_notes()
      editor:run(cmp)
      editor:type("Gowe load the sh")
      editor:expect("probe.list()[1].label", "ship")
      editor:expect([[(function(compare, items)
        local function entry(name, i)
          return { source = { source = { client = { name = name } } }, completion_item = items[i] }
        end
        return { compare(entry("gaplsp", 1), entry("gaplsp", 2)), compare(entry("gaplsp", 1), entry("other", 2)) == nil }
      end)(require("cmp").get_config().sorting.comparators[1], probe.list())]], { true, true })
      editor:add_rival({})
      editor:expect("probe.list()", {})
    end,
  },
  {
    name = "beside a server that navigates, completes and hovers, with one definition and one rename prompt",
    run = function(editor)
      editor:open_notes()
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
