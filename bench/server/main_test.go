package main

import (
	"encoding/xml"
	"errors"
	"os"
	"os/exec"
	"path/filepath"
	"runtime"
	"strings"
	"testing"

	"gaplsp/internal/tools/client/clienttest"
)

// TestEveryRatioIsMeasured runs gaplsp as its own peer at the smallest size. It does not judge the times.
func TestEveryRatioIsMeasured(t *testing.T) {
	if _, err := exec.LookPath("wc"); err != nil || runtime.GOOS != "linux" || testing.Short() {
		t.Skip("needs Linux, wc and a few seconds")
	}
	binary, picture := clienttest.Binary(t), filepath.Join(t.TempDir(), "plot.svg")
	var out strings.Builder
	err := run([]string{"-largest", "0.1", "-source", "../..", "-plot", picture, "-peer", binary, binary}, &out)
	if err != nil && (!errors.Is(err, errMissed) || strings.Contains(err.Error(), "\n")) {
		t.Fatalf("%v\n%s", err, &out)
	}
	if got := out.String(); strings.Contains(got, "–") || strings.Count(got, "| holds |")+strings.Count(got, "| MISSED |") != 19 {
		t.Errorf("a figure is missing:\n%s", got)
	}
	var svg struct {
		Lines []struct{} `xml:"g>polyline"`
	}
	text, _ := os.ReadFile(picture)
	if err := xml.Unmarshal(text, &svg); err != nil || len(svg.Lines) != 2 {
		t.Errorf("the plot has %d lines: %v", len(svg.Lines), err)
	}
}

func TestAServerThatOffersNothingIsNotTimed(t *testing.T) {
	var out strings.Builder
	err := run([]string{
		"-largest", "0.1", "-source", "../..", "-parts", "typing", "-settings", `{"completion": {"words": false}}`, clienttest.Binary(t),
	}, &out)
	if err == nil || !strings.Contains(err.Error(), "offered anything") {
		t.Errorf("got %v\n%s", err, &out)
	}
}
