format: 1
title: A quick study on MITDB, AFDB and MIMIC PERform AF
records: published
portable: true
keep: true

data:
  mitdb: {source: mitdb, signals: false}
  afdb: {source: afdb, signals: false}

views:
  beats30: {view: interval_features, beats: 30}
  beats128: {view: interval_features, beats: 128}  # entropy's published window
  pulses25: {view: interval_features, window: seconds, seconds: 25}
  ppg25: {view: ppg_windows, stride_s: 2}
  watch10: {view: watch_sequences, steps: false, stride_s: 150}

experiments:
  mitdb_rmssd: {data: [mitdb], view: beats30, model: rmssd}
  mitdb_entropy: {data: [mitdb], view: beats128, model: shannon_entropy}
  mitdb_boosting: {data: [mitdb], view: beats30, model: interval_boosting, judge: true}
  mitdb_boosting_by_window: {data: [mitdb], view: beats30, model: interval_boosting, protocol: window}

  afdb_rmssd: {data: [afdb], view: beats30, model: rmssd}
  afdb_entropy: {data: [afdb], view: beats128, model: shannon_entropy}
  afdb_boosting: {data: [afdb], view: beats30, model: interval_boosting}
  afdb_cardiogram:
    data: [afdb]
    view: watch10
    model: cardiogram
    preset: small
    budget: 32 units, 2 LSTM layers, 800 steps, no pretraining

  mimic_rmssd: {data: [mimic_perform_af], view: pulses25, model: rmssd}
  mimic_boosting:
    data: [mimic_perform_af]
    view: pulses25
    model: interval_boosting
    search: {trials: 8, mode: nested}
  mimic_bayesbeat:
    data: [mimic_perform_af]
    view: ppg25
    model: bayesbeat
    preset: small
    budget: narrowed; 440 augmented batches of 32 with Muon, the last 88 Bayesian; 5 draws
