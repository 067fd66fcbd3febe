package snippet

import (
	"fmt"
	"path/filepath"
	"regexp"
	"strings"
	"testing"
	"time"
)

var place = Place{
	Path: filepath.FromSlash("/w/src/my-user$list.test.js"), Workspace: filepath.FromSlash("/w"),
	Line: 6, Now: time.Date(2031, 2, 3, 4, 5, 6, 0, time.UTC),
}

var expansions = []struct{ source, plain, template string }{
	{"a$1 ${2} $0", "a  ", "a${1} ${2} ${0}"},
	{"${1:a ${2:b}} $2 $1", "a b b a b", "${1:a ${2:b}} ${2} ${1}"},
	{"$1 ${1:late} ${1:other}", "late late late", "${1} ${1:late} ${1:other}"},
	{"${1:a$1}", "a", "${1:a${1}}"},
	{`${1|a\,b,c\||} $1`, "a,b a,b", `${1|a\,b,c\||} ${1}`},
	{`\$1 \} \\ \d ${1:\}}`, `$1 } \ \d }`, `\$1 } \\ \\d ${1:\}}`},
	{"$ $(x) ${ ${1 ${1|a} ${} $", "$ $(x) ${ ${1 ${1|a} ${} $", `\$ \$(x) \${ \${1 \${1|a} \${} \$`},
	{"${1:open $2", "${1:open ", `\${1:open ${2}`},
	{"$99999999999", "$99999999999", `\$99999999999`},
	{"$this $2 ${this} ${other:x}", "this  this x", "${3:this} ${2} ${3:this} ${other:x}"},
	{"$CURRENT_YEAR-$CURRENT_MONTH-$CURRENT_DATE:$TM_LINE_NUMBER", "2031-02-03:7", "2031-02-03:7"},
	{"${TM_FILENAME:x} $TM_DIRECTORY_BASE $WORKSPACE_NAME", "my-user$list.test.js src w", `my-user\$list.test.js src w`},
	{`${RELATIVE_FILEPATH/\W.*//}`, "src", "src"},
	{"${TM_SELECTED_TEXT:${1:x}}$CLIPBOARD", "x", "${TM_SELECTED_TEXT:${1:x}}${CLIPBOARD}"},
	{"${TM_FILENAME_BASE/(.*)/${1:/pascalcase}/}", "MyUserListTest", "MyUserListTest"},
	{"${TM_FILENAME/[^A-Z]/_/gi}", "my_user_list_test_js", "my_user_list_test_js"},
	{"${TM_FILENAME/(?=x)//}", "my-user$list.test.js", "${TM_FILENAME/(?=x)//}"},
	{"${1:aB} ${1/(.*)/${1:/capitalize} ${1:/upcase} ${1:/snakecase}/}", "aB AB AB a_b", ""},
	{`${1:ab} ${1/(a)(x)?/${1:+y}${2:?p:q}${2:-r}${9:s}\/$1$/}`, "ab yqrs/a$b", ""},
	{"${1:a} ${1/(x)/${1:-none}/} ${1/x/y/}", "a none a", ""},
	{"$CURRENT_MILLISECOND $CURRENT_MILLISECONDS_UNIX $CURRENT_TIMEZONE_NAME", "000 1927857906000 UTC", "000 1927857906000 UTC"},
	{"${1:utf8XMLFile-a.b} ${1/.*/${0:/kebabcase} ${0:/snakecase}/}", "utf8XMLFile-a.b utf8-xml-file-a-b utf8xmlfile_a.b", ""},
	{"${1/a/b", "${1/a/b", `\${1/a/b`},
}

func mustParse(t *testing.T, source string) *Snippet {
	t.Helper()
	body, err := parseBody(source)
	if err != nil {
		t.Fatal(err)
	}
	return &Snippet{body: body}
}

func TestExpansion(t *testing.T) {
	for _, test := range expansions {
		s := mustParse(t, test.source)
		if got := s.Plain(place); got != test.plain {
			t.Errorf("%s: plain text is %q, want %q", test.source, got, test.plain)
		}
		if test.template == "" {
			test.template = test.source
		}
		if got := s.Template(place, Dialect{}); got != test.template {
			t.Errorf("%s: template is %q, want %q", test.source, got, test.template)
		}
	}
}

