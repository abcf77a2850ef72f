package file

import (
	"errors"
	"fmt"
	"io"
	"math"
	"os"
	"regexp"
	"slices"
	"sort"
	"strconv"
	"strings"

	"github.com/respbench/respbench/datasets/dca1000"
)

// fullPart is the size from which a part may have been cut by the recorder, which does so near 1 GiB.
const fullPart = 1e9

var partName = regexp.MustCompile(`^(.*_)(0|[1-9]\d{0,3})(\.\w+)$`)

// A part is one of the files NAME_0, NAME_1, …, which may or may not be one capture.
type part struct {
	path string
	size int64
}

// numberedLike returns the unbroken run of numbered files that holds path, or nil.
func numberedLike(path string) (run []part) {
	match := partName.FindStringSubmatch(path)
	if match == nil {
		return nil
	}
	name := func(n int) string { return match[1] + strconv.Itoa(n) + match[3] }
	n, _ := strconv.Atoi(match[2]) // the pattern has only digits
	for n > 0 && exists(name(n-1)) {
		n--
	}
	for ; ; n++ {
		info, err := os.Stat(name(n))
		if err != nil || !info.Mode().IsRegular() {
			return run
		}
		run = append(run, part{name(n), info.Size()})
	}
}

// byRecorder reports whether the part has the name that TI's recorders give one.
func (p part) byRecorder() bool {
	return strings.HasPrefix(strings.ToLower(partEnding.FindString(strings.TrimSuffix(p.path, ".bin"))), "_raw")
}

// at returns up to n bytes from an offset, and fewer if they cannot be read.
func (p part) at(offset, n int64) []byte {
	f, err := os.Open(p.path)
	if err != nil {
		return nil
	}
	defer func() { _ = f.Close() }() // nothing is written
	data, _ := io.ReadAll(io.NewSectionReader(f, offset, n))
	return data
}

// captureParts is the files of one capture, in order.
type captureParts struct {
	layout   dca1000.Layout
	paths    []string
	size     int64 // of the samples in all together
	packets  bool  // the files hold the headers of the board's packets
	losses   []dca1000.Loss
	warnings []string
}

// findParts returns the capture to which s belongs.
func findParts(s *source, l dca1000.Layout) (p *captureParts, err error) {
	p = &captureParts{layout: l, paths: []string{s.path}}
	_, p.packets = dca1000.HasPackets(s.head)
	if run := numberedLike(s.path); run != nil && !s.zipped {
		p.join(run, s.path)
	} else if p.size, err = s.length(math.MaxInt64 - 1); err != nil {
		return p, err
	}
	if p.packets {
		err = p.read(s, p.measurePackets)
	}
	return p, err
}

// join takes from run the parts that make one capture with the one at path.
func (p *captureParts) join(run []part, path string) {
	p.paths = nil
	for i, next := range run {
		if i > 0 {
			if why := p.whyApart(run[i-1], next); why != "" && slices.Contains(p.paths, path) {
				p.warn("%s is not joined on, since %s; join them with cat if they are one capture", next.path, why)
				break
			} else if why != "" {
				p.paths, p.size = nil, 0
			}
		}
		p.paths, p.size = append(p.paths, next.path), p.size+next.size
	}
	if len(p.paths) > 1 {
		p.warn("the %d parts from %s on are read as one capture", len(p.paths), p.paths[0])
	}
	if first := run[0]; first.path == p.paths[0] && first.byRecorder() && !strings.HasSuffix(first.path, "_0.bin") && !p.packets {
		p.warn("the part before %s is missing, so the capture may start within a frame and be misread", first.path)
	}
}

