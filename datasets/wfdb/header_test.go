package wfdb

import (
	"fmt"
	"reflect"
	"strings"
	"testing"

	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/unicode"
)

const sampleHeader = `# first
night 3 62.5/0.03(18) 1000 0:08:30 10/8/1989
a.dat 212x4:2+24 -1.5e+03(-400)/µV 12 7 119 -1 0 Resp (abdominal)

b.dat 16 0 16 1024
c.dat 80
# 39 M
`

func wantError(t *testing.T, err error, parts ...string) {
	t.Helper()
	for _, part := range parts {
		if err == nil || !strings.Contains(err.Error(), part) {
			t.Errorf("error %v, want one with %q", err, part)
		}
	}
}

func TestHeaderAsEditorsSaveIt(t *testing.T) {
	want := &Header{Name: "night", FrameRate: 62.5, Frames: 1000, Comments: []string{"first", "39 M"}, path: "x.hea", Signals: []Signal{
		{Name: "Resp (abdominal)", Units: "µV", Gain: -1500, Baseline: -400, File: "a.dat", Format: 212, PerFrame: 4, Skew: 2, Offset: 24, initial: 119, Checksum: 65535},
		{Units: "mV", Gain: 200, Baseline: 1024, File: "b.dat", Format: 16, PerFrame: 1, initial: 1024},
		{Units: "mV", Gain: 200, File: "c.dat", Format: 80, PerFrame: 1},
	}}
	for name, text := range map[string]string{
		"plain":        sampleHeader,
		"CRLF, Ctrl-Z": strings.ReplaceAll(sampleHeader, "\n", "\r\n") + "\x1a",
		"CR":           strings.ReplaceAll(sampleHeader, "\n", "\r"),
		"padded":       strings.ReplaceAll(sampleHeader, "\n", " \n\t"),
		"tabs":         strings.Replace(sampleHeader, " ", "\t", 12),
		"unended":      strings.TrimSpace(sampleHeader),
		"BOM":          "\ufeff" + sampleHeader,
		"UTF-16LE":     must(unicode.UTF16(unicode.LittleEndian, unicode.UseBOM).NewEncoder().String(sampleHeader))(t),
		"UTF-16BE":     must(unicode.UTF16(unicode.BigEndian, unicode.UseBOM).NewEncoder().String(sampleHeader))(t),
		"Windows-1252": must(charmap.Windows1252.NewEncoder().String(sampleHeader))(t),
	} {
		if got, err := parseHeader("x.hea", []byte(text)); !reflect.DeepEqual(got, want) {
			t.Errorf("%s: %+v, %v", name, got, err)
		}
	}
	if h := must(parseHeader("x.hea", []byte("x 0")))(t); h.FrameRate != 250 || h.Frames != 0 {
		t.Errorf("defaults: %+v", h)
	}
}

func TestHeadersAsScriptsWriteThem(t *testing.T) {
	for text, want := range map[string]string{
		"x 1 50 90 2020-01-02 03:04:05\nx.dat 16 200 16 7 0 0 0 Resp": `90 7 "Resp" []`,
		"x 1 50 90.0 3:04:05 PM\nx.dat 16 200 16.0 7.0 0 0 0 Resp":    `90 7 "Resp" []`,
		"x 1 50 03:04:05\nx.dat 16 200(7) Resp belt":                  `0 7 "Resp belt" []`,
		"x 1 50 90\nx.dat 16 200(6.8) 16 0 0 0 0 Resp":                `90 7 "Resp" ["x.hea: signal 0 has the baseline \"6.8\", which is taken as 7"]`,
		"x 1 50 90\nx.dat 16 200 16 7 0 nan 0 Resp":                   `90 7 "Resp" ["x.hea: signal 0 has the checksum`,
		"x 1 50 90\nx.dat 16 200 16 7 0 0 0 Resp\ny.dat 16\nage 39":   `90 7 "Resp" ["x.hea: line 3 (\"y.dat 16\") follows the last`,
	} {
		h := must(parseHeader("x.hea", []byte(text)))(t)
		if got := fmt.Sprintf("%d %d %q %q", h.Frames, h.Signals[0].Baseline, h.Signals[0].Name, h.Warnings); len(h.Signals) != 1 || !strings.HasPrefix(got, want) {
			t.Errorf("%q: got %s, want %s", text, got, want)
		}
	}
}

func TestHeaderErrors(t *testing.T) {
	for text, want := range map[string]string{
		"# only this":                "no record line",
		"x\x00 \x001\x00":            "binary",
		strings.Repeat("#", 1<<20+1): "1 MiB",
		"time,force":                 `:1: "time,force" is not`,
		"x two":                      `:1: number of signals "two"`,
		"x 2000000000\nx.dat 16":     "after 1 of its 2000000000",
		"x/2 1 250":                  "after 0 of its 2 segments",
		"x/1 1\n../y 5":              "in the header's folder",
		"x 1 62,5":                   `frequency "62,5" is not a number`,
		"x 1 NaN":                    `frequency "NaN"`,
		"x 1 0":                      `frequency "0"`,
		"x 1 250 -5":                 "number of samples -5",
		"x 1 250 5 x.dat 16":         "after 0 of its 1 signals",
		"x 1\r\n\r\nx.dat":           ":3: signal format",
		"x 1\nx.dat 16x99999999999":  "samples a frame",
		"x 1\nx.dat 16 200(/mV":      "gain",
		"x 1\nx.dat 16 1e-320":       "too small",
	} {
		_, err := parseHeader("x.hea", []byte(text))
		wantError(t, err, "x.hea", want)
	}
}

func FuzzHeader(f *testing.F) {
	f.Add([]byte(sampleHeader))
	f.Add([]byte("x/3 1 25 6\nx_layout 0\n~ 2\nx_1 4\n"))
	f.Fuzz(func(t *testing.T, data []byte) {
		h, err := parseHeader("x.hea", data)
		if err != nil {
			return
		}
		for _, s := range h.Signals {
			if !(h.FrameRate > 0) || s.Gain == 0 || s.PerFrame < 1 || s.Skew < 0 || s.Offset < 0 {
				t.Errorf("accepted %+v at %g Hz", s, h.FrameRate)
			}
		}
	})
}
