package simulate

import (
	"testing"

	"gonum.org/v1/gonum/stat"
)

func TestRoomHasItsCountRangesAndEcho(t *testing.T) {
	var ranges []float64
	var power float64
	for _, s := range must(Room{Near: 1, Far: 11, PerMetre: 1000, Echo: 0.5}.Draw(personRand(1))) {
		wantBodyFigure(t, "range", s.Range[0], 6, 5)
		ranges, power = append(ranges, s.Range[0]), power+s.Amplitude[0]*s.Amplitude[0]
	}
	wantBodyFigure(t, "count", float64(len(ranges)), 10000, 0)
	wantBodyFigure(t, "variance of range", stat.Variance(ranges, nil), 100.0/12, 0.3)
	wantBodyFigure(t, "mean square amplitude", power/10000, 0.25, 0.01)
}

func TestBadRoom(t *testing.T) {
	wantFieldsChecked(t, FurnishedRoom(), func(r Room) error { return errorOf(r.Draw(personRand(1))) })
}
