import type { Hover } from "vscode-languageserver";
import { hover } from "../features/hover/hover";
import { type Lack, lackAt } from "../features/hover/lacking";
import { paragraphs } from "../features/hover/prose";
import { folderOf } from "../features/subject";
import { causeOfLack, remedyForLack } from "../workspace/nixpkgs/advice";
import type { Session } from "./session";

/** A client that `offersNixpkgs` adds its own links for what is lacking. */
export type HoverAnswer = Hover & { readonly lacks?: Lack["part"] };

export function serveHover(session: Session): void {
  const { connection, documents, client, workspace } = session;
  connection.onHover(
    session.handleDocument("hover", ({ subject, document, params }): HoverAnswer | undefined => {
      const offset = document.offsetAt(params.position);
      const found = hover(subject, offset, session.link);
      const location = workspace.locateNixpkgs(folderOf(subject));
      const lack = found && location.found ? undefined : lackAt(subject, offset);
      // A hover that shows our note in place of lib's own doc still offers to get lib.
      const lacks = !found || lack?.part === "lib" ? lack?.part : undefined;
      const markdown = paragraphs(
        found?.markdown,
        lacks && causeOfLack(location, lacks),
        lacks && !session.offersNixpkgs && remedyForLack(lacks, "nixDoc.nixpkgs"),
      );
      const span = found ?? lack;
      return (
        span && {
          contents: session.markup(markdown, client.textDocument?.hover?.contentFormat),
          range: documents.rangeOf(subject.file, span),
          lacks,
        }
      );
    }),
  );
}
