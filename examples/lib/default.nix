# A small library to try the tools on. It needs no nixpkgs.
{
  text = import ./text.nix;
  net = import ./net.nix;
}
