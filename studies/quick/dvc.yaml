# Generated from params.yaml by tasks/plan.py. Edits here are lost.
stages:
  plan:
    wdir: ../..
    cmd: python -m tasks plan quick 3443e14815dadd8e88f2
    deps:
    - ds://no-run-cache
    - models/__init__.py
    - models/baselines/interval_boosting.py
    - models/baselines/single_feature.py
    - models/bayesbeat/authors_weights.py
    - models/bayesbeat/layers.py
    - models/bayesbeat/model.py
    - models/bayesbeat/network.py
    - models/cardiogram/dropout.py
    - models/cardiogram/heuristic.py
    - models/cardiogram/lstm.py
    - models/cardiogram/lstm_export.py
    - models/cardiogram/model.py
    - models/cardiogram/network.py
    - models/cardiogram/recipe.py
    - models/cardiogram/settings.py
    - models/presets/bayesbeat.yaml
    - models/presets/cardiogram.yaml
    - models/training/batches.py
    - models/training/eigen_caches.py
    - models/training/keras_convolution.py
    - models/training/keras_export.py
    - models/training/keras_loader.py
    - models/training/keras_loop.py
    - models/training/keras_optimisers.py
    - models/training/keras_precision.py
    - models/training/ppg_batches.py
    - models/training/resampling.py
    - models/training/retiming.py
    - models/training/rhythms.py
    - models/training/sklearn_export.py
    - models/training/torch_classifier.py
    - models/training/torch_export.py
    - models/training/torch_loader.py
    - models/training/torch_loop.py
    - models/training/torch_muon.py
    - models/training/weights_file.py
    - src/afiblab/bundle.py
    - src/afiblab/calibration.py
    - src/afiblab/datasets/__init__.py
    - src/afiblab/datasets/afdb.py
    - src/afiblab/datasets/annotations.py
    - src/afiblab/datasets/base.py
    - src/afiblab/datasets/clock_times.py
    - src/afiblab/datasets/cohort.py
    - src/afiblab/datasets/cohort_listing.py
    - src/afiblab/datasets/cohort_table.py
    - src/afiblab/datasets/folders.py
    - src/afiblab/datasets/label_files.py
    - src/afiblab/datasets/mimic_perform_af.py
    - src/afiblab/datasets/mitdb.py
    - src/afiblab/datasets/physionet.py
    - src/afiblab/datasets/record_lists.py
    - src/afiblab/datasets/records/afdb.csv
    - src/afiblab/datasets/records/mimic_perform_af.csv
    - src/afiblab/datasets/records/mitdb.csv
    - src/afiblab/datasets/rhythm_names.py
    - src/afiblab/datasets/wfdb_files.py
    - src/afiblab/detectors/ecg-1/manifest.json
    - src/afiblab/detectors/ppg-1/manifest.json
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
    - src/afiblab/signals/pulses.py
    - src/afiblab/signals/qrs.py
    - src/afiblab/signals/stretches.py
    - src/afiblab/signals/wavelets.py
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
    - src/afiblab/views/interval_features.py
    - src/afiblab/views/lead_beats.py
    - src/afiblab/views/ppg_pulses.py
    - src/afiblab/views/ppg_windows.py
    - src/afiblab/views/watch.py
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
    - tasks/search.py
    - tasks/search_answers.py
    - tasks/split.py
    - tasks/stages.py
    - tasks/track.py
    - tasks/training.py
    params:
    - studies/quick/params.yaml:
    outs:
    - studies/quick/work/plan
  ingest-mitdb:
    wdir: ../..
    cmd: python -m tasks ingest studies/quick/work/plan/ingest-mitdb.json
    deps:
    - ds://no-run-cache
    - studies/quick/work/plan/ingest-mitdb.json
    - data/raw/mitdb
    outs:
    - studies/quick/work/ingest/mitdb
  prepare-mitdb-beats30:
    wdir: ../..
    cmd: python -m tasks prepare studies/quick/work/plan/prepare-mitdb-beats30.json
    deps:
    - ds://no-run-cache
    - studies/quick/work/plan/prepare-mitdb-beats30.json
    - studies/quick/work/ingest/mitdb
    outs:
    - studies/quick/work/prepare/mitdb-beats30
  split-mitdb_rmssd:
    wdir: ../..
    cmd: python -m tasks split studies/quick/work/plan/split-mitdb_rmssd.json
    deps:
    - ds://no-run-cache
    - studies/quick/work/plan/split-mitdb_rmssd.json
    - studies/quick/work/prepare/mitdb-beats30/windows.parquet
    outs:
    - studies/quick/work/split/mitdb_rmssd.json
  cross_validate-mitdb_rmssd:
    wdir: ../..
    cmd: python -m tasks cross_validate studies/quick/work/plan/cross_validate-mitdb_rmssd.json
    deps:
    - ds://no-run-cache
    - studies/quick/work/plan/cross_validate-mitdb_rmssd.json
    - studies/quick/work/prepare/mitdb-beats30
    - studies/quick/work/split/mitdb_rmssd.json
    outs:
    - studies/quick/work/cross_validate/mitdb_rmssd
  fit-mitdb_rmssd:
    wdir: ../..
    cmd: python -m tasks fit studies/quick/work/plan/fit-mitdb_rmssd.json
    deps:
    - ds://no-run-cache
    - studies/quick/work/plan/fit-mitdb_rmssd.json
    - studies/quick/work/prepare/mitdb-beats30
    - studies/quick/work/split/mitdb_rmssd.json
    outs:
    - studies/quick/work/fit/mitdb_rmssd
  keep-mitdb_rmssd:
    wdir: ../..
    cmd: python -m tasks keep studies/quick/work/plan/keep-mitdb_rmssd.json
    deps:
    - ds://no-run-cache
    - studies/quick/work/plan/keep-mitdb_rmssd.json
    - studies/quick/work/prepare/mitdb-beats30
    - studies/quick/work/split/mitdb_rmssd.json
    - studies/quick/work/fit/mitdb_rmssd
    - studies/quick/work/cross_validate/mitdb_rmssd
    - studies/quick/work/ingest/mitdb
    outs:
    - studies/quick/finished/mitdb_rmssd:
        cache: false
        persist: true
  prepare-mitdb-beats128:
    wdir: ../..
    cmd: python -m tasks prepare studies/quick/work/plan/prepare-mitdb-beats128.json
    deps:
    - ds://no-run-cache
    - studies/quick/work/plan/prepare-mitdb-beats128.json
    - studies/quick/work/ingest/mitdb
    outs:
    - studies/quick/work/prepare/mitdb-beats128
  split-mitdb_entropy:
    wdir: ../..
    cmd: python -m tasks split studies/quick/work/plan/split-mitdb_entropy.json
    deps:
    - ds://no-run-cache
    - studies/quick/work/plan/split-mitdb_entropy.json
    - studies/quick/work/prepare/mitdb-beats128/windows.parquet
    - studies/quick/work/split/mitdb_rmssd.json
    outs:
    - studies/quick/work/split/mitdb_entropy.json
  cross_validate-mitdb_entropy:
    wdir: ../..
    cmd: python -m tasks cross_validate studies/quick/work/plan/cross_validate-mitdb_entropy.json
    deps:
    - ds://no-run-cache
    - studies/quick/work/plan/cross_validate-mitdb_entropy.json
    - studies/quick/work/prepare/mitdb-beats128
    - studies/quick/work/split/mitdb_entropy.json
    outs:
    - studies/quick/work/cross_validate/mitdb_entropy
  fit-mitdb_entropy:
    wdir: ../..
    cmd: python -m tasks fit studies/quick/work/plan/fit-mitdb_entropy.json
    deps:
    - ds://no-run-cache
    - studies/quick/work/plan/fit-mitdb_entropy.json
    - studies/quick/work/prepare/mitdb-beats128
    - studies/quick/work/split/mitdb_entropy.json
    outs:
    - studies/quick/work/fit/mitdb_entropy
  keep-mitdb_entropy:
    wdir: ../..
    cmd: python -m tasks keep studies/quick/work/plan/keep-mitdb_entropy.json
    deps:
    - ds://no-run-cache
    - studies/quick/work/plan/keep-mitdb_entropy.json
    - studies/quick/work/prepare/mitdb-beats128
    - studies/quick/work/split/mitdb_entropy.json
    - studies/quick/work/fit/mitdb_entropy
    - studies/quick/work/cross_validate/mitdb_entropy
    - studies/quick/work/ingest/mitdb
    outs:
    - studies/quick/finished/mitdb_entropy:
        cache: false
        persist: true
  cross_validate-mitdb_boosting:
    wdir: ../..
    cmd: python -m tasks cross_validate studies/quick/work/plan/cross_validate-mitdb_boosting.json
    deps:
    - ds://no-run-cache
    - studies/quick/work/plan/cross_validate-mitdb_boosting.json
    - studies/quick/work/prepare/mitdb-beats30
    - studies/quick/work/split/mitdb_rmssd.json
    outs:
    - studies/quick/work/cross_validate/mitdb_boosting
  fit-mitdb_boosting:
    wdir: ../..
    cmd: python -m tasks fit studies/quick/work/plan/fit-mitdb_boosting.json
    deps:
    - ds://no-run-cache
    - studies/quick/work/plan/fit-mitdb_boosting.json
    - studies/quick/work/prepare/mitdb-beats30
    - studies/quick/work/split/mitdb_rmssd.json
    outs:
    - studies/quick/work/fit/mitdb_boosting
  judge-mitdb_boosting:
    wdir: ../..
    cmd: python -m tasks judge studies/quick/work/plan/judge-mitdb_boosting.json
    deps:
    - ds://no-run-cache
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
    - ds://no-run-cache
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
        persist: true
  split-mitdb_boosting_by_window:
    wdir: ../..
    cmd: python -m tasks split studies/quick/work/plan/split-mitdb_boosting_by_window.json
    deps:
    - ds://no-run-cache
    - studies/quick/work/plan/split-mitdb_boosting_by_window.json
    - studies/quick/work/prepare/mitdb-beats30/windows.parquet
    outs:
    - studies/quick/work/split/mitdb_boosting_by_window.json
  cross_validate-mitdb_boosting_by_window:
    wdir: ../..
    cmd: python -m tasks cross_validate studies/quick/work/plan/cross_validate-mitdb_boosting_by_window.json
    deps:
    - ds://no-run-cache
    - studies/quick/work/plan/cross_validate-mitdb_boosting_by_window.json
    - studies/quick/work/prepare/mitdb-beats30
    - studies/quick/work/split/mitdb_boosting_by_window.json
    outs:
    - studies/quick/work/cross_validate/mitdb_boosting_by_window
  fit-mitdb_boosting_by_window:
    wdir: ../..
    cmd: python -m tasks fit studies/quick/work/plan/fit-mitdb_boosting_by_window.json
    deps:
    - ds://no-run-cache
    - studies/quick/work/plan/fit-mitdb_boosting_by_window.json
    - studies/quick/work/prepare/mitdb-beats30
    - studies/quick/work/split/mitdb_boosting_by_window.json
    outs:
    - studies/quick/work/fit/mitdb_boosting_by_window
  keep-mitdb_boosting_by_window:
    wdir: ../..
    cmd: python -m tasks keep studies/quick/work/plan/keep-mitdb_boosting_by_window.json
    deps:
    - ds://no-run-cache
    - studies/quick/work/plan/keep-mitdb_boosting_by_window.json
    - studies/quick/work/prepare/mitdb-beats30
    - studies/quick/work/split/mitdb_boosting_by_window.json
    - studies/quick/work/fit/mitdb_boosting_by_window
    - studies/quick/work/cross_validate/mitdb_boosting_by_window
    - studies/quick/work/ingest/mitdb
    outs:
    - studies/quick/finished/mitdb_boosting_by_window:
        cache: false
        persist: true
  ingest-afdb:
    wdir: ../..
    cmd: python -m tasks ingest studies/quick/work/plan/ingest-afdb.json
    deps:
    - ds://no-run-cache
    - studies/quick/work/plan/ingest-afdb.json
    - data/raw/afdb
    outs:
    - studies/quick/work/ingest/afdb
  prepare-afdb-beats30:
    wdir: ../..
    cmd: python -m tasks prepare studies/quick/work/plan/prepare-afdb-beats30.json
    deps:
    - ds://no-run-cache
    - studies/quick/work/plan/prepare-afdb-beats30.json
    - studies/quick/work/ingest/afdb
    outs:
    - studies/quick/work/prepare/afdb-beats30
  split-afdb_rmssd:
    wdir: ../..
    cmd: python -m tasks split studies/quick/work/plan/split-afdb_rmssd.json
    deps:
    - ds://no-run-cache
    - studies/quick/work/plan/split-afdb_rmssd.json
    - studies/quick/work/prepare/afdb-beats30/windows.parquet
    outs:
    - studies/quick/work/split/afdb_rmssd.json
  cross_validate-afdb_rmssd:
    wdir: ../..
    cmd: python -m tasks cross_validate studies/quick/work/plan/cross_validate-afdb_rmssd.json
    deps:
    - ds://no-run-cache
    - studies/quick/work/plan/cross_validate-afdb_rmssd.json
    - studies/quick/work/prepare/afdb-beats30
    - studies/quick/work/split/afdb_rmssd.json
    outs:
    - studies/quick/work/cross_validate/afdb_rmssd
  fit-afdb_rmssd:
    wdir: ../..
    cmd: python -m tasks fit studies/quick/work/plan/fit-afdb_rmssd.json
    deps:
    - ds://no-run-cache
    - studies/quick/work/plan/fit-afdb_rmssd.json
    - studies/quick/work/prepare/afdb-beats30
    - studies/quick/work/split/afdb_rmssd.json
    outs:
    - studies/quick/work/fit/afdb_rmssd
  keep-afdb_rmssd:
    wdir: ../..
    cmd: python -m tasks keep studies/quick/work/plan/keep-afdb_rmssd.json
    deps:
    - ds://no-run-cache
    - studies/quick/work/plan/keep-afdb_rmssd.json
    - studies/quick/work/prepare/afdb-beats30
    - studies/quick/work/split/afdb_rmssd.json
    - studies/quick/work/fit/afdb_rmssd
    - studies/quick/work/cross_validate/afdb_rmssd
    - studies/quick/work/ingest/afdb
    outs:
    - studies/quick/finished/afdb_rmssd:
        cache: false
        persist: true
  prepare-afdb-beats128:
    wdir: ../..
    cmd: python -m tasks prepare studies/quick/work/plan/prepare-afdb-beats128.json
    deps:
    - ds://no-run-cache
    - studies/quick/work/plan/prepare-afdb-beats128.json
    - studies/quick/work/ingest/afdb
    outs:
    - studies/quick/work/prepare/afdb-beats128
  split-afdb_entropy:
    wdir: ../..
    cmd: python -m tasks split studies/quick/work/plan/split-afdb_entropy.json
    deps:
    - ds://no-run-cache
    - studies/quick/work/plan/split-afdb_entropy.json
    - studies/quick/work/prepare/afdb-beats128/windows.parquet
    - studies/quick/work/split/afdb_rmssd.json
    outs:
    - studies/quick/work/split/afdb_entropy.json
  cross_validate-afdb_entropy:
    wdir: ../..
    cmd: python -m tasks cross_validate studies/quick/work/plan/cross_validate-afdb_entropy.json
    deps:
    - ds://no-run-cache
    - studies/quick/work/plan/cross_validate-afdb_entropy.json
    - studies/quick/work/prepare/afdb-beats128
    - studies/quick/work/split/afdb_entropy.json
    outs:
    - studies/quick/work/cross_validate/afdb_entropy
  fit-afdb_entropy:
    wdir: ../..
    cmd: python -m tasks fit studies/quick/work/plan/fit-afdb_entropy.json
    deps:
    - ds://no-run-cache
    - studies/quick/work/plan/fit-afdb_entropy.json
    - studies/quick/work/prepare/afdb-beats128
    - studies/quick/work/split/afdb_entropy.json
    outs:
    - studies/quick/work/fit/afdb_entropy
  keep-afdb_entropy:
    wdir: ../..
    cmd: python -m tasks keep studies/quick/work/plan/keep-afdb_entropy.json
    deps:
    - ds://no-run-cache
    - studies/quick/work/plan/keep-afdb_entropy.json
    - studies/quick/work/prepare/afdb-beats128
    - studies/quick/work/split/afdb_entropy.json
    - studies/quick/work/fit/afdb_entropy
    - studies/quick/work/cross_validate/afdb_entropy
    - studies/quick/work/ingest/afdb
    outs:
    - studies/quick/finished/afdb_entropy:
        cache: false
        persist: true
  cross_validate-afdb_boosting:
    wdir: ../..
    cmd: python -m tasks cross_validate studies/quick/work/plan/cross_validate-afdb_boosting.json
    deps:
    - ds://no-run-cache
    - studies/quick/work/plan/cross_validate-afdb_boosting.json
    - studies/quick/work/prepare/afdb-beats30
    - studies/quick/work/split/afdb_rmssd.json
    outs:
    - studies/quick/work/cross_validate/afdb_boosting
  fit-afdb_boosting:
    wdir: ../..
    cmd: python -m tasks fit studies/quick/work/plan/fit-afdb_boosting.json
    deps:
    - ds://no-run-cache
    - studies/quick/work/plan/fit-afdb_boosting.json
    - studies/quick/work/prepare/afdb-beats30
    - studies/quick/work/split/afdb_rmssd.json
    outs:
    - studies/quick/work/fit/afdb_boosting
  keep-afdb_boosting:
    wdir: ../..
    cmd: python -m tasks keep studies/quick/work/plan/keep-afdb_boosting.json
    deps:
    - ds://no-run-cache
    - studies/quick/work/plan/keep-afdb_boosting.json
    - studies/quick/work/prepare/afdb-beats30
    - studies/quick/work/split/afdb_rmssd.json
    - studies/quick/work/fit/afdb_boosting
    - studies/quick/work/cross_validate/afdb_boosting
    - studies/quick/work/ingest/afdb
    outs:
    - studies/quick/finished/afdb_boosting:
        cache: false
        persist: true
  prepare-afdb-watch10:
    wdir: ../..
    cmd: python -m tasks prepare studies/quick/work/plan/prepare-afdb-watch10.json
    deps:
    - ds://no-run-cache
    - studies/quick/work/plan/prepare-afdb-watch10.json
    - studies/quick/work/ingest/afdb
    outs:
    - studies/quick/work/prepare/afdb-watch10
  split-afdb_cardiogram:
    wdir: ../..
    cmd: python -m tasks split studies/quick/work/plan/split-afdb_cardiogram.json
    deps:
    - ds://no-run-cache
    - studies/quick/work/plan/split-afdb_cardiogram.json
    - studies/quick/work/prepare/afdb-watch10/windows.parquet
    - studies/quick/work/split/afdb_rmssd.json
    outs:
    - studies/quick/work/split/afdb_cardiogram.json
  cross_validate-afdb_cardiogram:
    wdir: ../..
    cmd: python -m tasks cross_validate studies/quick/work/plan/cross_validate-afdb_cardiogram.json
    deps:
    - ds://no-run-cache
    - studies/quick/work/plan/cross_validate-afdb_cardiogram.json
    - studies/quick/work/prepare/afdb-watch10
    - studies/quick/work/split/afdb_cardiogram.json
    outs:
    - studies/quick/work/cross_validate/afdb_cardiogram
  fit-afdb_cardiogram:
    wdir: ../..
    cmd: python -m tasks fit studies/quick/work/plan/fit-afdb_cardiogram.json
    deps:
    - ds://no-run-cache
    - studies/quick/work/plan/fit-afdb_cardiogram.json
    - studies/quick/work/prepare/afdb-watch10
    - studies/quick/work/split/afdb_cardiogram.json
    outs:
    - studies/quick/work/fit/afdb_cardiogram
  keep-afdb_cardiogram:
    wdir: ../..
    cmd: python -m tasks keep studies/quick/work/plan/keep-afdb_cardiogram.json
    deps:
    - ds://no-run-cache
    - studies/quick/work/plan/keep-afdb_cardiogram.json
    - studies/quick/work/prepare/afdb-watch10
    - studies/quick/work/split/afdb_cardiogram.json
    - studies/quick/work/fit/afdb_cardiogram
    - studies/quick/work/cross_validate/afdb_cardiogram
    - studies/quick/work/ingest/afdb
    outs:
    - studies/quick/finished/afdb_cardiogram:
        cache: false
        persist: true
  ingest-mimic_perform_af:
    wdir: ../..
    cmd: python -m tasks ingest studies/quick/work/plan/ingest-mimic_perform_af.json
    deps:
    - ds://no-run-cache
    - studies/quick/work/plan/ingest-mimic_perform_af.json
    - data/raw/mimic_perform_af
    outs:
    - studies/quick/work/ingest/mimic_perform_af
  prepare-mimic_perform_af-pulses25:
    wdir: ../..
    cmd: python -m tasks prepare studies/quick/work/plan/prepare-mimic_perform_af-pulses25.json
    deps:
    - ds://no-run-cache
    - studies/quick/work/plan/prepare-mimic_perform_af-pulses25.json
    - studies/quick/work/ingest/mimic_perform_af
    outs:
    - studies/quick/work/prepare/mimic_perform_af-pulses25
  split-mimic_rmssd:
    wdir: ../..
    cmd: python -m tasks split studies/quick/work/plan/split-mimic_rmssd.json
    deps:
    - ds://no-run-cache
    - studies/quick/work/plan/split-mimic_rmssd.json
    - studies/quick/work/prepare/mimic_perform_af-pulses25/windows.parquet
    outs:
    - studies/quick/work/split/mimic_rmssd.json
  cross_validate-mimic_rmssd:
    wdir: ../..
    cmd: python -m tasks cross_validate studies/quick/work/plan/cross_validate-mimic_rmssd.json
    deps:
    - ds://no-run-cache
    - studies/quick/work/plan/cross_validate-mimic_rmssd.json
    - studies/quick/work/prepare/mimic_perform_af-pulses25
    - studies/quick/work/split/mimic_rmssd.json
    outs:
    - studies/quick/work/cross_validate/mimic_rmssd
  fit-mimic_rmssd:
    wdir: ../..
    cmd: python -m tasks fit studies/quick/work/plan/fit-mimic_rmssd.json
    deps:
    - ds://no-run-cache
    - studies/quick/work/plan/fit-mimic_rmssd.json
    - studies/quick/work/prepare/mimic_perform_af-pulses25
    - studies/quick/work/split/mimic_rmssd.json
    outs:
    - studies/quick/work/fit/mimic_rmssd
  keep-mimic_rmssd:
    wdir: ../..
    cmd: python -m tasks keep studies/quick/work/plan/keep-mimic_rmssd.json
    deps:
    - ds://no-run-cache
    - studies/quick/work/plan/keep-mimic_rmssd.json
    - studies/quick/work/prepare/mimic_perform_af-pulses25
    - studies/quick/work/split/mimic_rmssd.json
    - studies/quick/work/fit/mimic_rmssd
    - studies/quick/work/cross_validate/mimic_rmssd
    - studies/quick/work/ingest/mimic_perform_af
    outs:
    - studies/quick/finished/mimic_rmssd:
        cache: false
        persist: true
  search-mimic_boosting:
    wdir: ../..
    cmd: python -m tasks search studies/quick/work/plan/search-mimic_boosting.json
    deps:
    - ds://no-run-cache
    - studies/quick/work/plan/search-mimic_boosting.json
    - studies/quick/work/prepare/mimic_perform_af-pulses25
    - studies/quick/work/split/mimic_rmssd.json
    outs:
    - studies/quick/work/search/mimic_boosting
  cross_validate-mimic_boosting:
    wdir: ../..
    cmd: python -m tasks cross_validate studies/quick/work/plan/cross_validate-mimic_boosting.json
    deps:
    - ds://no-run-cache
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
    - ds://no-run-cache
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
    - ds://no-run-cache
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
        persist: true
  prepare-mimic_perform_af-ppg25:
    wdir: ../..
    cmd: python -m tasks prepare studies/quick/work/plan/prepare-mimic_perform_af-ppg25.json
    deps:
    - ds://no-run-cache
    - studies/quick/work/plan/prepare-mimic_perform_af-ppg25.json
    - studies/quick/work/ingest/mimic_perform_af
    outs:
    - studies/quick/work/prepare/mimic_perform_af-ppg25
  split-mimic_bayesbeat:
    wdir: ../..
    cmd: python -m tasks split studies/quick/work/plan/split-mimic_bayesbeat.json
    deps:
    - ds://no-run-cache
    - studies/quick/work/plan/split-mimic_bayesbeat.json
    - studies/quick/work/prepare/mimic_perform_af-ppg25/windows.parquet
    - studies/quick/work/split/mimic_rmssd.json
    outs:
    - studies/quick/work/split/mimic_bayesbeat.json
  cross_validate-mimic_bayesbeat:
    wdir: ../..
    cmd: python -m tasks cross_validate studies/quick/work/plan/cross_validate-mimic_bayesbeat.json
    deps:
    - ds://no-run-cache
    - studies/quick/work/plan/cross_validate-mimic_bayesbeat.json
    - studies/quick/work/prepare/mimic_perform_af-ppg25
    - studies/quick/work/split/mimic_bayesbeat.json
    outs:
    - studies/quick/work/cross_validate/mimic_bayesbeat
  fit-mimic_bayesbeat:
    wdir: ../..
    cmd: python -m tasks fit studies/quick/work/plan/fit-mimic_bayesbeat.json
    deps:
    - ds://no-run-cache
    - studies/quick/work/plan/fit-mimic_bayesbeat.json
    - studies/quick/work/prepare/mimic_perform_af-ppg25
    - studies/quick/work/split/mimic_bayesbeat.json
    outs:
    - studies/quick/work/fit/mimic_bayesbeat
  keep-mimic_bayesbeat:
    wdir: ../..
    cmd: python -m tasks keep studies/quick/work/plan/keep-mimic_bayesbeat.json
    deps:
    - ds://no-run-cache
    - studies/quick/work/plan/keep-mimic_bayesbeat.json
    - studies/quick/work/prepare/mimic_perform_af-ppg25
    - studies/quick/work/split/mimic_bayesbeat.json
    - studies/quick/work/fit/mimic_bayesbeat
    - studies/quick/work/cross_validate/mimic_bayesbeat
    - studies/quick/work/ingest/mimic_perform_af
    outs:
    - studies/quick/finished/mimic_bayesbeat:
        cache: false
        persist: true
  evaluate:
    wdir: ../..
    cmd: python -m tasks evaluate studies/quick/work/plan/evaluate.json
    deps:
    - ds://no-run-cache
    - studies/quick/work/plan/evaluate.json
    - studies/quick/finished/mitdb_rmssd
    - studies/quick/finished/mitdb_entropy
    - studies/quick/finished/mitdb_boosting
    - studies/quick/finished/mitdb_boosting_by_window
    - studies/quick/finished/afdb_rmssd
    - studies/quick/finished/afdb_entropy
    - studies/quick/finished/afdb_boosting
    - studies/quick/finished/afdb_cardiogram
    - studies/quick/finished/mimic_rmssd
    - studies/quick/finished/mimic_boosting
    - studies/quick/finished/mimic_bayesbeat
    outs:
    - studies/quick/results/predictions.parquet:
        persist: true
    - studies/quick/results/answers.parquet:
        persist: true
    - studies/quick/results/scores.csv:
        cache: false
        persist: true
    - studies/quick/results/study.json:
        cache: false
        persist: true
    metrics:
    - studies/quick/results/metrics.json:
        cache: false
        persist: true
  report:
    wdir: ../..
    cmd: python -m tasks report studies/quick/work/plan/report.json
    deps:
    - ds://no-run-cache
    - studies/quick/work/plan/report.json
    - studies/quick/finished/mitdb_rmssd
    - studies/quick/finished/mitdb_entropy
    - studies/quick/finished/mitdb_boosting
    - studies/quick/finished/mitdb_boosting_by_window
    - studies/quick/finished/afdb_rmssd
    - studies/quick/finished/afdb_entropy
    - studies/quick/finished/afdb_boosting
    - studies/quick/finished/afdb_cardiogram
    - studies/quick/finished/mimic_rmssd
    - studies/quick/finished/mimic_boosting
    - studies/quick/finished/mimic_bayesbeat
    - studies/quick/results/predictions.parquet
    - studies/quick/results/answers.parquet
    - studies/quick/results/scores.csv
    - studies/quick/results/metrics.json
    - studies/quick/results/study.json
    - studies/quick/work/ingest/mitdb
    - studies/quick/work/ingest/afdb
    - studies/quick/work/ingest/mimic_perform_af
    outs:
    - studies/quick/results/report.html:
        persist: true
    - studies/quick/results/figures:
        persist: true
    - studies/quick/results/tables:
        persist: true
    - studies/quick/results/plots/head_to_head.csv:
        cache: false
        persist: true
    plots:
    - studies/quick/results/plots/roc.csv:
        cache: false
        persist: true
        x: fpr
        y: sensitivity
        template: by_experiment
    - studies/quick/results/plots/calibration.csv:
        cache: false
        persist: true
        x: predicted
        y: observed
        template: by_experiment
  track:
    wdir: ../..
    cmd: python -m tasks track studies/quick/work/plan/track.json
    deps:
    - ds://no-run-cache
    - studies/quick/work/plan/track.json
    - studies/quick/finished/mitdb_rmssd
    - studies/quick/finished/mitdb_entropy
    - studies/quick/finished/mitdb_boosting
    - studies/quick/finished/mitdb_boosting_by_window
    - studies/quick/finished/afdb_rmssd
    - studies/quick/finished/afdb_entropy
    - studies/quick/finished/afdb_boosting
    - studies/quick/finished/afdb_cardiogram
    - studies/quick/finished/mimic_rmssd
    - studies/quick/finished/mimic_boosting
    - studies/quick/finished/mimic_bayesbeat
    - studies/quick/results/predictions.parquet
    - studies/quick/results/answers.parquet
    - studies/quick/results/scores.csv
    - studies/quick/results/metrics.json
    - studies/quick/results/study.json
    - studies/quick/results/report.html
    - studies/quick/results/figures
    - studies/quick/results/tables
    - mlflow/bundle_model.py
    outs:
    - mlflow/store/logged/quick.done:
        cache: false
        persist: true
