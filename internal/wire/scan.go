package wire

import (
	"bytes"

	"go.lsp.dev/protocol"
)

// ScanSync reads a whole didOpen or didChange message in one pass, if it is written the
// way editors write them. That is five times as fast as the libraries' two passes, and these
// messages are nearly all of the traffic. It declines anything else, which the libraries then judge.
func ScanSync(body []byte) (method string, params SyncParams, ok bool) {
	s := scanner{text: body}
	versioned, hasParams := false, false
	for key := s.firstKey(); key != nil; key = s.nextKey() {
		switch string(key) {
		case "jsonrpc":
			versioned = string(s.plainString()) == "2.0"
		case "method":
			switch string(s.plainString()) {
			case protocol.MethodTextDocumentDidChange:
				method = protocol.MethodTextDocumentDidChange
			case protocol.MethodTextDocumentDidOpen:
				method = protocol.MethodTextDocumentDidOpen
			default:
				s.decline()
			}
		case "params":
			s.once(&hasParams)
			s.params(&params)
		default:
			s.decline()
		}
	}
	return method, params, s.peek() == 0 && s.at == len(body) && !s.declined && versioned && hasParams && method != ""
}

func (s *scanner) params(p *SyncParams) {
	for key := s.firstKey(); key != nil; key = s.nextKey() {
		switch {
		case string(key) == "textDocument":
			s.item(&p.TextDocument)
		case string(key) == "contentChanges" && p.ContentChanges == nil:
			s.expect('[')
			for more := true; more; more = s.accept(',') {
				p.ContentChanges = append(p.ContentChanges, s.change())
			}
			s.expect(']')
		default:
			s.decline()
		}
	}
}

func (s *scanner) item(item *Item) {
	for key := s.firstKey(); key != nil; key = s.nextKey() {
		switch string(key) {
		case "uri":
			item.URI = string(s.plainString())
		case "version":
			item.Version = Optional[int]{s.count().N, true}
		case "languageId":
			item.LanguageID = Optional[string]{string(s.plainString()), true}
		case "text":
			item.Text = s.anyString()
		default:
			s.decline()
		}
	}
}

func (s *scanner) change() (change Change) {
	for key := s.firstKey(); key != nil; key = s.nextKey() {
		switch {
		case string(key) == "text":
			change.Text = s.anyString()
		case string(key) == "rangeLength":
			s.count()
		case string(key) == "range" && change.Range == nil:
			change.Range = new(Range)
			s.span(change.Range)
		default:
			s.decline()
		}
	}
	return change
}

func (s *scanner) span(r *Range) {
	for key := s.firstKey(); key != nil; key = s.nextKey() {
		switch string(key) {
		case "start":
			s.position(&r.Start)
		case "end":
			s.position(&r.End)
		default:
			s.decline()
		}
	}
}

func (s *scanner) position(p *Position) {
	for key := s.firstKey(); key != nil; key = s.nextKey() {
		switch string(key) {
		case "line":
			p.Line = s.count()
		case "character":
			p.Character = s.count()
		default:
			s.decline()
		}
	}
}

// A scanner reads a plain subset of JSON. Once it has declined, it is at the end and finds nothing more.
type scanner struct {
	text     []byte
	at       int
	declined bool
}

func (s *scanner) decline() { s.declined, s.at = true, len(s.text) }

func (s *scanner) once(seen *bool) {
	if *seen {
		s.decline()
	}
	*seen = true
}

// peek returns the next byte that is not white space, or 0.
func (s *scanner) peek() byte {
	for ; s.at < len(s.text); s.at++ {
		if b := s.text[s.at]; b > ' ' || b != ' ' && b != '\n' && b != '\r' && b != '\t' {
			return b
		}
	}
	return 0
}

func (s *scanner) accept(b byte) bool {
	if s.peek() != b {
		return false
	}
	s.at++
	return true
}

func (s *scanner) expect(b byte) {
	if !s.accept(b) {
		s.decline()
	}
}

// firstKey enters an object that is not empty, and nextKey goes on in it. At its end they return nil.
func (s *scanner) firstKey() []byte {
	s.expect('{')
	return s.key()
}

func (s *scanner) nextKey() []byte {
	if s.accept(',') {
		return s.key()
	}
	s.expect('}')
	return nil
}

func (s *scanner) key() []byte {
	key := s.plainString()
	if s.expect(':'); s.declined {
		return nil
	}
	return key
}

// plainString reads a string of printable ASCII without escapes.
func (s *scanner) plainString() []byte {
	s.expect('"')
	for i, b := range s.text[s.at:] {
		if b == '"' {
			s.at += i + 1
			return s.text[s.at-i-1 : s.at-1]
		}
		if b < ' ' || b > '~' || b == '\\' {
			break
		}
	}
	s.decline()
	return nil
}

// count reads a whole number of up to nine digits.
func (s *scanner) count() Count {
	n, digits, first := 0, 0, s.peek()
	for ; s.at < len(s.text) && s.text[s.at]-'0' < 10; s.at++ {
		n, digits = n*10+int(s.text[s.at]-'0'), digits+1
	}
	if digits == 0 || digits > 9 || first == '0' && digits > 1 {
		s.decline()
	}
	return Count{n, true}
}

// anyString returns where a string's contents are. It checks a short one. A long one
// is left to be checked as it is unescaped, which saves a third of the time to open a large file.
func (s *scanner) anyString() Text {
	s.expect('"')
	for end := s.at; ; end++ {
		i := bytes.IndexByte(s.text[end:], '"')
		if i < 0 {
			break
		}
		end += i
		contents := s.text[s.at:end]
		if isEscaped(contents) {
			continue
		}
		if len(contents) <= SharedSize && !isValid(contents) {
			break
		}
		s.at = end + 1
		return Text{end - len(contents), end, true}
	}
	s.decline()
	return Text{}
}

// isEscaped reports whether text ends in an odd number of backslashes.
func isEscaped(text []byte) (odd bool) {
	for i := len(text) - 1; i >= 0 && text[i] == '\\'; i-- {
		odd = !odd
	}
	return odd
}

func isValid(contents []byte) bool {
	for i, size := 0, 0; i < len(contents); i += size {
		if size = 1; contents[i] == '\\' {
			_, size = escaped(contents[i:])
		}
		if size == 0 || contents[i] < ' ' {
			return false
		}
	}
	return true
}
