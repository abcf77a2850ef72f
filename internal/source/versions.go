package source

import (
	"cmp"
	"io/fs"
	"path"
	"runtime"
	"runtime/debug"
	"strings"
)

// Suite is the key of the suite's own version among [Tree.Versions].
const Suite = "respbench"

// Versions returns the Go release, the suite's, and the versions of the libraries that compute.
func (t *Tree) Versions() map[string]string {
	versions := map[string]string{"go": runtime.Version() + " " + runtime.GOOS + "/" + runtime.GOARCH, Suite: t.release}
	for _, module := range []string{"github.com/gomlx/gomlx", "github.com/gomlx/go-xla", "gonum.org/v1/gonum"} {
		versions[path.Base(module)] = t.versions[module]
	}
	return versions
}

// Release returns the suite's version as Go recorded it in a program: a tag, or
// a commit's time and hash. It is "devel" where Go recorded none, as when it
// did not look at git, or another module took the suite from a folder.
func Release(info *debug.BuildInfo) string {
	if info != nil {
		for _, m := range append([]*debug.Module{&info.Main}, info.Deps...) {
			if m.Path != ModulePath {
				continue
			}
			if version := cmp.Or(m.Replace, m).Version; released(version) {
				return version
			}
		}
	}
	return "devel"
}

// released reports whether a module's version pins its code. That of a module in
// a go.work file does not.
func released(version string) bool { return strings.HasPrefix(version, "v") }

// moduleOf returns the required module that holds a package, or "".
func (t *Tree) moduleOf(importPath string) string {
	for p := importPath; p != "."; p = path.Dir(p) {
		if _, ok := t.versions[p]; ok {
			return p
		}
	}
	return ""
}

// moduleVersions reads go.mod, and corrects it by what was linked: a program
// that imports the suite may have raised or replaced a dependency.
func moduleVersions(files fs.FS, info *debug.BuildInfo) map[string]string {
	versions := map[string]string{}
	text, _ := fs.ReadFile(files, "go.mod") // without it, the build information must do
	for line := range strings.Lines(string(text)) {
		f := strings.Fields(strings.TrimPrefix(line, "require "))
		if len(f) >= 2 && strings.Contains(f[0], ".") && strings.HasPrefix(f[1], "v") {
			versions[f[0]] = f[1]
		}
	}
	if info != nil {
		for _, dep := range info.Deps {
			switch {
			case dep.Path == ModulePath:
			case dep.Replace != nil || !released(dep.Version):
				versions[dep.Path] = "replaced in program " + programDigest()
			default:
				versions[dep.Path] = dep.Version
			}
		}
	}
	return versions
}
