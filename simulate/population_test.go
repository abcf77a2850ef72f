package simulate

import "testing"

func TestAdultsFillTheirBounds(t *testing.T) {
	const people = 2000
	pop := Adults()
	low, high := pop.Low.traits(), pop.High.traits()
	values := make([][]float64, len(low))
	paradox := 0.0
	for seed := range uint64(people) {
		p := drawAdult(t, seed)
		for i, trait := range p.traits() {
			if *trait.value < *low[i].value || *trait.value > *high[i].value {
				t.Fatalf("%s is %g, outside its bounds", trait.name, *trait.value)
			}
			values[i] = append(values[i], *trait.value)
		}
		if p.Paradox {
			paradox++
		}
	}
	for i, v := range values {
		if bodyExcursion(v) <= 0.8*(*high[i].value-*low[i].value) {
			t.Errorf("%s covers too little of its bounds", low[i].name)
		}
	}
	wantBodyFigure(t, "share with paradox", paradox/people, 0.91, 0.02)
}

func TestBadPopulations(t *testing.T) {
	for text, spoil := range map[string]func(*Population){
		"Low.BreathsPerMinute is 0": func(p *Population) { *p = Population{} },
		"High.Depth is 4":           func(p *Population) { p.High.Depth = 4 },
		"above High's":              func(p *Population) { p.Low.Depth = 0.02 },
		"Paradox is 91":             func(p *Population) { p.Paradox = 91 },
	} {
		pop := Adults()
		spoil(&pop)
		_, err := pop.Draw(personRand(1))
		wantBodyError(t, err, text)
	}
}
