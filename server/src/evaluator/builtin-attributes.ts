export interface BuiltinAttribute {
  name: string;
  required: boolean;
  summary: string;
}

const DERIVATION = [
  required("name", "The end of the store path's name."),
  required("system", 'The platform that can run the builder, such as `"x86_64-linux"`.'),
  required("builder", "The program that does the build."),
  optional("args", "The builder's command-line arguments."),
  optional("outputs", 'The names of the outputs. `[ "out" ]` by default.'),
  optional("outputHash", "The hash that the output must have. Giving one lets the build use the network."),
  optional("outputHashAlgo", "The algorithm of `outputHash`, where the hash does not name it."),
  optional("outputHashMode", '`"flat"` hashes one file, `"recursive"` a whole tree.'),
  optional("passAsFile", "Attributes that reach the builder as files instead of variables."),
  optional("preferLocalBuild", "Whether to build here even when remote builders exist."),
  optional("allowSubstitutes", "Whether the outputs may come from a binary cache."),
];

const STORE_NAME = optional("name", "The end of the store path's name.");

/** The attributes of the set that a builtin takes, by the builtin's name. */
export const BUILTIN_ATTRIBUTES: ReadonlyMap<string, readonly BuiltinAttribute[]> = new Map(
  Object.entries({
    convertHash: [
      required("hash", "The hash, in any encoding."),
      optional("hashAlgo", "Its algorithm, where the hash does not name it."),
      required("toHashFormat", '`"base16"`, `"nix32"`, `"base64"` or `"sri"`.'),
    ],
    derivation: DERIVATION,
    derivationStrict: DERIVATION,
    fetchClosure: [
      required("fromStore", "The URL of the binary cache."),
      required("fromPath", "The store path to copy."),
      optional("toPath", "The content-addressed path to rewrite it to."),
      optional("inputAddressed", "Whether to accept a path that is not content-addressed."),
    ],
    fetchGit: [
      required("url", "The repository's URL or local path."),
      STORE_NAME,
      optional("rev", "The commit. By default the newest of `ref`."),
      optional("ref", "The branch or tag to fetch. `HEAD` by default."),
      optional("narHash", "The hash that the tree must have."),
      optional("submodules", "Whether to fetch submodules too."),
      optional("exportIgnore", "Whether to leave out files marked `export-ignore` in `.gitattributes`."),
      optional("shallow", "Whether to fetch without history."),
      optional("lfs", "Whether to fetch Git LFS files."),
      optional("allRefs", "Whether to fetch every ref, so that `rev` may be on any of them."),
      optional("verifyCommit", "Whether the commit must be signed by a given key."),
      optional("publicKey", "The key that must have signed the commit."),
      optional("keytype", 'The kind of `publicKey`. `"ssh-ed25519"` by default.'),
      optional("publicKeys", "Several accepted keys, as `{ key, type }` sets."),
    ],
    fetchMercurial: [
      required("url", "The repository's URL or local path."),
      optional("rev", "A revision, branch or tag."),
      STORE_NAME,
    ],
    fetchTarball: [
      required("url", "Where the archive is."),
      optional("sha256", "The hash of the unpacked tree. Pure evaluation needs it."),
      STORE_NAME,
    ],
    fetchTree: [
      required("type", 'The kind of source, such as `"github"`, `"git"`, `"tarball"` or `"path"`.'),
      optional("narHash", "The hash that the tree must have."),
      optional("url", "Where a repository, archive or file is."),
      optional("owner", "The repository's owner on a forge."),
      optional("repo", "The repository's name on a forge."),
      optional("ref", "A branch or tag."),
      optional("rev", "A commit."),
      optional("path", 'The folder, for the type `"path"`.'),
    ],
    fetchurl: [
      required("url", "Where the file is."),
      optional("sha256", "The hash of the file. Pure evaluation needs it."),
      STORE_NAME,
    ],
    genericClosure: [
      required("startSet", "The first items: a list of sets, each with a `key`."),
      required("operator", "A function from an item to the list of items that it leads to."),
    ],
    path: [
      required("path", "The file or folder to copy."),
      STORE_NAME,
      optional("filter", "A function of an entry's path and type that says whether to keep it."),
      optional("recursive", "Whether to hash a whole tree (the default) or one flat file."),
      optional("sha256", "The hash that the copy must have."),
    ],
  }),
);

function required(name: string, summary: string): BuiltinAttribute {
  return { name, required: true, summary };
}

function optional(name: string, summary: string): BuiltinAttribute {
  return { name, required: false, summary };
}
