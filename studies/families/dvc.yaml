# Generated from params.yaml by tasks/plan.py. Edits here are lost.
stages:
  plan:
    wdir: ../..
    cmd: python -m tasks plan families 64db0dda35e1cb398c5c
    deps:
    - ds://no-run-cache
    - models/__init__.py
    - models/baselines/interval_boosting.py
    - models/baselines/ppg_forest.py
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
    - models/detectors/base.py
    - models/detectors/batches.py
    - models/detectors/ecg.py
    - models/detectors/ecg_batches.py
    - models/detectors/ecg_network.py
    - models/detectors/labels.py
    - models/detectors/model.py
    - models/detectors/network.py
    - models/detectors/ppg_batches.py
    - models/detectors/ppg_network.py
    - models/detectors/quality.py
    - models/detectors/variation.py
    - models/detectors/wave_network.py
    - models/detectors/weights.py
    - models/presets/bayesbeat.yaml
    - models/presets/cardiogram.yaml
    - models/presets/cardiogram_heuristic.yaml
    - models/presets/deepbeat.yaml
    - models/presets/deepbeat_denoiser.yaml
    - models/presets/deepheartbeat.yaml
    - models/presets/deepheartbeat_autoencoder.yaml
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
    - src/afiblab/datasets/folders.py
    - src/afiblab/datasets/label_files.py
    - src/afiblab/datasets/liu2022.py
    - src/afiblab/datasets/ltafdb.py
    - src/afiblab/datasets/matlab_files.py
    - src/afiblab/datasets/mimic_perform_af.py
    - src/afiblab/datasets/mitdb.py
    - src/afiblab/datasets/nsrdb.py
    - src/afiblab/datasets/physionet.py
    - src/afiblab/datasets/ptbxl.py
    - src/afiblab/datasets/record_lists.py
    - src/afiblab/datasets/records/afdb.csv
    - src/afiblab/datasets/records/cinc2015.csv
    - src/afiblab/datasets/records/cinc2017.csv
    - src/afiblab/datasets/records/liu2022.csv
    - src/afiblab/datasets/records/ltafdb.csv
    - src/afiblab/datasets/records/mimic_perform_af.csv
    - src/afiblab/datasets/records/mitdb.csv
    - src/afiblab/datasets/records/nsrdb.csv
    - src/afiblab/datasets/records/ptbxl.csv
    - src/afiblab/datasets/records/spc2015.csv
    - src/afiblab/datasets/rhythm_clips.py
    - src/afiblab/datasets/rhythm_names.py
    - src/afiblab/datasets/rhythm_ppg.py
    - src/afiblab/datasets/spc2015.py
    - src/afiblab/datasets/svdb.py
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
    - src/afiblab/signals/noise.py
    - src/afiblab/signals/pulse_shapes.py
    - src/afiblab/signals/pulses.py
    - src/afiblab/signals/qrs.py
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
    - src/afiblab/views/beat_rows.py
    - src/afiblab/views/ecg_beats.py
    - src/afiblab/views/ecg_slices.py
    - src/afiblab/views/interval_features.py
    - src/afiblab/views/lead_beats.py
    - src/afiblab/views/ppg_features.py
    - src/afiblab/views/ppg_pulses.py
    - src/afiblab/views/ppg_waves.py
    - src/afiblab/views/ppg_windows.py
    - src/afiblab/views/sequences.py
    - src/afiblab/views/watch.py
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
    - tasks/search.py
    - tasks/search_answers.py
    - tasks/search_pretrain.py
    - tasks/split.py
    - tasks/stages.py
    - tasks/stress.py
    - tasks/track.py
    - tasks/training.py
    params:
    - studies/families/params.yaml:
    outs:
    - studies/families/work/plan
  ingest-cinc2017:
    wdir: ../..
    cmd: python -m tasks ingest studies/families/work/plan/ingest-cinc2017.json
    deps:
    - ds://no-run-cache
    - studies/families/work/plan/ingest-cinc2017.json
    - data/raw/cinc2017
    outs:
    - studies/families/work/ingest/cinc2017
  prepare-cinc2017-beats:
    wdir: ../..
    cmd: python -m tasks prepare studies/families/work/plan/prepare-cinc2017-beats.json
    deps:
    - ds://no-run-cache
    - studies/families/work/plan/prepare-cinc2017-beats.json
    - studies/families/work/ingest/cinc2017
    outs:
    - studies/families/work/prepare/cinc2017-beats
  search_pretrain-pace:
    wdir: ../..
    cmd: python -m tasks search_pretrain studies/families/work/plan/search_pretrain-pace.json
    deps:
    - ds://no-run-cache
    - studies/families/work/plan/search_pretrain-pace.json
    - studies/families/work/prepare/cinc2017-beats
    outs:
    - studies/families/work/search_pretrain/pace
  pretrain-pace:
    wdir: ../..
    cmd: python -m tasks pretrain studies/families/work/plan/pretrain-pace.json
    deps:
    - ds://no-run-cache
    - studies/families/work/plan/pretrain-pace.json
    - studies/families/work/prepare/cinc2017-beats
    - studies/families/work/search_pretrain/pace
    outs:
    - studies/families/work/pretrain/pace
  keep-pace:
    wdir: ../..
    cmd: python -m tasks keep studies/families/work/plan/keep-pace.json
    deps:
    - ds://no-run-cache
    - studies/families/work/plan/keep-pace.json
    - studies/families/work/pretrain/pace
    - studies/families/work/ingest/cinc2017
    outs:
    - studies/families/finished/pace:
        cache: false
        persist: true
  search_pretrain-denoiser:
    wdir: ../..
    cmd: python -m tasks search_pretrain studies/families/work/plan/search_pretrain-denoiser.json
    deps:
    - ds://no-run-cache
    - studies/families/work/plan/search_pretrain-denoiser.json
    outs:
    - studies/families/work/search_pretrain/denoiser
  pretrain-denoiser:
    wdir: ../..
    cmd: python -m tasks pretrain studies/families/work/plan/pretrain-denoiser.json
    deps:
    - ds://no-run-cache
    - studies/families/work/plan/pretrain-denoiser.json
    - studies/families/work/search_pretrain/denoiser
    outs:
    - studies/families/work/pretrain/denoiser
  keep-denoiser:
    wdir: ../..
    cmd: python -m tasks keep studies/families/work/plan/keep-denoiser.json
    deps:
    - ds://no-run-cache
    - studies/families/work/plan/keep-denoiser.json
    - studies/families/work/pretrain/denoiser
    outs:
    - studies/families/finished/denoiser:
        cache: false
        persist: true
  ingest-ltafdb:
    wdir: ../..
    cmd: python -m tasks ingest studies/families/work/plan/ingest-ltafdb.json
    deps:
    - ds://no-run-cache
    - studies/families/work/plan/ingest-ltafdb.json
    - data/raw/ltafdb
    outs:
    - studies/families/work/ingest/ltafdb
  prepare-ltafdb-workout:
    wdir: ../..
    cmd: python -m tasks prepare studies/families/work/plan/prepare-ltafdb-workout.json
    deps:
    - ds://no-run-cache
    - studies/families/work/plan/prepare-ltafdb-workout.json
    - studies/families/work/ingest/ltafdb
    outs:
    - studies/families/work/prepare/ltafdb-workout
  ingest-nsrdb:
    wdir: ../..
    cmd: python -m tasks ingest studies/families/work/plan/ingest-nsrdb.json
    deps:
    - ds://no-run-cache
    - studies/families/work/plan/ingest-nsrdb.json
    - data/raw/nsrdb
    outs:
    - studies/families/work/ingest/nsrdb
  prepare-nsrdb-workout:
    wdir: ../..
    cmd: python -m tasks prepare studies/families/work/plan/prepare-nsrdb-workout.json
    deps:
    - ds://no-run-cache
    - studies/families/work/plan/prepare-nsrdb-workout.json
    - studies/families/work/ingest/nsrdb
    outs:
    - studies/families/work/prepare/nsrdb-workout
  search_pretrain-heuristic:
    wdir: ../..
    cmd: python -m tasks search_pretrain studies/families/work/plan/search_pretrain-heuristic.json
    deps:
    - ds://no-run-cache
    - studies/families/work/plan/search_pretrain-heuristic.json
    - studies/families/work/prepare/ltafdb-workout
    - studies/families/work/prepare/nsrdb-workout
    outs:
    - studies/families/work/search_pretrain/heuristic
  pretrain-heuristic:
    wdir: ../..
    cmd: python -m tasks pretrain studies/families/work/plan/pretrain-heuristic.json
    deps:
    - ds://no-run-cache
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
    - ds://no-run-cache
    - studies/families/work/plan/keep-heuristic.json
    - studies/families/work/pretrain/heuristic
    - studies/families/work/ingest/ltafdb
    - studies/families/work/ingest/nsrdb
    outs:
    - studies/families/finished/heuristic:
        cache: false
        persist: true
  ingest-mimic_perform_af:
    wdir: ../..
    cmd: python -m tasks ingest studies/families/work/plan/ingest-mimic_perform_af.json
    deps:
    - ds://no-run-cache
    - studies/families/work/plan/ingest-mimic_perform_af.json
    - data/raw/mimic_perform_af
    outs:
    - studies/families/work/ingest/mimic_perform_af
  prepare-mimic_perform_af-intervals25:
    wdir: ../..
    cmd: python -m tasks prepare studies/families/work/plan/prepare-mimic_perform_af-intervals25.json
    deps:
    - ds://no-run-cache
    - studies/families/work/plan/prepare-mimic_perform_af-intervals25.json
    - studies/families/work/ingest/mimic_perform_af
    outs:
    - studies/families/work/prepare/mimic_perform_af-intervals25
  split-mimic_rmssd:
    wdir: ../..
    cmd: python -m tasks split studies/families/work/plan/split-mimic_rmssd.json
    deps:
    - ds://no-run-cache
    - studies/families/work/plan/split-mimic_rmssd.json
    - studies/families/work/prepare/mimic_perform_af-intervals25/windows.parquet
    outs:
    - studies/families/work/split/mimic_rmssd.json
  cross_validate-mimic_rmssd:
    wdir: ../..
    cmd: python -m tasks cross_validate studies/families/work/plan/cross_validate-mimic_rmssd.json
    deps:
    - ds://no-run-cache
    - studies/families/work/plan/cross_validate-mimic_rmssd.json
    - studies/families/work/prepare/mimic_perform_af-intervals25
    - studies/families/work/split/mimic_rmssd.json
    outs:
    - studies/families/work/cross_validate/mimic_rmssd
  fit-mimic_rmssd:
    wdir: ../..
    cmd: python -m tasks fit studies/families/work/plan/fit-mimic_rmssd.json
    deps:
    - ds://no-run-cache
    - studies/families/work/plan/fit-mimic_rmssd.json
    - studies/families/work/prepare/mimic_perform_af-intervals25
    - studies/families/work/split/mimic_rmssd.json
    outs:
    - studies/families/work/fit/mimic_rmssd
  keep-mimic_rmssd:
    wdir: ../..
    cmd: python -m tasks keep studies/families/work/plan/keep-mimic_rmssd.json
    deps:
    - ds://no-run-cache
    - studies/families/work/plan/keep-mimic_rmssd.json
    - studies/families/work/prepare/mimic_perform_af-intervals25
    - studies/families/work/split/mimic_rmssd.json
    - studies/families/work/fit/mimic_rmssd
    - studies/families/work/cross_validate/mimic_rmssd
    - studies/families/work/ingest/mimic_perform_af
    outs:
    - studies/families/finished/mimic_rmssd:
        cache: false
        persist: true
  prepare-mimic_perform_af-ppg25:
    wdir: ../..
    cmd: python -m tasks prepare studies/families/work/plan/prepare-mimic_perform_af-ppg25.json
    deps:
    - ds://no-run-cache
    - studies/families/work/plan/prepare-mimic_perform_af-ppg25.json
    - studies/families/work/ingest/mimic_perform_af
    outs:
    - studies/families/work/prepare/mimic_perform_af-ppg25
  ingest-cinc2015:
    wdir: ../..
    cmd: python -m tasks ingest studies/families/work/plan/ingest-cinc2015.json
    deps:
    - ds://no-run-cache
    - studies/families/work/plan/ingest-cinc2015.json
    - data/raw/cinc2015
    outs:
    - studies/families/work/ingest/cinc2015
  prepare-cinc2015-ppg25:
    wdir: ../..
    cmd: python -m tasks prepare studies/families/work/plan/prepare-cinc2015-ppg25.json
    deps:
    - ds://no-run-cache
    - studies/families/work/plan/prepare-cinc2015-ppg25.json
    - studies/families/work/ingest/cinc2015
    outs:
    - studies/families/work/prepare/cinc2015-ppg25
  ingest-ppg_of_ltafdb:
    wdir: ../..
    cmd: python -m tasks ingest studies/families/work/plan/ingest-ppg_of_ltafdb.json
    deps:
    - ds://no-run-cache
    - studies/families/work/plan/ingest-ppg_of_ltafdb.json
    - data/raw/ltafdb
    outs:
    - studies/families/work/ingest/ppg_of_ltafdb
  prepare-ppg_of_ltafdb-ppg25:
    wdir: ../..
    cmd: python -m tasks prepare studies/families/work/plan/prepare-ppg_of_ltafdb-ppg25.json
    deps:
    - ds://no-run-cache
    - studies/families/work/plan/prepare-ppg_of_ltafdb-ppg25.json
    - studies/families/work/ingest/ppg_of_ltafdb
    outs:
    - studies/families/work/prepare/ppg_of_ltafdb-ppg25
  ingest-ppg_of_mitdb:
    wdir: ../..
    cmd: python -m tasks ingest studies/families/work/plan/ingest-ppg_of_mitdb.json
    deps:
    - ds://no-run-cache
    - studies/families/work/plan/ingest-ppg_of_mitdb.json
    - data/raw/mitdb
    outs:
    - studies/families/work/ingest/ppg_of_mitdb
  prepare-ppg_of_mitdb-ppg25:
    wdir: ../..
    cmd: python -m tasks prepare studies/families/work/plan/prepare-ppg_of_mitdb-ppg25.json
    deps:
    - ds://no-run-cache
    - studies/families/work/plan/prepare-ppg_of_mitdb-ppg25.json
    - studies/families/work/ingest/ppg_of_mitdb
    outs:
    - studies/families/work/prepare/ppg_of_mitdb-ppg25
  ingest-liu2022:
    wdir: ../..
    cmd: python -m tasks ingest studies/families/work/plan/ingest-liu2022.json
    deps:
    - ds://no-run-cache
    - studies/families/work/plan/ingest-liu2022.json
    - data/raw/liu2022
    outs:
    - studies/families/work/ingest/liu2022
  prepare-liu2022-ppg25:
    wdir: ../..
    cmd: python -m tasks prepare studies/families/work/plan/prepare-liu2022-ppg25.json
    deps:
    - ds://no-run-cache
    - studies/families/work/plan/prepare-liu2022-ppg25.json
    - studies/families/work/ingest/liu2022
    outs:
    - studies/families/work/prepare/liu2022-ppg25
  ingest-spc2015:
    wdir: ../..
    cmd: python -m tasks ingest studies/families/work/plan/ingest-spc2015.json
    deps:
    - ds://no-run-cache
    - studies/families/work/plan/ingest-spc2015.json
    - data/raw/spc2015
    outs:
    - studies/families/work/ingest/spc2015
  prepare-spc2015-ppg25:
    wdir: ../..
    cmd: python -m tasks prepare studies/families/work/plan/prepare-spc2015-ppg25.json
    deps:
    - ds://no-run-cache
    - studies/families/work/plan/prepare-spc2015-ppg25.json
    - studies/families/work/ingest/spc2015
    outs:
    - studies/families/work/prepare/spc2015-ppg25
  split-deepbeat:
    wdir: ../..
    cmd: python -m tasks split studies/families/work/plan/split-deepbeat.json
    deps:
    - ds://no-run-cache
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
    - ds://no-run-cache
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
    cmd: python -m tasks cross_validate studies/families/work/plan/cross_validate-deepbeat.json
    deps:
    - ds://no-run-cache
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
    - ds://no-run-cache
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
  ingest-wrist_motion:
    wdir: ../..
    cmd: python -m tasks ingest studies/families/work/plan/ingest-wrist_motion.json
    deps:
    - ds://no-run-cache
    - studies/families/work/plan/ingest-wrist_motion.json
    - data/raw/spc2015
    outs:
    - studies/families/work/ingest/wrist_motion
  stress-deepbeat:
    wdir: ../..
    cmd: python -m tasks stress studies/families/work/plan/stress-deepbeat.json
    deps:
    - ds://no-run-cache
    - studies/families/work/plan/stress-deepbeat.json
    - studies/families/work/cross_validate/deepbeat
    - studies/families/work/fit/deepbeat
    - studies/families/work/ingest/mimic_perform_af
    - studies/families/work/ingest/cinc2015
    - studies/families/work/ingest/ppg_of_ltafdb
    - studies/families/work/ingest/ppg_of_mitdb
    - studies/families/work/ingest/wrist_motion
    outs:
    - studies/families/work/stress/deepbeat.parquet
  judge-deepbeat:
    wdir: ../..
    cmd: python -m tasks judge studies/families/work/plan/judge-deepbeat.json
    deps:
    - ds://no-run-cache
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
    - ds://no-run-cache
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
    - studies/families/work/stress/deepbeat.parquet
    - studies/families/work/judge/deepbeat
    - studies/families/work/ingest/mimic_perform_af
    - studies/families/work/ingest/cinc2015
    - studies/families/work/ingest/ppg_of_ltafdb
    - studies/families/work/ingest/ppg_of_mitdb
    - studies/families/work/ingest/liu2022
    - studies/families/work/ingest/spc2015
    - studies/families/work/ingest/wrist_motion
    outs:
    - studies/families/finished/deepbeat:
        cache: false
        persist: true
  search-bayesbeat:
    wdir: ../..
    cmd: python -m tasks search studies/families/work/plan/search-bayesbeat.json
    deps:
    - ds://no-run-cache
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
    cmd: python -m tasks cross_validate studies/families/work/plan/cross_validate-bayesbeat.json
    deps:
    - ds://no-run-cache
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
    - ds://no-run-cache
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
  stress-bayesbeat:
    wdir: ../..
    cmd: python -m tasks stress studies/families/work/plan/stress-bayesbeat.json
    deps:
    - ds://no-run-cache
    - studies/families/work/plan/stress-bayesbeat.json
    - studies/families/work/cross_validate/bayesbeat
    - studies/families/work/fit/bayesbeat
    - studies/families/work/ingest/mimic_perform_af
    - studies/families/work/ingest/cinc2015
    - studies/families/work/ingest/ppg_of_ltafdb
    - studies/families/work/ingest/ppg_of_mitdb
    - studies/families/work/ingest/wrist_motion
    outs:
    - studies/families/work/stress/bayesbeat.parquet
  judge-bayesbeat:
    wdir: ../..
    cmd: python -m tasks judge studies/families/work/plan/judge-bayesbeat.json
    deps:
    - ds://no-run-cache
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
    - ds://no-run-cache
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
    - studies/families/work/stress/bayesbeat.parquet
    - studies/families/work/judge/bayesbeat
    - studies/families/work/ingest/mimic_perform_af
    - studies/families/work/ingest/cinc2015
    - studies/families/work/ingest/ppg_of_ltafdb
    - studies/families/work/ingest/ppg_of_mitdb
    - studies/families/work/ingest/liu2022
    - studies/families/work/ingest/spc2015
    - studies/families/work/ingest/wrist_motion
    outs:
    - studies/families/finished/bayesbeat:
        cache: false
        persist: true
  prepare-cinc2017-level_beats:
    wdir: ../..
    cmd: python -m tasks prepare studies/families/work/plan/prepare-cinc2017-level_beats.json
    deps:
    - ds://no-run-cache
    - studies/families/work/plan/prepare-cinc2017-level_beats.json
    - studies/families/work/ingest/cinc2017
    outs:
    - studies/families/work/prepare/cinc2017-level_beats
  ingest-ptbxl_lead_i:
    wdir: ../..
    cmd: python -m tasks ingest studies/families/work/plan/ingest-ptbxl_lead_i.json
    deps:
    - ds://no-run-cache
    - studies/families/work/plan/ingest-ptbxl_lead_i.json
    - data/raw/ptbxl
    outs:
    - studies/families/work/ingest/ptbxl_lead_i
  prepare-ptbxl_lead_i-level_beats:
    wdir: ../..
    cmd: python -m tasks prepare studies/families/work/plan/prepare-ptbxl_lead_i-level_beats.json
    deps:
    - ds://no-run-cache
    - studies/families/work/plan/prepare-ptbxl_lead_i-level_beats.json
    - studies/families/work/ingest/ptbxl_lead_i
    outs:
    - studies/families/work/prepare/ptbxl_lead_i-level_beats
  ingest-mimic_ecg:
    wdir: ../..
    cmd: python -m tasks ingest studies/families/work/plan/ingest-mimic_ecg.json
    deps:
    - ds://no-run-cache
    - studies/families/work/plan/ingest-mimic_ecg.json
    - data/raw/mimic_perform_af
    outs:
    - studies/families/work/ingest/mimic_ecg
  prepare-mimic_ecg-level_beats:
    wdir: ../..
    cmd: python -m tasks prepare studies/families/work/plan/prepare-mimic_ecg-level_beats.json
    deps:
    - ds://no-run-cache
    - studies/families/work/plan/prepare-mimic_ecg-level_beats.json
    - studies/families/work/ingest/mimic_ecg
    outs:
    - studies/families/work/prepare/mimic_ecg-level_beats
  split-deepheartbeat:
    wdir: ../..
    cmd: python -m tasks split studies/families/work/plan/split-deepheartbeat.json
    deps:
    - ds://no-run-cache
    - studies/families/work/plan/split-deepheartbeat.json
    - studies/families/work/prepare/cinc2017-level_beats/windows.parquet
    - studies/families/work/prepare/ptbxl_lead_i-level_beats/windows.parquet
    - studies/families/work/prepare/mimic_ecg-level_beats/windows.parquet
    outs:
    - studies/families/work/split/deepheartbeat.json
  search-deepheartbeat:
    wdir: ../..
    cmd: python -m tasks search studies/families/work/plan/search-deepheartbeat.json
    deps:
    - ds://no-run-cache
    - studies/families/work/plan/search-deepheartbeat.json
    - studies/families/work/prepare/cinc2017-level_beats
    - studies/families/work/prepare/ptbxl_lead_i-level_beats
    - studies/families/work/split/deepheartbeat.json
    - studies/families/work/pretrain/pace/pretrained/weights
    outs:
    - studies/families/work/search/deepheartbeat
  cross_validate-deepheartbeat:
    wdir: ../..
    cmd: python -m tasks cross_validate studies/families/work/plan/cross_validate-deepheartbeat.json
    deps:
    - ds://no-run-cache
    - studies/families/work/plan/cross_validate-deepheartbeat.json
    - studies/families/work/prepare/cinc2017-level_beats
    - studies/families/work/prepare/ptbxl_lead_i-level_beats
    - studies/families/work/split/deepheartbeat.json
    - studies/families/work/pretrain/pace/pretrained/weights
    - studies/families/work/search/deepheartbeat
    outs:
    - studies/families/work/cross_validate/deepheartbeat
  fit-deepheartbeat:
    wdir: ../..
    cmd: python -m tasks fit studies/families/work/plan/fit-deepheartbeat.json
    deps:
    - ds://no-run-cache
    - studies/families/work/plan/fit-deepheartbeat.json
    - studies/families/work/prepare/cinc2017-level_beats
    - studies/families/work/prepare/ptbxl_lead_i-level_beats
    - studies/families/work/split/deepheartbeat.json
    - studies/families/work/pretrain/pace/pretrained/weights
    - studies/families/work/search/deepheartbeat
    - studies/families/work/prepare/mimic_ecg-level_beats
    outs:
    - studies/families/work/fit/deepheartbeat
  judge-deepheartbeat:
    wdir: ../..
    cmd: python -m tasks judge studies/families/work/plan/judge-deepheartbeat.json
    deps:
    - ds://no-run-cache
    - studies/families/work/plan/judge-deepheartbeat.json
    - studies/families/work/split/deepheartbeat.json
    - studies/families/work/prepare/cinc2017-level_beats/windows.parquet
    - studies/families/work/prepare/ptbxl_lead_i-level_beats/windows.parquet
    - studies/families/work/ingest/cinc2017
    - studies/families/work/ingest/ptbxl_lead_i
    - studies/families/work/ingest/mimic_ecg
    - studies/families/work/cross_validate/deepheartbeat
    - studies/families/work/fit/deepheartbeat
    outs:
    - studies/families/work/judge/deepheartbeat
  keep-deepheartbeat:
    wdir: ../..
    cmd: python -m tasks keep studies/families/work/plan/keep-deepheartbeat.json
    deps:
    - ds://no-run-cache
    - studies/families/work/plan/keep-deepheartbeat.json
    - studies/families/work/prepare/cinc2017-level_beats
    - studies/families/work/prepare/ptbxl_lead_i-level_beats
    - studies/families/work/prepare/mimic_ecg-level_beats
    - studies/families/work/split/deepheartbeat.json
    - studies/families/work/fit/deepheartbeat
    - studies/families/work/cross_validate/deepheartbeat
    - studies/families/work/search/deepheartbeat
    - studies/families/work/judge/deepheartbeat
    - studies/families/work/ingest/cinc2017
    - studies/families/work/ingest/ptbxl_lead_i
    - studies/families/work/ingest/mimic_ecg
    outs:
    - studies/families/finished/deepheartbeat:
        cache: false
        persist: true
  split-pace_mean:
    wdir: ../..
    cmd: python -m tasks split studies/families/work/plan/split-pace_mean.json
    deps:
    - ds://no-run-cache
    - studies/families/work/plan/split-pace_mean.json
    - studies/families/work/prepare/cinc2017-beats/windows.parquet
    - studies/families/work/split/deepheartbeat.json
    outs:
    - studies/families/work/split/pace_mean.json
  search-pace_mean:
    wdir: ../..
    cmd: python -m tasks search studies/families/work/plan/search-pace_mean.json
    deps:
    - ds://no-run-cache
    - studies/families/work/plan/search-pace_mean.json
    - studies/families/work/prepare/cinc2017-beats
    - studies/families/work/split/pace_mean.json
    - studies/families/work/pretrain/pace/pretrained/weights
    outs:
    - studies/families/work/search/pace_mean
  cross_validate-pace_mean:
    wdir: ../..
    cmd: python -m tasks cross_validate studies/families/work/plan/cross_validate-pace_mean.json
    deps:
    - ds://no-run-cache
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
    - ds://no-run-cache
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
    - ds://no-run-cache
    - studies/families/work/plan/keep-pace_mean.json
    - studies/families/work/prepare/cinc2017-beats
    - studies/families/work/split/pace_mean.json
    - studies/families/work/fit/pace_mean
    - studies/families/work/cross_validate/pace_mean
    - studies/families/work/search/pace_mean
    - studies/families/work/ingest/cinc2017
    - studies/families/work/ingest/ptbxl_lead_i
    - studies/families/work/ingest/mimic_ecg
    outs:
    - studies/families/finished/pace_mean:
        cache: false
        persist: true
  search-pace_mean_changes:
    wdir: ../..
    cmd: python -m tasks search studies/families/work/plan/search-pace_mean_changes.json
    deps:
    - ds://no-run-cache
    - studies/families/work/plan/search-pace_mean_changes.json
    - studies/families/work/prepare/cinc2017-beats
    - studies/families/work/split/pace_mean.json
    - studies/families/work/pretrain/pace/pretrained/weights
    outs:
    - studies/families/work/search/pace_mean_changes
  cross_validate-pace_mean_changes:
    wdir: ../..
    cmd: python -m tasks cross_validate studies/families/work/plan/cross_validate-pace_mean_changes.json
    deps:
    - ds://no-run-cache
    - studies/families/work/plan/cross_validate-pace_mean_changes.json
    - studies/families/work/prepare/cinc2017-beats
    - studies/families/work/split/pace_mean.json
    - studies/families/work/pretrain/pace/pretrained/weights
    - studies/families/work/search/pace_mean_changes
    outs:
    - studies/families/work/cross_validate/pace_mean_changes
  fit-pace_mean_changes:
    wdir: ../..
    cmd: python -m tasks fit studies/families/work/plan/fit-pace_mean_changes.json
    deps:
    - ds://no-run-cache
    - studies/families/work/plan/fit-pace_mean_changes.json
    - studies/families/work/prepare/cinc2017-beats
    - studies/families/work/split/pace_mean.json
    - studies/families/work/pretrain/pace/pretrained/weights
    - studies/families/work/search/pace_mean_changes
    outs:
    - studies/families/work/fit/pace_mean_changes
  keep-pace_mean_changes:
    wdir: ../..
    cmd: python -m tasks keep studies/families/work/plan/keep-pace_mean_changes.json
    deps:
    - ds://no-run-cache
    - studies/families/work/plan/keep-pace_mean_changes.json
    - studies/families/work/prepare/cinc2017-beats
    - studies/families/work/split/pace_mean.json
    - studies/families/work/fit/pace_mean_changes
    - studies/families/work/cross_validate/pace_mean_changes
    - studies/families/work/search/pace_mean_changes
    - studies/families/work/ingest/cinc2017
    - studies/families/work/ingest/ptbxl_lead_i
    - studies/families/work/ingest/mimic_ecg
    outs:
    - studies/families/finished/pace_mean_changes:
        cache: false
        persist: true
  ingest-afdb:
    wdir: ../..
    cmd: python -m tasks ingest studies/families/work/plan/ingest-afdb.json
    deps:
    - ds://no-run-cache
    - studies/families/work/plan/ingest-afdb.json
    - data/raw/afdb
    outs:
    - studies/families/work/ingest/afdb
  prepare-afdb-workout:
    wdir: ../..
    cmd: python -m tasks prepare studies/families/work/plan/prepare-afdb-workout.json
    deps:
    - ds://no-run-cache
    - studies/families/work/plan/prepare-afdb-workout.json
    - studies/families/work/ingest/afdb
    outs:
    - studies/families/work/prepare/afdb-workout
  split-cardiogram:
    wdir: ../..
    cmd: python -m tasks split studies/families/work/plan/split-cardiogram.json
    deps:
    - ds://no-run-cache
    - studies/families/work/plan/split-cardiogram.json
    - studies/families/work/prepare/ltafdb-workout/windows.parquet
    - studies/families/work/prepare/nsrdb-workout/windows.parquet
    - studies/families/work/prepare/afdb-workout/windows.parquet
    outs:
    - studies/families/work/split/cardiogram.json
  search-cardiogram:
    wdir: ../..
    cmd: python -m tasks search studies/families/work/plan/search-cardiogram.json
    deps:
    - ds://no-run-cache
    - studies/families/work/plan/search-cardiogram.json
    - studies/families/work/prepare/ltafdb-workout
    - studies/families/work/prepare/nsrdb-workout
    - studies/families/work/split/cardiogram.json
    - studies/families/work/pretrain/heuristic/pretrained/weights
    outs:
    - studies/families/work/search/cardiogram
  cross_validate-cardiogram:
    wdir: ../..
    cmd: python -m tasks cross_validate studies/families/work/plan/cross_validate-cardiogram.json
    deps:
    - ds://no-run-cache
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
    - ds://no-run-cache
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
    - ds://no-run-cache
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
    - ds://no-run-cache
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
        persist: true
  search-cardiogram_long:
    wdir: ../..
    cmd: python -m tasks search studies/families/work/plan/search-cardiogram_long.json
    deps:
    - ds://no-run-cache
    - studies/families/work/plan/search-cardiogram_long.json
    - studies/families/work/prepare/ltafdb-workout
    - studies/families/work/prepare/nsrdb-workout
    - studies/families/work/split/cardiogram.json
    - studies/families/work/pretrain/heuristic/pretrained/weights
    outs:
    - studies/families/work/search/cardiogram_long
  cross_validate-cardiogram_long:
    wdir: ../..
    cmd: python -m tasks cross_validate studies/families/work/plan/cross_validate-cardiogram_long.json
    deps:
    - ds://no-run-cache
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
    - ds://no-run-cache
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
    cmd: python -m tasks judge studies/families/work/plan/judge-cardiogram_long.json
    deps:
    - ds://no-run-cache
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
    cmd: python -m tasks keep studies/families/work/plan/keep-cardiogram_long.json
    deps:
    - ds://no-run-cache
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
        persist: true
  split-cardiogram_log:
    wdir: ../..
    cmd: python -m tasks split studies/families/work/plan/split-cardiogram_log.json
    deps:
    - ds://no-run-cache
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
    - ds://no-run-cache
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
    cmd: python -m tasks keep studies/families/work/plan/keep-cardiogram_log.json
    deps:
    - ds://no-run-cache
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
        persist: true
  split-mimic_deepheartbeat:
    wdir: ../..
    cmd: python -m tasks split studies/families/work/plan/split-mimic_deepheartbeat.json
    deps:
    - ds://no-run-cache
    - studies/families/work/plan/split-mimic_deepheartbeat.json
    - studies/families/work/prepare/mimic_ecg-level_beats/windows.parquet
    - studies/families/work/prepare/cinc2017-level_beats/windows.parquet
    - studies/families/work/split/mimic_rmssd.json
    outs:
    - studies/families/work/split/mimic_deepheartbeat.json
  search-mimic_deepheartbeat:
    wdir: ../..
    cmd: python -m tasks search studies/families/work/plan/search-mimic_deepheartbeat.json
    deps:
    - ds://no-run-cache
    - studies/families/work/plan/search-mimic_deepheartbeat.json
    - studies/families/work/prepare/mimic_ecg-level_beats
    - studies/families/work/prepare/cinc2017-level_beats
    - studies/families/work/split/mimic_deepheartbeat.json
    - studies/families/work/pretrain/pace/pretrained/weights
    outs:
    - studies/families/work/search/mimic_deepheartbeat
  cross_validate-mimic_deepheartbeat:
    wdir: ../..
    cmd: python -m tasks cross_validate studies/families/work/plan/cross_validate-mimic_deepheartbeat.json
    deps:
    - ds://no-run-cache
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
    cmd: python -m tasks fit studies/families/work/plan/fit-mimic_deepheartbeat.json
    deps:
    - ds://no-run-cache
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
    cmd: python -m tasks judge studies/families/work/plan/judge-mimic_deepheartbeat.json
    deps:
    - ds://no-run-cache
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
    cmd: python -m tasks keep studies/families/work/plan/keep-mimic_deepheartbeat.json
    deps:
    - ds://no-run-cache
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
        persist: true
  prepare-mimic_ecg-workout:
    wdir: ../..
    cmd: python -m tasks prepare studies/families/work/plan/prepare-mimic_ecg-workout.json
    deps:
    - ds://no-run-cache
    - studies/families/work/plan/prepare-mimic_ecg-workout.json
    - studies/families/work/ingest/mimic_ecg
    outs:
    - studies/families/work/prepare/mimic_ecg-workout
  split-mimic_cardiogram:
    wdir: ../..
    cmd: python -m tasks split studies/families/work/plan/split-mimic_cardiogram.json
    deps:
    - ds://no-run-cache
    - studies/families/work/plan/split-mimic_cardiogram.json
    - studies/families/work/prepare/mimic_ecg-workout/windows.parquet
    - studies/families/work/prepare/ltafdb-workout/windows.parquet
    - studies/families/work/prepare/nsrdb-workout/windows.parquet
    - studies/families/work/split/mimic_rmssd.json
    outs:
    - studies/families/work/split/mimic_cardiogram.json
  search-mimic_cardiogram:
    wdir: ../..
    cmd: python -m tasks search studies/families/work/plan/search-mimic_cardiogram.json
    deps:
    - ds://no-run-cache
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
    cmd: python -m tasks cross_validate studies/families/work/plan/cross_validate-mimic_cardiogram.json
    deps:
    - ds://no-run-cache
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
    cmd: python -m tasks fit studies/families/work/plan/fit-mimic_cardiogram.json
    deps:
    - ds://no-run-cache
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
    cmd: python -m tasks judge studies/families/work/plan/judge-mimic_cardiogram.json
    deps:
    - ds://no-run-cache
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
    cmd: python -m tasks keep studies/families/work/plan/keep-mimic_cardiogram.json
    deps:
    - ds://no-run-cache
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
        persist: true
  prepare-mimic_ecg-detector_ecg:
    wdir: ../..
    cmd: python -m tasks prepare studies/families/work/plan/prepare-mimic_ecg-detector_ecg.json
    deps:
    - ds://no-run-cache
    - studies/families/work/plan/prepare-mimic_ecg-detector_ecg.json
    - studies/families/work/ingest/mimic_ecg
    outs:
    - studies/families/work/prepare/mimic_ecg-detector_ecg
  prepare-cinc2017-detector_ecg:
    wdir: ../..
    cmd: python -m tasks prepare studies/families/work/plan/prepare-cinc2017-detector_ecg.json
    deps:
    - ds://no-run-cache
    - studies/families/work/plan/prepare-cinc2017-detector_ecg.json
    - studies/families/work/ingest/cinc2017
    outs:
    - studies/families/work/prepare/cinc2017-detector_ecg
  split-mimic_ecg_detector:
    wdir: ../..
    cmd: python -m tasks split studies/families/work/plan/split-mimic_ecg_detector.json
    deps:
    - ds://no-run-cache
    - studies/families/work/plan/split-mimic_ecg_detector.json
    - studies/families/work/prepare/mimic_ecg-detector_ecg/windows.parquet
    - studies/families/work/prepare/cinc2017-detector_ecg/windows.parquet
    - studies/families/work/split/mimic_rmssd.json
    outs:
    - studies/families/work/split/mimic_ecg_detector.json
  cross_validate-mimic_ecg_detector:
    wdir: ../..
    cmd: python -m tasks cross_validate studies/families/work/plan/cross_validate-mimic_ecg_detector.json
    deps:
    - ds://no-run-cache
    - studies/families/work/plan/cross_validate-mimic_ecg_detector.json
    - studies/families/work/prepare/mimic_ecg-detector_ecg
    - studies/families/work/prepare/cinc2017-detector_ecg
    - studies/families/work/split/mimic_ecg_detector.json
    outs:
    - studies/families/work/cross_validate/mimic_ecg_detector
  fit-mimic_ecg_detector:
    wdir: ../..
    cmd: python -m tasks fit studies/families/work/plan/fit-mimic_ecg_detector.json
    deps:
    - ds://no-run-cache
    - studies/families/work/plan/fit-mimic_ecg_detector.json
    - studies/families/work/prepare/mimic_ecg-detector_ecg
    - studies/families/work/prepare/cinc2017-detector_ecg
    - studies/families/work/split/mimic_ecg_detector.json
    outs:
    - studies/families/work/fit/mimic_ecg_detector
  judge-mimic_ecg_detector:
    wdir: ../..
    cmd: python -m tasks judge studies/families/work/plan/judge-mimic_ecg_detector.json
    deps:
    - ds://no-run-cache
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
    cmd: python -m tasks keep studies/families/work/plan/keep-mimic_ecg_detector.json
    deps:
    - ds://no-run-cache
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
        persist: true
  prepare-mimic_perform_af-detector_ppg:
    wdir: ../..
    cmd: python -m tasks prepare studies/families/work/plan/prepare-mimic_perform_af-detector_ppg.json
    deps:
    - ds://no-run-cache
    - studies/families/work/plan/prepare-mimic_perform_af-detector_ppg.json
    - studies/families/work/ingest/mimic_perform_af
    outs:
    - studies/families/work/prepare/mimic_perform_af-detector_ppg
  prepare-cinc2015-detector_ppg:
    wdir: ../..
    cmd: python -m tasks prepare studies/families/work/plan/prepare-cinc2015-detector_ppg.json
    deps:
    - ds://no-run-cache
    - studies/families/work/plan/prepare-cinc2015-detector_ppg.json
    - studies/families/work/ingest/cinc2015
    outs:
    - studies/families/work/prepare/cinc2015-detector_ppg
  split-mimic_ppg_detector:
    wdir: ../..
    cmd: python -m tasks split studies/families/work/plan/split-mimic_ppg_detector.json
    deps:
    - ds://no-run-cache
    - studies/families/work/plan/split-mimic_ppg_detector.json
    - studies/families/work/prepare/mimic_perform_af-detector_ppg/windows.parquet
    - studies/families/work/prepare/cinc2015-detector_ppg/windows.parquet
    - studies/families/work/split/mimic_rmssd.json
    outs:
    - studies/families/work/split/mimic_ppg_detector.json
  cross_validate-mimic_ppg_detector:
    wdir: ../..
    cmd: python -m tasks cross_validate studies/families/work/plan/cross_validate-mimic_ppg_detector.json
    deps:
    - ds://no-run-cache
    - studies/families/work/plan/cross_validate-mimic_ppg_detector.json
    - studies/families/work/prepare/mimic_perform_af-detector_ppg
    - studies/families/work/prepare/cinc2015-detector_ppg
    - studies/families/work/split/mimic_ppg_detector.json
    outs:
    - studies/families/work/cross_validate/mimic_ppg_detector
  fit-mimic_ppg_detector:
    wdir: ../..
    cmd: python -m tasks fit studies/families/work/plan/fit-mimic_ppg_detector.json
    deps:
    - ds://no-run-cache
    - studies/families/work/plan/fit-mimic_ppg_detector.json
    - studies/families/work/prepare/mimic_perform_af-detector_ppg
    - studies/families/work/prepare/cinc2015-detector_ppg
    - studies/families/work/split/mimic_ppg_detector.json
    outs:
    - studies/families/work/fit/mimic_ppg_detector
  judge-mimic_ppg_detector:
    wdir: ../..
    cmd: python -m tasks judge studies/families/work/plan/judge-mimic_ppg_detector.json
    deps:
    - ds://no-run-cache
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
    cmd: python -m tasks keep studies/families/work/plan/keep-mimic_ppg_detector.json
    deps:
    - ds://no-run-cache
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
        persist: true
  prepare-mimic_perform_af-ppg25_features:
    wdir: ../..
    cmd: python -m tasks prepare studies/families/work/plan/prepare-mimic_perform_af-ppg25_features.json
    deps:
    - ds://no-run-cache
    - studies/families/work/plan/prepare-mimic_perform_af-ppg25_features.json
    - studies/families/work/ingest/mimic_perform_af
    outs:
    - studies/families/work/prepare/mimic_perform_af-ppg25_features
  prepare-cinc2015-ppg25_features:
    wdir: ../..
    cmd: python -m tasks prepare studies/families/work/plan/prepare-cinc2015-ppg25_features.json
    deps:
    - ds://no-run-cache
    - studies/families/work/plan/prepare-cinc2015-ppg25_features.json
    - studies/families/work/ingest/cinc2015
    outs:
    - studies/families/work/prepare/cinc2015-ppg25_features
  prepare-ppg_of_ltafdb-ppg25_features:
    wdir: ../..
    cmd: python -m tasks prepare studies/families/work/plan/prepare-ppg_of_ltafdb-ppg25_features.json
    deps:
    - ds://no-run-cache
    - studies/families/work/plan/prepare-ppg_of_ltafdb-ppg25_features.json
    - studies/families/work/ingest/ppg_of_ltafdb
    outs:
    - studies/families/work/prepare/ppg_of_ltafdb-ppg25_features
  prepare-ppg_of_mitdb-ppg25_features:
    wdir: ../..
    cmd: python -m tasks prepare studies/families/work/plan/prepare-ppg_of_mitdb-ppg25_features.json
    deps:
    - ds://no-run-cache
    - studies/families/work/plan/prepare-ppg_of_mitdb-ppg25_features.json
    - studies/families/work/ingest/ppg_of_mitdb
    outs:
    - studies/families/work/prepare/ppg_of_mitdb-ppg25_features
  split-mimic_forest:
    wdir: ../..
    cmd: python -m tasks split studies/families/work/plan/split-mimic_forest.json
    deps:
    - ds://no-run-cache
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
    cmd: python -m tasks cross_validate studies/families/work/plan/cross_validate-mimic_forest.json
    deps:
    - ds://no-run-cache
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
    - ds://no-run-cache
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
    - ds://no-run-cache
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
        persist: true
  cross_validate-mimic_entropy:
    wdir: ../..
    cmd: python -m tasks cross_validate studies/families/work/plan/cross_validate-mimic_entropy.json
    deps:
    - ds://no-run-cache
    - studies/families/work/plan/cross_validate-mimic_entropy.json
    - studies/families/work/prepare/mimic_perform_af-intervals25
    - studies/families/work/split/mimic_rmssd.json
    outs:
    - studies/families/work/cross_validate/mimic_entropy
  fit-mimic_entropy:
    wdir: ../..
    cmd: python -m tasks fit studies/families/work/plan/fit-mimic_entropy.json
    deps:
    - ds://no-run-cache
    - studies/families/work/plan/fit-mimic_entropy.json
    - studies/families/work/prepare/mimic_perform_af-intervals25
    - studies/families/work/split/mimic_rmssd.json
    outs:
    - studies/families/work/fit/mimic_entropy
  keep-mimic_entropy:
    wdir: ../..
    cmd: python -m tasks keep studies/families/work/plan/keep-mimic_entropy.json
    deps:
    - ds://no-run-cache
    - studies/families/work/plan/keep-mimic_entropy.json
    - studies/families/work/prepare/mimic_perform_af-intervals25
    - studies/families/work/split/mimic_rmssd.json
    - studies/families/work/fit/mimic_entropy
    - studies/families/work/cross_validate/mimic_entropy
    - studies/families/work/ingest/mimic_perform_af
    outs:
    - studies/families/finished/mimic_entropy:
        cache: false
        persist: true
  cross_validate-mimic_boosting:
    wdir: ../..
    cmd: python -m tasks cross_validate studies/families/work/plan/cross_validate-mimic_boosting.json
    deps:
    - ds://no-run-cache
    - studies/families/work/plan/cross_validate-mimic_boosting.json
    - studies/families/work/prepare/mimic_perform_af-intervals25
    - studies/families/work/split/mimic_rmssd.json
    outs:
    - studies/families/work/cross_validate/mimic_boosting
  fit-mimic_boosting:
    wdir: ../..
    cmd: python -m tasks fit studies/families/work/plan/fit-mimic_boosting.json
    deps:
    - ds://no-run-cache
    - studies/families/work/plan/fit-mimic_boosting.json
    - studies/families/work/prepare/mimic_perform_af-intervals25
    - studies/families/work/split/mimic_rmssd.json
    outs:
    - studies/families/work/fit/mimic_boosting
  keep-mimic_boosting:
    wdir: ../..
    cmd: python -m tasks keep studies/families/work/plan/keep-mimic_boosting.json
    deps:
    - ds://no-run-cache
    - studies/families/work/plan/keep-mimic_boosting.json
    - studies/families/work/prepare/mimic_perform_af-intervals25
    - studies/families/work/split/mimic_rmssd.json
    - studies/families/work/fit/mimic_boosting
    - studies/families/work/cross_validate/mimic_boosting
    - studies/families/work/ingest/mimic_perform_af
    outs:
    - studies/families/finished/mimic_boosting:
        cache: false
        persist: true
  evaluate:
    wdir: ../..
    cmd: python -m tasks evaluate studies/families/work/plan/evaluate.json
    deps:
    - ds://no-run-cache
    - studies/families/work/plan/evaluate.json
    - studies/families/finished/mimic_rmssd
    - studies/families/finished/deepbeat
    - studies/families/finished/bayesbeat
    - studies/families/finished/deepheartbeat
    - studies/families/finished/pace_mean
    - studies/families/finished/pace_mean_changes
    - studies/families/finished/cardiogram
    - studies/families/finished/cardiogram_long
    - studies/families/finished/cardiogram_log
    - studies/families/finished/mimic_deepheartbeat
    - studies/families/finished/mimic_cardiogram
    - studies/families/finished/mimic_ecg_detector
    - studies/families/finished/mimic_ppg_detector
    - studies/families/finished/mimic_forest
    - studies/families/finished/mimic_entropy
    - studies/families/finished/mimic_boosting
    - studies/families/finished/pace
    - studies/families/finished/denoiser
    - studies/families/finished/heuristic
    outs:
    - studies/families/results/predictions.parquet:
        persist: true
    - studies/families/results/answers.parquet:
        persist: true
    - studies/families/results/scores.csv:
        cache: false
        persist: true
    - studies/families/results/study.json:
        cache: false
        persist: true
    metrics:
    - studies/families/results/metrics.json:
        cache: false
        persist: true
  report:
    wdir: ../..
    cmd: python -m tasks report studies/families/work/plan/report.json
    deps:
    - ds://no-run-cache
    - studies/families/work/plan/report.json
    - studies/families/finished/mimic_rmssd
    - studies/families/finished/deepbeat
    - studies/families/finished/bayesbeat
    - studies/families/finished/deepheartbeat
    - studies/families/finished/pace_mean
    - studies/families/finished/pace_mean_changes
    - studies/families/finished/cardiogram
    - studies/families/finished/cardiogram_long
    - studies/families/finished/cardiogram_log
    - studies/families/finished/mimic_deepheartbeat
    - studies/families/finished/mimic_cardiogram
    - studies/families/finished/mimic_ecg_detector
    - studies/families/finished/mimic_ppg_detector
    - studies/families/finished/mimic_forest
    - studies/families/finished/mimic_entropy
    - studies/families/finished/mimic_boosting
    - studies/families/finished/pace
    - studies/families/finished/denoiser
    - studies/families/finished/heuristic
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
    - studies/families/work/ingest/wrist_motion
    - studies/families/work/ingest/ptbxl_lead_i
    - studies/families/work/ingest/mimic_ecg
    - studies/families/work/ingest/afdb
    outs:
    - studies/families/results/report.html:
        persist: true
    - studies/families/results/figures:
        persist: true
    - studies/families/results/tables:
        persist: true
    - studies/families/results/plots/head_to_head.csv:
        cache: false
        persist: true
    plots:
    - studies/families/results/plots/roc.csv:
        cache: false
        persist: true
        x: fpr
        y: sensitivity
        template: by_experiment
    - studies/families/results/plots/calibration.csv:
        cache: false
        persist: true
        x: predicted
        y: observed
        template: by_experiment
  track:
    wdir: ../..
    cmd: python -m tasks track studies/families/work/plan/track.json
    deps:
    - ds://no-run-cache
    - studies/families/work/plan/track.json
    - studies/families/finished/mimic_rmssd
    - studies/families/finished/deepbeat
    - studies/families/finished/bayesbeat
    - studies/families/finished/deepheartbeat
    - studies/families/finished/pace_mean
    - studies/families/finished/pace_mean_changes
    - studies/families/finished/cardiogram
    - studies/families/finished/cardiogram_long
    - studies/families/finished/cardiogram_log
    - studies/families/finished/mimic_deepheartbeat
    - studies/families/finished/mimic_cardiogram
    - studies/families/finished/mimic_ecg_detector
    - studies/families/finished/mimic_ppg_detector
    - studies/families/finished/mimic_forest
    - studies/families/finished/mimic_entropy
    - studies/families/finished/mimic_boosting
    - studies/families/finished/pace
    - studies/families/finished/denoiser
    - studies/families/finished/heuristic
    - studies/families/results/predictions.parquet
    - studies/families/results/answers.parquet
    - studies/families/results/scores.csv
    - studies/families/results/metrics.json
    - studies/families/results/study.json
    - studies/families/results/report.html
    - studies/families/results/figures
    - studies/families/results/tables
    - mlflow/bundle_model.py
    outs:
    - mlflow/store/logged/families.done:
        cache: false
        persist: true
