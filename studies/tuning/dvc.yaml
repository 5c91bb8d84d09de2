# Generated from params.yaml by tasks/plan.py. Edits here are lost.
stages:
  plan:
    wdir: ../..
    cmd: python -m tasks plan tuning 648be0d4d010b75d0995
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
    - src/afiblab/datasets/annotations.py
    - src/afiblab/datasets/base.py
    - src/afiblab/datasets/clock_times.py
    - src/afiblab/datasets/cohort.py
    - src/afiblab/datasets/cohort_listing.py
    - src/afiblab/datasets/cohort_table.py
    - src/afiblab/datasets/folders.py
    - src/afiblab/datasets/label_files.py
    - src/afiblab/datasets/liu2022.py
    - src/afiblab/datasets/matlab_files.py
    - src/afiblab/datasets/record_lists.py
    - src/afiblab/datasets/records/liu2022.csv
    - src/afiblab/datasets/rhythm_names.py
    - src/afiblab/detectors/ppg/manifest.json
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
    - src/afiblab/signals/pulse_shapes.py
    - src/afiblab/signals/qrs.py
    - src/afiblab/signals/stretches.py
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
    - src/afiblab/views/ppg_pulses.py
    - src/afiblab/views/ppg_waves.py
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
    - studies/tuning/params.yaml:
    outs:
    - studies/tuning/work/plan
  ingest-liu2022:
    wdir: ../..
    cmd: python -m tasks ingest studies/tuning/work/plan/ingest-liu2022.json
    deps:
    - ds://no-run-cache
    - studies/tuning/work/plan/ingest-liu2022.json
    - data/raw/liu2022
    outs:
    - studies/tuning/work/ingest/liu2022
  prepare-liu2022-ppg:
    wdir: ../..
    cmd: python -m tasks prepare studies/tuning/work/plan/prepare-liu2022-ppg.json
    deps:
    - ds://no-run-cache
    - studies/tuning/work/plan/prepare-liu2022-ppg.json
    - studies/tuning/work/ingest/liu2022
    outs:
    - studies/tuning/work/prepare/liu2022-ppg
  split-tuned:
    wdir: ../..
    cmd: python -m tasks split studies/tuning/work/plan/split-tuned.json
    deps:
    - ds://no-run-cache
    - studies/tuning/work/plan/split-tuned.json
    - studies/tuning/work/prepare/liu2022-ppg/windows.parquet
    outs:
    - studies/tuning/work/split/tuned.json
  search-tuned:
    wdir: ../..
    cmd: python -m tasks search studies/tuning/work/plan/search-tuned.json
    deps:
    - ds://no-run-cache
    - studies/tuning/work/plan/search-tuned.json
    - studies/tuning/work/prepare/liu2022-ppg
    - studies/tuning/work/split/tuned.json
    outs:
    - studies/tuning/work/search/tuned
  cross_validate-tuned:
    wdir: ../..
    cmd: python -m tasks cross_validate studies/tuning/work/plan/cross_validate-tuned.json
    deps:
    - ds://no-run-cache
    - studies/tuning/work/plan/cross_validate-tuned.json
    - studies/tuning/work/prepare/liu2022-ppg
    - studies/tuning/work/split/tuned.json
    - studies/tuning/work/search/tuned
    outs:
    - studies/tuning/work/cross_validate/tuned
  fit-tuned:
    wdir: ../..
    cmd: python -m tasks fit studies/tuning/work/plan/fit-tuned.json
    deps:
    - ds://no-run-cache
    - studies/tuning/work/plan/fit-tuned.json
    - studies/tuning/work/prepare/liu2022-ppg
    - studies/tuning/work/split/tuned.json
    - studies/tuning/work/search/tuned
    outs:
    - studies/tuning/work/fit/tuned
  evaluate:
    wdir: ../..
    cmd: python -m tasks evaluate studies/tuning/work/plan/evaluate.json
    deps:
    - ds://no-run-cache
    - studies/tuning/work/plan/evaluate.json
    - studies/tuning/work/prepare/liu2022-ppg
    - studies/tuning/work/split/tuned.json
    - studies/tuning/work/fit/tuned
    - studies/tuning/work/cross_validate/tuned
    - studies/tuning/work/search/tuned
    - studies/tuning/work/ingest/liu2022
    outs:
    - studies/tuning/results/predictions.parquet:
        persist: true
    - studies/tuning/results/scores.csv:
        cache: false
        persist: true
    - studies/tuning/results/study.json:
        cache: false
        persist: true
    metrics:
    - studies/tuning/results/metrics.json:
        cache: false
        persist: true
  report:
    wdir: ../..
    cmd: python -m tasks report studies/tuning/work/plan/report.json
    deps:
    - ds://no-run-cache
    - studies/tuning/work/plan/report.json
    - studies/tuning/work/prepare/liu2022-ppg
    - studies/tuning/work/split/tuned.json
    - studies/tuning/work/fit/tuned
    - studies/tuning/work/cross_validate/tuned
    - studies/tuning/work/search/tuned
    - studies/tuning/results/predictions.parquet
    - studies/tuning/results/scores.csv
    - studies/tuning/results/metrics.json
    - studies/tuning/results/study.json
    - studies/tuning/work/ingest/liu2022
    outs:
    - studies/tuning/results/report.html:
        persist: true
    - studies/tuning/results/figures:
        persist: true
    - studies/tuning/results/tables:
        persist: true
    - studies/tuning/results/plots/head_to_head.csv:
        cache: false
        persist: true
    plots:
    - studies/tuning/results/plots/roc.csv:
        cache: false
        persist: true
        x: fpr
        y: sensitivity
        template: by_experiment
    - studies/tuning/results/plots/calibration.csv:
        cache: false
        persist: true
        x: predicted
        y: observed
        template: by_experiment
  track:
    wdir: ../..
    cmd: python -m tasks track studies/tuning/work/plan/track.json
    deps:
    - ds://no-run-cache
    - studies/tuning/work/plan/track.json
    - studies/tuning/work/prepare/liu2022-ppg
    - studies/tuning/work/split/tuned.json
    - studies/tuning/work/fit/tuned
    - studies/tuning/work/cross_validate/tuned
    - studies/tuning/work/search/tuned
    - studies/tuning/results/predictions.parquet
    - studies/tuning/results/scores.csv
    - studies/tuning/results/metrics.json
    - studies/tuning/results/study.json
    - studies/tuning/results/report.html
    - studies/tuning/results/figures
    - studies/tuning/results/tables
    - mlflow/bundle_model.py
    outs:
    - mlflow/store/logged/tuning.done:
        cache: false
        persist: true
