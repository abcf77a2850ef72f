package plugin

import (
	"errors"
	"path/filepath"
	"strings"
	"testing"
)

// An outcome is what locate did, with a stand-in for GoMLX's installer.
type outcome struct {
	choice
	err       error
	log       string
	unchecked bool // GoMLX's installer was called
}

func (s *site) locate(uncheckedErr error) (o outcome) {
	var log strings.Builder
	o.choice, o.err = locator{pin: fakePin(s.sum), log: &log, unchecked: func() error {
		if o.unchecked = true; !strings.Contains(log.String(), "whose download is unchecked") {
			s.Error("GoMLX's installer ran before any warning")
		}
		return uncheckedErr
	}}.locate()
	o.log = log.String()
	return o
}

func wantError(t *testing.T, err error, parts ...string) {
	t.Helper()
	for _, part := range parts {
		if err == nil || !strings.Contains(err.Error(), part) {
			t.Errorf("error %v, want one with %q", err, part)
		}
	}
}

func TestPinnedPluginIsTheDefault(t *testing.T) {
	s := newSite(t)
	for setting, options := range map[string]string{"": "", "xla": "", "xla:cpu": "", "stablehlo:cpu,notf32": ",notf32"} {
		t.Setenv(backendVariable, setting)
		o := s.locate(nil)
		if o.err != nil || !o.pinned || o.unchecked || o.options != options || !strings.HasPrefix(o.plugin, s.cache) {
			t.Errorf("%q: %+v", setting, o)
		}
	}
}

func TestWrongChecksumIsRefused(t *testing.T) {
	s := newSite(t)
	pinned := s.sum
	s.publish("other/" + wheelMember)
	served := s.sum
	s.sum = pinned
	o := s.locate(nil)
	wantError(t, o.err, "refusing XLA's plugin", "got "+served, "want "+pinned, "check pip's index")
	if o.unchecked {
		t.Error("a bad download led to an unchecked one")
	}
	s.wantCached("lock")
}

func TestUsersPluginComesFirst(t *testing.T) {
	s := newSite(t)
	cpu, cuda := s.write("b/"+libraryName, ""), s.write("b/pjrt_c_api_cuda_v0.83_plugin.so", "")
	file := s.write("c/mine.so", "")
	s.write("a/pjrt_c_api_cpu_plugin.txt", "")
	t.Setenv(pathVariable, strings.Join([]string{s.dir + "/missing", s.dir + "/a", s.dir + "/b"}, string(filepath.ListSeparator)))
	for setting, want := range map[string]choice{
		"":                        {plugin: cpu},
		"xla:cuda":                {plugin: cuda},
		"xla:" + file + ",notf32": {plugin: file, options: ",notf32"},
	} {
		t.Setenv(backendVariable, setting)
		if got := s.locate(nil); got != (outcome{choice: want}) {
			t.Errorf("%q: %+v, want %+v", setting, got, want)
		}
	}
	if calls := s.calls(); len(calls) > 0 {
		t.Errorf("pip ran as %q", calls)
	}
}

func TestWrongSettingsAreErrors(t *testing.T) {
	s := newSite(t)
	for _, c := range []struct{ backend, path, want string }{
		{"go", "", "GOMLX_BACKEND=go: networks train only on XLA; unset it, or choose xla:cpu"},
		{"cuda", "", "xla:cuda"},
		{"xla:" + s.dir + "/none.so", "", "none.so: no such file"},
		{"", s.dir, "holds no pjrt_c_api_cpu_plugin.so; correct it, or unset it"},
	} {
		t.Setenv(backendVariable, c.backend)
		t.Setenv(pathVariable, c.path)
		o := s.locate(nil)
		wantError(t, o.err, c.want)
		if o.unchecked || len(s.calls()) > 0 {
			t.Errorf("%+v: another plugin was fetched instead", c)
		}
	}
}

func TestGoMLXInstallsOnlyAfterAWarning(t *testing.T) {
	for cause, arrange := range map[string]func(*site){
		"ERROR: No matching distribution":       func(s *site) { s.remove("wheel") },
		"executable file not found":             func(s *site) { s.remove("python3") },
		"no plugin is pinned for this platform": func(s *site) { s.sum = "" },
		"no cuda plugin is pinned":              func(s *site) { s.Setenv(backendVariable, "xla:cuda") },
	} {
		t.Run(cause, func(t *testing.T) {
			s := newSite(t)
			arrange(s)
			want := "cpu"
			if strings.Contains(cause, "cuda") {
				want = "cuda"
			}
			if o := s.locate(nil); o.err != nil || !o.unchecked || o.choice != (choice{plugin: want}) || !strings.Contains(o.log, cause) {
				t.Errorf("%+v", o)
			}
			wantError(t, s.locate(errors.New("no network")).err, "no XLA plugin", cause, "no network", "set "+pathVariable)

			t.Setenv(offlineVariable, "1")
			o := s.locate(nil)
			wantError(t, o.err, cause, offlineVariable+" is set", "set "+pathVariable)
			if o.unchecked {
				t.Errorf("GoMLX's installer ran despite %s", offlineVariable)
			}
		})
	}
}

func TestNoCacheFolder(t *testing.T) {
	s := newSite(t)
	t.Setenv("HOME", "")
	wantError(t, s.locate(nil).err, "no cache folder", "set HOME or "+pathVariable)
}
