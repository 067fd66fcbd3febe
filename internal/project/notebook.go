package project

import "strings"

// cellScheme starts the URI of a notebook's cell, which is the notebook's path and a fragment.
const cellScheme = "vscode-notebook-cell:"

// NotebookOf returns the URI that all the cells of a notebook start with, or "" for what is no cell.
func NotebookOf(cell string) string {
	if !strings.HasPrefix(cell, cellScheme) {
		return ""
	}
	notebook, _, _ := strings.Cut(cell, "#")
	return notebook
}

// InOneNotebook reports whether two URIs are cells of the same notebook.
func InOneNotebook(a, b string) bool { return NotebookOf(a) != "" && NotebookOf(a) == NotebookOf(b) }

// IsNotebook reports whether a file is one that editors show as cells, and not as its text.
func IsNotebook(path string) bool { return strings.HasSuffix(strings.ToLower(path), ".ipynb") }
