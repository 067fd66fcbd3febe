--- Neovim hands tags and K to any server that attaches. gaplsp attaches everywhere, so it lets
--- the user's tags files and manuals go first where they know more.
local M = {}

local client = require("gaplsp.client")
local compat = require("gaplsp.compat")
local yielding = require("gaplsp.yielding")

local definition = "textDocument/definition"

--- Before 0.12, Neovim's own would also add the workspace's symbols to CTRL-N and CTRL-P.
---@param pattern string
---@param flags string
---@return table[]|vim.NIL
function M.tagfunc(pattern, flags)
  local is_alone = not yielding.rival(definition, vim.api.nvim_get_current_buf())
  if is_alone and (flags:find("i") or #vim.fn.taglist([[^\V]] .. vim.fn.escape(pattern, [[\]]) .. [[\$]]) > 0) then
    return vim.NIL
  end
  return vim.lsp.tagfunc(pattern, flags)
end

--- Hovers over a name that the project defines, and looks up any other in the language's manual.
local function hover_or_manual()
  local bufnr, count = vim.api.nvim_get_current_buf(), vim.v.count
  local gaplsp = client.get(bufnr)
  if yielding.rival("textDocument/hover", bufnr) then
    return vim.lsp.buf.hover()
  end
  local params = gaplsp and vim.lsp.util.make_position_params(0, gaplsp.offset_encoding)
  local reply = gaplsp and compat.call(gaplsp, "request_sync", definition, params, 1000, bufnr)
  if reply and reply.result and next(reply.result) then
    return vim.lsp.buf.hover()
  end
  vim.api.nvim_feedkeys((count > 0 and count or "") .. "K", "in", false)
end

---@param bufnr integer
local function adjust(bufnr)
  if vim.bo[bufnr].tagfunc == "v:lua.vim.lsp.tagfunc" then
    vim.bo[bufnr].tagfunc = "v:lua.require'gaplsp.lookups'.tagfunc"
  end
  local has_manual = vim.bo[bufnr].keywordprg ~= "" or vim.list_contains({ "c", "sh" }, vim.bo[bufnr].filetype)
  for _, mapping in ipairs(has_manual and vim.api.nvim_buf_get_keymap(bufnr, "n") or {}) do
    if mapping.lhs == "K" and mapping.desc == "vim.lsp.buf.hover()" then
      vim.keymap.set("n", "K", hover_or_manual, { buffer = bufnr, desc = "Hover, or else 'keywordprg'" })
    end
  end
end

---@param group integer
function M.watch(group)
  vim.api.nvim_create_autocmd("LspAttach", {
    group = group,
    callback = function(event)
      if vim.lsp.get_client_by_id(event.data.client_id).name == "gaplsp" then
        adjust(event.buf)
      end
    end,
  })
end

return M
