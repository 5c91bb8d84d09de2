format: 1
title: The four papers on public data
records: published
notes:
  - Every network has a reduced budget, stated beside its scores. The study named full has the papers' own.
  - The papers' figures often come from other subjects or protocols. Each family's page says which.

templates:
  ppg: &ppg {data: [mimic_perform_af], external: [liu2022, spc2015, capnobase], folds: 5}
  motion: &motion {data: wrist_motion, snr_db: [12, 6, 0, -6]}
  muon: &muon
    batch_size: 32
    learning_rate: 0.006
    schedule: one_cycle
    optimiser: muon
    keep_best: false
    standardise: true
    stretch: 0.4
    retime: 0.5
  simple_network: &simple_network
    <<: *ppg
    model: simple_network
    params: {<<: *muon, epochs: 2, steps_per_epoch: 175}
    budget: 350 augmented batches of 32 with Muon; 5 folds
  short_keras: &short_keras
    epochs: 4
    optimiser: muon
    decay: cosine
    patience: null
    balanced: true
    augmentation: {retime: 0.4, stretch: 0.3}
  deepbeat: &deepbeat
    <<: *short_keras
    steps_per_epoch: 90
    batch_size: 64
    learning_rate: 0.008
    bn_momentum: 0.9
    averaging_start: true
    dropout_scale: 0.1
    l2_scale: 0.01
    quality_weight: 1.0
    noisy_share: 0.05
  multitask: &multitask
    <<: *ppg
    view: ppg25
    model: deepbeat
    params: *deepbeat
    budget: 360 augmented batches of 64 with Muon; 5 folds; model-labelled quality; the paper's F1 is of excellent windows
  single_task: &single_task
    <<: *multitask
    params: {<<: *deepbeat, multitask: false}
    budget: 360 augmented batches of 64 with Muon; 5 folds

  watch: &watch {data: [ltafdb, nsrdb], external: [afdb], protocol: external}
  small_lstm: &small_lstm
    units: 32
    lstm_layers: 2
    rate_scale_bpm: 10
    dropout: 0
    epochs: 2
    steps_per_epoch: 200
    learning_rate: 0.004
    decay: cosine
    patience: null
    rate_jitter: 0.2
  heuristic: &heuristic
    model: cardiogram_heuristic
    data: [ltafdb, nsrdb]
    budget: 32 units, 2 LSTM layers, 400 steps
  workout: &workout
    <<: *watch
    view: workout
    model: cardiogram
    params: {<<: *small_lstm, epochs: 4}
    budget: 32 units, 2 LSTM layers, 800 steps
  standby: &standby
    <<: *watch
    view: standby
    model: cardiogram
    params: {<<: *small_lstm, rate_scale_bpm: 20}
    budget: 32 units, 2 LSTM layers, 400 steps
  within_afdb: &within_afdb
    data: [afdb]
    view: workout_apart
    model: cardiogram
    folds: 5
    params: *small_lstm
    budget: 32 units, 2 LSTM layers, 400 steps; 5 folds

  autoencoder: &autoencoder
    model: deepheartbeat_autoencoder
    data: [cinc2017]
    view: beat_slices
    budget: of 3,600 steps with 64 units
  shape: &shape
    variant: shape
    hidden: 64
    samples_per_step: 12
    harmonics: 24
    decoded_samples: 20
    epochs: 4
    steps_per_epoch: 900
    learning_rate: 0.004
    schedule: one_cycle
    clip_norm: 1
  pace: &pace {<<: *shape, variant: pace, guided_share: 0.6}
  dhb: &dhb {<<: *pace, variant: dhb, samples_per_step: 15, decoded_samples: 32}
  mean: &mean {aggregation: mean, epochs: 25, batch_size: 128, learning_rate: 0.01, schedule: one_cycle, weight_decay: 0.05}
  lstm: &lstm {<<: *mean, aggregation: lstm, hidden: 32, lstm_output: mean, epochs: 10}
  cinc: &cinc
    data: [cinc2017]
    view: beat_slices
    model: deepheartbeat
    folds: 5
    budget: a head of at most 32 LSTM units and 30 epochs; 5 folds
  cinc_normal: &cinc_normal {<<: *cinc, labels: af_vs_normal}
  mitdb: &mitdb {<<: *cinc, data: [mitdb], view: beat_slices30}
  mitdb_by_window: &mitdb_by_window {<<: *mitdb, protocol: window}

data:
  wrist_motion: {source: spc2015, signal: motion}
  afdb: {source: afdb, signals: false}
  ltafdb: {source: ltafdb, signals: false}
  nsrdb: {source: nsrdb, signals: false}

