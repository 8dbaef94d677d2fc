package twobeam

import (
	"cmp"
	"math"
	"slices"

	"gonum.org/v1/gonum/blas"
	"gonum.org/v1/gonum/blas/blas64"
	"gonum.org/v1/gonum/lapack/lapack64"
)

const (
	// perBay counts the redundants of a bay: the plates' axial force, and their moments at its left and right ends.
	perBay = 3
	band   = 2*perBay - 1
	// tolerance bounds the last change of the curvatures and of the slips, each over the largest.
	tolerance      = 2e-4
	mostIterations = 1000
)

// station is a Gauss point along the span.
type station struct {
	bay             int
	x, length, part float64
	// moment and shear are the static ones for F = 1.
	moment, shear float64
	// beam and plates are the strains, and the rest is what they last gave.
	beam, plates                pair
	beamResponse, plateResponse response
	tension, webShear           float64
	// local is the opening of the cracks here, and opening its mean, in which this station has the weight reach.
	// fan multiplies that mean.
	local, opening, reach, fan float64
}

// joint is a column of bolts. Its slip is the plates' movement less the beam's, along the span and in rotation.
type joint struct {
	slip     pair
	across   float64
	response response
	// flexibility is the secant one across the span.
	flexibility float64
	// indentation is that for F = 1.
	indentation float64
	// sinking sums that of the stations of both bays, each times its nearness, and nearness sums those.
	sinking, nearness float64
}

type solver struct {
	*sections
	stations   []station
	joints     []joint
	redundants []float64
}

func newSolver(b *Beam) *solver {
	bays := len(b.Columns) - 1
	s := &solver{sections: newSections(b), joints: make([]joint, bays+1), redundants: make([]float64, perBay*bays)}
	for i, x := range b.Columns {
		s.joints[i].indentation = s.indentation(x)
	}
	for bay := range bays {
		length := s.bayLength(bay)
		pieces := math.Ceil(2 * length / b.depth())
		for piece := range int(pieces) {
			for _, offset := range [...]float64{0.5 - gaussPoint, 0.5 + gaussPoint} {
				at := station{bay: bay, length: length / pieces / 2, part: (float64(piece) + offset) / pieces}
				at.x = b.Columns[bay] + at.part*length
				at.reach = 1 - math.Exp(-at.length/(crackReach*b.depth()))
				at.fan = b.fan(at.x)
				at.moment, at.shear = b.statics(at.x)
				s.stations = append(s.stations, at)
			}
		}
	}
	return s
}

func (s *solver) clone() *solver {
	return &solver{s.sections, slices.Clone(s.stations), slices.Clone(s.joints), slices.Clone(s.redundants)}
}

func (s *solver) bayLength(bay int) float64 { return s.Columns[bay+1] - s.Columns[bay] }

// influence gives the axial force, the moment and the shear of a station or a joint from neighbouring redundants.
type influence struct {
	first, count          int
	axial, bending, shear [2 * perBay]float64
}

func (s *solver) onStation(at *station) influence {
	per := 1 / s.bayLength(at.bay)
	return influence{perBay * at.bay, perBay, [6]float64{1}, [6]float64{0, 1 - at.part, at.part}, [6]float64{0, -per, per}}
}

// onJoint gives what the plates carry right of a column, less what they carry left of it.
func (s *solver) onJoint(column int) influence {
	n := influence{first: perBay * max(column-1, 0)}
	if column > 0 {
		per := 1 / s.bayLength(column-1)
		n.axial[0], n.bending[2], n.shear[1], n.shear[2], n.count = -1, -1, per, -per, perBay
	}
	if k := n.count; column < len(s.Columns)-1 {
		per := 1 / s.bayLength(column)
		n.axial[k], n.bending[k+1], n.shear[k+1], n.shear[k+2], n.count = 1, 1, -per, per, k+perBay
	}
	return n
}

func (n *influence) forces(redundants []float64) (force pair, shear float64) {
	for i, value := range redundants[n.first : n.first+n.count] {
		force.axial, force.bending, shear = force.axial+n.axial[i]*value, force.bending+n.bending[i]*value, shear+n.shear[i]*value
	}
	return force, shear
}

