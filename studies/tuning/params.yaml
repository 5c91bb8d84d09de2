format: 1
title: The shipped PPG detector, tuned on one hospital's patients
notes:
  - Reduced budget. Liu 2022 is for evaluation only, so these weights are neither shipped nor kept.
  - Half of its subjects were in view when the PPG detector was designed.
seed: 0
views:
  ppg: {view: ppg_waves, seconds: 25}
experiments:
  tuned:
    data: [liu2022]
    view: ppg
    model: ppg_detector
    start_from: ppg
    # The sizes must be the bundle's.
    params: {width: 48, wave_share: 0.4, optimiser: muon, learning_rate: 0.001, steps: 1500, wave_steps: 1200}
    budget: reduced budget, no search
