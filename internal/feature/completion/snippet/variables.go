package snippet

import (
	"fmt"
	"math/rand/v2"
	"os"
	"path/filepath"
	"strconv"
	"strings"
	"sync"
	"time"
)

// A Place is where and when a snippet is inserted. A variable whose field is empty takes its default.
type Place struct {
	Path      string // of the document
	Workspace string // the folder that holds it
	Line      int    // from 0
	Before    string // the line up to the cursor, for its indentation
	Now       time.Time

	LineComment, BlockCommentStart, BlockCommentEnd string
}

// variables has every variable that VS Code knows. Few other editors know them, so we fill in
// what we can; one that only the editor can know has no function.
var variables = sync.OnceValue(func() map[string]func(Place) string {
	return map[string]func(Place) string{
		"CURRENT_YEAR":              clock("2006"),
		"CURRENT_YEAR_SHORT":        clock("06"),
		"CURRENT_MONTH":             clock("01"),
		"CURRENT_MONTH_NAME":        clock("January"),
		"CURRENT_MONTH_NAME_SHORT":  clock("Jan"),
		"CURRENT_DATE":              clock("02"),
		"CURRENT_DAY_NAME":          clock("Monday"),
		"CURRENT_DAY_NAME_SHORT":    clock("Mon"),
		"CURRENT_HOUR":              clock("15"),
		"CURRENT_MINUTE":            clock("04"),
		"CURRENT_SECOND":            clock("05"),
		"CURRENT_TIMEZONE_OFFSET":   clock("-07:00"),
		"CURRENT_TIMEZONE_NAME":     zoneName,
		"CURRENT_MILLISECOND":       func(p Place) string { return p.Now.Format(".000")[1:] },
		"CURRENT_MILLISECONDS_UNIX": func(p Place) string { return strconv.FormatInt(p.Now.UnixMilli(), 10) },
		"CURRENT_SECONDS_UNIX":      func(p Place) string { return strconv.FormatInt(p.Now.Unix(), 10) },

		"TM_FILEPATH":       func(p Place) string { return p.Path },
		"TM_FILENAME":       func(p Place) string { return base(p.Path) },
		"TM_FILENAME_BASE":  func(p Place) string { return withoutExtension(base(p.Path)) },
		"TM_DIRECTORY":      func(p Place) string { return folder(p.Path) },
		"TM_DIRECTORY_BASE": func(p Place) string { return base(folder(p.Path)) },
		"RELATIVE_FILEPATH": relativePath,
		"WORKSPACE_FOLDER":  func(p Place) string { return p.Workspace },
		"WORKSPACE_NAME":    func(p Place) string { return base(p.Workspace) },
		"TM_LINE_INDEX":     func(p Place) string { return strconv.Itoa(p.Line) },
		"TM_LINE_NUMBER":    func(p Place) string { return strconv.Itoa(p.Line + 1) },

		"LINE_COMMENT":        func(p Place) string { return p.LineComment },
		"BLOCK_COMMENT_START": func(p Place) string { return p.BlockCommentStart },
		"BLOCK_COMMENT_END":   func(p Place) string { return p.BlockCommentEnd },

		"RANDOM":     func(Place) string { return fmt.Sprintf("%06d", rand.N(1_000_000)) },
		"RANDOM_HEX": func(Place) string { return fmt.Sprintf("%06x", rand.N(1<<24)) },
		"UUID":       func(Place) string { return randomUUID() },

		"CLIPBOARD": nil, "SELECTION": nil, "TM_SELECTED_TEXT": nil, "TM_CURRENT_LINE": nil, "TM_CURRENT_WORD": nil,
		"CURSOR_INDEX": nil, "CURSOR_NUMBER": nil,
	}
})

func clock(layout string) func(Place) string {
	return func(p Place) string { return p.Now.Format(layout) }
}

// zoneName returns a name such as "Europe/Paris" or, where the system does not tell it, "CET".
func zoneName(p Place) string {
	name := p.Now.Location().String()
	if name == "Local" {
		name, _ = os.Readlink("/etc/localtime")
	}
	if _, inDatabase, ok := strings.Cut(name, "zoneinfo/"); ok {
		return inDatabase
	} else if name == "" || filepath.IsAbs(name) {
		name, _ = p.Now.Zone()
	}
	return name
}

func base(path string) string {
	_, name := filepath.Split(path)
	return name
}

func folder(path string) string {
	if path == "" {
		return ""
	}
	return filepath.Dir(path)
}

func withoutExtension(name string) string {
	if dot := strings.LastIndexByte(name, '.'); dot > 0 {
		return name[:dot]
	}
	return name
}

func relativePath(p Place) string {
	if relative, err := filepath.Rel(p.Workspace, p.Path); err == nil && p.Path != "" && filepath.IsLocal(relative) {
		return relative
	}
	return p.Path
}

// randomUUID returns one of version 4.
func randomUUID() string {
	return fmt.Sprintf("%08x-%04x-4%03x-%04x-%012x",
		rand.Uint32(), rand.N(1<<16), rand.N(1<<12), 0x8000|rand.N(1<<14), rand.Int64N(1<<48))
}
