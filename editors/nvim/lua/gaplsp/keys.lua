--- Takes a key for a while, and gives it back as it was.
local M = {}

---@param keys string in the notation of mappings
---@return string
function M.code(keys)
  return vim.api.nvim_replace_termcodes(keys, true, true, true)
end

--- Maps a key in the current buffer, over any mapping that it has.
---@param mode string
---@param key string
---@param action fun()
---@param description string
---@return fun() give_back
function M.borrow(mode, key, action, description)
  local bufnr, before = vim.api.nvim_get_current_buf(), vim.fn.maparg(key, mode, false, true)
  vim.keymap.set(mode, key, action, { buffer = bufnr, nowait = true, desc = description })
  return function()
    if not vim.api.nvim_buf_is_valid(bufnr) then
      return
    end
    vim.api.nvim_buf_call(bufnr, function()
      if vim.fn.maparg(key, mode, false, true).callback ~= action then
        return -- it has been mapped again since
      end
      vim.keymap.del(mode, key, { buffer = bufnr })
      if before.buffer == 1 then
        vim.fn.mapset(before)
      end
    end)
  end
end

--- Has a key that was given back do what it would have done.
---@param key string
function M.pass_on(key)
  vim.api.nvim_feedkeys(M.code(key), "im", false)
end

return M
