import * as vscode from "vscode";
import { RenameRequest, type Middleware, type WorkspaceEdit } from "vscode-languageclient/node";
import { Completion } from "./completion.ts";
import { concernsPausedLanguage, concernsReadOnlyDocument } from "./documents.ts";
import { checkRename } from "./rename.ts";
import { Rivals } from "./rivals.ts";
import { Yielding } from "./yielding.ts";

/** Returns all that stands between VS Code and one server, and what to dispose of when that stops. */
export function createMiddleware(): [Middleware, vscode.Disposable] {
  const rivals = new Rivals();
  const completion = new Completion(rivals);
  const middleware: Middleware = {
    ...new Yielding(rivals).middleware,
    ...completion.middleware,
    sendNotification: (type, next, params) => (concernsReadOnlyDocument(params) ? Promise.resolve() : next(type, params)),
    sendRequest: (type, params, token, next) => {
      if (concernsReadOnlyDocument(params) || concernsPausedLanguage(params)) {
        return Promise.resolve(null as never);
      }
      if (typeof type !== "string" && type.method === RenameRequest.method) {
        return checkRename(() => next(type, params, token) as Promise<WorkspaceEdit | null>) as Promise<never>;
      }
      completion.annotate(params, token);
      return next(type, params, token);
    },
  };
  return [middleware, vscode.Disposable.from(rivals, completion)];
}
