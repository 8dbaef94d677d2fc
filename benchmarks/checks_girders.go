package benchmarks

import (
	"cmp"
	"encoding/csv"
	"errors"
	"fmt"
	"math"
	"os"
	"slices"
	"strconv"
	"strings"

	"bspfem/internal/output/plot"
	"bspfem/simulation"
)

func girderChecks() []group {
	return []group{{"girders/kwon", checkKwonGirders}, {"girders/chapman", checkChapmanGirders}}
}

// The bounds of a prediction.
const strengthBound, deflectionBound = 0.10, 0.15

// dataRow is a row of a published table, by its headings.
type dataRow map[string]string

// number is NaN for a cell that holds none, which fails any case or check that takes it.
func (r dataRow) number(heading string) float64 {
	value, err := strconv.ParseFloat(r[heading], 64)
	if err != nil {
		return math.NaN()
	}
	return value
}

func (s *sheet) rows(file string) (rows []dataRow, err error) {
	path, err := s.data(file)
	if err != nil {
		return nil, err
	}
	text, err := os.ReadFile(path)
	if err != nil {
		return nil, err
	}
	records, err := csv.NewReader(strings.NewReader(string(text))).ReadAll()
	if err != nil || len(records) < 2 {
		return nil, fmt.Errorf("%s: %w", path, cmp.Or(err, errors.New("there are no rows")))
	}
	for _, record := range records[1:] {
		row := dataRow{}
		for i, heading := range records[0] {
			row[heading] = record[i]
		}
		rows = append(rows, row)
	}
	return rows, nil
}

// girderCase returns a slab on an I section under a load at mid-span. What a table does not give keeps its default.
func girderCase(row dataRow, webStrength float64) (c, beam, plates keys) {
	slab := row.number("slab_thickness_mm")
	flange := keys{"width": row.number("flange_width_mm"), "thickness": row.number("flange_thickness_mm"), "fy": row.number("flange_fy_MPa")}
	beam = keys{"span": row.number("span_mm"), "width": row.number("slab_width_mm"), "depth": slab, "concrete": keys{"fc": row.number("fc_MPa")}}
	plates = keys{
		"under": true, "top": slab, "depth": row.number("steel_depth_mm"), "thickness": row.number("web_thickness_mm"),
		"fy": webStrength, "top_flange": flange, "bottom_flange": flange,
	}
	return keys{"beam": beam, "plates": plates, "loads": "three-point"}, beam, plates
}

// kwonCase puts the connectors in once the girder carries its tabulated dead moment. They follow the mean of their
// shear tests, and break where that ends.
func kwonCase(row dataRow, connectors []dataRow) keys {
	c, beam, plates := girderCase(row, row.number("web_fy_MPa"))
	plates["fu"] = row.number("web_fu_MPa")
	span, slab := row.number("span_mm"), row.number("slab_thickness_mm")
	mat := func(at float64) keys {
		return keys{"area": row.number("slab_bars_each_of_two_mats_mm2"), "at": at, "fy": row.number("bar_fy_MPa")}
	}
	beam["bars"] = []keys{mat(row.number("top_mat_below_top_mm")), mat(slab - row.number("bottom_mat_above_soffit_mm"))}
	const steelWeight = 77e-6 // N/mm³, which the model adds
	dead := 8e6*row.number("dead_moment_on_steel_alone_kNm")/(span*span) - steelWeight*row.number("steel_area_mm2")
	beam["self_weight"], c["staging"] = dead/(row.number("slab_width_mm")*slab), keys{"preload": 0}

	var points [][2]float64
	for _, point := range connectors {
		if point["test"] == row["connector_curve"] {
			points = append(points, [2]float64{point.number("slip_mm"), 1e3 * point.number("force_per_connector_kN")})
		}
	}
	if points == nil { // the studs at mid-span do not slip, whatever their law
		c["bolts"] = keys{"rows": slab, "columns": span / 2, "law": keys{"stiffness": 1e5}}
		return c
	}
	c["bolts"] = keys{
		"rows": slab, "columns": strings.Split(row["row_x_mm"], ";"), "per_position": row.number("connectors_per_row"),
		"diameter": row.number("connector_dia_mm"), "law": keys{"points": points, "ultimate_slip": points[len(points)-1][0]},
	}
	c["analysis"] = keys{"past_bolt_fracture": true}
	return c
}

// deflectionAt returns the deflection, counted from F = 0, at which a curve first reaches a load, or NaN.
func deflectionAt(curve []simulation.Point, load float64) float64 {
	i := slices.IndexFunc(curve, func(p simulation.Point) bool { return p.Load >= load })
	if i < 1 {
		return math.NaN()
	}
	from, to := curve[i-1], curve[i]
	return from.Deflection + (to.Deflection-from.Deflection)*(load-from.Load)/(to.Load-from.Load) - curve[0].Deflection
}

func curveSeries(name string, style int, mark plot.Mark, curve []simulation.Point) plot.Series {
	series := plot.Series{Name: name, Style: style, Mark: mark}
	for _, p := range curve {
		series.X, series.Y = append(series.X, p.Deflection-curve[0].Deflection), append(series.Y, p.Load/1e3)
	}
	return series
}

