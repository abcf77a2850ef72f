package motion

import (
	"iter"
	"math"
	"runtime"
	"testing"

	"github.com/respbench/respbench/dsp"
	"github.com/respbench/respbench/experiments/task"
	"github.com/respbench/respbench/internal/fatal"
	"github.com/respbench/respbench/internal/seed"
	"github.com/respbench/respbench/simulate"
)

type stream = iter.Seq2[int, []complex128]

// tracks returns each selector's track of a stream.
func tracks(t *testing.T, device simulate.FMCW, frames stream) map[selector][]dsp.Track {
	t.Helper()
	all := map[selector][]dsp.Track{}
	err := selectors.follow(device, frames, func(_, s int, track dsp.Track) {
		all[selectors[s].name] = append(all[selectors[s].name], track)
	})
	if err != nil {
		t.Fatal(err)
	}
	return all
}

// breather returns a point at 0.9 m that swings by the given metres every 4 s.
func breather(frames int, swing float64) simulate.Scatterer {
	s := simulate.Scatterer{Amplitude: []float64{0.3}}
	for i := range frames {
		s.Range = append(s.Range, 0.9+swing*math.Sin(2*math.Pi*float64(i)/200))
	}
	return s
}

// Bins are 7.8 cm long, so 0.1 to 3 m holds those from 0.156 to 2.967 m.
func TestSearchedBins(t *testing.T) {
	if first, last := searchedBins(simulate.AWR1843()); first != 2 || last != 38 {
		t.Errorf("got bins %d to %d, want 2 to 38", first, last)
	}
}

func TestPhaseRisesByFourPiAWavelength(t *testing.T) {
	const frames = 1000
	device, chest := simulate.AWR1843(), breather(frames, 0.003)
	device.PhaseNoise = 0
	chirps := fatal.Must[stream](t)(device.MeanChirps([]simulate.Scatterer{chest}, frames, seed.Rand(1)))
	track := tracks(t, device, chirps)[magnitude]
	for i := 700; i < frames; i++ {
		got, want := track[i].Phase-track[700].Phase, 4*math.Pi*(chest.Range[i]-chest.Range[700])/device.Wavelength()
		if math.Abs(got-want) > 0.01 {
			t.Fatalf("frame %d: the phase has risen by %.3f, want %.3f", i, got, want)
		}
	}
}

// The paper's reason for coherency: furniture can outshine the chest, and empty bins have the wildest phase.
func TestOnlyCoherencyFindsTheChestBesideAWardrobe(t *testing.T) {
	const frames = 1000
	device := simulate.AWR1843()
	scene := []simulate.Scatterer{breather(frames, 0.0005), {Range: []float64{2}, Amplitude: []float64{5}}}
	for s, track := range tracks(t, device, fatal.Must[stream](t)(device.MeanChirps(scene, frames, seed.Rand(1)))) {
		metres := float64(track[frames-1].Bin) * device.BinLength()
		onChest := math.Abs(metres-0.9) < 3*device.BinLength() // the Blackman window's main lobe
		if onChest != (s == coherency || s == unwrappedCoherency) {
			t.Errorf("%s follows the bin at %.2f m", s, metres)
		}
	}
}

// The cohort's short cut must hold for what the network sees, also through a cough and a turn.
func TestMeanChirpsGiveTheCubesPhase(t *testing.T) {
	device := simulate.AWR1843()
	device.Noise = 0 // the two streams draw it differently
	person := fatal.Must[simulate.Person](t)(simulate.Adults().Draw(seed.Rand(1)))
	body := fatal.Must[*simulate.Motion](t)(person.Perform(simulate.Script{Stance: simulate.Lying, Episodes: []simulate.Episode{
		simulate.Breathe{Duration: 15}, simulate.Cough{Duration: 5}, simulate.Turn{Duration: 5, To: simulate.OnRight},
	}}, device.FrameRate, seed.Rand(2)))
	for _, r := range []radar{underBed, bedside} {
		scene, frames := fatal.Must[task.Scene](t)(r.scene(body, task.Condition{}, 1)).Scatterers, len(body.Chest)
		whole := tracks(t, device, fatal.Must[stream](t)(device.Cubes(scene, frames, seed.Rand(3))))[coherency]
		direct := tracks(t, device, fatal.Must[stream](t)(device.MeanChirps(scene, frames, seed.Rand(3))))[coherency]
		for _, e := range body.Events {
			first, last, alike := max(int(e.Start*50), votingFrames), int(e.End*50), 0
			for i := first; i < last; i++ {
				if whole[i].Bin == direct[i].Bin && math.Abs(math.Remainder(whole[i].Wrapped-direct[i].Wrapped, 2*math.Pi)) < 0.1 {
					alike++
				}
			}
			if alike < (last-first)*99/100 {
				t.Errorf("radar %d, %T: %d of %d frames have the same bin, and a phase within 0.1 rad", r, e.Episode, alike, last-first)
			}
		}
	}
}

func TestMemoryDoesNotGrowWithTheStream(t *testing.T) {
	const frames, early = 10_000, 1000
	device := simulate.AWR1843()
	chirps := fatal.Must[stream](t)(device.MeanChirps([]simulate.Scatterer{breather(frames, 0.003)}, frames, seed.Rand(1)))
	var live []int64
	err := selectors.follow(device, chirps, func(frame, s int, _ dsp.Track) {
		if s == 0 && (frame == early || frame == frames-1) {
			var m runtime.MemStats
			runtime.GC()
			runtime.ReadMemStats(&m)
			live = append(live, int64(m.HeapAlloc))
		}
	})
	if err != nil {
		t.Fatal(err)
	}
	if grown := live[1] - live[0]; grown >= 8*(frames-early) {
		t.Errorf("the heap grew by %d bytes, which is a number a frame or more", grown)
	}
}

func TestBrokenFramesAreRefused(t *testing.T) {
	notFinite := make([]complex128, 128)
	notFinite[64] = complex(math.NaN(), 0)
	for cause, frame := range map[string][]complex128{"whole chirps": make([]complex128, 100), "NaN": notFinite} {
		one := func(yield func(int, []complex128) bool) { yield(0, frame) }
		wantError(t, selectors.follow(simulate.AWR1843(), one, func(int, int, dsp.Track) {}), cause)
	}
}
