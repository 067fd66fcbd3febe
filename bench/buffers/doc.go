// Package buffers compares the three buffers with other ways to hold a text. It has only benchmarks:
//
//	go test ./bench/buffers -run '^$' -bench . [-traces FOLDER] [-plot FILE]
//
// FOLDER is an absolute path, and holds traces in the format of github.com/josephg/editing-traces;
// without it, typing is generated. Each figure is the median of its runs, and every run checks its
// final text. The column x-paged is the time as a multiple of the paged buffer's in the same group.
package buffers
