format: 1
title: Demo on simulated subjects
seed: 0
data:
  sim_rr: {source: simulated, kind: rr, subjects: 30, minutes: 20}
views:
  beats30: {view: interval_features, beats: 30}
experiments:
  rmssd: {data: [sim_rr], view: beats30, model: rmssd}
  shannon_entropy: {data: [sim_rr], view: beats30, model: shannon_entropy}
  interval_boosting: {data: [sim_rr], view: beats30, model: interval_boosting, search: {trials: 6, mode: development}}
