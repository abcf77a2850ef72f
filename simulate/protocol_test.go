package simulate

import (
	"math/rand/v2"
	"testing"
)

func TestAskedRatesKeepTheProtocolsMargin(t *testing.T) {
	type ask = func(float64, *rand.Rand) Breathe
	for _, c := range []struct {
		plain, everyday, lab ask
		slowest, fastest     float64
	}{
		{Bradypnea, Everyday().Bradypnea, Lab().Bradypnea, 6, 10},
		{Eupnea, Everyday().Eupnea, Lab().Eupnea, 14, 18},
		{Tachypnea, Everyday().Tachypnea, Lab().Tachypnea, 22, 32},
	} {
		for i := range uint64(100) {
			draw := func(a ask) Breathe { return a(60, rand.New(rand.NewPCG(i, 1))) }
			if got, want := draw(c.everyday), draw(c.plain); got != want {
				t.Fatalf("everyday asks for %+v, want %+v", got, want)
			}
			if got := draw(c.lab); got.PerMinute < c.slowest || got.PerMinute > c.fastest || got.Steadiness == 0 {
				t.Fatalf("lab asks for %+v, want a paced rate from %g to %g", got, c.slowest, c.fastest)
			}
		}
	}
}
