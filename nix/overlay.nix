/**
  Adds `nix-doc-lsp` and `vscode-extensions.nix-doc-lsp.nix-doc-lsp` to nixpkgs.

  # Inputs

  `final`
  : The package set with every overlay applied.

  `prev`
  : The package set before this overlay.
*/
final: prev: {
  nix-doc-lsp = final.callPackage ./package.nix { };

  # nixpkgs names an extension by its publisher and then by its own name.
  vscode-extensions = prev.vscode-extensions // {
    nix-doc-lsp.nix-doc-lsp = final.callPackage ./vscode-extension.nix { };
  };
}
