package client

import (
	"cmp"
	"fmt"
	"maps"
	"net/url"
	"os"
	"path/filepath"
	"strings"
	"time"
	"unicode/utf8"

	"go.lsp.dev/uri"
)

// Options describe the editor. The zero value is a capable one with no workspace.
type Options struct {
	// Name is sent as clientInfo. Called Neovim, Helix or Eglot, the client
	// counts lines as they do: a stray CR ends none.
	Name string
	// Encoding is the one encoding of columns to offer; none if empty.
	Encoding Encoding
	// Root is the absolute path of the workspace folder; none if empty.
	Root string
	// Settings are sent as initializationOptions, and are the answer to
	// workspace/configuration for the section "gaplsp".
	Settings any
	// Capabilities is merged into the defaults; a nil member removes one.
	Capabilities Object
	// Params is merged in the same way into all of initialize's params.
	Params Object
}

// session is what initialize agreed on.
type session struct {
	name         string
	encoding     Encoding
	capabilities Object
}

const (
	section        = "gaplsp"
	methodNotFound = -32601
	// Indexing a small folder takes about this long, and the polling costs a server little.
	pollInterval = 2 * time.Millisecond
)

func defaultCapabilities() Object {
	return Object{
		"window": Object{"workDoneProgress": true},
		"workspace": Object{
			"configuration":         true,
			"workspaceFolders":      true,
			"didChangeWatchedFiles": Object{"dynamicRegistration": true},
			"workspaceEdit":         Object{"documentChanges": true, "changeAnnotationSupport": Object{}},
		},
		"textDocument": Object{
			"completion": Object{
				"contextSupport": true,
				"completionItem": Object{"snippetSupport": true, "insertReplaceSupport": true},
				"completionList": Object{"itemDefaults": []string{"editRange", "insertTextFormat"}},
			},
			"inlineCompletion": Object{},
			"hover":            Object{"contentFormat": []string{"markdown", "plaintext"}},
			"rename":           Object{"prepareSupport": true, "honorsChangeAnnotations": true},
			"documentSymbol":   Object{"hierarchicalDocumentSymbolSupport": true},
			"foldingRange":     Object{"lineFoldingOnly": true},
		},
	}
}

// Merge returns base changed by patch, as in a JSON merge patch: objects merge,
// nil removes a member, and anything else replaces it. Neither is modified.
func Merge(base, patch Object) Object {
	merged := Object{}
	maps.Copy(merged, base)
	for name, value := range patch {
		switch value := value.(type) {
		case nil:
			delete(merged, name)
		case Object:
			inner, _ := merged[name].(Object)
			merged[name] = Merge(inner, value)
		default:
			merged[name] = value
		}
	}
	return merged
}

func (o Options) params() Object {
	capabilities := defaultCapabilities()
	if o.Encoding != "" {
		capabilities["general"] = Object{"positionEncodings": []Encoding{o.Encoding}}
	}
	params := Object{
		"processId":    os.Getpid(),
		"clientInfo":   Object{"name": cmp.Or(o.Name, "gaplsp client")},
		"rootUri":      nil,
		"capabilities": Merge(capabilities, o.Capabilities),
	}
	if o.Root != "" {
		params["rootUri"] = URI(o.Root)
		params["workspaceFolders"] = []Object{{"uri": URI(o.Root), "name": filepath.Base(o.Root)}}
	}
	if o.Settings != nil {
		params["initializationOptions"] = o.Settings
	}
	return Merge(params, o.Params)
}

// Initialize sends initialize and, once that is answered, initialized.
func (c *Client) Initialize(options Options) error {
	c.update(func() { c.settings = options.Settings })
	var result struct {
		Capabilities Object `json:"capabilities"`
	}
	if err := c.Call("initialize", options.params(), &result); err != nil {
		return err
	}
	agreed, _ := result.Capabilities["positionEncoding"].(string)
	c.session = session{options.Name, cmp.Or(Encoding(agreed), UTF16), result.Capabilities}
	if !c.session.encoding.Known() {
		return fmt.Errorf("the server chose the unknown encoding %q", agreed)
	}
	return c.Notify("initialized", Object{})
}

