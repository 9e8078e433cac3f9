# A NixOS module to hover over. Try `config`, `cfg.port`, `lib.mkOption`, `heading` and `net.url`,
# and type inside a call for signature help. It has no findings.
{ config, lib, ... }:
let
  inherit (import ./lib) net text;
  inherit (text) heading unlines;
  cfg = config.services.wiki;
in
{
  options.services.wiki = {
    enable = lib.mkEnableOption "the wiki";

    port = lib.mkOption {
      type = lib.types.port;
      default = 3000;
      description = "Where the wiki listens.";
    };
  };

  config = lib.mkIf cfg.enable {
    environment.etc."wiki.conf".text = unlines [
      (heading { width = 5; } "Wiki")
      (net.url {
        host = net.qualify "example.org" "wiki";
        port = cfg.port;
      })
    ];
  };
}