// equations are those of compatibility: flexibility × redundants = gaps.
type equations struct {
	flexibility blas64.SymmetricBand
	gaps        []float64
}

func (e *equations) addFlexibility(n *influence, weight float64, r *response, inShear float64) {
	for i := range n.count {
		strain := r.strainFor(pair{n.axial[i], n.bending[i]})
		row := e.flexibility.Data[(n.first+i)*(band+1):]
		for j := i; j < n.count; j++ {
			row[j-i] += weight * (strain.axial*n.axial[j] + strain.bending*n.bending[j] + inShear*n.shear[i]*n.shear[j])
		}
	}
}

func (e *equations) addGap(n *influence, weight float64, strain pair, shearStrain float64) {
	for i := range n.count {
		e.gaps[n.first+i] += weight * (strain.axial*n.axial[i] + strain.bending*n.bending[i] + shearStrain*n.shear[i])
	}
}

func (s *solver) solve(load float64) (State, error) {
	size := len(s.redundants)
	e := equations{
		blas64.SymmetricBand{Uplo: blas.Upper, N: size, K: band, Stride: band + 1, Data: make([]float64, size*(band+1))},
		make([]float64, size),
	}
	for range mostIterations {
		clear(e.flexibility.Data)
		clear(e.gaps)
		s.assemble(&e, load)
		factor, ok := lapack64.Pbtrf(e.flexibility)
		if !ok {
			break
		}
		lapack64.Pbtrs(factor, blas64.General{Rows: size, Cols: 1, Stride: 1, Data: e.gaps})
		copy(s.redundants, e.gaps)
		change := s.advance(load)
		if change < tolerance {
			return s.state(load), nil
		}
		const farPastCrushing = 5
		if math.IsNaN(change) || s.crushing() > farPastCrushing {
			break
		}
	}
	return State{}, ErrNoEquilibrium
}

// beamForce is what the concrete's section carries beside plates that carry a force.
func (s *solver) beamForce(at *station, load float64, plates pair) pair {
	return pair{at.tension - plates.axial, load*at.moment - plates.bending + at.tension*(shiftDepth*s.depth()-s.origin)}
}

// openCracks gives each station the mean opening of its neighbourhood, since an inclined crack crosses many sections.
// The weights fall off exponentially, in a sweep each way.
func (s *solver) openCracks(load float64) {
	var mean float64
	for i := range s.stations {
		at := &s.stations[i]
		n := s.onStation(at)
		_, inPlates := n.forces(s.redundants)
		at.webShear = load*at.shear - inPlates
		at.local = s.opening(at.beam, at.webShear)
		mean += (at.local - mean) * at.reach
		at.opening = mean / 2
	}
	mean = 0
	for i := len(s.stations) - 1; i >= 0; i-- {
		at := &s.stations[i]
		mean += (at.local - mean) * at.reach
		at.opening = (at.opening + mean/2) * at.fan
	}
}

func (s *solver) assemble(e *equations, load float64) {
	plateShear := s.plateShearFlexibility()
	s.openCracks(load)
	for i := range s.joints {
		s.joints[i].sinking, s.joints[i].nearness = 0, 0
	}
	for i := range s.stations {
		at := &s.stations[i]
		n := s.onStation(at)
		web := s.webUnder(at.opening, at.webShear)
		at.tension = web.tension
		for side, nearness := range [2]float64{1 - at.part, at.part} {
			j := &s.joints[at.bay+side]
			j.sinking, j.nearness = j.sinking+nearness*web.sinking, j.nearness+nearness
		}
		at.beamResponse, at.plateResponse = s.beam(at.beam), s.plate(at.plates)
		e.addFlexibility(&n, at.length, &at.beamResponse, web.flexibility)
		e.addFlexibility(&n, at.length, &at.plateResponse, plateShear)
		e.addGap(&n, at.length, at.beamResponse.step(at.beam, s.beamForce(at, load, pair{})), web.flexibility*load*at.shear)
		e.addGap(&n, -at.length, at.plateResponse.step(at.plates, pair{}), 0)
	}
	for i := range s.joints {
		j, n := &s.joints[i], s.onJoint(i)
		s.linearise(j)
		e.addFlexibility(&n, 1, &j.response, j.flexibility+s.plateIndentation())
		e.addGap(&n, -1, j.response.step(j.slip, pair{}), load*j.indentation+j.sinking/j.nearness)
	}
}

