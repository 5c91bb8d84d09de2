# Every encoder at every length of code, as in DeepHeartBeat's Tables 1 and S4 to S6 and Figures 2, 4 and 5.
# AFDB's table needs its signals, and is in the study named full. For Table S7, see benchmarks/labellings.py.
format: 1
title: DeepHeartBeat's encoders and lengths of code
notes:
  - Reduced budget. Every encoder trains for a few thousand steps, and there are five folds for the paper's ten.
  - Pace learns its rate here, as in the paper. Pace and Shape have shortcuts, which DHB's slices do not allow.
  - MITDB's folds are by window, as the paper's seem to be. They leak, so they say little about new patients.

templates:
  encoder: &encoder {model: deepheartbeat_autoencoder, data: [cinc2017], budget: of at most 3600 steps}
  dhb: &dhb {<<: *encoder, view: random_slices, preset: small_dhb}
  pace: &pace {<<: *encoder, view: beat_slices, preset: small}
  shape: &shape {<<: *encoder, view: beat_slices, preset: small_shape}
  learnt_rate: &learnt_rate {measured_rate: false, guided_share: 0.6}
  head: &head {model: deepheartbeat, folds: 5, budget: a small head; 5 folds}
  lstm: &lstm {preset: small_lstm, params: {with_change: false}}  # as in the paper, it reads the codes alone
  cinc: &cinc {<<: *head, data: [cinc2017], view: beat_slices, labels: af_vs_normal}
  mitdb: &mitdb {<<: *head, data: [mitdb], view: beat_slices30, protocol: window}

views:
  random_slices: {view: ecg_slices, slicing: random, max_slices: 16}
  beat_slices: {view: ecg_slices, slicing: beat}
  random_slices30: {view: ecg_slices, slicing: random, window: beats, remove_baseline: true}
  beat_slices30: {view: ecg_slices, slicing: beat, window: beats, remove_baseline: true}

pretraining:
  dhb_d8: {<<: *dhb, params: {d: 8}}
  dhb_d16: {<<: *dhb, params: {d: 16}}
  dhb_d32: {<<: *dhb, params: {d: 32}}
  dhb_d64: {<<: *dhb, params: {d: 64}}
  pace_d8: {<<: *pace, params: {<<: *learnt_rate, d: 8}}
  pace_d16: {<<: *pace, params: {<<: *learnt_rate, d: 16}}
  pace_d32: {<<: *pace, params: {<<: *learnt_rate, d: 32}}
  pace_d64: {<<: *pace, params: {<<: *learnt_rate, d: 64}}
  shape_d8: {<<: *shape, params: {d: 8}}
  shape_d16: {<<: *shape, params: {d: 16}}
  shape_d32: {<<: *shape, params: {d: 32}}
  shape_d64: {<<: *shape, params: {d: 64}}

