const base = require("tree-sitter-nix/grammar");

const PATH_CHAR = "[a-zA-Z0-9._+\\-]";
const PATH_TAIL = "[a-zA-Z0-9._+\\-/]";
const PATH_ROOT = `(~|${PATH_CHAR}*)/`;

module.exports = grammar(base, {
  name: "nix",

  rules: {
    // A comma may follow the last formal.
    formals: ($, original) => choice(original, seq("{", commaSeparated(field("formal", $.formal)), ",", "}")),

    // The pipes bind more loosely than every other operator.
    binary_expression: ($, original) =>
      choice(original, prec.left(-1, operation($, "|>")), prec.right(-2, operation($, "<|"))),

    // The list of names may be empty.
    inherit: ($, original) => choice(original, seq("inherit", ";")),
    inherit_from: ($, original) =>
      choice(original, seq("inherit", "(", field("expression", $._expression), ")", ";")),

    // The base scanner reads `a//b` as a path and rejects `~/${x}`, so paths are plain tokens here.
    path_expression: ($) =>
      choice(
        seq(new RegExp(`${PATH_ROOT}${PATH_CHAR}${PATH_TAIL}*`), repeat($._path_continuation)),
        seq(alias($._path_opening, $.interpolation), optional($._path_tail), repeat($._path_continuation)),
      ),
    _path_opening: ($) => seq(new RegExp(`${PATH_ROOT}\\$\\{`), field("expression", $._expression), "}"),
    _path_continuation: ($) =>
      seq(alias($._immediate_interpolation, $.interpolation), optional($._path_tail)),
    _path_tail: () => token.immediate(prec(1, new RegExp(`${PATH_TAIL}+`))),
    _expr_simple: (_, original) =>
      choice(...original.members.filter(({ name }) => name !== "hpath_expression")),

    // The base scanner finds no token for the quote in `''${a}'${b}''`.
    _indented_escape_sequence: (_, original) => choice(original, token.immediate("'")),

    // A lone carriage return ends a line comment too.
    comment: () => token(choice(/#[^\r\n]*/, /\/\*([^*]|\*+[^*/])*\*+\//)),
  },
});

function commaSeparated(rule) {
  return seq(rule, repeat(seq(",", rule)));
}

function operation($, operator) {
  return seq(field("left", $._expr_op), field("operator", operator), field("right", $._expr_op));
}
