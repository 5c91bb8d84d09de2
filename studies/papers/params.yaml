# The headline experiments come first under `experiments`. Each has its paper's architecture and loss.
# Nothing is kept in finished/, where these fits would take 35 MB. dvc.lock has the hash of each.
format: 1
title: The papers' own models, on public data
records: published
notes:
  - >-
    The networks have their papers' architectures and losses, unless a budget says that one is smaller. Optimisers,
    batch sizes, schedules and augmentation are ours, and every budget is far below the paper's.
  - >-
    Those settings were chosen in short fits: for PPG on the training sets' validation subjects, and for Pace on
    unlabelled beats and on CinC 2017's development records, which are never scored.
  - >-
    The PPG models learn from CinC 2015, which is model-labelled, and from simulated pulses. No weights or thresholds
    were fitted on MIMIC PERform AF, but the augmentation was first designed on ten of its patients.
  - Earlier models were scored on all of these test sets, and Cardiogram's schedule was set with their scores on AFDB in view.
  - The schedule of `pace_mean` was revised once on the development records, after its first score had been seen.
  - The papers' figures often come from other subjects or protocols. Each family's page says which.
portable: true

templates:
  ppg: &ppg
    data: [cinc2015, ppg_of_ltafdb, ppg_of_mitdb]
    external: [mimic_perform_af, liu2022, spc2015]
    protocol: external
    view: ppg25
  with_wrists: &with_wrists {external: [mimic_perform_af, liu2022, spc2015, e4_at_a_desk, e4_cycling]}
  torch_schedule: &torch_schedule
    batch_size: 32
    learning_rate: 0.005
    schedule: one_cycle
    optimiser: muon
    keep_best: false
    stretch: 0.4
    retime: 0.5
  torch_baseline: &torch_baseline {<<: *torch_schedule, standardise: true, epochs: 4, steps_per_epoch: 1500}
  simple_network: &simple_network
    <<: *ppg
    model: simple_network
    params: *torch_baseline
    budget: 6,000 augmented batches of 32 with Muon
  keras_schedule: &keras_schedule
    epochs: 8
    optimiser: muon
    learning_rate: 0.004
    decay: cosine
    patience: null
    balanced: true
    augmentation: {retime: 0.4, stretch: 0.3}
  deepbeat: &deepbeat
    <<: *keras_schedule
    steps_per_epoch: 1500
    batch_size: 64
    bn_momentum: 0.9
    averaging_start: true
    noisy_share: 0.05
  multitask: &multitask
    <<: *ppg
    model: deepbeat
    params: *deepbeat
    budget: 12,000 augmented batches of 64 with Muon; model-labelled quality; the paper's F1 is of excellent windows
  single_task: &single_task
    <<: *multitask
    params: {<<: *deepbeat, multitask: false}
    budget: 12,000 augmented batches of 64 with Muon

  watch: &watch {data: [ltafdb, nsrdb], external: [afdb], protocol: external}
  lstm_schedule: &lstm_schedule {epochs: 20, steps_per_epoch: 200, decay: cosine, rate_jitter: 0.2}
  heuristic: &heuristic
    model: cardiogram_heuristic
    data: [ltafdb, nsrdb]
    params: *lstm_schedule
    budget: of at most 4,000 steps
  workout: &workout
    <<: *watch
    view: workout
    model: cardiogram
    params: *lstm_schedule
    budget: at most 4,000 steps
  standby: &standby {<<: *workout, view: standby}
  within_afdb: &within_afdb
    data: [afdb]
    view: workout_apart
    model: cardiogram
    preset: small
    folds: 5
    params: {epochs: 2}
    budget: 32 units, 2 LSTM layers, 400 steps; 5 folds

  paper_pace: &paper_pace {data: [cinc2017], view: beat_slices, model: deepheartbeat, pretraining: pace}
  head: &head {optimiser: muon, schedule: one_cycle, keep_best: false}
  # A fold has four times a trial's records. Its batches are four times as large, or its weights would decay too far.
  head_search: &head_search
    trials: 24
    mode: development
    metric: auprc
    whole_space: true
    space:
      learning_rate: {low: 0.01, high: 0.03, log: true}
      weight_decay: {low: 0.15, high: 0.5, log: true}
      dropout: {low: 0.2, high: 0.5}
      crop_slices: [12, 16, 24]
  # The tables of all six pairs and four sizes of code use smaller encoders, with some of our additions.
  autoencoder: &autoencoder
    model: deepheartbeat_autoencoder
    data: [cinc2017]
    view: beat_slices
    budget: of 64,000 steps, and smaller than the paper's
  shape: &shape
    variant: shape
    hidden: 64
    samples_per_step: 12
    harmonics: 24
    decoded_samples: 20
    epochs: 16
    steps_per_epoch: 4000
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
  ppg_of_ltafdb: {source: rhythm_ppg, folder: ltafdb, beats_of: ltafdb, clips: 40}
  ppg_of_mitdb: {source: rhythm_ppg, folder: mitdb, beats_of: mitdb, clips: 15}
  e4_at_a_desk:
    source: e4_stress
    sessions: [stress]
    subjects: &every_third [S03, S06, S09, S12, S15, S18, f03, f06, f09, f12, f15, f18]
  e4_cycling: {source: e4_stress, sessions: [aerobic, anaerobic], subjects: *every_third}
  afdb: {source: afdb, signals: false}
  ltafdb: {source: ltafdb, signals: false}
  nsrdb: {source: nsrdb, signals: false}

