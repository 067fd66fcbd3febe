package syntax

import "gaplsp/internal/language"

// LiteralAt reports whether the byte at offset is part of a comment, or of a string.
func LiteralAt(text []byte, offset int, lang *language.Language) (inComment, inString bool) {
	scan(text, lang.Grammar, func(span Span, comment bool) bool {
		if span.Start <= offset && offset < span.End {
			inComment, inString = comment, !comment
		}
		return span.End <= offset
	})
	return inComment, inString
}