func TestFlatTemplate(t *testing.T) {
	for source, want := range map[string]string{
		"f(${1:a}${2:, ${3:b\\}}}) $3$0":       `f(${1:a}${2:, b\}}) ${3:b\}}${0}`,
		"${1:a} ${1:b} ${1/a/$0$0/}":           "${1:a} ${1:a} aa",
		"${1|$a,b|}":                           `${1:\$a}`,
		"${1|a,b|} ${0:x} $0":                  "${1|a,b|} ${0:x} x",
		"${CLIPBOARD:a${1:b}} $TM_LINE_NUMBER": "${CLIPBOARD:ab} 7",
	} {
		if got := mustParse(t, source).Template(place, Dialect{Flat: true}); got != want {
			t.Errorf("%s: got %q, want %q", source, got, want)
		}
	}
}

func TestAVariableThatTheEditorLacksGivesItsDefault(t *testing.T) {
	s := mustParse(t, "${SELECTION:${1:a ${2:b}}}$LINE_COMMENT $CLIPBOARD")
	for want, dialect := range map[string]Dialect{
		"${1:a ${2:b}} ":        {Variables: []string{}},
		"${1:a b} ${CLIPBOARD}": {Flat: true, Variables: []string{"CLIPBOARD"}},
	} {
		if got := s.Template(place, dialect); got != want {
			t.Errorf("got %q, want %q", got, want)
		}
	}
}

func TestVariablesWithoutAFile(t *testing.T) {
	got := mustParse(t, "${TM_FILENAME:untitled}$TM_DIRECTORY$RELATIVE_FILEPATH$WORKSPACE_NAME $UUID").Plain(Place{})
	if !regexp.MustCompile(`^untitled [0-9a-f]{8}-[0-9a-f]{4}-4[0-9a-f]{3}-[89ab][0-9a-f]{3}-[0-9a-f]{12}$`).MatchString(got) {
		t.Errorf("got %q", got)
	}
}

func TestPlainTextIsIndented(t *testing.T) {
	s := mustParse(t, "if {\n\ta\tb\n\n}\n$0")
	for before, want := range map[string]string{
		"if":       "if {\n\ta\tb\n\n}\n",
		"\tx = if": "if {\n\t\ta\tb\n\n\t}\n\t",
		"  if":     "if {\n    a\tb\n\n  }\n  ",
		"    if":   "if {\n        a\tb\n\n    }\n    ",
	} {
		if got := s.Plain(Place{Before: before}); got != want {
			t.Errorf("after %q: got %q, want %q", before, got, want)
		}
	}
}

func TestMirrorsOfMirrorsStayBounded(t *testing.T) {
	var source strings.Builder
	source.WriteString("${1:ha}")
	for i := 1; i < 60; i++ {
		fmt.Fprintf(&source, "${%d:$%d$%[2]d}", i+1, i)
	}
	if got := len(mustParse(t, source.String()).Plain(place)); got > 2*maxFilledSize {
		t.Errorf("%d bytes", got)
	}
}

// FuzzBody checks that a template means what its source did.
func FuzzBody(f *testing.F) {
	for _, test := range expansions {
		f.Add(test.source)
	}
	f.Fuzz(func(t *testing.T, source string) {
		body, err := parseBody(source)
		if err != nil {
			return
		}
		s := &Snippet{body: body}
		plain, template := s.Plain(place), s.Template(place, Dialect{})
		if len(plain) > 2*maxFilledSize+len(source) {
			t.Fatalf("%d bytes", len(plain))
		}
		again := mustParse(t, template)
		// A variable that was filled in may be random, and takes the tab stops in its default with it.
		if strings.Contains(source, "_") || strings.Contains(source, "RANDOM") || strings.Contains(source, "UUID") {
			return
		}
		if got := again.Plain(place); got != plain {
			t.Errorf("the source gives %q, but its template %q gives %q", plain, template, got)
		}
		if flat := s.Template(place, Dialect{Flat: true}); len(plain) < maxTransformSize && mustParse(t, flat).Plain(place) != plain {
			t.Errorf("the source gives %q, but its flat template is %q", plain, flat)
		}
	})
}
