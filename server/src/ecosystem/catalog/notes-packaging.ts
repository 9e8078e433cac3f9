import { expression, note, type Note, type NoteTable } from "./notes-model";

// prettier-ignore
const LICENSES: readonly (readonly [name: string, spdxId: string, title: string])[] = [
  ["agpl3Only", "AGPL-3.0-only", "The GNU Affero General Public License, version 3 only"],
  ["agpl3Plus", "AGPL-3.0-or-later", "The GNU Affero General Public License, version 3 or later"],
  ["artistic1", "Artistic-1.0", "The Artistic License 1.0"],
  ["artistic2", "Artistic-2.0", "The Artistic License 2.0"],
  ["asl20", "Apache-2.0", "The Apache License 2.0"],
  ["boost", "BSL-1.0", "The Boost Software License 1.0"],
  ["bsd0", "0BSD", "The BSD licence with no conditions"],
  ["bsd2", "BSD-2-Clause", "The BSD licence with two clauses"],
  ["bsd3", "BSD-3-Clause", "The BSD licence with three clauses"],
  ["bsdOriginal", "BSD-4-Clause", "The original BSD licence, with its advertising clause"],
  ["cc0", "CC0-1.0", "The Creative Commons public domain dedication"],
  ["epl10", "EPL-1.0", "The Eclipse Public License 1.0"],
  ["epl20", "EPL-2.0", "The Eclipse Public License 2.0"],
  ["gpl2", "GPL-2.0", "An outdated name that leaves open whether `gpl2Only` or `gpl2Plus` is meant"],
  ["gpl2Only", "GPL-2.0-only", "The GNU General Public License, version 2 only"],
  ["gpl2Plus", "GPL-2.0-or-later", "The GNU General Public License, version 2 or later"],
  ["gpl3", "GPL-3.0", "An outdated name that leaves open whether `gpl3Only` or `gpl3Plus` is meant"],
  ["gpl3Only", "GPL-3.0-only", "The GNU General Public License, version 3 only"],
  ["gpl3Plus", "GPL-3.0-or-later", "The GNU General Public License, version 3 or later"],
  ["hpndSellVariant", "HPND-sell-variant", "The Historical Permission Notice and Disclaimer, in the form that allows selling"],
  ["isc", "ISC", "The ISC License"],
  ["lgpl2", "LGPL-2.0", "An outdated name that leaves open whether `lgpl2Only` or `lgpl2Plus` is meant"],
  ["lgpl2Only", "LGPL-2.0-only", "The GNU Library General Public License, version 2 only"],
  ["lgpl2Plus", "LGPL-2.0-or-later", "The GNU Library General Public License, version 2 or later"],
  ["lgpl21", "LGPL-2.1", "An outdated name that leaves open whether `lgpl21Only` or `lgpl21Plus` is meant"],
  ["lgpl21Only", "LGPL-2.1-only", "The GNU Lesser General Public License, version 2.1 only"],
  ["lgpl21Plus", "LGPL-2.1-or-later", "The GNU Lesser General Public License, version 2.1 or later"],
  ["lgpl3", "LGPL-3.0", "An outdated name that leaves open whether `lgpl3Only` or `lgpl3Plus` is meant"],
  ["lgpl3Only", "LGPL-3.0-only", "The GNU Lesser General Public License, version 3 only"],
  ["lgpl3Plus", "LGPL-3.0-or-later", "The GNU Lesser General Public License, version 3 or later"],
  ["mit", "MIT", "The MIT License"],
  ["mpl20", "MPL-2.0", "The Mozilla Public License 2.0"],
  ["ncsa", "NCSA", "The University of Illinois/NCSA Open Source License"],
  ["ofl", "OFL-1.1", "The SIL Open Font License 1.1"],
  ["psfl", "Python-2.0", "The Python Software Foundation's licence"],
  ["unlicense", "Unlicense", "The Unlicense, a public domain dedication"],
  ["x11", "X11", "The X11 License"],
  ["zlib", "Zlib", "The zlib License"],
];

