# The paper's settings, or its released model's where it is silent, are the defaults.
paper: {}
small:
  epochs: 4
  steps_per_epoch: 90
  batch_size: 64
  optimiser: muon
  learning_rate: 0.008
  decay: cosine
  patience: null
  bn_momentum: 0.9
  balanced: true
  augmentation: {retime: 0.4, stretch: 0.3}
  noisy_share: 0.05
  averaging_start: true
  dropout_scale: 0.1
  l2_scale: 0.01
  quality_weight: 1.0
  pretrained_sizes: true
