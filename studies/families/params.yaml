# Train it an experiment at a time: afiblab run --study families --only EXPERIMENT
# These are our variants. The papers' own architectures are in the study papers.
# A pretraining runs with the first experiment that needs it.
# Whatever is stopped goes on from its last trial, fold or epoch.
format: 1
title: Our variants of the four families, searched and compared
records: published
notes:
  - >-
    Every search sees only development subjects, who are never scored. Every fit has a small share of the
    training that its paper gave it.
  - >-
    The presets that the searches start from were chosen earlier: DeepBeat's and BayesBeat's on some subjects of
    MIMIC PERform AF, Cardiogram's on some of LTAFDB and NSRDB, and DeepHeartBeat's on CinC's development records
    and PTB-XL's fold 9. Scores on MIMIC PERform AF, Liu 2022, AFDB and PTB-XL's fold 10 are repeated looks.
  - >-
    Pretrainings and their searches read no labels, but see the signals of most scored subjects of CinC 2017,
    LTAFDB and NSRDB.
  - The papers' figures come from other subjects or protocols. Each family's page says which.
portable: true
keep: true

templates:
  search: &search {trials: 20, mode: development}
  search_unscored: &search_unscored {<<: *search, development_share: 0}
  ppg: &ppg {data: [mimic_perform_af, cinc2015], unscored: [cinc2015], view: ppg25}
  more_ppg: &more_ppg # real pulses have too few kinds of ectopy
    data: [mimic_perform_af, cinc2015, ppg_of_ltafdb, ppg_of_mitdb]
    unscored: [cinc2015, ppg_of_ltafdb, ppg_of_mitdb]
    view: ppg25
  ppg_family: &ppg_family
    <<: *more_ppg
    external: [liu2022, spc2015]
    noise: {data: wrist_motion, snr_db: [12, 6, 0]}
    judge: true
  cinc: &cinc {data: [cinc2017], view: beats, model: deepheartbeat}
  watch: &watch {data: [ltafdb, nsrdb], external: [afdb], view: workout, model: cardiogram, judge: true}
  autoencoder: &autoencoder {model: deepheartbeat_autoencoder, data: [cinc2017], view: beats}
  heuristic: &heuristic {model: cardiogram_heuristic, data: [ltafdb, nsrdb], view: workout}
  mimic_ecg: &mimic_ecg {data: [mimic_ecg, cinc2017], unscored: [cinc2017], judge: true}
  pulse_intervals: &pulse_intervals {data: [mimic_perform_af], view: intervals25}
  ppg_limits: &ppg_limits
    - It learnt from simulation and from fingertips in intensive care, mostly model-labelled. It has seen no wrist.
    - Ectopic beats and motion can pass for AF.
    - It reads 25 s. A recording of 9 to 25 s is lengthened by repeating its own pulses, and its answer is less reliable.

data:
  mimic_ecg: {source: mimic_perform_af, signal: ecg}
  ptbxl_lead_i: {source: ptbxl, folder: ptbxl, channel: I}
  wrist_motion: {source: spc2015, signal: motion}
  afdb: {source: afdb, signals: false}
  ltafdb: {source: ltafdb, signals: false}
  nsrdb: {source: nsrdb, signals: false}
  ppg_of_ltafdb: {source: rhythm_ppg, folder: ltafdb, beats_of: ltafdb, clips: 15}
  ppg_of_mitdb: {source: rhythm_ppg, folder: mitdb, beats_of: mitdb, clips: 6}

views:
  intervals25: {view: interval_features, window: seconds, seconds: 25}
  ppg25: {view: ppg_windows, stride_s: 5, shortest_s: 9}
  ppg25_features: {view: ppg_features}
  beats: {view: ecg_slices, slicing: beat}
  level_beats: {view: ecg_slices, slicing: beat, remove_baseline: true} # other recorders leave an offset
  workout: {view: watch_sequences, steps: false, stride_s: 150}
  detector_ecg: {view: ecg_beats, beats: 30}
  detector_ppg: {view: ppg_pulses, seconds: 25}

