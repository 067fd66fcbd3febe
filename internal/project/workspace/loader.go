package workspace

import (
	"bytes"
	"errors"
	"io"
	"io/fs"
	"os"
	"slices"

	"gaplsp/internal/project/private"
	"gaplsp/internal/text/textfile"
)

const (
	// headSize is read first: it is all of most texts, and enough to tell nearly any binary.
	headSize = 64 << 10
	// pieceSize is how much of an oversized file is held at a time. Being even, it keeps UTF-16 aligned.
	pieceSize = 1 << 20
)

// A loader reads one file after another into the same memory.
type loader struct {
	file  *os.File
	stamp stamp
	raw   []byte
}

// open fails with fs.ErrNotExist for anything but a regular file.
func (s *loader) open(path string) error {
	file, err := os.OpenFile(path, openFlags, 0)
	if err != nil {
		return err
	}
	info, err := file.Stat()
	if err != nil || !info.Mode().IsRegular() {
		file.Close()
		return errors.Join(err, fs.ErrNotExist)
	}
	s.file, s.stamp, s.raw = file, stampOf(info), s.raw[:0]
	return nil
}

func (s *loader) close() { s.file.Close() }

// readTo reads until raw has size bytes or the file ends.
func (s *loader) readTo(size int64) error {
	have := len(s.raw)
	s.raw = slices.Grow(s.raw, int(size)-have)
	n, err := io.ReadFull(s.file, s.raw[have:size])
	s.raw = s.raw[:have+n]
	if errors.Is(err, io.EOF) || errors.Is(err, io.ErrUnexpectedEOF) {
		return nil
	}
	return err
}

// load returns a file's text, which is valid until the next use of s, and the state that suits the file.
func (s *loader) load(path string, maxBytes int64) ([]byte, state, error) {
	if err := s.open(path); errors.Is(err, fs.ErrNotExist) {
		return nil, removed, nil
	} else if err != nil {
		return nil, unreadable, err
	}
	defer s.close()
	if s.stamp.size > min(headSize, maxBytes) {
		if err := s.readTo(min(headSize, s.stamp.size)); err != nil {
			return nil, unreadable, err
		}
		if _, ok := textfile.Decode(s.raw); !ok {
			return nil, notText, nil
		}
	}
	if s.stamp.size > maxBytes {
		return nil, oversized, nil
	}
	if err := s.readTo(s.stamp.size); err != nil {
		return nil, unreadable, err
	}
	text, ok := textfile.Decode(s.raw)
	if !ok || private.IsKey(text) {
		return nil, notText, nil
	}
	return text, indexed, nil
}

// mentions reports whether word stands anywhere in a text file of any size, even inside a longer word.
func (s *loader) mentions(path string, word []byte, anyCase bool, cancelled func() error) (bool, error) {
	if err := s.open(path); err != nil {
		return false, err
	}
	defer s.close()
	holds := bytes.Contains
	if anyCase {
		holds = HoldsLoosely
	}
	overlap, mark := 2*len(word), 0 // a byte-order mark of UTF-16 stays in front of each piece
	for {
		if err := errors.Join(cancelled(), s.readTo(int64(pieceSize+overlap))); err != nil {
			return false, err
		}
		if text, _ := textfile.Decode(s.raw); holds(text, word) || holds(s.raw, word) {
			return true, nil
		}
		if len(s.raw) < pieceSize+overlap {
			return false, nil
		}
		if head := string(s.raw[:2]); head == "\xff\xfe" || head == "\xfe\xff" {
			mark = 2
		}
		s.raw = append(s.raw[:mark], s.raw[pieceSize:]...)
	}
}

// ReadFile returns the bytes of a regular file, or nothing if it cannot be read or is above a size.
func ReadFile(path string, maxBytes int64) []byte {
	var s loader
	if s.open(path) != nil {
		return nil
	}
	defer s.close()
	if s.stamp.size > maxBytes || s.readTo(s.stamp.size) != nil {
		return nil
	}
	return s.raw
}
