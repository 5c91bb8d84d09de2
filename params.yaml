format: 1
title: Demo on simulated subjects
notes:
  - Simulated subjects are far easier than real ones. These scores show that the pipeline works, and no more.

data:
  simulated_beats: {source: simulated, kind: rr, subjects: 30, minutes: 20}
  simulated_ecg: {source: simulated, kind: ecg, subjects: 20, minutes: 8}
  simulated_ppg: {source: simulated, kind: ppg, subjects: 60, minutes: 3}
  simulated_watch: {source: simulated, kind: hr, subjects: 40, minutes: 30}

views:
  beats30: {view: interval_features, beats: 30}
  slices30: {view: ecg_slices, slicing: beat, window: beats}
  ppg25: {view: ppg_windows, stride_s: 5}
  watch5: {view: watch_sequences, minutes: 5, stride_s: 60}

pretraining:
  denoiser:
    model: deepbeat_denoiser
    preset: small
    params: {epochs: 1, windows_per_epoch: 1000, batch_size: 16}
    budget: on 1,000 simulated windows
  autoencoder:
    model: deepheartbeat_autoencoder
    data: [simulated_ecg]
    view: slices30
    params:
      variant: pace
      d: 8
      hidden: 24
      samples_per_step: 12
      harmonics: 12
      decoded_samples: 16
      guided_share: 0.8
      epochs: 3
      steps_per_epoch: 200
      batch_size: 32
      learning_rate: 0.01
      schedule: one_cycle
      clip_norm: 1
    budget: of 600 steps with 24 units
  heuristic:
    model: cardiogram_heuristic
    data: [simulated_watch]
    view: watch5
    preset: small
    params: &tiny_lstm {units: 16, lstm_layers: 1, epochs: 2, steps_per_epoch: 100, learning_rate: 0.005}
    budget: of 200 steps

experiments:
  rmssd: {data: [simulated_beats], view: beats30, model: rmssd}
  interval_boosting:
    data: [simulated_beats]
    view: beats30
    model: interval_boosting
    params: {trees: 60}
    search: {trials: 6, mode: nested}
    judge: true

  deepbeat:
    data: [simulated_ppg]
    view: ppg25
    model: deepbeat
    pretraining: denoiser
    folds: 3
    preset: small
    params:
      epochs: 2
      steps_per_epoch: 70
      batch_size: 32
      bn_momentum: 0.7
      dropout_scale: 0
      l2_scale: 0
      quality_examples: 200
      augmentation: {}
      noisy_share: 0
    budget: 140 batches of 32; 3 folds; model-labelled quality

  bayesbeat:
    data: [simulated_ppg]
    view: ppg25
    model: bayesbeat
    folds: 3
    preset: small
    params: {steps_per_epoch: 45}
    budget: narrowed; 225 batches of 32; 3 folds

  deepheartbeat:
    data: [simulated_ecg]
    view: slices30
    model: deepheartbeat
    pretraining: autoencoder
    folds: 3
    params:
      aggregation: lstm
      hidden: 16
      lstm_output: mean
      epochs: 40
      batch_size: 32
      learning_rate: 0.01
      schedule: one_cycle
      weight_decay: 0.05
      crop_slices: 20
      shape_noise: 1
      keep_best: false
    budget: 16 units, 40 epochs; 3 folds

  cardiogram:
    data: [simulated_watch]
    view: watch5
    model: cardiogram
    pretraining: heuristic
    folds: 3
    preset: small
    params: *tiny_lstm
    budget: 16 units, 1 LSTM layer, 200 steps; 3 folds
