// A plain word server on Microsoft's libraries, to compare with at sizes that other word servers
// cannot finish. Like them it scans the document at each request; it offers the commonest words.
//
//     npm ci --prefix bench/baseline
//     go run ./bench/server -peer 'node bench/baseline/baseline.mjs' ./gaplsp

import { createConnection, TextDocuments, TextDocumentSyncKind } from "vscode-languageserver/node.js";
import { TextDocument } from "vscode-languageserver-textdocument";

const maxItems = 20;
const maxPrefix = 255;

const connection = createConnection(process.stdin, process.stdout);
const documents = new TextDocuments(TextDocument);

connection.onInitialize(() => ({
  capabilities: { textDocumentSync: TextDocumentSyncKind.Incremental, completionProvider: {} },
}));

connection.onCompletion(({ textDocument, position }) => {
  const document = documents.get(textDocument.uri);
  if (!document) return [];
  const text = document.getText();
  const cursor = document.offsetAt(position);
  const prefix = /\w+$/.exec(text.slice(Math.max(0, cursor - maxPrefix), cursor))?.[0];
  if (!prefix) return [];

  const counts = new Map();
  for (const [word] of text.matchAll(new RegExp(`\\b${prefix}\\w+`, "g"))) {
    counts.set(word, (counts.get(word) ?? 0) + 1);
  }
  const commonest = [...counts].sort((a, b) => b[1] - a[1]).slice(0, maxItems);
  return { isIncomplete: true, items: commonest.map(([label]) => ({ label })) };
});

documents.listen(connection);
connection.listen();
