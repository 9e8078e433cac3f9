import { definition } from "../features/definition";
import type { Session } from "./session";

export function serveDefinition(session: Session): void {
  const { connection, documents } = session;
  connection.onDefinition(
    session.handleDocument("definition", ({ subject, document, params }) => {
      const place = definition(subject, document.offsetAt(params.position));
      return place && { uri: documents.uriOf(place.file.path), range: documents.rangeOf(place.file, place) };
    }),
  );
}
