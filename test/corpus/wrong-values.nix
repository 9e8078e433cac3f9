# Whether Nix takes each value for the option at `loc`, as NixOS has merged its declarations.
{ lib, nixpkgs, settings }:
let
  system = import (nixpkgs + "/nixos/lib/eval-config.nix") { system = "x86_64-linux"; modules = [ ]; };
  isPlaceholder = name: name == "*" || builtins.match "<.*>" name != null;
  find = options: loc:
    let next = options.${builtins.head loc}; rest = builtins.tail loc; in
    if rest == [ ] then next else find (if lib.isOption next then next.type.getSubOptions [ ] else next) rest;
  takes = { loc, value }:
    let
      option = find system.options (builtins.filter (name: !isPlaceholder name) loc);
      merged = (lib.modules.mergeDefinitions loc option.type [ { file = "planted"; inherit value; } ]).mergedValue;
    in
    (builtins.tryEval (if builtins.isList merged then lib.foldr builtins.seq null merged else merged)).success;
in
map takes settings
