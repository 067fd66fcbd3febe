package main

import (
	"errors"
	"flag"
	"fmt"
	"io"
	"path/filepath"
	"slices"

	"gaplsp/internal/feature/navigation/resolve"
	"gaplsp/internal/language"
	"gaplsp/internal/tools/terminal"
)

const languageUsage = `Usage: gaplsp language list
       gaplsp language show ID
       gaplsp language check [FILE...]

list    prints the ids of the built-in languages
show    prints the file of one, to start your own from
check   reports the mistakes in language files, and tries their examples and
        tests. With no FILE it checks your own and those of the current folder.

Exit codes: 0 if all is well, 1 if a file has a mistake, 2 for a wrong argument.
`

func languageCommand(args []string, stdout, stderr io.Writer) int {
	operands, err := parseAnywhere(flag.NewFlagSet("language", flag.ContinueOnError), args)
	switch {
	case err != nil:
	case slices.Equal(operands, []string{"list"}):
		for _, lang := range language.All() {
			fmt.Fprintln(stdout, lang.ID)
		}
		return exitOK
	case len(operands) == 2 && operands[0] == "show":
		if text := language.BuiltinFile(operands[1]); text != nil {
			fmt.Fprintf(stdout, "%s", text)
			return exitOK
		}
		err = fmt.Errorf("no language is called %q", operands[1])
	case len(operands) > 0 && operands[0] == "check":
		return checkLanguages(operands[1:], stdout, stderr)
	default:
		err = errors.New("language takes list, show ID, or check")
	}
	return explainUsage("language", languageUsage, err, stdout, stderr)
}

func checkLanguages(paths []string, stdout, stderr io.Writer) int {
	installed := language.Installed(".")
	if len(paths) == 0 {
		paths = installed
	}
	if len(paths) == 0 {
		complain(stderr, fmt.Sprintf("there are no language files in %q", language.Folders(".")))
		return exitFailed
	}
	exit := exitOK
	for _, path := range paths {
		problems := checkLanguage(filepath.Clean(path), installed)
		for _, problem := range problems {
			fmt.Fprintln(stdout, terminal.Escape(problem.String()))
			exit = exitFailed
		}
		if len(problems) == 0 {
			fmt.Fprintln(stdout, terminal.Escape(path)+": ok")
		}
	}
	return exit
}

// checkLanguage loads a file over those that it may extend: the installed ones, and those beside it.
func checkLanguage(path string, installed []string) []language.Problem {
	others := slices.Concat(installed, language.Files(filepath.Dir(path)))
	if i := slices.Index(installed, path); i >= 0 {
		others = slices.Concat(installed[:i], language.Files(filepath.Dir(path)))
	}
	others = slices.DeleteFunc(others, func(other string) bool { return other == path })
	set, problems := language.Load(append(others, path))
	problems = slices.DeleteFunc(problems, func(p language.Problem) bool { return p.Path != path })
	if lang := set.FromFile(path); lang != nil {
		problems = append(problems, resolve.Check(lang)...)
	}
	return problems
}
