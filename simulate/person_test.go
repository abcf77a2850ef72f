package simulate

import (
	"math"
	"math/rand/v2"
	"reflect"
	"slices"
	"strings"
	"testing"
)

func personRand(seed uint64) *rand.Rand { return rand.New(rand.NewPCG(seed, 7)) }

func drawAdult(t testing.TB, seed uint64) Person {
	t.Helper()
	p, err := Adults().Draw(rand.New(rand.NewPCG(seed, 11)))
	if err != nil {
		t.Fatal(err)
	}
	return p
}

// plainAdult has no drift, sighs, heartbeat or sway, so that one effect shows at a time.
func plainAdult(t testing.TB, seed uint64) Person {
	t.Helper()
	p := drawAdult(t, seed)
	p.Drift, p.SlowDrift, p.SighsPerHour, p.HeartDepth, p.SwayLying = 0, 0, 0, 0, 0
	return p
}

func performLying(t testing.TB, p Person, sampleRate float64, seed uint64, episodes ...Episode) *Motion {
	t.Helper()
	m, err := p.Perform(Script{Episodes: episodes}, sampleRate, personRand(seed))
	if err != nil {
		t.Fatal(err)
	}
	return m
}

func (m *Motion) between(x []float64, start, end float64) []float64 {
	return x[int(math.Ceil(start*m.SampleRate)):int(end*m.SampleRate)]
}

func bodyExcursion(x []float64) float64 { return slices.Max(x) - slices.Min(x) }

func wantBodyFigure(t *testing.T, what string, got, want, tolerance float64) {
	t.Helper()
	if !(math.Abs(got-want) <= tolerance) {
		t.Errorf("%s is %.5g, want %.5g ± %.2g", what, got, want, tolerance)
	}
}

func wantBodyError(t *testing.T, err error, text string) {
	t.Helper()
	if err == nil || !strings.Contains(err.Error(), text) {
		t.Errorf("error is %v, want one with %q", err, text)
	}
}

func TestEveryTraitIsCheckedByName(t *testing.T) {
	for field := range reflect.TypeFor[Person]().Fields() {
		if field.Type.Kind() != reflect.Float64 {
			continue
		}
		for _, bad := range []float64{math.NaN(), math.Inf(1), -10} {
			p := drawAdult(t, 1)
			reflect.ValueOf(&p).Elem().FieldByIndex(field.Index).SetFloat(bad)
			wantBodyError(t, p.check(), field.Name+" is")
		}
	}
}
