# Functions that download a source.
# nix-doc-ignore-file undocumented-argument -- shared attributes are described once, in the `let`
{ pkgs }:
let
  # Attributes that several builders share, the commonest first.
  download =
    {
      /** The address to download. */
      url ? null,
      /**
        The hash of the result, as `sha256-…`. Start with `lib.fakeHash`, and copy the right one from
        the error. Renew it when the rest changes.
      */
      hash ? null,
      ...
    }@attrs:
    attrs;

  forge =
    {
      /** The user or organisation that holds the repository. */
      owner ? null,
      /** The name of the repository. */
      repo ? null,
      /** The Git tag to fetch. Give this or `rev`. */
      tag ? null,
      /** The full hash of the commit to fetch. */
      rev ? null,
      /**
        The hash of the result, as `sha256-…`. Start with `lib.fakeHash`, and copy the right one from
        the error. Renew it when the rest changes.
      */
      hash ? null,
      /** Whether to fetch Git submodules too. */
      fetchSubmodules ? null,
      ...
    }@attrs:
    attrs;
in
{
  /** Downloads one file as it is, and checks it against a hash. */
  fetchurl = attrs: pkgs.fetchurl (download attrs);

  /**
    Downloads an archive, zip or tar, and unpacks it. The hash is that of the unpacked files.
  */
  fetchzip = attrs: pkgs.fetchzip (download attrs);

  /**
    Downloads a patch, and strips the parts that a server may change, so that its hash stays valid.
  */
  fetchpatch = attrs: pkgs.fetchpatch (download attrs);

  /** Checks out one revision of a Git repository, by default without its `.git` folder. */
  fetchgit =
    {
      /** The address of the repository. */
      url ? null,
      /** The Git tag to fetch. Give this or `rev`. */
      tag ? null,
      /** The full hash of the commit to fetch. */
      rev ? null,
      /**
        The hash of the result, as `sha256-…`. Start with `lib.fakeHash`, and copy the right one from
        the error. Renew it when the rest changes.
      */
      hash ? null,
      /** Whether to fetch Git submodules too. */
      fetchSubmodules ? null,
      ...
    }@attrs:
    pkgs.fetchgit attrs;

  /**
    Downloads one revision of a repository on GitHub, unpacked and ready to be a package's `src`.

    # Examples

    ```nix
    fetchFromGitHub {
      owner = "someone";
      repo = "tool";
      tag = "v1.0";
      hash = lib.fakeHash;
    }
    ```
  */
  fetchFromGitHub = attrs: pkgs.fetchFromGitHub (forge attrs);

  /**
    Downloads one revision of a repository on GitLab, unpacked and ready to be a package's `src`.
  */
  fetchFromGitLab = attrs: pkgs.fetchFromGitLab (forge attrs);

  /** Downloads the source archive of a Python project from PyPI. */
  fetchPypi =
    {
      /** The project's name, as the archive's file name spells it. */
      pname ? null,
      /** The release to download. */
      version ? null,
      /**
        The hash of the result, as `sha256-…`. Start with `lib.fakeHash`, and copy the right one from
        the error. Renew it when the rest changes.
      */
      hash ? null,
      ...
    }@attrs:
    pkgs.fetchPypi attrs;
}
