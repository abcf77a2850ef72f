package report

import (
	"bytes"
	"fmt"
	"io"
	"strings"
	"unicode"

	"github.com/olekukonko/tablewriter"
	"github.com/olekukonko/tablewriter/renderer"
	"github.com/olekukonko/tablewriter/tw"

	"github.com/respbench/respbench/experiments"
)

func writeText(w io.Writer, r experiments.Result) error {
	var b bytes.Buffer
	fmt.Fprintln(&b, oneLine(title(r)))
	fmt.Fprintln(&b, strings.Join(each(caption(r), oneLine), "\n"))
	for _, g := range grids(r) {
		header := each(g.header, func(s string) string { return strings.Join(each(strings.SplitN(s, "\n", 2), oneLine), "\n") })
		if err := g.render(&b, renderer.NewBlueprint(), header, oneLine); err != nil {
			return err
		}
	}
	fmt.Fprintf(&b, "%s\n\n", strings.Join(legend(r), "\n"))
	_, err := b.WriteTo(w)
	return err
}

func writeMarkdown(w io.Writer, r experiments.Result) error {
	fmt.Fprintf(w, "%s%s\n\n%s\n\n", markdownOpening, markdown(title(r)), strings.Join(each(caption(r), markdown), "\n"))
	for _, g := range grids(r) {
		if err := g.render(w, renderer.NewMarkdown(), each(g.header, markdown), markdown); err != nil {
			return err
		}
		fmt.Fprintln(w)
	}
	_, err := fmt.Fprintln(w, strings.Join(legend(r), "\n"))
	return err
}

func (g grid) render(w io.Writer, style tw.Renderer, header []string, escape func(string) string) error {
	align := tw.CellAlignment{PerColumn: make([]tw.Align, len(header))}
	for c := range header {
		align.PerColumn[c] = tw.AlignLeft
		if g.numeric(c) {
			align.PerColumn[c] = tw.AlignRight
		}
	}
	t := tablewriter.NewTable(w, tablewriter.WithRenderer(style),
		tablewriter.WithHeaderAutoFormat(tw.Off), tablewriter.WithHeaderAutoWrap(tw.WrapNone), tablewriter.WithRowAutoWrap(tw.WrapNone),
		tablewriter.WithHeaderAlignmentConfig(align), tablewriter.WithRowAlignmentConfig(align))
	t.Header(header)
	for _, row := range g.rows {
		if err := t.Append(each(row, escape)); err != nil {
			return err
		}
	}
	return t.Render()
}

// oneLine turns line breaks, other control characters and what XML forbids into spaces.
func oneLine(s string) string {
	return strings.Map(func(r rune) rune {
		if unicode.IsControl(r) || r > unicode.MaxLatin1 && unicode.In(r, unicode.Bidi_Control, unicode.Zl, unicode.Zp, unicode.Noncharacter_Code_Point) {
			return ' '
		}
		return r
	}, s)
}

var markdownEscaper = strings.NewReplacer(
	`\`, `\\`, "|", `\|`, "*", `\*`, "_", `\_`, "`", "\\`", "[", `\[`, "]", `\]`, "~", `\~`, "$", `\$`,
	"<", "&lt;", ">", "&gt;", "&", "&amp;")

func markdown(s string) string { return markdownEscaper.Replace(oneLine(s)) }

func each(texts []string, change func(string) string) []string {
	changed := make([]string, len(texts))
	for i, s := range texts {
		changed[i] = change(s)
	}
	return changed
}
