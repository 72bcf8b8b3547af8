// The user's settings. The server asks a client that can be asked, and otherwise takes what it is sent.
import {
  DidChangeConfigurationNotification,
  Emitter,
  type Connection,
  type InitializeParams,
} from "vscode-languageserver";
import type { InlayHintKind } from "../ide/inlay-hints";

/** The `traitwise` section. package.json declares the same entries, with the same defaults. */
export interface SettingValues {
  readonly inlayHints: Readonly<Record<InlayHintKind, boolean>>;
}

const SECTION = "traitwise";

export class Settings {
  private readonly changed = new Emitter<void>();
  readonly onDidChange = this.changed.event;
  /** What the client has sent unasked: its `initializationOptions`, or its last change. */
  private sent: unknown;
  private values: Promise<SettingValues> | undefined;
  private readonly canAsk: boolean;
  private mustSubscribe: boolean;

  constructor(
    private readonly connection: Connection,
    { capabilities: { workspace }, initializationOptions }: InitializeParams,
  ) {
    this.sent = initializationOptions;
    this.canAsk = workspace?.configuration ?? false;
    this.mustSubscribe = workspace?.didChangeConfiguration?.dynamicRegistration ?? false;
    connection.onDidChangeConfiguration((params) => {
      this.sent = entry(params, "settings") ?? this.sent;
      this.values = undefined;
      this.changed.fire();
    });
  }

  /** They are read when first needed, since a server may send no request while it is being initialized. */
  current(): Promise<SettingValues> {
    return (this.values ??= this.read());
  }

  private async read(): Promise<SettingValues> {
    const { client, console, workspace } = this.connection;
    const warn = (error: unknown): void => console.warn(`Could not follow the settings: ${String(error)}`);
    if (this.mustSubscribe) client.register(DidChangeConfigurationNotification.type, { section: SECTION }).catch(warn);
    this.mustSubscribe = false;
    const answer: unknown = this.canAsk ? await workspace.getConfiguration(SECTION).catch(warn) : undefined;
    // Editors differ in whether they send the section or an object that holds it.
    return validated(answer ?? entry(this.sent, SECTION) ?? this.sent);
  }
}

function validated(section: unknown): SettingValues {
  const isShown = (kind: InlayHintKind): boolean => entry(entry(section, "inlayHints"), kind) !== false;
  return {
    inlayHints: {
      bindingTypes: isShown("bindingTypes"),
      closureParameters: isShown("closureParameters"),
      projections: isShown("projections"),
    },
  };
}

function entry(holder: unknown, key: string): unknown {
  return typeof holder === "object" && holder !== null ? (holder as Record<string, unknown>)[key] : undefined;
}
