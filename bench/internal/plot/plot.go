// Package plot draws times against the size of a text, as SVG with logarithmic axes.
package plot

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
	left, right, top, bottom = 88, 640, 76, 366
)

// colours stay apart for the colour-blind (Okabe and Ito's blue, vermilion, green and purple).
var colours = []string{"#0072b2", "#d55e00", "#009e73", "#cc79a7"}

// Series is one line, with its points in order of size.
type Series struct {
	Name   string
	Points []Point
	Note   string // stands after the last point
}

// Point is a time at a size in bytes.
type Point struct {
	Size int
	Time time.Duration
}

// A scale maps values to pixels by their logarithm.
type scale struct{ low, high, from, to float64 }

func (s scale) pixel(value float64) float64 {
	return s.from + (s.to-s.from)*math.Log(value/s.low)/math.Log(s.high/s.low)
}

// scales fits whole decades of time around the points.
func scales(all []Series) (x, y scale) {
	smallest, largest, fastest, slowest := math.Inf(1), 0.0, math.Inf(1), 0.0
	for _, s := range all {
		for _, p := range s.Points {
			smallest, largest = min(smallest, float64(p.Size)), max(largest, float64(p.Size))
			fastest, slowest = min(fastest, float64(p.Time)), max(slowest, float64(p.Time))
		}
	}
	decade := func(value float64) float64 { return math.Pow(10, math.Floor(math.Log10(value))) }
	return scale{smallest, max(largest, 10*smallest), left + 20, right},
		scale{decade(fastest), 10 * decade(slowest), bottom, top}
}

// SVG draws the series, of which at least one has a point.
func SVG(title string, all []Series) []byte {
	var svg bytes.Buffer
	fmt.Fprintf(&svg, `<svg xmlns="http://www.w3.org/2000/svg" width="%d" height="%d" viewBox="0 0 %[1]d %[2]d"`+
		` font-family="sans-serif" font-size="13" fill="#333">
<rect width="100%%" height="100%%" fill="#fff"/>
<text x="%d" y="28" font-size="16" font-weight="bold">%s</text>
`, width, height, left, html.EscapeString(title))
	x, y := scales(all)
	drawAxes(&svg, x, y)
	legend := left
	var labels []float64
	for i, s := range all {
		const letterWidth, spacing = 7, 36
		colour := colours[i%len(colours)]
		fmt.Fprintf(&svg, `<g fill="%s"><circle cx="%d" cy="50" r="4"/><text x="%[2]d" dx="10" y="54">%s</text>`+"\n",
			colour, legend+4, html.EscapeString(s.Name))
		legend += len(s.Name)*letterWidth + spacing
		drawSeries(&svg, x, y, s, colour, &labels)
		svg.WriteString("</g>\n")
	}
	svg.WriteString("</svg>\n")
	return svg.Bytes()
}

// spell writes nanoseconds to three digits, in the unit that suits them.
func spell(time float64) string {
	units := []string{"ns", "µs", "ms", "s"}
	for ; time >= 999.5 && len(units) > 1; units = units[1:] {
		time /= 1000
	}
	return fmt.Sprintf("%.3g %s", time, units[0])
}

func drawAxes(svg *bytes.Buffer, x, y scale) {
	for time := y.low; time < 2*y.high; time *= 10 {
		fmt.Fprintf(svg, `<path d="M%d %.1fH%d" stroke="#ddd"/>`, left, y.pixel(time), right)
		fmt.Fprintf(svg, `<text x="%d" y="%.1f" dy="4" text-anchor="end">%s</text>`+"\n",
			left-8, y.pixel(time), spell(time))
	}
	for size := x.low; size <= x.high; size *= 10 {
		fmt.Fprintf(svg, `<path d="M%.1f %dv5" stroke="#999"/>`, x.pixel(size), bottom)
		fmt.Fprintf(svg, `<text x="%.1f" y="%d" dy="20" text-anchor="middle">%s</text>`+"\n",
			x.pixel(size), bottom, workload.SizeName(int(size)))
	}
	fmt.Fprintf(svg, `<text x="%d" y="%d" text-anchor="middle">File size (both axes are logarithmic)</text>`+"\n",
		(left+right)/2, height-12)
}

// drawSeries keeps its label clear of the heights in labels, and adds its own.
func drawSeries(svg *bytes.Buffer, x, y scale, s Series, colour string, labels *[]float64) {
	if len(s.Points) == 0 {
		return
	}
	var points []byte
	var px, py float64
	for _, p := range s.Points {
		px, py = x.pixel(float64(p.Size)), y.pixel(float64(p.Time))
		points = fmt.Appendf(points, "%.1f,%.1f ", px, py)
		fmt.Fprintf(svg, `<circle cx="%.1f" cy="%.1f" r="4"/>`+"\n", px, py)
	}
	fmt.Fprintf(svg, `<polyline points="%s" fill="none" stroke="%s" stroke-width="2"/>`+"\n", points, colour)
	const lineHeight = 14
	for _, taken := range *labels {
		if math.Abs(py-taken) < lineHeight {
			py = taken + math.Copysign(lineHeight, py-taken)
		}
	}
	*labels = append(*labels, py)
	fmt.Fprintf(svg, `<text x="%.1f" y="%.1f" dx="10" dy="4">%s%s</text>`+"\n",
		px, py, spell(float64(s.Points[len(s.Points)-1].Time)), html.EscapeString(s.Note))
}
