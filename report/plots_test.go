package report

import (
	"encoding/xml"
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/respbench/respbench/experiments"
	"github.com/respbench/respbench/models"
)

// A parsedSVG holds a plot's upright elements, so that tests can read it as a person would: against its ticks.
type parsedSVG struct {
	Texts []struct {
		X    float64 `xml:"x,attr"`
		Y    float64 `xml:"y,attr"`
		Text string  `xml:",chardata"`
	} `xml:"text"`
	Paths []struct {
		D      string `xml:"d,attr"`
		Fill   string `xml:"fill,attr"`
		Stroke string `xml:"stroke,attr"`
	} `xml:"path"`
}

func parsePlot(t *testing.T, p Plot) (svg parsedSVG) {
	t.Helper()
	text, err := p.SVG()
	if err == nil {
		err = xml.Unmarshal(text, &svg)
	}
	if err != nil {
		t.Fatal(err)
	}
	return svg
}

// at returns the middle of the last text s of a tick's size.
func (svg parsedSVG) at(t *testing.T, s string) (x, y float64) {
	t.Helper()
	for _, text := range slices.Backward(svg.Texts) {
		if text.Text == s {
			return text.X + float64(lettering(tickSize, ink).Width(s))/2, text.Y - 0.33*float64(tickSize)
		}
	}
	t.Fatalf("the plot lacks the text %q", s)
	return 0, 0
}

// stroked returns the coordinates, x and y by turns, of each path in the colour of a series.
func (svg parsedSVG) stroked(series int) (paths [][]float64) {
	c := seriesColour(series)
	for _, p := range svg.Paths {
		if p.Stroke == fmt.Sprintf("#%02x%02x%02x", c.R, c.G, c.B) {
			var path []float64
			for field := range strings.FieldsFuncSeq(p.D, func(r rune) bool { return strings.ContainsRune("MLZ ", r) }) {
				v, _ := strconv.ParseFloat(field, 64)
				path = append(path, v)
			}
			paths = append(paths, path)
		}
	}
	return paths
}

func within(tolerance float64, got []float64, want ...float64) bool {
	return slices.EqualFunc(got, want, func(a, b float64) bool { return math.Abs(a-b) <= tolerance })
}

func TestIntervalsLieOnTheirTicks(t *testing.T) {
	wide := row("cnn", experiments.Subject, 0.75, nan)
	wide.Figures[0].Low, wide.Figures[0].High = 0.7, 0.9
	svg := parsePlot(t, Plots(result("ablation", row("svm", experiments.Subject, 0.8, nan, experiments.Undertrained), wide), Intervals)[0])
	low, _ := svg.at(t, "70")
	high, _ := svg.at(t, "90")
	_, y := svg.at(t, "cnn")
	paths := svg.stroked(1) // a bar, its hollow point, the second bar, the legend
	if len(paths) != 4 || !within(1, paths[2], low, y, high, y) {
		t.Errorf("got %v; want the second bar from %v to %v at %v", paths, low, high, y)
	}
}

func TestMatrixHasTruthDownwards(t *testing.T) {
	s := row("cnn", experiments.Paper, 0.8, nan)
	s.Classes, s.Confusion = []string{"calm", "apnea", "absent"}, [][]int{{9, 1, 0}, {6, 14, 0}, {0, 0, 0}}
	same := s
	same.Protocol = experiments.Subject
	plots := Plots(result("t", s, same), Confusion)
	if len(plots) != 1 || !strings.Contains(plots[0].Title, "both protocols") {
		t.Fatalf("equal matrices gave %v", plots)
	}
	svg := parsePlot(t, plots[0])
	for truth, text := range map[string]string{"calm": "10.0", "apnea": "30.0", "absent": noFigure} {
		_, want := svg.at(t, truth)
		if _, got := svg.at(t, text); math.Abs(got-want) > 1 {
			t.Errorf("%s is not in the row of %s", text, truth)
		}
	}
}

func fractionRows(variant string, shares ...float64) (scores []experiments.Score) {
	for _, f := range shares {
		s := row("tree", experiments.Subject, 0.6+0.2*f, nan)
		s.Variant, s.Series, s.Fraction = fmt.Sprint(variant, "-", f), variant, f
		scores = append(scores, s)
	}
	return scores
}

func TestFractionsRiseOnALogarithmicAxis(t *testing.T) {
	plots := Plots(result("any name", fractionRows("gini", 1, 0.01, 0.1)...))
	if len(plots) != 1 {
		t.Fatalf("got %d plots", len(plots))
	}
	svg := parsePlot(t, plots[0])
	one, _ := svg.at(t, "1")
	hundred, _ := svg.at(t, "100")
	_, top := svg.at(t, "80")
	if line := svg.stroked(0)[0]; !within(1, []float64{line[0], line[2], line[4], line[5]}, one, (one+hundred)/2, hundred, top) {
		t.Errorf("the line is %v, with 1%% at %v and 100%% at %v", line, one, hundred)
	}
	if series := fractionSeries(append(fractionRows("gini", 0.1, 1), fractionRows("entropy", 0.1, 1)...)); len(series) != 2 || series[1].variant != "entropy" {
		t.Errorf("two variants gave %v", series)
	}
	if aboutFractions(result("ablation", fractionRows("gini", 1, 1, 0.5)...)) || aboutFractions(result("fraction", fractionRows("gini", 0, 0)...)) {
		t.Error("an ablation, or a table of unknown shares, is taken for one of fractions")
	}
}

func TestTrainingShowsValidationOnlyWhereThereIsOne(t *testing.T) {
	s := row("cnn", experiments.Paper, 0.8, nan, experiments.Undertrained)
	for validation, lines := range map[float64]int{0: 0, 0.5: 3} { // two folds and the legend
		h := models.History{KeptStep: 20, Curve: []models.Point{{Step: 10, Loss: 1, ValidationLoss: validation}, {Step: 20, Loss: 0.4, ValidationLoss: validation}}}
		s.Histories = []models.History{h, h}
		p := Plots(result("t", s), Training)[0]
		svg := parsePlot(t, p)
		_, want := svg.at(t, "0.4")
		if len(svg.stroked(1)) != lines || math.Abs(svg.stroked(0)[0][3]-want) > 1 || !strings.Contains(p.Note, "undertrained") {
			t.Errorf("validation loss %v: %v and %v, noted %q", validation, svg.stroked(0), svg.stroked(1), p.Note)
		}
	}
}
