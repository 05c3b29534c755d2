import { commands, type ExtensionContext, type FileSystemWatcher, window, workspace } from "vscode";
import { LanguageClient } from "vscode-languageclient/node";

let client: LanguageClient | undefined;

async function restart(fileEvents: FileSystemWatcher): Promise<void> {
  await deactivate();
  const [command = "lplus", ...args] = workspace.getConfiguration("lambdaplus").get<string[]>("command", []);
  client = new LanguageClient(
    "lambdaplus",
    "λ+",
    { command, args: [...args, "lsp"] },
    { documentSelector: [{ scheme: "file", language: "lambdaplus" }], synchronize: { fileEvents } },
  );
  try {
    await client.start();
  } catch {
    void window.showErrorMessage(`"${command}" did not start. Install lplus, or say how to run it in the setting lambdaplus.command.`);
  }
}

export function activate(context: ExtensionContext): Promise<void> {
  const watcher = workspace.createFileSystemWatcher("**/{*.lp,*.go,go.mod,go.work}");
  context.subscriptions.push(
    watcher,
    commands.registerCommand("lambdaplus.restart", () => restart(watcher)),
    workspace.onDidChangeConfiguration((change) => change.affectsConfiguration("lambdaplus.command") && restart(watcher)),
  );
  return restart(watcher);
}

export async function deactivate(): Promise<void> {
  if (client?.isRunning()) await client.dispose();
  client = undefined;
}