// Encoding returns the encoding of columns that the server chose.
func (c *Client) Encoding() Encoding { return c.session.encoding }

// ServerCapabilities returns what the server advertised.
func (c *Client) ServerCapabilities() Object { return c.session.capabilities }

// Configure replaces the settings and tells the server.
func (c *Client) Configure(settings any) error {
	// Neither an answer with the old settings nor a message about them may come after the new ones.
	if err := c.AwaitIndex(); err != nil {
		return err
	}
	c.update(func() { c.settings = settings })
	return c.Notify("workspace/didChangeConfiguration", Object{"settings": Object{section: settings}})
}

// AwaitIndex waits until gaplsp/status says that indexing is over and every
// request from the server has its answer. It does not wait for a server that
// refuses the method.
func (c *Client) AwaitIndex() error {
	for start := time.Now(); time.Since(start) < c.Timeout; time.Sleep(pollInterval) {
		if err := c.until("the server to read", c.hasReplied); err != nil {
			return err
		}
		before := c.requestsReceived()
		response, err := c.Send("gaplsp/status", Object{}).Response()
		if err != nil || response.Error != nil {
			return err
		}
		var status struct {
			Indexing bool `json:"indexing"`
		}
		if err := Unmarshal(response.Result, &status); err != nil {
			return fmt.Errorf("the answer to gaplsp/status: %w", err)
		}
		if !status.Indexing && c.requestsReceived() == before && c.hasReplied() {
			return nil
		}
	}
	return c.timedOut("indexing to end")
}

func (c *Client) hasReplied() bool {
	c.mu.Lock()
	defer c.mu.Unlock()
	return c.replying == 0
}

func (c *Client) requestsReceived() (count int) {
	for _, message := range c.Received() {
		if message.ID != nil {
			count++
		}
	}
	return count
}

// Shutdown sends shutdown and, once that is answered, exit.
func (c *Client) Shutdown() error {
	if err := c.Call("shutdown", nil, nil); err != nil {
		return err
	}
	return c.Notify("exit", nil)
}

// answer plays the editor's part in a request from the server.
func (c *Client) answer(request Message) (any, *Error) {
	switch request.Method {
	case "workspace/configuration":
		return c.configuration(request), nil
	case "client/registerCapability", "client/unregisterCapability",
		"window/workDoneProgress/create", "window/showMessageRequest":
		return nil, nil
	}
	return nil, &Error{Code: methodNotFound, Message: "this client does not handle " + request.Method}
}

func (c *Client) configuration(request Message) []any {
	var params struct {
		Items []struct {
			Section string `json:"section"`
		} `json:"items"`
	}
	_ = Unmarshal(request.Params, &params) // no items, no answers
	c.mu.Lock()
	defer c.mu.Unlock()
	values := make([]any, len(params.Items))
	for i, item := range params.Items {
		values[i] = Object{section: c.settings}
		for name := range strings.FieldsFuncSeq(item.Section, func(r rune) bool { return r == '.' }) {
			object, _ := values[i].(Object)
			values[i] = object[name]
		}
	}
	return values
}

// URI returns the file URI of an absolute path.
func URI(path string) string { return uri.File(path).String() }

// Path returns the path that a file URI names.
func Path(fileURI string) (path string, ok bool) {
	parsed, err := uri.Parse(fileURI)
	if err != nil || !parsed.IsFile() {
		return "", false
	}
	// The library leaves escapes that are not UTF-8 undecoded, but a name on Linux may be any bytes.
	if plain, err := url.Parse(fileURI); err == nil && !utf8.ValidString(plain.Path) {
		return plain.Path, true
	}
	return parsed.FsPath(), true
}