pretraining:
  pace:
    <<: *autoencoder
    preset: small
    params: {epochs: 108, steps_per_epoch: 1000, decoded_samples: 24}
    search:
      metric: rmse_uv
      space: {hidden: [32, 64], samples_per_step: [8, 12, 16]}
      params: {epochs: 5, steps_per_epoch: 300}
    budget: of 108,000 steps, with shortcuts and a measured rate
  denoiser:
    model: deepbeat_denoiser
    preset: small
    params: {epochs: 12}
    search: {space: {encoder_width: [0.5, 0.75, 1.0]}, params: {epochs: 4, windows_per_epoch: 2000}}
    budget: on 48,000 simulated windows
  heuristic:
    <<: *heuristic
    preset: small
    params: {epochs: 10, steps_per_epoch: 400}
    search:
      space: {units: [32, 64], lstm_layers: {low: 1, high: 3}}
      params: {epochs: 4, steps_per_epoch: 100}
    budget: of 4,000 steps

# The first experiment on a set draws its folds and its development subjects, and the others follow.
experiments:
  mimic_rmssd: {<<: *pulse_intervals, model: rmssd}

  deepbeat:
    <<: *ppg_family
    model: deepbeat
    preset: small
    pretraining: denoiser
    params: {epochs: 5, steps_per_epoch: 800, augmentation: {shorten: 0.4}}
    fold_params: {steps_per_epoch: 160}
    search:
      <<: *search_unscored
      space: {learning_rate: {low: 0.003, high: 0.015, log: true}}
      params: {steps_per_epoch: 50}
    ship: {name: deepbeat, limits: *ppg_limits}
    budget: 4,000 batches of 64, and 800 in folds; model-labelled quality

  bayesbeat:
    <<: *ppg_family
    model: bayesbeat
    preset: small
    params: {epochs: 5, steps_per_epoch: 1700, shorten: 0.4, warm_start: 0.5}
    fold_params: {steps_per_epoch: 200}
    search:
      <<: *search_unscored
      # A short trial favours narrow spreads, with which the draws all agree. So they start as in the paper's code.
      space: {early_width: {low: 0.25, high: 0.6}, late_width: {low: 0.5, high: 1.5}, initial_rho: -3.0}
      params: {steps_per_epoch: 60}
    ship: {name: bayesbeat, limits: *ppg_limits}
    budget: 8,500 batches of 32, and 1,000 in folds, the second half Bayesian; 5 draws
    paper: {f1: 0.822}

  deepheartbeat:
    <<: *cinc
    data: [cinc2017, ptbxl_lead_i]
    split: publisher # CinC 2017 is cross-validated. PTB-XL's fold 9 validates, and its fold 10 tests.
    external: [mimic_ecg]
    view: level_beats
    preset: small_lstm
    pretraining: pace
    params: {epochs: 25}
    fold_params: {epochs: 12}
    search:
      <<: *search
      metric: auprc
      space:
        hidden: 32
        crop_slices: [12, 16]
        shape_noise: {low: 0.1, high: 0.5}
        weight_decay: {low: 0.05, high: 0.5, log: true}
      params: {epochs: 8}
    judge:
      search:
        trials: 16
        most_recordings: 1000
        space: {threshold: {low: 0.2, high: 0.6}, doubt: {low: 0.0, high: 2.0}}
        goals: {verdict_f1: 1, af_cleared: 0.5, inconclusive: 0.5}
    ship:
      name: deepheartbeat
      limits:
        - It learnt from short recordings of lead I, and reads the first 64 beats of each minute.
        - Other irregular rhythms and noise can pass for AF.
    budget: 25 epochs, and 12 in folds
  pace_mean: &pace_mean
    <<: *cinc
    labels: af_vs_normal
    preset: small
    pretraining: pace
    validation_share: 0.03 # nothing stops early
    params: {epochs: 50, polar_mean: true}
    search:
      <<: *search
      metric: auprc
      space: {hidden: 64, crop_slices: [16, 24, 32], shape_noise: {low: 0.0, high: 0.6}} # no LSTM to size
    budget: 50 epochs
    paper: {f1: 0.886}
  pace_mean_changes: # what the mean misses: each code also has its beat's change in length
    <<: *pace_mean
    params: {epochs: 50, polar_mean: true, with_change: true}
    paper: {}

  cardiogram:
    <<: *watch
    preset: small
    pretraining: heuristic
    params: {epochs: 6, steps_per_epoch: 600}
    search: {<<: *search, params: {steps_per_epoch: 100}}
    judge: &watch_judge
      search:
        trials: 12
        space: {against_af: {low: -0.5, high: 1.5}, change_of_rhythm: {low: 0.005, high: 0.2, log: true}}
        goals: {answer_duration_f1: 1, answer_episode_sensitivity: 0.3, answer_false_episodes_per_day: 0.05}
    ship:
      name: cardiogram
      limits:
        - It learnt from heart rate derived from ECG beats, which has none of a wrist sensor's errors, and no steps.
        - It needs a reading every five seconds, as in a workout.
        - Its windows last ten minutes, so it misses many people whose AF comes in short episodes.
        - Its score on AFDB is optimistic. It was chosen over two other designs after their lower scores there were seen.
    budget: 3,600 steps
    paper: {auroc: 0.97}
  cardiogram_long:
    <<: *watch
    preset: small
    pretraining: heuristic
    params: {epochs: 6, steps_per_epoch: 1500, optimiser: muon, loss: log}
    fold_params: {steps_per_epoch: 300}
    search:
      <<: *search
      metric: auroc
      space: {learning_rate: {low: 0.001, high: 0.008, log: true}}
      params: {steps_per_epoch: 80}
    judge: *watch_judge
    budget: 9,000 steps, and 1,800 in folds
  cardiogram_log: # fixed settings, with the log loss, in one fit
    <<: *watch
    protocol: external
    judge: false
    preset: small
    pretraining: heuristic
    params: {epochs: 6, steps_per_epoch: 900, loss: log, learning_rate: 0.00035, dropout: 0.06, rate_jitter: 0.3}
    budget: 5,400 steps; no search

  # Head to head: these share the folds of MIMIC PERform AF with deepbeat and bayesbeat.
  mimic_deepheartbeat:
    <<: *mimic_ecg
    view: level_beats
    model: deepheartbeat
    preset: small_lstm
    pretraining: pace
    search: {<<: *search_unscored, metric: auprc, params: {epochs: 8}}
    budget: 15 epochs
  mimic_cardiogram:
    data: [mimic_ecg, ltafdb, nsrdb]
    unscored: [ltafdb, nsrdb]
    view: workout
    model: cardiogram
    preset: small
    pretraining: heuristic
    params: {epochs: 6, steps_per_epoch: 300}
    search: {<<: *search_unscored, params: {steps_per_epoch: 100}}
    judge: true
    budget: 1,800 steps
  # The shipped detectors have seen these patients or been checked on them, so their designs are trained anew.
  mimic_ecg_detector:
    <<: *mimic_ecg
    view: detector_ecg
    labels: four_class
    model: ecg_detector
    params: {beat_networks: 1, steps: 1200, wave_steps: 600}
    budget: one beat network of 1,200 steps; no search
  mimic_ppg_detector:
    <<: *ppg
    view: detector_ppg
    labels: four_class
    model: ppg_detector
    params: {steps: 2400, optimiser: muon, learning_rate: 0.003}
    judge: true
    budget: 2,400 steps on pulses alone; no search
  mimic_forest: {<<: *more_ppg, view: ppg25_features, model: ppg_forest, params: {min_leaf_windows: 10}}
  mimic_entropy: {<<: *pulse_intervals, model: shannon_entropy}
  mimic_boosting: {<<: *pulse_intervals, model: interval_boosting}
