package report

import (
	"cmp"
	"fmt"
	"math"
	"slices"

	"gonum.org/v1/plot"
	"gonum.org/v1/plot/vg/draw"

	"github.com/respbench/respbench/experiments"
)

// aboutFractions reports whether r's rows differ in their share of the training
// side, and at least half of them use less than all.
func aboutFractions(r experiments.Result) bool {
	var shares []float64
	reduced := 0
	for _, s := range r.Scores {
		shares = appendNew(shares, s.Fraction)
		if s.Fraction < 1 {
			reduced++
		}
	}
	return len(shares) > 1 && slices.Min(shares) > 0 && 2*reduced >= len(r.Scores)
}

// fractionPlots has a plot for each protocol with a figure.
func fractionPlots(r experiments.Result) []Plot {
	metric := leadMetric(r)
	if !aboutFractions(r) || metric == "" {
		return nil
	}
	var plots []Plot
	for _, scores := range groupBy(r.Scores, func(s experiments.Score) experiments.Protocol { return s.Protocol }) {
		if anyValue(scores, metric) {
			protocol := scores[0].Protocol
			p := resultPlot(r, fmt.Sprintf("%s, %s protocol", r.Title, protocol), "fractions", string(protocol))
			plots = append(plots, fractionPlot(p, metric, scores))
		}
	}
	return plots
}

func fractionPlot(p Plot, metric experiments.Metric, scores []experiments.Score) Plot {
	var marks []plot.Plotter
	series := fractionSeries(scores)
	for i, group := range series {
		// Series stand a little apart, so that their bars do not hide each other.
		aside := math.Pow(1.035, float64(i)-float64(len(series)-1)/2)
		ours := curve{line: stroke(i)}
		theirs := curve{line: draw.LineStyle{Color: faint, Width: 0.6}, marker: publishedMarker}
		var points []plot.Plotter
		for _, s := range group.scores {
			f, x := s.Figure(metric), 100*s.Fraction*aside
			ours.x, ours.y = append(ours.x, x), append(ours.y, 100*f.Value)
			theirs.x, theirs.y = append(theirs.x, x), append(theirs.y, 100*f.Published)
			bar := whisker([]float64{x, x}, []float64{100 * f.Low, 100 * f.High}, i)
			bar.line.Width = 0.7
			points = append(points, bar, point(x, 100*f.Value, i, s))
		}
		marks = append(append(marks, ours), points...)
		name := rowName(group.model, group.variant)
		p.legend = append(p.legend, key{name: name, line: ours.line, marker: marker(i)})
		if slices.ContainsFunc(theirs.y, finite) {
			if len(series) > 1 {
				theirs.line.Dashes, theirs.marker.Color = ours.line.Dashes, seriesColour(i)
			}
			marks, p.legend = append(marks, theirs), append(p.legend, key{name: name + ", published", line: theirs.line, marker: theirs.marker})
		}
	}
	p.explain(pointsMean(scores))
	p.body = func(c draw.Canvas) error {
		axes := newGridAxes("Share of the training side (%, logarithmic)", percentLabel(metric))
		axes.Add(marks...)
		percentRange(&axes.Y)
		axes.X.Min, axes.X.Max = axes.X.Min/1.15, axes.X.Max*1.15
		axes.X.Scale, axes.X.Tick.Marker = plot.LogScale{}, plot.TickerFunc(logTicks)
		axes.Draw(c)
		return nil
	}
	return p
}

// fractionSeries gathers each model's scores by rising share. A model that has
// a share twice is parted by its rows' series.
func fractionSeries(scores []experiments.Score) []method {
	var series []method
	for _, group := range groupBy(scores, func(s experiments.Score) string { return s.Model }) {
		stem := func(experiments.Score) string { return "" }
		if len(groupBy(group, func(s experiments.Score) float64 { return s.Fraction })) < len(group) {
			stem = func(s experiments.Score) string { return s.Series }
		}
		for _, part := range groupBy(group, stem) {
			slices.SortStableFunc(part, func(a, b experiments.Score) int { return cmp.Compare(a.Fraction, b.Fraction) })
			series = append(series, method{part[0].Model, stem(part[0]), part})
		}
	}
	return series
}
