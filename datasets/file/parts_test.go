package file

import (
	"encoding/binary"
	"fmt"
	"slices"
	"strings"
	"testing"

	"github.com/respbench/respbench/datasets/dca1000"
)

func TestOnlyPartsThatContinueAreJoined(t *testing.T) {
	g := radar(dca1000.Layout{Samples: 32, Receivers: 2, Chirps: 2, Lanes: 2})
	const frame = 512
	for seed := range uint64(rooms) {
		one, other := newRoom(seed).capture(g, 60), newRoom(seed+100).capture(g, 60)
		for name, c := range map[string]struct {
			first, second []byte
			frames        [2]int // when each is named
		}{
			"cut in a word":      {one[:40*frame+101], one[40*frame+101:], [2]int{60, 60}},
			"cut twice":          {one[:40*frame+256], one[40*frame+256 : 59*frame+8], [2]int{59, 59}},
			"another's, whole":   {one[:40*frame+256], other, [2]int{40, 60}},
			"another's, cut too": {one[:40*frame+256], other[:50*frame+256], [2]int{40, 50}},
		} {
			folder := t.TempDir()
			save(t, folder, "p.cfg", cfgOf(g))
			for i, path := range []string{save(t, folder, "p_0.bin", c.first), save(t, folder, "p_1.bin", c.second)} {
				if got := outline(Read(path, Options{})); !strings.Contains(got, fmt.Sprintf("baseband %d×32", c.frames[i])) {
					t.Errorf("seed %d, %s, file %d: %s", seed, name, i, got)
				}
			}
		}
	}
	folder := t.TempDir()
	save(t, folder, "p.cfg", cfgOf(g))
	expect(t, save(t, folder, "p_Raw_1.bin", newRoom(1).capture(g, 9)), Options{}, "the part before")
}

// packets cuts a capture as the board does, with mmWave Studio's headers or with the board's own.
func packets(capture []byte, studio bool) (all [][]byte) {
	le := binary.LittleEndian
	for payload := range slices.Chunk(capture, 1456) {
		header := le.AppendUint32(nil, uint32(len(all)+1))
		if studio {
			header = le.AppendUint32(header, uint32(len(payload)))
		}
		all = append(all, slices.Concat(header, le.AppendUint64(nil, uint64(1456*len(all)))[:6], payload))
	}
	return all
}

func TestPacketHeadersAreTakenOut(t *testing.T) {
	g := radar(dca1000.Layout{Samples: 64, Receivers: 2, Chirps: 2, Lanes: 2})
	capture := newRoom(2).capture(g, 200)
	want := must(readAs(t, capture, g, Options{})).Baseband
	for _, studio := range []bool{false, true} {
		p := packets(capture, studio)
		p[0], p[1], p[70], p[75] = p[1], p[0], p[75], p[70]
		folder := t.TempDir()
		save(t, folder, "a.cfg", cfgOf(g))
		save(t, folder, "a_Raw_1.bin", slices.Concat(p[100:]...))
		save(t, folder, "a_Raw_2.bin", slices.Concat(p[:50]...)) // left by another capture
		s := expect(t, save(t, folder, "a_Raw_0.bin", slices.Concat(p[:100]...)), Options{}, "200×64 at 20, gaps []", "headers of its packets", "a_Raw_2.bin is not joined")
		if !slices.EqualFunc(s.Baseband, want, slices.Equal) {
			t.Errorf("studio %t: the samples differ", studio)
		}

		// Packet 10 is bytes 14,560 to 16,016, in frames 14 and 15.
		s = expect(t, save(t, folder, "a.bin", slices.Concat(slices.Concat(p[:10], p[11:30], p[29:])...)), Options{}, "200×64 at 20, gaps [{0.7 0.8 gap}]", "1456 of its", "1 packets come twice")
		if !slices.EqualFunc(s.Baseband[16:], want[16:], slices.Equal) {
			t.Errorf("studio %t: the samples after a lost packet differ", studio)
		}
	}
}

func TestWhatIsNoCaptureIsNamed(t *testing.T) {
	g := radar(dca1000.Layout{Samples: 32, Receivers: 1, Chirps: 1, Lanes: 2})
	capture, wave := newRoom(1).capture(g, 20), room(1, 512).re
	toggled, singles := slices.Clone(capture), make([]float32, len(wave))
	for i := 1; i < len(toggled); i += 2 {
		toggled[i] ^= 0x80
	}
	for i, x := range wave {
		singles[i] = float32(x)
	}
	for _, c := range []struct {
		want string
		data []byte
	}{
		{"UART", slices.Concat([]byte("sensorStart\r\nDone\r\n"+demoMagic), capture)}, {"LVDS headers", slices.Concat([]byte(headerMagic), capture)},
		{"MSBToggle", toggled}, {"network packets", slices.Concat([]byte("\xd4\xc3\xb2\xa1"), capture)},
		{"bare floats", must(binary.Append(nil, binary.LittleEndian, wave))}, {"bare floats", must(binary.Append(nil, binary.LittleEndian, singles))},
	} {
		if got := outline(readAs(t, c.data, g, Options{})); !strings.Contains(got, c.want) {
			t.Errorf("got %s, want %s", got, c.want)
		}
	}
}
