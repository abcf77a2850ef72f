// Apitypes checks that each exported name of a release still has its type.
//
//	apitypes RELEASE-FOLDER FOLDER
//
// It completes apidiff, which takes a type that has moved to another package for a
// changed one, even where an alias keeps its old name, and then looks no further into it.
package main

import (
	"fmt"
	"go/importer"
	"go/token"
	"go/types"
	"io"
	"os"
	"os/exec"
	"slices"
	"strings"
)

func main() {
	if len(os.Args) != 3 {
		fmt.Fprintln(os.Stderr, "usage: apitypes RELEASE-FOLDER FOLDER")
		os.Exit(2)
	}
	breaks, err := compare(os.Args[1], os.Args[2])
	if err != nil {
		fmt.Fprintln(os.Stderr, "apitypes:", err)
		os.Exit(1)
	}
	for _, line := range breaks {
		fmt.Println("-", line)
	}
}

// compare returns a line for each name of the module in the first folder whose type differs in the second.
func compare(releaseDir, dir string) ([]string, error) {
	release, err := load(releaseDir)
	if err != nil {
		return nil, err
	}
	c := checker{}
	if c.now, err = load(dir); err != nil {
		return nil, err
	}
	for _, path := range release.public {
		pkg, err := release.Import(path)
		if err != nil {
			return nil, err
		}
		for _, name := range pkg.Scope().Names() {
			if token.IsExported(name) {
				c.object(pkg.Scope().Lookup(name))
			}
		}
	}
	return c.breaks, nil
}

// A module imports the compiled packages of one folder.
type module struct {
	types.Importer
	public []string // the paths that another module can import
}

func load(dir string) (m module, err error) {
	list := exec.Command("go", "list", "-export", "-deps", "-f", "{{.ImportPath}}\t{{.Export}}\t{{and (not .DepOnly) (ne .Name \"main\") (gt (len .GoFiles) 0)}}", "./...")
	list.Dir, list.Stderr = dir, os.Stderr
	out, err := list.Output()
	if err != nil {
		return m, fmt.Errorf("go list in %s: %w", dir, err)
	}
	exports := map[string]string{}
	for line := range strings.Lines(string(out)) {
		fields := strings.Split(strings.TrimSpace(line), "\t")
		exports[fields[0]] = fields[1]
		if fields[2] == "true" && !slices.Contains(strings.Split(fields[0], "/"), "internal") {
			m.public = append(m.public, fields[0])
		}
	}
	m.Importer = importer.ForCompiler(token.NewFileSet(), "gc", func(path string) (io.ReadCloser, error) { return os.Open(exports[path]) })
	return m, nil
}
