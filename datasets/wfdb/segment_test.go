package wfdb

import (
	"fmt"
	"os"
	"path/filepath"
	"strings"
	"testing"
)

func TestSegmentsAreJoined(t *testing.T) {
	t.Chdir(t.TempDir())
	for name, text := range map[string]string{
		"layout.hea": "layout 2 10 0\n~ 0 1/mV 16 0 0 0 0 ECG\n~ 0 1/mV 16 0 0 0 0 Resp\n",
		"a.hea":      "a 2 10 2\na.dat 80 1/mV 8 0 0 0 0 ECG\na.dat 80 1/mV 8 0 0 0 0 Resp\n", "a.dat": "\x81\x82\x83\x84",
		"b.hea": "b 1 10 2\nb.dat 80 2/mV 8 0 0 0 0 Resp\n", "b.dat": "\x8a\x8c",
		"fast.hea": "fast 1 20 2\nb.dat 80 2/mV 8 0 0 0 0 Resp\n",
	} {
		must(0, os.WriteFile(name, []byte(text), 0o666))(t)
	}
	for _, c := range []struct {
		header string
		signal int
		want   string
	}{
		{"r/2 2 10 4\na 2\na 2", 1, "[2 4 2 4] []"},
		{"r/4 2 10 5\nlayout 0\na 2\n~ 1\nb 2", 1, "[2 4 NaN 5 6] []"},
		{"r/4 2 10 5\nlayout 0\na 2\n~ 1\nb 2", 0, "[1 3 NaN NaN NaN] []"},
		{"r/3 1 10 5\nb 2\nlost 1\nb 2", 0, "[5 6 NaN 5 6] [segment lost counts as a gap"},
		{"r/2 1 10 4\nb 2\nfast 2", 0, "[5 6 NaN NaN] [segment fast counts as a gap: its rate is 20 Hz"},
		{"r/2 1 10 9\nb 3\nb 1", 0, "[5 6 NaN 5] [segment b has 2 frames"},
		{"r/2 1 10\nb 2\n~ 200000000", 0, "fills only 2 of"},
		{"r/1 1 10\nr 2", 0, "segments of its own"},
	} {
		must(0, os.WriteFile("r.hea", []byte(c.header), 0o666))(t)
		var trace *Trace
		h, err := ReadHeader("r.hea")
		if err == nil {
			trace, err = h.Read(c.signal)
		}
		got := fmt.Sprint(err)
		if err == nil {
			got = fmt.Sprint(trace.Samples, trace.Warnings)
		}
		if !strings.Contains(got, c.want) {
			t.Errorf("%q: got %s, want %s", c.header, got, c.want)
		}
	}
	must(0, os.WriteFile("r.hea", []byte("r/4 2 10\nlayout 0\n~ 1\nb 2\nlost 1"), 0o666))(t)
	if got := filepath.ToSlash(fmt.Sprint(must(ReadHeader("r.hea"))(t).Files())); got != "[b.dat b.hea layout.hea lost.hea r.hea]" {
		t.Error("the record's files are", got)
	}
}
