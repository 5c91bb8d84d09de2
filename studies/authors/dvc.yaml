# Generated from params.yaml by tasks/plan.py. Edits here are lost.
stages:
  plan:
    wdir: ../..
    cmd: python -m tasks plan authors 0698691cf65ee88f2561
    deps:
    - ds://no-run-cache
    - data/authors/bayesbeat_cpu.pt
    - data/authors/deepbeat.h5
    - models/__init__.py
    - models/bayesbeat/authors_weights.py
    - models/bayesbeat/layers.py
    - models/bayesbeat/model.py
    - models/bayesbeat/network.py
    - models/deepbeat/authors_weights.py
    - models/deepbeat/denoiser.py
    - models/deepbeat/layers.py
    - models/deepbeat/model.py
    - models/deepbeat/network.py
    - models/deepbeat/quality.py
    - models/deepbeat/recipe.py
    - models/deepbeat/settings.py
    - models/deepbeat/simulated_ppg.py
    - models/presets/bayesbeat.yaml
    - models/presets/deepbeat.yaml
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
    - models/training/torch_classifier.py
    - models/training/torch_export.py
    - models/training/torch_loader.py
    - models/training/torch_loop.py
    - models/training/torch_muon.py
    - models/training/weights_file.py
    - src/afiblab/bundle.py
    - src/afiblab/calibration.py
    - src/afiblab/datasets/__init__.py
    - src/afiblab/datasets/annotations.py
    - src/afiblab/datasets/base.py
    - src/afiblab/datasets/cinc2015.py
    - src/afiblab/datasets/clock_times.py
    - src/afiblab/datasets/cohort.py
    - src/afiblab/datasets/cohort_listing.py
    - src/afiblab/datasets/cohort_table.py
    - src/afiblab/datasets/e4_stress.py
    - src/afiblab/datasets/folders.py
    - src/afiblab/datasets/label_files.py
    - src/afiblab/datasets/matlab_files.py
    - src/afiblab/datasets/mimic_perform_af.py
    - src/afiblab/datasets/physionet.py
    - src/afiblab/datasets/record_lists.py
    - src/afiblab/datasets/records/cinc2015.csv
    - src/afiblab/datasets/records/e4_stress.csv
    - src/afiblab/datasets/records/mimic_perform_af.csv
    - src/afiblab/datasets/records/spc2015.csv
    - src/afiblab/datasets/rhythm_names.py
    - src/afiblab/datasets/spc2015.py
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
    - src/afiblab/signals/live_lead.py
    - src/afiblab/signals/pulses.py
    - src/afiblab/signals/stretches.py
    - src/afiblab/signals/wave_indices.py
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
    - src/afiblab/views/ppg_windows.py
    - src/afiblab/window_store.py
    - src/afiblab/windows.py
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
    - studies/authors/params.yaml:
    outs:
    - studies/authors/work/plan
  ingest-cinc2015:
    wdir: ../..
    cmd: python -m tasks ingest studies/authors/work/plan/ingest-cinc2015.json
    deps:
    - ds://no-run-cache
    - studies/authors/work/plan/ingest-cinc2015.json
    - data/raw/cinc2015
    outs:
    - studies/authors/work/ingest/cinc2015
  prepare-cinc2015-ppg25:
    wdir: ../..
    cmd: python -m tasks prepare studies/authors/work/plan/prepare-cinc2015-ppg25.json
    deps:
    - ds://no-run-cache
    - studies/authors/work/plan/prepare-cinc2015-ppg25.json
    - studies/authors/work/ingest/cinc2015
    outs:
    - studies/authors/work/prepare/cinc2015-ppg25
  ingest-mimic_perform_af:
    wdir: ../..
    cmd: python -m tasks ingest studies/authors/work/plan/ingest-mimic_perform_af.json
    deps:
    - ds://no-run-cache
    - studies/authors/work/plan/ingest-mimic_perform_af.json
    - data/raw/mimic_perform_af
    outs:
    - studies/authors/work/ingest/mimic_perform_af
  prepare-mimic_perform_af-ppg25:
    wdir: ../..
    cmd: python -m tasks prepare studies/authors/work/plan/prepare-mimic_perform_af-ppg25.json
    deps:
    - ds://no-run-cache
    - studies/authors/work/plan/prepare-mimic_perform_af-ppg25.json
    - studies/authors/work/ingest/mimic_perform_af
    outs:
    - studies/authors/work/prepare/mimic_perform_af-ppg25
  ingest-spc2015:
    wdir: ../..
    cmd: python -m tasks ingest studies/authors/work/plan/ingest-spc2015.json
    deps:
    - ds://no-run-cache
    - studies/authors/work/plan/ingest-spc2015.json
    - data/raw/spc2015
    outs:
    - studies/authors/work/ingest/spc2015
  prepare-spc2015-ppg25:
    wdir: ../..
    cmd: python -m tasks prepare studies/authors/work/plan/prepare-spc2015-ppg25.json
    deps:
    - ds://no-run-cache
    - studies/authors/work/plan/prepare-spc2015-ppg25.json
    - studies/authors/work/ingest/spc2015
    outs:
    - studies/authors/work/prepare/spc2015-ppg25
  ingest-e4_at_a_desk:
    wdir: ../..
    cmd: python -m tasks ingest studies/authors/work/plan/ingest-e4_at_a_desk.json
    deps:
    - ds://no-run-cache
    - studies/authors/work/plan/ingest-e4_at_a_desk.json
    - data/raw/e4_stress
    outs:
    - studies/authors/work/ingest/e4_at_a_desk
  prepare-e4_at_a_desk-ppg25:
    wdir: ../..
    cmd: python -m tasks prepare studies/authors/work/plan/prepare-e4_at_a_desk-ppg25.json
    deps:
    - ds://no-run-cache
    - studies/authors/work/plan/prepare-e4_at_a_desk-ppg25.json
    - studies/authors/work/ingest/e4_at_a_desk
    outs:
    - studies/authors/work/prepare/e4_at_a_desk-ppg25
  ingest-e4_cycling:
    wdir: ../..
    cmd: python -m tasks ingest studies/authors/work/plan/ingest-e4_cycling.json
    deps:
    - ds://no-run-cache
    - studies/authors/work/plan/ingest-e4_cycling.json
    - data/raw/e4_stress
    outs:
    - studies/authors/work/ingest/e4_cycling
  prepare-e4_cycling-ppg25:
    wdir: ../..
    cmd: python -m tasks prepare studies/authors/work/plan/prepare-e4_cycling-ppg25.json
    deps:
    - ds://no-run-cache
    - studies/authors/work/plan/prepare-e4_cycling-ppg25.json
    - studies/authors/work/ingest/e4_cycling
    outs:
    - studies/authors/work/prepare/e4_cycling-ppg25
  split-deepbeat:
    wdir: ../..
    cmd: python -m tasks split studies/authors/work/plan/split-deepbeat.json
    deps:
    - ds://no-run-cache
    - studies/authors/work/plan/split-deepbeat.json
    - studies/authors/work/prepare/cinc2015-ppg25/windows.parquet
    - studies/authors/work/prepare/mimic_perform_af-ppg25/windows.parquet
    - studies/authors/work/prepare/spc2015-ppg25/windows.parquet
    - studies/authors/work/prepare/e4_at_a_desk-ppg25/windows.parquet
    - studies/authors/work/prepare/e4_cycling-ppg25/windows.parquet
    outs:
    - studies/authors/work/split/deepbeat.json
  fit-deepbeat:
    wdir: ../..
    cmd: python -m tasks fit studies/authors/work/plan/fit-deepbeat.json
    deps:
    - ds://no-run-cache
    - studies/authors/work/plan/fit-deepbeat.json
    - studies/authors/work/prepare/cinc2015-ppg25
    - studies/authors/work/split/deepbeat.json
    - studies/authors/work/prepare/mimic_perform_af-ppg25
    - studies/authors/work/prepare/spc2015-ppg25
    - studies/authors/work/prepare/e4_at_a_desk-ppg25
    - studies/authors/work/prepare/e4_cycling-ppg25
    outs:
    - studies/authors/work/fit/deepbeat
  keep-deepbeat:
    wdir: ../..
    cmd: python -m tasks keep studies/authors/work/plan/keep-deepbeat.json
    deps:
    - ds://no-run-cache
    - studies/authors/work/plan/keep-deepbeat.json
    - studies/authors/work/prepare/cinc2015-ppg25
    - studies/authors/work/prepare/mimic_perform_af-ppg25
    - studies/authors/work/prepare/spc2015-ppg25
    - studies/authors/work/prepare/e4_at_a_desk-ppg25
    - studies/authors/work/prepare/e4_cycling-ppg25
    - studies/authors/work/split/deepbeat.json
    - studies/authors/work/fit/deepbeat
    - studies/authors/work/ingest/cinc2015
    - studies/authors/work/ingest/mimic_perform_af
    - studies/authors/work/ingest/spc2015
    - studies/authors/work/ingest/e4_at_a_desk
    - studies/authors/work/ingest/e4_cycling
    outs:
    - studies/authors/finished/deepbeat:
        cache: false
        persist: true
  fit-bayesbeat:
    wdir: ../..
    cmd: python -m tasks fit studies/authors/work/plan/fit-bayesbeat.json
    deps:
    - ds://no-run-cache
    - studies/authors/work/plan/fit-bayesbeat.json
    - studies/authors/work/prepare/cinc2015-ppg25
    - studies/authors/work/split/deepbeat.json
    - studies/authors/work/prepare/mimic_perform_af-ppg25
    - studies/authors/work/prepare/spc2015-ppg25
    - studies/authors/work/prepare/e4_at_a_desk-ppg25
    - studies/authors/work/prepare/e4_cycling-ppg25
    outs:
    - studies/authors/work/fit/bayesbeat
  keep-bayesbeat:
    wdir: ../..
    cmd: python -m tasks keep studies/authors/work/plan/keep-bayesbeat.json
    deps:
    - ds://no-run-cache
    - studies/authors/work/plan/keep-bayesbeat.json
    - studies/authors/work/prepare/cinc2015-ppg25
    - studies/authors/work/prepare/mimic_perform_af-ppg25
    - studies/authors/work/prepare/spc2015-ppg25
    - studies/authors/work/prepare/e4_at_a_desk-ppg25
    - studies/authors/work/prepare/e4_cycling-ppg25
    - studies/authors/work/split/deepbeat.json
    - studies/authors/work/fit/bayesbeat
    - studies/authors/work/ingest/cinc2015
    - studies/authors/work/ingest/mimic_perform_af
    - studies/authors/work/ingest/spc2015
    - studies/authors/work/ingest/e4_at_a_desk
    - studies/authors/work/ingest/e4_cycling
    outs:
    - studies/authors/finished/bayesbeat:
        cache: false
        persist: true
  evaluate:
    wdir: ../..
    cmd: python -m tasks evaluate studies/authors/work/plan/evaluate.json
    deps:
    - ds://no-run-cache
    - studies/authors/work/plan/evaluate.json
    - studies/authors/finished/deepbeat
    - studies/authors/finished/bayesbeat
    outs:
    - studies/authors/results/predictions.parquet:
        persist: true
    - studies/authors/results/scores.csv:
        cache: false
        persist: true
    - studies/authors/results/study.json:
        cache: false
        persist: true
    metrics:
    - studies/authors/results/metrics.json:
        cache: false
        persist: true
  report:
    wdir: ../..
    cmd: python -m tasks report studies/authors/work/plan/report.json
    deps:
    - ds://no-run-cache
    - studies/authors/work/plan/report.json
    - studies/authors/finished/deepbeat
    - studies/authors/finished/bayesbeat
    - studies/authors/results/predictions.parquet
    - studies/authors/results/scores.csv
    - studies/authors/results/metrics.json
    - studies/authors/results/study.json
    - studies/authors/work/ingest/cinc2015
    - studies/authors/work/ingest/mimic_perform_af
    - studies/authors/work/ingest/spc2015
    - studies/authors/work/ingest/e4_at_a_desk
    - studies/authors/work/ingest/e4_cycling
    outs:
    - studies/authors/results/report.html:
        persist: true
    - studies/authors/results/figures:
        persist: true
    - studies/authors/results/tables:
        persist: true
    - studies/authors/results/plots/head_to_head.csv:
        cache: false
        persist: true
    plots:
    - studies/authors/results/plots/roc.csv:
        cache: false
        persist: true
        x: fpr
        y: sensitivity
        template: by_experiment
    - studies/authors/results/plots/calibration.csv:
        cache: false
        persist: true
        x: predicted
        y: observed
        template: by_experiment
  track:
    wdir: ../..
    cmd: python -m tasks track studies/authors/work/plan/track.json
    deps:
    - ds://no-run-cache
    - studies/authors/work/plan/track.json
    - studies/authors/finished/deepbeat
    - studies/authors/finished/bayesbeat
    - studies/authors/results/predictions.parquet
    - studies/authors/results/scores.csv
    - studies/authors/results/metrics.json
    - studies/authors/results/study.json
    - studies/authors/results/report.html
    - studies/authors/results/figures
    - studies/authors/results/tables
    - mlflow/bundle_model.py
    outs:
    - mlflow/store/logged/authors.done:
        cache: false
        persist: true
