// Package job keeps a bug in one piece of work from ending the server.
package job

import (
	"fmt"

	"go.uber.org/zap"
)

// PanicError is the failure of a job that panicked.
type PanicError struct{ Job string }

func (e PanicError) Error() string {
	return fmt.Sprintf("internal error in %s; the log has the details", e.Job)
}

// Recover, when deferred, turns a panic into a log entry with the stack, and sets *err to a
// [PanicError]. Either log or err may be nil.
func Recover(log *zap.Logger, name string, err *error) {
	cause := recover()
	if cause == nil {
		return
	}
	if log != nil {
		log.Error("panic", zap.String("in", name), zap.Any("cause", cause), zap.Stack("stack"))
	}
	if err != nil {
		*err = PanicError{name}
	}
}

// Run calls work, and returns a [PanicError] if it panics. Work must release its locks with defer.
func Run(log *zap.Logger, name string, work func()) (err error) {
	defer Recover(log, name, &err)
	work()
	return nil
}

// Go is Run on a new goroutine.
func Go(log *zap.Logger, name string, work func()) {
	go func() { _ = Run(log, name, work) }() // it is logged
}
