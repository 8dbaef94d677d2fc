format: 1
name: A study with sparse bolts, a doubtful input and an expected trend
note: It brings out the keys that a plain study leaves out.
base: case.yaml
set: {bolts.spacing: 1800}
design: one-at-a-time
vary:
  plates.thickness: [4, 8]
  plates.fy: [null]
trends:
  - {input: plates.thickness, rises: [peak_load_N], source: A textbook}
