# The papers' own sizes and schedules. It needs a GPU, the Stanford files and AFDB's signals.
# It has been tried only on small stand-ins, on a CPU.
format: 1
title: The four papers at their own budgets
notes:
  - DeepBeat's published multi-task F1 is of excellent windows only.
device: cuda

templates:
  search: &search {trials: 20, mode: development}
  stanford: &stanford {preset: paper, data: [stanford], view: ppg25, external: [mimic_perform_af, liu2022, spc2015, capnobase]}
  resplit: &resplit {<<: *stanford, split: resplit}
  watch: &watch {data: [ltafdb, nsrdb], external: [afdb], protocol: external, model: cardiogram, preset: paper}
  heuristic: &heuristic {model: cardiogram_heuristic, preset: paper, data: [ltafdb, nsrdb]}
  autoencoder: &autoencoder {model: deepheartbeat_autoencoder, preset: paper, data: [cinc2017]}
  lstm: &lstm {aggregation: lstm}
  cinc: &cinc {data: [cinc2017], view: beat_slices, model: deepheartbeat, preset: paper}
  mitdb: &mitdb {data: [mitdb], view: beat_slices30, model: deepheartbeat, preset: paper}
  afdb: &afdb {<<: *mitdb, data: [afdb_ecg]}

data:
  afdb_ecg: {source: afdb, signals: true}
  afdb: {source: afdb, signals: false}
  ltafdb: {source: ltafdb, signals: false}
  nsrdb: {source: nsrdb, signals: false}

views:
  ppg25: {view: ppg_windows}
  ppg25_wavelet: {view: ppg_windows, denoise: wavelet}
  ppg25_dtcwt: {view: ppg_windows, denoise: dtcwt}
  ppg25_features: {view: ppg_features}
  workout: {view: watch_sequences, steps: false, stride_s: 150}
  workout_normalised: {view: watch_sequences, steps: false, stride_s: 150, normalise: true}
  workout_features: {view: watch_features}
  standby: {view: watch_sequences, sampling: standby, steps: false, stride_s: 600}
  standby_features: {view: watch_features, sampling: standby}
  random_slices: {view: ecg_slices, slicing: random}
  aligned_slices: {view: ecg_slices, slicing: aligned}
  beat_slices: {view: ecg_slices, slicing: beat}
  random_slices30: {view: ecg_slices, slicing: random, window: beats}
  beat_slices30: {view: ecg_slices, slicing: beat, window: beats}
  beat_slices30_middle: {view: ecg_slices, slicing: beat, window: beats, labelling: middle}
  beat_slices30_threshold: {view: ecg_slices, slicing: beat, window: beats, labelling: threshold}

pretraining:
  denoiser: {model: deepbeat_denoiser, preset: paper}
  denoiser_searched: {model: deepbeat_denoiser, preset: paper, search: {trials: 20, params: {epochs: 5}}}
  heuristic_searched: {<<: *heuristic, view: workout, search: {trials: 20, params: {epochs: 10}}}
  pace_searched:
    <<: *autoencoder
    view: beat_slices
    params: {measured_rate: true, shortcuts: true, clip_norm: 1}
    search: {trials: 20, params: {epochs: 10}}
  heuristic_workout: {<<: *heuristic, view: workout}
  heuristic_standby: {<<: *heuristic, view: standby}
  dhb_d8: {<<: *autoencoder, view: random_slices, params: {variant: dhb, d: 8}}
  dhb_d16: {<<: *autoencoder, view: random_slices, params: {variant: dhb, d: 16}}
  dhb_d32: {<<: *autoencoder, view: random_slices, params: {variant: dhb, d: 32}}
  dhb_d64: {<<: *autoencoder, view: random_slices, params: {variant: dhb, d: 64}}
  pace_d8: {<<: *autoencoder, view: beat_slices, params: {variant: pace, d: 8}}
  pace_d16: {<<: *autoencoder, view: beat_slices, params: {variant: pace, d: 16}}
  pace_d32: {<<: *autoencoder, view: beat_slices, params: {variant: pace, d: 32}}
  pace_d64: {<<: *autoencoder, view: beat_slices, params: {variant: pace, d: 64}}
  shape_d8: {<<: *autoencoder, view: beat_slices, params: {variant: shape, d: 8}}
  shape_d16: {<<: *autoencoder, view: beat_slices, params: {variant: shape, d: 16}}
  shape_d32: {<<: *autoencoder, view: beat_slices, params: {variant: shape, d: 32}}
  shape_d64: {<<: *autoencoder, view: beat_slices, params: {variant: shape, d: 64}}
  pace_aligned_d32: {<<: *autoencoder, view: aligned_slices, params: {variant: pace, d: 32}}

