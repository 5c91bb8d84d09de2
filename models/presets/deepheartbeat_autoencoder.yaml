# The paper's best encoder. The other defaults are those of its authors' code.
paper: {variant: pace, d: 32}
# Pace and Shape take the view's slicing `beat`, and DHB any.
small: &small
  variant: pace
  d: 32
  measured_rate: true
  shortcuts: true
  shape_penalty: 0.1
  hidden: 32
  samples_per_step: 12
  harmonics: 32
  decoded_samples: 20
  epochs: 4
  steps_per_epoch: 500
  learning_rate: 0.004
  schedule: one_cycle
  patience: null # the loss falls only as the cycle ends
  clip_norm: 1
small_shape: {<<: *small, variant: shape, measured_rate: false}
small_dhb:
  <<: *small
  variant: dhb
  measured_rate: false
  shortcuts: false
  shape_penalty: 1
  guided_share: 0.6
  hidden: 64
  samples_per_step: 15
  harmonics: 24
  decoded_samples: 32
  steps_per_epoch: 900
