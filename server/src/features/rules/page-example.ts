/** A file with one binding under a doc comment, for a rule's example. */
export function documentedExample(doc: string, binding: string): string {
  const lines = doc.split("\n");
  return ["{", "  /**", ...lines.map((line) => line && `    ${line}`), "  */", `  ${binding}`, "}"].join(
    "\n",
  );
}
