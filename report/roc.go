package report

import (
	"fmt"
	"image/color"
	"io"
	"strings"

	"gonum.org/v1/plot"
	"gonum.org/v1/plot/plotter"
	"gonum.org/v1/plot/plotutil"
	"gonum.org/v1/plot/vg"

	"github.com/respbench/respbench/experiments"
)

// lineColours are Okabe and Ito's, which colour-blind readers can tell apart.
var lineColours = []color.RGBA{
	{0, 114, 178, 255}, {213, 94, 0, 255}, {0, 158, 115, 255}, {204, 121, 167, 255}, {230, 159, 0, 255}, {86, 180, 233, 255}, {0, 0, 0, 255},
}

// writeROC draws the curves of one protocol as SVG.
func writeROC(w io.Writer, r experiments.Result, protocol experiments.Protocol) error {
	p := plot.New()
	p.Title.Text = fmt.Sprintf("%s: ROC under the %s protocol\n%s", r.Experiment, protocol, origin(r))
	p.X.Label.Text, p.Y.Label.Text = "False positive rate (1 − specificity)", "True positive rate (sensitivity)"
	p.Legend.YOffs = vg.Points(6)
	p.Add(plotter.NewGrid())
	drawn := 0
	for _, s := range r.Scores {
		if s.Protocol != protocol || s.ROC == nil {
			continue
		}
		points := make(plotter.XYs, len(s.ROC))
		for i, point := range s.ROC {
			points[i] = plotter.XY{X: point.FalsePositiveRate, Y: point.TruePositiveRate}
		}
		line, err := plotter.NewLine(points)
		if err != nil {
			return err
		}
		line.Color, line.Dashes, line.Width = lineColours[drawn%len(lineColours)], plotutil.Dashes(drawn/len(lineColours)), vg.Points(1.5)
		p.Add(line)
		name := fmt.Sprintf("%s %s AUC %s %s", s.Model, s.Variant, measured(s.Figure(experiments.AUC)), notes(s))
		p.Legend.Add(strings.Join(strings.Fields(oneLine(name)), " "), line)
		drawn++
	}
	svg, err := p.WriterTo(16*vg.Centimeter, 15*vg.Centimeter, "svg")
	if err == nil {
		_, err = svg.WriteTo(w)
	}
	return err
}
