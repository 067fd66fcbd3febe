import * as vscode from "vscode";

/** How long to believe that a language has no server. One may still be starting. */
const doubtAfterMs = 2000;

/** Only an extension that understands a language offers these. Those for JSON, links and abbreviations do not. */
const kindsOfNames = new Set<vscode.CompletionItemKind | undefined>([
  vscode.CompletionItemKind.Class,
  vscode.CompletionItemKind.Function,
  vscode.CompletionItemKind.Keyword,
  vscode.CompletionItemKind.Method,
  vscode.CompletionItemKind.Variable,
]);

/**
 * Finds the languages that have a server of their own, whose silence at some place is an answer
 * too. VS Code does not tell who provides what, so we look at what they all give.
 */
export class Rivals implements vscode.Disposable {
  readonly #completed = new Set<string>();
  readonly #firstSample = new Map<string, Promise<void>>();
  /** When each language's latest sample ended; Infinity while one is under way. */
  readonly #sampled = new Map<string, number>();
  readonly #sampling = new Set<{ document: vscode.TextDocument; position: vscode.Position }>();
  readonly #outlined = new Map<string, vscode.Disposable>();
  readonly #ourOutline = new WeakMap<vscode.TextDocument, number>();

  dispose(): void {
    vscode.Disposable.from(...this.#outlined.values()).dispose();
  }

  /**
   * Tells whether another extension completes the names of a document's language. Only a language's
   * first sample is waited for: each is several round trips, which take seconds in a busy window.
   */
  async complete(document: vscode.TextDocument, cursor: vscode.Position): Promise<boolean> {
    const language = document.languageId;
    const sampledAgoMs = performance.now() - (this.#sampled.get(language) ?? -Infinity);
    if (!this.#completed.has(language) && sampledAgoMs > doubtAfterMs) {
      this.#sampled.set(language, Infinity);
      const sample = this.#sample(document, cursor).finally(() => this.#sampled.set(language, performance.now()));
      this.#firstSample.set(language, this.#firstSample.get(language) ?? sample);
    }
    await this.#firstSample.get(language);
    return this.#completed.has(language);
  }

  /** Tells whether a request for completions is one of our samples, come round to us. */
  isSampling(document: vscode.TextDocument, position: vscode.Position): boolean {
    return [...this.#sampling].some((sample) => sample.document === document && sample.position.isEqual(position));
  }

  /** Asks at the starts of the line and the document, where a language's server has something to offer. */
  async #sample(document: vscode.TextDocument, cursor: vscode.Position): Promise<void> {
    const indentation = document.lineAt(Math.min(cursor.line, document.lineCount - 1)).firstNonWhitespaceCharacterIndex;
    const places = [cursor.with({ character: indentation }), new vscode.Position(0, 0)];
    const lists = await Promise.all(places.map((place) => this.#listAt(document, place)));
    if (lists.some((list) => list?.items.some(({ kind }) => kindsOfNames.has(kind)))) {
      this.#completed.add(document.languageId);
    }
  }

  async #listAt(document: vscode.TextDocument, position: vscode.Position): Promise<vscode.CompletionList | undefined> {
    const sample = { document, position };
    this.#sampling.add(sample);
    try {
      return await vscode.commands.executeCommand("vscode.executeCompletionItemProvider", document.uri, position);
    } catch {
      return undefined;
    } finally {
      this.#sampling.delete(sample);
    }
  }

  /** Tells whether another extension has been seen to outline a language. */
  haveOutlined(language: string): boolean {
    return this.#outlined.has(language);
  }

  /** Notes how many top-level symbols we gave for a document. */
  weOutlined(document: vscode.TextDocument, count: number): void {
    this.#ourOutline.set(document, count);
  }

  /** VS Code shares one outline among all who ask, so the others' part is what exceeds ours. */
  async outline(document: vscode.TextDocument): Promise<boolean> {
    const { languageId: language, version } = document;
    if (this.#outlined.has(language)) {
      return true;
    }
    const all = await vscode.commands.executeCommand<unknown[] | undefined>("vscode.executeDocumentSymbolProvider", document.uri);
    if (document.version === version && (all?.length ?? 0) > (this.#ourOutline.get(document) ?? 0) && !this.#outlined.has(language)) {
      // A new provider, even an empty one, makes VS Code ask for the outline again.
      const nothing = { provideDocumentSymbols: () => [] };
      this.#outlined.set(language, vscode.languages.registerDocumentSymbolProvider({ language }, nothing));
    }
    return this.#outlined.has(language);
  }
}