views:
  ppg25: {view: ppg_windows, stride_s: 2}
  ppg25_wavelet: {view: ppg_windows, stride_s: 2, denoise: wavelet}
  ppg25_dtcwt: {view: ppg_windows, stride_s: 2, denoise: dtcwt}
  ppg25_features: {view: ppg_features, stride_s: 5}
  workout: {view: watch_sequences, steps: false, stride_s: 150}
  workout_normalised: {view: watch_sequences, steps: false, stride_s: 150, normalise: true}
  workout_apart: {view: watch_sequences, steps: false}
  workout_features: {view: watch_features}
  standby: {view: watch_sequences, sampling: standby, steps: false, stride_s: 600}
  standby_features: {view: watch_features, sampling: standby}
  found_beats: {view: interval_features, beats: 30, reference_beats: false}
  random_slices: {view: ecg_slices, slicing: random, max_slices: 16}
  beat_slices: {view: ecg_slices, slicing: beat}
  random_slices30: {view: ecg_slices, slicing: random, window: beats, remove_baseline: true}
  beat_slices30: {view: ecg_slices, slicing: beat, window: beats, remove_baseline: true}

pretraining:
  denoiser:
    model: deepbeat_denoiser
    params: {epochs: 6, windows_per_epoch: 4000, batch_size: 32, optimiser: muon, learning_rate: 0.005, decay: cosine}
    budget: on 24,000 simulated windows, seen once
  heuristic_workout: {<<: *heuristic, view: workout, params: {<<: *small_lstm, log_targets: true}}
  heuristic_standby: {<<: *heuristic, view: standby, params: {<<: *small_lstm, log_targets: true, rate_scale_bpm: 20}}
  dhb_d8: {<<: *autoencoder, view: random_slices, params: {<<: *dhb, d: 8}}
  dhb_d16: {<<: *autoencoder, view: random_slices, params: {<<: *dhb, d: 16}}
  dhb_d32: {<<: *autoencoder, view: random_slices, params: {<<: *dhb, d: 32}}
  dhb_d64: {<<: *autoencoder, view: random_slices, params: {<<: *dhb, d: 64}}
  pace_d8: {<<: *autoencoder, params: {<<: *pace, d: 8}}
  pace_d16: {<<: *autoencoder, params: {<<: *pace, d: 16}}
  pace_d32: {<<: *autoencoder, params: {<<: *pace, d: 32}}
  pace_d64: {<<: *autoencoder, params: {<<: *pace, d: 64}}
  shape_d8: {<<: *autoencoder, params: {<<: *shape, d: 8}}
  shape_d16: {<<: *autoencoder, params: {<<: *shape, d: 16}}
  shape_d32: {<<: *autoencoder, params: {<<: *shape, d: 32}}
  shape_d64: {<<: *autoencoder, params: {<<: *shape, d: 64}}

