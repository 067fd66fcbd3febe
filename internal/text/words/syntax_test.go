package words

import (
	"slices"
	"strings"
	"testing"
)

func split(s *Syntax, text string) (found []string) {
	for start, end := range s.All([]byte(text)) {
		found = append(found, text[start:end])
	}
	return found
}

func TestWordsAreWholeInEveryScript(t *testing.T) {
	for _, test := range []struct{ extras, text, want string }{
		{"", "get_user(x1, y.z)", "get_user x1 y z"},
		{"", "cafe\u0301 «déjà»—vu", "cafe\u0301 déjà vu"},
		{"", "यह हिन्दी।भाषा", "यह हिन्दी भाषा"},
		{"", "おはよう．先生、方", "おはよう 先生 方"},
		{"", "می\u200cخواهم", "می\u200cخواهم"},
		{"", "❤\ufe0flove👩\u200d💻code", "love code"},
		{"", "caf\xe9 one\x00two", "caf one two"},
		{"", "font-size", "font size"},
		{"-", "- font-size: --gap --", "font-size --gap"},
	} {
		if got := strings.Join(split(NewSyntax(test.extras), test.text), " "); got != test.want {
			t.Errorf("words of %q are %q, want %q", test.text, got, test.want)
		}
	}
}

// FuzzWords checks that At, Find and IsWord all agree with All.
func FuzzWords(f *testing.F) {
	for _, seed := range []string{"item items item", "- a-b --", "\u0301a e\u0301\u0301 ❤\ufe0fa", "aaa aa a", "\xe6\x97 日本\xff本", "-\u0301"} {
		f.Add(seed)
	}
	f.Add("++a+b+ +-+c + $a+b+c a+b ::a::b a::b s:a is:a a? a?=b a?b l’a’ _a_b_")
	f.Add("\u0301? e\u0301? :::a::b ::a?::b")
	syntax := NewSyntax("-").WithAffixes(Affixes{
		Joiners: []string{"+", "’", "_"}, Prefixes: []string{"::", "s:"}, Suffixes: []string{"?"}, Sigils: []string{"$"},
	})
	f.Fuzz(func(t *testing.T, s string) {
		text, starts := []byte(s), map[string][]int{}
		for start, end := range syntax.All(text) {
			starts[s[start:end]] = append(starts[s[start:end]], start)
			for _, offset := range []int{start, end} {
				if from, to := syntax.At(text, offset); from != start || to != end {
					t.Fatalf("At(%q, %d) = %d, %d, want %d, %d", s, offset, from, to, start, end)
				}
			}
		}
		for word, want := range starts {
			if got := slices.Collect(syntax.Find(text, []byte(word))); !slices.Equal(got, want) {
				t.Fatalf("Find(%q, %q) = %v, want %v", s, word, got, want)
			}
			if !syntax.IsWord([]byte(word)) || NewPattern([]byte(word)).Match([]byte(word)) != Prefix {
				t.Fatalf("%q is no word, or does not match itself", word)
			}
		}
	})
}

func TestMatch(t *testing.T) {
	for _, test := range []struct {
		typed, word string
		want        Match
	}{
		{"", "any", Prefix},
		{"getu", "getUserName", Prefix},
		{"get", "GET", Prefix},
		{"Get", "getUserName", NoMatch},
		{"cafe", "café", Prefix},
		{"cafés", "cafe\u0301s", Prefix},
		{"lodz", "Łódź", Prefix},
		{"οδοσ", "οδός", Prefix},
		{"か", "がっこう", NoMatch},
		{"gun", "getUserName", Subword},
		{"gUN", "getUserName", Subword},
		{"gUN", "get_user_name", Subword},
		{"username", "getUserName", Subword},
		{"hs", "HTTPServer", Subword},
		{"gtusr", "getUserName", Fuzzy},
		{"gt", "getUserName", NoMatch},
		{"etu", "getUserName", NoMatch},
		{"gnu", "getUserName", NoMatch},
	} {
		if got := NewPattern([]byte(test.typed)).Match([]byte(test.word)); got != test.want {
			t.Errorf("%q on %q gives %d, want %d", test.typed, test.word, got, test.want)
		}
	}
}

func TestIsOpaque(t *testing.T) {
	for want, list := range map[bool]string{
		true:  "7 ١٢٣ 0x1F deadbeef01 a3f9c2e req_9f86d081884c7d65 id_20260314 dGhlIHF1aWNrIGJyb3du QWxhZGRpbjpvcGVuIHNlc2FtZQ",
		false: "utf16le x86_64 Sha256Sum base64Decode int32ToUint64 getUserNameByIdOrKey XMLHttpRequestUpload defaced http2ErrCodeNo",
	} {
		for word := range strings.FieldsSeq(list) {
			if IsOpaque([]byte(word)) != want {
				t.Errorf("IsOpaque(%q) is not %v", word, want)
			}
		}
	}
}
