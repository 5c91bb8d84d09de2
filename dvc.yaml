# Generated from params.yaml by tasks/plan.py. Edits here are lost.
stages:
  plan:
    cmd: python -m tasks plan demo a6980a8cad3506c31e2a
    deps:
    - ds://no-run-cache
    - models
    - src/afiblab
    - tasks
    params:
    - params.yaml:
    outs:
    - work/plan
  pretrain-denoiser:
    cmd: python -m tasks pretrain work/plan/pretrain-denoiser.json
    deps:
    - ds://no-run-cache
    - work/plan/pretrain-denoiser.json
    outs:
    - work/pretrain/denoiser
  ingest-simulated_ecg:
    cmd: python -m tasks ingest work/plan/ingest-simulated_ecg.json
    deps:
    - ds://no-run-cache
    - work/plan/ingest-simulated_ecg.json
    outs:
    - work/ingest/simulated_ecg
  prepare-simulated_ecg-slices30:
    cmd: python -m tasks prepare work/plan/prepare-simulated_ecg-slices30.json
    deps:
    - ds://no-run-cache
    - work/plan/prepare-simulated_ecg-slices30.json
    - work/ingest/simulated_ecg
    outs:
    - work/prepare/simulated_ecg-slices30
  pretrain-autoencoder:
    cmd: python -m tasks pretrain work/plan/pretrain-autoencoder.json
    deps:
    - ds://no-run-cache
    - work/plan/pretrain-autoencoder.json
    - work/prepare/simulated_ecg-slices30
    outs:
    - work/pretrain/autoencoder
  ingest-simulated_watch:
    cmd: python -m tasks ingest work/plan/ingest-simulated_watch.json
    deps:
    - ds://no-run-cache
    - work/plan/ingest-simulated_watch.json
    outs:
    - work/ingest/simulated_watch
  prepare-simulated_watch-watch5:
    cmd: python -m tasks prepare work/plan/prepare-simulated_watch-watch5.json
    deps:
    - ds://no-run-cache
    - work/plan/prepare-simulated_watch-watch5.json
    - work/ingest/simulated_watch
    outs:
    - work/prepare/simulated_watch-watch5
  pretrain-heuristic:
    cmd: python -m tasks pretrain work/plan/pretrain-heuristic.json
    deps:
    - ds://no-run-cache
    - work/plan/pretrain-heuristic.json
    - work/prepare/simulated_watch-watch5
    outs:
    - work/pretrain/heuristic
  ingest-simulated_beats:
    cmd: python -m tasks ingest work/plan/ingest-simulated_beats.json
    deps:
    - ds://no-run-cache
    - work/plan/ingest-simulated_beats.json
    outs:
    - work/ingest/simulated_beats
  prepare-simulated_beats-beats30:
    cmd: python -m tasks prepare work/plan/prepare-simulated_beats-beats30.json
    deps:
    - ds://no-run-cache
    - work/plan/prepare-simulated_beats-beats30.json
    - work/ingest/simulated_beats
    outs:
    - work/prepare/simulated_beats-beats30
  split-rmssd:
    cmd: python -m tasks split work/plan/split-rmssd.json
    deps:
    - ds://no-run-cache
    - work/plan/split-rmssd.json
    - work/prepare/simulated_beats-beats30/windows.parquet
    outs:
    - work/split/rmssd.json
  cross_validate-rmssd:
    cmd: python -m tasks cross_validate work/plan/cross_validate-rmssd.json
    deps:
    - ds://no-run-cache
    - work/plan/cross_validate-rmssd.json
    - work/prepare/simulated_beats-beats30
    - work/split/rmssd.json
    outs:
    - work/cross_validate/rmssd
  fit-rmssd:
    cmd: python -m tasks fit work/plan/fit-rmssd.json
    deps:
    - ds://no-run-cache
    - work/plan/fit-rmssd.json
    - work/prepare/simulated_beats-beats30
    - work/split/rmssd.json
    outs:
    - work/fit/rmssd
  search-interval_boosting:
    cmd: python -m tasks search work/plan/search-interval_boosting.json
    deps:
    - ds://no-run-cache
    - work/plan/search-interval_boosting.json
    - work/prepare/simulated_beats-beats30
    - work/split/rmssd.json
    outs:
    - work/search/interval_boosting
  cross_validate-interval_boosting:
    cmd: python -m tasks cross_validate work/plan/cross_validate-interval_boosting.json
    deps:
    - ds://no-run-cache
    - work/plan/cross_validate-interval_boosting.json
    - work/prepare/simulated_beats-beats30
    - work/split/rmssd.json
    - work/search/interval_boosting
    outs:
    - work/cross_validate/interval_boosting
  fit-interval_boosting:
    cmd: python -m tasks fit work/plan/fit-interval_boosting.json
    deps:
    - ds://no-run-cache
    - work/plan/fit-interval_boosting.json
    - work/prepare/simulated_beats-beats30
    - work/split/rmssd.json
    - work/search/interval_boosting
    outs:
    - work/fit/interval_boosting
  judge-interval_boosting:
    cmd: python -m tasks judge work/plan/judge-interval_boosting.json
    deps:
    - ds://no-run-cache
    - work/plan/judge-interval_boosting.json
    - work/split/rmssd.json
    - work/prepare/simulated_beats-beats30/windows.parquet
    - work/ingest/simulated_beats
    - work/cross_validate/interval_boosting
    - work/fit/interval_boosting
    outs:
    - work/judge/interval_boosting
  ingest-simulated_ppg:
    cmd: python -m tasks ingest work/plan/ingest-simulated_ppg.json
    deps:
    - ds://no-run-cache
    - work/plan/ingest-simulated_ppg.json
    outs:
    - work/ingest/simulated_ppg
  prepare-simulated_ppg-ppg25:
    cmd: python -m tasks prepare work/plan/prepare-simulated_ppg-ppg25.json
    deps:
    - ds://no-run-cache
    - work/plan/prepare-simulated_ppg-ppg25.json
    - work/ingest/simulated_ppg
    outs:
    - work/prepare/simulated_ppg-ppg25
  split-deepbeat:
    cmd: python -m tasks split work/plan/split-deepbeat.json
    deps:
    - ds://no-run-cache
    - work/plan/split-deepbeat.json
    - work/prepare/simulated_ppg-ppg25/windows.parquet
    outs:
    - work/split/deepbeat.json
  cross_validate-deepbeat:
    cmd: python -m tasks cross_validate work/plan/cross_validate-deepbeat.json
    deps:
    - ds://no-run-cache
    - work/plan/cross_validate-deepbeat.json
    - work/prepare/simulated_ppg-ppg25
    - work/split/deepbeat.json
    - work/pretrain/denoiser/pretrained/weights
    outs:
    - work/cross_validate/deepbeat
  fit-deepbeat:
    cmd: python -m tasks fit work/plan/fit-deepbeat.json
    deps:
    - ds://no-run-cache
    - work/plan/fit-deepbeat.json
    - work/prepare/simulated_ppg-ppg25
    - work/split/deepbeat.json
    - work/pretrain/denoiser/pretrained/weights
    outs:
    - work/fit/deepbeat
  cross_validate-bayesbeat:
    cmd: python -m tasks cross_validate work/plan/cross_validate-bayesbeat.json
    deps:
    - ds://no-run-cache
    - work/plan/cross_validate-bayesbeat.json
    - work/prepare/simulated_ppg-ppg25
    - work/split/deepbeat.json
    outs:
    - work/cross_validate/bayesbeat
  fit-bayesbeat:
    cmd: python -m tasks fit work/plan/fit-bayesbeat.json
    deps:
    - ds://no-run-cache
    - work/plan/fit-bayesbeat.json
    - work/prepare/simulated_ppg-ppg25
    - work/split/deepbeat.json
    outs:
    - work/fit/bayesbeat
  split-deepheartbeat:
    cmd: python -m tasks split work/plan/split-deepheartbeat.json
    deps:
    - ds://no-run-cache
    - work/plan/split-deepheartbeat.json
    - work/prepare/simulated_ecg-slices30/windows.parquet
    - work/split/deepbeat.json
    outs:
    - work/split/deepheartbeat.json
  cross_validate-deepheartbeat:
    cmd: python -m tasks cross_validate work/plan/cross_validate-deepheartbeat.json
    deps:
    - ds://no-run-cache
    - work/plan/cross_validate-deepheartbeat.json
    - work/prepare/simulated_ecg-slices30
    - work/split/deepheartbeat.json
    - work/pretrain/autoencoder/pretrained/weights
    outs:
    - work/cross_validate/deepheartbeat
  fit-deepheartbeat:
    cmd: python -m tasks fit work/plan/fit-deepheartbeat.json
    deps:
    - ds://no-run-cache
    - work/plan/fit-deepheartbeat.json
    - work/prepare/simulated_ecg-slices30
    - work/split/deepheartbeat.json
    - work/pretrain/autoencoder/pretrained/weights
    outs:
    - work/fit/deepheartbeat
  split-cardiogram:
    cmd: python -m tasks split work/plan/split-cardiogram.json
    deps:
    - ds://no-run-cache
    - work/plan/split-cardiogram.json
    - work/prepare/simulated_watch-watch5/windows.parquet
    - work/split/deepbeat.json
    outs:
    - work/split/cardiogram.json
  cross_validate-cardiogram:
    cmd: python -m tasks cross_validate work/plan/cross_validate-cardiogram.json
    deps:
    - ds://no-run-cache
    - work/plan/cross_validate-cardiogram.json
    - work/prepare/simulated_watch-watch5
    - work/split/cardiogram.json
    - work/pretrain/heuristic/pretrained/weights
    outs:
    - work/cross_validate/cardiogram
  fit-cardiogram:
    cmd: python -m tasks fit work/plan/fit-cardiogram.json
    deps:
    - ds://no-run-cache
    - work/plan/fit-cardiogram.json
    - work/prepare/simulated_watch-watch5
    - work/split/cardiogram.json
    - work/pretrain/heuristic/pretrained/weights
    outs:
    - work/fit/cardiogram
  evaluate:
    cmd: python -m tasks evaluate work/plan/evaluate.json
    deps:
    - ds://no-run-cache
    - work/plan/evaluate.json
    - work/prepare/simulated_beats-beats30
    - work/split/rmssd.json
    - work/fit/rmssd
    - work/cross_validate/rmssd
    - work/fit/interval_boosting
    - work/cross_validate/interval_boosting
    - work/search/interval_boosting
    - work/judge/interval_boosting
    - work/prepare/simulated_ppg-ppg25
    - work/split/deepbeat.json
    - work/fit/deepbeat
    - work/cross_validate/deepbeat
    - work/fit/bayesbeat
    - work/cross_validate/bayesbeat
    - work/prepare/simulated_ecg-slices30
    - work/split/deepheartbeat.json
    - work/fit/deepheartbeat
    - work/cross_validate/deepheartbeat
    - work/prepare/simulated_watch-watch5
    - work/split/cardiogram.json
    - work/fit/cardiogram
    - work/cross_validate/cardiogram
    - work/pretrain/denoiser
    - work/pretrain/autoencoder
    - work/pretrain/heuristic
    - work/ingest/simulated_ecg
    - work/ingest/simulated_watch
    - work/ingest/simulated_beats
    - work/ingest/simulated_ppg
    outs:
    - results/predictions.parquet:
        persist: true
    - results/answers.parquet:
        persist: true
    - results/scores.csv:
        cache: false
        persist: true
    - results/study.json:
        cache: false
        persist: true
    metrics:
    - results/metrics.json:
        cache: false
        persist: true
  report:
    cmd: python -m tasks report work/plan/report.json
    deps:
    - ds://no-run-cache
    - work/plan/report.json
    - work/prepare/simulated_beats-beats30
    - work/split/rmssd.json
    - work/fit/rmssd
    - work/cross_validate/rmssd
    - work/fit/interval_boosting
    - work/cross_validate/interval_boosting
    - work/search/interval_boosting
    - work/judge/interval_boosting
    - work/prepare/simulated_ppg-ppg25
    - work/split/deepbeat.json
    - work/fit/deepbeat
    - work/cross_validate/deepbeat
    - work/fit/bayesbeat
    - work/cross_validate/bayesbeat
    - work/prepare/simulated_ecg-slices30
    - work/split/deepheartbeat.json
    - work/fit/deepheartbeat
    - work/cross_validate/deepheartbeat
    - work/prepare/simulated_watch-watch5
    - work/split/cardiogram.json
    - work/fit/cardiogram
    - work/cross_validate/cardiogram
    - work/pretrain/denoiser
    - work/pretrain/autoencoder
    - work/pretrain/heuristic
    - results/predictions.parquet
    - results/answers.parquet
    - results/scores.csv
    - results/metrics.json
    - results/study.json
    - work/ingest/simulated_ecg
    - work/ingest/simulated_watch
    - work/ingest/simulated_beats
    - work/ingest/simulated_ppg
    outs:
    - results/report.html:
        persist: true
    - results/figures:
        persist: true
    - results/tables:
        persist: true
    - results/plots/head_to_head.csv:
        cache: false
        persist: true
    plots:
    - results/plots/roc.csv:
        cache: false
        persist: true
        x: fpr
        y: sensitivity
        template: by_experiment
    - results/plots/calibration.csv:
        cache: false
        persist: true
        x: predicted
        y: observed
        template: by_experiment
  track:
    cmd: python -m tasks track work/plan/track.json
    deps:
    - ds://no-run-cache
    - work/plan/track.json
    - work/prepare/simulated_beats-beats30
    - work/split/rmssd.json
    - work/fit/rmssd
    - work/cross_validate/rmssd
    - work/fit/interval_boosting
    - work/cross_validate/interval_boosting
    - work/search/interval_boosting
    - work/judge/interval_boosting
    - work/prepare/simulated_ppg-ppg25
    - work/split/deepbeat.json
    - work/fit/deepbeat
    - work/cross_validate/deepbeat
    - work/fit/bayesbeat
    - work/cross_validate/bayesbeat
    - work/prepare/simulated_ecg-slices30
    - work/split/deepheartbeat.json
    - work/fit/deepheartbeat
    - work/cross_validate/deepheartbeat
    - work/prepare/simulated_watch-watch5
    - work/split/cardiogram.json
    - work/fit/cardiogram
    - work/cross_validate/cardiogram
    - work/pretrain/denoiser
    - work/pretrain/autoencoder
    - work/pretrain/heuristic
    - results/predictions.parquet
    - results/answers.parquet
    - results/scores.csv
    - results/metrics.json
    - results/study.json
    - results/report.html
    - results/figures
    - results/tables
    - mlflow/bundle_model.py
    outs:
    - mlflow/store/logged/demo.done:
        cache: false
        persist: true
