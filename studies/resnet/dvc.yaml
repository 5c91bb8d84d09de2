# Generated from params.yaml by tasks/plan.py. Edits here are lost.
stages:
  plan:
    wdir: ../..
    cmd: python -m tasks plan resnet 8185465258f17a0a37a8
    deps:
    - ds://no-run-cache
    - models/__init__.py
    - models/examples/resnet.py
    - models/training/batches.py
    - models/training/torch_export.py
    - models/training/torch_loader.py
    - models/training/torch_loop.py
    - models/training/torch_muon.py
    - models/training/weights_file.py
    - models/wrappers/augmentation.py
    - models/wrappers/base.py
    - models/wrappers/network.py
    - models/wrappers/torch_module.py
    - models/wrappers/torch_parts.py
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
    - src/afiblab/datasets/physionet.py
    - src/afiblab/datasets/ptbxl.py
    - src/afiblab/datasets/record_lists.py
    - src/afiblab/datasets/records/ptbxl.csv
    - src/afiblab/datasets/rhythm_names.py
    - src/afiblab/datasets/wfdb_files.py
    - src/afiblab/detectors/ecg-1/manifest.json
    - src/afiblab/detectors/ecg/manifest.json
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
    - src/afiblab/signals/ecg_shapes.py
    - src/afiblab/signals/filters.py
    - src/afiblab/signals/gaps.py
    - src/afiblab/signals/live_lead.py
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
    - src/afiblab/views/ecg_beats.py
    - src/afiblab/views/ecg_sequences.py
    - src/afiblab/views/lead_beats.py
    - src/afiblab/views/sequences.py
    - src/afiblab/views/waveform.py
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
    - studies/resnet/params.yaml:
    outs:
    - studies/resnet/work/plan
  ingest-ptbxl:
    wdir: ../..
    cmd: python -m tasks ingest studies/resnet/work/plan/ingest-ptbxl.json
    deps:
    - ds://no-run-cache
    - studies/resnet/work/plan/ingest-ptbxl.json
    - data/raw/ptbxl
    outs:
    - studies/resnet/work/ingest/ptbxl
  prepare-ptbxl-twelve_leads:
    wdir: ../..
    cmd: python -m tasks prepare studies/resnet/work/plan/prepare-ptbxl-twelve_leads.json
    deps:
    - ds://no-run-cache
    - studies/resnet/work/plan/prepare-ptbxl-twelve_leads.json
    - studies/resnet/work/ingest/ptbxl
    outs:
    - studies/resnet/work/prepare/ptbxl-twelve_leads
  split-resnet:
    wdir: ../..
    cmd: python -m tasks split studies/resnet/work/plan/split-resnet.json
    deps:
    - ds://no-run-cache
    - studies/resnet/work/plan/split-resnet.json
    - studies/resnet/work/prepare/ptbxl-twelve_leads/windows.parquet
    outs:
    - studies/resnet/work/split/resnet.json
  cross_validate-resnet:
    wdir: ../..
    cmd: python -m tasks cross_validate studies/resnet/work/plan/cross_validate-resnet.json
    deps:
    - ds://no-run-cache
    - studies/resnet/work/plan/cross_validate-resnet.json
    - studies/resnet/work/prepare/ptbxl-twelve_leads
    - studies/resnet/work/split/resnet.json
    outs:
    - studies/resnet/work/cross_validate/resnet
  fit-resnet:
    wdir: ../..
    cmd: python -m tasks fit studies/resnet/work/plan/fit-resnet.json
    deps:
    - ds://no-run-cache
    - studies/resnet/work/plan/fit-resnet.json
    - studies/resnet/work/prepare/ptbxl-twelve_leads
    - studies/resnet/work/split/resnet.json
    outs:
    - studies/resnet/work/fit/resnet
  judge-resnet:
    wdir: ../..
    cmd: python -m tasks judge studies/resnet/work/plan/judge-resnet.json
    deps:
    - ds://no-run-cache
    - studies/resnet/work/plan/judge-resnet.json
    - studies/resnet/work/split/resnet.json
    - studies/resnet/work/prepare/ptbxl-twelve_leads/windows.parquet
    - studies/resnet/work/ingest/ptbxl
    - studies/resnet/work/cross_validate/resnet
    - studies/resnet/work/fit/resnet
    outs:
    - studies/resnet/work/judge/resnet
  keep-resnet:
    wdir: ../..
    cmd: python -m tasks keep studies/resnet/work/plan/keep-resnet.json
    deps:
    - ds://no-run-cache
    - studies/resnet/work/plan/keep-resnet.json
    - studies/resnet/work/prepare/ptbxl-twelve_leads
    - studies/resnet/work/split/resnet.json
    - studies/resnet/work/fit/resnet
    - studies/resnet/work/cross_validate/resnet
    - studies/resnet/work/judge/resnet
    - studies/resnet/work/ingest/ptbxl
    outs:
    - studies/resnet/finished/resnet:
        cache: false
        persist: true
  prepare-ptbxl-shipped_bundle:
    wdir: ../..
    cmd: python -m tasks prepare studies/resnet/work/plan/prepare-ptbxl-shipped_bundle.json
    deps:
    - ds://no-run-cache
    - studies/resnet/work/plan/prepare-ptbxl-shipped_bundle.json
    - studies/resnet/work/ingest/ptbxl
    outs:
    - studies/resnet/work/prepare/ptbxl-shipped_bundle
  score_trained-shipped:
    wdir: ../..
    cmd: python -m tasks score_trained studies/resnet/work/plan/score_trained-shipped.json
    deps:
    - ds://no-run-cache
    - studies/resnet/work/plan/score_trained-shipped.json
    - studies/resnet/work/prepare/ptbxl-shipped_bundle
    - studies/resnet/work/split/resnet.json
    outs:
    - studies/resnet/work/score_trained/shipped
  judge-shipped:
    wdir: ../..
    cmd: python -m tasks judge studies/resnet/work/plan/judge-shipped.json
    deps:
    - ds://no-run-cache
    - studies/resnet/work/plan/judge-shipped.json
    - studies/resnet/work/split/resnet.json
    - studies/resnet/work/prepare/ptbxl-twelve_leads/windows.parquet
    - studies/resnet/work/ingest/ptbxl
    - studies/resnet/work/score_trained/shipped
    outs:
    - studies/resnet/work/judge/shipped
  keep-shipped:
    wdir: ../..
    cmd: python -m tasks keep studies/resnet/work/plan/keep-shipped.json
    deps:
    - ds://no-run-cache
    - studies/resnet/work/plan/keep-shipped.json
    - studies/resnet/work/prepare/ptbxl-shipped_bundle
    - studies/resnet/work/split/resnet.json
    - studies/resnet/work/score_trained/shipped
    - studies/resnet/work/judge/shipped
    - studies/resnet/work/ingest/ptbxl
    outs:
    - studies/resnet/finished/shipped:
        cache: false
        persist: true
  evaluate:
    wdir: ../..
    cmd: python -m tasks evaluate studies/resnet/work/plan/evaluate.json
    deps:
    - ds://no-run-cache
    - studies/resnet/work/plan/evaluate.json
    - studies/resnet/finished/resnet
    - studies/resnet/finished/shipped
    outs:
    - studies/resnet/results/predictions.parquet:
        persist: true
    - studies/resnet/results/answers.parquet:
        persist: true
    - studies/resnet/results/scores.csv:
        cache: false
        persist: true
    - studies/resnet/results/study.json:
        cache: false
        persist: true
    metrics:
    - studies/resnet/results/metrics.json:
        cache: false
        persist: true
  report:
    wdir: ../..
    cmd: python -m tasks report studies/resnet/work/plan/report.json
    deps:
    - ds://no-run-cache
    - studies/resnet/work/plan/report.json
    - studies/resnet/finished/resnet
    - studies/resnet/finished/shipped
    - studies/resnet/results/predictions.parquet
    - studies/resnet/results/answers.parquet
    - studies/resnet/results/scores.csv
    - studies/resnet/results/metrics.json
    - studies/resnet/results/study.json
    - studies/resnet/work/ingest/ptbxl
    outs:
    - studies/resnet/results/report.html:
        persist: true
    - studies/resnet/results/figures:
        persist: true
    - studies/resnet/results/tables:
        persist: true
    - studies/resnet/results/plots/head_to_head.csv:
        cache: false
        persist: true
    plots:
    - studies/resnet/results/plots/roc.csv:
        cache: false
        persist: true
        x: fpr
        y: sensitivity
        template: by_experiment
    - studies/resnet/results/plots/calibration.csv:
        cache: false
        persist: true
        x: predicted
        y: observed
        template: by_experiment
  track:
    wdir: ../..
    cmd: python -m tasks track studies/resnet/work/plan/track.json
    deps:
    - ds://no-run-cache
    - studies/resnet/work/plan/track.json
    - studies/resnet/finished/resnet
    - studies/resnet/finished/shipped
    - studies/resnet/results/predictions.parquet
    - studies/resnet/results/answers.parquet
    - studies/resnet/results/scores.csv
    - studies/resnet/results/metrics.json
    - studies/resnet/results/study.json
    - studies/resnet/results/report.html
    - studies/resnet/results/figures
    - studies/resnet/results/tables
    - mlflow/bundle_model.py
    outs:
    - mlflow/store/logged/resnet.done:
        cache: false
        persist: true
