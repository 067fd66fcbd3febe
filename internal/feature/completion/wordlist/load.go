package wordlist

import (
	"bytes"
	"errors"
	"iter"
	"path/filepath"
	"slices"
	"strconv"
	"strings"

	"gaplsp/internal/feature/completion/userfile"
	"gaplsp/internal/text/textfile"
)

// maxFileSize admits the largest list that Debian has, the 58 MiB of Polish.
const maxFileSize = 64 << 20

// Load reads a word list. A .dic file that has an .aff file beside it is a Hunspell dictionary.
func Load(path string) (*List, []userfile.Problem) {
	stamps := stampsOf(path)
	l, problems := read(stamps)
	if len(l.entries) == 0 && len(problems) == 0 {
		problems = []userfile.Problem{{Path: stamps[0].Path, Message: "it has no words"}}
	}
	l.path, l.stamps = path, stamps
	return l, problems
}

// Stale reports whether the list's files have changed since it was loaded.
func (l *List) Stale() bool { return !slices.Equal(l.stamps, stampsOf(l.path)) }

// stampsOf returns the stamp of the words, and then that of their affixes if they have any.
func stampsOf(path string) []userfile.Stamp {
	extension := filepath.Ext(path)
	base, dic, aff := strings.TrimSuffix(path, extension), ".dic", ".aff"
	if extension == strings.ToUpper(extension) {
		dic, aff = ".DIC", ".AFF"
	}
	if (extension == dic || extension == aff) && userfile.Exists(base+aff) {
		return []userfile.Stamp{userfile.Stat(base+dic, maxFileSize), userfile.Stat(base+aff, maxFileSize)}
	}
	return []userfile.Stamp{userfile.Stat(path, maxFileSize)}
}

func read(stamps []userfile.Stamp) (*List, []userfile.Problem) {
	var contents [][]byte
	for _, stamp := range stamps {
		raw, err := stamp.Read()
		if err != nil {
			return new(List), []userfile.Problem{{Path: stamp.Path, Message: err.Error()}}
		}
		contents = append(contents, raw)
	}
	if len(stamps) == 2 {
		l, problems := parseHunspell(contents[0], contents[1])
		for i := range problems {
			problems[i].Path = stamps[1].Path
		}
		return l, problems
	}
	l, err := parsePlain(contents[0])
	if err != nil {
		return l, []userfile.Problem{{Path: stamps[0].Path, Message: err.Error()}}
	}
	return l, nil
}

// parsePlain reads a word or a phrase from each line that is no comment.
func parsePlain(raw []byte) (*List, error) {
	text, ok := textfile.Decode(raw)
	if !ok {
		return new(List), errors.New("not a text file")
	}
	var b builder
	counted, flagged := false, false
	for number, line := range lines(text) {
		line = wordColumn(line)
		word, flags, hasFlags := strings.Cut(line, "/")
		switch {
		case isNumber(word):
			counted = counted || number == 1
		case strings.HasPrefix(word, "#"), strings.ContainsAny(flags, "!?"): // Vim marks wrong words so
		case counted || flags == "=":
			flagged = flagged || hasFlags
			b.add(word, 0)
		case word != "":
			b.add(line, 0)
		}
	}
	if counted && flagged {
		return b.list(), errors.New("it has Hunspell's flags but no .aff file beside it, so only its stems are offered")
	}
	return b.list(), nil
}

// wordColumn drops what stands beside a word in a table: a count before it, as uniq -c writes,
// and after it a frequency or anything behind a tab.
func wordColumn(line string) string {
	const separators = " ,;\t"
	if i := strings.IndexAny(line, separators); i > 0 && isNumber(line[:i]) {
		line = strings.TrimLeft(line[i:], separators)
	}
	line, _, _ = strings.Cut(line, "\t")
	line = strings.TrimRight(line, separators)
	if i := strings.LastIndexAny(line, separators); i > 0 && isFrequency(strings.Trim(line[i+1:], `"`)) {
		line = strings.TrimRight(line[:i], separators)
	}
	if len(line) > 2 && line[0] == '"' && line[len(line)-1] == '"' {
		return line[1 : len(line)-1]
	}
	return line
}

func isNumber(text string) bool { return text != "" && strings.Trim(text, "0123456789") == "" }

func isFrequency(text string) bool {
	_, err := strconv.ParseFloat(text, 64)
	return err == nil && isNumber(text[:1]) // "to infinity" is a phrase
}

// lines yields each line that is not blank, trimmed, with its number. Any line end ends one.
func lines(text []byte) iter.Seq2[int, string] {
	return func(yield func(int, string) bool) {
		end := "\n"
		if bytes.IndexByte(text, '\n') < 0 {
			end = "\r"
		}
		number := 0
		for line := range strings.SplitSeq(string(text), end) {
			number++
			if line = strings.Trim(line, " \t\r"); line != "" && !yield(number, line) {
				return
			}
		}
	}
}
