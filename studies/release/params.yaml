format: 1
title: The detectors that ship with afiblab predict
records: published
notes:
  - Folds and trials train for far fewer steps than the final fits. Searches see only subjects who are never scored.
  - >-
    The designs build on those of the first detectors, which were chosen on a fifth of the subjects of
    CinC 2017, MITDB and MIMIC PERform AF, and on every other subject of Liu 2022 and SPC 2015. The ECG
    detector's rate limits were read from the labels of all of CinC 2017.
  - >-
    All scores are repeated looks. The simulated chest-strap artefacts, and the rule on AF amid noise, were written
    with MMASH's user_15 in view, so his answer is no fair test. The metrics that promote `rr` and `hr`,
    and their margins, were chosen with earlier challengers' scores in view, as were the goals of `ppg`'s rule.
seed: 0
portable: true
keep: true
templates:
  search: &search {mode: development, development_share: 0, whole_space: true, metric: auprc, trials: 12}
  beat_space: &beat_space
    learning_rate: {low: 0.002, high: 0.005, log: true}
    weight_decay: {low: 0.04, high: 0.25, log: true}
    dropout: {low: 0.05, high: 0.25}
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
  short_ppg_of_ltafdb: {source: rhythm_ppg, folder: ltafdb, beats_of: ltafdb, clips: 20, segment_s: 10, seed: 1}
  short_cinc2015: {source: cinc2015, segment_s: 10}
  e4_training:
    source: e4_stress
    subjects: [S01, S02, S04, S05, S07, S08, S10, S11, S13, S14, S16, S17,
               f01, f02, f04, f05, f07, f08, f10, f11, f13, f14, f16, f17]
  e4_at_a_desk:
    source: e4_stress
    sessions: [stress]
    subjects: &every_third [S03, S06, S09, S12, S15, S18, f03, f06, f09, f12, f15, f18]
  e4_cycling: {source: e4_stress, sessions: [aerobic, anaerobic], subjects: *every_third}
  mmash_training: {source: mmash, subjects: [user_1, user_2, user_3, user_4, user_5, user_6, user_7, user_8, user_9]}
