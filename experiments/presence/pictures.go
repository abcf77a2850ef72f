package presence

import (
	"context"
	"fmt"
	"slices"

	"gonum.org/v1/gonum/blas/blas32"

	"github.com/respbench/respbench/datasets"
	"github.com/respbench/respbench/experiments/sketch"
	"github.com/respbench/respbench/models"
	"github.com/respbench/respbench/models/neural"
)

// pictures are the thesis's figures 4.9, 5.16 and 5.20, for a network that
// takes images and begins with a convolution.
type pictures struct {
	Of       encoder
	Examples int // input images of each class
}

// Illustrate implements [experiments.Illustrator].
func (p pictures) Illustrate(fitted models.Model, test *datasets.Windows) ([]sketch.Picture, error) {
	n, ok := fitted.(*neural.Network)
	if !ok {
		return nil, fmt.Errorf("pictures need a neural network, not a %T", fitted)
	}
	filters, err := filterPicture(n)
	if err != nil {
		return nil, err
	}
	likest := p.onImageAxes("most-like", "The inputs that the network finds most like each class")
	for class, name := range test.Classes {
		x, err := n.Maximise(context.Background(), class)
		if err != nil {
			return nil, err
		}
		likest.Panels = append(likest.Panels, panel("most like "+name, x, p.Of.Frequencies))
	}
	return []sketch.Picture{p.inputs(test), filters, likest}, nil
}

// inputs shows windows of each class that are evenly spread over the test side,
// whatever the network makes of them.
func (p pictures) inputs(test *datasets.Windows) sketch.Picture {
	picture := p.onImageAxes("inputs", "Input images from the test side")
	for class, name := range test.Classes {
		members := slices.DeleteFunc(slices.Clone(test.Items), func(w datasets.Window) bool { return w.Class != class })
		n := min(p.Examples, len(members))
		for i := range n {
			picture.Panels = append(picture.Panels, panel(name, members[(2*i+1)*len(members)/(2*n)].X, p.Of.Frequencies))
		}
	}
	return picture
}

func filterPicture(n *neural.Network) (sketch.Picture, error) {
	picture := sketch.Picture{Name: "filters", Title: "The first layer's filters, with the mean square of their weights"}
	filters, shape, err := n.Filters()
	if err != nil {
		return picture, err
	}
	picture.X = sketch.Axis{Label: "time, pixels", First: 1, Last: float64(shape[0])}
	picture.Y = sketch.Axis{Label: "frequency, pixels", First: 1, Last: float64(shape[1])}
	for _, weights := range filters {
		picture.Panels = append(picture.Panels, panel(fmt.Sprintf("%.2g", meanSquare(weights)), weights, shape[1]))
	}
	return picture, nil
}

func (p pictures) onImageAxes(name, title string) sketch.Picture {
	return sketch.Picture{
		Name: name, Title: title,
		X: sketch.Axis{Label: "seconds", Last: float64(p.Of.seconds() - p.Of.Window)},
		Y: sketch.Axis{Label: "cycles a minute", First: p.Of.perMinute(0), Last: p.Of.perMinute(p.Of.Frequencies - 1)},
	}
}

// panel draws x, which holds so many frequencies for each instant.
func panel(caption string, x []float32, frequencies int) sketch.Panel {
	return sketch.Panel{Caption: caption, Values: slices.Collect(slices.Chunk(x, frequencies))}
}

func meanSquare(x []float32) float64 {
	v := blas32.Vector{N: len(x), Inc: 1, Data: x}
	return blas32.DDot(v, v) / float64(len(x))
}
