import {
  InlayHintKind,
  type MarkupContent,
  type SignatureHelpContext,
  SignatureHelpTriggerKind,
} from "vscode-languageserver";
import { inlayHints } from "../features/inlay-hints";
import { type Occasion, signatureHelp } from "../features/signature-help";
import { spanIn } from "./documents";
import type { Session } from "./session";

/** Where signature help was shown. */
interface ShownHelp {
  readonly anchor: number;
  readonly line: number;
  readonly lineCount: number;
}

/** Signature help and inlay hints. */
export function serveSignatures(session: Session): void {
  const { connection, client } = session;
  const abilities = client.textDocument?.signatureHelp?.signatureInformation;
  const documentation = (markdown: string): MarkupContent | string | undefined => {
    const markup = session.markup(markdown, abilities?.documentationFormat);
    return markdown === "" ? undefined : abilities?.documentationFormat ? markup : markup.value;
  };

  let shownAt: ShownHelp | undefined;

  connection.onSignatureHelp(
    session.handleDocument("signatureHelp", ({ subject, document, params }) => {
      const help = signatureHelp(
        subject,
        document.offsetAt(params.position),
        occasionOf(session, params.context),
      );
      if (!help) return undefined;
      const place = { anchor: help.anchor, line: params.position.line, lineCount: document.lineCount };
      if (isUntriggered(params.context) && shownAt && hasLeft(shownAt, place)) return undefined;
      shownAt = place;
      const parameters = help.parameters.map(({ start, end, markdown }) => ({
        label: abilities?.parameterInformation?.labelOffsetSupport
          ? ([start, end] as [number, number])
          : help.label.slice(start, end),
        documentation: documentation(markdown),
      }));
      const signature = { label: help.label, documentation: documentation(help.markdown), parameters };
      return { signatures: [signature], activeSignature: 0, activeParameter: help.active };
    }),
  );

  connection.languages.inlayHint.on(
    session.handleDocument("inlayHints", ({ subject, document, params }) =>
      inlayHints(subject, spanIn(document, params.range)).map(({ offset, label }) => ({
        position: document.positionAt(offset),
        label,
        kind: InlayHintKind.Parameter,
        paddingRight: true,
      })),
    ),
  );
  session.changeListeners.push((change) => {
    if (!change && client.workspace?.inlayHint?.refreshSupport && session.documents.paths().length > 0) {
      connection.languages.inlayHint.refresh().catch((error: unknown) => session.logError(error));
    }
  });
}

/** With no context, Neovim asks at the user's wish, and Helix by itself as one types. Others, such as Eglot, do both. */
function occasionOf({ clientName }: Session, context: SignatureHelpContext | undefined): Occasion {
  if (!context) return clientName === "helix" ? "typing" : clientName === "Neovim" ? "asked" : "unknown";
  if (context.isRetrigger) return "following";
  return context.triggerKind === SignatureHelpTriggerKind.Invoked ? "asked" : "typing";
}

/** Whether open help is asked for again only because the cursor has moved or the text has changed. */
function isUntriggered(context: SignatureHelpContext | undefined): boolean {
  return context?.isRetrigger === true && context.triggerCharacter === undefined;
}

/** Whether the cursor has moved to another line, other than by Enter, which continues the call. */
function hasLeft(before: ShownHelp, now: ShownHelp): boolean {
  return before.anchor !== now.anchor || (before.line !== now.line && before.lineCount === now.lineCount);
}
