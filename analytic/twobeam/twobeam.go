// Package twobeam solves a simply supported concrete beam and its bolted side plates as two beams that crack and
// yield, joined by columns of bolts that yield.
//
// It is the force method. The redundants are the plates' axial force and end moments in each bay between two columns;
// the bolts carry their differences, and the concrete carries the rest of the static moment and shear. Compatibility
// then gives banded equations, which are solved again with each new stiffness. docs/formulae.md has the laws.
package twobeam

import (
	"errors"
	"math"
	"slices"

	"bspfem/analytic"
)

// Steel is bilinear. Without Fy it is elastic. Hardening is the second slope over E.
type Steel struct{ E, Fy, Hardening float64 }

// Bar is a layer of bars at the depth At.
type Bar struct {
	At, Area float64
	Steel
}

// Concrete is in MPa, and its FractureEnergy in N/mm.
type Concrete struct{ Fc, Ft, E, PeakStrain, CrushingStrain, FractureEnergy float64 }

// Beam is the whole problem, in N and mm. Depths run down from the top face.
type Beam struct {
	// Layout gives the span and the loads. The plates run from the first column to the last.
	Layout analytic.Layout
	// Outline lists the parts of the concrete from the top down. The last is the web.
	Outline  []analytic.Rectangle
	Concrete Concrete
	Bars     []Bar
	// StirrupStiffness is the stirrups' ratio times their modulus.
	StirrupStiffness float64
	// Plates has the thickness of all plates together as its Width.
	Plates     analytic.Rectangle
	PlateSteel Steel
	// Columns holds the x of the bolt columns, ascending, and Rows the depths of the rows.
	Columns, Rows []float64
	// Bolt gives the force and the tangent stiffness at one bolt position for a positive slip in any direction.
	Bolt func(slip float64) (force, stiffness float64)
	// Without leaves effects out, to show what each does.
	Without Effects
}

// Effects are those by which a concrete beam departs from Euler–Bernoulli theory.
type Effects struct {
	// ElasticShear is the shear strain of the plates and of uncracked concrete, and CrackedShear what cracks add.
	ElasticShear, CrackedShear bool
	// TensionShift is the tension that inclined cracks add to the chords.
	TensionShift bool
	// Spreading is that of point loads and reactions on their way through the depth, which they also shorten, and
	// that of the bolts' forces in the plates.
	Spreading bool
}

// Column is the state at one column of bolts.
type Column struct {
	// SlipTrans is positive where the beam has moved down more than the plates, and Force is what it then puts on them.
	SlipTrans, Force float64
	// CurvatureFactor and StrainFactor are α_φ and α_ε, from mean strains over half the beam's depth.
	CurvatureFactor, StrainFactor float64
}

// State is an equilibrium state.
type State struct {
	Load    float64
	Columns []Column
	// Crushing is the largest compression of the top face, over the crushing strain. Yield is the largest strain of
	// a bar over its yield strain, and Slip the largest slip of a bolt in any direction.
	Crushing, Yield, Slip float64
}

// ErrNoEquilibrium says that the iteration did not settle, as under a load that the beam cannot carry.
var ErrNoEquilibrium = errors.New("the two-beam solution finds no equilibrium under this load")

// Solve returns the state under the load F.
func (b *Beam) Solve(load float64) (State, error) {
	if err := b.check(); err != nil {
		return State{}, err
	}
	if !(load > 0) {
		return State{}, errors.New("the load must be positive")
	}
	return newSolver(b).solve(load)
}

// Peak returns the state in which the concrete between the end columns crushes, to 1% of that strain or 0.1% of the load.
func (b *Beam) Peak() (State, error) {
	if err := b.check(); err != nil {
		return State{}, err
	}
	moment, _ := b.Layout.LargestMoment()
	if moment <= 0 {
		return State{}, errors.New("the loads cause no sagging moment")
	}
	// The first load is a low guess at the strength. It grows until the concrete crushes, and the bracket then closes.
	load := 0.08 * b.Concrete.Fc * b.web().Width * b.depth() * b.depth() / moment
	carried, below, above := newSolver(b), State{}, State{Load: math.Inf(1)}
	for range 60 {
		trial := carried.clone()
		switch state, err := trial.solve(load); {
		case err != nil:
			above = State{Load: load}
		case math.Abs(state.Crushing-1) < 0.01:
			return state, nil
		case state.Crushing < 1:
			carried, below = trial, state
		default:
			above = state
		}
		if above.Load < 1.001*below.Load {
			return below, nil
		}
		part := 0.5
		if below.Crushing > 0 && above.Crushing > 0 {
			part = min(max(math.Log(below.Crushing)/math.Log(below.Crushing/above.Crushing), 0.1), 0.9)
		}
		load = below.Load + part*(above.Load-below.Load)
		if math.IsInf(load, 1) {
			load = below.Load * min(max(math.Pow(below.Crushing, -0.3), 1.05), 2)
		}
	}
	return State{}, errors.New("the two-beam solution finds no load at which the concrete crushes")
}

func (b *Beam) web() analytic.Rectangle { return b.Outline[len(b.Outline)-1] }

func (b *Beam) depth() float64 { return b.web().Bottom }

func (b *Beam) check() error {
	c := b.Concrete
	switch {
	case !(b.Layout.Span > 0) || len(b.Layout.Loads) == 0:
		return errors.New("the beam needs a span and a load")
	case len(b.Outline) == 0 || len(b.Bars) == 0 || !(min(b.depth(), b.web().Width, c.Fc, c.E, c.PeakStrain, c.CrushingStrain) > 0):
		return errors.New("the beam needs an outline, bars, and concrete with a positive strength, modulus and strains")
	case !(min(b.Plates.Width, b.Plates.Bottom-b.Plates.Top, b.PlateSteel.E) > 0):
		return errors.New("the plates need a positive thickness, depth and modulus")
	case len(b.Columns) < 2 || !slices.IsSorted(b.Columns) || len(b.Rows) == 0 || b.Bolt == nil:
		return errors.New("the bolts need a law, a row, and two or more columns in ascending order")
	}
	return nil
}
