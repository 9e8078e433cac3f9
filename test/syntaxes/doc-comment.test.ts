import assert from "node:assert/strict";
import { seeded } from "../support/environment";
import { OTHER_NIX } from "./neighbours";
import { BASE_SCOPE, tokenizerFor } from "./tokenizer";

const DOC = "comment.block.documentation.nix";

const COLOURED: [string, string, string[]][] = [
  ["markup.heading", "# Inputs\n## More\n#hash and # not", ["Inputs", "More"]],
  ["variable.parameter", "`a`\n: one\n\n`b'` (Int; optional)\n\n`c` is prose", ["`a`", "`b'`"]],
  ["variable.parameter", "- `a`: one\n1. `b` (Int)\n- `c` is prose", ["`a`", "`b`"]],
  ["markup.inline.raw", "Use `a`, ``b ` c`` and \\`d, not `e", ["`a`", "``b ` c``"]],
  ["markup.inline.raw", "```a``` is no fence\nsee `b`", ["```a```", "`b`"]],
  ["keyword.control.admonition", ":::{.note}\n:::: {.a}\n::::\n:::", [":::", "::::", "::::", ":::"]],
  ["entity.name.tag", "::: {.note}\n{option}`a` []{#b}", ["{.note}", "{option}", "{#b}"]],
  ["markup.underline.link", "[a](#b) <https://example.org>", ["#b", "https://example.org"]],
  ["markup.bold", "**a** and 2 ** 3", ["**a**"]],
  ["markup.italic", "_Default:_ *a* snake_case_name 2 * 3 * 4", ["_Default:_", "*a*"]],
  ["entity.name.function", "```\nlib.f' :: a\n```\nType: g :: b", ["lib.f'", "g"]],
  ["entity.name.type", "```\nf :: {\n  a :: Int,\n}->[b]\n```\nprose", ["Int", "b"]],
  ["entity.name.type", "f :: Int -> a\nprose", ["Int", "a"]],
  ["keyword.other", "let\n```nix\nlet a = 1; in a\n```\nlet\n```sh\nlet\n```", ["let", "in"]],
  ["keyword.control.result", "```nix-repl\nnix-repl> f 1 => 2\n=> 3\n```", ["nix-repl>", "=>", "=>"]],
  ["variable.other", "~~~nix\n''\n  text ${a { }} text\n''\n~~~", ["a"]],
  ["markup.heading", "```nix\n# comment\n{ \"${ ''\n```\n# After", ["After"]],
  ["markup.heading", "````\n```\n# Inside\n~~~~\n`````\n# After", ["After"]],
];

/** Each opens a state or starts a match that could run over the end of the comment. */
const FRAGMENTS = [
  ["\n", "\n\n", " ", "a", "*", "**", "/", "_", "`", "``", "`a`", "\\", "(", ")", "[a](", "{", "}", "{#"],
  [
    "\n```",
    "\n```\n",
    "\n```nix",
    "\n```nix\n",
    "\n~~~nix\n",
    "\n# ",
    "\n:::{",
    "\n- ",
    "\n`a` (",
    "\nf :: ",
  ],
  ['"', "''", "''\\", "${", "$", "#", "./a", "<a", "http://a", "a:", "/*", "/**", "=>", "*a", "**a*", "_a"],
].flat();

const HOSTS = [
  ["our grammar", BASE_SCOPE, []],
  ["another grammar", "source.nix", [OTHER_NIX]],
  ["another grammar behind ours", BASE_SCOPE, [OTHER_NIX]],
] as const;

for (const [host, scope, others] of HOSTS) {
  describe(`doc comments over ${host}`, () => {
    let tokenize;
    before(async () => (tokenize = await tokenizerFor(scope, [...others])));

    for (const [inner, body, expected] of COLOURED) {
      it(`finds ${inner} in ${JSON.stringify(body)}`, () => {
        const indented = body.replaceAll(/^/gm, "    ");
        assert.deepEqual(tokenize(`{\n  /**\n${indented}\n  */\n}`).textsOf(inner), expected);
      });
    }

    it("colours a comment on one line", () => {
      assert.deepEqual(tokenize("/** # Title */").textsOf("markup.heading"), ["Title"]);
    });

    for (const text of ["/**/ a", "/***/", "/*** `a` */", "/* /** `a` */", "# /** `a`", '"/** `a` */"']) {
      it(`sees no doc in ${text}`, () => {
        const { tokens, endsInRoot } = tokenize(text);
        assert.ok(tokens.every((token) => !token.scopes.includes(DOC)));
        assert.ok(endsInRoot);
      });
    }

    it("keeps the brackets of examples from pairing with code", () => {
      const { tokens } = tokenize('/**\n```nix\n{ a = "${b (\n```\n*/');
      assert.deepEqual(
        tokens.flatMap((token) => token.scopes).filter((name) => name.startsWith("meta.embedded")),
        [],
      );
    });

    it("ends at the first */ whatever is open", () => {
      const random = seeded(145);
      const pairs = FRAGMENTS.flatMap((first) => FRAGMENTS.map((second) => first + second));
      const mixture = () =>
        Array.from({ length: 2 + random.below(8) }, () => random.pick(FRAGMENTS)).join("");
      const bodies = [
        ...pairs,
        ...pairs.map((pair) => `\n\`\`\`nix\n${pair}`),
        ...Array.from({ length: 4000 }, mixture),
      ];
      for (const body of bodies) {
        const open = `/** ${body}*/`;
        const comment = open.slice(0, open.indexOf("*/") + 2);
        // The tail holds the closers that a greedy match would reach for.
        const text = `${comment} a_ * ** \`\` \` "b" (c) { }`;
        const { tokens, endsInRoot } = tokenize(text);
        const misplaced = tokens.filter(
          (token) => token.scopes.includes(DOC) !== token.start < comment.length,
        );
        assert.deepEqual(misplaced, [], JSON.stringify(text));
        assert.ok(endsInRoot, JSON.stringify(text));
      }
    });
  });
}