const PLATFORMS: readonly (readonly [name: string, systems: string, member: string])[] = [
  ["aarch64", "64-bit ARM systems", "aarch64-linux"],
  ["all", "every system that nixpkgs knows", "x86_64-linux"],
  ["arm", "32-bit ARM systems", "armv7l-linux"],
  ["bigEndian", "big-endian systems", "s390x-linux"],
  ["cygwin", "Cygwin systems", "x86_64-cygwin"],
  ["darwin", "macOS systems", "aarch64-darwin"],
  ["freebsd", "FreeBSD systems", "i686-freebsd"],
  ["i686", "32-bit x86 systems", "i686-linux"],
  ["linux", "Linux systems on any processor", "x86_64-linux"],
  ["littleEndian", "little-endian systems", "x86_64-linux"],
  ["netbsd", "NetBSD systems", "x86_64-netbsd"],
  ["openbsd", "OpenBSD systems", "x86_64-openbsd"],
  ["riscv", "RISC-V systems", "riscv64-linux"],
  ["unix", "Unix-like systems, Linux, macOS and the BSDs among them", "aarch64-darwin"],
  ["windows", "Windows systems", "x86_64-windows"],
  ["x86", "32-bit and 64-bit x86 systems", "i686-linux"],
  ["x86_64", "64-bit x86 systems", "x86_64-linux"],
];

