package server

import (
	"slices"
	"strings"

	"gaplsp/document"
)

var encodingNames = [...]string{document.UTF16: "utf-16", document.UTF8: "utf-8", document.UTF32: "utf-32"}

// noStrayCR names the editors in which a CR inside a line does not end it, whatever LSP says.
var noStrayCR = []string{"neovim", "helix", "eglot"}

// client is what an editor said of itself. Its params are kept as plain JSON values, so
// that one of an unexpected kind, such as Lua's [] for an empty object, only reads as absent.
type client struct {
	params   map[string]any
	name     string
	encoding document.Encoding
	lineEnds document.LineEnds
}

func newClient(params map[string]any) client {
	c := client{params: params}
	c.name, _ = c.value("clientInfo.name").(string)
	if c.name == "" && c.looksLikeEglot() {
		c.name = "Eglot"
	}
	if slices.Contains(noStrayCR, strings.ToLower(c.name)) {
		c.lineEnds = document.NoStrayCR
	}
	for _, name := range c.list("general.positionEncodings") {
		if i := slices.Index(encodingNames[:], name); i >= 0 {
			c.encoding = document.Encoding(i) // all cost the same here, so the client's first choice wins
			break
		}
	}
	return c
}

// looksLikeEglot knows an eglot too old to give its name, such as Debian 12's, by the
// capabilities that it spells out as false where other clients leave them out.
func (c *client) looksLikeEglot() bool {
	return c.capability("textDocument.publishDiagnostics.codeDescriptionSupport") == false &&
		c.capability("workspace.executeCommand.dynamicRegistration") == false
}

// value returns what stands at a dotted path in the params of initialize, or nil.
func (c *client) value(path string) any { return lookUp(c.params, path) }

func lookUp(value any, path string) any {
	for key := range strings.SplitSeq(path, ".") {
		object, _ := value.(map[string]any)
		value = object[key]
	}
	return value
}

// capability returns what stands at a dotted path in the client's capabilities, or nil.
func (c *client) capability(path string) any { return lookUp(c.params["capabilities"], path) }

// can reports whether a capability is true.
func (c *client) can(path string) bool { return c.capability(path) == true }

// list returns the strings of a capability that is a list.
func (c *client) list(path string) (names []string) {
	values, _ := c.capability(path).([]any)
	for _, value := range values {
		if name, ok := value.(string); ok {
			names = append(names, name)
		}
	}
	return names
}
