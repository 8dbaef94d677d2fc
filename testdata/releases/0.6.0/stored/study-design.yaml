format: 1
name: A stored search
base: case.yaml
set: {analysis.record: [], analysis.steps: 4, bolts.law: null, bolts.diameter: 12, bolts.grade: 8.8}
vary: {plates.thickness: [4, 8]}
minimise: steel_mass_kg
require: {peak_load_N: {min: 20 kN}}
