# The values that a package's `meta` is made of.
{ lib }:
{
  /**
    The people who maintain nixpkgs, by handle, for `meta.maintainers`. Each has a name and a GitHub
    account. nixpkgs.lib alone does not include the list.

    # Examples

    ```nix no-test
    map (person: person.github) (with lib.maintainers; [ alice ])
    => [ "alice" ]
    ```
  */
  maintainers = lib.maintainers;

  /**
    The groups that maintain parts of nixpkgs, for `meta.teams`. Each lists its `members`.
    nixpkgs.lib alone does not include the list.

    # Examples

    ```nix no-test
    map (person: person.github) lib.teams.web.members
    => [ "alice" ]
    ```
  */
  teams = lib.teams;

  /**
    The licences that nixpkgs knows, for a package's `meta.license`. Each says whether it is `free`,
    and most have an `spdxId`.

    # Examples

    ```nix
    map (license: license.spdxId) (with lib.licenses; [ mit asl20 ])
    => [ "MIT" "Apache-2.0" ]
    ```
  */
  licenses = {
    /**
      The GNU Affero General Public License, version 3 only. A value for a package's `meta.license`.

      # Examples

      ```nix
      lib.licenses.agpl3Only.spdxId
      => "AGPL-3.0-only"
      ```
    */
    agpl3Only = lib.licenses.agpl3Only;

    /**
      The GNU Affero General Public License, version 3 or later. A value for a package's
      `meta.license`.

      # Examples

      ```nix
      lib.licenses.agpl3Plus.spdxId
      => "AGPL-3.0-or-later"
      ```
    */
    agpl3Plus = lib.licenses.agpl3Plus;

    /**
      The Artistic License 1.0. A value for a package's `meta.license`.

      # Examples

      ```nix
      lib.licenses.artistic1.spdxId
      => "Artistic-1.0"
      ```
    */
    artistic1 = lib.licenses.artistic1;

    /**
      The Artistic License 2.0. A value for a package's `meta.license`.

      # Examples

      ```nix
      lib.licenses.artistic2.spdxId
      => "Artistic-2.0"
      ```
    */
    artistic2 = lib.licenses.artistic2;

    /**
      The Apache License 2.0. A value for a package's `meta.license`.

      # Examples

      ```nix
      lib.licenses.asl20.spdxId
      => "Apache-2.0"
      ```
    */
    asl20 = lib.licenses.asl20;

    /**
      The Boost Software License 1.0. A value for a package's `meta.license`.

      # Examples

      ```nix
      lib.licenses.boost.spdxId
      => "BSL-1.0"
      ```
    */
    boost = lib.licenses.boost;

    /**
      The BSD licence with no conditions. A value for a package's `meta.license`.

      # Examples

      ```nix
      lib.licenses.bsd0.spdxId
      => "0BSD"
      ```
    */
    bsd0 = lib.licenses.bsd0;

    /**
      The BSD licence with two clauses. A value for a package's `meta.license`.

      # Examples

      ```nix
      lib.licenses.bsd2.spdxId
      => "BSD-2-Clause"
      ```
    */
    bsd2 = lib.licenses.bsd2;

    /**
      The BSD licence with three clauses. A value for a package's `meta.license`.

      # Examples

      ```nix
      lib.licenses.bsd3.spdxId
      => "BSD-3-Clause"
      ```
    */
    bsd3 = lib.licenses.bsd3;

    /**
      The original BSD licence, with its advertising clause. A value for a package's `meta.license`.

      # Examples

      ```nix
      lib.licenses.bsdOriginal.spdxId
      => "BSD-4-Clause"
      ```
    */
    bsdOriginal = lib.licenses.bsdOriginal;

    /**
      The Creative Commons public domain dedication. A value for a package's `meta.license`.

      # Examples

      ```nix
      lib.licenses.cc0.spdxId
      => "CC0-1.0"
      ```
    */
    cc0 = lib.licenses.cc0;

    /**
      The Eclipse Public License 1.0. A value for a package's `meta.license`.

      # Examples

      ```nix
      lib.licenses.epl10.spdxId
      => "EPL-1.0"
      ```
    */
    epl10 = lib.licenses.epl10;

    /**
      The Eclipse Public License 2.0. A value for a package's `meta.license`.

      # Examples

      ```nix
      lib.licenses.epl20.spdxId
      => "EPL-2.0"
      ```
    */
    epl20 = lib.licenses.epl20;

    /**
      An outdated name that leaves open whether `gpl2Only` or `gpl2Plus` is meant. A value for a
      package's `meta.license`.

      # Examples

      ```nix
      lib.licenses.gpl2.spdxId
      => "GPL-2.0"
      ```
    */
    gpl2 = lib.licenses.gpl2;

    /**
      The GNU General Public License, version 2 only. A value for a package's `meta.license`.

      # Examples

      ```nix
      lib.licenses.gpl2Only.spdxId
      => "GPL-2.0-only"
      ```
    */
    gpl2Only = lib.licenses.gpl2Only;

    /**
      The GNU General Public License, version 2 or later. A value for a package's `meta.license`.

      # Examples

      ```nix
      lib.licenses.gpl2Plus.spdxId
      => "GPL-2.0-or-later"
      ```
    */
    gpl2Plus = lib.licenses.gpl2Plus;

    /**
      An outdated name that leaves open whether `gpl3Only` or `gpl3Plus` is meant. A value for a
      package's `meta.license`.

      # Examples

      ```nix
      lib.licenses.gpl3.spdxId
      => "GPL-3.0"
      ```
    */
    gpl3 = lib.licenses.gpl3;

    /**
      The GNU General Public License, version 3 only. A value for a package's `meta.license`.

      # Examples

      ```nix
      lib.licenses.gpl3Only.spdxId
      => "GPL-3.0-only"
      ```
    */
    gpl3Only = lib.licenses.gpl3Only;

    /**
      The GNU General Public License, version 3 or later. A value for a package's `meta.license`.

      # Examples

      ```nix
      lib.licenses.gpl3Plus.spdxId
      => "GPL-3.0-or-later"
      ```
    */
    gpl3Plus = lib.licenses.gpl3Plus;

    /**
      The Historical Permission Notice and Disclaimer, in the form that allows selling. A value for a
      package's `meta.license`.

      # Examples

      ```nix
      lib.licenses.hpndSellVariant.spdxId
      => "HPND-sell-variant"
      ```
    */
    hpndSellVariant = lib.licenses.hpndSellVariant;

    /**
      The ISC License. A value for a package's `meta.license`.

      # Examples

      ```nix
      lib.licenses.isc.spdxId
      => "ISC"
      ```
    */
    isc = lib.licenses.isc;

    /**
      An outdated name that leaves open whether `lgpl2Only` or `lgpl2Plus` is meant. A value for a
      package's `meta.license`.

      # Examples

      ```nix
      lib.licenses.lgpl2.spdxId
      => "LGPL-2.0"
      ```
    */
    lgpl2 = lib.licenses.lgpl2;

    /**
      The GNU Library General Public License, version 2 only. A value for a package's `meta.license`.

      # Examples

      ```nix
      lib.licenses.lgpl2Only.spdxId
      => "LGPL-2.0-only"
      ```
    */
    lgpl2Only = lib.licenses.lgpl2Only;

    /**
      The GNU Library General Public License, version 2 or later. A value for a package's
      `meta.license`.

      # Examples

      ```nix
      lib.licenses.lgpl2Plus.spdxId
      => "LGPL-2.0-or-later"
      ```
    */
    lgpl2Plus = lib.licenses.lgpl2Plus;

    /**
      An outdated name that leaves open whether `lgpl21Only` or `lgpl21Plus` is meant. A value for a
      package's `meta.license`.

      # Examples

      ```nix
      lib.licenses.lgpl21.spdxId
      => "LGPL-2.1"
      ```
    */
    lgpl21 = lib.licenses.lgpl21;

    /**
      The GNU Lesser General Public License, version 2.1 only. A value for a package's `meta.license`.

      # Examples

      ```nix
      lib.licenses.lgpl21Only.spdxId
      => "LGPL-2.1-only"
      ```
    */
    lgpl21Only = lib.licenses.lgpl21Only;

    /**
      The GNU Lesser General Public License, version 2.1 or later. A value for a package's
      `meta.license`.

      # Examples

      ```nix
      lib.licenses.lgpl21Plus.spdxId
      => "LGPL-2.1-or-later"
      ```
    */
    lgpl21Plus = lib.licenses.lgpl21Plus;

    /**
      An outdated name that leaves open whether `lgpl3Only` or `lgpl3Plus` is meant. A value for a
      package's `meta.license`.

      # Examples

      ```nix
      lib.licenses.lgpl3.spdxId
      => "LGPL-3.0"
      ```
    */
    lgpl3 = lib.licenses.lgpl3;

    /**
      The GNU Lesser General Public License, version 3 only. A value for a package's `meta.license`.

      # Examples

      ```nix
      lib.licenses.lgpl3Only.spdxId
      => "LGPL-3.0-only"
      ```
    */
    lgpl3Only = lib.licenses.lgpl3Only;

    /**
      The GNU Lesser General Public License, version 3 or later. A value for a package's
      `meta.license`.

      # Examples

      ```nix
      lib.licenses.lgpl3Plus.spdxId
      => "LGPL-3.0-or-later"
      ```
    */
    lgpl3Plus = lib.licenses.lgpl3Plus;

    /**
      The MIT License. A value for a package's `meta.license`.

      # Examples

      ```nix
      lib.licenses.mit.spdxId
      => "MIT"
      ```
    */
    mit = lib.licenses.mit;

    /**
      The Mozilla Public License 2.0. A value for a package's `meta.license`.

      # Examples

      ```nix
      lib.licenses.mpl20.spdxId
      => "MPL-2.0"
      ```
    */
    mpl20 = lib.licenses.mpl20;

    /**
      The University of Illinois/NCSA Open Source License. A value for a package's `meta.license`.

      # Examples

      ```nix
      lib.licenses.ncsa.spdxId
      => "NCSA"
      ```
    */
    ncsa = lib.licenses.ncsa;

    /**
      The SIL Open Font License 1.1. A value for a package's `meta.license`.

      # Examples

      ```nix
      lib.licenses.ofl.spdxId
      => "OFL-1.1"
      ```
    */
    ofl = lib.licenses.ofl;

    /**
      The Python Software Foundation's licence. A value for a package's `meta.license`.

      # Examples

      ```nix
      lib.licenses.psfl.spdxId
      => "Python-2.0"
      ```
    */
    psfl = lib.licenses.psfl;

    /**
      The Unlicense, a public domain dedication. A value for a package's `meta.license`.

      # Examples

      ```nix
      lib.licenses.unlicense.spdxId
      => "Unlicense"
      ```
    */
    unlicense = lib.licenses.unlicense;

    /**
      The X11 License. A value for a package's `meta.license`.

      # Examples

      ```nix
      lib.licenses.x11.spdxId
      => "X11"
      ```
    */
    x11 = lib.licenses.x11;

    /**
      The zlib License. A value for a package's `meta.license`.

      # Examples

      ```nix
      lib.licenses.zlib.spdxId
      => "Zlib"
      ```
    */
    zlib = lib.licenses.zlib;

    /**
      For `meta.license`: a free licence that has no entry of its own.

      # Examples

      ```nix
      with lib.licenses; free.free
      => true
      ```
    */
    free = lib.licenses.free;

    /**
      For `meta.license`: a work that nobody holds a copyright on.

      # Examples

      ```nix
      lib.licenses.publicDomain.free
      => true
      ```
    */
    publicDomain = lib.licenses.publicDomain;

    /**
      For `meta.license`: not free, and not to be redistributed. Users must allow it, as with
      `allowUnfree`, and the public cache does not hold it.

      # Examples

      ```nix
      lib.licenses.unfree.free
      => false
      ```
    */
    unfree = lib.licenses.unfree;

    /**
      For `meta.license`: not free, but the built package may be passed on. Users must allow it, as
      with `allowUnfree`.

      # Examples

      ```nix
      lib.licenses.unfreeRedistributable.free
      => false
      ```
    */
    unfreeRedistributable = lib.licenses.unfreeRedistributable;

    /**
      For `meta.license`: firmware without source that may be passed on. nixpkgs does not ask users to
      allow it.

      # Examples

      ```nix
      lib.licenses.unfreeRedistributableFirmware.free
      => true
      ```
    */
    unfreeRedistributableFirmware = lib.licenses.unfreeRedistributableFirmware;
  };

  /**
    Lists of systems, for a package's `meta.platforms` and `meta.badPlatforms`. Join them with `++`.

    # Examples

    ```nix
    lib.elem "aarch64-darwin" (with lib.platforms; linux ++ darwin)
    => true
    ```
  */
  platforms = {
    /**
      For a package's `meta.platforms`: the list of 64-bit ARM systems.

      # Examples

      ```nix
      lib.elem "aarch64-linux" lib.platforms.aarch64
      => true
      ```
    */
    aarch64 = lib.platforms.aarch64;

    /**
      For a package's `meta.platforms`: the list of every system that nixpkgs knows.

      # Examples

      ```nix
      lib.elem "x86_64-linux" lib.platforms.all
      => true
      ```
    */
    all = lib.platforms.all;

    /**
      For a package's `meta.platforms`: the list of 32-bit ARM systems.

      # Examples

      ```nix
      lib.elem "armv7l-linux" lib.platforms.arm
      => true
      ```
    */
    arm = lib.platforms.arm;

    /**
      For a package's `meta.platforms`: the list of big-endian systems.

      # Examples

      ```nix
      lib.elem "s390x-linux" lib.platforms.bigEndian
      => true
      ```
    */
    bigEndian = lib.platforms.bigEndian;

    /**
      For a package's `meta.platforms`: the list of Cygwin systems.

      # Examples

      ```nix
      lib.elem "x86_64-cygwin" lib.platforms.cygwin
      => true
      ```
    */
    cygwin = lib.platforms.cygwin;

    /**
      For a package's `meta.platforms`: the list of macOS systems.

      # Examples

      ```nix
      lib.elem "aarch64-darwin" lib.platforms.darwin
      => true
      ```
    */
    darwin = lib.platforms.darwin;

    /**
      For a package's `meta.platforms`: the list of FreeBSD systems.

      # Examples

      ```nix
      lib.elem "i686-freebsd" lib.platforms.freebsd
      => true
      ```
    */
    freebsd = lib.platforms.freebsd;

    /**
      For a package's `meta.platforms`: the list of 32-bit x86 systems.

      # Examples

      ```nix
      lib.elem "i686-linux" lib.platforms.i686
      => true
      ```
    */
    i686 = lib.platforms.i686;

    /**
      For a package's `meta.platforms`: the list of Linux systems on any processor.

      # Examples

      ```nix
      lib.elem "x86_64-linux" lib.platforms.linux
      => true
      ```
    */
    linux = lib.platforms.linux;

    /**
      For a package's `meta.platforms`: the list of little-endian systems.

      # Examples

      ```nix
      lib.elem "x86_64-linux" lib.platforms.littleEndian
      => true
      ```
    */
    littleEndian = lib.platforms.littleEndian;

    /**
      For a package's `meta.platforms`: the list of NetBSD systems.

      # Examples

      ```nix
      lib.elem "x86_64-netbsd" lib.platforms.netbsd
      => true
      ```
    */
    netbsd = lib.platforms.netbsd;

    /**
      For a package's `meta.platforms`: the list of OpenBSD systems.

      # Examples

      ```nix
      lib.elem "x86_64-openbsd" lib.platforms.openbsd
      => true
      ```
    */
    openbsd = lib.platforms.openbsd;

    /**
      For a package's `meta.platforms`: the list of RISC-V systems.

      # Examples

      ```nix
      lib.elem "riscv64-linux" lib.platforms.riscv
      => true
      ```
    */
    riscv = lib.platforms.riscv;

    /**
      For a package's `meta.platforms`: the list of Unix-like systems, Linux, macOS and the BSDs among
      them.

      # Examples

      ```nix
      lib.elem "aarch64-darwin" lib.platforms.unix
      => true
      ```
    */
    unix = lib.platforms.unix;

    /**
      For a package's `meta.platforms`: the list of Windows systems.

      # Examples

      ```nix
      lib.elem "x86_64-windows" lib.platforms.windows
      => true
      ```
    */
    windows = lib.platforms.windows;

    /**
      For a package's `meta.platforms`: the list of 32-bit and 64-bit x86 systems.

      # Examples

      ```nix
      lib.elem "i686-linux" lib.platforms.x86
      => true
      ```
    */
    x86 = lib.platforms.x86;

    /**
      For a package's `meta.platforms`: the list of 64-bit x86 systems.

      # Examples

      ```nix
      lib.elem "x86_64-linux" lib.platforms.x86_64
      => true
      ```
    */
    x86_64 = lib.platforms.x86_64;

    /**
      The empty list of systems, for `meta.platforms` or `meta.hydraPlatforms`.

      # Examples

      ```nix
      lib.platforms.none
      => [ ]
      ```
    */
    none = lib.platforms.none;
  };

  /**
    What a package is made from, for `meta.sourceProvenance`: source code, or some kind of
    ready-made binary.

    # Examples

    ```nix
    lib.sourceTypes.binaryNativeCode.isSource
    => false
    ```
  */
  sourceTypes = {
    /**
      For a package's `meta.sourceProvenance`: everything is built from source code.

      # Examples

      ```nix
      lib.sourceTypes.fromSource.isSource
      => true
      ```
    */
    fromSource = lib.sourceTypes.fromSource;

    /**
      For a package's `meta.sourceProvenance`: it holds machine code that someone else built.

      # Examples

      ```nix
      lib.sourceTypes.binaryNativeCode.isSource
      => false
      ```
    */
    binaryNativeCode = lib.sourceTypes.binaryNativeCode;

    /**
      For a package's `meta.sourceProvenance`: it holds bytecode that someone else built, such as a
      `.jar`.

      # Examples

      ```nix
      lib.sourceTypes.binaryBytecode.isSource
      => false
      ```
    */
    binaryBytecode = lib.sourceTypes.binaryBytecode;

    /**
      For a package's `meta.sourceProvenance`: it holds ready-made code that runs on a device.

      # Examples

      ```nix
      lib.sourceTypes.binaryFirmware.isSource
      => false
      ```
    */
    binaryFirmware = lib.sourceTypes.binaryFirmware;
  };

  /**
    Expands a system's name into the full description that `stdenv.hostPlatform` has, with
    attributes such as `isLinux` and `config`.

    # Examples

    ```nix
    (lib.systems.elaborate "x86_64-linux").config
    => "x86_64-unknown-linux-gnu"
    ```
  */
  systems.elaborate = lib.systems.elaborate;

  /**
    Whether two full system descriptions are the same. `==` is unreliable for them, as they hold
    functions.

    # Inputs

    `a`
    : A system from `systems.elaborate`, such as `stdenv.hostPlatform`.

    `b`
    : Another.

    # Examples

    ```nix
    with lib.systems;
    equals (elaborate "x86_64-linux") (elaborate "x86_64-linux")
    => true
    ```
  */
  systems.equals = lib.systems.equals;

  /**
    Ready-made targets for cross-compiling. `pkgsCross` has a package set for each.

    # Examples

    ```nix
    lib.systems.examples.aarch64-multiplatform.config
    => "aarch64-unknown-linux-gnu"
    ```
  */
  systems.examples = lib.systems.examples;

  /**
    Tests such as `isLinux` and `isAarch64`, as functions of a parsed system. `stdenv.hostPlatform`
    has their results under the same names.

    # Examples

    ```nix
    with lib.systems;
    inspect.predicates.isLinux (elaborate "x86_64-linux").parsed
    => true
    ```
  */
  systems.inspect.predicates = lib.systems.inspect.predicates;

  /**
    Patterns that match a family of systems. They can stand in `meta.platforms` and
    `meta.badPlatforms` beside system names.

    # Examples

    ```nix
    lib.meta.platformMatch
      (lib.systems.elaborate "x86_64-linux")
      lib.systems.inspect.patterns.isLinux
    => true
    ```
  */
  systems.inspect.patterns = lib.systems.inspect.patterns;

  /**
    The kernels that nixpkgs knows, to compare with a platform's `parsed.kernel`.

    # Examples

    ```nix
    with lib.systems;
    (elaborate "x86_64-linux").parsed.kernel == parse.kernels.linux
    => true
    ```
  */
  systems.parse.kernels = lib.systems.parse.kernels;

  /**
    The binary interfaces that nixpkgs knows, to compare with a platform's `parsed.abi`.

    # Examples

    ```nix
    with lib.systems;
    (elaborate "x86_64-linux").parsed.abi == parse.abis.gnu
    => true
    ```
  */
  systems.parse.abis = lib.systems.parse.abis;

  /**
    The processors that nixpkgs knows, to compare with a platform's `parsed.cpu`.

    # Examples

    ```nix
    with lib.systems;
    (elaborate "x86_64-linux").parsed.cpu == parse.cpuTypes.x86_64
    => true
    ```
  */
  systems.parse.cpuTypes = lib.systems.parse.cpuTypes;
}
