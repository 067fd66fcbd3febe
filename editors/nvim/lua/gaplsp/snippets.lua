--- Fills in the snippet variables that only the editor knows, and that vim.snippet would insert by name.
local M = {}

--- Returns the first marker in 'comments' whose flags match a pattern.
---@param flags string
---@return string?
local function listed_marker(flags)
  for _, entry in ipairs(vim.opt.comments:get()) do
    local entry_flags, marker = entry:match("^([^:]*):(.+)")
    if marker and entry_flags:find(flags) then
      return marker
    end
  end
end

---@return { line: string?, open: string?, close: string? }
local function comment_markers()
  local open, close = vim.bo.commentstring:match("^%s*(.-)%s*%%s%s*(.-)%s*$")
  if not open then
    return {} -- and 'comments' is only Neovim's default
  elseif close ~= "" then
    return { line = open == "/*" and listed_marker("^$") == "//" and "//" or nil, open = open, close = close }
  end
  return { line = open, open = listed_marker("^s[^O]*$"), close = listed_marker("^e[^O]*$") }
end

---@type table<string, fun(): string?>
local variables = {
  CLIPBOARD = function()
    return vim.fn.getreg(vim.fn.has("clipboard") == 1 and "+" or '"')
  end,
  LINE_COMMENT = function()
    return comment_markers().line
  end,
  BLOCK_COMMENT_START = function()
    return comment_markers().open
  end,
  BLOCK_COMMENT_END = function()
    return comment_markers().close
  end,
  SELECTION = function() end,
  CURSOR_INDEX = function()
    return "0"
  end,
  CURSOR_NUMBER = function()
    return "1"
  end,
}

--- The names of those variables, which the server is told to leave to us.
---@type string[]
M.variables = vim.tbl_keys(variables)

---@param text string
---@return string snippet that inserts the text as it is
function M.escape(text)
  return (text:gsub("[\\$]", "\\%0"))
end

--- The server sends every variable as ${NAME} or ${NAME:default}, with nothing nested.
---@param snippet string
---@return string
function M.fill(snippet)
  local function hide(character)
    return ("\0%03d"):format(character:byte())
  end
  local function show(code)
    return string.char(tonumber(code))
  end
  local filled = snippet:gsub("\\(.)", hide):gsub("%${([%u_]+):?([^}]*)}", function(name, default)
    if variables[name] then
      local value = variables[name]() or ""
      return M.escape(value ~= "" and value:gsub("%z", "") or default:gsub("%z(%d%d%d)", show))
    end
  end)
  return (filled:gsub("%z(%d%d%d)", function(code)
    return "\\" .. show(code)
  end))
end

return M
