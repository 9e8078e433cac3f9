import { join } from "node:path";
import { nixpkgsWith } from "../../packages/nixpkgs";
import { NIXPKGS } from "../../support/project";

const MODULE = `
  { lib, ... }:
  with lib;
  let
    named = options: mkOption { type = types.attrsOf (types.submodule { inherit options; }); };
  in
  {
    options.users.users = named { isNormalUser = mkEnableOption "a login"; };
    options.systemd.services = named {
      script = mkOption { type = types.str; };
      serviceConfig = mkOption { type = types.attrsOf types.str; };
    };
    options.services.kitchen = {
      enable = mkEnableOption "the kitchen";
      heat = mkOption { type = types.enum [ "high" "low" ]; default = "high"; };
    };
    options.environment.systemPackages = mkOption { type = types.listOf types.package; };
    config.systemd.services.kitchen.serviceConfig = { DynamicUser = true; ExecStart = "cook"; };
  }`;

/** A small nixpkgs with packages, options, and deprecated members of lib that start like others. */
export function kitchenNixpkgs() {
  return nixpkgsWith({
    "lib/default.nix": `
      (import ${JSON.stringify(join(NIXPKGS, "lib"))}).extend (final: prev: {
        mkFixStrictness = final.warn "mkFixStrictness is deprecated." (value: value);
        foldArgs = final.warn "foldArgs is deprecated." (value: value);
      })`,
    "nixos/modules/module-list.nix": "[ ./kitchen.nix ]",
    "nixos/modules/kitchen.nix": MODULE,
  });
}
