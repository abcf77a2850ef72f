package file

import (
	"errors"
	"fmt"
	"strings"
	"testing"
)

func TestParseRange(t *testing.T) {
	for text, want := range map[string]Range{
		"0.5-1.5": {0.5, 1.5, false}, " .5 m – 2 M": {0.5, 2, false}, "50-150cm": {0.5, 1.5, false}, "20-40bins": {20, 40, true}, "bin 7-7": {7, 7, true},
		"": {}, "1": {}, "-1-2": {}, "1m-2bins": {}, "2-1": {}, "0-0": {}, "1.5-3bins": {}, "1-2ft": {},
	} {
		if got, err := ParseRange(text); (err != nil) != (want == Range{}) || err == nil && got != want {
			t.Errorf("%q: got %v, %v", text, got, err)
		}
	}
}

func TestRangeChoosesBins(t *testing.T) {
	folder := t.TempDir()
	placed, bare := save(t, folder, "x.dat", xethruFile(t, 8, 1, 2, 3)), save(t, folder, "x.npy", npyFile(t, false, 30, 10))
	for _, c := range []struct{ path, text, want string }{
		{placed, "1-1.6", "&{2 4 []}"}, {placed, "3-99bins", "&{3 7 []}"}, {bare, "0-0bins", "&{0 0 []}"},
		{placed, "0.8-0.9", "holds no bin: the file's 8 bins lie from 0.500 to 2.250 m"}, {bare, "10-12bins", "the bins 0 to 9"},
		{bare, "1-2", "is in metres"}, {save(t, folder, "x.csv", "1\n3\n2\n"), "1-2", "has none"},
	} {
		o := Options{SampleRate: 10, Range: must(ParseRange(c.text))}
		s, err := Read(c.path, o)
		summary, errInspect := Inspect(c.path, o)
		got := [2]string{fmt.Sprint(err), fmt.Sprint(errInspect)}
		if err == nil && errInspect == nil {
			got = [2]string{fmt.Sprint(s.Search), fmt.Sprint(summary.Chosen.Search)}
		} else if !errors.Is(err, ErrOption) {
			t.Errorf("%s: %v is no ErrOption", c.text, err)
		}
		if !strings.Contains(got[0], c.want) || !strings.Contains(got[1], c.want) {
			t.Errorf("%s: got %q, want %q", c.text, got, c.want)
		}
	}
}

func FuzzParseRange(f *testing.F) {
	f.Add("0.5-1.5m")
	f.Add("bins 3-4")
	f.Fuzz(func(t *testing.T, text string) {
		if r, err := ParseRange(text); err == nil {
			if again, err := ParseRange(r.String()); err != nil || again != r {
				t.Errorf("%v came back as %v, %v", r, again, err)
			}
		}
	})
}
