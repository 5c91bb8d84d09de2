# Generated from params.yaml by tasks/plan.py. Edits here are lost.
stages:
  plan:
    wdir: ../..
    cmd: python -m tasks plan papers f8e50bd91feed21e375a
    deps:
    - ds://no-run-cache
    - models/__init__.py
    - models/baselines/interval_boosting.py
    - models/baselines/ppg_forest.py
    - models/baselines/resnext.py
    - models/baselines/simple_network.py
    - models/baselines/single_feature.py
    - models/baselines/torch_networks.py
    - models/baselines/vgg16.py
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
    - models/deepbeat/authors_weights.py
    - models/deepbeat/denoiser.py
    - models/deepbeat/layers.py
    - models/deepbeat/model.py
    - models/deepbeat/network.py
    - models/deepbeat/quality.py
    - models/deepbeat/recipe.py
    - models/deepbeat/settings.py
    - models/deepbeat/simulated_ppg.py
    - models/deepheartbeat/assessment.py
    - models/deepheartbeat/autoencoder.py
    - models/deepheartbeat/encoding.py
    - models/deepheartbeat/head.py
    - models/deepheartbeat/lstm.py
    - models/deepheartbeat/model.py
    - models/deepheartbeat/network.py
    - models/deepheartbeat/reconstruction.py
    - models/deepheartbeat/settings.py
    - models/deepheartbeat/slices.py
    - models/deepheartbeat/unit_codes.py
    - models/presets/cardiogram.yaml
    - models/presets/deepheartbeat_autoencoder.yaml
    - models/presets/vgg16.yaml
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
    - src/afiblab/datasets/cinc2015.py
    - src/afiblab/datasets/cinc2017.py
    - src/afiblab/datasets/clock_times.py
    - src/afiblab/datasets/cohort.py
    - src/afiblab/datasets/cohort_listing.py
    - src/afiblab/datasets/cohort_table.py
    - src/afiblab/datasets/e4_stress.py
    - src/afiblab/datasets/folders.py
    - src/afiblab/datasets/label_files.py
    - src/afiblab/datasets/liu2022.py
    - src/afiblab/datasets/ltafdb.py
    - src/afiblab/datasets/matlab_files.py
    - src/afiblab/datasets/mimic_perform_af.py
    - src/afiblab/datasets/mitdb.py
    - src/afiblab/datasets/nsrdb.py
    - src/afiblab/datasets/nstdb.py
    - src/afiblab/datasets/physionet.py
    - src/afiblab/datasets/record_lists.py
    - src/afiblab/datasets/records/afdb.csv
    - src/afiblab/datasets/records/cinc2015.csv
    - src/afiblab/datasets/records/cinc2017.csv
    - src/afiblab/datasets/records/e4_stress.csv
    - src/afiblab/datasets/records/liu2022.csv
    - src/afiblab/datasets/records/ltafdb.csv
    - src/afiblab/datasets/records/mimic_perform_af.csv
    - src/afiblab/datasets/records/mitdb.csv
    - src/afiblab/datasets/records/nsrdb.csv
    - src/afiblab/datasets/records/nstdb.csv
    - src/afiblab/datasets/records/spc2015.csv
    - src/afiblab/datasets/rhythm_clips.py
    - src/afiblab/datasets/rhythm_names.py
    - src/afiblab/datasets/rhythm_ppg.py
    - src/afiblab/datasets/spc2015.py
    - src/afiblab/datasets/svdb.py
    - src/afiblab/datasets/wfdb_files.py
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
    - src/afiblab/signals/filters.py
    - src/afiblab/signals/gaps.py
    - src/afiblab/signals/heart_rate.py
    - src/afiblab/signals/intervals.py
    - src/afiblab/signals/live_lead.py
    - src/afiblab/signals/noise.py
    - src/afiblab/signals/pulses.py
    - src/afiblab/signals/stretches.py
    - src/afiblab/signals/wave_indices.py
    - src/afiblab/signals/wavelets.py
    - src/afiblab/simulation/varied_ppg.py
    - src/afiblab/simulation/varied_rhythm.py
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
    - src/afiblab/views/ecg_slices.py
    - src/afiblab/views/interval_features.py
    - src/afiblab/views/ppg_features.py
    - src/afiblab/views/ppg_windows.py
    - src/afiblab/views/watch.py
    - src/afiblab/window_store.py
    - src/afiblab/windows.py
    - tasks/cross_validate.py
    - tasks/evaluate.py
    - tasks/fit.py
    - tasks/ingest.py
    - tasks/judge.py
    - tasks/plan.py
    - tasks/prepare.py
    - tasks/pretrain.py
    - tasks/recipe.py
    - tasks/report.py
    - tasks/search.py
    - tasks/search_answers.py
    - tasks/split.py
    - tasks/stages.py
    - tasks/stress.py
    - tasks/track.py
    - tasks/training.py
    params:
    - studies/papers/params.yaml:
    outs:
    - studies/papers/work/plan
  ingest-cinc2017:
    wdir: ../..
    cmd: python -m tasks ingest studies/papers/work/plan/ingest-cinc2017.json
    deps:
    - ds://no-run-cache
    - studies/papers/work/plan/ingest-cinc2017.json
    - data/raw/cinc2017
    outs:
    - studies/papers/work/ingest/cinc2017
  prepare-cinc2017-beat_slices:
    wdir: ../..
    cmd: python -m tasks prepare studies/papers/work/plan/prepare-cinc2017-beat_slices.json
    deps:
    - ds://no-run-cache
    - studies/papers/work/plan/prepare-cinc2017-beat_slices.json
    - studies/papers/work/ingest/cinc2017
    outs:
    - studies/papers/work/prepare/cinc2017-beat_slices
  pretrain-pace:
    wdir: ../..
    cmd: python -m tasks pretrain studies/papers/work/plan/pretrain-pace.json
    deps:
    - ds://no-run-cache
    - studies/papers/work/plan/pretrain-pace.json
    - studies/papers/work/prepare/cinc2017-beat_slices
    outs:
    - studies/papers/work/pretrain/pace
  pretrain-denoiser:
    wdir: ../..
    cmd: python -m tasks pretrain studies/papers/work/plan/pretrain-denoiser.json
    deps:
    - ds://no-run-cache
    - studies/papers/work/plan/pretrain-denoiser.json
    outs:
    - studies/papers/work/pretrain/denoiser
  ingest-ltafdb:
    wdir: ../..
    cmd: python -m tasks ingest studies/papers/work/plan/ingest-ltafdb.json
    deps:
    - ds://no-run-cache
    - studies/papers/work/plan/ingest-ltafdb.json
    - data/raw/ltafdb
    outs:
    - studies/papers/work/ingest/ltafdb
  prepare-ltafdb-workout:
    wdir: ../..
    cmd: python -m tasks prepare studies/papers/work/plan/prepare-ltafdb-workout.json
    deps:
    - ds://no-run-cache
    - studies/papers/work/plan/prepare-ltafdb-workout.json
    - studies/papers/work/ingest/ltafdb
    outs:
    - studies/papers/work/prepare/ltafdb-workout
  ingest-nsrdb:
    wdir: ../..
    cmd: python -m tasks ingest studies/papers/work/plan/ingest-nsrdb.json
    deps:
    - ds://no-run-cache
    - studies/papers/work/plan/ingest-nsrdb.json
    - data/raw/nsrdb
    outs:
    - studies/papers/work/ingest/nsrdb
  prepare-nsrdb-workout:
    wdir: ../..
    cmd: python -m tasks prepare studies/papers/work/plan/prepare-nsrdb-workout.json
    deps:
    - ds://no-run-cache
    - studies/papers/work/plan/prepare-nsrdb-workout.json
    - studies/papers/work/ingest/nsrdb
    outs:
    - studies/papers/work/prepare/nsrdb-workout
  pretrain-heuristic_workout:
    wdir: ../..
    cmd: python -m tasks pretrain studies/papers/work/plan/pretrain-heuristic_workout.json
    deps:
    - ds://no-run-cache
    - studies/papers/work/plan/pretrain-heuristic_workout.json
    - studies/papers/work/prepare/ltafdb-workout
    - studies/papers/work/prepare/nsrdb-workout
    outs:
    - studies/papers/work/pretrain/heuristic_workout
  prepare-ltafdb-standby:
    wdir: ../..
    cmd: python -m tasks prepare studies/papers/work/plan/prepare-ltafdb-standby.json
    deps:
    - ds://no-run-cache
    - studies/papers/work/plan/prepare-ltafdb-standby.json
    - studies/papers/work/ingest/ltafdb
    outs:
    - studies/papers/work/prepare/ltafdb-standby
  prepare-nsrdb-standby:
    wdir: ../..
    cmd: python -m tasks prepare studies/papers/work/plan/prepare-nsrdb-standby.json
    deps:
    - ds://no-run-cache
    - studies/papers/work/plan/prepare-nsrdb-standby.json
    - studies/papers/work/ingest/nsrdb
    outs:
    - studies/papers/work/prepare/nsrdb-standby
  pretrain-heuristic_standby:
    wdir: ../..
    cmd: python -m tasks pretrain studies/papers/work/plan/pretrain-heuristic_standby.json
    deps:
    - ds://no-run-cache
    - studies/papers/work/plan/pretrain-heuristic_standby.json
    - studies/papers/work/prepare/ltafdb-standby
    - studies/papers/work/prepare/nsrdb-standby
    outs:
    - studies/papers/work/pretrain/heuristic_standby
  prepare-cinc2017-random_slices:
    wdir: ../..
    cmd: python -m tasks prepare studies/papers/work/plan/prepare-cinc2017-random_slices.json
    deps:
    - ds://no-run-cache
    - studies/papers/work/plan/prepare-cinc2017-random_slices.json
    - studies/papers/work/ingest/cinc2017
    outs:
    - studies/papers/work/prepare/cinc2017-random_slices
  pretrain-dhb_d8:
    wdir: ../..
    cmd: python -m tasks pretrain studies/papers/work/plan/pretrain-dhb_d8.json
    deps:
    - ds://no-run-cache
    - studies/papers/work/plan/pretrain-dhb_d8.json
    - studies/papers/work/prepare/cinc2017-random_slices
    outs:
    - studies/papers/work/pretrain/dhb_d8
  pretrain-dhb_d16:
    wdir: ../..
    cmd: python -m tasks pretrain studies/papers/work/plan/pretrain-dhb_d16.json
    deps:
    - ds://no-run-cache
    - studies/papers/work/plan/pretrain-dhb_d16.json
    - studies/papers/work/prepare/cinc2017-random_slices
    outs:
    - studies/papers/work/pretrain/dhb_d16
  pretrain-dhb_d32:
    wdir: ../..
    cmd: python -m tasks pretrain studies/papers/work/plan/pretrain-dhb_d32.json
    deps:
    - ds://no-run-cache
    - studies/papers/work/plan/pretrain-dhb_d32.json
    - studies/papers/work/prepare/cinc2017-random_slices
    outs:
    - studies/papers/work/pretrain/dhb_d32
  pretrain-dhb_d64:
    wdir: ../..
    cmd: python -m tasks pretrain studies/papers/work/plan/pretrain-dhb_d64.json
    deps:
    - ds://no-run-cache
    - studies/papers/work/plan/pretrain-dhb_d64.json
    - studies/papers/work/prepare/cinc2017-random_slices
    outs:
    - studies/papers/work/pretrain/dhb_d64
  pretrain-pace_d8:
    wdir: ../..
    cmd: python -m tasks pretrain studies/papers/work/plan/pretrain-pace_d8.json
    deps:
    - ds://no-run-cache
    - studies/papers/work/plan/pretrain-pace_d8.json
    - studies/papers/work/prepare/cinc2017-beat_slices
    outs:
    - studies/papers/work/pretrain/pace_d8
  pretrain-pace_d16:
    wdir: ../..
    cmd: python -m tasks pretrain studies/papers/work/plan/pretrain-pace_d16.json
    deps:
    - ds://no-run-cache
    - studies/papers/work/plan/pretrain-pace_d16.json
    - studies/papers/work/prepare/cinc2017-beat_slices
    outs:
    - studies/papers/work/pretrain/pace_d16
  pretrain-pace_d32:
    wdir: ../..
    cmd: python -m tasks pretrain studies/papers/work/plan/pretrain-pace_d32.json
    deps:
    - ds://no-run-cache
    - studies/papers/work/plan/pretrain-pace_d32.json
    - studies/papers/work/prepare/cinc2017-beat_slices
    outs:
    - studies/papers/work/pretrain/pace_d32
  pretrain-pace_d64:
    wdir: ../..
    cmd: python -m tasks pretrain studies/papers/work/plan/pretrain-pace_d64.json
    deps:
    - ds://no-run-cache
    - studies/papers/work/plan/pretrain-pace_d64.json
    - studies/papers/work/prepare/cinc2017-beat_slices
    outs:
    - studies/papers/work/pretrain/pace_d64
  pretrain-shape_d8:
    wdir: ../..
    cmd: python -m tasks pretrain studies/papers/work/plan/pretrain-shape_d8.json
    deps:
    - ds://no-run-cache
    - studies/papers/work/plan/pretrain-shape_d8.json
    - studies/papers/work/prepare/cinc2017-beat_slices
    outs:
    - studies/papers/work/pretrain/shape_d8
  pretrain-shape_d16:
    wdir: ../..
    cmd: python -m tasks pretrain studies/papers/work/plan/pretrain-shape_d16.json
    deps:
    - ds://no-run-cache
    - studies/papers/work/plan/pretrain-shape_d16.json
    - studies/papers/work/prepare/cinc2017-beat_slices
    outs:
    - studies/papers/work/pretrain/shape_d16
  pretrain-shape_d32:
    wdir: ../..
    cmd: python -m tasks pretrain studies/papers/work/plan/pretrain-shape_d32.json
    deps:
    - ds://no-run-cache
    - studies/papers/work/plan/pretrain-shape_d32.json
    - studies/papers/work/prepare/cinc2017-beat_slices
    outs:
    - studies/papers/work/pretrain/shape_d32
  pretrain-shape_d64:
    wdir: ../..
    cmd: python -m tasks pretrain studies/papers/work/plan/pretrain-shape_d64.json
    deps:
    - ds://no-run-cache
    - studies/papers/work/plan/pretrain-shape_d64.json
    - studies/papers/work/prepare/cinc2017-beat_slices
    outs:
    - studies/papers/work/pretrain/shape_d64
  ingest-cinc2015:
    wdir: ../..
    cmd: python -m tasks ingest studies/papers/work/plan/ingest-cinc2015.json
    deps:
    - ds://no-run-cache
    - studies/papers/work/plan/ingest-cinc2015.json
    - data/raw/cinc2015
    outs:
    - studies/papers/work/ingest/cinc2015
  prepare-cinc2015-ppg25:
    wdir: ../..
    cmd: python -m tasks prepare studies/papers/work/plan/prepare-cinc2015-ppg25.json
    deps:
    - ds://no-run-cache
    - studies/papers/work/plan/prepare-cinc2015-ppg25.json
    - studies/papers/work/ingest/cinc2015
    outs:
    - studies/papers/work/prepare/cinc2015-ppg25
  ingest-ppg_of_ltafdb:
    wdir: ../..
    cmd: python -m tasks ingest studies/papers/work/plan/ingest-ppg_of_ltafdb.json
    deps:
    - ds://no-run-cache
    - studies/papers/work/plan/ingest-ppg_of_ltafdb.json
    - data/raw/ltafdb
    outs:
    - studies/papers/work/ingest/ppg_of_ltafdb
  prepare-ppg_of_ltafdb-ppg25:
    wdir: ../..
    cmd: python -m tasks prepare studies/papers/work/plan/prepare-ppg_of_ltafdb-ppg25.json
    deps:
    - ds://no-run-cache
    - studies/papers/work/plan/prepare-ppg_of_ltafdb-ppg25.json
    - studies/papers/work/ingest/ppg_of_ltafdb
    outs:
    - studies/papers/work/prepare/ppg_of_ltafdb-ppg25
  ingest-ppg_of_mitdb:
    wdir: ../..
    cmd: python -m tasks ingest studies/papers/work/plan/ingest-ppg_of_mitdb.json
    deps:
    - ds://no-run-cache
    - studies/papers/work/plan/ingest-ppg_of_mitdb.json
    - data/raw/mitdb
    outs:
    - studies/papers/work/ingest/ppg_of_mitdb
  prepare-ppg_of_mitdb-ppg25:
    wdir: ../..
    cmd: python -m tasks prepare studies/papers/work/plan/prepare-ppg_of_mitdb-ppg25.json
    deps:
    - ds://no-run-cache
    - studies/papers/work/plan/prepare-ppg_of_mitdb-ppg25.json
    - studies/papers/work/ingest/ppg_of_mitdb
    outs:
    - studies/papers/work/prepare/ppg_of_mitdb-ppg25
  ingest-mimic_perform_af:
    wdir: ../..
    cmd: python -m tasks ingest studies/papers/work/plan/ingest-mimic_perform_af.json
    deps:
    - ds://no-run-cache
    - studies/papers/work/plan/ingest-mimic_perform_af.json
    - data/raw/mimic_perform_af
    outs:
    - studies/papers/work/ingest/mimic_perform_af
  prepare-mimic_perform_af-ppg25:
    wdir: ../..
    cmd: python -m tasks prepare studies/papers/work/plan/prepare-mimic_perform_af-ppg25.json
    deps:
    - ds://no-run-cache
    - studies/papers/work/plan/prepare-mimic_perform_af-ppg25.json
    - studies/papers/work/ingest/mimic_perform_af
    outs:
    - studies/papers/work/prepare/mimic_perform_af-ppg25
  ingest-liu2022:
    wdir: ../..
    cmd: python -m tasks ingest studies/papers/work/plan/ingest-liu2022.json
    deps:
    - ds://no-run-cache
    - studies/papers/work/plan/ingest-liu2022.json
    - data/raw/liu2022
    outs:
    - studies/papers/work/ingest/liu2022
  prepare-liu2022-ppg25:
    wdir: ../..
    cmd: python -m tasks prepare studies/papers/work/plan/prepare-liu2022-ppg25.json
    deps:
    - ds://no-run-cache
    - studies/papers/work/plan/prepare-liu2022-ppg25.json
    - studies/papers/work/ingest/liu2022
    outs:
    - studies/papers/work/prepare/liu2022-ppg25
  ingest-spc2015:
    wdir: ../..
    cmd: python -m tasks ingest studies/papers/work/plan/ingest-spc2015.json
    deps:
    - ds://no-run-cache
    - studies/papers/work/plan/ingest-spc2015.json
    - data/raw/spc2015
    outs:
    - studies/papers/work/ingest/spc2015
  prepare-spc2015-ppg25:
    wdir: ../..
    cmd: python -m tasks prepare studies/papers/work/plan/prepare-spc2015-ppg25.json
    deps:
    - ds://no-run-cache
    - studies/papers/work/plan/prepare-spc2015-ppg25.json
    - studies/papers/work/ingest/spc2015
    outs:
    - studies/papers/work/prepare/spc2015-ppg25
  ingest-e4_at_a_desk:
    wdir: ../..
    cmd: python -m tasks ingest studies/papers/work/plan/ingest-e4_at_a_desk.json
    deps:
    - ds://no-run-cache
    - studies/papers/work/plan/ingest-e4_at_a_desk.json
    - data/raw/e4_stress
    outs:
    - studies/papers/work/ingest/e4_at_a_desk
  prepare-e4_at_a_desk-ppg25:
    wdir: ../..
    cmd: python -m tasks prepare studies/papers/work/plan/prepare-e4_at_a_desk-ppg25.json
    deps:
    - ds://no-run-cache
    - studies/papers/work/plan/prepare-e4_at_a_desk-ppg25.json
    - studies/papers/work/ingest/e4_at_a_desk
    outs:
    - studies/papers/work/prepare/e4_at_a_desk-ppg25
  ingest-e4_cycling:
    wdir: ../..
    cmd: python -m tasks ingest studies/papers/work/plan/ingest-e4_cycling.json
    deps:
    - ds://no-run-cache
    - studies/papers/work/plan/ingest-e4_cycling.json
    - data/raw/e4_stress
    outs:
    - studies/papers/work/ingest/e4_cycling
  prepare-e4_cycling-ppg25:
    wdir: ../..
    cmd: python -m tasks prepare studies/papers/work/plan/prepare-e4_cycling-ppg25.json
    deps:
    - ds://no-run-cache
    - studies/papers/work/plan/prepare-e4_cycling-ppg25.json
    - studies/papers/work/ingest/e4_cycling
    outs:
    - studies/papers/work/prepare/e4_cycling-ppg25
  split-deepbeat:
    wdir: ../..
    cmd: python -m tasks split studies/papers/work/plan/split-deepbeat.json
    deps:
    - ds://no-run-cache
    - studies/papers/work/plan/split-deepbeat.json
    - studies/papers/work/prepare/cinc2015-ppg25/windows.parquet
    - studies/papers/work/prepare/ppg_of_ltafdb-ppg25/windows.parquet
    - studies/papers/work/prepare/ppg_of_mitdb-ppg25/windows.parquet
    - studies/papers/work/prepare/mimic_perform_af-ppg25/windows.parquet
    - studies/papers/work/prepare/liu2022-ppg25/windows.parquet
    - studies/papers/work/prepare/spc2015-ppg25/windows.parquet
    - studies/papers/work/prepare/e4_at_a_desk-ppg25/windows.parquet
    - studies/papers/work/prepare/e4_cycling-ppg25/windows.parquet
    outs:
    - studies/papers/work/split/deepbeat.json
  fit-deepbeat:
    wdir: ../..
    cmd: python -m tasks fit studies/papers/work/plan/fit-deepbeat.json
    deps:
    - ds://no-run-cache
    - studies/papers/work/plan/fit-deepbeat.json
    - studies/papers/work/prepare/cinc2015-ppg25
    - studies/papers/work/prepare/ppg_of_ltafdb-ppg25
    - studies/papers/work/prepare/ppg_of_mitdb-ppg25
    - studies/papers/work/split/deepbeat.json
    - studies/papers/work/pretrain/denoiser/pretrained/weights
    - studies/papers/work/prepare/mimic_perform_af-ppg25
    - studies/papers/work/prepare/liu2022-ppg25
    - studies/papers/work/prepare/spc2015-ppg25
    - studies/papers/work/prepare/e4_at_a_desk-ppg25
    - studies/papers/work/prepare/e4_cycling-ppg25
    outs:
    - studies/papers/work/fit/deepbeat
  fit-bayesbeat:
    wdir: ../..
    cmd: python -m tasks fit studies/papers/work/plan/fit-bayesbeat.json
    deps:
    - ds://no-run-cache
    - studies/papers/work/plan/fit-bayesbeat.json
    - studies/papers/work/prepare/cinc2015-ppg25
    - studies/papers/work/prepare/ppg_of_ltafdb-ppg25
    - studies/papers/work/prepare/ppg_of_mitdb-ppg25
    - studies/papers/work/split/deepbeat.json
    - studies/papers/work/prepare/mimic_perform_af-ppg25
    - studies/papers/work/prepare/liu2022-ppg25
    - studies/papers/work/prepare/spc2015-ppg25
    - studies/papers/work/prepare/e4_at_a_desk-ppg25
    - studies/papers/work/prepare/e4_cycling-ppg25
    outs:
    - studies/papers/work/fit/bayesbeat
  split-pace_lstm:
    wdir: ../..
    cmd: python -m tasks split studies/papers/work/plan/split-pace_lstm.json
    deps:
    - ds://no-run-cache
    - studies/papers/work/plan/split-pace_lstm.json
    - studies/papers/work/prepare/cinc2017-beat_slices/windows.parquet
    outs:
    - studies/papers/work/split/pace_lstm.json
  search-pace_lstm:
    wdir: ../..
    cmd: python -m tasks search studies/papers/work/plan/search-pace_lstm.json
    deps:
    - ds://no-run-cache
    - studies/papers/work/plan/search-pace_lstm.json
    - studies/papers/work/prepare/cinc2017-beat_slices
    - studies/papers/work/split/pace_lstm.json
    - studies/papers/work/pretrain/pace/pretrained/weights
    outs:
    - studies/papers/work/search/pace_lstm
  cross_validate-pace_lstm:
    wdir: ../..
    cmd: python -m tasks cross_validate studies/papers/work/plan/cross_validate-pace_lstm.json
    deps:
    - ds://no-run-cache
    - studies/papers/work/plan/cross_validate-pace_lstm.json
    - studies/papers/work/prepare/cinc2017-beat_slices
    - studies/papers/work/split/pace_lstm.json
    - studies/papers/work/pretrain/pace/pretrained/weights
    - studies/papers/work/search/pace_lstm
    outs:
    - studies/papers/work/cross_validate/pace_lstm
  fit-pace_lstm:
    wdir: ../..
    cmd: python -m tasks fit studies/papers/work/plan/fit-pace_lstm.json
    deps:
    - ds://no-run-cache
    - studies/papers/work/plan/fit-pace_lstm.json
    - studies/papers/work/prepare/cinc2017-beat_slices
    - studies/papers/work/split/pace_lstm.json
    - studies/papers/work/pretrain/pace/pretrained/weights
    - studies/papers/work/search/pace_lstm
    outs:
    - studies/papers/work/fit/pace_lstm
  split-pace_mean:
    wdir: ../..
    cmd: python -m tasks split studies/papers/work/plan/split-pace_mean.json
    deps:
    - ds://no-run-cache
    - studies/papers/work/plan/split-pace_mean.json
    - studies/papers/work/prepare/cinc2017-beat_slices/windows.parquet
    - studies/papers/work/split/pace_lstm.json
    outs:
    - studies/papers/work/split/pace_mean.json
  search-pace_mean:
    wdir: ../..
    cmd: python -m tasks search studies/papers/work/plan/search-pace_mean.json
    deps:
    - ds://no-run-cache
    - studies/papers/work/plan/search-pace_mean.json
    - studies/papers/work/prepare/cinc2017-beat_slices
    - studies/papers/work/split/pace_mean.json
    - studies/papers/work/pretrain/pace/pretrained/weights
    outs:
    - studies/papers/work/search/pace_mean
  cross_validate-pace_mean:
    wdir: ../..
    cmd: python -m tasks cross_validate studies/papers/work/plan/cross_validate-pace_mean.json
    deps:
    - ds://no-run-cache
    - studies/papers/work/plan/cross_validate-pace_mean.json
    - studies/papers/work/prepare/cinc2017-beat_slices
    - studies/papers/work/split/pace_mean.json
    - studies/papers/work/pretrain/pace/pretrained/weights
    - studies/papers/work/search/pace_mean
    outs:
    - studies/papers/work/cross_validate/pace_mean
  fit-pace_mean:
    wdir: ../..
    cmd: python -m tasks fit studies/papers/work/plan/fit-pace_mean.json
    deps:
    - ds://no-run-cache
    - studies/papers/work/plan/fit-pace_mean.json
    - studies/papers/work/prepare/cinc2017-beat_slices
    - studies/papers/work/split/pace_mean.json
    - studies/papers/work/pretrain/pace/pretrained/weights
    - studies/papers/work/search/pace_mean
    outs:
    - studies/papers/work/fit/pace_mean
  ingest-afdb:
    wdir: ../..
    cmd: python -m tasks ingest studies/papers/work/plan/ingest-afdb.json
    deps:
    - ds://no-run-cache
    - studies/papers/work/plan/ingest-afdb.json
    - data/raw/afdb
    outs:
    - studies/papers/work/ingest/afdb
  prepare-afdb-workout:
    wdir: ../..
    cmd: python -m tasks prepare studies/papers/work/plan/prepare-afdb-workout.json
    deps:
    - ds://no-run-cache
    - studies/papers/work/plan/prepare-afdb-workout.json
    - studies/papers/work/ingest/afdb
    outs:
    - studies/papers/work/prepare/afdb-workout
  split-cardiogram_workout:
    wdir: ../..
    cmd: python -m tasks split studies/papers/work/plan/split-cardiogram_workout.json
    deps:
    - ds://no-run-cache
    - studies/papers/work/plan/split-cardiogram_workout.json
    - studies/papers/work/prepare/ltafdb-workout/windows.parquet
    - studies/papers/work/prepare/nsrdb-workout/windows.parquet
    - studies/papers/work/prepare/afdb-workout/windows.parquet
    outs:
    - studies/papers/work/split/cardiogram_workout.json
  fit-cardiogram_workout:
    wdir: ../..
    cmd: python -m tasks fit studies/papers/work/plan/fit-cardiogram_workout.json
    deps:
    - ds://no-run-cache
    - studies/papers/work/plan/fit-cardiogram_workout.json
    - studies/papers/work/prepare/ltafdb-workout
    - studies/papers/work/prepare/nsrdb-workout
    - studies/papers/work/split/cardiogram_workout.json
    - studies/papers/work/pretrain/heuristic_workout/pretrained/weights
    - studies/papers/work/prepare/afdb-workout
    outs:
    - studies/papers/work/fit/cardiogram_workout
  split-deepbeat_scratch:
    wdir: ../..
    cmd: python -m tasks split studies/papers/work/plan/split-deepbeat_scratch.json
    deps:
    - ds://no-run-cache
    - studies/papers/work/plan/split-deepbeat_scratch.json
    - studies/papers/work/prepare/cinc2015-ppg25/windows.parquet
    - studies/papers/work/prepare/ppg_of_ltafdb-ppg25/windows.parquet
    - studies/papers/work/prepare/ppg_of_mitdb-ppg25/windows.parquet
    - studies/papers/work/prepare/mimic_perform_af-ppg25/windows.parquet
    - studies/papers/work/prepare/liu2022-ppg25/windows.parquet
    - studies/papers/work/prepare/spc2015-ppg25/windows.parquet
    outs:
    - studies/papers/work/split/deepbeat_scratch.json
  fit-deepbeat_scratch:
    wdir: ../..
    cmd: python -m tasks fit studies/papers/work/plan/fit-deepbeat_scratch.json
    deps:
    - ds://no-run-cache
    - studies/papers/work/plan/fit-deepbeat_scratch.json
    - studies/papers/work/prepare/cinc2015-ppg25
    - studies/papers/work/prepare/ppg_of_ltafdb-ppg25
    - studies/papers/work/prepare/ppg_of_mitdb-ppg25
    - studies/papers/work/split/deepbeat_scratch.json
    - studies/papers/work/prepare/mimic_perform_af-ppg25
    - studies/papers/work/prepare/liu2022-ppg25
    - studies/papers/work/prepare/spc2015-ppg25
    outs:
    - studies/papers/work/fit/deepbeat_scratch
  fit-deepbeat_single_task:
    wdir: ../..
    cmd: python -m tasks fit studies/papers/work/plan/fit-deepbeat_single_task.json
    deps:
    - ds://no-run-cache
    - studies/papers/work/plan/fit-deepbeat_single_task.json
    - studies/papers/work/prepare/cinc2015-ppg25
    - studies/papers/work/prepare/ppg_of_ltafdb-ppg25
    - studies/papers/work/prepare/ppg_of_mitdb-ppg25
    - studies/papers/work/split/deepbeat_scratch.json
    - studies/papers/work/pretrain/denoiser/pretrained/weights
    - studies/papers/work/prepare/mimic_perform_af-ppg25
    - studies/papers/work/prepare/liu2022-ppg25
    - studies/papers/work/prepare/spc2015-ppg25
    outs:
    - studies/papers/work/fit/deepbeat_single_task
  fit-deepbeat_single_task_scratch:
    wdir: ../..
    cmd: python -m tasks fit studies/papers/work/plan/fit-deepbeat_single_task_scratch.json
    deps:
    - ds://no-run-cache
    - studies/papers/work/plan/fit-deepbeat_single_task_scratch.json
    - studies/papers/work/prepare/cinc2015-ppg25
    - studies/papers/work/prepare/ppg_of_ltafdb-ppg25
    - studies/papers/work/prepare/ppg_of_mitdb-ppg25
    - studies/papers/work/split/deepbeat_scratch.json
    - studies/papers/work/prepare/mimic_perform_af-ppg25
    - studies/papers/work/prepare/liu2022-ppg25
    - studies/papers/work/prepare/spc2015-ppg25
    outs:
    - studies/papers/work/fit/deepbeat_single_task_scratch
  fit-vgg16:
    wdir: ../..
    cmd: python -m tasks fit studies/papers/work/plan/fit-vgg16.json
    deps:
    - ds://no-run-cache
    - studies/papers/work/plan/fit-vgg16.json
    - studies/papers/work/prepare/cinc2015-ppg25
    - studies/papers/work/prepare/ppg_of_ltafdb-ppg25
    - studies/papers/work/prepare/ppg_of_mitdb-ppg25
    - studies/papers/work/split/deepbeat_scratch.json
    - studies/papers/work/prepare/mimic_perform_af-ppg25
    - studies/papers/work/prepare/liu2022-ppg25
    - studies/papers/work/prepare/spc2015-ppg25
    outs:
    - studies/papers/work/fit/vgg16
  prepare-cinc2015-ppg25_features:
    wdir: ../..
    cmd: python -m tasks prepare studies/papers/work/plan/prepare-cinc2015-ppg25_features.json
    deps:
    - ds://no-run-cache
    - studies/papers/work/plan/prepare-cinc2015-ppg25_features.json
    - studies/papers/work/ingest/cinc2015
    outs:
    - studies/papers/work/prepare/cinc2015-ppg25_features
  prepare-ppg_of_ltafdb-ppg25_features:
    wdir: ../..
    cmd: python -m tasks prepare studies/papers/work/plan/prepare-ppg_of_ltafdb-ppg25_features.json
    deps:
    - ds://no-run-cache
    - studies/papers/work/plan/prepare-ppg_of_ltafdb-ppg25_features.json
    - studies/papers/work/ingest/ppg_of_ltafdb
    outs:
    - studies/papers/work/prepare/ppg_of_ltafdb-ppg25_features
  prepare-ppg_of_mitdb-ppg25_features:
    wdir: ../..
    cmd: python -m tasks prepare studies/papers/work/plan/prepare-ppg_of_mitdb-ppg25_features.json
    deps:
    - ds://no-run-cache
    - studies/papers/work/plan/prepare-ppg_of_mitdb-ppg25_features.json
    - studies/papers/work/ingest/ppg_of_mitdb
    outs:
    - studies/papers/work/prepare/ppg_of_mitdb-ppg25_features
  prepare-mimic_perform_af-ppg25_features:
    wdir: ../..
    cmd: python -m tasks prepare studies/papers/work/plan/prepare-mimic_perform_af-ppg25_features.json
    deps:
    - ds://no-run-cache
    - studies/papers/work/plan/prepare-mimic_perform_af-ppg25_features.json
    - studies/papers/work/ingest/mimic_perform_af
    outs:
    - studies/papers/work/prepare/mimic_perform_af-ppg25_features
  prepare-liu2022-ppg25_features:
    wdir: ../..
    cmd: python -m tasks prepare studies/papers/work/plan/prepare-liu2022-ppg25_features.json
    deps:
    - ds://no-run-cache
    - studies/papers/work/plan/prepare-liu2022-ppg25_features.json
    - studies/papers/work/ingest/liu2022
    outs:
    - studies/papers/work/prepare/liu2022-ppg25_features
  prepare-spc2015-ppg25_features:
    wdir: ../..
    cmd: python -m tasks prepare studies/papers/work/plan/prepare-spc2015-ppg25_features.json
    deps:
    - ds://no-run-cache
    - studies/papers/work/plan/prepare-spc2015-ppg25_features.json
    - studies/papers/work/ingest/spc2015
    outs:
    - studies/papers/work/prepare/spc2015-ppg25_features
  split-forest:
    wdir: ../..
    cmd: python -m tasks split studies/papers/work/plan/split-forest.json
    deps:
    - ds://no-run-cache
    - studies/papers/work/plan/split-forest.json
    - studies/papers/work/prepare/cinc2015-ppg25_features/windows.parquet
    - studies/papers/work/prepare/ppg_of_ltafdb-ppg25_features/windows.parquet
    - studies/papers/work/prepare/ppg_of_mitdb-ppg25_features/windows.parquet
    - studies/papers/work/prepare/mimic_perform_af-ppg25_features/windows.parquet
    - studies/papers/work/prepare/liu2022-ppg25_features/windows.parquet
    - studies/papers/work/prepare/spc2015-ppg25_features/windows.parquet
    outs:
    - studies/papers/work/split/forest.json
  fit-forest:
    wdir: ../..
    cmd: python -m tasks fit studies/papers/work/plan/fit-forest.json
    deps:
    - ds://no-run-cache
    - studies/papers/work/plan/fit-forest.json
    - studies/papers/work/prepare/cinc2015-ppg25_features
    - studies/papers/work/prepare/ppg_of_ltafdb-ppg25_features
    - studies/papers/work/prepare/ppg_of_mitdb-ppg25_features
    - studies/papers/work/split/forest.json
    - studies/papers/work/prepare/mimic_perform_af-ppg25_features
    - studies/papers/work/prepare/liu2022-ppg25_features
    - studies/papers/work/prepare/spc2015-ppg25_features
    outs:
    - studies/papers/work/fit/forest
  fit-resnext:
    wdir: ../..
    cmd: python -m tasks fit studies/papers/work/plan/fit-resnext.json
    deps:
    - ds://no-run-cache
    - studies/papers/work/plan/fit-resnext.json
    - studies/papers/work/prepare/cinc2015-ppg25
    - studies/papers/work/prepare/ppg_of_ltafdb-ppg25
    - studies/papers/work/prepare/ppg_of_mitdb-ppg25
    - studies/papers/work/split/deepbeat_scratch.json
    - studies/papers/work/prepare/mimic_perform_af-ppg25
    - studies/papers/work/prepare/liu2022-ppg25
    - studies/papers/work/prepare/spc2015-ppg25
    outs:
    - studies/papers/work/fit/resnext
  prepare-cinc2015-ppg25_wavelet:
    wdir: ../..
    cmd: python -m tasks prepare studies/papers/work/plan/prepare-cinc2015-ppg25_wavelet.json
    deps:
    - ds://no-run-cache
    - studies/papers/work/plan/prepare-cinc2015-ppg25_wavelet.json
    - studies/papers/work/ingest/cinc2015
    outs:
    - studies/papers/work/prepare/cinc2015-ppg25_wavelet
  prepare-ppg_of_ltafdb-ppg25_wavelet:
    wdir: ../..
    cmd: python -m tasks prepare studies/papers/work/plan/prepare-ppg_of_ltafdb-ppg25_wavelet.json
    deps:
    - ds://no-run-cache
    - studies/papers/work/plan/prepare-ppg_of_ltafdb-ppg25_wavelet.json
    - studies/papers/work/ingest/ppg_of_ltafdb
    outs:
    - studies/papers/work/prepare/ppg_of_ltafdb-ppg25_wavelet
  prepare-ppg_of_mitdb-ppg25_wavelet:
    wdir: ../..
    cmd: python -m tasks prepare studies/papers/work/plan/prepare-ppg_of_mitdb-ppg25_wavelet.json
    deps:
    - ds://no-run-cache
    - studies/papers/work/plan/prepare-ppg_of_mitdb-ppg25_wavelet.json
    - studies/papers/work/ingest/ppg_of_mitdb
    outs:
    - studies/papers/work/prepare/ppg_of_mitdb-ppg25_wavelet
  prepare-mimic_perform_af-ppg25_wavelet:
    wdir: ../..
    cmd: python -m tasks prepare studies/papers/work/plan/prepare-mimic_perform_af-ppg25_wavelet.json
    deps:
    - ds://no-run-cache
    - studies/papers/work/plan/prepare-mimic_perform_af-ppg25_wavelet.json
    - studies/papers/work/ingest/mimic_perform_af
    outs:
    - studies/papers/work/prepare/mimic_perform_af-ppg25_wavelet
  prepare-liu2022-ppg25_wavelet:
    wdir: ../..
    cmd: python -m tasks prepare studies/papers/work/plan/prepare-liu2022-ppg25_wavelet.json
    deps:
    - ds://no-run-cache
    - studies/papers/work/plan/prepare-liu2022-ppg25_wavelet.json
    - studies/papers/work/ingest/liu2022
    outs:
    - studies/papers/work/prepare/liu2022-ppg25_wavelet
  prepare-spc2015-ppg25_wavelet:
    wdir: ../..
    cmd: python -m tasks prepare studies/papers/work/plan/prepare-spc2015-ppg25_wavelet.json
    deps:
    - ds://no-run-cache
    - studies/papers/work/plan/prepare-spc2015-ppg25_wavelet.json
    - studies/papers/work/ingest/spc2015
    outs:
    - studies/papers/work/prepare/spc2015-ppg25_wavelet
  split-wavelet:
    wdir: ../..
    cmd: python -m tasks split studies/papers/work/plan/split-wavelet.json
    deps:
    - ds://no-run-cache
    - studies/papers/work/plan/split-wavelet.json
    - studies/papers/work/prepare/cinc2015-ppg25_wavelet/windows.parquet
    - studies/papers/work/prepare/ppg_of_ltafdb-ppg25_wavelet/windows.parquet
    - studies/papers/work/prepare/ppg_of_mitdb-ppg25_wavelet/windows.parquet
    - studies/papers/work/prepare/mimic_perform_af-ppg25_wavelet/windows.parquet
    - studies/papers/work/prepare/liu2022-ppg25_wavelet/windows.parquet
    - studies/papers/work/prepare/spc2015-ppg25_wavelet/windows.parquet
    outs:
    - studies/papers/work/split/wavelet.json
  fit-wavelet:
    wdir: ../..
    cmd: python -m tasks fit studies/papers/work/plan/fit-wavelet.json
    deps:
    - ds://no-run-cache
    - studies/papers/work/plan/fit-wavelet.json
    - studies/papers/work/prepare/cinc2015-ppg25_wavelet
    - studies/papers/work/prepare/ppg_of_ltafdb-ppg25_wavelet
    - studies/papers/work/prepare/ppg_of_mitdb-ppg25_wavelet
    - studies/papers/work/split/wavelet.json
    - studies/papers/work/prepare/mimic_perform_af-ppg25_wavelet
    - studies/papers/work/prepare/liu2022-ppg25_wavelet
    - studies/papers/work/prepare/spc2015-ppg25_wavelet
    outs:
    - studies/papers/work/fit/wavelet
  prepare-cinc2015-ppg25_dtcwt:
    wdir: ../..
    cmd: python -m tasks prepare studies/papers/work/plan/prepare-cinc2015-ppg25_dtcwt.json
    deps:
    - ds://no-run-cache
    - studies/papers/work/plan/prepare-cinc2015-ppg25_dtcwt.json
    - studies/papers/work/ingest/cinc2015
    outs:
    - studies/papers/work/prepare/cinc2015-ppg25_dtcwt
  prepare-ppg_of_ltafdb-ppg25_dtcwt:
    wdir: ../..
    cmd: python -m tasks prepare studies/papers/work/plan/prepare-ppg_of_ltafdb-ppg25_dtcwt.json
    deps:
    - ds://no-run-cache
    - studies/papers/work/plan/prepare-ppg_of_ltafdb-ppg25_dtcwt.json
    - studies/papers/work/ingest/ppg_of_ltafdb
    outs:
    - studies/papers/work/prepare/ppg_of_ltafdb-ppg25_dtcwt
  prepare-ppg_of_mitdb-ppg25_dtcwt:
    wdir: ../..
    cmd: python -m tasks prepare studies/papers/work/plan/prepare-ppg_of_mitdb-ppg25_dtcwt.json
    deps:
    - ds://no-run-cache
    - studies/papers/work/plan/prepare-ppg_of_mitdb-ppg25_dtcwt.json
    - studies/papers/work/ingest/ppg_of_mitdb
    outs:
    - studies/papers/work/prepare/ppg_of_mitdb-ppg25_dtcwt
  prepare-mimic_perform_af-ppg25_dtcwt:
    wdir: ../..
    cmd: python -m tasks prepare studies/papers/work/plan/prepare-mimic_perform_af-ppg25_dtcwt.json
    deps:
    - ds://no-run-cache
    - studies/papers/work/plan/prepare-mimic_perform_af-ppg25_dtcwt.json
    - studies/papers/work/ingest/mimic_perform_af
    outs:
    - studies/papers/work/prepare/mimic_perform_af-ppg25_dtcwt
  prepare-liu2022-ppg25_dtcwt:
    wdir: ../..
    cmd: python -m tasks prepare studies/papers/work/plan/prepare-liu2022-ppg25_dtcwt.json
    deps:
    - ds://no-run-cache
    - studies/papers/work/plan/prepare-liu2022-ppg25_dtcwt.json
    - studies/papers/work/ingest/liu2022
    outs:
    - studies/papers/work/prepare/liu2022-ppg25_dtcwt
  prepare-spc2015-ppg25_dtcwt:
    wdir: ../..
    cmd: python -m tasks prepare studies/papers/work/plan/prepare-spc2015-ppg25_dtcwt.json
    deps:
    - ds://no-run-cache
    - studies/papers/work/plan/prepare-spc2015-ppg25_dtcwt.json
    - studies/papers/work/ingest/spc2015
    outs:
    - studies/papers/work/prepare/spc2015-ppg25_dtcwt
  split-dtcwt:
    wdir: ../..
    cmd: python -m tasks split studies/papers/work/plan/split-dtcwt.json
    deps:
    - ds://no-run-cache
    - studies/papers/work/plan/split-dtcwt.json
    - studies/papers/work/prepare/cinc2015-ppg25_dtcwt/windows.parquet
    - studies/papers/work/prepare/ppg_of_ltafdb-ppg25_dtcwt/windows.parquet
    - studies/papers/work/prepare/ppg_of_mitdb-ppg25_dtcwt/windows.parquet
    - studies/papers/work/prepare/mimic_perform_af-ppg25_dtcwt/windows.parquet
    - studies/papers/work/prepare/liu2022-ppg25_dtcwt/windows.parquet
    - studies/papers/work/prepare/spc2015-ppg25_dtcwt/windows.parquet
    outs:
    - studies/papers/work/split/dtcwt.json
  fit-dtcwt:
    wdir: ../..
    cmd: python -m tasks fit studies/papers/work/plan/fit-dtcwt.json
    deps:
    - ds://no-run-cache
    - studies/papers/work/plan/fit-dtcwt.json
    - studies/papers/work/prepare/cinc2015-ppg25_dtcwt
    - studies/papers/work/prepare/ppg_of_ltafdb-ppg25_dtcwt
    - studies/papers/work/prepare/ppg_of_mitdb-ppg25_dtcwt
    - studies/papers/work/split/dtcwt.json
    - studies/papers/work/prepare/mimic_perform_af-ppg25_dtcwt
    - studies/papers/work/prepare/liu2022-ppg25_dtcwt
    - studies/papers/work/prepare/spc2015-ppg25_dtcwt
    outs:
    - studies/papers/work/fit/dtcwt
  fit-cardiogram_workout_scratch:
    wdir: ../..
    cmd: python -m tasks fit studies/papers/work/plan/fit-cardiogram_workout_scratch.json
    deps:
    - ds://no-run-cache
    - studies/papers/work/plan/fit-cardiogram_workout_scratch.json
    - studies/papers/work/prepare/ltafdb-workout
    - studies/papers/work/prepare/nsrdb-workout
    - studies/papers/work/split/cardiogram_workout.json
    - studies/papers/work/prepare/afdb-workout
    outs:
    - studies/papers/work/fit/cardiogram_workout_scratch
  prepare-ltafdb-workout_normalised:
    wdir: ../..
    cmd: python -m tasks prepare studies/papers/work/plan/prepare-ltafdb-workout_normalised.json
    deps:
    - ds://no-run-cache
    - studies/papers/work/plan/prepare-ltafdb-workout_normalised.json
    - studies/papers/work/ingest/ltafdb
    outs:
    - studies/papers/work/prepare/ltafdb-workout_normalised
  prepare-nsrdb-workout_normalised:
    wdir: ../..
    cmd: python -m tasks prepare studies/papers/work/plan/prepare-nsrdb-workout_normalised.json
    deps:
    - ds://no-run-cache
    - studies/papers/work/plan/prepare-nsrdb-workout_normalised.json
    - studies/papers/work/ingest/nsrdb
    outs:
    - studies/papers/work/prepare/nsrdb-workout_normalised
  prepare-afdb-workout_normalised:
    wdir: ../..
    cmd: python -m tasks prepare studies/papers/work/plan/prepare-afdb-workout_normalised.json
    deps:
    - ds://no-run-cache
    - studies/papers/work/plan/prepare-afdb-workout_normalised.json
    - studies/papers/work/ingest/afdb
    outs:
    - studies/papers/work/prepare/afdb-workout_normalised
  split-cardiogram_workout_normalised:
    wdir: ../..
    cmd: python -m tasks split studies/papers/work/plan/split-cardiogram_workout_normalised.json
    deps:
    - ds://no-run-cache
    - studies/papers/work/plan/split-cardiogram_workout_normalised.json
    - studies/papers/work/prepare/ltafdb-workout_normalised/windows.parquet
    - studies/papers/work/prepare/nsrdb-workout_normalised/windows.parquet
    - studies/papers/work/prepare/afdb-workout_normalised/windows.parquet
    outs:
    - studies/papers/work/split/cardiogram_workout_normalised.json
  fit-cardiogram_workout_normalised:
    wdir: ../..
    cmd: python -m tasks fit studies/papers/work/plan/fit-cardiogram_workout_normalised.json
    deps:
    - ds://no-run-cache
    - studies/papers/work/plan/fit-cardiogram_workout_normalised.json
    - studies/papers/work/prepare/ltafdb-workout_normalised
    - studies/papers/work/prepare/nsrdb-workout_normalised
    - studies/papers/work/split/cardiogram_workout_normalised.json
    - studies/papers/work/pretrain/heuristic_workout/pretrained/weights
    - studies/papers/work/prepare/afdb-workout_normalised
    outs:
    - studies/papers/work/fit/cardiogram_workout_normalised
  prepare-ltafdb-workout_features:
    wdir: ../..
    cmd: python -m tasks prepare studies/papers/work/plan/prepare-ltafdb-workout_features.json
    deps:
    - ds://no-run-cache
    - studies/papers/work/plan/prepare-ltafdb-workout_features.json
    - studies/papers/work/ingest/ltafdb
    outs:
    - studies/papers/work/prepare/ltafdb-workout_features
  prepare-nsrdb-workout_features:
    wdir: ../..
    cmd: python -m tasks prepare studies/papers/work/plan/prepare-nsrdb-workout_features.json
    deps:
    - ds://no-run-cache
    - studies/papers/work/plan/prepare-nsrdb-workout_features.json
    - studies/papers/work/ingest/nsrdb
    outs:
    - studies/papers/work/prepare/nsrdb-workout_features
  prepare-afdb-workout_features:
    wdir: ../..
    cmd: python -m tasks prepare studies/papers/work/plan/prepare-afdb-workout_features.json
    deps:
    - ds://no-run-cache
    - studies/papers/work/plan/prepare-afdb-workout_features.json
    - studies/papers/work/ingest/afdb
    outs:
    - studies/papers/work/prepare/afdb-workout_features
  split-rmssd_workout:
    wdir: ../..
    cmd: python -m tasks split studies/papers/work/plan/split-rmssd_workout.json
    deps:
    - ds://no-run-cache
    - studies/papers/work/plan/split-rmssd_workout.json
    - studies/papers/work/prepare/ltafdb-workout_features/windows.parquet
    - studies/papers/work/prepare/nsrdb-workout_features/windows.parquet
    - studies/papers/work/prepare/afdb-workout_features/windows.parquet
    outs:
    - studies/papers/work/split/rmssd_workout.json
  fit-rmssd_workout:
    wdir: ../..
    cmd: python -m tasks fit studies/papers/work/plan/fit-rmssd_workout.json
    deps:
    - ds://no-run-cache
    - studies/papers/work/plan/fit-rmssd_workout.json
    - studies/papers/work/prepare/ltafdb-workout_features
    - studies/papers/work/prepare/nsrdb-workout_features
    - studies/papers/work/split/rmssd_workout.json
    - studies/papers/work/prepare/afdb-workout_features
    outs:
    - studies/papers/work/fit/rmssd_workout
  fit-entropy_workout:
    wdir: ../..
    cmd: python -m tasks fit studies/papers/work/plan/fit-entropy_workout.json
    deps:
    - ds://no-run-cache
    - studies/papers/work/plan/fit-entropy_workout.json
    - studies/papers/work/prepare/ltafdb-workout_features
    - studies/papers/work/prepare/nsrdb-workout_features
    - studies/papers/work/split/rmssd_workout.json
    - studies/papers/work/prepare/afdb-workout_features
    outs:
    - studies/papers/work/fit/entropy_workout
  prepare-afdb-standby:
    wdir: ../..
    cmd: python -m tasks prepare studies/papers/work/plan/prepare-afdb-standby.json
    deps:
    - ds://no-run-cache
    - studies/papers/work/plan/prepare-afdb-standby.json
    - studies/papers/work/ingest/afdb
    outs:
    - studies/papers/work/prepare/afdb-standby
  split-cardiogram_standby:
    wdir: ../..
    cmd: python -m tasks split studies/papers/work/plan/split-cardiogram_standby.json
    deps:
    - ds://no-run-cache
    - studies/papers/work/plan/split-cardiogram_standby.json
    - studies/papers/work/prepare/ltafdb-standby/windows.parquet
    - studies/papers/work/prepare/nsrdb-standby/windows.parquet
    - studies/papers/work/prepare/afdb-standby/windows.parquet
    outs:
    - studies/papers/work/split/cardiogram_standby.json
  fit-cardiogram_standby:
    wdir: ../..
    cmd: python -m tasks fit studies/papers/work/plan/fit-cardiogram_standby.json
    deps:
    - ds://no-run-cache
    - studies/papers/work/plan/fit-cardiogram_standby.json
    - studies/papers/work/prepare/ltafdb-standby
    - studies/papers/work/prepare/nsrdb-standby
    - studies/papers/work/split/cardiogram_standby.json
    - studies/papers/work/pretrain/heuristic_standby/pretrained/weights
    - studies/papers/work/prepare/afdb-standby
    outs:
    - studies/papers/work/fit/cardiogram_standby
  fit-cardiogram_standby_scratch:
    wdir: ../..
    cmd: python -m tasks fit studies/papers/work/plan/fit-cardiogram_standby_scratch.json
    deps:
    - ds://no-run-cache
    - studies/papers/work/plan/fit-cardiogram_standby_scratch.json
    - studies/papers/work/prepare/ltafdb-standby
    - studies/papers/work/prepare/nsrdb-standby
    - studies/papers/work/split/cardiogram_standby.json
    - studies/papers/work/prepare/afdb-standby
    outs:
    - studies/papers/work/fit/cardiogram_standby_scratch
  prepare-ltafdb-standby_features:
    wdir: ../..
    cmd: python -m tasks prepare studies/papers/work/plan/prepare-ltafdb-standby_features.json
    deps:
    - ds://no-run-cache
    - studies/papers/work/plan/prepare-ltafdb-standby_features.json
    - studies/papers/work/ingest/ltafdb
    outs:
    - studies/papers/work/prepare/ltafdb-standby_features
  prepare-nsrdb-standby_features:
    wdir: ../..
    cmd: python -m tasks prepare studies/papers/work/plan/prepare-nsrdb-standby_features.json
    deps:
    - ds://no-run-cache
    - studies/papers/work/plan/prepare-nsrdb-standby_features.json
    - studies/papers/work/ingest/nsrdb
    outs:
    - studies/papers/work/prepare/nsrdb-standby_features
  prepare-afdb-standby_features:
    wdir: ../..
    cmd: python -m tasks prepare studies/papers/work/plan/prepare-afdb-standby_features.json
    deps:
    - ds://no-run-cache
    - studies/papers/work/plan/prepare-afdb-standby_features.json
    - studies/papers/work/ingest/afdb
    outs:
    - studies/papers/work/prepare/afdb-standby_features
  split-rmssd_standby:
    wdir: ../..
    cmd: python -m tasks split studies/papers/work/plan/split-rmssd_standby.json
    deps:
    - ds://no-run-cache
    - studies/papers/work/plan/split-rmssd_standby.json
    - studies/papers/work/prepare/ltafdb-standby_features/windows.parquet
    - studies/papers/work/prepare/nsrdb-standby_features/windows.parquet
    - studies/papers/work/prepare/afdb-standby_features/windows.parquet
    outs:
    - studies/papers/work/split/rmssd_standby.json
  fit-rmssd_standby:
    wdir: ../..
    cmd: python -m tasks fit studies/papers/work/plan/fit-rmssd_standby.json
    deps:
    - ds://no-run-cache
    - studies/papers/work/plan/fit-rmssd_standby.json
    - studies/papers/work/prepare/ltafdb-standby_features
    - studies/papers/work/prepare/nsrdb-standby_features
    - studies/papers/work/split/rmssd_standby.json
    - studies/papers/work/prepare/afdb-standby_features
    outs:
    - studies/papers/work/fit/rmssd_standby
  fit-entropy_standby:
    wdir: ../..
    cmd: python -m tasks fit studies/papers/work/plan/fit-entropy_standby.json
    deps:
    - ds://no-run-cache
    - studies/papers/work/plan/fit-entropy_standby.json
    - studies/papers/work/prepare/ltafdb-standby_features
    - studies/papers/work/prepare/nsrdb-standby_features
    - studies/papers/work/split/rmssd_standby.json
    - studies/papers/work/prepare/afdb-standby_features
    outs:
    - studies/papers/work/fit/entropy_standby
  prepare-afdb-workout_apart:
    wdir: ../..
    cmd: python -m tasks prepare studies/papers/work/plan/prepare-afdb-workout_apart.json
    deps:
    - ds://no-run-cache
    - studies/papers/work/plan/prepare-afdb-workout_apart.json
    - studies/papers/work/ingest/afdb
    outs:
    - studies/papers/work/prepare/afdb-workout_apart
  split-cardiogram_afdb:
    wdir: ../..
    cmd: python -m tasks split studies/papers/work/plan/split-cardiogram_afdb.json
    deps:
    - ds://no-run-cache
    - studies/papers/work/plan/split-cardiogram_afdb.json
    - studies/papers/work/prepare/afdb-workout_apart/windows.parquet
    outs:
    - studies/papers/work/split/cardiogram_afdb.json
  cross_validate-cardiogram_afdb:
    wdir: ../..
    cmd: python -m tasks cross_validate studies/papers/work/plan/cross_validate-cardiogram_afdb.json
    deps:
    - ds://no-run-cache
    - studies/papers/work/plan/cross_validate-cardiogram_afdb.json
    - studies/papers/work/prepare/afdb-workout_apart
    - studies/papers/work/split/cardiogram_afdb.json
    outs:
    - studies/papers/work/cross_validate/cardiogram_afdb
  fit-cardiogram_afdb:
    wdir: ../..
    cmd: python -m tasks fit studies/papers/work/plan/fit-cardiogram_afdb.json
    deps:
    - ds://no-run-cache
    - studies/papers/work/plan/fit-cardiogram_afdb.json
    - studies/papers/work/prepare/afdb-workout_apart
    - studies/papers/work/split/cardiogram_afdb.json
    outs:
    - studies/papers/work/fit/cardiogram_afdb
  split-cardiogram_afdb_by_window:
    wdir: ../..
    cmd: python -m tasks split studies/papers/work/plan/split-cardiogram_afdb_by_window.json
    deps:
    - ds://no-run-cache
    - studies/papers/work/plan/split-cardiogram_afdb_by_window.json
    - studies/papers/work/prepare/afdb-workout_apart/windows.parquet
    outs:
    - studies/papers/work/split/cardiogram_afdb_by_window.json
  cross_validate-cardiogram_afdb_by_window:
    wdir: ../..
    cmd: python -m tasks cross_validate studies/papers/work/plan/cross_validate-cardiogram_afdb_by_window.json
    deps:
    - ds://no-run-cache
    - studies/papers/work/plan/cross_validate-cardiogram_afdb_by_window.json
    - studies/papers/work/prepare/afdb-workout_apart
    - studies/papers/work/split/cardiogram_afdb_by_window.json
    outs:
    - studies/papers/work/cross_validate/cardiogram_afdb_by_window
  fit-cardiogram_afdb_by_window:
    wdir: ../..
    cmd: python -m tasks fit studies/papers/work/plan/fit-cardiogram_afdb_by_window.json
    deps:
    - ds://no-run-cache
    - studies/papers/work/plan/fit-cardiogram_afdb_by_window.json
    - studies/papers/work/prepare/afdb-workout_apart
    - studies/papers/work/split/cardiogram_afdb_by_window.json
    outs:
    - studies/papers/work/fit/cardiogram_afdb_by_window
  ingest-mitdb:
    wdir: ../..
    cmd: python -m tasks ingest studies/papers/work/plan/ingest-mitdb.json
    deps:
    - ds://no-run-cache
    - studies/papers/work/plan/ingest-mitdb.json
    - data/raw/mitdb
    outs:
    - studies/papers/work/ingest/mitdb
  prepare-mitdb-found_beats:
    wdir: ../..
    cmd: python -m tasks prepare studies/papers/work/plan/prepare-mitdb-found_beats.json
    deps:
    - ds://no-run-cache
    - studies/papers/work/plan/prepare-mitdb-found_beats.json
    - studies/papers/work/ingest/mitdb
    outs:
    - studies/papers/work/prepare/mitdb-found_beats
  split-mitdb_intervals:
    wdir: ../..
    cmd: python -m tasks split studies/papers/work/plan/split-mitdb_intervals.json
    deps:
    - ds://no-run-cache
    - studies/papers/work/plan/split-mitdb_intervals.json
    - studies/papers/work/prepare/mitdb-found_beats/windows.parquet
    outs:
    - studies/papers/work/split/mitdb_intervals.json
  cross_validate-mitdb_intervals:
    wdir: ../..
    cmd: python -m tasks cross_validate studies/papers/work/plan/cross_validate-mitdb_intervals.json
    deps:
    - ds://no-run-cache
    - studies/papers/work/plan/cross_validate-mitdb_intervals.json
    - studies/papers/work/prepare/mitdb-found_beats
    - studies/papers/work/split/mitdb_intervals.json
    outs:
    - studies/papers/work/cross_validate/mitdb_intervals
  fit-mitdb_intervals:
    wdir: ../..
    cmd: python -m tasks fit studies/papers/work/plan/fit-mitdb_intervals.json
    deps:
    - ds://no-run-cache
    - studies/papers/work/plan/fit-mitdb_intervals.json
    - studies/papers/work/prepare/mitdb-found_beats
    - studies/papers/work/split/mitdb_intervals.json
    outs:
    - studies/papers/work/fit/mitdb_intervals
  ingest-nstdb:
    wdir: ../..
    cmd: python -m tasks ingest studies/papers/work/plan/ingest-nstdb.json
    deps:
    - ds://no-run-cache
    - studies/papers/work/plan/ingest-nstdb.json
    - data/raw/nstdb
    outs:
    - studies/papers/work/ingest/nstdb
  stress-mitdb_intervals:
    wdir: ../..
    cmd: python -m tasks stress studies/papers/work/plan/stress-mitdb_intervals.json
    deps:
    - ds://no-run-cache
    - studies/papers/work/plan/stress-mitdb_intervals.json
    - studies/papers/work/cross_validate/mitdb_intervals
    - studies/papers/work/fit/mitdb_intervals
    - studies/papers/work/ingest/mitdb
    - studies/papers/work/ingest/nstdb
    outs:
    - studies/papers/work/stress/mitdb_intervals.parquet
  split-cinc_normal_dhb_mean:
    wdir: ../..
    cmd: python -m tasks split studies/papers/work/plan/split-cinc_normal_dhb_mean.json
    deps:
    - ds://no-run-cache
    - studies/papers/work/plan/split-cinc_normal_dhb_mean.json
    - studies/papers/work/prepare/cinc2017-random_slices/windows.parquet
    outs:
    - studies/papers/work/split/cinc_normal_dhb_mean.json
  cross_validate-cinc_normal_dhb_mean:
    wdir: ../..
    cmd: python -m tasks cross_validate studies/papers/work/plan/cross_validate-cinc_normal_dhb_mean.json
    deps:
    - ds://no-run-cache
    - studies/papers/work/plan/cross_validate-cinc_normal_dhb_mean.json
    - studies/papers/work/prepare/cinc2017-random_slices
    - studies/papers/work/split/cinc_normal_dhb_mean.json
    - studies/papers/work/pretrain/dhb_d32/pretrained/weights
    outs:
    - studies/papers/work/cross_validate/cinc_normal_dhb_mean
  fit-cinc_normal_dhb_mean:
    wdir: ../..
    cmd: python -m tasks fit studies/papers/work/plan/fit-cinc_normal_dhb_mean.json
    deps:
    - ds://no-run-cache
    - studies/papers/work/plan/fit-cinc_normal_dhb_mean.json
    - studies/papers/work/prepare/cinc2017-random_slices
    - studies/papers/work/split/cinc_normal_dhb_mean.json
    - studies/papers/work/pretrain/dhb_d32/pretrained/weights
    outs:
    - studies/papers/work/fit/cinc_normal_dhb_mean
  cross_validate-cinc_normal_dhb_lstm:
    wdir: ../..
    cmd: python -m tasks cross_validate studies/papers/work/plan/cross_validate-cinc_normal_dhb_lstm.json
    deps:
    - ds://no-run-cache
    - studies/papers/work/plan/cross_validate-cinc_normal_dhb_lstm.json
    - studies/papers/work/prepare/cinc2017-random_slices
    - studies/papers/work/split/cinc_normal_dhb_mean.json
    - studies/papers/work/pretrain/dhb_d32/pretrained/weights
    outs:
    - studies/papers/work/cross_validate/cinc_normal_dhb_lstm
  fit-cinc_normal_dhb_lstm:
    wdir: ../..
    cmd: python -m tasks fit studies/papers/work/plan/fit-cinc_normal_dhb_lstm.json
    deps:
    - ds://no-run-cache
    - studies/papers/work/plan/fit-cinc_normal_dhb_lstm.json
    - studies/papers/work/prepare/cinc2017-random_slices
    - studies/papers/work/split/cinc_normal_dhb_mean.json
    - studies/papers/work/pretrain/dhb_d32/pretrained/weights
    outs:
    - studies/papers/work/fit/cinc_normal_dhb_lstm
  split-cinc_normal_pace_mean:
    wdir: ../..
    cmd: python -m tasks split studies/papers/work/plan/split-cinc_normal_pace_mean.json
    deps:
    - ds://no-run-cache
    - studies/papers/work/plan/split-cinc_normal_pace_mean.json
    - studies/papers/work/prepare/cinc2017-beat_slices/windows.parquet
    - studies/papers/work/split/cinc_normal_dhb_mean.json
    outs:
    - studies/papers/work/split/cinc_normal_pace_mean.json
  cross_validate-cinc_normal_pace_mean:
    wdir: ../..
    cmd: python -m tasks cross_validate studies/papers/work/plan/cross_validate-cinc_normal_pace_mean.json
    deps:
    - ds://no-run-cache
    - studies/papers/work/plan/cross_validate-cinc_normal_pace_mean.json
    - studies/papers/work/prepare/cinc2017-beat_slices
    - studies/papers/work/split/cinc_normal_pace_mean.json
    - studies/papers/work/pretrain/pace_d32/pretrained/weights
    outs:
    - studies/papers/work/cross_validate/cinc_normal_pace_mean
  fit-cinc_normal_pace_mean:
    wdir: ../..
    cmd: python -m tasks fit studies/papers/work/plan/fit-cinc_normal_pace_mean.json
    deps:
    - ds://no-run-cache
    - studies/papers/work/plan/fit-cinc_normal_pace_mean.json
    - studies/papers/work/prepare/cinc2017-beat_slices
    - studies/papers/work/split/cinc_normal_pace_mean.json
    - studies/papers/work/pretrain/pace_d32/pretrained/weights
    outs:
    - studies/papers/work/fit/cinc_normal_pace_mean
  cross_validate-cinc_normal_pace_lstm:
    wdir: ../..
    cmd: python -m tasks cross_validate studies/papers/work/plan/cross_validate-cinc_normal_pace_lstm.json
    deps:
    - ds://no-run-cache
    - studies/papers/work/plan/cross_validate-cinc_normal_pace_lstm.json
    - studies/papers/work/prepare/cinc2017-beat_slices
    - studies/papers/work/split/cinc_normal_pace_mean.json
    - studies/papers/work/pretrain/pace_d32/pretrained/weights
    outs:
    - studies/papers/work/cross_validate/cinc_normal_pace_lstm
  fit-cinc_normal_pace_lstm:
    wdir: ../..
    cmd: python -m tasks fit studies/papers/work/plan/fit-cinc_normal_pace_lstm.json
    deps:
    - ds://no-run-cache
    - studies/papers/work/plan/fit-cinc_normal_pace_lstm.json
    - studies/papers/work/prepare/cinc2017-beat_slices
    - studies/papers/work/split/cinc_normal_pace_mean.json
    - studies/papers/work/pretrain/pace_d32/pretrained/weights
    outs:
    - studies/papers/work/fit/cinc_normal_pace_lstm
  cross_validate-cinc_normal_shape_mean:
    wdir: ../..
    cmd: python -m tasks cross_validate studies/papers/work/plan/cross_validate-cinc_normal_shape_mean.json
    deps:
    - ds://no-run-cache
    - studies/papers/work/plan/cross_validate-cinc_normal_shape_mean.json
    - studies/papers/work/prepare/cinc2017-beat_slices
    - studies/papers/work/split/cinc_normal_pace_mean.json
    - studies/papers/work/pretrain/shape_d32/pretrained/weights
    outs:
    - studies/papers/work/cross_validate/cinc_normal_shape_mean
  fit-cinc_normal_shape_mean:
    wdir: ../..
    cmd: python -m tasks fit studies/papers/work/plan/fit-cinc_normal_shape_mean.json
    deps:
    - ds://no-run-cache
    - studies/papers/work/plan/fit-cinc_normal_shape_mean.json
    - studies/papers/work/prepare/cinc2017-beat_slices
    - studies/papers/work/split/cinc_normal_pace_mean.json
    - studies/papers/work/pretrain/shape_d32/pretrained/weights
    outs:
    - studies/papers/work/fit/cinc_normal_shape_mean
  cross_validate-cinc_normal_shape_lstm:
    wdir: ../..
    cmd: python -m tasks cross_validate studies/papers/work/plan/cross_validate-cinc_normal_shape_lstm.json
    deps:
    - ds://no-run-cache
    - studies/papers/work/plan/cross_validate-cinc_normal_shape_lstm.json
    - studies/papers/work/prepare/cinc2017-beat_slices
    - studies/papers/work/split/cinc_normal_pace_mean.json
    - studies/papers/work/pretrain/shape_d32/pretrained/weights
    outs:
    - studies/papers/work/cross_validate/cinc_normal_shape_lstm
  fit-cinc_normal_shape_lstm:
    wdir: ../..
    cmd: python -m tasks fit studies/papers/work/plan/fit-cinc_normal_shape_lstm.json
    deps:
    - ds://no-run-cache
    - studies/papers/work/plan/fit-cinc_normal_shape_lstm.json
    - studies/papers/work/prepare/cinc2017-beat_slices
    - studies/papers/work/split/cinc_normal_pace_mean.json
    - studies/papers/work/pretrain/shape_d32/pretrained/weights
    outs:
    - studies/papers/work/fit/cinc_normal_shape_lstm
  split-cinc_dhb_mean:
    wdir: ../..
    cmd: python -m tasks split studies/papers/work/plan/split-cinc_dhb_mean.json
    deps:
    - ds://no-run-cache
    - studies/papers/work/plan/split-cinc_dhb_mean.json
    - studies/papers/work/prepare/cinc2017-random_slices/windows.parquet
    - studies/papers/work/split/cinc_normal_dhb_mean.json
    outs:
    - studies/papers/work/split/cinc_dhb_mean.json
  cross_validate-cinc_dhb_mean:
    wdir: ../..
    cmd: python -m tasks cross_validate studies/papers/work/plan/cross_validate-cinc_dhb_mean.json
    deps:
    - ds://no-run-cache
    - studies/papers/work/plan/cross_validate-cinc_dhb_mean.json
    - studies/papers/work/prepare/cinc2017-random_slices
    - studies/papers/work/split/cinc_dhb_mean.json
    - studies/papers/work/pretrain/dhb_d32/pretrained/weights
    outs:
    - studies/papers/work/cross_validate/cinc_dhb_mean
  fit-cinc_dhb_mean:
    wdir: ../..
    cmd: python -m tasks fit studies/papers/work/plan/fit-cinc_dhb_mean.json
    deps:
    - ds://no-run-cache
    - studies/papers/work/plan/fit-cinc_dhb_mean.json
    - studies/papers/work/prepare/cinc2017-random_slices
    - studies/papers/work/split/cinc_dhb_mean.json
    - studies/papers/work/pretrain/dhb_d32/pretrained/weights
    outs:
    - studies/papers/work/fit/cinc_dhb_mean
  cross_validate-cinc_dhb_lstm:
    wdir: ../..
    cmd: python -m tasks cross_validate studies/papers/work/plan/cross_validate-cinc_dhb_lstm.json
    deps:
    - ds://no-run-cache
    - studies/papers/work/plan/cross_validate-cinc_dhb_lstm.json
    - studies/papers/work/prepare/cinc2017-random_slices
    - studies/papers/work/split/cinc_dhb_mean.json
    - studies/papers/work/pretrain/dhb_d32/pretrained/weights
    outs:
    - studies/papers/work/cross_validate/cinc_dhb_lstm
  fit-cinc_dhb_lstm:
    wdir: ../..
    cmd: python -m tasks fit studies/papers/work/plan/fit-cinc_dhb_lstm.json
    deps:
    - ds://no-run-cache
    - studies/papers/work/plan/fit-cinc_dhb_lstm.json
    - studies/papers/work/prepare/cinc2017-random_slices
    - studies/papers/work/split/cinc_dhb_mean.json
    - studies/papers/work/pretrain/dhb_d32/pretrained/weights
    outs:
    - studies/papers/work/fit/cinc_dhb_lstm
  split-cinc_pace_mean:
    wdir: ../..
    cmd: python -m tasks split studies/papers/work/plan/split-cinc_pace_mean.json
    deps:
    - ds://no-run-cache
    - studies/papers/work/plan/split-cinc_pace_mean.json
    - studies/papers/work/prepare/cinc2017-beat_slices/windows.parquet
    - studies/papers/work/split/cinc_normal_dhb_mean.json
    outs:
    - studies/papers/work/split/cinc_pace_mean.json
  cross_validate-cinc_pace_mean:
    wdir: ../..
    cmd: python -m tasks cross_validate studies/papers/work/plan/cross_validate-cinc_pace_mean.json
    deps:
    - ds://no-run-cache
    - studies/papers/work/plan/cross_validate-cinc_pace_mean.json
    - studies/papers/work/prepare/cinc2017-beat_slices
    - studies/papers/work/split/cinc_pace_mean.json
    - studies/papers/work/pretrain/pace_d32/pretrained/weights
    outs:
    - studies/papers/work/cross_validate/cinc_pace_mean
  fit-cinc_pace_mean:
    wdir: ../..
    cmd: python -m tasks fit studies/papers/work/plan/fit-cinc_pace_mean.json
    deps:
    - ds://no-run-cache
    - studies/papers/work/plan/fit-cinc_pace_mean.json
    - studies/papers/work/prepare/cinc2017-beat_slices
    - studies/papers/work/split/cinc_pace_mean.json
    - studies/papers/work/pretrain/pace_d32/pretrained/weights
    outs:
    - studies/papers/work/fit/cinc_pace_mean
  cross_validate-cinc_pace_lstm:
    wdir: ../..
    cmd: python -m tasks cross_validate studies/papers/work/plan/cross_validate-cinc_pace_lstm.json
    deps:
    - ds://no-run-cache
    - studies/papers/work/plan/cross_validate-cinc_pace_lstm.json
    - studies/papers/work/prepare/cinc2017-beat_slices
    - studies/papers/work/split/cinc_pace_mean.json
    - studies/papers/work/pretrain/pace_d32/pretrained/weights
    outs:
    - studies/papers/work/cross_validate/cinc_pace_lstm
  fit-cinc_pace_lstm:
    wdir: ../..
    cmd: python -m tasks fit studies/papers/work/plan/fit-cinc_pace_lstm.json
    deps:
    - ds://no-run-cache
    - studies/papers/work/plan/fit-cinc_pace_lstm.json
    - studies/papers/work/prepare/cinc2017-beat_slices
    - studies/papers/work/split/cinc_pace_mean.json
    - studies/papers/work/pretrain/pace_d32/pretrained/weights
    outs:
    - studies/papers/work/fit/cinc_pace_lstm
  cross_validate-cinc_shape_mean:
    wdir: ../..
    cmd: python -m tasks cross_validate studies/papers/work/plan/cross_validate-cinc_shape_mean.json
    deps:
    - ds://no-run-cache
    - studies/papers/work/plan/cross_validate-cinc_shape_mean.json
    - studies/papers/work/prepare/cinc2017-beat_slices
    - studies/papers/work/split/cinc_pace_mean.json
    - studies/papers/work/pretrain/shape_d32/pretrained/weights
    outs:
    - studies/papers/work/cross_validate/cinc_shape_mean
  fit-cinc_shape_mean:
    wdir: ../..
    cmd: python -m tasks fit studies/papers/work/plan/fit-cinc_shape_mean.json
    deps:
    - ds://no-run-cache
    - studies/papers/work/plan/fit-cinc_shape_mean.json
    - studies/papers/work/prepare/cinc2017-beat_slices
    - studies/papers/work/split/cinc_pace_mean.json
    - studies/papers/work/pretrain/shape_d32/pretrained/weights
    outs:
    - studies/papers/work/fit/cinc_shape_mean
  cross_validate-cinc_shape_lstm:
    wdir: ../..
    cmd: python -m tasks cross_validate studies/papers/work/plan/cross_validate-cinc_shape_lstm.json
    deps:
    - ds://no-run-cache
    - studies/papers/work/plan/cross_validate-cinc_shape_lstm.json
    - studies/papers/work/prepare/cinc2017-beat_slices
    - studies/papers/work/split/cinc_pace_mean.json
    - studies/papers/work/pretrain/shape_d32/pretrained/weights
    outs:
    - studies/papers/work/cross_validate/cinc_shape_lstm
  fit-cinc_shape_lstm:
    wdir: ../..
    cmd: python -m tasks fit studies/papers/work/plan/fit-cinc_shape_lstm.json
    deps:
    - ds://no-run-cache
    - studies/papers/work/plan/fit-cinc_shape_lstm.json
    - studies/papers/work/prepare/cinc2017-beat_slices
    - studies/papers/work/split/cinc_pace_mean.json
    - studies/papers/work/pretrain/shape_d32/pretrained/weights
    outs:
    - studies/papers/work/fit/cinc_shape_lstm
  split-cinc_four_pace_lstm:
    wdir: ../..
    cmd: python -m tasks split studies/papers/work/plan/split-cinc_four_pace_lstm.json
    deps:
    - ds://no-run-cache
    - studies/papers/work/plan/split-cinc_four_pace_lstm.json
    - studies/papers/work/prepare/cinc2017-beat_slices/windows.parquet
    - studies/papers/work/split/cinc_normal_dhb_mean.json
    outs:
    - studies/papers/work/split/cinc_four_pace_lstm.json
  cross_validate-cinc_four_pace_lstm:
    wdir: ../..
    cmd: python -m tasks cross_validate studies/papers/work/plan/cross_validate-cinc_four_pace_lstm.json
    deps:
    - ds://no-run-cache
    - studies/papers/work/plan/cross_validate-cinc_four_pace_lstm.json
    - studies/papers/work/prepare/cinc2017-beat_slices
    - studies/papers/work/split/cinc_four_pace_lstm.json
    - studies/papers/work/pretrain/pace_d32/pretrained/weights
    outs:
    - studies/papers/work/cross_validate/cinc_four_pace_lstm
  fit-cinc_four_pace_lstm:
    wdir: ../..
    cmd: python -m tasks fit studies/papers/work/plan/fit-cinc_four_pace_lstm.json
    deps:
    - ds://no-run-cache
    - studies/papers/work/plan/fit-cinc_four_pace_lstm.json
    - studies/papers/work/prepare/cinc2017-beat_slices
    - studies/papers/work/split/cinc_four_pace_lstm.json
    - studies/papers/work/pretrain/pace_d32/pretrained/weights
    outs:
    - studies/papers/work/fit/cinc_four_pace_lstm
  prepare-mitdb-random_slices30:
    wdir: ../..
    cmd: python -m tasks prepare studies/papers/work/plan/prepare-mitdb-random_slices30.json
    deps:
    - ds://no-run-cache
    - studies/papers/work/plan/prepare-mitdb-random_slices30.json
    - studies/papers/work/ingest/mitdb
    outs:
    - studies/papers/work/prepare/mitdb-random_slices30
  split-mitdb_dhb_mean_by_window:
    wdir: ../..
    cmd: python -m tasks split studies/papers/work/plan/split-mitdb_dhb_mean_by_window.json
    deps:
    - ds://no-run-cache
    - studies/papers/work/plan/split-mitdb_dhb_mean_by_window.json
    - studies/papers/work/prepare/mitdb-random_slices30/windows.parquet
    outs:
    - studies/papers/work/split/mitdb_dhb_mean_by_window.json
  cross_validate-mitdb_dhb_mean_by_window:
    wdir: ../..
    cmd: python -m tasks cross_validate studies/papers/work/plan/cross_validate-mitdb_dhb_mean_by_window.json
    deps:
    - ds://no-run-cache
    - studies/papers/work/plan/cross_validate-mitdb_dhb_mean_by_window.json
    - studies/papers/work/prepare/mitdb-random_slices30
    - studies/papers/work/split/mitdb_dhb_mean_by_window.json
    - studies/papers/work/pretrain/dhb_d32/pretrained/weights
    outs:
    - studies/papers/work/cross_validate/mitdb_dhb_mean_by_window
  fit-mitdb_dhb_mean_by_window:
    wdir: ../..
    cmd: python -m tasks fit studies/papers/work/plan/fit-mitdb_dhb_mean_by_window.json
    deps:
    - ds://no-run-cache
    - studies/papers/work/plan/fit-mitdb_dhb_mean_by_window.json
    - studies/papers/work/prepare/mitdb-random_slices30
    - studies/papers/work/split/mitdb_dhb_mean_by_window.json
    - studies/papers/work/pretrain/dhb_d32/pretrained/weights
    outs:
    - studies/papers/work/fit/mitdb_dhb_mean_by_window
  cross_validate-mitdb_dhb_lstm_by_window:
    wdir: ../..
    cmd: python -m tasks cross_validate studies/papers/work/plan/cross_validate-mitdb_dhb_lstm_by_window.json
    deps:
    - ds://no-run-cache
    - studies/papers/work/plan/cross_validate-mitdb_dhb_lstm_by_window.json
    - studies/papers/work/prepare/mitdb-random_slices30
    - studies/papers/work/split/mitdb_dhb_mean_by_window.json
    - studies/papers/work/pretrain/dhb_d32/pretrained/weights
    outs:
    - studies/papers/work/cross_validate/mitdb_dhb_lstm_by_window
  fit-mitdb_dhb_lstm_by_window:
    wdir: ../..
    cmd: python -m tasks fit studies/papers/work/plan/fit-mitdb_dhb_lstm_by_window.json
    deps:
    - ds://no-run-cache
    - studies/papers/work/plan/fit-mitdb_dhb_lstm_by_window.json
    - studies/papers/work/prepare/mitdb-random_slices30
    - studies/papers/work/split/mitdb_dhb_mean_by_window.json
    - studies/papers/work/pretrain/dhb_d32/pretrained/weights
    outs:
    - studies/papers/work/fit/mitdb_dhb_lstm_by_window
  prepare-mitdb-beat_slices30:
    wdir: ../..
    cmd: python -m tasks prepare studies/papers/work/plan/prepare-mitdb-beat_slices30.json
    deps:
    - ds://no-run-cache
    - studies/papers/work/plan/prepare-mitdb-beat_slices30.json
    - studies/papers/work/ingest/mitdb
    outs:
    - studies/papers/work/prepare/mitdb-beat_slices30
  split-mitdb_pace_mean_by_window:
    wdir: ../..
    cmd: python -m tasks split studies/papers/work/plan/split-mitdb_pace_mean_by_window.json
    deps:
    - ds://no-run-cache
    - studies/papers/work/plan/split-mitdb_pace_mean_by_window.json
    - studies/papers/work/prepare/mitdb-beat_slices30/windows.parquet
    outs:
    - studies/papers/work/split/mitdb_pace_mean_by_window.json
  cross_validate-mitdb_pace_mean_by_window:
    wdir: ../..
    cmd: python -m tasks cross_validate studies/papers/work/plan/cross_validate-mitdb_pace_mean_by_window.json
    deps:
    - ds://no-run-cache
    - studies/papers/work/plan/cross_validate-mitdb_pace_mean_by_window.json
    - studies/papers/work/prepare/mitdb-beat_slices30
    - studies/papers/work/split/mitdb_pace_mean_by_window.json
    - studies/papers/work/pretrain/pace_d32/pretrained/weights
    outs:
    - studies/papers/work/cross_validate/mitdb_pace_mean_by_window
  fit-mitdb_pace_mean_by_window:
    wdir: ../..
    cmd: python -m tasks fit studies/papers/work/plan/fit-mitdb_pace_mean_by_window.json
    deps:
    - ds://no-run-cache
    - studies/papers/work/plan/fit-mitdb_pace_mean_by_window.json
    - studies/papers/work/prepare/mitdb-beat_slices30
    - studies/papers/work/split/mitdb_pace_mean_by_window.json
    - studies/papers/work/pretrain/pace_d32/pretrained/weights
    outs:
    - studies/papers/work/fit/mitdb_pace_mean_by_window
  cross_validate-mitdb_pace_lstm_by_window:
    wdir: ../..
    cmd: python -m tasks cross_validate studies/papers/work/plan/cross_validate-mitdb_pace_lstm_by_window.json
    deps:
    - ds://no-run-cache
    - studies/papers/work/plan/cross_validate-mitdb_pace_lstm_by_window.json
    - studies/papers/work/prepare/mitdb-beat_slices30
    - studies/papers/work/split/mitdb_pace_mean_by_window.json
    - studies/papers/work/pretrain/pace_d32/pretrained/weights
    outs:
    - studies/papers/work/cross_validate/mitdb_pace_lstm_by_window
  fit-mitdb_pace_lstm_by_window:
    wdir: ../..
    cmd: python -m tasks fit studies/papers/work/plan/fit-mitdb_pace_lstm_by_window.json
    deps:
    - ds://no-run-cache
    - studies/papers/work/plan/fit-mitdb_pace_lstm_by_window.json
    - studies/papers/work/prepare/mitdb-beat_slices30
    - studies/papers/work/split/mitdb_pace_mean_by_window.json
    - studies/papers/work/pretrain/pace_d32/pretrained/weights
    outs:
    - studies/papers/work/fit/mitdb_pace_lstm_by_window
  cross_validate-mitdb_shape_mean_by_window:
    wdir: ../..
    cmd: python -m tasks cross_validate studies/papers/work/plan/cross_validate-mitdb_shape_mean_by_window.json
    deps:
    - ds://no-run-cache
    - studies/papers/work/plan/cross_validate-mitdb_shape_mean_by_window.json
    - studies/papers/work/prepare/mitdb-beat_slices30
    - studies/papers/work/split/mitdb_pace_mean_by_window.json
    - studies/papers/work/pretrain/shape_d32/pretrained/weights
    outs:
    - studies/papers/work/cross_validate/mitdb_shape_mean_by_window
  fit-mitdb_shape_mean_by_window:
    wdir: ../..
    cmd: python -m tasks fit studies/papers/work/plan/fit-mitdb_shape_mean_by_window.json
    deps:
    - ds://no-run-cache
    - studies/papers/work/plan/fit-mitdb_shape_mean_by_window.json
    - studies/papers/work/prepare/mitdb-beat_slices30
    - studies/papers/work/split/mitdb_pace_mean_by_window.json
    - studies/papers/work/pretrain/shape_d32/pretrained/weights
    outs:
    - studies/papers/work/fit/mitdb_shape_mean_by_window
  cross_validate-mitdb_shape_lstm_by_window:
    wdir: ../..
    cmd: python -m tasks cross_validate studies/papers/work/plan/cross_validate-mitdb_shape_lstm_by_window.json
    deps:
    - ds://no-run-cache
    - studies/papers/work/plan/cross_validate-mitdb_shape_lstm_by_window.json
    - studies/papers/work/prepare/mitdb-beat_slices30
    - studies/papers/work/split/mitdb_pace_mean_by_window.json
    - studies/papers/work/pretrain/shape_d32/pretrained/weights
    outs:
    - studies/papers/work/cross_validate/mitdb_shape_lstm_by_window
  fit-mitdb_shape_lstm_by_window:
    wdir: ../..
    cmd: python -m tasks fit studies/papers/work/plan/fit-mitdb_shape_lstm_by_window.json
    deps:
    - ds://no-run-cache
    - studies/papers/work/plan/fit-mitdb_shape_lstm_by_window.json
    - studies/papers/work/prepare/mitdb-beat_slices30
    - studies/papers/work/split/mitdb_pace_mean_by_window.json
    - studies/papers/work/pretrain/shape_d32/pretrained/weights
    outs:
    - studies/papers/work/fit/mitdb_shape_lstm_by_window
  split-mitdb_dhb_mean:
    wdir: ../..
    cmd: python -m tasks split studies/papers/work/plan/split-mitdb_dhb_mean.json
    deps:
    - ds://no-run-cache
    - studies/papers/work/plan/split-mitdb_dhb_mean.json
    - studies/papers/work/prepare/mitdb-random_slices30/windows.parquet
    outs:
    - studies/papers/work/split/mitdb_dhb_mean.json
  cross_validate-mitdb_dhb_mean:
    wdir: ../..
    cmd: python -m tasks cross_validate studies/papers/work/plan/cross_validate-mitdb_dhb_mean.json
    deps:
    - ds://no-run-cache
    - studies/papers/work/plan/cross_validate-mitdb_dhb_mean.json
    - studies/papers/work/prepare/mitdb-random_slices30
    - studies/papers/work/split/mitdb_dhb_mean.json
    - studies/papers/work/pretrain/dhb_d32/pretrained/weights
    outs:
    - studies/papers/work/cross_validate/mitdb_dhb_mean
  fit-mitdb_dhb_mean:
    wdir: ../..
    cmd: python -m tasks fit studies/papers/work/plan/fit-mitdb_dhb_mean.json
    deps:
    - ds://no-run-cache
    - studies/papers/work/plan/fit-mitdb_dhb_mean.json
    - studies/papers/work/prepare/mitdb-random_slices30
    - studies/papers/work/split/mitdb_dhb_mean.json
    - studies/papers/work/pretrain/dhb_d32/pretrained/weights
    outs:
    - studies/papers/work/fit/mitdb_dhb_mean
  cross_validate-mitdb_dhb_lstm:
    wdir: ../..
    cmd: python -m tasks cross_validate studies/papers/work/plan/cross_validate-mitdb_dhb_lstm.json
    deps:
    - ds://no-run-cache
    - studies/papers/work/plan/cross_validate-mitdb_dhb_lstm.json
    - studies/papers/work/prepare/mitdb-random_slices30
    - studies/papers/work/split/mitdb_dhb_mean.json
    - studies/papers/work/pretrain/dhb_d32/pretrained/weights
    outs:
    - studies/papers/work/cross_validate/mitdb_dhb_lstm
  fit-mitdb_dhb_lstm:
    wdir: ../..
    cmd: python -m tasks fit studies/papers/work/plan/fit-mitdb_dhb_lstm.json
    deps:
    - ds://no-run-cache
    - studies/papers/work/plan/fit-mitdb_dhb_lstm.json
    - studies/papers/work/prepare/mitdb-random_slices30
    - studies/papers/work/split/mitdb_dhb_mean.json
    - studies/papers/work/pretrain/dhb_d32/pretrained/weights
    outs:
    - studies/papers/work/fit/mitdb_dhb_lstm
  split-mitdb_pace_mean:
    wdir: ../..
    cmd: python -m tasks split studies/papers/work/plan/split-mitdb_pace_mean.json
    deps:
    - ds://no-run-cache
    - studies/papers/work/plan/split-mitdb_pace_mean.json
    - studies/papers/work/prepare/mitdb-beat_slices30/windows.parquet
    - studies/papers/work/split/mitdb_dhb_mean.json
    outs:
    - studies/papers/work/split/mitdb_pace_mean.json
  cross_validate-mitdb_pace_mean:
    wdir: ../..
    cmd: python -m tasks cross_validate studies/papers/work/plan/cross_validate-mitdb_pace_mean.json
    deps:
    - ds://no-run-cache
    - studies/papers/work/plan/cross_validate-mitdb_pace_mean.json
    - studies/papers/work/prepare/mitdb-beat_slices30
    - studies/papers/work/split/mitdb_pace_mean.json
    - studies/papers/work/pretrain/pace_d32/pretrained/weights
    outs:
    - studies/papers/work/cross_validate/mitdb_pace_mean
  fit-mitdb_pace_mean:
    wdir: ../..
    cmd: python -m tasks fit studies/papers/work/plan/fit-mitdb_pace_mean.json
    deps:
    - ds://no-run-cache
    - studies/papers/work/plan/fit-mitdb_pace_mean.json
    - studies/papers/work/prepare/mitdb-beat_slices30
    - studies/papers/work/split/mitdb_pace_mean.json
    - studies/papers/work/pretrain/pace_d32/pretrained/weights
    outs:
    - studies/papers/work/fit/mitdb_pace_mean
  cross_validate-mitdb_pace_lstm:
    wdir: ../..
    cmd: python -m tasks cross_validate studies/papers/work/plan/cross_validate-mitdb_pace_lstm.json
    deps:
    - ds://no-run-cache
    - studies/papers/work/plan/cross_validate-mitdb_pace_lstm.json
    - studies/papers/work/prepare/mitdb-beat_slices30
    - studies/papers/work/split/mitdb_pace_mean.json
    - studies/papers/work/pretrain/pace_d32/pretrained/weights
    outs:
    - studies/papers/work/cross_validate/mitdb_pace_lstm
  fit-mitdb_pace_lstm:
    wdir: ../..
    cmd: python -m tasks fit studies/papers/work/plan/fit-mitdb_pace_lstm.json
    deps:
    - ds://no-run-cache
    - studies/papers/work/plan/fit-mitdb_pace_lstm.json
    - studies/papers/work/prepare/mitdb-beat_slices30
    - studies/papers/work/split/mitdb_pace_mean.json
    - studies/papers/work/pretrain/pace_d32/pretrained/weights
    outs:
    - studies/papers/work/fit/mitdb_pace_lstm
  cross_validate-mitdb_shape_mean:
    wdir: ../..
    cmd: python -m tasks cross_validate studies/papers/work/plan/cross_validate-mitdb_shape_mean.json
    deps:
    - ds://no-run-cache
    - studies/papers/work/plan/cross_validate-mitdb_shape_mean.json
    - studies/papers/work/prepare/mitdb-beat_slices30
    - studies/papers/work/split/mitdb_pace_mean.json
    - studies/papers/work/pretrain/shape_d32/pretrained/weights
    outs:
    - studies/papers/work/cross_validate/mitdb_shape_mean
  fit-mitdb_shape_mean:
    wdir: ../..
    cmd: python -m tasks fit studies/papers/work/plan/fit-mitdb_shape_mean.json
    deps:
    - ds://no-run-cache
    - studies/papers/work/plan/fit-mitdb_shape_mean.json
    - studies/papers/work/prepare/mitdb-beat_slices30
    - studies/papers/work/split/mitdb_pace_mean.json
    - studies/papers/work/pretrain/shape_d32/pretrained/weights
    outs:
    - studies/papers/work/fit/mitdb_shape_mean
  cross_validate-mitdb_shape_lstm:
    wdir: ../..
    cmd: python -m tasks cross_validate studies/papers/work/plan/cross_validate-mitdb_shape_lstm.json
    deps:
    - ds://no-run-cache
    - studies/papers/work/plan/cross_validate-mitdb_shape_lstm.json
    - studies/papers/work/prepare/mitdb-beat_slices30
    - studies/papers/work/split/mitdb_pace_mean.json
    - studies/papers/work/pretrain/shape_d32/pretrained/weights
    outs:
    - studies/papers/work/cross_validate/mitdb_shape_lstm
  fit-mitdb_shape_lstm:
    wdir: ../..
    cmd: python -m tasks fit studies/papers/work/plan/fit-mitdb_shape_lstm.json
    deps:
    - ds://no-run-cache
    - studies/papers/work/plan/fit-mitdb_shape_lstm.json
    - studies/papers/work/prepare/mitdb-beat_slices30
    - studies/papers/work/split/mitdb_pace_mean.json
    - studies/papers/work/pretrain/shape_d32/pretrained/weights
    outs:
    - studies/papers/work/fit/mitdb_shape_lstm
  evaluate:
    wdir: ../..
    cmd: python -m tasks evaluate studies/papers/work/plan/evaluate.json
    deps:
    - ds://no-run-cache
    - studies/papers/work/plan/evaluate.json
    - studies/papers/work/prepare/cinc2015-ppg25
    - studies/papers/work/prepare/ppg_of_ltafdb-ppg25
    - studies/papers/work/prepare/ppg_of_mitdb-ppg25
    - studies/papers/work/prepare/mimic_perform_af-ppg25
    - studies/papers/work/prepare/liu2022-ppg25
    - studies/papers/work/prepare/spc2015-ppg25
    - studies/papers/work/prepare/e4_at_a_desk-ppg25
    - studies/papers/work/prepare/e4_cycling-ppg25
    - studies/papers/work/split/deepbeat.json
    - studies/papers/work/fit/deepbeat
    - studies/papers/work/fit/bayesbeat
    - studies/papers/work/prepare/cinc2017-beat_slices
    - studies/papers/work/split/pace_lstm.json
    - studies/papers/work/fit/pace_lstm
    - studies/papers/work/cross_validate/pace_lstm
    - studies/papers/work/search/pace_lstm
    - studies/papers/work/split/pace_mean.json
    - studies/papers/work/fit/pace_mean
    - studies/papers/work/cross_validate/pace_mean
    - studies/papers/work/search/pace_mean
    - studies/papers/work/prepare/ltafdb-workout
    - studies/papers/work/prepare/nsrdb-workout
    - studies/papers/work/prepare/afdb-workout
    - studies/papers/work/split/cardiogram_workout.json
    - studies/papers/work/fit/cardiogram_workout
    - studies/papers/work/split/deepbeat_scratch.json
    - studies/papers/work/fit/deepbeat_scratch
    - studies/papers/work/fit/deepbeat_single_task
    - studies/papers/work/fit/deepbeat_single_task_scratch
    - studies/papers/work/fit/vgg16
    - studies/papers/work/prepare/cinc2015-ppg25_features
    - studies/papers/work/prepare/ppg_of_ltafdb-ppg25_features
    - studies/papers/work/prepare/ppg_of_mitdb-ppg25_features
    - studies/papers/work/prepare/mimic_perform_af-ppg25_features
    - studies/papers/work/prepare/liu2022-ppg25_features
    - studies/papers/work/prepare/spc2015-ppg25_features
    - studies/papers/work/split/forest.json
    - studies/papers/work/fit/forest
    - studies/papers/work/fit/resnext
    - studies/papers/work/prepare/cinc2015-ppg25_wavelet
    - studies/papers/work/prepare/ppg_of_ltafdb-ppg25_wavelet
    - studies/papers/work/prepare/ppg_of_mitdb-ppg25_wavelet
    - studies/papers/work/prepare/mimic_perform_af-ppg25_wavelet
    - studies/papers/work/prepare/liu2022-ppg25_wavelet
    - studies/papers/work/prepare/spc2015-ppg25_wavelet
    - studies/papers/work/split/wavelet.json
    - studies/papers/work/fit/wavelet
    - studies/papers/work/prepare/cinc2015-ppg25_dtcwt
    - studies/papers/work/prepare/ppg_of_ltafdb-ppg25_dtcwt
    - studies/papers/work/prepare/ppg_of_mitdb-ppg25_dtcwt
    - studies/papers/work/prepare/mimic_perform_af-ppg25_dtcwt
    - studies/papers/work/prepare/liu2022-ppg25_dtcwt
    - studies/papers/work/prepare/spc2015-ppg25_dtcwt
    - studies/papers/work/split/dtcwt.json
    - studies/papers/work/fit/dtcwt
    - studies/papers/work/fit/cardiogram_workout_scratch
    - studies/papers/work/prepare/ltafdb-workout_normalised
    - studies/papers/work/prepare/nsrdb-workout_normalised
    - studies/papers/work/prepare/afdb-workout_normalised
    - studies/papers/work/split/cardiogram_workout_normalised.json
    - studies/papers/work/fit/cardiogram_workout_normalised
    - studies/papers/work/prepare/ltafdb-workout_features
    - studies/papers/work/prepare/nsrdb-workout_features
    - studies/papers/work/prepare/afdb-workout_features
    - studies/papers/work/split/rmssd_workout.json
    - studies/papers/work/fit/rmssd_workout
    - studies/papers/work/fit/entropy_workout
    - studies/papers/work/prepare/ltafdb-standby
    - studies/papers/work/prepare/nsrdb-standby
    - studies/papers/work/prepare/afdb-standby
    - studies/papers/work/split/cardiogram_standby.json
    - studies/papers/work/fit/cardiogram_standby
    - studies/papers/work/fit/cardiogram_standby_scratch
    - studies/papers/work/prepare/ltafdb-standby_features
    - studies/papers/work/prepare/nsrdb-standby_features
    - studies/papers/work/prepare/afdb-standby_features
    - studies/papers/work/split/rmssd_standby.json
    - studies/papers/work/fit/rmssd_standby
    - studies/papers/work/fit/entropy_standby
    - studies/papers/work/prepare/afdb-workout_apart
    - studies/papers/work/split/cardiogram_afdb.json
    - studies/papers/work/fit/cardiogram_afdb
    - studies/papers/work/cross_validate/cardiogram_afdb
    - studies/papers/work/split/cardiogram_afdb_by_window.json
    - studies/papers/work/fit/cardiogram_afdb_by_window
    - studies/papers/work/cross_validate/cardiogram_afdb_by_window
    - studies/papers/work/prepare/mitdb-found_beats
    - studies/papers/work/split/mitdb_intervals.json
    - studies/papers/work/fit/mitdb_intervals
    - studies/papers/work/cross_validate/mitdb_intervals
    - studies/papers/work/stress/mitdb_intervals.parquet
    - studies/papers/work/prepare/cinc2017-random_slices
    - studies/papers/work/split/cinc_normal_dhb_mean.json
    - studies/papers/work/fit/cinc_normal_dhb_mean
    - studies/papers/work/cross_validate/cinc_normal_dhb_mean
    - studies/papers/work/fit/cinc_normal_dhb_lstm
    - studies/papers/work/cross_validate/cinc_normal_dhb_lstm
    - studies/papers/work/split/cinc_normal_pace_mean.json
    - studies/papers/work/fit/cinc_normal_pace_mean
    - studies/papers/work/cross_validate/cinc_normal_pace_mean
    - studies/papers/work/fit/cinc_normal_pace_lstm
    - studies/papers/work/cross_validate/cinc_normal_pace_lstm
    - studies/papers/work/fit/cinc_normal_shape_mean
    - studies/papers/work/cross_validate/cinc_normal_shape_mean
    - studies/papers/work/fit/cinc_normal_shape_lstm
    - studies/papers/work/cross_validate/cinc_normal_shape_lstm
    - studies/papers/work/split/cinc_dhb_mean.json
    - studies/papers/work/fit/cinc_dhb_mean
    - studies/papers/work/cross_validate/cinc_dhb_mean
    - studies/papers/work/fit/cinc_dhb_lstm
    - studies/papers/work/cross_validate/cinc_dhb_lstm
    - studies/papers/work/split/cinc_pace_mean.json
    - studies/papers/work/fit/cinc_pace_mean
    - studies/papers/work/cross_validate/cinc_pace_mean
    - studies/papers/work/fit/cinc_pace_lstm
    - studies/papers/work/cross_validate/cinc_pace_lstm
    - studies/papers/work/fit/cinc_shape_mean
    - studies/papers/work/cross_validate/cinc_shape_mean
    - studies/papers/work/fit/cinc_shape_lstm
    - studies/papers/work/cross_validate/cinc_shape_lstm
    - studies/papers/work/split/cinc_four_pace_lstm.json
    - studies/papers/work/fit/cinc_four_pace_lstm
    - studies/papers/work/cross_validate/cinc_four_pace_lstm
    - studies/papers/work/prepare/mitdb-random_slices30
    - studies/papers/work/split/mitdb_dhb_mean_by_window.json
    - studies/papers/work/fit/mitdb_dhb_mean_by_window
    - studies/papers/work/cross_validate/mitdb_dhb_mean_by_window
    - studies/papers/work/fit/mitdb_dhb_lstm_by_window
    - studies/papers/work/cross_validate/mitdb_dhb_lstm_by_window
    - studies/papers/work/prepare/mitdb-beat_slices30
    - studies/papers/work/split/mitdb_pace_mean_by_window.json
    - studies/papers/work/fit/mitdb_pace_mean_by_window
    - studies/papers/work/cross_validate/mitdb_pace_mean_by_window
    - studies/papers/work/fit/mitdb_pace_lstm_by_window
    - studies/papers/work/cross_validate/mitdb_pace_lstm_by_window
    - studies/papers/work/fit/mitdb_shape_mean_by_window
    - studies/papers/work/cross_validate/mitdb_shape_mean_by_window
    - studies/papers/work/fit/mitdb_shape_lstm_by_window
    - studies/papers/work/cross_validate/mitdb_shape_lstm_by_window
    - studies/papers/work/split/mitdb_dhb_mean.json
    - studies/papers/work/fit/mitdb_dhb_mean
    - studies/papers/work/cross_validate/mitdb_dhb_mean
    - studies/papers/work/fit/mitdb_dhb_lstm
    - studies/papers/work/cross_validate/mitdb_dhb_lstm
    - studies/papers/work/split/mitdb_pace_mean.json
    - studies/papers/work/fit/mitdb_pace_mean
    - studies/papers/work/cross_validate/mitdb_pace_mean
    - studies/papers/work/fit/mitdb_pace_lstm
    - studies/papers/work/cross_validate/mitdb_pace_lstm
    - studies/papers/work/fit/mitdb_shape_mean
    - studies/papers/work/cross_validate/mitdb_shape_mean
    - studies/papers/work/fit/mitdb_shape_lstm
    - studies/papers/work/cross_validate/mitdb_shape_lstm
    - studies/papers/work/pretrain/pace
    - studies/papers/work/pretrain/denoiser
    - studies/papers/work/pretrain/heuristic_workout
    - studies/papers/work/pretrain/heuristic_standby
    - studies/papers/work/pretrain/dhb_d8
    - studies/papers/work/pretrain/dhb_d16
    - studies/papers/work/pretrain/dhb_d32
    - studies/papers/work/pretrain/dhb_d64
    - studies/papers/work/pretrain/pace_d8
    - studies/papers/work/pretrain/pace_d16
    - studies/papers/work/pretrain/pace_d32
    - studies/papers/work/pretrain/pace_d64
    - studies/papers/work/pretrain/shape_d8
    - studies/papers/work/pretrain/shape_d16
    - studies/papers/work/pretrain/shape_d32
    - studies/papers/work/pretrain/shape_d64
    - studies/papers/work/ingest/cinc2017
    - studies/papers/work/ingest/ltafdb
    - studies/papers/work/ingest/nsrdb
    - studies/papers/work/ingest/cinc2015
    - studies/papers/work/ingest/ppg_of_ltafdb
    - studies/papers/work/ingest/ppg_of_mitdb
    - studies/papers/work/ingest/mimic_perform_af
    - studies/papers/work/ingest/liu2022
    - studies/papers/work/ingest/spc2015
    - studies/papers/work/ingest/e4_at_a_desk
    - studies/papers/work/ingest/e4_cycling
    - studies/papers/work/ingest/afdb
    - studies/papers/work/ingest/mitdb
    - studies/papers/work/ingest/nstdb
    outs:
    - studies/papers/results/predictions.parquet:
        persist: true
    - studies/papers/results/scores.csv:
        cache: false
        persist: true
    - studies/papers/results/study.json:
        cache: false
        persist: true
    metrics:
    - studies/papers/results/metrics.json:
        cache: false
        persist: true
  report:
    wdir: ../..
    cmd: python -m tasks report studies/papers/work/plan/report.json
    deps:
    - ds://no-run-cache
    - studies/papers/work/plan/report.json
    - studies/papers/work/prepare/cinc2015-ppg25
    - studies/papers/work/prepare/ppg_of_ltafdb-ppg25
    - studies/papers/work/prepare/ppg_of_mitdb-ppg25
    - studies/papers/work/prepare/mimic_perform_af-ppg25
    - studies/papers/work/prepare/liu2022-ppg25
    - studies/papers/work/prepare/spc2015-ppg25
    - studies/papers/work/prepare/e4_at_a_desk-ppg25
    - studies/papers/work/prepare/e4_cycling-ppg25
    - studies/papers/work/split/deepbeat.json
    - studies/papers/work/fit/deepbeat
    - studies/papers/work/fit/bayesbeat
    - studies/papers/work/prepare/cinc2017-beat_slices
    - studies/papers/work/split/pace_lstm.json
    - studies/papers/work/fit/pace_lstm
    - studies/papers/work/cross_validate/pace_lstm
    - studies/papers/work/search/pace_lstm
    - studies/papers/work/split/pace_mean.json
    - studies/papers/work/fit/pace_mean
    - studies/papers/work/cross_validate/pace_mean
    - studies/papers/work/search/pace_mean
    - studies/papers/work/prepare/ltafdb-workout
    - studies/papers/work/prepare/nsrdb-workout
    - studies/papers/work/prepare/afdb-workout
    - studies/papers/work/split/cardiogram_workout.json
    - studies/papers/work/fit/cardiogram_workout
    - studies/papers/work/split/deepbeat_scratch.json
    - studies/papers/work/fit/deepbeat_scratch
    - studies/papers/work/fit/deepbeat_single_task
    - studies/papers/work/fit/deepbeat_single_task_scratch
    - studies/papers/work/fit/vgg16
    - studies/papers/work/prepare/cinc2015-ppg25_features
    - studies/papers/work/prepare/ppg_of_ltafdb-ppg25_features
    - studies/papers/work/prepare/ppg_of_mitdb-ppg25_features
    - studies/papers/work/prepare/mimic_perform_af-ppg25_features
    - studies/papers/work/prepare/liu2022-ppg25_features
    - studies/papers/work/prepare/spc2015-ppg25_features
    - studies/papers/work/split/forest.json
    - studies/papers/work/fit/forest
    - studies/papers/work/fit/resnext
    - studies/papers/work/prepare/cinc2015-ppg25_wavelet
    - studies/papers/work/prepare/ppg_of_ltafdb-ppg25_wavelet
    - studies/papers/work/prepare/ppg_of_mitdb-ppg25_wavelet
    - studies/papers/work/prepare/mimic_perform_af-ppg25_wavelet
    - studies/papers/work/prepare/liu2022-ppg25_wavelet
    - studies/papers/work/prepare/spc2015-ppg25_wavelet
    - studies/papers/work/split/wavelet.json
    - studies/papers/work/fit/wavelet
    - studies/papers/work/prepare/cinc2015-ppg25_dtcwt
    - studies/papers/work/prepare/ppg_of_ltafdb-ppg25_dtcwt
    - studies/papers/work/prepare/ppg_of_mitdb-ppg25_dtcwt
    - studies/papers/work/prepare/mimic_perform_af-ppg25_dtcwt
    - studies/papers/work/prepare/liu2022-ppg25_dtcwt
    - studies/papers/work/prepare/spc2015-ppg25_dtcwt
    - studies/papers/work/split/dtcwt.json
    - studies/papers/work/fit/dtcwt
    - studies/papers/work/fit/cardiogram_workout_scratch
    - studies/papers/work/prepare/ltafdb-workout_normalised
    - studies/papers/work/prepare/nsrdb-workout_normalised
    - studies/papers/work/prepare/afdb-workout_normalised
    - studies/papers/work/split/cardiogram_workout_normalised.json
    - studies/papers/work/fit/cardiogram_workout_normalised
    - studies/papers/work/prepare/ltafdb-workout_features
    - studies/papers/work/prepare/nsrdb-workout_features
    - studies/papers/work/prepare/afdb-workout_features
    - studies/papers/work/split/rmssd_workout.json
    - studies/papers/work/fit/rmssd_workout
    - studies/papers/work/fit/entropy_workout
    - studies/papers/work/prepare/ltafdb-standby
    - studies/papers/work/prepare/nsrdb-standby
    - studies/papers/work/prepare/afdb-standby
    - studies/papers/work/split/cardiogram_standby.json
    - studies/papers/work/fit/cardiogram_standby
    - studies/papers/work/fit/cardiogram_standby_scratch
    - studies/papers/work/prepare/ltafdb-standby_features
    - studies/papers/work/prepare/nsrdb-standby_features
    - studies/papers/work/prepare/afdb-standby_features
    - studies/papers/work/split/rmssd_standby.json
    - studies/papers/work/fit/rmssd_standby
    - studies/papers/work/fit/entropy_standby
    - studies/papers/work/prepare/afdb-workout_apart
    - studies/papers/work/split/cardiogram_afdb.json
    - studies/papers/work/fit/cardiogram_afdb
    - studies/papers/work/cross_validate/cardiogram_afdb
    - studies/papers/work/split/cardiogram_afdb_by_window.json
    - studies/papers/work/fit/cardiogram_afdb_by_window
    - studies/papers/work/cross_validate/cardiogram_afdb_by_window
    - studies/papers/work/prepare/mitdb-found_beats
    - studies/papers/work/split/mitdb_intervals.json
    - studies/papers/work/fit/mitdb_intervals
    - studies/papers/work/cross_validate/mitdb_intervals
    - studies/papers/work/stress/mitdb_intervals.parquet
    - studies/papers/work/prepare/cinc2017-random_slices
    - studies/papers/work/split/cinc_normal_dhb_mean.json
    - studies/papers/work/fit/cinc_normal_dhb_mean
    - studies/papers/work/cross_validate/cinc_normal_dhb_mean
    - studies/papers/work/fit/cinc_normal_dhb_lstm
    - studies/papers/work/cross_validate/cinc_normal_dhb_lstm
    - studies/papers/work/split/cinc_normal_pace_mean.json
    - studies/papers/work/fit/cinc_normal_pace_mean
    - studies/papers/work/cross_validate/cinc_normal_pace_mean
    - studies/papers/work/fit/cinc_normal_pace_lstm
    - studies/papers/work/cross_validate/cinc_normal_pace_lstm
    - studies/papers/work/fit/cinc_normal_shape_mean
    - studies/papers/work/cross_validate/cinc_normal_shape_mean
    - studies/papers/work/fit/cinc_normal_shape_lstm
    - studies/papers/work/cross_validate/cinc_normal_shape_lstm
    - studies/papers/work/split/cinc_dhb_mean.json
    - studies/papers/work/fit/cinc_dhb_mean
    - studies/papers/work/cross_validate/cinc_dhb_mean
    - studies/papers/work/fit/cinc_dhb_lstm
    - studies/papers/work/cross_validate/cinc_dhb_lstm
    - studies/papers/work/split/cinc_pace_mean.json
    - studies/papers/work/fit/cinc_pace_mean
    - studies/papers/work/cross_validate/cinc_pace_mean
    - studies/papers/work/fit/cinc_pace_lstm
    - studies/papers/work/cross_validate/cinc_pace_lstm
    - studies/papers/work/fit/cinc_shape_mean
    - studies/papers/work/cross_validate/cinc_shape_mean
    - studies/papers/work/fit/cinc_shape_lstm
    - studies/papers/work/cross_validate/cinc_shape_lstm
    - studies/papers/work/split/cinc_four_pace_lstm.json
    - studies/papers/work/fit/cinc_four_pace_lstm
    - studies/papers/work/cross_validate/cinc_four_pace_lstm
    - studies/papers/work/prepare/mitdb-random_slices30
    - studies/papers/work/split/mitdb_dhb_mean_by_window.json
    - studies/papers/work/fit/mitdb_dhb_mean_by_window
    - studies/papers/work/cross_validate/mitdb_dhb_mean_by_window
    - studies/papers/work/fit/mitdb_dhb_lstm_by_window
    - studies/papers/work/cross_validate/mitdb_dhb_lstm_by_window
    - studies/papers/work/prepare/mitdb-beat_slices30
    - studies/papers/work/split/mitdb_pace_mean_by_window.json
    - studies/papers/work/fit/mitdb_pace_mean_by_window
    - studies/papers/work/cross_validate/mitdb_pace_mean_by_window
    - studies/papers/work/fit/mitdb_pace_lstm_by_window
    - studies/papers/work/cross_validate/mitdb_pace_lstm_by_window
    - studies/papers/work/fit/mitdb_shape_mean_by_window
    - studies/papers/work/cross_validate/mitdb_shape_mean_by_window
    - studies/papers/work/fit/mitdb_shape_lstm_by_window
    - studies/papers/work/cross_validate/mitdb_shape_lstm_by_window
    - studies/papers/work/split/mitdb_dhb_mean.json
    - studies/papers/work/fit/mitdb_dhb_mean
    - studies/papers/work/cross_validate/mitdb_dhb_mean
    - studies/papers/work/fit/mitdb_dhb_lstm
    - studies/papers/work/cross_validate/mitdb_dhb_lstm
    - studies/papers/work/split/mitdb_pace_mean.json
    - studies/papers/work/fit/mitdb_pace_mean
    - studies/papers/work/cross_validate/mitdb_pace_mean
    - studies/papers/work/fit/mitdb_pace_lstm
    - studies/papers/work/cross_validate/mitdb_pace_lstm
    - studies/papers/work/fit/mitdb_shape_mean
    - studies/papers/work/cross_validate/mitdb_shape_mean
    - studies/papers/work/fit/mitdb_shape_lstm
    - studies/papers/work/cross_validate/mitdb_shape_lstm
    - studies/papers/work/pretrain/pace
    - studies/papers/work/pretrain/denoiser
    - studies/papers/work/pretrain/heuristic_workout
    - studies/papers/work/pretrain/heuristic_standby
    - studies/papers/work/pretrain/dhb_d8
    - studies/papers/work/pretrain/dhb_d16
    - studies/papers/work/pretrain/dhb_d32
    - studies/papers/work/pretrain/dhb_d64
    - studies/papers/work/pretrain/pace_d8
    - studies/papers/work/pretrain/pace_d16
    - studies/papers/work/pretrain/pace_d32
    - studies/papers/work/pretrain/pace_d64
    - studies/papers/work/pretrain/shape_d8
    - studies/papers/work/pretrain/shape_d16
    - studies/papers/work/pretrain/shape_d32
    - studies/papers/work/pretrain/shape_d64
    - studies/papers/results/predictions.parquet
    - studies/papers/results/scores.csv
    - studies/papers/results/metrics.json
    - studies/papers/results/study.json
    - studies/papers/work/ingest/cinc2017
    - studies/papers/work/ingest/ltafdb
    - studies/papers/work/ingest/nsrdb
    - studies/papers/work/ingest/cinc2015
    - studies/papers/work/ingest/ppg_of_ltafdb
    - studies/papers/work/ingest/ppg_of_mitdb
    - studies/papers/work/ingest/mimic_perform_af
    - studies/papers/work/ingest/liu2022
    - studies/papers/work/ingest/spc2015
    - studies/papers/work/ingest/e4_at_a_desk
    - studies/papers/work/ingest/e4_cycling
    - studies/papers/work/ingest/afdb
    - studies/papers/work/ingest/mitdb
    - studies/papers/work/ingest/nstdb
    outs:
    - studies/papers/results/report.html:
        persist: true
    - studies/papers/results/figures:
        persist: true
    - studies/papers/results/tables:
        persist: true
    - studies/papers/results/plots/head_to_head.csv:
        cache: false
        persist: true
    plots:
    - studies/papers/results/plots/roc.csv:
        cache: false
        persist: true
        x: fpr
        y: sensitivity
        template: by_experiment
    - studies/papers/results/plots/calibration.csv:
        cache: false
        persist: true
        x: predicted
        y: observed
        template: by_experiment
  track:
    wdir: ../..
    cmd: python -m tasks track studies/papers/work/plan/track.json
    deps:
    - ds://no-run-cache
    - studies/papers/work/plan/track.json
    - studies/papers/work/prepare/cinc2015-ppg25
    - studies/papers/work/prepare/ppg_of_ltafdb-ppg25
    - studies/papers/work/prepare/ppg_of_mitdb-ppg25
    - studies/papers/work/prepare/mimic_perform_af-ppg25
    - studies/papers/work/prepare/liu2022-ppg25
    - studies/papers/work/prepare/spc2015-ppg25
    - studies/papers/work/prepare/e4_at_a_desk-ppg25
    - studies/papers/work/prepare/e4_cycling-ppg25
    - studies/papers/work/split/deepbeat.json
    - studies/papers/work/fit/deepbeat
    - studies/papers/work/fit/bayesbeat
    - studies/papers/work/prepare/cinc2017-beat_slices
    - studies/papers/work/split/pace_lstm.json
    - studies/papers/work/fit/pace_lstm
    - studies/papers/work/cross_validate/pace_lstm
    - studies/papers/work/search/pace_lstm
    - studies/papers/work/split/pace_mean.json
    - studies/papers/work/fit/pace_mean
    - studies/papers/work/cross_validate/pace_mean
    - studies/papers/work/search/pace_mean
    - studies/papers/work/prepare/ltafdb-workout
    - studies/papers/work/prepare/nsrdb-workout
    - studies/papers/work/prepare/afdb-workout
    - studies/papers/work/split/cardiogram_workout.json
    - studies/papers/work/fit/cardiogram_workout
    - studies/papers/work/split/deepbeat_scratch.json
    - studies/papers/work/fit/deepbeat_scratch
    - studies/papers/work/fit/deepbeat_single_task
    - studies/papers/work/fit/deepbeat_single_task_scratch
    - studies/papers/work/fit/vgg16
    - studies/papers/work/prepare/cinc2015-ppg25_features
    - studies/papers/work/prepare/ppg_of_ltafdb-ppg25_features
    - studies/papers/work/prepare/ppg_of_mitdb-ppg25_features
    - studies/papers/work/prepare/mimic_perform_af-ppg25_features
    - studies/papers/work/prepare/liu2022-ppg25_features
    - studies/papers/work/prepare/spc2015-ppg25_features
    - studies/papers/work/split/forest.json
    - studies/papers/work/fit/forest
    - studies/papers/work/fit/resnext
    - studies/papers/work/prepare/cinc2015-ppg25_wavelet
    - studies/papers/work/prepare/ppg_of_ltafdb-ppg25_wavelet
    - studies/papers/work/prepare/ppg_of_mitdb-ppg25_wavelet
    - studies/papers/work/prepare/mimic_perform_af-ppg25_wavelet
    - studies/papers/work/prepare/liu2022-ppg25_wavelet
    - studies/papers/work/prepare/spc2015-ppg25_wavelet
    - studies/papers/work/split/wavelet.json
    - studies/papers/work/fit/wavelet
    - studies/papers/work/prepare/cinc2015-ppg25_dtcwt
    - studies/papers/work/prepare/ppg_of_ltafdb-ppg25_dtcwt
    - studies/papers/work/prepare/ppg_of_mitdb-ppg25_dtcwt
    - studies/papers/work/prepare/mimic_perform_af-ppg25_dtcwt
    - studies/papers/work/prepare/liu2022-ppg25_dtcwt
    - studies/papers/work/prepare/spc2015-ppg25_dtcwt
    - studies/papers/work/split/dtcwt.json
    - studies/papers/work/fit/dtcwt
    - studies/papers/work/fit/cardiogram_workout_scratch
    - studies/papers/work/prepare/ltafdb-workout_normalised
    - studies/papers/work/prepare/nsrdb-workout_normalised
    - studies/papers/work/prepare/afdb-workout_normalised
    - studies/papers/work/split/cardiogram_workout_normalised.json
    - studies/papers/work/fit/cardiogram_workout_normalised
    - studies/papers/work/prepare/ltafdb-workout_features
    - studies/papers/work/prepare/nsrdb-workout_features
    - studies/papers/work/prepare/afdb-workout_features
    - studies/papers/work/split/rmssd_workout.json
    - studies/papers/work/fit/rmssd_workout
    - studies/papers/work/fit/entropy_workout
    - studies/papers/work/prepare/ltafdb-standby
    - studies/papers/work/prepare/nsrdb-standby
    - studies/papers/work/prepare/afdb-standby
    - studies/papers/work/split/cardiogram_standby.json
    - studies/papers/work/fit/cardiogram_standby
    - studies/papers/work/fit/cardiogram_standby_scratch
    - studies/papers/work/prepare/ltafdb-standby_features
    - studies/papers/work/prepare/nsrdb-standby_features
    - studies/papers/work/prepare/afdb-standby_features
    - studies/papers/work/split/rmssd_standby.json
    - studies/papers/work/fit/rmssd_standby
    - studies/papers/work/fit/entropy_standby
    - studies/papers/work/prepare/afdb-workout_apart
    - studies/papers/work/split/cardiogram_afdb.json
    - studies/papers/work/fit/cardiogram_afdb
    - studies/papers/work/cross_validate/cardiogram_afdb
    - studies/papers/work/split/cardiogram_afdb_by_window.json
    - studies/papers/work/fit/cardiogram_afdb_by_window
    - studies/papers/work/cross_validate/cardiogram_afdb_by_window
    - studies/papers/work/prepare/mitdb-found_beats
    - studies/papers/work/split/mitdb_intervals.json
    - studies/papers/work/fit/mitdb_intervals
    - studies/papers/work/cross_validate/mitdb_intervals
    - studies/papers/work/stress/mitdb_intervals.parquet
    - studies/papers/work/prepare/cinc2017-random_slices
    - studies/papers/work/split/cinc_normal_dhb_mean.json
    - studies/papers/work/fit/cinc_normal_dhb_mean
    - studies/papers/work/cross_validate/cinc_normal_dhb_mean
    - studies/papers/work/fit/cinc_normal_dhb_lstm
    - studies/papers/work/cross_validate/cinc_normal_dhb_lstm
    - studies/papers/work/split/cinc_normal_pace_mean.json
    - studies/papers/work/fit/cinc_normal_pace_mean
    - studies/papers/work/cross_validate/cinc_normal_pace_mean
    - studies/papers/work/fit/cinc_normal_pace_lstm
    - studies/papers/work/cross_validate/cinc_normal_pace_lstm
    - studies/papers/work/fit/cinc_normal_shape_mean
    - studies/papers/work/cross_validate/cinc_normal_shape_mean
    - studies/papers/work/fit/cinc_normal_shape_lstm
    - studies/papers/work/cross_validate/cinc_normal_shape_lstm
    - studies/papers/work/split/cinc_dhb_mean.json
    - studies/papers/work/fit/cinc_dhb_mean
    - studies/papers/work/cross_validate/cinc_dhb_mean
    - studies/papers/work/fit/cinc_dhb_lstm
    - studies/papers/work/cross_validate/cinc_dhb_lstm
    - studies/papers/work/split/cinc_pace_mean.json
    - studies/papers/work/fit/cinc_pace_mean
    - studies/papers/work/cross_validate/cinc_pace_mean
    - studies/papers/work/fit/cinc_pace_lstm
    - studies/papers/work/cross_validate/cinc_pace_lstm
    - studies/papers/work/fit/cinc_shape_mean
    - studies/papers/work/cross_validate/cinc_shape_mean
    - studies/papers/work/fit/cinc_shape_lstm
    - studies/papers/work/cross_validate/cinc_shape_lstm
    - studies/papers/work/split/cinc_four_pace_lstm.json
    - studies/papers/work/fit/cinc_four_pace_lstm
    - studies/papers/work/cross_validate/cinc_four_pace_lstm
    - studies/papers/work/prepare/mitdb-random_slices30
    - studies/papers/work/split/mitdb_dhb_mean_by_window.json
    - studies/papers/work/fit/mitdb_dhb_mean_by_window
    - studies/papers/work/cross_validate/mitdb_dhb_mean_by_window
    - studies/papers/work/fit/mitdb_dhb_lstm_by_window
    - studies/papers/work/cross_validate/mitdb_dhb_lstm_by_window
    - studies/papers/work/prepare/mitdb-beat_slices30
    - studies/papers/work/split/mitdb_pace_mean_by_window.json
    - studies/papers/work/fit/mitdb_pace_mean_by_window
    - studies/papers/work/cross_validate/mitdb_pace_mean_by_window
    - studies/papers/work/fit/mitdb_pace_lstm_by_window
    - studies/papers/work/cross_validate/mitdb_pace_lstm_by_window
    - studies/papers/work/fit/mitdb_shape_mean_by_window
    - studies/papers/work/cross_validate/mitdb_shape_mean_by_window
    - studies/papers/work/fit/mitdb_shape_lstm_by_window
    - studies/papers/work/cross_validate/mitdb_shape_lstm_by_window
    - studies/papers/work/split/mitdb_dhb_mean.json
    - studies/papers/work/fit/mitdb_dhb_mean
    - studies/papers/work/cross_validate/mitdb_dhb_mean
    - studies/papers/work/fit/mitdb_dhb_lstm
    - studies/papers/work/cross_validate/mitdb_dhb_lstm
    - studies/papers/work/split/mitdb_pace_mean.json
    - studies/papers/work/fit/mitdb_pace_mean
    - studies/papers/work/cross_validate/mitdb_pace_mean
    - studies/papers/work/fit/mitdb_pace_lstm
    - studies/papers/work/cross_validate/mitdb_pace_lstm
    - studies/papers/work/fit/mitdb_shape_mean
    - studies/papers/work/cross_validate/mitdb_shape_mean
    - studies/papers/work/fit/mitdb_shape_lstm
    - studies/papers/work/cross_validate/mitdb_shape_lstm
    - studies/papers/work/pretrain/pace
    - studies/papers/work/pretrain/denoiser
    - studies/papers/work/pretrain/heuristic_workout
    - studies/papers/work/pretrain/heuristic_standby
    - studies/papers/work/pretrain/dhb_d8
    - studies/papers/work/pretrain/dhb_d16
    - studies/papers/work/pretrain/dhb_d32
    - studies/papers/work/pretrain/dhb_d64
    - studies/papers/work/pretrain/pace_d8
    - studies/papers/work/pretrain/pace_d16
    - studies/papers/work/pretrain/pace_d32
    - studies/papers/work/pretrain/pace_d64
    - studies/papers/work/pretrain/shape_d8
    - studies/papers/work/pretrain/shape_d16
    - studies/papers/work/pretrain/shape_d32
    - studies/papers/work/pretrain/shape_d64
    - studies/papers/results/predictions.parquet
    - studies/papers/results/scores.csv
    - studies/papers/results/metrics.json
    - studies/papers/results/study.json
    - studies/papers/results/report.html
    - studies/papers/results/figures
    - studies/papers/results/tables
    - mlflow/bundle_model.py
    outs:
    - mlflow/store/logged/papers.done:
        cache: false
        persist: true
