package table

import "math"

// stamps gathers the dates and times of day in a column.
type stamps struct {
	parser  stampParser
	rows    []int32
	all     []stamp
	clocked int

	doubtful bool // of the order of day and month, once settled
}

// add takes the cell of a row if it is a date or a time of day.
func (s *stamps) add(cell string, row int) bool {
	if len(cell) < len("0:00") {
		return false
	}
	v, ok := s.parser.parse(cell)
	if ok {
		s.rows, s.all = append(s.rows, int32(row)), append(s.all, v)
		if v.hasClock {
			s.clocked++
		}
	}
	return ok
}

// seconds returns the time of each of n rows, or NaN. Dates such as 3/5/2024
// are read in the order that makes more of them dates, or else in the one that
// keeps them closer together; doubtful reports that this choice mattered.
func (s *stamps) seconds(n int) (times []float64, doubtful bool) {
	var valid [2]int
	var path [2]float64
	for order := range 2 {
		var last int64
		for _, v := range s.all {
			if d := v.days[order]; d != 0 {
				if valid[order]++; last != 0 {
					path[order] += math.Abs(float64(d - last))
				}
				last = d
			}
		}
	}
	order := 0
	if valid[1] > valid[0] || valid[1] == valid[0] && path[1] < path[0] {
		order = 1
	}
	times = make([]float64, n)
	for i := range times {
		times[i] = math.NaN()
	}
	var origin int64
	var turns, last float64
	for i, v := range s.all {
		switch {
		case v.days[order] != 0:
			if origin == 0 {
				origin = v.days[order]
			}
			times[s.rows[i]] = float64(v.days[order]-origin)*day + v.seconds
		case valid[order] == 0:
			// A clock with no date starts again after an hour, half a day or a day.
			for _, period := range []float64{3600, day / 2, day} {
				if fall := last - v.seconds; fall > 0.9*period && fall <= period {
					turns += period
				}
			}
			times[s.rows[i]], last = v.seconds+turns, v.seconds
		}
	}
	return times, valid[0] == valid[1] && path[0] != path[1]
}
