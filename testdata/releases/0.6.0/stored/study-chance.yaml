format: 1
base: elastic
set: {analysis.steps: 1, bolts.spacing: 600}
design: monte-carlo
samples: 30
vary:
  plates.thickness: {distribution: normal, mean: 6, cov: 0.7}
  label.limit: {distribution: gumbel, mean: 25, sd: 3}
require: {deflection_at_peak_mm: {max: label.limit}}
