# Generated from params.yaml by tasks/plan.py. Edits here are lost.
stages:
  plan:
    wdir: ../..
    cmd: python -m tasks plan release 5a1a913fb63f3d82c8b5
    deps:
    - ds://no-run-cache
    - models/__init__.py
    - models/detectors/base.py
    - models/detectors/batches.py
    - models/detectors/labels.py
    - models/detectors/model.py
    - models/detectors/network.py
    - models/detectors/ppg_batches.py
    - models/detectors/ppg_network.py
    - models/detectors/quality.py
    - models/detectors/variation.py
    - models/detectors/wave_network.py
    - models/detectors/weights.py
    - models/sequences/beat_table.py
    - models/sequences/model.py
    - models/sequences/network.py
    - models/sequences/splicing.py
    - models/sequences/targets.py
    - models/sequences/variation.py
    - models/training/batches.py
    - models/training/resampling.py
    - models/training/retiming.py
    - models/training/rhythms.py
    - models/training/torch_export.py
    - models/training/torch_loader.py
    - models/training/torch_loop.py
    - models/training/torch_muon.py
    - src/afiblab/bundle.py
    - src/afiblab/calibration.py
    - src/afiblab/datasets/__init__.py
    - src/afiblab/datasets/afdb.py
    - src/afiblab/datasets/aftdb.py
    - src/afiblab/datasets/aftdb_in_ltafdb.py
    - src/afiblab/datasets/annotations.py
    - src/afiblab/datasets/base.py
    - src/afiblab/datasets/cinc2015.py
    - src/afiblab/datasets/cinc2017.py
    - src/afiblab/datasets/clock_times.py
    - src/afiblab/datasets/cohort.py
    - src/afiblab/datasets/cohort_listing.py
    - src/afiblab/datasets/cohort_table.py
    - src/afiblab/datasets/cpsc2021.py
    - src/afiblab/datasets/e4_stress.py
    - src/afiblab/datasets/folders.py
    - src/afiblab/datasets/label_files.py
    - src/afiblab/datasets/liu2022.py
    - src/afiblab/datasets/ltafdb.py
    - src/afiblab/datasets/ltafdb_part.py
    - src/afiblab/datasets/matlab_files.py
    - src/afiblab/datasets/mimic_perform_af.py
    - src/afiblab/datasets/mitdb.py
    - src/afiblab/datasets/mmash.py
    - src/afiblab/datasets/no_heart.py
    - src/afiblab/datasets/nsrdb.py
    - src/afiblab/datasets/nstdb.py
    - src/afiblab/datasets/physionet.py
    - src/afiblab/datasets/ptbxl.py
    - src/afiblab/datasets/record_lists.py
    - src/afiblab/datasets/records/afdb.csv
    - src/afiblab/datasets/records/aftdb.csv
    - src/afiblab/datasets/records/cinc2015.csv
    - src/afiblab/datasets/records/cinc2017.csv
    - src/afiblab/datasets/records/cpsc2021.csv
    - src/afiblab/datasets/records/e4_stress.csv
    - src/afiblab/datasets/records/liu2022.csv
    - src/afiblab/datasets/records/ltafdb.csv
    - src/afiblab/datasets/records/mimic_perform_af.csv
    - src/afiblab/datasets/records/mitdb.csv
    - src/afiblab/datasets/records/mmash.csv
    - src/afiblab/datasets/records/nsrdb.csv
    - src/afiblab/datasets/records/nstdb.csv
    - src/afiblab/datasets/records/ptbxl.csv
    - src/afiblab/datasets/records/spc2015.csv
    - src/afiblab/datasets/records/svdb.csv
    - src/afiblab/datasets/rhythm_clips.py
    - src/afiblab/datasets/rhythm_names.py
    - src/afiblab/datasets/rhythm_ppg.py
    - src/afiblab/datasets/simulated.py
    - src/afiblab/datasets/spc2015.py
    - src/afiblab/datasets/spliced.py
    - src/afiblab/datasets/splicing.py
    - src/afiblab/datasets/svdb.py
    - src/afiblab/datasets/wfdb_files.py
    - src/afiblab/detectors/ecg-1/manifest.json
    - src/afiblab/detectors/ecg-2/manifest.json
    - src/afiblab/detectors/hr-1/manifest.json
    - src/afiblab/detectors/hr-2/manifest.json
    - src/afiblab/detectors/hr_sparse-1/manifest.json
    - src/afiblab/detectors/ppg-2/manifest.json
    - src/afiblab/detectors/rr-2/manifest.json
    - src/afiblab/engine/environment.py
    - src/afiblab/errors.py
    - src/afiblab/evaluation/abstention.py
    - src/afiblab/evaluation/answer_rows.py
    - src/afiblab/evaluation/answers.py
    - src/afiblab/evaluation/clinical.py
    - src/afiblab/evaluation/comparison.py
    - src/afiblab/evaluation/curves.py
    - src/afiblab/evaluation/differences.py
    - src/afiblab/evaluation/edge_errors.py
    - src/afiblab/evaluation/episodes.py
    - src/afiblab/evaluation/failures.py
    - src/afiblab/evaluation/fit_scores.py
    - src/afiblab/evaluation/groups.py
    - src/afiblab/evaluation/metrics.py
    - src/afiblab/evaluation/pairing.py
    - src/afiblab/evaluation/promotion.py
    - src/afiblab/evaluation/resampling.py
    - src/afiblab/evaluation/results.py
    - src/afiblab/evaluation/scores.py
    - src/afiblab/evaluation/set_shift.py
    - src/afiblab/evaluation/tables.py
    - src/afiblab/evaluation/trained_on.py
    - src/afiblab/files.py
    - src/afiblab/labels.py
    - src/afiblab/leakage.py
    - src/afiblab/legacy/first_detectors.py
    - src/afiblab/legacy/first_results.py
    - src/afiblab/legacy/lab_settings.py
    - src/afiblab/model.py
    - src/afiblab/prediction/answer.py
    - src/afiblab/prediction/answering.py
    - src/afiblab/prediction/beat_leads.py
    - src/afiblab/prediction/bundle_view.py
    - src/afiblab/prediction/chunks.py
    - src/afiblab/prediction/cleaning.py
    - src/afiblab/prediction/condensing.py
    - src/afiblab/prediction/days.py
    - src/afiblab/prediction/detector.py
    - src/afiblab/prediction/episodes.py
    - src/afiblab/prediction/evidence.py
    - src/afiblab/prediction/findings.py
    - src/afiblab/prediction/leads.py
    - src/afiblab/prediction/parallel.py
    - src/afiblab/prediction/rule.py
    - src/afiblab/prediction/runs.py
    - src/afiblab/prediction/scored_windows.py
    - src/afiblab/prediction/verdict.py
    - src/afiblab/prediction/window_scores.py
    - src/afiblab/prediction/words.py
    - src/afiblab/readers/__init__.py
    - src/afiblab/readers/about.py
    - src/afiblab/readers/archive.py
    - src/afiblab/readers/cells.py
    - src/afiblab/readers/channels.py
    - src/afiblab/readers/column_names.py
    - src/afiblab/readers/columns.py
    - src/afiblab/readers/electrodes.py
    - src/afiblab/readers/events.py
    - src/afiblab/readers/folders.py
    - src/afiblab/readers/formats.py
    - src/afiblab/readers/laboratory/sampled.py
    - src/afiblab/readers/laboratory/text_exports.py
    - src/afiblab/readers/laboratory/workbook.py
    - src/afiblab/readers/layout.py
    - src/afiblab/readers/limits.py
    - src/afiblab/readers/members.py
    - src/afiblab/readers/packets.py
    - src/afiblab/readers/repeats.py
    - src/afiblab/readers/request.py
    - src/afiblab/readers/signatures.py
    - src/afiblab/readers/table.py
    - src/afiblab/readers/table_intervals.py
    - src/afiblab/readers/text.py
    - src/afiblab/readers/timing.py
    - src/afiblab/readers/waveform.py
    - src/afiblab/readers/wfdb_header.py
    - src/afiblab/readers/xml_stream.py
    - src/afiblab/recording.py
    - src/afiblab/recording_store.py
    - src/afiblab/report/answer_tables.py
    - src/afiblab/report/blocks.py
    - src/afiblab/report/canvas.py
    - src/afiblab/report/cohort_tables.py
    - src/afiblab/report/decision_tables.py
    - src/afiblab/report/details.py
    - src/afiblab/report/encoder_figures.py
    - src/afiblab/report/extras.py
    - src/afiblab/report/family_figures.py
    - src/afiblab/report/head_to_head.py
    - src/afiblab/report/overview.py
    - src/afiblab/report/page.py
    - src/afiblab/report/people.py
    - src/afiblab/report/quality_figures.py
    - src/afiblab/report/score_figures.py
    - src/afiblab/report/searches.py
    - src/afiblab/report/side_by_side.py
    - src/afiblab/report/subject_figures.py
    - src/afiblab/report/table_files.py
    - src/afiblab/report/tables.py
    - src/afiblab/report/templating.py
    - src/afiblab/report/titles.py
    - src/afiblab/settings.py
    - src/afiblab/shipped.py
    - src/afiblab/signals/beats.py
    - src/afiblab/signals/ecg_shapes.py
    - src/afiblab/signals/filters.py
    - src/afiblab/signals/gaps.py
    - src/afiblab/signals/heart_rate.py
    - src/afiblab/signals/intervals.py
    - src/afiblab/signals/live_lead.py
    - src/afiblab/signals/pulse_shapes.py
    - src/afiblab/signals/qrs.py
    - src/afiblab/signals/stretches.py
    - src/afiblab/simulation/ecg.py
    - src/afiblab/simulation/heart.py
    - src/afiblab/simulation/ppg.py
    - src/afiblab/simulation/varied_ppg.py
    - src/afiblab/simulation/varied_rhythm.py
    - src/afiblab/simulation/watch.py
    - src/afiblab/simulation/waves.py
    - src/afiblab/splits.py
    - src/afiblab/studies/answer_settings.py
    - src/afiblab/studies/changes.py
    - src/afiblab/studies/decisions.py
    - src/afiblab/studies/from_bundles.py
    - src/afiblab/studies/graph.py
    - src/afiblab/studies/listed_recordings.py
    - src/afiblab/studies/outputs.py
    - src/afiblab/studies/plan.py
    - src/afiblab/studies/provenance.py
    - src/afiblab/studies/published.py
    - src/afiblab/studies/report_extras.py
    - src/afiblab/studies/resolve.py
    - src/afiblab/studies/results.py
    - src/afiblab/studies/status.py
    - src/afiblab/study.py
    - src/afiblab/training/answers.py
    - src/afiblab/training/calibrating.py
    - src/afiblab/training/cases.py
    - src/afiblab/training/checkpoints.py
    - src/afiblab/training/fit_names.py
    - src/afiblab/training/fits.py
    - src/afiblab/training/loops.py
    - src/afiblab/training/model_checks.py
    - src/afiblab/training/named_bundle.py
    - src/afiblab/training/onnx_names.py
    - src/afiblab/training/precision.py
    - src/afiblab/training/presets.py
    - src/afiblab/training/rule_search.py
    - src/afiblab/training/search_space.py
    - src/afiblab/training/set_aside.py
    - src/afiblab/training/small_tables.py
    - src/afiblab/training/trials.py
    - src/afiblab/views/__init__.py
    - src/afiblab/views/base.py
    - src/afiblab/views/beat_rows.py
    - src/afiblab/views/ecg_beats.py
    - src/afiblab/views/ecg_sequences.py
    - src/afiblab/views/lead_beats.py
    - src/afiblab/views/ppg_pulses.py
    - src/afiblab/views/ppg_waves.py
    - src/afiblab/views/sequences.py
    - src/afiblab/views/watch.py
    - src/afiblab/views/watch_rates.py
    - src/afiblab/views/watch_slots.py
    - src/afiblab/window_store.py
    - src/afiblab/windows.py
    - tasks/cross_validate.py
    - tasks/evaluate.py
    - tasks/fit.py
    - tasks/ingest.py
    - tasks/judge.py
    - tasks/keep.py
    - tasks/plan.py
    - tasks/prepare.py
    - tasks/pretrain.py
    - tasks/recipe.py
    - tasks/report.py
    - tasks/score_trained.py
    - tasks/search.py
    - tasks/search_answers.py
    - tasks/split.py
    - tasks/stages.py
    - tasks/track.py
    - tasks/training.py
    params:
    - studies/release/params.yaml:
    outs:
    - studies/release/work/plan
  ingest-ptbxl:
    wdir: ../..
    cmd: python -m tasks ingest studies/release/work/plan/ingest-ptbxl.json
    deps:
    - ds://no-run-cache
    - studies/release/work/plan/ingest-ptbxl.json
    - data/raw/ptbxl
    outs:
    - studies/release/work/ingest/ptbxl
  prepare-ptbxl-ecg:
    wdir: ../..
    cmd: python -m tasks prepare studies/release/work/plan/prepare-ptbxl-ecg.json
    deps:
    - ds://no-run-cache
    - studies/release/work/plan/prepare-ptbxl-ecg.json
    - studies/release/work/ingest/ptbxl
    outs:
    - studies/release/work/prepare/ptbxl-ecg
  ingest-cinc2017:
    wdir: ../..
    cmd: python -m tasks ingest studies/release/work/plan/ingest-cinc2017.json
    deps:
    - ds://no-run-cache
    - studies/release/work/plan/ingest-cinc2017.json
    - data/raw/cinc2017
    outs:
    - studies/release/work/ingest/cinc2017
  prepare-cinc2017-ecg:
    wdir: ../..
    cmd: python -m tasks prepare studies/release/work/plan/prepare-cinc2017-ecg.json
    deps:
    - ds://no-run-cache
    - studies/release/work/plan/prepare-cinc2017-ecg.json
    - studies/release/work/ingest/cinc2017
    outs:
    - studies/release/work/prepare/cinc2017-ecg
  ingest-mitdb_both:
    wdir: ../..
    cmd: python -m tasks ingest studies/release/work/plan/ingest-mitdb_both.json
    deps:
    - ds://no-run-cache
    - studies/release/work/plan/ingest-mitdb_both.json
    - data/raw/mitdb
    outs:
    - studies/release/work/ingest/mitdb_both
  prepare-mitdb_both-ecg:
    wdir: ../..
    cmd: python -m tasks prepare studies/release/work/plan/prepare-mitdb_both-ecg.json
    deps:
    - ds://no-run-cache
    - studies/release/work/plan/prepare-mitdb_both-ecg.json
    - studies/release/work/ingest/mitdb_both
    outs:
    - studies/release/work/prepare/mitdb_both-ecg
  ingest-svdb_both:
    wdir: ../..
    cmd: python -m tasks ingest studies/release/work/plan/ingest-svdb_both.json
    deps:
    - ds://no-run-cache
    - studies/release/work/plan/ingest-svdb_both.json
    - data/raw/svdb
    outs:
    - studies/release/work/ingest/svdb_both
  prepare-svdb_both-ecg:
    wdir: ../..
    cmd: python -m tasks prepare studies/release/work/plan/prepare-svdb_both-ecg.json
    deps:
    - ds://no-run-cache
    - studies/release/work/plan/prepare-svdb_both-ecg.json
    - studies/release/work/ingest/svdb_both
    outs:
    - studies/release/work/prepare/svdb_both-ecg
  ingest-aftdb_both:
    wdir: ../..
    cmd: python -m tasks ingest studies/release/work/plan/ingest-aftdb_both.json
    deps:
    - ds://no-run-cache
    - studies/release/work/plan/ingest-aftdb_both.json
    - data/raw/aftdb
    outs:
    - studies/release/work/ingest/aftdb_both
  prepare-aftdb_both-ecg:
    wdir: ../..
    cmd: python -m tasks prepare studies/release/work/plan/prepare-aftdb_both-ecg.json
    deps:
    - ds://no-run-cache
    - studies/release/work/plan/prepare-aftdb_both-ecg.json
    - studies/release/work/ingest/aftdb_both
    outs:
    - studies/release/work/prepare/aftdb_both-ecg
  ingest-ltafdb_training:
    wdir: ../..
    cmd: python -m tasks ingest studies/release/work/plan/ingest-ltafdb_training.json
    deps:
    - ds://no-run-cache
    - studies/release/work/plan/ingest-ltafdb_training.json
    - data/raw/ltafdb
    outs:
    - studies/release/work/ingest/ltafdb_training
  prepare-ltafdb_training-ecg:
    wdir: ../..
    cmd: python -m tasks prepare studies/release/work/plan/prepare-ltafdb_training-ecg.json
    deps:
    - ds://no-run-cache
    - studies/release/work/plan/prepare-ltafdb_training-ecg.json
    - studies/release/work/ingest/ltafdb_training
    outs:
    - studies/release/work/prepare/ltafdb_training-ecg
  ingest-nstdb:
    wdir: ../..
    cmd: python -m tasks ingest studies/release/work/plan/ingest-nstdb.json
    deps:
    - ds://no-run-cache
    - studies/release/work/plan/ingest-nstdb.json
    - data/raw/nstdb
    outs:
    - studies/release/work/ingest/nstdb
  prepare-nstdb-ecg:
    wdir: ../..
    cmd: python -m tasks prepare studies/release/work/plan/prepare-nstdb-ecg.json
    deps:
    - ds://no-run-cache
    - studies/release/work/plan/prepare-nstdb-ecg.json
    - studies/release/work/ingest/nstdb
    outs:
    - studies/release/work/prepare/nstdb-ecg
  ingest-nstdb_lead2:
    wdir: ../..
    cmd: python -m tasks ingest studies/release/work/plan/ingest-nstdb_lead2.json
    deps:
    - ds://no-run-cache
    - studies/release/work/plan/ingest-nstdb_lead2.json
    - data/raw/nstdb
    outs:
    - studies/release/work/ingest/nstdb_lead2
  prepare-nstdb_lead2-ecg:
    wdir: ../..
    cmd: python -m tasks prepare studies/release/work/plan/prepare-nstdb_lead2-ecg.json
    deps:
    - ds://no-run-cache
    - studies/release/work/plan/prepare-nstdb_lead2-ecg.json
    - studies/release/work/ingest/nstdb_lead2
    outs:
    - studies/release/work/prepare/nstdb_lead2-ecg
  ingest-no_heart:
    wdir: ../..
    cmd: python -m tasks ingest studies/release/work/plan/ingest-no_heart.json
    deps:
    - ds://no-run-cache
    - studies/release/work/plan/ingest-no_heart.json
    outs:
    - studies/release/work/ingest/no_heart
  prepare-no_heart-ecg:
    wdir: ../..
    cmd: python -m tasks prepare studies/release/work/plan/prepare-no_heart-ecg.json
    deps:
    - ds://no-run-cache
    - studies/release/work/plan/prepare-no_heart-ecg.json
    - studies/release/work/ingest/no_heart
    outs:
    - studies/release/work/prepare/no_heart-ecg
  ingest-cpsc2021_both:
    wdir: ../..
    cmd: python -m tasks ingest studies/release/work/plan/ingest-cpsc2021_both.json
    deps:
    - ds://no-run-cache
    - studies/release/work/plan/ingest-cpsc2021_both.json
    - data/raw/cpsc2021
    outs:
    - studies/release/work/ingest/cpsc2021_both
  prepare-cpsc2021_both-ecg:
    wdir: ../..
    cmd: python -m tasks prepare studies/release/work/plan/prepare-cpsc2021_both-ecg.json
    deps:
    - ds://no-run-cache
    - studies/release/work/plan/prepare-cpsc2021_both-ecg.json
    - studies/release/work/ingest/cpsc2021_both
    outs:
    - studies/release/work/prepare/cpsc2021_both-ecg
  ingest-ptbxl_aside:
    wdir: ../..
    cmd: python -m tasks ingest studies/release/work/plan/ingest-ptbxl_aside.json
    deps:
    - ds://no-run-cache
    - studies/release/work/plan/ingest-ptbxl_aside.json
    - data/raw/ptbxl
    outs:
    - studies/release/work/ingest/ptbxl_aside
  ingest-svdb_aside:
    wdir: ../..
    cmd: python -m tasks ingest studies/release/work/plan/ingest-svdb_aside.json
    deps:
    - ds://no-run-cache
    - studies/release/work/plan/ingest-svdb_aside.json
    - data/raw/svdb
    outs:
    - studies/release/work/ingest/svdb_aside
  ingest-mimic_aside:
    wdir: ../..
    cmd: python -m tasks ingest studies/release/work/plan/ingest-mimic_aside.json
    deps:
    - ds://no-run-cache
    - studies/release/work/plan/ingest-mimic_aside.json
    - data/raw/mimic_perform_af
    outs:
    - studies/release/work/ingest/mimic_aside
  ingest-mimic_spliced_aside:
    wdir: ../..
    cmd: python -m tasks ingest studies/release/work/plan/ingest-mimic_spliced_aside.json
    deps:
    - ds://no-run-cache
    - studies/release/work/plan/ingest-mimic_spliced_aside.json
    - data/raw/mimic_perform_af
    outs:
    - studies/release/work/ingest/mimic_spliced_aside
  ingest-ptbxl_lead_i:
    wdir: ../..
    cmd: python -m tasks ingest studies/release/work/plan/ingest-ptbxl_lead_i.json
    deps:
    - ds://no-run-cache
    - studies/release/work/plan/ingest-ptbxl_lead_i.json
    - data/raw/ptbxl
    outs:
    - studies/release/work/ingest/ptbxl_lead_i
  split-ecg:
    wdir: ../..
    cmd: python -m tasks split studies/release/work/plan/split-ecg.json
    deps:
    - ds://no-run-cache
    - studies/release/work/plan/split-ecg.json
    - studies/release/work/prepare/ptbxl-ecg/windows.parquet
    - studies/release/work/prepare/cinc2017-ecg/windows.parquet
    - studies/release/work/prepare/mitdb_both-ecg/windows.parquet
    - studies/release/work/prepare/svdb_both-ecg/windows.parquet
    - studies/release/work/prepare/aftdb_both-ecg/windows.parquet
    - studies/release/work/prepare/ltafdb_training-ecg/windows.parquet
    - studies/release/work/prepare/nstdb-ecg/windows.parquet
    - studies/release/work/prepare/nstdb_lead2-ecg/windows.parquet
    - studies/release/work/prepare/no_heart-ecg/windows.parquet
    - studies/release/work/prepare/cpsc2021_both-ecg/windows.parquet
    - studies/release/work/ingest/ptbxl_aside
    - studies/release/work/ingest/svdb_aside
    - studies/release/work/ingest/mimic_aside
    - studies/release/work/ingest/mimic_spliced_aside
    - studies/release/work/ingest/cpsc2021_both
    - studies/release/work/ingest/ptbxl
    - studies/release/work/ingest/ptbxl_lead_i
    outs:
    - studies/release/work/split/ecg.json
  cross_validate-ecg:
    wdir: ../..
    cmd: python -m tasks cross_validate studies/release/work/plan/cross_validate-ecg.json
    deps:
    - ds://no-run-cache
    - studies/release/work/plan/cross_validate-ecg.json
    - studies/release/work/prepare/ptbxl-ecg
    - studies/release/work/prepare/cinc2017-ecg
    - studies/release/work/prepare/mitdb_both-ecg
    - studies/release/work/prepare/svdb_both-ecg
    - studies/release/work/prepare/aftdb_both-ecg
    - studies/release/work/prepare/ltafdb_training-ecg
    - studies/release/work/prepare/nstdb-ecg
    - studies/release/work/prepare/nstdb_lead2-ecg
    - studies/release/work/prepare/no_heart-ecg
    - studies/release/work/split/ecg.json
    outs:
    - studies/release/work/cross_validate/ecg
  fit-ecg:
    wdir: ../..
    cmd: python -m tasks fit studies/release/work/plan/fit-ecg.json
    deps:
    - ds://no-run-cache
    - studies/release/work/plan/fit-ecg.json
    - studies/release/work/prepare/ptbxl-ecg
    - studies/release/work/prepare/cinc2017-ecg
    - studies/release/work/prepare/mitdb_both-ecg
    - studies/release/work/prepare/svdb_both-ecg
    - studies/release/work/prepare/aftdb_both-ecg
    - studies/release/work/prepare/ltafdb_training-ecg
    - studies/release/work/prepare/nstdb-ecg
    - studies/release/work/prepare/nstdb_lead2-ecg
    - studies/release/work/prepare/no_heart-ecg
    - studies/release/work/split/ecg.json
    - studies/release/work/prepare/cpsc2021_both-ecg
    outs:
    - studies/release/work/fit/ecg
  judge-ecg:
    wdir: ../..
    cmd: python -m tasks judge studies/release/work/plan/judge-ecg.json
    deps:
    - ds://no-run-cache
    - studies/release/work/plan/judge-ecg.json
    - studies/release/work/split/ecg.json
    - studies/release/work/prepare/ptbxl-ecg/windows.parquet
    - studies/release/work/prepare/cinc2017-ecg/windows.parquet
    - studies/release/work/prepare/mitdb_both-ecg/windows.parquet
    - studies/release/work/prepare/svdb_both-ecg/windows.parquet
    - studies/release/work/prepare/aftdb_both-ecg/windows.parquet
    - studies/release/work/prepare/ltafdb_training-ecg/windows.parquet
    - studies/release/work/prepare/nstdb-ecg/windows.parquet
    - studies/release/work/prepare/nstdb_lead2-ecg/windows.parquet
    - studies/release/work/prepare/no_heart-ecg/windows.parquet
    - studies/release/work/ingest/ptbxl
    - studies/release/work/ingest/ptbxl_lead_i
    - studies/release/work/ingest/cpsc2021_both
    - studies/release/work/ingest/cinc2017
    - studies/release/work/ingest/ptbxl_aside
    - studies/release/work/ingest/svdb_aside
    - studies/release/work/ingest/mimic_aside
    - studies/release/work/ingest/mimic_spliced_aside
    - studies/release/work/cross_validate/ecg
    - studies/release/work/fit/ecg
    outs:
    - studies/release/work/judge/ecg
  keep-ecg:
    wdir: ../..
    cmd: python -m tasks keep studies/release/work/plan/keep-ecg.json
    deps:
    - ds://no-run-cache
    - studies/release/work/plan/keep-ecg.json
    - studies/release/work/prepare/ptbxl-ecg
    - studies/release/work/prepare/cinc2017-ecg
    - studies/release/work/prepare/mitdb_both-ecg
    - studies/release/work/prepare/svdb_both-ecg
    - studies/release/work/prepare/aftdb_both-ecg
    - studies/release/work/prepare/ltafdb_training-ecg
    - studies/release/work/prepare/nstdb-ecg
    - studies/release/work/prepare/nstdb_lead2-ecg
    - studies/release/work/prepare/no_heart-ecg
    - studies/release/work/prepare/cpsc2021_both-ecg
    - studies/release/work/split/ecg.json
    - studies/release/work/fit/ecg
    - studies/release/work/cross_validate/ecg
    - studies/release/work/judge/ecg
    - studies/release/work/ingest/ptbxl
    - studies/release/work/ingest/cinc2017
    - studies/release/work/ingest/mitdb_both
    - studies/release/work/ingest/svdb_both
    - studies/release/work/ingest/aftdb_both
    - studies/release/work/ingest/ltafdb_training
    - studies/release/work/ingest/nstdb
    - studies/release/work/ingest/nstdb_lead2
    - studies/release/work/ingest/no_heart
    - studies/release/work/ingest/cpsc2021_both
    - studies/release/work/ingest/ptbxl_aside
    - studies/release/work/ingest/svdb_aside
    - studies/release/work/ingest/mimic_aside
    - studies/release/work/ingest/mimic_spliced_aside
    - studies/release/work/ingest/ptbxl_lead_i
    outs:
    - studies/release/finished/ecg:
        cache: false
        persist: true
  prepare-ltafdb_training-intervals:
    wdir: ../..
    cmd: python -m tasks prepare studies/release/work/plan/prepare-ltafdb_training-intervals.json
    deps:
    - ds://no-run-cache
    - studies/release/work/plan/prepare-ltafdb_training-intervals.json
    - studies/release/work/ingest/ltafdb_training
    outs:
    - studies/release/work/prepare/ltafdb_training-intervals
  ingest-ltafdb_held_out:
    wdir: ../..
    cmd: python -m tasks ingest studies/release/work/plan/ingest-ltafdb_held_out.json
    deps:
    - ds://no-run-cache
    - studies/release/work/plan/ingest-ltafdb_held_out.json
    - data/raw/ltafdb
    outs:
    - studies/release/work/ingest/ltafdb_held_out
  prepare-ltafdb_held_out-intervals:
    wdir: ../..
    cmd: python -m tasks prepare studies/release/work/plan/prepare-ltafdb_held_out-intervals.json
    deps:
    - ds://no-run-cache
    - studies/release/work/plan/prepare-ltafdb_held_out-intervals.json
    - studies/release/work/ingest/ltafdb_held_out
    outs:
    - studies/release/work/prepare/ltafdb_held_out-intervals
  ingest-nsrdb:
    wdir: ../..
    cmd: python -m tasks ingest studies/release/work/plan/ingest-nsrdb.json
    deps:
    - ds://no-run-cache
    - studies/release/work/plan/ingest-nsrdb.json
    - data/raw/nsrdb
    outs:
    - studies/release/work/ingest/nsrdb
  prepare-nsrdb-intervals:
    wdir: ../..
    cmd: python -m tasks prepare studies/release/work/plan/prepare-nsrdb-intervals.json
    deps:
    - ds://no-run-cache
    - studies/release/work/plan/prepare-nsrdb-intervals.json
    - studies/release/work/ingest/nsrdb
    outs:
    - studies/release/work/prepare/nsrdb-intervals
  ingest-mmash:
    wdir: ../..
    cmd: python -m tasks ingest studies/release/work/plan/ingest-mmash.json
    deps:
    - ds://no-run-cache
    - studies/release/work/plan/ingest-mmash.json
    - data/raw/mmash
    outs:
    - studies/release/work/ingest/mmash
  prepare-mmash-intervals:
    wdir: ../..
    cmd: python -m tasks prepare studies/release/work/plan/prepare-mmash-intervals.json
    deps:
    - ds://no-run-cache
    - studies/release/work/plan/prepare-mmash-intervals.json
    - studies/release/work/ingest/mmash
    outs:
    - studies/release/work/prepare/mmash-intervals
  ingest-mitdb:
    wdir: ../..
    cmd: python -m tasks ingest studies/release/work/plan/ingest-mitdb.json
    deps:
    - ds://no-run-cache
    - studies/release/work/plan/ingest-mitdb.json
    - data/raw/mitdb
    outs:
    - studies/release/work/ingest/mitdb
  prepare-mitdb-intervals:
    wdir: ../..
    cmd: python -m tasks prepare studies/release/work/plan/prepare-mitdb-intervals.json
    deps:
    - ds://no-run-cache
    - studies/release/work/plan/prepare-mitdb-intervals.json
    - studies/release/work/ingest/mitdb
    outs:
    - studies/release/work/prepare/mitdb-intervals
  ingest-svdb:
    wdir: ../..
    cmd: python -m tasks ingest studies/release/work/plan/ingest-svdb.json
    deps:
    - ds://no-run-cache
    - studies/release/work/plan/ingest-svdb.json
    - data/raw/svdb
    outs:
    - studies/release/work/ingest/svdb
  prepare-svdb-intervals:
    wdir: ../..
    cmd: python -m tasks prepare studies/release/work/plan/prepare-svdb-intervals.json
    deps:
    - ds://no-run-cache
    - studies/release/work/plan/prepare-svdb-intervals.json
    - studies/release/work/ingest/svdb
    outs:
    - studies/release/work/prepare/svdb-intervals
  ingest-afdb:
    wdir: ../..
    cmd: python -m tasks ingest studies/release/work/plan/ingest-afdb.json
    deps:
    - ds://no-run-cache
    - studies/release/work/plan/ingest-afdb.json
    - data/raw/afdb
    outs:
    - studies/release/work/ingest/afdb
  prepare-afdb-intervals:
    wdir: ../..
    cmd: python -m tasks prepare studies/release/work/plan/prepare-afdb-intervals.json
    deps:
    - ds://no-run-cache
    - studies/release/work/plan/prepare-afdb-intervals.json
    - studies/release/work/ingest/afdb
    outs:
    - studies/release/work/prepare/afdb-intervals
  ingest-ltafdb_aside_rr:
    wdir: ../..
    cmd: python -m tasks ingest studies/release/work/plan/ingest-ltafdb_aside_rr.json
    deps:
    - ds://no-run-cache
    - studies/release/work/plan/ingest-ltafdb_aside_rr.json
    - data/raw/ltafdb
    outs:
    - studies/release/work/ingest/ltafdb_aside_rr
  ingest-ltafdb_spliced_aside:
    wdir: ../..
    cmd: python -m tasks ingest studies/release/work/plan/ingest-ltafdb_spliced_aside.json
    deps:
    - ds://no-run-cache
    - studies/release/work/plan/ingest-ltafdb_spliced_aside.json
    - data/raw/ltafdb
    outs:
    - studies/release/work/ingest/ltafdb_spliced_aside
  split-rr:
    wdir: ../..
    cmd: python -m tasks split studies/release/work/plan/split-rr.json
    deps:
    - ds://no-run-cache
    - studies/release/work/plan/split-rr.json
    - studies/release/work/prepare/ltafdb_training-intervals/windows.parquet
    - studies/release/work/prepare/ltafdb_held_out-intervals/windows.parquet
    - studies/release/work/prepare/nsrdb-intervals/windows.parquet
    - studies/release/work/prepare/mmash-intervals/windows.parquet
    - studies/release/work/prepare/mitdb-intervals/windows.parquet
    - studies/release/work/prepare/svdb-intervals/windows.parquet
    - studies/release/work/prepare/afdb-intervals/windows.parquet
    - studies/release/work/ingest/ltafdb_aside_rr
    - studies/release/work/ingest/ltafdb_spliced_aside
    - studies/release/work/ingest/svdb_aside
    - studies/release/work/ingest/mimic_aside
    - studies/release/work/ingest/mimic_spliced_aside
    - studies/release/work/ingest/afdb
    - studies/release/work/ingest/ltafdb_held_out
    - studies/release/work/ingest/nsrdb
    - studies/release/work/ingest/mmash
    outs:
    - studies/release/work/split/rr.json
  cross_validate-rr:
    wdir: ../..
    cmd: python -m tasks cross_validate studies/release/work/plan/cross_validate-rr.json
    deps:
    - ds://no-run-cache
    - studies/release/work/plan/cross_validate-rr.json
    - studies/release/work/prepare/ltafdb_training-intervals
    - studies/release/work/prepare/ltafdb_held_out-intervals
    - studies/release/work/prepare/nsrdb-intervals
    - studies/release/work/prepare/mmash-intervals
    - studies/release/work/prepare/mitdb-intervals
    - studies/release/work/prepare/svdb-intervals
    - studies/release/work/split/rr.json
    outs:
    - studies/release/work/cross_validate/rr
  fit-rr:
    wdir: ../..
    cmd: python -m tasks fit studies/release/work/plan/fit-rr.json
    deps:
    - ds://no-run-cache
    - studies/release/work/plan/fit-rr.json
    - studies/release/work/prepare/ltafdb_training-intervals
    - studies/release/work/prepare/ltafdb_held_out-intervals
    - studies/release/work/prepare/nsrdb-intervals
    - studies/release/work/prepare/mmash-intervals
    - studies/release/work/prepare/mitdb-intervals
    - studies/release/work/prepare/svdb-intervals
    - studies/release/work/split/rr.json
    - studies/release/work/prepare/afdb-intervals
    outs:
    - studies/release/work/fit/rr
  judge-rr:
    wdir: ../..
    cmd: python -m tasks judge studies/release/work/plan/judge-rr.json
    deps:
    - ds://no-run-cache
    - studies/release/work/plan/judge-rr.json
    - studies/release/work/split/rr.json
    - studies/release/work/prepare/ltafdb_training-intervals/windows.parquet
    - studies/release/work/prepare/ltafdb_held_out-intervals/windows.parquet
    - studies/release/work/prepare/nsrdb-intervals/windows.parquet
    - studies/release/work/prepare/mmash-intervals/windows.parquet
    - studies/release/work/prepare/mitdb-intervals/windows.parquet
    - studies/release/work/prepare/svdb-intervals/windows.parquet
    - studies/release/work/ingest/ltafdb_held_out
    - studies/release/work/ingest/nsrdb
    - studies/release/work/ingest/mmash
    - studies/release/work/ingest/afdb
    - studies/release/work/ingest/ltafdb_aside_rr
    - studies/release/work/ingest/ltafdb_spliced_aside
    - studies/release/work/ingest/svdb_aside
    - studies/release/work/ingest/mimic_aside
    - studies/release/work/ingest/mimic_spliced_aside
    - studies/release/work/cross_validate/rr
    - studies/release/work/fit/rr
    outs:
    - studies/release/work/judge/rr
  keep-rr:
    wdir: ../..
    cmd: python -m tasks keep studies/release/work/plan/keep-rr.json
    deps:
    - ds://no-run-cache
    - studies/release/work/plan/keep-rr.json
    - studies/release/work/prepare/ltafdb_training-intervals
    - studies/release/work/prepare/ltafdb_held_out-intervals
    - studies/release/work/prepare/nsrdb-intervals
    - studies/release/work/prepare/mmash-intervals
    - studies/release/work/prepare/mitdb-intervals
    - studies/release/work/prepare/svdb-intervals
    - studies/release/work/prepare/afdb-intervals
    - studies/release/work/split/rr.json
    - studies/release/work/fit/rr
    - studies/release/work/cross_validate/rr
    - studies/release/work/judge/rr
    - studies/release/work/ingest/ltafdb_training
    - studies/release/work/ingest/svdb_aside
    - studies/release/work/ingest/mimic_aside
    - studies/release/work/ingest/mimic_spliced_aside
    - studies/release/work/ingest/ltafdb_held_out
    - studies/release/work/ingest/nsrdb
    - studies/release/work/ingest/mmash
    - studies/release/work/ingest/mitdb
    - studies/release/work/ingest/svdb
    - studies/release/work/ingest/afdb
    - studies/release/work/ingest/ltafdb_aside_rr
    - studies/release/work/ingest/ltafdb_spliced_aside
    outs:
    - studies/release/finished/rr:
        cache: false
        persist: true
  ingest-mimic_perform_af:
    wdir: ../..
    cmd: python -m tasks ingest studies/release/work/plan/ingest-mimic_perform_af.json
    deps:
    - ds://no-run-cache
    - studies/release/work/plan/ingest-mimic_perform_af.json
    - data/raw/mimic_perform_af
    outs:
    - studies/release/work/ingest/mimic_perform_af
  prepare-mimic_perform_af-ppg:
    wdir: ../..
    cmd: python -m tasks prepare studies/release/work/plan/prepare-mimic_perform_af-ppg.json
    deps:
    - ds://no-run-cache
    - studies/release/work/plan/prepare-mimic_perform_af-ppg.json
    - studies/release/work/ingest/mimic_perform_af
    outs:
    - studies/release/work/prepare/mimic_perform_af-ppg
  ingest-cinc2015:
    wdir: ../..
    cmd: python -m tasks ingest studies/release/work/plan/ingest-cinc2015.json
    deps:
    - ds://no-run-cache
    - studies/release/work/plan/ingest-cinc2015.json
    - data/raw/cinc2015
    outs:
    - studies/release/work/ingest/cinc2015
  prepare-cinc2015-ppg:
    wdir: ../..
    cmd: python -m tasks prepare studies/release/work/plan/prepare-cinc2015-ppg.json
    deps:
    - ds://no-run-cache
    - studies/release/work/plan/prepare-cinc2015-ppg.json
    - studies/release/work/ingest/cinc2015
    outs:
    - studies/release/work/prepare/cinc2015-ppg
  ingest-e4_training:
    wdir: ../..
    cmd: python -m tasks ingest studies/release/work/plan/ingest-e4_training.json
    deps:
    - ds://no-run-cache
    - studies/release/work/plan/ingest-e4_training.json
    - data/raw/e4_stress
    outs:
    - studies/release/work/ingest/e4_training
  prepare-e4_training-ppg:
    wdir: ../..
    cmd: python -m tasks prepare studies/release/work/plan/prepare-e4_training-ppg.json
    deps:
    - ds://no-run-cache
    - studies/release/work/plan/prepare-e4_training-ppg.json
    - studies/release/work/ingest/e4_training
    outs:
    - studies/release/work/prepare/e4_training-ppg
  ingest-ppg_of_ltafdb:
    wdir: ../..
    cmd: python -m tasks ingest studies/release/work/plan/ingest-ppg_of_ltafdb.json
    deps:
    - ds://no-run-cache
    - studies/release/work/plan/ingest-ppg_of_ltafdb.json
    - data/raw/ltafdb
    outs:
    - studies/release/work/ingest/ppg_of_ltafdb
  prepare-ppg_of_ltafdb-ppg:
    wdir: ../..
    cmd: python -m tasks prepare studies/release/work/plan/prepare-ppg_of_ltafdb-ppg.json
    deps:
    - ds://no-run-cache
    - studies/release/work/plan/prepare-ppg_of_ltafdb-ppg.json
    - studies/release/work/ingest/ppg_of_ltafdb
    outs:
    - studies/release/work/prepare/ppg_of_ltafdb-ppg
  ingest-ppg_of_mitdb:
    wdir: ../..
    cmd: python -m tasks ingest studies/release/work/plan/ingest-ppg_of_mitdb.json
    deps:
    - ds://no-run-cache
    - studies/release/work/plan/ingest-ppg_of_mitdb.json
    - data/raw/mitdb
    outs:
    - studies/release/work/ingest/ppg_of_mitdb
  prepare-ppg_of_mitdb-ppg:
    wdir: ../..
    cmd: python -m tasks prepare studies/release/work/plan/prepare-ppg_of_mitdb-ppg.json
    deps:
    - ds://no-run-cache
    - studies/release/work/plan/prepare-ppg_of_mitdb-ppg.json
    - studies/release/work/ingest/ppg_of_mitdb
    outs:
    - studies/release/work/prepare/ppg_of_mitdb-ppg
  ingest-ppg_of_svdb:
    wdir: ../..
    cmd: python -m tasks ingest studies/release/work/plan/ingest-ppg_of_svdb.json
    deps:
    - ds://no-run-cache
    - studies/release/work/plan/ingest-ppg_of_svdb.json
    - data/raw/svdb
    outs:
    - studies/release/work/ingest/ppg_of_svdb
  prepare-ppg_of_svdb-ppg:
    wdir: ../..
    cmd: python -m tasks prepare studies/release/work/plan/prepare-ppg_of_svdb-ppg.json
    deps:
    - ds://no-run-cache
    - studies/release/work/plan/prepare-ppg_of_svdb-ppg.json
    - studies/release/work/ingest/ppg_of_svdb
    outs:
    - studies/release/work/prepare/ppg_of_svdb-ppg
  ingest-liu2022:
    wdir: ../..
    cmd: python -m tasks ingest studies/release/work/plan/ingest-liu2022.json
    deps:
    - ds://no-run-cache
    - studies/release/work/plan/ingest-liu2022.json
    - data/raw/liu2022
    outs:
    - studies/release/work/ingest/liu2022
  prepare-liu2022-ppg:
    wdir: ../..
    cmd: python -m tasks prepare studies/release/work/plan/prepare-liu2022-ppg.json
    deps:
    - ds://no-run-cache
    - studies/release/work/plan/prepare-liu2022-ppg.json
    - studies/release/work/ingest/liu2022
    outs:
    - studies/release/work/prepare/liu2022-ppg
  ingest-cinc2015_aside:
    wdir: ../..
    cmd: python -m tasks ingest studies/release/work/plan/ingest-cinc2015_aside.json
    deps:
    - ds://no-run-cache
    - studies/release/work/plan/ingest-cinc2015_aside.json
    - data/raw/cinc2015
    outs:
    - studies/release/work/ingest/cinc2015_aside
  ingest-ppg_of_ltafdb_aside:
    wdir: ../..
    cmd: python -m tasks ingest studies/release/work/plan/ingest-ppg_of_ltafdb_aside.json
    deps:
    - ds://no-run-cache
    - studies/release/work/plan/ingest-ppg_of_ltafdb_aside.json
    - data/raw/ltafdb
    outs:
    - studies/release/work/ingest/ppg_of_ltafdb_aside
  ingest-e4_aside:
    wdir: ../..
    cmd: python -m tasks ingest studies/release/work/plan/ingest-e4_aside.json
    deps:
    - ds://no-run-cache
    - studies/release/work/plan/ingest-e4_aside.json
    - data/raw/e4_stress
    outs:
    - studies/release/work/ingest/e4_aside
  ingest-e4_at_a_desk:
    wdir: ../..
    cmd: python -m tasks ingest studies/release/work/plan/ingest-e4_at_a_desk.json
    deps:
    - ds://no-run-cache
    - studies/release/work/plan/ingest-e4_at_a_desk.json
    - data/raw/e4_stress
    outs:
    - studies/release/work/ingest/e4_at_a_desk
  ingest-e4_cycling:
    wdir: ../..
    cmd: python -m tasks ingest studies/release/work/plan/ingest-e4_cycling.json
    deps:
    - ds://no-run-cache
    - studies/release/work/plan/ingest-e4_cycling.json
    - data/raw/e4_stress
    outs:
    - studies/release/work/ingest/e4_cycling
  ingest-spc2015:
    wdir: ../..
    cmd: python -m tasks ingest studies/release/work/plan/ingest-spc2015.json
    deps:
    - ds://no-run-cache
    - studies/release/work/plan/ingest-spc2015.json
    - data/raw/spc2015
    outs:
    - studies/release/work/ingest/spc2015
  split-ppg:
    wdir: ../..
    cmd: python -m tasks split studies/release/work/plan/split-ppg.json
    deps:
    - ds://no-run-cache
    - studies/release/work/plan/split-ppg.json
    - studies/release/work/prepare/mimic_perform_af-ppg/windows.parquet
    - studies/release/work/prepare/cinc2015-ppg/windows.parquet
    - studies/release/work/prepare/e4_training-ppg/windows.parquet
    - studies/release/work/prepare/ppg_of_ltafdb-ppg/windows.parquet
    - studies/release/work/prepare/ppg_of_mitdb-ppg/windows.parquet
    - studies/release/work/prepare/ppg_of_svdb-ppg/windows.parquet
    - studies/release/work/prepare/liu2022-ppg/windows.parquet
    - studies/release/work/ingest/cinc2015_aside
    - studies/release/work/ingest/ppg_of_ltafdb_aside
    - studies/release/work/ingest/e4_aside
    - studies/release/work/ingest/liu2022
    - studies/release/work/ingest/mimic_perform_af
    - studies/release/work/ingest/e4_at_a_desk
    - studies/release/work/ingest/e4_cycling
    - studies/release/work/ingest/spc2015
    outs:
    - studies/release/work/split/ppg.json
  search-ppg:
    wdir: ../..
    cmd: python -m tasks search studies/release/work/plan/search-ppg.json
    deps:
    - ds://no-run-cache
    - studies/release/work/plan/search-ppg.json
    - studies/release/work/prepare/mimic_perform_af-ppg
    - studies/release/work/prepare/cinc2015-ppg
    - studies/release/work/prepare/e4_training-ppg
    - studies/release/work/prepare/ppg_of_ltafdb-ppg
    - studies/release/work/prepare/ppg_of_mitdb-ppg
    - studies/release/work/prepare/ppg_of_svdb-ppg
    - studies/release/work/split/ppg.json
    outs:
    - studies/release/work/search/ppg
  cross_validate-ppg:
    wdir: ../..
    cmd: python -m tasks cross_validate studies/release/work/plan/cross_validate-ppg.json
    deps:
    - ds://no-run-cache
    - studies/release/work/plan/cross_validate-ppg.json
    - studies/release/work/prepare/mimic_perform_af-ppg
    - studies/release/work/prepare/cinc2015-ppg
    - studies/release/work/prepare/e4_training-ppg
    - studies/release/work/prepare/ppg_of_ltafdb-ppg
    - studies/release/work/prepare/ppg_of_mitdb-ppg
    - studies/release/work/prepare/ppg_of_svdb-ppg
    - studies/release/work/split/ppg.json
    - studies/release/work/search/ppg
    outs:
    - studies/release/work/cross_validate/ppg
  fit-ppg:
    wdir: ../..
    cmd: python -m tasks fit studies/release/work/plan/fit-ppg.json
    deps:
    - ds://no-run-cache
    - studies/release/work/plan/fit-ppg.json
    - studies/release/work/prepare/mimic_perform_af-ppg
    - studies/release/work/prepare/cinc2015-ppg
    - studies/release/work/prepare/e4_training-ppg
    - studies/release/work/prepare/ppg_of_ltafdb-ppg
    - studies/release/work/prepare/ppg_of_mitdb-ppg
    - studies/release/work/prepare/ppg_of_svdb-ppg
    - studies/release/work/split/ppg.json
    - studies/release/work/search/ppg
    - studies/release/work/prepare/liu2022-ppg
    outs:
    - studies/release/work/fit/ppg
  ingest-short_cinc2015:
    wdir: ../..
    cmd: python -m tasks ingest studies/release/work/plan/ingest-short_cinc2015.json
    deps:
    - ds://no-run-cache
    - studies/release/work/plan/ingest-short_cinc2015.json
    - data/raw/cinc2015
    outs:
    - studies/release/work/ingest/short_cinc2015
  ingest-short_ppg_of_ltafdb:
    wdir: ../..
    cmd: python -m tasks ingest studies/release/work/plan/ingest-short_ppg_of_ltafdb.json
    deps:
    - ds://no-run-cache
    - studies/release/work/plan/ingest-short_ppg_of_ltafdb.json
    - data/raw/ltafdb
    outs:
    - studies/release/work/ingest/short_ppg_of_ltafdb
  judge-ppg:
    wdir: ../..
    cmd: python -m tasks judge studies/release/work/plan/judge-ppg.json
    deps:
    - ds://no-run-cache
    - studies/release/work/plan/judge-ppg.json
    - studies/release/work/split/ppg.json
    - studies/release/work/prepare/mimic_perform_af-ppg/windows.parquet
    - studies/release/work/prepare/cinc2015-ppg/windows.parquet
    - studies/release/work/prepare/e4_training-ppg/windows.parquet
    - studies/release/work/prepare/ppg_of_ltafdb-ppg/windows.parquet
    - studies/release/work/prepare/ppg_of_mitdb-ppg/windows.parquet
    - studies/release/work/prepare/ppg_of_svdb-ppg/windows.parquet
    - studies/release/work/ingest/mimic_perform_af
    - studies/release/work/ingest/liu2022
    - studies/release/work/ingest/e4_at_a_desk
    - studies/release/work/ingest/e4_cycling
    - studies/release/work/ingest/spc2015
    - studies/release/work/ingest/short_cinc2015
    - studies/release/work/ingest/short_ppg_of_ltafdb
    - studies/release/work/ingest/cinc2015_aside
    - studies/release/work/ingest/ppg_of_ltafdb_aside
    - studies/release/work/ingest/e4_aside
    - studies/release/work/cross_validate/ppg
    - studies/release/work/fit/ppg
    outs:
    - studies/release/work/judge/ppg
  keep-ppg:
    wdir: ../..
    cmd: python -m tasks keep studies/release/work/plan/keep-ppg.json
    deps:
    - ds://no-run-cache
    - studies/release/work/plan/keep-ppg.json
    - studies/release/work/prepare/mimic_perform_af-ppg
    - studies/release/work/prepare/cinc2015-ppg
    - studies/release/work/prepare/e4_training-ppg
    - studies/release/work/prepare/ppg_of_ltafdb-ppg
    - studies/release/work/prepare/ppg_of_mitdb-ppg
    - studies/release/work/prepare/ppg_of_svdb-ppg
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
    - studies/release/work/ingest/ppg_of_svdb
    - studies/release/work/ingest/liu2022
    - studies/release/work/ingest/cinc2015_aside
    - studies/release/work/ingest/ppg_of_ltafdb_aside
    - studies/release/work/ingest/e4_aside
    - studies/release/work/ingest/e4_at_a_desk
    - studies/release/work/ingest/e4_cycling
    - studies/release/work/ingest/spc2015
    - studies/release/work/ingest/short_cinc2015
    - studies/release/work/ingest/short_ppg_of_ltafdb
    outs:
    - studies/release/finished/ppg:
        cache: false
        persist: true
  prepare-ltafdb_training-watch:
    wdir: ../..
    cmd: python -m tasks prepare studies/release/work/plan/prepare-ltafdb_training-watch.json
    deps:
    - ds://no-run-cache
    - studies/release/work/plan/prepare-ltafdb_training-watch.json
    - studies/release/work/ingest/ltafdb_training
    outs:
    - studies/release/work/prepare/ltafdb_training-watch
  prepare-nsrdb-watch:
    wdir: ../..
    cmd: python -m tasks prepare studies/release/work/plan/prepare-nsrdb-watch.json
    deps:
    - ds://no-run-cache
    - studies/release/work/plan/prepare-nsrdb-watch.json
    - studies/release/work/ingest/nsrdb
    outs:
    - studies/release/work/prepare/nsrdb-watch
  ingest-mmash_training:
    wdir: ../..
    cmd: python -m tasks ingest studies/release/work/plan/ingest-mmash_training.json
    deps:
    - ds://no-run-cache
    - studies/release/work/plan/ingest-mmash_training.json
    - data/raw/mmash
    outs:
    - studies/release/work/ingest/mmash_training
  prepare-mmash_training-watch:
    wdir: ../..
    cmd: python -m tasks prepare studies/release/work/plan/prepare-mmash_training-watch.json
    deps:
    - ds://no-run-cache
    - studies/release/work/plan/prepare-mmash_training-watch.json
    - studies/release/work/ingest/mmash_training
    outs:
    - studies/release/work/prepare/mmash_training-watch
  prepare-mitdb-watch:
    wdir: ../..
    cmd: python -m tasks prepare studies/release/work/plan/prepare-mitdb-watch.json
    deps:
    - ds://no-run-cache
    - studies/release/work/plan/prepare-mitdb-watch.json
    - studies/release/work/ingest/mitdb
    outs:
    - studies/release/work/prepare/mitdb-watch
  prepare-svdb-watch:
    wdir: ../..
    cmd: python -m tasks prepare studies/release/work/plan/prepare-svdb-watch.json
    deps:
    - ds://no-run-cache
    - studies/release/work/plan/prepare-svdb-watch.json
    - studies/release/work/ingest/svdb
    outs:
    - studies/release/work/prepare/svdb-watch
  prepare-afdb-watch:
    wdir: ../..
    cmd: python -m tasks prepare studies/release/work/plan/prepare-afdb-watch.json
    deps:
    - ds://no-run-cache
    - studies/release/work/plan/prepare-afdb-watch.json
    - studies/release/work/ingest/afdb
    outs:
    - studies/release/work/prepare/afdb-watch
  prepare-ltafdb_held_out-watch:
    wdir: ../..
    cmd: python -m tasks prepare studies/release/work/plan/prepare-ltafdb_held_out-watch.json
    deps:
    - ds://no-run-cache
    - studies/release/work/plan/prepare-ltafdb_held_out-watch.json
    - studies/release/work/ingest/ltafdb_held_out
    outs:
    - studies/release/work/prepare/ltafdb_held_out-watch
  ingest-ltafdb_aside_hr:
    wdir: ../..
    cmd: python -m tasks ingest studies/release/work/plan/ingest-ltafdb_aside_hr.json
    deps:
    - ds://no-run-cache
    - studies/release/work/plan/ingest-ltafdb_aside_hr.json
    - data/raw/ltafdb
    outs:
    - studies/release/work/ingest/ltafdb_aside_hr
  split-hr:
    wdir: ../..
    cmd: python -m tasks split studies/release/work/plan/split-hr.json
    deps:
    - ds://no-run-cache
    - studies/release/work/plan/split-hr.json
    - studies/release/work/prepare/ltafdb_training-watch/windows.parquet
    - studies/release/work/prepare/nsrdb-watch/windows.parquet
    - studies/release/work/prepare/mmash_training-watch/windows.parquet
    - studies/release/work/prepare/mitdb-watch/windows.parquet
    - studies/release/work/prepare/svdb-watch/windows.parquet
    - studies/release/work/prepare/afdb-watch/windows.parquet
    - studies/release/work/prepare/ltafdb_held_out-watch/windows.parquet
    - studies/release/work/ingest/ltafdb_aside_hr
    - studies/release/work/ingest/svdb_aside
    - studies/release/work/ingest/mimic_aside
    - studies/release/work/ingest/afdb
    - studies/release/work/ingest/ltafdb_held_out
    - studies/release/work/ingest/ltafdb_training
    - studies/release/work/ingest/nsrdb
    - studies/release/work/ingest/mmash_training
    - studies/release/work/split/rr.json
    outs:
    - studies/release/work/split/hr.json
  cross_validate-hr:
    wdir: ../..
    cmd: python -m tasks cross_validate studies/release/work/plan/cross_validate-hr.json
    deps:
    - ds://no-run-cache
    - studies/release/work/plan/cross_validate-hr.json
    - studies/release/work/prepare/ltafdb_training-watch
    - studies/release/work/prepare/nsrdb-watch
    - studies/release/work/prepare/mmash_training-watch
    - studies/release/work/prepare/mitdb-watch
    - studies/release/work/prepare/svdb-watch
    - studies/release/work/split/hr.json
    outs:
    - studies/release/work/cross_validate/hr
  fit-hr:
    wdir: ../..
    cmd: python -m tasks fit studies/release/work/plan/fit-hr.json
    deps:
    - ds://no-run-cache
    - studies/release/work/plan/fit-hr.json
    - studies/release/work/prepare/ltafdb_training-watch
    - studies/release/work/prepare/nsrdb-watch
    - studies/release/work/prepare/mmash_training-watch
    - studies/release/work/prepare/mitdb-watch
    - studies/release/work/prepare/svdb-watch
    - studies/release/work/split/hr.json
    - studies/release/work/prepare/afdb-watch
    - studies/release/work/prepare/ltafdb_held_out-watch
    outs:
    - studies/release/work/fit/hr
  judge-hr:
    wdir: ../..
    cmd: python -m tasks judge studies/release/work/plan/judge-hr.json
    deps:
    - ds://no-run-cache
    - studies/release/work/plan/judge-hr.json
    - studies/release/work/split/hr.json
    - studies/release/work/prepare/ltafdb_training-watch/windows.parquet
    - studies/release/work/prepare/nsrdb-watch/windows.parquet
    - studies/release/work/prepare/mmash_training-watch/windows.parquet
    - studies/release/work/prepare/mitdb-watch/windows.parquet
    - studies/release/work/prepare/svdb-watch/windows.parquet
    - studies/release/work/ingest/ltafdb_training
    - studies/release/work/ingest/nsrdb
    - studies/release/work/ingest/mmash_training
    - studies/release/work/ingest/afdb
    - studies/release/work/ingest/ltafdb_held_out
    - studies/release/work/ingest/ltafdb_aside_hr
    - studies/release/work/ingest/svdb_aside
    - studies/release/work/ingest/mimic_aside
    - studies/release/work/cross_validate/hr
    - studies/release/work/fit/hr
    outs:
    - studies/release/work/judge/hr
  keep-hr:
    wdir: ../..
    cmd: python -m tasks keep studies/release/work/plan/keep-hr.json
    deps:
    - ds://no-run-cache
    - studies/release/work/plan/keep-hr.json
    - studies/release/work/prepare/ltafdb_training-watch
    - studies/release/work/prepare/nsrdb-watch
    - studies/release/work/prepare/mmash_training-watch
    - studies/release/work/prepare/mitdb-watch
    - studies/release/work/prepare/svdb-watch
    - studies/release/work/prepare/afdb-watch
    - studies/release/work/prepare/ltafdb_held_out-watch
    - studies/release/work/split/hr.json
    - studies/release/work/fit/hr
    - studies/release/work/cross_validate/hr
    - studies/release/work/judge/hr
    - studies/release/work/ingest/ltafdb_training
    - studies/release/work/ingest/svdb_aside
    - studies/release/work/ingest/mimic_aside
    - studies/release/work/ingest/mimic_spliced_aside
    - studies/release/work/ingest/ltafdb_held_out
    - studies/release/work/ingest/nsrdb
    - studies/release/work/ingest/mmash
    - studies/release/work/ingest/mitdb
    - studies/release/work/ingest/svdb
    - studies/release/work/ingest/afdb
    - studies/release/work/ingest/ltafdb_aside_rr
    - studies/release/work/ingest/ltafdb_spliced_aside
    - studies/release/work/ingest/mmash_training
    - studies/release/work/ingest/ltafdb_aside_hr
    outs:
    - studies/release/finished/hr:
        cache: false
        persist: true
  prepare-ltafdb_training-sparse_watch:
    wdir: ../..
    cmd: python -m tasks prepare studies/release/work/plan/prepare-ltafdb_training-sparse_watch.json
    deps:
    - ds://no-run-cache
    - studies/release/work/plan/prepare-ltafdb_training-sparse_watch.json
    - studies/release/work/ingest/ltafdb_training
    outs:
    - studies/release/work/prepare/ltafdb_training-sparse_watch
  prepare-nsrdb-sparse_watch:
    wdir: ../..
    cmd: python -m tasks prepare studies/release/work/plan/prepare-nsrdb-sparse_watch.json
    deps:
    - ds://no-run-cache
    - studies/release/work/plan/prepare-nsrdb-sparse_watch.json
    - studies/release/work/ingest/nsrdb
    outs:
    - studies/release/work/prepare/nsrdb-sparse_watch
  ingest-simulated_days:
    wdir: ../..
    cmd: python -m tasks ingest studies/release/work/plan/ingest-simulated_days.json
    deps:
    - ds://no-run-cache
    - studies/release/work/plan/ingest-simulated_days.json
    outs:
    - studies/release/work/ingest/simulated_days
  prepare-simulated_days-sparse_watch:
    wdir: ../..
    cmd: python -m tasks prepare studies/release/work/plan/prepare-simulated_days-sparse_watch.json
    deps:
    - ds://no-run-cache
    - studies/release/work/plan/prepare-simulated_days-sparse_watch.json
    - studies/release/work/ingest/simulated_days
    outs:
    - studies/release/work/prepare/simulated_days-sparse_watch
  prepare-afdb-sparse_watch:
    wdir: ../..
    cmd: python -m tasks prepare studies/release/work/plan/prepare-afdb-sparse_watch.json
    deps:
    - ds://no-run-cache
    - studies/release/work/plan/prepare-afdb-sparse_watch.json
    - studies/release/work/ingest/afdb
    outs:
    - studies/release/work/prepare/afdb-sparse_watch
  prepare-ltafdb_held_out-sparse_watch:
    wdir: ../..
    cmd: python -m tasks prepare studies/release/work/plan/prepare-ltafdb_held_out-sparse_watch.json
    deps:
    - ds://no-run-cache
    - studies/release/work/plan/prepare-ltafdb_held_out-sparse_watch.json
    - studies/release/work/ingest/ltafdb_held_out
    outs:
    - studies/release/work/prepare/ltafdb_held_out-sparse_watch
  ingest-ltafdb_aside_sparse:
    wdir: ../..
    cmd: python -m tasks ingest studies/release/work/plan/ingest-ltafdb_aside_sparse.json
    deps:
    - ds://no-run-cache
    - studies/release/work/plan/ingest-ltafdb_aside_sparse.json
    - data/raw/ltafdb
    outs:
    - studies/release/work/ingest/ltafdb_aside_sparse
  split-hr_sparse:
    wdir: ../..
    cmd: python -m tasks split studies/release/work/plan/split-hr_sparse.json
    deps:
    - ds://no-run-cache
    - studies/release/work/plan/split-hr_sparse.json
    - studies/release/work/prepare/ltafdb_training-sparse_watch/windows.parquet
    - studies/release/work/prepare/nsrdb-sparse_watch/windows.parquet
    - studies/release/work/prepare/simulated_days-sparse_watch/windows.parquet
    - studies/release/work/prepare/afdb-sparse_watch/windows.parquet
    - studies/release/work/prepare/ltafdb_held_out-sparse_watch/windows.parquet
    - studies/release/work/ingest/ltafdb_aside_sparse
    - studies/release/work/ingest/afdb
    - studies/release/work/ingest/ltafdb_held_out
    - studies/release/work/ingest/ltafdb_training
    - studies/release/work/ingest/nsrdb
    - studies/release/work/split/rr.json
    outs:
    - studies/release/work/split/hr_sparse.json
  cross_validate-hr_sparse:
    wdir: ../..
    cmd: python -m tasks cross_validate studies/release/work/plan/cross_validate-hr_sparse.json
    deps:
    - ds://no-run-cache
    - studies/release/work/plan/cross_validate-hr_sparse.json
    - studies/release/work/prepare/ltafdb_training-sparse_watch
    - studies/release/work/prepare/nsrdb-sparse_watch
    - studies/release/work/prepare/simulated_days-sparse_watch
    - studies/release/work/split/hr_sparse.json
    outs:
    - studies/release/work/cross_validate/hr_sparse
  fit-hr_sparse:
    wdir: ../..
    cmd: python -m tasks fit studies/release/work/plan/fit-hr_sparse.json
    deps:
    - ds://no-run-cache
    - studies/release/work/plan/fit-hr_sparse.json
    - studies/release/work/prepare/ltafdb_training-sparse_watch
    - studies/release/work/prepare/nsrdb-sparse_watch
    - studies/release/work/prepare/simulated_days-sparse_watch
    - studies/release/work/split/hr_sparse.json
    - studies/release/work/prepare/afdb-sparse_watch
    - studies/release/work/prepare/ltafdb_held_out-sparse_watch
    outs:
    - studies/release/work/fit/hr_sparse
  judge-hr_sparse:
    wdir: ../..
    cmd: python -m tasks judge studies/release/work/plan/judge-hr_sparse.json
    deps:
    - ds://no-run-cache
    - studies/release/work/plan/judge-hr_sparse.json
    - studies/release/work/split/hr_sparse.json
    - studies/release/work/prepare/ltafdb_training-sparse_watch/windows.parquet
    - studies/release/work/prepare/nsrdb-sparse_watch/windows.parquet
    - studies/release/work/prepare/simulated_days-sparse_watch/windows.parquet
    - studies/release/work/ingest/ltafdb_training
    - studies/release/work/ingest/nsrdb
    - studies/release/work/ingest/afdb
    - studies/release/work/ingest/ltafdb_held_out
    - studies/release/work/ingest/ltafdb_aside_sparse
    - studies/release/work/cross_validate/hr_sparse
    - studies/release/work/fit/hr_sparse
    outs:
    - studies/release/work/judge/hr_sparse
  keep-hr_sparse:
    wdir: ../..
    cmd: python -m tasks keep studies/release/work/plan/keep-hr_sparse.json
    deps:
    - ds://no-run-cache
    - studies/release/work/plan/keep-hr_sparse.json
    - studies/release/work/prepare/ltafdb_training-sparse_watch
    - studies/release/work/prepare/nsrdb-sparse_watch
    - studies/release/work/prepare/simulated_days-sparse_watch
    - studies/release/work/prepare/afdb-sparse_watch
    - studies/release/work/prepare/ltafdb_held_out-sparse_watch
    - studies/release/work/split/hr_sparse.json
    - studies/release/work/fit/hr_sparse
    - studies/release/work/cross_validate/hr_sparse
    - studies/release/work/judge/hr_sparse
    - studies/release/work/ingest/ltafdb_training
    - studies/release/work/ingest/svdb_aside
    - studies/release/work/ingest/mimic_aside
    - studies/release/work/ingest/mimic_spliced_aside
    - studies/release/work/ingest/ltafdb_held_out
    - studies/release/work/ingest/nsrdb
    - studies/release/work/ingest/mmash
    - studies/release/work/ingest/mitdb
    - studies/release/work/ingest/svdb
    - studies/release/work/ingest/afdb
    - studies/release/work/ingest/ltafdb_aside_rr
    - studies/release/work/ingest/ltafdb_spliced_aside
    - studies/release/work/ingest/simulated_days
    - studies/release/work/ingest/ltafdb_aside_sparse
    outs:
    - studies/release/finished/hr_sparse:
        cache: false
        persist: true
  split-ecg_folds:
    wdir: ../..
    cmd: python -m tasks split studies/release/work/plan/split-ecg_folds.json
    deps:
    - ds://no-run-cache
    - studies/release/work/plan/split-ecg_folds.json
    - studies/release/work/prepare/ptbxl-ecg/windows.parquet
    - studies/release/work/prepare/cinc2017-ecg/windows.parquet
    - studies/release/work/prepare/mitdb_both-ecg/windows.parquet
    - studies/release/work/prepare/svdb_both-ecg/windows.parquet
    - studies/release/work/prepare/aftdb_both-ecg/windows.parquet
    - studies/release/work/prepare/ltafdb_training-ecg/windows.parquet
    - studies/release/work/prepare/nstdb-ecg/windows.parquet
    - studies/release/work/prepare/nstdb_lead2-ecg/windows.parquet
    - studies/release/work/prepare/no_heart-ecg/windows.parquet
    outs:
    - studies/release/work/split/ecg_folds.json
  cross_validate-ecg_folds:
    wdir: ../..
    cmd: python -m tasks cross_validate studies/release/work/plan/cross_validate-ecg_folds.json
    deps:
    - ds://no-run-cache
    - studies/release/work/plan/cross_validate-ecg_folds.json
    - studies/release/work/prepare/ptbxl-ecg
    - studies/release/work/prepare/cinc2017-ecg
    - studies/release/work/prepare/mitdb_both-ecg
    - studies/release/work/prepare/svdb_both-ecg
    - studies/release/work/prepare/aftdb_both-ecg
    - studies/release/work/prepare/ltafdb_training-ecg
    - studies/release/work/prepare/nstdb-ecg
    - studies/release/work/prepare/nstdb_lead2-ecg
    - studies/release/work/prepare/no_heart-ecg
    - studies/release/work/split/ecg_folds.json
    outs:
    - studies/release/work/cross_validate/ecg_folds
  fit-ecg_folds:
    wdir: ../..
    cmd: python -m tasks fit studies/release/work/plan/fit-ecg_folds.json
    deps:
    - ds://no-run-cache
    - studies/release/work/plan/fit-ecg_folds.json
    - studies/release/work/prepare/ptbxl-ecg
    - studies/release/work/prepare/cinc2017-ecg
    - studies/release/work/prepare/mitdb_both-ecg
    - studies/release/work/prepare/svdb_both-ecg
    - studies/release/work/prepare/aftdb_both-ecg
    - studies/release/work/prepare/ltafdb_training-ecg
    - studies/release/work/prepare/nstdb-ecg
    - studies/release/work/prepare/nstdb_lead2-ecg
    - studies/release/work/prepare/no_heart-ecg
    - studies/release/work/split/ecg_folds.json
    outs:
    - studies/release/work/fit/ecg_folds
  ingest-mitdb_spliced:
    wdir: ../..
    cmd: python -m tasks ingest studies/release/work/plan/ingest-mitdb_spliced.json
    deps:
    - ds://no-run-cache
    - studies/release/work/plan/ingest-mitdb_spliced.json
    - data/raw/mitdb
    outs:
    - studies/release/work/ingest/mitdb_spliced
  judge-ecg_folds:
    wdir: ../..
    cmd: python -m tasks judge studies/release/work/plan/judge-ecg_folds.json
    deps:
    - ds://no-run-cache
    - studies/release/work/plan/judge-ecg_folds.json
    - studies/release/work/split/ecg_folds.json
    - studies/release/work/prepare/ptbxl-ecg/windows.parquet
    - studies/release/work/prepare/cinc2017-ecg/windows.parquet
    - studies/release/work/prepare/mitdb_both-ecg/windows.parquet
    - studies/release/work/prepare/svdb_both-ecg/windows.parquet
    - studies/release/work/prepare/aftdb_both-ecg/windows.parquet
    - studies/release/work/prepare/ltafdb_training-ecg/windows.parquet
    - studies/release/work/prepare/nstdb-ecg/windows.parquet
    - studies/release/work/prepare/nstdb_lead2-ecg/windows.parquet
    - studies/release/work/prepare/no_heart-ecg/windows.parquet
    - studies/release/work/ingest/cinc2017
    - studies/release/work/ingest/mitdb_both
    - studies/release/work/ingest/mitdb_spliced
    - studies/release/work/ingest/svdb_both
    - studies/release/work/ingest/aftdb_both
    - studies/release/work/cross_validate/ecg_folds
    - studies/release/work/fit/ecg_folds
    outs:
    - studies/release/work/judge/ecg_folds
  keep-ecg_folds:
    wdir: ../..
    cmd: python -m tasks keep studies/release/work/plan/keep-ecg_folds.json
    deps:
    - ds://no-run-cache
    - studies/release/work/plan/keep-ecg_folds.json
    - studies/release/work/prepare/ptbxl-ecg
    - studies/release/work/prepare/cinc2017-ecg
    - studies/release/work/prepare/mitdb_both-ecg
    - studies/release/work/prepare/svdb_both-ecg
    - studies/release/work/prepare/aftdb_both-ecg
    - studies/release/work/prepare/ltafdb_training-ecg
    - studies/release/work/prepare/nstdb-ecg
    - studies/release/work/prepare/nstdb_lead2-ecg
    - studies/release/work/prepare/no_heart-ecg
    - studies/release/work/split/ecg_folds.json
    - studies/release/work/fit/ecg_folds
    - studies/release/work/cross_validate/ecg_folds
    - studies/release/work/judge/ecg_folds
    - studies/release/work/ingest/ptbxl
    - studies/release/work/ingest/cinc2017
    - studies/release/work/ingest/mitdb_both
    - studies/release/work/ingest/svdb_both
    - studies/release/work/ingest/aftdb_both
    - studies/release/work/ingest/ltafdb_training
    - studies/release/work/ingest/nstdb
    - studies/release/work/ingest/nstdb_lead2
    - studies/release/work/ingest/no_heart
    - studies/release/work/ingest/mitdb_spliced
    outs:
    - studies/release/finished/ecg_folds:
        cache: false
        persist: true
  prepare-afdb-hr_2_or_hr_1_bundle:
    wdir: ../..
    cmd: python -m tasks prepare studies/release/work/plan/prepare-afdb-hr_2_or_hr_1_bundle.json
    deps:
    - ds://no-run-cache
    - studies/release/work/plan/prepare-afdb-hr_2_or_hr_1_bundle.json
    - studies/release/work/ingest/afdb
    outs:
    - studies/release/work/prepare/afdb-hr_2_or_hr_1_bundle
  prepare-mitdb-hr_2_or_hr_1_bundle:
    wdir: ../..
    cmd: python -m tasks prepare studies/release/work/plan/prepare-mitdb-hr_2_or_hr_1_bundle.json
    deps:
    - ds://no-run-cache
    - studies/release/work/plan/prepare-mitdb-hr_2_or_hr_1_bundle.json
    - studies/release/work/ingest/mitdb
    outs:
    - studies/release/work/prepare/mitdb-hr_2_or_hr_1_bundle
  ingest-ltafdb_aside_both:
    wdir: ../..
    cmd: python -m tasks ingest studies/release/work/plan/ingest-ltafdb_aside_both.json
    deps:
    - ds://no-run-cache
    - studies/release/work/plan/ingest-ltafdb_aside_both.json
    - data/raw/ltafdb
    outs:
    - studies/release/work/ingest/ltafdb_aside_both
  split-hr_2_or_hr_1:
    wdir: ../..
    cmd: python -m tasks split studies/release/work/plan/split-hr_2_or_hr_1.json
    deps:
    - ds://no-run-cache
    - studies/release/work/plan/split-hr_2_or_hr_1.json
    - studies/release/work/prepare/mitdb-hr_2_or_hr_1_bundle/windows.parquet
    - studies/release/work/prepare/afdb-hr_2_or_hr_1_bundle/windows.parquet
    - studies/release/work/ingest/ltafdb_aside_both
    - studies/release/work/ingest/svdb_aside
    - studies/release/work/ingest/mimic_aside
    - studies/release/work/ingest/afdb
    outs:
    - studies/release/work/split/hr_2_or_hr_1.json
  score_trained-hr_2_or_hr_1:
    wdir: ../..
    cmd: python -m tasks score_trained studies/release/work/plan/score_trained-hr_2_or_hr_1.json
    deps:
    - ds://no-run-cache
    - studies/release/work/plan/score_trained-hr_2_or_hr_1.json
    - studies/release/work/prepare/afdb-hr_2_or_hr_1_bundle
    - studies/release/work/split/hr_2_or_hr_1.json
    outs:
    - studies/release/work/score_trained/hr_2_or_hr_1
  judge-hr_2_or_hr_1:
    wdir: ../..
    cmd: python -m tasks judge studies/release/work/plan/judge-hr_2_or_hr_1.json
    deps:
    - ds://no-run-cache
    - studies/release/work/plan/judge-hr_2_or_hr_1.json
    - studies/release/work/split/hr_2_or_hr_1.json
    - studies/release/work/prepare/mitdb-hr_2_or_hr_1_bundle/windows.parquet
    - studies/release/work/ingest/afdb
    - studies/release/work/ingest/ltafdb_aside_both
    - studies/release/work/ingest/svdb_aside
    - studies/release/work/ingest/mimic_aside
    - studies/release/work/score_trained/hr_2_or_hr_1
    outs:
    - studies/release/work/judge/hr_2_or_hr_1
  keep-hr_2_or_hr_1:
    wdir: ../..
    cmd: python -m tasks keep studies/release/work/plan/keep-hr_2_or_hr_1.json
    deps:
    - ds://no-run-cache
    - studies/release/work/plan/keep-hr_2_or_hr_1.json
    - studies/release/work/prepare/afdb-hr_2_or_hr_1_bundle
    - studies/release/work/split/hr_2_or_hr_1.json
    - studies/release/work/score_trained/hr_2_or_hr_1
    - studies/release/work/judge/hr_2_or_hr_1
    - studies/release/work/ingest/svdb_aside
    - studies/release/work/ingest/mimic_aside
    - studies/release/work/ingest/mitdb
    - studies/release/work/ingest/afdb
    - studies/release/work/ingest/ltafdb_aside_both
    outs:
    - studies/release/finished/hr_2_or_hr_1:
        cache: false
        persist: true
  evaluate:
    wdir: ../..
    cmd: python -m tasks evaluate studies/release/work/plan/evaluate.json
    deps:
    - ds://no-run-cache
    - studies/release/work/plan/evaluate.json
    - studies/release/finished/ecg
    - studies/release/finished/rr
    - studies/release/finished/ppg
    - studies/release/finished/hr
    - studies/release/finished/hr_sparse
    - studies/release/finished/ecg_folds
    - studies/release/finished/hr_2_or_hr_1
    outs:
    - studies/release/results/predictions.parquet:
        persist: true
    - studies/release/results/answers.parquet:
        persist: true
    - studies/release/results/scores.csv:
        cache: false
        persist: true
    - studies/release/results/study.json:
        cache: false
        persist: true
    metrics:
    - studies/release/results/metrics.json:
        cache: false
        persist: true
  report:
    wdir: ../..
    cmd: python -m tasks report studies/release/work/plan/report.json
    deps:
    - ds://no-run-cache
    - studies/release/work/plan/report.json
    - studies/release/finished/ecg
    - studies/release/finished/rr
    - studies/release/finished/ppg
    - studies/release/finished/hr
    - studies/release/finished/hr_sparse
    - studies/release/finished/ecg_folds
    - studies/release/finished/hr_2_or_hr_1
    - studies/release/results/predictions.parquet
    - studies/release/results/answers.parquet
    - studies/release/results/scores.csv
    - studies/release/results/metrics.json
    - studies/release/results/study.json
    - studies/release/work/ingest/ptbxl
    - studies/release/work/ingest/cinc2017
    - studies/release/work/ingest/mitdb_both
    - studies/release/work/ingest/svdb_both
    - studies/release/work/ingest/aftdb_both
    - studies/release/work/ingest/ltafdb_training
    - studies/release/work/ingest/nstdb
    - studies/release/work/ingest/nstdb_lead2
    - studies/release/work/ingest/no_heart
    - studies/release/work/ingest/cpsc2021_both
    - studies/release/work/ingest/ptbxl_aside
    - studies/release/work/ingest/svdb_aside
    - studies/release/work/ingest/mimic_aside
    - studies/release/work/ingest/mimic_spliced_aside
    - studies/release/work/ingest/ptbxl_lead_i
    - studies/release/work/ingest/ltafdb_held_out
    - studies/release/work/ingest/nsrdb
    - studies/release/work/ingest/mmash
    - studies/release/work/ingest/mitdb
    - studies/release/work/ingest/svdb
    - studies/release/work/ingest/afdb
    - studies/release/work/ingest/ltafdb_aside_rr
    - studies/release/work/ingest/ltafdb_spliced_aside
    - studies/release/work/ingest/mimic_perform_af
    - studies/release/work/ingest/cinc2015
    - studies/release/work/ingest/e4_training
    - studies/release/work/ingest/ppg_of_ltafdb
    - studies/release/work/ingest/ppg_of_mitdb
    - studies/release/work/ingest/ppg_of_svdb
    - studies/release/work/ingest/liu2022
    - studies/release/work/ingest/cinc2015_aside
    - studies/release/work/ingest/ppg_of_ltafdb_aside
    - studies/release/work/ingest/e4_aside
    - studies/release/work/ingest/e4_at_a_desk
    - studies/release/work/ingest/e4_cycling
    - studies/release/work/ingest/spc2015
    - studies/release/work/ingest/short_cinc2015
    - studies/release/work/ingest/short_ppg_of_ltafdb
    - studies/release/work/ingest/mmash_training
    - studies/release/work/ingest/ltafdb_aside_hr
    - studies/release/work/ingest/simulated_days
    - studies/release/work/ingest/ltafdb_aside_sparse
    - studies/release/work/ingest/mitdb_spliced
    - studies/release/work/ingest/ltafdb_aside_both
    outs:
    - studies/release/results/report.html:
        persist: true
    - studies/release/results/figures:
        persist: true
    - studies/release/results/tables:
        persist: true
    - studies/release/results/plots/head_to_head.csv:
        cache: false
        persist: true
    plots:
    - studies/release/results/plots/roc.csv:
        cache: false
        persist: true
        x: fpr
        y: sensitivity
        template: by_experiment
    - studies/release/results/plots/calibration.csv:
        cache: false
        persist: true
        x: predicted
        y: observed
        template: by_experiment
  track:
    wdir: ../..
    cmd: python -m tasks track studies/release/work/plan/track.json
    deps:
    - ds://no-run-cache
    - studies/release/work/plan/track.json
    - studies/release/finished/ecg
    - studies/release/finished/rr
    - studies/release/finished/ppg
    - studies/release/finished/hr
    - studies/release/finished/hr_sparse
    - studies/release/finished/ecg_folds
    - studies/release/finished/hr_2_or_hr_1
    - studies/release/results/predictions.parquet
    - studies/release/results/answers.parquet
    - studies/release/results/scores.csv
    - studies/release/results/metrics.json
    - studies/release/results/study.json
    - studies/release/results/report.html
    - studies/release/results/figures
    - studies/release/results/tables
    - mlflow/bundle_model.py
    outs:
    - mlflow/store/logged/release.done:
        cache: false
        persist: true
