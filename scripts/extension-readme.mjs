// Writes the README for the extension's page in VS Code, which can show no relative image or link.
import { readFileSync, writeFileSync } from "node:fs";
import { GFM, parser } from "@lezer/markdown";

const readme = readFileSync(new URL("../README.md", import.meta.url), "utf8");
writeFileSync(new URL("../dist/extension-readme.md", import.meta.url), withoutRelativeTargets(readme));

/** Such an image goes, and such a link leaves its text. */
function withoutRelativeTargets(markdown) {
  let result = "";
  let copied = 0;
  parser
    .configure(GFM)
    .parse(markdown)
    .iterate({
      enter({ name, node, from, to }) {
        const target = name === "Link" || name === "Image" ? node.getChild("URL") : null;
        if (!target || /^(?:#|[a-z]+:)/i.test(markdown.slice(target.from, target.to))) return true;
        const [open, close] = node.getChildren("LinkMark");
        const text = name === "Link" ? withoutRelativeTargets(markdown.slice(open.to, close.from)) : "";
        result += markdown.slice(copied, from) + text;
        copied = to;
        return false;
      },
    });
  return result + markdown.slice(copied);
}