// linearise gives each bolt the secant stiffness of its whole slip, so that slip along the span softens it across too.
func (s *solver) linearise(j *joint) {
	const leastSlip = 1e-6 // mm
	j.response = response{}
	var across float64
	for _, row := range s.Rows {
		bolt := fibre{row - s.origin, 1}
		along := j.slip.at(bolt.z)
		slip := max(math.Sqrt(along*along+j.across*j.across), leastSlip)
		force, tangent := s.Bolt(slip)
		secant, share := force/slip, along*along/(slip*slip)
		j.response.add(bolt, secant*along, secant+share*(max(tangent, leastSlope*secant)-secant))
		across += secant
	}
	// One row resists no rotation. A trace of stiffness keeps its flexibility finite.
	j.response.ei += 1e-7 * j.response.ea * s.depth() * s.depth()
	j.flexibility = 1 / across
}

// advance moves the strains and the slips to the new redundants, and returns their relative change.
func (s *solver) advance(load float64) float64 {
	var bent, curvature, moved, slip float64
	for i := range s.stations {
		at := &s.stations[i]
		n := s.onStation(at)
		force, _ := n.forces(s.redundants)
		before := at.beam.bending
		at.beam, at.plates = at.beamResponse.step(at.beam, s.beamForce(at, load, force)), at.plateResponse.step(at.plates, force)
		bent, curvature = max(bent, math.Abs(at.beam.bending-before)), max(curvature, math.Abs(at.beam.bending))
	}
	for i := range s.joints {
		j, n := &s.joints[i], s.onJoint(i)
		force, shear := n.forces(s.redundants)
		before := *j
		j.slip, j.across = j.response.step(j.slip, force), -shear*j.flexibility
		moved = max(moved, math.Abs(j.slip.axial-before.slip.axial), math.Abs(j.across-before.across))
		slip = max(slip, math.Abs(j.slip.axial), math.Abs(j.across))
	}
	return max(bent/curvature, moved/slip)
}

func (s *solver) crushing() (most float64) {
	for i := range s.stations {
		most = max(most, -s.stations[i].beam.at(-s.origin)/s.Concrete.CrushingStrain)
	}
	return most
}

func (s *solver) state(load float64) State {
	state := State{Load: load, Columns: make([]Column, len(s.joints)), Crushing: s.crushing()}
	for i := range s.stations {
		for _, bar := range s.Bars {
			if bar.Fy > 0 {
				state.Yield = max(state.Yield, s.stations[i].beam.at(bar.At-s.origin)*bar.E/bar.Fy)
			}
		}
	}
	centroid := (s.Plates.Top+s.Plates.Bottom)/2 - s.origin
	for i, j := range s.joints {
		beam, plates := s.strainsAbout(s.Columns[i])
		state.Columns[i] = Column{j.across, j.across / j.flexibility, plates.bending / beam.bending, plates.at(centroid) / beam.at(centroid)}
		for _, row := range s.Rows {
			state.Slip = max(state.Slip, math.Hypot(j.slip.at(row-s.origin), j.across))
		}
	}
	return state
}

// strainsAbout integrates the strains over half the beam's depth.
func (s *solver) strainsAbout(x float64) (beam, plates pair) {
	from, to := x-s.depth()/4, x+s.depth()/4
	first, _ := slices.BinarySearchFunc(s.stations, from-s.depth()/4, func(at station, x float64) int { return cmp.Compare(at.x, x) })
	for i := first; i < len(s.stations) && s.stations[i].x < to+s.depth()/4; i++ {
		at := &s.stations[i]
		weight := max(0, min(to, at.x+at.length/2)-max(from, at.x-at.length/2))
		beam = pair{beam.axial + weight*at.beam.axial, beam.bending + weight*at.beam.bending}
		plates = pair{plates.axial + weight*at.plates.axial, plates.bending + weight*at.plates.bending}
	}
	return beam, plates
}
