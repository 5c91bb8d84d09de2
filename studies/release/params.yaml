format: 1
title: The detectors that ship with afiblab predict
notes:
  - Reduced budget. The study is sized for about 80 CPU minutes, not three hours on two cores.
  - Each window is scored alone, with no quality gate and no smoothing. predict_scores.csv has both.
  - >-
    Designs were chosen on a fifth of the subjects of CinC 2017, MITDB and MIMIC PERform AF, who are also
    scored in the folds, and on every other subject of Liu 2022 and SPC 2015. The ECG detector's rate limits
    were read from the labels of all of CinC 2017.
  - >-
    Scores on MIMIC PERform AF, AFDB, NSRDB and LTAFDB are repeated looks. The PPG detector was shaped with
    its errors on MIMIC in view, and the interval detector with two false alarms in view, record 16539 of
    NSRDB and record 103 of LTAFDB. Its false episodes are therefore a best case.
seed: 0
data:
  mitdb_lead2: {source: mitdb, channel: 2}
  nstdb_lead2: {source: nstdb, channel: 2}
  mimic_ecg: {source: mimic_perform_af, signal: ecg}
  ltafdb_training: {source: ltafdb_part, folder: ltafdb, part: training}
  ltafdb_held_out: {source: ltafdb_part, folder: ltafdb, part: held_out}
  ltafdb_clips: {source: ltafdb_part, folder: ltafdb, part: training, clips: 30}
  ppg_of_ltafdb: {source: rhythm_ppg, folder: ltafdb, beats_of: ltafdb, clips: 120}
  ppg_of_mitdb: {source: rhythm_ppg, folder: mitdb, beats_of: mitdb, clips: 25}
views:
  ecg: {view: ecg_beats, beats: 30, short_copies: true}
  ppg: {view: ppg_pulses, seconds: 25}
  intervals: {view: beat_intervals, beats: 30}
  watch: {view: watch_rates, minutes: 10, stride_s: 300}
# Each experiment is named after the kind of signal that its final bundle is shipped for.
experiments:
  ecg:
    data: [cinc2017, mitdb, mitdb_lead2, ltafdb_clips, nstdb, nstdb_lead2]
    external: [mimic_ecg, cpsc2021]
    view: ecg
    labels: four_class
    model: ecg_detector
    params:
      beat_networks: 2
      steps: 2400
      wave_steps: 4800
      shares: {cinc2017: 0.73, ltafdb_clips: 0.1, nstdb: 0.01, nstdb_lead2: 0.01}
    validation_share: 0.08
    budget: reduced budget
  ppg:
    data: [mimic_perform_af, ppg_of_ltafdb, ppg_of_mitdb]
    external: [liu2022, spc2015]
    view: ppg
    labels: four_class
    model: ppg_detector
    params:
      steps: 6000
      width: 48
      optimiser: muon
      learning_rate: 0.003
      af_weight: 2
      short_af_weight: 0.4
      shares: {mimic_perform_af: 0.08}
    folds: 5
    validation_share: 0.1
    budget: reduced budget, 5 folds
  rr:
    data: [ltafdb_training, ltafdb_held_out, nsrdb, cinc2017, mitdb]  # all of LTAFDB, each record in one fold
    external: [afdb]
    view: intervals
    model: interval_detector
    params:
      steps: 4000
      optimiser: muon
      learning_rate: 0.003
      af_weight: 3
      shares: {cinc2017: 0.15, mitdb: 0.1, nsrdb: 0.1}
    folds: 4
    validation_share: 0.25  # with fewer, one odd day sets the calibration
    budget: reduced budget, 4 folds
  hr:
    data: [ltafdb_training, nsrdb]  # without healthy sleepers, their changing rate is taken for AF
    external: [afdb, ltafdb_held_out]
    view: watch
    model: watch_detector
    params: {steps: 1800, batch_size: 48, shares: {nsrdb: 0.25}}
    folds: 3
    validation_share: 0.2
    budget: reduced budget, 3 folds
