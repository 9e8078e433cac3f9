import { configuration, expression, note, type NoteTable } from "./notes-model";

/** Conditions, priorities and order of option definitions. */
export const MODULE_NOTES: NoteTable = {
  "[modules.]mkIf": note(
    "Makes option definitions apply only when a condition is true. Use it in place of `if … then … else { }` whenever the condition reads `config`, where a plain `if` can cause infinite recursion.",
    configuration(
      `{ config, ... }:
{
  services.nginx.enable = true;
  networking.firewall = lib.mkIf config.services.nginx.enable {
    allowedTCPPorts = [ 80 ];
  };
}`,
      "{ networking.firewall.allowedTCPPorts = [ 80 ]; }",
      {
        options: { "services.nginx.enable": "bool", "networking.firewall.allowedTCPPorts": "listOf port" },
        shown: "{ inherit (config) networking; }",
      },
    ),
    { condition: "Whether the definitions count.", content: "One option's value, or a set of definitions." },
  ),
  "[modules.]mkMerge": note(
    "Combines several sets of definitions as if each came from a module of its own. Each option's type decides how its values merge, whereas `//` would keep only the last.",
    configuration(
      `{
  config = lib.mkMerge [
    { ports = [ 22 ]; }
    (lib.mkIf true { ports = [ 80 ]; })
  ];
}`,
      "{ ports = [ 22 80 ]; }",
      { options: { ports: "listOf port" } },
    ),
    { contents: "A list of sets of definitions, or of values for one option." },
  ),
  "[modules.]mkDefault": note(
    "Defines a value that any ordinary definition replaces without a conflict. It has priority 1000, so it still beats the option's own `default`.",
    configuration(
      `{
  imports = [ { networking.hostName = lib.mkDefault "nixos"; } ];
  networking.hostName = "atlas";
}`,
      '{ networking.hostName = "atlas"; }',
      { options: { "networking.hostName": "str" } },
    ),
    { content: "The value to fall back on." },
  ),
  "[modules.]mkForce": note(
    "Defines a value that replaces all ordinary definitions and defaults of the option. It has priority 50. The others are dropped, so a forced list is not merged with them.",
    configuration(
      `{
  imports = [ { networking.hostName = "nixos"; } ];
  networking.hostName = lib.mkForce "atlas";
}`,
      '{ networking.hostName = "atlas"; }',
      { options: { "networking.hostName": "str" } },
    ),
    { content: "The value that wins." },
  ),
  "[modules.]mkOverride": note(
    "Gives a definition a priority. Only the definitions with the lowest number are kept and merged. An option's `default` has 1500, `mkDefault` 1000, an ordinary definition 100 and `mkForce` 50.",
    configuration(
      `{
  imports = [ { networking.hostName = lib.mkForce "nixos"; } ];
  networking.hostName = lib.mkOverride 40 "atlas";
}`,
      '{ networking.hostName = "atlas"; }',
      { options: { "networking.hostName": "str" } },
    ),
    { priority: "A lower number wins.", content: "The value." },
  ),
  "[modules.]mkOptionDefault": note(
    "Defines a value at priority 1500, the same as the option's own `default`. For a list or set, that adds to the default instead of replacing it.",
    configuration(
      `{
  options.keys = lib.mkOption {
    type = lib.types.attrsOf lib.types.str;
    default = { q = "quit"; };
  };
  config.keys = lib.mkOptionDefault { h = "help"; };
}`,
      '{ keys = { h = "help"; q = "quit"; }; }',
    ),
    { content: "The value to merge with the default." },
  ),
  "[modules.]mkImageMediaOverride": note(
    "Defines a value at priority 60, for profiles that build installation images. It beats ordinary definitions and still yields to `mkForce`.",
    configuration(
      `{
  imports = [ { networking.hostName = "atlas"; } ];
  networking.hostName = lib.mkImageMediaOverride "installer";
}`,
      '{ networking.hostName = "installer"; }',
      { options: { "networking.hostName": "str" } },
    ),
    { content: "The value for the image." },
  ),
  "[modules.]mkVMOverride": note(
    "Defines a value at priority 10, which beats even `mkForce`. NixOS uses it to adapt a configuration to a virtual machine.",
    configuration(
      `{
  imports = [ { networking.hostName = lib.mkForce "atlas"; } ];
  networking.hostName = lib.mkVMOverride "vm";
}`,
      '{ networking.hostName = "vm"; }',
      { options: { "networking.hostName": "str" } },
    ),
    { content: "The value for the virtual machine." },
  ),
  "modules.defaultOverridePriority": note(
    "The priority of an ordinary definition. Compare an option's `highestPrio` with it, or give `mkOverride` a number next to it.",
    expression("lib.modules.defaultOverridePriority", "100"),
  ),
  "[modules.]mkOrder": note(
    "Sets where a definition goes when lists or lines are joined. An ordinary definition has 1000, `mkBefore` 500 and `mkAfter` 1500. Unlike `mkOverride`, it drops nothing.",
    configuration(
      `{
  imports = [ { searchPath = lib.mkBefore [ "/opt" ]; } ];
  searchPath = lib.mkOrder 400 [ "/first" ];
}`,
      '{ searchPath = [ "/first" "/opt" ]; }',
      { options: { searchPath: "listOf str" } },
    ),
    { priority: "A lower number comes earlier.", content: "The list or text to place." },
  ),
  "[modules.]mkBefore": note(
    "Puts a definition ahead of the ordinary ones when lists or lines are joined. The same as `mkOrder 500`.",
    configuration(
      `{
  imports = [ { searchPath = [ "/usr" ]; } ];
  searchPath = lib.mkBefore [ "/opt" ];
}`,
      '{ searchPath = [ "/opt" "/usr" ]; }',
      { options: { searchPath: "listOf str" } },
    ),
    { content: "The list or text to put first." },
  ),
  "[modules.]mkAfter": note(
    "Puts a definition behind the ordinary ones when lists or lines are joined. The same as `mkOrder 1500`.",
    configuration(
      `{
  imports = [ { searchPath = [ "/usr" ]; } ];
  searchPath = lib.mkAfter [ "/opt" ];
}`,
      '{ searchPath = [ "/usr" "/opt" ]; }',
      { options: { searchPath: "listOf str" } },
    ),
    { content: "The list or text to put last." },
  ),
  "modules.defaultOrderPriority": note(
    "The place of an ordinary definition among those ordered with `mkOrder`.",
    expression("lib.modules.defaultOrderPriority", "1000"),
  ),
  "[modules.]mkAssert": note(
    "Applies definitions if a condition holds, and otherwise stops evaluation with a message. The NixOS option `assertions` is usually better, as it reports every failure at once.",
    configuration(
      `{ config, ... }:
{
  port = 8080;
  user = lib.mkAssert (config.port > 1023) "needs a high port" "web";
}`,
      '{ port = 8080; user = "web"; }',
      { options: { port: "port", user: "str" } },
    ),
    {
      assertion: "What must be true.",
      message: "The error when it is not.",
      content: "The value or definitions.",
    },
  ),
  "[modules.]mkAliasDefinitions": note(
    "Hands all definitions of one option on to another, unmerged. If the first has none, nothing is defined.",
    configuration(
      `{ options, ... }:
{
  extraPorts = [ 80 ];
  ports = lib.mkAliasDefinitions options.extraPorts;
}`,
      "{ extraPorts = [ 80 ]; ports = [ 80 ]; }",
      { options: { ports: "listOf port", extraPorts: "listOf port" } },
    ),
    { option: "The option to read, from the module's `options` argument." },
  ),
  "[modules.]mkAliasAndWrapDefinitions": note(
    "Like `mkAliasDefinitions`, with a function that puts the definitions in their new place.",
    configuration(
      `{ options, ... }:
{
  webPort = 80;
  ports = lib.mkAliasAndWrapDefinitions (web: { inherit web; }) options.webPort;
}`,
      "{ ports.web = 80; webPort = 80; }",
      { options: { ports: "attrsOf port", webPort: "port" } },
    ),
    {
      wrap: "A function from the definitions to the new value.",
      option: "The option to read, from the module's `options` argument.",
    },
  ),
  "[modules.]setDefaultModuleLocation": note(
    "Names the file that a module comes from, for error messages. A module that is imported as a value has no file name otherwise.",
    expression('(lib.setDefaultModuleLocation "web.nix" { port = 80; })._file', '"web.nix"'),
    { file: "The name to show.", m: "The module." },
  ),
};
