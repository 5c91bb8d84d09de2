# Ten folds that take next to no time, so that what `python -m benchmarks.study` measures is the platform.
data:
  beats: {source: simulated, kind: rr, subjects: 30, minutes: 20}
views:
  beats30: {view: interval_features}
experiments:
  boosting: {data: [beats], view: beats30, model: interval_boosting}