experiments:
  bayesbeat:
    <<: *ppg
    view: ppg25
    model: bayesbeat
    params:
      <<: *muon
      learning_rate: 0.005
      epochs: 5
      steps_per_epoch: 140
      sharpness: 10
      level_start: true
      warm_start: 0.8
      draws: 5
    noise: *motion
    budget: 700 augmented batches of 32 with Muon, the last 140 Bayesian; 5 draws; 5 folds
    paper: {f1: 0.822}
  resnext:
    <<: *ppg
    view: ppg25
    model: resnext
    params: {<<: *muon, epochs: 2, steps_per_epoch: 175, width: 16, groups: 2}
    budget: 50 layers at an eighth of the width, 2 groups; 350 augmented batches of 32 with Muon; 5 folds
    paper: {f1: 0.686}
  wavelet: {<<: *simple_network, view: ppg25_wavelet}
  dtcwt: {<<: *simple_network, view: ppg25_dtcwt}

  deepbeat: {<<: *multitask, pretraining: denoiser, noise: *motion, paper: {f1: 0.96}}
  deepbeat_scratch: {<<: *multitask, paper: {f1: 0.71}}
  deepbeat_single_task: {<<: *single_task, pretraining: denoiser, paper: {f1: 0.56}}
  deepbeat_single_task_scratch: {<<: *single_task, paper: {f1: 0.54}}
  vgg16:
    <<: *ppg
    view: ppg25
    model: vgg16
    params:
      <<: *short_keras
      steps_per_epoch: 110
      batch_size: 32
      learning_rate: 0.004
      width: 8
      dense_units: 64
      pooling: average
      batch_norm: false
      dropout: 0.1
    budget: an eighth of the width, averaged over time; 440 augmented batches of 32 with Muon; 5 folds
    paper: {f1: 0.64}
  forest: {<<: *ppg, view: ppg25_features, model: ppg_forest, budget: 5 folds, paper: {f1: 0.34}}

  cardiogram_workout: {<<: *workout, pretraining: heuristic_workout, paper: {auroc: 0.97}}
  cardiogram_workout_scratch: *workout
  cardiogram_workout_normalised:
    <<: *workout
    view: workout_normalised
    pretraining: heuristic_workout
    params: {<<: *small_lstm, epochs: 4, rate_jitter: 0}
    paper: {auroc: 0.96}
  rmssd_workout: {<<: *watch, view: workout_features, model: rmssd, paper: {auroc: 0.91}}
  entropy_workout: {<<: *watch, view: workout_features, model: shannon_entropy, paper: {auroc: 0.86}}
  cardiogram_standby: {<<: *standby, pretraining: heuristic_standby}
  cardiogram_standby_scratch: *standby
  rmssd_standby: {<<: *watch, view: standby_features, model: rmssd}
  entropy_standby: {<<: *watch, view: standby_features, model: shannon_entropy}
  cardiogram_afdb: *within_afdb
  cardiogram_afdb_by_window: {<<: *within_afdb, protocol: window}

  mitdb_intervals:
    data: [mitdb]
    view: found_beats
    model: interval_boosting
    noise: {data: nstdb, snr_db: [12, 6, 0]}

  cinc_normal_dhb_mean: {<<: *cinc_normal, pretraining: dhb_d32, view: random_slices, params: *mean, paper: {f1: 0.845}}
  cinc_normal_dhb_lstm: {<<: *cinc_normal, pretraining: dhb_d32, view: random_slices, params: *lstm, paper: {f1: 0.813}}
  cinc_normal_pace_mean: {<<: *cinc_normal, pretraining: pace_d32, params: *mean, paper: {f1: 0.886}}
  cinc_normal_pace_lstm:
    <<: *cinc_normal
    pretraining: pace_d32
    params: {<<: *lstm, epochs: 18, crop_slices: 16, dropout: 0.2, shape_noise: 0.3}
    paper: {f1: 0.754}
  cinc_normal_shape_mean: {<<: *cinc_normal, pretraining: shape_d32, params: *mean, paper: {f1: 0.827}}
  cinc_normal_shape_lstm:
    <<: *cinc_normal
    pretraining: shape_d32
    params: {<<: *lstm, crop_slices: 24}
    paper: {f1: 0.739}

  cinc_dhb_mean: {<<: *cinc, pretraining: dhb_d32, view: random_slices, params: *mean}
  cinc_dhb_lstm: {<<: *cinc, pretraining: dhb_d32, view: random_slices, params: *lstm}
  cinc_pace_mean: {<<: *cinc, pretraining: pace_d32, params: *mean}
  cinc_pace_lstm:
    <<: *cinc
    pretraining: pace_d32
    params: {<<: *lstm, epochs: 18, crop_slices: 16, dropout: 0.2, shape_noise: 0.3}
  cinc_shape_mean: {<<: *cinc, pretraining: shape_d32, params: *mean}
  cinc_shape_lstm: {<<: *cinc, pretraining: shape_d32, params: {<<: *lstm, crop_slices: 24}}

  cinc_four_pace_lstm:
    <<: *cinc
    pretraining: pace_d32
    labels: four_class
    params: {<<: *lstm, epochs: 12, crop_slices: 24}

  mitdb_dhb_mean_by_window:
    <<: *mitdb_by_window
    pretraining: dhb_d32
    view: random_slices30
    params: {<<: *mean, epochs: 30}
    paper: {f1: 0.713}
  mitdb_dhb_lstm_by_window:
    <<: *mitdb_by_window
    pretraining: dhb_d32
    view: random_slices30
    params: {<<: *lstm, epochs: 20}
    paper: {f1: 0.933}
  mitdb_pace_mean_by_window:
    <<: *mitdb_by_window
    pretraining: pace_d32
    params: {<<: *mean, epochs: 30}
    paper: {f1: 0.761}
  mitdb_pace_lstm_by_window:
    <<: *mitdb_by_window
    pretraining: pace_d32
    params: {<<: *lstm, epochs: 20, crop_slices: 24}
    paper: {f1: 0.946}
  mitdb_shape_mean_by_window:
    <<: *mitdb_by_window
    pretraining: shape_d32
    params: {<<: *mean, epochs: 30}
    paper: {f1: 0.724}
  mitdb_shape_lstm_by_window:
    <<: *mitdb_by_window
    pretraining: shape_d32
    params: {<<: *lstm, epochs: 20, crop_slices: 24}
    paper: {f1: 0.943}

  mitdb_dhb_mean:
    <<: *mitdb
    pretraining: dhb_d32
    view: random_slices30
    params: {<<: *mean, epochs: 30, shape_noise: 1, keep_best: false}
  mitdb_dhb_lstm:
    <<: *mitdb
    pretraining: dhb_d32
    view: random_slices30
    params: {<<: *lstm, epochs: 30, shape_noise: 1, keep_best: false}
  mitdb_pace_mean:
    <<: *mitdb
    pretraining: pace_d32
    params: {<<: *mean, epochs: 30, shape_noise: 1, keep_best: false}
  mitdb_pace_lstm:
    <<: *mitdb
    pretraining: pace_d32
    params: {<<: *lstm, epochs: 30, crop_slices: 16, shape_noise: 1, keep_best: false}
  mitdb_shape_mean:
    <<: *mitdb
    pretraining: shape_d32
    params: {<<: *mean, epochs: 30, shape_noise: 1, keep_best: false}
  mitdb_shape_lstm:
    <<: *mitdb
    pretraining: shape_d32
    params: {<<: *lstm, epochs: 30, crop_slices: 16, shape_noise: 1, keep_best: false}
