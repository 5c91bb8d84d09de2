# The paper's settings, or its released code's where it is silent, are the defaults.
paper: {}
small:
  channels: [16, 32, 32, 32, 32, 32, 32, 16, 32]
  epochs: 5
  steps_per_epoch: 88
  batch_size: 32
  optimiser: muon
  learning_rate: 0.006
  schedule: one_cycle
  keep_best: false
  standardise: true
  stretch: 0.4
  retime: 0.5
  sharpness: 10
  level_start: true
  warm_start: 0.8
  draws: 5
