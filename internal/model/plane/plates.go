package plane

import (
	"bspfem/elements"
	"bspfem/fem"
	"bspfem/internal/model/mesh"
	"bspfem/internal/model/reading"
	"bspfem/internal/model/rules"
	"bspfem/internal/model/structure"
	"bspfem/internal/statics"
	"bspfem/materials"
	"bspfem/specimen"
)

// plates is all the steel as one grid of quads, in which a flange is a thicker row.
type plates struct {
	Body
	group *structure.Plates
	cells []mesh.Cell
	// rows holds the web or flange in which each row of cells lies.
	rows []specimen.SteelRectangle
	// clamped says that a fixed support holds the steel, and late that it is attached to a loaded beam.
	clamped, late bool
}

var _ structure.Reader = (*plates)(nil)

// Plates is the [structure.PlateMesher] of the plane model. Its mesh lines pass through the bolts.
func Plates(s *structure.Structure, group *structure.Plates) (structure.Body, []structure.Limit, error) {
	c, p, b := s.Case, &group.Plates, &plates{group: group, late: s.Case.Staged() && !group.Under}
	var marks []float64
	for _, support := range rules.PlateSupports(p, s.System) {
		if support.Kind == statics.Fixed {
			marks, b.clamped = append(marks, support.At), true
		}
	}
	xs := LinesAlong(s.Input, p.From, p.To, append(marks, group.Bolts.Columns...), func(float64) float64 { return c.Analysis.Mesh })
	ys, size := []float64{p.Top}, func(float64) float64 { return min(c.Analysis.Mesh, p.Depth/2) }
	laws := map[float64]materials.PlaneStress{} // by the top of a row
	for _, part := range p.Rectangles() {
		law := rules.PlateLaw(c, p.E, p.Poisson, part.Fy, p.Hardening)
		for _, y := range mesh.Lines(part.Top, part.Top+part.Depth, group.Bolts.Rows, size)[1:] {
			laws[ys[len(ys)-1]] = law
			ys, b.rows = append(ys, y), append(b.rows, part)
		}
	}
	b.Body = NewBody(s, structure.PlatesName, xs, ys, fem.AlongX, fem.AlongY)
	if b.stiffened = p.Under; p.Under {
		b.carry()
	}
	if p.Fy > 0 {
		s.WatchPlates(structure.Limit{Event: reading.PlateYield, Tolerance: EventTolerance, Ratio: b.yielding})
	}
	var err error
	b.cells, err = b.AddQuads(s.AddSteel, func(cell rules.Zone) (materials.PlaneStress, float64) {
		return laws[cell.Top], b.partAt((cell.Top + cell.Bottom) / 2).Width
	})
	return b, b.Rupture(p), err
}

func (b *plates) partAt(depth float64) *specimen.SteelRectangle {
	row, _ := mesh.Locate(b.Ys, depth)
	return &b.rows[row]
}

// carry makes the concrete's bottom face deflect with the top of the steel.
func (b *plates) carry() {
	const slack = 1e-6
	last := b.Xs[len(b.Nodes)-1]
	for _, x := range b.s.Concrete.Lines() {
		if x > b.Xs[0]-slack && x < last+slack {
			face := b.s.Concrete.Face(x)
			b.s.Model.Tie(face[len(face)-1].Unknown(fem.AlongY), b.At(fem.AlongY, x, b.Ys[0]))
		}
	}
}

func (b *plates) strains(s *fem.State, cell *mesh.Cell) [elements.QuadPoints]materials.Plane {
	if !b.late {
		return cell.Strains(s.Displacement)
	}
	return cell.AddedStrains(s)
}

// yielding returns the largest elastic stress over fy. Until the first yield, the elastic stress is the stress.
func (b *plates) yielding(s *fem.State) (ratio, x float64) {
	p := b.group
	elastic := materials.PlaneElastic{E: p.E, Poisson: p.Poisson}.Matrix()
	return mesh.WorstCell(b.cells, func(cell *mesh.Cell) (largest float64) {
		for _, strain := range b.strains(s, cell) {
			largest = max(largest, elastic.Times(strain).Mises())
		}
		return largest / b.partAt(cell.Depth).Fy
	})
}

// Section adds the force and the moment where the bolts' forces cannot give them, because the concrete or a wall
// presses on the steel too. They are the means of the stresses in the cells on both sides.
func (b *plates) Section(s *fem.State, at structure.Window, depth float64) structure.Section {
	section := b.Body.Section(s, at, depth)
	if section.HasForces = b.group.Under || b.clamped; !section.HasForces {
		return section
	}
	for _, side := range [2]float64{-1e-6, 1e-6} {
		column, _ := mesh.Locate(b.Xs, at.X+side)
		for row, part := range b.rows {
			cell := &b.cells[b.ModelledColumn(column)*len(b.rows)+row]
			force, moment := cell.Resultants(s, b.strains(s, cell))
			section.Force += part.Width * force / 2
			section.Moment += part.Width * (moment + force*(cell.Depth-depth)) / 2
		}
	}
	return section
}

// Read adds the field of the plates.
func (b *plates) Read(s *fem.State, level *reading.Level, fields bool) {
	if !fields {
		return
	}
	field := b.Field("plates", func(g fem.Gauge) float64 { return b.readSteel(s, g) })
	var stresses, strains []float64
	b.EachCell(func(modelled int, _ bool) {
		cell, plastic := &b.cells[modelled], 0.0
		if steel, ok := cell.Law().(Plastic); ok {
			for point := range elements.QuadPoints {
				plastic += steel.PlasticStrain(cell.History(s, point)) / elements.QuadPoints
			}
		}
		stresses, strains = append(stresses, cell.MeanStress(s, b.strains(s, cell)).Mises()), append(strains, plastic)
	})
	field.Values = map[string][]float64{"von_mises_MPa": stresses, "plastic_strain": strains}
	level.Fields = append(level.Fields, field)
}

// Plastic is a law that gives the equivalent plastic strain of a history.
type Plastic interface {
	PlasticStrain(history []float64) float64
}
