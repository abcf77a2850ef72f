// Package source fingerprints code and settings, so that a stored result is
// reused only by the code that would make it again. Comments, layout and tests
// do not count as code.
package source

import (
	"crypto/sha256"
	"fmt"
	"go/parser"
	"go/scanner"
	"go/token"
	"io"
	"io/fs"
	"maps"
	"path"
	"runtime"
	"runtime/debug"
	"slices"
	"strconv"
	"strings"
	"sync"
)

// ModulePath is the import path of this module.
const ModulePath = "github.com/respbench/respbench"

// Module is the source of this module, as it was built. The root package sets it.
var Module *Tree

// A Tree is the source of the module, with go.mod at its root.
type Tree struct {
	files    fs.FS
	versions map[string]string
	release  string

	mu       sync.Mutex
	packages map[string]pkg
	single   sync.Map // FileDigest's answers
}

type pkg struct {
	digest  string
	imports []string
}

// NewTree returns the tree that files holds.
func NewTree(files fs.FS) *Tree {
	info, _ := debug.ReadBuildInfo()
	return &Tree{files: files, versions: moduleVersions(files, info), release: Release(info), packages: map[string]pkg{}}
}

// Digest fingerprints the packages with the given import paths, all that they
// import, and the Go release. A library counts by its version. For any other
// package outside the tree, such as a user's own, the running program stands.
func (t *Tree) Digest(paths ...string) string {
	t.mu.Lock()
	defer t.mu.Unlock()
	parts := map[string]string{"go": runtime.Version() + " " + runtime.GOARCH}
	var visit func(string)
	visit = func(importPath string) {
		if _, done := parts[importPath]; done || standard(importPath) || importPath == ModulePath {
			return
		}
		if module := t.moduleOf(importPath); module != "" {
			parts[module] = t.versions[module]
			return
		}
		p := t.load(importPath)
		parts[importPath] = p.digest
		for _, imported := range p.imports {
			if strings.HasPrefix(imported, ModulePath) || t.moduleOf(imported) != "" {
				visit(imported)
			}
		}
	}
	for _, p := range paths {
		visit(p)
	}
	h := sha256.New()
	for _, name := range slices.Sorted(maps.Keys(parts)) {
		fmt.Fprintln(h, name, parts[name])
	}
	return fmt.Sprintf("%x", h.Sum(nil))
}

// FileDigest fingerprints one Go file, named from the module's root.
func (t *Tree) FileDigest(name string) string {
	if known, ok := t.single.Load(name); ok {
		return known.(string)
	}
	text, err := fs.ReadFile(t.files, name)
	if err != nil {
		return programDigest()
	}
	h := sha256.New()
	writeTokens(h, text)
	digest := fmt.Sprintf("%x", h.Sum(nil))
	t.single.Store(name, digest)
	return digest
}

func standard(importPath string) bool {
	first, _, _ := strings.Cut(importPath, "/")
	// A module's path need not hold a dot, so the first element decides.
	return slices.Contains(strings.Fields(`archive bufio bytes cmp container context crypto encoding
		errors fmt hash image internal io iter maps math os reflect regexp slices sort strings sync time`), first)
}

func (t *Tree) load(importPath string) pkg {
	p, ok := t.packages[importPath]
	if !ok {
		var err error
		if p, err = t.read(importPath); err != nil {
			p = pkg{digest: programDigest()}
		}
		t.packages[importPath] = p
	}
	return p
}

func (t *Tree) read(importPath string) (pkg, error) {
	dir, ours := strings.CutPrefix(importPath, ModulePath+"/")
	if !ours {
		return pkg{}, fs.ErrNotExist
	}
	entries, err := fs.ReadDir(t.files, dir)
	if err != nil {
		return pkg{}, err
	}
	var p pkg
	h := sha256.New()
	for _, e := range entries {
		name := e.Name()
		if e.IsDir() || strings.HasSuffix(name, "_test.go") || strings.HasSuffix(name, ".md") {
			continue
		}
		text, err := fs.ReadFile(t.files, path.Join(dir, name))
		if err != nil {
			return pkg{}, err
		}
		fmt.Fprintln(h, name)
		if !strings.HasSuffix(name, ".go") {
			fmt.Fprintf(h, "%s", text)
			continue
		}
		writeTokens(h, text)
		if err := t.writeEmbedded(h, dir, text); err != nil {
			return pkg{}, err
		}
		file, err := parser.ParseFile(token.NewFileSet(), name, text, parser.ImportsOnly)
		if err != nil {
			return pkg{}, err
		}
		for _, spec := range file.Imports {
			imported, _ := strconv.Unquote(spec.Path.Value) // the parser has checked it
			p.imports = append(p.imports, imported)
		}
	}
	p.digest = fmt.Sprintf("%x", h.Sum(nil))
	return p, nil
}

// writeTokens writes Go source without its layout and comments, but with its directives.
func writeTokens(w io.Writer, text []byte) {
	var s scanner.Scanner
	s.Init(token.NewFileSet().AddFile("", -1, len(text)), text, nil, scanner.ScanComments)
	for {
		_, tok, literal := s.Scan()
		switch {
		case tok == token.EOF:
			return
		case tok != token.COMMENT || strings.HasPrefix(literal, "//go:"):
			fmt.Fprintln(w, tok, literal)
		}
	}
}
