package main

import (
	"bytes"
	"fmt"
	"html"
	"math"
	"time"

	"gaplsp/bench/internal/workload"
)

// The picture, and the edges of the axes in it.
const (
	width, height            = 720, 420
	left, right, top, bottom = 88, 690, 76, 366
)

// colours stay apart for the colour-blind (Okabe and Ito's blue, vermilion, green and purple).
var colours = []string{"#0072b2", "#d55e00", "#009e73", "#cc79a7"}

// A scale maps values to pixels by their logarithm.
type scale struct{ low, high, from, to float64 }

func (s scale) pixel(value float64) float64 {
	return s.from + (s.to-s.from)*math.Log(value/s.low)/math.Log(s.high/s.low)
}

func milliseconds(v visit) float64 { return over(v.keys.median(), time.Millisecond) }

// scales fits whole decades of time around the points.
func scales(all []series) (x, y scale) {
	largest, fastest, slowest := float64(smallSize), math.Inf(1), 0.0
	for _, s := range all {
		for _, v := range s.visits {
			largest = max(largest, float64(roundSize(v.size)))
			fastest, slowest = min(fastest, milliseconds(v)), max(slowest, milliseconds(v))
		}
	}
	decade := func(value float64) float64 { return math.Pow(10, math.Floor(math.Log10(value))) }
	const inset = 30 // room for the figure over the last point
	return scale{firstSize, largest, left + inset, right - inset}, scale{decade(fastest / 1.5), 10 * decade(slowest*1.5), bottom, top}
}

// plot draws the median keystroke against the size of the file, as SVG.
func plot(all []series) []byte {
	var svg bytes.Buffer
	fmt.Fprintf(&svg, `<svg xmlns="http://www.w3.org/2000/svg" width="%d" height="%d" viewBox="0 0 %[1]d %[2]d" font-family="sans-serif" font-size="13" fill="#333">
<rect width="100%%" height="100%%" fill="#fff"/>
<text x="%d" y="28" font-size="16" font-weight="bold">Median time of a keystroke and its completion</text>
`, width, height, left)
	x, y := scales(all)
	drawAxes(&svg, x, y)
	legend := left
	for i, s := range all {
		const letterWidth, spacing = 7, 36
		colour := colours[i%len(colours)]
		fmt.Fprintf(&svg, `<g fill="%s"><circle cx="%d" cy="50" r="4"/><text x="%[2]d" dx="10" y="54">%s</text>`+"\n",
			colour, legend+4, html.EscapeString(s.name))
		legend += len(s.name)*letterWidth + spacing
		drawSeries(&svg, x, y, s, colour)
		svg.WriteString("</g>\n")
	}
	svg.WriteString("</svg>\n")
	return svg.Bytes()
}

func drawAxes(svg *bytes.Buffer, x, y scale) {
	for ms := y.low; ms < 2*y.high; ms *= 10 {
		fmt.Fprintf(svg, `<path d="M%d %.1fH%d" stroke="#ddd"/><text x="%d" y="%.1[2]f" dy="4" text-anchor="end">%.6[5]g ms</text>`+"\n",
			left, y.pixel(ms), right, left-8, ms)
	}
	for size := firstSize; float64(size) <= x.high; size *= 10 {
		fmt.Fprintf(svg, `<path d="M%.1f %dv5" stroke="#999"/><text x="%.1[1]f" y="%[2]d" dy="20" text-anchor="middle">%s</text>`+"\n",
			x.pixel(float64(size)), bottom, workload.SizeName(size))
	}
	fmt.Fprintf(svg, `<text x="%d" y="%d" text-anchor="middle">File size (both axes are logarithmic)</text>`+"\n", (left+right)/2, height-12)
}

func drawSeries(svg *bytes.Buffer, x, y scale, s series, colour string) {
	var points []byte
	var px, py float64
	for _, v := range s.visits {
		px, py = x.pixel(float64(v.size)), y.pixel(milliseconds(v))
		points = fmt.Appendf(points, "%.1f,%.1f ", px, py)
		fmt.Fprintf(svg, `<circle cx="%.1f" cy="%.1f" r="4"/>`+"\n", px, py)
	}
	if points == nil {
		return
	}
	fmt.Fprintf(svg, `<polyline points="%s" fill="none" stroke="%s" stroke-width="2"/>`+"\n", points, colour)
	fmt.Fprintf(svg, `<text x="%.1f" y="%.1f" dy="-10" text-anchor="middle">%s ms</text>`+"\n", px, py, figure(milliseconds(s.visits[len(s.visits)-1])))
	if s.failedAt > 0 {
		fmt.Fprintf(svg, `<text x="%.1f" y="%.1f" dx="12" dy="5">did not finish %s</text>`+"\n", px, py, workload.SizeName(s.failedAt))
	}
}
