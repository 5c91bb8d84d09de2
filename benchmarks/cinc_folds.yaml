# The study that benchmarks.study times: the ECG detector's two beat networks, on CinC 2017 alone.
views:
  ecg: {view: ecg_beats, short_copies: true}
experiments:
  cinc:
    data: [cinc2017]
    view: ecg
    labels: four_class
    model: ecg_detector
    params: {wave_steps: 0}
    validation_share: 0.03
    budget: no waveform network
