import type { Rule } from "../inspection/rule";

export const syntaxError: Rule = {
  code: "syntax-error",
  severity: "error",
  summary: "The file is not valid Nix.",
  explanation: `The other rules stay silent in the binding that holds the error, and go on in the rest of the file.`,
  example: {
    before: `{\n  port = 80\n  host = "localhost";\n}`,
    after: `{\n  port = 80;\n  host = "localhost";\n}`,
  },
  needs: (file) => file.hasSyntaxError,
  check: ({ subject }) => subject.file.errors.map((error) => ({ span: error, message: error.message })),
};
