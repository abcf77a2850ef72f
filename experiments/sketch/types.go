package sketch

// A Stage is a signal at one step of a method. It holds lines or heat maps.
type Stage struct {
	Name  string `json:"name"`  // short, in lower case: "raw", "spectrogram"
	Title string `json:"title"` // says what the step did

	// The axes' labels, with units. The ends count for heat maps only.
	X Axis `json:"x"`
	Y Axis `json:"y"`

	Lines  []Line  `json:"lines,omitempty"`
	Equal  bool    `json:"equal,omitempty"` // both axes need one scale, as I against Q does
	Panels []Panel `json:"panels,omitempty"`
	Scale  string  `json:"scale,omitempty"` // what the heat maps' colours stand for, with its unit
}

// A Line is a named series of points.
type Line struct {
	Name string    `json:"name"`
	X    []float64 `json:"x"`
	Y    []float64 `json:"y"`
}

// A Picture is a set of heat maps on equal axes.
type Picture struct {
	Name   string  `json:"name"`
	Title  string  `json:"title"`
	X      Axis    `json:"x"`
	Y      Axis    `json:"y"`
	Panels []Panel `json:"panels"`
}

// An Axis runs from the centre of the first pixel to that of the last.
type Axis struct {
	Label string  `json:"label"`
	First float64 `json:"first"`
	Last  float64 `json:"last"`
}

// A Panel is one heat map. Values[i][j] is drawn at the ith x and the jth y.
type Panel struct {
	Caption string      `json:"caption"`
	Values  [][]float32 `json:"values"`
}
