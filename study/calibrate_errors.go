package study

import (
	"math"

	"bspfem/analytic"
	"bspfem/internal/stats"
	"bspfem/internal/studyfiles"
	"bspfem/simulation"
)

// ErrorSummary measures one method against the analyses. An error is the method's value over the analysis', less 1.
type ErrorSummary struct {
	// LoadCase may be "all".
	LoadCase string `json:"load_case"`
	// Quantity is "support_slip", "load_slip", "xi_w" or "curvature_factor".
	Quantity string `json:"quantity"`
	// Method is one fitted here and measured on cases left out ("calibrated", "line", "power"), "given", or a closed
	// form ("printed", "liu", "derived", "foundation", "exact").
	Method string `json:"method"`
	// Above tells the levels above Calibration.UpTo from those up to it.
	Above bool `json:"above"`
	// Count is the number of levels compared, and Missing the number more at which the method gives no valid value.
	Count   int `json:"count"`
	Missing int `json:"missing"`
	// Median and Ninetieth are percentiles of the error's size. Bias is the median of the error itself.
	Median    simulation.Number `json:"median"`
	Ninetieth simulation.Number `json:"ninetieth"`
	Bias      simulation.Number `json:"bias"`
}

// quantity is one of the figures by which the models are compared.
type quantity struct {
	name string
	// isSlip says that its law gives Y.
	isSlip bool
	value  func(*studyfiles.Values) float64
	law    func(*analytic.CalibratedFormula) **analytic.PowerLaw
}

func quantities() []quantity {
	type values = studyfiles.Values
	type formula = analytic.CalibratedFormula
	type law = *analytic.PowerLaw
	return []quantity{
		{"support_slip", true, func(v *values) float64 { return v.SupportSlip }, func(f *formula) *law { return &f.SupportY }},
		{"load_slip", true, func(v *values) float64 { return v.LoadSlip }, func(f *formula) *law { return &f.LoadY }},
		{"xi_w", false, func(v *values) float64 { return v.HalfWidth }, func(f *formula) *law { return &f.HalfWidth }},
		{"curvature_factor", false, func(v *values) float64 { return v.CurvatureFactor }, func(f *formula) *law { return &f.CurvatureFactor }},
	}
}

// observed is the analysis' value, or NaN for a ξw that means nothing.
func (q quantity) observed(o *observation) float64 {
	if q.name == "xi_w" && o.Fit != studyfiles.FitGood {
		return math.NaN()
	}
	return q.value(&o.Values)
}

type method struct {
	name   string
	values func(*observation) studyfiles.Values
}

func methods() []method {
	slip := func(value float64) studyfiles.Values {
		return studyfiles.Values{HalfWidth: math.NaN(), SupportSlip: value, LoadSlip: math.NaN(), CurvatureFactor: math.NaN()}
	}
	return []method{
		{"calibrated", func(o *observation) studyfiles.Values { return o.calibrated }},
		{"given", func(o *observation) studyfiles.Values { return o.given }},
		{"line", func(o *observation) studyfiles.Values { return slip(o.line) }},
		{"power", func(o *observation) studyfiles.Values { return slip(o.power) }},
		{"printed", func(o *observation) studyfiles.Values { return o.Printed }},
		{"liu", func(o *observation) studyfiles.Values { return slip(o.LiuSlip) }},
		{"derived", func(o *observation) studyfiles.Values { return o.Derived }},
		{"foundation", func(o *observation) studyfiles.Values { return o.Foundation }},
		{"exact", func(o *observation) studyfiles.Values { return o.Exact }},
	}
}

func relativeError(predicted, observed float64) float64 {
	if observed == 0 {
		return math.NaN()
	}
	return (predicted - observed) / math.Abs(observed)
}

func (c *Calibration) addErrors(loadCase string, all []*observation) {
	for _, above := range []bool{false, true} {
		for _, q := range quantities() {
			levels := where(all, func(o *observation) bool { return c.fitted(o) != above && !math.IsNaN(q.observed(o)) })
			for _, m := range methods() {
				var values studyfiles.Values
				errors := known(levels, func(o *observation) float64 {
					values = m.values(o)
					return relativeError(q.value(&values), q.observed(o))
				})
				if len(errors) == 0 {
					continue
				}
				bias := stats.Median(errors)
				for i := range errors {
					errors[i] = math.Abs(errors[i])
				}
				c.Errors = append(c.Errors, ErrorSummary{
					loadCase, q.name, m.name, above, len(errors), len(levels) - len(errors),
					simulation.Number(stats.Median(errors)), simulation.Number(stats.Quantile(errors, 0.9)), simulation.Number(bias),
				})
			}
		}
	}
}
