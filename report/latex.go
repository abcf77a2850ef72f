package report

import (
	"fmt"
	"io"
	"strings"
	"unicode"

	"github.com/respbench/respbench/experiments"
)

// writeLaTeX writes a table environment that needs the booktabs package.
func writeLaTeX(w io.Writer, r experiments.Result) error {
	var b strings.Builder
	b.WriteString("\\begin{table*}\n\\centering\\footnotesize\n")
	text := strings.Join(append(caption(r), legend(r)...), " ")
	fmt.Fprintf(&b, "\\caption{%s. %s}\n", latex(title(r)), latex(text))
	for _, g := range grids(r) {
		columns, header := "", make([]string, len(g.header))
		for c, name := range g.header {
			side := "l"
			if g.numeric(c) {
				side = "r"
			}
			columns += side
			header[c] = fmt.Sprintf(`\shortstack[%s]{%s}`, side, strings.Join(each(strings.SplitN(name, "\n", 2), latex), `\\`))
		}
		fmt.Fprintf(&b, "\\begin{tabular}{%s}\n\\toprule\n%s \\\\\n\\midrule\n", columns, strings.Join(header, " & "))
		for _, row := range g.rows {
			fmt.Fprintf(&b, "%s \\\\\n", strings.Join(each(row, latex), " & "))
		}
		b.WriteString("\\bottomrule\n\\end{tabular}\\par\\medskip\n")
	}
	b.WriteString("\\end{table*}\n")
	needs := latexOpening
	if strings.ContainsFunc(b.String(), func(r rune) bool { return r > unicode.MaxLatin1 }) {
		needs += "% Its names may need XeLaTeX or LuaLaTeX, and a font that has their letters.\n"
	}
	_, err := io.WriteString(w, needs+b.String())
	return err
}

// A bracket or star is braced because it would be an argument of a \\ before it.
var latexEscaper = strings.NewReplacer(
	`\`, `\textbackslash{}`, "{", `\{`, "}", `\}`, "$", `\$`, "&", `\&`, "#", `\#`, "%", `\%`, "_", `\_`,
	"^", `\textasciicircum{}`, "~", `\textasciitilde{}`, "<", `\textless{}`, ">", `\textgreater{}`, "|", `\textbar{}`,
	"[", "{[}", "*", "{*}", "–", "--", "×", `$\times$`, "α", `$\alpha$`, "β", `$\beta$`, "≈", `$\approx$`, "−", "$-$")

func latex(s string) string { return latexEscaper.Replace(oneLine(s)) }
