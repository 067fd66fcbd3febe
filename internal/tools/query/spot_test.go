package query

import "testing"

func TestParseSpot(t *testing.T) {
	for argument, want := range map[string]Spot{
		"a.txt:12:5":          {"a.txt", 12, 5},
		"a.txt:12:5:":         {"a.txt", 12, 5},
		`C:\my dir\a.txt:1:2`: {`C:\my dir\a.txt`, 1, 2},
		"c:/a.txt:1:2":        {"c:/a.txt", 1, 2},
		"log-10:30:1:2":       {"log-10:30", 1, 2},
	} {
		if got, err := ParseSpot(argument); got != want || err != nil {
			t.Errorf("%s: got %v (%v), want %v", argument, got, err, want)
		}
	}
	for _, argument := range []string{"", "a.txt", "a.txt:3", `C:\a.txt:3`, "3:4", ":3:4", "a:0:1", "a:1:-1", "a:1:x", "a:1:99999999999999999999"} {
		if got, err := ParseSpot(argument); err == nil {
			t.Errorf("%q reads as %v", argument, got)
		}
	}
}
