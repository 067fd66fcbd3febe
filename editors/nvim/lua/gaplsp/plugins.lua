--- What the user's completion plugin does already.
local M = {}

--- Returns the name of the completion plugin that is loaded, if any.
---@return string?
function M.completer()
  for _, name in ipairs({ "cmp", "blink.cmp", "mini.completion", "coq" }) do
    if package.loaded[name] then
      return name
    end
  end
end

return M
