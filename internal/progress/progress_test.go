package progress

import (
	"strings"
	"testing"
)

func TestTimeLeftFollowsThePace(t *testing.T) {
	m := Start(nil, "work", 3, 100)
	if left, ok := m.left(10); !ok || left != 90 {
		t.Errorf("before any item: %v", left)
	}
	m.Done("first", 20)
	if left, ok := m.left(40); !ok || left != 160 {
		t.Errorf("at half the planned pace: %v", left)
	}
}

func TestTerminalGetsOneLineThatFits(t *testing.T) {
	var b strings.Builder
	m := Start(&b, "work", 1, 0)
	m.width = 16
	m.Done("a long name", 0)
	if want := "\r\x1b[Kwork 1/1: a lon"; b.String() != want {
		t.Errorf("got %q, want %q", b.String(), want)
	}
}

func TestDuration(t *testing.T) {
	for seconds, want := range map[float64]string{42: "42 s", 600: "10 min", 9000: "2.5 h"} {
		if got := Duration(seconds); got != want {
			t.Errorf("%v s is %s, want %s", seconds, got, want)
		}
	}
}
