package table

import (
	"fmt"
	"regexp"
	"strings"
)

// foreign are the kinds of text that hold no table, with what to do about each.
var foreign = []struct {
	mark *regexp.Regexp
	is   string
}{
	{pattern(`(?i)\A\s*(?:<!doctype html|<html|<table)`), "an HTML page; save its table as CSV"},
	{pattern(`\A\s*<(?:\?xml|\pL[\w:]*(?:\s+[\w:]+="|>\s*<))`), "XML; save its samples as CSV"},
	{pattern(`\A%PDF-`), "a PDF document; export the samples as CSV"},
	{pattern(`\A\{\\rtf`), "an RTF document; save it as plain text"},
	{pattern(`\Aversion https://git-lfs`), "a Git LFS pointer, not the recording; run git lfs pull"},
	{pattern(`\ABrain ?Vision Data Exchange`), "a BrainVision header or marker file; export the recording as EDF"},
	{pattern(`(?m)\A(?:#.*\n)?# name: .*\n# type: (?s:.*)^# name: `), "Octave's text format with several variables; save them with save -v7"},
	{pattern(`\A\s*(?:\{\s*\n|\{[^\n]*\s*\z|\{[^\n]*[\[{,] *\n|\[\s*[\[{])`), "JSON or a nested list, which is read only with one flat object a line; save its samples as CSV"},
}

// refuse returns an error that names the text's format, if it is not a table's.
func (t *Text) refuse() error {
	sample := t.text[:min(len(t.text), headerBytes)]
	if later := strings.Index(t.text[len(sample):], "\n# name: "); later >= 0 {
		sample += "\n# name: "
	}
	for _, f := range foreign {
		if f.mark.MatchString(sample) {
			return fmt.Errorf("the file is %s", f.is)
		}
	}
	return nil
}
