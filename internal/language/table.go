package language

// table lists the languages. The first row serves any that is not known.
func table() []*Language {
	return []*Language{
		{ID: "generic"},
		{ID: "plaintext", Aliases: []string{"text", "txt", "gitcommit", "git-commit", "mail"}, Files: []string{".txt"}, Prose: true},
		{ID: "markdown", Files: []string{".md", ".markdown"}, Prose: true},
		{ID: "javascript", Files: []string{".js", ".mjs", ".cjs"}, wordExtras: "$"},
		{ID: "typescript", Files: []string{".ts"}, wordExtras: "$"},
		{ID: "css", Aliases: []string{"scss", "less", "sass"}, Files: []string{".css", ".scss", ".less"}, wordExtras: "-"},
		{ID: "html", Aliases: []string{"xml"}, Files: []string{".html", ".htm", ".xml"}, wordExtras: "-"},
		{ID: "yaml", Files: []string{".yaml", ".yml"}, wordExtras: "-"},
		{
			ID: "lisp", Aliases: []string{"emacs-lisp", "elisp", "commonlisp", "scheme", "racket", "clojure", "fennel"},
			Files: []string{".lisp", ".el", ".scm", ".rkt", ".clj", ".fnl"}, wordExtras: "-*+!?<>=",
		},
	}
}
