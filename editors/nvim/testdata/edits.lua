--- Seeded random edits of the current buffer.

local fragments = { "word", "two words", " ", "é", "e\204\129", "🙂", "日本語", "a🙂b", "\r", "50%\r", "\t", "x" }

local state

--- Park and Miller's generator: math.random differs between builds of Neovim.
---@param n integer
---@return integer from 1 to n
local function random(n)
  state = state * 48271 % 2147483647
  return state % n + 1
end

local function fragment()
  return fragments[random(#fragments)]
end

--- The fragment as keys: a bare CR would be Enter.
local function typed()
  return (fragment():gsub("\r", "<C-v><CR>"))
end

---@param keys string
local function press(keys)
  vim.g.keys = vim.api.nvim_replace_termcodes(keys .. "<Esc>", true, false, true)
  vim.cmd("silent call feedkeys(g:keys, 'ntx')")
end

--- Each edit is keys, in which every "@" is a fragment.
local edits = {
  "i@", "a@", "A@", "I@", "A<C-v><CR>", "o@", "O@", "i@<CR>@", "A<CR>@<CR>@", "i<BS><BS>", "I<BS>", "R@",
  "x", "3x", "$x", "dw", "D", "dd", "2dd", "cw@", "cc@", "J", "3J", "gJ", "yyp", "yyP", "ywP", "ddp", "vjd", ">>", "g~~",
  "u", "u", "2u", "<C-r>", "<C-v>jjI@", "<C-v>j$A@", "<C-v>jld", "Gdd", "Go@", ":%s/o/0🙂/ge<CR>", ":s/ /\\r/ge<CR>",
  "ddGp", "ggO@", ":silent! g/é/normal! x<CR>", ":silent! g/日/d<CR>", ":silent! m0<CR>",
}

local function edit()
  local row = random(vim.fn.line("$"))
  press(("%dG%d|"):format(row, random(vim.fn.strdisplaywidth(vim.fn.getline(row)) + 1)))
  local keys = edits[random(#edits)]:gsub("@", typed)
  press(keys)
  return keys
end

---@param seed integer
return function(seed)
  state = seed
  return { fragment = fragment, make = edit }
end
