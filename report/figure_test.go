package report

import "testing"

func TestPublishedFiguresKeepTheirDigits(t *testing.T) {
	for value, want := range map[float64]string{0.9995: "99.95", 0.925: "92.5", 0.72: "72.0", 0: "0.0", 37.0 / 39: "94.9"} {
		if got := published(share("accuracy", 0.5, value)); got != want {
			t.Errorf("%v is shown as %s, want %s", value, got, want)
		}
	}
}
