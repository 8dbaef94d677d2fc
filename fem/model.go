package fem

import "slices"

// Direction is the way in which an unknown moves.
type Direction int

// The directions. AboutZ turns x towards y, so it is a beam's slope dv/dx.
const (
	AlongX Direction = iota
	AlongY
	AlongZ
	AboutX
	AboutY
	AboutZ
	// Internal belongs to an element's own mode, which no rigid movement excites.
	Internal
	directionCount
)

// Node is a point and its unknowns.
type Node struct {
	X, Y     float64
	unknowns [directionCount]int32
}

// Unknown returns the number of the node's unknown in a direction, or −1 if it has none.
func (n Node) Unknown(d Direction) int { return int(n.unknowns[d]) - 1 }

// Gauge returns the node's movement in one of its directions.
func (n Node) Gauge(d Direction) Gauge { return Gauge{{n.Unknown(d), 1}} }

// unknown describes one unknown, so that errors can speak of parts and places.
type unknown struct {
	*site
	direction Direction
	*condition
}

// site is shared by the unknowns of a node.
type site struct {
	part string
	x, y float64
}

// condition says how an unknown is held. All the free ones share one.
type condition struct {
	// mirrored says that the force which holds it fixed is an internal one of the whole structure.
	fixed, mirrored bool
	tie             Gauge
}

var unconstrained = &condition{}

// Model collects nodes, elements, constraints and loads. Its zero value is empty and ready for use.
type Model struct {
	unknowns   []unknown
	elements   []Element
	later      []bool
	live, dead Gauge
	averager   Averager
}

// AddNode adds a node with an unknown in each direction. part names what it belongs to in an engineer's words, such
// as "the plates".
func (m *Model) AddNode(part string, x, y float64, directions ...Direction) Node {
	n, at := Node{X: x, Y: y}, &site{part, x, y}
	if count := len(m.unknowns); count+len(directions) > cap(m.unknowns) {
		m.unknowns = slices.Grow(m.unknowns, count) // append's smaller steps would leave five times the list as garbage
	}
	for _, d := range directions {
		m.unknowns = append(m.unknowns, unknown{at, d, unconstrained})
		n.unknowns[d] = int32(len(m.unknowns))
	}
	return n
}

// Add adds an element and returns its number.
func (m *Model) Add(e Element) int {
	if count := len(m.elements); count == cap(m.elements) {
		m.elements = slices.Grow(m.elements, count)
	}
	m.elements = append(m.elements, e)
	m.later = append(m.later, false)
	return len(m.elements) - 1
}

// AddLater adds an element that joins the structure, free of stress, at Plan.Preload.
func (m *Model) AddLater(e Element) int {
	number := m.Add(e)
	m.later[number] = true
	return number
}

// Fix holds an unknown at zero.
func (m *Model) Fix(unknown int) { m.newCondition(unknown).fixed = true }

// Mirror is [Model.Fix] on a plane of symmetry. The force there is no reaction, so it does not widen the tolerance.
func (m *Model) Mirror(unknown int) {
	c := m.newCondition(unknown)
	c.fixed, c.mirrored = true, true
}

// Tie makes an unknown follow a gauge of others, which may be fixed or tied in their turn.
func (m *Model) Tie(unknown int, to Gauge) { m.newCondition(unknown).tie = append(Gauge{}, to...) }

// newCondition gives an unknown its own copy of its condition.
func (m *Model) newCondition(unknown int) *condition {
	u := &m.unknowns[unknown]
	u.condition = new(*u.condition)
	return u.condition
}

// AddLoad adds a force of share × the load factor, spread by the gauge's weights.
func (m *Model) AddLoad(share float64, on Gauge) { m.live = appendScaled(m.live, share, on) }

// AddDeadLoad adds a force that acts in full before the load factor leaves zero.
func (m *Model) AddDeadLoad(force float64, on Gauge) { m.dead = appendScaled(m.dead, force, on) }

func appendScaled(to Gauge, factor float64, g Gauge) Gauge {
	for _, t := range g {
		to = append(to, Term{t.Unknown, factor * t.Weight})
	}
	return to
}
