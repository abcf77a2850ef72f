package manifest

import (
	"fmt"
	"math"
	"os"
	"reflect"
	"slices"
	"strings"
	"testing"
	"unicode/utf16"

	"github.com/respbench/respbench/datasets/npy"
	"github.com/respbench/respbench/datasets/table"
)

func write(t *testing.T, name, text string) {
	t.Helper()
	if err := os.WriteFile(name, []byte(text), 0o666); err != nil {
		t.Fatal(err)
	}
}

// writeTrace writes one column, without times.
func writeTrace(t *testing.T, name string, seconds, rate float64, at func(second float64) float64) {
	t.Helper()
	text := []byte("belt\n")
	for i := range int(math.Round(seconds * rate)) {
		text = fmt.Appendf(text, "%.6f\n", at(float64(i)/rate))
	}
	write(t, name, string(text))
}

func breath(second float64) float64 { return math.Sin(2 * math.Pi * second / 4) }

func load(t *testing.T, text string) (*Set, error) {
	t.Helper()
	write(t, "m.csv", text)
	m, err := Read("m.csv")
	if err != nil {
		return nil, err
	}
	return m.Load(t.Context())
}

func mustLoad(t *testing.T, text string) *Set {
	t.Helper()
	s, err := load(t, text)
	if err != nil {
		t.Fatal(err)
	}
	return s
}

func TestAManifestReadsTheSameHoweverItIsSaved(t *testing.T) {
	t.Chdir(t.TempDir())
	writeTrace(t, "a.csv", 30, 12.5, breath)
	const clean = "file,subject,label,start,end,sample_rate\na.csv,Zoë,slow,,10.5,12.5\na.csv,Zoë,fast,10.5,,12.5\n"
	wide := []byte{0xff, 0xfe}
	for _, unit := range utf16.Encode([]rune(strings.ReplaceAll(clean, ",", "\t"))) {
		wide = append(wide, byte(unit), byte(unit>>8))
	}
	want := mustLoad(t, clean)
	for name, text := range map[string]string{
		"UTF-16 with tabs":   string(wide),
		"BOM and CRLF":       "\ufeff" + strings.ReplaceAll(clean, "\n", "\r\n"),
		"code page":          strings.ReplaceAll(clean, "ë", "\xeb"),
		"a separate accent":  strings.Replace(clean, "ë", "e\u0308", 1),
		"title and comments": "My study\n# of May\n\n" + clean + ",,,,,\n",
		"another order": "Label;Sample Rate (Hz);END;Notes;Start [s];File;Subject\n" +
			"fast;12,5;NA;;10,5;a.csv;Zoë\n\" slow \";12,5;10,5;ok;0;a.csv;ZOË\n",
	} {
		if got := mustLoad(t, text); got.Digest != want.Digest || !reflect.DeepEqual(got.Dataset(), want.Dataset()) {
			t.Errorf("%s: %+v, want %+v", name, got.Dataset(), want.Dataset())
		}
	}
}

func TestErrorsNameTheRow(t *testing.T) {
	t.Chdir(t.TempDir())
	writeTrace(t, "a.csv", 30, 10, breath)
	for row, want := range map[string]string{
		"b.csv,p,y,,,10":          "row 3 (b.csv): there is no such file",
		",p,y":                    "row 3: its file is empty",
		"a.csv,p":                 "row 3 (a.csv): its label is empty",
		"a.csv,p,y,soon,,10":      `row 3 (a.csv): its start is "soon"`,
		"a.csv,p,y,-1,,10":        `row 3 (a.csv): its start is "-1"`,
		"a.csv,p,y,9,4,10":        "row 3 (a.csv): its end, 4 s, is not after its start, 9 s",
		"a.csv,p,y,0,40,10":       "row 3 (a.csv): its start and end reach outside the file, which lasts 30 s",
		"a.csv,p,y,30,,10":        "row 3 (a.csv): its start and end reach outside",
		"a.csv,p,y,,,10,flow":     "row 3 (a.csv): no c",
		"a.csv,p,y":               "give it with the column sample_rate",
		"a.csv,p,y,,,0":           "row 3 (a.csv): its sample_rate is 0",
		"a.csv,p,y,,,0.1":         "row 3 (a.csv): a sample rate of 0.1",
		"a.csv,p,y,,,10,,genuine": `row 3 (a.csv): its provenance is "genuine"`,
		"a.csv,p,y,,,10,I,Q,x":    "row 3 (a.csv): it has 9 cells",
		"a.csv,p,X,,,10":          `every row has the label "x"`,
	} {
		_, err := load(t, "file,subject,label,start,end,sample_rate,channel,provenance\na.csv,p,x,,,10\n"+row+"\n")
		if err == nil || !strings.Contains(err.Error(), want) || strings.Contains(err.Error(), "--") {
			t.Errorf("%s: got %v, want %s", row, err, want)
		}
	}
	for text, want := range map[string]string{
		"file,person,label\na.csv,p,x\n": "no column named subject;", "file,subject,label\n": "no rows", "file,subject,label,File\n": "two columns",
	} {
		if _, err := load(t, text); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%q: got %v, want %s", text, err, want)
		}
	}
}

