{
  description = "Hover, signature help and doc checks for Nix doc comments";

  inputs.nixpkgs.url = "github:NixOS/nixpkgs/nixos-unstable";

  outputs =
    { self, nixpkgs }:
    let
      /**
        Calls a function with the packages of each system that nixpkgs supports.

        # Inputs

        `outputsFor`
        : Takes one system's package set, and returns that system's outputs.
      */
      forEachSystem = outputsFor: builtins.mapAttrs (_: outputsFor) nixpkgs.legacyPackages;
    in
    {
      packages = forEachSystem (pkgs: rec {
        default = nix-doc-lsp;
        nix-doc-lsp = pkgs.callPackage ./nix/package.nix { };
        vscode-extension = pkgs.callPackage ./nix/vscode-extension.nix { inherit nix-doc-lsp; };
      });

      overlays.default = import ./nix/overlay.nix;

      devShells = forEachSystem (pkgs: {
        default = pkgs.mkShellNoCC {
          packages = [
            pkgs.git
            pkgs.nodejs
          ];
        };
      });

      checks = self.packages;
    };
}
