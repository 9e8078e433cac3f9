import { expression, note, option, type Note, type NoteTable } from "./notes-model";

/** Option types for single values. */
export const SIMPLE_TYPE_NOTES: NoteTable = {
  "types.bool": note(
    "The option type for `true` or `false`. Several definitions must agree.",
    option("enable", "lib.types.bool", ["true"], "true"),
  ),
  "types.boolByOr": note(
    "The option type for a Boolean that is true if any of its definitions is.",
    option("needsReboot", "lib.types.boolByOr", ["false", "true"], "true"),
  ),
  "types.int": note(
    "The option type for a whole number of either sign. Several definitions must agree.",
    option("niceness", "lib.types.int", ["-5"], "-5"),
  ),
  "types.float": note(
    "The option type for a floating-point number. It rejects `1`; `types.number` takes both kinds.",
    option("opacity", "lib.types.float", ["0.5"], "0.5"),
  ),
  "types.number": note(
    "The option type for an integer or a floating-point number.",
    option("fontSize", "lib.types.number", ["10.5"], "10.5"),
  ),
  "types.port": note(
    "The option type for a network port: an integer from 0 to 65535.",
    option("port", "lib.types.port", ["8080"], "8080"),
  ),
  "types.ints": note(
    "Option types for integers in a range: `unsigned`, `positive`, `between`, and fixed sizes such as `u8` and `s32`.",
    option("workers", "lib.types.ints.positive", ["4"], "4"),
  ),
  "types.ints.between": note(
    "The option type for an integer in a range that includes both ends.",
    option("volume", "lib.types.ints.between 0 100", ["70"], "70"),
    { lowest: "The smallest value allowed.", highest: "The largest value allowed." },
  ),
  "types.ints.unsigned": note(
    "The option type for an integer that is 0 or more.",
    option("retries", "lib.types.ints.unsigned", ["0"], "0"),
  ),
  "types.ints.positive": note(
    "The option type for an integer that is 1 or more.",
    option("workers", "lib.types.ints.positive", ["4"], "4"),
  ),
  "types.ints.u8": sizedInteger("u8", 0, 255),
  "types.ints.u16": sizedInteger("u16", 0, 65535),
  "types.ints.u32": sizedInteger("u32", 0, 4294967295),
  "types.ints.s8": sizedInteger("s8", -128, 127),
  "types.ints.s16": sizedInteger("s16", -32768, 32767),
  "types.ints.s32": sizedInteger("s32", -2147483648, 2147483647),
  "types.numbers": note(
    "Option types for integers or floating-point numbers in a range: `between`, `nonnegative` and `positive`.",
    option("scale", "lib.types.numbers.positive", ["1.5"], "1.5"),
  ),
  "types.numbers.between": note(
    "The option type for an integer or floating-point number in a range that includes both ends.",
    option("opacity", "lib.types.numbers.between 0 1", ["0.5"], "0.5"),
    { lowest: "The smallest value allowed.", highest: "The largest value allowed." },
  ),
  "types.numbers.nonnegative": note(
    "The option type for an integer or floating-point number that is 0 or more.",
    option("delay", "lib.types.numbers.nonnegative", ["0.25"], "0.25"),
  ),
  "types.numbers.positive": note(
    "The option type for an integer or floating-point number above 0.",
    option("scale", "lib.types.numbers.positive", ["1.5"], "1.5"),
  ),
  "types.str": note(
    "The option type for a string. Several definitions must agree; `types.lines` joins them instead.",
    option("user", "lib.types.str", ['"alice"'], '"alice"'),
  ),
  "types.nonEmptyStr": note(
    "The option type for a string that holds more than white space.",
    expression('map lib.types.nonEmptyStr.check [ "alice" " " ]', "[ true false ]"),
  ),
  "types.singleLineStr": note(
    "The option type for a string of one line. A final newline is accepted and removed.",
    option("title", "lib.types.singleLineStr", ['"Home\\n"'], '"Home"'),
  ),
  "types.strMatching": note(
    "The option type for a string that a regular expression matches from start to end.",
    option("colour", 'lib.types.strMatching "#[0-9a-f]{6}"', ['"#ff8800"'], '"#ff8800"'),
    { pattern: "A POSIX extended regular expression, as for `builtins.match`." },
  ),
  "types.separatedString": note(
    "The option type for a string whose definitions are joined with a separator.",
    option("flags", 'lib.types.separatedString " "', ['"-v"', '"-x"'], '"-v -x"'),
    { sep: "What goes between two definitions." },
  ),
  "types.lines": note(
    "The option type for text that several modules add to, such as `extraConfig`. Definitions are joined with newlines.",
    option("extraConfig", "lib.types.lines", ['"set number"', '"syntax on"'], '"set number\\nsyntax on"'),
  ),
  "types.commas": note(
    "The option type for a string whose definitions are joined with commas.",
    option("mountFlags", "lib.types.commas", ['"ro"', '"noatime"'], '"ro,noatime"'),
  ),
  "types.envVar": note(
    "The option type for a string whose definitions are joined with colons, as in `PATH`.",
    option("searchPath", "lib.types.envVar", ['"/bin"', '"/sbin"'], '"/bin:/sbin"'),
  ),
  "types.string": note(
    "An obsolete option type that runs its definitions together with nothing between them. Use `types.str` or `types.lines`.",
    option("user", "lib.types.string", ['"alice"', '"bob"'], '"alicebob"'),
  ),
  "types.passwdEntry": note(
    "Narrows a string type to values that fit a field of `/etc/passwd`: no colon and no newline.",
    expression('map (lib.types.passwdEntry lib.types.str).check [ "Alice" "a:b" ]', "[ true false ]"),
    { entryType: "The type to narrow." },
  ),
  "types.enum": note(
    "The option type for one of a fixed list of values.",
    option("level", 'lib.types.enum [ "debug" "info" "error" ]', ['"info"'], '"info"'),
    { values: "The values allowed, usually strings." },
  ),
  "types.path": note(
    "The option type for an absolute path: a path literal, a string that starts with `/`, or a package. A path literal is copied to the store when it is put into a string, so give secrets as strings.",
    option("dataDir", "lib.types.path", ['"/var/lib/web"'], '"/var/lib/web"'),
  ),
  "types.pathInStore": note(
    "The option type for a path in the Nix store, including a file inside a package.",
    expression(
      'map lib.types.pathInStore.check [ "${builtins.storeDir}/00000000000000000000000000000000-web/bin" "/etc" ]',
      "[ true false ]",
    ),
  ),
  "types.externalPath": note(
    "The option type for an absolute path outside the Nix store, given as a string. It suits secrets, which must not be copied to the store.",
    option("passwordFile", "lib.types.externalPath", ['"/run/secrets/db"'], '"/run/secrets/db"'),
  ),
  "types.pathWith": note(
    "The option type for a path, with a choice of where it may be.",
    option("subfolder", "lib.types.pathWith { absolute = false; }", ['"logs/web"'], '"logs/web"'),
    {
      inStore: "Whether it must, or must not, be in the store. `null` allows both.",
      absolute: "Whether it must be absolute, or relative. `null` allows both.",
    },
  ),
  "types.package": note(
    "The option type for a package: a derivation, or a top-level store path. `mkPackageOption` declares such an option with a default.",
    {
      ...expression('map lib.types.package.check [ pkgs.hello "hello" ]', "[ true false ]"),
      harness: (code) => `let pkgs.hello.type = "derivation"; in ${code}`,
    },
  ),
  "types.shellPackage": note(
    "The option type for a package that can be a login shell, which it shows by having a `shellPath`.",
    {
      ...expression("map lib.types.shellPackage.check [ pkgs.zsh pkgs.hello ]", "[ true false ]"),
      harness: (code) =>
        `let pkgs.hello.type = "derivation"; pkgs.zsh = pkgs.hello // { shellPath = "/bin/zsh"; }; in ${code}`,
    },
  ),
  "types.pkgs": note(
    "The option type for a whole package set, as `import nixpkgs { }` gives. It allows one definition.",
    {
      ...expression("map lib.types.pkgs.check [ pkgs { } ]", "[ true false ]"),
      harness: (code) => `let pkgs._type = "pkgs"; in ${code}`,
    },
  ),
  "types.fileset": note(
    "The option type for a file set from `lib.fileset`. Several definitions give their union.",
    expression('map lib.types.fileset.check [ lib.fileset.empty "src" ]', "[ true false ]"),
  ),
  "types.luaInline": note(
    "The option type for Lua code marked with `generators.mkLuaInline`, which is written out without quotes.",
    expression(
      'map lib.types.luaInline.check [ (lib.generators.mkLuaInline "os.time()") "text" ]',
      "[ true false ]",
    ),
  ),
};

function sizedInteger(name: string, lowest: number, highest: number): Note {
  const kind = `${lowest < 0 ? "a signed" : "an unsigned"} integer of ${name.slice(1)} bits`;
  return note(
    `The option type for ${kind}: from ${lowest} to ${highest}.`,
    expression(`map lib.types.ints.${name}.check [ ${highest} ${highest + 1} ]`, "[ true false ]"),
  );
}
