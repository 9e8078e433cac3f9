import { ancestorsOf } from "../../syntax/navigate";
import type { Comment } from "../../syntax/tree";
import { meets, sliceOf } from "../../text/span";
import { targetOf, winnerFor } from "../inspection/docs/attachment";
import type { Rule } from "../inspection/rule";

export const detachedDoc: Rule = {
  code: "detached-doc",
  severity: "warning",
  summary: "A doc comment documents nothing, or a nearer one overrides it.",
  explanation: `A doc comment belongs to the binding, argument or expression after it. Before a closing brace, an \`in\` or
the end of the file it belongs to nothing, and of two for the same binding only the one nearer the body counts. Move it,
or make it a plain comment.`,
  example: {
    before: "{\n  port = 80;\n  /** Where the server listens. */\n}",
    after: "{\n  /** Where the server listens. */\n  port = 80;\n}",
  },

  needs: (file) => file.hasBlockComment,
  *check({ subject: { file } }) {
    for (const comment of file.comments) {
      if (comment.style !== "doc" || isDecoration(sliceOf(file.text, comment))) continue;
      const around = { start: comment.previousTokenEnd, end: comment.nextTokenStart };
      // In a file that breaks off, the code after the last comment is yet to be typed.
      const isLast = around.end === file.text.length;
      if (file.errors.some((error) => isLast || meets(error, around))) continue;
      const target = targetOf(file, comment);
      if (!target) {
        yield {
          span: opener(comment),
          message: "This doc comment documents nothing: no binding or expression follows it.",
        };
        continue;
      }
      const winner = winnerFor(target);
      if (!winner || winner.start <= comment.start) continue;
      yield {
        span: opener(comment),
        binding: [target, ...ancestorsOf(target)].find((node) => node.kind === "binding"),
        message: "This doc comment is ignored, because another one stands nearer to the code.",
        related: [{ ...opener(winner), message: "This doc comment is the one that counts." }],
      };
    }
  },
};

/** A heading between stars, or code that was commented out with one star too many. */
function isDecoration(comment: string): boolean {
  return (
    !/\p{L}/u.test(comment) || /\*\*\/$|^\/\*\*\s*[-=*#]{3}|^\/\*\*\s*[\w."-]+ = [^]*;\s*\*\/$/.test(comment)
  );
}

function opener({ start }: Comment): { start: number; end: number } {
  return { start, end: start + 3 };
}
