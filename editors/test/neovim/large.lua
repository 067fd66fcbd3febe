--- Measures what a user waits for in a large log, in Neovim alone and with the plugin. Linux only.
---
---     nvim --clean -l editors/test/neovim/large.lua [MEGABYTES [NVIM]]
local megabytes, program = tonumber(arg[1]) or 100, arg[2] or "nvim"
local plugin = vim.fs.dirname(assert(vim.uv.fs_realpath(arg[0]))) .. "/../../nvim"
local folder = vim.fn.tempname()

local function write_log()
  vim.fn.mkdir(folder)
  local file, size, levels = assert(io.open(folder .. "/service.log", "w")), 0, { "INFO", "INFO", "DEBUG", "INFO", "WARN" }
  math.randomseed(1)
  while size < megabytes * 1e6 do
    local line = ("2026-01-05T10:%02d:%02d %s worker-%d request=%08x path=/api/orders/%d status=200 elapsed=%dms\n"):format(
      math.random(59), math.random(59), levels[math.random(#levels)], math.random(16), math.random(2 ^ 30),
      math.random(1e5), math.random(900))
    file:write(line)
    size = size + #line
  end
  file:close()
end

---@param action fun()
---@return number milliseconds
local function time(action)
  local began = vim.uv.hrtime()
  action()
  return (vim.uv.hrtime() - began) / 1e6
end

---@param pid integer
---@return number megabytes
local function resident(pid)
  return table.concat(vim.fn.readfile(("/proc/%d/status"):format(pid))):match("VmRSS:%s*(%d+)") / 1000
end

local has_all_text = [[
  local client = vim.lsp.get_clients({ bufnr = 0 })[1]
  return client ~= nil and not require("gaplsp.sync").of(client):is_behind()
]]

---@param with_plugin boolean
---@return { [1]: string, [2]: number? }[]
local function measure(with_plugin)
  local command = { "env", "-u", "VIMRUNTIME", "-u", "LUA_CPATH", program, "--embed", "--headless", "--clean", "-n" }
  local channel = vim.fn.jobstart(command, { rpc = true, cwd = folder })
  local rows = {}
  local function run(code, ...)
    return vim.rpcrequest(channel, "nvim_exec_lua", code, { ... })
  end
  --- Returns the time until Neovim has handled some keys and answers again.
  local function press(keys)
    return time(function()
      vim.rpcrequest(channel, "nvim_input", keys)
      run("return")
    end)
  end
  local function report(name, keys)
    local blocked, pause = press(keys), 0
    local catching_up = time(function()
      local is_done = not with_plugin
      while not is_done do
        vim.uv.sleep(5)
        pause = math.max(pause, time(function()
          is_done = run(has_all_text)
        end))
      end
    end)
    table.insert(rows, { name .. ", ms", blocked })
    table.insert(rows, { "  then until suggestions are back, ms", with_plugin and catching_up or nil })
    table.insert(rows, { "  longest pause meanwhile, ms", with_plugin and pause or nil })
  end

  run("vim.o.report, vim.o.cmdheight = 1e9, 5")
  if with_plugin then
    run("vim.opt.runtimepath:append(...) require('gaplsp').setup()", plugin)
  end
  report("Opening", ":edit service.log<CR>")
  report(":edit!", ":edit!<CR>")

  press("50%o")
  local keys, menus = {}, {}
  for key in ("worker request status elapsed "):rep(5):gmatch(".") do
    keys[#keys + 1] = press(key)
    local is_shown = false
    local wait = time(function()
      is_shown = with_plugin and key ~= " " and run("return vim.wait(100, function() return vim.fn.pumvisible() == 1 end, 1)")
    end)
    menus[#menus + 1] = is_shown and keys[#keys] + wait or nil
    vim.uv.sleep(50)
  end
  press("<Esc>")
  table.sort(keys)
  table.sort(menus)
  table.insert(rows, { "A key, median, ms", keys[math.ceil(#keys / 2)] })
  table.insert(rows, { "A key, slowest, ms", keys[#keys] })
  table.insert(rows, { "A key and its menu, median, ms", menus[math.ceil(#menus / 2)] })
  local pid = vim.fn.jobpid(channel)
  local server = vim.api.nvim_get_proc_children(pid)[1]
  table.insert(rows, { "Neovim's memory, MB", resident(pid) })
  table.insert(rows, { "The server's memory, MB", server and resident(server) })

  report(":%s on every line", ":%s/status/STATUS/<CR>")
  report("Undoing that", "u")
  report(":g//d on a fifth of the lines", ":g/WARN/d _<CR>")
  vim.fn.jobstop(channel)
  vim.fn.jobwait({ channel })
  return rows
end

write_log()
local alone, beside = measure(false), measure(true)
io.write(("%-40s %10s %12s\n"):format(megabytes .. " MB", "alone", "with gaplsp"))
for i, row in ipairs(alone) do
  local figures = { row[2] and ("%.1f"):format(row[2]) or "", beside[i][2] and ("%.1f"):format(beside[i][2]) or "" }
  io.write(("%-40s %10s %12s\n"):format(row[1], unpack(figures)))
end