experiments:
  # Each family searched on development subjects. All the others have the papers' own settings.
  deepbeat_searched:
    {<<: *stanford, model: deepbeat, pretraining: denoiser_searched, params: {pretrained_sizes: true}, search: *search}
  bayesbeat_searched: {<<: *resplit, model: bayesbeat, search: *search}
  cardiogram_searched:
    {<<: *watch, view: workout, pretraining: heuristic_searched, params: {pretrained_sizes: true}, search: *search}
  cinc_normal_pace_mean_searched:
    {<<: *cinc, pretraining: pace_searched, labels: af_vs_normal, params: {unit_codes: true}, search: *search}

  deepbeat: {<<: *stanford, model: deepbeat, pretraining: denoiser, paper: {f1: 0.96}}
  deepbeat_scratch: {<<: *stanford, model: deepbeat, paper: {f1: 0.71}}
  deepbeat_single_task: {<<: *stanford, model: deepbeat, params: {multitask: false}, pretraining: denoiser, paper: {f1: 0.56}}
  deepbeat_single_task_scratch: {<<: *stanford, model: deepbeat, params: {multitask: false}, paper: {f1: 0.54}}
  vgg16: {<<: *stanford, model: vgg16, budget: dense layers of 1024 units in place of 4096, paper: {f1: 0.64}}
  forest:
    <<: *stanford
    view: ppg25_features
    model: ppg_forest
    preset: null
    params: {min_leaf_windows: 100}
    budget: leaves of at least 100 windows, to keep the export within ONNX's 2 GB
    paper: {f1: 0.34}

  bayesbeat: {<<: *resplit, model: bayesbeat, paper: {f1: 0.671, auroc: 0.793}}
  resnext: {<<: *resplit, model: resnext, paper: {f1: 0.684, auroc: 0.806}}
  wavelet: {<<: *resplit, view: ppg25_wavelet, model: simple_network, paper: {f1: 0.542, auroc: 0.617}}
  dtcwt: {<<: *resplit, view: ppg25_dtcwt, model: simple_network, paper: {f1: 0.507, auroc: 0.586}}

  cardiogram_workout: {<<: *watch, view: workout, pretraining: heuristic_workout, paper: {auroc: 0.97}}
  cardiogram_workout_scratch: {<<: *watch, view: workout}
  cardiogram_workout_normalised: {<<: *watch, view: workout_normalised, pretraining: heuristic_workout, paper: {auroc: 0.96}}
  rmssd_workout: {<<: *watch, view: workout_features, model: rmssd, preset: null, paper: {auroc: 0.91}}
  entropy_workout: {<<: *watch, view: workout_features, model: shannon_entropy, preset: null, paper: {auroc: 0.86}}
  cardiogram_standby: {<<: *watch, view: standby, pretraining: heuristic_standby}
  cardiogram_standby_scratch: {<<: *watch, view: standby}
  rmssd_standby: {<<: *watch, view: standby_features, model: rmssd, preset: null}
  entropy_standby: {<<: *watch, view: standby_features, model: shannon_entropy, preset: null}

  cinc_normal_dhb_mean: {<<: *cinc, view: random_slices, pretraining: dhb_d32, labels: af_vs_normal, paper: {f1: 0.845}}
  cinc_normal_dhb_lstm:
    {<<: *cinc, view: random_slices, pretraining: dhb_d32, params: *lstm, labels: af_vs_normal, paper: {f1: 0.813}}
  cinc_normal_pace_mean: {<<: *cinc, pretraining: pace_d32, labels: af_vs_normal, paper: {f1: 0.886}}
  cinc_normal_pace_lstm: {<<: *cinc, pretraining: pace_d32, params: *lstm, labels: af_vs_normal, paper: {f1: 0.754}}
  cinc_normal_shape_mean: {<<: *cinc, pretraining: shape_d32, labels: af_vs_normal, paper: {f1: 0.827}}
  cinc_normal_shape_lstm: {<<: *cinc, pretraining: shape_d32, params: *lstm, labels: af_vs_normal, paper: {f1: 0.739}}

  cinc_dhb_mean: {<<: *cinc, view: random_slices, pretraining: dhb_d32}
  cinc_dhb_lstm: {<<: *cinc, view: random_slices, pretraining: dhb_d32, params: *lstm}
  cinc_pace_mean: {<<: *cinc, pretraining: pace_d32}
  cinc_pace_lstm: {<<: *cinc, pretraining: pace_d32, params: *lstm}
  cinc_shape_mean: {<<: *cinc, pretraining: shape_d32}
  cinc_shape_lstm: {<<: *cinc, pretraining: shape_d32, params: *lstm}

  cinc_four_dhb_mean: {<<: *cinc, view: random_slices, pretraining: dhb_d32, labels: four_class}
  cinc_four_dhb_lstm: {<<: *cinc, view: random_slices, pretraining: dhb_d32, params: *lstm, labels: four_class}
  cinc_four_pace_mean: {<<: *cinc, pretraining: pace_d32, labels: four_class}
  cinc_four_pace_lstm: {<<: *cinc, pretraining: pace_d32, params: *lstm, labels: four_class}
  cinc_four_shape_mean: {<<: *cinc, pretraining: shape_d32, labels: four_class}
  cinc_four_shape_lstm: {<<: *cinc, pretraining: shape_d32, params: *lstm, labels: four_class}

  cinc_normal_pace_aligned_mean: {<<: *cinc, view: aligned_slices, pretraining: pace_aligned_d32, labels: af_vs_normal}
  cinc_normal_pace_aligned_lstm:
    {<<: *cinc, view: aligned_slices, pretraining: pace_aligned_d32, params: *lstm, labels: af_vs_normal}

  mitdb_dhb_mean_by_window:
    {<<: *mitdb, view: random_slices30, pretraining: dhb_d32, protocol: window, paper: {f1: 0.713}}
  mitdb_dhb_lstm_by_window:
    {<<: *mitdb, view: random_slices30, pretraining: dhb_d32, params: *lstm, protocol: window, paper: {f1: 0.933}}
  mitdb_pace_mean_by_window: {<<: *mitdb, pretraining: pace_d32, protocol: window, paper: {f1: 0.761}}
  mitdb_pace_lstm_by_window: {<<: *mitdb, pretraining: pace_d32, params: *lstm, protocol: window, paper: {f1: 0.946}}
  mitdb_shape_mean_by_window: {<<: *mitdb, pretraining: shape_d32, protocol: window, paper: {f1: 0.724}}
  mitdb_shape_lstm_by_window: {<<: *mitdb, pretraining: shape_d32, params: *lstm, protocol: window, paper: {f1: 0.943}}

  mitdb_dhb_mean: {<<: *mitdb, view: random_slices30, pretraining: dhb_d32}
  mitdb_dhb_lstm: {<<: *mitdb, view: random_slices30, pretraining: dhb_d32, params: *lstm}
  mitdb_pace_mean: {<<: *mitdb, pretraining: pace_d32}
  mitdb_pace_lstm: {<<: *mitdb, pretraining: pace_d32, params: *lstm}
  mitdb_shape_mean: {<<: *mitdb, pretraining: shape_d32}
  mitdb_shape_lstm: {<<: *mitdb, pretraining: shape_d32, params: *lstm}

  mitdb_shape_lstm_middle_by_window:
    {<<: *mitdb, view: beat_slices30_middle, pretraining: shape_d32, params: *lstm, protocol: window}
  mitdb_shape_lstm_threshold_by_window:
    {<<: *mitdb, view: beat_slices30_threshold, pretraining: shape_d32, params: *lstm, protocol: window}

  afdb_dhb_mean_by_window:
    {<<: *afdb, view: random_slices30, pretraining: dhb_d32, protocol: window, paper: {f1: 0.966}}
  afdb_dhb_lstm_by_window:
    {<<: *afdb, view: random_slices30, pretraining: dhb_d32, params: *lstm, protocol: window, paper: {f1: 0.985}}
  afdb_pace_mean_by_window: {<<: *afdb, pretraining: pace_d32, protocol: window, paper: {f1: 0.937}}
  afdb_pace_lstm_by_window: {<<: *afdb, pretraining: pace_d32, params: *lstm, protocol: window, paper: {f1: 0.986}}
  afdb_shape_mean_by_window: {<<: *afdb, pretraining: shape_d32, protocol: window, paper: {f1: 0.968}}
  afdb_shape_lstm_by_window: {<<: *afdb, pretraining: shape_d32, params: *lstm, protocol: window, paper: {f1: 0.988}}

  afdb_subject_dhb_mean: {<<: *afdb, view: random_slices30, pretraining: dhb_d32}
  afdb_subject_dhb_lstm: {<<: *afdb, view: random_slices30, pretraining: dhb_d32, params: *lstm}
  afdb_subject_pace_mean: {<<: *afdb, pretraining: pace_d32}
  afdb_subject_pace_lstm: {<<: *afdb, pretraining: pace_d32, params: *lstm}
  afdb_subject_shape_mean: {<<: *afdb, pretraining: shape_d32}
  afdb_subject_shape_lstm: {<<: *afdb, pretraining: shape_d32, params: *lstm}

  afdb_shape_lstm_middle_by_window:
    {<<: *afdb, view: beat_slices30_middle, pretraining: shape_d32, params: *lstm, protocol: window}
  afdb_shape_lstm_threshold_by_window:
    {<<: *afdb, view: beat_slices30_threshold, pretraining: shape_d32, params: *lstm, protocol: window}

  # DeepHeartBeat's Tables S4 to S6: the other lengths of code.
  cinc_normal_dhb_d8_mean: {<<: *cinc, view: random_slices, pretraining: dhb_d8, labels: af_vs_normal}
  cinc_normal_dhb_d8_lstm: {<<: *cinc, view: random_slices, pretraining: dhb_d8, params: *lstm, labels: af_vs_normal}
  cinc_normal_dhb_d16_mean: {<<: *cinc, view: random_slices, pretraining: dhb_d16, labels: af_vs_normal}
  cinc_normal_dhb_d16_lstm: {<<: *cinc, view: random_slices, pretraining: dhb_d16, params: *lstm, labels: af_vs_normal}
  cinc_normal_dhb_d64_mean: {<<: *cinc, view: random_slices, pretraining: dhb_d64, labels: af_vs_normal}
  cinc_normal_dhb_d64_lstm: {<<: *cinc, view: random_slices, pretraining: dhb_d64, params: *lstm, labels: af_vs_normal}
  cinc_normal_pace_d8_mean: {<<: *cinc, pretraining: pace_d8, labels: af_vs_normal}
  cinc_normal_pace_d8_lstm: {<<: *cinc, pretraining: pace_d8, params: *lstm, labels: af_vs_normal}
  cinc_normal_pace_d16_mean: {<<: *cinc, pretraining: pace_d16, labels: af_vs_normal}
  cinc_normal_pace_d16_lstm: {<<: *cinc, pretraining: pace_d16, params: *lstm, labels: af_vs_normal}
  cinc_normal_pace_d64_mean: {<<: *cinc, pretraining: pace_d64, labels: af_vs_normal}
  cinc_normal_pace_d64_lstm: {<<: *cinc, pretraining: pace_d64, params: *lstm, labels: af_vs_normal}
  cinc_normal_shape_d8_mean: {<<: *cinc, pretraining: shape_d8, labels: af_vs_normal}
  cinc_normal_shape_d8_lstm: {<<: *cinc, pretraining: shape_d8, params: *lstm, labels: af_vs_normal}
  cinc_normal_shape_d16_mean: {<<: *cinc, pretraining: shape_d16, labels: af_vs_normal}
  cinc_normal_shape_d16_lstm: {<<: *cinc, pretraining: shape_d16, params: *lstm, labels: af_vs_normal}
  cinc_normal_shape_d64_mean: {<<: *cinc, pretraining: shape_d64, labels: af_vs_normal}
  cinc_normal_shape_d64_lstm: {<<: *cinc, pretraining: shape_d64, params: *lstm, labels: af_vs_normal}
  afdb_dhb_d8_mean_by_window: {<<: *afdb, view: random_slices30, pretraining: dhb_d8, protocol: window}
  afdb_dhb_d8_lstm_by_window: {<<: *afdb, view: random_slices30, pretraining: dhb_d8, params: *lstm, protocol: window}
  afdb_dhb_d16_mean_by_window: {<<: *afdb, view: random_slices30, pretraining: dhb_d16, protocol: window}
  afdb_dhb_d16_lstm_by_window: {<<: *afdb, view: random_slices30, pretraining: dhb_d16, params: *lstm, protocol: window}
  afdb_dhb_d64_mean_by_window: {<<: *afdb, view: random_slices30, pretraining: dhb_d64, protocol: window}
  afdb_dhb_d64_lstm_by_window: {<<: *afdb, view: random_slices30, pretraining: dhb_d64, params: *lstm, protocol: window}
  afdb_pace_d8_mean_by_window: {<<: *afdb, pretraining: pace_d8, protocol: window}
  afdb_pace_d8_lstm_by_window: {<<: *afdb, pretraining: pace_d8, params: *lstm, protocol: window}
  afdb_pace_d16_mean_by_window: {<<: *afdb, pretraining: pace_d16, protocol: window}
  afdb_pace_d16_lstm_by_window: {<<: *afdb, pretraining: pace_d16, params: *lstm, protocol: window}
  afdb_pace_d64_mean_by_window: {<<: *afdb, pretraining: pace_d64, protocol: window}
  afdb_pace_d64_lstm_by_window: {<<: *afdb, pretraining: pace_d64, params: *lstm, protocol: window}
  afdb_shape_d8_mean_by_window: {<<: *afdb, pretraining: shape_d8, protocol: window}
  afdb_shape_d8_lstm_by_window: {<<: *afdb, pretraining: shape_d8, params: *lstm, protocol: window}
  afdb_shape_d16_mean_by_window: {<<: *afdb, pretraining: shape_d16, protocol: window}
  afdb_shape_d16_lstm_by_window: {<<: *afdb, pretraining: shape_d16, params: *lstm, protocol: window}
  afdb_shape_d64_mean_by_window: {<<: *afdb, pretraining: shape_d64, protocol: window}
  afdb_shape_d64_lstm_by_window: {<<: *afdb, pretraining: shape_d64, params: *lstm, protocol: window}
  mitdb_dhb_d8_mean_by_window: {<<: *mitdb, view: random_slices30, pretraining: dhb_d8, protocol: window}
  mitdb_dhb_d8_lstm_by_window: {<<: *mitdb, view: random_slices30, pretraining: dhb_d8, params: *lstm, protocol: window}
  mitdb_dhb_d16_mean_by_window: {<<: *mitdb, view: random_slices30, pretraining: dhb_d16, protocol: window}
  mitdb_dhb_d16_lstm_by_window: {<<: *mitdb, view: random_slices30, pretraining: dhb_d16, params: *lstm, protocol: window}
  mitdb_dhb_d64_mean_by_window: {<<: *mitdb, view: random_slices30, pretraining: dhb_d64, protocol: window}
  mitdb_dhb_d64_lstm_by_window: {<<: *mitdb, view: random_slices30, pretraining: dhb_d64, params: *lstm, protocol: window}
  mitdb_pace_d8_mean_by_window: {<<: *mitdb, pretraining: pace_d8, protocol: window}
  mitdb_pace_d8_lstm_by_window: {<<: *mitdb, pretraining: pace_d8, params: *lstm, protocol: window}
  mitdb_pace_d16_mean_by_window: {<<: *mitdb, pretraining: pace_d16, protocol: window}
  mitdb_pace_d16_lstm_by_window: {<<: *mitdb, pretraining: pace_d16, params: *lstm, protocol: window}
  mitdb_pace_d64_mean_by_window: {<<: *mitdb, pretraining: pace_d64, protocol: window}
  mitdb_pace_d64_lstm_by_window: {<<: *mitdb, pretraining: pace_d64, params: *lstm, protocol: window}
  mitdb_shape_d8_mean_by_window: {<<: *mitdb, pretraining: shape_d8, protocol: window}
  mitdb_shape_d8_lstm_by_window: {<<: *mitdb, pretraining: shape_d8, params: *lstm, protocol: window}
  mitdb_shape_d16_mean_by_window: {<<: *mitdb, pretraining: shape_d16, protocol: window}
  mitdb_shape_d16_lstm_by_window: {<<: *mitdb, pretraining: shape_d16, params: *lstm, protocol: window}
  mitdb_shape_d64_mean_by_window: {<<: *mitdb, pretraining: shape_d64, protocol: window}
  mitdb_shape_d64_lstm_by_window: {<<: *mitdb, pretraining: shape_d64, params: *lstm, protocol: window}
