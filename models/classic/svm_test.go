package classic

import (
	"math"
	"slices"
	"testing"

	"gonum.org/v1/gonum/floats"
)

// TestSMOIsOptimal checks the Karush-Kuhn-Tucker conditions with a kernel
// computed from its definition, from a cold start and after a hand-over.
func TestSMOIsOptimal(t *testing.T) {
	const gamma = 0.2
	for seed := range uint64(12) {
		train := blobs(seed, 30+15*int(seed), 4, 2, 2)
		x := train.Train.X
		check := func(p *pair, bias float64) {
			if sum := floats.Sum(p.beta); math.Abs(sum) > 1e-9 {
				t.Errorf("seed %d: the weights add up to %v", seed, sum)
			}
			for i, u := range p.samples {
				value := bias
				for j, v := range p.samples {
					var d float64
					for k := range x[u] {
						d += math.Pow(float64(x[u][k]-x[v][k]), 2)
					}
					value += p.beta[j] * math.Exp(-gamma*d)
				}
				b, slope := p.beta[i], p.labels[i]-value
				if b < p.low[i] || b > p.high[i] || b < p.high[i] && slope > 1.2e-3 || b > p.low[i] && slope < -1.2e-3 {
					t.Fatalf("seed %d: weight %v in [%v, %v] has slope %v", seed, b, p.low[i], p.high[i], slope)
				}
			}
		}
		m, s := &SVM{C: math.Pow(10, float64(seed%4)-2), Gamma: gamma}, newSpace(x, false)
		err := m.solvePairs(t.Context(), train, s, m.kernelIn(s), func(p *pair, bias float64) error {
			check(p, bias)
			p.admit(func(sample int) bool { return sample%3 != 0 })
			p.handOver()
			bias, err := p.solve(t.Context())
			check(p, bias)
			return err
		})
		if err != nil {
			t.Fatal(err)
		}
	}
}

func TestSVMProbabilitiesFollowTheVote(t *testing.T) {
	m, x := &SVM{C: 10}, blobs(2, 500, 3, 5, 1).Train.X
	p := fitPredict(t, m, blobs(1, 100, 3, 5, 1), x)
	for i, values := range m.decisions(x) {
		votes := make([]int, 5)
		for j, v := range values {
			if v >= 0 {
				votes[m.machines[j].first]++
			} else {
				votes[m.machines[j].second]++
			}
		}
		if votes[floats.MaxIdx(p[i])] != slices.Max(votes) {
			t.Fatalf("votes %v, probabilities %v", votes, p[i])
		}
	}
}
