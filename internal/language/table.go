package language

import "strings"

// table lists the languages. The first row serves any that is not known.
func table() []*Language {
	generic, script := genericGrammar(), scriptGrammar()
	list := strings.Fields
	return []*Language{
		{ID: "generic", Grammar: generic},
		// Editors call any file that they do not know plain text, so it may well hold code.
		{ID: "plaintext", Aliases: list("text txt gitcommit git-commit mail"), Files: list(".txt"), Prose: true, Grammar: generic},
		{ID: "markdown", Aliases: list("gfm mdx rmd quarto"), Files: list(".md .markdown .mdx"), Prose: true, Grammar: markdownGrammar()},
		{ID: "markup", Aliases: list("latex tex plaintex restructuredtext rst asciidoc org typst"), Files: list(".tex .rst .adoc .org .typ"), Prose: true, Grammar: generic},

		{ID: "go", Files: list(".go"), Grammar: goGrammar()},
		{ID: "rust", Aliases: list("rustic"), Files: list(".rs"), Grammar: rustGrammar()},
		{ID: "c", Files: list(".c"), Grammar: cGrammar()},
		{
			ID: "cpp", Aliases: list("c++ cuda cuda-cpp objc objcpp objective-c objective-cpp arduino"),
			Files: list(".h .cc .cpp .cxx .hh .hpp .hxx .cu .ino"), Grammar: cppGrammar(),
		},
		{ID: "java", Files: list(".java"), Grammar: javaGrammar()},
		{ID: "csharp", Aliases: list("cs c-sharp"), Files: list(".cs"), Grammar: csharpGrammar()},
		{ID: "kotlin", Files: list(".kt .kts"), Grammar: labelledGrammar("kotlin")},
		{ID: "swift", Files: list(".swift"), Grammar: labelledGrammar("swift")},
		{ID: "scala", Files: list(".scala .sbt"), Grammar: labelledGrammar("scala")},
		{
			ID: "javascript", Aliases: list("javascriptreact javascript.jsx jsx js js2 node"),
			Files: list(".js .mjs .cjs .jsx"), wordExtras: "$", Grammar: script,
		},
		{
			ID: "typescript", Aliases: list("typescriptreact typescript.tsx tsx"),
			Files: list(".ts .mts .cts .tsx"), wordExtras: "$", Grammar: script,
		},

		{ID: "python", Aliases: list("starlark bzl"), Files: list(".py .pyi .pyw .bzl .star"), Grammar: pythonGrammar()},
		{ID: "ruby", Files: list(".rb .rake .gemspec gemfile rakefile"), Grammar: rubyGrammar()},
		{ID: "lua", Aliases: list("luau"), Files: list(".lua .luau"), Grammar: luaGrammar()},
		{ID: "perl", Aliases: list("cperl"), Files: list(".pl .pm"), Grammar: perlGrammar()},
		{ID: "php", Files: list(".php"), Grammar: phpGrammar()},
		{
			ID: "shellscript", Aliases: list("sh bash dash zsh ksh shell shell-script"),
			Files: list(".sh .bash .zsh .ksh .bashrc .bash_profile .zshrc .profile"), Grammar: shellGrammar(),
		},
		{
			ID: "lisp", Aliases: list("emacs-lisp elisp commonlisp common-lisp scheme racket clojure fennel"),
			Files: list(".lisp .el .scm .rkt .clj .fnl"), wordExtras: "-*+!?<>=", Grammar: lispGrammar(),
		},

		{ID: "sql", Aliases: list("mysql pgsql plsql postgres sqlite jinja-sql"), Files: list(".sql .ddl .psql"), Grammar: sqlGrammar()},
		{
			ID: "makefile", Aliases: list("make automake makefile-gmake makefile-bsdmake"),
			Files: list("makefile gnumakefile .mk .mak"), wordJoiners: "-", Grammar: makeGrammar(),
		},
		{ID: "cmake", Files: list("cmakelists.txt .cmake"), Grammar: cmakeGrammar()},
		{ID: "dockerfile", Aliases: list("docker"), Files: list("dockerfile containerfile .dockerfile"), Grammar: dockerGrammar()},
		{
			ID: "yaml", Aliases: list("dockercompose docker-compose yaml.docker-compose yaml.ansible ansible github-actions-workflow"),
			Files: list(".yaml .yml"), wordExtras: "-", Grammar: yamlGrammar(),
		},
		{ID: "json", Aliases: list("jsonc json5 js-json"), Files: list(".json .jsonc .json5"), Grammar: jsonGrammar()},
		{ID: "toml", Aliases: list("conf-toml"), Files: list(".toml"), wordExtras: "-", Grammar: tomlGrammar()},
		{
			ID: "ini", Aliases: list("dosini properties jproperties cfg conf-unix conf-windows gitconfig git-config editorconfig systemd"),
			Files: list(".ini .cfg .properties .editorconfig .gitconfig .service .desktop"), wordJoiners: "-", Grammar: iniGrammar(),
		},
		{ID: "css", Aliases: list("scss less sass"), Files: list(".css .scss .less"), wordExtras: "-", Grammar: styleGrammar()},
		{ID: "html", Aliases: list("xml mhtml nxml"), Files: list(".html .htm .xml"), wordExtras: "-", Grammar: markupGrammar()},
	}
}

// Delimiters that many languages share.
var (
	slashComment = Delimiter{Open: "//"}
	starComment  = Delimiter{Open: "/*", Close: "*/"}
	hashComment  = Delimiter{Open: "#"}
	// loneHashComment leaves $# and URL#fragment alone.
	loneHashComment = Delimiter{Open: "#", After: Space}
	htmlComment     = Delimiter{Open: "<!--", Close: "-->"}

	doubleQuoted = Delimiter{Open: `"`, Close: `"`}
	singleQuoted = Delimiter{Open: `'`, Close: `'`}
	// loneSingleQuoted leaves apostrophes alone.
	loneSingleQuoted = Delimiter{Open: `'`, Close: `'`, After: NonWord}
	tripleQuoted     = Delimiter{Open: `"""`, Close: `"""`, Multiline: true}
	character        = Delimiter{Open: `'`, Close: `'`, Form: Character}
)

func in(patterns ...string) []string { return patterns }

// deepIn is in for a name that has further brackets between it and the ones described.
func deepIn(patterns ...string) []string {
	deep := make([]string, len(patterns))
	for i, pattern := range patterns {
		deep[i] = strings.ReplaceAll(pattern, "_", "__")
	}
	return deep
}
