package plugin

import (
	"bytes"
	"encoding/binary"
	"os"
	"os/exec"
	"path/filepath"
	"runtime"
	"slices"
	"strings"
	"testing"
)

// cached puts a plugin where the release keeps it, with nothing beside it.
func (s *site) cached(text string) string {
	name, err := filepath.Rel(s.dir, filepath.Join(s.cache, "respbench", "xla-cpu-pjrt-0.0.1-"+s.sum[:8], libraryName))
	s.check(err)
	return s.write(name, text)
}

func TestAWholeCachedPluginIsOnlyRead(t *testing.T) {
	s := newSite(t)
	library := s.cached(fakeLibrary)
	if o := s.locate(nil); o != (outcome{choice: choice{plugin: library, pinned: true}}) || len(s.calls()) > 0 {
		t.Errorf("%+v, and pip ran as %q", o, s.calls())
	}
	s.wantCached(libraryName)
}

func TestADamagedCachedPluginIsFetchedAgain(t *testing.T) {
	for text, fault := range map[string]string{
		"":                "it has 0 bytes in place of 19",
		fakeLibrary[:10]:  "it has 10 bytes",
		fakeLibrary + "!": "it has 20 bytes",
		fakeLibrary[:10] + strings.Repeat("\x00", 9): "it has the CRC-32",
	} {
		s := newSite(t)
		library := s.cached(text)
		if o := s.locate(nil); o.err != nil || !o.pinned || len(s.calls()) != 1 || !strings.Contains(o.log, library+" is damaged: "+fault) {
			t.Errorf("%q: %+v", text, o)
		}
		s.wantCached("lock " + libraryName)

		s.cached(text)
		s.remove("wheel")
		t.Setenv(offlineVariable, "1")
		wantError(t, s.locate(nil).err, library+" is damaged: "+fault, "fetching it again", "No matching distribution")
	}
}

// sharedLibrary compiles a small one. It is called before newSite, which hides the compiler.
func sharedLibrary(t *testing.T) []byte {
	if runtime.GOOS != "linux" {
		t.Skip("only ELF files are checked")
	}
	path := filepath.Join(t.TempDir(), "small.so")
	cc := exec.CommandContext(t.Context(), "cc", "-shared", "-x", "c", "-o", path, "-")
	cc.Stdin = strings.NewReader("char table[50000] = {1};")
	if output, err := cc.CombinedOutput(); err != nil {
		t.Fatalf("%v: %s", err, output)
	}
	library, err := os.ReadFile(path)
	if err != nil {
		t.Fatal(err)
	}
	return library
}

func TestAnotherDamagedPluginIsNamed(t *testing.T) {
	whole := sharedLibrary(t)
	half := len(whole) / 2
	sectionless := slices.Clone(whole)
	binary.NativeEndian.PutUint64(sectionless[0x28:], 0) // where the table of sections is
	clear(sectionless[0x3c:0x40])                        // how many there are, and which has their names
	for place, variable := range map[string]func(path string) (name, value string){
		"mine.so":                          func(path string) (string, string) { return backendVariable, "xla:" + path },
		"plugins/" + libraryName:           func(path string) (string, string) { return pathVariable, filepath.Dir(path) },
		".local/lib/go-xla/" + libraryName: func(string) (string, string) { return backendVariable, "xla:cuda" },
	} {
		s := newSite(t)
		path := s.write(place, "")
		t.Setenv(variable(path))
		for _, good := range []string{string(whole), string(sectionless), fakeLibrary} {
			s.write(place, good)
			if o := s.locate(nil); o.err != nil {
				t.Errorf("%s: %v", place, o.err)
			}
		}
		for _, bad := range [][]byte{
			whole[:10], whole[:half], whole[:len(whole)-1], sectionless[:half],
			slices.Concat(whole[:half], make([]byte, len(whole)-half)), // its room was taken before it was written
			bytes.ToUpper([]byte(fakeLibrary)),                         // of the pinned one's size
		} {
			s.write(place, string(bad))
			o := s.locate(nil)
			if wantError(t, o.err, path+" is damaged"); o.unchecked {
				t.Errorf("%s: GoMLX was left to load %d bytes", place, len(bad))
			}
		}
	}
}
