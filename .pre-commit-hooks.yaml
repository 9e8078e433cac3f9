- id: nix-doc-check
  name: Check Nix doc comments
  description: Fails on missing and stale docs, and on syntax errors.
  entry: nix-doc-lsp check
  args: [--max-warnings=0]
  language: node
  files: \.nix$
  require_serial: true

- id: nix-doc-fix
  name: Fix Nix doc comments
  description: Applies the fixes that lose no prose.
  entry: nix-doc-lsp check --fix
  language: node
  files: \.nix$
  require_serial: true
