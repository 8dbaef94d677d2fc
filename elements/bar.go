package elements

import (
	"bspfem/fem"
	"bspfem/materials"
)

// Bar carries an axial force alone. Its history is its law's, then its strain and stress.
type Bar struct {
	law        materials.Uniaxial
	volume     float64
	leastSlope float64 // of any matrix but the tangent
	unknowns   []int
	weights    []float64 // turn the displacements into the strain
}

// NewBar returns a bar whose change of length is the gauge stretch, so that it may lie between nodes.
func NewBar(stretch fem.Gauge, length, area float64, law materials.Uniaxial) *Bar {
	// A yielded bar may unload in the next iterate, a hundred times stiffer. A slope between the two serves both.
	const stableShare = 0.1
	_, modulus := law.Respond(0, make([]float64, law.StateSize()), make([]float64, law.StateSize()))
	b := &Bar{law: law, volume: area * length, leastSlope: stableShare * modulus}
	for _, term := range stretch {
		b.unknowns, b.weights = append(b.unknowns, term.Unknown), append(b.weights, term.Weight/length)
	}
	return b
}

// Unknowns implements [fem.Element].
func (b *Bar) Unknowns() []int { return b.unknowns }

// StateSize implements [fem.Element].
func (b *Bar) StateSize() int { return b.law.StateSize() + 2 }

// Respond implements [fem.Element].
func (b *Bar) Respond(l *fem.Local) {
	strain := 0.0
	for i, w := range b.weights {
		strain += w * l.Displacement[i]
	}
	stress, slope := b.resist(strain, l.Committed, l.Trial)
	for i, w := range b.weights {
		l.Force[i] = b.volume * stress * w
	}
	if l.Stiffness != nil {
		b.stiffness(l.Stiffness, slope, l.Kind)
	}
}

func (b *Bar) resist(strain float64, committed, trial []float64) (stress, slope float64) {
	own := len(trial) - 2
	stress, slope = b.law.Respond(strain, committed[:own], trial[:own])
	trial[own], trial[own+1] = strain, stress
	return stress, slope
}

func (b *Bar) stiffness(k []float64, slope float64, kind fem.StiffnessKind) {
	if kind != fem.Tangent {
		slope = max(slope, b.leastSlope)
	}
	for i, w := range b.weights {
		for j, v := range b.weights {
			k[i*len(b.weights)+j] = b.volume * slope * w * v
		}
	}
}

// Strain reads the strain from the bar's history.
func (b *Bar) Strain(history []float64) float64 { return history[len(history)-2] }

// Stress reads the stress from the bar's history.
func (b *Bar) Stress(history []float64) float64 { return history[len(history)-1] }
