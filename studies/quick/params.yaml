format: 1
title: A quick study on MITDB, AFDB and MIMIC PERform AF

data:
  mitdb: {source: mitdb, signals: false}
  afdb: {source: afdb, signals: false}

views:
  beats30: {view: interval_features, beats: 30}
  pulses25: {view: interval_features, window: seconds, seconds: 25}

experiments:
  mitdb_rmssd: {data: [mitdb], view: beats30, model: rmssd}
  mitdb_entropy: {data: [mitdb], view: beats30, model: shannon_entropy}
  mitdb_boosting: {data: [mitdb], view: beats30, model: interval_boosting}
  mitdb_boosting_by_window: {data: [mitdb], view: beats30, model: interval_boosting, protocol: window}

  afdb_rmssd: {data: [afdb], view: beats30, model: rmssd}
  afdb_entropy: {data: [afdb], view: beats30, model: shannon_entropy}
  afdb_boosting: {data: [afdb], view: beats30, model: interval_boosting}

  mimic_rmssd: {data: [mimic_perform_af], view: pulses25, model: rmssd}
  mimic_boosting:
    data: [mimic_perform_af]
    view: pulses25
    model: interval_boosting
    search: {trials: 8, mode: nested}
