/**
  The language server and command line. Use it as `pkgs.callPackage ./nix/package.nix { }`.
*/
{
  lib,
  stdenvNoCC,
  callPackage,
  nodejs,
}:

let
  manifest = lib.importJSON ../package.json;

  # What the bundles neither contain nor are made with. It is most of the lock file, and is not fetched.
  checkingTools = [
    "@microsoft/jest-sarif"
    "@types/.*"
    "@valibot/to-json-schema"
    "@vscode/vsce"
    "ajv(-formats)?"
    "mocha"
    "oxlint.*"
    "playwright-core"
    "prettier"
    "tsx"
    "typescript"
    "vscode-(oniguruma|textmate)"
  ];

  npmPackages = import ./locked-packages.nix {
    lock = lib.importJSON ../package-lock.json;
    names = builtins.filter (name: !builtins.any (tool: builtins.match tool name != null) checkingTools) (
      builtins.attrNames manifest.devDependencies
    );
    # esbuild's program comes in a package for each platform. It is statically linked, so it runs on NixOS.
    inherit (stdenvNoCC.buildPlatform.node) platform arch;
  };

  fetchFromNpm = callPackage ./fetch-from-npm.nix { inherit nodejs; };

  # What a clone may hold beside the sources. Flakes leave out untracked files, but `callPackage` does not.
  notSource = map (name: toString (../. + "/${name}")) [
    ".direnv"
    ".git"
    "dist"
    "test"
  ];
in
stdenvNoCC.mkDerivation (finalAttrs: {
  pname = manifest.name;
  inherit (manifest) version;

  src = builtins.path {
    name = "source";
    path = ../.;
    filter =
      path: _:
      !builtins.elem path notSource
      && builtins.match "node_modules|result(-[0-9]+)?|.*\\.(tgz|vsix)" (baseNameOf path) == null;
  };

  strictDeps = true;
  nativeBuildInputs = [ nodejs ];
  # The `node` that patchShebangs writes into the program's first line.
  buildInputs = [ nodejs ];

  configurePhase = ''
    runHook preConfigure
    export HOME="$TMPDIR"
    ${lib.concatMapStrings (package: ''
      mkdir -p ${package.folder}
      tar -xzf ${fetchFromNpm package} --strip-components=1 -C ${package.folder}
    '') npmPackages}
    runHook postConfigure
  '';

  buildPhase = ''
    runHook preBuild
    node scripts/build.mjs
    runHook postBuild
  '';

  # `npm pack` chooses the files, so they are the same as in an install by npm.
  installPhase = ''
    runHook preInstall
    npm pack --offline --ignore-scripts --loglevel=error
    mkdir -p "$out/bin" "$out/lib/nix-doc-lsp"
    tar -xzf nix-doc-lsp-*.tgz --strip-components=1 -C "$out/lib/nix-doc-lsp"
    ln -s ../lib/nix-doc-lsp/${manifest.bin.nix-doc-lsp} "$out/bin/nix-doc-lsp"
    runHook postInstall
  '';

  doInstallCheck = true;
  installCheckPhase = ''
    runHook preInstallCheck
    "$out/bin/nix-doc-lsp" --version | grep -Fx ${finalAttrs.version}
    "$out/bin/nix-doc-lsp" check --max-warnings 0 flake.nix nix
    runHook postInstallCheck
  '';

  meta = {
    inherit (manifest) description;
    license = lib.licenses.mit;
    mainProgram = "nix-doc-lsp";
    inherit (nodejs.meta) platforms;
  };
})
