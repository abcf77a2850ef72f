package dca1000

import (
	"strings"
	"testing"
)

func TestBadLayouts(t *testing.T) {
	for want, l := range map[string]Layout{
		"2 or 4 lanes, not 0":          {Samples: 2, Receivers: 1, Chirps: 1},
		"samples, not 0":               {Receivers: 1, Chirps: 1, Lanes: 2},
		"samples, not 16385":           {Samples: 16385, Receivers: 1, Chirps: 1, Lanes: 4},
		"in pairs":                     {Samples: 3, Receivers: 1, Chirps: 1, Lanes: 2},
		"receivers, not 0":             {Samples: 2, Chirps: 1, Lanes: 2},
		"receivers, not 5":             {Samples: 2, Receivers: 5, Chirps: 1, Lanes: 4},
		"chirps, not -1":               {Samples: 2, Receivers: 1, Chirps: -1, Lanes: 2},
		"1 to 16384 chirps, not 16385": {Samples: 2, Receivers: 4, Chirps: 16385, Lanes: 2},
		"bits, not 8":                  {Samples: 2, Receivers: 1, Chirps: 1, Lanes: 2, Bits: 8},
	} {
		if _, err := NewReader(strings.NewReader(""), l); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%+v: got %v, want an error with %q", l, err, want)
		}
	}
}
