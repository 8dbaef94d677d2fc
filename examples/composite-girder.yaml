# The concrete is a slab that bears on an I section. The bolts are put in once the girder carries its own weight, and
# the analysis goes on as they break.
format: 1
name: Steel girder under a slab, with bolts that break
beam:
  span: 9000
  width: 1800
  depth: 160
  concrete: {fc: 40}
  bars:
    - {area: 700, at: 45, fy: 460}
    - {area: 700, at: 115, fy: 460}
  self_weight: true
plates:
  under: true
  top: 160
  depth: 530
  thickness: 10
  fy: 375
  top_flange: {width: 210, thickness: 15, fy: 355}
  bottom_flange: {width: 210, thickness: 15, fy: 355}
bolts:
  rows: [160]
  spacing: 750
  from: 375
  per_position: 2
  diameter: 20
  law: {ultimate_force: 110 kN, rate: 0.7, exponent: 0.6, ultimate_slip: 7}
staging: {preload: 0}
loads: three-point
analysis:
  past_bolt_fracture: true
  record: [300 kN]
