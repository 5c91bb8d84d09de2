# docs/models/authors-weights.md says where to get the two files. Neither is part of afiblab.
format: 1
title: The weights that DeepBeat's and BayesBeat's authors published
records: published
notes:
  - Nothing is trained. CinC 2015, which is model-labelled, serves only to calibrate the bundles.
  - The authors did not publish their band-pass filter, so these windows may differ from those that they trained on.
  - MIMIC PERform AF is fingertip PPG, and the weights were trained on wrists.
portable: true
keep: true
templates:
  as_published: &as_published
    data: [cinc2015]
    external: [mimic_perform_af, spc2015, e4_at_a_desk, e4_cycling]
    protocol: external
    view: ppg25
    preset: paper
data:
  e4_at_a_desk:
    source: e4_stress
    sessions: [stress]
    subjects: &every_third [S03, S06, S09, S12, S15, S18, f03, f06, f09, f12, f15, f18]
  e4_cycling: {source: e4_stress, sessions: [aerobic, anaerobic], subjects: *every_third}
views:
  ppg25: {view: ppg_windows}
experiments:
  deepbeat:
    <<: *as_published
    model: deepbeat
    params: {epochs: 0, weights: data/authors/deepbeat.h5, weights_hash: 6df126f88855388f8706}
  bayesbeat:
    <<: *as_published
    model: bayesbeat
    params: {epochs: 0, weights: data/authors/bayesbeat_cpu.pt, weights_hash: c5c717731fc1c07877ab}
