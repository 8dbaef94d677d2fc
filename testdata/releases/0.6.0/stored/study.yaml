format: 1
name: A stored study
base: case.yaml
set: {analysis.record: [], analysis.record_fractions: [0.5]}
vary:
  plates.thickness: {from: 4, to: 8, step: 2}
  bolts.law.yield_slip: [0.6, 0.9, 1.2, 1.8]
