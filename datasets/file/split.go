package file

import (
	"bytes"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"

	"github.com/respbench/respbench/datasets/xethru"
)

// xethruName is how the recorder names its files: by their kind, and the time of their start.
var xethruName = regexp.MustCompile(`^(.*xethru_[a-z_]+)\d{8}_\d{6}.*\.dat(\.gz)?$`)

// A splitFile is one of the files into which a XeThru recorder may have cut a recording.
type splitFile struct {
	path        string
	first, last *xethru.Recording // of its first and its last whole frame; nil if it has none
}

// xethruNeighbours returns the files of the same kind that the recorder wrote
// before and after the one at path, in order.
func xethruNeighbours(path string) (before, after []string) {
	folder, name := filepath.Split(path)
	own := xethruName.FindStringSubmatch(name)
	if own == nil {
		return nil, nil
	}
	entries, _ := os.ReadDir(filepath.Clean(folder)) // one that cannot be listed shows no neighbour
	for _, e := range entries {
		switch match := xethruName.FindStringSubmatch(e.Name()); {
		case match == nil || match[1] != own[1] || match[2] != own[2]:
		case e.Name() < name:
			before = append(before, folder+e.Name())
		case e.Name() > name:
			after = append(after, folder+e.Name())
		}
	}
	return before, after
}

// readEnds reads the first and the last whole frame of a file.
func readEnds(path string, kind xethru.Kind) splitFile {
	f := splitFile{path: path}
	s, err := openSource(path)
	if err != nil {
		return f
	}
	defer s.close()
	first, err := xethru.Parse(s.head, kind)
	size, errSize := s.length(maxInflated)
	if err != nil || errSize != nil {
		return f
	}
	frame, stream := int64(first.FrameBytes()), s.stream()
	if seeker, ok := stream.(io.Seeker); ok {
		_, _ = seeker.Seek((size/frame-1)*frame, io.SeekStart) // a failure shows in the parsing
	} else {
		_, _ = io.CopyN(io.Discard, stream, (size/frame-1)*frame)
	}
	end, _ := io.ReadAll(io.LimitReader(stream, frame))
	if f.last, err = xethru.Parse(end, kind); err == nil {
		f.first = first
	}
	return f
}

// follows reports whether f goes on where the other ends: with frames of the same
// shape, and either with the next count or under the same meta file.
func (f splitFile) follows(other splitFile, meta []byte) bool {
	if f.first == nil || other.first == nil || f.first.Geometry != other.first.Geometry || f.first.FrameBytes() != other.first.FrameBytes() {
		return false
	}
	return f.first.Counters[0] == other.last.Counters[0]+1 || names(meta, f.path) && names(meta, other.path)
}

func names(meta []byte, path string) bool {
	return bytes.Contains(meta, []byte(strings.TrimSuffix(filepath.Base(path), ".gz")))
}

// xethruParts returns the files that continue the recording at path, and says
// what else belongs to it. Earlier files are not joined on, so that times count
// from the start of the file that is named.
func xethruParts(path string, kind xethru.Kind) (later, warnings []string) {
	before, after := xethruNeighbours(path)
	meta, _ := readSidecar(metaBeside(path), maxMeta) // frameRate reports its faults
	last := readEnds(path, kind)
	if n := len(before); n > 0 && last.follows(readEnds(before[n-1], kind), meta) {
		warnings = append(warnings, fmt.Sprintf("it continues %s, which is not read; name a recording's first file to read all of it", filepath.Base(before[n-1])))
	}
	for _, next := range after {
		f := readEnds(next, kind)
		if !f.follows(last, meta) {
			break
		}
		later, last = append(later, next), f
	}
	if later != nil {
		warnings = append(warnings, fmt.Sprintf("the recording goes on in %d more files, up to %s, which are read as one with it", len(later), filepath.Base(last.path)))
	}
	if i := slices.IndexFunc(after[len(later):], func(other string) bool { return names(meta, other) }); i >= 0 && names(meta, path) {
		warnings = append(warnings, fmt.Sprintf("%s belongs to the recording, but is damaged or has other frames, and is not read", filepath.Base(after[len(later)+i])))
	}
	for _, name := range listedName.FindAllString(string(meta[max(len(meta)-maxConfig, 0):]), -1) {
		if other := filepath.Join(filepath.Dir(path), name); strings.Contains(name, string(kind)) && names(meta, path) && !exists(other) && !exists(other+".gz") {
			warnings = append(warnings, fmt.Sprintf("%s lists %s as a part of the recording, and it is missing", xethru.MetaFile, name))
		}
	}
	return later, warnings
}

// listedName finds the names at the end of a meta file.
var listedName = regexp.MustCompile(`xethru_[a-z_]+\d{8}_\d{6}\w*\.dat`)

func metaBeside(path string) string { return filepath.Join(filepath.Dir(path), xethru.MetaFile) }

// joinXeThru appends to r the frames of the files that continue it.
func joinXeThru(r *xethru.Recording, paths []string, kind xethru.Kind) error {
	for _, path := range paths {
		s, err := openSource(path)
		if err != nil {
			return fmt.Errorf("%s: %w", path, err)
		}
		more, err := readXeThru(s, kind)
		if s.close(); err != nil {
			return fmt.Errorf("%s: %w", path, err)
		}
		if int64(len(r.Counters)+len(more.Counters))*int64(r.FrameBytes()) > maxStored {
			r.Warnings = append(r.Warnings, fmt.Sprintf("the files from %s on pass the limit of %d GiB, and are not read after all", filepath.Base(path), maxStored>>30))
			break
		}
		r.Counters, r.Baseband, r.Values = append(r.Counters, more.Counters...), append(r.Baseband, more.Baseband...), append(r.Values, more.Values...)
		r.Warnings = append(r.Warnings, messages(filepath.Base(path), append(s.warnings, more.Warnings...))...)
	}
	return nil
}
