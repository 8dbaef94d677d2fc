format: 1
name: Every key of a plated beam
note: No value is its key's default.
assumed: {beam.span: a guess}
beam:
  span: 6 m
  width: 300
  depth: 600
  flange: {width: 900, thickness: 100}
  concrete: {fc: 30, fcu: 40, E: 31 GPa, ft: 0, law: parabola-rectangle, poisson: 0.15, peak_strain: 0.0021, crushing_strain: 0.004, aggregate: 10, fracture_energy: 0.1}
  bars:
    - {count: 4, diameter: 25, at: 550, fy: 500, E: 195 GPa, hardening: 0, ultimate_strain: 0.05, law: menegotto-pinto}
    - {area: 300, at: 40, fy: 500}
  stirrups: {legs: 4, diameter: 8, spacing: 150, fy: 500, E: 195 GPa, hardening: 0, ultimate_strain: 0.05, law: menegotto-pinto}
  web_bars: {ratio: 0.002, fy: 500, E: 195 GPa, hardening: 0, ultimate_strain: 0.05, law: menegotto-pinto}
  overhang: 400
  bearing: 120
  self_weight: true
  cracked_EI: 5.0e+13
plates:
  thickness: 6
  top: 200
  depth: 350
  from: 100
  to: 5900
  fy: 355
  E: 205 GPa
  hardening: 0
  ultimate_strain: 0.2
  law: menegotto-pinto
  poisson: 0.28
  imperfection: {size: 2, seed: 7}
  stiffeners: {rows: [210], columns: [3000]}
bolts:
  rows: [300, 500]
  spacing: 400
  from: 200
  to: 5000
  per_position: 2
  diameter: 16
  clearance: 1
  fu: 800
  embedment: 110
  law: {yield_force: 40 kN, yield_slip: 1, hardening: 0.05, ultimate_slip: 12}
staging: {preload: 20 kN}
loads:
  - {at: 2000, share: 2, bearing: 80}
  - {from: 1000, to: 4000}
analysis:
  model: shell
  until: {load: 90 kN}
  record: [50 kN]
  record_fractions: [0.5]
  mesh: 75
  steps: 20
  shear_deformation: true
  whole_span: true
