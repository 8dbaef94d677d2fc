package twobeam

import "math"

// plateShearFlexibility is 1/(5/6·G·A), with ν = 0.3.
func (s *sections) plateShearFlexibility() float64 {
	if s.Without.ElasticShear {
		return 0
	}
	return 1.2 * 2.6 / (s.PlateSteel.E * s.Plates.Width * (s.Plates.Bottom - s.Plates.Top))
}

// plateIndentation is the plates' own flexibility at a column of bolts.
func (s *sections) plateIndentation() float64 {
	if s.Without.Spreading {
		return 0
	}
	return boltIndentation / (s.PlateSteel.E * s.Plates.Width)
}

// opening is the web's major principal strain beyond cracking.
func (s *sections) opening(strain pair, shear float64) float64 {
	along, sheared := strain.at(webDepth*s.depth()-s.origin), webShearing*shear/(s.Concrete.E*s.web().Width*s.depth())
	return max(0, (along+math.Hypot(along, sheared)-webShearing*s.cracking)/2)
}

// fan is the factor on the opening at x.
func (b *Beam) fan(x float64) float64 {
	distance := min(x, b.Layout.Span-x) / (fanLength * b.depth())
	return 1 + fanOpening*math.Exp(-distance*distance)
}

// webState is what shear does to the web.
type webState struct {
	// flexibility is the secant shear strain per unit of shear, and tension what the struts add to the chords.
	flexibility, tension float64
	// sinking is how far the bolts' centroid moves down within its section as the stirrups stretch.
	sinking float64
}

func (s *sections) webUnder(opening, shear float64) (w webState) {
	c, depth := &s.Concrete, s.depth()
	area := s.web().Width * depth
	if !s.Without.ElasticShear {
		w.flexibility = 1.2 * 2.4 / (c.E * area)
	}
	if stress := math.Abs(shear) / area; !s.Without.CrackedShear {
		intensity, cracked := stress/math.Sqrt(c.Fc), opening/(opening+halfCracked)
		cracks := sliding * opening * (intensity + leastIntensity) / math.Sqrt(c.Fc)
		stirrups := trussFlexibility * cracked * intensity / (intensity + halfOnStirrups) / (s.StirrupStiffness + leastWebStiffness)
		w.flexibility += (cracks + stirrups) / area
		w.sinking = dilation * stirrups * stress * (s.origin - dilationDepth*depth)
	}
	if !s.Without.TensionShift {
		w.tension = tensionShift * opening / (opening + halfShifted) * math.Abs(shear)
	}
	return w
}

// statics returns the moment and the shear at x for F = 1, with each point force spread over a length.
func (b *Beam) statics(x float64) (moment, shear float64) {
	spread, atSupport := loadSpread*b.depth(), supportSpread*b.depth()
	if b.Without.Spreading {
		spread, atSupport = 1e-6*b.depth(), 1e-6*b.depth()
	}
	upward := func(force, middle, length float64) {
		covered := min(max(x-middle+length/2, 0), length)
		shear += force * covered / length
		moment += force * covered / length * (x - middle + length/2 - covered/2)
	}
	for _, load := range b.Layout.Loads {
		middle, length := load.At, spread
		if load.To > load.From {
			middle, length = (load.From+load.To)/2, load.To-load.From
		}
		right := load.Share * middle / b.Layout.Span
		upward(-load.Share, middle, length)
		upward(load.Share-right, 0, atSupport)
		upward(right, b.Layout.Span, atSupport)
	}
	return moment, shear
}

// indentation is how far, for F = 1, the point forces press the concrete at the bolts' centroid down within its section.
func (s *sections) indentation(x float64) (down float64) {
	if s.Without.Spreading {
		return 0
	}
	depth, span := s.depth(), s.Layout.Span
	// A force counts with a power of the bolts' distance from the far face, and dies away along the span.
	press := func(force, at, nearness float64) {
		down += force / (s.Concrete.E * s.web().Width) * nearness * math.Exp(-math.Abs(x-at)/(indentationLength*depth))
	}
	high, low := 1-s.origin/depth, math.Pow(s.origin/depth, 4)
	for _, load := range s.Layout.Loads {
		middle := load.At
		if load.To > load.From {
			middle = (load.From + load.To) / 2
		} else {
			press(loadIndentation*load.Share, middle, high*high)
		}
		press(-supportIndentation*load.Share*(1-middle/span), 0, low)
		press(-supportIndentation*load.Share*middle/span, span, low)
	}
	return down
}
