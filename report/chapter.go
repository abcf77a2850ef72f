package report

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/respbench/respbench/experiments"
)

// A chapter is one paper's part of the page.
type chapter struct {
	name     string
	overview experiments.Overview
	sections []section
}

// A section is a table on all its data sets and profiles, or plots of one kind.
type section struct {
	name   string
	blocks []block
}

// A block is plots, and the table that they show if there is one.
type block struct {
	tag    string // its data and profile
	result *experiments.Result
	plots  []*drawing
}

// A drawing is a plot and, once it is rendered, its svg element or its error.
type drawing struct {
	Plot
	svg string
	err error
}

func drawings(plots ...Plot) []*drawing {
	var list []*drawing
	for _, p := range plots {
		list = append(list, &drawing{Plot: p})
	}
	return list
}

// chapters lays the results out. Tables share their cells, so training curves,
// and confusion matrices that no table asks for, come from one table only.
func chapters(results []experiments.Result) []chapter {
	var list []chapter
	seeds := mixedSeeds(results)
	for _, paper := range groupBy(results, func(r experiments.Result) string { return r.Experiment }) {
		c := chapter{name: paper[0].Experiment}
		if i := slices.IndexFunc(paper, func(r experiments.Result) bool { return r.Overview != nil }); i >= 0 {
			c.overview = *paper[i].Overview
		}
		for _, table := range groupBy(paper, func(r experiments.Result) string { return r.Table }) {
			s := section{name: table[0].Table}
			for _, r := range table {
				s.blocks = append(s.blocks, block{tag(r, seeds), &r, drawings(Plots(r, kindsBeside(r)...)...)})
			}
			c.sections = append(c.sections, s)
		}
		matrices, training, signals := section{name: "confusion matrices"}, section{name: "training curves"}, section{name: "sample signals"}
		for _, run := range groupBy(paper, runOf) {
			main := sample(run[max(0, slices.IndexFunc(run, isHeadlineTable))])
			if !slices.ContainsFunc(run, showsConfusion) {
				matrices.add(tag(main, seeds), Plots(main, Confusion))
			}
			training.add(tag(main, seeds), Plots(main, Training))
		}
		signals.add("simulated", c.stagePlots())
		c.sections = slices.DeleteFunc(append(c.sections, matrices, training, signals), func(s section) bool { return s.blocks == nil })
		list = append(list, c)
	}
	return list
}

func tag(r experiments.Result, seeds bool) string {
	return r.Data + ", " + headline{Heading: r.Heading, seeds: seeds}.size()
}

func (s *section) add(tag string, plots []Plot) {
	if len(plots) > 0 {
		s.blocks = append(s.blocks, block{tag: tag, plots: drawings(plots...)})
	}
}

func (c chapter) stagePlots() []Plot {
	var plots []Plot
	for i, stage := range c.overview.Stages {
		p := StagePlot(stage)
		p.Name = experiments.FileName(c.name, "stage", strconv.Itoa(i+1), stage.Name)
		p.Title = oneLine(fmt.Sprintf("%s, step %d: %s", c.name, i+1, stage.Title))
		p.Note = fmt.Sprintf("Provenance: simulated, in the everyday world, whatever the tables' data, profile and world. Seed: %d.", c.overview.Seed)
		plots = append(plots, p)
	}
	return plots
}

// kindsBeside returns the kinds of plot that stand with a table.
func kindsBeside(r experiments.Result) []Kind {
	var kinds []Kind
	if len(methods(r)) > 1 || isHeadlineTable(r) {
		kinds = append(kinds, Intervals)
	}
	if showsConfusion(r) {
		kinds = append(kinds, Confusion)
	}
	return append(kinds, Fractions, Robustness, ROC, Pictures)
}

func showsConfusion(r experiments.Result) bool { return len(confusion(r).rows) > 0 }

// sample keeps all rows of a short table. Of a long one it keeps, for each
// model, the row with the best published figure, or else the first.
func sample(r experiments.Result) experiments.Result {
	rows, metric := methods(r), leadMetric(r)
	if len(rows) <= 8 {
		return r
	}
	r.Scores = nil
	for _, group := range groupBy(rows, func(m method) string { return m.model }) {
		top, _ := highest(group, func(m method) float64 { return m.published(metric) })
		r.Scores = append(r.Scores, top.scores...)
	}
	return r
}

// allDrawings returns the chapters' drawings in order.
func allDrawings(list []chapter) []*drawing {
	var all []*drawing
	for _, c := range list {
		for _, s := range c.sections {
			for _, b := range s.blocks {
				all = append(all, b.plots...)
			}
		}
	}
	return all
}

// A namer makes names distinct, also where a file system ignores case.
type namer map[string]bool

func (taken namer) distinct(name string) string {
	name = name[:min(len(name), 200)]
	unique := name
	for n := 2; taken[strings.ToLower(unique)]; n++ {
		unique = fmt.Sprintf("%s-%d", name, n)
	}
	taken[strings.ToLower(unique)] = true
	return unique
}
