package simulate

// Field returns the world that is most like real recordings. Its figures were fitted
// to statistics of the signals of two real radars, and never to a classifier's score.
// docs/worlds.md says how.
func Field() World {
	people := Adults()
	lo, hi := &people.Low, &people.High
	lo.BreathsPerMinute, hi.BreathsPerMinute = 9, 27
	lo.Pause, hi.Pause = 0.01, 0.4
	lo.BeatsPerMinute, hi.BeatsPerMinute = 52, 110
	lo.HeartDepth, hi.HeartDepth = 0.04e-3, 0.5e-3
	lo.SwayLying, hi.SwayLying = 0.01e-3, 0.2e-3
	lo.SwaySitting, hi.SwaySitting = 0.05e-3, 1.5e-3
	return World{
		Name: "field", People: people,
		Manner: Manner{
			Still: 0.05, ShiftsPerMinute: Between{2, 15}, Shift: 3, Wobble: 0.5, Drift: 4, Tremor: 0.08,
			Recoil: 0.2, Held: 2, Sag: 0.4, Miss: 0.8,
		},
		Body:     Body{Patches: 4, Echo: 0.4, Behind: 0.12, Least: 0.2, Lag: 0.4, Slack: 0.3e-3, Loose: 1, Glint: 0.2},
		Things:   Things{Parts: 3, Sway: Between{0.02e-3, 3e-3}},
		Paths:    Paths{Gain: Between{0.4, 1.2}, Ghosts: 2, Longer: Between{0.05, 1}, Echo: Between{0.05, 0.4}},
		Receiver: Receiver{Jitter: 0.02, Faulty: 0.05, GlitchesPerMinute: 4, StallsPerMinute: 4},
	}
}
