package server

import (
	"maps"
	"slices"
	"strings"

	"go.lsp.dev/protocol"
	"go.uber.org/zap"

	"gaplsp/internal/project"
	"gaplsp/internal/settings"
	"gaplsp/internal/wire"
)

const (
	section     = settings.Section
	maxProblems = 10 // named in one message
)

// configuration layers the client's workspace configuration over its initializationOptions.
type configuration struct {
	initial    *settings.Settings
	fetched    bool     // the settings came by asking, so a later null answer means that they were removed
	problems   []string // found and not yet reported
	reported   []string
	advertised map[*feature]bool // in the answer to initialize, and so for good
	registered map[*feature]bool
}

// ours finds the server's settings, which clients send bare or under the section's name.
func ours(values any) any {
	if object, ok := values.(map[string]any); ok && object[section] != nil {
		return object[section]
	}
	return values
}

func (s *server) configureInitially(options any) {
	s.initial, s.problems = settings.Default().With(ours(options))
	s.settings = s.initial
}

func (s *server) configure(values any) {
	s.settings, s.problems = s.initial.With(ours(values))
	s.reportProblems()
	s.registerFeatures()
	s.configureCompletion()
	s.configureWorkspace()
}

// settingsFor returns the settings of the document that a request names, or else the general ones.
func (s *server) settingsFor(r *request) *settings.Settings {
	var params documentParams
	if s.settings.VariesByLanguage() && r.decode(&params) == nil {
		if doc, ok := s.project.Document(params.TextDocument.URI); ok {
			return s.settingsOf(doc)
		}
	}
	return s.settings
}

func (s *server) settingsOf(doc *project.Document) *settings.Settings {
	return s.settings.For(doc.Language.IDs(doc.LanguageID)...)
}

// reportProblems names each wrong setting once, though clients send the same settings several times.
func (s *server) reportProblems() {
	fresh := slices.DeleteFunc(s.problems, func(p string) bool { return slices.Contains(s.reported, p) })
	fresh, s.problems = fresh[:min(len(fresh), maxProblems)], nil
	if len(fresh) > 0 {
		s.reported = append(s.reported[max(0, len(s.reported)-10*maxProblems):], fresh...)
		s.warn("%s. The other settings apply.", strings.Join(fresh, "; "))
	}
}

func (s *server) watchConfiguration() {
	if s.client.can("workspace.didChangeConfiguration.dynamicRegistration") {
		s.register(protocol.MethodWorkspaceDidChangeConfiguration, map[string]string{"section": section})
	}
	s.fetchConfiguration()
}

func (s *server) fetchConfiguration() {
	if !s.client.can("workspace.configuration") {
		return
	}
	params := &protocol.ConfigurationParams{Items: []protocol.ConfigurationItem{{Section: new(section)}}}
	s.call(protocol.MethodWorkspaceConfiguration, params, func(result []byte, err error) {
		var sections []any
		if err == nil {
			err = (&request{params: result}).decode(&sections)
		}
		if err != nil {
			s.log.Warn("the client gave no configuration", zap.Error(err))
		} else if len(sections) > 0 && (sections[0] != nil || s.fetched) {
			s.configure(sections[0])
			s.fetched = true
		}
	})
}

func (s *server) didChangeConfiguration(r *request) error {
	var params struct {
		Settings any `json:"settings"`
	}
	if err := r.decode(&params); err != nil {
		return err
	}
	object, _ := params.Settings.(map[string]any)
	if _, named := object[section]; named || slices.ContainsFunc(slices.Collect(maps.Keys(object)), settings.Owns) {
		s.configure(object)
		s.fetched = false
	} else {
		s.fetchConfiguration() // the notification was only a nudge
	}
	return nil
}

// advertise adds the features that are on, if only for one language.
func (s *server) advertise(capabilities *protocol.ServerCapabilities) {
	s.advertised, s.registered = map[*feature]bool{}, map[*feature]bool{}
	for _, r := range routes {
		if f := r.feature; f != nil && s.settings.Anywhere(f.enabled) {
			f.advertise(s, capabilities)
			s.advertised[f] = true
		}
	}
}

// registerFeatures follows the switches of features that were off at first, where the client can.
func (s *server) registerFeatures() {
	for _, r := range routes {
		f := r.feature
		if f == nil || s.advertised[f] || s.registered[f] == s.settings.Anywhere(f.enabled) ||
			!s.client.can(f.capability+".dynamicRegistration") {
			continue
		}
		if s.registered[f] = !s.registered[f]; s.registered[f] {
			options := map[string]any{"documentSelector": nil} // null: the client's own
			if own := f.advertise(s, new(protocol.ServerCapabilities)); own != nil {
				_ = wire.Decode(mustEncode(own), &options)
			}
			s.register(f.method, options)
		} else {
			s.unregister(f.method)
		}
	}
}

func (s *server) register(method string, options any) {
	s.call(protocol.MethodClientRegisterCapability, &protocol.RegistrationParams{
		Registrations: []protocol.Registration{{ID: method, Method: method, RegisterOptions: mustEncode(options)}},
	}, nil)
}

func (s *server) unregister(method string) {
	s.call(protocol.MethodClientUnregisterCapability, &protocol.UnregistrationParams{
		Unregisterations: []protocol.Unregistration{{ID: method, Method: method}},
	}, nil)
}
