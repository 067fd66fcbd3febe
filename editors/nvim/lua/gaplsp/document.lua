--- A buffer that is open in a server, and the changes that the server has yet to be sent.
---@class gaplsp.Document
---@field bufnr integer
---@field uri string
---@field version integer The buffer's changedtick after its latest change; writing it raises only the latter.
---@field is_lent? boolean The buffer stays open though it is not attached.
---@field private client vim.lsp.Client
---@field private notify fun(method: string, params: table)
---@field private identity string
---@field private line_end string
---@field private line_count integer By the changes that were reported.
---@field private hunks gaplsp.Hunks
---@field private last_sent? { row: integer, text: string } The line being typed in, as the server has it.
---@field private is_lost? boolean The buffer has changed in a way that was not reported.
---@field private is_closed? boolean
local Document = {}
Document.__index = Document

local api = vim.api
local hunks = require("gaplsp.hunks")

--- A slice takes Neovim a few milliseconds to read and encode, which no typist notices.
local slice_lines, slice_bytes = 5000, 512 * 1024

--- Returns what the server learns only when a document opens.
---@param bufnr integer
---@return string
local function identity(bufnr)
  local options = vim.bo[bufnr]
  return ("%s %s %s"):format(options.fileformat, options.filetype, api.nvim_buf_get_name(bufnr))
end

--- Opens a buffer in a server, with the first slice of its text.
---@param client vim.lsp.Client
---@param bufnr integer
---@param notify fun(method: string, params: table)
---@param on_change fun() Called for each change, which may be a million times in one command.
---@return gaplsp.Document
function Document.open(client, bufnr, notify, on_change)
  local line_count = api.nvim_buf_line_count(bufnr)
  local self = setmetatable({
    bufnr = bufnr,
    uri = vim.uri_from_bufnr(bufnr),
    version = api.nvim_buf_get_changedtick(bufnr),
    client = client,
    notify = notify,
    identity = identity(bufnr),
    -- Never a lone CR, which the server could not tell from a CR inside a line.
    line_end = vim.bo[bufnr].fileformat == "dos" and "\r\n" or "\n",
    line_count = line_count,
    hunks = { { first = 0, last = line_count, old = 0 } },
  }, Document)

  local function lose()
    self.is_lost = true
    on_change()
  end
  local versions = vim.lsp.util.buf_versions -- by these Neovim knows an edit for an older text
  api.nvim_buf_attach(bufnr, false, {
    on_lines = function(_, _, changedtick, first, last, new_last)
      if self.is_closed then
        return true
      end
      self.version, versions[bufnr] = changedtick, changedtick
      hunks.add(self.hunks, first, last, new_last)
      self.line_count = self.line_count + new_last - last
      self.is_lost = self.is_lost or self.line_count == 0 -- the empty line that remains is not reported
      on_change()
    end,
    on_reload = lose,
    on_detach = lose,
  })

  local item = self:item()
  item.languageId, item.text = client.get_language_id(bufnr, vim.bo[bufnr].filetype), self:next_change().text
  notify("textDocument/didOpen", { textDocument = item })
  return self
end

function Document:close()
  self.is_closed = true
  self.notify("textDocument/didClose", { textDocument = { uri = self.uri } })
end

--- Tells whether changes cannot bring the server in step, so that the buffer must be opened afresh.
---@return boolean
function Document:is_outdated()
  return self.is_lost
    or self.line_count ~= api.nvim_buf_line_count(self.bufnr)
    or self.identity ~= identity(self.bufnr)
end

---@return boolean
function Document:has_changes()
  return #self.hunks > 0
end

--- Sends the next changes, up to about a slice of text.
function Document:send_slice()
  local changes, size = {}, 0
  while self:has_changes() and size < slice_bytes / 2 do
    changes[#changes + 1] = self:next_change()
    size = size + #changes[#changes].text
  end
  self.notify("textDocument/didChange", { textDocument = self:item(), contentChanges = changes })
end

---@private
---@return table
function Document:item()
  return { uri = self.uri, version = self.version }
end

--- Returns the length of the start that two strings share, or with `from_end` of the end.
--- It halves, since comparing a long line byte by byte is slow in Lua.
---@param a string
---@param b string
---@param limit integer
---@param from_end? boolean
---@return integer
local function shared_length(a, b, limit, from_end)
  local length, step = 0, 4096
  while step >= 1 do
    local i, j = length + 1, length + step
    if from_end then
      i, j = -j, -i
    end
    if length + step <= limit and a:sub(i, j) == b:sub(i, j) then
      length = length + step
    else
      step = step / 2
    end
  end
  return length
end

---@param text string
---@param offset integer
---@return boolean
local function is_inside_character(text, offset)
  return text:find("^[\128-\191]", offset + 1) ~= nil
end

--- Returns the smallest change from one text of a line to another, with columns in bytes.
---@param row integer
---@param old string
---@param new string
---@return lsp.TextDocumentContentChangeEvent
local function difference(row, old, new)
  local shorter = math.min(#old, #new)
  local head = shared_length(old, new, shorter)
  while head > 0 and (is_inside_character(old, head) or is_inside_character(new, head)) do
    head = head - 1
  end
  local tail = shared_length(old, new, shorter - head, true)
  while tail > 0 and is_inside_character(old, #old - tail) do
    tail = tail - 1
  end
  local range = { start = { line = row, character = head }, ["end"] = { line = row, character = #old - tail } }
  return { range = range, text = new:sub(head + 1, #new - tail) }
end

--- Takes the first hunk, or a slice of it.
---@private
---@return lsp.TextDocumentContentChangeEvent
function Document:next_change()
  local bufnr, first, old = self.bufnr, self.hunks[1].first, self.hunks[1].old
  local count = math.min(self.hunks[1].last - first, slice_lines)
  while count > 1 and api.nvim_buf_get_offset(bufnr, first + count) - api.nvim_buf_get_offset(bufnr, first) > slice_bytes do
    count = math.floor(count / 2)
  end
  local lines = api.nvim_buf_get_lines(bufnr, first, first + count, true)
  hunks.sent(self.hunks, first + count)

  local before = self.last_sent
  self.last_sent = count == 1 and { row = first, text = lines[1] } or nil
  local is_same_line = before and before.row == first and count == 1 and old == 1
  if is_same_line and (self.client.offset_encoding == "utf-8" or not before.text:find("[\128-\255]")) then
    return difference(first, before.text, lines[1])
  end
  lines[count + 1] = ""
  local range = { start = { line = first, character = 0 }, ["end"] = { line = first + old, character = 0 } }
  return { range = range, text = table.concat(lines, self.line_end) }
end

return Document
