package experiments

import (
	"errors"
	"fmt"
	"slices"
	"strings"
)

// A plannedClaim is a planned claim. It names its own cells, so that it can be
// judged whichever other tables the folder holds.
type plannedClaim struct {
	Claim
	FamilySize int          `json:"family_size"` // whether or not the others have been run
	Rows       []plannedRow `json:"rows"`
	Earlier    *making      `json:"earlier,omitempty"` // as in a plannedRow

	basis Table // its table, with only the rows that it rests on
}

// claims returns those of t's claims that s picks, and offers their models and
// names. As claims compare rows, a run of one model or variant takes none unless
// it names their table. Each is run only where its own table would be.
func (s Selection) claims(t Table, tables []Table, data string, models, variants *[]string) (picked []plannedClaim, err error) {
	if s.Table == "" && (s.Model != "" || s.Variant != "") {
		return nil, nil
	}
	for _, claim := range t.Claims {
		c := plannedClaim{Claim: claim}
		if c.basis, err = claim.basis(tables); err != nil {
			return nil, fmt.Errorf("claim %s: %w", c.Name, err)
		}
		for _, other := range t.Claims {
			if other.Family() == c.Family() && c.Family() != "" {
				c.FamilySize++
			}
		}
		if !s.picks(c.basis, data, Subject) || !offer(models, c.basis.Rows[0].Model, s.Model) {
			continue
		}
		// A claim of the accuracy table that is not testable still comes with the headline.
		group := Claim{Table: c.Table}.Family()
		if byGroup, byName := offer(variants, group, s.Variant), offer(variants, c.Name, s.Variant); byGroup || byName {
			picked = append(picked, c)
		}
	}
	return picked, nil
}

// basis returns the claim's table with only its rows, in the claim's order.
func (c Claim) basis(tables []Table) (Table, error) {
	i := slices.IndexFunc(tables, func(t Table) bool { return t.Name == c.Table })
	switch {
	case i < 0:
		return Table{}, fmt.Errorf("there is no table %q", c.Table)
	case len(c.Parts) == 0 || slices.ContainsFunc(c.Parts, func(p Part) bool { return len(p.A.Rows) == 0 }):
		return Table{}, errors.New("it needs parts, each with a row on its first side")
	case c.Metric == "":
		return Table{}, errors.New("it needs a metric")
	}
	basis := tables[i]
	basis.Rows = nil
	for _, name := range c.rows() {
		k := slices.IndexFunc(tables[i].Rows, func(row Row) bool { return rowName(row.Model, row.Variant) == name && row.Findings == nil })
		if k < 0 {
			return Table{}, fmt.Errorf("table %s has no scored row %q", c.Table, name)
		}
		basis.Rows = append(basis.Rows, tables[i].Rows[k])
	}
	return basis, nil
}

// addClaims plans the cells of a job's claims just as their own tables do, so that they are shared.
func (p *planning) addClaims(j *job, s *tablePlan) error {
	for _, c := range j.claims {
		basis := *j
		basis.table = c.basis
		for _, row := range c.basis.Rows {
			planned, err := p.row(&basis, s, row)
			if err != nil {
				return fmt.Errorf("claim %s: %w", c.Name, err)
			}
			c.Rows = append(c.Rows, planned)
		}
		s.Claims = append(s.Claims, c)
	}
	return nil
}

// claimsReduced says how the tables behind t's claims fall short of the paper's sizes.
func claimsReduced(t Table, tables []Table) string {
	var texts []string
	for _, basis := range tables {
		if basis.Reduced != "" && slices.ContainsFunc(t.Claims, func(c Claim) bool { return c.Table == basis.Name }) {
			texts = append(texts, fmt.Sprintf("%s (%s)", basis.Name, basis.Reduced))
		}
	}
	return strings.Join(texts, ", ")
}