views:
  ecg: {view: ecg_beats, beats: 30, short_copies: true, other_leads: 2}
  ppg: {view: ppg_waves, seconds: 25}
  intervals: {view: beat_intervals, beats: 30}
  watch: {view: watch_slots}
  sparse_watch: {view: watch_rates, sampling: standby, minutes: 180, stride_s: 1200}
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
      steps: 12000
      wave_steps: 27000
      loose_sets: [ptbxl]
      shares: {ptbxl: 0.46, cinc2017: 0.37, ltafdb_clips: 0.06, nstdb: 0.005, nstdb_lead2: 0.005}
    search:
      <<: *search
      trials: 8
      params: {beat_networks: 1, steps: 600, wave_steps: 450}
      space:
        learning_rate: {low: 0.003, high: 0.006, log: true}
        weight_decay: {low: 0.06, high: 0.15, log: true}
        af_odds: {low: 1.1, high: 1.8}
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
          doubt: {low: 1.5, high: 3.0}
          joined_shift: {low: 0.0, high: 2.0}
          flutter_threshold: {low: 0.04, high: 0.1, log: true}
        goals: {ptbxl/verdict_f1: 1, af_cleared: 0.7, inconclusive: 0.5, flutter_cleared: 0.03, false_flutter: 1}
        limits: {ptbxl/inconclusive: 0.05, cinc2017/inconclusive: 0.09, ptbxl/false_flutter: 0.012}
    promotion: {metric: verdict_f1, answers: {af_cleared: 0.0, flutter_cleared: 0.0, inconclusive: 0.05}}
    ship:
      name: ecg
      limits:
        - Flutter is learnt from some 50 patients and from simulated waves. Other fast, steady rhythms can pass for it.
        - It sees 0.6 to 35 Hz, and so no pacemaker's spikes.
        - Its rule for long recordings was set, not searched. Few of its patients wore a Holter monitor.
    budget: one fit of 51,000 steps, after 8 short trials # 75,000 did worse on validation subjects
  rr:
    data: [ltafdb_training, ltafdb_held_out, nsrdb, mmash, cinc2017, mitdb]
    unscored: [ltafdb_training, cinc2017, mitdb]
    external: [afdb]
    view: intervals
    validation_share: 0.18 # with fewer, one odd day sets the calibration
    model: interval_detector
    params:
      steps: 48000
      width: 48
      optimiser: muon
      af_weight: 3
      healthy_sets: [mmash]
      shares: {cinc2017: 0.13, mitdb: 0.08, nsrdb: 0.07, mmash: 0.14}
    fold_params: {steps: 1800}
    search: {<<: *search, space: *beat_space, params: {steps: 600}}
    judge:
      data: [ltafdb_held_out, nsrdb, mmash, afdb]
      against: rr-1
      rule: {gate: own, doubt: 1.0, episode_doubt: 0.5, least_read: 0.2, against_af: 0.6, af_to_noise: 1}
      search:
        trials: 12
        data: [ltafdb_training, ltafdb_held_out, nsrdb, mmash]
        space:
          against_af: {low: 0.3, high: 1.3}
          change_of_rhythm: {low: 0.001, high: 0.005, log: true}
          noise_odds: {low: 0.3, high: 1.0, log: true}
        goals: {answer_duration_f1: 1, answer_episode_sensitivity: 0.2, answer_false_episodes_per_day: 0.05}
        limits: {nsrdb/verdict_specificity: 1, mmash/verdict_specificity: 1}
    promotion:
      metric: answer_duration_f1
      alpha: 1
      answers: {verdict_f1: 0.025, answer_false_episodes_per_day: 0.2} # about one subject, and one episode
    ship:
      name: rr
      limits:
        - Intervals show no P waves. Dense atrial ectopy can pass for AF, and steady flutter is not found.
        - Its real artefacts come from one make of strap, on eleven healthy young men. AF amid much noise is not read.
    budget: 48,000 steps, and 1,800 in folds
  ppg:
    data: [mimic_perform_af, cinc2015, e4_training, ppg_of_ltafdb, ppg_of_mitdb]
    unscored: [cinc2015, e4_training, ppg_of_ltafdb, ppg_of_mitdb]
    external: [liu2022]
    view: ppg
    labels: four_class
    validation_share: 0.12
    model: ppg_detector
    params:
      steps: 12000
      wave_steps: 12000
      wave_share: 0.4
      width: 48
      optimiser: muon
      af_weight: 2
      short_af_weight: 0.6
      healthy_sets: [e4_training]
      shares: {cinc2015: 0.38, e4_training: 0.12, mimic_perform_af: 0.07}
    fold_params: {steps: 3000, wave_steps: 2400}
    search: {<<: *search, trials: 8, space: *beat_space, params: {steps: 450, wave_steps: 240}}
    judge:
      data: [mimic_perform_af, liu2022, e4_at_a_desk, e4_cycling, spc2015]
      against: ppg-1
      # With higher noise_odds, simulated drift passes for a pulse.
      rule: {gate: own, doubt: 1.2, episode_doubt: 0.5, against_af: 0.4, noise_odds: 0.6}
      search:
        trials: 12
        data: [short_cinc2015, short_ppg_of_ltafdb, e4_training]
        most_recordings: 600
        space: {doubt: {low: 0.8, high: 2.2}, against_af: {low: 0.3, high: 0.9}}
        goals: {af_cleared: 2.5, inconclusive: 1} # a missed AF costs more: an inconclusive strip can be repeated
        limits: {e4_training/verdict_specificity: 1}
    promotion: {metric: verdict_f1, alpha: 1, answers: {af_cleared: 0.0, inconclusive: 0.09}}
    ship:
      name: ppg
      limits:
        - No wrist recording with AF was available. AF was learnt from fingertips and from simulation, and wrists show only false alarms.
        - In ten seconds of pulses, dense ectopy passes for AF, and AF with a nearly even pulse is missed.
        - Most of its real AF is model-labelled, and carries the ECG detector's errors.
    budget: 24,000 steps, and 5,400 in folds
  hr:
    data: [ltafdb_training, nsrdb, mmash_training, mitdb] # a healthy sleeper's changing rate is like AF
    unscored: [mitdb]
    external: [afdb, ltafdb_held_out]
    view: watch
    validation_share: 0.22
    model: watch_detector
    params: {steps: 12000, batch_size: 48, optimiser: muon, shares: {nsrdb: 0.14, mmash_training: 0.1, mitdb: 0.05}}
    fold_params: {steps: 1350}
    search: {<<: *search, development_share: 0.3, space: *beat_space, params: {steps: 450}}
    judge:
      data: [ltafdb_training, nsrdb, mmash_training, afdb, ltafdb_held_out]
      against: hr-1
      # With a lower episode_doubt, twenty minutes that all lean to AF are answered no_af.
      rule: {gate: own, episode_doubt: 4, shortest_episode_s: 90, longest_gap_s: 110}
      search:
        trials: 30
        data: [ltafdb_training, nsrdb, mmash_training]
        space:
          against_af: {low: 0.5, high: 2.5}
          change_of_rhythm: {low: 0.001, high: 0.1, log: true}
          stands_out: [0, 2, 3.5]
        goals: {answer_episode_sensitivity: 0.5, answer_duration_f1: 1, af_free_time_called_af: 3, answer_false_episodes_per_day: 0.05}
        limits: {nsrdb/verdict_specificity: 1, mmash_training/verdict_specificity: 1}
    promotion:
      metric: af_free_time_called_af
      alpha: 1
      answers: {answer_duration_f1: 0.01, answer_false_episodes_per_day: 0.5}
    ship:
      name: hr
      limits:
        - Its heart rates are derived from ECG beats. No real watch's readings with AF were available.
        - Hours of dense ectopy pass for AF, and most episodes of under two minutes are missed.
    budget: 12,000 steps, and 1,350 in folds # four times as many called a healthy validation subject AF
  hr_sparse: # what a reading every five minutes can show
    data: [ltafdb_training, nsrdb] # a strap's gaps leave no window of three hours
    external: [afdb, ltafdb_held_out]
    view: sparse_watch
    validation_share: 0.22
    model: watch_detector
    params: {steps: 600, optimiser: muon, learning_rate: 0.003, weight_decay: 0.2, shares: {nsrdb: 0.25}}
    judge:
      rule: {gate: own, episode_doubt: 0.5, shortest_episode_s: 21000, longest_gap_s: 3600, change_of_rhythm: 0.1}
      search:
        trials: 10
        space: {against_af: {low: 0.5, high: 3.0}}
        goals: {answer_duration_f1: 1, af_free_time_called_af: 3}
        limits: {nsrdb/verdict_specificity: 1}
    ship:
      name: hr_sparse
      limits:
        - It finds only AF that lasts six hours, and about half of that. Its `no_af` rules nothing out.
        - Its readings are derived from ECG beats. Its false alarms on a real watch, over months, are unknown.
    budget: 600 steps; no search
  ecg_folds: # the design of `ecg` on CinC 2017 and MITDB, in short fits. Its final model is not used.
    data: *ecg_sets
    unscored: [ptbxl, ltafdb_clips, nstdb, nstdb_lead2]
    view: ecg
    labels: four_class
    validation_share: 0.04
    model: ecg_detector
    params: {<<: *ecg_params, steps: 30, wave_steps: 30}
    fold_params: {steps: 4500, wave_steps: 7500}
    judge: {data: [cinc2017, mitdb_both], rule: *ecg_rule}
    budget: reduced budget, a third of the training of the shipped model
