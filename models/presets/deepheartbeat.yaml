# The paper's best pair averages the codes. Its sizes were not available, so the defaults are ours.
paper: {aggregation: mean}
small: &small
  aggregation: mean
  unit_codes: true
  crop_slices: 16
  dropout: 0.2
  weight_decay: 0.3
  epochs: 30
  learning_rate: 0.01
  schedule: one_cycle
  keep_best: false
small_lstm:
  <<: *small
  aggregation: lstm
  hidden: 32
  lstm_output: mean
  with_change: true
  shape_noise: 0.5
  epochs: 15
