package live

import "gaplsp/internal/language"

// Pinned is a pin together with what a search of several documents has to say of each.
type Pinned struct {
	URI      string
	Path     string
	Version  int
	Language *language.Language
	Pin      Pin
}

// Pinned pins the present text.
func (d *Document) Pinned() *Pinned { return &Pinned{d.URI, d.Path, d.Version(), d.Language, d.Pin()} }