experiments:
  # Table S4
  cinc_dhb_d8_mean: {<<: *cinc, view: random_slices, pretraining: dhb_d8, preset: small}
  cinc_dhb_d8_lstm: {<<: [*cinc, *lstm], view: random_slices, pretraining: dhb_d8}
  cinc_dhb_d16_mean: {<<: *cinc, view: random_slices, pretraining: dhb_d16, preset: small}
  cinc_dhb_d16_lstm: {<<: [*cinc, *lstm], view: random_slices, pretraining: dhb_d16}
  cinc_dhb_d32_mean: {<<: *cinc, view: random_slices, pretraining: dhb_d32, preset: small}
  cinc_dhb_d32_lstm: {<<: [*cinc, *lstm], view: random_slices, pretraining: dhb_d32}
  cinc_dhb_d64_mean: {<<: *cinc, view: random_slices, pretraining: dhb_d64, preset: small}
  cinc_dhb_d64_lstm: {<<: [*cinc, *lstm], view: random_slices, pretraining: dhb_d64}
  cinc_pace_d8_mean: {<<: *cinc, pretraining: pace_d8, preset: small}
  cinc_pace_d8_lstm: {<<: [*cinc, *lstm], pretraining: pace_d8}
  cinc_pace_d16_mean: {<<: *cinc, pretraining: pace_d16, preset: small}
  cinc_pace_d16_lstm: {<<: [*cinc, *lstm], pretraining: pace_d16}
  cinc_pace_d32_mean: {<<: *cinc, pretraining: pace_d32, preset: small}
  cinc_pace_d32_lstm: {<<: [*cinc, *lstm], pretraining: pace_d32}
  cinc_pace_d64_mean: {<<: *cinc, pretraining: pace_d64, preset: small}
  cinc_pace_d64_lstm: {<<: [*cinc, *lstm], pretraining: pace_d64}
  cinc_shape_d8_mean: {<<: *cinc, pretraining: shape_d8, preset: small}
  cinc_shape_d8_lstm: {<<: [*cinc, *lstm], pretraining: shape_d8}
  cinc_shape_d16_mean: {<<: *cinc, pretraining: shape_d16, preset: small}
  cinc_shape_d16_lstm: {<<: [*cinc, *lstm], pretraining: shape_d16}
  cinc_shape_d32_mean: {<<: *cinc, pretraining: shape_d32, preset: small}
  cinc_shape_d32_lstm: {<<: [*cinc, *lstm], pretraining: shape_d32}
  cinc_shape_d64_mean: {<<: *cinc, pretraining: shape_d64, preset: small}
  cinc_shape_d64_lstm: {<<: [*cinc, *lstm], pretraining: shape_d64}
  # Table S6
  mitdb_dhb_d8_mean: {<<: *mitdb, view: random_slices30, pretraining: dhb_d8, preset: small}
  mitdb_dhb_d8_lstm: {<<: [*mitdb, *lstm], view: random_slices30, pretraining: dhb_d8}
  mitdb_dhb_d16_mean: {<<: *mitdb, view: random_slices30, pretraining: dhb_d16, preset: small}
  mitdb_dhb_d16_lstm: {<<: [*mitdb, *lstm], view: random_slices30, pretraining: dhb_d16}
  mitdb_dhb_d32_mean: {<<: *mitdb, view: random_slices30, pretraining: dhb_d32, preset: small}
  mitdb_dhb_d32_lstm: {<<: [*mitdb, *lstm], view: random_slices30, pretraining: dhb_d32}
  mitdb_dhb_d64_mean: {<<: *mitdb, view: random_slices30, pretraining: dhb_d64, preset: small}
  mitdb_dhb_d64_lstm: {<<: [*mitdb, *lstm], view: random_slices30, pretraining: dhb_d64}
  mitdb_pace_d8_mean: {<<: *mitdb, pretraining: pace_d8, preset: small}
  mitdb_pace_d8_lstm: {<<: [*mitdb, *lstm], pretraining: pace_d8}
  mitdb_pace_d16_mean: {<<: *mitdb, pretraining: pace_d16, preset: small}
  mitdb_pace_d16_lstm: {<<: [*mitdb, *lstm], pretraining: pace_d16}
  mitdb_pace_d32_mean: {<<: *mitdb, pretraining: pace_d32, preset: small}
  mitdb_pace_d32_lstm: {<<: [*mitdb, *lstm], pretraining: pace_d32}
  mitdb_pace_d64_mean: {<<: *mitdb, pretraining: pace_d64, preset: small}
  mitdb_pace_d64_lstm: {<<: [*mitdb, *lstm], pretraining: pace_d64}
  mitdb_shape_d8_mean: {<<: *mitdb, pretraining: shape_d8, preset: small}
  mitdb_shape_d8_lstm: {<<: [*mitdb, *lstm], pretraining: shape_d8}
  mitdb_shape_d16_mean: {<<: *mitdb, pretraining: shape_d16, preset: small}
  mitdb_shape_d16_lstm: {<<: [*mitdb, *lstm], pretraining: shape_d16}
  mitdb_shape_d32_mean: {<<: *mitdb, pretraining: shape_d32, preset: small}
  mitdb_shape_d32_lstm: {<<: [*mitdb, *lstm], pretraining: shape_d32}
  mitdb_shape_d64_mean: {<<: *mitdb, pretraining: shape_d64, preset: small}
  mitdb_shape_d64_lstm: {<<: [*mitdb, *lstm], pretraining: shape_d64}
