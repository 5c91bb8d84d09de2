format: 1
title: The detectors that ship with afiblab predict
notes:
  - >-
    Reduced budget. The study is sized for about one CPU hour. It has few folds, which train for fewer steps
    than the final fits, and few trials.
  - >-
    The designs build on those of the first detectors, which were chosen on a fifth of the subjects of
    CinC 2017, MITDB and MIMIC PERform AF, and on every other subject of Liu 2022 and SPC 2015. The ECG
    detector's rate limits were read from the labels of all of CinC 2017.
  - >-
    Scores on MIMIC PERform AF, AFDB, NSRDB, LTAFDB and Liu 2022 are repeated looks. The simulated faults of
    a strap were written with MMASH's user_15 in view, though no weight or rule is fitted on him.
seed: 0
portable: true
keep: true
data:
  ptbxl_lead_i: {source: ptbxl, folder: ptbxl, channel: I, folds: [9, 10]}
  mitdb_lead2: {source: mitdb, channel: 2}
  mitdb_both: {source: mitdb, all_leads: true}
  nstdb_lead2: {source: nstdb, channel: 2}
  mimic_ecg: {source: mimic_perform_af, signal: ecg}
  ltafdb_training: {source: ltafdb_part, folder: ltafdb, part: training}
  ltafdb_held_out: {source: ltafdb_part, folder: ltafdb, part: held_out}
  ltafdb_clips: {source: ltafdb_part, folder: ltafdb, part: training, clips: 30}
  ppg_of_ltafdb: {source: rhythm_ppg, folder: ltafdb, beats_of: ltafdb, clips: 70}
  ppg_of_mitdb: {source: rhythm_ppg, folder: mitdb, beats_of: mitdb, clips: 25}
  e4_training:
    source: e4_stress
    subjects: [S01, S02, S04, S05, S07, S08, S10, S11, S13, S14, S16, S17,
               f01, f02, f04, f05, f07, f08, f10, f11, f13, f14, f16, f17]
  e4_at_a_desk:
    source: e4_stress
    sessions: [stress]
    subjects: &every_third [S03, S06, S09, S12, S15, S18, f03, f06, f09, f12, f15, f18]
  e4_cycling: {source: e4_stress, sessions: [aerobic, anaerobic], subjects: *every_third}
  mmash_training: {source: mmash, subjects: [user_1, user_2, user_3, user_4, user_5, user_6, user_7]}
  mmash_held_out: {source: mmash, subjects: [user_8, user_9, user_10, user_15]}
views:
  ecg: {view: ecg_beats, beats: 30, short_copies: true, other_leads: 2}
  ppg: {view: ppg_waves, seconds: 25}
  intervals: {view: beat_intervals, beats: 30}
  watch: {view: watch_slots}
  sparse_watch: {view: watch_rates, sampling: standby, minutes: 120, stride_s: 1200}
experiments:
  ecg: # one long fit: PTB-XL's fold 9 validates it, and fold 10 tests it
    data: &ecg_sets [ptbxl, cinc2017, mitdb, mitdb_lead2, ltafdb_clips, nstdb, nstdb_lead2]
    unscored: [cinc2017, mitdb, mitdb_lead2, ltafdb_clips, nstdb, nstdb_lead2]
    external: [mimic_ecg, cpsc2021]
    view: ecg
    labels: four_class
    split: publisher
    validation_share: 0.06
    model: ecg_detector
    params: &ecg_params
      beat_networks: 2
      steps: 6000
      wave_steps: 9000
      loose_sets: [ptbxl]
      shares: {ptbxl: 0.46, cinc2017: 0.37, ltafdb_clips: 0.06, nstdb: 0.005, nstdb_lead2: 0.005}
    judge:
      data: [ptbxl, ptbxl_lead_i, mimic_ecg, cpsc2021]
      against: ecg-1
      rule: &ecg_rule
        {gate: own, leads: all, doubt: 1.5, joined_slope: 1.2, joined_shift: 0.5, flutter_threshold: 0.08,
         change_of_rhythm: 0.005}
      search:
        trials: 20
        data: [ptbxl, cinc2017]
        space:
          doubt: {low: 1.0, high: 3.0}
          joined_shift: {low: 0.0, high: 2.0}
          flutter_threshold: {low: 0.04, high: 0.15, log: true}
        goals: {ptbxl/verdict_f1: 1, af_cleared: 0.7, inconclusive: 1, flutter_cleared: 0.03, false_flutter: 1}
        limits: {ptbxl/inconclusive: 0.05, cinc2017/inconclusive: 0.09, ptbxl/false_flutter: 0.012}
    promotion: {metric: verdict_f1, answers: {af_cleared: 0.0, flutter_cleared: 0.0, inconclusive: 0.05}}
    ship:
      name: ecg
      limits:
        - Flutter is learnt from some 50 patients and from simulated waves. Other fast, steady rhythms can pass for it.
        - It sees 0.6 to 35 Hz, and so no pacemaker's spikes. AF under a paced rhythm is often missed.
        - Its rule for long recordings was set, not searched. Few of its patients wore a Holter monitor.
    budget: reduced budget, one fit, no search of its settings
