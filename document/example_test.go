package document_test

import (
	"fmt"

	"gaplsp/document"
)

func Example() {
	d := document.New([]byte("first\n😀 line\n"), document.Options{Encoding: document.UTF16})
	afterEmoji := document.Position{Line: 1, Column: 2}
	d.Edit(document.Range{Start: afterEmoji, End: afterEmoji}, []byte(" second"))

	offset := d.Offset(afterEmoji)
	fmt.Printf("%q %d %v\n", d, offset, d.PositionIn(offset, document.UTF8))
	// Output: "first\n😀 second line\n" 10 {1 4}
}
