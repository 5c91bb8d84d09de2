# Generated from params.yaml by tasks/plan.py. Edits here are lost.
stages:
  plan:
    wdir: ../..
    cmd: python -m tasks plan release a44601989571af61db5d
    deps:
    - models
    - tasks
    - src/afiblab
    params:
    - studies/release/params.yaml:
    outs:
    - studies/release/work/plan
  ingest-ptbxl:
    wdir: ../..
    cmd: python -m tasks ingest studies/release/work/plan/ingest-ptbxl.json
    deps:
    - studies/release/work/plan/ingest-ptbxl.json
    - data/raw/ptbxl
    outs:
    - studies/release/work/ingest/ptbxl
  prepare-ptbxl-ecg:
    wdir: ../..
    cmd: python -m tasks prepare 
      studies/release/work/plan/prepare-ptbxl-ecg.json
    deps:
    - studies/release/work/plan/prepare-ptbxl-ecg.json
    - studies/release/work/ingest/ptbxl
    outs:
    - studies/release/work/prepare/ptbxl-ecg
  ingest-cinc2017:
    wdir: ../..
    cmd: python -m tasks ingest studies/release/work/plan/ingest-cinc2017.json
    deps:
    - studies/release/work/plan/ingest-cinc2017.json
    - data/raw/cinc2017
    outs:
    - studies/release/work/ingest/cinc2017
  prepare-cinc2017-ecg:
    wdir: ../..
    cmd: python -m tasks prepare 
      studies/release/work/plan/prepare-cinc2017-ecg.json
    deps:
    - studies/release/work/plan/prepare-cinc2017-ecg.json
    - studies/release/work/ingest/cinc2017
    outs:
    - studies/release/work/prepare/cinc2017-ecg
  ingest-mitdb:
    wdir: ../..
    cmd: python -m tasks ingest studies/release/work/plan/ingest-mitdb.json
    deps:
    - studies/release/work/plan/ingest-mitdb.json
    - data/raw/mitdb
    outs:
    - studies/release/work/ingest/mitdb
  prepare-mitdb-ecg:
    wdir: ../..
    cmd: python -m tasks prepare 
      studies/release/work/plan/prepare-mitdb-ecg.json
    deps:
    - studies/release/work/plan/prepare-mitdb-ecg.json
    - studies/release/work/ingest/mitdb
    outs:
    - studies/release/work/prepare/mitdb-ecg
  ingest-mitdb_lead2:
    wdir: ../..
    cmd: python -m tasks ingest 
      studies/release/work/plan/ingest-mitdb_lead2.json
    deps:
    - studies/release/work/plan/ingest-mitdb_lead2.json
    - data/raw/mitdb
    outs:
    - studies/release/work/ingest/mitdb_lead2
  prepare-mitdb_lead2-ecg:
    wdir: ../..
    cmd: python -m tasks prepare 
      studies/release/work/plan/prepare-mitdb_lead2-ecg.json
    deps:
    - studies/release/work/plan/prepare-mitdb_lead2-ecg.json
    - studies/release/work/ingest/mitdb_lead2
    outs:
    - studies/release/work/prepare/mitdb_lead2-ecg
  ingest-ltafdb_clips:
    wdir: ../..
    cmd: python -m tasks ingest 
      studies/release/work/plan/ingest-ltafdb_clips.json
    deps:
    - studies/release/work/plan/ingest-ltafdb_clips.json
    - data/raw/ltafdb
    outs:
    - studies/release/work/ingest/ltafdb_clips
  prepare-ltafdb_clips-ecg:
    wdir: ../..
    cmd: python -m tasks prepare 
      studies/release/work/plan/prepare-ltafdb_clips-ecg.json
    deps:
    - studies/release/work/plan/prepare-ltafdb_clips-ecg.json
    - studies/release/work/ingest/ltafdb_clips
    outs:
    - studies/release/work/prepare/ltafdb_clips-ecg
  ingest-nstdb:
    wdir: ../..
    cmd: python -m tasks ingest studies/release/work/plan/ingest-nstdb.json
    deps:
    - studies/release/work/plan/ingest-nstdb.json
    - data/raw/nstdb
    outs:
    - studies/release/work/ingest/nstdb
  prepare-nstdb-ecg:
    wdir: ../..
    cmd: python -m tasks prepare 
      studies/release/work/plan/prepare-nstdb-ecg.json
    deps:
    - studies/release/work/plan/prepare-nstdb-ecg.json
    - studies/release/work/ingest/nstdb
    outs:
    - studies/release/work/prepare/nstdb-ecg
  ingest-nstdb_lead2:
    wdir: ../..
    cmd: python -m tasks ingest 
      studies/release/work/plan/ingest-nstdb_lead2.json
    deps:
    - studies/release/work/plan/ingest-nstdb_lead2.json
    - data/raw/nstdb
    outs:
    - studies/release/work/ingest/nstdb_lead2
  prepare-nstdb_lead2-ecg:
    wdir: ../..
    cmd: python -m tasks prepare 
      studies/release/work/plan/prepare-nstdb_lead2-ecg.json
    deps:
    - studies/release/work/plan/prepare-nstdb_lead2-ecg.json
    - studies/release/work/ingest/nstdb_lead2
    outs:
    - studies/release/work/prepare/nstdb_lead2-ecg
  ingest-mimic_ecg:
    wdir: ../..
    cmd: python -m tasks ingest studies/release/work/plan/ingest-mimic_ecg.json
    deps:
    - studies/release/work/plan/ingest-mimic_ecg.json
    - data/raw/mimic_perform_af
    outs:
    - studies/release/work/ingest/mimic_ecg
  prepare-mimic_ecg-ecg:
    wdir: ../..
    cmd: python -m tasks prepare 
      studies/release/work/plan/prepare-mimic_ecg-ecg.json
    deps:
    - studies/release/work/plan/prepare-mimic_ecg-ecg.json
    - studies/release/work/ingest/mimic_ecg
    outs:
    - studies/release/work/prepare/mimic_ecg-ecg
  ingest-cpsc2021:
    wdir: ../..
    cmd: python -m tasks ingest studies/release/work/plan/ingest-cpsc2021.json
    deps:
    - studies/release/work/plan/ingest-cpsc2021.json
    - data/raw/cpsc2021
    outs:
    - studies/release/work/ingest/cpsc2021
  prepare-cpsc2021-ecg:
    wdir: ../..
    cmd: python -m tasks prepare 
      studies/release/work/plan/prepare-cpsc2021-ecg.json
    deps:
    - studies/release/work/plan/prepare-cpsc2021-ecg.json
    - studies/release/work/ingest/cpsc2021
    outs:
    - studies/release/work/prepare/cpsc2021-ecg
  split-ecg:
    wdir: ../..
    cmd: python -m tasks split studies/release/work/plan/split-ecg.json
    deps:
    - studies/release/work/plan/split-ecg.json
    - studies/release/work/prepare/ptbxl-ecg/windows.parquet
    - studies/release/work/prepare/cinc2017-ecg/windows.parquet
    - studies/release/work/prepare/mitdb-ecg/windows.parquet
    - studies/release/work/prepare/mitdb_lead2-ecg/windows.parquet
    - studies/release/work/prepare/ltafdb_clips-ecg/windows.parquet
    - studies/release/work/prepare/nstdb-ecg/windows.parquet
    - studies/release/work/prepare/nstdb_lead2-ecg/windows.parquet
    - studies/release/work/prepare/mimic_ecg-ecg/windows.parquet
    - studies/release/work/prepare/cpsc2021-ecg/windows.parquet
    outs:
    - studies/release/work/split/ecg.json
  cross_validate-ecg:
    wdir: ../..
    cmd: python -m tasks cross_validate 
      studies/release/work/plan/cross_validate-ecg.json
    deps:
    - studies/release/work/plan/cross_validate-ecg.json
    - studies/release/work/prepare/ptbxl-ecg
    - studies/release/work/prepare/cinc2017-ecg
    - studies/release/work/prepare/mitdb-ecg
    - studies/release/work/prepare/mitdb_lead2-ecg
    - studies/release/work/prepare/ltafdb_clips-ecg
    - studies/release/work/prepare/nstdb-ecg
    - studies/release/work/prepare/nstdb_lead2-ecg
    - studies/release/work/split/ecg.json
    outs:
    - studies/release/work/cross_validate/ecg
  fit-ecg:
    wdir: ../..
    cmd: python -m tasks fit studies/release/work/plan/fit-ecg.json
    deps:
    - studies/release/work/plan/fit-ecg.json
    - studies/release/work/prepare/ptbxl-ecg
    - studies/release/work/prepare/cinc2017-ecg
    - studies/release/work/prepare/mitdb-ecg
    - studies/release/work/prepare/mitdb_lead2-ecg
    - studies/release/work/prepare/ltafdb_clips-ecg
    - studies/release/work/prepare/nstdb-ecg
    - studies/release/work/prepare/nstdb_lead2-ecg
    - studies/release/work/split/ecg.json
    - studies/release/work/prepare/mimic_ecg-ecg
    - studies/release/work/prepare/cpsc2021-ecg
    outs:
    - studies/release/work/fit/ecg
  ingest-ptbxl_lead_i:
    wdir: ../..
    cmd: python -m tasks ingest 
      studies/release/work/plan/ingest-ptbxl_lead_i.json
    deps:
    - studies/release/work/plan/ingest-ptbxl_lead_i.json
    - data/raw/ptbxl
    outs:
    - studies/release/work/ingest/ptbxl_lead_i
  judge-ecg:
    wdir: ../..
    cmd: python -m tasks judge studies/release/work/plan/judge-ecg.json
    deps:
    - studies/release/work/plan/judge-ecg.json
    - studies/release/work/split/ecg.json
    - studies/release/work/prepare/ptbxl-ecg/windows.parquet
    - studies/release/work/prepare/cinc2017-ecg/windows.parquet
    - studies/release/work/prepare/mitdb-ecg/windows.parquet
    - studies/release/work/prepare/mitdb_lead2-ecg/windows.parquet
    - studies/release/work/prepare/ltafdb_clips-ecg/windows.parquet
    - studies/release/work/prepare/nstdb-ecg/windows.parquet
    - studies/release/work/prepare/nstdb_lead2-ecg/windows.parquet
    - studies/release/work/ingest/ptbxl
    - studies/release/work/ingest/ptbxl_lead_i
    - studies/release/work/ingest/mimic_ecg
    - studies/release/work/ingest/cpsc2021
    - studies/release/work/ingest/cinc2017
    - studies/release/work/cross_validate/ecg
    - studies/release/work/fit/ecg
    outs:
    - studies/release/work/judge/ecg
  keep-ecg:
    wdir: ../..
    cmd: python -m tasks keep studies/release/work/plan/keep-ecg.json
    deps:
    - studies/release/work/plan/keep-ecg.json
    - studies/release/work/prepare/ptbxl-ecg
    - studies/release/work/prepare/cinc2017-ecg
    - studies/release/work/prepare/mitdb-ecg
    - studies/release/work/prepare/mitdb_lead2-ecg
    - studies/release/work/prepare/ltafdb_clips-ecg
    - studies/release/work/prepare/nstdb-ecg
    - studies/release/work/prepare/nstdb_lead2-ecg
    - studies/release/work/prepare/mimic_ecg-ecg
    - studies/release/work/prepare/cpsc2021-ecg
    - studies/release/work/split/ecg.json
    - studies/release/work/fit/ecg
    - studies/release/work/cross_validate/ecg
    - studies/release/work/judge/ecg
    - studies/release/work/ingest/ptbxl
    - studies/release/work/ingest/cinc2017
    - studies/release/work/ingest/mitdb
    - studies/release/work/ingest/mitdb_lead2
    - studies/release/work/ingest/ltafdb_clips
    - studies/release/work/ingest/nstdb
    - studies/release/work/ingest/nstdb_lead2
    - studies/release/work/ingest/mimic_ecg
    - studies/release/work/ingest/cpsc2021
    - studies/release/work/ingest/ptbxl_lead_i
    outs:
    - studies/release/finished/ecg:
        cache: false
  evaluate:
    wdir: ../..
    cmd: python -m tasks evaluate studies/release/work/plan/evaluate.json
    deps:
    - studies/release/work/plan/evaluate.json
    - studies/release/finished/ecg/windows/ptbxl-ecg
    - studies/release/finished/ecg/windows/cinc2017-ecg
    - studies/release/finished/ecg/windows/mitdb-ecg
    - studies/release/finished/ecg/windows/mitdb_lead2-ecg
    - studies/release/finished/ecg/windows/ltafdb_clips-ecg
    - studies/release/finished/ecg/windows/nstdb-ecg
    - studies/release/finished/ecg/windows/nstdb_lead2-ecg
    - studies/release/finished/ecg/windows/mimic_ecg-ecg
    - studies/release/finished/ecg/windows/cpsc2021-ecg
    - studies/release/finished/ecg/split.json
    - studies/release/finished/ecg/final
    - studies/release/finished/ecg/folds
    - studies/release/finished/ecg/judged
    - studies/release/finished/ecg/record.json
    outs:
    - studies/release/results/predictions.parquet
    - studies/release/results/answers.parquet
    - studies/release/results/scores.csv:
        cache: false
    - studies/release/results/metrics.json:
        cache: false
    - studies/release/results/study.json:
        cache: false
    - studies/release/results/made_by.json:
        cache: false
  report:
    wdir: ../..
    cmd: python -m tasks report studies/release/work/plan/report.json
    deps:
    - studies/release/work/plan/report.json
    - studies/release/finished/ecg/windows/ptbxl-ecg
    - studies/release/finished/ecg/windows/cinc2017-ecg
    - studies/release/finished/ecg/windows/mitdb-ecg
    - studies/release/finished/ecg/windows/mitdb_lead2-ecg
    - studies/release/finished/ecg/windows/ltafdb_clips-ecg
    - studies/release/finished/ecg/windows/nstdb-ecg
    - studies/release/finished/ecg/windows/nstdb_lead2-ecg
    - studies/release/finished/ecg/windows/mimic_ecg-ecg
    - studies/release/finished/ecg/windows/cpsc2021-ecg
    - studies/release/finished/ecg/split.json
    - studies/release/finished/ecg/final
    - studies/release/finished/ecg/folds
    - studies/release/finished/ecg/judged
    - studies/release/finished/ecg/record.json
    - studies/release/results/predictions.parquet
    - studies/release/results/answers.parquet
    - studies/release/results/scores.csv
    - studies/release/results/metrics.json
    - studies/release/results/study.json
    - studies/release/work/ingest/ptbxl
    - studies/release/work/ingest/cinc2017
    - studies/release/work/ingest/mitdb
    - studies/release/work/ingest/mitdb_lead2
    - studies/release/work/ingest/ltafdb_clips
    - studies/release/work/ingest/nstdb
    - studies/release/work/ingest/nstdb_lead2
    - studies/release/work/ingest/mimic_ecg
    - studies/release/work/ingest/cpsc2021
    - studies/release/work/ingest/ptbxl_lead_i
    outs:
    - studies/release/results/report.html
    - studies/release/results/figures
    - studies/release/results/plots
  track:
    wdir: ../..
    cmd: python -m tasks track studies/release/work/plan/track.json
    deps:
    - studies/release/work/plan/track.json
    - studies/release/finished/ecg/windows/ptbxl-ecg
    - studies/release/finished/ecg/windows/cinc2017-ecg
    - studies/release/finished/ecg/windows/mitdb-ecg
    - studies/release/finished/ecg/windows/mitdb_lead2-ecg
    - studies/release/finished/ecg/windows/ltafdb_clips-ecg
    - studies/release/finished/ecg/windows/nstdb-ecg
    - studies/release/finished/ecg/windows/nstdb_lead2-ecg
    - studies/release/finished/ecg/windows/mimic_ecg-ecg
    - studies/release/finished/ecg/windows/cpsc2021-ecg
    - studies/release/finished/ecg/split.json
    - studies/release/finished/ecg/final
    - studies/release/finished/ecg/folds
    - studies/release/finished/ecg/judged
    - studies/release/finished/ecg/record.json
    - studies/release/results/predictions.parquet
    - studies/release/results/answers.parquet
    - studies/release/results/scores.csv
    - studies/release/results/metrics.json
    - studies/release/results/study.json
    - studies/release/results/report.html
    - studies/release/results/figures
    - studies/release/results/plots
    - mlflow/bundle_model.py
    outs:
    - mlflow/store/logged/release.json:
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
