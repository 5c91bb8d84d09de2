# Generated from params.yaml by tasks/plan.py. Edits here are lost.
stages:
  plan:
    wdir: ../..
    cmd: python -m tasks plan quick e277fe6dbfd944de1a9a
    deps:
    - models
    - tasks
    - src/afiblab
    params:
    - studies/quick/params.yaml:
    outs:
    - studies/quick/work/plan
  ingest-mitdb:
    wdir: ../..
    cmd: python -m tasks ingest studies/quick/work/plan/ingest-mitdb.json
    deps:
    - studies/quick/work/plan/ingest-mitdb.json
    - data/raw/mitdb
    outs:
    - studies/quick/work/ingest/mitdb
  prepare-mitdb-beats30:
    wdir: ../..
    cmd: python -m tasks prepare 
      studies/quick/work/plan/prepare-mitdb-beats30.json
    deps:
    - studies/quick/work/plan/prepare-mitdb-beats30.json
    - studies/quick/work/ingest/mitdb
    outs:
    - studies/quick/work/prepare/mitdb-beats30
  split-mitdb_rmssd:
    wdir: ../..
    cmd: python -m tasks split studies/quick/work/plan/split-mitdb_rmssd.json
    deps:
    - studies/quick/work/plan/split-mitdb_rmssd.json
    - studies/quick/work/prepare/mitdb-beats30/windows.parquet
    outs:
    - studies/quick/work/split/mitdb_rmssd.json
  cross_validate-mitdb_rmssd:
    wdir: ../..
    cmd: python -m tasks cross_validate 
      studies/quick/work/plan/cross_validate-mitdb_rmssd.json
    deps:
    - studies/quick/work/plan/cross_validate-mitdb_rmssd.json
    - studies/quick/work/prepare/mitdb-beats30
    - studies/quick/work/split/mitdb_rmssd.json
    outs:
    - studies/quick/work/cross_validate/mitdb_rmssd
  fit-mitdb_rmssd:
    wdir: ../..
    cmd: python -m tasks fit studies/quick/work/plan/fit-mitdb_rmssd.json
    deps:
    - studies/quick/work/plan/fit-mitdb_rmssd.json
    - studies/quick/work/prepare/mitdb-beats30
    - studies/quick/work/split/mitdb_rmssd.json
    outs:
    - studies/quick/work/fit/mitdb_rmssd
  keep-mitdb_rmssd:
    wdir: ../..
    cmd: python -m tasks keep studies/quick/work/plan/keep-mitdb_rmssd.json
    deps:
    - studies/quick/work/plan/keep-mitdb_rmssd.json
    - studies/quick/work/prepare/mitdb-beats30
    - studies/quick/work/split/mitdb_rmssd.json
    - studies/quick/work/fit/mitdb_rmssd
    - studies/quick/work/cross_validate/mitdb_rmssd
    - studies/quick/work/ingest/mitdb
    outs:
    - studies/quick/finished/mitdb_rmssd:
        cache: false
  prepare-mitdb-beats128:
    wdir: ../..
    cmd: python -m tasks prepare 
      studies/quick/work/plan/prepare-mitdb-beats128.json
    deps:
    - studies/quick/work/plan/prepare-mitdb-beats128.json
    - studies/quick/work/ingest/mitdb
    outs:
    - studies/quick/work/prepare/mitdb-beats128
  split-mitdb_entropy:
    wdir: ../..
    cmd: python -m tasks split studies/quick/work/plan/split-mitdb_entropy.json
    deps:
    - studies/quick/work/plan/split-mitdb_entropy.json
    - studies/quick/work/prepare/mitdb-beats128/windows.parquet
    - studies/quick/work/split/mitdb_rmssd.json
    outs:
    - studies/quick/work/split/mitdb_entropy.json
  cross_validate-mitdb_entropy:
    wdir: ../..
    cmd: python -m tasks cross_validate 
      studies/quick/work/plan/cross_validate-mitdb_entropy.json
    deps:
    - studies/quick/work/plan/cross_validate-mitdb_entropy.json
    - studies/quick/work/prepare/mitdb-beats128
    - studies/quick/work/split/mitdb_entropy.json
    outs:
    - studies/quick/work/cross_validate/mitdb_entropy
  fit-mitdb_entropy:
    wdir: ../..
    cmd: python -m tasks fit studies/quick/work/plan/fit-mitdb_entropy.json
    deps:
    - studies/quick/work/plan/fit-mitdb_entropy.json
    - studies/quick/work/prepare/mitdb-beats128
    - studies/quick/work/split/mitdb_entropy.json
    outs:
    - studies/quick/work/fit/mitdb_entropy
  keep-mitdb_entropy:
    wdir: ../..
    cmd: python -m tasks keep studies/quick/work/plan/keep-mitdb_entropy.json
    deps:
    - studies/quick/work/plan/keep-mitdb_entropy.json
    - studies/quick/work/prepare/mitdb-beats128
    - studies/quick/work/split/mitdb_entropy.json
    - studies/quick/work/fit/mitdb_entropy
    - studies/quick/work/cross_validate/mitdb_entropy
    - studies/quick/work/ingest/mitdb
    outs:
    - studies/quick/finished/mitdb_entropy:
        cache: false
  cross_validate-mitdb_boosting:
    wdir: ../..
    cmd: python -m tasks cross_validate 
      studies/quick/work/plan/cross_validate-mitdb_boosting.json
    deps:
    - studies/quick/work/plan/cross_validate-mitdb_boosting.json
    - studies/quick/work/prepare/mitdb-beats30
    - studies/quick/work/split/mitdb_rmssd.json
    outs:
    - studies/quick/work/cross_validate/mitdb_boosting
  fit-mitdb_boosting:
    wdir: ../..
    cmd: python -m tasks fit studies/quick/work/plan/fit-mitdb_boosting.json
    deps:
    - studies/quick/work/plan/fit-mitdb_boosting.json
    - studies/quick/work/prepare/mitdb-beats30
    - studies/quick/work/split/mitdb_rmssd.json
    outs:
    - studies/quick/work/fit/mitdb_boosting
  judge-mitdb_boosting:
    wdir: ../..
    cmd: python -m tasks judge studies/quick/work/plan/judge-mitdb_boosting.json
    deps:
    - studies/quick/work/plan/judge-mitdb_boosting.json
    - studies/quick/work/split/mitdb_rmssd.json
    - studies/quick/work/prepare/mitdb-beats30/windows.parquet
    - studies/quick/work/ingest/mitdb
    - studies/quick/work/cross_validate/mitdb_boosting
    - studies/quick/work/fit/mitdb_boosting
    outs:
    - studies/quick/work/judge/mitdb_boosting
  keep-mitdb_boosting:
    wdir: ../..
    cmd: python -m tasks keep studies/quick/work/plan/keep-mitdb_boosting.json
    deps:
    - studies/quick/work/plan/keep-mitdb_boosting.json
    - studies/quick/work/prepare/mitdb-beats30
    - studies/quick/work/split/mitdb_rmssd.json
    - studies/quick/work/fit/mitdb_boosting
    - studies/quick/work/cross_validate/mitdb_boosting
    - studies/quick/work/judge/mitdb_boosting
    - studies/quick/work/ingest/mitdb
    outs:
    - studies/quick/finished/mitdb_boosting:
        cache: false
  split-mitdb_boosting_by_window:
    wdir: ../..
    cmd: python -m tasks split 
      studies/quick/work/plan/split-mitdb_boosting_by_window.json
    deps:
    - studies/quick/work/plan/split-mitdb_boosting_by_window.json
    - studies/quick/work/prepare/mitdb-beats30/windows.parquet
    outs:
    - studies/quick/work/split/mitdb_boosting_by_window.json
  cross_validate-mitdb_boosting_by_window:
    wdir: ../..
    cmd: python -m tasks cross_validate 
      studies/quick/work/plan/cross_validate-mitdb_boosting_by_window.json
    deps:
    - studies/quick/work/plan/cross_validate-mitdb_boosting_by_window.json
    - studies/quick/work/prepare/mitdb-beats30
    - studies/quick/work/split/mitdb_boosting_by_window.json
    outs:
    - studies/quick/work/cross_validate/mitdb_boosting_by_window
  fit-mitdb_boosting_by_window:
    wdir: ../..
    cmd: python -m tasks fit 
      studies/quick/work/plan/fit-mitdb_boosting_by_window.json
    deps:
    - studies/quick/work/plan/fit-mitdb_boosting_by_window.json
    - studies/quick/work/prepare/mitdb-beats30
    - studies/quick/work/split/mitdb_boosting_by_window.json
    outs:
    - studies/quick/work/fit/mitdb_boosting_by_window
  keep-mitdb_boosting_by_window:
    wdir: ../..
    cmd: python -m tasks keep 
      studies/quick/work/plan/keep-mitdb_boosting_by_window.json
    deps:
    - studies/quick/work/plan/keep-mitdb_boosting_by_window.json
    - studies/quick/work/prepare/mitdb-beats30
    - studies/quick/work/split/mitdb_boosting_by_window.json
    - studies/quick/work/fit/mitdb_boosting_by_window
    - studies/quick/work/cross_validate/mitdb_boosting_by_window
    - studies/quick/work/ingest/mitdb
    outs:
    - studies/quick/finished/mitdb_boosting_by_window:
        cache: false
  ingest-afdb:
    wdir: ../..
    cmd: python -m tasks ingest studies/quick/work/plan/ingest-afdb.json
    deps:
    - studies/quick/work/plan/ingest-afdb.json
    - data/raw/afdb
    outs:
    - studies/quick/work/ingest/afdb
  prepare-afdb-beats30:
    wdir: ../..
    cmd: python -m tasks prepare 
      studies/quick/work/plan/prepare-afdb-beats30.json
    deps:
    - studies/quick/work/plan/prepare-afdb-beats30.json
    - studies/quick/work/ingest/afdb
    outs:
    - studies/quick/work/prepare/afdb-beats30
  split-afdb_rmssd:
    wdir: ../..
    cmd: python -m tasks split studies/quick/work/plan/split-afdb_rmssd.json
    deps:
    - studies/quick/work/plan/split-afdb_rmssd.json
    - studies/quick/work/prepare/afdb-beats30/windows.parquet
    outs:
    - studies/quick/work/split/afdb_rmssd.json
  cross_validate-afdb_rmssd:
    wdir: ../..
    cmd: python -m tasks cross_validate 
      studies/quick/work/plan/cross_validate-afdb_rmssd.json
    deps:
    - studies/quick/work/plan/cross_validate-afdb_rmssd.json
    - studies/quick/work/prepare/afdb-beats30
    - studies/quick/work/split/afdb_rmssd.json
    outs:
    - studies/quick/work/cross_validate/afdb_rmssd
  fit-afdb_rmssd:
    wdir: ../..
    cmd: python -m tasks fit studies/quick/work/plan/fit-afdb_rmssd.json
    deps:
    - studies/quick/work/plan/fit-afdb_rmssd.json
    - studies/quick/work/prepare/afdb-beats30
    - studies/quick/work/split/afdb_rmssd.json
    outs:
    - studies/quick/work/fit/afdb_rmssd
  keep-afdb_rmssd:
    wdir: ../..
    cmd: python -m tasks keep studies/quick/work/plan/keep-afdb_rmssd.json
    deps:
    - studies/quick/work/plan/keep-afdb_rmssd.json
    - studies/quick/work/prepare/afdb-beats30
    - studies/quick/work/split/afdb_rmssd.json
    - studies/quick/work/fit/afdb_rmssd
    - studies/quick/work/cross_validate/afdb_rmssd
    - studies/quick/work/ingest/afdb
    outs:
    - studies/quick/finished/afdb_rmssd:
        cache: false
  prepare-afdb-beats128:
    wdir: ../..
    cmd: python -m tasks prepare 
      studies/quick/work/plan/prepare-afdb-beats128.json
    deps:
    - studies/quick/work/plan/prepare-afdb-beats128.json
    - studies/quick/work/ingest/afdb
    outs:
    - studies/quick/work/prepare/afdb-beats128
  split-afdb_entropy:
    wdir: ../..
    cmd: python -m tasks split studies/quick/work/plan/split-afdb_entropy.json
    deps:
    - studies/quick/work/plan/split-afdb_entropy.json
    - studies/quick/work/prepare/afdb-beats128/windows.parquet
    - studies/quick/work/split/afdb_rmssd.json
    outs:
    - studies/quick/work/split/afdb_entropy.json
  cross_validate-afdb_entropy:
    wdir: ../..
    cmd: python -m tasks cross_validate 
      studies/quick/work/plan/cross_validate-afdb_entropy.json
    deps:
    - studies/quick/work/plan/cross_validate-afdb_entropy.json
    - studies/quick/work/prepare/afdb-beats128
    - studies/quick/work/split/afdb_entropy.json
    outs:
    - studies/quick/work/cross_validate/afdb_entropy
  fit-afdb_entropy:
    wdir: ../..
    cmd: python -m tasks fit studies/quick/work/plan/fit-afdb_entropy.json
    deps:
    - studies/quick/work/plan/fit-afdb_entropy.json
    - studies/quick/work/prepare/afdb-beats128
    - studies/quick/work/split/afdb_entropy.json
    outs:
    - studies/quick/work/fit/afdb_entropy
  keep-afdb_entropy:
    wdir: ../..
    cmd: python -m tasks keep studies/quick/work/plan/keep-afdb_entropy.json
    deps:
    - studies/quick/work/plan/keep-afdb_entropy.json
    - studies/quick/work/prepare/afdb-beats128
    - studies/quick/work/split/afdb_entropy.json
    - studies/quick/work/fit/afdb_entropy
    - studies/quick/work/cross_validate/afdb_entropy
    - studies/quick/work/ingest/afdb
    outs:
    - studies/quick/finished/afdb_entropy:
        cache: false
  cross_validate-afdb_boosting:
    wdir: ../..
    cmd: python -m tasks cross_validate 
      studies/quick/work/plan/cross_validate-afdb_boosting.json
    deps:
    - studies/quick/work/plan/cross_validate-afdb_boosting.json
    - studies/quick/work/prepare/afdb-beats30
    - studies/quick/work/split/afdb_rmssd.json
    outs:
    - studies/quick/work/cross_validate/afdb_boosting
  fit-afdb_boosting:
    wdir: ../..
    cmd: python -m tasks fit studies/quick/work/plan/fit-afdb_boosting.json
    deps:
    - studies/quick/work/plan/fit-afdb_boosting.json
    - studies/quick/work/prepare/afdb-beats30
    - studies/quick/work/split/afdb_rmssd.json
    outs:
    - studies/quick/work/fit/afdb_boosting
  keep-afdb_boosting:
    wdir: ../..
    cmd: python -m tasks keep studies/quick/work/plan/keep-afdb_boosting.json
    deps:
    - studies/quick/work/plan/keep-afdb_boosting.json
    - studies/quick/work/prepare/afdb-beats30
    - studies/quick/work/split/afdb_rmssd.json
    - studies/quick/work/fit/afdb_boosting
    - studies/quick/work/cross_validate/afdb_boosting
    - studies/quick/work/ingest/afdb
    outs:
    - studies/quick/finished/afdb_boosting:
        cache: false
  prepare-afdb-watch10:
    wdir: ../..
    cmd: python -m tasks prepare 
      studies/quick/work/plan/prepare-afdb-watch10.json
    deps:
    - studies/quick/work/plan/prepare-afdb-watch10.json
    - studies/quick/work/ingest/afdb
    outs:
    - studies/quick/work/prepare/afdb-watch10
  split-afdb_cardiogram:
    wdir: ../..
    cmd: python -m tasks split 
      studies/quick/work/plan/split-afdb_cardiogram.json
    deps:
    - studies/quick/work/plan/split-afdb_cardiogram.json
    - studies/quick/work/prepare/afdb-watch10/windows.parquet
    - studies/quick/work/split/afdb_rmssd.json
    outs:
    - studies/quick/work/split/afdb_cardiogram.json
  cross_validate-afdb_cardiogram:
    wdir: ../..
    cmd: python -m tasks cross_validate 
      studies/quick/work/plan/cross_validate-afdb_cardiogram.json
    deps:
    - studies/quick/work/plan/cross_validate-afdb_cardiogram.json
    - studies/quick/work/prepare/afdb-watch10
    - studies/quick/work/split/afdb_cardiogram.json
    outs:
    - studies/quick/work/cross_validate/afdb_cardiogram
  fit-afdb_cardiogram:
    wdir: ../..
    cmd: python -m tasks fit studies/quick/work/plan/fit-afdb_cardiogram.json
    deps:
    - studies/quick/work/plan/fit-afdb_cardiogram.json
    - studies/quick/work/prepare/afdb-watch10
    - studies/quick/work/split/afdb_cardiogram.json
    outs:
    - studies/quick/work/fit/afdb_cardiogram
  keep-afdb_cardiogram:
    wdir: ../..
    cmd: python -m tasks keep studies/quick/work/plan/keep-afdb_cardiogram.json
    deps:
    - studies/quick/work/plan/keep-afdb_cardiogram.json
    - studies/quick/work/prepare/afdb-watch10
    - studies/quick/work/split/afdb_cardiogram.json
    - studies/quick/work/fit/afdb_cardiogram
    - studies/quick/work/cross_validate/afdb_cardiogram
    - studies/quick/work/ingest/afdb
    outs:
    - studies/quick/finished/afdb_cardiogram:
        cache: false
  ingest-mimic_perform_af:
    wdir: ../..
    cmd: python -m tasks ingest 
      studies/quick/work/plan/ingest-mimic_perform_af.json
    deps:
    - studies/quick/work/plan/ingest-mimic_perform_af.json
    - data/raw/mimic_perform_af
    outs:
    - studies/quick/work/ingest/mimic_perform_af
  prepare-mimic_perform_af-pulses25:
    wdir: ../..
    cmd: python -m tasks prepare 
      studies/quick/work/plan/prepare-mimic_perform_af-pulses25.json
    deps:
    - studies/quick/work/plan/prepare-mimic_perform_af-pulses25.json
    - studies/quick/work/ingest/mimic_perform_af
    outs:
    - studies/quick/work/prepare/mimic_perform_af-pulses25
  split-mimic_rmssd:
    wdir: ../..
    cmd: python -m tasks split studies/quick/work/plan/split-mimic_rmssd.json
    deps:
    - studies/quick/work/plan/split-mimic_rmssd.json
    - studies/quick/work/prepare/mimic_perform_af-pulses25/windows.parquet
    outs:
    - studies/quick/work/split/mimic_rmssd.json
  cross_validate-mimic_rmssd:
    wdir: ../..
    cmd: python -m tasks cross_validate 
      studies/quick/work/plan/cross_validate-mimic_rmssd.json
    deps:
    - studies/quick/work/plan/cross_validate-mimic_rmssd.json
    - studies/quick/work/prepare/mimic_perform_af-pulses25
    - studies/quick/work/split/mimic_rmssd.json
    outs:
    - studies/quick/work/cross_validate/mimic_rmssd
  fit-mimic_rmssd:
    wdir: ../..
    cmd: python -m tasks fit studies/quick/work/plan/fit-mimic_rmssd.json
    deps:
    - studies/quick/work/plan/fit-mimic_rmssd.json
    - studies/quick/work/prepare/mimic_perform_af-pulses25
    - studies/quick/work/split/mimic_rmssd.json
    outs:
    - studies/quick/work/fit/mimic_rmssd
  keep-mimic_rmssd:
    wdir: ../..
    cmd: python -m tasks keep studies/quick/work/plan/keep-mimic_rmssd.json
    deps:
    - studies/quick/work/plan/keep-mimic_rmssd.json
    - studies/quick/work/prepare/mimic_perform_af-pulses25
    - studies/quick/work/split/mimic_rmssd.json
    - studies/quick/work/fit/mimic_rmssd
    - studies/quick/work/cross_validate/mimic_rmssd
    - studies/quick/work/ingest/mimic_perform_af
    outs:
    - studies/quick/finished/mimic_rmssd:
        cache: false
  search-mimic_boosting:
    wdir: ../..
    cmd: python -m tasks search 
      studies/quick/work/plan/search-mimic_boosting.json
    deps:
    - studies/quick/work/plan/search-mimic_boosting.json
    - studies/quick/work/prepare/mimic_perform_af-pulses25
    - studies/quick/work/split/mimic_rmssd.json
    outs:
    - studies/quick/work/search/mimic_boosting
  cross_validate-mimic_boosting:
    wdir: ../..
    cmd: python -m tasks cross_validate 
      studies/quick/work/plan/cross_validate-mimic_boosting.json
    deps:
    - studies/quick/work/plan/cross_validate-mimic_boosting.json
    - studies/quick/work/prepare/mimic_perform_af-pulses25
    - studies/quick/work/split/mimic_rmssd.json
    - studies/quick/work/search/mimic_boosting
    outs:
    - studies/quick/work/cross_validate/mimic_boosting
  fit-mimic_boosting:
    wdir: ../..
    cmd: python -m tasks fit studies/quick/work/plan/fit-mimic_boosting.json
    deps:
    - studies/quick/work/plan/fit-mimic_boosting.json
    - studies/quick/work/prepare/mimic_perform_af-pulses25
    - studies/quick/work/split/mimic_rmssd.json
    - studies/quick/work/search/mimic_boosting
    outs:
    - studies/quick/work/fit/mimic_boosting
  keep-mimic_boosting:
    wdir: ../..
    cmd: python -m tasks keep studies/quick/work/plan/keep-mimic_boosting.json
    deps:
    - studies/quick/work/plan/keep-mimic_boosting.json
    - studies/quick/work/prepare/mimic_perform_af-pulses25
    - studies/quick/work/split/mimic_rmssd.json
    - studies/quick/work/fit/mimic_boosting
    - studies/quick/work/cross_validate/mimic_boosting
    - studies/quick/work/search/mimic_boosting
    - studies/quick/work/ingest/mimic_perform_af
    outs:
    - studies/quick/finished/mimic_boosting:
        cache: false
  prepare-mimic_perform_af-ppg25:
    wdir: ../..
    cmd: python -m tasks prepare 
      studies/quick/work/plan/prepare-mimic_perform_af-ppg25.json
    deps:
    - studies/quick/work/plan/prepare-mimic_perform_af-ppg25.json
    - studies/quick/work/ingest/mimic_perform_af
    outs:
    - studies/quick/work/prepare/mimic_perform_af-ppg25
  split-mimic_bayesbeat:
    wdir: ../..
    cmd: python -m tasks split 
      studies/quick/work/plan/split-mimic_bayesbeat.json
    deps:
    - studies/quick/work/plan/split-mimic_bayesbeat.json
    - studies/quick/work/prepare/mimic_perform_af-ppg25/windows.parquet
    - studies/quick/work/split/mimic_rmssd.json
    outs:
    - studies/quick/work/split/mimic_bayesbeat.json
  cross_validate-mimic_bayesbeat:
    wdir: ../..
    cmd: python -m tasks cross_validate 
      studies/quick/work/plan/cross_validate-mimic_bayesbeat.json
    deps:
    - studies/quick/work/plan/cross_validate-mimic_bayesbeat.json
    - studies/quick/work/prepare/mimic_perform_af-ppg25
    - studies/quick/work/split/mimic_bayesbeat.json
    outs:
    - studies/quick/work/cross_validate/mimic_bayesbeat
  fit-mimic_bayesbeat:
    wdir: ../..
    cmd: python -m tasks fit studies/quick/work/plan/fit-mimic_bayesbeat.json
    deps:
    - studies/quick/work/plan/fit-mimic_bayesbeat.json
    - studies/quick/work/prepare/mimic_perform_af-ppg25
    - studies/quick/work/split/mimic_bayesbeat.json
    outs:
    - studies/quick/work/fit/mimic_bayesbeat
  keep-mimic_bayesbeat:
    wdir: ../..
    cmd: python -m tasks keep studies/quick/work/plan/keep-mimic_bayesbeat.json
    deps:
    - studies/quick/work/plan/keep-mimic_bayesbeat.json
    - studies/quick/work/prepare/mimic_perform_af-ppg25
    - studies/quick/work/split/mimic_bayesbeat.json
    - studies/quick/work/fit/mimic_bayesbeat
    - studies/quick/work/cross_validate/mimic_bayesbeat
    - studies/quick/work/ingest/mimic_perform_af
    outs:
    - studies/quick/finished/mimic_bayesbeat:
        cache: false
  evaluate:
    wdir: ../..
    cmd: python -m tasks evaluate studies/quick/work/plan/evaluate.json
    deps:
    - studies/quick/work/plan/evaluate.json
    - studies/quick/finished/mitdb_rmssd/windows/mitdb-beats30
    - studies/quick/finished/mitdb_rmssd/split.json
    - studies/quick/finished/mitdb_rmssd/final
    - studies/quick/finished/mitdb_rmssd/folds
    - studies/quick/finished/mitdb_rmssd/record.json
    - studies/quick/finished/mitdb_entropy/windows/mitdb-beats128
    - studies/quick/finished/mitdb_entropy/split.json
    - studies/quick/finished/mitdb_entropy/final
    - studies/quick/finished/mitdb_entropy/folds
    - studies/quick/finished/mitdb_entropy/record.json
    - studies/quick/finished/mitdb_boosting/windows/mitdb-beats30
    - studies/quick/finished/mitdb_boosting/split.json
    - studies/quick/finished/mitdb_boosting/final
    - studies/quick/finished/mitdb_boosting/folds
    - studies/quick/finished/mitdb_boosting/judged
    - studies/quick/finished/mitdb_boosting/record.json
    - studies/quick/finished/mitdb_boosting_by_window/windows/mitdb-beats30
    - studies/quick/finished/mitdb_boosting_by_window/split.json
    - studies/quick/finished/mitdb_boosting_by_window/final
    - studies/quick/finished/mitdb_boosting_by_window/folds
    - studies/quick/finished/mitdb_boosting_by_window/record.json
    - studies/quick/finished/afdb_rmssd/windows/afdb-beats30
    - studies/quick/finished/afdb_rmssd/split.json
    - studies/quick/finished/afdb_rmssd/final
    - studies/quick/finished/afdb_rmssd/folds
    - studies/quick/finished/afdb_rmssd/record.json
    - studies/quick/finished/afdb_entropy/windows/afdb-beats128
    - studies/quick/finished/afdb_entropy/split.json
    - studies/quick/finished/afdb_entropy/final
    - studies/quick/finished/afdb_entropy/folds
    - studies/quick/finished/afdb_entropy/record.json
    - studies/quick/finished/afdb_boosting/windows/afdb-beats30
    - studies/quick/finished/afdb_boosting/split.json
    - studies/quick/finished/afdb_boosting/final
    - studies/quick/finished/afdb_boosting/folds
    - studies/quick/finished/afdb_boosting/record.json
    - studies/quick/finished/afdb_cardiogram/windows/afdb-watch10
    - studies/quick/finished/afdb_cardiogram/split.json
    - studies/quick/finished/afdb_cardiogram/final
    - studies/quick/finished/afdb_cardiogram/folds
    - studies/quick/finished/afdb_cardiogram/record.json
    - studies/quick/finished/mimic_rmssd/windows/mimic_perform_af-pulses25
    - studies/quick/finished/mimic_rmssd/split.json
    - studies/quick/finished/mimic_rmssd/final
    - studies/quick/finished/mimic_rmssd/folds
    - studies/quick/finished/mimic_rmssd/record.json
    - studies/quick/finished/mimic_boosting/windows/mimic_perform_af-pulses25
    - studies/quick/finished/mimic_boosting/split.json
    - studies/quick/finished/mimic_boosting/final
    - studies/quick/finished/mimic_boosting/folds
    - studies/quick/finished/mimic_boosting/search
    - studies/quick/finished/mimic_boosting/record.json
    - studies/quick/finished/mimic_bayesbeat/windows/mimic_perform_af-ppg25
    - studies/quick/finished/mimic_bayesbeat/split.json
    - studies/quick/finished/mimic_bayesbeat/final
    - studies/quick/finished/mimic_bayesbeat/folds
    - studies/quick/finished/mimic_bayesbeat/record.json
    outs:
    - studies/quick/results/predictions.parquet
    - studies/quick/results/answers.parquet
    - studies/quick/results/scores.csv:
        cache: false
    - studies/quick/results/metrics.json:
        cache: false
    - studies/quick/results/study.json:
        cache: false
    - studies/quick/results/made_by.json:
        cache: false
  report:
    wdir: ../..
    cmd: python -m tasks report studies/quick/work/plan/report.json
    deps:
    - studies/quick/work/plan/report.json
    - studies/quick/finished/mitdb_rmssd/windows/mitdb-beats30
    - studies/quick/finished/mitdb_rmssd/split.json
    - studies/quick/finished/mitdb_rmssd/final
    - studies/quick/finished/mitdb_rmssd/folds
    - studies/quick/finished/mitdb_rmssd/record.json
    - studies/quick/finished/mitdb_entropy/windows/mitdb-beats128
    - studies/quick/finished/mitdb_entropy/split.json
    - studies/quick/finished/mitdb_entropy/final
    - studies/quick/finished/mitdb_entropy/folds
    - studies/quick/finished/mitdb_entropy/record.json
    - studies/quick/finished/mitdb_boosting/windows/mitdb-beats30
    - studies/quick/finished/mitdb_boosting/split.json
    - studies/quick/finished/mitdb_boosting/final
    - studies/quick/finished/mitdb_boosting/folds
    - studies/quick/finished/mitdb_boosting/judged
    - studies/quick/finished/mitdb_boosting/record.json
    - studies/quick/finished/mitdb_boosting_by_window/windows/mitdb-beats30
    - studies/quick/finished/mitdb_boosting_by_window/split.json
    - studies/quick/finished/mitdb_boosting_by_window/final
    - studies/quick/finished/mitdb_boosting_by_window/folds
    - studies/quick/finished/mitdb_boosting_by_window/record.json
    - studies/quick/finished/afdb_rmssd/windows/afdb-beats30
    - studies/quick/finished/afdb_rmssd/split.json
    - studies/quick/finished/afdb_rmssd/final
    - studies/quick/finished/afdb_rmssd/folds
    - studies/quick/finished/afdb_rmssd/record.json
    - studies/quick/finished/afdb_entropy/windows/afdb-beats128
    - studies/quick/finished/afdb_entropy/split.json
    - studies/quick/finished/afdb_entropy/final
    - studies/quick/finished/afdb_entropy/folds
    - studies/quick/finished/afdb_entropy/record.json
    - studies/quick/finished/afdb_boosting/windows/afdb-beats30
    - studies/quick/finished/afdb_boosting/split.json
    - studies/quick/finished/afdb_boosting/final
    - studies/quick/finished/afdb_boosting/folds
    - studies/quick/finished/afdb_boosting/record.json
    - studies/quick/finished/afdb_cardiogram/windows/afdb-watch10
    - studies/quick/finished/afdb_cardiogram/split.json
    - studies/quick/finished/afdb_cardiogram/final
    - studies/quick/finished/afdb_cardiogram/folds
    - studies/quick/finished/afdb_cardiogram/record.json
    - studies/quick/finished/mimic_rmssd/windows/mimic_perform_af-pulses25
    - studies/quick/finished/mimic_rmssd/split.json
    - studies/quick/finished/mimic_rmssd/final
    - studies/quick/finished/mimic_rmssd/folds
    - studies/quick/finished/mimic_rmssd/record.json
    - studies/quick/finished/mimic_boosting/windows/mimic_perform_af-pulses25
    - studies/quick/finished/mimic_boosting/split.json
    - studies/quick/finished/mimic_boosting/final
    - studies/quick/finished/mimic_boosting/folds
    - studies/quick/finished/mimic_boosting/search
    - studies/quick/finished/mimic_boosting/record.json
    - studies/quick/finished/mimic_bayesbeat/windows/mimic_perform_af-ppg25
    - studies/quick/finished/mimic_bayesbeat/split.json
    - studies/quick/finished/mimic_bayesbeat/final
    - studies/quick/finished/mimic_bayesbeat/folds
    - studies/quick/finished/mimic_bayesbeat/record.json
    - studies/quick/results/predictions.parquet
    - studies/quick/results/answers.parquet
    - studies/quick/results/scores.csv
    - studies/quick/results/metrics.json
    - studies/quick/results/study.json
    - studies/quick/work/ingest/mitdb
    - studies/quick/work/ingest/afdb
    - studies/quick/work/ingest/mimic_perform_af
    outs:
    - studies/quick/results/report.html
    - studies/quick/results/figures
    - studies/quick/results/plots
  track:
    wdir: ../..
    cmd: python -m tasks track studies/quick/work/plan/track.json
    deps:
    - studies/quick/work/plan/track.json
    - studies/quick/finished/mitdb_rmssd/windows/mitdb-beats30
    - studies/quick/finished/mitdb_rmssd/split.json
    - studies/quick/finished/mitdb_rmssd/final
    - studies/quick/finished/mitdb_rmssd/folds
    - studies/quick/finished/mitdb_rmssd/record.json
    - studies/quick/finished/mitdb_entropy/windows/mitdb-beats128
    - studies/quick/finished/mitdb_entropy/split.json
    - studies/quick/finished/mitdb_entropy/final
    - studies/quick/finished/mitdb_entropy/folds
    - studies/quick/finished/mitdb_entropy/record.json
    - studies/quick/finished/mitdb_boosting/windows/mitdb-beats30
    - studies/quick/finished/mitdb_boosting/split.json
    - studies/quick/finished/mitdb_boosting/final
    - studies/quick/finished/mitdb_boosting/folds
    - studies/quick/finished/mitdb_boosting/judged
    - studies/quick/finished/mitdb_boosting/record.json
    - studies/quick/finished/mitdb_boosting_by_window/windows/mitdb-beats30
    - studies/quick/finished/mitdb_boosting_by_window/split.json
    - studies/quick/finished/mitdb_boosting_by_window/final
    - studies/quick/finished/mitdb_boosting_by_window/folds
    - studies/quick/finished/mitdb_boosting_by_window/record.json
    - studies/quick/finished/afdb_rmssd/windows/afdb-beats30
    - studies/quick/finished/afdb_rmssd/split.json
    - studies/quick/finished/afdb_rmssd/final
    - studies/quick/finished/afdb_rmssd/folds
    - studies/quick/finished/afdb_rmssd/record.json
    - studies/quick/finished/afdb_entropy/windows/afdb-beats128
    - studies/quick/finished/afdb_entropy/split.json
    - studies/quick/finished/afdb_entropy/final
    - studies/quick/finished/afdb_entropy/folds
    - studies/quick/finished/afdb_entropy/record.json
    - studies/quick/finished/afdb_boosting/windows/afdb-beats30
    - studies/quick/finished/afdb_boosting/split.json
    - studies/quick/finished/afdb_boosting/final
    - studies/quick/finished/afdb_boosting/folds
    - studies/quick/finished/afdb_boosting/record.json
    - studies/quick/finished/afdb_cardiogram/windows/afdb-watch10
    - studies/quick/finished/afdb_cardiogram/split.json
    - studies/quick/finished/afdb_cardiogram/final
    - studies/quick/finished/afdb_cardiogram/folds
    - studies/quick/finished/afdb_cardiogram/record.json
    - studies/quick/finished/mimic_rmssd/windows/mimic_perform_af-pulses25
    - studies/quick/finished/mimic_rmssd/split.json
    - studies/quick/finished/mimic_rmssd/final
    - studies/quick/finished/mimic_rmssd/folds
    - studies/quick/finished/mimic_rmssd/record.json
    - studies/quick/finished/mimic_boosting/windows/mimic_perform_af-pulses25
    - studies/quick/finished/mimic_boosting/split.json
    - studies/quick/finished/mimic_boosting/final
    - studies/quick/finished/mimic_boosting/folds
    - studies/quick/finished/mimic_boosting/search
    - studies/quick/finished/mimic_boosting/record.json
    - studies/quick/finished/mimic_bayesbeat/windows/mimic_perform_af-ppg25
    - studies/quick/finished/mimic_bayesbeat/split.json
    - studies/quick/finished/mimic_bayesbeat/final
    - studies/quick/finished/mimic_bayesbeat/folds
    - studies/quick/finished/mimic_bayesbeat/record.json
    - studies/quick/results/predictions.parquet
    - studies/quick/results/answers.parquet
    - studies/quick/results/scores.csv
    - studies/quick/results/metrics.json
    - studies/quick/results/study.json
    - studies/quick/results/report.html
    - studies/quick/results/figures
    - studies/quick/results/plots
    - mlflow/bundle_model.py
    outs:
    - mlflow/store/logged/quick.json:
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
