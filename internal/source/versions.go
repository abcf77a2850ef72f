package source

import (
	"io/fs"
	"path"
	"runtime"
	"runtime/debug"
	"strings"
)

// Versions returns the Go release and the versions of the libraries that compute.
func (t *Tree) Versions() map[string]string {
	versions := map[string]string{"go": runtime.Version() + " " + runtime.GOOS + "/" + runtime.GOARCH}
	for _, module := range []string{"github.com/gomlx/gomlx", "github.com/gomlx/go-xla", "gonum.org/v1/gonum"} {
		versions[path.Base(module)] = t.versions[module]
	}
	return versions
}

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
func moduleVersions(files fs.FS) map[string]string {
	versions := map[string]string{}
	text, _ := fs.ReadFile(files, "go.mod") // without it, the build information must do
	for line := range strings.Lines(string(text)) {
		f := strings.Fields(strings.TrimPrefix(line, "require "))
		if len(f) >= 2 && strings.Contains(f[0], ".") && strings.HasPrefix(f[1], "v") {
			versions[f[0]] = f[1]
		}
	}
	if info, ok := debug.ReadBuildInfo(); ok {
		for _, dep := range info.Deps {
			switch {
			case dep.Path == modulePath:
			case dep.Replace != nil:
				versions[dep.Path] = "replaced in program " + programDigest()
			default:
				versions[dep.Path] = dep.Version
			}
		}
	}
	return versions
}
