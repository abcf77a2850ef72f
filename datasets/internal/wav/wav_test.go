package wav

import (
	"bytes"
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"
)

// files returns those that testdata/write.py wrote with libsndfile, by their names.
func files(t testing.TB) map[string][]byte {
	paths, _ := filepath.Glob("testdata/*.wav")
	all := map[string][]byte{}
	for _, path := range paths {
		all[filepath.Base(path)], _ = os.ReadFile(path)
	}
	if len(all) != 8 {
		t.Fatalf("found %d files", len(all))
	}
	return all
}

func outline(data []byte) string {
	f, err := Parse(data)
	if err != nil {
		return err.Error()
	}
	return fmt.Sprint(f.SampleRate, f.Channels, f.Samples(0), f.Samples(1), f.Warnings)
}

const whole = "500 2 [0 -1 0.75] [0.5 0.25 -0.125] ["

func TestLibsndfilesFiles(t *testing.T) {
	for name, data := range files(t) {
		want := whole + "]"
		if strings.Contains(name, "ulaw") {
			want = "a compressed WAV file"
		}
		if got := outline(data); !strings.HasPrefix(got, want) {
			t.Errorf("%s: got %s, want %s", name, got, want)
		}
	}
}

func TestSizesThatDoNotFit(t *testing.T) {
	data := files(t)["wav-pcm_16.wav"]
	at := bytes.Index(data, []byte("data"))
	for _, c := range []struct {
		data []byte
		want string
	}{
		{data[:len(data)-1], "500 2 [0 -1] [0.5 0.25] [the header gives 12 bytes"},
		{slices.Concat(data[:at+4], make([]byte, 4), data[at+8:]), whole + "the header gives 0 bytes"},
		{slices.Concat(data[:at], []byte("LIST\x03\x00\x00\x00odd\x00"), data[at:], []byte("id3 \x04\x00\x00\x00tags")), whole + "]"},
		{slices.Concat(data, make([]byte, 40)), whole + "the 40 bytes after"},
		{data[:at], "the WAV file ends before"},
	} {
		if got := outline(c.data); !strings.HasPrefix(got, c.want) {
			t.Errorf("got %s, want %s", got, c.want)
		}
	}
}

func FuzzParse(f *testing.F) {
	for _, data := range files(f) {
		f.Add(data)
	}
	f.Fuzz(func(t *testing.T, data []byte) {
		if file, err := Parse(data); err == nil && len(file.Samples(file.Channels-1))*file.Channels > len(data) {
			t.Errorf("%d bytes gave more samples than that", len(data))
		}
	})
}
