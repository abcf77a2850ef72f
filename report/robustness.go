package report

import (
	"slices"

	"gonum.org/v1/plot"
	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"

	"github.com/respbench/respbench/experiments"
)

// robustnessPlots has one plot, with a panel for each change and a line for each model.
func robustnessPlots(r experiments.Result) []Plot {
	metric := leadMetric(r)
	if !aboutConditions(r) || !anyValue(r.Scores, metric) {
		return nil
	}
	p := resultPlot(r, r.Title, "conditions")
	series := groupBy(r.Scores, func(s experiments.Score) string { return s.Model })
	for i, scores := range series {
		p.legend = append(p.legend, key{name: oneLine(scores[0].Model), line: stroke(i), marker: marker(i)})
	}
	p.explain("The models were trained at the level marked *. Levels stand evenly apart, whatever their values.", pointsMean(r.Scores))

	tested := axesOf(r.Scores)
	tiles := draw.Tiles{Cols: min(2, len(tested)), Rows: (len(tested) + 1) / 2, PadX: 12, PadY: 12}
	p.height = 150 * vg.Length(tiles.Rows)
	p.body = func(canvas draw.Canvas) error {
		var panels []*plot.Plot
		shared := plot.Axis{Min: 100}
		for _, steps := range tested {
			axes := conditionPanel(steps, series, metric)
			panels, shared.Min, shared.Max = append(panels, axes), min(shared.Min, axes.Y.Min), max(shared.Max, axes.Y.Max)
		}
		percentRange(&shared)
		for i, axes := range panels {
			axes.Y.Min, axes.Y.Max = shared.Min, shared.Max
			axes.Draw(tiles.At(canvas, i%tiles.Cols, i/tiles.Cols))
		}
		return nil
	}
	return []Plot{p}
}

func conditionPanel(steps []step, series [][]experiments.Score, metric experiments.Metric) *plot.Plot {
	axes := newGridAxes(steps[0].Axis, percentLabel(metric))
	for i, scores := range series {
		// Series stand a little apart, so that their bars do not hide each other.
		aside := 0.09 * (float64(i) - float64(len(series)-1)/2)
		line := curve{line: stroke(i)}
		var points []plot.Plotter
		for place, at := range steps {
			k := slices.IndexFunc(scores, func(s experiments.Score) bool { return s.Variant == at.variant })
			if k < 0 {
				continue
			}
			f, x := scores[k].Figure(metric), float64(place)+aside
			line.x, line.y = append(line.x, x), append(line.y, 100*f.Value)
			bar := whisker([]float64{x, x}, []float64{100 * f.Low, 100 * f.High}, i)
			bar.line.Width = 0.7
			points = append(points, bar, point(x, 100*f.Value, i, scores[k]))
		}
		axes.Add(line)
		axes.Add(points...)
	}
	var ticks plot.ConstantTicks
	for place, at := range steps {
		name := "usual"
		if at.stated {
			name = decimal(at.Value)
		}
		if at.Nominal {
			name += "*"
		}
		ticks = append(ticks, plot.Tick{Value: float64(place), Label: name})
	}
	axes.X.Min, axes.X.Max, axes.X.Tick.Marker = -0.3, float64(len(steps))-0.7, ticks
	return axes
}
