# The smallest settings of every model, each under the model's own name.
templates:
  short: &short {epochs: 1, steps_per_epoch: 2, batch_size: 4}
  beats: &beats {data: [rr], view: beats, folds: 2}
  ppg: &ppg {data: [ppg], view: ppg, folds: 2}
data:
  rr: {source: simulated, kind: rr, subjects: 6, minutes: 4}
  ppg: {source: simulated, kind: ppg, subjects: 6, minutes: 2}
  ecg: {source: simulated, kind: ecg, subjects: 6, minutes: 1}
  hr: {source: simulated, kind: hr, subjects: 10, minutes: 4}
views:
  wave: {view: waveform, fs: 25, seconds: 8, scale: standard}
  beats: {view: interval_features}
  ppg: {view: ppg_windows}
  ppg_features: {view: ppg_features}
  watch: {view: watch_sequences, minutes: 1}
  slices: {view: ecg_slices, slicing: beat, window: beats}
  ecg_beats: {view: ecg_beats}
  ppg_pulses: {view: ppg_pulses}
  beat_intervals: {view: beat_intervals}
  watch_rates: {view: watch_rates, minutes: 2}
  ecg_sequences: {view: ecg_sequences, beats: 32, context: 8}
  interval_sequences: {view: interval_sequences, beats: 64, context: 16}
pretraining:
  autoencoder:
    model: deepheartbeat_autoencoder
    data: [ecg]
    view: slices
    params: {<<: *short, variant: pace, hidden: 4, samples_per_step: 16, decoded_samples: 8}
  denoiser: {model: deepbeat_denoiser, params: {epochs: 1, windows_per_epoch: 4, batch_size: 4, noise_factors: [0.25]}}
  heuristic: {model: cardiogram_heuristic, data: [hr], view: watch, params: &lstm {<<: *short, units: 4, lstm_layers: 1}}
experiments:
  rmssd: {<<: *beats, model: rmssd}
  shannon_entropy: {<<: *beats, model: shannon_entropy}
  interval_boosting: {<<: *beats, model: interval_boosting, params: {trees: 4, min_leaf_windows: 2}}
  deepbeat: {<<: *ppg, model: deepbeat, pretraining: denoiser, params: {<<: *short, quality_examples: 8}}
  vgg16: {<<: *ppg, model: vgg16, params: {<<: *short, width: 2, dense_units: 4, batch_norm: false}}
  ppg_forest: {<<: *ppg, view: ppg_features, model: ppg_forest, params: {trees: 3}}
  bayesbeat: {<<: *ppg, model: bayesbeat, params: {<<: *short, draws: 2, warm_start: 0.4, channels: [4, 4, 4, 4, 4, 4, 4, 4, 4]}}
  resnext: {<<: *ppg, model: resnext, params: {<<: *short, width: 8, groups: 2, blocks: [1]}}
  simple_network: {<<: *ppg, model: simple_network, params: {<<: *short, width: 4, layers: 2}}
  cardiogram: {data: [hr], view: watch, folds: 2, model: cardiogram, pretraining: heuristic, params: *lstm}
  deepheartbeat:
    {data: [ecg], view: slices, folds: 2, model: deepheartbeat, pretraining: autoencoder, params: {aggregation: lstm, hidden: 4, epochs: 1}}
  ecg_detector: {data: [ecg], view: ecg_beats, folds: 2, model: ecg_detector, params: {steps: 4, wave_steps: 4}}
  ppg_detector: {<<: *ppg, view: ppg_pulses, model: ppg_detector, params: {steps: 4}}
  interval_detector: {<<: *beats, view: beat_intervals, model: interval_detector, params: {steps: 4}}
  watch_detector: {data: [hr], view: watch_rates, folds: 2, model: watch_detector, params: {steps: 4}}
  ecg_sequence_detector:
    {data: [ecg], view: ecg_sequences, folds: 2, model: ecg_sequence_detector, params: &sequences {steps: 4, width: 8, length: 32, strips: 2}}
  interval_sequence_detector: {<<: *beats, view: interval_sequences, model: interval_sequence_detector, params: *sequences}
  torch_module:
    {data: [ecg], view: wave, folds: 2, model: torch_module, params: {<<: *short, build: "tests.models.torch.plain:Net", augmentation: {noise: 0.1}}}
  keras_model:
    {data: [ecg], view: wave, folds: 2, model: keras_model, params: {<<: *short, build: "tests.models.keras.plain:net", channels_last: true}}
  sklearn_estimator:
    {data: [ecg], view: wave, folds: 2, model: sklearn_estimator, params: {build: "sklearn.ensemble:ExtraTreesClassifier", args: {n_estimators: 3}}}
