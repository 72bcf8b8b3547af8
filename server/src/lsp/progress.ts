import { WorkDoneProgress, WorkDoneProgressCreateRequest, type Connection } from "vscode-languageserver";

/** A sign in the editor that the server is busy. */
export interface Indicator {
  report(percentage: number): void;
  end(): void;
}

/** Resolves once the sign is on its way, so that work which blocks may follow. A client without signs gets none. */
export type ShowProgress = (title: string) => Promise<Indicator | undefined>;

export function progressOn(connection: Connection, isSupported: boolean): ShowProgress {
  let shown = 0;
  const warn = (error: unknown): undefined => void connection.console.warn(`Could not show progress: ${String(error)}`);

  async function show(title: string): Promise<Indicator> {
    const token = `traitwise-${++shown}`;
    await connection.sendRequest(WorkDoneProgressCreateRequest.type, { token });
    await connection.sendProgress(WorkDoneProgress.type, token, { kind: "begin", title, percentage: 0 });
    let reported = 0;
    return {
      report(percentage) {
        // An edit can undo work, but the protocol asks for a figure that only rises.
        if (percentage <= reported) return;
        reported = percentage;
        connection.sendProgress(WorkDoneProgress.type, token, { kind: "report", percentage }).catch(warn);
      },
      end: () => void connection.sendProgress(WorkDoneProgress.type, token, { kind: "end" }).catch(warn),
    };
  }

  return (title) => (isSupported ? show(title).catch(warn) : Promise.resolve(undefined));
}
