/** Stands in for another extension's Nix grammar: like the usual ones, it has a rule for every character. */
export const OTHER_NIX = {
  scopeName: "source.nix",
  patterns: [
    { name: "comment.block.other", begin: "/\\*", end: "\\*/" },
    { name: "comment.line.other", begin: "#", end: "$" },
    { name: "string.quoted.other", begin: '"', end: '"' },
    { name: "meta.set.other", begin: "\\{", end: "\\}", patterns: [{ include: "$self" }] },
    { name: "constant.numeric.other", match: "\\w+" },
    { match: "." },
  ],
};

/** Markdown with fenced Nix, as such an extension provides it. */
export const MARKDOWN = {
  scopeName: "text.html.markdown",
  patterns: [
    {
      begin: "^```nix$",
      while: "^(?!```)",
      contentName: "meta.embedded.block.nix",
      patterns: [{ include: "source.nix" }],
    },
  ],
};
