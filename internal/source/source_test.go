package source

import (
	"maps"
	"os"
	"path/filepath"
	"runtime/debug"
	"slices"
	"strings"
	"testing"
	"testing/fstest"
	"time"
)

func TestDigestFollowsCodeAlone(t *testing.T) {
	base := map[string]string{
		"go.mod":      "require (\n\texample.com/used v1.0.0\n\texample.com/other v1.0.0\n)\n",
		"a/a.go":      "package a\nimport (\n\"math\"\n\"" + ModulePath + "/b\"\n)\nvar X = b.Y + math.Pi\n",
		"a/a_test.go": "package a\n",
		"b/b.go":      "package b\nimport _ \"example.com/used/sub\"\nconst Y = 1\n",
		"b/embed.go":  "package b\n//go:embed weights\nvar w embed.FS\n",
		"b/weights/w": "1",
		"c/c.go":      "package c\n",
	}
	digest := func(name, text string) string {
		files, texts := fstest.MapFS{}, maps.Clone(base)
		texts[name] = text
		for name, text := range texts {
			files[name] = &fstest.MapFile{Data: []byte(text)}
		}
		return NewTree(files).Digest(ModulePath + "/a")
	}
	for _, c := range []struct {
		name, text string
		changes    bool
	}{
		{"b/b.go", "// Package b is new.\npackage b\n\nimport _ \"example.com/used/sub\"\n\nconst Y =   1 // one\n", false},
		{"a/a_test.go", "package a\nvar _ = 1\n", false},
		{"a/notes.md", "words", false},
		{"c/c.go", "package c\nconst Z = 1\n", false},
		{"go.mod", "require (\n\texample.com/used v1.0.0\n\texample.com/other v1.1.0\n)\n", false},
		{"go.mod", "require (\n\texample.com/used v1.1.0\n\texample.com/other v1.0.0\n)\n", true},
		{"b/b.go", "package b\nimport _ \"example.com/used/sub\"\nconst Y = 2\n", true},
		{"b/kernel.s", "RET", true},
		{"b/weights/w", "2", true},
		{"b/testdata/w", "2", false},
	} {
		if changed := digest(c.name, c.text) != digest("c/c.go", base["c/c.go"]); changed != c.changes {
			t.Errorf("%s as %q: the digest changed is %v", c.name, c.text, changed)
		}
	}
}

type settings struct {
	Rate   float64
	Layers []any
	Next   *settings
	Names  map[string]int
}

func TestDescribe(t *testing.T) {
	s := &settings{Layers: []any{settings{Rate: 0.5}, time.Second}, Names: map[string]int{"b": 2, "a": 1}}
	s.Next = s
	got := Describe(s)
	if want := `source.settings{Layers: {source.settings{Rate: 0.5}, time.Duration(1000000000)}, Next: cycle, Names: {"a": 1, "b": 2}}`; got.Text != want {
		t.Errorf("got  %s\nwant %s", got.Text, want)
	}
	if !slices.Equal(got.Packages, []string{PackageOf(Describe), "time"}) {
		t.Errorf("packages %v", got.Packages)
	}
	if !slices.Contains(Describe(func() {}).Packages, "main") {
		t.Error("a function's captured values were taken to be known")
	}
}

func TestFilesDigestSeesARewrittenFile(t *testing.T) {
	name, seen := filepath.Join(t.TempDir(), "f"), map[string]bool{}
	for i, text := range []string{"one", "two", "six"} {
		if err := os.WriteFile(name, []byte(text), 0o666); err != nil {
			t.Fatal(err)
		}
		if i == 0 {
			if err := os.Chtimes(name, time.Time{}, time.Unix(1, 0)); err != nil {
				t.Fatal(err)
			}
		}
		digest, err := FilesDigest([]string{name})
		if err != nil || seen[digest] {
			t.Errorf("%s: an old digest, or %v", text, err)
		}
		seen[digest] = true
	}
}

func TestOnlyAReleasedLibraryCountsByItsVersion(t *testing.T) {
	versions := moduleVersions(fstest.MapFS{}, &debug.BuildInfo{Deps: []*debug.Module{
		{Path: "example.com/released", Version: "v1.2.3"},
		{Path: "example.com/replaced", Version: "v1.2.3", Replace: &debug.Module{Path: "../here"}},
		{Path: "example.com/workspace", Version: "(devel)"},
	}})
	for module, byProgram := range map[string]bool{"released": false, "replaced": true, "workspace": true} {
		if got := versions["example.com/"+module]; got == "" || strings.Contains(got, programDigest()) != byProgram {
			t.Errorf("the %s module counts as %q", module, got)
		}
	}
}

func TestRelease(t *testing.T) {
	mine := debug.Module{Path: "mine", Version: "v9.0.0"}
	for i, c := range []struct {
		info *debug.BuildInfo
		want string
	}{
		{nil, "devel"},
		{&debug.BuildInfo{Main: debug.Module{Path: ModulePath, Version: "(devel)"}}, "devel"},
		{&debug.BuildInfo{Main: debug.Module{Path: ModulePath, Version: "v1.0.0+dirty"}}, "v1.0.0+dirty"},
		{&debug.BuildInfo{Main: mine, Deps: []*debug.Module{{Path: ModulePath, Version: "v1.1.0"}}}, "v1.1.0"},
		{&debug.BuildInfo{Main: mine, Deps: []*debug.Module{{Path: ModulePath, Version: "v0.0.0", Replace: &debug.Module{Version: "(devel)"}}}}, "devel"},
	} {
		if got := Release(c.info); got != c.want {
			t.Errorf("case %d: got %s, want %s", i, got, c.want)
		}
	}
}
