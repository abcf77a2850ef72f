package report

import (
	"fmt"
	"slices"

	"gonum.org/v1/plot"
	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"

	"github.com/respbench/respbench/experiments"
)

// LeaderboardPlots plots the ranked models' mean accuracy against their time to
// train, and to predict a window, for each ranking of [LeaderboardHTML].
func LeaderboardPlots(results ...experiments.Result) []Plot {
	var plots []Plot
	var models []string // so that each keeps its marker from plot to plot
	for _, l := range rankings(results) {
		for _, s := range l.ranks {
			models = appendNew(models, s.model)
		}
		for _, cost := range []struct {
			name, axis string
			of         func(modelRank) float64
		}{
			{"training", "Time to train one fold", func(s modelRank) float64 { return s.trainSeconds }},
			{"prediction", "Time to predict a window", func(s modelRank) float64 { return s.windowSeconds }},
		} {
			var points namedPoints
			for _, s := range l.ranks {
				if finite(s.rank) && cost.of(s) > 0 {
					p := namedPoint{s.model, cost.of(s), 100 * s.accuracy, marker(slices.Index(models, s.model))}
					if s.warnings() != "" {
						p.marker = hollow(p.marker)
					}
					points = append(points, p)
				}
			}
			if len(points) > 0 {
				plots = append(plots, l.costPlot(cost.name, cost.axis, points))
			}
		}
	}
	return plots
}

func (l ranking) costPlot(name, axis string, points namedPoints) Plot {
	h := l.results[0]
	p := Plot{
		Name:  experiments.FileName("leaderboard", string(h.Provenance), string(h.Profile), fmt.Sprint(h.Seed), h.OtherWorld(), name),
		Title: fmt.Sprintf("Accuracy against the cost of %s: %s%s", name, h.Provenance, inWorld(h.Heading)), width: plotWidth, height: plotHeight + 30,
	}
	p.explain(l.origin(), fmt.Sprintf("Tasks in each mean: %d. Higher and further left is better. A hollow point has a warning on some task.", len(l.results)))
	p.body = func(c draw.Canvas) error {
		axes := newGridAxes(axis+" (logarithmic)", "Mean balanced accuracy (%)")
		axes.Add(points)
		percentRange(&axes.Y)
		axes.X.Min, axes.X.Max = axes.X.Min/3, axes.X.Max*3
		axes.X.Scale, axes.X.Tick.Marker = plot.LogScale{}, plot.TickerFunc(func(low, high float64) []plot.Tick {
			ticks := logTicks(low, high)
			for i, tick := range ticks {
				ticks[i].Label = seconds(tick.Value)
			}
			return ticks
		})
		axes.Draw(c)
		return nil
	}
	return p
}

type namedPoint struct {
	name   string
	x, y   float64
	marker draw.GlyphStyle
}

// namedPoints are markers with their names beside them, where they hide nothing else.
type namedPoints []namedPoint

func (points namedPoints) DataRange() (left, right, bottom, top float64) {
	left, right, bottom, top = points[0].x, points[0].x, points[0].y, points[0].y
	for _, p := range points {
		left, right, bottom, top = min(left, p.x), max(right, p.x), min(bottom, p.y), max(top, p.y)
	}
	return left, right, bottom, top
}

func (points namedPoints) Plot(c draw.Canvas, axes *plot.Plot) {
	const gap, half vg.Length = 6, 5
	x, y := axes.Transforms(&c)
	box := func(left, middle, width vg.Length) vg.Rectangle {
		return vg.Rectangle{Min: vg.Point{X: left, Y: middle - half}, Max: vg.Point{X: left + width, Y: middle + half}}
	}
	var taken []vg.Rectangle
	for _, p := range points {
		c.DrawGlyphNoClip(p.marker, vg.Point{X: x(p.x), Y: y(p.y)})
		taken = append(taken, box(x(p.x)-half, y(p.y), 2*half))
	}
	free := func(r vg.Rectangle) bool {
		return c.Contains(r.Min) && c.ContainsX(r.Max.X) && r.Max.Y <= c.Max.Y+half && !slices.ContainsFunc(taken, func(o vg.Rectangle) bool {
			return r.Min.X < o.Max.X && o.Min.X < r.Max.X && r.Min.Y < o.Max.Y && o.Min.Y < r.Max.Y
		})
	}
	for _, p := range points {
		style := lettering(tickSize, ink)
		style.YAlign = middle
		name := fit(p.name, style, 120)
		var places []vg.Rectangle
		for _, up := range []vg.Length{0, 1, -1, 2, -2, 4, -4, 6, -6} {
			width := style.Width(name)
			places = append(places, box(x(p.x)+gap, y(p.y)+up*half, width), box(x(p.x)-gap-width, y(p.y)+up*half, width))
		}
		at := places[max(slices.IndexFunc(places, free), 0)]
		taken = append(taken, at)
		if level := at.Min.Y + half; max(level-y(p.y), y(p.y)-level) > 1.5*half {
			c.StrokeLine2(draw.LineStyle{Color: faint, Width: 0.4}, x(p.x), y(p.y), min(max(x(p.x), at.Min.X), at.Max.X), level)
		}
		c.FillText(style, vg.Point{X: at.Min.X, Y: at.Min.Y + half}, name)
	}
}
