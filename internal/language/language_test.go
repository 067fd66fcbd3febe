package language

import (
	"slices"
	"strings"
	"testing"
)

func TestDetect(t *testing.T) {
	for _, c := range []struct{ id, path, want string }{
		{"sh", "", "shellscript"},   // Neovim and eglot
		{"bash", "", "shellscript"}, // Helix
		{"make", "", "makefile"},
		{"dosini", "", "ini"},
		{"c++", "", "cpp"},
		{"typescriptreact", "a.js", "typescript"},
		{"", `C:\src\Makefile`, "makefile"},
		{"", "/home/.bashrc", "shellscript"},
		{"plaintext", "a.SQL", "sql"},
		{"plaintext", "a.rules", "generic"},
		{"plaintext", "untitled:Untitled-1", "plaintext"},
		{"gitcommit", "a.rules", "plaintext"},
		{"", "Makefile.in", "makefile"},
		{"", "makefile.py", "python"},
		{"acme", "a.rules", "generic"},
	} {
		if got := Detect(c.id, c.path).ID; got != c.want {
			t.Errorf("Detect(%q, %q) = %s, want %s", c.id, c.path, got, c.want)
		}
	}
}

func TestDetectFile(t *testing.T) {
	for _, c := range []struct{ path, text, want string }{
		{"deploy", "#!/bin/sh\n", "shellscript"},
		{"deploy", "#! /usr/bin/env -S python3.12 -u\r", "python"},
		{"deploy", "#!/bin/acme -f\nsh", "generic"},
		{"deploy", "#!", "generic"},
		{"deploy.rb", "#!/bin/sh", "ruby"},
	} {
		if got := DetectFile(c.path, []byte(c.text)).ID; got != c.want {
			t.Errorf("DetectFile(%q, %q) = %s, want %s", c.path, c.text, got, c.want)
		}
	}
}

func TestUnknownLanguagesAreKeptApartByExtension(t *testing.T) {
	flow := Detect("", "a.flow")
	if Detect("plaintext", "b.FLOW") != flow || Detect("acme", "c.flow") != flow || Detect("", "a.rules").Family == flow.Family {
		t.Error("the family does not follow the extension")
	}
}

func TestCanonical(t *testing.T) {
	for id, want := range map[string]string{"SH": "shellscript", "tsx": "typescriptreact", "scss": "scss", "Acme": "acme"} {
		if got := Canonical(id); got != want {
			t.Errorf("Canonical(%q) = %s, want %s", id, got, want)
		}
	}
}

func TestNoLanguageHidesAnother(t *testing.T) {
	for _, l := range All() {
		for _, id := range slices.Concat(append(l.names.dialects, l.names.aliases, []string{l.ID})...) {
			if got := Detect(id, ""); got != l {
				t.Errorf("the id %s gives %s, not %s", id, got.ID, l.ID)
			}
		}
		for _, pattern := range l.names.files {
			if got := Detect("", strings.NewReplacer("*", "any", "[0-9]", "1").Replace(pattern)); got != l {
				t.Errorf("the pattern %s gives %s, not %s", pattern, got.ID, l.ID)
			}
		}
	}
}
