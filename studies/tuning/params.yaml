format: 1
title: The shipped PPG detector, tuned on one hospital's patients
records: published
notes:
  - Reduced budget. Liu 2022 is for evaluation only, so these weights are neither shipped nor published.
  - Half of its subjects were in view when the PPG detector was designed.
seed: 0
portable: true
views:
  ppg: {view: ppg_waves, seconds: 25}
experiments:
  tuned:
    data: [liu2022]
    view: ppg
    model: ppg_detector
    start_from: ppg
    params: {width: 48, wave_share: 0.4, optimiser: muon, learning_rate: 0.001, steps: 1500, wave_steps: 1200}
    search: # nested: each fold chooses on its own validation subjects
      trials: 4
      metric: f1
      whole_space: true
      params: {steps: 240, wave_steps: 180}
      space: {learning_rate: {low: 0.0007, high: 0.003, log: true}, af_weight: {low: 1.0, high: 4.0, log: true}}
    budget: reduced budget, 4 short trials in each fold
