package report

import (
	"fmt"
	"image"
	"io"
	"math"
	"slices"

	"gonum.org/v1/plot"
	"gonum.org/v1/plot/palette/moreland"
	"gonum.org/v1/plot/plotter"
	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"
	"gonum.org/v1/plot/vg/vgimg"

	"github.com/respbench/respbench/experiments"
)

// writePicture draws a picture's panels in a grid, as PNG.
func writePicture(w io.Writer, r experiments.Result, picture experiments.Picture) error {
	const side, heading = 6 * vg.Centimeter, 1.8 * vg.Centimeter
	columns := max(3, int(math.Ceil(math.Sqrt(float64(len(picture.Panels))))))
	tiles := draw.Tiles{Cols: columns, Rows: (len(picture.Panels) + columns - 1) / columns, PadTop: heading, PadX: 8, PadY: 8, PadRight: 8, PadLeft: 4}
	canvas := vgimg.New(side*vg.Length(tiles.Cols), side*vg.Length(tiles.Rows)+heading)
	page := draw.New(canvas)
	style := plot.New().Title.TextStyle
	page.FillText(style, vg.Point{X: page.Center().X, Y: page.Max.Y - 4},
		fmt.Sprintf("%s\n%s\nEach panel runs from its least value (black) to its greatest (white).", picture.Title, origin(r)))
	for i, panel := range picture.Panels {
		raster, err := heatMap(panel.Values)
		if err != nil {
			return fmt.Errorf("panel %q: %w", panel.Caption, err)
		}
		p := plot.New()
		p.Title.Text, p.X.Label.Text, p.Y.Label.Text = panel.Caption, picture.X.Label, picture.Y.Label
		left, right := edges(picture.X, len(panel.Values))
		bottom, top := edges(picture.Y, len(panel.Values[0]))
		p.Add(plotter.NewImage(raster, left, bottom, right, top))
		p.Draw(tiles.At(page, i%columns, i/columns))
	}
	_, err := vgimg.PngCanvas{Canvas: canvas}.WriteTo(w)
	return err
}

// edges returns where the n pixels of an axis begin and end.
func edges(a experiments.Axis, n int) (low, high float64) {
	half := 0.5
	if n > 1 && a.Last > a.First {
		half = (a.Last - a.First) / float64(n-1) / 2
	}
	return a.First - half, a.Last + half
}

// heatMap colours values[x][y] on a scale of even lightness. A value becomes a
// block of pixels, so that scaling does not blur a small filter.
func heatMap(values [][]float32) (image.Image, error) {
	if len(values) == 0 || len(values[0]) == 0 || slices.ContainsFunc(values, func(v []float32) bool { return len(v) != len(values[0]) }) {
		return nil, fmt.Errorf("its %d columns are empty or differ in length", len(values))
	}
	all := slices.Concat(values...)
	least, span := float64(slices.Min(all)), float64(slices.Max(all))-float64(slices.Min(all))
	if span == 0 {
		span = 1
	}
	colours := moreland.BlackBody()
	colours.SetMax(1)
	block := 1 + 150/max(len(values), len(values[0]))
	height := block * len(values[0])
	raster := image.NewRGBA(image.Rect(0, 0, block*len(values), height))
	for x, column := range values {
		for y, v := range column {
			c, err := colours.At((float64(v) - least) / span)
			if err != nil {
				return nil, err
			}
			for i := range block * block {
				raster.Set(x*block+i%block, height-1-y*block-i/block, c)
			}
		}
	}
	return raster, nil
}