views:
  ppg25: {view: ppg_windows, stride_s: 5}
  ppg25_wavelet: {view: ppg_windows, stride_s: 5, denoise: wavelet}
  ppg25_dtcwt: {view: ppg_windows, stride_s: 5, denoise: dtcwt}
  ppg25_features: {view: ppg_features}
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
  pace:
    model: deepheartbeat_autoencoder
    preset: paper
    data: [cinc2017]
    view: beat_slices
    params: {epochs: 20, steps_per_epoch: 1000, optimiser: muon, learning_rate: 0.006, schedule: one_cycle, clip_norm: 1, patience: null}
    budget: of 20,000 steps with Muon
  denoiser:
    model: deepbeat_denoiser
    params: {epochs: 20, windows_per_epoch: 16000, batch_size: 32, optimiser: muon, learning_rate: 0.003, decay: cosine}
    budget: on 320,000 simulated windows, seen once
  heuristic_workout: {<<: *heuristic, view: workout}
  heuristic_standby: {<<: *heuristic, view: standby}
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
  deepbeat: {<<: [*with_wrists, *multitask], pretraining: denoiser, paper: {f1: 0.96}}
  bayesbeat:
    <<: [*with_wrists, *ppg]
    model: bayesbeat
    params: {<<: *torch_schedule, epochs: 20, steps_per_epoch: 1000, level_start: true}
    budget: 20,000 augmented batches of 32 with Muon
    paper: {f1: 0.822}
  pace_lstm: # it draws the development records, as `deepheartbeat` does in the study families
    <<: *paper_pace
    params: {<<: *head, aggregation: lstm, hidden: 32, lstm_output: mean, epochs: 20, batch_size: 256}
    search: {<<: *head_search, trials: 8, params: {batch_size: 64}}
    budget: a head of 32 LSTM units, for 20 epochs with Muon
  pace_mean:
    <<: *paper_pace
    labels: af_vs_normal
    validation_share: 0.03 # nothing stops early
    params: {<<: *head, aggregation: mean, epochs: 160, batch_size: 1024}
    search: {<<: *head_search, params: {batch_size: 256}}
    budget: 160 epochs with Muon
    paper: {f1: 0.886}
  cardiogram_workout: {<<: *workout, pretraining: heuristic_workout, paper: {auroc: 0.97}}

  deepbeat_scratch: {<<: *multitask, paper: {f1: 0.71}}
  deepbeat_single_task: {<<: *single_task, pretraining: denoiser, paper: {f1: 0.56}}
  deepbeat_single_task_scratch: {<<: *single_task, paper: {f1: 0.54}}
  vgg16:
    <<: *ppg
    model: vgg16
    preset: small
    params: {<<: *keras_schedule, steps_per_epoch: 750}
    budget: an eighth of the width, averaged over time; 6,000 augmented batches of 32 with Muon
    paper: {f1: 0.64}
  forest: {<<: *ppg, view: ppg25_features, model: ppg_forest, params: {min_leaf_windows: 10}, paper: {f1: 0.34}}

  resnext:
    <<: *ppg
    model: resnext
    params: {<<: *torch_baseline, width: 16, groups: 2}
    budget: 50 layers at an eighth of the width, 2 groups; 6,000 augmented batches of 32 with Muon
    paper: {f1: 0.686}
  wavelet: {<<: *simple_network, view: ppg25_wavelet}
  dtcwt: {<<: *simple_network, view: ppg25_dtcwt}

  cardiogram_workout_scratch: *workout
  cardiogram_workout_normalised:
    <<: *workout
    view: workout_normalised
    pretraining: heuristic_workout
    params: {<<: *lstm_schedule, rate_jitter: 0}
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
