package table

import (
	"bytes"
	"compress/gzip"
	"errors"
	"io"
	"reflect"
	"runtime"
	"strings"
	"testing"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/unicode"
)

func gzipped(text string) string {
	var b bytes.Buffer
	w, _ := gzip.NewWriterLevel(&b, gzip.DefaultCompression)
	_, _ = w.Write([]byte(text))
	_ = w.Close()
	return b.String()
}

func encoded(e encoding.Encoding, text string) string {
	s, _ := e.NewEncoder().String(text)
	return s
}

// savings are the ways to save a text that change none of its cells.
var savings = map[string]func(string) string{
	"as it is":  func(s string) string { return s },
	"gzip":      gzipped,
	"BOM":       func(s string) string { return "\ufeff" + s },
	"CRLF":      func(s string) string { return strings.ReplaceAll(s, "\n", "\r\n") },
	"CR":        func(s string) string { return strings.ReplaceAll(s, "\n", "\r") },
	"unended":   func(s string) string { return strings.TrimSuffix(s, "\n") },
	"1252":      func(s string) string { return encoded(charmap.Windows1252, s) },
	"UTF-16":    func(s string) string { return encoded(unicode.UTF16(unicode.LittleEndian, unicode.UseBOM), s) },
	"bare 16LE": func(s string) string { return encoded(unicode.UTF16(unicode.LittleEndian, unicode.IgnoreBOM), s) },
	"bare 16BE": func(s string) string { return encoded(unicode.UTF16(unicode.BigEndian, unicode.IgnoreBOM), s) },
}

func TestRows(t *testing.T) {
	want := [][]string{{"file", "label", "start"}, {"a b.csv", `Zoë, "calm"`, "0"}, {"c.csv", "", "12.5"}}
	for text, line := range map[string]int{
		"file,label,start\na b.csv,\"Zoë, \"\"calm\"\"\",0\nc.csv,,12.5\n":                          3,
		"# it's \"mine\n\nfile;label;start;\na b.csv;Zoë, \"calm\";0;\n;;;\nc.csv;;12.5;\n":         6,
		"file\tlabel\tstart\na b.csv\tZoë, \"calm\"\t0\nc.csv\t\t12.5\n":                            3,
		"sep=:\nfile : label : start\n \"a b.csv\" : Zoë, \"calm\" : 0\nc.csv::12.5\n":              4,
		"file  label start\n\"a b.csv\" \"Zoë, \"\"calm\"\"\" 0\n  \n\"c.csv\" \"\"    12.5 \n\n\n": 4,
	} {
		for how, save := range savings {
			got, err := ReadText(strings.NewReader(save(text)))
			if err != nil {
				t.Fatalf("%s of %q: %v", how, text, err)
			}
			var cells [][]string
			rows := got.Rows()
			for _, r := range rows {
				cells = append(cells, r.Cells)
			}
			if !reflect.DeepEqual(cells, want) || rows[2].Line != line || (len(got.Warnings) > 0) != (how == "1252") {
				t.Errorf("%s of %q: %+v, warnings %q", how, text, rows, got.Warnings)
			}
		}
	}
}

func TestNumber(t *testing.T) {
	for sample, cells := range map[string]map[string]float64{
		"a,b\n1.5,2\n":       {"1,234": 1234, "1.234": 1.234, "1,234.5": 1234.5, "−2e3": -2000, "(1.5)": -1.5, "3-": -3, "１２": 12},
		"a;b\n1.234.567;2\n": {"1.234": 1234},
		"a;b\n1,5;2\n":       {"1,234": 1.234, "1.234": 1234, "1.234,5": 1234.5, "1\u00a0234,5": 1234.5, "0.125": 0.125},
	} {
		text, _ := ReadText(strings.NewReader(sample))
		for cell, want := range cells {
			if got, err := text.Number(cell); got != want || err != nil {
				t.Errorf("%q in %q is %g, %v", cell, sample, got, err)
			}
		}
		for _, cell := range []string{"", "NaN", "inf", "1e999", "0x10", "1.2.3", "05.03.2024", "-"} {
			if got, err := text.Number(cell); err == nil {
				t.Errorf("%q is %g", cell, got)
			}
		}
	}
}

func TestWhatIsNotRead(t *testing.T) {
	for _, data := range []string{"PK\x03\x04 a workbook", strings.Repeat("\x01\x02\x93\x05", 50)} {
		if _, err := ReadText(strings.NewReader(data)); !errors.Is(err, errNotText) {
			t.Errorf("%.10q: %v", data, err)
		}
	}
	bomb := strings.Repeat(gzipped(strings.Repeat("0\n", 1<<19)), 1000)
	if _, err := ReadText(strings.NewReader(bomb)); err == nil || !strings.Contains(err.Error(), "unpack it first") {
		t.Errorf("a gigabyte in a small gzip: %v", err)
	}
}

// A hugeFile claims a size, and counts what is read of it.
type hugeFile struct{ read int }

func (f *hugeFile) ReadAt(p []byte, _ int64) (int, error) {
	for i := range p {
		p[i] = "1\n"[i%2]
	}
	f.read += len(p)
	return len(p), nil
}

func TestSizeIsCheckedBeforeReading(t *testing.T) {
	file := new(hugeFile)
	if _, err := Read(io.NewSectionReader(file, 0, 5e9), 10); err == nil || !strings.Contains(err.Error(), "limit of 4 GiB") || file.read > 1<<16 {
		t.Errorf("%d bytes are read: %v", file.read, err)
	}
	z := strings.Repeat(gzipped(strings.Repeat("0\n", 1<<19)), 20)
	var before, after runtime.MemStats
	runtime.ReadMemStats(&before)
	_, err := ReadTextUpTo(strings.NewReader(z), 16<<20)
	if runtime.ReadMemStats(&after); err == nil || !strings.Contains(err.Error(), "limit of 16 MiB") || after.TotalAlloc-before.TotalAlloc > 4<<20 {
		t.Errorf("%d bytes are held: %v", after.TotalAlloc-before.TotalAlloc, err)
	}
	if _, err := ReadTextUpTo(io.MultiReader(strings.NewReader(z)), 16<<20); err == nil || !strings.Contains(err.Error(), "limit of 16 MiB") {
		t.Errorf("a stream: %v", err)
	}
}
