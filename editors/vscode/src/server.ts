import * as os from "node:os";
import * as path from "node:path";
import * as vscode from "vscode";
import {
  CloseAction,
  DidChangeConfigurationNotification,
  ErrorAction,
  LanguageClient,
  State,
  type ErrorHandler,
  type InitializeParams,
  type Middleware,
} from "vscode-languageclient/node";
import { createMiddleware } from "./middleware.ts";
import { NextEdit } from "./next-edit.ts";
import { isPausedEverywhere } from "./pause.ts";
import { serverSettings } from "./settings.ts";
import type { ServerStatus, StatusItem } from "./status.ts";

// A server that dies this often will die again, and restarting it only hides that.
const crashLimit = 3;
const crashWindowMs = 3 * 60 * 1000;

class Client extends LanguageClient {
  protected override fillInitializeParams(params: InitializeParams): void {
    super.fillInitializeParams(params);
    params.capabilities.experimental = { checksEdits: true };
  }

  /** Logs the library's errors without showing them: they come in threes and say nothing of what to do. */
  override error(message: string, data?: unknown): void {
    super.error(message, data, false);
  }
}

/** The gaplsp process, and the client that talks to it. */
export class Server {
  readonly #context: vscode.ExtensionContext;
  readonly #log: vscode.LogOutputChannel;
  readonly #status: StatusItem;
  #indexing = false;
  #running: { client: LanguageClient; listeners: vscode.Disposable } | undefined;
  #restarts = Promise.resolve();

  constructor(context: vscode.ExtensionContext, log: vscode.LogOutputChannel, status: StatusItem) {
    this.#context = context;
    this.#log = log;
    this.#status = status;
  }

  /** Restarts queue up, so that two in quick succession leave one process. */
  restart(): Promise<void> {
    this.#restarts = this.#restarts.then(async () => {
      await this.stop();
      if (!isPausedEverywhere()) {
        await this.#start();
      }
    });
    return this.#restarts;
  }

  async stop(): Promise<void> {
    const running = this.#running;
    this.#running = undefined;
    running?.listeners.dispose();
    // This fails for a server that is dead or stuck; the library then kills the process.
    await running?.client.dispose().catch(() => undefined);
  }

  /** Passes the settings on, and stops or starts the server if they pause or resume it. */
  async applySettings(): Promise<void> {
    await this.#restarts;
    const client = this.#running?.client;
    if (isPausedEverywhere() !== (client === undefined)) {
      await this.restart();
    } else if (client?.isRunning()) {
      await client.sendNotification(DidChangeConfigurationNotification.type, { settings: { gaplsp: this.#settings() } });
    }
  }

  /** Asks the server how it is, for the status item. */
  async checkHealth(): Promise<void> {
    const client = this.#running?.client;
    if (client?.isRunning()) {
      const status = await client.sendRequest<ServerStatus>("gaplsp/status", {}).catch(() => undefined);
      if (status && client.isRunning() && !this.#indexing) {
        this.#status.show({ state: "ready", status });
      }
    }
  }

  #settings(): object {
    return serverSettings(this.#context.extension);
  }

  /** The library would show a bare "Indexing", without saying whose. */
  readonly #showIndexing: Middleware["handleWorkDoneProgress"] = (token, progress, next) => {
    this.#indexing = progress.kind !== "end";
    if (this.#indexing) {
      this.#status.show({ state: "indexing", progress: progress.message });
    } else {
      next(token, progress);
      void this.checkHealth();
    }
  };

  async #start(): Promise<void> {
    const command = this.#binary();
    const args = vscode.workspace.getConfiguration("gaplsp.server").get<string[]>("arguments", []);
    const [middleware, listeners] = createMiddleware();
    const client: LanguageClient = new Client(
      "gaplsp",
      "gaplsp",
      // Not started in the workspace, where a relative command could find a program of the workspace's.
      { command, args, options: { cwd: this.#context.extensionPath } },
      {
        // VS Code ranks this selector below one that names a language or a scheme.
        documentSelector: [{ language: "*" }],
        // Without the languages' sections: later settings lie over these, and could not take a section away.
        initializationOptions: () => vscode.workspace.getConfiguration().get("gaplsp"),
        middleware: {
          ...middleware,
          handleWorkDoneProgress: this.#showIndexing,
          workspace: { configuration: ({ items }) => items.map(() => this.#settings()) },
        },
        outputChannel: this.#log,
        initializationFailedHandler: () => false,
        errorHandler: this.#restartAfterCrashes(() => client.state === State.Running),
      },
    );
    this.#running = { client, listeners: vscode.Disposable.from(listeners, new NextEdit(client)) };
    client.onDidChangeState(({ newState }) => {
      this.#indexing = false;
      if (newState === State.Starting) {
        this.#status.show({ state: "starting" });
      } else if (newState === State.Running) {
        void this.checkHealth();
      }
    });
    this.#log.info(`Starting ${command}`);
    try {
      await client.start();
    } catch (error) {
      this.#log.error(String(error));
      void this.#report(`gaplsp could not start ${command}. ${this.#remedy()}`);
    }
  }

  #binary(): string {
    const chosen = chosenBinary();
    if (chosen === "") {
      return this.#context.asAbsolutePath(path.join("dist", process.platform === "win32" ? "gaplsp.exe" : "gaplsp"));
    }
    return chosen.replace(/^~(?=[/\\])/, () => os.homedir());
  }

  #remedy(): string {
    return chosenBinary() === ""
      ? "Install the extension again, built on this kind of machine, or set gaplsp.server.path to a gaplsp binary."
      : "Correct gaplsp.server.path, or clear it to use the bundled server.";
  }

  #restartAfterCrashes(hasStarted: () => boolean): ErrorHandler {
    let crashes: number[] = [];
    return {
      error: () => ({ action: ErrorAction.Continue, handled: true }),
      closed: () => {
        if (!hasStarted()) {
          return { action: CloseAction.DoNotRestart, handled: true };
        }
        crashes = [...crashes.filter((time) => Date.now() - time < crashWindowMs), Date.now()];
        if (crashes.length < crashLimit) {
          return { action: CloseAction.Restart, handled: true };
        }
        void this.#report("gaplsp keeps crashing and has been stopped. See why in the log, then restart it.");
        return { action: CloseAction.DoNotRestart, handled: true };
      },
    };
  }

  async #report(message: string): Promise<void> {
    this.#status.show({ state: "failed", reason: message });
    const actions = [
      { title: "Show Log", command: "gaplsp.showLog" },
      { title: "Open Settings", command: "workbench.action.openSettings", argument: "gaplsp.server" },
      { title: "Restart", command: "gaplsp.restart" },
    ];
    const action = await vscode.window.showErrorMessage(message, ...actions);
    if (action) {
      await vscode.commands.executeCommand(action.command, action.argument);
    }
  }
}

function chosenBinary(): string {
  return vscode.workspace.getConfiguration("gaplsp.server").get("path", "").trim();
}
