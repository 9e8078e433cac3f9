import { childrenOf } from "../../server/src/syntax/navigate";
import type { SourceParser } from "../../server/src/syntax/parser";
import { loadParser } from "../../server/src/workspace/platform/assets";

/** Gives a suite a parser, and `parse(text, previous)` as a shorthand. */
export function useParser() {
  const tools = {
    parser: undefined as unknown as SourceParser,
    parse: (text, previous?) => tools.parser.parse("/test.nix", text, previous),
  };
  before(async () => {
    tools.parser = await loadParser();
  });
  return tools;
}

/** The root that one parse of the file's whole text gives. */
export function rootInOneParse(parser, text) {
  const file = parser.parse("/test.nix", text);
  file.pieces.source.runFrom = () => undefined;
  return file.root;
}

/** The tree as Nix, with `⟨⟩` around calls and operations, `□` for a missing value, `∅` for an empty name. */
export function show(node) {
  const path = () => node.path.map(show).join(".");
  const all = (nodes) => nodes.map((item) => `${show(item)} `).join("");
  const parts = () =>
    node.parts.map((part) => (typeof part === "string" ? part : `\${${show(part)}}`)).join("");
  switch (node.kind) {
    case "variable":
      return node.name;
    case "number":
      return String(node.value);
    case "missing":
      return "□";
    case "string":
      return `"${parts()}"`;
    case "path":
      return node.isSearchPath ? `<${parts()}>` : parts();
    case "name":
      return node.computed ? `\${${show(node.computed)}}` : node.text || "∅";
    case "list":
      return `[ ${all(node.items)}]`;
    case "set":
      return `${node.isLegacyLet ? "let " : node.recursive ? "rec " : ""}{ ${all(node.bindings)}}`;
    case "let":
      return `let ${all(node.bindings)}in ${show(node.body)}`;
    case "binding":
      return `${path()} = ${show(node.value)};`;
    case "inherit":
      return `inherit ${node.source ? `(${show(node.source)}) ` : ""}${all(node.names)}`.trim() + ";";
    case "select":
      return `${show(node.subject)}.${path()}${node.fallback ? ` or ${show(node.fallback)}` : ""}`;
    case "has":
      return `⟨${show(node.subject)} ? ${path()}⟩`;
    case "apply":
      return `⟨${show(node.callee)} ${show(node.argument)}⟩`;
    case "lambda":
      return `${[node.name, node.formals].filter(Boolean).map(show).join("@")}: ${show(node.body)}`;
    case "formals":
      return `{${[...node.items.map(show), ...(node.ellipsis ? ["..."] : [])].join(", ")}}`;
    case "formal":
      return node.fallback ? `${show(node.name)} ? ${show(node.fallback)}` : show(node.name);
    case "with":
    case "assert":
      return `${node.kind} ${show(node.scope ?? node.condition)}; ${show(node.body)}`;
    case "if":
      return `if ${show(node.condition)} then ${show(node.whenTrue)} else ${show(node.whenFalse)}`;
    case "binary":
      return `⟨${show(node.left)} ${node.operator} ${show(node.right)}⟩`;
    case "unary":
      return `⟨${node.operator}${show(node.operand)}⟩`;
    default:
      return `(${show(node.inner)})`;
  }
}

/** Every node's kind and span, or an error where a child strays from its parent or its order. */
export function spansOf(node) {
  let reached = node.start;
  const children = childrenOf(node).map((child) => {
    if (child.parent !== node || child.start < reached || child.end < child.start || child.end > node.end) {
      throw new Error(`A ${child.kind} is out of place in ${JSON.stringify(node.file.text)}.`);
    }
    reached = child.end;
    return spansOf(child);
  });
  return `${node.kind} ${node.start}-${node.end} (${children.join(", ")})`;
}

export const SAMPLE = `{ lib, width ? 80, ... }@args:
let
  inherit (lib) concatStringsSep;
  /**
    Frames a text. 🖼
  */
  frame = { border ? "#" }: body: # trailing
    if body == "" then border else "\${border} \${toString width}\\n";
  paths = [ ./a.nix ../\${name}/b ~/c <nixpkgs/lib> https://example.org 1.5 ];
in
assert args ? lib.x;
with lib;
rec {
  a.b."c d".\${e} = frame { border = "*"; } (x: -x + 1) |> f;
  /* plain */
  script = ''
    echo ''\${HOME} \${lib.getExe pkgs.hello or null} '''
  '';
  merged = a // { inherit b; } // (!c && d -> e);
}
`;

// prettier-ignore
export const FRAGMENTS = [
  " ", "\n", "\r\n", "\n  ", "😀", "é", "a", "b.c", "1", "1.", ".", ";", ",", ":", "=", "?", "@", "...", "(", ")", "[", "]",
  "{", "}", "\"", "''", "'", "${", "$", "\\", "/*", "/**", "*/", "#", "/", "./", "~/", "//", "++", "-", "!", "<", ">", "==",
  "|>", "<|", " let ", " in ", " if ", " then ", " else ", " with ", " assert ", " rec ", " inherit ", " or ", "x: ",
  "x = 1;", "\0", "\r",
];

/** Replaces a few characters, chosen by `random`, with a fragment or with nothing. */
export function mutate(text, random, fragments = FRAGMENTS) {
  const start = random.below(text.length + 1);
  const removed = random.pick([0, 0, 0, 1, 1, 3, 12]);
  return (
    text.slice(0, start) + (random.below(4) === 0 ? "" : random.pick(fragments)) + text.slice(start + removed)
  );
}
