# The defaults are BayesBeat's schedule.
paper: {}
small:
  epochs: 2
  steps_per_epoch: 175
  batch_size: 32
  optimiser: muon
  learning_rate: 0.006
  schedule: one_cycle
  keep_best: false
  standardise: true
  stretch: 0.4
  retime: 0.5
