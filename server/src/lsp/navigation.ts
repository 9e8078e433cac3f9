import { definition } from "../features/definition";
import { hover } from "../features/hover/hover";
import type { Session } from "./session";

/** Hover and go to definition. */
export function serveNavigation(session: Session): void {
  const { connection, documents, client } = session;
  connection.onHover(
    session.handleDocument("hover", ({ subject, document, params }) => {
      const found = hover(subject, document.offsetAt(params.position), session.link);
      const formats = client.textDocument?.hover?.contentFormat;
      return (
        found && {
          contents: session.markup(found.markdown, formats),
          range: documents.rangeOf(subject.file, found),
        }
      );
    }),
  );
  connection.onDefinition(
    session.handleDocument("definition", ({ subject, document, params }) => {
      const place = definition(subject, document.offsetAt(params.position));
      return place && { uri: documents.uriOf(place.file.path), range: documents.rangeOf(place.file, place) };
    }),
  );
}
