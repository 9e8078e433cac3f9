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

local IS_NEW = vim.fn.has("nvim-0.11") == 1

local function clients(filter)
  return IS_NEW and vim.lsp.get_clients(filter) or vim.tbl_values(vim.lsp.buf_get_clients(0))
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
  if IS_NEW then
    vim.hl.range = function(buffer, _, _, from, to)
      active = vim.api.nvim_buf_get_text(buffer, from[1], from[2], to[1], to[2], {})[1]
    end
  end
  vim.lsp.buf.signature_help()
  local text = await("signature help", floating_text)
  return { text = text, active = active }
end

function actions.example()
  local command = { command = "nixDoc.runExamples", arguments = { vim.uri_from_bufnr(0), 1 } }
  if IS_NEW then
    clients({ name = "nix_doc" })[1]:exec_cmd(command)
  else
    vim.lsp.buf.execute_command(command)
  end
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

--- Which servers offer the features that only one should.
function actions.offers()
  local offers = {}
  for _, feature in ipairs({ "rename", "documentSymbol", "inlayHint" }) do
    offers[feature] = vim.tbl_map(function(client)
      return client.name
    end, clients({ method = "textDocument/" .. feature }))
  end
  return offers
end

local function renamed_by(start)
  local before, questions = text_of(0), 0
  vim.ui.input = function(_, answer)
    questions = questions + 1
    answer("renamed")
  end
  start()
  await("the rename", function()
    return text_of(0) ~= before or nil
  end)
  -- A second server would have been asked by the time that all have answered this.
  vim.lsp.buf_request_sync(0, "textDocument/hover", vim.lsp.util.make_position_params(0, "utf-16"), PATIENCE_MS)
  return { questions = questions, text = text_of(0) }
end

function actions.rename()
  return renamed_by(vim.lsp.buf.rename)
end

function actions.rename_by_action()
  return renamed_by(function()
    vim.lsp.buf.code_action({
      apply = true,
      filter = function(action)
        return action.title:match("^Rename") ~= nil
      end,
    })
  end)
end

function actions.definition()
  local start = vim.api.nvim_get_current_buf()
  vim.lsp.buf.definition()
  local client = await("the definition", function()
    return vim.api.nvim_get_current_buf() ~= start and clients({ bufnr = 0, name = "nix_doc" })[1] or nil
  end)
  local params = { textDocument = vim.lsp.util.make_text_document_params() }
  local report = client:request_sync("textDocument/diagnostic", params, PATIENCE_MS).result
  local servers = clients({ name = "nix_doc", _uninitialized = true })
  return { file = vim.api.nvim_buf_get_name(0), servers = #servers, findings = #report.items }
end

function Act(name, line, character)
  local ok, result = pcall(function()
    await("the server", function()
      local ready = vim.tbl_filter(function(client)
        return client.initialized
      end, clients({ bufnr = 0 }))
      return #ready == (vim.g.servers or 1) or nil
    end)
    vim.api.nvim_win_set_cursor(0, { line + 1, character })
    return actions[name]()
  end)
  io.stdout:write(vim.fn.json_encode(result))
  vim.cmd(ok and "qall!" or "cquit")
end
