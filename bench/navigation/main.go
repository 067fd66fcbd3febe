// Command navigation measures outlines and definitions on any folder, with Universal Ctags as the
// judge. docs/navigation.md says how it counts.
package main

import (
	"flag"
	"fmt"
	"io"
	"maps"
	"os"
	"slices"
	"text/tabwriter"
)

type options struct {
	unknown bool
	samples int
	misses  io.Writer
}

func main() {
	o := options{misses: io.Discard}
	flag.BoolVar(&o.unknown, "unknown", false, "hide each file's language from the server")
	flag.IntVar(&o.samples, "samples", 200, "the uses to ask about in each language")
	only := flag.String("languages", "all", "the languages to judge, as ctags names them, with commas")
	verbose := flag.Bool("v", false, "print each disagreement")
	flag.Parse()
	if flag.NArg() == 0 {
		fmt.Fprintln(os.Stderr, "Usage: go run ./bench/navigation [flags] FOLDER...")
		flag.PrintDefaults()
		os.Exit(2)
	}
	if *verbose {
		o.misses = os.Stderr
	}
	if err := run(flag.Args(), *only, o); err != nil {
		fmt.Fprintln(os.Stderr, "navigation:", err)
		os.Exit(1)
	}
}

func run(folders []string, languages string, o options) error {
	table := tabwriter.NewWriter(os.Stdout, 0, 0, 2, ' ', tabwriter.AlignRight)
	fmt.Fprintln(table, "language\tfiles\ttags\tin outline\tuntagged\tuses\tright first\t")
	for _, folder := range folders {
		byLanguage, err := runCtags(folder, languages)
		if err != nil {
			return err
		}
		for _, name := range slices.Sorted(maps.Keys(byLanguage)) {
			s, err := judge(folder, byLanguage[name], o)
			if err != nil {
				return fmt.Errorf("%s in %s: %w", name, folder, err)
			}
			fmt.Fprintf(table, "%s\t%d\t%d\t%v\t%v\t%d\t%v\t  %s\n",
				name, s.files, s.outlined.of, s.outlined, s.untagged, s.right.of, s.right, folder)
		}
	}
	return table.Flush()
}

// A share is so many of so many.
type share struct{ n, of int }

func (s *share) count(holds bool) bool {
	if s.of++; holds {
		s.n++
	}
	return holds
}

func (s share) String() string {
	if s.of == 0 {
		return "-"
	}
	return fmt.Sprintf("%.0f%%", 100*float64(s.n)/float64(s.of))
}
