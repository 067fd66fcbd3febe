package workspace

import (
	"errors"
	"testing"
)

func TestALooseSearchMindsAnOversizedFileInAnotherCase(t *testing.T) {
	x := newFixture(t, files{"dump.sql": "SELECT * FROM USERS"})
	limits := roomy
	limits.FileBytes = 10
	x.index(Config{Folders: []string{x.path("")}, Limits: limits})
	if _, err := x.search(Query{Word: []byte("users"), Effort: Complete, Loosely: true}); !errors.Is(err, ErrOversized) {
		t.Errorf("got %v", err)
	}
}
