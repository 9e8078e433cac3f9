# For each path, where home-manager declares the last option on it, and whether the path ends there.
{ lib, root, borrowed, paths }:
let
  hmLib = import (root + "/modules/lib/stdlib-extended.nix") lib;
  format = _: {
    type = lib.types.attrsOf lib.types.anything;
    lib.types = lib.genAttrs [ "atom" "section" ] (_: lib.types.anything);
  };
  platform = { isLinux = true; isDarwin = false; system = "x86_64-linux"; };
  pkgs = {
    inherit lib;
    path = borrowed;
    formats = lib.genAttrs (lib.splitString " " "json yaml yaml_1_1 yaml_1_2 toml ini iniWithGlobalSection gitIni keyValue libconfig lua xml plist javaProperties hocon nixConf") (_: format);
    stdenv = platform // { hostPlatform = platform; };
  };
  listed = import (root + "/modules/modules.nix") { inherit pkgs; lib = hmLib; useNixpkgsModule = true; check = false; };
  evaluated = hmLib.evalModules {
    modules = listed
      ++ [ { _module.args.pkgs = lib.mkForce pkgs; home.stateVersion = "25.05"; } ];
    specialArgs = { modulesPath = toString (root + "/modules"); inherit pkgs; };
  };

  inOptions = options: path: found:
    let name = builtins.head path; rest = builtins.tail path; next = options.${name}; in
    if path == [ ] then found // { isOption = false; }
    else if !(options ? ${name}) then found // { isOption = false; }
    else if lib.isOption next then inType 6 next.type rest { places = next.declarationPositions; files = next.declarations; isOption = rest == [ ]; }
    else inOptions next rest found;

  # Types may contain themselves, so only some levels are taken apart.
  inType = left: type: path: found:
    let inner = type.nestedTypes; deeper = inType (left - 1); in
    if path == [ ] || left == 0 then found
    else if type.name == "submodule" then inOptions (type.getSubOptions [ ]) path found
    else if builtins.elem type.name [ "attrsOf" "lazyAttrsOf" "dagOf" ] then deeper inner.elemType (builtins.tail path) found
    else if builtins.elem type.name [ "nullOr" "listOf" "unique" ] then deeper inner.elemType path found
    else if type.name == "coercedTo" then deeper inner.finalType path found
    else if type.name == "either" then
      let first = deeper inner.left path found; in if first.isOption then first else deeper inner.right path found
    else found;
in
map (path: inOptions evaluated.options path { places = [ ]; }) paths
