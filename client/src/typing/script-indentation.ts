// A `''` string mostly holds a shell script, or a configuration with braces.

const OPENS_BLOCK = /(?:[{[(]|(?:^|;)\s*(?:then|do|else)|^\s*case\s.*\sin)$/;
const ENDS_BLOCK = /^(?:[}\])]|(?:fi|done|else|esac)\s*(?:$|[;<>|&)])|elif\s)/;

/** The indentation of a line that follows `above`, the string's text so far. It is never less than `least`. */
export function indentationInScript(above: string, line: string, least: string, unit: string): string {
  const lines = above
    .split("\n")
    .slice(1)
    .map((each) => each.trimEnd())
    .filter(Boolean);
  const last = lines.at(-1);
  if (last === undefined) return least;
  // A command that goes on after `\` is indented from its second line to its end.
  const commandStart = lines.findLastIndex((_, index) => !lines[index - 1]?.endsWith("\\"));
  const isContinued = last.endsWith("\\");
  if (isContinued && commandStart < lines.length - 1) return indentOf(last);
  const indent = indentOf(lines[commandStart] ?? last) + (isContinued || OPENS_BLOCK.test(last) ? unit : "");
  return ENDS_BLOCK.test(line) && indent.length > least.length ? indent.slice(0, -unit.length) : indent;
}

function indentOf(line: string): string {
  return line.slice(0, line.length - line.trimStart().length);
}
