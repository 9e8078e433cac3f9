import { spawnSync } from "node:child_process";
import { cpSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { textAt } from "../generate/support";
import { folderWith, requireCorpus, skip } from "../support/environment";

const SOURCE = "pkgs/by-name/ni/nixos-render-docs/src/nixos_render_docs";

/** Gives a function that puts Markdown into a manual as nixpkgs does, and answers with the renderer's complaint. */
export function requireRenderer(context) {
  const nixpkgs = requireCorpus(context, "nixpkgs");
  if (spawnSync("python3", ["-c", "import markdown_it, mdit_py_plugins"]).status !== 0)
    skip(context, "nixos-render-docs needs `pip install markdown-it-py mdit-py-plugins`");
  const program = folderWith();
  cpSync(join(nixpkgs, SOURCE), join(program, "nixos_render_docs"), { recursive: true });
  // Its support for redirects, which we do not use, has f-strings that need Python 3.12.
  writeFileSync(
    join(program, "nixos_render_docs/redirects.py"),
    "class Redirects: pass\nclass RedirectsError(Exception): pass\n",
  );
  const manual = join(program, "nixos_render_docs/manual.py");
  writeFileSync(manual, textAt(manual).replace("split('.html')", 'split(".html")'));

  /** `outerAnchors` are those that the rest of a manual would define. */
  return (markdown, outerAnchors = []) => {
    const include = (kind, file) => `\`\`\`{=include=} ${kind}\n${file}\n\`\`\`\n`;
    const spans = [...new Set(outerAnchors)].map((anchor) => `[]{#${anchor}}`).join("\n");
    const cwd = folderWith({
      "manual.md": `# Manual {#manual}\n## Version 1\n\n${include("chapters", "chapter.md")}`,
      "chapter.md": `# Chapter {#chapter}\n\n${spans}\n\n${include("sections auto-id-prefix=auto", "reference.md")}`,
      "reference.md": markdown,
      "urls.json": "{}",
    });
    const args = [
      "manual",
      "html",
      "--manpage-urls",
      "urls.json",
      "--revision",
      "1",
      "manual.md",
      "index.html",
    ];
    const { status, stderr } = spawnSync(
      "python3",
      ["-c", "import nixos_render_docs as n; n.main()", ...args],
      {
        cwd,
        env: { ...process.env, PYTHONPATH: program },
        encoding: "utf8",
      },
    );
    return status === 0 ? undefined : stderr.replace(/^  .*\n/gm, "").slice(0, 3000);
  };
}
