package predict

import (
	"strings"
	"testing"
)

func automatic(q Query) Query {
	q.Automatic = true
	return q
}

func TestAFinishedWordIsNoAbbreviation(t *testing.T) {
	check(t, at(t, "go", "type NotOneError int\ny = None$0"), "NotOneError")
	check(t, at(t, "python", "class NotOneError: pass\ny = None$0"))
	check(t, at(t, "go", "x = None\nclass NotOneError: pass\ny = None$0"))
	check(t, at(t, "go", "type NotOneError int\ny = None$0", open(t, "python", "None")))
	check(t, at(t, "toml", "a = true\nb = True\nc = true$0"))
	check(t, at(t, "go", "user, users := f()\nuser$0"), "users")
	check(t, at(t, "python", "os.exit(OSError)\nimport os$0"), "OSError")
	check(t, automatic(at(t, "python", "os.exit(OSError)\nimport os$0")))
}

func TestInProseAListOpensByItselfOnlyForALikelyLongWord(t *testing.T) {
	text := strings.Repeat("Start the configuration server. ", 3) + "We lost cats, cars, caps and cards.\n"
	check(t, automatic(at(t, "markdown", text+"Start the co$0")), "configuration")
	check(t, automatic(at(t, "markdown", text+"Start the configurati$0")))
	check(t, automatic(at(t, "markdown", text+"Thanks a lot$0")))
	check(t, at(t, "markdown", text+"Start the configurati$0"), "configuration")
}
