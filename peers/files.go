package main

import (
	"cmp"
	"io"
	"os"
	"path/filepath"

	"github.com/respbench/respbench/internal/atomicfile"
	"github.com/respbench/respbench/internal/ownfile"
)

// files are where a run stores its figures. A timing cannot be had again, so an
// earlier run's files are kept under numbered names.
type files struct {
	csv, markdown string
	log           *os.File
	messages      io.Writer
	written       bool
}

// openFiles fails if a table that is not ours is in the way. The caller closes the log.
func openFiles(out, name string, messages io.Writer) (*files, error) {
	f := &files{csv: filepath.Join(out, name+".csv"), markdown: filepath.Join(out, "tables", name+".md"), messages: messages}
	if err := cmp.Or(ownfile.Replaceable(f.csv, csvHeader), ownfile.Replaceable(f.markdown, markdownHeader)); err != nil {
		return nil, err
	}
	log := filepath.Join(out, name+".log")
	err := cmp.Or(os.MkdirAll(out, 0o777), ownfile.SetAside(messages, log))
	if err == nil {
		f.log, err = os.Create(log)
	}
	return f, err
}

// write stores all that the run has measured so far.
func (f *files) write(r report) error {
	if !f.written {
		if err := cmp.Or(ownfile.SetAside(f.messages, f.csv), ownfile.SetAside(f.messages, f.markdown)); err != nil {
			return err
		}
		f.written = true
	}
	return cmp.Or(atomicfile.Write(f.csv, r.csv()), atomicfile.Write(f.markdown, r.markdown()))
}
