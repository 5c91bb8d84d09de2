# The defaults are a ResNeXt-50 of the size that BayesBeat's paper gives, on BayesBeat's schedule.
paper: {}
small:
  width: 16
  groups: 2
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
