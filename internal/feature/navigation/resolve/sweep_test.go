package resolve

import (
	"errors"
	"fmt"
	"strings"
	"testing"

	"gaplsp/internal/language"
)

func TestAnOutlineTakesFewStepsForEachByte(t *testing.T) {
	const slack = 2 // for the last token tried
	for _, id := range []string{"plaintext", "python", "cpp", "sql"} {
		for _, shape := range []string{"round1 ", "a,b,c,", "a<", "a."} {
			text := awkwardText([2]string{shape}, 40_000)
			o := outline{file: parse(Source{Text: text, Language: language.Detect(id, "")}), assigned: map[assignment]bool{}}
			if o.fill(); o.work > slack*maxCredit+stepsPerByte*len(text) {
				t.Errorf("%d bytes of %q took %d steps in %s", len(text), shape, o.work, id)
			}
		}
	}
}

func TestCodeAfterDataIsOutlined(t *testing.T) {
	text := strings.Repeat("round1 ", 20_000) + "\n" + strings.Repeat("// and now some code\n", 20) + "def tidy() {}"
	if got := sketch(symbolsOf([]byte(text), language.Detect("", "")), -1); got != "tidy" {
		t.Errorf("got %q", got)
	}
}

func TestAnInterruptEndsAnOutline(t *testing.T) {
	stop, asked := errors.New("stop"), 0
	source := Source{Text: []byte(strings.Repeat("def f(): pass\n", 10_000)), Language: language.Detect("python", "")}
	source.Interrupt = func() error {
		if asked++; asked > 2 {
			return stop
		}
		return nil
	}
	if symbols, err := Symbols(source); !errors.Is(err, stop) || len(symbols) > pollEvery {
		t.Errorf("got %d symbols and the error %v", len(symbols), err)
	}
	if _, err := Folds(source); !errors.Is(err, stop) {
		t.Errorf("folds ended with %v", err)
	}
}

func TestManyNamesCostFewPasses(t *testing.T) {
	var text strings.Builder
	for i := range 500 {
		fmt.Fprintf(&text, "a.b%d = 1\n", i)
	}
	f := parse(Source{Text: []byte(text.String()), Language: language.Detect("make", "")})
	for i := range 500 {
		if found := f.named(fmt.Append(nil, "b", i)); len(found) != 1 {
			t.Fatalf("b%d has %d declarations", i, len(found))
		}
	}
	if f.passes > scansBeforeIndex {
		t.Errorf("%d passes over the tokens", f.passes)
	}
}
