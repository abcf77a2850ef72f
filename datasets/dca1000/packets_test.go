package dca1000

import (
	"bytes"
	"encoding/binary"
	"io"
	"slices"
	"strings"
	"testing"
)

// studioPacket returns packet n, counted from 0, whose 16 bytes all are n + 1.
func studioPacket(n int) []byte {
	le := binary.LittleEndian
	header := le.AppendUint64(le.AppendUint32(le.AppendUint32(nil, uint32(n+1)), 16), uint64(16*n))[:studioHeader]
	return append(header, bytes.Repeat([]byte{byte(n + 1)}, 16)...)
}

var twoPackets = Layout{Samples: 8, Receivers: 1, Chirps: 1, Lanes: 2} // a frame

func TestPacketReader(t *testing.T) {
	for _, c := range []struct {
		sent    []int
		want    []byte // each packet's value
		losses  []Loss
		failure string
	}{
		{[]int{1, 0, 2, 2, 5}, []byte{1, 2, 3, 0, 0, 6}, []Loss{{48, 32}}, ""},
		{[]int{5, 6}, []byte{0, 6, 7}, []Loss{{0, 16}}, ""},
		{[]int{0, 1, 1 << 30}, []byte{1, 2}, nil, "leap"},
	} {
		var stored, want []byte
		for _, n := range c.sent {
			stored = append(stored, studioPacket(n)...)
		}
		for _, value := range c.want {
			want = append(want, bytes.Repeat([]byte{value}, 16)...)
		}
		r, err := NewPacketReader(bytes.NewReader(stored), twoPackets)
		if err != nil {
			t.Fatal(err)
		}
		got, err := io.ReadAll(r)
		if !bytes.Equal(got, want) || !slices.Equal(r.Losses, c.losses) || (err != nil) != (c.failure != "") || err != nil && !strings.Contains(err.Error(), c.failure) {
			t.Errorf("%v gave %v, losses %v, %v", c.sent, got, r.Losses, err)
		}
	}
	if _, ok := HasPackets(make([]byte, 4096)); ok {
		t.Error("zeros were taken for packets")
	}
}

func FuzzPacketReader(f *testing.F) {
	f.Add(slices.Concat(studioPacket(0), studioPacket(1), studioPacket(4), studioPacket(3)))
	f.Fuzz(func(t *testing.T, data []byte) {
		r, err := NewPacketReader(bytes.NewReader(data), twoPackets)
		if _, ok := HasPackets(data); ok != (err == nil) {
			t.Fatalf("HasPackets is %t, and NewPacketReader gives %v", ok, err)
		} else if !ok {
			return
		}
		if n, _ := io.Copy(io.Discard, r); n > int64(16*len(data)+freeLoss) {
			t.Errorf("%d bytes became %d", len(data), n)
		}
	})
}
