package datasets

import "sort"

// longestBreath is the most seconds between two marks that count as one breath.
// A longer gap may as well be lost marks.
const longestBreath = 20

// BreathRate returns the mean rate within s, in breaths a minute, from the
// rising times in r.Breaths. A breath lasts from one mark to the next, and one
// that s cuts counts by the share of its time that lies within s.
//
// ok is false where the marks cannot tell: if s reaches before the first mark
// or after the last, holds less than one breath, or touches a gap of over 20 s
// between marks.
func (r Recording) BreathRate(s Span) (perMinute float64, ok bool) {
	marks := r.Breaths
	if len(marks) < 2 || !(marks[0] <= s.Start && s.Start < s.End && s.End <= marks[len(marks)-1]) {
		return 0, false
	}
	breaths := 0.0
	for i := sort.Search(len(marks), func(i int) bool { return marks[i] > s.Start }); i < len(marks) && marks[i-1] < s.End; i++ {
		from, to := marks[i-1], marks[i]
		if to-from > longestBreath {
			return 0, false
		}
		if to > from {
			breaths += (min(to, s.End) - max(from, s.Start)) / (to - from)
		}
	}
	const rounding = 1e-9
	if breaths < 1-rounding {
		return 0, false
	}
	return 60 * breaths / (s.End - s.Start), true
}
