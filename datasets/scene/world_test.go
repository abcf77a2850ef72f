package scene

import (
	"bytes"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/respbench/respbench/internal/fatal"
	"github.com/respbench/respbench/simulate"
)

func TestEveryFormatFollowsTheWorld(t *testing.T) {
	for _, format := range []string{"xethru", "dca1000", "npy", "csv"} {
		write := func(w simulate.World) (recordings [][]byte, readme string) {
			s, dir := Default(), t.TempDir()
			s.Kinds, s.Seconds, s.Format, s.World = []string{person, "fan", "lamp"}, 3, format, w
			for _, path := range fatal.Must[Written](t)(s.Write(t.Context(), dir, false)).Recordings {
				recordings = append(recordings, fatal.Must[[]byte](t)(os.ReadFile(path)))
			}
			return recordings, string(fatal.Must[[]byte](t)(os.ReadFile(filepath.Join(dir, readmeFile))))
		}
		plain, _ := write(simulate.World{})
		// This world changes nothing but the receiver.
		faulty := simulate.World{Name: "faulty", Receiver: simulate.Receiver{Faulty: 1, GlitchesPerMinute: 600}}
		for i, w := range append(simulate.Worlds(), faulty) {
			recordings, readme := write(w)
			if strings.Contains(readme, "World:"+w.Name) != (i > 0) {
				t.Errorf("only another world than the default is named, but %s has %s", w, readme)
			}
			for k := range recordings {
				if bytes.Equal(recordings[k], plain[k]) != (i == 0) {
					t.Errorf("%s in %s: recording %d must equal the default's in that world alone", format, w, k)
				}
			}
		}
	}
}
