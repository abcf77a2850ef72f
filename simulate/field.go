package simulate

// Field returns the world that is most like real recordings. Its figures were fitted
// to statistics of the signals of two real radars, and never to a classifier's score.
// docs/worlds.md says how, and which are assumed.
func Field() World {
	people, room := Adults(), FurnishedRoom()
	lo, hi := &people.Low, &people.High
	lo.BreathsPerMinute, hi.BreathsPerMinute = 8.2, 32
	lo.Depth, hi.Depth = 1.4e-3, 12e-3
	lo.InspirationShare, hi.InspirationShare = 0.34, 0.52
	lo.Pause, hi.Pause = 0.004, 0.16
	lo.Peakedness, hi.Peakedness = 0.063, 3.1
	lo.ChestLag, hi.ChestLag = -0.1, 0.42
	lo.Leak, hi.Leak = 0.001, 0.008
	lo.Recovery, hi.Recovery = 0.75, 2.2
	lo.BeatsPerMinute, hi.BeatsPerMinute = 50, 110
	lo.HeartDepth, hi.HeartDepth = 0.042e-3, 0.38e-3
	lo.SwayLying, hi.SwayLying = 0.013e-3, 0.37e-3
	lo.SwaySitting, hi.SwaySitting = 0.12e-3, 3.5e-3
	lo.SwayStanding, hi.SwayStanding = 0.6e-3, 3.5e-3 // with its drift, about that of Adults
	lo.Reflectivity, hi.Reflectivity = 0.14, 0.73
	lo.AbdomenEcho, hi.AbdomenEcho = 0.25, 0.81
	lo.TorsoEcho, hi.TorsoEcho = 0.6, 2.4
	lo.LimbEcho, hi.LimbEcho = 0.12, 0.49
	room.Echo = 0.15
	return World{
		Name: "field", People: people, Room: room,
		Manner: Manner{
			Still: 0.05, ShiftsPerMinute: Between{1.5, 11}, Shift: 2.1, Wobble: 0.32, Drift: 3.3, Tremor: 0.17,
			Recoil: 0.22, Held: 2.5, Sag: 0.3, Miss: 0.81,
		},
		Body:     Body{Patches: 4, Echo: 0.56, Behind: 0.074, Least: 0.2, Lag: 0.34, Slack: 0.42e-3, Loose: 2.1, Glint: 0.22},
		Things:   Things{Parts: 4, Sway: Between{0.05e-3, 5e-3}, Loose: 2},
		Paths:    Paths{Gain: Between{0.4, 1.2}, Ghosts: 2, Longer: Between{0.05, 1}, Echo: Between{0.05, 0.4}},
		Receiver: Receiver{Jitter: 0.02, Faulty: 0.05, GlitchesPerMinute: 4, StallsPerMinute: 4},
	}
}
