import { nixpkgsWith } from "../packages/nixpkgs";
import { markCases } from "./support";

describe("unknown-name in packages", () => {
  let nixpkgs;
  before(
    () =>
      (nixpkgs = nixpkgsWith({
        "pkgs/top-level/python-aliases.nix": "lib: self: super: { }",
        "pkgs/development/interpreters/python/python-packages-base.nix": "self: { }",
        "pkgs/development/interpreters/python/hooks/default.nix": "self: { }",
      })),
  );
  const TYPO = "{ pkgs, ... }: { environment.systemPackages = with pkgs; [ water ketle ]; }";
  const UNREAD = "{ x, ... }: { nixpkgs.overlays = [ x.overlay ]; }";
  const beside = (text) => ({ "a.nix": TYPO, "b.nix": text });

  markCases(
    "unknown-name",
    {
      "marks a package": [TYPO, "ketle"],
      "marks a Python package": ["{ pkgs }: pkgs.python3Packages.watter", "watter"],
      "marks one in withPackages": ["{ pkgs }: pkgs.python3.withPackages (ps: [ ps.watter ])", "watter"],
      "marks it beside an overlay that is read": [
        beside("{ nixpkgs.overlays = [ (_: _: { mine = 1; }) ]; }"),
        "ketle",
      ],
      "leaves what an overlay adds": [beside("{ nixpkgs.overlays = [ (_: _: { ketle = 1; }) ]; }")],
      "leaves what packageOverrides adds": [beside("{ packageOverrides = pkgs: { ketle = 1; }; }")],
      "marks it beside an overlay that is not read": [beside(UNREAD), "ketle"],
      "marks it in a list that a module passes its pkgs to": [
        {
          "list.nix": "{ pkgs }: with pkgs; [ ketle ]",
          "a.nix":
            "{ pkgs, ... }: { nixpkgs.overlays = [ (_: _: { mine = 1; }) ]; environment.systemPackages = import ./list.nix { pkgs = pkgs // { extra = 1; }; }; }",
        },
        "ketle",
      ],
      "leaves a plural there": [{ "a.nix": "{ pkgs }: pkgs.kettles", "b.nix": UNREAD }],
      "leaves what an overlay inherits": [beside("{ x }: _: _: { inherit (x.packages) ketle; }")],
      "leaves a package in a folder of the project": [{ "a.nix": TYPO, "pkgs/ketle/package.nix": "{ }" }],
      "leaves an attribute of a package": ["{ pkgs }: pkgs.kettle.versio"],
      "leaves a set that is only called pkgs": ["{ f }: f (pkgs: [ pkgs.ketle ])"],
    },
    () => ({ nixpkgs }),
  );
});
