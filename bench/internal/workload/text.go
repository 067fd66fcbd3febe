// Package workload makes the texts and edits that the benchmarks share. The same arguments give the same result.
package workload

import (
	"bytes"
	"fmt"
	"io/fs"
	"math/rand/v2"
	"os"
	"path/filepath"
	"strings"
	"unicode/utf8"
)

// KB and MB are decimal, as in the docs.
const (
	KB = 1000
	MB = 1000 * KB
)

// SizeName returns a size such as "100KB".
func SizeName(size int) string {
	if size < MB {
		return fmt.Sprintf("%gKB", float64(size)/KB)
	}
	return fmt.Sprintf("%gMB", float64(size)/MB)
}

func newRandom() *rand.Rand { return rand.New(rand.NewPCG(1, 2)) }

// word returns one of a few words, the first ones more often.
func word(random *rand.Rand) string {
	all := [...]string{
		"the", "value", "return", "error", "name", "buffer", "reader", "message", "length", "index", "request",
		"server", "timeout", "connection", "user", "cache", "write", "closed", "retry", "node", "session", "query",
	}
	return all[random.IntN(1+random.IntN(len(all)))]
}

// Words returns size bytes of ASCII words, in lines of some 40 bytes.
func Words(size int) string {
	random := newRandom()
	var text strings.Builder
	for text.Len() < size {
		text.WriteString(word(random))
		text.WriteByte("      \n"[random.IntN(7)])
	}
	return text.String()[:size]
}

// Log returns size bytes of a log in which every line has identifiers of its own.
func Log(size int) string {
	random := newRandom()
	var text strings.Builder
	for ms := 0; text.Len() < size; ms += random.IntN(20) {
		fmt.Fprintf(&text, "%02d:%02d:%02d.%03d INFO %s %s trace=%016x job_%s%d took %dms\n",
			ms/3_600_000%24, ms/60_000%60, ms/1000%60, ms%1000,
			word(random), word(random), random.Uint64(), word(random), random.Uint32(), random.IntN(500))
	}
	return text.String()[:size]
}

// Source returns about size bytes of the Go files under folder, in a shuffled order, and again if they are too few.
func Source(folder string, size int) (string, error) {
	paths, err := goFiles(folder)
	if err != nil {
		return "", err
	}
	var text strings.Builder
	for _, path := range paths {
		if text.Len() >= size {
			break
		}
		file, err := os.ReadFile(path)
		if err != nil {
			return "", err
		}
		if utf8.Valid(file) && !bytes.ContainsRune(file, '\r') {
			text.Write(file)
		}
	}
	if text.Len() == 0 {
		return "", fmt.Errorf("no Go files in %s", folder)
	}
	return Head(strings.Repeat(text.String(), (size+text.Len()-1)/text.Len()), size), nil
}

// goFiles puts large files last, so that a small text is not all one generated table.
func goFiles(folder string) ([]string, error) {
	const largeFile = 30 * KB
	var small, large []string
	err := fs.WalkDir(os.DirFS(folder), ".", func(path string, entry fs.DirEntry, err error) error {
		if err != nil || !entry.Type().IsRegular() || filepath.Ext(path) != ".go" {
			return err
		}
		info, err := entry.Info()
		if err == nil && info.Size() < largeFile {
			small = append(small, filepath.Join(folder, path))
		} else {
			large = append(large, filepath.Join(folder, path))
		}
		return err
	})
	for _, paths := range [][]string{small, large} {
		newRandom().Shuffle(len(paths), func(i, j int) { paths[i], paths[j] = paths[j], paths[i] })
	}
	return append(small, large...), err
}

// Head returns the whole characters in the first size bytes of text.
func Head(text string, size int) string {
	if size >= len(text) {
		return text
	}
	for size > 0 && !utf8.RuneStart(text[size]) {
		size--
	}
	return text[:size]
}