/** The values that a package's `meta` is made of. */
export const PACKAGING_NOTES: NoteTable = {
  maintainers: note(
    "The people who maintain nixpkgs, by handle, for `meta.maintainers`. Each has a name and a GitHub account. nixpkgs.lib alone does not include the list.",
    {
      ...expression("map (person: person.github) (with lib.maintainers; [ alice ])", '[ "alice" ]'),
      harness: (code) => `let lib.maintainers.alice.github = "alice"; in ${code}`,
    },
  ),
  teams: note(
    "The groups that maintain parts of nixpkgs, for `meta.teams`. Each lists its `members`. nixpkgs.lib alone does not include the list.",
    {
      ...expression("map (person: person.github) lib.teams.web.members", '[ "alice" ]'),
      harness: (code) => `let lib.teams.web.members = [ { github = "alice"; } ]; in ${code}`,
    },
  ),
  licenses: note(
    "The licences that nixpkgs knows, for a package's `meta.license`. Each says whether it is `free`, and most have an `spdxId`.",
    expression("map (license: license.spdxId) (with lib.licenses; [ mit asl20 ])", '[ "MIT" "Apache-2.0" ]'),
  ),
  ...Object.fromEntries(LICENSES.map(licenseNote)),
  "licenses.free": note(
    "For `meta.license`: a free licence that has no entry of its own.",
    expression("lib.licenses.free.free", "true"),
  ),
  "licenses.publicDomain": note(
    "For `meta.license`: a work that nobody holds a copyright on.",
    expression("lib.licenses.publicDomain.free", "true"),
  ),
  "licenses.unfree": note(
    "For `meta.license`: not free, and not to be redistributed. Users must allow it, as with `allowUnfree`, and the public cache does not hold it.",
    expression("lib.licenses.unfree.free", "false"),
  ),
  "licenses.unfreeRedistributable": note(
    "For `meta.license`: not free, but the built package may be passed on. Users must allow it, as with `allowUnfree`.",
    expression("lib.licenses.unfreeRedistributable.free", "false"),
  ),
  "licenses.unfreeRedistributableFirmware": note(
    "For `meta.license`: firmware without source that may be passed on. nixpkgs does not ask users to allow it.",
    expression("lib.licenses.unfreeRedistributableFirmware.free", "true"),
  ),
  platforms: note(
    "Lists of systems, for a package's `meta.platforms` and `meta.badPlatforms`. Join them with `++`.",
    expression('lib.elem "aarch64-darwin" (with lib.platforms; linux ++ darwin)', "true"),
  ),
  ...Object.fromEntries(PLATFORMS.map(platformNote)),
  "platforms.none": note(
    "The empty list of systems, for `meta.platforms` or `meta.hydraPlatforms`.",
    expression("lib.platforms.none", "[ ]"),
  ),
  sourceTypes: note(
    "What a package is made from, for `meta.sourceProvenance`: source code, or some kind of ready-made binary.",
    expression("lib.sourceTypes.binaryNativeCode.isSource", "false"),
  ),
  "sourceTypes.fromSource": note(
    "For a package's `meta.sourceProvenance`: everything is built from source code.",
    expression("lib.sourceTypes.fromSource.isSource", "true"),
  ),
  "sourceTypes.binaryNativeCode": note(
    "For a package's `meta.sourceProvenance`: it holds machine code that someone else built.",
    expression("lib.sourceTypes.binaryNativeCode.isSource", "false"),
  ),
  "sourceTypes.binaryBytecode": note(
    "For a package's `meta.sourceProvenance`: it holds bytecode that someone else built, such as a `.jar`.",
    expression("lib.sourceTypes.binaryBytecode.isSource", "false"),
  ),
  "sourceTypes.binaryFirmware": note(
    "For a package's `meta.sourceProvenance`: it holds ready-made code that runs on a device.",
    expression("lib.sourceTypes.binaryFirmware.isSource", "false"),
  ),
  "systems.elaborate": note(
    "Expands a system's name into the full description that `stdenv.hostPlatform` has, with attributes such as `isLinux` and `config`.",
    expression('(lib.systems.elaborate "x86_64-linux").config', '"x86_64-unknown-linux-gnu"'),
  ),
  "systems.equals": note(
    "Whether two full system descriptions are the same. `==` is unreliable for them, as they hold functions.",
    expression(
      `with lib.systems;
equals (elaborate "x86_64-linux") (elaborate "x86_64-linux")`,
      "true",
    ),
    { a: "A system from `systems.elaborate`, such as `stdenv.hostPlatform`.", b: "Another." },
  ),
  "systems.examples": note(
    "Ready-made targets for cross-compiling. `pkgsCross` has a package set for each.",
    expression("lib.systems.examples.aarch64-multiplatform.config", '"aarch64-unknown-linux-gnu"'),
  ),
  "systems.inspect.predicates": note(
    "Tests such as `isLinux` and `isAarch64`, as functions of a parsed system. `stdenv.hostPlatform` has their results under the same names.",
    expression(
      `with lib.systems;
inspect.predicates.isLinux (elaborate "x86_64-linux").parsed`,
      "true",
    ),
  ),
  "systems.inspect.patterns": note(
    "Patterns that match a family of systems. They can stand in `meta.platforms` and `meta.badPlatforms` beside system names.",
    expression(
      `lib.meta.platformMatch
  (lib.systems.elaborate "x86_64-linux")
  lib.systems.inspect.patterns.isLinux`,
      "true",
    ),
  ),
  "systems.parse.kernels": note(
    "The kernels that nixpkgs knows, to compare with a platform's `parsed.kernel`.",
    expression(
      `with lib.systems;
(elaborate "x86_64-linux").parsed.kernel == parse.kernels.linux`,
      "true",
    ),
  ),
  "systems.parse.abis": note(
    "The binary interfaces that nixpkgs knows, to compare with a platform's `parsed.abi`.",
    expression(
      `with lib.systems;
(elaborate "x86_64-linux").parsed.abi == parse.abis.gnu`,
      "true",
    ),
  ),
  "systems.parse.cpuTypes": note(
    "The processors that nixpkgs knows, to compare with a platform's `parsed.cpu`.",
    expression(
      `with lib.systems;
(elaborate "x86_64-linux").parsed.cpu == parse.cpuTypes.x86_64`,
      "true",
    ),
  ),
};

function licenseNote([name, spdxId, title]: (typeof LICENSES)[number]): [string, Note] {
  const example = expression(`lib.licenses.${name}.spdxId`, `"${spdxId}"`);
  return [`licenses.${name}`, note(`${title}. A value for a package's \`meta.license\`.`, example)];
}

function platformNote([name, systems, member]: (typeof PLATFORMS)[number]): [string, Note] {
  const example = expression(`lib.elem "${member}" lib.platforms.${name}`, "true");
  return [`platforms.${name}`, note(`For a package's \`meta.platforms\`: the list of ${systems}.`, example)];
}
