package file

import (
	"archive/zip"
	"bytes"
	"errors"
	"fmt"
	"io"
	"slices"
	"strings"

	"github.com/respbench/respbench/datasets/npy"
)

// npyName is what the one array of an NPY file is called.
const npyName = "array"

func numpyVariable(name string, a *npy.Array) variable {
	return variable{name: name, shape: a.Shape, complex: a.Imag != nil, read: func() (tensor, error) { return newTensor(a.Shape, false, a.Real, a.Imag), nil }}
}

func openNPY(s *source, o Options) (*contents, error) {
	data, err := s.all()
	if err != nil {
		return nil, err
	}
	a, err := npy.Parse(data)
	if err != nil {
		return nil, err
	}
	if len(a.Real) < 2 {
		return nil, shapeError(a.Shape)
	}
	c, v := &contents{format: "NPY", warnings: a.Warnings}, numpyVariable(npyName, a)
	v.alone = true
	return c, c.addVariables([]variable{v}, o)
}

func openNPZ(s *source, o Options) (*contents, error) {
	data, err := s.all()
	if err != nil {
		return nil, err
	}
	archive, err := zip.NewReader(bytes.NewReader(data), int64(len(data)))
	if err != nil && !errors.Is(err, zip.ErrInsecurePath) { // nothing is written by its names
		return nil, fmt.Errorf("the .npz or zip archive is damaged or cut short (%w); unzip may still save some of it", err)
	}
	members := slices.DeleteFunc(archive.File, func(f *zip.File) bool {
		return !strings.HasSuffix(f.Name, ".npy") || strings.HasPrefix(f.Name, "__MACOSX/")
	})
	if len(members) == 0 {
		return nil, errors.New("a zip archive that is no .npz, and cannot be read; unzip it and name a recording in it, or save a spreadsheet as CSV")
	}
	c, room := &contents{format: "NPZ"}, max(int64(len(data)), maxInflated)
	var variables []variable
	for _, member := range members[:c.limit(len(members))] {
		name := strings.ReplaceAll(strings.TrimSuffix(member.Name, ".npy"), "/", ".")
		stored, err := unzip(member, room)
		room -= int64(len(stored))
		var a *npy.Array
		if err == nil {
			if text, _ := npy.ParseText(stored[:min(len(stored), maxConfig)]); text != nil {
				variables = append(variables, variable{name: name, text: text})
				continue
			}
			a, err = npy.Parse(stored)
		}
		if err != nil {
			c.warnings = append(c.warnings, fmt.Sprintf("the array %.60q is not read: %v", name, err))
			continue
		}
		for _, w := range a.Warnings {
			c.warnings = append(c.warnings, fmt.Sprintf("the array %.60q: %s", name, w))
		}
		variables = append(variables, numpyVariable(name, a))
	}
	return c, c.addVariables(variables, o)
}

func unzip(member *zip.File, limit int64) ([]byte, error) {
	if member.UncompressedSize64 > uint64(max(limit, 0)) { // the reader holds a member to the size that it claims
		return nil, fmt.Errorf("the archive inflates to over %d MiB; unzip it", maxInflated>>20)
	}
	r, err := member.Open()
	if err != nil {
		return nil, err
	}
	defer func() { _ = r.Close() }() // nothing is written
	return io.ReadAll(r)
}
