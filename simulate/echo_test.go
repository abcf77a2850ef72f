package simulate

import (
	"math"
	"math/cmplx"
	"math/rand/v2"
	"reflect"
	"testing"
)

// must is for set-up that cannot fail.
func must[T any](v T, err error) T {
	if err != nil {
		panic(err)
	}
	return v
}

func errorOf[T any](_ T, err error) error { return err }

func stillAt(distance, amplitude float64) Scatterer {
	return Scatterer{[]float64{distance}, []float64{amplitude}}
}

func movingBy(frames int, amplitude float64, distance func(i float64) float64) Scatterer {
	s := Scatterer{make([]float64, frames), []float64{amplitude}}
	for i := range s.Range {
		s.Range[i] = distance(float64(i))
	}
	return s
}

func meanPower(z []complex128) (p float64) {
	for _, v := range z {
		p += real(v*cmplx.Conj(v)) / float64(len(z))
	}
	return p
}

func wantEcho(t *testing.T, what string, got, want complex128, tolerance float64) {
	t.Helper()
	if !(cmplx.Abs(got-want) <= tolerance) {
		t.Fatalf("%s is %.8g, want %.8g ± %.2g", what, got, want, tolerance)
	}
}

// wantFieldsChecked spoils each number in valid, and wants use to name it.
func wantFieldsChecked[T any](t *testing.T, valid T, use func(T) error) {
	t.Helper()
	if err := use(valid); err != nil {
		t.Fatal(err)
	}
	var visit func(v reflect.Value, name string)
	visit = func(v reflect.Value, name string) {
		old := reflect.ValueOf(v.Interface())
		switch v.Kind() {
		case reflect.Struct:
			for i := range v.NumField() {
				visit(v.Field(i), v.Type().Field(i).Name)
			}
			return
		case reflect.Int:
			v.SetInt(-1)
		case reflect.Complex128:
			v.SetComplex(cmplx.NaN())
		default:
			v.SetFloat(math.NaN())
		}
		wantBodyError(t, use(valid), name)
		v.Set(old)
	}
	visit(reflect.ValueOf(&valid).Elem(), "")
}

// adultInRoom returns five moving scatterers in a furnished room.
func adultInRoom(b *testing.B, seconds, frameRate float64) (scene []Scatterer, frames int) {
	m := performLying(b, drawAdult(b, 1), frameRate, 1, Breathe{Duration: seconds})
	return append(must(FurnishedRoom().Draw(personRand(1))), must(m.Scatterers(View{Distance: 0.9}))...), len(m.Chest)
}

func TestPhasorAgreesWithTheLibrary(t *testing.T) {
	rng := personRand(1)
	for range 10000 {
		phase := rng.NormFloat64() * drawScale(1e-3, 1e4, rng)
		wantEcho(t, "phasor", phasor(2, phase), cmplx.Rect(2, phase), 1e-13+1e-15*math.Abs(phase))
	}
}

func TestRadarsRefuseBadScenes(t *testing.T) {
	rng := personRand(1)
	for _, c := range []struct {
		scatterer Scatterer
		frames    int
		rng       *rand.Rand
		want      string
	}{
		{stillAt(1, 1), 0, rng, "number of frames is 0"},
		{stillAt(1, 1), 3, nil, "rng is nil"},
		{stillAt(0, 1), 3, rng, "scatterer 0: Range[0] is 0"},
		{stillAt(1, math.Inf(1)), 3, rng, "Amplitude[0] is +Inf"},
		{Scatterer{}, 3, rng, "Range has 0 values"},
		{Scatterer{[]float64{1}, []float64{1, 1}}, 3, rng, "Amplitude has 2 values"},
		{Scatterer{[]float64{1, math.NaN()}, []float64{1}}, 2, rng, "Range[1] is NaN"},
	} {
		scene := []Scatterer{c.scatterer}
		wantBodyError(t, errorOf(LBandCW().Observe(scene, c.frames, c.rng)), c.want)
		wantBodyError(t, errorOf(XeThruX4().Baseband(scene, c.frames, c.rng)), c.want)
		wantBodyError(t, errorOf(XeThruX4().RF(scene, c.frames, c.rng)), c.want)
		wantBodyError(t, errorOf(AWR1843().Cubes(scene, c.frames, c.rng)), c.want)
		wantBodyError(t, errorOf(AWR1843().MeanChirps(scene, c.frames, c.rng)), c.want)
	}
}
