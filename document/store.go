package document

import (
	"container/list"
	"iter"
	"net/url"
	"strings"
)

// Store holds what its user keeps for each open document, by URI. All spellings of
// a URI name one document. The zero value is empty. It is not safe for concurrent use.
type Store[T any] struct {
	byKey  map[string]*list.Element
	recent list.List // of T, last used first
}

// Get returns the value for uri.
func (s *Store[T]) Get(uri string) (value T, ok bool) {
	if element, ok := s.byKey[keyOf(uri)]; ok {
		return element.Value.(T), true
	}
	return value, false
}

// Use is like Get, and also moves the document to the front of [Store.All].
func (s *Store[T]) Use(uri string) (value T, ok bool) {
	if element, ok := s.byKey[keyOf(uri)]; ok {
		s.recent.MoveToFront(element)
		return element.Value.(T), true
	}
	return value, false
}

// Put sets the value for uri, and counts as a use.
func (s *Store[T]) Put(uri string, value T) {
	if s.byKey == nil {
		s.byKey = map[string]*list.Element{}
	}
	s.Delete(uri)
	s.byKey[keyOf(uri)] = s.recent.PushFront(value)
}

// Delete removes the value for uri, if there is one.
func (s *Store[T]) Delete(uri string) {
	key := keyOf(uri)
	if element, ok := s.byKey[key]; ok {
		s.recent.Remove(element)
		delete(s.byKey, key)
	}
}

// Len returns the number of documents.
func (s *Store[T]) Len() int { return len(s.byKey) }

// All yields the values, the most recently used first. The store must not change meanwhile.
func (s *Store[T]) All() iter.Seq[T] {
	return func(yield func(T) bool) {
		for element := s.recent.Front(); element != nil && yield(element.Value.(T)); {
			element = element.Next()
		}
	}
}

// keyOf undoes the ways in which editors spell one URI: percent-encoding, the
// case of the scheme and of a drive letter, backslashes after that, and an empty or local host.
func keyOf(uri string) string {
	if decoded, err := url.PathUnescape(uri); err == nil {
		uri = decoded
	}
	scheme, path, _ := strings.Cut(uri, ":")
	if !strings.EqualFold(scheme, "file") {
		return strings.ToLower(scheme) + ":" + path
	}
	if strings.HasPrefix(path, "///") {
		path = path[len("//"):]
	} else if strings.HasPrefix(path, "//localhost/") {
		path = path[len("//localhost"):]
	}
	if !strings.HasPrefix(path, "/") {
		return "file:" + path
	}
	if len(path) >= len("/c:") && path[2] == ':' {
		return strings.ToLower(path[:2]) + strings.ReplaceAll(path[2:], `\`, "/")
	}
	return path // which no other scheme's key can equal, and which usually needs no copy
}
