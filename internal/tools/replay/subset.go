package replay

import (
	"fmt"
	"maps"
	"slices"

	"github.com/go-json-experiment/json"
	"github.com/go-json-experiment/json/jsontext"

	"gaplsp/internal/tools/client"
)

// mismatch says where raw, which is called name, departs from want, or returns "".
func (p *player) mismatch(name string, raw jsontext.Value, want template) string {
	var got, wanted any
	if err := client.Unmarshal(raw, &got); err != nil {
		return err.Error()
	}
	if err := p.decode(want, &wanted); err != nil {
		return err.Error()
	}
	return departure(name, got, wanted)
}

// departure allows an object more members than were wanted, and takes a missing one for null.
func departure(path string, got, want any) string {
	switch want := want.(type) {
	case client.Object:
		if got, ok := got.(client.Object); ok {
			for _, name := range slices.Sorted(maps.Keys(want)) {
				if fault := departure(path+"."+name, got[name], want[name]); fault != "" {
					return fault
				}
			}
			return ""
		}
	case []any:
		if got, ok := got.([]any); ok && len(got) == len(want) {
			for i := range want {
				if fault := departure(fmt.Sprintf("%s[%d]", path, i), got[i], want[i]); fault != "" {
					return fault
				}
			}
			return ""
		}
	case string, float64, bool, nil:
		if got == want {
			return ""
		}
	}
	return fmt.Sprintf("%s is %s, but %s was expected", path, brief(got), brief(want))
}

func brief(value any) string {
	encoded, _ := json.Marshal(value, json.Deterministic(true)) // it was decoded from JSON
	return clip(string(encoded))
}
