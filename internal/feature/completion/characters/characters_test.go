package characters

import (
	"strings"
	"testing"
	"unicode/utf8"
)

func TestEveryShortNameFindsItsCharacterFirst(t *testing.T) {
	for _, c := range shortNames() {
		name, _ := Typed([]byte(`x \`+c.Name), `\`)
		if found := Named(name, 3); name != c.Name || found[0] != c || c.Text[0] < utf8.RuneSelf {
			t.Errorf("%v is read as %q, which finds %v", c, name, found)
		}
	}
}

func TestTyped(t *testing.T) {
	for _, test := range []struct {
		before, prefix, name string
		attached             bool
	}{
		{`a \to`, `\`, "to", false},
		{`é\to`, `\`, "to", true},
		{`\a b`, `\`, "", false},
		{"std::pi", ":", "pi", true},
		{"a ;;pi", ";;", "pi", false},
		{"a ;pi", ";;", "", false},
		{"a __up_arrow", "__", "up_arrow", false},
		{"§pi", "§", "pi", false},
		{"pi", "", "", false},
		{":" + strings.Repeat("a", 999), ":", "", false},
	} {
		if name, attached := Typed([]byte(test.before), test.prefix); name != test.name || attached != test.attached {
			t.Errorf("%.20q: got %q, %v", test.before, name, attached)
		}
	}
}
