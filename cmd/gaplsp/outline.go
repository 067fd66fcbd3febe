package main

import (
	"errors"
	"flag"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"gaplsp/internal/feature/navigation/resolve"
	"gaplsp/internal/language"
	"gaplsp/internal/language/syntax"
	"gaplsp/internal/text/textfile"
	"gaplsp/internal/tools/terminal"
)

const outlineUsage = `Usage: gaplsp outline [flags] FILE...

Prints a line for each symbol: FILE:LINE, then its kind and name, indented by
its depth.

Flags:
  --language ID    read the files as this language, whatever their names
  --with FILE      load this language file too; it may be given several times
  --root FOLDER    the project whose language files apply (default: the current folder)

Exit codes: 0 if something is found, 1 if nothing is, 2 for an error.
`

func outline(args []string, stdout, stderr io.Writer) int {
	flags := flag.NewFlagSet("outline", flag.ContinueOnError)
	id, root := flags.String("language", "", ""), flags.String("root", ".", "")
	var with []string
	flags.Func("with", "", func(path string) error {
		with = append(with, path)
		return nil
	})
	paths, err := parseAnywhere(flags, args)
	if err == nil && len(paths) == 0 {
		err = errors.New("outline takes one or more files")
	}
	if err != nil {
		return explainUsage("outline", outlineUsage, err, stdout, stderr)
	}
	languages, problems := language.Load(slices.Concat(language.Installed(*root), with))
	for _, problem := range problems {
		complain(stderr, problem)
	}
	if *id != "" && languages.Detect(*id, "").ID == "generic" && *id != "generic" {
		complain(stderr, fmt.Sprintf("no language is called %q", *id))
		return exitTrouble
	}
	exit := exitNothing
	for _, path := range paths {
		source, err := readSource(path, *id, languages)
		if err != nil {
			complain(stderr, err)
			exit = exitTrouble
		} else if printOutline(stdout, source) {
			if exit == exitNothing {
				exit = exitOK
			}
		} else {
			complain(stderr, fmt.Sprintf("%s: nothing found, read as %s", path, source.Language.ID))
		}
	}
	return exit
}

func readSource(path, languageID string, languages *language.Set) (resolve.Source, error) {
	raw, err := os.ReadFile(path)
	if err != nil {
		return resolve.Source{}, err
	}
	text, ok := textfile.Decode(raw)
	if !ok {
		return resolve.Source{}, fmt.Errorf("%s is not text", path)
	}
	source := resolve.Source{Path: path, Text: text, Language: languages.Detect(languageID, "")}
	if languageID == "" {
		path, err = filepath.Abs(path) // a pattern may name its folder
		source.Language = languages.DetectFile(path, text)
	}
	return source, err
}

// printOutline reports whether there was anything to print.
func printOutline(w io.Writer, source resolve.Source) bool {
	symbols, _ := resolve.Symbols(source)
	var lineStarts []int
	for at := 0; at < len(source.Text); at = syntax.NextLine(source.Text, at) {
		lineStarts = append(lineStarts, at)
	}
	for _, s := range symbols {
		line, _ := slices.BinarySearch(lineStarts, s.NameSpan.Start+1)
		entry := fmt.Sprintf("%s:%d: %s%v %s", source.Path, line, strings.Repeat("  ", s.Depth), s.Kind, s.Name)
		fmt.Fprintln(w, terminal.Escape(entry))
	}
	return len(symbols) > 0
}
