package compat

import (
	"fmt"
	"math"
	"math/rand/v2"
	"path/filepath"
	"strings"
	"testing"
)

// The kinds of manifest.
const (
	belts = "belts" // one trace a file
	radar = "radar" // I and Q
)

// foreignClasses are no paper's.
var foreignClasses = []string{"Seated", "after a run"}

const (
	sampleRate   = 12
	classSeconds = 80 // enough for a few of presence's images, which are the longest windows
)

// breathing returns a chest's motion in millimetres, which gets faster and shallower from class to class.
func breathing(person, classes int) []float64 {
	rng := rand.New(rand.NewPCG(uint64(person), 1))
	motion, angle := make([]float64, classes*classSeconds*sampleRate), float64(person)
	for i := range motion {
		class, seconds := float64(i/(classSeconds*sampleRate)), float64(i)/sampleRate
		perMinute := 9 + 6*class + 2*float64(person) + 3*math.Sin(seconds/11)
		angle += 2 * math.Pi * perMinute / 60 / sampleRate
		motion[i] = 2/(1+class/3)*(math.Cos(angle)+0.15*math.Cos(2*angle)) + 0.1*math.Sin(7*seconds) + 0.2*(rng.Float64()-0.5)
	}
	return motion
}

// recording returns a file of the given kind. Its few decimals make it the same on every processor.
func recording(kind string, motion []float64) string {
	var text strings.Builder
	text.WriteString(map[string]string{belts: "belt\n", radar: "I,Q\n"}[kind])
	for _, millimetres := range motion {
		if kind == belts {
			fmt.Fprintf(&text, "%.3f\n", 5+millimetres)
		} else {
			q, i := math.Sincos(0.4 + 0.6*millimetres)
			fmt.Fprintf(&text, "%.4f,%.4f\n", 0.2+i, q-0.1)
		}
	}
	return text.String()
}

// writeManifest writes the recordings of three people, each of whom goes through
// all the classes, and returns the path of their manifest.
func writeManifest(t *testing.T, dir, kind string, classes []string) string {
	t.Helper()
	list := "file,subject,label,start,end,sample_rate\n"
	for person := range 3 {
		name := fmt.Sprint("person-", person)
		writeFile(t, filepath.Join(dir, name+".csv"), recording(kind, breathing(person, len(classes))))
		for i, class := range classes {
			list += fmt.Sprintf("%s.csv,%[1]s,%s,%d,%d,%d\n", name, class, i*classSeconds, (i+1)*classSeconds, sampleRate)
		}
	}
	path := filepath.Join(dir, kind+".csv")
	writeFile(t, path, list)
	return path
}
