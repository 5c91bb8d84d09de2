# The paper's sizes are the defaults.
paper: {}
small:
  units: 32
  lstm_layers: 2
  rate_scale_bpm: 10
  dropout: 0
  epochs: 4
  steps_per_epoch: 200
  learning_rate: 0.004
  decay: cosine
  patience: null
  rate_jitter: 0.2
  pretrained_sizes: true
