# Generated from params.yaml by tasks/plan.py. Edits here are lost.
stages:
  plan:
    wdir: ../..
    cmd: python -m tasks plan families aff8ab48dc1f4537010e
    deps:
    - models
    - tasks
    - src/afiblab
    params:
    - studies/families/params.yaml:
    outs:
    - studies/families/work/plan
  ingest-cinc2017:
    wdir: ../..
    cmd: python -m tasks ingest studies/families/work/plan/ingest-cinc2017.json
    deps:
    - studies/families/work/plan/ingest-cinc2017.json
    - data/raw/cinc2017
    outs:
    - studies/families/work/ingest/cinc2017
  prepare-cinc2017-beats:
    wdir: ../..
    cmd: python -m tasks prepare 
      studies/families/work/plan/prepare-cinc2017-beats.json
    deps:
    - studies/families/work/plan/prepare-cinc2017-beats.json
    - studies/families/work/ingest/cinc2017
    outs:
    - studies/families/work/prepare/cinc2017-beats
  search_pretrain-pace:
    wdir: ../..
    cmd: python -m tasks search_pretrain 
      studies/families/work/plan/search_pretrain-pace.json
    deps:
    - studies/families/work/plan/search_pretrain-pace.json
    - studies/families/work/prepare/cinc2017-beats
    outs:
    - studies/families/work/search_pretrain/pace
  pretrain-pace:
    wdir: ../..
    cmd: python -m tasks pretrain studies/families/work/plan/pretrain-pace.json
    deps:
    - studies/families/work/plan/pretrain-pace.json
    - studies/families/work/prepare/cinc2017-beats
    - studies/families/work/search_pretrain/pace
    outs:
    - studies/families/work/pretrain/pace
  keep-pace:
    wdir: ../..
    cmd: python -m tasks keep studies/families/work/plan/keep-pace.json
    deps:
    - studies/families/work/plan/keep-pace.json
    - studies/families/work/pretrain/pace
    - studies/families/work/ingest/cinc2017
    outs:
    - studies/families/finished/pace:
        cache: false
  pretrain-pace_paper:
    wdir: ../..
    cmd: python -m tasks pretrain 
      studies/families/work/plan/pretrain-pace_paper.json
    deps:
    - studies/families/work/plan/pretrain-pace_paper.json
    - studies/families/work/prepare/cinc2017-beats
    outs:
    - studies/families/work/pretrain/pace_paper
  keep-pace_paper:
    wdir: ../..
    cmd: python -m tasks keep studies/families/work/plan/keep-pace_paper.json
    deps:
    - studies/families/work/plan/keep-pace_paper.json
    - studies/families/work/pretrain/pace_paper
    - studies/families/work/ingest/cinc2017
    outs:
    - studies/families/finished/pace_paper:
        cache: false
  search_pretrain-denoiser:
    wdir: ../..
    cmd: python -m tasks search_pretrain 
      studies/families/work/plan/search_pretrain-denoiser.json
    deps:
    - studies/families/work/plan/search_pretrain-denoiser.json
    outs:
    - studies/families/work/search_pretrain/denoiser
  pretrain-denoiser:
    wdir: ../..
    cmd: python -m tasks pretrain 
      studies/families/work/plan/pretrain-denoiser.json
    deps:
    - studies/families/work/plan/pretrain-denoiser.json
    - studies/families/work/search_pretrain/denoiser
    outs:
    - studies/families/work/pretrain/denoiser
  keep-denoiser:
    wdir: ../..
    cmd: python -m tasks keep studies/families/work/plan/keep-denoiser.json
    deps:
    - studies/families/work/plan/keep-denoiser.json
    - studies/families/work/pretrain/denoiser
    outs:
    - studies/families/finished/denoiser:
        cache: false
  pretrain-denoiser_paper:
    wdir: ../..
    cmd: python -m tasks pretrain 
      studies/families/work/plan/pretrain-denoiser_paper.json
    deps:
    - studies/families/work/plan/pretrain-denoiser_paper.json
    outs:
    - studies/families/work/pretrain/denoiser_paper
  keep-denoiser_paper:
    wdir: ../..
    cmd: python -m tasks keep 
      studies/families/work/plan/keep-denoiser_paper.json
    deps:
    - studies/families/work/plan/keep-denoiser_paper.json
    - studies/families/work/pretrain/denoiser_paper
    outs:
    - studies/families/finished/denoiser_paper:
        cache: false
  ingest-ltafdb:
    wdir: ../..
    cmd: python -m tasks ingest studies/families/work/plan/ingest-ltafdb.json
    deps:
    - studies/families/work/plan/ingest-ltafdb.json
    - data/raw/ltafdb
    outs:
    - studies/families/work/ingest/ltafdb
  prepare-ltafdb-workout:
    wdir: ../..
    cmd: python -m tasks prepare 
      studies/families/work/plan/prepare-ltafdb-workout.json
    deps:
    - studies/families/work/plan/prepare-ltafdb-workout.json
    - studies/families/work/ingest/ltafdb
    outs:
    - studies/families/work/prepare/ltafdb-workout
  ingest-nsrdb:
    wdir: ../..
    cmd: python -m tasks ingest studies/families/work/plan/ingest-nsrdb.json
    deps:
    - studies/families/work/plan/ingest-nsrdb.json
    - data/raw/nsrdb
    outs:
    - studies/families/work/ingest/nsrdb
  prepare-nsrdb-workout:
    wdir: ../..
    cmd: python -m tasks prepare 
      studies/families/work/plan/prepare-nsrdb-workout.json
    deps:
    - studies/families/work/plan/prepare-nsrdb-workout.json
    - studies/families/work/ingest/nsrdb
    outs:
    - studies/families/work/prepare/nsrdb-workout
  search_pretrain-heuristic:
    wdir: ../..
    cmd: python -m tasks search_pretrain 
      studies/families/work/plan/search_pretrain-heuristic.json
    deps:
    - studies/families/work/plan/search_pretrain-heuristic.json
    - studies/families/work/prepare/ltafdb-workout
    - studies/families/work/prepare/nsrdb-workout
    outs:
    - studies/families/work/search_pretrain/heuristic
  pretrain-heuristic:
    wdir: ../..
    cmd: python -m tasks pretrain 
      studies/families/work/plan/pretrain-heuristic.json
    deps:
    - studies/families/work/plan/pretrain-heuristic.json
    - studies/families/work/prepare/ltafdb-workout
    - studies/families/work/prepare/nsrdb-workout
    - studies/families/work/search_pretrain/heuristic
    outs:
    - studies/families/work/pretrain/heuristic
  keep-heuristic:
    wdir: ../..
    cmd: python -m tasks keep studies/families/work/plan/keep-heuristic.json
    deps:
    - studies/families/work/plan/keep-heuristic.json
    - studies/families/work/pretrain/heuristic
    - studies/families/work/ingest/ltafdb
    - studies/families/work/ingest/nsrdb
    outs:
    - studies/families/finished/heuristic:
        cache: false
  pretrain-heuristic_paper:
    wdir: ../..
    cmd: python -m tasks pretrain 
      studies/families/work/plan/pretrain-heuristic_paper.json
    deps:
    - studies/families/work/plan/pretrain-heuristic_paper.json
    - studies/families/work/prepare/ltafdb-workout
    - studies/families/work/prepare/nsrdb-workout
    outs:
    - studies/families/work/pretrain/heuristic_paper
  keep-heuristic_paper:
    wdir: ../..
    cmd: python -m tasks keep 
      studies/families/work/plan/keep-heuristic_paper.json
    deps:
    - studies/families/work/plan/keep-heuristic_paper.json
    - studies/families/work/pretrain/heuristic_paper
    - studies/families/work/ingest/ltafdb
    - studies/families/work/ingest/nsrdb
    outs:
    - studies/families/finished/heuristic_paper:
        cache: false
  ingest-mimic_perform_af:
    wdir: ../..
    cmd: python -m tasks ingest 
      studies/families/work/plan/ingest-mimic_perform_af.json
    deps:
    - studies/families/work/plan/ingest-mimic_perform_af.json
    - data/raw/mimic_perform_af
    outs:
    - studies/families/work/ingest/mimic_perform_af
  prepare-mimic_perform_af-intervals25:
    wdir: ../..
    cmd: python -m tasks prepare 
      studies/families/work/plan/prepare-mimic_perform_af-intervals25.json
    deps:
    - studies/families/work/plan/prepare-mimic_perform_af-intervals25.json
    - studies/families/work/ingest/mimic_perform_af
    outs:
    - studies/families/work/prepare/mimic_perform_af-intervals25
  split-mimic_rmssd:
    wdir: ../..
    cmd: python -m tasks split studies/families/work/plan/split-mimic_rmssd.json
    deps:
    - studies/families/work/plan/split-mimic_rmssd.json
    - studies/families/work/prepare/mimic_perform_af-intervals25/windows.parquet
    outs:
    - studies/families/work/split/mimic_rmssd.json
  cross_validate-mimic_rmssd:
    wdir: ../..
    cmd: python -m tasks cross_validate 
      studies/families/work/plan/cross_validate-mimic_rmssd.json
    deps:
    - studies/families/work/plan/cross_validate-mimic_rmssd.json
    - studies/families/work/prepare/mimic_perform_af-intervals25
    - studies/families/work/split/mimic_rmssd.json
    outs:
    - studies/families/work/cross_validate/mimic_rmssd
  fit-mimic_rmssd:
    wdir: ../..
    cmd: python -m tasks fit studies/families/work/plan/fit-mimic_rmssd.json
    deps:
    - studies/families/work/plan/fit-mimic_rmssd.json
    - studies/families/work/prepare/mimic_perform_af-intervals25
    - studies/families/work/split/mimic_rmssd.json
    outs:
    - studies/families/work/fit/mimic_rmssd
  keep-mimic_rmssd:
    wdir: ../..
    cmd: python -m tasks keep studies/families/work/plan/keep-mimic_rmssd.json
    deps:
    - studies/families/work/plan/keep-mimic_rmssd.json
    - studies/families/work/prepare/mimic_perform_af-intervals25
    - studies/families/work/split/mimic_rmssd.json
    - studies/families/work/fit/mimic_rmssd
    - studies/families/work/cross_validate/mimic_rmssd
    - studies/families/work/ingest/mimic_perform_af
    outs:
    - studies/families/finished/mimic_rmssd:
        cache: false
  prepare-mimic_perform_af-ppg25:
    wdir: ../..
    cmd: python -m tasks prepare 
      studies/families/work/plan/prepare-mimic_perform_af-ppg25.json
    deps:
    - studies/families/work/plan/prepare-mimic_perform_af-ppg25.json
    - studies/families/work/ingest/mimic_perform_af
    outs:
    - studies/families/work/prepare/mimic_perform_af-ppg25
  ingest-cinc2015:
    wdir: ../..
    cmd: python -m tasks ingest studies/families/work/plan/ingest-cinc2015.json
    deps:
    - studies/families/work/plan/ingest-cinc2015.json
    - data/raw/cinc2015
    outs:
    - studies/families/work/ingest/cinc2015
  prepare-cinc2015-ppg25:
    wdir: ../..
    cmd: python -m tasks prepare 
      studies/families/work/plan/prepare-cinc2015-ppg25.json
    deps:
    - studies/families/work/plan/prepare-cinc2015-ppg25.json
    - studies/families/work/ingest/cinc2015
    outs:
    - studies/families/work/prepare/cinc2015-ppg25
  ingest-ppg_of_ltafdb:
    wdir: ../..
    cmd: python -m tasks ingest 
      studies/families/work/plan/ingest-ppg_of_ltafdb.json
    deps:
    - studies/families/work/plan/ingest-ppg_of_ltafdb.json
    - data/raw/ltafdb
    outs:
    - studies/families/work/ingest/ppg_of_ltafdb
  prepare-ppg_of_ltafdb-ppg25:
    wdir: ../..
    cmd: python -m tasks prepare 
      studies/families/work/plan/prepare-ppg_of_ltafdb-ppg25.json
    deps:
    - studies/families/work/plan/prepare-ppg_of_ltafdb-ppg25.json
    - studies/families/work/ingest/ppg_of_ltafdb
    outs:
    - studies/families/work/prepare/ppg_of_ltafdb-ppg25
  ingest-ppg_of_mitdb:
    wdir: ../..
    cmd: python -m tasks ingest 
      studies/families/work/plan/ingest-ppg_of_mitdb.json
    deps:
    - studies/families/work/plan/ingest-ppg_of_mitdb.json
    - data/raw/mitdb
    outs:
    - studies/families/work/ingest/ppg_of_mitdb
  prepare-ppg_of_mitdb-ppg25:
    wdir: ../..
    cmd: python -m tasks prepare 
      studies/families/work/plan/prepare-ppg_of_mitdb-ppg25.json
    deps:
    - studies/families/work/plan/prepare-ppg_of_mitdb-ppg25.json
    - studies/families/work/ingest/ppg_of_mitdb
    outs:
    - studies/families/work/prepare/ppg_of_mitdb-ppg25
  ingest-liu2022:
    wdir: ../..
    cmd: python -m tasks ingest studies/families/work/plan/ingest-liu2022.json
    deps:
    - studies/families/work/plan/ingest-liu2022.json
    - data/raw/liu2022
    outs:
    - studies/families/work/ingest/liu2022
  prepare-liu2022-ppg25:
    wdir: ../..
    cmd: python -m tasks prepare 
      studies/families/work/plan/prepare-liu2022-ppg25.json
    deps:
    - studies/families/work/plan/prepare-liu2022-ppg25.json
    - studies/families/work/ingest/liu2022
    outs:
    - studies/families/work/prepare/liu2022-ppg25
  ingest-spc2015:
    wdir: ../..
    cmd: python -m tasks ingest studies/families/work/plan/ingest-spc2015.json
    deps:
    - studies/families/work/plan/ingest-spc2015.json
    - data/raw/spc2015
    outs:
    - studies/families/work/ingest/spc2015
  prepare-spc2015-ppg25:
    wdir: ../..
    cmd: python -m tasks prepare 
      studies/families/work/plan/prepare-spc2015-ppg25.json
    deps:
    - studies/families/work/plan/prepare-spc2015-ppg25.json
    - studies/families/work/ingest/spc2015
    outs:
    - studies/families/work/prepare/spc2015-ppg25
  split-deepbeat:
    wdir: ../..
    cmd: python -m tasks split studies/families/work/plan/split-deepbeat.json
    deps:
    - studies/families/work/plan/split-deepbeat.json
    - studies/families/work/prepare/mimic_perform_af-ppg25/windows.parquet
    - studies/families/work/prepare/cinc2015-ppg25/windows.parquet
    - studies/families/work/prepare/ppg_of_ltafdb-ppg25/windows.parquet
    - studies/families/work/prepare/ppg_of_mitdb-ppg25/windows.parquet
    - studies/families/work/prepare/liu2022-ppg25/windows.parquet
    - studies/families/work/prepare/spc2015-ppg25/windows.parquet
    - studies/families/work/split/mimic_rmssd.json
    outs:
    - studies/families/work/split/deepbeat.json
  search-deepbeat:
    wdir: ../..
    cmd: python -m tasks search studies/families/work/plan/search-deepbeat.json
    deps:
    - studies/families/work/plan/search-deepbeat.json
    - studies/families/work/prepare/mimic_perform_af-ppg25
    - studies/families/work/prepare/cinc2015-ppg25
    - studies/families/work/prepare/ppg_of_ltafdb-ppg25
    - studies/families/work/prepare/ppg_of_mitdb-ppg25
    - studies/families/work/split/deepbeat.json
    - studies/families/work/pretrain/denoiser/pretrained/weights
    outs:
    - studies/families/work/search/deepbeat
  cross_validate-deepbeat:
    wdir: ../..
    cmd: python -m tasks cross_validate 
      studies/families/work/plan/cross_validate-deepbeat.json
    deps:
    - studies/families/work/plan/cross_validate-deepbeat.json
    - studies/families/work/prepare/mimic_perform_af-ppg25
    - studies/families/work/prepare/cinc2015-ppg25
    - studies/families/work/prepare/ppg_of_ltafdb-ppg25
    - studies/families/work/prepare/ppg_of_mitdb-ppg25
    - studies/families/work/split/deepbeat.json
    - studies/families/work/pretrain/denoiser/pretrained/weights
    - studies/families/work/search/deepbeat
    outs:
    - studies/families/work/cross_validate/deepbeat
  fit-deepbeat:
    wdir: ../..
    cmd: python -m tasks fit studies/families/work/plan/fit-deepbeat.json
    deps:
    - studies/families/work/plan/fit-deepbeat.json
    - studies/families/work/prepare/mimic_perform_af-ppg25
    - studies/families/work/prepare/cinc2015-ppg25
    - studies/families/work/prepare/ppg_of_ltafdb-ppg25
    - studies/families/work/prepare/ppg_of_mitdb-ppg25
    - studies/families/work/split/deepbeat.json
    - studies/families/work/pretrain/denoiser/pretrained/weights
    - studies/families/work/search/deepbeat
    - studies/families/work/prepare/liu2022-ppg25
    - studies/families/work/prepare/spc2015-ppg25
    outs:
    - studies/families/work/fit/deepbeat
  judge-deepbeat:
    wdir: ../..
    cmd: python -m tasks judge studies/families/work/plan/judge-deepbeat.json
    deps:
    - studies/families/work/plan/judge-deepbeat.json
    - studies/families/work/split/deepbeat.json
    - studies/families/work/prepare/mimic_perform_af-ppg25/windows.parquet
    - studies/families/work/prepare/cinc2015-ppg25/windows.parquet
    - studies/families/work/prepare/ppg_of_ltafdb-ppg25/windows.parquet
    - studies/families/work/prepare/ppg_of_mitdb-ppg25/windows.parquet
    - studies/families/work/ingest/mimic_perform_af
    - studies/families/work/ingest/liu2022
    - studies/families/work/ingest/spc2015
    - studies/families/work/cross_validate/deepbeat
    - studies/families/work/fit/deepbeat
    outs:
    - studies/families/work/judge/deepbeat
  keep-deepbeat:
    wdir: ../..
    cmd: python -m tasks keep studies/families/work/plan/keep-deepbeat.json
    deps:
    - studies/families/work/plan/keep-deepbeat.json
    - studies/families/work/prepare/mimic_perform_af-ppg25
    - studies/families/work/prepare/cinc2015-ppg25
    - studies/families/work/prepare/ppg_of_ltafdb-ppg25
    - studies/families/work/prepare/ppg_of_mitdb-ppg25
    - studies/families/work/prepare/liu2022-ppg25
    - studies/families/work/prepare/spc2015-ppg25
    - studies/families/work/split/deepbeat.json
    - studies/families/work/fit/deepbeat
    - studies/families/work/cross_validate/deepbeat
    - studies/families/work/search/deepbeat
    - studies/families/work/judge/deepbeat
    - studies/families/work/ingest/mimic_perform_af
    - studies/families/work/ingest/cinc2015
    - studies/families/work/ingest/ppg_of_ltafdb
    - studies/families/work/ingest/ppg_of_mitdb
    - studies/families/work/ingest/liu2022
    - studies/families/work/ingest/spc2015
    outs:
    - studies/families/finished/deepbeat:
        cache: false
  cross_validate-deepbeat_paper:
    wdir: ../..
    cmd: python -m tasks cross_validate 
      studies/families/work/plan/cross_validate-deepbeat_paper.json
    deps:
    - studies/families/work/plan/cross_validate-deepbeat_paper.json
    - studies/families/work/prepare/mimic_perform_af-ppg25
    - studies/families/work/prepare/cinc2015-ppg25
    - studies/families/work/prepare/ppg_of_ltafdb-ppg25
    - studies/families/work/prepare/ppg_of_mitdb-ppg25
    - studies/families/work/split/deepbeat.json
    - studies/families/work/pretrain/denoiser_paper/pretrained/weights
    outs:
    - studies/families/work/cross_validate/deepbeat_paper
  fit-deepbeat_paper:
    wdir: ../..
    cmd: python -m tasks fit studies/families/work/plan/fit-deepbeat_paper.json
    deps:
    - studies/families/work/plan/fit-deepbeat_paper.json
    - studies/families/work/prepare/mimic_perform_af-ppg25
    - studies/families/work/prepare/cinc2015-ppg25
    - studies/families/work/prepare/ppg_of_ltafdb-ppg25
    - studies/families/work/prepare/ppg_of_mitdb-ppg25
    - studies/families/work/split/deepbeat.json
    - studies/families/work/pretrain/denoiser_paper/pretrained/weights
    - studies/families/work/prepare/liu2022-ppg25
    - studies/families/work/prepare/spc2015-ppg25
    outs:
    - studies/families/work/fit/deepbeat_paper
  judge-deepbeat_paper:
    wdir: ../..
    cmd: python -m tasks judge 
      studies/families/work/plan/judge-deepbeat_paper.json
    deps:
    - studies/families/work/plan/judge-deepbeat_paper.json
    - studies/families/work/split/deepbeat.json
    - studies/families/work/prepare/mimic_perform_af-ppg25/windows.parquet
    - studies/families/work/prepare/cinc2015-ppg25/windows.parquet
    - studies/families/work/prepare/ppg_of_ltafdb-ppg25/windows.parquet
    - studies/families/work/prepare/ppg_of_mitdb-ppg25/windows.parquet
    - studies/families/work/ingest/mimic_perform_af
    - studies/families/work/ingest/liu2022
    - studies/families/work/ingest/spc2015
    - studies/families/work/cross_validate/deepbeat_paper
    - studies/families/work/fit/deepbeat_paper
    outs:
    - studies/families/work/judge/deepbeat_paper
  keep-deepbeat_paper:
    wdir: ../..
    cmd: python -m tasks keep 
      studies/families/work/plan/keep-deepbeat_paper.json
    deps:
    - studies/families/work/plan/keep-deepbeat_paper.json
    - studies/families/work/prepare/mimic_perform_af-ppg25
    - studies/families/work/prepare/cinc2015-ppg25
    - studies/families/work/prepare/ppg_of_ltafdb-ppg25
    - studies/families/work/prepare/ppg_of_mitdb-ppg25
    - studies/families/work/prepare/liu2022-ppg25
    - studies/families/work/prepare/spc2015-ppg25
    - studies/families/work/split/deepbeat.json
    - studies/families/work/fit/deepbeat_paper
    - studies/families/work/cross_validate/deepbeat_paper
    - studies/families/work/judge/deepbeat_paper
    - studies/families/work/ingest/mimic_perform_af
    - studies/families/work/ingest/cinc2015
    - studies/families/work/ingest/ppg_of_ltafdb
    - studies/families/work/ingest/ppg_of_mitdb
    - studies/families/work/ingest/liu2022
    - studies/families/work/ingest/spc2015
    outs:
    - studies/families/finished/deepbeat_paper:
        cache: false
  search-bayesbeat:
    wdir: ../..
    cmd: python -m tasks search studies/families/work/plan/search-bayesbeat.json
    deps:
    - studies/families/work/plan/search-bayesbeat.json
    - studies/families/work/prepare/mimic_perform_af-ppg25
    - studies/families/work/prepare/cinc2015-ppg25
    - studies/families/work/prepare/ppg_of_ltafdb-ppg25
    - studies/families/work/prepare/ppg_of_mitdb-ppg25
    - studies/families/work/split/deepbeat.json
    outs:
    - studies/families/work/search/bayesbeat
  cross_validate-bayesbeat:
    wdir: ../..
    cmd: python -m tasks cross_validate 
      studies/families/work/plan/cross_validate-bayesbeat.json
    deps:
    - studies/families/work/plan/cross_validate-bayesbeat.json
    - studies/families/work/prepare/mimic_perform_af-ppg25
    - studies/families/work/prepare/cinc2015-ppg25
    - studies/families/work/prepare/ppg_of_ltafdb-ppg25
    - studies/families/work/prepare/ppg_of_mitdb-ppg25
    - studies/families/work/split/deepbeat.json
    - studies/families/work/search/bayesbeat
    outs:
    - studies/families/work/cross_validate/bayesbeat
  fit-bayesbeat:
    wdir: ../..
    cmd: python -m tasks fit studies/families/work/plan/fit-bayesbeat.json
    deps:
    - studies/families/work/plan/fit-bayesbeat.json
    - studies/families/work/prepare/mimic_perform_af-ppg25
    - studies/families/work/prepare/cinc2015-ppg25
    - studies/families/work/prepare/ppg_of_ltafdb-ppg25
    - studies/families/work/prepare/ppg_of_mitdb-ppg25
    - studies/families/work/split/deepbeat.json
    - studies/families/work/search/bayesbeat
    - studies/families/work/prepare/liu2022-ppg25
    - studies/families/work/prepare/spc2015-ppg25
    outs:
    - studies/families/work/fit/bayesbeat
  judge-bayesbeat:
    wdir: ../..
    cmd: python -m tasks judge studies/families/work/plan/judge-bayesbeat.json
    deps:
    - studies/families/work/plan/judge-bayesbeat.json
    - studies/families/work/split/deepbeat.json
    - studies/families/work/prepare/mimic_perform_af-ppg25/windows.parquet
    - studies/families/work/prepare/cinc2015-ppg25/windows.parquet
    - studies/families/work/prepare/ppg_of_ltafdb-ppg25/windows.parquet
    - studies/families/work/prepare/ppg_of_mitdb-ppg25/windows.parquet
    - studies/families/work/ingest/mimic_perform_af
    - studies/families/work/ingest/liu2022
    - studies/families/work/ingest/spc2015
    - studies/families/work/cross_validate/bayesbeat
    - studies/families/work/fit/bayesbeat
    outs:
    - studies/families/work/judge/bayesbeat
  keep-bayesbeat:
    wdir: ../..
    cmd: python -m tasks keep studies/families/work/plan/keep-bayesbeat.json
    deps:
    - studies/families/work/plan/keep-bayesbeat.json
    - studies/families/work/prepare/mimic_perform_af-ppg25
    - studies/families/work/prepare/cinc2015-ppg25
    - studies/families/work/prepare/ppg_of_ltafdb-ppg25
    - studies/families/work/prepare/ppg_of_mitdb-ppg25
    - studies/families/work/prepare/liu2022-ppg25
    - studies/families/work/prepare/spc2015-ppg25
    - studies/families/work/split/deepbeat.json
    - studies/families/work/fit/bayesbeat
    - studies/families/work/cross_validate/bayesbeat
    - studies/families/work/search/bayesbeat
    - studies/families/work/judge/bayesbeat
    - studies/families/work/ingest/mimic_perform_af
    - studies/families/work/ingest/cinc2015
    - studies/families/work/ingest/ppg_of_ltafdb
    - studies/families/work/ingest/ppg_of_mitdb
    - studies/families/work/ingest/liu2022
    - studies/families/work/ingest/spc2015
    outs:
    - studies/families/finished/bayesbeat:
        cache: false
  cross_validate-bayesbeat_paper:
    wdir: ../..
    cmd: python -m tasks cross_validate 
      studies/families/work/plan/cross_validate-bayesbeat_paper.json
    deps:
    - studies/families/work/plan/cross_validate-bayesbeat_paper.json
    - studies/families/work/prepare/mimic_perform_af-ppg25
    - studies/families/work/prepare/cinc2015-ppg25
    - studies/families/work/prepare/ppg_of_ltafdb-ppg25
    - studies/families/work/prepare/ppg_of_mitdb-ppg25
    - studies/families/work/split/deepbeat.json
    outs:
    - studies/families/work/cross_validate/bayesbeat_paper
  fit-bayesbeat_paper:
    wdir: ../..
    cmd: python -m tasks fit studies/families/work/plan/fit-bayesbeat_paper.json
    deps:
    - studies/families/work/plan/fit-bayesbeat_paper.json
    - studies/families/work/prepare/mimic_perform_af-ppg25
    - studies/families/work/prepare/cinc2015-ppg25
    - studies/families/work/prepare/ppg_of_ltafdb-ppg25
    - studies/families/work/prepare/ppg_of_mitdb-ppg25
    - studies/families/work/split/deepbeat.json
    - studies/families/work/prepare/liu2022-ppg25
    - studies/families/work/prepare/spc2015-ppg25
    outs:
    - studies/families/work/fit/bayesbeat_paper
  judge-bayesbeat_paper:
    wdir: ../..
    cmd: python -m tasks judge 
      studies/families/work/plan/judge-bayesbeat_paper.json
    deps:
    - studies/families/work/plan/judge-bayesbeat_paper.json
    - studies/families/work/split/deepbeat.json
    - studies/families/work/prepare/mimic_perform_af-ppg25/windows.parquet
    - studies/families/work/prepare/cinc2015-ppg25/windows.parquet
    - studies/families/work/prepare/ppg_of_ltafdb-ppg25/windows.parquet
    - studies/families/work/prepare/ppg_of_mitdb-ppg25/windows.parquet
    - studies/families/work/ingest/mimic_perform_af
    - studies/families/work/ingest/liu2022
    - studies/families/work/ingest/spc2015
    - studies/families/work/cross_validate/bayesbeat_paper
    - studies/families/work/fit/bayesbeat_paper
    outs:
    - studies/families/work/judge/bayesbeat_paper
  keep-bayesbeat_paper:
    wdir: ../..
    cmd: python -m tasks keep 
      studies/families/work/plan/keep-bayesbeat_paper.json
    deps:
    - studies/families/work/plan/keep-bayesbeat_paper.json
    - studies/families/work/prepare/mimic_perform_af-ppg25
    - studies/families/work/prepare/cinc2015-ppg25
    - studies/families/work/prepare/ppg_of_ltafdb-ppg25
    - studies/families/work/prepare/ppg_of_mitdb-ppg25
    - studies/families/work/prepare/liu2022-ppg25
    - studies/families/work/prepare/spc2015-ppg25
    - studies/families/work/split/deepbeat.json
    - studies/families/work/fit/bayesbeat_paper
    - studies/families/work/cross_validate/bayesbeat_paper
    - studies/families/work/judge/bayesbeat_paper
    - studies/families/work/ingest/mimic_perform_af
    - studies/families/work/ingest/cinc2015
    - studies/families/work/ingest/ppg_of_ltafdb
    - studies/families/work/ingest/ppg_of_mitdb
    - studies/families/work/ingest/liu2022
    - studies/families/work/ingest/spc2015
    outs:
    - studies/families/finished/bayesbeat_paper:
        cache: false
  prepare-cinc2017-level_beats:
    wdir: ../..
    cmd: python -m tasks prepare 
      studies/families/work/plan/prepare-cinc2017-level_beats.json
    deps:
    - studies/families/work/plan/prepare-cinc2017-level_beats.json
    - studies/families/work/ingest/cinc2017
    outs:
    - studies/families/work/prepare/cinc2017-level_beats
  ingest-mimic_ecg:
    wdir: ../..
    cmd: python -m tasks ingest studies/families/work/plan/ingest-mimic_ecg.json
    deps:
    - studies/families/work/plan/ingest-mimic_ecg.json
    - data/raw/mimic_perform_af
    outs:
    - studies/families/work/ingest/mimic_ecg
  prepare-mimic_ecg-level_beats:
    wdir: ../..
    cmd: python -m tasks prepare 
      studies/families/work/plan/prepare-mimic_ecg-level_beats.json
    deps:
    - studies/families/work/plan/prepare-mimic_ecg-level_beats.json
    - studies/families/work/ingest/mimic_ecg
    outs:
    - studies/families/work/prepare/mimic_ecg-level_beats
  split-deepheartbeat:
    wdir: ../..
    cmd: python -m tasks split 
      studies/families/work/plan/split-deepheartbeat.json
    deps:
    - studies/families/work/plan/split-deepheartbeat.json
    - studies/families/work/prepare/cinc2017-level_beats/windows.parquet
    - studies/families/work/prepare/mimic_ecg-level_beats/windows.parquet
    outs:
    - studies/families/work/split/deepheartbeat.json
  search-deepheartbeat:
    wdir: ../..
    cmd: python -m tasks search 
      studies/families/work/plan/search-deepheartbeat.json
    deps:
    - studies/families/work/plan/search-deepheartbeat.json
    - studies/families/work/prepare/cinc2017-level_beats
    - studies/families/work/split/deepheartbeat.json
    - studies/families/work/pretrain/pace/pretrained/weights
    outs:
    - studies/families/work/search/deepheartbeat
  cross_validate-deepheartbeat:
    wdir: ../..
    cmd: python -m tasks cross_validate 
      studies/families/work/plan/cross_validate-deepheartbeat.json
    deps:
    - studies/families/work/plan/cross_validate-deepheartbeat.json
    - studies/families/work/prepare/cinc2017-level_beats
    - studies/families/work/split/deepheartbeat.json
    - studies/families/work/pretrain/pace/pretrained/weights
    - studies/families/work/search/deepheartbeat
    outs:
    - studies/families/work/cross_validate/deepheartbeat
  fit-deepheartbeat:
    wdir: ../..
    cmd: python -m tasks fit studies/families/work/plan/fit-deepheartbeat.json
    deps:
    - studies/families/work/plan/fit-deepheartbeat.json
    - studies/families/work/prepare/cinc2017-level_beats
    - studies/families/work/split/deepheartbeat.json
    - studies/families/work/pretrain/pace/pretrained/weights
    - studies/families/work/search/deepheartbeat
    - studies/families/work/prepare/mimic_ecg-level_beats
    outs:
    - studies/families/work/fit/deepheartbeat
  judge-deepheartbeat:
    wdir: ../..
    cmd: python -m tasks judge 
      studies/families/work/plan/judge-deepheartbeat.json
    deps:
    - studies/families/work/plan/judge-deepheartbeat.json
    - studies/families/work/split/deepheartbeat.json
    - studies/families/work/prepare/cinc2017-level_beats/windows.parquet
    - studies/families/work/ingest/cinc2017
    - studies/families/work/ingest/mimic_ecg
    - studies/families/work/cross_validate/deepheartbeat
    - studies/families/work/fit/deepheartbeat
    outs:
    - studies/families/work/judge/deepheartbeat
  keep-deepheartbeat:
    wdir: ../..
    cmd: python -m tasks keep studies/families/work/plan/keep-deepheartbeat.json
    deps:
    - studies/families/work/plan/keep-deepheartbeat.json
    - studies/families/work/prepare/cinc2017-level_beats
    - studies/families/work/prepare/mimic_ecg-level_beats
    - studies/families/work/split/deepheartbeat.json
    - studies/families/work/fit/deepheartbeat
    - studies/families/work/cross_validate/deepheartbeat
    - studies/families/work/search/deepheartbeat
    - studies/families/work/judge/deepheartbeat
    - studies/families/work/ingest/cinc2017
    - studies/families/work/ingest/mimic_ecg
    outs:
    - studies/families/finished/deepheartbeat:
        cache: false
  split-deepheartbeat_paper:
    wdir: ../..
    cmd: python -m tasks split 
      studies/families/work/plan/split-deepheartbeat_paper.json
    deps:
    - studies/families/work/plan/split-deepheartbeat_paper.json
    - studies/families/work/prepare/cinc2017-beats/windows.parquet
    - studies/families/work/split/deepheartbeat.json
    outs:
    - studies/families/work/split/deepheartbeat_paper.json
  cross_validate-deepheartbeat_paper:
    wdir: ../..
    cmd: python -m tasks cross_validate 
      studies/families/work/plan/cross_validate-deepheartbeat_paper.json
    deps:
    - studies/families/work/plan/cross_validate-deepheartbeat_paper.json
    - studies/families/work/prepare/cinc2017-beats
    - studies/families/work/split/deepheartbeat_paper.json
    - studies/families/work/pretrain/pace_paper/pretrained/weights
    outs:
    - studies/families/work/cross_validate/deepheartbeat_paper
  fit-deepheartbeat_paper:
    wdir: ../..
    cmd: python -m tasks fit 
      studies/families/work/plan/fit-deepheartbeat_paper.json
    deps:
    - studies/families/work/plan/fit-deepheartbeat_paper.json
    - studies/families/work/prepare/cinc2017-beats
    - studies/families/work/split/deepheartbeat_paper.json
    - studies/families/work/pretrain/pace_paper/pretrained/weights
    outs:
    - studies/families/work/fit/deepheartbeat_paper
  keep-deepheartbeat_paper:
    wdir: ../..
    cmd: python -m tasks keep 
      studies/families/work/plan/keep-deepheartbeat_paper.json
    deps:
    - studies/families/work/plan/keep-deepheartbeat_paper.json
    - studies/families/work/prepare/cinc2017-beats
    - studies/families/work/split/deepheartbeat_paper.json
    - studies/families/work/fit/deepheartbeat_paper
    - studies/families/work/cross_validate/deepheartbeat_paper
    - studies/families/work/ingest/cinc2017
    - studies/families/work/ingest/mimic_ecg
    outs:
    - studies/families/finished/deepheartbeat_paper:
        cache: false
  split-pace_mean:
    wdir: ../..
    cmd: python -m tasks split studies/families/work/plan/split-pace_mean.json
    deps:
    - studies/families/work/plan/split-pace_mean.json
    - studies/families/work/prepare/cinc2017-beats/windows.parquet
    - studies/families/work/split/deepheartbeat.json
    outs:
    - studies/families/work/split/pace_mean.json
  search-pace_mean:
    wdir: ../..
    cmd: python -m tasks search studies/families/work/plan/search-pace_mean.json
    deps:
    - studies/families/work/plan/search-pace_mean.json
    - studies/families/work/prepare/cinc2017-beats
    - studies/families/work/split/pace_mean.json
    - studies/families/work/pretrain/pace/pretrained/weights
    outs:
    - studies/families/work/search/pace_mean
  cross_validate-pace_mean:
    wdir: ../..
    cmd: python -m tasks cross_validate 
      studies/families/work/plan/cross_validate-pace_mean.json
    deps:
    - studies/families/work/plan/cross_validate-pace_mean.json
    - studies/families/work/prepare/cinc2017-beats
    - studies/families/work/split/pace_mean.json
    - studies/families/work/pretrain/pace/pretrained/weights
    - studies/families/work/search/pace_mean
    outs:
    - studies/families/work/cross_validate/pace_mean
  fit-pace_mean:
    wdir: ../..
    cmd: python -m tasks fit studies/families/work/plan/fit-pace_mean.json
    deps:
    - studies/families/work/plan/fit-pace_mean.json
    - studies/families/work/prepare/cinc2017-beats
    - studies/families/work/split/pace_mean.json
    - studies/families/work/pretrain/pace/pretrained/weights
    - studies/families/work/search/pace_mean
    outs:
    - studies/families/work/fit/pace_mean
  keep-pace_mean:
    wdir: ../..
    cmd: python -m tasks keep studies/families/work/plan/keep-pace_mean.json
    deps:
    - studies/families/work/plan/keep-pace_mean.json
    - studies/families/work/prepare/cinc2017-beats
    - studies/families/work/split/pace_mean.json
    - studies/families/work/fit/pace_mean
    - studies/families/work/cross_validate/pace_mean
    - studies/families/work/search/pace_mean
    - studies/families/work/ingest/cinc2017
    - studies/families/work/ingest/mimic_ecg
    outs:
    - studies/families/finished/pace_mean:
        cache: false
  search-pace_mean_changes:
    wdir: ../..
    cmd: python -m tasks search 
      studies/families/work/plan/search-pace_mean_changes.json
    deps:
    - studies/families/work/plan/search-pace_mean_changes.json
    - studies/families/work/prepare/cinc2017-beats
    - studies/families/work/split/pace_mean.json
    - studies/families/work/pretrain/pace/pretrained/weights
    outs:
    - studies/families/work/search/pace_mean_changes
  cross_validate-pace_mean_changes:
    wdir: ../..
    cmd: python -m tasks cross_validate 
      studies/families/work/plan/cross_validate-pace_mean_changes.json
    deps:
    - studies/families/work/plan/cross_validate-pace_mean_changes.json
    - studies/families/work/prepare/cinc2017-beats
    - studies/families/work/split/pace_mean.json
    - studies/families/work/pretrain/pace/pretrained/weights
    - studies/families/work/search/pace_mean_changes
    outs:
    - studies/families/work/cross_validate/pace_mean_changes
  fit-pace_mean_changes:
    wdir: ../..
    cmd: python -m tasks fit 
      studies/families/work/plan/fit-pace_mean_changes.json
    deps:
    - studies/families/work/plan/fit-pace_mean_changes.json
    - studies/families/work/prepare/cinc2017-beats
    - studies/families/work/split/pace_mean.json
    - studies/families/work/pretrain/pace/pretrained/weights
    - studies/families/work/search/pace_mean_changes
    outs:
    - studies/families/work/fit/pace_mean_changes
  keep-pace_mean_changes:
    wdir: ../..
    cmd: python -m tasks keep 
      studies/families/work/plan/keep-pace_mean_changes.json
    deps:
    - studies/families/work/plan/keep-pace_mean_changes.json
    - studies/families/work/prepare/cinc2017-beats
    - studies/families/work/split/pace_mean.json
    - studies/families/work/fit/pace_mean_changes
    - studies/families/work/cross_validate/pace_mean_changes
    - studies/families/work/search/pace_mean_changes
    - studies/families/work/ingest/cinc2017
    - studies/families/work/ingest/mimic_ecg
    outs:
    - studies/families/finished/pace_mean_changes:
        cache: false
  split-pace_mean_paper:
    wdir: ../..
    cmd: python -m tasks split 
      studies/families/work/plan/split-pace_mean_paper.json
    deps:
    - studies/families/work/plan/split-pace_mean_paper.json
    - studies/families/work/prepare/cinc2017-beats/windows.parquet
    - studies/families/work/split/deepheartbeat.json
    outs:
    - studies/families/work/split/pace_mean_paper.json
  cross_validate-pace_mean_paper:
    wdir: ../..
    cmd: python -m tasks cross_validate 
      studies/families/work/plan/cross_validate-pace_mean_paper.json
    deps:
    - studies/families/work/plan/cross_validate-pace_mean_paper.json
    - studies/families/work/prepare/cinc2017-beats
    - studies/families/work/split/pace_mean_paper.json
    - studies/families/work/pretrain/pace_paper/pretrained/weights
    outs:
    - studies/families/work/cross_validate/pace_mean_paper
  fit-pace_mean_paper:
    wdir: ../..
    cmd: python -m tasks fit studies/families/work/plan/fit-pace_mean_paper.json
    deps:
    - studies/families/work/plan/fit-pace_mean_paper.json
    - studies/families/work/prepare/cinc2017-beats
    - studies/families/work/split/pace_mean_paper.json
    - studies/families/work/pretrain/pace_paper/pretrained/weights
    outs:
    - studies/families/work/fit/pace_mean_paper
  keep-pace_mean_paper:
    wdir: ../..
    cmd: python -m tasks keep 
      studies/families/work/plan/keep-pace_mean_paper.json
    deps:
    - studies/families/work/plan/keep-pace_mean_paper.json
    - studies/families/work/prepare/cinc2017-beats
    - studies/families/work/split/pace_mean_paper.json
    - studies/families/work/fit/pace_mean_paper
    - studies/families/work/cross_validate/pace_mean_paper
    - studies/families/work/ingest/cinc2017
    - studies/families/work/ingest/mimic_ecg
    outs:
    - studies/families/finished/pace_mean_paper:
        cache: false
  ingest-afdb:
    wdir: ../..
    cmd: python -m tasks ingest studies/families/work/plan/ingest-afdb.json
    deps:
    - studies/families/work/plan/ingest-afdb.json
    - data/raw/afdb
    outs:
    - studies/families/work/ingest/afdb
  prepare-afdb-workout:
    wdir: ../..
    cmd: python -m tasks prepare 
      studies/families/work/plan/prepare-afdb-workout.json
    deps:
    - studies/families/work/plan/prepare-afdb-workout.json
    - studies/families/work/ingest/afdb
    outs:
    - studies/families/work/prepare/afdb-workout
  split-cardiogram:
    wdir: ../..
    cmd: python -m tasks split studies/families/work/plan/split-cardiogram.json
    deps:
    - studies/families/work/plan/split-cardiogram.json
    - studies/families/work/prepare/ltafdb-workout/windows.parquet
    - studies/families/work/prepare/nsrdb-workout/windows.parquet
    - studies/families/work/prepare/afdb-workout/windows.parquet
    outs:
    - studies/families/work/split/cardiogram.json
  search-cardiogram:
    wdir: ../..
    cmd: python -m tasks search 
      studies/families/work/plan/search-cardiogram.json
    deps:
    - studies/families/work/plan/search-cardiogram.json
    - studies/families/work/prepare/ltafdb-workout
    - studies/families/work/prepare/nsrdb-workout
    - studies/families/work/split/cardiogram.json
    - studies/families/work/pretrain/heuristic/pretrained/weights
    outs:
    - studies/families/work/search/cardiogram
  cross_validate-cardiogram:
    wdir: ../..
    cmd: python -m tasks cross_validate 
      studies/families/work/plan/cross_validate-cardiogram.json
    deps:
    - studies/families/work/plan/cross_validate-cardiogram.json
    - studies/families/work/prepare/ltafdb-workout
    - studies/families/work/prepare/nsrdb-workout
    - studies/families/work/split/cardiogram.json
    - studies/families/work/pretrain/heuristic/pretrained/weights
    - studies/families/work/search/cardiogram
    outs:
    - studies/families/work/cross_validate/cardiogram
  fit-cardiogram:
    wdir: ../..
    cmd: python -m tasks fit studies/families/work/plan/fit-cardiogram.json
    deps:
    - studies/families/work/plan/fit-cardiogram.json
    - studies/families/work/prepare/ltafdb-workout
    - studies/families/work/prepare/nsrdb-workout
    - studies/families/work/split/cardiogram.json
    - studies/families/work/pretrain/heuristic/pretrained/weights
    - studies/families/work/search/cardiogram
    - studies/families/work/prepare/afdb-workout
    outs:
    - studies/families/work/fit/cardiogram
  judge-cardiogram:
    wdir: ../..
    cmd: python -m tasks judge studies/families/work/plan/judge-cardiogram.json
    deps:
    - studies/families/work/plan/judge-cardiogram.json
    - studies/families/work/split/cardiogram.json
    - studies/families/work/prepare/ltafdb-workout/windows.parquet
    - studies/families/work/prepare/nsrdb-workout/windows.parquet
    - studies/families/work/ingest/ltafdb
    - studies/families/work/ingest/nsrdb
    - studies/families/work/ingest/afdb
    - studies/families/work/cross_validate/cardiogram
    - studies/families/work/fit/cardiogram
    outs:
    - studies/families/work/judge/cardiogram
  keep-cardiogram:
    wdir: ../..
    cmd: python -m tasks keep studies/families/work/plan/keep-cardiogram.json
    deps:
    - studies/families/work/plan/keep-cardiogram.json
    - studies/families/work/prepare/ltafdb-workout
    - studies/families/work/prepare/nsrdb-workout
    - studies/families/work/prepare/afdb-workout
    - studies/families/work/split/cardiogram.json
    - studies/families/work/fit/cardiogram
    - studies/families/work/cross_validate/cardiogram
    - studies/families/work/search/cardiogram
    - studies/families/work/judge/cardiogram
    - studies/families/work/ingest/ltafdb
    - studies/families/work/ingest/nsrdb
    - studies/families/work/ingest/afdb
    outs:
    - studies/families/finished/cardiogram:
        cache: false
  search-cardiogram_long:
    wdir: ../..
    cmd: python -m tasks search 
      studies/families/work/plan/search-cardiogram_long.json
    deps:
    - studies/families/work/plan/search-cardiogram_long.json
    - studies/families/work/prepare/ltafdb-workout
    - studies/families/work/prepare/nsrdb-workout
    - studies/families/work/split/cardiogram.json
    - studies/families/work/pretrain/heuristic/pretrained/weights
    outs:
    - studies/families/work/search/cardiogram_long
  cross_validate-cardiogram_long:
    wdir: ../..
    cmd: python -m tasks cross_validate 
      studies/families/work/plan/cross_validate-cardiogram_long.json
    deps:
    - studies/families/work/plan/cross_validate-cardiogram_long.json
    - studies/families/work/prepare/ltafdb-workout
    - studies/families/work/prepare/nsrdb-workout
    - studies/families/work/split/cardiogram.json
    - studies/families/work/pretrain/heuristic/pretrained/weights
    - studies/families/work/search/cardiogram_long
    outs:
    - studies/families/work/cross_validate/cardiogram_long
  fit-cardiogram_long:
    wdir: ../..
    cmd: python -m tasks fit studies/families/work/plan/fit-cardiogram_long.json
    deps:
    - studies/families/work/plan/fit-cardiogram_long.json
    - studies/families/work/prepare/ltafdb-workout
    - studies/families/work/prepare/nsrdb-workout
    - studies/families/work/split/cardiogram.json
    - studies/families/work/pretrain/heuristic/pretrained/weights
    - studies/families/work/search/cardiogram_long
    - studies/families/work/prepare/afdb-workout
    outs:
    - studies/families/work/fit/cardiogram_long
  judge-cardiogram_long:
    wdir: ../..
    cmd: python -m tasks judge 
      studies/families/work/plan/judge-cardiogram_long.json
    deps:
    - studies/families/work/plan/judge-cardiogram_long.json
    - studies/families/work/split/cardiogram.json
    - studies/families/work/prepare/ltafdb-workout/windows.parquet
    - studies/families/work/prepare/nsrdb-workout/windows.parquet
    - studies/families/work/ingest/ltafdb
    - studies/families/work/ingest/nsrdb
    - studies/families/work/ingest/afdb
    - studies/families/work/cross_validate/cardiogram_long
    - studies/families/work/fit/cardiogram_long
    outs:
    - studies/families/work/judge/cardiogram_long
  keep-cardiogram_long:
    wdir: ../..
    cmd: python -m tasks keep 
      studies/families/work/plan/keep-cardiogram_long.json
    deps:
    - studies/families/work/plan/keep-cardiogram_long.json
    - studies/families/work/prepare/ltafdb-workout
    - studies/families/work/prepare/nsrdb-workout
    - studies/families/work/prepare/afdb-workout
    - studies/families/work/split/cardiogram.json
    - studies/families/work/fit/cardiogram_long
    - studies/families/work/cross_validate/cardiogram_long
    - studies/families/work/search/cardiogram_long
    - studies/families/work/judge/cardiogram_long
    - studies/families/work/ingest/ltafdb
    - studies/families/work/ingest/nsrdb
    - studies/families/work/ingest/afdb
    outs:
    - studies/families/finished/cardiogram_long:
        cache: false
  split-cardiogram_log:
    wdir: ../..
    cmd: python -m tasks split 
      studies/families/work/plan/split-cardiogram_log.json
    deps:
    - studies/families/work/plan/split-cardiogram_log.json
    - studies/families/work/prepare/ltafdb-workout/windows.parquet
    - studies/families/work/prepare/nsrdb-workout/windows.parquet
    - studies/families/work/prepare/afdb-workout/windows.parquet
    outs:
    - studies/families/work/split/cardiogram_log.json
  fit-cardiogram_log:
    wdir: ../..
    cmd: python -m tasks fit studies/families/work/plan/fit-cardiogram_log.json
    deps:
    - studies/families/work/plan/fit-cardiogram_log.json
    - studies/families/work/prepare/ltafdb-workout
    - studies/families/work/prepare/nsrdb-workout
    - studies/families/work/split/cardiogram_log.json
    - studies/families/work/pretrain/heuristic/pretrained/weights
    - studies/families/work/prepare/afdb-workout
    outs:
    - studies/families/work/fit/cardiogram_log
  keep-cardiogram_log:
    wdir: ../..
    cmd: python -m tasks keep 
      studies/families/work/plan/keep-cardiogram_log.json
    deps:
    - studies/families/work/plan/keep-cardiogram_log.json
    - studies/families/work/prepare/ltafdb-workout
    - studies/families/work/prepare/nsrdb-workout
    - studies/families/work/prepare/afdb-workout
    - studies/families/work/split/cardiogram_log.json
    - studies/families/work/fit/cardiogram_log
    - studies/families/work/ingest/ltafdb
    - studies/families/work/ingest/nsrdb
    - studies/families/work/ingest/afdb
    outs:
    - studies/families/finished/cardiogram_log:
        cache: false
  split-cardiogram_paper:
    wdir: ../..
    cmd: python -m tasks split 
      studies/families/work/plan/split-cardiogram_paper.json
    deps:
    - studies/families/work/plan/split-cardiogram_paper.json
    - studies/families/work/prepare/ltafdb-workout/windows.parquet
    - studies/families/work/prepare/nsrdb-workout/windows.parquet
    - studies/families/work/prepare/afdb-workout/windows.parquet
    - studies/families/work/split/cardiogram.json
    outs:
    - studies/families/work/split/cardiogram_paper.json
  cross_validate-cardiogram_paper:
    wdir: ../..
    cmd: python -m tasks cross_validate 
      studies/families/work/plan/cross_validate-cardiogram_paper.json
    deps:
    - studies/families/work/plan/cross_validate-cardiogram_paper.json
    - studies/families/work/prepare/ltafdb-workout
    - studies/families/work/prepare/nsrdb-workout
    - studies/families/work/split/cardiogram_paper.json
    - studies/families/work/pretrain/heuristic_paper/pretrained/weights
    outs:
    - studies/families/work/cross_validate/cardiogram_paper
  fit-cardiogram_paper:
    wdir: ../..
    cmd: python -m tasks fit 
      studies/families/work/plan/fit-cardiogram_paper.json
    deps:
    - studies/families/work/plan/fit-cardiogram_paper.json
    - studies/families/work/prepare/ltafdb-workout
    - studies/families/work/prepare/nsrdb-workout
    - studies/families/work/split/cardiogram_paper.json
    - studies/families/work/pretrain/heuristic_paper/pretrained/weights
    - studies/families/work/prepare/afdb-workout
    outs:
    - studies/families/work/fit/cardiogram_paper
  judge-cardiogram_paper:
    wdir: ../..
    cmd: python -m tasks judge 
      studies/families/work/plan/judge-cardiogram_paper.json
    deps:
    - studies/families/work/plan/judge-cardiogram_paper.json
    - studies/families/work/split/cardiogram_paper.json
    - studies/families/work/prepare/ltafdb-workout/windows.parquet
    - studies/families/work/prepare/nsrdb-workout/windows.parquet
    - studies/families/work/ingest/ltafdb
    - studies/families/work/ingest/nsrdb
    - studies/families/work/ingest/afdb
    - studies/families/work/cross_validate/cardiogram_paper
    - studies/families/work/fit/cardiogram_paper
    outs:
    - studies/families/work/judge/cardiogram_paper
  keep-cardiogram_paper:
    wdir: ../..
    cmd: python -m tasks keep 
      studies/families/work/plan/keep-cardiogram_paper.json
    deps:
    - studies/families/work/plan/keep-cardiogram_paper.json
    - studies/families/work/prepare/ltafdb-workout
    - studies/families/work/prepare/nsrdb-workout
    - studies/families/work/prepare/afdb-workout
    - studies/families/work/split/cardiogram_paper.json
    - studies/families/work/fit/cardiogram_paper
    - studies/families/work/cross_validate/cardiogram_paper
    - studies/families/work/judge/cardiogram_paper
    - studies/families/work/ingest/ltafdb
    - studies/families/work/ingest/nsrdb
    - studies/families/work/ingest/afdb
    outs:
    - studies/families/finished/cardiogram_paper:
        cache: false
  split-mimic_deepheartbeat:
    wdir: ../..
    cmd: python -m tasks split 
      studies/families/work/plan/split-mimic_deepheartbeat.json
    deps:
    - studies/families/work/plan/split-mimic_deepheartbeat.json
    - studies/families/work/prepare/mimic_ecg-level_beats/windows.parquet
    - studies/families/work/prepare/cinc2017-level_beats/windows.parquet
    - studies/families/work/split/mimic_rmssd.json
    outs:
    - studies/families/work/split/mimic_deepheartbeat.json
  search-mimic_deepheartbeat:
    wdir: ../..
    cmd: python -m tasks search 
      studies/families/work/plan/search-mimic_deepheartbeat.json
    deps:
    - studies/families/work/plan/search-mimic_deepheartbeat.json
    - studies/families/work/prepare/mimic_ecg-level_beats
    - studies/families/work/prepare/cinc2017-level_beats
    - studies/families/work/split/mimic_deepheartbeat.json
    - studies/families/work/pretrain/pace/pretrained/weights
    outs:
    - studies/families/work/search/mimic_deepheartbeat
  cross_validate-mimic_deepheartbeat:
    wdir: ../..
    cmd: python -m tasks cross_validate 
      studies/families/work/plan/cross_validate-mimic_deepheartbeat.json
    deps:
    - studies/families/work/plan/cross_validate-mimic_deepheartbeat.json
    - studies/families/work/prepare/mimic_ecg-level_beats
    - studies/families/work/prepare/cinc2017-level_beats
    - studies/families/work/split/mimic_deepheartbeat.json
    - studies/families/work/pretrain/pace/pretrained/weights
    - studies/families/work/search/mimic_deepheartbeat
    outs:
    - studies/families/work/cross_validate/mimic_deepheartbeat
  fit-mimic_deepheartbeat:
    wdir: ../..
    cmd: python -m tasks fit 
      studies/families/work/plan/fit-mimic_deepheartbeat.json
    deps:
    - studies/families/work/plan/fit-mimic_deepheartbeat.json
    - studies/families/work/prepare/mimic_ecg-level_beats
    - studies/families/work/prepare/cinc2017-level_beats
    - studies/families/work/split/mimic_deepheartbeat.json
    - studies/families/work/pretrain/pace/pretrained/weights
    - studies/families/work/search/mimic_deepheartbeat
    outs:
    - studies/families/work/fit/mimic_deepheartbeat
  judge-mimic_deepheartbeat:
    wdir: ../..
    cmd: python -m tasks judge 
      studies/families/work/plan/judge-mimic_deepheartbeat.json
    deps:
    - studies/families/work/plan/judge-mimic_deepheartbeat.json
    - studies/families/work/split/mimic_deepheartbeat.json
    - studies/families/work/prepare/mimic_ecg-level_beats/windows.parquet
    - studies/families/work/prepare/cinc2017-level_beats/windows.parquet
    - studies/families/work/ingest/mimic_ecg
    - studies/families/work/cross_validate/mimic_deepheartbeat
    - studies/families/work/fit/mimic_deepheartbeat
    outs:
    - studies/families/work/judge/mimic_deepheartbeat
  keep-mimic_deepheartbeat:
    wdir: ../..
    cmd: python -m tasks keep 
      studies/families/work/plan/keep-mimic_deepheartbeat.json
    deps:
    - studies/families/work/plan/keep-mimic_deepheartbeat.json
    - studies/families/work/prepare/mimic_ecg-level_beats
    - studies/families/work/prepare/cinc2017-level_beats
    - studies/families/work/split/mimic_deepheartbeat.json
    - studies/families/work/fit/mimic_deepheartbeat
    - studies/families/work/cross_validate/mimic_deepheartbeat
    - studies/families/work/search/mimic_deepheartbeat
    - studies/families/work/judge/mimic_deepheartbeat
    - studies/families/work/ingest/cinc2017
    - studies/families/work/ingest/mimic_perform_af
    - studies/families/work/ingest/mimic_ecg
    outs:
    - studies/families/finished/mimic_deepheartbeat:
        cache: false
  prepare-mimic_ecg-workout:
    wdir: ../..
    cmd: python -m tasks prepare 
      studies/families/work/plan/prepare-mimic_ecg-workout.json
    deps:
    - studies/families/work/plan/prepare-mimic_ecg-workout.json
    - studies/families/work/ingest/mimic_ecg
    outs:
    - studies/families/work/prepare/mimic_ecg-workout
  split-mimic_cardiogram:
    wdir: ../..
    cmd: python -m tasks split 
      studies/families/work/plan/split-mimic_cardiogram.json
    deps:
    - studies/families/work/plan/split-mimic_cardiogram.json
    - studies/families/work/prepare/mimic_ecg-workout/windows.parquet
    - studies/families/work/prepare/ltafdb-workout/windows.parquet
    - studies/families/work/prepare/nsrdb-workout/windows.parquet
    - studies/families/work/split/mimic_rmssd.json
    outs:
    - studies/families/work/split/mimic_cardiogram.json
  search-mimic_cardiogram:
    wdir: ../..
    cmd: python -m tasks search 
      studies/families/work/plan/search-mimic_cardiogram.json
    deps:
    - studies/families/work/plan/search-mimic_cardiogram.json
    - studies/families/work/prepare/mimic_ecg-workout
    - studies/families/work/prepare/ltafdb-workout
    - studies/families/work/prepare/nsrdb-workout
    - studies/families/work/split/mimic_cardiogram.json
    - studies/families/work/pretrain/heuristic/pretrained/weights
    outs:
    - studies/families/work/search/mimic_cardiogram
  cross_validate-mimic_cardiogram:
    wdir: ../..
    cmd: python -m tasks cross_validate 
      studies/families/work/plan/cross_validate-mimic_cardiogram.json
    deps:
    - studies/families/work/plan/cross_validate-mimic_cardiogram.json
    - studies/families/work/prepare/mimic_ecg-workout
    - studies/families/work/prepare/ltafdb-workout
    - studies/families/work/prepare/nsrdb-workout
    - studies/families/work/split/mimic_cardiogram.json
    - studies/families/work/pretrain/heuristic/pretrained/weights
    - studies/families/work/search/mimic_cardiogram
    outs:
    - studies/families/work/cross_validate/mimic_cardiogram
  fit-mimic_cardiogram:
    wdir: ../..
    cmd: python -m tasks fit 
      studies/families/work/plan/fit-mimic_cardiogram.json
    deps:
    - studies/families/work/plan/fit-mimic_cardiogram.json
    - studies/families/work/prepare/mimic_ecg-workout
    - studies/families/work/prepare/ltafdb-workout
    - studies/families/work/prepare/nsrdb-workout
    - studies/families/work/split/mimic_cardiogram.json
    - studies/families/work/pretrain/heuristic/pretrained/weights
    - studies/families/work/search/mimic_cardiogram
    outs:
    - studies/families/work/fit/mimic_cardiogram
  judge-mimic_cardiogram:
    wdir: ../..
    cmd: python -m tasks judge 
      studies/families/work/plan/judge-mimic_cardiogram.json
    deps:
    - studies/families/work/plan/judge-mimic_cardiogram.json
    - studies/families/work/split/mimic_cardiogram.json
    - studies/families/work/prepare/mimic_ecg-workout/windows.parquet
    - studies/families/work/prepare/ltafdb-workout/windows.parquet
    - studies/families/work/prepare/nsrdb-workout/windows.parquet
    - studies/families/work/ingest/mimic_ecg
    - studies/families/work/cross_validate/mimic_cardiogram
    - studies/families/work/fit/mimic_cardiogram
    outs:
    - studies/families/work/judge/mimic_cardiogram
  keep-mimic_cardiogram:
    wdir: ../..
    cmd: python -m tasks keep 
      studies/families/work/plan/keep-mimic_cardiogram.json
    deps:
    - studies/families/work/plan/keep-mimic_cardiogram.json
    - studies/families/work/prepare/mimic_ecg-workout
    - studies/families/work/prepare/ltafdb-workout
    - studies/families/work/prepare/nsrdb-workout
    - studies/families/work/split/mimic_cardiogram.json
    - studies/families/work/fit/mimic_cardiogram
    - studies/families/work/cross_validate/mimic_cardiogram
    - studies/families/work/search/mimic_cardiogram
    - studies/families/work/judge/mimic_cardiogram
    - studies/families/work/ingest/ltafdb
    - studies/families/work/ingest/nsrdb
    - studies/families/work/ingest/mimic_perform_af
    - studies/families/work/ingest/mimic_ecg
    outs:
    - studies/families/finished/mimic_cardiogram:
        cache: false
  prepare-mimic_ecg-detector_ecg:
    wdir: ../..
    cmd: python -m tasks prepare 
      studies/families/work/plan/prepare-mimic_ecg-detector_ecg.json
    deps:
    - studies/families/work/plan/prepare-mimic_ecg-detector_ecg.json
    - studies/families/work/ingest/mimic_ecg
    outs:
    - studies/families/work/prepare/mimic_ecg-detector_ecg
  prepare-cinc2017-detector_ecg:
    wdir: ../..
    cmd: python -m tasks prepare 
      studies/families/work/plan/prepare-cinc2017-detector_ecg.json
    deps:
    - studies/families/work/plan/prepare-cinc2017-detector_ecg.json
    - studies/families/work/ingest/cinc2017
    outs:
    - studies/families/work/prepare/cinc2017-detector_ecg
  split-mimic_ecg_detector:
    wdir: ../..
    cmd: python -m tasks split 
      studies/families/work/plan/split-mimic_ecg_detector.json
    deps:
    - studies/families/work/plan/split-mimic_ecg_detector.json
    - studies/families/work/prepare/mimic_ecg-detector_ecg/windows.parquet
    - studies/families/work/prepare/cinc2017-detector_ecg/windows.parquet
    - studies/families/work/split/mimic_rmssd.json
    outs:
    - studies/families/work/split/mimic_ecg_detector.json
  cross_validate-mimic_ecg_detector:
    wdir: ../..
    cmd: python -m tasks cross_validate 
      studies/families/work/plan/cross_validate-mimic_ecg_detector.json
    deps:
    - studies/families/work/plan/cross_validate-mimic_ecg_detector.json
    - studies/families/work/prepare/mimic_ecg-detector_ecg
    - studies/families/work/prepare/cinc2017-detector_ecg
    - studies/families/work/split/mimic_ecg_detector.json
    outs:
    - studies/families/work/cross_validate/mimic_ecg_detector
  fit-mimic_ecg_detector:
    wdir: ../..
    cmd: python -m tasks fit 
      studies/families/work/plan/fit-mimic_ecg_detector.json
    deps:
    - studies/families/work/plan/fit-mimic_ecg_detector.json
    - studies/families/work/prepare/mimic_ecg-detector_ecg
    - studies/families/work/prepare/cinc2017-detector_ecg
    - studies/families/work/split/mimic_ecg_detector.json
    outs:
    - studies/families/work/fit/mimic_ecg_detector
  judge-mimic_ecg_detector:
    wdir: ../..
    cmd: python -m tasks judge 
      studies/families/work/plan/judge-mimic_ecg_detector.json
    deps:
    - studies/families/work/plan/judge-mimic_ecg_detector.json
    - studies/families/work/split/mimic_ecg_detector.json
    - studies/families/work/prepare/mimic_ecg-detector_ecg/windows.parquet
    - studies/families/work/prepare/cinc2017-detector_ecg/windows.parquet
    - studies/families/work/ingest/mimic_ecg
    - studies/families/work/cross_validate/mimic_ecg_detector
    - studies/families/work/fit/mimic_ecg_detector
    outs:
    - studies/families/work/judge/mimic_ecg_detector
  keep-mimic_ecg_detector:
    wdir: ../..
    cmd: python -m tasks keep 
      studies/families/work/plan/keep-mimic_ecg_detector.json
    deps:
    - studies/families/work/plan/keep-mimic_ecg_detector.json
    - studies/families/work/prepare/mimic_ecg-detector_ecg
    - studies/families/work/prepare/cinc2017-detector_ecg
    - studies/families/work/split/mimic_ecg_detector.json
    - studies/families/work/fit/mimic_ecg_detector
    - studies/families/work/cross_validate/mimic_ecg_detector
    - studies/families/work/judge/mimic_ecg_detector
    - studies/families/work/ingest/cinc2017
    - studies/families/work/ingest/mimic_perform_af
    - studies/families/work/ingest/mimic_ecg
    outs:
    - studies/families/finished/mimic_ecg_detector:
        cache: false
  prepare-mimic_perform_af-detector_ppg:
    wdir: ../..
    cmd: python -m tasks prepare 
      studies/families/work/plan/prepare-mimic_perform_af-detector_ppg.json
    deps:
    - studies/families/work/plan/prepare-mimic_perform_af-detector_ppg.json
    - studies/families/work/ingest/mimic_perform_af
    outs:
    - studies/families/work/prepare/mimic_perform_af-detector_ppg
  prepare-cinc2015-detector_ppg:
    wdir: ../..
    cmd: python -m tasks prepare 
      studies/families/work/plan/prepare-cinc2015-detector_ppg.json
    deps:
    - studies/families/work/plan/prepare-cinc2015-detector_ppg.json
    - studies/families/work/ingest/cinc2015
    outs:
    - studies/families/work/prepare/cinc2015-detector_ppg
  split-mimic_ppg_detector:
    wdir: ../..
    cmd: python -m tasks split 
      studies/families/work/plan/split-mimic_ppg_detector.json
    deps:
    - studies/families/work/plan/split-mimic_ppg_detector.json
    - studies/families/work/prepare/mimic_perform_af-detector_ppg/windows.parquet
    - studies/families/work/prepare/cinc2015-detector_ppg/windows.parquet
    - studies/families/work/split/mimic_rmssd.json
    outs:
    - studies/families/work/split/mimic_ppg_detector.json
  cross_validate-mimic_ppg_detector:
    wdir: ../..
    cmd: python -m tasks cross_validate 
      studies/families/work/plan/cross_validate-mimic_ppg_detector.json
    deps:
    - studies/families/work/plan/cross_validate-mimic_ppg_detector.json
    - studies/families/work/prepare/mimic_perform_af-detector_ppg
    - studies/families/work/prepare/cinc2015-detector_ppg
    - studies/families/work/split/mimic_ppg_detector.json
    outs:
    - studies/families/work/cross_validate/mimic_ppg_detector
  fit-mimic_ppg_detector:
    wdir: ../..
    cmd: python -m tasks fit 
      studies/families/work/plan/fit-mimic_ppg_detector.json
    deps:
    - studies/families/work/plan/fit-mimic_ppg_detector.json
    - studies/families/work/prepare/mimic_perform_af-detector_ppg
    - studies/families/work/prepare/cinc2015-detector_ppg
    - studies/families/work/split/mimic_ppg_detector.json
    outs:
    - studies/families/work/fit/mimic_ppg_detector
  judge-mimic_ppg_detector:
    wdir: ../..
    cmd: python -m tasks judge 
      studies/families/work/plan/judge-mimic_ppg_detector.json
    deps:
    - studies/families/work/plan/judge-mimic_ppg_detector.json
    - studies/families/work/split/mimic_ppg_detector.json
    - studies/families/work/prepare/mimic_perform_af-detector_ppg/windows.parquet
    - studies/families/work/prepare/cinc2015-detector_ppg/windows.parquet
    - studies/families/work/ingest/mimic_perform_af
    - studies/families/work/cross_validate/mimic_ppg_detector
    - studies/families/work/fit/mimic_ppg_detector
    outs:
    - studies/families/work/judge/mimic_ppg_detector
  keep-mimic_ppg_detector:
    wdir: ../..
    cmd: python -m tasks keep 
      studies/families/work/plan/keep-mimic_ppg_detector.json
    deps:
    - studies/families/work/plan/keep-mimic_ppg_detector.json
    - studies/families/work/prepare/mimic_perform_af-detector_ppg
    - studies/families/work/prepare/cinc2015-detector_ppg
    - studies/families/work/split/mimic_ppg_detector.json
    - studies/families/work/fit/mimic_ppg_detector
    - studies/families/work/cross_validate/mimic_ppg_detector
    - studies/families/work/judge/mimic_ppg_detector
    - studies/families/work/ingest/mimic_perform_af
    - studies/families/work/ingest/cinc2015
    outs:
    - studies/families/finished/mimic_ppg_detector:
        cache: false
  prepare-mimic_perform_af-ppg25_features:
    wdir: ../..
    cmd: python -m tasks prepare 
      studies/families/work/plan/prepare-mimic_perform_af-ppg25_features.json
    deps:
    - studies/families/work/plan/prepare-mimic_perform_af-ppg25_features.json
    - studies/families/work/ingest/mimic_perform_af
    outs:
    - studies/families/work/prepare/mimic_perform_af-ppg25_features
  prepare-cinc2015-ppg25_features:
    wdir: ../..
    cmd: python -m tasks prepare 
      studies/families/work/plan/prepare-cinc2015-ppg25_features.json
    deps:
    - studies/families/work/plan/prepare-cinc2015-ppg25_features.json
    - studies/families/work/ingest/cinc2015
    outs:
    - studies/families/work/prepare/cinc2015-ppg25_features
  prepare-ppg_of_ltafdb-ppg25_features:
    wdir: ../..
    cmd: python -m tasks prepare 
      studies/families/work/plan/prepare-ppg_of_ltafdb-ppg25_features.json
    deps:
    - studies/families/work/plan/prepare-ppg_of_ltafdb-ppg25_features.json
    - studies/families/work/ingest/ppg_of_ltafdb
    outs:
    - studies/families/work/prepare/ppg_of_ltafdb-ppg25_features
  prepare-ppg_of_mitdb-ppg25_features:
    wdir: ../..
    cmd: python -m tasks prepare 
      studies/families/work/plan/prepare-ppg_of_mitdb-ppg25_features.json
    deps:
    - studies/families/work/plan/prepare-ppg_of_mitdb-ppg25_features.json
    - studies/families/work/ingest/ppg_of_mitdb
    outs:
    - studies/families/work/prepare/ppg_of_mitdb-ppg25_features
  split-mimic_forest:
    wdir: ../..
    cmd: python -m tasks split 
      studies/families/work/plan/split-mimic_forest.json
    deps:
    - studies/families/work/plan/split-mimic_forest.json
    - studies/families/work/prepare/mimic_perform_af-ppg25_features/windows.parquet
    - studies/families/work/prepare/cinc2015-ppg25_features/windows.parquet
    - studies/families/work/prepare/ppg_of_ltafdb-ppg25_features/windows.parquet
    - studies/families/work/prepare/ppg_of_mitdb-ppg25_features/windows.parquet
    - studies/families/work/split/mimic_rmssd.json
    outs:
    - studies/families/work/split/mimic_forest.json
  cross_validate-mimic_forest:
    wdir: ../..
    cmd: python -m tasks cross_validate 
      studies/families/work/plan/cross_validate-mimic_forest.json
    deps:
    - studies/families/work/plan/cross_validate-mimic_forest.json
    - studies/families/work/prepare/mimic_perform_af-ppg25_features
    - studies/families/work/prepare/cinc2015-ppg25_features
    - studies/families/work/prepare/ppg_of_ltafdb-ppg25_features
    - studies/families/work/prepare/ppg_of_mitdb-ppg25_features
    - studies/families/work/split/mimic_forest.json
    outs:
    - studies/families/work/cross_validate/mimic_forest
  fit-mimic_forest:
    wdir: ../..
    cmd: python -m tasks fit studies/families/work/plan/fit-mimic_forest.json
    deps:
    - studies/families/work/plan/fit-mimic_forest.json
    - studies/families/work/prepare/mimic_perform_af-ppg25_features
    - studies/families/work/prepare/cinc2015-ppg25_features
    - studies/families/work/prepare/ppg_of_ltafdb-ppg25_features
    - studies/families/work/prepare/ppg_of_mitdb-ppg25_features
    - studies/families/work/split/mimic_forest.json
    outs:
    - studies/families/work/fit/mimic_forest
  keep-mimic_forest:
    wdir: ../..
    cmd: python -m tasks keep studies/families/work/plan/keep-mimic_forest.json
    deps:
    - studies/families/work/plan/keep-mimic_forest.json
    - studies/families/work/prepare/mimic_perform_af-ppg25_features
    - studies/families/work/prepare/cinc2015-ppg25_features
    - studies/families/work/prepare/ppg_of_ltafdb-ppg25_features
    - studies/families/work/prepare/ppg_of_mitdb-ppg25_features
    - studies/families/work/split/mimic_forest.json
    - studies/families/work/fit/mimic_forest
    - studies/families/work/cross_validate/mimic_forest
    - studies/families/work/ingest/mimic_perform_af
    - studies/families/work/ingest/cinc2015
    - studies/families/work/ingest/ppg_of_ltafdb
    - studies/families/work/ingest/ppg_of_mitdb
    outs:
    - studies/families/finished/mimic_forest:
        cache: false
  cross_validate-mimic_entropy:
    wdir: ../..
    cmd: python -m tasks cross_validate 
      studies/families/work/plan/cross_validate-mimic_entropy.json
    deps:
    - studies/families/work/plan/cross_validate-mimic_entropy.json
    - studies/families/work/prepare/mimic_perform_af-intervals25
    - studies/families/work/split/mimic_rmssd.json
    outs:
    - studies/families/work/cross_validate/mimic_entropy
  fit-mimic_entropy:
    wdir: ../..
    cmd: python -m tasks fit studies/families/work/plan/fit-mimic_entropy.json
    deps:
    - studies/families/work/plan/fit-mimic_entropy.json
    - studies/families/work/prepare/mimic_perform_af-intervals25
    - studies/families/work/split/mimic_rmssd.json
    outs:
    - studies/families/work/fit/mimic_entropy
  keep-mimic_entropy:
    wdir: ../..
    cmd: python -m tasks keep studies/families/work/plan/keep-mimic_entropy.json
    deps:
    - studies/families/work/plan/keep-mimic_entropy.json
    - studies/families/work/prepare/mimic_perform_af-intervals25
    - studies/families/work/split/mimic_rmssd.json
    - studies/families/work/fit/mimic_entropy
    - studies/families/work/cross_validate/mimic_entropy
    - studies/families/work/ingest/mimic_perform_af
    outs:
    - studies/families/finished/mimic_entropy:
        cache: false
  cross_validate-mimic_boosting:
    wdir: ../..
    cmd: python -m tasks cross_validate 
      studies/families/work/plan/cross_validate-mimic_boosting.json
    deps:
    - studies/families/work/plan/cross_validate-mimic_boosting.json
    - studies/families/work/prepare/mimic_perform_af-intervals25
    - studies/families/work/split/mimic_rmssd.json
    outs:
    - studies/families/work/cross_validate/mimic_boosting
  fit-mimic_boosting:
    wdir: ../..
    cmd: python -m tasks fit studies/families/work/plan/fit-mimic_boosting.json
    deps:
    - studies/families/work/plan/fit-mimic_boosting.json
    - studies/families/work/prepare/mimic_perform_af-intervals25
    - studies/families/work/split/mimic_rmssd.json
    outs:
    - studies/families/work/fit/mimic_boosting
  keep-mimic_boosting:
    wdir: ../..
    cmd: python -m tasks keep 
      studies/families/work/plan/keep-mimic_boosting.json
    deps:
    - studies/families/work/plan/keep-mimic_boosting.json
    - studies/families/work/prepare/mimic_perform_af-intervals25
    - studies/families/work/split/mimic_rmssd.json
    - studies/families/work/fit/mimic_boosting
    - studies/families/work/cross_validate/mimic_boosting
    - studies/families/work/ingest/mimic_perform_af
    outs:
    - studies/families/finished/mimic_boosting:
        cache: false
  evaluate:
    wdir: ../..
    cmd: python -m tasks evaluate studies/families/work/plan/evaluate.json
    deps:
    - studies/families/work/plan/evaluate.json
    - studies/families/finished/mimic_rmssd/windows/mimic_perform_af-intervals25
    - studies/families/finished/mimic_rmssd/split.json
    - studies/families/finished/mimic_rmssd/final
    - studies/families/finished/mimic_rmssd/folds
    - studies/families/finished/mimic_rmssd/record.json
    - studies/families/finished/deepbeat/windows/mimic_perform_af-ppg25
    - studies/families/finished/deepbeat/windows/cinc2015-ppg25
    - studies/families/finished/deepbeat/windows/ppg_of_ltafdb-ppg25
    - studies/families/finished/deepbeat/windows/ppg_of_mitdb-ppg25
    - studies/families/finished/deepbeat/windows/liu2022-ppg25
    - studies/families/finished/deepbeat/windows/spc2015-ppg25
    - studies/families/finished/deepbeat/split.json
    - studies/families/finished/deepbeat/final
    - studies/families/finished/deepbeat/folds
    - studies/families/finished/deepbeat/search
    - studies/families/finished/deepbeat/judged
    - studies/families/finished/deepbeat/record.json
    - studies/families/finished/deepbeat_paper/windows/mimic_perform_af-ppg25
    - studies/families/finished/deepbeat_paper/windows/cinc2015-ppg25
    - studies/families/finished/deepbeat_paper/windows/ppg_of_ltafdb-ppg25
    - studies/families/finished/deepbeat_paper/windows/ppg_of_mitdb-ppg25
    - studies/families/finished/deepbeat_paper/windows/liu2022-ppg25
    - studies/families/finished/deepbeat_paper/windows/spc2015-ppg25
    - studies/families/finished/deepbeat_paper/split.json
    - studies/families/finished/deepbeat_paper/final
    - studies/families/finished/deepbeat_paper/folds
    - studies/families/finished/deepbeat_paper/judged
    - studies/families/finished/deepbeat_paper/record.json
    - studies/families/finished/bayesbeat/windows/mimic_perform_af-ppg25
    - studies/families/finished/bayesbeat/windows/cinc2015-ppg25
    - studies/families/finished/bayesbeat/windows/ppg_of_ltafdb-ppg25
    - studies/families/finished/bayesbeat/windows/ppg_of_mitdb-ppg25
    - studies/families/finished/bayesbeat/windows/liu2022-ppg25
    - studies/families/finished/bayesbeat/windows/spc2015-ppg25
    - studies/families/finished/bayesbeat/split.json
    - studies/families/finished/bayesbeat/final
    - studies/families/finished/bayesbeat/folds
    - studies/families/finished/bayesbeat/search
    - studies/families/finished/bayesbeat/judged
    - studies/families/finished/bayesbeat/record.json
    - studies/families/finished/bayesbeat_paper/windows/mimic_perform_af-ppg25
    - studies/families/finished/bayesbeat_paper/windows/cinc2015-ppg25
    - studies/families/finished/bayesbeat_paper/windows/ppg_of_ltafdb-ppg25
    - studies/families/finished/bayesbeat_paper/windows/ppg_of_mitdb-ppg25
    - studies/families/finished/bayesbeat_paper/windows/liu2022-ppg25
    - studies/families/finished/bayesbeat_paper/windows/spc2015-ppg25
    - studies/families/finished/bayesbeat_paper/split.json
    - studies/families/finished/bayesbeat_paper/final
    - studies/families/finished/bayesbeat_paper/folds
    - studies/families/finished/bayesbeat_paper/judged
    - studies/families/finished/bayesbeat_paper/record.json
    - studies/families/finished/deepheartbeat/windows/cinc2017-level_beats
    - studies/families/finished/deepheartbeat/windows/mimic_ecg-level_beats
    - studies/families/finished/deepheartbeat/split.json
    - studies/families/finished/deepheartbeat/final
    - studies/families/finished/deepheartbeat/folds
    - studies/families/finished/deepheartbeat/search
    - studies/families/finished/deepheartbeat/judged
    - studies/families/finished/deepheartbeat/record.json
    - studies/families/finished/deepheartbeat_paper/windows/cinc2017-beats
    - studies/families/finished/deepheartbeat_paper/split.json
    - studies/families/finished/deepheartbeat_paper/final
    - studies/families/finished/deepheartbeat_paper/folds
    - studies/families/finished/deepheartbeat_paper/record.json
    - studies/families/finished/pace_mean/windows/cinc2017-beats
    - studies/families/finished/pace_mean/split.json
    - studies/families/finished/pace_mean/final
    - studies/families/finished/pace_mean/folds
    - studies/families/finished/pace_mean/search
    - studies/families/finished/pace_mean/record.json
    - studies/families/finished/pace_mean_changes/windows/cinc2017-beats
    - studies/families/finished/pace_mean_changes/split.json
    - studies/families/finished/pace_mean_changes/final
    - studies/families/finished/pace_mean_changes/folds
    - studies/families/finished/pace_mean_changes/search
    - studies/families/finished/pace_mean_changes/record.json
    - studies/families/finished/pace_mean_paper/windows/cinc2017-beats
    - studies/families/finished/pace_mean_paper/split.json
    - studies/families/finished/pace_mean_paper/final
    - studies/families/finished/pace_mean_paper/folds
    - studies/families/finished/pace_mean_paper/record.json
    - studies/families/finished/cardiogram/windows/ltafdb-workout
    - studies/families/finished/cardiogram/windows/nsrdb-workout
    - studies/families/finished/cardiogram/windows/afdb-workout
    - studies/families/finished/cardiogram/split.json
    - studies/families/finished/cardiogram/final
    - studies/families/finished/cardiogram/folds
    - studies/families/finished/cardiogram/search
    - studies/families/finished/cardiogram/judged
    - studies/families/finished/cardiogram/record.json
    - studies/families/finished/cardiogram_long/windows/ltafdb-workout
    - studies/families/finished/cardiogram_long/windows/nsrdb-workout
    - studies/families/finished/cardiogram_long/windows/afdb-workout
    - studies/families/finished/cardiogram_long/split.json
    - studies/families/finished/cardiogram_long/final
    - studies/families/finished/cardiogram_long/folds
    - studies/families/finished/cardiogram_long/search
    - studies/families/finished/cardiogram_long/judged
    - studies/families/finished/cardiogram_long/record.json
    - studies/families/finished/cardiogram_log/windows/ltafdb-workout
    - studies/families/finished/cardiogram_log/windows/nsrdb-workout
    - studies/families/finished/cardiogram_log/windows/afdb-workout
    - studies/families/finished/cardiogram_log/split.json
    - studies/families/finished/cardiogram_log/final
    - studies/families/finished/cardiogram_log/record.json
    - studies/families/finished/cardiogram_paper/windows/ltafdb-workout
    - studies/families/finished/cardiogram_paper/windows/nsrdb-workout
    - studies/families/finished/cardiogram_paper/windows/afdb-workout
    - studies/families/finished/cardiogram_paper/split.json
    - studies/families/finished/cardiogram_paper/final
    - studies/families/finished/cardiogram_paper/folds
    - studies/families/finished/cardiogram_paper/judged
    - studies/families/finished/cardiogram_paper/record.json
    - studies/families/finished/mimic_deepheartbeat/windows/mimic_ecg-level_beats
    - studies/families/finished/mimic_deepheartbeat/windows/cinc2017-level_beats
    - studies/families/finished/mimic_deepheartbeat/split.json
    - studies/families/finished/mimic_deepheartbeat/final
    - studies/families/finished/mimic_deepheartbeat/folds
    - studies/families/finished/mimic_deepheartbeat/search
    - studies/families/finished/mimic_deepheartbeat/judged
    - studies/families/finished/mimic_deepheartbeat/record.json
    - studies/families/finished/mimic_cardiogram/windows/mimic_ecg-workout
    - studies/families/finished/mimic_cardiogram/windows/ltafdb-workout
    - studies/families/finished/mimic_cardiogram/windows/nsrdb-workout
    - studies/families/finished/mimic_cardiogram/split.json
    - studies/families/finished/mimic_cardiogram/final
    - studies/families/finished/mimic_cardiogram/folds
    - studies/families/finished/mimic_cardiogram/search
    - studies/families/finished/mimic_cardiogram/judged
    - studies/families/finished/mimic_cardiogram/record.json
    - studies/families/finished/mimic_ecg_detector/windows/mimic_ecg-detector_ecg
    - studies/families/finished/mimic_ecg_detector/windows/cinc2017-detector_ecg
    - studies/families/finished/mimic_ecg_detector/split.json
    - studies/families/finished/mimic_ecg_detector/final
    - studies/families/finished/mimic_ecg_detector/folds
    - studies/families/finished/mimic_ecg_detector/judged
    - studies/families/finished/mimic_ecg_detector/record.json
    - studies/families/finished/mimic_ppg_detector/windows/mimic_perform_af-detector_ppg
    - studies/families/finished/mimic_ppg_detector/windows/cinc2015-detector_ppg
    - studies/families/finished/mimic_ppg_detector/split.json
    - studies/families/finished/mimic_ppg_detector/final
    - studies/families/finished/mimic_ppg_detector/folds
    - studies/families/finished/mimic_ppg_detector/judged
    - studies/families/finished/mimic_ppg_detector/record.json
    - studies/families/finished/mimic_forest/windows/mimic_perform_af-ppg25_features
    - studies/families/finished/mimic_forest/windows/cinc2015-ppg25_features
    - studies/families/finished/mimic_forest/windows/ppg_of_ltafdb-ppg25_features
    - studies/families/finished/mimic_forest/windows/ppg_of_mitdb-ppg25_features
    - studies/families/finished/mimic_forest/split.json
    - studies/families/finished/mimic_forest/final
    - studies/families/finished/mimic_forest/folds
    - studies/families/finished/mimic_forest/record.json
    - studies/families/finished/mimic_entropy/windows/mimic_perform_af-intervals25
    - studies/families/finished/mimic_entropy/split.json
    - studies/families/finished/mimic_entropy/final
    - studies/families/finished/mimic_entropy/folds
    - studies/families/finished/mimic_entropy/record.json
    - studies/families/finished/mimic_boosting/windows/mimic_perform_af-intervals25
    - studies/families/finished/mimic_boosting/split.json
    - studies/families/finished/mimic_boosting/final
    - studies/families/finished/mimic_boosting/folds
    - studies/families/finished/mimic_boosting/record.json
    - studies/families/finished/pace
    - studies/families/finished/pace_paper
    - studies/families/finished/denoiser
    - studies/families/finished/denoiser_paper
    - studies/families/finished/heuristic
    - studies/families/finished/heuristic_paper
    outs:
    - studies/families/results/predictions.parquet
    - studies/families/results/answers.parquet
    - studies/families/results/scores.csv:
        cache: false
    - studies/families/results/metrics.json:
        cache: false
    - studies/families/results/study.json:
        cache: false
    - studies/families/results/made_by.json:
        cache: false
  report:
    wdir: ../..
    cmd: python -m tasks report studies/families/work/plan/report.json
    deps:
    - studies/families/work/plan/report.json
    - studies/families/finished/mimic_rmssd/windows/mimic_perform_af-intervals25
    - studies/families/finished/mimic_rmssd/split.json
    - studies/families/finished/mimic_rmssd/final
    - studies/families/finished/mimic_rmssd/folds
    - studies/families/finished/mimic_rmssd/record.json
    - studies/families/finished/deepbeat/windows/mimic_perform_af-ppg25
    - studies/families/finished/deepbeat/windows/cinc2015-ppg25
    - studies/families/finished/deepbeat/windows/ppg_of_ltafdb-ppg25
    - studies/families/finished/deepbeat/windows/ppg_of_mitdb-ppg25
    - studies/families/finished/deepbeat/windows/liu2022-ppg25
    - studies/families/finished/deepbeat/windows/spc2015-ppg25
    - studies/families/finished/deepbeat/split.json
    - studies/families/finished/deepbeat/final
    - studies/families/finished/deepbeat/folds
    - studies/families/finished/deepbeat/search
    - studies/families/finished/deepbeat/judged
    - studies/families/finished/deepbeat/record.json
    - studies/families/finished/deepbeat_paper/windows/mimic_perform_af-ppg25
    - studies/families/finished/deepbeat_paper/windows/cinc2015-ppg25
    - studies/families/finished/deepbeat_paper/windows/ppg_of_ltafdb-ppg25
    - studies/families/finished/deepbeat_paper/windows/ppg_of_mitdb-ppg25
    - studies/families/finished/deepbeat_paper/windows/liu2022-ppg25
    - studies/families/finished/deepbeat_paper/windows/spc2015-ppg25
    - studies/families/finished/deepbeat_paper/split.json
    - studies/families/finished/deepbeat_paper/final
    - studies/families/finished/deepbeat_paper/folds
    - studies/families/finished/deepbeat_paper/judged
    - studies/families/finished/deepbeat_paper/record.json
    - studies/families/finished/bayesbeat/windows/mimic_perform_af-ppg25
    - studies/families/finished/bayesbeat/windows/cinc2015-ppg25
    - studies/families/finished/bayesbeat/windows/ppg_of_ltafdb-ppg25
    - studies/families/finished/bayesbeat/windows/ppg_of_mitdb-ppg25
    - studies/families/finished/bayesbeat/windows/liu2022-ppg25
    - studies/families/finished/bayesbeat/windows/spc2015-ppg25
    - studies/families/finished/bayesbeat/split.json
    - studies/families/finished/bayesbeat/final
    - studies/families/finished/bayesbeat/folds
    - studies/families/finished/bayesbeat/search
    - studies/families/finished/bayesbeat/judged
    - studies/families/finished/bayesbeat/record.json
    - studies/families/finished/bayesbeat_paper/windows/mimic_perform_af-ppg25
    - studies/families/finished/bayesbeat_paper/windows/cinc2015-ppg25
    - studies/families/finished/bayesbeat_paper/windows/ppg_of_ltafdb-ppg25
    - studies/families/finished/bayesbeat_paper/windows/ppg_of_mitdb-ppg25
    - studies/families/finished/bayesbeat_paper/windows/liu2022-ppg25
    - studies/families/finished/bayesbeat_paper/windows/spc2015-ppg25
    - studies/families/finished/bayesbeat_paper/split.json
    - studies/families/finished/bayesbeat_paper/final
    - studies/families/finished/bayesbeat_paper/folds
    - studies/families/finished/bayesbeat_paper/judged
    - studies/families/finished/bayesbeat_paper/record.json
    - studies/families/finished/deepheartbeat/windows/cinc2017-level_beats
    - studies/families/finished/deepheartbeat/windows/mimic_ecg-level_beats
    - studies/families/finished/deepheartbeat/split.json
    - studies/families/finished/deepheartbeat/final
    - studies/families/finished/deepheartbeat/folds
    - studies/families/finished/deepheartbeat/search
    - studies/families/finished/deepheartbeat/judged
    - studies/families/finished/deepheartbeat/record.json
    - studies/families/finished/deepheartbeat_paper/windows/cinc2017-beats
    - studies/families/finished/deepheartbeat_paper/split.json
    - studies/families/finished/deepheartbeat_paper/final
    - studies/families/finished/deepheartbeat_paper/folds
    - studies/families/finished/deepheartbeat_paper/record.json
    - studies/families/finished/pace_mean/windows/cinc2017-beats
    - studies/families/finished/pace_mean/split.json
    - studies/families/finished/pace_mean/final
    - studies/families/finished/pace_mean/folds
    - studies/families/finished/pace_mean/search
    - studies/families/finished/pace_mean/record.json
    - studies/families/finished/pace_mean_changes/windows/cinc2017-beats
    - studies/families/finished/pace_mean_changes/split.json
    - studies/families/finished/pace_mean_changes/final
    - studies/families/finished/pace_mean_changes/folds
    - studies/families/finished/pace_mean_changes/search
    - studies/families/finished/pace_mean_changes/record.json
    - studies/families/finished/pace_mean_paper/windows/cinc2017-beats
    - studies/families/finished/pace_mean_paper/split.json
    - studies/families/finished/pace_mean_paper/final
    - studies/families/finished/pace_mean_paper/folds
    - studies/families/finished/pace_mean_paper/record.json
    - studies/families/finished/cardiogram/windows/ltafdb-workout
    - studies/families/finished/cardiogram/windows/nsrdb-workout
    - studies/families/finished/cardiogram/windows/afdb-workout
    - studies/families/finished/cardiogram/split.json
    - studies/families/finished/cardiogram/final
    - studies/families/finished/cardiogram/folds
    - studies/families/finished/cardiogram/search
    - studies/families/finished/cardiogram/judged
    - studies/families/finished/cardiogram/record.json
    - studies/families/finished/cardiogram_long/windows/ltafdb-workout
    - studies/families/finished/cardiogram_long/windows/nsrdb-workout
    - studies/families/finished/cardiogram_long/windows/afdb-workout
    - studies/families/finished/cardiogram_long/split.json
    - studies/families/finished/cardiogram_long/final
    - studies/families/finished/cardiogram_long/folds
    - studies/families/finished/cardiogram_long/search
    - studies/families/finished/cardiogram_long/judged
    - studies/families/finished/cardiogram_long/record.json
    - studies/families/finished/cardiogram_log/windows/ltafdb-workout
    - studies/families/finished/cardiogram_log/windows/nsrdb-workout
    - studies/families/finished/cardiogram_log/windows/afdb-workout
    - studies/families/finished/cardiogram_log/split.json
    - studies/families/finished/cardiogram_log/final
    - studies/families/finished/cardiogram_log/record.json
    - studies/families/finished/cardiogram_paper/windows/ltafdb-workout
    - studies/families/finished/cardiogram_paper/windows/nsrdb-workout
    - studies/families/finished/cardiogram_paper/windows/afdb-workout
    - studies/families/finished/cardiogram_paper/split.json
    - studies/families/finished/cardiogram_paper/final
    - studies/families/finished/cardiogram_paper/folds
    - studies/families/finished/cardiogram_paper/judged
    - studies/families/finished/cardiogram_paper/record.json
    - studies/families/finished/mimic_deepheartbeat/windows/mimic_ecg-level_beats
    - studies/families/finished/mimic_deepheartbeat/windows/cinc2017-level_beats
    - studies/families/finished/mimic_deepheartbeat/split.json
    - studies/families/finished/mimic_deepheartbeat/final
    - studies/families/finished/mimic_deepheartbeat/folds
    - studies/families/finished/mimic_deepheartbeat/search
    - studies/families/finished/mimic_deepheartbeat/judged
    - studies/families/finished/mimic_deepheartbeat/record.json
    - studies/families/finished/mimic_cardiogram/windows/mimic_ecg-workout
    - studies/families/finished/mimic_cardiogram/windows/ltafdb-workout
    - studies/families/finished/mimic_cardiogram/windows/nsrdb-workout
    - studies/families/finished/mimic_cardiogram/split.json
    - studies/families/finished/mimic_cardiogram/final
    - studies/families/finished/mimic_cardiogram/folds
    - studies/families/finished/mimic_cardiogram/search
    - studies/families/finished/mimic_cardiogram/judged
    - studies/families/finished/mimic_cardiogram/record.json
    - studies/families/finished/mimic_ecg_detector/windows/mimic_ecg-detector_ecg
    - studies/families/finished/mimic_ecg_detector/windows/cinc2017-detector_ecg
    - studies/families/finished/mimic_ecg_detector/split.json
    - studies/families/finished/mimic_ecg_detector/final
    - studies/families/finished/mimic_ecg_detector/folds
    - studies/families/finished/mimic_ecg_detector/judged
    - studies/families/finished/mimic_ecg_detector/record.json
    - studies/families/finished/mimic_ppg_detector/windows/mimic_perform_af-detector_ppg
    - studies/families/finished/mimic_ppg_detector/windows/cinc2015-detector_ppg
    - studies/families/finished/mimic_ppg_detector/split.json
    - studies/families/finished/mimic_ppg_detector/final
    - studies/families/finished/mimic_ppg_detector/folds
    - studies/families/finished/mimic_ppg_detector/judged
    - studies/families/finished/mimic_ppg_detector/record.json
    - studies/families/finished/mimic_forest/windows/mimic_perform_af-ppg25_features
    - studies/families/finished/mimic_forest/windows/cinc2015-ppg25_features
    - studies/families/finished/mimic_forest/windows/ppg_of_ltafdb-ppg25_features
    - studies/families/finished/mimic_forest/windows/ppg_of_mitdb-ppg25_features
    - studies/families/finished/mimic_forest/split.json
    - studies/families/finished/mimic_forest/final
    - studies/families/finished/mimic_forest/folds
    - studies/families/finished/mimic_forest/record.json
    - studies/families/finished/mimic_entropy/windows/mimic_perform_af-intervals25
    - studies/families/finished/mimic_entropy/split.json
    - studies/families/finished/mimic_entropy/final
    - studies/families/finished/mimic_entropy/folds
    - studies/families/finished/mimic_entropy/record.json
    - studies/families/finished/mimic_boosting/windows/mimic_perform_af-intervals25
    - studies/families/finished/mimic_boosting/split.json
    - studies/families/finished/mimic_boosting/final
    - studies/families/finished/mimic_boosting/folds
    - studies/families/finished/mimic_boosting/record.json
    - studies/families/finished/pace
    - studies/families/finished/pace_paper
    - studies/families/finished/denoiser
    - studies/families/finished/denoiser_paper
    - studies/families/finished/heuristic
    - studies/families/finished/heuristic_paper
    - studies/families/results/predictions.parquet
    - studies/families/results/answers.parquet
    - studies/families/results/scores.csv
    - studies/families/results/metrics.json
    - studies/families/results/study.json
    - studies/families/work/ingest/cinc2017
    - studies/families/work/ingest/ltafdb
    - studies/families/work/ingest/nsrdb
    - studies/families/work/ingest/mimic_perform_af
    - studies/families/work/ingest/cinc2015
    - studies/families/work/ingest/ppg_of_ltafdb
    - studies/families/work/ingest/ppg_of_mitdb
    - studies/families/work/ingest/liu2022
    - studies/families/work/ingest/spc2015
    - studies/families/work/ingest/mimic_ecg
    - studies/families/work/ingest/afdb
    outs:
    - studies/families/results/report.html
    - studies/families/results/figures
    - studies/families/results/plots
  track:
    wdir: ../..
    cmd: python -m tasks track studies/families/work/plan/track.json
    deps:
    - studies/families/work/plan/track.json
    - studies/families/finished/mimic_rmssd/windows/mimic_perform_af-intervals25
    - studies/families/finished/mimic_rmssd/split.json
    - studies/families/finished/mimic_rmssd/final
    - studies/families/finished/mimic_rmssd/folds
    - studies/families/finished/mimic_rmssd/record.json
    - studies/families/finished/deepbeat/windows/mimic_perform_af-ppg25
    - studies/families/finished/deepbeat/windows/cinc2015-ppg25
    - studies/families/finished/deepbeat/windows/ppg_of_ltafdb-ppg25
    - studies/families/finished/deepbeat/windows/ppg_of_mitdb-ppg25
    - studies/families/finished/deepbeat/windows/liu2022-ppg25
    - studies/families/finished/deepbeat/windows/spc2015-ppg25
    - studies/families/finished/deepbeat/split.json
    - studies/families/finished/deepbeat/final
    - studies/families/finished/deepbeat/folds
    - studies/families/finished/deepbeat/search
    - studies/families/finished/deepbeat/judged
    - studies/families/finished/deepbeat/record.json
    - studies/families/finished/deepbeat_paper/windows/mimic_perform_af-ppg25
    - studies/families/finished/deepbeat_paper/windows/cinc2015-ppg25
    - studies/families/finished/deepbeat_paper/windows/ppg_of_ltafdb-ppg25
    - studies/families/finished/deepbeat_paper/windows/ppg_of_mitdb-ppg25
    - studies/families/finished/deepbeat_paper/windows/liu2022-ppg25
    - studies/families/finished/deepbeat_paper/windows/spc2015-ppg25
    - studies/families/finished/deepbeat_paper/split.json
    - studies/families/finished/deepbeat_paper/final
    - studies/families/finished/deepbeat_paper/folds
    - studies/families/finished/deepbeat_paper/judged
    - studies/families/finished/deepbeat_paper/record.json
    - studies/families/finished/bayesbeat/windows/mimic_perform_af-ppg25
    - studies/families/finished/bayesbeat/windows/cinc2015-ppg25
    - studies/families/finished/bayesbeat/windows/ppg_of_ltafdb-ppg25
    - studies/families/finished/bayesbeat/windows/ppg_of_mitdb-ppg25
    - studies/families/finished/bayesbeat/windows/liu2022-ppg25
    - studies/families/finished/bayesbeat/windows/spc2015-ppg25
    - studies/families/finished/bayesbeat/split.json
    - studies/families/finished/bayesbeat/final
    - studies/families/finished/bayesbeat/folds
    - studies/families/finished/bayesbeat/search
    - studies/families/finished/bayesbeat/judged
    - studies/families/finished/bayesbeat/record.json
    - studies/families/finished/bayesbeat_paper/windows/mimic_perform_af-ppg25
    - studies/families/finished/bayesbeat_paper/windows/cinc2015-ppg25
    - studies/families/finished/bayesbeat_paper/windows/ppg_of_ltafdb-ppg25
    - studies/families/finished/bayesbeat_paper/windows/ppg_of_mitdb-ppg25
    - studies/families/finished/bayesbeat_paper/windows/liu2022-ppg25
    - studies/families/finished/bayesbeat_paper/windows/spc2015-ppg25
    - studies/families/finished/bayesbeat_paper/split.json
    - studies/families/finished/bayesbeat_paper/final
    - studies/families/finished/bayesbeat_paper/folds
    - studies/families/finished/bayesbeat_paper/judged
    - studies/families/finished/bayesbeat_paper/record.json
    - studies/families/finished/deepheartbeat/windows/cinc2017-level_beats
    - studies/families/finished/deepheartbeat/windows/mimic_ecg-level_beats
    - studies/families/finished/deepheartbeat/split.json
    - studies/families/finished/deepheartbeat/final
    - studies/families/finished/deepheartbeat/folds
    - studies/families/finished/deepheartbeat/search
    - studies/families/finished/deepheartbeat/judged
    - studies/families/finished/deepheartbeat/record.json
    - studies/families/finished/deepheartbeat_paper/windows/cinc2017-beats
    - studies/families/finished/deepheartbeat_paper/split.json
    - studies/families/finished/deepheartbeat_paper/final
    - studies/families/finished/deepheartbeat_paper/folds
    - studies/families/finished/deepheartbeat_paper/record.json
    - studies/families/finished/pace_mean/windows/cinc2017-beats
    - studies/families/finished/pace_mean/split.json
    - studies/families/finished/pace_mean/final
    - studies/families/finished/pace_mean/folds
    - studies/families/finished/pace_mean/search
    - studies/families/finished/pace_mean/record.json
    - studies/families/finished/pace_mean_changes/windows/cinc2017-beats
    - studies/families/finished/pace_mean_changes/split.json
    - studies/families/finished/pace_mean_changes/final
    - studies/families/finished/pace_mean_changes/folds
    - studies/families/finished/pace_mean_changes/search
    - studies/families/finished/pace_mean_changes/record.json
    - studies/families/finished/pace_mean_paper/windows/cinc2017-beats
    - studies/families/finished/pace_mean_paper/split.json
    - studies/families/finished/pace_mean_paper/final
    - studies/families/finished/pace_mean_paper/folds
    - studies/families/finished/pace_mean_paper/record.json
    - studies/families/finished/cardiogram/windows/ltafdb-workout
    - studies/families/finished/cardiogram/windows/nsrdb-workout
    - studies/families/finished/cardiogram/windows/afdb-workout
    - studies/families/finished/cardiogram/split.json
    - studies/families/finished/cardiogram/final
    - studies/families/finished/cardiogram/folds
    - studies/families/finished/cardiogram/search
    - studies/families/finished/cardiogram/judged
    - studies/families/finished/cardiogram/record.json
    - studies/families/finished/cardiogram_long/windows/ltafdb-workout
    - studies/families/finished/cardiogram_long/windows/nsrdb-workout
    - studies/families/finished/cardiogram_long/windows/afdb-workout
    - studies/families/finished/cardiogram_long/split.json
    - studies/families/finished/cardiogram_long/final
    - studies/families/finished/cardiogram_long/folds
    - studies/families/finished/cardiogram_long/search
    - studies/families/finished/cardiogram_long/judged
    - studies/families/finished/cardiogram_long/record.json
    - studies/families/finished/cardiogram_log/windows/ltafdb-workout
    - studies/families/finished/cardiogram_log/windows/nsrdb-workout
    - studies/families/finished/cardiogram_log/windows/afdb-workout
    - studies/families/finished/cardiogram_log/split.json
    - studies/families/finished/cardiogram_log/final
    - studies/families/finished/cardiogram_log/record.json
    - studies/families/finished/cardiogram_paper/windows/ltafdb-workout
    - studies/families/finished/cardiogram_paper/windows/nsrdb-workout
    - studies/families/finished/cardiogram_paper/windows/afdb-workout
    - studies/families/finished/cardiogram_paper/split.json
    - studies/families/finished/cardiogram_paper/final
    - studies/families/finished/cardiogram_paper/folds
    - studies/families/finished/cardiogram_paper/judged
    - studies/families/finished/cardiogram_paper/record.json
    - studies/families/finished/mimic_deepheartbeat/windows/mimic_ecg-level_beats
    - studies/families/finished/mimic_deepheartbeat/windows/cinc2017-level_beats
    - studies/families/finished/mimic_deepheartbeat/split.json
    - studies/families/finished/mimic_deepheartbeat/final
    - studies/families/finished/mimic_deepheartbeat/folds
    - studies/families/finished/mimic_deepheartbeat/search
    - studies/families/finished/mimic_deepheartbeat/judged
    - studies/families/finished/mimic_deepheartbeat/record.json
    - studies/families/finished/mimic_cardiogram/windows/mimic_ecg-workout
    - studies/families/finished/mimic_cardiogram/windows/ltafdb-workout
    - studies/families/finished/mimic_cardiogram/windows/nsrdb-workout
    - studies/families/finished/mimic_cardiogram/split.json
    - studies/families/finished/mimic_cardiogram/final
    - studies/families/finished/mimic_cardiogram/folds
    - studies/families/finished/mimic_cardiogram/search
    - studies/families/finished/mimic_cardiogram/judged
    - studies/families/finished/mimic_cardiogram/record.json
    - studies/families/finished/mimic_ecg_detector/windows/mimic_ecg-detector_ecg
    - studies/families/finished/mimic_ecg_detector/windows/cinc2017-detector_ecg
    - studies/families/finished/mimic_ecg_detector/split.json
    - studies/families/finished/mimic_ecg_detector/final
    - studies/families/finished/mimic_ecg_detector/folds
    - studies/families/finished/mimic_ecg_detector/judged
    - studies/families/finished/mimic_ecg_detector/record.json
    - studies/families/finished/mimic_ppg_detector/windows/mimic_perform_af-detector_ppg
    - studies/families/finished/mimic_ppg_detector/windows/cinc2015-detector_ppg
    - studies/families/finished/mimic_ppg_detector/split.json
    - studies/families/finished/mimic_ppg_detector/final
    - studies/families/finished/mimic_ppg_detector/folds
    - studies/families/finished/mimic_ppg_detector/judged
    - studies/families/finished/mimic_ppg_detector/record.json
    - studies/families/finished/mimic_forest/windows/mimic_perform_af-ppg25_features
    - studies/families/finished/mimic_forest/windows/cinc2015-ppg25_features
    - studies/families/finished/mimic_forest/windows/ppg_of_ltafdb-ppg25_features
    - studies/families/finished/mimic_forest/windows/ppg_of_mitdb-ppg25_features
    - studies/families/finished/mimic_forest/split.json
    - studies/families/finished/mimic_forest/final
    - studies/families/finished/mimic_forest/folds
    - studies/families/finished/mimic_forest/record.json
    - studies/families/finished/mimic_entropy/windows/mimic_perform_af-intervals25
    - studies/families/finished/mimic_entropy/split.json
    - studies/families/finished/mimic_entropy/final
    - studies/families/finished/mimic_entropy/folds
    - studies/families/finished/mimic_entropy/record.json
    - studies/families/finished/mimic_boosting/windows/mimic_perform_af-intervals25
    - studies/families/finished/mimic_boosting/split.json
    - studies/families/finished/mimic_boosting/final
    - studies/families/finished/mimic_boosting/folds
    - studies/families/finished/mimic_boosting/record.json
    - studies/families/finished/pace
    - studies/families/finished/pace_paper
    - studies/families/finished/denoiser
    - studies/families/finished/denoiser_paper
    - studies/families/finished/heuristic
    - studies/families/finished/heuristic_paper
    - studies/families/results/predictions.parquet
    - studies/families/results/answers.parquet
    - studies/families/results/scores.csv
    - studies/families/results/metrics.json
    - studies/families/results/study.json
    - studies/families/results/report.html
    - studies/families/results/figures
    - studies/families/results/plots
    - mlflow/bundle_model.py
    outs:
    - mlflow/store/logged/families.json:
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
