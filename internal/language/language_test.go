package language

import "testing"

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
		{"plaintext", "a.rules", "plaintext"},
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
		{"deploy", "#!/bin/awk -f\nsh", "generic"},
		{"deploy", "#!", "generic"},
		{"deploy.rb", "#!/bin/sh", "ruby"},
	} {
		if got := DetectFile(c.path, []byte(c.text)).ID; got != c.want {
			t.Errorf("DetectFile(%q, %q) = %s, want %s", c.path, c.text, got, c.want)
		}
	}
}

func TestNoRowHidesAnother(t *testing.T) {
	for _, l := range All() {
		for _, id := range append([]string{l.ID}, l.Aliases...) {
			if got := Detect(id, ""); got != l {
				t.Errorf("the id %s gives %s, not %s", id, got.ID, l.ID)
			}
		}
		for _, name := range l.Files {
			if got := Detect("", name); got != l {
				t.Errorf("the name %s gives %s, not %s", name, got.ID, l.ID)
			}
		}
	}
}
