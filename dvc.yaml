# Generated from params.yaml by tasks/plan.py. Edits here are lost.
stages:
  plan:
    cmd: python -m tasks plan demo 1e60fb8166be0590f99b
    deps:
    - models
    - tasks
    - src/afiblab
    params:
    - params.yaml:
    outs:
    - work/plan
  ingest-sim_rr:
    cmd: python -m tasks ingest work/plan/ingest-sim_rr.json
    deps:
    - work/plan/ingest-sim_rr.json
    outs:
    - work/ingest/sim_rr
  prepare-sim_rr-beats30:
    cmd: python -m tasks prepare work/plan/prepare-sim_rr-beats30.json
    deps:
    - work/plan/prepare-sim_rr-beats30.json
    - work/ingest/sim_rr
    outs:
    - work/prepare/sim_rr-beats30
  split-rmssd:
    cmd: python -m tasks split work/plan/split-rmssd.json
    deps:
    - work/plan/split-rmssd.json
    - work/prepare/sim_rr-beats30/windows.parquet
    outs:
    - work/split/rmssd.json
  cross_validate-rmssd:
    cmd: python -m tasks cross_validate work/plan/cross_validate-rmssd.json
    deps:
    - work/plan/cross_validate-rmssd.json
    - work/prepare/sim_rr-beats30
    - work/split/rmssd.json
    outs:
    - work/cross_validate/rmssd
  fit-rmssd:
    cmd: python -m tasks fit work/plan/fit-rmssd.json
    deps:
    - work/plan/fit-rmssd.json
    - work/prepare/sim_rr-beats30
    - work/split/rmssd.json
    outs:
    - work/fit/rmssd
  cross_validate-shannon_entropy:
    cmd: python -m tasks cross_validate 
      work/plan/cross_validate-shannon_entropy.json
    deps:
    - work/plan/cross_validate-shannon_entropy.json
    - work/prepare/sim_rr-beats30
    - work/split/rmssd.json
    outs:
    - work/cross_validate/shannon_entropy
  fit-shannon_entropy:
    cmd: python -m tasks fit work/plan/fit-shannon_entropy.json
    deps:
    - work/plan/fit-shannon_entropy.json
    - work/prepare/sim_rr-beats30
    - work/split/rmssd.json
    outs:
    - work/fit/shannon_entropy
  split-interval_boosting:
    cmd: python -m tasks split work/plan/split-interval_boosting.json
    deps:
    - work/plan/split-interval_boosting.json
    - work/prepare/sim_rr-beats30/windows.parquet
    outs:
    - work/split/interval_boosting.json
  search-interval_boosting:
    cmd: python -m tasks search work/plan/search-interval_boosting.json
    deps:
    - work/plan/search-interval_boosting.json
    - work/prepare/sim_rr-beats30
    - work/split/interval_boosting.json
    outs:
    - work/search/interval_boosting
  cross_validate-interval_boosting:
    cmd: python -m tasks cross_validate 
      work/plan/cross_validate-interval_boosting.json
    deps:
    - work/plan/cross_validate-interval_boosting.json
    - work/prepare/sim_rr-beats30
    - work/split/interval_boosting.json
    - work/search/interval_boosting
    outs:
    - work/cross_validate/interval_boosting
  fit-interval_boosting:
    cmd: python -m tasks fit work/plan/fit-interval_boosting.json
    deps:
    - work/plan/fit-interval_boosting.json
    - work/prepare/sim_rr-beats30
    - work/split/interval_boosting.json
    - work/search/interval_boosting
    outs:
    - work/fit/interval_boosting
  evaluate:
    cmd: python -m tasks evaluate work/plan/evaluate.json
    deps:
    - work/plan/evaluate.json
    - work/prepare/sim_rr-beats30
    - work/split/rmssd.json
    - work/fit/rmssd
    - work/cross_validate/rmssd
    - work/fit/shannon_entropy
    - work/cross_validate/shannon_entropy
    - work/split/interval_boosting.json
    - work/fit/interval_boosting
    - work/cross_validate/interval_boosting
    - work/search/interval_boosting
    - work/ingest/sim_rr
    outs:
    - results/predictions.parquet
    - results/scores.csv:
        cache: false
    - results/metrics.json:
        cache: false
    - results/study.json:
        cache: false
  report:
    cmd: python -m tasks report work/plan/report.json
    deps:
    - work/plan/report.json
    - work/prepare/sim_rr-beats30
    - work/split/rmssd.json
    - work/fit/rmssd
    - work/cross_validate/rmssd
    - work/fit/shannon_entropy
    - work/cross_validate/shannon_entropy
    - work/split/interval_boosting.json
    - work/fit/interval_boosting
    - work/cross_validate/interval_boosting
    - work/search/interval_boosting
    - results/predictions.parquet
    - results/scores.csv
    - results/metrics.json
    - results/study.json
    - work/ingest/sim_rr
    outs:
    - results/report.html
    - results/figures
    - results/plots
  track:
    cmd: python -m tasks track work/plan/track.json
    deps:
    - work/plan/track.json
    - work/prepare/sim_rr-beats30
    - work/split/rmssd.json
    - work/fit/rmssd
    - work/cross_validate/rmssd
    - work/fit/shannon_entropy
    - work/cross_validate/shannon_entropy
    - work/split/interval_boosting.json
    - work/fit/interval_boosting
    - work/cross_validate/interval_boosting
    - work/search/interval_boosting
    - results/predictions.parquet
    - results/scores.csv
    - results/metrics.json
    - results/study.json
    - results/report.html
    - results/figures
    - results/plots
    - mlflow/bundle_model.py
    outs:
    - mlflow/store/logged/demo.json:
        cache: false
metrics:
- results/metrics.json
plots:
- results/plots/roc.csv:
    x: fpr
    y: sensitivity
    template: by_experiment
- results/plots/calibration.csv:
    x: predicted
    y: observed
    template: by_experiment
