package snippet

import (
	"slices"
	"strings"
)

// everyLanguage is the language of a snippet that has no scope.
const everyLanguage = "*"

// spellings has a row for each language that editors name differently, VS Code's name first.
// Package language is too coarse for this: SCSS is scanned like CSS, but has its own snippets.
var spellings = [][]string{
	{everyLanguage, "all", "global"},
	{"bat", "dosbatch", "batch"},
	{"bibtex", "bib"},
	{"cpp", "c++"},
	{"csharp", "cs", "c-sharp", "c#"},
	{"cuda-cpp", "cuda"},
	{"dockercompose", "docker-compose", "yaml.docker-compose"},
	{"dockerfile", "docker"},
	{"emacs-lisp", "elisp"},
	{"erb", "eruby"},
	{"fsharp", "f#"},
	{"git-commit", "gitcommit"},
	{"git-rebase", "gitrebase"},
	{"go.mod", "gomod", "go-mod"},
	{"ignore", "gitignore", "git-ignore"},
	{"ini", "dosini"},
	{"jade", "pug"},
	{"javascript", "js", "js2"},
	{"javascriptreact", "jsx", "javascript.jsx", "js-jsx"},
	{"latex", "tex", "plaintex"},
	{"lisp", "commonlisp", "common-lisp"},
	{"makefile", "make", "makefile-gmake"},
	{"markdown", "md", "gfm"},
	{"objective-c", "objc"},
	{"objective-cpp", "objcpp"},
	{"ocaml", "tuareg"},
	{"perl", "cperl"},
	{"plaintext", "text", "txt"},
	{"powershell", "ps1", "pwsh"},
	{"properties", "jproperties"},
	{"proto", "protobuf", "proto3"},
	{"restructuredtext", "rst"},
	{"shellscript", "sh", "bash", "zsh", "ksh", "shell", "shell-script"},
	{"terraform", "tf"},
	{"typescript", "ts"},
	{"typescriptreact", "tsx", "typescript.tsx"},
	{"viml", "vim", "vimscript"},
	{"xml", "nxml"},
	{"yaml", "yml"},
}

func canonical(languageID string) string {
	languageID = strings.ToLower(languageID)
	for _, row := range spellings {
		if slices.Contains(row, languageID) {
			return row[0]
		}
	}
	return languageID
}
