package xethru

import (
	"bytes"
	"encoding/binary"
	"errors"
	"fmt"

	"gonum.org/v1/gonum/stat"
)

// MetaFile is the name of the file that the recorder puts beside its recordings.
const MetaFile = "xethru_recording_meta.dat"

// A meta file has an entry for each frame written: a byte 1, the kind of data as
// uint32, the frame's size, start and end in its file as uint64, and the
// milliseconds since the recording began as uint32. XTAN-05 does not give this
// layout, which is read off the vendor's sample, so every field is checked.
const (
	metaMagic = "\xd3\xc2\xb1\xa0"
	metaEntry = 33
)

// FrameRate returns the frames a second of r, the recording in the file called
// name, from the times at which the host received them: the slope of a line
// fitted to the frames' counters. It fails unless the meta file names that file,
// times its frames from the first, and times them evenly.
func (r *Recording) FrameRate(meta []byte, name string) (float64, error) {
	if !bytes.HasPrefix(meta, []byte(metaMagic)) {
		return 0, errors.New("xethru: not a meta file")
	}
	if !bytes.Contains(meta, []byte(name)) {
		return 0, fmt.Errorf("xethru: the meta file does not name %s", name)
	}
	size := uint64(r.FrameBytes())
	le := binary.LittleEndian
	var counts, seconds []float64
	for i, counter := range r.Counters {
		place := le.AppendUint64(le.AppendUint64(le.AppendUint64(nil, size), uint64(i)*size), uint64(i+1)*size)
		at := bytes.Index(meta, place) - 5
		if at < 0 || meta[at] != 1 || len(meta)-at < metaEntry {
			break
		}
		counts = append(counts, float64(counter-r.Counters[0]))
		seconds = append(seconds, float64(le.Uint32(meta[at+metaEntry-4:]))/1000)
		meta = meta[at+metaEntry:]
	}
	if len(counts) < 10 {
		return 0, fmt.Errorf("xethru: the meta file times only %d frames", len(counts))
	}
	_, period := stat.LinearRegression(counts, seconds, nil, false)
	if !(period > 0 && stat.Correlation(counts, seconds, nil) > 0.999) {
		return 0, errors.New("xethru: the meta file's times are uneven")
	}
	return 1 / period, nil
}
