title: A plain ResNet-18 against the shipped ECG detector, on PTB-XL's test fold
notes:
  - The network, its settings and the comparison (verdict F1 first) were fixed beforehand.
  - It was scored on this fold once before, beside an earlier detector, and nothing in it has been changed since.
  - The shipped detector was scored on this fold before. Its answers join all leads, but its windows are lead II's.
records: published
portable: true
keep: true
views:
  twelve_leads: {view: waveform, signal: ecg, fs: 100, seconds: 10, leads: [I, II, III, aVR, aVL, aVF, V1, V2, V3, V4, V5, V6]}
experiments:
  resnet:
    data: [ptbxl]
    split: publisher # folds 1-8 train, 9 validates, and 10 tests
    view: twelve_leads
    model: torch_module
    params:
      build: models.examples.resnet:resnet
      epochs: 6
      learning_rate: 0.002
      weight_decay: 0.01
      augmentation: {stretch: 0.1, shift: 0.1, gain: 0.3, noise: 0.1}
    judge: true
    budget: six epochs, one seed, no search
  shipped: {data: [ptbxl], trained: ecg}
