package report

import (
	"fmt"
	"strings"

	"github.com/respbench/respbench/experiments"
)

// foldedRows is the length above which a table that has plots starts folded,
// unless it holds a headline.
const foldedRows = 12

// page returns report.html. Its drawings must have been rendered.
func page(summary overview, list []chapter) string {
	var menu, b strings.Builder
	ids := namer{"summary": true}
	menu.WriteString(`<a href="#summary">Summary</a>`)
	b.WriteString(summary.html())
	for _, c := range list {
		id := ids.distinct(experiments.FileName(c.name))
		fmt.Fprintf(&menu, `<a href="#%s">%s</a>`, id, escape(c.name))
		b.WriteString(c.html(id, ids))
	}
	return document(pageTitle, fmt.Sprintf("<nav aria-label=\"Papers\">%s</nav>\n<main>\n%s</main>\n", &menu, &b))
}

// An overview opens the page. Its first screen says what reproduced, and has the claims beside the ranks.
type overview struct {
	results          []experiments.Result
	costs, published []*drawing
}

func (o overview) html() string {
	titled := func(title, body string) string {
		if body == "" {
			return ""
		}
		return "<div>\n<h2>" + title + "</h2>\n" + body + "</div>\n"
	}
	body := SummaryHTML()
	if len(o.results) > 0 {
		list := headlines(o.results)
		body = answersHTML(list) + "<div class=\"first-screen\">\n" +
			titled("The papers' claims", ClaimsHTML(o.results...)) + titled("Leaderboard", ranksHTML(o.results)) + "</div>\n" +
			titled("What reproduced, and what leakage was worth", headlinesHTML(list)+gallery(o.published)) +
			titled("Accuracy against cost", LeaderboardHTML(o.results...)+gallery(o.costs))
	}
	return "<section id=\"summary\">\n<h1>respbench: what holds</h1>\n" + body + "</section>\n"
}

func (c chapter) html(id string, ids namer) string {
	var menu, b strings.Builder
	for _, s := range c.sections {
		anchor := ids.distinct(experiments.FileName(c.name, s.name))
		fmt.Fprintf(&menu, `<a href="#%s">%s</a> `, anchor, escape(s.name))
		fmt.Fprintf(&b, "<div id=\"%s\">\n", anchor)
		for _, block := range s.blocks {
			b.WriteString(block.html(c.name + " " + s.name))
		}
		b.WriteString("</div>\n")
	}
	heading, citation := c.name, ""
	if c.overview.Title != "" {
		heading += ": " + c.overview.Title
	}
	if c.overview.Citation != "" {
		citation = smallPrint([]string{c.overview.Citation})
	}
	return fmt.Sprintf("<section id=\"%s\">\n<h2>%s</h2>\n%s<nav aria-label=\"%s\">%s</nav>\n%s</section>\n", id, escape(heading), citation, escape(c.name), &menu, &b)
}

func (b block) html(name string) string {
	heading := func(text string) string {
		return fmt.Sprintf("<h3>%s <span class=\"tag\">%s</span></h3>\n", escape(text), escape(b.tag))
	}
	if b.result == nil {
		return heading(name) + gallery(b.plots)
	}
	r := *b.result
	table, rows := gridsHTML(r)+smallPrint(legend(r)), 0
	for _, g := range grids(r) {
		rows += len(g.rows)
	}
	if len(b.plots) > 0 && rows > foldedRows && !isHeadlineTable(r) {
		table = fmt.Sprintf("<details><summary>The table, of %d rows</summary>\n%s</details>\n", rows, table)
	}
	return heading(title(r)) + smallPrint(caption(r)) + table + gallery(b.plots)
}

// gallery sets drawings side by side. Each names its file.
func gallery(list []*drawing) string {
	if len(list) == 0 {
		return ""
	}
	var b strings.Builder
	for _, d := range list {
		if d.err != nil {
			b.WriteString("<p class=\"caution\">Not drawn: " + escape(d.err.Error()) + "</p>\n")
		} else {
			b.WriteString(d.figure(d.svg + "<figcaption>plots/" + d.Name + ".svg</figcaption>"))
		}
	}
	return "<div class=\"plots\">\n" + b.String() + "</div>\n"
}
