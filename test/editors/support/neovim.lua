-- What the Neovim tests do and see. Each waits for its result, and prints it as JSON.
local PATIENCE_MS = 90000

local function await(what, look)
  local found
  assert(vim.wait(PATIENCE_MS, function()
    found = look()
    return found ~= nil
  end, 50), "Gave up waiting for " .. what)
  return found
end

local function text_of(buffer)
  return table.concat(vim.api.nvim_buf_get_lines(buffer, 0, -1, false), "\n")
end

local function floating_text()
  for _, window in ipairs(vim.api.nvim_list_wins()) do
    if vim.api.nvim_win_get_config(window).relative ~= "" then
      return text_of(vim.api.nvim_win_get_buf(window))
    end
  end
end

local function diagnostics()
  return await("diagnostics", function()
    return #vim.diagnostic.get(0) > 0 and vim.diagnostic.get(0) or nil
  end)
end

local actions = { diagnostics = diagnostics }

function actions.hover()
  vim.lsp.buf.hover()
  return await("the hover", floating_text)
end

function actions.signature()
  -- The mark on the active parameter has no namespace, so it cannot be read back.
  local highlight, active = vim.api.nvim_buf_add_highlight, nil
  vim.api.nvim_buf_add_highlight = function(buffer, namespace, group, line, from, to)
    active = vim.api.nvim_buf_get_text(buffer, line, from, line, to, {})[1]
    return highlight(buffer, namespace, group, line, from, to)
  end
  vim.lsp.buf.signature_help()
  local text = await("signature help", floating_text)
  return { text = text, active = active }
end

function actions.example()
  vim.lsp.buf.execute_command({ command = "nixDoc.runExamples", arguments = { vim.uri_from_bufnr(0), 1 } })
  return await("the failure", function()
    local failure = vim.diagnostic.get(0, { severity = "ERROR" })[1]
    return failure and failure.message
  end)
end

--- Takes the first entry of the menu, and waits until no warning is left.
function actions.fix()
  diagnostics()
  vim.ui.select = function(items, _, choose)
    choose(items[1])
  end
  vim.lsp.buf.code_action()
  return await("the fix", function()
    return #vim.diagnostic.get(0, { severity = "WARN" }) == 0 and text_of(0) or nil
  end)
end

function Act(name, line, character)
  local ok, result = pcall(function()
    await("the server", function()
      local _, client = next(vim.lsp.buf_get_clients(0))
      return client and client.initialized or nil
    end)
    vim.api.nvim_win_set_cursor(0, { line + 1, character })
    return actions[name]()
  end)
  io.stdout:write(vim.fn.json_encode(result))
  vim.cmd(ok and "qall!" or "cquit")
end
