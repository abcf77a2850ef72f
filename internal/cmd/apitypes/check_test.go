package main

import (
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/respbench/respbench/internal/fatal"
)

const (
	declarations = `
type T struct{ A int; K Kind }
func (T) M(k Kind) error { return nil }
type Kind string
type I interface{ N() T }
`
	uses = `
const C Kind = "c"
func F(map[Kind][]*T, ...I) {}
`
	aliases = "import \"m/q\"\ntype (T = q.T; Kind = q.Kind; I = q.I)\n"
)

func writeModule(t *testing.T, p, q string) string {
	dir := t.TempDir()
	for name, text := range map[string]string{"go.mod": "module m\ngo 1.24\n", "p/p.go": "package p\n" + p, "q/q.go": "package q\n" + q} {
		if err := os.MkdirAll(filepath.Dir(filepath.Join(dir, name)), 0o777); err != nil {
			t.Fatal(err)
		}
		if err := os.WriteFile(filepath.Join(dir, name), []byte(text), 0o666); err != nil {
			t.Fatal(err)
		}
	}
	return dir
}

func TestAMoveIsNoBreakAndHidesNone(t *testing.T) {
	release := writeModule(t, declarations+uses, "")
	for _, c := range []struct{ old, with, want string }{
		{"A int", "A, B int", ""},
		{"A int", "A int64", "m/p.T.A: changed"},
		{"A int", "B int", "m/p.T.A: removed"},
		{"A int", "A int; B []int", "m/p.T: no longer comparable"},
		{"(T) M", "(*T) M", "m/p.T.M: removed"},
		{"k Kind", "k string", "m/p.T.M: changed"},
		{"N() T", "N() T; O()", "m/p.I: changed"},
		{"Kind = q.Kind", "Kind q.Kind", "m/p.T.K: changed"},
		{`"c"`, `"d"`, "m/p.C: changed"},
		{"...I", "[]I", "m/p.F: changed"},
	} {
		moved := writeModule(t, strings.Replace(aliases+uses, c.old, c.with, 1), strings.Replace(declarations, c.old, c.with, 1))
		got := strings.Join(fatal.Must[[]string](t)(compare(release, moved)), "\n")
		if !strings.Contains(got, c.want) || c.want == "" && got != "" {
			t.Errorf("%s for %s gives %q, want %q", c.with, c.old, got, c.want)
		}
	}
}
