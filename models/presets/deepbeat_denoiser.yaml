# The paper's settings are the defaults.
paper: {}
small: {epochs: 6, windows_per_epoch: 4000, batch_size: 32, optimiser: muon, learning_rate: 0.005, decay: cosine}
