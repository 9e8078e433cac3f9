# The platforms of `stdenv`. Their attributes come from `lib.systems.elaborate`.
{ pkgs }:
{
  /**
    The platform that the package runs on. Ask it for what differs between systems, as in
    `stdenv.hostPlatform.isDarwin`.
  */
  stdenv.hostPlatform = {
    /** The platform in short, such as `"x86_64-linux"` or `"aarch64-darwin"`. */
    system = pkgs.stdenv.hostPlatform.system;

    /** The platform as compilers name it, such as `"x86_64-unknown-linux-gnu"`. */
    config = pkgs.stdenv.hostPlatform.config;

    /** Whether the kernel is Linux, on any processor. */
    isLinux = pkgs.stdenv.hostPlatform.isLinux;

    /** Whether the system is macOS or another of Apple's. */
    isDarwin = pkgs.stdenv.hostPlatform.isDarwin;

    /** Whether the system is Windows, as in a cross build with MinGW. */
    isWindows = pkgs.stdenv.hostPlatform.isWindows;

    /** Whether the processor is a 64-bit Intel or AMD one. */
    isx86_64 = pkgs.stdenv.hostPlatform.isx86_64;

    /** Whether the processor is a 64-bit ARM one, Apple silicon included. */
    isAarch64 = pkgs.stdenv.hostPlatform.isAarch64;

    /** Whether the processor has 64 bits. */
    is64bit = pkgs.stdenv.hostPlatform.is64bit;

    /** Whether the C library is musl, as in `pkgsMusl` and, on Linux, `pkgsStatic`. */
    isMusl = pkgs.stdenv.hostPlatform.isMusl;

    /** Whether programs are linked statically, as in `pkgsStatic`. */
    isStatic = pkgs.stdenv.hostPlatform.isStatic;
  };

  /** The platform that builds the package. It differs from `hostPlatform` in a cross build. */
  stdenv.buildPlatform = pkgs.stdenv.buildPlatform;

  /** The platform that a compiler makes code for. For any other package it is `hostPlatform`. */
  stdenv.targetPlatform = pkgs.stdenv.targetPlatform;
}
