package textbuf

import (
	"bytes"
	"errors"
	"io"
	"math"
	"math/rand/v2"
	"strings"
	"testing"
	"testing/iotest"
)

// Pages of this size make short texts cross every border.
const tiny = 4

func forEach(t *testing.T, test func(*testing.T, Buffer)) {
	t.Run("gap", func(t *testing.T) { test(t, new(Gap)) })
	t.Run("split", func(t *testing.T) { test(t, new(Split)) })
	t.Run("paged", func(t *testing.T) { test(t, new(Paged)) })
	t.Run("tiny pages", func(t *testing.T) { test(t, &Paged{pageSize: tiny}) })
}

// show writes the cursor as "|".
func show(b Buffer) string { return b.String()[:b.Cursor()] + "|" + b.String()[b.Cursor():] }

func capacity(b Buffer) int {
	if s, ok := b.(*Split); ok {
		return cap(s.before) + cap(s.after)
	}
	return len(b.(*Gap).bytes.array)
}

func TestConformance(t *testing.T) {
	for _, test := range []struct {
		name   string
		do     func(Buffer, int) int
		n      int
		result int
		want   string
	}{
		{"seek", Buffer.SeekTo, 1, 1, "a|bcde"},
		{"seek before the start", Buffer.SeekTo, -1, 0, "|abcde"},
		{"seek past the end", Buffer.SeekTo, 6, 5, "abcde|"},
		{"a step forward shortens the suffix", Buffer.Step, 1, 3, "abc|de"},
		{"step back", Buffer.Step, -1, 1, "a|bcde"},
		{"a huge step does not overflow", Buffer.Step, math.MaxInt, 5, "abcde|"},
		{"nor one backward", Buffer.Step, math.MinInt, 0, "|abcde"},
		{"delete", Buffer.Delete, 2, 2, "ab|e"},
		{"delete too many", Buffer.Delete, math.MaxInt, 3, "ab|"},
		{"delete a negative count", Buffer.Delete, -1, 0, "ab|cde"},
		{"backspace", Buffer.Backspace, 1, 1, "a|cde"},
		{"backspace too many", Buffer.Backspace, 9, 2, "|cde"},
		{"backspace a negative count", Buffer.Backspace, -1, 0, "ab|cde"},
	} {
		t.Run(test.name, func(t *testing.T) {
			forEach(t, func(t *testing.T, b Buffer) {
				b.Reset([]byte("abcde"))
				b.SeekTo(2)
				if result := test.do(b, test.n); result != test.result || show(b) != test.want {
					t.Errorf("got %d and %q, want %d and %q", result, show(b), test.result, test.want)
				}
			})
		})
	}
}

func TestGrowsFromNoCapacity(t *testing.T) {
	forEach(t, func(t *testing.T, b Buffer) {
		b.Insert([]byte("a"))
		b.Reset(nil)
		b.Insert([]byte("b"))
		if show(b) != "b|" {
			t.Errorf("got %q", show(b))
		}
	})
}

func TestStandardInterfaces(t *testing.T) {
	forEach(t, func(t *testing.T, b Buffer) {
		_, _ = b.WriteString("hello world")
		b.SeekTo(5)
		_, _ = b.Write([]byte(", wide"))
		if err := iotest.TestReader(io.NewSectionReader(b, 0, int64(b.Len())), []byte("hello, wide world")); err != nil {
			t.Error(err)
		}
		if n, err := b.ReadAt(make([]byte, 9), 12); n != 5 || !errors.Is(err, io.EOF) {
			t.Errorf("a read across the end gives %d, %v", n, err)
		}
		if _, err := b.ReadAt(nil, -1); err == nil {
			t.Error("a negative offset is accepted")
		}
		reader, closed := io.Pipe()
		reader.Close()
		if _, err := b.WriteTo(closed); !errors.Is(err, io.ErrClosedPipe) {
			t.Errorf("the writer's error became %v", err)
		}
	})
}

func TestAgreesWithAString(t *testing.T) {
	forEach(t, func(t *testing.T, b Buffer) {
		rng, sizes := rand.New(rand.NewPCG(1, 2)), 14
		if paged, ok := b.(*Paged); ok && paged.pageSize == tiny {
			sizes = 8
		}
		var before, after string
		var scratch []byte
		for step := range 10000 {
			n := rng.IntN(1 << rng.IntN(sizes))
			random := make([]byte, n)
			for i := range random {
				random[i] = byte('a' + (i+step)%26)
			}
			switch op := rng.IntN(100); {
			case op < 35:
				b.Insert(random)
				before += string(random)
			case op < 65:
				whole := before + after
				cursor := max(0, min(len(before)+n*(op%2*2-1), len(whole)))
				b.Step(n * (op%2*2 - 1))
				before, after = whole[:cursor], whole[cursor:]
			case op < 82:
				b.Delete(n)
				after = after[min(n, len(after)):]
			case op < 99:
				b.Backspace(n)
				before = before[:max(0, len(before)-n)]
			default:
				before, after = string(random), ""
				b.Reset(random)
			}
			whole := before + after
			start, end := rng.IntN(len(whole)+9)-4, rng.IntN(len(whole)+9)-4
			want := ""
			if from, to := max(start, 0), min(end, len(whole)); from < to {
				want = whole[from:to]
			}
			if string(b.Range(start, end, &scratch)) != want || b.String() != whole || b.Cursor() != len(before) || b.Len() != len(whole) {
				t.Fatalf("differs after step %d", step)
			}
		}
	})
}

func TestGrowsGeometricallyAndShrinks(t *testing.T) {
	for _, b := range []Buffer{new(Gap), new(Split)} {
		growths, line := 0, bytes.Repeat([]byte("x"), 100)
		for range 20000 {
			was := capacity(b)
			if b.Insert(line); capacity(b) != was {
				growths++
			}
		}
		if growths > 80 || capacity(b) > b.Len()*5/4 {
			t.Errorf("%d growths to a capacity of %d for %d bytes", growths, capacity(b), b.Len())
		}
		b.SeekTo(50)
		b.Delete(b.Len() - 100)
		if capacity(b) > 10000 || b.String() != strings.Repeat("x", 100) {
			t.Errorf("a capacity of %d is kept for %d bytes", capacity(b), b.Len())
		}
	}
}

func TestAnEditThatFitsDoesNotAllocate(t *testing.T) {
	var g Gap
	g.Insert(make([]byte, 10000))
	word := []byte("word")
	if n := testing.AllocsPerRun(100, func() {
		g.SeekTo(9000)
		g.Insert(word)
		g.SeekTo(10)
		g.Delete(2)
		g.Backspace(2)
	}); n != 0 {
		t.Errorf("%v allocations", n)
	}
}
