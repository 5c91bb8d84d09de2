# The defaults are VGG16's own sizes, but for dense layers of 1,024 units.
paper: {}
small:
  width: 8
  dense_units: 64
  pooling: average
  batch_norm: false
  dropout: 0.1
  epochs: 4
  steps_per_epoch: 110
  batch_size: 32
  optimiser: muon
  learning_rate: 0.004
  decay: cosine
  patience: null
  balanced: true
  augmentation: {retime: 0.4, stretch: 0.3}
