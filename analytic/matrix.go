package analytic

// vector and matrix are values, so that the exact solution allocates nothing per point. The inverse by cofactors
// does not depend on the units of the rows and columns, which differ by many orders of magnitude.
type (
	vector [3]float64
	matrix [3]vector
)

func identity() matrix { return matrix{{1, 0, 0}, {0, 1, 0}, {0, 0, 1}} }

func (a vector) plus(b vector) vector    { return vector{a[0] + b[0], a[1] + b[1], a[2] + b[2]} }
func (a vector) scaled(f float64) vector { return vector{f * a[0], f * a[1], f * a[2]} }
func (a vector) dot(b vector) float64    { return a[0]*b[0] + a[1]*b[1] + a[2]*b[2] }

func (a vector) cross(b vector) vector {
	return vector{a[1]*b[2] - a[2]*b[1], a[2]*b[0] - a[0]*b[2], a[0]*b[1] - a[1]*b[0]}
}

func (a matrix) plus(b matrix) matrix {
	return matrix{a[0].plus(b[0]), a[1].plus(b[1]), a[2].plus(b[2])}
}
func (a matrix) scaled(f float64) matrix {
	return matrix{a[0].scaled(f), a[1].scaled(f), a[2].scaled(f)}
}
func (a matrix) apply(v vector) vector { return vector{a[0].dot(v), a[1].dot(v), a[2].dot(v)} }

// addProduct adds m·v in place, which is several times as fast as copying the values.
func (a *vector) addProduct(m *matrix, v *vector) {
	for i := range m {
		a[i] += m[i][0]*v[0] + m[i][1]*v[1] + m[i][2]*v[2]
	}
}

func (a matrix) transposed() matrix {
	return matrix{{a[0][0], a[1][0], a[2][0]}, {a[0][1], a[1][1], a[2][1]}, {a[0][2], a[1][2], a[2][2]}}
}

func (a matrix) times(b matrix) (product matrix) {
	columns := b.transposed()
	for i := range a {
		product[i].addProduct(&columns, &a[i])
	}
	return product
}

func (a matrix) inverse() matrix {
	cofactors := matrix{a[1].cross(a[2]), a[2].cross(a[0]), a[0].cross(a[1])}
	return cofactors.transposed().scaled(1 / a[0].dot(cofactors[0]))
}

// feedback returns (I − a·b)⁻¹.
func feedback(a, b matrix) matrix { return identity().plus(a.times(b).scaled(-1)).inverse() }
