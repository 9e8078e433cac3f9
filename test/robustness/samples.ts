/** Small files that between them use most of what the server understands. */
export const SAMPLES = {
  "lib.nix": `/** Tools. 😀 */
{ lib, pkgs ? import <nixpkgs> { } }@args:
let inherit (lib) join; in with lib.lists; rec {
  /**
    Frames a \`body\`, as \`lib.banner\` does.

    # Inputs

    \`look\`
    : How.

      \`width\` (Int; _Default:_ \`1\`)
      : Columns.

    \`text\`
    : 2\\. Function argument

    # Type
    \`\`\`
    frame :: AttrSet -> String -> String
    \`\`\`

    # Examples
    :::{.example}
    \`\`\`nix
    frame { } "a"
    => "a"
    \`\`\`
    :::
  */
  frame = { width ? 2, ... }: body: "\${join "-" [ body ]}";
  /* Old. Type: old :: a */
  old = # The x
    x: x |> foldr frame 0;
  more = import ./more.nix { inherit frame; };
}
`,
  "more.nix": `{ frame }: { /** Narrow. */ narrow = frame { width = 1; }; wide = a: ''\n  \${frame { } a}\n''; }\n`,
  "module.nix": `{ config, lib, tools, pkgs, ... }:
let cfg = config.my; in {
  options.my.sites = lib.mkOption { type = with lib.types; attrsOf (submodule { options.on = lib.mkEnableOption "it"; }); };
  config = lib.mkIf cfg.sites.a.on { my.sites."b".on = tools.more.narrow ./a/\${pkgs.git}; };
}
`,
  "flake.nix": `{
  inputs.nixpkgs.url = "flake:nixpkgs";
  outputs = { self, nixpkgs }: {
    lib = import ./lib.nix { inherit (nixpkgs) lib; };
    nixosConfigurations.a = nixpkgs.lib.nixosSystem { specialArgs.tools = self.lib; modules = [ ./module.nix ]; };
  };
}
`,
};
