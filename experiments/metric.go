package experiments

import (
	"fmt"
	"strings"

	"github.com/respbench/respbench/experiments/internal/stats"
)

// A Metric names a figure. Some stand for a family with one figure for each
// class or kind, whose members are named by [Metric.Of].
type Metric string

// The metrics. Means over classes leave out a class that is absent, as
// scikit-learn's do.
const (
	Accuracy         Metric = "accuracy"
	BalancedAccuracy Metric = "balanced_accuracy" // the mean recall
	MacroF1          Metric = "macro_f1"
	MacroPrecision   Metric = "macro_precision"

	// For each class.
	Precision  Metric = "precision"
	Recall     Metric = "recall"
	F1         Metric = "f1"
	AlphaError Metric = "alpha_error" // 1 − precision
	BetaError  Metric = "beta_error"  // 1 − recall

	// Confusion is, for each true and predicted class, the share of the true class's windows.
	Confusion Metric = "confusion"

	// For two classes, of which the second is positive.
	Sensitivity Metric = "sensitivity"
	Specificity Metric = "specificity"
	PPV         Metric = "ppv"
	NPV         Metric = "npv"
	AUC         Metric = "auc"          // the score also gets its ROC curve
	FalseAlarms Metric = "false_alarms" // for each kind of recording, the share of its negatives called positive
)

// Of names a member of a family, such as Recall.Of("apnea") or
// Confusion.Of(truth, predicted).
func (m Metric) Of(names ...string) Metric { return m + Metric(":"+strings.Join(names, ":")) }

// Family undoes Of.
func (m Metric) Family() Metric {
	family, _, _ := strings.Cut(string(m), ":")
	return Metric(family)
}

// A measure is one figure of a metric.
type measure struct {
	metric Metric
	of     stats.Measure
}

// measures returns the figures that m stands for, given the classes and kinds of e.
func (m Metric) measures(e *stats.Evidence) ([]measure, error) {
	overall := map[Metric]stats.Measure{
		Accuracy: stats.Accuracy, BalancedAccuracy: stats.Macro(stats.Recall),
		MacroF1: stats.Macro(stats.F1), MacroPrecision: stats.Macro(stats.PrecisionOrZero),
	}
	binary := map[Metric]stats.Measure{
		Sensitivity: stats.Recall(1), Specificity: stats.Recall(0), PPV: stats.Precision(1), NPV: stats.Precision(0), AUC: e.AUC,
	}
	byClass := map[Metric]func(int) stats.Measure{
		Precision: stats.Precision, Recall: stats.Recall, F1: stats.F1,
		AlphaError: stats.Complement(stats.Precision), BetaError: stats.Complement(stats.Recall),
	}
	var list []measure
	switch {
	case overall[m] != nil:
		list = []measure{{m, overall[m]}}
	case byClass[m] != nil:
		for c, class := range e.Classes {
			list = append(list, measure{m.Of(class), byClass[m](c)})
		}
	case m == Confusion:
		for a, truth := range e.Classes {
			for b, predicted := range e.Classes {
				list = append(list, measure{m.Of(truth, predicted), stats.Confusion(a, b)})
			}
		}
	case binary[m] == nil && m != FalseAlarms:
		return nil, fmt.Errorf("unknown metric %q", m)
	case len(e.Classes) != 2:
		return nil, fmt.Errorf("%s is for two classes, not %d", m, len(e.Classes))
	case m == FalseAlarms:
		for k, kind := range e.Kinds {
			list = append(list, measure{m.Of(kind), stats.FalseAlarms(k)})
		}
	default:
		list = []measure{{m, binary[m]}}
	}
	return list, nil
}

// single returns the measure of a metric that stands for one figure.
func (m Metric) single(e *stats.Evidence) (stats.Measure, error) {
	list, err := m.measures(e)
	if err != nil {
		return nil, err
	}
	if list == nil || list[0].metric != m {
		return nil, fmt.Errorf("%s is more than one figure", m)
	}
	return list[0].of, nil
}

func evidenceOf(p *Predictions) *stats.Evidence { return stats.NewEvidence(&p.Labels, p.Probabilities) }
