package repeat

import (
	"flag"
	"os/exec"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"testing"

	"gaplsp/document"
)

var (
	repository = flag.String("repository", "", "the absolute path of a git repository, for BenchmarkCommits")
	revision   = flag.String("revision", "HEAD", "its newest commit to replay")
	suffix     = flag.String("suffix", "", "of the files to replay")
)

// BenchmarkCommits makes the line changes of real commits again, from the top of each file down,
// and asks for the next edit after each. That is right if the commit makes it further down.
func BenchmarkCommits(b *testing.B) {
	const commits, maxAdded = 200, 400
	if *repository == "" {
		b.Skip("needs -repository")
	}
	for b.Loop() {
		var s score
		ids := git("rev-list", "--no-merges", "--min-parents=1", *revision, "--", "*"+*suffix)
		replayed := 0
		for id := range strings.FieldsSeq(ids) {
			patch := git("diff-tree", "-p", "-U0", "--no-renames", "--diff-filter=M", id+"^", id, "--", "*"+*suffix)
			if patch == "" || strings.Count(patch, "\n+") > maxAdded {
				continue
			}
			var history History
			for _, file := range strings.Split(patch, "\n+++ b/")[1:] {
				name, hunks, _ := strings.Cut(file, "\n")
				text := strings.ReplaceAll(git("show", id+":"+strings.TrimSpace(name)), "\r", "")
				s.replay(b, &history, name, strings.Split(text, "\n"), replacedLines(hunks))
			}
			if replayed++; replayed == commits {
				break
			}
		}
		if s.shown == 0 {
			b.Fatalf("no suggestion in %d commits", replayed)
		}
		b.ReportMetric(float64(s.changed), "lines")
		b.ReportMetric(100*float64(s.right)/float64(s.shown), "%right")
		b.ReportMetric(100*float64(s.offered)/float64(s.changed), "%offered")
	}
}

// git returns nothing for what a partial clone lacks.
func git(arguments ...string) string {
	output, _ := exec.Command("git", append([]string{"-C", *repository}, arguments...)...).Output()
	return string(output)
}

var hunkPattern = regexp.MustCompile(`(?m)^@@ \S+ \+(\d+).*\n((?:-.*\n)*)((?:\+.*\n)*)`)

// replacedLines returns the old lines, by their new rows, of the hunks that add as many as they remove.
func replacedLines(hunks string) map[int]string {
	old := map[int]string{}
	for _, hunk := range hunkPattern.FindAllStringSubmatch(hunks, -1) {
		if row, _ := strconv.Atoi(hunk[1]); strings.Count(hunk[2], "\n") == strings.Count(hunk[3], "\n") {
			for line := range strings.Lines(hunk[2]) {
				old[row-1] = strings.TrimRight(line[1:], "\r\n")
				row++
			}
		}
	}
	return old
}

type score struct{ changed, offered, shown, right int }

func (s *score) replay(b *testing.B, history *History, name string, wanted []string, old map[int]string) {
	lines, pending := slices.Clone(wanted), make([][]Edit, len(wanted))
	for row, line := range old {
		if row < len(wanted) {
			if pending[row] = lineEdits(line, wanted[row]); pending[row] != nil {
				lines[row] = line
			}
		}
	}
	e := open(b, name, strings.Join(lines, "\n"))
	e.History = history
	offered, shownRow, shownLine := map[int]bool{}, -1, ""
	for row, edits := range pending {
		if pending[row] = nil; edits == nil {
			continue
		}
		if s.changed++; offered[row] {
			s.offered++
		}
		start, cursor := e.doc.Offset(document.Position{Line: row}), 0
		for _, edit := range edits {
			if cursor = start + edit.Start; edit.End > edit.Start {
				e.replace(cursor, start+edit.End, "")
			}
			for _, key := range edit.Text {
				e.replace(cursor, cursor, string(key))
				cursor += len(string(key))
			}
		}
		lines[row] = wanted[row]

		next := e.suggest(cursor, 1000).Edits
		if len(next) == 0 {
			shownRow = -1
			continue
		}
		at := e.doc.Position(next[0].Start)
		line := applied(lines[at.Line], Edit{at.Column, at.Column + next[0].End - next[0].Start, next[0].Text})
		if at.Line != shownRow || line != shownLine {
			s.shown++
			isStep := func(step Edit) bool { return applied(lines[at.Line], step) == line }
			if pending[at.Line] != nil && (line == wanted[at.Line] || slices.ContainsFunc(pending[at.Line], isStep)) {
				s.right++
				offered[at.Line] = true
			}
		}
		shownRow, shownLine = at.Line, line
	}
	history.Close(e.doc)
}

func applied(line string, e Edit) string { return line[:e.Start] + e.Text + line[e.End:] }

var piecePattern = regexp.MustCompile(`[\pL\pN_]+|\s+|.`)

// lineEdits returns the edits that turn a line into another, the last first.
// It returns nil if the line is long, only indented anew, or more rewritten than changed.
func lineEdits(old, new string) (edits []Edit) {
	if len(old) > maxLine || len(new) > 300 || strings.TrimSpace(old) == strings.TrimSpace(new) {
		return nil
	}
	a, b := piecePattern.FindAllString(old, -1), piecePattern.FindAllString(new, -1)
	common := commonLengths(a, b)
	if 4*int(common(0, 0)) < len(a)+len(b) {
		return nil
	}
	var edit Edit
	for i, j := 0, 0; i <= len(a); {
		switch {
		case i == len(a) && j == len(b) || i < len(a) && j < len(b) && a[i] == b[j]:
			if edit.End > edit.Start || edit.Text != "" {
				edits = slices.Insert(edits, 0, edit)
			}
			if i < len(a) {
				edit = Edit{Start: edit.End + len(a[i]), End: edit.End + len(a[i])}
			}
			i, j = i+1, j+1
		case j == len(b) || i < len(a) && common(i+1, j) >= common(i, j+1):
			edit.End, i = edit.End+len(a[i]), i+1
		default:
			edit.Text, j = edit.Text+b[j], j+1
		}
	}
	return edits
}
