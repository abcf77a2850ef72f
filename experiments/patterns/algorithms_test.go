package patterns

import (
	"reflect"
	"testing"
)

func scoring(accuracy func(trial) float64) evaluator {
	return func(trials []trial) (accuracies []float64, _ error) {
		for _, t := range trials {
			accuracies = append(accuracies, accuracy(t))
		}
		return accuracies, nil
	}
}

func TestDepthIsChosenByItsMeanAndNotByItsBest(t *testing.T) {
	candidates := [][]architecture{every(small, 1), every(small, 2), every(small, 3)}
	depth, means, err := bestDepth(candidates, scoring(func(t trial) float64 {
		if t.String() == "5x32-256-256" {
			return 1
		}
		return []float64{0.5, 0.75, 0.75}[len(t.convolutions)-1]
	}))
	if want := []float64{(15*0.5 + 1) / 16, 0.75, 0.75}; err != nil || depth != 2 || !reflect.DeepEqual(means, want) {
		t.Errorf("got depth %d and means %v, want 2 (the lesser of a tie) and %v: %v", depth, means, want, err)
	}
}

func TestEveryCombinationCanWinEveryRepeat(t *testing.T) {
	candidates := every(small, 2)
	for i := range candidates {
		want := []trial{{candidates[i], 0}, {candidates[len(candidates)-1-i], 1}, {candidates[0], 2}}
		got, err := bestOfEachRepeat(candidates, 3, scoring(func(t trial) float64 {
			if t.repeat < 2 && reflect.DeepEqual(t, want[t.repeat]) { // the last repeat is a tie
				return 0.9
			}
			return 0.8
		}))
		if err != nil || !reflect.DeepEqual(got, want) {
			t.Fatalf("got %v, want %v: %v", got, want, err)
		}
	}
}

func TestTable4GivesTable5(t *testing.T) {
	var winners []trial
	for number := range table4 {
		winners = append(winners, trial{architecture: table2.at(3, number)})
	}
	if got, want := rangesOf(winners), (ranges{interval{21, 29}, interval{64, 256}, interval{1024, 2048}}); got != want {
		t.Errorf("got %v, want %v", got, want)
	}
}
