import { configuration, note, type NoteTable } from "./notes-model";

/** Modules that keep old configurations working when options change. */
export const RENAME_NOTES: NoteTable = {
  "[modules.]mkRenamedOptionModule": note(
    "A module, for `imports`, that keeps an option's old name working. Its definitions go to the new option, and the user gets a warning.",
    configuration(
      `{
  imports = [
    (lib.mkRenamedOptionModule [ "web" "listen" ] [ "web" "port" ])
  ];
  web.listen = 8080;
}`,
      "{ web.port = 8080; }",
      { options: { "web.port": "port" }, shown: "{ web = { inherit (config.web) port; }; }" },
    ),
    { from: "The old option's path, as a list of names.", to: "The new option's path, as a list of names." },
  ),
  "[modules.]mkRenamedOptionModuleWith": note(
    "Like `mkRenamedOptionModule`, but silent until every supported release has the new name.",
    configuration(
      `{
  imports = [
    (lib.mkRenamedOptionModuleWith {
      sinceRelease = 2505;
      from = [ "web" "listen" ];
      to = [ "web" "port" ];
    })
  ];
  web.listen = 8080;
}`,
      "{ web.port = 8080; }",
      { options: { "web.port": "port" }, shown: "{ web = { inherit (config.web) port; }; }" },
    ),
    {
      from: "The old option's path, as a list of names.",
      to: "The new option's path, as a list of names.",
      sinceRelease: "The first release with the new name, such as `2505` for 25.05.",
    },
  ),
  "[modules.]mkRemovedOptionModule": note(
    "A module, for `imports`, that explains why an option is gone. Defining the option then fails an entry of `assertions`, with your advice in its message.",
    configuration(
      `{
  imports = [
    (lib.mkRemovedOptionModule [ "web" "ssl" ] "TLS is always on.")
  ];
  web.ssl = true;
}`,
      "{ assertions = [ { assertion = false; } ]; }",
      {
        options: { assertions: "listOf attrs" },
        shown: "{ assertions = map (a: { inherit (a) assertion; }) config.assertions; }",
      },
    ),
    {
      optionName: "The removed option's path, as a list of names.",
      replacementInstructions: "What the user should do instead.",
    },
  ),
  "[modules.]mkChangedOptionModule": note(
    "A module, for `imports`, that replaces an option by one with another type or meaning. A function converts the old value, and the user gets a warning.",
    configuration(
      `{
  imports = [
    (lib.mkChangedOptionModule [ "web" "ssl" ] [ "web" "port" ]
      (config: if config.web.ssl then 443 else 80))
  ];
  web.ssl = true;
}`,
      "{ web.port = 443; }",
      {
        options: { "web.port": "port", warnings: "listOf str" },
        shown: "{ web = { inherit (config.web) port; }; }",
      },
    ),
    {
      from: "The old option's path, as a list of names.",
      to: "The new option's path, as a list of names.",
      changeFn: "A function from the whole `config` to the new option's value.",
    },
  ),
  "[modules.]mkMergedOptionModule": note(
    'A module, for `imports`, that replaces several options by one, with a warning. An old option that is not defined reads as `"_mkMergedOptionModule"`.',
    configuration(
      `{
  imports = [
    (lib.mkMergedOptionModule [ [ "host" ] [ "port" ] ] [ "address" ]
      (config: "\${config.host}:\${toString config.port}"))
  ];
  host = "atlas";
  port = 80;
}`,
      '{ address = "atlas:80"; }',
      { options: { address: "str", warnings: "listOf str" }, shown: "{ inherit (config) address; }" },
    ),
    {
      from: "A list of the old options' paths.",
      to: "The new option's path, as a list of names.",
      mergeFn: "A function from the whole `config` to the new option's value.",
    },
  ),
  "[modules.]mkAliasOptionModule": note(
    "A module, for `imports`, that gives an option a second name. Both names can be defined and read, with no warning.",
    configuration(
      `{
  imports = [
    (lib.mkAliasOptionModule [ "port" ] [ "web" "port" ])
  ];
  port = 8080;
}`,
      "{ port = 8080; web.port = 8080; }",
      { options: { "web.port": "port" } },
    ),
    { from: "The alias's path, as a list of names.", to: "The real option's path, as a list of names." },
  ),
  "[modules.]doRename": note(
    "The general form behind `mkRenamedOptionModule` and `mkAliasOptionModule`: a module that forwards one option's definitions to another.",
    configuration(
      `{
  imports = [
    (lib.doRename {
      from = [ "port" ];
      to = [ "web" "port" ];
      visible = false;
      warn = false;
      use = lib.id;
    })
  ];
  port = 8080;
}`,
      "{ port = 8080; web.port = 8080; }",
      { options: { "web.port": "port" } },
    ),
    {
      from: "The old option's path, as a list of names.",
      to: "The new option's path, as a list of names.",
      visible: "Whether the manual lists the old name.",
      warn: "Whether defining the old name gives a warning.",
      use: "A function applied to the value when the old name is read.",
    },
  ),
};
