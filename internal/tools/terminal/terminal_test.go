package terminal

import "testing"

func TestEscape(t *testing.T) {
	for text, want := range map[string]string{
		`é 😀 "C:\dir" हिन्दी �`:  `é 😀 "C:\dir" हिन्दी �`,
		"\x1b]0;title\a\r\n\t":   `\x1b]0;title\a\r\n\t`,
		"\x7f\u009b\x9b":         `\x7f\u009b\x9b`,
		"a\u202eb\u2028c\u2066d": `a\u202eb\u2028c\u2066d`,
	} {
		if got := Escape(text); got != want {
			t.Errorf("Escape(%q) = %q, want %q", text, got, want)
		}
	}
}

func TestJSON(t *testing.T) {
	got := string(JSON([]byte("[\n\"é\x7f\u009b\u202e\\u001b\"]")))
	if want := "[\n" + `"é\u007f\u009b\u202e\u001b"]`; got != want {
		t.Errorf("got %q, want %q", got, want)
	}
}