// whyApart says why next does not continue the parts so far, which end with last,
// or returns "" if it does. People number their own captures too, so only the
// recorder's names are taken on trust.
func (p *captureParts) whyApart(last, next part) string {
	if p.packets {
		before, _ := dca1000.HasPackets(last.at(0, headBytes))
		if offset, ok := dca1000.HasPackets(next.at(0, headBytes)); ok && offset <= before+last.size/2 || !ok && !next.byRecorder() {
			return "its packets do not follow those of the file before it"
		}
		return ""
	}
	frame, _ := p.layout.FrameBytes() // geometry has checked it
	switch {
	case p.size%frame == 0 && last.size < fullPart:
		return "the file before it ends with a whole frame"
	case next.byRecorder():
		return ""
	case p.size%frame != 0 && next.size%frame == 0 && next.size != last.size:
		return "it holds whole frames of its own"
	case !continues(last, next, frame, p.size%2):
		return "its samples do not continue those of the file before it"
	}
	return ""
}

// continues reports whether the start of next is as like the last frame before
// it as the last few frames are like one another. odd is 1 if a word is cut in
// two between the files. A part too short to tell is taken to continue.
func continues(last, next part, frame, odd int64) bool {
	const compared, mostBytes = 16, 1 << 16
	length := min(frame-odd, next.size-odd, mostBytes)
	back := func(frames int64) []float64 { return words(last.at(last.size-frames*frame+odd, length)) }
	usual := 0.0
	for n := int64(1); n < min(last.size/frame, compared); n++ {
		usual = max(usual, distance(back(n), back(n+1)))
	}
	return last.size < 2*frame || distance(back(1), words(next.at(odd, length))) <= 4*usual
}

// distance returns the sum of the squared differences, as far as both reach.
func distance(a, b []float64) (sum float64) {
	for i := range min(len(a), len(b)) {
		sum += (a[i] - b[i]) * (a[i] - b[i])
	}
	return sum
}

func (p *captureParts) warn(format string, args ...any) {
	p.warnings = append(p.warnings, fmt.Sprintf(format, args...))
}

// measurePackets reads all packets, to learn the size of the samples and what is lost.
func (p *captureParts) measurePackets(stream io.Reader) (err error) {
	packets := stream.(*dca1000.PacketReader)
	p.size, err = io.Copy(io.Discard, packets)
	p.warn("the file still holds the headers of its packets, which are taken out")
	if failed := new(os.PathError); errors.As(err, &failed) {
		return err
	} else if err != nil {
		p.warn("%v; the %d bytes of samples before that are read", err, p.size)
	}
	var lost int64
	for _, loss := range packets.Losses {
		lost += loss.Bytes
	}
	if p.losses = packets.Losses; lost > 0 {
		p.warn("packets with %d of its %d bytes were lost; a frame that lacks over %d%% of its own counts as a gap", lost, p.size, 100/spoilingShare)
	}
	if packets.Ignored > 0 {
		p.warn("%d packets come twice or far out of order, and are ignored", packets.Ignored)
	}
	return nil
}

// A frame is spoilt once it has lost one part in spoilingShare.
const spoilingShare = 50

// spoilt reports whether lost packets have spoilt frame i.
func (p *captureParts) spoilt(i int) bool {
	frame, _ := p.layout.FrameBytes()
	from, to, lost := int64(i)*frame, int64(i+1)*frame, int64(0)
	first := sort.Search(len(p.losses), func(n int) bool { return p.losses[n].Offset+p.losses[n].Bytes > from })
	for _, loss := range p.losses[first:] {
		if loss.Offset >= to {
			break
		}
		lost += min(loss.Offset+loss.Bytes, to) - max(loss.Offset, from)
	}
	return lost*spoilingShare > frame
}

// read hands use the samples of the parts end to end.
func (p *captureParts) read(s *source, use func(io.Reader) error) error {
	stream := s.stream()
	if len(p.paths) > 1 {
		var streams []io.Reader
		for _, path := range p.paths {
			f, err := os.Open(path)
			if err != nil {
				return err
			}
			defer func() { _ = f.Close() }() // nothing is written
			streams = append(streams, f)
		}
		stream = io.MultiReader(streams...)
	}
	if !p.packets {
		return use(io.LimitReader(stream, p.size))
	}
	packets, err := dca1000.NewPacketReader(stream, p.layout)
	if err != nil {
		return err
	}
	return use(packets)
}
