/**
  Lists the entries of an npm lock file that some packages need on one platform, those packages included.
  Each is `{ folder, name, version, integrity }`, where `folder` is such as `"node_modules/@lezer/common"`.

  # Inputs

  `lock`
  : The contents of `package-lock.json`, in version 2 or 3.

  `names`
  : The packages to start from, as `package.json` names them.

  `platform`
  : Node's name for the operating system, such as `"linux"`.

  `arch`
  : Node's name for the processor, such as `"x64"`.
*/
{
  lock,
  names,
  platform,
  arch,
}:

let
  inherit (builtins)
    attrNames
    concatMap
    elem
    filter
    head
    match
    ;

  /**
    Finds a package as Node does: in the `node_modules` of the folder that asks, then in those above it.

    # Inputs

    `from`
    : The folder of the package that asks, with a final slash, or `""` for the project.

    `name`
    : The package that it asks for.
  */
  folderOf =
    from: name:
    let
      folder = "${from}node_modules/${name}";
    in
    if lock.packages ? ${folder} then
      folder
    else if from == "" then
      throw "package-lock.json has no entry for ${name}. Run `npm install` to update it."
    else
      folderOf (head (match "(.*)node_modules/.*" from)) name;

  runsHere =
    folder:
    elem platform (lock.packages.${folder}.os or [ platform ])
    && elem arch (lock.packages.${folder}.cpu or [ arch ]);

  entriesFor = from: names: map (key: { inherit key; }) (filter runsHere (map (folderOf from) names));

  needsOf =
    entry:
    concatMap attrNames [
      (entry.dependencies or { })
      (entry.optionalDependencies or { })
    ]
    ++ filter (name: !(entry.peerDependenciesMeta.${name}.optional or false)) (
      attrNames (entry.peerDependencies or { })
    );

  needed = builtins.genericClosure {
    startSet = entriesFor "" names;
    operator = { key }: entriesFor "${key}/" (needsOf lock.packages.${key});
  };
in
map (
  { key }:
  {
    folder = key;
    # An entry has a `name` only where the folder is an alias.
    name = lock.packages.${key}.name or (head (match ".*node_modules/(.*)" key));
    inherit (lock.packages.${key}) version integrity;
  }
) needed
