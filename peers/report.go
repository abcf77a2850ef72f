package main

import (
	"fmt"
	"maps"
	"math"
	"slices"
	"strconv"
	"strings"
)

const (
	csvHeader      = "task,peer,ours_seconds,peer_seconds,ratio\n"
	markdownHeader = "| Task | Ours, ms | Fastest peer | Peer, ms | Ratio | Target | Spread | Limit | Ours ÷ limit |\n"
)

// A report is all that a run has measured.
type report struct {
	machine
	throughput bool
	rounds     int
	outcomes   []outcome
}

// csv has a row for each task and peer.
func (r report) csv() []byte {
	text := []byte(csvHeader)
	for _, o := range r.outcomes {
		for _, peer := range o.theirs {
			text = fmt.Appendf(text, "%s,%s,%.6g,%.6g,%.6g\n", o.Name, peer.side, o.own.Seconds, peer.Seconds, peer.Seconds/o.own.Seconds)
		}
	}
	return text
}

// markdown has a row for each task, against its fastest peer.
func (r report) markdown() []byte {
	text := []byte(markdownHeader)
	text = append(text, "|---|--:|---|--:|--:|---|--:|---|--:|\n"...)
	versions := map[string]string{}
	for _, o := range r.outcomes {
		peer, verdict := o.fastest(), "missed"
		ratio := peer.Seconds / o.own.Seconds
		if ratio >= o.target {
			verdict = "met"
		}
		limit, least := r.limit(o.task)
		// The ratio is rounded down, so that a miss never prints as its target.
		text = fmt.Appendf(text, "| `%s` | %s | %s (%s) | %s | %.2f | %g×, %s | %.0f%% | %s | %s |\n",
			o.Name, figure(1e3*o.own.Seconds), peer.side, peer.Variant, figure(1e3*peer.Seconds), math.Floor(100*ratio)/100,
			o.target, verdict, 100*max(o.own.spread, peer.spread), limit, figure(o.own.Seconds/least))
		for _, t := range append([]timing{o.own}, o.theirs...) {
			versions[t.side] = max(versions[t.side], t.Version) // ours is longer where it names XLA
		}
	}
	mode := "Latency: one job at a time, free to use every core"
	if r.throughput {
		mode = "Throughput: one job on each core, with times divided by the number of cores"
	}
	text = fmt.Appendf(text, "\n%s. Medians of %d turns on %s, %d cores.\n", mode, r.rounds, r.model, len(r.cores))
	text = fmt.Appendf(text, "Limits of one core: %v; of all: %v.\n", r.one, r.all)
	var names []string
	for _, side := range slices.Sorted(maps.Keys(versions)) {
		names = append(names, side+" "+versions[side])
	}
	return fmt.Appendf(text, "Versions: %s.\n", strings.Join(names, "; "))
}

// limit names the limit that applies to a task, and returns the seconds that
// the task's nominal work takes at it.
func (r report) limit(t task) (string, float64) {
	l := r.one
	if r.throughput || t.threaded {
		l = r.all
	}
	if l.flops > 0 && t.flops/l.flops > t.bytes/l.bytes {
		return "arithmetic", t.flops / l.flops
	}
	return "memory", t.bytes / l.bytes
}

func (l limits) String() string {
	if l.flops == 0 {
		return fmt.Sprintf("arithmetic not measured, %s GB/s", figure(l.bytes/1e9))
	}
	return fmt.Sprintf("%s GFLOP/s in float32, %s GB/s", figure(l.flops/1e9), figure(l.bytes/1e9))
}

// figure prints at least three significant digits, with no exponent.
func figure(v float64) string {
	return strconv.FormatFloat(v, 'f', max(0, 2-int(math.Floor(math.Log10(v)))), 64)
}
