# Generated from params.yaml by tasks/plan.py. Edits here are lost.
stages:
  plan:
    wdir: ../..
    cmd: python -m tasks plan release 40d1d5bc0af1fd420424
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
  search-ecg:
    wdir: ../..
    cmd: python -m tasks search studies/release/work/plan/search-ecg.json
    deps:
    - studies/release/work/plan/search-ecg.json
    - studies/release/work/prepare/ptbxl-ecg
    - studies/release/work/prepare/cinc2017-ecg
    - studies/release/work/prepare/mitdb-ecg
    - studies/release/work/prepare/mitdb_lead2-ecg
    - studies/release/work/prepare/ltafdb_clips-ecg
    - studies/release/work/prepare/nstdb-ecg
    - studies/release/work/prepare/nstdb_lead2-ecg
    - studies/release/work/split/ecg.json
    outs:
    - studies/release/work/search/ecg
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
    - studies/release/work/search/ecg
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
    - studies/release/work/search/ecg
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
    - studies/release/work/search/ecg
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
  ingest-ltafdb_training:
    wdir: ../..
    cmd: python -m tasks ingest 
      studies/release/work/plan/ingest-ltafdb_training.json
    deps:
    - studies/release/work/plan/ingest-ltafdb_training.json
    - data/raw/ltafdb
    outs:
    - studies/release/work/ingest/ltafdb_training
  prepare-ltafdb_training-intervals:
    wdir: ../..
    cmd: python -m tasks prepare 
      studies/release/work/plan/prepare-ltafdb_training-intervals.json
    deps:
    - studies/release/work/plan/prepare-ltafdb_training-intervals.json
    - studies/release/work/ingest/ltafdb_training
    outs:
    - studies/release/work/prepare/ltafdb_training-intervals
  ingest-ltafdb_held_out:
    wdir: ../..
    cmd: python -m tasks ingest 
      studies/release/work/plan/ingest-ltafdb_held_out.json
    deps:
    - studies/release/work/plan/ingest-ltafdb_held_out.json
    - data/raw/ltafdb
    outs:
    - studies/release/work/ingest/ltafdb_held_out
  prepare-ltafdb_held_out-intervals:
    wdir: ../..
    cmd: python -m tasks prepare 
      studies/release/work/plan/prepare-ltafdb_held_out-intervals.json
    deps:
    - studies/release/work/plan/prepare-ltafdb_held_out-intervals.json
    - studies/release/work/ingest/ltafdb_held_out
    outs:
    - studies/release/work/prepare/ltafdb_held_out-intervals
  ingest-nsrdb:
    wdir: ../..
    cmd: python -m tasks ingest studies/release/work/plan/ingest-nsrdb.json
    deps:
    - studies/release/work/plan/ingest-nsrdb.json
    - data/raw/nsrdb
    outs:
    - studies/release/work/ingest/nsrdb
  prepare-nsrdb-intervals:
    wdir: ../..
    cmd: python -m tasks prepare 
      studies/release/work/plan/prepare-nsrdb-intervals.json
    deps:
    - studies/release/work/plan/prepare-nsrdb-intervals.json
    - studies/release/work/ingest/nsrdb
    outs:
    - studies/release/work/prepare/nsrdb-intervals
  ingest-mmash:
    wdir: ../..
    cmd: python -m tasks ingest studies/release/work/plan/ingest-mmash.json
    deps:
    - studies/release/work/plan/ingest-mmash.json
    - data/raw/mmash
    outs:
    - studies/release/work/ingest/mmash
  prepare-mmash-intervals:
    wdir: ../..
    cmd: python -m tasks prepare 
      studies/release/work/plan/prepare-mmash-intervals.json
    deps:
    - studies/release/work/plan/prepare-mmash-intervals.json
    - studies/release/work/ingest/mmash
    outs:
    - studies/release/work/prepare/mmash-intervals
  prepare-cinc2017-intervals:
    wdir: ../..
    cmd: python -m tasks prepare 
      studies/release/work/plan/prepare-cinc2017-intervals.json
    deps:
    - studies/release/work/plan/prepare-cinc2017-intervals.json
    - studies/release/work/ingest/cinc2017
    outs:
    - studies/release/work/prepare/cinc2017-intervals
  prepare-mitdb-intervals:
    wdir: ../..
    cmd: python -m tasks prepare 
      studies/release/work/plan/prepare-mitdb-intervals.json
    deps:
    - studies/release/work/plan/prepare-mitdb-intervals.json
    - studies/release/work/ingest/mitdb
    outs:
    - studies/release/work/prepare/mitdb-intervals
  ingest-afdb:
    wdir: ../..
    cmd: python -m tasks ingest studies/release/work/plan/ingest-afdb.json
    deps:
    - studies/release/work/plan/ingest-afdb.json
    - data/raw/afdb
    outs:
    - studies/release/work/ingest/afdb
  prepare-afdb-intervals:
    wdir: ../..
    cmd: python -m tasks prepare 
      studies/release/work/plan/prepare-afdb-intervals.json
    deps:
    - studies/release/work/plan/prepare-afdb-intervals.json
    - studies/release/work/ingest/afdb
    outs:
    - studies/release/work/prepare/afdb-intervals
  split-rr:
    wdir: ../..
    cmd: python -m tasks split studies/release/work/plan/split-rr.json
    deps:
    - studies/release/work/plan/split-rr.json
    - studies/release/work/prepare/ltafdb_training-intervals/windows.parquet
    - studies/release/work/prepare/ltafdb_held_out-intervals/windows.parquet
    - studies/release/work/prepare/nsrdb-intervals/windows.parquet
    - studies/release/work/prepare/mmash-intervals/windows.parquet
    - studies/release/work/prepare/cinc2017-intervals/windows.parquet
    - studies/release/work/prepare/mitdb-intervals/windows.parquet
    - studies/release/work/prepare/afdb-intervals/windows.parquet
    outs:
    - studies/release/work/split/rr.json
  search-rr:
    wdir: ../..
    cmd: python -m tasks search studies/release/work/plan/search-rr.json
    deps:
    - studies/release/work/plan/search-rr.json
    - studies/release/work/prepare/ltafdb_training-intervals
    - studies/release/work/prepare/ltafdb_held_out-intervals
    - studies/release/work/prepare/nsrdb-intervals
    - studies/release/work/prepare/mmash-intervals
    - studies/release/work/prepare/cinc2017-intervals
    - studies/release/work/prepare/mitdb-intervals
    - studies/release/work/split/rr.json
    outs:
    - studies/release/work/search/rr
  cross_validate-rr:
    wdir: ../..
    cmd: python -m tasks cross_validate 
      studies/release/work/plan/cross_validate-rr.json
    deps:
    - studies/release/work/plan/cross_validate-rr.json
    - studies/release/work/prepare/ltafdb_training-intervals
    - studies/release/work/prepare/ltafdb_held_out-intervals
    - studies/release/work/prepare/nsrdb-intervals
    - studies/release/work/prepare/mmash-intervals
    - studies/release/work/prepare/cinc2017-intervals
    - studies/release/work/prepare/mitdb-intervals
    - studies/release/work/split/rr.json
    - studies/release/work/search/rr
    outs:
    - studies/release/work/cross_validate/rr
  fit-rr:
    wdir: ../..
    cmd: python -m tasks fit studies/release/work/plan/fit-rr.json
    deps:
    - studies/release/work/plan/fit-rr.json
    - studies/release/work/prepare/ltafdb_training-intervals
    - studies/release/work/prepare/ltafdb_held_out-intervals
    - studies/release/work/prepare/nsrdb-intervals
    - studies/release/work/prepare/mmash-intervals
    - studies/release/work/prepare/cinc2017-intervals
    - studies/release/work/prepare/mitdb-intervals
    - studies/release/work/split/rr.json
    - studies/release/work/search/rr
    - studies/release/work/prepare/afdb-intervals
    outs:
    - studies/release/work/fit/rr
  judge-rr:
    wdir: ../..
    cmd: python -m tasks judge studies/release/work/plan/judge-rr.json
    deps:
    - studies/release/work/plan/judge-rr.json
    - studies/release/work/split/rr.json
    - studies/release/work/prepare/ltafdb_training-intervals/windows.parquet
    - studies/release/work/prepare/ltafdb_held_out-intervals/windows.parquet
    - studies/release/work/prepare/nsrdb-intervals/windows.parquet
    - studies/release/work/prepare/mmash-intervals/windows.parquet
    - studies/release/work/prepare/cinc2017-intervals/windows.parquet
    - studies/release/work/prepare/mitdb-intervals/windows.parquet
    - studies/release/work/ingest/ltafdb_held_out
    - studies/release/work/ingest/nsrdb
    - studies/release/work/ingest/mmash
    - studies/release/work/ingest/afdb
    - studies/release/work/ingest/ltafdb_training
    - studies/release/work/cross_validate/rr
    - studies/release/work/fit/rr
    outs:
    - studies/release/work/judge/rr
  keep-rr:
    wdir: ../..
    cmd: python -m tasks keep studies/release/work/plan/keep-rr.json
    deps:
    - studies/release/work/plan/keep-rr.json
    - studies/release/work/prepare/ltafdb_training-intervals
    - studies/release/work/prepare/ltafdb_held_out-intervals
    - studies/release/work/prepare/nsrdb-intervals
    - studies/release/work/prepare/mmash-intervals
    - studies/release/work/prepare/cinc2017-intervals
    - studies/release/work/prepare/mitdb-intervals
    - studies/release/work/prepare/afdb-intervals
    - studies/release/work/split/rr.json
    - studies/release/work/fit/rr
    - studies/release/work/cross_validate/rr
    - studies/release/work/search/rr
    - studies/release/work/judge/rr
    - studies/release/work/ingest/cinc2017
    - studies/release/work/ingest/mitdb
    - studies/release/work/ingest/ltafdb_training
    - studies/release/work/ingest/ltafdb_held_out
    - studies/release/work/ingest/nsrdb
    - studies/release/work/ingest/mmash
    - studies/release/work/ingest/afdb
    outs:
    - studies/release/finished/rr:
        cache: false
  ingest-mimic_perform_af:
    wdir: ../..
    cmd: python -m tasks ingest 
      studies/release/work/plan/ingest-mimic_perform_af.json
    deps:
    - studies/release/work/plan/ingest-mimic_perform_af.json
    - data/raw/mimic_perform_af
    outs:
    - studies/release/work/ingest/mimic_perform_af
  prepare-mimic_perform_af-ppg:
    wdir: ../..
    cmd: python -m tasks prepare 
      studies/release/work/plan/prepare-mimic_perform_af-ppg.json
    deps:
    - studies/release/work/plan/prepare-mimic_perform_af-ppg.json
    - studies/release/work/ingest/mimic_perform_af
    outs:
    - studies/release/work/prepare/mimic_perform_af-ppg
  ingest-cinc2015:
    wdir: ../..
    cmd: python -m tasks ingest studies/release/work/plan/ingest-cinc2015.json
    deps:
    - studies/release/work/plan/ingest-cinc2015.json
    - data/raw/cinc2015
    outs:
    - studies/release/work/ingest/cinc2015
  prepare-cinc2015-ppg:
    wdir: ../..
    cmd: python -m tasks prepare 
      studies/release/work/plan/prepare-cinc2015-ppg.json
    deps:
    - studies/release/work/plan/prepare-cinc2015-ppg.json
    - studies/release/work/ingest/cinc2015
    outs:
    - studies/release/work/prepare/cinc2015-ppg
  ingest-e4_training:
    wdir: ../..
    cmd: python -m tasks ingest 
      studies/release/work/plan/ingest-e4_training.json
    deps:
    - studies/release/work/plan/ingest-e4_training.json
    - data/raw/e4_stress
    outs:
    - studies/release/work/ingest/e4_training
  prepare-e4_training-ppg:
    wdir: ../..
    cmd: python -m tasks prepare 
      studies/release/work/plan/prepare-e4_training-ppg.json
    deps:
    - studies/release/work/plan/prepare-e4_training-ppg.json
    - studies/release/work/ingest/e4_training
    outs:
    - studies/release/work/prepare/e4_training-ppg
  ingest-ppg_of_ltafdb:
    wdir: ../..
    cmd: python -m tasks ingest 
      studies/release/work/plan/ingest-ppg_of_ltafdb.json
    deps:
    - studies/release/work/plan/ingest-ppg_of_ltafdb.json
    - data/raw/ltafdb
    outs:
    - studies/release/work/ingest/ppg_of_ltafdb
  prepare-ppg_of_ltafdb-ppg:
    wdir: ../..
    cmd: python -m tasks prepare 
      studies/release/work/plan/prepare-ppg_of_ltafdb-ppg.json
    deps:
    - studies/release/work/plan/prepare-ppg_of_ltafdb-ppg.json
    - studies/release/work/ingest/ppg_of_ltafdb
    outs:
    - studies/release/work/prepare/ppg_of_ltafdb-ppg
  ingest-ppg_of_mitdb:
    wdir: ../..
    cmd: python -m tasks ingest 
      studies/release/work/plan/ingest-ppg_of_mitdb.json
    deps:
    - studies/release/work/plan/ingest-ppg_of_mitdb.json
    - data/raw/mitdb
    outs:
    - studies/release/work/ingest/ppg_of_mitdb
  prepare-ppg_of_mitdb-ppg:
    wdir: ../..
    cmd: python -m tasks prepare 
      studies/release/work/plan/prepare-ppg_of_mitdb-ppg.json
    deps:
    - studies/release/work/plan/prepare-ppg_of_mitdb-ppg.json
    - studies/release/work/ingest/ppg_of_mitdb
    outs:
    - studies/release/work/prepare/ppg_of_mitdb-ppg
  ingest-liu2022:
    wdir: ../..
    cmd: python -m tasks ingest studies/release/work/plan/ingest-liu2022.json
    deps:
    - studies/release/work/plan/ingest-liu2022.json
    - data/raw/liu2022
    outs:
    - studies/release/work/ingest/liu2022
  prepare-liu2022-ppg:
    wdir: ../..
    cmd: python -m tasks prepare 
      studies/release/work/plan/prepare-liu2022-ppg.json
    deps:
    - studies/release/work/plan/prepare-liu2022-ppg.json
    - studies/release/work/ingest/liu2022
    outs:
    - studies/release/work/prepare/liu2022-ppg
  split-ppg:
    wdir: ../..
    cmd: python -m tasks split studies/release/work/plan/split-ppg.json
    deps:
    - studies/release/work/plan/split-ppg.json
    - studies/release/work/prepare/mimic_perform_af-ppg/windows.parquet
    - studies/release/work/prepare/cinc2015-ppg/windows.parquet
    - studies/release/work/prepare/e4_training-ppg/windows.parquet
    - studies/release/work/prepare/ppg_of_ltafdb-ppg/windows.parquet
    - studies/release/work/prepare/ppg_of_mitdb-ppg/windows.parquet
    - studies/release/work/prepare/liu2022-ppg/windows.parquet
    outs:
    - studies/release/work/split/ppg.json
  search-ppg:
    wdir: ../..
    cmd: python -m tasks search studies/release/work/plan/search-ppg.json
    deps:
    - studies/release/work/plan/search-ppg.json
    - studies/release/work/prepare/mimic_perform_af-ppg
    - studies/release/work/prepare/cinc2015-ppg
    - studies/release/work/prepare/e4_training-ppg
    - studies/release/work/prepare/ppg_of_ltafdb-ppg
    - studies/release/work/prepare/ppg_of_mitdb-ppg
    - studies/release/work/split/ppg.json
    outs:
    - studies/release/work/search/ppg
  cross_validate-ppg:
    wdir: ../..
    cmd: python -m tasks cross_validate 
      studies/release/work/plan/cross_validate-ppg.json
    deps:
    - studies/release/work/plan/cross_validate-ppg.json
    - studies/release/work/prepare/mimic_perform_af-ppg
    - studies/release/work/prepare/cinc2015-ppg
    - studies/release/work/prepare/e4_training-ppg
    - studies/release/work/prepare/ppg_of_ltafdb-ppg
    - studies/release/work/prepare/ppg_of_mitdb-ppg
    - studies/release/work/split/ppg.json
    - studies/release/work/search/ppg
    outs:
    - studies/release/work/cross_validate/ppg
  fit-ppg:
    wdir: ../..
    cmd: python -m tasks fit studies/release/work/plan/fit-ppg.json
    deps:
    - studies/release/work/plan/fit-ppg.json
    - studies/release/work/prepare/mimic_perform_af-ppg
    - studies/release/work/prepare/cinc2015-ppg
    - studies/release/work/prepare/e4_training-ppg
    - studies/release/work/prepare/ppg_of_ltafdb-ppg
    - studies/release/work/prepare/ppg_of_mitdb-ppg
    - studies/release/work/split/ppg.json
    - studies/release/work/search/ppg
    - studies/release/work/prepare/liu2022-ppg
    outs:
    - studies/release/work/fit/ppg
  ingest-e4_at_a_desk:
    wdir: ../..
    cmd: python -m tasks ingest 
      studies/release/work/plan/ingest-e4_at_a_desk.json
    deps:
    - studies/release/work/plan/ingest-e4_at_a_desk.json
    - data/raw/e4_stress
    outs:
    - studies/release/work/ingest/e4_at_a_desk
  ingest-e4_cycling:
    wdir: ../..
    cmd: python -m tasks ingest studies/release/work/plan/ingest-e4_cycling.json
    deps:
    - studies/release/work/plan/ingest-e4_cycling.json
    - data/raw/e4_stress
    outs:
    - studies/release/work/ingest/e4_cycling
  ingest-spc2015:
    wdir: ../..
    cmd: python -m tasks ingest studies/release/work/plan/ingest-spc2015.json
    deps:
    - studies/release/work/plan/ingest-spc2015.json
    - data/raw/spc2015
    outs:
    - studies/release/work/ingest/spc2015
  ingest-short_cinc2015:
    wdir: ../..
    cmd: python -m tasks ingest 
      studies/release/work/plan/ingest-short_cinc2015.json
    deps:
    - studies/release/work/plan/ingest-short_cinc2015.json
    - data/raw/cinc2015
    outs:
    - studies/release/work/ingest/short_cinc2015
  ingest-short_ppg_of_ltafdb:
    wdir: ../..
    cmd: python -m tasks ingest 
      studies/release/work/plan/ingest-short_ppg_of_ltafdb.json
    deps:
    - studies/release/work/plan/ingest-short_ppg_of_ltafdb.json
    - data/raw/ltafdb
    outs:
    - studies/release/work/ingest/short_ppg_of_ltafdb
  judge-ppg:
    wdir: ../..
    cmd: python -m tasks judge studies/release/work/plan/judge-ppg.json
    deps:
    - studies/release/work/plan/judge-ppg.json
    - studies/release/work/split/ppg.json
    - studies/release/work/prepare/mimic_perform_af-ppg/windows.parquet
    - studies/release/work/prepare/cinc2015-ppg/windows.parquet
    - studies/release/work/prepare/e4_training-ppg/windows.parquet
    - studies/release/work/prepare/ppg_of_ltafdb-ppg/windows.parquet
    - studies/release/work/prepare/ppg_of_mitdb-ppg/windows.parquet
    - studies/release/work/ingest/mimic_perform_af
    - studies/release/work/ingest/liu2022
    - studies/release/work/ingest/e4_at_a_desk
    - studies/release/work/ingest/e4_cycling
    - studies/release/work/ingest/spc2015
    - studies/release/work/ingest/short_cinc2015
    - studies/release/work/ingest/short_ppg_of_ltafdb
    - studies/release/work/ingest/e4_training
    - studies/release/work/cross_validate/ppg
    - studies/release/work/fit/ppg
    outs:
    - studies/release/work/judge/ppg
  keep-ppg:
    wdir: ../..
    cmd: python -m tasks keep studies/release/work/plan/keep-ppg.json
    deps:
    - studies/release/work/plan/keep-ppg.json
    - studies/release/work/prepare/mimic_perform_af-ppg
    - studies/release/work/prepare/cinc2015-ppg
    - studies/release/work/prepare/e4_training-ppg
    - studies/release/work/prepare/ppg_of_ltafdb-ppg
    - studies/release/work/prepare/ppg_of_mitdb-ppg
    - studies/release/work/prepare/liu2022-ppg
    - studies/release/work/split/ppg.json
    - studies/release/work/fit/ppg
    - studies/release/work/cross_validate/ppg
    - studies/release/work/search/ppg
    - studies/release/work/judge/ppg
    - studies/release/work/ingest/mimic_perform_af
    - studies/release/work/ingest/cinc2015
    - studies/release/work/ingest/e4_training
    - studies/release/work/ingest/ppg_of_ltafdb
    - studies/release/work/ingest/ppg_of_mitdb
    - studies/release/work/ingest/liu2022
    - studies/release/work/ingest/e4_at_a_desk
    - studies/release/work/ingest/e4_cycling
    - studies/release/work/ingest/spc2015
    - studies/release/work/ingest/short_cinc2015
    - studies/release/work/ingest/short_ppg_of_ltafdb
    outs:
    - studies/release/finished/ppg:
        cache: false
  prepare-ltafdb_training-watch:
    wdir: ../..
    cmd: python -m tasks prepare 
      studies/release/work/plan/prepare-ltafdb_training-watch.json
    deps:
    - studies/release/work/plan/prepare-ltafdb_training-watch.json
    - studies/release/work/ingest/ltafdb_training
    outs:
    - studies/release/work/prepare/ltafdb_training-watch
  prepare-nsrdb-watch:
    wdir: ../..
    cmd: python -m tasks prepare 
      studies/release/work/plan/prepare-nsrdb-watch.json
    deps:
    - studies/release/work/plan/prepare-nsrdb-watch.json
    - studies/release/work/ingest/nsrdb
    outs:
    - studies/release/work/prepare/nsrdb-watch
  ingest-mmash_training:
    wdir: ../..
    cmd: python -m tasks ingest 
      studies/release/work/plan/ingest-mmash_training.json
    deps:
    - studies/release/work/plan/ingest-mmash_training.json
    - data/raw/mmash
    outs:
    - studies/release/work/ingest/mmash_training
  prepare-mmash_training-watch:
    wdir: ../..
    cmd: python -m tasks prepare 
      studies/release/work/plan/prepare-mmash_training-watch.json
    deps:
    - studies/release/work/plan/prepare-mmash_training-watch.json
    - studies/release/work/ingest/mmash_training
    outs:
    - studies/release/work/prepare/mmash_training-watch
  prepare-mitdb-watch:
    wdir: ../..
    cmd: python -m tasks prepare 
      studies/release/work/plan/prepare-mitdb-watch.json
    deps:
    - studies/release/work/plan/prepare-mitdb-watch.json
    - studies/release/work/ingest/mitdb
    outs:
    - studies/release/work/prepare/mitdb-watch
  prepare-afdb-watch:
    wdir: ../..
    cmd: python -m tasks prepare 
      studies/release/work/plan/prepare-afdb-watch.json
    deps:
    - studies/release/work/plan/prepare-afdb-watch.json
    - studies/release/work/ingest/afdb
    outs:
    - studies/release/work/prepare/afdb-watch
  prepare-ltafdb_held_out-watch:
    wdir: ../..
    cmd: python -m tasks prepare 
      studies/release/work/plan/prepare-ltafdb_held_out-watch.json
    deps:
    - studies/release/work/plan/prepare-ltafdb_held_out-watch.json
    - studies/release/work/ingest/ltafdb_held_out
    outs:
    - studies/release/work/prepare/ltafdb_held_out-watch
  split-hr:
    wdir: ../..
    cmd: python -m tasks split studies/release/work/plan/split-hr.json
    deps:
    - studies/release/work/plan/split-hr.json
    - studies/release/work/prepare/ltafdb_training-watch/windows.parquet
    - studies/release/work/prepare/nsrdb-watch/windows.parquet
    - studies/release/work/prepare/mmash_training-watch/windows.parquet
    - studies/release/work/prepare/mitdb-watch/windows.parquet
    - studies/release/work/prepare/afdb-watch/windows.parquet
    - studies/release/work/prepare/ltafdb_held_out-watch/windows.parquet
    - studies/release/work/split/rr.json
    outs:
    - studies/release/work/split/hr.json
  search-hr:
    wdir: ../..
    cmd: python -m tasks search studies/release/work/plan/search-hr.json
    deps:
    - studies/release/work/plan/search-hr.json
    - studies/release/work/prepare/ltafdb_training-watch
    - studies/release/work/prepare/nsrdb-watch
    - studies/release/work/prepare/mmash_training-watch
    - studies/release/work/prepare/mitdb-watch
    - studies/release/work/split/hr.json
    outs:
    - studies/release/work/search/hr
  cross_validate-hr:
    wdir: ../..
    cmd: python -m tasks cross_validate 
      studies/release/work/plan/cross_validate-hr.json
    deps:
    - studies/release/work/plan/cross_validate-hr.json
    - studies/release/work/prepare/ltafdb_training-watch
    - studies/release/work/prepare/nsrdb-watch
    - studies/release/work/prepare/mmash_training-watch
    - studies/release/work/prepare/mitdb-watch
    - studies/release/work/split/hr.json
    - studies/release/work/search/hr
    outs:
    - studies/release/work/cross_validate/hr
  fit-hr:
    wdir: ../..
    cmd: python -m tasks fit studies/release/work/plan/fit-hr.json
    deps:
    - studies/release/work/plan/fit-hr.json
    - studies/release/work/prepare/ltafdb_training-watch
    - studies/release/work/prepare/nsrdb-watch
    - studies/release/work/prepare/mmash_training-watch
    - studies/release/work/prepare/mitdb-watch
    - studies/release/work/split/hr.json
    - studies/release/work/search/hr
    - studies/release/work/prepare/afdb-watch
    - studies/release/work/prepare/ltafdb_held_out-watch
    outs:
    - studies/release/work/fit/hr
  judge-hr:
    wdir: ../..
    cmd: python -m tasks judge studies/release/work/plan/judge-hr.json
    deps:
    - studies/release/work/plan/judge-hr.json
    - studies/release/work/split/hr.json
    - studies/release/work/prepare/ltafdb_training-watch/windows.parquet
    - studies/release/work/prepare/nsrdb-watch/windows.parquet
    - studies/release/work/prepare/mmash_training-watch/windows.parquet
    - studies/release/work/prepare/mitdb-watch/windows.parquet
    - studies/release/work/ingest/ltafdb_training
    - studies/release/work/ingest/nsrdb
    - studies/release/work/ingest/mmash_training
    - studies/release/work/ingest/afdb
    - studies/release/work/ingest/ltafdb_held_out
    - studies/release/work/cross_validate/hr
    - studies/release/work/fit/hr
    outs:
    - studies/release/work/judge/hr
  keep-hr:
    wdir: ../..
    cmd: python -m tasks keep studies/release/work/plan/keep-hr.json
    deps:
    - studies/release/work/plan/keep-hr.json
    - studies/release/work/prepare/ltafdb_training-watch
    - studies/release/work/prepare/nsrdb-watch
    - studies/release/work/prepare/mmash_training-watch
    - studies/release/work/prepare/mitdb-watch
    - studies/release/work/prepare/afdb-watch
    - studies/release/work/prepare/ltafdb_held_out-watch
    - studies/release/work/split/hr.json
    - studies/release/work/fit/hr
    - studies/release/work/cross_validate/hr
    - studies/release/work/search/hr
    - studies/release/work/judge/hr
    - studies/release/work/ingest/cinc2017
    - studies/release/work/ingest/mitdb
    - studies/release/work/ingest/ltafdb_training
    - studies/release/work/ingest/ltafdb_held_out
    - studies/release/work/ingest/nsrdb
    - studies/release/work/ingest/mmash
    - studies/release/work/ingest/afdb
    - studies/release/work/ingest/mmash_training
    outs:
    - studies/release/finished/hr:
        cache: false
  prepare-ltafdb_training-sparse_watch:
    wdir: ../..
    cmd: python -m tasks prepare 
      studies/release/work/plan/prepare-ltafdb_training-sparse_watch.json
    deps:
    - studies/release/work/plan/prepare-ltafdb_training-sparse_watch.json
    - studies/release/work/ingest/ltafdb_training
    outs:
    - studies/release/work/prepare/ltafdb_training-sparse_watch
  prepare-nsrdb-sparse_watch:
    wdir: ../..
    cmd: python -m tasks prepare 
      studies/release/work/plan/prepare-nsrdb-sparse_watch.json
    deps:
    - studies/release/work/plan/prepare-nsrdb-sparse_watch.json
    - studies/release/work/ingest/nsrdb
    outs:
    - studies/release/work/prepare/nsrdb-sparse_watch
  prepare-afdb-sparse_watch:
    wdir: ../..
    cmd: python -m tasks prepare 
      studies/release/work/plan/prepare-afdb-sparse_watch.json
    deps:
    - studies/release/work/plan/prepare-afdb-sparse_watch.json
    - studies/release/work/ingest/afdb
    outs:
    - studies/release/work/prepare/afdb-sparse_watch
  prepare-ltafdb_held_out-sparse_watch:
    wdir: ../..
    cmd: python -m tasks prepare 
      studies/release/work/plan/prepare-ltafdb_held_out-sparse_watch.json
    deps:
    - studies/release/work/plan/prepare-ltafdb_held_out-sparse_watch.json
    - studies/release/work/ingest/ltafdb_held_out
    outs:
    - studies/release/work/prepare/ltafdb_held_out-sparse_watch
  split-hr_sparse:
    wdir: ../..
    cmd: python -m tasks split studies/release/work/plan/split-hr_sparse.json
    deps:
    - studies/release/work/plan/split-hr_sparse.json
    - studies/release/work/prepare/ltafdb_training-sparse_watch/windows.parquet
    - studies/release/work/prepare/nsrdb-sparse_watch/windows.parquet
    - studies/release/work/prepare/afdb-sparse_watch/windows.parquet
    - studies/release/work/prepare/ltafdb_held_out-sparse_watch/windows.parquet
    - studies/release/work/split/rr.json
    outs:
    - studies/release/work/split/hr_sparse.json
  cross_validate-hr_sparse:
    wdir: ../..
    cmd: python -m tasks cross_validate 
      studies/release/work/plan/cross_validate-hr_sparse.json
    deps:
    - studies/release/work/plan/cross_validate-hr_sparse.json
    - studies/release/work/prepare/ltafdb_training-sparse_watch
    - studies/release/work/prepare/nsrdb-sparse_watch
    - studies/release/work/split/hr_sparse.json
    outs:
    - studies/release/work/cross_validate/hr_sparse
  fit-hr_sparse:
    wdir: ../..
    cmd: python -m tasks fit studies/release/work/plan/fit-hr_sparse.json
    deps:
    - studies/release/work/plan/fit-hr_sparse.json
    - studies/release/work/prepare/ltafdb_training-sparse_watch
    - studies/release/work/prepare/nsrdb-sparse_watch
    - studies/release/work/split/hr_sparse.json
    - studies/release/work/prepare/afdb-sparse_watch
    - studies/release/work/prepare/ltafdb_held_out-sparse_watch
    outs:
    - studies/release/work/fit/hr_sparse
  judge-hr_sparse:
    wdir: ../..
    cmd: python -m tasks judge studies/release/work/plan/judge-hr_sparse.json
    deps:
    - studies/release/work/plan/judge-hr_sparse.json
    - studies/release/work/split/hr_sparse.json
    - studies/release/work/prepare/ltafdb_training-sparse_watch/windows.parquet
    - studies/release/work/prepare/nsrdb-sparse_watch/windows.parquet
    - studies/release/work/ingest/ltafdb_training
    - studies/release/work/ingest/nsrdb
    - studies/release/work/ingest/afdb
    - studies/release/work/ingest/ltafdb_held_out
    - studies/release/work/cross_validate/hr_sparse
    - studies/release/work/fit/hr_sparse
    outs:
    - studies/release/work/judge/hr_sparse
  keep-hr_sparse:
    wdir: ../..
    cmd: python -m tasks keep studies/release/work/plan/keep-hr_sparse.json
    deps:
    - studies/release/work/plan/keep-hr_sparse.json
    - studies/release/work/prepare/ltafdb_training-sparse_watch
    - studies/release/work/prepare/nsrdb-sparse_watch
    - studies/release/work/prepare/afdb-sparse_watch
    - studies/release/work/prepare/ltafdb_held_out-sparse_watch
    - studies/release/work/split/hr_sparse.json
    - studies/release/work/fit/hr_sparse
    - studies/release/work/cross_validate/hr_sparse
    - studies/release/work/judge/hr_sparse
    - studies/release/work/ingest/cinc2017
    - studies/release/work/ingest/mitdb
    - studies/release/work/ingest/ltafdb_training
    - studies/release/work/ingest/ltafdb_held_out
    - studies/release/work/ingest/nsrdb
    - studies/release/work/ingest/mmash
    - studies/release/work/ingest/afdb
    outs:
    - studies/release/finished/hr_sparse:
        cache: false
  split-ecg_folds:
    wdir: ../..
    cmd: python -m tasks split studies/release/work/plan/split-ecg_folds.json
    deps:
    - studies/release/work/plan/split-ecg_folds.json
    - studies/release/work/prepare/ptbxl-ecg/windows.parquet
    - studies/release/work/prepare/cinc2017-ecg/windows.parquet
    - studies/release/work/prepare/mitdb-ecg/windows.parquet
    - studies/release/work/prepare/mitdb_lead2-ecg/windows.parquet
    - studies/release/work/prepare/ltafdb_clips-ecg/windows.parquet
    - studies/release/work/prepare/nstdb-ecg/windows.parquet
    - studies/release/work/prepare/nstdb_lead2-ecg/windows.parquet
    outs:
    - studies/release/work/split/ecg_folds.json
  cross_validate-ecg_folds:
    wdir: ../..
    cmd: python -m tasks cross_validate 
      studies/release/work/plan/cross_validate-ecg_folds.json
    deps:
    - studies/release/work/plan/cross_validate-ecg_folds.json
    - studies/release/work/prepare/ptbxl-ecg
    - studies/release/work/prepare/cinc2017-ecg
    - studies/release/work/prepare/mitdb-ecg
    - studies/release/work/prepare/mitdb_lead2-ecg
    - studies/release/work/prepare/ltafdb_clips-ecg
    - studies/release/work/prepare/nstdb-ecg
    - studies/release/work/prepare/nstdb_lead2-ecg
    - studies/release/work/split/ecg_folds.json
    outs:
    - studies/release/work/cross_validate/ecg_folds
  fit-ecg_folds:
    wdir: ../..
    cmd: python -m tasks fit studies/release/work/plan/fit-ecg_folds.json
    deps:
    - studies/release/work/plan/fit-ecg_folds.json
    - studies/release/work/prepare/ptbxl-ecg
    - studies/release/work/prepare/cinc2017-ecg
    - studies/release/work/prepare/mitdb-ecg
    - studies/release/work/prepare/mitdb_lead2-ecg
    - studies/release/work/prepare/ltafdb_clips-ecg
    - studies/release/work/prepare/nstdb-ecg
    - studies/release/work/prepare/nstdb_lead2-ecg
    - studies/release/work/split/ecg_folds.json
    outs:
    - studies/release/work/fit/ecg_folds
  ingest-mitdb_both:
    wdir: ../..
    cmd: python -m tasks ingest studies/release/work/plan/ingest-mitdb_both.json
    deps:
    - studies/release/work/plan/ingest-mitdb_both.json
    - data/raw/mitdb
    outs:
    - studies/release/work/ingest/mitdb_both
  judge-ecg_folds:
    wdir: ../..
    cmd: python -m tasks judge studies/release/work/plan/judge-ecg_folds.json
    deps:
    - studies/release/work/plan/judge-ecg_folds.json
    - studies/release/work/split/ecg_folds.json
    - studies/release/work/prepare/ptbxl-ecg/windows.parquet
    - studies/release/work/prepare/cinc2017-ecg/windows.parquet
    - studies/release/work/prepare/mitdb-ecg/windows.parquet
    - studies/release/work/prepare/mitdb_lead2-ecg/windows.parquet
    - studies/release/work/prepare/ltafdb_clips-ecg/windows.parquet
    - studies/release/work/prepare/nstdb-ecg/windows.parquet
    - studies/release/work/prepare/nstdb_lead2-ecg/windows.parquet
    - studies/release/work/ingest/cinc2017
    - studies/release/work/ingest/mitdb_both
    - studies/release/work/cross_validate/ecg_folds
    - studies/release/work/fit/ecg_folds
    outs:
    - studies/release/work/judge/ecg_folds
  keep-ecg_folds:
    wdir: ../..
    cmd: python -m tasks keep studies/release/work/plan/keep-ecg_folds.json
    deps:
    - studies/release/work/plan/keep-ecg_folds.json
    - studies/release/work/prepare/ptbxl-ecg
    - studies/release/work/prepare/cinc2017-ecg
    - studies/release/work/prepare/mitdb-ecg
    - studies/release/work/prepare/mitdb_lead2-ecg
    - studies/release/work/prepare/ltafdb_clips-ecg
    - studies/release/work/prepare/nstdb-ecg
    - studies/release/work/prepare/nstdb_lead2-ecg
    - studies/release/work/split/ecg_folds.json
    - studies/release/work/fit/ecg_folds
    - studies/release/work/cross_validate/ecg_folds
    - studies/release/work/judge/ecg_folds
    - studies/release/work/ingest/ptbxl
    - studies/release/work/ingest/cinc2017
    - studies/release/work/ingest/mitdb
    - studies/release/work/ingest/mitdb_lead2
    - studies/release/work/ingest/ltafdb_clips
    - studies/release/work/ingest/nstdb
    - studies/release/work/ingest/nstdb_lead2
    - studies/release/work/ingest/mitdb_both
    outs:
    - studies/release/finished/ecg_folds:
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
    - studies/release/finished/ecg/search
    - studies/release/finished/ecg/judged
    - studies/release/finished/ecg/record.json
    - studies/release/finished/rr/windows/ltafdb_training-intervals
    - studies/release/finished/rr/windows/ltafdb_held_out-intervals
    - studies/release/finished/rr/windows/nsrdb-intervals
    - studies/release/finished/rr/windows/mmash-intervals
    - studies/release/finished/rr/windows/cinc2017-intervals
    - studies/release/finished/rr/windows/mitdb-intervals
    - studies/release/finished/rr/windows/afdb-intervals
    - studies/release/finished/rr/split.json
    - studies/release/finished/rr/final
    - studies/release/finished/rr/folds
    - studies/release/finished/rr/search
    - studies/release/finished/rr/judged
    - studies/release/finished/rr/record.json
    - studies/release/finished/ppg/windows/mimic_perform_af-ppg
    - studies/release/finished/ppg/windows/cinc2015-ppg
    - studies/release/finished/ppg/windows/e4_training-ppg
    - studies/release/finished/ppg/windows/ppg_of_ltafdb-ppg
    - studies/release/finished/ppg/windows/ppg_of_mitdb-ppg
    - studies/release/finished/ppg/windows/liu2022-ppg
    - studies/release/finished/ppg/split.json
    - studies/release/finished/ppg/final
    - studies/release/finished/ppg/folds
    - studies/release/finished/ppg/search
    - studies/release/finished/ppg/judged
    - studies/release/finished/ppg/record.json
    - studies/release/finished/hr/windows/ltafdb_training-watch
    - studies/release/finished/hr/windows/nsrdb-watch
    - studies/release/finished/hr/windows/mmash_training-watch
    - studies/release/finished/hr/windows/mitdb-watch
    - studies/release/finished/hr/windows/afdb-watch
    - studies/release/finished/hr/windows/ltafdb_held_out-watch
    - studies/release/finished/hr/split.json
    - studies/release/finished/hr/final
    - studies/release/finished/hr/folds
    - studies/release/finished/hr/search
    - studies/release/finished/hr/judged
    - studies/release/finished/hr/record.json
    - studies/release/finished/hr_sparse/windows/ltafdb_training-sparse_watch
    - studies/release/finished/hr_sparse/windows/nsrdb-sparse_watch
    - studies/release/finished/hr_sparse/windows/afdb-sparse_watch
    - studies/release/finished/hr_sparse/windows/ltafdb_held_out-sparse_watch
    - studies/release/finished/hr_sparse/split.json
    - studies/release/finished/hr_sparse/final
    - studies/release/finished/hr_sparse/folds
    - studies/release/finished/hr_sparse/judged
    - studies/release/finished/hr_sparse/record.json
    - studies/release/finished/ecg_folds/windows/ptbxl-ecg
    - studies/release/finished/ecg_folds/windows/cinc2017-ecg
    - studies/release/finished/ecg_folds/windows/mitdb-ecg
    - studies/release/finished/ecg_folds/windows/mitdb_lead2-ecg
    - studies/release/finished/ecg_folds/windows/ltafdb_clips-ecg
    - studies/release/finished/ecg_folds/windows/nstdb-ecg
    - studies/release/finished/ecg_folds/windows/nstdb_lead2-ecg
    - studies/release/finished/ecg_folds/split.json
    - studies/release/finished/ecg_folds/final
    - studies/release/finished/ecg_folds/folds
    - studies/release/finished/ecg_folds/judged
    - studies/release/finished/ecg_folds/record.json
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
    - studies/release/finished/ecg/search
    - studies/release/finished/ecg/judged
    - studies/release/finished/ecg/record.json
    - studies/release/finished/rr/windows/ltafdb_training-intervals
    - studies/release/finished/rr/windows/ltafdb_held_out-intervals
    - studies/release/finished/rr/windows/nsrdb-intervals
    - studies/release/finished/rr/windows/mmash-intervals
    - studies/release/finished/rr/windows/cinc2017-intervals
    - studies/release/finished/rr/windows/mitdb-intervals
    - studies/release/finished/rr/windows/afdb-intervals
    - studies/release/finished/rr/split.json
    - studies/release/finished/rr/final
    - studies/release/finished/rr/folds
    - studies/release/finished/rr/search
    - studies/release/finished/rr/judged
    - studies/release/finished/rr/record.json
    - studies/release/finished/ppg/windows/mimic_perform_af-ppg
    - studies/release/finished/ppg/windows/cinc2015-ppg
    - studies/release/finished/ppg/windows/e4_training-ppg
    - studies/release/finished/ppg/windows/ppg_of_ltafdb-ppg
    - studies/release/finished/ppg/windows/ppg_of_mitdb-ppg
    - studies/release/finished/ppg/windows/liu2022-ppg
    - studies/release/finished/ppg/split.json
    - studies/release/finished/ppg/final
    - studies/release/finished/ppg/folds
    - studies/release/finished/ppg/search
    - studies/release/finished/ppg/judged
    - studies/release/finished/ppg/record.json
    - studies/release/finished/hr/windows/ltafdb_training-watch
    - studies/release/finished/hr/windows/nsrdb-watch
    - studies/release/finished/hr/windows/mmash_training-watch
    - studies/release/finished/hr/windows/mitdb-watch
    - studies/release/finished/hr/windows/afdb-watch
    - studies/release/finished/hr/windows/ltafdb_held_out-watch
    - studies/release/finished/hr/split.json
    - studies/release/finished/hr/final
    - studies/release/finished/hr/folds
    - studies/release/finished/hr/search
    - studies/release/finished/hr/judged
    - studies/release/finished/hr/record.json
    - studies/release/finished/hr_sparse/windows/ltafdb_training-sparse_watch
    - studies/release/finished/hr_sparse/windows/nsrdb-sparse_watch
    - studies/release/finished/hr_sparse/windows/afdb-sparse_watch
    - studies/release/finished/hr_sparse/windows/ltafdb_held_out-sparse_watch
    - studies/release/finished/hr_sparse/split.json
    - studies/release/finished/hr_sparse/final
    - studies/release/finished/hr_sparse/folds
    - studies/release/finished/hr_sparse/judged
    - studies/release/finished/hr_sparse/record.json
    - studies/release/finished/ecg_folds/windows/ptbxl-ecg
    - studies/release/finished/ecg_folds/windows/cinc2017-ecg
    - studies/release/finished/ecg_folds/windows/mitdb-ecg
    - studies/release/finished/ecg_folds/windows/mitdb_lead2-ecg
    - studies/release/finished/ecg_folds/windows/ltafdb_clips-ecg
    - studies/release/finished/ecg_folds/windows/nstdb-ecg
    - studies/release/finished/ecg_folds/windows/nstdb_lead2-ecg
    - studies/release/finished/ecg_folds/split.json
    - studies/release/finished/ecg_folds/final
    - studies/release/finished/ecg_folds/folds
    - studies/release/finished/ecg_folds/judged
    - studies/release/finished/ecg_folds/record.json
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
    - studies/release/work/ingest/ltafdb_training
    - studies/release/work/ingest/ltafdb_held_out
    - studies/release/work/ingest/nsrdb
    - studies/release/work/ingest/mmash
    - studies/release/work/ingest/afdb
    - studies/release/work/ingest/mimic_perform_af
    - studies/release/work/ingest/cinc2015
    - studies/release/work/ingest/e4_training
    - studies/release/work/ingest/ppg_of_ltafdb
    - studies/release/work/ingest/ppg_of_mitdb
    - studies/release/work/ingest/liu2022
    - studies/release/work/ingest/e4_at_a_desk
    - studies/release/work/ingest/e4_cycling
    - studies/release/work/ingest/spc2015
    - studies/release/work/ingest/short_cinc2015
    - studies/release/work/ingest/short_ppg_of_ltafdb
    - studies/release/work/ingest/mmash_training
    - studies/release/work/ingest/mitdb_both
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
    - studies/release/finished/ecg/search
    - studies/release/finished/ecg/judged
    - studies/release/finished/ecg/record.json
    - studies/release/finished/rr/windows/ltafdb_training-intervals
    - studies/release/finished/rr/windows/ltafdb_held_out-intervals
    - studies/release/finished/rr/windows/nsrdb-intervals
    - studies/release/finished/rr/windows/mmash-intervals
    - studies/release/finished/rr/windows/cinc2017-intervals
    - studies/release/finished/rr/windows/mitdb-intervals
    - studies/release/finished/rr/windows/afdb-intervals
    - studies/release/finished/rr/split.json
    - studies/release/finished/rr/final
    - studies/release/finished/rr/folds
    - studies/release/finished/rr/search
    - studies/release/finished/rr/judged
    - studies/release/finished/rr/record.json
    - studies/release/finished/ppg/windows/mimic_perform_af-ppg
    - studies/release/finished/ppg/windows/cinc2015-ppg
    - studies/release/finished/ppg/windows/e4_training-ppg
    - studies/release/finished/ppg/windows/ppg_of_ltafdb-ppg
    - studies/release/finished/ppg/windows/ppg_of_mitdb-ppg
    - studies/release/finished/ppg/windows/liu2022-ppg
    - studies/release/finished/ppg/split.json
    - studies/release/finished/ppg/final
    - studies/release/finished/ppg/folds
    - studies/release/finished/ppg/search
    - studies/release/finished/ppg/judged
    - studies/release/finished/ppg/record.json
    - studies/release/finished/hr/windows/ltafdb_training-watch
    - studies/release/finished/hr/windows/nsrdb-watch
    - studies/release/finished/hr/windows/mmash_training-watch
    - studies/release/finished/hr/windows/mitdb-watch
    - studies/release/finished/hr/windows/afdb-watch
    - studies/release/finished/hr/windows/ltafdb_held_out-watch
    - studies/release/finished/hr/split.json
    - studies/release/finished/hr/final
    - studies/release/finished/hr/folds
    - studies/release/finished/hr/search
    - studies/release/finished/hr/judged
    - studies/release/finished/hr/record.json
    - studies/release/finished/hr_sparse/windows/ltafdb_training-sparse_watch
    - studies/release/finished/hr_sparse/windows/nsrdb-sparse_watch
    - studies/release/finished/hr_sparse/windows/afdb-sparse_watch
    - studies/release/finished/hr_sparse/windows/ltafdb_held_out-sparse_watch
    - studies/release/finished/hr_sparse/split.json
    - studies/release/finished/hr_sparse/final
    - studies/release/finished/hr_sparse/folds
    - studies/release/finished/hr_sparse/judged
    - studies/release/finished/hr_sparse/record.json
    - studies/release/finished/ecg_folds/windows/ptbxl-ecg
    - studies/release/finished/ecg_folds/windows/cinc2017-ecg
    - studies/release/finished/ecg_folds/windows/mitdb-ecg
    - studies/release/finished/ecg_folds/windows/mitdb_lead2-ecg
    - studies/release/finished/ecg_folds/windows/ltafdb_clips-ecg
    - studies/release/finished/ecg_folds/windows/nstdb-ecg
    - studies/release/finished/ecg_folds/windows/nstdb_lead2-ecg
    - studies/release/finished/ecg_folds/split.json
    - studies/release/finished/ecg_folds/final
    - studies/release/finished/ecg_folds/folds
    - studies/release/finished/ecg_folds/judged
    - studies/release/finished/ecg_folds/record.json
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
