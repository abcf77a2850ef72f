package cli

import (
	"strings"
	"testing"
)

func TestSimulate(t *testing.T) {
	t.Chdir(t.TempDir())
	for _, c := range []struct {
		args   string
		status int
		want   string
	}{
		{"--out a", 0, "This data is simulated"},
		{"--out b --seconds 5", 0, "Its world is everyday"},
		{"--out c --seconds 5 --world field", 0, "Its world is field"},
		{"--world moon", 2, "the worlds are everyday, lab, field"},
		{"--out a", 1, "--force"},
		{"--out a --force --seconds 5 --format csv", 0, "--channel i,q"},
		{"--format wav", 2, "choose from xethru"},
		{"--seconds NaN", 2, "seconds must be"},
		{"--event apnea", 2, "KIND:START-END"},
		{"--event apnea:50-70", 2, "within the scene's 60 seconds"},
		{"--event apnea:10-30,cough:20-22", 2, "overlaps"},
		{"--scene fan --rate 12", 2, "needs a person"},
		{"--pattern eupnea --rate 12", 2, "not both"},
	} {
		status, stdout, stderr := invoke(t.Context(), strings.Fields("simulate "+c.args)...)
		if status != c.status || !strings.Contains(stdout+stderr, c.want) {
			t.Errorf("%s: status %d, %s%s", c.args, status, stdout, stderr)
		}
	}
}
