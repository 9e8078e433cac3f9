{
  lib,
  stdenvNoCC,
  cacert,
  nodejs,
}:

/**
  Fetches the tarball of one npm package, which Nix checks against the lock file's own hash.

  Our lock file has no addresses, which `importNpmLock` and `fetchNpmDeps` need. So npm finds the tarball, in its
  default registry or in the one that `npm_config_registry` names in the environment of the Nix daemon.

  # Inputs

  `name`
  : The package's name, with its scope.

  `version`
  : Its exact version.

  `integrity`
  : The tarball's hash, as `sha512-…`.
*/
{
  name,
  version,
  integrity,
  ...
}:

stdenvNoCC.mkDerivation {
  name = "${builtins.replaceStrings [ "@" "/" ] [ "" "-" ] name}-${version}.tgz";

  # cacert's hook sets NIX_SSL_CERT_FILE, unless the daemon has passed on a readable one.
  nativeBuildInputs = [
    cacert
    nodejs
  ];
  impureEnvVars = lib.fetchers.proxyImpureEnvVars ++ [ "npm_config_registry" ];

  buildCommand = ''
    HOME="$TMPDIR" npm pack ${name}@${version} --cafile="$NIX_SSL_CERT_FILE" --no-update-notifier --loglevel=error
    mv ./*.tgz "$out"
  '';

  outputHashMode = "flat";
  outputHashAlgo = "sha512";
  outputHash = integrity;
  preferLocalBuild = true;
}
