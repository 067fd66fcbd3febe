package replay

import (
	"fmt"
	"strings"
	"sync"
)

// A verb is one kind of step.
type verb struct {
	name, form string
	when       phase
	// compile reads the arguments, so that a malformed script is refused before it plays.
	compile func(*arguments) action
}

// A phase relates a verb to the server's life.
type phase int

const (
	running     phase = iota // starts the server if need be
	anyTime                  // needs no server
	beforeStart              // describes the editor
	starts
	stops
)

var verbs = sync.OnceValue(func() []verb {
	return []verb{
		{"encoding", "utf-8|utf-16|utf-32", beforeStart, setEncoding},
		{"client", "NAME", beforeStart, setName},
		{"capabilities", "JSON", beforeStart, setCapabilities},
		{"settings", "JSON", anyTime, setSettings},
		{"initialize", "[JSON]", starts, initialize},
		{"restart", "", stops, restart},
		{"file", "PATH [TEXT]", anyTime, writeFile},
		{"remove", "PATH", anyTime, removeFile},

		{"open", "PATH [as LANGUAGE] [TEXT]", running, openDocument},
		{"switch", "PATH", running, switchDocument},
		{"save", "", running, saveDocument},
		{"close", "[PATH]", running, closeDocument},
		{"move", "PLACE", running, move},
		{"type", "TEXT", running, typeText},
		{"paste", "TEXT", running, paste},
		{"backspace", "[COUNT]", running, backspace},
		{"delete", "[COUNT]", running, deleteForward},
		{"edit", "OLD NEW", running, edit},
		{"change", "RANGE TEXT...", running, change},

		{"complete", "[PLACE]", running, complete},
		{"ghost", "[PLACE]", running, ghost},
		{"accept", "[LABEL]", running, accept(false)},
		{"accept-over", "[LABEL]", running, accept(true)},
		{"hover", "[PLACE]", running, hover},
		{"highlight", "[PLACE]", running, highlight},
		{"position", "[PLACE]", running, position},
		{"definition", "[PLACE]", running, definition},
		{"references", "[PLACE]", running, references(true)},
		{"uses", "[PLACE]", running, references(false)},
		{"prepare-rename", "[PLACE]", running, prepareRename},
		{"rename", "NAME", running, rename},
		{"next-edit", "[PLACE]", running, nextEdit},
		{"dismiss", "", running, dismiss},
		{"repeat", "", running, repeat(false)},
		{"repeat-all", "", running, repeat(true)},
		{"symbols", "", running, symbols},
		{"workspace-symbols", "QUERY", running, workspaceSymbols},
		{"folding", "", running, folding},
		{"selection", "[PLACE]", running, selection},
		{"request", "METHOD [JSON]", running, request},
		{"notify", "METHOD [JSON]", running, notify},
		{"send", "TEXT", running, send},

		{"expect exactly", "LINE...", running, expectLines(exactly)},
		{"expect first", "LINE...", running, expectLines(first)},
		{"expect has", "LINE...", running, expectLines(has)},
		{"expect lacks", "LINE...", running, expectLines(lacks)},
		{"expect contains", "TEXT...", running, expectLines(contains)},
		{"expect omits", "TEXT...", running, expectLines(omits)},
		{"expect nothing", "", running, expectNothing},
		{"expect json", "JSON", running, expectJSON},
		{"expect error", "[CODE|TEXT]", running, expectError},
		{"expect text", "TEXT", running, expectText},
		{"expect message", "TEXT...", running, expectMessage},
		{"expect quiet", "", running, expectQuiet},
		{"expect received", "METHOD [JSON]", running, expectReceived},
		{"expect exit", "CODE", stops, expectExit},
	}
})

// findVerb takes a verb's name, of one word or two, from a.
func findVerb(a *arguments) (verb, error) {
	name, group := a.bare(), ""
	if name == "expect" {
		group = "expect "
		name = group + a.bare()
	}
	var known []string
	for _, v := range verbs() {
		if v.name == name {
			return v, nil
		}
		if rest, ok := strings.CutPrefix(v.name, group); ok && !strings.Contains(rest, " ") {
			known = append(known, rest)
		}
	}
	if group == "" {
		known = append(known, "expect")
	}
	return verb{}, fmt.Errorf("unknown step %.40q; the %ssteps are: %s",
		strings.TrimSpace(name), group, strings.Join(known, ", "))
}
