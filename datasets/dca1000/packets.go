package dca1000

import (
	"bufio"
	"cmp"
	"encoding/binary"
	"errors"
	"fmt"
	"io"
	"slices"
)

// The board sends its samples in UDP packets. Each starts with its number, in
// four bytes, and the count of bytes sent before it, in six. mmWave Studio's
// _Raw_ files keep that header, with the packet's length in four more bytes between the two.
const (
	wireHeader   = 10
	studioHeader = 14
	maxPayload   = 1462 // bytes; most firmware sends 1,456

	reorderPackets = 64       // how late a packet may come
	freeLoss       = 16 << 20 // bytes that even the shortest capture may lose
)

// A framing is how a file stores packets.
type framing struct{ header, payload int }

// parse reads a header. A wire header does not give the length, which is then the usual one.
func (f framing) parse(b []byte) (number, offset int64, length int) {
	le := binary.LittleEndian
	if length = f.payload; f.header == studioHeader {
		length = int(min(le.Uint32(b[4:]), maxPayload+1))
	}
	return int64(le.Uint32(b)), int64(le.Uint32(b[f.header-6:])) | int64(le.Uint16(b[f.header-2:]))<<32, length
}

// findFraming looks for two headers in a row whose numbers and offsets agree.
func findFraming(head []byte) (framing, bool) {
	for _, f := range []framing{{studioHeader, 0}, {wireHeader, 1456}, {wireHeader, maxPayload}} {
		if len(head) < f.header {
			continue
		}
		number, offset, length := f.parse(head)
		if length < 16 || length > maxPayload || len(head) < 2*f.header+length {
			continue
		}
		if next, at, _ := f.parse(head[f.header+length:]); next != number && at-offset == (next-number)*int64(length) {
			return f, true
		}
	}
	return framing{}, false
}

// HasPackets reports whether a file that starts with head still holds the headers
// of the board's packets, and how many bytes were sent before its first packet.
// It needs the first 2 KiB.
func HasPackets(head []byte) (offset int64, ok bool) {
	f, ok := findFraming(head)
	if ok {
		_, offset, _ = f.parse(head)
	}
	return offset, ok
}

// A Loss is a run of bytes that no packet brought.
type Loss struct{ Offset, Bytes int64 }

// A PacketReader gives the samples of a file that holds packets, in the order in
// which they were sent and with zeros for those that were lost.
type PacketReader struct {
	Losses  []Loss // so far, by their offsets in what Read has given
	Ignored int    // packets so far that came twice, or too late

	source    *bufio.Reader
	framing   framing
	frame     int64
	waiting   []packet // by their offsets
	start, at int64    // offsets of the first byte and the next; -1 before the first
	lost      int64
	err       error // that ended the source
}

type packet struct {
	offset int64
	data   []byte
}

// NewPacketReader returns a PacketReader of r, for which [HasPackets] holds. It
// starts with the frame in which the first packet lies.
func NewPacketReader(r io.Reader, l Layout) (*PacketReader, error) {
	frame, err := l.FrameBytes()
	if err != nil {
		return nil, err
	}
	p := &PacketReader{source: bufio.NewReaderSize(r, blockBytes), frame: frame, at: -1}
	head, _ := p.source.Peek(2*studioHeader + maxPayload) // a shorter file gives what it has
	var ok bool
	if p.framing, ok = findFraming(head); !ok {
		return nil, errors.New("dca1000: the file does not start with packets")
	}
	return p, nil
}

// Read implements [io.Reader]. At a damaged header it gives an error, after all
// that came before it.
func (p *PacketReader) Read(b []byte) (int, error) {
	for p.fill(); len(p.waiting) > 0 && p.waiting[0].offset < p.at; p.fill() {
		p.waiting, p.Ignored = p.waiting[1:], p.Ignored+1
	}
	if len(p.waiting) == 0 {
		return 0, p.err
	}
	next := &p.waiting[0]
	if p.at < 0 {
		p.start = next.offset - next.offset%p.frame
		p.at = p.start
	}
	if missing := next.offset - p.at; missing > 0 {
		return p.zeros(b, missing)
	}
	n := copy(b, next.data)
	p.at += int64(n)
	if next.offset, next.data = p.at, next.data[n:]; len(next.data) == 0 {
		p.waiting = p.waiting[1:]
	}
	return n, nil
}

// zeros gives the first of the missing bytes. A leap that would make the capture
// sixteen times as long as what it holds is damage.
func (p *PacketReader) zeros(b []byte, missing int64) (int, error) {
	given := p.at - p.start
	if last := len(p.Losses) - 1; last < 0 || p.Losses[last].Offset+p.Losses[last].Bytes <= given {
		if p.lost+missing > 15*(given-p.lost)+freeLoss {
			p.waiting, p.err = nil, fmt.Errorf("dca1000: the packets leap by %d bytes after byte %d of the samples", missing, given)
			return 0, p.err
		}
		p.Losses, p.lost = append(p.Losses, Loss{given, missing}), p.lost+missing
	}
	n := min(int64(len(b)), missing)
	clear(b[:n])
	p.at += n
	return int(n), nil
}

// fill reads packets until enough of them wait to be put in order.
func (p *PacketReader) fill() {
	for p.err == nil && len(p.waiting) < reorderPackets {
		var header [studioHeader]byte
		if _, p.err = io.ReadFull(p.source, header[:p.framing.header]); p.err != nil {
			break
		}
		_, offset, length := p.framing.parse(header[:])
		if length < 1 || length > maxPayload {
			p.err = errors.New("dca1000: a packet's header is damaged")
			break
		}
		data := make([]byte, length)
		if length, p.err = io.ReadFull(p.source, data); length > 0 {
			i, _ := slices.BinarySearchFunc(p.waiting, offset+1, func(w packet, offset int64) int { return cmp.Compare(w.offset, offset) })
			p.waiting = slices.Insert(p.waiting, i, packet{offset, data[:length]})
		}
	}
	if errors.Is(p.err, io.ErrUnexpectedEOF) { // the last packet may be short
		p.err = io.EOF
	}
}
