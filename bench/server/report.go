package main

import (
	"errors"
	"fmt"
	"io"
	"math"
	"strconv"
	"strings"
	"time"

	"gaplsp/bench/internal/workload"
)

const noTarget = 0

// A report prints figures as they come, and keeps ratios and notes for the end. Zero means not measured.
type report struct {
	out    io.Writer
	ratios []ratio
	notes  []string
}

type ratio struct {
	name          string
	value, target float64
}

func over[T ~int | ~int64](a, b T) float64 {
	if b == 0 {
		return 0
	}
	return float64(a) / float64(b)
}

func megabytes(bytes int) float64 { return over(bytes, workload.MB) }

func (r *report) ratio(name string, value, target float64) {
	r.ratios = append(r.ratios, ratio{name, value, target})
}

func (r *report) note(format string, args ...any) {
	r.notes = append(r.notes, fmt.Sprintf(format, args...))
}

func (r *report) table(title string, columns ...string) {
	fmt.Fprintf(r.out, "\n| %s | %s |\n|---%s|\n", title, strings.Join(columns, " | "),
		strings.Repeat("|--:", len(columns)))
}

// row prints a duration in milliseconds.
func (r *report) row(name string, cells ...any) {
	for _, cell := range cells {
		switch value := cell.(type) {
		case time.Duration:
			cell = figure(over(value, time.Millisecond))
		case float64:
			cell = figure(value)
		}
		name += fmt.Sprint(" | ", cell)
	}
	fmt.Fprintf(r.out, "| %s |\n", name)
}

// figure keeps three digits, without an exponent.
func figure(value float64) string {
	if value == 0 {
		return "–"
	}
	return strconv.FormatFloat(value, 'f', max(0, 2-int(math.Floor(math.Log10(value)))), 64)
}

func (r *report) finish() error {
	missed := 0
	r.table("Ratio", "Measured", "At most", "Result")
	for _, ratio := range r.ratios {
		target, result := fmt.Sprint(ratio.target), "holds"
		switch {
		case ratio.target == noTarget:
			target, result = "", ""
		case ratio.value == 0:
			result = "not measured"
		case ratio.value > ratio.target:
			result = "MISSED"
			missed++
		}
		r.row(ratio.name, ratio.value, target, result)
	}
	for _, note := range r.notes {
		fmt.Fprintf(r.out, "\n%s\n", note)
	}
	if missed > 0 {
		return fmt.Errorf("%w: %d", errMissed, missed)
	}
	return nil
}

var errMissed = errors.New("targets missed")