// checkStrength holds a peak load to a test's. Those that are known to miss it are pinned.
func checkStrength(src source, name string, measured float64, result *simulation.Result) {
	const (
		stable   = "the model's steel cannot buckle, so it goes on hardening; the test's load fell from a deflection of 180 mm"
		hardened = "the default hardening of 1% starts at yield, and is over twice what the measured tensile strength gives"
		crushed  = "the model ends when the slab's top reaches the crushing strain of unconfined concrete, before the steel has hardened"
	)
	miss, known := map[string]disagreement{
		"NON-00BS/strength": {812e3, stable}, "NON-00BS/strength-with-default-hardening": {952e3, stable},
		"DBLNB-30BS/strength-with-default-hardening": {1143e3, hardened},
		"A1/strength": {372e3, crushed}, "A3/strength": {371e3, crushed}, "A4/strength": {377e3, crushed},
		"A5/strength": {375e3, crushed}, "A6/strength": {363e3, crushed},
	}[name]
	if known {
		src.known(name, "N", measured, result.Peak.Load, relative(strengthBound), miss.Pinned, miss.Reason)
	} else {
		src.check(name, "N", measured, result.Peak.Load, relative(strengthBound))
	}
}

func checkKwonGirders(s *sheet) error {
	var tables [3][]dataRow
	for i, file := range []string{"girders_kwon.csv", "girders_kwon_connectors.csv", "girders_kwon_curves.csv"} {
		var err error
		if tables[i], err = s.rows(file); err != nil {
			return err
		}
	}
	const shownDeflection = 300 // mm, where the tests ended
	figure := &plot.Figure{
		Title: "Girders of Kwon et al. (2007): test and model", Height: 105, LegendAbove: true,
		X: plot.Axis{Label: "Mid-span deflection", Unit: "mm", Max: shownDeflection}, Y: plot.Axis{Label: "Load", Unit: "kN", Zero: true},
	}
	src := s.from(kindExperiment, "Kwon et al. 2007, TxDOT report 0-4124-1")
	for i, row := range tables[0] {
		c := kwonCase(row, tables[1])
		result, err := s.analyse(c)
		if err != nil {
			return err
		}
		delete(c["plates"].(keys), "fu")
		byDefault, err := s.analyse(c)
		if err != nil {
			return err
		}
		var test []simulation.Point
		for _, point := range tables[2] {
			if point["specimen"] == row["specimen"] {
				test = append(test, simulation.Point{Load: 1e3 * point.number("load_kN"), Deflection: point.number("midspan_deflection_mm")})
			}
		}
		name, strength := row["specimen"], 1e3*row.number("peak_load_kN")
		checkStrength(src, name+"/strength", strength, result)
		checkStrength(src, name+"/strength-with-default-hardening", strength, byDefault)
		src.check(name+"/deflection-at-0.7", "mm", deflectionAt(test, 0.7*strength), deflectionAt(result.Curve, 0.7*strength), relative(deflectionBound))
		shown := slices.DeleteFunc(result.Curve, func(p simulation.Point) bool { return p.Deflection > shownDeflection })
		figure.Series = append(figure.Series, curveSeries(name+", test", i+1, plot.Points, test), curveSeries(name+", model", i+1, plot.Line, shown))
	}
	s.draw(figure)
	return nil
}

// chapmanCase gives the studs, of which only the strength was measured, the usual curve of headed studs (Ollgaard,
// Slutter and Fisher 1971). The web takes the flanges' yield strength, and the slab has no bars.
func chapmanCase(row dataRow) keys {
	c, beam, plates := girderCase(row, row.number("flange_fy_MPa"))
	span, spacing := row.number("span_mm"), row.number("pair_spacing_mm")
	overhang := (row.number("length_mm") - span) / 2
	beam["overhang"], beam["self_weight"], beam["concrete"] = overhang, true, keys{"fc": row.number("fc_MPa"), "E": row.number("Ec_MPa")}
	plates["from"], plates["to"], plates["E"] = -overhang, span+overhang, row.number("Es_MPa")
	reach := (row.number("studs")/2 - 1) * spacing / 2
	c["bolts"] = keys{
		"rows": beam["depth"], "spacing": spacing, "from": span/2 - reach, "to": span/2 + reach, "per_position": 2,
		"diameter": row.number("stud_dia_mm"), "law": keys{"ultimate_force": 1e3 * row.number("stud_pushout_kN"), "rate": 0.71, "exponent": 0.4},
	}
	return c
}

func checkChapmanGirders(s *sheet) error {
	rows, err := s.rows("girders_chapman.csv")
	if err != nil {
		return err
	}
	src := s.from(kindAssumed, "Chapman & Balakrishnan 1964")
	for _, row := range rows {
		result, err := s.analyse(chapmanCase(row))
		if err != nil {
			return err
		}
		name := row["specimen"]
		checkStrength(src, name+"/strength", 1e3*row.number("peak_load_kN"), result)
		src.check(name+"/deflection-at-199-kN", "mm", row.number("deflection_at_199p3kN_mm"), deflectionAt(result.Curve, 199.3e3), relative(deflectionBound))
	}
	return nil
}
