format: 1
name: A stored case
beam:
  span: 3.6 m
  width: 225
  depth: 350
  concrete: {fc: 30}
  bars:
    - {count: 2, diameter: 10, at: 35, fy: 500}
    - {count: 3, diameter: 16, at: 315, fy: 500}
  stirrups: {legs: 2, diameter: 10, spacing: 100, fy: 300}
plates: {count: 2, thickness: 6, top: 150, depth: 200, fy: 335}
bolts:
  rows: [200, 300]
  spacing: 300
  per_position: 2
  law: {type: bilinear, yield_force: 40 kN, yield_slip: 1.2}
loads: four-point
analysis: {model: beam, until: failure, record: [40 kN], steps: 4}
