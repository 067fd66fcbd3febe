--- The lines of a buffer that differ from the server's copy.
---@class gaplsp.Hunks
---@field [integer] gaplsp.Hunk In order, and apart from each other.
---@field is_merged? boolean Too many were made, so there is one for them all.
local M = {}

---@class gaplsp.Hunk
---@field first integer From 0, in the buffer as it is now.
---@field last integer Exclusive.
---@field old integer The number of lines that the server has in their place.

--- A command such as :global reports each line by itself, and each report passes the whole list.
local max_hunks = 100

--- Replaces the hunks from one index to another with one that covers them and the given lines.
---@param hunks gaplsp.Hunks
---@param from integer
---@param to integer from - 1, for none
---@param first integer
---@param last integer
local function merge(hunks, from, to, first, last)
  local growth = 0
  for i = from, to do
    local hunk = hunks[i]
    first, last = math.min(first, hunk.first), math.max(last, hunk.last)
    growth = growth + hunk.last - hunk.first - hunk.old
  end
  if to < from then
    table.insert(hunks, from, {})
  end
  for _ = from + 1, to do
    table.remove(hunks, from)
  end
  local hunk = hunks[from]
  hunk.first, hunk.last, hunk.old = first, last, last - first - growth
end

--- Notes that the lines from `first` to `last` have become those from `first` to `new_last`.
---@param hunks gaplsp.Hunks
---@param first integer
---@param last integer
---@param new_last integer
function M.add(hunks, first, last, new_last)
  hunks.is_merged = #hunks >= max_hunks or hunks.is_merged and #hunks > 0
  local from, to = 1, #hunks
  if not hunks.is_merged then
    while from <= to and hunks[from].last < first do
      from = from + 1
    end
    while to >= from and hunks[to].first > last do
      to = to - 1
    end
  end
  merge(hunks, from, to, first, last)
  local growth = new_last - last
  hunks[from].last = hunks[from].last + growth
  for i = from + 1, #hunks do
    hunks[i].first, hunks[i].last = hunks[i].first + growth, hunks[i].last + growth
  end
end

--- Notes that the server has been sent the first hunk, up to a line.
---@param hunks gaplsp.Hunks
---@param line integer
function M.sent(hunks, line)
  if line == hunks[1].last then
    table.remove(hunks, 1)
  else
    hunks[1].first, hunks[1].old = line, 0
  end
end

return M
