package git

import (
	"bytes"
	"encoding/binary"
	"encoding/hex"
)

// The layout of the index is that of git's gitformat-index(5), versions 2 to 4.
const (
	headerSize   = 12
	statSize     = 40 // the times, mode, owner and size that start an entry
	extendedFlag = 0x4000
	// maxPath and maxPathBytes bound what version 4, in which an entry repeats a part of the last, can unfold to.
	maxPath      = 4096
	maxPathBytes = 256 << 20
)

// parseIndex returns the paths in an index, and the name of the shared index that has the rest of
// them if it is split. Of a damaged index it returns the paths before the damage.
func parseIndex(data []byte, hashSize int) (paths []string, shared string) {
	if len(data) < headerSize || string(data[:4]) != "DIRC" {
		return nil, ""
	}
	version, count := binary.BigEndian.Uint32(data[4:]), binary.BigEndian.Uint32(data[8:])
	if version < 2 || version > 4 {
		return nil, ""
	}
	rest, path, total := data[headerSize:], "", 0
	for range count {
		var ok bool
		path, rest, ok = parseEntry(rest, path, version, hashSize)
		if total += len(path); !ok || len(path) > maxPath || total > maxPathBytes {
			return paths, ""
		}
		if path != "" { // else it replaces an entry of the shared index
			paths = append(paths, path)
		}
	}
	for len(rest) >= 8+hashSize { // extensions
		size := int64(binary.BigEndian.Uint32(rest[4:]))
		if string(rest[:4]) == "link" {
			return paths, "sharedindex." + hex.EncodeToString(rest[8:8+hashSize])
		}
		rest = rest[min(8+size, int64(len(rest))):]
	}
	return paths, ""
}

func parseEntry(data []byte, previous string, version uint32, hashSize int) (path string, rest []byte, ok bool) {
	at := statSize + hashSize + 2
	if len(data) < at+2 {
		return "", nil, false
	}
	if binary.BigEndian.Uint16(data[at-2:])&extendedFlag != 0 {
		at += 2
	}
	if version < 4 {
		name, _, ok := bytes.Cut(data[at:], []byte{0})
		padded := (at + len(name) + 8) &^ 7
		return string(name), data[min(padded, len(data)):], ok
	}
	dropped, size := varint(data[at:])
	if size == 0 || dropped > len(previous) {
		return "", nil, false
	}
	suffix, rest, ok := bytes.Cut(data[at+size:], []byte{0})
	return previous[:len(previous)-dropped] + string(suffix), rest, ok
}

// varint reads git's own kind, in which each further byte also adds one. Size 0 means failure.
func varint(data []byte) (value, size int) {
	for i, b := range data[:min(len(data), 3)] {
		if value = value<<7 | int(b&0x7f); b < 0x80 {
			return value, i + 1
		}
		value++
	}
	return 0, 0
}
