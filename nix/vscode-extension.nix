/**
  The VS Code extension, as `programs.vscode` and `vscode-with-extensions` take it. It holds its own copy of the
  server, which runs on the editor's Node.
*/
{
  lib,
  vscode-utils,
  nix-doc-lsp,
}:

let
  inherit (lib.importJSON ../package.json) name publisher;

  # .vscodeignore lists what a .vsix holds, in lines such as `!dist/*.wasm` that the shell can expand too.
  shipped = builtins.concatLists (
    builtins.filter builtins.isList (builtins.split "\n!([^\n]+)" (builtins.readFile ../.vscodeignore))
  );
in
vscode-utils.buildVscodeExtension {
  inherit (nix-doc-lsp)
    pname
    version
    src
    nativeBuildInputs
    configurePhase
    buildPhase
    ;
  sourceRoot = "source";

  vscodeExtPublisher = publisher;
  vscodeExtName = name;
  vscodeExtUniqueId = "${publisher}.${name}";

  installPhase = ''
    runHook preInstall
    mkdir -p "$out/$installPrefix"
    cp -r --parents package.json ${toString shipped} "$out/$installPrefix"
    node scripts/extension-readme.mjs
    cp dist/extension-readme.md "$out/$installPrefix/README.md"
    runHook postInstall
  '';

  # Otherwise the extension would depend on a Node that it never runs.
  dontPatchShebangs = true;

  meta = { inherit (nix-doc-lsp.meta) description license platforms; };
}
