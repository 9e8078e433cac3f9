// Many editors ask only the first server that offers a feature, or ask each in turn. So what is switched off is not offered.
import {
  type ClientCapabilities,
  type Disposable,
  RegistrationType,
  type ServerCapabilities,
} from "vscode-languageserver";
import type { Feature } from "../workspace/settings";
import { codeActionOptions } from "./code-actions";
import { COMPLETION_OPTIONS } from "./completion";
import type { Session } from "./session";

interface Capability {
  readonly feature: Feature;
  readonly provider: keyof ServerCapabilities;
  readonly method: string;
  readonly options: object | true;
}

function capabilitiesFor(client: ClientCapabilities): Capability[] {
  const offer = (feature: Feature, name: string, options: Capability["options"] = true): Capability => ({
    feature,
    provider: `${name}Provider` as Capability["provider"],
    method: name === "workspaceSymbol" ? "workspace/symbol" : `textDocument/${name}`,
    options,
  });
  return [
    offer("hover", "hover"),
    offer("definition", "definition"),
    offer("folding", "foldingRange"),
    offer("outline", "documentSymbol", { label: "Nix Doc" }),
    offer("signatureHelp", "signatureHelp", {
      triggerCharacters: [" ", "{"],
      retriggerCharacters: [";", ")", "}"],
    }),
    offer("inlayHints", "inlayHint"),
    offer("completion", "completion", COMPLETION_OPTIONS),
    offer("rename", "rename", client.textDocument?.rename?.prepareSupport ? { prepareProvider: true } : true),
    offer("workspaceSymbols", "workspaceSymbol"),
    offer("codeActions", "codeAction", codeActionOptions(client)),
    offer("codeLens", "codeLens", { resolveProvider: false }),
  ];
}

/** The features that are on at the start. Each of the others is registered while the settings have it on. */
export function offerFeatures(session: Session): ServerCapabilities {
  const { client, workspace } = session;
  const isOn = ({ feature }: Capability): boolean =>
    workspace.allSettings.some(({ features }) => features[feature]);
  // Eglot can register nothing later, and runs no server beside ours.
  const isOffered = (offer: Capability): boolean => isOn(offer) || session.clientName === "Eglot";
  const offers = capabilitiesFor(client);
  const withheld = offers.filter((offer) => !isOffered(offer));
  const registered = new Map<Capability, Promise<Disposable | void>>();
  session.changeListeners.push((change) => {
    for (const offer of change ? [] : withheld) {
      const registration = registered.get(offer);
      if (isOn(offer) && !registration) registered.set(offer, register(session, offer));
      if (isOn(offer) || !registration) continue;
      void registration.then((each) => each?.dispose());
      registered.delete(offer);
    }
  });
  return Object.fromEntries(offers.filter(isOffered).map(({ provider, options }) => [provider, options]));
}

async function register(
  session: Session,
  { feature, method, options }: Capability,
): Promise<Disposable | void> {
  const [part = "", name = ""] = method.split("/");
  const abilities = session.client as Record<
    string,
    Record<string, { dynamicRegistration?: boolean } | undefined> | undefined
  >;
  if (!abilities[part]?.[name]?.dynamicRegistration)
    return session.warn(
      `This editor cannot switch on nixDoc.features.${feature} while the server runs. Set it in the initialization options, and restart.`,
    );
  return session.connection.client
    .register(new RegistrationType<object>(method), {
      documentSelector: null,
      ...(options !== true && options),
    })
    .catch((error: unknown) => session.logError(error));
}
