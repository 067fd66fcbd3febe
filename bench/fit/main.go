// Fit writes the weights of completion that best predict the projects listed in sources.txt.
// Run it from the root of the repository:
//
//	go run ./bench/fit FOLDER
//	go run ./bench/fit -check FOLDER
//
// It clones into FOLDER the projects that are not yet there. With -check it
// fits nothing, and scores the present weights on the projects kept for that.
package main

import (
	"flag"
	"log"
	"os"
	"runtime/debug"

	"gaplsp/internal/tools/measure"
)

const predictFolder = "internal/feature/completion/predict"

func main() {
	commits := flag.Int("commits", 30, "how many of each project to type")
	check := flag.Bool("check", false, "score the present weights")
	flag.Parse()
	if flag.NArg() != 1 || *commits < 1 {
		log.Fatal("usage: go run ./bench/fit [-check] [-commits N] FOLDER")
	}
	run := refit
	if *check {
		run = score
	}
	sources, err := parseSources(sourceList)
	if err == nil {
		err = os.MkdirAll(flag.Arg(0), 0o755)
	}
	if err == nil {
		err = run(sources, flag.Arg(0), *commits)
	}
	if err != nil {
		log.Fatal(err)
	}
}

func refit(sources []source, cache string, commits int) error {
	names, err := signalNames(predictFolder)
	if err != nil {
		return err
	}
	debug.SetGCPercent(40) // the choices take gigabytes, and stay
	var all choices
	for _, s := range sources {
		if s.use != "fit" {
			continue
		}
		if err := all.addFrom(s, cache, commits); err != nil {
			return err
		}
		log.Printf("%d words and %d tokens with %s %s", len(all.words), len(all.tokens), s.name(), s.files)
	}
	return writeWeights(predictFolder, names, fit(all.words), fit(all.tokens))
}

func score(sources []source, cache string, commits int) error {
	var rows []measure.Row
	for _, s := range sources {
		if s.use != "check" {
			continue
		}
		history, err := s.history(cache, commits)
		if err != nil {
			return err
		}
		row := measure.Row{Name: s.name() + " " + s.files}
		if row.Score, err = measure.RunHistory(history); err != nil {
			return err
		}
		rows = append(rows, row)
	}
	return measure.Report(os.Stdout, rows)
}