func TestACaptureThatDoesNotFitNamesNoFlag(t *testing.T) {
	t.Chdir(t.TempDir())
	writeTrace(t, "a.csv", 30, 10, breath)
	write(t, "c.cfg", "channelCfg 3 1 0\nprofileCfg 0 77 7 5 60 0 0 50 1 64 2000\nframeCfg 0 0 2 0 50 1 0\n")
	write(t, "c.bin", strings.Repeat("\x01", 512))
	_, err := load(t, "file,subject,label,sample_rate\na.csv,p,x,10\nc.bin,p,y\n")
	if err == nil || !strings.Contains(err.Error(), "a config with receivers 1") || strings.Contains(err.Error(), "--") {
		t.Errorf("got %v", err)
	}
}

func TestFilesHoldWhatReadersOpenBeside(t *testing.T) {
	t.Chdir(t.TempDir())
	for _, name := range strings.Fields("a.csv a.json n1.hea n1.dat n10.dat c_Raw_0.bin c_Raw_1.bin c.cfg") {
		write(t, name, "")
	}
	write(t, "m.csv", "file,subject,label\na.csv,p,x\nn1.hea,p,y\nc_Raw_0.bin,p,y\ngone.csv,p,y\n")
	m, err := Read("m.csv")
	if err != nil {
		t.Fatal(err)
	}
	var got []string
	for _, path := range m.Files() {
		got = append(got, path[strings.LastIndex(path, "/")+1:])
	}
	if want := strings.Fields("m.csv a.csv c.cfg c_Raw_0.bin c_Raw_1.bin n1.dat n1.hea"); !slices.Equal(got, want) {
		t.Errorf("got %v, want %v", got, want)
	}
}

func TestRangeColumn(t *testing.T) {
	t.Chdir(t.TempDir())
	frames := &npy.Array{Shape: []int{600, 8}, Real: make([]float64, 4800), Imag: make([]float64, 4800)}
	for i := range 600 {
		frames.Imag[8*i+1], frames.Real[8*i+1] = math.Sincos(breath(float64(i) / 10))
		frames.Imag[8*i+6], frames.Real[8*i+6] = math.Sincos(breath(float64(i) / 5))
	}
	var data strings.Builder
	if err := npy.Write(&data, frames); err != nil {
		t.Fatal(err)
	}
	write(t, "two.npy", data.String())
	const header = "file,subject,label,sample_rate,range\ntwo.npy,ann,slow,10,0-3bins\ntwo.npy,bob,fast,10,"
	for n, take := range mustLoad(t, header+"4-7 bins\n").takes {
		if got, want := take.q[5], math.Sin(breath(0.5*float64(n+1))); got != want {
			t.Errorf("%s has Q = %g, want %g", take.rows[0].Subject, got, want)
		}
	}
	for cell, want := range map[string]string{"1-2": "the range 1-2m is in metres", "8-9bins": "holds no bin", "near": `its range "near" is not MIN-MAX`} {
		if _, err := load(t, header+cell); err == nil || !strings.Contains(err.Error(), want) || strings.Contains(err.Error(), "--") {
			t.Errorf("%s: got %v, want an error with %q and no flag", cell, err, want)
		}
	}
}

func FuzzParse(f *testing.F) {
	f.Add("file,subject,label,start,end\na.csv,p,x,1,2\n\"b\nc\",q,y\n")
	f.Fuzz(func(t *testing.T, s string) {
		text, err := table.ReadText(strings.NewReader(s))
		if m := new(Manifest); err == nil && m.parse(text) == nil {
			for _, row := range m.Rows {
				if row.File == "" || row.Subject == "" || row.Label == "" || !(row.Start >= 0 && row.End > row.Start) {
					t.Errorf("%+v was accepted", row)
				}
			}
		}
	})
}
