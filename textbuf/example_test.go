package textbuf_test

import (
	"fmt"
	"io"
	"os"

	"gaplsp/textbuf"
)

func ExampleGap() {
	var text textbuf.Gap
	text.Reset([]byte("hello world"))
	text.SeekTo(6)
	text.Delete(5)
	fmt.Fprintf(&text, "gap number %d", 1)
	fmt.Println(text.String(), text.Cursor())
	// Output: hello gap number 1 18
}

func ExampleGap_Slices() {
	var text textbuf.Gap
	text.Reset([]byte("hello world"))
	text.SeekTo(5)
	before, after := text.Slices(3, 8)
	fmt.Printf("%q %q\n", before, after)
	// Output: "lo" " wo"
}

func ExamplePaged_Clone() {
	var text textbuf.Paged
	text.Reset([]byte("hello world"))
	earlier := text.Clone()
	text.Backspace(5)
	text.Insert([]byte("pages"))
	fmt.Printf("%s, then %s\n", earlier, &text)
	// Output: hello world, then hello pages
}

func ExampleSplit() {
	var text textbuf.Split
	text.Insert([]byte("one, three"))
	text.Step(-5)
	text.Insert([]byte("two, "))
	_, _ = io.Copy(os.Stdout, io.NewSectionReader(&text, 5, 100))
	// Output: two, three
}

func ExampleBuffer_outOfRange() {
	var text textbuf.Buffer = new(textbuf.Gap)
	text.Reset([]byte("abc"))
	fmt.Println(text.SeekTo(99), text.Backspace(-1), text.Backspace(99))
	// Output: 3 0 3
}
