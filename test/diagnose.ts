import { Workspace } from "../server/src/ide/workspace";

export const URI = "file:///main.trait";

export function workspaceWith(text: string) {
  const workspace = new Workspace();
  workspace.setFile(URI, text);
  return workspace;
}

/** The code of each diagnostic that a program gets. */
export function codesIn(text: string) {
  return workspaceWith(text)
    .diagnostics(URI)
    .map(({ code = "uncoded" }) => code);
}
