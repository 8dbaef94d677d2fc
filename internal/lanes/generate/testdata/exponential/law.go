package exponential

import "math"

//lanes:interleave strain
func law(strain, stress *float64) { *stress = math.Exp(*strain) }
